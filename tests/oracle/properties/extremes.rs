//! The ranges of variables and of defuzzified features, against questions about degrees.

use super::{Trial, Verdict, ensure, in_time};
use crate::case::Case;
use crate::show::show;
use fzowl::kb::*;
use fzowl::{Extremes, Question, Reasoner};

pub fn enclose_just_the_possible_values(case: &Case, trial: &mut Trial) -> Verdict {
    let reasoner = case.reasoner();
    if reasoner.is_consistent() != Some(true) {
        return Ok(());
    }
    for variable in case.all() {
        variable_range(case, &reasoner, variable, trial)?;
    }
    for question in &case.questions {
        if let Question::Instance(a, concept) = question {
            for feature in case.all().into_iter().filter(|&property| case.is_feature(property)) {
                maxima(case, &reasoner, (*a, concept), feature, trial)?;
            }
        }
    }
    in_time(&reasoner)
}

fn variable_range(
    case: &Case,
    reasoner: &Reasoner,
    variable: VariableId,
    trial: &mut Trial,
) -> Verdict {
    let range = reasoner.variable(variable)?;
    trial.decided |= range.exact;
    let possible = |op, bound: f64| {
        let mut difference = LinearExpression::default();
        difference.terms.push((1.0, Quantity::Variable(variable)));
        difference.constant = -bound.clamp(-1e3, 1e3);
        let mut constrained = case.clone();
        constrained.axioms.push((Axiom::Constraint(difference, op), 1.0));
        constrained.reasoner().is_consistent()
    };
    for (op, end, outwards) in
        [(Comparison::AtMost, range.least, -1e-3), (Comparison::AtLeast, range.greatest, 1e-3)]
    {
        let beyond = end.is_finite() && possible(op, end + outwards) == Some(true);
        let short = range.exact && possible(op, end - outwards) == Some(false);
        ensure!(
            !beyond && !short,
            "variable differs",
            "{} has {range:?}, wrong at {end}",
            show(&variable)
        );
    }
    Ok(())
}

fn maxima(
    case: &Case,
    reasoner: &Reasoner,
    (a, concept): (IndividualId, &Concept),
    feature: DataPropertyId,
    trial: &mut Trial,
) -> Verdict {
    let best = reasoner.max_degree(&Question::Instance(a, concept.clone()))?;
    let Some(best) = best.exact().filter(|&best| best > 0.0) else { return Ok(()) };
    let found = reasoner.defuzzify(a, concept, feature)?;
    let best_within = |from: f64, to: f64| {
        let within =
            Concept::data_some(feature, DataRange::Fuzzy(MembershipFunction::Crisp(from, to)));
        reasoner.max_degree(&Question::Instance(a, Concept::and([concept.clone(), within])))
    };
    let mut numbers: Vec<_> = (case.values.iter())
        .filter_map(|value| if let Value::Number(x) = value { Some(*x) } else { None })
        .collect();
    numbers.sort_by(f64::total_cmp);
    numbers.dedup();
    let margin = numbers.windows(2).map(|pair| pair[1] - pair[0]).fold(f64::MAX, f64::min) / 2.0;
    let asked = || format!("{} has {found:?}", show(&(a, concept, feature)));
    let encloses =
        |x| found.is_some_and(|at| (at.least - margin..=at.greatest + margin).contains(&x));
    for &x in numbers.iter().skip(case.seed as usize % 5).step_by(5).filter(|&&x| !encloses(x)) {
        ensure!(
            best_within(x, x)?.lower < best - 1e-9,
            "maximum left out",
            "{}, but {x} is as good",
            asked()
        );
    }
    if let Some(Extremes { least, greatest, exact: true, .. }) = found {
        trial.decided = true;
        for end in [least, greatest].into_iter().filter(|end| end.is_finite()) {
            let there = best_within(end - margin, end + margin)?;
            ensure!(
                there.upper > best - 1e-4,
                "no maximum",
                "{}, but {end} gives {there:?}",
                asked()
            );
        }
    }
    Ok(())
}
