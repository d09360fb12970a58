//! Class expressions, data ranges and literals.

use super::Lowering;
use crate::diagnostic::{codes, excerpt};
use crate::kb::{Concept, DataRange, IndividualId, Literal};
use crate::ontology::restrictions::Restriction;
use crate::owl::fuzzy::Description;
use crate::owl::iri::{self, Iri};
use crate::owl::kind::Kinds;
use crate::owl::log::Problem;
use crate::owl::manchester::grammar::Quantifier;
use crate::owl::{limits, xsd};
use horned_owl::model::{self as owl, ArcStr, ClassExpression as Class, Component};
use indexmap::IndexMap;

pub(super) type Expression = Class<ArcStr>;
pub(super) type Range = owl::DataRange<ArcStr>;
pub(super) type Property = owl::ObjectPropertyExpression<ArcStr>;

/// The definition of a class that only abbreviates it.
#[derive(Clone)]
pub(super) enum Auxiliary<'d> {
    Expression(&'d Expression),
    Description(Description),
    /// It is being unfolded.
    Open,
}

impl<'d> Lowering<'d> {
    /// Finds the classes marked as auxiliary. One that has not just one definition stays a class.
    pub(super) fn find_auxiliaries(&mut self) {
        let marked = self.descriptions.iter().filter(|it| it.is_auxiliary && !it.is_crisp);
        let mut found: IndexMap<_, _> = marked.map(|it| (it.subject.clone(), Vec::new())).collect();
        if found.is_empty() {
            return;
        }
        for described in self.descriptions.iter().filter(|it| it.defines()) {
            if let Some(definitions) = found.get_mut(&described.subject) {
                definitions.push(described.definition.clone().map(Auxiliary::Description));
            }
        }
        for item in self.documents.iter().flat_map(|document| &document.items) {
            if let Component::EquivalentClasses(owl::EquivalentClasses(classes)) =
                &item.owl.component
                && let [first, second] = &classes[..]
                && item.owl.ann.is_empty()
                && let (Class::Class(class), other) | (other, Class::Class(class)) = (first, second)
                && !matches!(other, Class::Class(_))
                && let Some(definitions) = found.get_mut(&class.0)
            {
                definitions.push(Some(Auxiliary::Expression(other)));
            }
        }
        let single = |(class, all): (Iri, Vec<_>)| match <[_; 1]>::try_from(all) {
            Ok([Some(definition)]) => Some((class, definition)),
            _ => None,
        };
        self.auxiliaries = found.into_iter().filter_map(single).collect();
    }

    /// Whether an equivalence is the definition of an auxiliary class.
    pub(super) fn defines_auxiliary(&self, classes: &[Expression]) -> bool {
        classes.iter().any(|class| match class {
            Class::Class(class)
                if let Some(Auxiliary::Expression(body)) = self.auxiliaries.get(&class.0) =>
            {
                classes.iter().any(|other| std::ptr::eq(other, *body))
            }
            _ => false,
        })
    }

    pub(super) fn named_class(&mut self, class: &Iri) -> Concept {
        match &**class {
            iri::THING => Concept::Top,
            iri::NOTHING => Concept::Bottom,
            _ if self.auxiliaries.contains_key(class) => self.unfold(class),
            _ => Concept::Class(self.id(class)),
        }
    }

    fn unfold(&mut self, class: &Iri) -> Concept {
        let definition =
            self.auxiliaries.insert(class.clone(), Auxiliary::Open).unwrap_or(Auxiliary::Open);
        let outer = self.subject.replace(class.clone());
        self.depth += 1;
        let allowance = self.allowance;
        let concept = match &definition {
            Auxiliary::Expression(expression) if self.may_unfold() => Ok(self.concept(expression)),
            Auxiliary::Description(description) if self.may_unfold() => {
                self.formula(description.clone())
            }
            _ => {
                let message = "the auxiliary class is defined by itself, or unfolds past the limit";
                Err(Problem::new(codes::CYCLIC_DEFINITION, message).hint("remove its fz:auxiliary"))
            }
        };
        let concept = concept.unwrap_or_else(|fault| self.undefined_class(fault));
        if self.allowance > 0 && !self.ontology.auxiliaries.contains_key(&**class) {
            // The copy counts too.
            self.allowance = self.allowance.saturating_sub(allowance - self.allowance);
            self.ontology.auxiliaries.insert(class.underlying(), concept.clone());
        }
        self.depth -= 1;
        self.subject = outer;
        self.auxiliaries.insert(class.clone(), definition);
        concept
    }

    fn may_unfold(&self) -> bool {
        self.depth < limits::NESTING && self.allowance > 0
    }

