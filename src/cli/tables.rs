//! The flags that say how a table is read.

use super::shared::choice;
use clap::Args;
use fzowl::TableOptions;

#[derive(Args, Default)]
#[command(next_help_heading = "Reading tables")]
pub struct TableFlags {
    /// The class of every row
    #[arg(long = "type", value_name = "CLASS")]
    r#type: Option<String>,
    /// The column that names the individuals [default: one headed id, else a first one of distinct names]
    #[arg(long, value_name = "COLUMN")]
    id: Option<String>,
    /// The property or class that a column states; with none, it states nothing
    #[arg(long, value_name = "COLUMN=PROPERTY", value_parser = mapping)]
    map: Vec<(String, String)>,
    /// The sheet of a workbook [default: the first that has a header]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The encoding of a text, such as windows-1250 [default: UTF-8, or what the file marks]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// The decimal mark, where 1,234 could be read in two ways
    #[arg(long, value_name = "MARK", value_parser = choice([("point", false), ("comma", true)]))]
    decimal: Option<bool>,
    /// The order of day and month, where 01/02/2024 could be read in two ways
    #[arg(long, value_name = "ORDER", value_parser = choice([("dmy", true), ("mdy", false)]))]
    dates: Option<bool>,
}

fn mapping(text: &str) -> Result<(String, String), &'static str> {
    let (column, name) =
        text.rsplit_once('=').ok_or("write the header, `=` and a property or class")?;
    Ok((column.into(), name.trim().into()))
}

impl TableFlags {
    pub fn options(&self) -> TableOptions {
        let mut options = TableOptions::default();
        options.class.clone_from(&self.r#type);
        options.id.clone_from(&self.id);
        options.map.clone_from(&self.map);
        options.sheet.clone_from(&self.sheet);
        options.encoding.clone_from(&self.encoding);
        options.decimal_comma = self.decimal;
        options.day_first = self.dates;
        options
    }
}
