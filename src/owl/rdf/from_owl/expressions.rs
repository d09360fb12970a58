//! Expressions as RDF nodes, after the W3C's mapping of OWL 2 to RDF graphs.

use crate::owl::iri::{self, LITERAL, RDF};
use crate::owl::rdf::builder::Builder;
use crate::owl::rdf::words::*;
use horned_owl::model::{
    AnnotationValue, ArcStr, Atom, ClassExpression, DArgument, DataRange, IArgument, Individual,
    Literal, ObjectPropertyExpression, Variable,
};
use oxrdf::NamedNodeRef;
use oxrdf::vocab::xsd;

/// The properties of a cardinality restriction without and with a filler.
type Bound = [Node; 2];
const MIN: Bound = [MIN_CARDINALITY, MIN_QUALIFIED_CARDINALITY];
const MAX: Bound = [MAX_CARDINALITY, MAX_QUALIFIED_CARDINALITY];
const EXACT: Bound = [CARDINALITY, QUALIFIED_CARDINALITY];

impl Builder {
    pub(super) fn state(&mut self, [subject, predicate, object]: [Node; 3]) {
        self.add(subject, predicate, object, 0);
    }

    pub(super) fn say(&mut self, subject: Node, predicate: Node, object: Node) -> [Node; 3] {
        let triple = [subject, predicate, object];
        self.state(triple);
        triple
    }

    pub(super) fn say_type(&mut self, subject: Node, class: Node) -> [Node; 3] {
        self.say(subject, TYPE, class)
    }

    /// A new blank node of this type, with these properties.
    pub(super) fn typed(&mut self, class: Node, pairs: &[(Node, Node)]) -> Node {
        let node = self.blank();
        self.say_type(node, class);
        pairs.iter().for_each(|&(predicate, object)| _ = self.say(node, predicate, object));
        node
    }

    pub(super) fn list<T>(&mut self, members: &[T], node: impl Fn(&mut Self, &T) -> Node) -> Node {
        self.typed_list(None, members, node)
    }

    pub(super) fn typed_list<T>(
        &mut self,
        class: Option<Node>,
        members: &[T],
        node: impl Fn(&mut Self, &T) -> Node,
    ) -> Node {
        let members: Vec<_> = members.iter().map(|member| node(self, member)).collect();
        members.into_iter().rfold(NIL, |rest, member| {
            let cell = self.blank();
            class.map(|class| self.say_type(cell, class));
            self.say(cell, FIRST, member);
            self.say(cell, REST, rest);
            cell
        })
    }

    pub(super) fn value(&mut self, literal: &Literal<ArcStr>) -> Node {
        self.literal(match literal {
            // Editors give this type to strings in OWL/XML, but RDF forbids it.
            Literal::Datatype { literal, datatype_iri }
                if datatype_iri.strip_prefix(RDF) == Some("PlainLiteral")
                    && !literal.contains('@') =>
            {
                Literal::Simple { literal: literal.clone() }
            }
            _ => literal.clone(),
        })
    }

    fn xsd_value(&mut self, value: impl ToString, datatype: NamedNodeRef) -> Node {
        let datatype_iri = iri::new(datatype.as_str());
        self.literal(Literal::Datatype { literal: value.to_string(), datatype_iri })
    }

    pub(super) fn annotation_value(&mut self, value: &AnnotationValue<ArcStr>) -> Node {
        match value {
            AnnotationValue::Literal(literal) => self.value(literal),
            AnnotationValue::IRI(iri) => self.iri(iri),
            AnnotationValue::AnonymousIndividual(label) => self.labelled(label),
        }
    }

    pub(super) fn individual(&mut self, individual: &Individual<ArcStr>) -> Node {
        match individual {
            Individual::Named(named) => self.iri(&named.0),
            Individual::Anonymous(label) => self.labelled(label),
        }
    }

    pub(super) fn role(&mut self, role: &ObjectPropertyExpression<ArcStr>) -> Node {
        match role {
            ObjectPropertyExpression::ObjectProperty(property) => self.iri(&property.0),
            ObjectPropertyExpression::InverseObjectProperty(property) => {
                let (node, property) = (self.blank(), self.iri(&property.0));
                self.say(node, INVERSE_OF, property)[0]
            }
        }
    }

    pub(super) fn range(&mut self, range: &DataRange<ArcStr>) -> Node {
        let pairs = match range {
            DataRange::Datatype(datatype) => return self.iri(&datatype.0),
            DataRange::DataIntersectionOf(all) => {
                vec![(INTERSECTION_OF, self.list(all, Self::range))]
            }
            DataRange::DataUnionOf(all) => vec![(UNION_OF, self.list(all, Self::range))],
            DataRange::DataComplementOf(not) => vec![(DATATYPE_COMPLEMENT_OF, self.range(not))],
            DataRange::DataOneOf(values) => vec![(ONE_OF, self.list(values, Self::value))],
            DataRange::DatatypeRestriction(base, facets) => {
                let facets = self.list(facets, |graph, facet| {
                    let triple = [
                        graph.blank(),
                        graph.iri(&iri::new(facet.f.as_ref())),
                        graph.value(&facet.l),
                    ];
                    graph.state(triple);
                    triple[0]
                });
                vec![(ON_DATATYPE, self.iri(&base.0)), (WITH_RESTRICTIONS, facets)]
            }
        };
        self.typed(DATATYPE, &pairs)
    }

