//! The cells of truth values, binary data, and the datatypes that have few facets or none.

use super::{Builder, Series};
use crate::kb::{Value, ValueSpace, XSD, is_unknown_datatype};
use crate::limits::work;
use crate::normalise::ValueSet;
use base64::prelude::{BASE64_STANDARD, Engine};
use indexmap::IndexSet;

type Form = fn(u64) -> String;

/// Canonical forms of some values of a datatype, and how many each function has.
fn forms(datatype: &str) -> Vec<(u64, Form)> {
    const ENDLESS: u64 = u64::MAX;
    match datatype.strip_prefix(XSD).unwrap_or_default() {
        "duration" => vec![
            (ENDLESS, |n| format!("P{}D", n + 1)),
            (ENDLESS, |n| format!("P{}Y", n + 1)),
            (ENDLESS, |n| format!("P1Y{}D", n + 1)),
            (ENDLESS, |n| format!("-P{}D", n + 1)),
            (ENDLESS, |n| format!("-P{}Y", n + 1)),
            (1, |_| "PT0S".into()),
        ],
        "time" => vec![(24, |n| format!("{n:02}:00:00")), (ENDLESS, |n| format!("12:00:00.{n}1"))],
        "gYear" => vec![(ENDLESS, |n| format!("{:04}", n + 1))],
        "gYearMonth" => vec![(ENDLESS, |n| format!("{:04}-01", n + 1))],
        "gMonth" => vec![(12, |n| format!("--{:02}", n + 1))],
        "gMonthDay" => vec![(12 * 28, |n| format!("--{:02}-{:02}", n / 28 + 1, n % 28 + 1))],
        "gDay" => vec![(31, |n| format!("---{:02}", n + 1))],
        "QName" => vec![(ENDLESS, |n| format!("n{n}"))],
        _ => vec![(ENDLESS, |n| n.to_string())],
    }
}

impl Builder<'_> {
    pub(super) fn others(&mut self) {
        for truth in [false, true] {
            self.add(Series::one(Value::Boolean(truth)));
        }
        self.add_listed();
        // A literal of an unknown datatype may yet be listed, and must not be ruled out before.
        for set in self.sets() {
            if let ValueSet::Space(ValueSpace::Other(datatype)) = set
                && is_unknown_datatype(datatype)
            {
                let degrees = self.row(0.0, |other| (other == set).then_some(1.0));
                self.add_with(degrees, Series::unexamined());
            }
        }
        for datatype in self.datatypes() {
            match datatype.strip_prefix(XSD) {
                Some("hexBinary") => self.binary(&datatype, |bytes| {
                    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
                }),
                Some("base64Binary") => {
                    self.binary(&datatype, |bytes| BASE64_STANDARD.encode(bytes))
                }
                Some("anyURI") => {}
                _ => self.plain_datatype(&datatype),
            }
        }
    }

    /// The known datatypes of [`Value::Other`] that some set mentions, and the empty name, which
    /// stands for all the rest.
    fn datatypes(&self) -> IndexSet<String> {
        let mentioned = self.sets().filter_map(|set| match set {
            ValueSet::Space(ValueSpace::Other(datatype))
            | ValueSet::Length(ValueSpace::Other(datatype), ..) => Some(&**datatype),
            ValueSet::Compare(_, Value::Other(other)) => Some(&*other.0),
            _ => None,
        });
        let known = mentioned.filter(|it| !it.starts_with('@') && !is_unknown_datatype(it));
        let general = |it: &str| {
            if it.ends_with("Duration") { [XSD, "duration"].concat() } else { it.into() }
        };
        known.chain([""]).map(general).collect()
    }

    fn plain_datatype(&mut self, datatype: &str) {
        let space = ValueSpace::Other(datatype.into());
        let is_bound =
            |set: &ValueSet| matches!(set, ValueSet::Compare(_, it) if space.contains(it));
        let is_bounded = self.bounds().any(|bound| space.contains(bound));
        for (count, form) in forms(datatype) {
            let datatype = datatype.to_owned();
            let series = Series::new(count, move |index| Value::other(&*datatype, form(index)));
            let example = (series.nth)(0);
            if is_bounded {
                // Their orders are partial, so we only try values near both ends.
                let mut tried = vec![0, count.min(9999) - 1];
                tried.dedup();
                tried.into_iter().for_each(|index| self.add(Series::one((series.nth)(index))));
            } else {
                self.add(series);
            }
            // A finite series leaves out the values with a time zone.
            if is_bounded || (count > 1 && count < u64::MAX) {
                self.add_unexamined(|set| set.degree(&example).filter(|_| !is_bound(set)));
            }
        }
    }

    /// The stretches of lengths that the facets on a space do not tell apart, with both ends.
    pub(super) fn lengths(&self, space: &ValueSpace) -> Vec<(u64, u64)> {
        let mut cuts = vec![0, u64::MAX];
        for set in self.sets() {
            if let ValueSet::Length(own, _, length) = set
                && own == space
            {
                cuts.extend([u64::from(*length), u64::from(*length) + 1]);
            }
        }
        cuts.sort_unstable();
        cuts.dedup();
        cuts.array_windows().map(|&[least, next]| (least, next - 1)).collect()
    }

    /// Adds the values of a length, of the kind of `example`, as far as length decides about them.
    pub(super) fn add_unexamined_length(&mut self, example: &Value, length: u64) {
        self.add_unexamined(|set| match set {
            ValueSet::Length(space, op, bound) if space.contains(example) => {
                Some(op.holds(length.cmp(&(*bound).into())).into())
            }
            ValueSet::Pattern(space, _) if space.contains(example) => None,
            ValueSet::Language(_) if ValueSpace::TaggedString.contains(example) => None,
            ValueSet::Compare(_, bound) if example.compare(bound).is_some() => None,
            _ => set.degree(example),
        });
    }

    fn binary(&mut self, datatype: &str, encode: fn(&[u8]) -> String) {
        let with_length = |length: u64| 256u64.saturating_pow(length.min(8) as u32);
        for (least, greatest) in self.lengths(&ValueSpace::Other(datatype.into())) {
            if least > work::LONGEST_EXAMPLE.into() {
                self.add_unexamined_length(&Value::other(datatype, ""), least);
                continue;
            }
            let count = (least..=greatest).take(9).map(with_length).fold(0, u64::saturating_add);
            let datatype = datatype.to_owned();
            self.add(Series::new(count, move |mut index| {
                let mut length = least;
                while index >= with_length(length) {
                    index -= with_length(length);
                    length += 1;
                }
                let mut bytes = index.to_le_bytes().to_vec();
                bytes.resize(length as usize, 0);
                Value::other(&*datatype, encode(&bytes))
            }));
        }
    }
}
