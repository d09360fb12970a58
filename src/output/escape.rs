//! Keeps names, labels and literals text, wherever they are shown.

use crate::diagnostic::printable;
use std::borrow::Cow;

/// The text as one TSV cell. A leading apostrophe keeps a spreadsheet from taking it for a
/// formula, or for the start of a quoted cell that swallows its neighbours.
pub(crate) fn tsv_cell(text: &str) -> Cow<'_, str> {
    let text = printable(text);
    match text.trim_start().starts_with(['=', '+', '-', '@', '"']) {
        true => format!("'{text}").into(),
        false => text,
    }
}

/// A cell of a table that is written back, with an apostrophe if a spreadsheet would run it.
pub(crate) fn text_cell(text: &str) -> Cow<'_, str> {
    let is_number = |rest: &str| {
        let digits = rest.split_once(['e', 'E']).filter(|it| it.1.parse::<i16>().is_ok());
        let digits = digits.map_or(rest, |it| it.0).trim_end_matches('%');
        digits.bytes().all(|byte| byte.is_ascii_digit() || matches!(byte, b'.' | b','))
    };
    let start = text.trim();
    match start.starts_with(['=', '@'])
        || start.strip_prefix(['+', '-']).is_some_and(|rest| !is_number(rest))
    {
        true => format!("'{text}").into(),
        false => text.into(),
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
