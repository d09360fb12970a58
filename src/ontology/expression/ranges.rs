//! The data ranges and literals of an expression.

use super::{Reader, Result, number};
use crate::kb::{Axiom, Comparison, Concept, DataRange, MembershipFunction};
use crate::ontology::ExpressionError;
use crate::owl::log::Problem;
use crate::owl::manchester::grammar::{Atom, Expr};
use crate::owl::manchester::phrase::sign;
use crate::owl::{EntityKind, iri, xsd};
use horned_owl::model::{ArcStr, Literal as Written};

impl Reader<'_> {
    pub(super) fn range(&self, expression: &Expr) -> Result<DataRange> {
        let all = |parts: &[Expr]| parts.iter().map(|part| self.range(part)).collect::<Result<_>>();
        Ok(match expression {
            Expr::Atom(name) => self.datatype(name)?,
            Expr::Not(inner) => DataRange::Not(self.range(inner)?.into()),
            Expr::And(parts) => DataRange::And(all(parts)?),
            Expr::Or(parts) => DataRange::Or(all(parts)?),
            Expr::OneOf(values) => {
                DataRange::Or(values.iter().map(|it| self.single(it)).collect::<Result<_>>()?)
            }
            Expr::Restricted(base, facets) => {
                let (mut parts, base) = (vec![self.datatype(base)?], self.standard(base, iri::XSD));
                for (facet, value) in facets {
                    parts.push(
                        xsd::facet(&base, facet, &self.written(value), &mut Vec::new())
                            .map_err(self.fault(value))?,
                    );
                }
                DataRange::And(parts)
            }
            Expr::Call(name, arguments) => {
                match (self.id(name, EntityKind::Modifier), &arguments[..]) {
                    (modifier, [operand]) => {
                        DataRange::Modified(modifier?, self.range(operand)?.into())
                    }
                    _ => DataRange::Fuzzy(self.shape(name, arguments)?),
                }
            }
            _ => return self.unexpected(expression, "a data range"),
        })
    }

    fn datatype(&self, name: &Atom) -> Result<DataRange> {
        let defined = self.id(name, EntityKind::Datatype).map(DataRange::Named);
        defined.or_else(|error| xsd::range(&self.standard(name, iri::XSD)).ok_or(error))
    }

    pub(super) fn shape(&self, name: &Atom, arguments: &[Expr]) -> Result<MembershipFunction> {
        let parameters: Option<Vec<_>> = arguments.iter().map(number).collect();
        let function = parameters.and_then(|parameters| shape(&name.text, &parameters));
        let function = function.ok_or_else(|| {
            self.error(name.offset, "expected a modifier, or a shape with its parameters")
        })?;
        function.validate().map_err(|fault| self.error(name.offset, fault.to_string()))?;
        Ok(function)
    }

    /// `stars >= 4`: the property has some value that compares so. Floats may be disjoint from
    /// other numbers, so a bare number is also taken in each such type that the property's values have.
    pub(super) fn compared(
        &self,
        name: &Atom,
        comparison: Comparison,
        value: &Atom,
    ) -> Result<Concept> {
        let property = self.id(name, EntityKind::DataProperty)?;
        let mut bounds = vec![self.written(value)];
        if let Some((number, "integer" | "decimal")) = value.bare_literal() {
            for datatype in ["float", "double"].map(|it| [iri::XSD, it].concat()) {
                let is_used = self.ontology.kb.statements().iter().any(|it| {
                    matches!(&it.axiom, Axiom::HasValue(_, stated, literal)
                        if *stated == property && literal.datatype.as_deref() == Some(&*datatype))
                });
                let datatype_iri = iri::new(&datatype);
                bounds.extend(
                    is_used.then(|| Written::Datatype { literal: number.into(), datatype_iri }),
                );
            }
        }
        let mut ranges = Vec::new();
        for bound in &bounds {
            let bound = xsd::literal(bound, &mut Vec::new()).map_err(self.fault(value))?;
            ranges.push(DataRange::Compare(comparison, bound));
        }
        ranges.dedup_by_key(|it| self.ontology.render_data_range(it));
        let range = if ranges.len() == 1 { ranges.remove(0) } else { DataRange::Or(ranges) };
        Ok(Concept::data_some(property, range))
    }

    /// The range of one value.
    pub(super) fn single(&self, value: &Atom) -> Result<DataRange> {
        xsd::literal(&self.written(value), &mut Vec::new())
            .map(DataRange::value)
            .map_err(self.fault(value))
    }

    /// A literal; a word that is no number counts as a string.
    fn written(&self, value: &Atom) -> Written<ArcStr> {
        let typed = |text: &str, datatype: &str| Written::Datatype {
            literal: text.into(),
            datatype_iri: iri::new(&iri::escape(datatype)),
        };
        match (value.bare_literal(), &value.datatype, value.language) {
            (Some((text, datatype)), ..) => typed(text, &[iri::XSD, datatype].concat()),
            (_, Some(datatype), _) => typed(&value.text, &self.standard(datatype, iri::XSD)),
            (.., "") => Written::Simple { literal: value.text.to_string() },
            (.., language) => {
                Written::Language { literal: value.text.to_string(), lang: language.into() }
            }
        }
    }

    fn fault(&self, at: &Atom) -> impl FnOnce(Problem) -> ExpressionError {
        |problem| self.error(at.offset, problem.message)
    }
}

fn shape(name: &str, parameters: &[f64]) -> Option<MembershipFunction> {
    use MembershipFunction::{
        Crisp, LeftShoulder, Linear, Piecewise, RightShoulder, Trapezoidal, Triangular,
    };
    let (points, odd) = parameters.as_chunks();
    Some(match (name, parameters) {
        ("leftShoulder", &[a, b]) => LeftShoulder(a, b),
        ("rightShoulder", &[a, b]) => RightShoulder(a, b),
        ("triangular", &[a, b, c]) => Triangular(a, b, c),
        ("trapezoidal", &[a, b, c, d]) => Trapezoidal(a, b, c, d),
        ("interval", &[a, b]) => Crisp(a, b),
        ("linear", &[k1, k2, a, b]) => Linear(k1, k2, a, b),
        ("piecewise", _) if odd.is_empty() => {
            Piecewise(points.iter().map(|&[x, y]| (x, y)).collect())
        }
        _ => return None,
    })
}

/// The comparison with this sign.
pub(super) fn comparison(text: &str) -> Option<Comparison> {
    use Comparison::{AtLeast, AtMost, Equal, Greater, Less};
    [Less, AtMost, Equal, AtLeast, Greater].into_iter().find(|&it| sign(it) == text)
}
