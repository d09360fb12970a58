//! Keeps names, labels and literals text, wherever they are shown.

use std::borrow::Cow;

/// Whether a terminal would act on the character: a control, a line separator, or a mark that
/// reorders the text around it.
fn is_active(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text on one line, with an escape for each character that a terminal would act on.
///
/// ```
/// assert_eq!(fzowl::write::printable("red\x1b[31m\n"), r"red\u{1b}[31m\n");
/// ```
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_active) {
        return text.into();
    }
    let mut escaped = String::with_capacity(text.len() + 8);
    for c in text.chars() {
        if is_active(c) { escaped.extend(c.escape_default()) } else { escaped.push(c) }
    }
    escaped.into()
}

/// A piece of the input for a message: on one line, and cut if it is long.
pub(crate) fn excerpt(text: &str) -> String {
    const LENGTH: usize = 100;
    let mut chars = text.trim().chars().map(|c| if c.is_control() { ' ' } else { c });
    let shown: String = chars.by_ref().take(LENGTH).collect();
    if chars.next().is_some() { shown + "…" } else { shown }
}
