//! From Manchester expressions to constructs, by the kinds that the document's frames declare.

use crate::owl::iri::{self, Iri};
use crate::owl::kind::Kinds;
use crate::owl::manchester::grammar::{Atom, Expr, Notation, Property, Quantifier};
use crate::owl::structure::construct::Construct;
use crate::owl::structure::scope::{Scope, syntax};
use crate::owl::structure::tokens::Result;
use crate::owl::xsd;
use rustc_hash::FxHashMap;

pub(super) struct Resolver<'s, 'i, 'a> {
    pub scope: &'s mut Scope<'i, 'a>,
    pub kinds: FxHashMap<Iri, Kinds>,
}

type Built = Result<Construct<'static>>;

impl Resolver<'_, '_, '_> {
    pub fn name(&mut self, atom: &Atom) -> Built {
        match (atom.notation, &*atom.text) {
            (Notation::Iri, text) => self.scope.full(text, atom.offset).map(Construct::Iri),
            (Notation::Text, _) => {
                Err(syntax(atom.offset)("expected a name, found a literal".into()))
            }
            (_, word @ ("Thing" | "Nothing")) => self.standard(iri::OWL, word, atom),
            (_, word @ ("integer" | "decimal" | "float" | "string")) => {
                self.standard(iri::XSD, word, atom)
            }
            (_, word) => self.scope.abbreviated(word, atom.offset),
        }
    }

    fn standard(&mut self, namespace: &str, local: &str, at: &Atom) -> Built {
        self.scope.full(&[namespace, local].concat(), at.offset).map(Construct::Iri)
    }

    /// A literal, or else a name.
    pub fn value(&mut self, atom: &Atom) -> Built {
        let (text, datatype) = match (atom.bare_literal(), &atom.datatype) {
            (Some((text, datatype)), _) => (text, Some(self.standard(iri::XSD, datatype, atom)?)),
            (None, Some(datatype)) => (&*atom.text, Some(self.name(datatype)?)),
            (None, None) if atom.notation == Notation::Text => (&*atom.text, None),
            (None, None) => return self.name(atom),
        };
        self.scope.literal(text.into(), atom.language, datatype, atom.offset)
    }

    pub fn property(&mut self, property: &Property) -> Built {
        let name = self.name(&property.name)?;
        Ok(if property.inverted { Construct::call("ObjectInverseOf", [name]) } else { name })
    }

    pub fn kinds_of(&self, construct: &Construct) -> Kinds {
        match construct {
            Construct::Iri(iri) if xsd::is_builtin(iri) => Kinds::DATATYPE,
            Construct::Iri(iri) => self.kinds.get(iri).copied().unwrap_or_default(),
            _ => Kinds::NONE,
        }
    }

    /// Whether the expression is a data range; `None` if nothing in it tells.
    pub fn is_data(&mut self, expression: &Expr) -> Result<Option<bool>> {
        Ok(match expression {
            Expr::Atom(atom) => {
                let name = self.name(atom)?;
                let kinds = self.kinds_of(&name);
                let is_datatype = kinds.has(Kinds::DATATYPE);
                (is_datatype != kinds.has(Kinds::CLASS)).then_some(is_datatype)
            }
            Expr::Not(inner) => self.is_data(inner)?,
            Expr::And(parts) | Expr::Or(parts) => {
                parts.iter().find_map(|part| self.is_data(part).transpose()).transpose()?
            }
            Expr::OneOf(members) => members.first().map(Atom::is_literal),
            Expr::Restricted(..) => Some(true),
            _ => Some(false),
        })
    }

    /// A data range if `is_data`, else a class expression.
    pub fn expression(&mut self, expression: &Expr, is_data: bool) -> Built {
        let pick = |data, object| if is_data { data } else { object };
        let (name, arguments) = match expression {
            Expr::Atom(atom) | Expr::Call(atom, _) => return self.name(atom),
            Expr::Inverse(_) => unreachable!("only a query has one"),
            Expr::Not(inner) => (
                pick("DataComplementOf", "ObjectComplementOf"),
                vec![self.expression(inner, is_data)?],
            ),
            Expr::And(parts) => {
                (pick("DataIntersectionOf", "ObjectIntersectionOf"), self.all(parts, is_data)?)
            }
            Expr::Or(parts) => (pick("DataUnionOf", "ObjectUnionOf"), self.all(parts, is_data)?),
            Expr::OneOf(members) => {
                let read = if is_data { Self::value } else { Self::name };
                let members = members.iter().map(|member| read(self, member));
                (pick("DataOneOf", "ObjectOneOf"), members.collect::<Result<_>>()?)
            }
            Expr::Restricted(base, facets) => {
                let mut arguments = vec![self.name(base)?];
                for (facet, value) in facets {
                    arguments
                        .extend([Construct::Iri(iri::new(facet.as_ref())), self.value(value)?]);
                }
                ("DatatypeRestriction", arguments)
            }
            Expr::Quantified(property, quantifier, filler) => {
                return self.quantified(property, *quantifier, filler.as_deref());
            }
            Expr::HasValue(property, value) => {
                let property = self.property(property)?;
                let (is_data, value) = self.object(&property, value)?;
                (if is_data { "DataHasValue" } else { "ObjectHasValue" }, vec![property, value])
            }
            Expr::HasSelf(property) => ("ObjectHasSelf", vec![self.property(property)?]),
        };
        Ok(Construct::Call(name, arguments))
    }

    /// The value of a property, and whether it is a literal. A number may name an individual.
    pub fn object(
        &mut self,
        property: &Construct,
        value: &Atom,
    ) -> Result<(bool, Construct<'static>)> {
        let links = self.kinds_of(property).among(Kinds::OBJECT | Kinds::DATA) == Kinds::OBJECT;
        let construct = if links && value.notation != Notation::Text {
            self.name(value)?
        } else {
            self.value(value)?
        };
        Ok((matches!(construct, Construct::Literal(_)), construct))
    }

    fn all(&mut self, parts: &[Expr], is_data: bool) -> Result<Vec<Construct<'static>>> {
        parts.iter().map(|part| self.expression(part, is_data)).collect()
    }

    fn quantified(
        &mut self,
        property: &Property,
        quantifier: Quantifier,
        filler: Option<&Expr>,
    ) -> Built {
        let property = self.property(property)?;
        let told = filler.map(|filler| self.is_data(filler)).transpose()?.flatten();
        let is_data = told.unwrap_or(self.kinds_of(&property).has(Kinds::DATA));
        let (names, count) = match quantifier {
            Quantifier::Some => (["ObjectSomeValuesFrom", "DataSomeValuesFrom"], None),
            Quantifier::Only => (["ObjectAllValuesFrom", "DataAllValuesFrom"], None),
            Quantifier::Min(n) => (["ObjectMinCardinality", "DataMinCardinality"], Some(n)),
            Quantifier::Max(n) => (["ObjectMaxCardinality", "DataMaxCardinality"], Some(n)),
            Quantifier::Exactly(n) => (["ObjectExactCardinality", "DataExactCardinality"], Some(n)),
        };
        let filler = filler.map(|filler| self.expression(filler, is_data)).transpose()?;
        let arguments =
            count.map(Construct::Cardinality).into_iter().chain([property]).chain(filler);
        Ok(Construct::call(names[usize::from(is_data)], arguments))
    }
}
