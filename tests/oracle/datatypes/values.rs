//! Values of every datatype, and their many spellings.

use fastrand::Rng;
use num_bigint::BigInt;
use num_rational::BigRational as Fraction;
use num_traits::{One, Signed, Zero};
use std::cmp::Ordering;

/// The integer types, each with its least and its greatest value.
pub const INTEGERS: [(&str, Option<i128>, Option<i128>); 13] = [
    ("integer", None, None),
    ("long", Some(-(1 << 63)), Some((1 << 63) - 1)),
    ("int", Some(-(1 << 31)), Some((1 << 31) - 1)),
    ("short", Some(-32768), Some(32767)),
    ("byte", Some(-128), Some(127)),
    ("unsignedLong", Some(0), Some((1 << 64) - 1)),
    ("unsignedInt", Some(0), Some((1 << 32) - 1)),
    ("unsignedShort", Some(0), Some(65535)),
    ("unsignedByte", Some(0), Some(255)),
    ("nonNegativeInteger", Some(0), None),
    ("positiveInteger", Some(1), None),
    ("nonPositiveInteger", None, Some(0)),
    ("negativeInteger", None, Some(-1)),
];

pub const STRINGS: [&str; 7] =
    ["string", "normalizedString", "token", "language", "Name", "NCName", "NMTOKEN"];

