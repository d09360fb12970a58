//! From stored bytes to text: size, gzip, encodings and line ends.

use super::limits;
use super::log::Problem;
use crate::diagnostic::{Cause, codes};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::read::MultiGzDecoder;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub(crate) const GZIP: &[u8] = &[0x1f, 0x8b];

pub(crate) struct Decoded {
    pub text: String,
    /// A guess that had to be made, and its line.
    pub guess: Option<(u32, Problem)>,
}

fn too_large(what: &str) -> Cause {
    Cause::Limit(format!("{what} is larger than the limit of {} MiB", limits::FILE_SIZE >> 20))
}

pub(crate) fn read_file(path: &Path) -> Result<Vec<u8>, Cause> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    if size > limits::FILE_SIZE as u64 {
        return Err(too_large("the file"));
    }
    read_stream(file, size as usize)
}

/// Reads a stream that is expected to have `size` bytes.
pub(crate) fn read_stream(reader: impl Read, size: usize) -> Result<Vec<u8>, Cause> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(size).map_err(io::Error::from)?;
    let mut reader = reader.take(limits::FILE_SIZE as u64);
    reader.read_to_end(&mut bytes)?;
    if reader.limit() == 0 && reader.into_inner().read(&mut [0])? > 0 {
        return Err(too_large("the input"));
    }

    Ok(bytes)
}

pub(crate) fn decode(mut bytes: Vec<u8>) -> Result<Decoded, Cause> {
    if bytes.starts_with(GZIP) {
        bytes = decompress(&bytes)?;
    }
    let Decoded { mut text, guess } = to_text(bytes)?;
    // Some editors end a file with Ctrl-Z or pad it; joined files keep a second byte-order mark.
    text.truncate(text.trim_end_matches(['\0', '\x1a']).len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    if !text.contains('\n') && text.contains('\r') {
        text = text.replace('\r', "\n");
    }
    Ok(Decoded { text, guess })
}

fn decompress(bytes: &[u8]) -> Result<Vec<u8>, Cause> {
    // Measuring first refuses a decompression bomb without holding it in memory.
    let mut bounded = MultiGzDecoder::new(bytes).take(limits::FILE_SIZE as u64 + 1);
    let broken = |error| Cause::Syntax(format!("the gzip data is damaged: {error}"));
    let size = io::copy(&mut bounded, &mut io::sink()).map_err(broken)?;
    if size > limits::FILE_SIZE as u64 {
        return Err(too_large("the decompressed file"));
    }
    read_stream(MultiGzDecoder::new(bytes), size as usize)
}

fn to_text(bytes: Vec<u8>) -> Result<Decoded, Cause> {
    let encoding = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(Cause::Syntax("the file is in UTF-32; save it as UTF-8".into()));
        }
        [1..=127, 0, _, 0, ..] => UTF_16LE,
        [0, 1..=127, 0, _, ..] => UTF_16BE,
        _ => Encoding::for_bom(&bytes).map(|bom| bom.0).or(declared(&bytes)).unwrap_or(UTF_8),
    };
    if encoding != UTF_8 {
        let (text, damaged) = encoding.decode_with_bom_removal(&bytes);
        if damaged {
            return Err(Cause::Syntax(format!("the file is not valid {}", encoding.name())));
        }
        return Ok(Decoded { text: text.into_owned(), guess: None });
    }
    Ok(String::from_utf8(bytes).map_or_else(
        |error| as_legacy(error.as_bytes(), error.utf8_error().valid_up_to()),
        |text| Decoded { text, guess: None },
    ))
}

/// Keeps what is UTF-8, since pasting mixes encodings, and reads the rest as Windows-1252.
fn as_legacy(bytes: &[u8], first_invalid: usize) -> Decoded {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    let line = memchr::memchr_iter(b'\n', &bytes[..first_invalid]).count() as u32 + 1;
    let message = "the file is not UTF-8, and was read as Windows-1252 (Latin-1)";
    let problem = Problem::new(codes::GUESSED_ENCODING, message).hint("save it as UTF-8");
    Decoded { text, guess: Some((line, problem)) }
}

/// The encoding that an XML declaration names. One that can be read as ASCII is not in UTF-16.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = &declaration[..memchr::memchr(b'>', declaration)?];
    let rest = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = rest.split(|byte| b"\"'".contains(byte)).nth(1)?;
    Encoding::for_label(label).filter(|encoding| encoding.is_ascii_compatible())
}
