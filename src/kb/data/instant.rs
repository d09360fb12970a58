//! Instants of any precision, with or without a time zone.

use super::Value;
use super::number::order;
use num_bigint::BigInt;
use num_traits::Signed;
use std::cmp::Ordering;
use std::sync::Arc;

/// A value of `xsd:dateTime`. One moment in two time zones is two values, which are level.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Instant {
    /// The number of seconds from 1970-01-01T00:00:00Z; with no zone, as if it were UTC.
    pub(crate) seconds: Value,
    /// Minutes east of UTC.
    pub(crate) zone: Option<i16>,
}

impl Instant {
    /// The minutes by which a zone can differ from UTC.
    pub(crate) const FARTHEST_ZONE: i16 = 14 * 60;

    /// An instant with no zone is before or after one with a zone only if it is so in every zone.
    pub(super) fn compare(&self, other: &Self) -> Option<Ordering> {
        if self.zone.is_some() != other.zone.is_some() {
            let distance = (self.seconds.ratio()? - other.seconds.ratio()?).abs();
            let doubt = BigInt::from(Self::FARTHEST_ZONE) * BigInt::from(60);
            if order(&distance, &doubt.into()).is_le() {
                return None;
            }
        }
        self.seconds.compare(&other.seconds)
    }
}

impl Value {
    pub(crate) fn instant(seconds: Self, zone: Option<i16>) -> Self {
        match (seconds, zone) {
            (Self::Number(seconds), Some(0)) => Self::DateTime(seconds),
            (seconds, zone) => Self::Instant(Arc::new(Instant { seconds, zone })),
        }
    }

    pub(crate) fn to_instant(&self) -> Option<Instant> {
        match self {
            Self::DateTime(at) => Some(Instant { seconds: Self::Number(*at), zone: Some(0) }),
            Self::Instant(instant) => Some(Instant::clone(instant)),
            _ => None,
        }
    }
}
