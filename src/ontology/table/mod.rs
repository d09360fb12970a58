//! Tables as assertions: each row is an individual, and each cell says something about it.

mod assertions;
mod cell;
mod columns;
mod datatypes;
mod dates;
mod delimited;
mod facts;
mod individuals;
mod literals;
mod numbers;
mod records;
mod source;
mod survey;
mod workbook;

pub use cell::Cell;
pub use facts::{EditError, Fact};
pub(crate) use facts::{FactReader, Named, Said};
pub(crate) use records::{Record, Records};
pub(crate) use source::Row;
pub use source::Table;

/// How to read a [`Table`], where its content does not tell.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TableOptions {
    /// The header of the column that names the individuals.
    pub id: Option<String>,
    /// A class expression that holds of every row.
    pub class: Option<String>,
    /// Headers, each with the property or class that its column states. With an empty name the
    /// column states nothing.
    pub map: Vec<(String, String)>,
    /// The sheet of a workbook; by default the first visible one that has a header.
    pub sheet: Option<String>,
    /// The encoding of a text with no byte-order mark, such as `windows-1250` or `shift_jis`.
    pub encoding: Option<String>,
    /// Whether `1,234` has three decimals, and `1.234` none.
    pub decimal_comma: Option<bool>,
    /// Whether `01/02/2024` is in February.
    pub day_first: Option<bool>,
}