    /// Builds a concept one level deeper.
    pub(super) fn nested<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        self.allowance = self.allowance.saturating_sub(1);
        self.depth += 1;
        let built = build(self);
        self.depth -= 1;
        built
    }

    pub(super) fn concepts(&mut self, expressions: &[Expression]) -> Vec<Concept> {
        expressions.iter().map(|expression| self.concept(expression)).collect()
    }

    pub(super) fn concept(&mut self, expression: &Expression) -> Concept {
        use Quantifier::{Exactly, Max, Min, Only};
        self.nested(|this| match expression {
            Class::Class(class) => this.named_class(&class.0),
            Class::ObjectIntersectionOf(parts) => Concept::and(this.concepts(parts)),
            Class::ObjectUnionOf(parts) => Concept::or(this.concepts(parts)),
            Class::ObjectComplementOf(inner) => !this.concept(inner),
            Class::ObjectOneOf(members) => this.enumeration(members),
            Class::ObjectHasValue { ope, i } => Concept::value(this.role(ope), this.individual(i)),
            Class::ObjectHasSelf(ope) => Concept::HasSelf(this.role(ope)),
            Class::ObjectSomeValuesFrom { ope, bce } => {
                this.restriction(Quantifier::Some, ope, bce)
            }
            Class::ObjectAllValuesFrom { ope, bce } => this.restriction(Only, ope, bce),
            Class::ObjectMinCardinality { n, ope, bce } => this.restriction(Min(*n), ope, bce),
            Class::ObjectMaxCardinality { n, ope, bce } => this.restriction(Max(*n), ope, bce),
            Class::ObjectExactCardinality { n, ope, bce } => {
                this.restriction(Exactly(*n), ope, bce)
            }
            Class::DataHasValue { dp, l } => {
                Concept::data_some(this.data_property(dp), this.single(l))
            }
            Class::DataSomeValuesFrom { dp, dr } => this.data_restriction(Quantifier::Some, dp, dr),
            Class::DataAllValuesFrom { dp, dr } => this.data_restriction(Only, dp, dr),
            Class::DataMinCardinality { n, dp, dr } => this.data_restriction(Min(*n), dp, dr),
            Class::DataMaxCardinality { n, dp, dr } => this.data_restriction(Max(*n), dp, dr),
            Class::DataExactCardinality { n, dp, dr } => this.data_restriction(Exactly(*n), dp, dr),
        })
    }

    pub(super) fn individual(&mut self, individual: &owl::Individual<ArcStr>) -> IndividualId {
        match (individual, self.source.file) {
            (owl::Individual::Named(named), _) => self.id(&named.0),
            (owl::Individual::Anonymous(node), 0) => self.id(&format!("_:{}", node.0)),
            // Each file has blank nodes of its own.
            (owl::Individual::Anonymous(node), file) => {
                self.id(&format!("_:import{file}-{}", node.0))
            }
        }
    }

    fn enumeration(&mut self, members: &[owl::Individual<ArcStr>]) -> Concept {
        let ids: Vec<_> = members.iter().map(|member| self.individual(member)).collect();
        match ids[..] {
            [] => Concept::Bottom,
            [first, ref rest @ ..] if rest.iter().all(|&other| other == first) => {
                Concept::Nominal(first)
            }
            _ => Concept::one_of(ids),
        }
    }

    /// Reports a construct that is outside the language.
    pub(super) fn unsupported(&mut self, what: &str) {
        let problem = Problem::new(codes::UNSUPPORTED_AXIOM, format!("{what} is not supported"));
        self.warn(problem.hint("answers that may depend on it are marked as bounds"));
    }

    fn restriction(
        &mut self,
        quantifier: Quantifier,
        property: &Property,
        filler: &Expression,
    ) -> Concept {
        if let Some((property, range)) = self.meant_as_data(property, filler) {
            return self.data_restriction(quantifier, &property.into(), &range);
        }
        let role = self.role(property);
        let is_functional = self.functional.contains(&(role.property.into(), role.inverted));
        Restriction::Object(role, self.concept(filler)).quantified(quantifier, is_functional)
    }

    fn data_restriction(
        &mut self,
        quantifier: Quantifier,
        property: &owl::DataProperty<ArcStr>,
        range: &Range,
    ) -> Concept {
        if let Range::Datatype(filler) = range
            && !self.signature.is_datatype(&filler.0)
            && self.signature.declared(&filler.0).has(Kinds::CLASS)
            && self.signature.declared(&property.0).has(Kinds::OBJECT)
        {
            self.wrong_kind(&property.0, "is restricted to a class as if it were a data property");
            return self.restriction(
                quantifier,
                &property.0.clone().into(),
                &filler.0.clone().into(),
            );
        }
        let property = self.data_property(property);
        let is_functional = self.functional.contains(&(property.into(), false));
        Restriction::Data(property, self.range(range)).quantified(quantifier, is_functional)
    }

    /// The data property and the data range, if that is what an object property and a class
    /// expression were meant to be. This is reported.
    pub(super) fn meant_as_data(
        &mut self,
        property: &Property,
        filler: &Expression,
    ) -> Option<(Iri, Range)> {
        let property = &property.as_property()?.0;
        let range = self.as_range(filler, self.is_data_property(property))?;
        self.wrong_kind(property, "is used as an object property, but its values are data");
        Some((property.clone(), range))
    }

    pub(super) fn as_range(&self, expression: &Expression, is_expected: bool) -> Option<Range> {
        let all = |parts: &[Expression]| {
            parts
                .iter()
                .map(|it| self.as_range(it, is_expected))
                .collect::<Option<Vec<_>>>()
                .filter(|it| !it.is_empty())
        };
        match expression {
            Class::Class(class) if is_expected && class.is_as(iri::THING) => {
                Some(Range::Datatype(iri::new(iri::LITERAL).into()))
            }
            Class::Class(class) => {
                let is_one = self.signature.is_datatype(&class.0)
                    && (is_expected || !self.signature.declared(&class.0).has(Kinds::CLASS));
                is_one.then(|| Range::Datatype(class.0.clone().into()))
            }
            Class::ObjectIntersectionOf(parts) => all(parts).map(Range::DataIntersectionOf),
            Class::ObjectUnionOf(parts) => all(parts).map(Range::DataUnionOf),
            Class::ObjectComplementOf(inner) => {
                Some(Range::DataComplementOf(self.as_range(inner, is_expected)?.into()))
            }
            _ => None,
        }
    }

    pub(super) fn range(&mut self, range: &Range) -> DataRange {
        let mut all = |parts: &[Range]| parts.iter().map(|part| self.range(part)).collect();
        match range {
            Range::DataIntersectionOf(parts) => DataRange::And(all(parts)),
            Range::DataUnionOf(parts) => DataRange::Or(all(parts)),
            Range::DataComplementOf(inner) => DataRange::Not(self.range(inner).into()),
            Range::DataOneOf(values) => {
                DataRange::Or(values.iter().map(|it| self.single(it)).collect())
            }
            Range::Datatype(datatype) => self.datatype(&datatype.0),
            Range::DatatypeRestriction(base, facets) => {
                let mut parts = vec![self.datatype(&base.0)];
                for facet in facets {
                    let allowed = xsd::facet(&base.0, &facet.f, &facet.l, &mut self.repairs);
                    let allowed = allowed.map_err(|fault| self.unreadable(fault, &facet.l));
                    parts.push(allowed.unwrap_or_else(DataRange::Unsupported));
                }
                DataRange::And(parts)
            }
        }
    }

    pub(super) fn datatype(&mut self, datatype: &Iri) -> DataRange {
        self.note_datatype(datatype);
        xsd::range(datatype).unwrap_or_else(|| {
            if !self.defined.contains(datatype) {
                let outer = self.subject.replace(datatype.clone());
                let problem = Problem::new(
                    codes::UNDEFINED_DATATYPE,
                    "the datatype is used, but has no definition",
                );
                self.warn(
                    problem.hint(
                        "give it a shape or a definition; answers that depend on it are bounds",
                    ),
                );
                self.subject = outer;
            }
            DataRange::Named(self.id(datatype))
        })
    }

    fn note_datatype(&mut self, datatype: &str) {
        if !self.kb.reading_matters() && xsd::depends_on_reading(datatype) {
            self.kb.mark_reading_matters();
        }
    }

    /// The range of one value.
    pub(super) fn single(&mut self, literal: &owl::Literal<ArcStr>) -> DataRange {
        self.literal(literal).map_or_else(DataRange::Unsupported, DataRange::value)
    }

    /// What a literal denotes; else the text for its stand-in.
    pub(super) fn literal(&mut self, written: &owl::Literal<ArcStr>) -> Result<Literal, Box<str>> {
        if let owl::Literal::Datatype { literal, datatype_iri } = written
            && self.defined.contains(datatype_iri)
        {
            let name = iri::brief(datatype_iri);
            let message = format!(
                "\"{}\" has the defined datatype {name}, which has no literals",
                excerpt(literal)
            );
            let hint =
                format!("use a built-in datatype, or a restriction such as `property some {name}`");
            let Some(number) = xsd::number(literal, &mut self.repairs) else {
                let fault = Problem::new(codes::ILL_TYPED_LITERAL, message).hint(hint);
                return Err(self.unreadable(fault, written));
            };
            self.repairs.push(Problem::new(codes::REPAIRED_LITERAL, message).hint(hint));
            return Ok(number.into());
        }
        if let owl::Literal::Datatype { datatype_iri, .. } = written {
            self.note_datatype(datatype_iri);
        }
        xsd::literal(written, &mut self.repairs).map_err(|fault| self.unreadable(fault, written))
    }

    fn unreadable(&mut self, fault: Problem, literal: &owl::Literal<ArcStr>) -> Box<str> {
        self.warn(fault);
        self.unknown(format!("the value `{}`", excerpt(literal.literal())))
    }
}
