//! The rows of CSV and its relatives, in any encoding and with any line ends.

use super::source::{Row, Visit};
use crate::diagnostic::{Cause, excerpt};
use crate::owl::decode::GZIP;
use csv::{ByteRecord, ReaderBuilder, StringRecord};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

pub(super) const SEPARATORS: [u8; 4] = *b",;\t|";

/// A last row that is added to each text. Only a quote that is never closed can swallow it.
const END: &[u8] = b"\n\xff\xfe\xff\n";
const BUFFER: usize = 1 << 16;

/// Visits the rows. An error comes with its line.
pub(super) fn read(
    path: &Path,
    separator: u8,
    encoding: Option<&str>,
    visit: Visit,
) -> Result<(), (u32, Cause)> {
    let text = open(path, encoding).map_err(|cause| (0, cause))?;
    let mut reader = ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .buffer_capacity(BUFFER)
        .from_reader(LineFeeds { text, after_return: false }.chain(END));
    let (mut line, mut size) = (0, (0, 0));
    loop {
        let mut record = ByteRecord::with_capacity(size.0 + 16, size.1 + 1);
        match reader.read_byte_record(&mut record) {
            Ok(true) if record.as_slice() == END.trim_ascii() => return Ok(()),
            Ok(true) => {}
            Ok(false) => return Ok(()),
            Err(error) => return Err((line, io::Error::from(error).into())),
        }
        size = (record.as_slice().len(), record.len());
        // The record's own position is that of the empty lines before it.
        let inner = memchr::memchr_iter(b'\n', record.as_slice()).count() as u64;
        let first = reader.position().line() - inner;
        if record.as_slice().ends_with(END) {
            let message = "a quote opens in this row, and is never closed";
            return Err((first as u32, Cause::Syntax(message.into())));
        }
        line = u32::try_from(first - 1)
            .map_err(|_| (0, Cause::Limit(format!("the table has over {} lines", u32::MAX))))?;
        let (cells, guessed) = match StringRecord::from_byte_record(record) {
            Ok(cells) => (cells, false),
            Err(error) => (error.into_byte_record().iter().map(as_legacy).collect(), true),
        };
        if visit(Row { line, cells, guessed, numbers: Vec::new() }).is_break() {
            return Ok(());
        }
    }
}

fn as_legacy(cell: &[u8]) -> std::borrow::Cow<'_, str> {
    str::from_utf8(cell)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(cell).0, Into::into)
}

/// The text as UTF-8, if its encoding is marked or given; else its bytes.
fn open(path: &Path, encoding: Option<&str>) -> Result<impl Read, Cause> {
    let mut file = BufReader::new(File::open(path)?);
    let mut bytes = BufReader::new(match file.fill_buf()?.starts_with(GZIP) {
        true => Box::new(MultiGzDecoder::new(file)) as Box<dyn Read>,
        false => Box::new(file),
    });
    let named = |label: &str| {
        let unknown = || Cause::Syntax(format!("there is no encoding `{}`", excerpt(label)));
        Encoding::for_label(label.as_bytes()).ok_or_else(unknown)
    };
    let encoding = match bytes.fill_buf()? {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] | [_, 0, 0, 0, ..] | [0, 0, 0, ..] => {
            return Err(Cause::Syntax("the file is in UTF-32; save it as UTF-8".into()));
        }
        [1..=127, 0, ..] => Some(UTF_16LE),
        [0, 1..=127, ..] => Some(UTF_16BE),
        _ => encoding.map(named).transpose()?,
    };
    let mut decoder = DecodeReaderBytesBuilder::new();
    decoder.encoding(encoding).bom_override(true).strip_bom(true).utf8_passthru(true);
    Ok(decoder.build(bytes))
}

/// Turns each line end into one line feed, so that lines can be counted.
struct LineFeeds<R> {
    text: R,
    after_return: bool,
}

impl<R: Read> Read for LineFeeds<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let length = self.text.read(buffer)?;
            if length == 0 || !(self.after_return || buffer[..length].contains(&b'\r')) {
                return Ok(length);
            }
            let mut kept = 0;
            for at in 0..length {
                let byte = buffer[at];
                if byte != b'\n' || !self.after_return {
                    buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
                    kept += 1;
                }
                self.after_return = byte == b'\r';
            }
            if kept > 0 {
                return Ok(kept);
            }
        }
    }
}
