//! Rewrites what sophia misreads, or panics on. Lines stay as they are, and so does validity.

use crate::owl::comments::LEXEMES;
use regex::Regex;
use std::sync::LazyLock;

/// The text as sophia can take it.
pub(super) fn avoided(text: &str) -> Vec<u8> {
    static TOKENS: LazyLock<Regex> = LazyLock::new(|| {
        // A long string that is never closed runs to the end.
        let open = r#"(?s)"""(?:"{0,2}(?:[^"\\]|\\.))*\z|'{3}(?:'{0,2}(?:[^'\\]|\\.))*\z"#;
        Regex::new(&format!(r"<<|{open}|{LEXEMES}|[\[\].]|\{{\||\|\}}")).expect("it is valid")
    });
    let (mut out, mut done, mut depth) = (Vec::with_capacity(text.len() + 1), 0, 0_usize);
    for token in TOKENS.find_iter(text) {
        out.extend(&text.as_bytes()[done..token.start()]);
        done = token.end();
        let (token, rest) = (token.as_str(), &text[done..]);
        depth += usize::from(matches!(token, "[" | "{|"));
        depth = depth.saturating_sub(usize::from(matches!(token, "]" | "|}")));
        let continues_word =
            |c: char| c.is_alphanumeric() || !c.is_ascii() || "_-:.%\\".contains(c);
        if token == "." && depth > 0 && !rest.starts_with(continues_word) {
            // It would end the statement although a bracket is open, and then lose its way.
            out.push(b'!');
        } else if token.starts_with('#') && rest.starts_with('\r') && !rest.starts_with("\r\n") {
            // It would let the comment run past a lone carriage return.
            out.resize(out.len() + token.len(), b' ');
        } else if token.starts_with("\"\"\"") || token.starts_with("'''") {
            push_long_string(token.as_bytes(), &mut out);
        } else {
            out.extend(token.as_bytes());
        }
    }
    out.extend(&text.as_bytes()[done..]);
    // It reads past a last line that has no end.
    if !out.ends_with(b"\n") {
        out.push(b'\n');
    }
    spoil_broken_escapes(&mut out);
    out
}

/// sophia takes the byte after a quote as it is, be it a backslash or part of a character. So the
/// quotes inside are escaped.
fn push_long_string(string: &[u8], out: &mut Vec<u8>) {
    let (quotes, rest) = string.split_at(3);
    let inside = rest.strip_suffix(quotes).unwrap_or(rest);
    out.extend(quotes);
    let mut is_escaped = false;
    for &byte in inside {
        if byte == quotes[0] && !is_escaped {
            out.push(b'\\');
        }
        is_escaped = byte == b'\\' && !is_escaped;
        out.push(byte);
    }
    out.extend(&rest[inside.len()..]);
}

/// sophia cuts a character that stands among the digits of an escape. With another letter the
/// escape is as invalid. The text ends in a line feed.
fn spoil_broken_escapes(text: &mut [u8]) {
    let mut at = 0;
    while let Some(backslash) = text[at..].iter().position(|&byte| byte == b'\\') {
        let letter = at + backslash + 1;
        at = letter + 1;
        let digits = match text[letter] {
            b'u' => 4,
            b'U' => 8,
            _ => 0,
        };
        if !text[at..].iter().take(digits).all(u8::is_ascii) {
            text[letter] = b'x';
        }
    }
}