    pub(super) fn class(&mut self, class: &ClassExpression<ArcStr>) -> Node {
        use ClassExpression::*;
        let operation = match class {
            Class(class) => return self.iri(&class.0),
            ObjectIntersectionOf(all) => (INTERSECTION_OF, self.list(all, Self::class)),
            ObjectUnionOf(all) => (UNION_OF, self.list(all, Self::class)),
            ObjectComplementOf(not) => (COMPLEMENT_OF, self.class(not)),
            ObjectOneOf(all) => (ONE_OF, self.list(all, Self::individual)),
            _ => {
                let (property, mut pairs) = self.restriction(class);
                pairs.insert(0, (ON_PROPERTY, property));
                return self.typed(RESTRICTION, &pairs);
            }
        };
        self.typed(CLASS, &[operation])
    }

    /// The property of a restriction, and what else is said of it.
    fn restriction(&mut self, class: &ClassExpression<ArcStr>) -> (Node, Vec<(Node, Node)>) {
        use ClassExpression::*;
        let (some, only, value) = (SOME_VALUES_FROM, ALL_VALUES_FROM, HAS_VALUE);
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
                (self.role(ope), vec![(HAS_SELF, self.xsd_value(true, xsd::BOOLEAN))])
            }
            DataSomeValuesFrom { dp, dr } => (self.iri(&dp.0), vec![(some, self.range(dr))]),
            DataAllValuesFrom { dp, dr } => (self.iri(&dp.0), vec![(only, self.range(dr))]),
            DataHasValue { dp, l } => (self.iri(&dp.0), vec![(value, self.value(l))]),
            ObjectMinCardinality { n, ope, bce }
            | ObjectMaxCardinality { n, ope, bce }
            | ObjectExactCardinality { n, ope, bce } => {
                let any = matches!(&**bce, Class(class) if class.is_thing());
                let filler = (!any).then(|| (ON_CLASS, self.class(bce)));
                (self.role(ope), self.cardinality(bound, *n, filler))
            }
            DataMinCardinality { n, dp, dr }
            | DataMaxCardinality { n, dp, dr }
            | DataExactCardinality { n, dp, dr } => {
                let any = matches!(dr, DataRange::Datatype(it) if &*it.0 == LITERAL);
                let filler = (!any).then(|| (ON_DATA_RANGE, self.range(dr)));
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
        filler: Option<(Node, Node)>,
    ) -> Vec<(Node, Node)> {
        let count = self.xsd_value(count, xsd::NON_NEGATIVE_INTEGER);
        let count = (bound[usize::from(filler.is_some())], count);
        [count].into_iter().chain(filler).collect()
    }

    fn variable(&mut self, variable: &Variable<ArcStr>) -> Node {
        let node = self.iri(&variable.0);
        self.say_type(node, VARIABLE)[0]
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

    pub(super) fn atom(&mut self, atom: &Atom<ArcStr>) -> Node {
        let property = PROPERTY_PREDICATE;
        let (class, predicate, arguments) = match atom {
            Atom::BuiltInAtom { pred, args } => {
                let (builtin, arguments) = (self.iri(pred), self.list(args, Self::datum));
                let pairs = [(BUILTIN, builtin), (ARGUMENTS, arguments)];
                return self.typed(BUILTIN_ATOM, &pairs);
            }
            Atom::ClassAtom { pred, arg } => {
                let predicate = (CLASS_PREDICATE, self.class(pred));
                (CLASS_ATOM, Some(predicate), vec![self.element(arg)])
            }
            Atom::DataRangeAtom { pred, arg } => {
                let predicate = (RANGE_PREDICATE, self.range(pred));
                (DATA_RANGE_ATOM, Some(predicate), vec![self.datum(arg)])
            }
            Atom::DataPropertyAtom { pred, args } => {
                let arguments = vec![self.datum(&args.0), self.datum(&args.1)];
                (DATAVALUED_PROPERTY_ATOM, Some((property, self.iri(&pred.0))), arguments)
            }
            Atom::ObjectPropertyAtom { pred, args } => {
                let arguments = vec![self.element(&args.0), self.element(&args.1)];
                (INDIVIDUAL_PROPERTY_ATOM, Some((property, self.role(pred))), arguments)
            }
            Atom::SameIndividualAtom(a, b) => {
                (SAME_INDIVIDUAL_ATOM, None, vec![self.element(a), self.element(b)])
            }
            Atom::DifferentIndividualsAtom(a, b) => {
                (DIFFERENT_INDIVIDUALS_ATOM, None, vec![self.element(a), self.element(b)])
            }
        };
        let arguments = [ARGUMENT1, ARGUMENT2].into_iter().zip(arguments);
        self.typed(class, &predicate.into_iter().chain(arguments).collect::<Vec<_>>())
    }
}
