//! The lexical forms of instants and days.

use crate::kb::{Instant, Value};
use num_traits::ToPrimitive;
use oxsdatatypes::{Date, DateTime, DayTimeDuration, Double, TimezoneOffset};

pub(super) const DAY: f64 = 86_400.0;

fn epoch() -> Option<DateTime> {
    "1970-01-01T00:00:00Z".parse().ok()
}

fn seconds_of(duration: DayTimeDuration) -> f64 {
    Double::from(duration.as_seconds()).into()
}

/// The whole seconds from the epoch; with no zone, as if it were UTC.
fn seconds(instant: DateTime) -> Option<f64> {
    let zoned = instant.adjust(instant.timezone_offset().or(Some(TimezoneOffset::UTC)))?;
    let seconds = seconds_of(zoned.checked_sub(epoch()?)?).round();
    // Beyond some thirty million years, a double no longer tells seconds apart.
    (seconds.abs() < 1e15).then_some(seconds)
}

/// The fraction of a second is set aside, since the library keeps only 18 of its digits.
pub(super) fn instant(text: &str) -> Option<Value> {
    let (start, rest) = text.split_once('.').unwrap_or((text, ""));
    let (fraction, zone) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
    let ends_in_seconds = start.len() > 9 && start.as_bytes()[start.len() - 9] == b'T';
    if start != text && (fraction.is_empty() || !ends_in_seconds) {
        return None;
    }
    let whole: DateTime = [start, zone].concat().parse().ok()?;
    let mut seconds = Value::Number(seconds(whole)?);
    if fraction.bytes().any(|digit| digit != b'0') {
        let fraction = Value::decimal(&format!("0.{fraction}"))?;
        seconds = Value::of_ratio(seconds.ratio()? + fraction.ratio()?);
    }
    Some(Value::instant(seconds, whole.timezone().map(|it| (seconds_of(it) / 60.0).round() as i16)))
}

/// An instant with a space for the `T`, or with no time.
pub(super) fn loose_instant(text: &str) -> Option<Value> {
    instant(&text.replacen(' ', "T", 1)).or_else(|| Some(midnight(days(text)?)))
}

/// The start of a day, with no zone.
pub(super) fn midnight(days: f64) -> Value {
    Value::instant(Value::Number(days * DAY), None)
}

pub(super) fn days(text: &str) -> Option<f64> {
    let local = text.parse::<Date>().ok()?.adjust(None)?;
    Some(seconds(local.try_into().ok()?)? / DAY)
}

/// The date and time, with no zone, so many whole seconds after the epoch.
fn clock(seconds: i64) -> Option<String> {
    let instant = epoch()?.checked_add_day_time_duration(DayTimeDuration::new(seconds))?;
    Some(instant.to_string().trim_end_matches('Z').into())
}

pub(super) fn instant_form(Instant { seconds, zone }: &Instant) -> Option<String> {
    let seconds = seconds.ratio()?;
    let local = seconds.floor().to_i64()?.checked_add(i64::from(zone.unwrap_or(0)) * 60)?;
    let fraction = super::lexical_form(&Value::of_ratio(&seconds - seconds.floor())).0;
    let zone = match *zone {
        None => String::new(),
        Some(0) => "Z".into(),
        Some(east) => {
            let sign = if east < 0 { '-' } else { '+' };
            format!("{sign}{:02}:{:02}", east.abs() / 60, east.abs() % 60)
        }
    };
    Some([&clock(local)?, fraction.trim_start_matches('0'), &zone].concat())
}

pub(super) fn day_form(days: f64) -> Option<String> {
    Some(clock((days * DAY).floor() as i64)?.split('T').next()?.into())
}
