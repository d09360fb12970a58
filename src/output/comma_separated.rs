//! CSV: its cells, and what is written as TSV turned into it.

use std::io::{self, Write};

/// Appends a cell, and the byte that ends it.
pub(super) fn push_cell(line: &mut Vec<u8>, cell: &[u8], end: u8) {
    // A spreadsheet may split at another separator than ours, and run what follows it.
    if cell.iter().any(|byte| b",;\t\"\r\n".contains(byte)) {
        line.push(b'"');
        cell.iter().for_each(|&byte| {
            line.extend(std::iter::repeat_n(byte, 1 + usize::from(byte == b'"')))
        });
        line.push(b'"');
    } else {
        line.extend_from_slice(cell);
    }
    line.push(end);
}

/// Turns the separator after the last cell into a line end, writes the line, and empties it.
pub(super) fn end_line(line: &mut Vec<u8>, out: &mut dyn Write) -> io::Result<()> {
    line.pop();
    line.push(b'\n');
    out.write_all(line).map(|()| line.clear())
}

/// Lets `write` write TSV, in which no cell has a tab or a line end, and passes it on as CSV.
pub(super) fn from_tsv(
    out: &mut dyn Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    write(&mut Converter { out, cell: Vec::new(), line: Vec::new() })
}

struct Converter<'a> {
    out: &'a mut dyn Write,
    cell: Vec<u8>,
    line: Vec<u8>,
}

impl Write for Converter<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for &byte in bytes {
            if !matches!(byte, b'\t' | b'\n') {
                self.cell.push(byte);
                continue;
            }
            push_cell(&mut self.line, &self.cell, b',');
            self.cell.clear();
            if byte == b'\n' {
                end_line(&mut self.line, self.out)?;
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
