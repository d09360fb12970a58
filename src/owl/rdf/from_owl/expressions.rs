//! Expressions as RDF nodes, after the W3C's mapping of OWL 2 to RDF graphs.

use crate::owl::iri::{LITERAL, RDF};
use crate::owl::rdf::written::{Graph, Node};
use horned_owl::model::{
    AnnotationValue, ArcStr, Atom, ClassExpression, DArgument, DataRange, IArgument, Individual,
    Literal, ObjectPropertyExpression, Variable,
};
use oxrdf::NamedNode;
use oxrdf::vocab::xsd;

/// The properties of a cardinality restriction without and with a filler.
type Bound = [&'static str; 2];
const MIN: Bound = ["owl:minCardinality", "owl:minQualifiedCardinality"];
const MAX: Bound = ["owl:maxCardinality", "owl:maxQualifiedCardinality"];
const EXACT: Bound = ["owl:cardinality", "owl:qualifiedCardinality"];

impl Graph {
    pub(in crate::owl) fn say(
        &mut self,
        subject: Node,
        predicate: &'static str,
        object: Node,
    ) -> [Node; 3] {
        let triple = [subject, self.term(predicate), object];
        self.add(triple);
        triple
    }

    pub(in crate::owl) fn say_type(&mut self, subject: Node, class: &'static str) -> [Node; 3] {
        let class = self.term(class);
        self.say(subject, "rdf:type", class)
    }

    /// A new blank node of this type, with these properties.
    pub(in crate::owl) fn typed(
        &mut self,
        class: &'static str,
        pairs: &[(&'static str, Node)],
    ) -> Node {
        let node = self.blank();
        self.say_type(node, class);
        pairs.iter().for_each(|&(predicate, object)| _ = self.say(node, predicate, object));
        node
    }

    pub(in crate::owl) fn list<T>(
        &mut self,
        members: &[T],
        node: impl Fn(&mut Self, &T) -> Node,
    ) -> Node {
        self.typed_list(None, members, node)
    }

    pub(in crate::owl) fn typed_list<T>(
        &mut self,
        class: Option<&'static str>,
        members: &[T],
        node: impl Fn(&mut Self, &T) -> Node,
    ) -> Node {
        let members: Vec<_> = members.iter().map(|member| node(self, member)).collect();
        members.into_iter().rfold(self.term("rdf:nil"), |rest, member| {
            let cell = self.blank();
            class.map(|class| self.say_type(cell, class));
            self.say(cell, "rdf:first", member);
            self.say(cell, "rdf:rest", rest);
            cell
        })
    }

    pub(in crate::owl) fn value(&mut self, literal: &Literal<ArcStr>) -> Node {
        self.literal(match literal {
            Literal::Simple { literal } => oxrdf::Literal::new_simple_literal(literal),
            Literal::Language { literal, lang } => {
                oxrdf::Literal::new_language_tagged_literal_unchecked(literal, lang)
            }
            // Editors give this type to strings in OWL/XML, but RDF forbids it.
            Literal::Datatype { literal, datatype_iri }
                if datatype_iri.strip_prefix(RDF) == Some("PlainLiteral")
                    && !literal.contains('@') =>
            {
                oxrdf::Literal::new_simple_literal(literal)
            }
            Literal::Datatype { literal, datatype_iri } => oxrdf::Literal::new_typed_literal(
                literal,
                NamedNode::new_unchecked(&**datatype_iri),
            ),
        })
    }

    pub(in crate::owl) fn annotation_value(&mut self, value: &AnnotationValue<ArcStr>) -> Node {
        match value {
            AnnotationValue::Literal(literal) => self.value(literal),
            AnnotationValue::IRI(iri) => self.iri(iri),
            AnnotationValue::AnonymousIndividual(label) => self.labelled(label),
        }
    }

    pub(in crate::owl) fn individual(&mut self, individual: &Individual<ArcStr>) -> Node {
        match individual {
            Individual::Named(named) => self.iri(&named.0),
            Individual::Anonymous(label) => self.labelled(label),
        }
    }

    pub(in crate::owl) fn role(&mut self, role: &ObjectPropertyExpression<ArcStr>) -> Node {
        match role {
            ObjectPropertyExpression::ObjectProperty(property) => self.iri(&property.0),
            ObjectPropertyExpression::InverseObjectProperty(property) => {
                let (node, property) = (self.blank(), self.iri(&property.0));
                self.say(node, "owl:inverseOf", property)[0]
            }
        }
    }

    pub(in crate::owl) fn range(&mut self, range: &DataRange<ArcStr>) -> Node {
        let pairs = match range {
            DataRange::Datatype(datatype) => return self.iri(&datatype.0),
            DataRange::DataIntersectionOf(all) => {
                vec![("owl:intersectionOf", self.list(all, Self::range))]
            }
            DataRange::DataUnionOf(all) => vec![("owl:unionOf", self.list(all, Self::range))],
            DataRange::DataComplementOf(not) => vec![("owl:datatypeComplementOf", self.range(not))],
            DataRange::DataOneOf(values) => vec![("owl:oneOf", self.list(values, Self::value))],
            DataRange::DatatypeRestriction(base, facets) => {
                let facets = self.list(facets, |graph, facet| {
                    let triple =
                        [graph.blank(), graph.iri(facet.f.as_ref()), graph.value(&facet.l)];
                    graph.add(triple);
                    triple[0]
                });
                vec![("owl:onDatatype", self.iri(&base.0)), ("owl:withRestrictions", facets)]
            }
        };
        self.typed("rdfs:Datatype", &pairs)
    }

    pub(in crate::owl) fn class(&mut self, class: &ClassExpression<ArcStr>) -> Node {
        use ClassExpression::*;
        let operation = match class {
            Class(class) => return self.iri(&class.0),
            ObjectIntersectionOf(all) => ("owl:intersectionOf", self.list(all, Self::class)),
            ObjectUnionOf(all) => ("owl:unionOf", self.list(all, Self::class)),
            ObjectComplementOf(not) => ("owl:complementOf", self.class(not)),
            ObjectOneOf(all) => ("owl:oneOf", self.list(all, Self::individual)),
            _ => {
                let (property, mut pairs) = self.restriction(class);
                pairs.insert(0, ("owl:onProperty", property));
                return self.typed("owl:Restriction", &pairs);
            }
        };
        self.typed("owl:Class", &[operation])
    }

    /// The property of a restriction, and what else is said of it.
    fn restriction(
        &mut self,
        class: &ClassExpression<ArcStr>,
    ) -> (Node, Vec<(&'static str, Node)>) {
        use ClassExpression::*;
        let (some, only, value) = ("owl:someValuesFrom", "owl:allValuesFrom", "owl:hasValue");
        let bound = match class {
            ObjectMinCardinality { .. } | DataMinCardinality { .. } => MIN,
            ObjectMaxCardinality { .. } | DataMaxCardinality { .. } => MAX,
            _ => EXACT,
        };
        match class {
            ObjectSomeValuesFrom { ope, bce } => (self.role(ope), vec![(some, self.class(bce))]),
            ObjectAllValuesFrom { ope, bce } => (self.role(ope), vec![(only, self.class(bce))]),
            ObjectHasValue { ope, i } => (self.role(ope), vec![(value, self.individual(i))]),
            ObjectHasSelf(ope) => {
                (self.role(ope), vec![("owl:hasSelf", self.literal(true.into()))])
            }
            DataSomeValuesFrom { dp, dr } => (self.iri(&dp.0), vec![(some, self.range(dr))]),
            DataAllValuesFrom { dp, dr } => (self.iri(&dp.0), vec![(only, self.range(dr))]),
            DataHasValue { dp, l } => (self.iri(&dp.0), vec![(value, self.value(l))]),
            ObjectMinCardinality { n, ope, bce }
            | ObjectMaxCardinality { n, ope, bce }
            | ObjectExactCardinality { n, ope, bce } => {
                let any = matches!(&**bce, Class(class) if class.is_thing());
                let filler = (!any).then(|| ("owl:onClass", self.class(bce)));
                (self.role(ope), self.cardinality(bound, *n, filler))
            }
            DataMinCardinality { n, dp, dr }
            | DataMaxCardinality { n, dp, dr }
            | DataExactCardinality { n, dp, dr } => {
                let any = matches!(dr, DataRange::Datatype(it) if &*it.0 == LITERAL);
                let filler = (!any).then(|| ("owl:onDataRange", self.range(dr)));
                (self.iri(&dp.0), self.cardinality(bound, *n, filler))
            }
            Class(_)
            | ObjectIntersectionOf(_)
            | ObjectUnionOf(_)
            | ObjectComplementOf(_)
            | ObjectOneOf(_) => unreachable!("this is no restriction"),
        }
    }

    fn cardinality(
        &mut self,
        bound: Bound,
        count: u32,
        filler: Option<(&'static str, Node)>,
    ) -> Vec<(&'static str, Node)> {
        let count = oxrdf::Literal::new_typed_literal(count.to_string(), xsd::NON_NEGATIVE_INTEGER);
        let count = (bound[usize::from(filler.is_some())], self.literal(count));
        [count].into_iter().chain(filler).collect()
    }

    fn variable(&mut self, variable: &Variable<ArcStr>) -> Node {
        let node = self.iri(&variable.0);
        self.say_type(node, "swrl:Variable")[0]
    }

    fn element(&mut self, argument: &IArgument<ArcStr>) -> Node {
        match argument {
            IArgument::Individual(individual) => self.individual(individual),
            IArgument::Variable(variable) => self.variable(variable),
        }
    }

    fn datum(&mut self, argument: &DArgument<ArcStr>) -> Node {
        match argument {
            DArgument::Literal(literal) => self.value(literal),
            DArgument::Variable(variable) => self.variable(variable),
        }
    }

    pub(in crate::owl) fn atom(&mut self, atom: &Atom<ArcStr>) -> Node {
        let property = "swrl:propertyPredicate";
        let (class, predicate, arguments) = match atom {
            Atom::BuiltInAtom { pred, args } => {
                let (builtin, arguments) = (self.iri(pred), self.list(args, Self::datum));
                let pairs = [("swrl:builtin", builtin), ("swrl:arguments", arguments)];
                return self.typed("swrl:BuiltinAtom", &pairs);
            }
            Atom::ClassAtom { pred, arg } => {
                let predicate = ("swrl:classPredicate", self.class(pred));
                ("swrl:ClassAtom", Some(predicate), vec![self.element(arg)])
            }
            Atom::DataRangeAtom { pred, arg } => {
                let predicate = ("swrl:dataRange", self.range(pred));
                ("swrl:DataRangeAtom", Some(predicate), vec![self.datum(arg)])
            }
            Atom::DataPropertyAtom { pred, args } => {
                let arguments = vec![self.datum(&args.0), self.datum(&args.1)];
                ("swrl:DatavaluedPropertyAtom", Some((property, self.iri(&pred.0))), arguments)
            }
            Atom::ObjectPropertyAtom { pred, args } => {
                let arguments = vec![self.element(&args.0), self.element(&args.1)];
                ("swrl:IndividualPropertyAtom", Some((property, self.role(pred))), arguments)
            }
            Atom::SameIndividualAtom(a, b) => {
                ("swrl:SameIndividualAtom", None, vec![self.element(a), self.element(b)])
            }
            Atom::DifferentIndividualsAtom(a, b) => {
                ("swrl:DifferentIndividualsAtom", None, vec![self.element(a), self.element(b)])
            }
        };
        let arguments = ["swrl:argument1", "swrl:argument2"].into_iter().zip(arguments);
        self.typed(class, &predicate.into_iter().chain(arguments).collect::<Vec<_>>())
    }
}
