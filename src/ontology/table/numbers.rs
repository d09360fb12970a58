//! Numbers as people write them: with either decimal mark, groups of digits and a currency sign.

use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    NoNumber,
    /// Its one mark, which is a comma or not, may stand before three decimals or after thousands.
    Ambiguous {
        comma: bool,
    },
}

pub(super) const NO_DEGREE: &str = "is no degree from 0 to 1";

const SPACES: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The number as XML Schema writes it and, if its spelling shows it, whether the decimal mark is a
/// comma. `comma` decides only where the spelling does not.
pub(super) fn read(text: &str, comma: Option<bool>) -> Result<(Cow<'_, str>, Option<bool>), Fault> {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    match unsigned.split_once('.') {
        None if !unsigned.is_empty() && is_digits(unsigned) => return Ok((text.into(), None)),
        Some((whole, fraction))
            if !matches!(fraction.len(), 0 | 3) && is_digits(whole) && is_digits(fraction) =>
        {
            return Ok((text.into(), Some(false)));
        }
        _ => {}
    }
    let narrow: String = text.chars().map(narrowed).collect();
    let (sign, text) = split_sign(&narrow);
    let (digits, exponent) = match text.split_once(['e', 'E']) {
        Some((digits, exponent)) => {
            (digits, format!("E{}", exponent.parse::<i16>().map_err(|_| Fault::NoNumber)?))
        }
        None => (text, String::new()),
    };
    let (mark, shown) = decimal_mark(digits, !exponent.is_empty(), comma)?;
    let (decimal, group) = if mark { (',', '.') } else { ('.', ',') };
    let (whole, fraction) = digits.split_once(decimal).unwrap_or((digits, ""));
    let groups: Vec<&str> = whole.split(|c| c == group || SPACES.contains(&c)).collect();
    let is_grouped = match &groups[..] {
        // India groups in twos above the thousands.
        [first, middle @ .., last] => {
            (1..=3).contains(&first.len())
                && middle.iter().all(|group| matches!(group.len(), 2 | 3))
                && last.len() == 3
        }
        _ => true,
    };
    let whole = groups.concat();
    if !is_grouped
        || !is_digits(&whole)
        || !is_digits(fraction)
        || whole.len() + fraction.len() == 0
    {
        return Err(Fault::NoNumber);
    }
    let point = if fraction.is_empty() { "" } else { "." };
    Ok((format!("{sign}{whole}{point}{fraction}{exponent}").into(), shown.then_some(mark)))
}

/// The ASCII character of a full-width one, as East Asian keyboards type it.
fn narrowed(c: char) -> char {
    if ('！'..='～').contains(&c) {
        char::from(b'!' + (c as u32 - '！' as u32) as u8)
    } else {
        c
    }
}

/// The sign, which accountants write as parentheses, and the rest without a currency.
fn split_sign(text: &str) -> (&'static str, &str) {
    fn bare(text: &str) -> &str {
        text.trim_matches(|c: char| c.is_whitespace() || "$€£¥₹".contains(c))
    }
    let text = bare(text);
    let enclosed = text.strip_prefix('(').and_then(|text| text.strip_suffix(')'));
    match enclosed.or(text.strip_prefix(['-', '−', '–'])) {
        Some(rest) => ("-", bare(rest)),
        None => ("", bare(text.strip_prefix('+').unwrap_or(text))),
    }
}

/// Whether the decimal mark is a comma, and whether the digits themselves show that.
fn decimal_mark(digits: &str, scaled: bool, comma: Option<bool>) -> Result<(bool, bool), Fault> {
    let Some(last) = digits.rfind(['.', ',']) else { return Ok((false, false)) };
    let (before, mark, after) = (&digits[..last], &digits[last..=last], &digits[last + 1..]);
    if before.contains(mark) {
        return Ok((mark == ".", true));
    }
    let may_group = (1..=3).contains(&before.len()) && !before.starts_with('0') && after.len() == 3;
    if may_group && !scaled && is_digits(before) && is_digits(after) {
        return Ok((comma.ok_or(Fault::Ambiguous { comma: mark == "," })?, false));
    }
    Ok((mark == ",", true))
}

/// A degree: a number from 0 to 1, a percentage or a truth value.
pub(super) fn degree(text: &str) -> Option<f64> {
    let (digits, scale) = text.strip_suffix('%').map_or((text, 1.0), |digits| (digits, 100.0));
    // No degree has thousands.
    let number = read(digits, Some(digits.contains(','))).ok().and_then(|it| it.0.parse().ok());
    let degree = number.map(|number: f64| number / scale).or_else(|| truth(text).map(f64::from));
    degree.filter(|degree| (0.0..=1.0).contains(degree))
}

/// A truth value, also as a spreadsheet in German, French or Spanish saves it.
pub(super) fn truth(text: &str) -> Option<bool> {
    match &*text.to_lowercase() {
        "true" | "t" | "1" | "yes" | "y" | "x" | "on" | "wahr" | "ja" | "vrai" | "oui"
        | "verdadero" | "sí" => Some(true),
        "false" | "f" | "0" | "no" | "n" | "off" | "falsch" | "nein" | "faux" | "non" | "falso" => {
            Some(false)
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_spelling_gives_its_number() {
        #[rustfmt::skip]
        let cases = [
            ("12", "12"), ("-1.5", "-1.5"), ("1,5", "1.5"), ("0,125", "0.125"), ("+3", "3"),
            ("1,234.5", "1234.5"), ("1.234,5", "1234.5"), ("1.234.567", "1234567"),
            ("1 234,567", "1234.567"), ("1'234", "1234"), ("12,34,567", "1234567"),
            ("−2", "-2"), ("($1,200.00)", "-1200.00"), ("80 €", "80"), ("－８．２", "-8.2"), ("1,5e+03", "1.5E3"),
        ];
        for (text, number) in cases {
            assert_eq!(read(text, None).unwrap().0, number, "{text}");
        }
    }

    #[test]
    fn three_digits_after_one_mark_need_a_convention() {
        assert_eq!(read("1,234", None), Err(Fault::Ambiguous { comma: true }));
        assert_eq!(read("1.234", None), Err(Fault::Ambiguous { comma: false }));
        assert_eq!(read("1.234", Some(true)).unwrap().0, "1234");
        assert_eq!(read("1,234", Some(true)).unwrap().0, "1.234");
    }

    #[test]
    fn what_only_looks_like_a_number_is_none() {
        for text in
            ["", "-", ".", "1.2.3", "1,2,3", "12 5", "1e", "e5", "12 kg", "1-2", "5%", "inf"]
        {
            assert_eq!(read(text, Some(false)), Err(Fault::NoNumber), "{text}");
        }
    }
}