/// Each row has the spellings of one XML literal.
const XML: [&[&str]; 3] = [
    &["<a/>", "<a></a>", "<a  ></a >"],
    &["<a x='1' y='2'/>", r#"<a y=\"2\" x=\"1\"></a>"#],
    &["<a>b</a>", "<a>&#98;</a>", "<a><![CDATA[b]]></a>"],
];

const FOURTEEN_HOURS: i64 = 14 * 3600;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Real(Fraction),
    /// By its bits, so that the two zeros differ and NaN is itself.
    Float(u32),
    Double(u64),
    /// Seconds from the start of 10 March 2020, in UTC if it has a zone; and that zone in minutes.
    Time(Fraction, Option<i64>),
    /// With its language, which is empty for a string.
    Text(String, &'static str),
    Uri(String),
    Hex(Vec<u8>),
    Base64(Vec<u8>),
    Boolean(bool),
    Xml(usize),
    /// Months and seconds.
    Duration(u32, u32),
}

pub fn whole(number: i128) -> Fraction {
    Fraction::from_integer(number.into())
}

pub fn is_integer_of(
    number: &Fraction,
    (_, least, most): (&str, Option<i128>, Option<i128>),
) -> bool {
    number.is_integer()
        && least.is_none_or(|it| *number >= whole(it))
        && most.is_none_or(|it| *number <= whole(it))
}

/// Every decimal here has fewer places than this.
pub fn is_decimal(number: &Fraction) -> bool {
    (number * whole(10).pow(400)).is_integer()
}

/// For texts of a, b, 1, colons, hyphens, spaces and tabs.
pub fn is_string_of(text: &str, datatype: &str) -> bool {
    let is_name_token = !text.is_empty() && !text.contains([' ', '\t']);
    let is_name = is_name_token && text.starts_with(['a', 'b', ':']);
    let mut subtags = text.split('-');
    match datatype {
        "string" => true,
        "normalizedString" => !text.contains('\t'),
        "token" => !text.contains('\t') && !text.contains("  ") && text.trim() == text,
        "language" => {
            subtags.clone().all(|it| !it.is_empty() && it.chars().all(char::is_alphanumeric))
                && subtags.next().is_some_and(|it| it.chars().all(char::is_alphabetic))
        }
        "Name" => is_name,
        "NCName" => is_name && !text.contains(':'),
        "NMTOKEN" => is_name_token,
        _ => false,
    }
}

fn decimal(number: &Fraction) -> String {
    let places = (0..).find(|&it| (number * whole(10).pow(it)).is_integer()).unwrap();
    let digits = (number.abs() * whole(10).pow(places)).to_integer().to_string();
    let digits = format!("{digits:0>width$}", width = places as usize + 1);
    let (integer, fraction) = digits.split_at(digits.len() - places as usize);
    let sign = if number.is_negative() { "-" } else { "" };
    format!("{sign}{integer}{}{fraction}", if places > 0 { "." } else { "" })
}

/// A float on the number line, where its type preserves so many digits.
fn on_line(float: impl Into<f64> + std::fmt::LowerExp + Copy, preserved: usize) -> Fraction {
    let (exact, shortest) = (Fraction::from_float(float.into()).unwrap(), format!("{float:e}"));
    let (mantissa, exponent) = shortest.split_once('e').unwrap();
    if exact.is_integer() && mantissa.matches(char::is_numeric).count() > preserved {
        return exact;
    }
    let places = mantissa.split_once('.').map_or(0, |it| it.1.len() as i32);
    let digits: BigInt = mantissa.replace('.', "").parse().unwrap();
    Fraction::from_integer(digits) * whole(10).pow(exponent.parse::<i32>().unwrap() - places)
}

fn spell_float(float: f64, shortest: String, rng: &mut Rng) -> String {
    match float {
        f64::INFINITY => "INF".into(),
        f64::NEG_INFINITY => "-INF".into(),
        _ if float.is_nan() => "NaN".into(),
        _ if rng.bool() => shortest,
        _ => format!("{float:.30E}"),
    }
}

fn spell_real(number: &Fraction, rng: &mut Rng) -> (String, String) {
    let fitting = INTEGERS.into_iter().filter(|&it| is_integer_of(number, it));
    let integer = rng.choice(fitting.collect::<Vec<_>>()).filter(|_| rng.u8(..3) > 0);
    if !is_decimal(number) || rng.u8(..6) == 0 {
        let factor = BigInt::from(rng.u8(1..4));
        let text = format!("{}/{}", number.numer() * &factor, number.denom() * &factor);
        return (text, "owl:rational".into());
    }
    let mut text = decimal(number);
    if number.is_positive() && rng.bool() {
        text.insert_str(0, "+00");
    }
    if integer.is_none() && rng.bool() {
        text.push_str(if number.is_integer() { ".0" } else { "00" });
    }
    (text, format!("xsd:{}", integer.map_or("decimal", |it| it.0)))
}

fn spell_time(seconds: &Fraction, zone: Option<i64>, rng: &mut Rng) -> String {
    let local = seconds + whole((zone.unwrap_or(0) * 60).into());
    let full = i64::try_from(local.floor().to_integer()).unwrap();
    let fraction = &local - local.floor();
    let (mut day, mut time) = (10 + full.div_euclid(86400), full.rem_euclid(86400));
    if time == 0 && fraction.is_zero() && rng.bool() {
        (day, time) = (day - 1, 86400);
    }
    let fraction = decimal(&(fraction + Fraction::one()))[1..].to_owned();
    let zone = match zone {
        None => String::new(),
        Some(0) => rng.choice(["Z", "+00:00", "-00:00"]).unwrap().into(),
        Some(it) => {
            format!("{}{:02}:{:02}", if it < 0 { '-' } else { '+' }, it.abs() / 60, it.abs() % 60)
        }
    };
    let (hours, minutes, seconds) = (time / 3600, time / 60 % 60, time % 60);
    format!("2020-03-{day:02}T{hours:02}:{minutes:02}:{seconds:02}{fraction}{zone}")
}

/// For at most three bytes.
fn base64(bytes: &[u8]) -> String {
    const LETTERS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let bits =
        bytes.iter().zip([16, 8, 0]).map(|(&byte, at)| usize::from(byte) << at).sum::<usize>();
    let letter = |at: usize| {
        if at <= bytes.len() { char::from(LETTERS[bits >> (18 - 6 * at) & 63]) } else { '=' }
    };
    (0..if bytes.is_empty() { 0 } else { 4 }).map(letter).collect()
}

impl Value {
    /// One of the literals for it, in functional syntax.
    pub fn spell(&self, rng: &mut Rng) -> String {
        let xsd = |text: String, datatype: &str| (text, format!("xsd:{datatype}"));
        let (text, datatype) = match self {
            Self::Real(number) => spell_real(number, rng),
            &Self::Float(bits) => {
                let float = f32::from_bits(bits);
                xsd(spell_float(float.into(), format!("{float:e}"), rng), "float")
            }
            &Self::Double(bits) => {
                let double = f64::from_bits(bits);
                xsd(spell_float(double, format!("{double:e}"), rng), "double")
            }
            Self::Time(seconds, zone) => {
                let datatype =
                    if zone.is_some() && rng.bool() { "dateTimeStamp" } else { "dateTime" };
                xsd(spell_time(seconds, *zone, rng), datatype)
            }
            Self::Text(text, language) if rng.u8(..4) == 0 => {
                (format!("{text}@{language}"), "rdf:PlainLiteral".into())
            }
            Self::Text(text, "") => {
                let fitting: Vec<_> =
                    STRINGS.into_iter().filter(|it| is_string_of(text, it)).collect();
                match rng.choice(fitting).unwrap() {
                    "token" => xsd(format!(" {} ", text.replace(' ', "\t ")), "token"),
                    datatype => xsd(text.clone(), datatype),
                }
            }
            Self::Text(text, language) => {
                let tag = if rng.bool() { language.to_uppercase() } else { (*language).into() };
                return format!("\"{text}\"@{tag}");
            }
            Self::Uri(text) => xsd(text.clone(), "anyURI"),
            Self::Hex(bytes) => {
                let text: String = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
                xsd(if rng.bool() { text.to_uppercase() } else { text }, "hexBinary")
            }
            Self::Base64(bytes) => {
                let mut text = base64(bytes);
                if !text.is_empty() && rng.bool() {
                    text.insert(1, ' ');
                }
                xsd(text, "base64Binary")
            }
            &Self::Boolean(it) => {
                xsd(if rng.bool() { it.to_string() } else { u8::from(it).to_string() }, "boolean")
            }
            &Self::Xml(row) => ((*rng.choice(XML[row]).unwrap()).into(), "rdf:XMLLiteral".into()),
            &Self::Duration(months, seconds) => match (months, seconds, rng.u8(..3)) {
                (0, _, 0) => {
                    xsd(format!("PT{}M{}S", seconds / 60, seconds % 60), "dayTimeDuration")
                }
                (_, 0, 0) => xsd(format!("P{months}M"), "yearMonthDuration"),
                (.., 1) => xsd(format!("P{months}MT{seconds}S"), "duration"),
                _ => {
                    let [years, days] = [months / 12, seconds / 86400];
                    xsd(
                        format!("P{years}Y{}M{days}DT{}S", months % 12, seconds % 86400),
                        "duration",
                    )
                }
            },
        };
        format!("\"{text}\"^^{datatype}")
    }

    /// What it stands for with one number line and one time line.
    pub fn numeric(&self) -> Self {
        match *self {
            Self::Float(bits) => Self::Real(on_line(f32::from_bits(bits), 6)),
            Self::Double(bits) => Self::Real(on_line(f64::from_bits(bits), 15)),
            Self::Time(ref seconds, _) => Self::Time(seconds.clone(), Some(0)),
            _ => self.clone(),
        }
    }

    /// How it lies against a bound of its own kind.
    pub fn compare(&self, bound: &Self) -> Option<Ordering> {
        match (self, bound) {
            (Self::Real(a), Self::Real(b)) => Some(a.cmp(b)),
            (&Self::Float(a), &Self::Float(b)) => f32::from_bits(a).partial_cmp(&f32::from_bits(b)),
            (&Self::Double(a), &Self::Double(b)) => {
                f64::from_bits(a).partial_cmp(&f64::from_bits(b))
            }
            (Self::Time(a, own), Self::Time(b, other)) => {
                let is_clear = own.is_some() == other.is_some()
                    || (a - b).abs() > whole(FOURTEEN_HOURS.into());
                is_clear.then(|| a.cmp(b))
            }
            _ => None,
        }
    }

    pub fn length(&self) -> Option<usize> {
        match self {
            Self::Text(text, _) | Self::Uri(text) => Some(text.len()),
            Self::Hex(bytes) | Self::Base64(bytes) => Some(bytes.len()),
            _ => None,
        }
    }
}

/// Draws values that lie close together, so that they are often equal or next to each other.
pub struct Values {
    pub rng: Rng,
    /// The whole number around which numbers lie.
    pub centre: i128,
    /// The float around which those of both types lie.
    float: f32,
    /// Whether floats may be infinite or NaN.
    has_specials: bool,
}

impl Values {
    pub fn new(seed: u64, has_specials: bool) -> Self {
        let mut rng = Rng::with_seed(seed);
        let centres =
            [0, 0, 127, -32768, 1 << 24, 1 << 53, 10i128.pow(18), 1 << 63, 1 << 64, -(1 << 100)];
        let centre = rng.choice(centres).unwrap();
        let edge = if has_specials { f32::MAX } else { 1e-9 };
        let float = rng.choice([centre as f32, centre as f32, 0.1, edge]).unwrap();
        Self { rng, centre, float, has_specials }
    }

    /// The float so many steps from the one in the middle.
    pub fn float_at(&self, steps: i32) -> Value {
        let step = if steps < 0 { f32::next_down } else { f32::next_up };
        Value::Float((0..steps.abs()).fold(self.float, |it, _| step(it)).to_bits())
    }

    pub fn double_at(&self, steps: i32) -> Value {
        let step = if steps < 0 { f64::next_down } else { f64::next_up };
        Value::Double((0..steps.abs()).fold(f64::from(self.float), |it, _| step(it)).to_bits())
    }

    pub fn real(&mut self) -> Value {
        let parts =
            [whole(0), whole(0), whole(0), whole(10).recip(), whole(3).recip(), whole(10).pow(-30)];
        Value::Real(whole(self.centre + self.rng.i128(-2..=2)) + self.rng.choice(parts).unwrap())
    }

    pub fn float(&mut self, is_double: bool) -> Value {
        let (steps, specials) = (self.rng.i32(-2..=2), [f64::NAN, f64::INFINITY, -0.0, 0.0]);
        let special =
            self.rng.choice(specials).filter(|_| self.has_specials && self.rng.u8(..5) == 0);
        match (special, is_double) {
            (Some(it), true) => Value::Double(it.to_bits()),
            (Some(it), false) => Value::Float((it as f32).to_bits()),
            (None, true) => self.double_at(steps),
            (None, false) => self.float_at(steps),
        }
    }

    pub fn time(&mut self) -> Value {
        let seconds = self.rng.choice([0, 0, 3600, FOURTEEN_HOURS, FOURTEEN_HOURS + 1]).unwrap();
        let fraction = if self.rng.u8(..4) == 0 { whole(10).pow(-15) } else { whole(0) };
        let zone = self.rng.choice([None, Some(0), Some(0), Some(60), Some(-330)]).unwrap();
        Value::Time(whole(seconds.into()) + fraction, zone)
    }

    pub fn any(&mut self) -> Value {
        let texts = ["", "a", "b", "ab", "a b", " a", "a\tb", "a:b", "1a", "a-1", "a  b"];
        let text = self.rng.choice(texts).unwrap().to_owned();
        let bytes = self.rng.choice([&[][..], &[10], &[10, 255], &[1, 2, 3]]).unwrap().to_vec();
        match self.rng.u8(..16) {
            0..4 => self.real(),
            kind @ 4..8 => self.float(kind < 6),
            8 | 9 => self.time(),
            10 | 11 => Value::Text(text, self.rng.choice(["", "", "", "en", "en-gb"]).unwrap()),
            12 if self.rng.bool() => Value::Hex(bytes),
            12 => Value::Base64(bytes),
            13 if self.rng.bool() => Value::Boolean(self.rng.bool()),
            13 => Value::Uri(self.rng.choice(["a", "ab", "a:b"]).unwrap().into()),
            14 => Value::Xml(self.rng.usize(..XML.len())),
            _ => {
                let months = self.rng.choice([0, 0, 1, 13]).unwrap();
                Value::Duration(months, self.rng.choice([0, 90, 30 * 86400]).unwrap())
            }
        }
    }
}
