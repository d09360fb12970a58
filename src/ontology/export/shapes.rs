//! Membership functions and modifiers, in either vocabulary.

use super::draft::{Draft, Iri, Pairs, Value};
use super::expressions::range_obstacle;
use crate::kb::usage::Spans;
use crate::kb::{DataRange, MembershipFunction, Modifier, ModifierId, ValueSpace};
use crate::owl::Vocabulary;
use crate::owl::iri::local_name;
use crate::owl::vocab::{self, A, B, C, D};
use horned_owl::model::{self as owl, ArcStr, FacetRestriction};
use horned_owl::vocab::Facet;

enum Shape<'a> {
    /// Our term, the `type` in a label if there is one, and the parameters.
    Named(&'static str, Option<&'static str>, Vec<(&'static str, f64)>),
    Points(&'a [(f64, f64)]),
}

fn named(term: &'static str, label: &'static str, parameters: &[f64]) -> Shape<'static> {
    Shape::Named(
        term,
        Some(label),
        [A, B, C, D].into_iter().zip(parameters.iter().copied()).collect(),
    )
}

impl<'a> From<&'a MembershipFunction> for Shape<'a> {
    fn from(function: &'a MembershipFunction) -> Self {
        use MembershipFunction::*;
        match *function {
            LeftShoulder(a, b) => named(vocab::LEFT_SHOULDER, "leftshoulder", &[a, b]),
            RightShoulder(a, b) => named(vocab::RIGHT_SHOULDER, "rightshoulder", &[a, b]),
            Triangular(a, b, c) => named(vocab::TRIANGULAR, "triangular", &[a, b, c]),
            Trapezoidal(a, b, c, d) => named(vocab::TRAPEZOIDAL, "trapezoidal", &[a, b, c, d]),
            Crisp(a, b) => named(vocab::INTERVAL, "crisp", &[a, b]),
            Linear(_, _, a, b) => named(vocab::LINEAR, "linear", &[a, b]),
            Piecewise(ref points) => Self::Points(points),
        }
    }
}

impl<'a> From<&'a Modifier> for Shape<'a> {
    fn from(modifier: &'a Modifier) -> Self {
        match *modifier {
            Modifier::Linear(c) => Self::Named(vocab::LINEAR, Some("linear"), vec![(C, c)]),
            Modifier::Triangular(a, b, c) => named(vocab::TRIANGULAR, "triangular", &[a, b, c]),
            Modifier::Power(exponent) => {
                Self::Named(vocab::POWER, None, vec![(vocab::EXPONENT, exponent)])
            }
            Modifier::Piecewise(ref points) => Self::Points(points),
        }
    }
}

impl Draft<'_> {
    /// `property` is ours for the shape, and `element` that of a label.
    fn add_shape(&mut self, subject: Iri, property: &'static str, element: &str, shape: Shape) {
        let pairs = match shape {
            Shape::Named(_, Some(kind), parameters) if self.vocabulary == Vocabulary::FuzzyOwl2 => {
                let attribute = |(term, x): &(&str, f64)| {
                    format!(" {}=\"{x}\"", &term[vocab::NAMESPACE.len()..])
                };
                let attributes: String = parameters.iter().map(attribute).collect();
                let content = format!("<{element} type=\"{kind}\"{attributes}/>");
                return self.add_label(subject, &element.to_lowercase(), &content);
            }
            Shape::Named(term, _, parameters) => {
                let parameters = parameters.into_iter().map(|(term, x)| (term, self.number(x)));
                [(property, self.term(term))].into_iter().chain(parameters).collect()
            }
            Shape::Points(points) => {
                [vec![(property, self.term(vocab::PIECEWISE))], self.points(points)].concat()
            }
        };
        self.beyond_labels(&format!("the shape of {}", local_name(&subject)));
        self.say(subject, pairs);
    }

    fn points(&mut self, points: &[(f64, f64)]) -> Pairs {
        let has_step = points.windows(2).any(|pair| pair[0].0 == pair[1].0);
        let point = |(position, &(x, y)): (usize, _)| {
            let mut pairs = vec![(vocab::X, self.number(x)), (vocab::Y, self.number(y))];
            pairs.extend(has_step.then(|| self.position(position)));
            (vocab::POINT, self.blank(pairs))
        };
        points.iter().enumerate().map(point).collect()
    }

    pub fn position(&self, index: usize) -> (&'static str, Value) {
        (vocab::POSITION, self.typed(index + 1, "integer").into())
    }

    pub fn define_modifier(&mut self, id: ModifierId) {
        let Some(definition) = self.kb.modifier(id) else { return };
        self.source = definition.source;
        // Fuzzy OWL 2 wants a datatype, and Manchester syntax some entity to annotate.
        self.add(owl::DeclareDatatype(self.name(id).into()));
        self.add_shape(self.name(id), vocab::MODIFIER_SHAPE, "Modifier", (&definition.body).into());
    }

    /// Says what a fuzzy datatype stands for, and tells whether the range is fuzzy.
    pub fn describe_datatype(&mut self, name: Iri, body: &DataRange) -> bool {
        match body {
            DataRange::Fuzzy(function) => {
                self.add_shape(name, vocab::SHAPE, "Datatype", function.into())
            }
            DataRange::Modified(modifier, base) => {
                let base = self.datatype_name(base);
                self.describe_modified(name, ["datatype", "Datatype"], *modifier, base);
            }
            _ => return false,
        }
        true
    }

    pub fn define_datatype(&mut self, name: Iri, body: &DataRange, expected: Option<(f64, f64)>) {
        if let Some(obstacle) = range_obstacle(body) {
            return self
                .cannot_say(format!("OWL cannot say {obstacle}, so <{name}> stays undefined"));
        }
        let range = match self.describe_datatype(name.clone(), body) {
            true => self.fuzzy_range(body, expected),
            false => self.range(body),
        };
        self.add(owl::DatatypeDefinition { kind: name.into(), range });
    }

    /// The range [k1, k2] of a fuzzy datatype, which the tools for Fuzzy OWL 2 cannot do without.
    pub fn fuzzy_range(
        &self,
        body: &DataRange,
        expected: Option<(f64, f64)>,
    ) -> owl::DataRange<ArcStr> {
        let numbers = self.space(&ValueSpace::Number);
        let (low, high) = match (body, expected, self.vocabulary) {
            (DataRange::Fuzzy(MembershipFunction::Linear(k1, k2, ..)), ..) => (*k1, *k2),
            (_, Some(range), _) => range,
            (_, None, Vocabulary::Fzowl) => return numbers.into(),
            (_, None, Vocabulary::FuzzyOwl2) => {
                self.spans.get_or_init(|| Spans::new(self.kb)).whole
            }
        };
        let facets = [(Facet::MinInclusive, low), (Facet::MaxInclusive, high)];
        let facets = facets.map(|(f, end)| FacetRestriction { f, l: self.decimal(end) });
        let restrict = |facets| owl::DataRange::DatatypeRestriction(numbers.clone(), facets);
        match self.vocabulary {
            Vocabulary::Fzowl => restrict(facets.into()),
            // Those tools expect one restriction for each end.
            Vocabulary::FuzzyOwl2 => {
                owl::DataRange::DataIntersectionOf(facets.map(|end| restrict(vec![end])).into())
            }
        }
    }
}
