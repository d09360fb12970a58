//! The arithmetic of a step, as it would be written by hand.

use crate::owl::manchester::phrase::sign;
use crate::services::Bounds;
use crate::services::explain::{Formula, Side, Stage, mean};
use crate::services::rounded::{Rounded, degree_text};

/// A share with more terms is shown as its two sums.
const MOST_TERMS: usize = 6;

/// Three decimals are enough to follow the steps, unless they would make a degree look like 0 or 1.
pub(super) fn brief(degree: f64) -> String {
    let short = (degree * 1e3).round() / 1e3;
    Rounded::nearest(if short.fract() == 0.0 { degree } else { short }).to_string()
}

pub(super) fn brief_bounds(bounds: Bounds) -> String {
    bounds.exact().map_or_else(|| degree_text(bounds), brief)
}

/// As [`brief_bounds`], for a number that need not be a degree.
pub(super) fn brief_range(bounds: Bounds) -> String {
    let ends = || format!("({} to {})", Rounded::lower(bounds), Rounded::upper(bounds));
    bounds.exact().map_or_else(ends, brief)
}

/// A value becomes each degree in turn.
pub(super) fn chain(start: String, stages: &[Stage]) -> String {
    stages.iter().fold(start, |text, (name, it)| format!("{text} → {name} {}", brief_bounds(*it)))
}

/// `None` if there is nothing to work out.
pub(super) fn arithmetic(formula: &Formula) -> Option<String> {
    Some(text(formula)).filter(|it| *it != brief(formula.value()))
}

fn text(formula: &Formula) -> String {
    let list =
        |all: &[Formula], separator| all.iter().map(text).collect::<Vec<_>>().join(separator);
    let sum = |all: &[Formula]| all.iter().map(Formula::value).sum::<f64>();
    match formula {
        Formula::Degree(degree) => brief(*degree),
        Formula::Minimum(all)
        | Formula::Maximum(all)
        | Formula::BoundedSum(all)
        | Formula::BoundedDifference(all)
            if all.len() < 2 =>
        {
            all.first().map_or_else(|| brief(formula.value()), text)
        }
        Formula::Minimum(all) => format!("min({})", list(all, ", ")),
        Formula::Maximum(all) => format!("max({})", list(all, ", ")),
        Formula::BoundedSum(all) if Rounded::nearest(sum(all)).0 > 1.0 => {
            format!("min(1, {})", list(all, " + "))
        }
        Formula::BoundedSum(all) => list(all, " + "),
        Formula::BoundedDifference(all) => {
            let difference = format!("{} − {}", list(all, " + "), all.len() - 1);
            let is_cut = Rounded::nearest(sum(all)).0 < (all.len() - 1) as f64;
            if is_cut { format!("max(0, {difference})") } else { difference }
        }
        Formula::Product(weight, operand) => format!("{} × {}", brief(*weight), enclosed(operand)),
        Formula::Complement(operand) => format!("1 − {}", enclosed(operand)),
        Formula::Ceiling(operand) => format!("⌈{}⌉", text(operand)),
        Formula::Applied(name, argument, _) => format!("{name}({})", brief(*argument)),
        Formula::Provided(degree, (x, comparison, y)) => {
            let (x, y) = (Rounded::nearest(*x), Rounded::nearest(*y));
            format!("{}, as {x} {} {y}", brief(*degree), sign(*comparison))
        }
        Formula::Quantified { name, side, shares, .. } => match &shares[..] {
            [only] => format!("{name}({}) = {name}({})", quotient(only), brief(mean(only))),
            _ => {
                let ends =
                    shares.iter().map(|it| format!("{} = {}", quotient(it), brief(mean(it))));
                let extreme = if *side == Side::Lower { "least" } else { "greatest" };
                format!("the {extreme} of {name} from {}", ends.collect::<Vec<_>>().join(" to "))
            }
        },
    }
}

/// A weighted mean.
fn quotient(terms: &[(f64, f64)]) -> String {
    let term = |&(weight, degree): &(f64, f64)| match weight {
        1.0 => brief(degree),
        _ => format!("{} × {}", brief(weight), brief(degree)),
    };
    let sum = match terms {
        [only] => term(only),
        _ if terms.len() > MOST_TERMS => brief(terms.iter().map(|it| it.0 * it.1).sum()),
        _ => format!("({})", terms.iter().map(term).collect::<Vec<_>>().join(" + ")),
    };
    format!("{sum} / {}", brief(terms.iter().map(|it| it.0).sum()))
}

fn enclosed(formula: &Formula) -> String {
    if let Formula::Degree(_) = formula { text(formula) } else { format!("({})", text(formula)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cut_is_shown_only_where_it_takes_effect() {
        let shown =
            |make: fn(Vec<Formula>) -> Formula, x: f64| text(&make(vec![x.into(), 0.6.into()]));
        assert_eq!(shown(Formula::BoundedDifference, 0.7), "0.7 + 0.6 − 1");
        assert_eq!(shown(Formula::BoundedDifference, 0.2), "max(0, 0.2 + 0.6 − 1)");
        assert_eq!(shown(Formula::BoundedSum, 0.4), "0.4 + 0.6");
        assert_eq!(shown(Formula::BoundedSum, 0.7), "min(1, 0.7 + 0.6)");
    }

    #[test]
    fn a_degree_near_an_end_keeps_its_decimals() {
        assert_eq!([2.0 / 3.0, 0.9999, 0.0002].map(brief), ["0.667", "0.9999", "0.0002"]);
    }
}
