//! From the text of a cell to a literal.

use super::datatypes::{Spelling, builtin};
use super::numbers::{self, Fault};
use super::{dates, source::composed};
use crate::kb::Literal;
use crate::owl::iri::Iri;
use crate::owl::xsd;
use horned_owl::model::Literal as Written;

pub(super) struct Literals {
    integer: Iri,
    decimal: Iri,
}

impl Default for Literals {
    fn default() -> Self {
        Self { integer: builtin("integer"), decimal: builtin("decimal") }
    }
}

impl Literals {
    /// `convention` says whether there is a decimal comma or the day stands first, if that is known.
    pub fn read(
        &self,
        cell: &str,
        spelling: Spelling,
        datatype: &Iri,
        convention: Option<bool>,
    ) -> Result<Literal, &'static str> {
        let typed = |literal: String, datatype: &Iri| Written::Datatype {
            literal,
            datatype_iri: datatype.clone(),
        };
        let written = match spelling {
            Spelling::Text => Written::Simple { literal: composed(cell).into() },
            Spelling::Lexical => typed(cell.into(), datatype),
            Spelling::Truth => typed(
                numbers::truth(cell).ok_or("is neither true nor false")?.to_string(),
                datatype,
            ),
            Spelling::Date | Spelling::DateTime => {
                let dates::Moment { date, time, .. } = dates::read(cell, convention)?;
                let time = time.as_deref().unwrap_or("00:00:00");
                match spelling {
                    Spelling::DateTime => typed(format!("{date}T{time}"), datatype),
                    _ if time.starts_with("00:00:00") => typed(date, datatype),
                    _ => return Err("has a time of day, and the property takes dates"),
                }
            }
            Spelling::Exact | Spelling::Floating | Spelling::Open => {
                match numbers::read(cell, convention).map(|number| number.0.into_owned()) {
                    Ok(number) if spelling == Spelling::Floating => typed(number, datatype),
                    Ok(number) if number.contains(['.', 'E']) => typed(number, &self.decimal),
                    Ok(number) => typed(number, &self.integer),
                    Err(Fault::Ambiguous { .. }) => {
                        return Err(
                            "may have three decimals or none; give --decimal point or --decimal comma",
                        );
                    }
                    Err(Fault::NoNumber) if spelling == Spelling::Open => {
                        Written::Simple { literal: composed(cell).into() }
                    }
                    Err(Fault::NoNumber) if cell.ends_with('%') => {
                        return Err(
                            "may mean the number or a hundredth of it; write it without the %",
                        );
                    }
                    Err(Fault::NoNumber) => return Err("is no number"),
                }
            }
        };
        xsd::literal(&written, &mut Vec::new())
            .map_err(|_| "is no value of the property's datatype")
    }
}
