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

/// The text as one TSV cell. A leading apostrophe keeps a spreadsheet from taking it for a
/// formula, or for the start of a quoted cell that swallows its neighbours.
pub(crate) fn tsv_cell(text: &str) -> Cow<'_, str> {
    let text = printable(text);
    match text.trim_start().starts_with(['=', '+', '-', '@', '"']) {
        true => format!("'{text}").into(),
        false => text,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ordinary_text_is_left_alone() {
        assert_eq!(printable("Łódź 'x' \\ 花"), "Łódź 'x' \\ 花");
        assert_eq!(tsv_cell("a=b"), "a=b");
    }

    #[test]
    fn a_cell_is_never_a_formula_or_two_cells() {
        assert_eq!(tsv_cell("=1+1"), "'=1+1");
        assert_eq!(tsv_cell(" @SUM(A1)"), "' @SUM(A1)");
        assert_eq!(tsv_cell("a\tb\r\nc\u{202e}"), r"a\tb\r\nc\u{202e}");
    }
}
