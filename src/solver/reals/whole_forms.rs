//! Sums of whole unknowns with whole coefficients, to branch on.

use super::number::{DeltaRational, Rational};
use super::simplex::{self, LinearForm};
use super::system::{Row, System};
use num_traits::{One, Signed, Zero};
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) struct WholeForm {
    pub form: LinearForm,
    /// The greatest whole value that its row allows, if the row allows a fraction more.
    pub rounded: Option<Rational>,
}

impl System {
    /// Those of the rows come first: x − y shows at once that no whole x lies between y and y + 1,
    /// which x and y alone never would.
    pub(super) fn whole_forms(&self, shortfall: &Rational) -> Vec<WholeForm> {
        let wholes = || self.integralities.iter().filter(|it| it.whole).map(|it| it.unknown);
        if wholes().next().is_none() {
            return Vec::new();
        }
        // A row may name an unknown through another that equals it.
        let equal = self.equal_unknowns();
        let whole_of: FxHashMap<_, _> = wholes().map(|x| (equal.find(x), x)).collect();
        let fixed: FxHashMap<_, _> =
            self.fixed_unknowns().map(|(x, at)| (equal.find(x), at)).collect();
        let of_row = |row: &Row| {
            let (mut form, mut bound) = (LinearForm::new(), Some(row.bound(shortfall)));
            for (&unknown, a) in &row.form {
                let unknown = equal.find(unknown);
                match (whole_of.get(&unknown), fixed.get(&unknown), &mut bound) {
                    (Some(&whole), ..) => simplex::add(&mut form, whole, a.clone()),
                    (None, Some(value), Some(bound)) => bound.standard -= a * value,
                    _ => bound = None,
                }
            }
            let divisor = form.values().map(Rational::abs).reduce(common_divisor)?;
            form.values_mut().for_each(|a| *a /= &divisor);
            let bound = bound.map(|it| it.lead_over(&DeltaRational::default(), &divisor));
            let rounded = bound.filter(|it| !it.is_whole()).map(|it| it.floor());
            (form.len() > 1 || rounded.is_some()).then_some(WholeForm { form, rounded })
        };
        let single =
            |x| WholeForm { form: LinearForm::from([(x, Rational::one())]), rounded: None };
        self.rows.iter().filter_map(of_row).chain(wholes().map(single)).collect()
    }

    fn equal_unknowns(&self) -> UnionFind<usize> {
        let at_most = |row: &Row| match Vec::from_iter(&row.form)[..] {
            [(&x, a), (&y, b)] if row.constant.is_zero() && (a + b).is_zero() => {
                Some(if a.is_positive() { (x, y) } else { (y, x) })
            }
            _ => None,
        };
        let orders: FxHashSet<(usize, usize)> = self.rows.iter().filter_map(at_most).collect();
        let mut equal = UnionFind::new(self.unknowns.len());
        for &(x, y) in orders.iter().filter(|&&(x, y)| orders.contains(&(y, x))) {
            equal.union(x, y);
        }
        equal
    }

    /// The unknowns that have one number as both their bounds.
    fn fixed_unknowns(&self) -> impl Iterator<Item = (usize, Rational)> {
        let end = |row: &Row| match Vec::from_iter(&row.form)[..] {
            [(&x, a)] if row.demand.is_none() => Some((x, -&row.constant / a, a.is_positive())),
            _ => None,
        };
        let (upper, lower): (Vec<_>, Vec<_>) =
            self.rows.iter().filter_map(end).partition(|it| it.2);
        let lower: FxHashSet<_> = lower.into_iter().map(|(x, at, _)| (x, at)).collect();
        upper.into_iter().map(|(x, at, _)| (x, at)).filter(move |it| lower.contains(it))
    }
}

/// The greatest number of which both are whole multiples, by Euclid's algorithm.
fn common_divisor(mut a: Rational, mut b: Rational) -> Rational {
    while !b.is_zero() {
        let rest = &a % &b;
        a = std::mem::replace(&mut b, rest);
    }
    a
}
