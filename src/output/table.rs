//! Aligned columns for a terminal.

use anstyle::Style;
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

/// One long cell must not push all the others off the screen.
pub(super) const WIDEST_PADDING: usize = 60;
const SPACES: [u8; WIDEST_PADDING + 2] = [b' '; WIDEST_PADDING + 2];

/// Writes a header and rows of cells that are already [`printable`](crate::diagnostic::printable).
pub(crate) fn write_table<S: AsRef<str>, const N: usize>(
    out: &mut dyn Write,
    header_style: Style,
    header: [&str; N],
    rows: &[[S; N]],
) -> io::Result<()> {
    write_columns(out, header_style, &header, rows)
}

/// As [`write_table`], for any number of columns.
pub(crate) fn write_columns<S: AsRef<str>>(
    out: &mut dyn Write,
    header_style: Style,
    header: &[&str],
    rows: &[impl AsRef<[S]>],
) -> io::Result<()> {
    let widest = |column: usize| {
        let cells = rows.iter().map(|row| width(row.as_ref()[column].as_ref()));
        cells.filter(|&width| width <= WIDEST_PADDING).fold(width(header[column]), usize::max)
    };
    let widths: Vec<usize> = (0..header.len()).map(widest).collect();
    write!(out, "{header_style}")?;
    write_row(out, header, &widths)?;
    writeln!(out, "{header_style:#}")?;
    rows.iter().try_for_each(|row| {
        write_row(out, row.as_ref(), &widths).and_then(|()| out.write_all(b"\n"))
    })
}

fn width(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}

fn write_row(out: &mut dyn Write, row: &[impl AsRef<str>], widths: &[usize]) -> io::Result<()> {
    let used = row.iter().rposition(|cell| !cell.as_ref().is_empty()).map_or(0, |last| last + 1);
    let mut gap = 0;
    for (cell, &room) in row[..used].iter().zip(widths) {
        out.write_all(&SPACES[..gap])?;
        out.write_all(cell.as_ref().as_bytes())?;
        gap = room.saturating_sub(width(cell.as_ref())).min(WIDEST_PADDING) + 2;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_line_up_by_width_on_screen() {
        let mut out = Vec::new();
        let rows = [["花花花", "1", ""], ["é", "0.5", "x"]];
        write_table(&mut out, Style::new(), ["Name", "Degree", ""], &rows).unwrap();
        assert_eq!(
            String::from_utf8(out).unwrap(),
            "Name    Degree\n花花花  1\né       0.5     x\n"
        );
    }
}
