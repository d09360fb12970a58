//! The rows of a sheet of an `.xlsx` workbook, with the values that it stores.

use super::source::{Row, Visit};
use crate::diagnostic::{Cause, excerpt};
use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use std::fs::File;
use std::io::BufReader;
use std::path::Path;

/// As many as a spreadsheet has.
const COLUMNS: usize = 1 << 14;

fn damaged(error: XlsxError) -> Cause {
    Cause::Syntax(format!(
        "the file is not a whole .xlsx workbook ({error}); save it as one, or as CSV"
    ))
}

fn open(path: &Path) -> Result<Xlsx<BufReader<File>>, Cause> {
    calamine::open_workbook(path).map_err(damaged)
}

/// The sheet that is wanted, or else the visible ones.
pub(super) fn sheets(path: &Path, wanted: Option<&str>) -> Result<Vec<String>, Cause> {
    let workbook = open(path)?;
    let sheets = workbook.sheets_metadata().iter().filter(|it| it.typ == SheetType::WorkSheet);
    let chosen = sheets.clone().filter(|sheet| match wanted {
        Some(wanted) => sheet.name.to_lowercase() == wanted.to_lowercase(),
        None => sheet.visible == SheetVisible::Visible,
    });
    let chosen: Vec<String> = chosen.map(|sheet| sheet.name.clone()).collect();
    match wanted {
        Some(wanted) if chosen.is_empty() => Err(Cause::Syntax(format!(
            "there is no sheet `{}`; the workbook has `{}`",
            excerpt(wanted),
            Vec::from_iter(sheets.map(|sheet| &*sheet.name)).join("`, `")
        ))),
        _ => Ok(chosen),
    }
}

pub(super) fn read(path: &Path, sheet: &str, visit: Visit) -> Result<(), Cause> {
    let mut workbook = open(path)?;
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    let mut row = Row::default();
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        let (line, column) = cell.get_position();
        let (line, column) = (line.saturating_add(1), column as usize);
        if line > row.line
            && visit(std::mem::replace(&mut row, Row { line, ..Row::default() })).is_break()
        {
            return Ok(());
        }
        if line < row.line || !(row.cells.len()..COLUMNS).contains(&column) {
            return Err(Cause::Syntax(format!("a cell of row {line} is out of place")));
        }
        (row.cells.len()..column).for_each(|_| row.cells.push_field(""));
        row.cells.push_field(&match cell.get_value() {
            DataRef::Int(number) => number.to_string(),
            DataRef::Float(number) => {
                row.numbers.push(column);
                // A spreadsheet shows and compares 15 digits; the rest is the noise of its formulas.
                format!("{number:.14e}").parse().unwrap_or(*number).to_string()
            }
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                text.clone()
            }
            DataRef::SharedString(text) => (*text).into(),
            DataRef::Bool(truth) => truth.to_string(),
            DataRef::DateTime(moment) => moment_text(moment),
            DataRef::Error(error) => error.to_string(),
            DataRef::Empty => String::new(),
        });
    }
    let _ = visit(row);
    Ok(())
}

fn moment_text(moment: &ExcelDateTime) -> String {
    if !moment.is_datetime() {
        return format!("PT{}S", (moment.as_f64() * 86_400.0).round());
    }
    let (year, month, day, hour, minute, second, milli) = moment.to_ymd_hms_milli();
    let date = format!("{year:04}-{month:02}-{day:02}");
    let fraction = if milli > 0 { format!(".{milli:03}") } else { String::new() };
    let time = format!("{hour:02}:{minute:02}:{second:02}{fraction}");
    match moment.as_f64() {
        days if days < 1.0 => time,
        days if days.fract() == 0.0 => date,
        _ => format!("{date}T{time}"),
    }
}
