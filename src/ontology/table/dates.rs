//! Dates and times as people write them.

use regex::Regex;
use std::sync::LazyLock;

const MONTHS: &str =
    "january february march april may june july august september october november december";
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday";
const NO_DATE: &str = "is no date";

/// A date, and a time if there is one, as XML Schema writes them. They may not exist.
#[derive(Debug, PartialEq)]
pub(super) struct Moment {
    pub date: String,
    pub time: Option<String>,
    /// Whether the day stands before the month, if the spelling could have either and shows which.
    pub day_first: Option<bool>,
}

/// Reads a moment, or says what is wrong with the text. `day_first` decides only where the spelling
/// does not.
pub(super) fn read(text: &str, day_first: Option<bool>) -> Result<Moment, &'static str> {
    let text = text.to_ascii_lowercase();
    let hour = text
        .find(':')
        .map(|colon| text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let (date, time) = text.split_at(hour.unwrap_or(text.len()));
    let time = hour.map(|_| read_time(time).ok_or("has no valid time")).transpose()?;
    let words = date.split(|c: char| !c.is_alphanumeric());
    let words: Vec<&str> = words
        .filter(|word| !matches!(*word, "" | "of" | "at") && named(word, WEEKDAYS).is_none())
        .collect();
    let (year, month, day, shown) = match words[..] {
        [all] if all.len() == 8 && all.is_ascii() => {
            (&all[..4], number(&all[4..6])?, number(&all[6..])?, None)
        }
        [year, month, day] if year.len() == 4 && year.parse::<u16>().is_ok() => {
            (year, named(month, MONTHS).map_or_else(|| number(month), Ok)?, number(day)?, None)
        }
        [first, second, year] => match (named(first, MONTHS), named(second, MONTHS)) {
            (Some(month), _) => (year, month, number(second)?, None),
            (_, Some(month)) => (year, month, number(first)?, None),
            _ => {
                let (first, second) = (number(first)?, number(second)?);
                let shown = (first.max(second) > 12).then_some(first > 12);
                // No country writes the month first with points.
                let plain = (first == second || date.contains('.')).then_some(true);
                let order = shown.or(day_first).or(plain).ok_or(
                    "may have its day or its month first; give --dates dmy or --dates mdy",
                )?;
                if order { (year, second, first, shown) } else { (year, first, second, shown) }
            }
        },
        _ => return Err(NO_DATE),
    };
    match number(year)? {
        0..100 if year.len() == 2 => Err("does not say its century; write the year in full"),
        year => {
            Ok(Moment { date: format!("{year:04}-{month:02}-{day:02}"), time, day_first: shown })
        }
    }
}

/// The number, counted from 1, of the name that a word of three letters or more begins.
fn named(word: &str, names: &str) -> Option<u32> {
    let position = names.split(' ').position(|name| word.len() >= 3 && name.starts_with(word));
    position.map(|position| position as u32 + 1)
}

/// A number, also as an ordinal or before the `T` of a time.
fn number(word: &str) -> Result<u32, &'static str> {
    let bare = ["st", "nd", "rd", "th", "t"].iter().find_map(|end| word.strip_suffix(end));
    bare.unwrap_or(word).parse().map_err(|_| NO_DATE)
}

fn read_time(text: &str) -> Option<String> {
    static TIME: LazyLock<Regex> = LazyLock::new(|| {
        let clock = r"([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}(?:[.,][0-9]+)?))?\s*(?:([ap])\.?m\.?)?";
        let zone = r"(z|utc|gmt)?(?:([+-][0-9]{2}):?([0-9]{2})?)?";
        Regex::new(&format!(r"^{clock}\s*{zone}$")).expect("the pattern is valid")
    });
    let parts = TIME.captures(text)?;
    let part = |number| parts.get(number).map(|part| part.as_str());
    let hour = match (part(1)?.parse::<u32>().ok()?, part(4)) {
        (hour, None) => hour,
        (hour @ 1..=12, Some(half)) => hour % 12 + if half == "p" { 12 } else { 0 },
        _ => return None,
    };
    let zone = match part(6) {
        Some(hours) => format!("{hours}:{}", part(7).unwrap_or("00")),
        None => part(5).map_or("", |_| "Z").into(),
    };
    Some(format!("{hour:02}:{}:{}{zone}", part(2)?, part(3).unwrap_or("00").replace(',', ".")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_spelling_gives_its_day() {
        #[rustfmt::skip]
        let spellings = [
            "2024-03-15", "2024/3/15", "20240315", "15.03.2024", "15/03/2024", "3/15/2024",
            "15 March 2024", "Mar 15, 2024", "15-MAR-2024", "Friday, March 15th, 2024",
        ];
        for text in spellings {
            assert_eq!(read(text, None).unwrap().date, "2024-03-15", "{text}");
        }
    }

    #[test]
    fn each_spelling_gives_its_time() {
        let time = |text| read(text, None).unwrap().time.unwrap();
        assert_eq!(time("2024-03-15T14:30:05Z"), "14:30:05Z");
        assert_eq!(time("3/15/2024 2:30 PM"), "14:30:00");
        assert_eq!(time("15.03.2024 12:05 am +0100"), "00:05:00+01:00");
    }

    #[test]
    fn what_is_open_is_not_guessed() {
        assert!(read("01/02/2024", None).unwrap_err().contains("--dates"));
        assert_eq!(read("01/02/2024", Some(false)).unwrap().date, "2024-01-02");
        assert!(read("15/03/24", None).unwrap_err().contains("century"));
        assert_eq!(read("45366", None), Err(NO_DATE));
    }
}
