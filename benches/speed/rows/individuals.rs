//! Retrieval and realisation over many generated individuals.

use super::{Bench, greatest};
use crate::Result;
use crate::answers::{Answers, expect_degree, local};
use crate::generate::travel::Travel;
use crate::process::Measurement;
use crate::report::{Outcome, Table, cost, duration, factor};
use fzowl::kb::Logic;

/// Its degree depends on graded links, and on two fuzzy datatypes at their other end.
const RANKED: &str = "BargainHunter";
const TOP: usize = 10;
const TARGET_SIZE: u32 = 100_000;

type Expected = [(String, &'static str, f64)];

impl Bench<'_> {
    pub(super) fn individuals(&self, table: &mut Table) -> Result<Outcome> {
        table.header(&["Individuals", "Logic", "Command", "fzowl", "Exact"]);
        let query = format!("query --class {RANKED} --top {TOP}");
        let mut sizes = Vec::new();
        for &size in &self.settings.individuals {
            let travel = Travel::new(size, self.settings.seed);
            let file = travel.write(&self.timer.scratch)?;
            let mut costs = Vec::new();
            for logic in [Logic::Zadeh, Logic::Lukasiewicz] {
                let expected = travel.expected(logic);
                let checks: [fn(&Answers, &Expected) -> Result<()>; 2] =
                    [check_ranking, check_memberships];
                for (words, check) in [query.as_str(), "classify"].into_iter().zip(checks) {
                    let run = self.fzowl(&format!("{words} --logic {}", logic.name()), &file)?;
                    let (exact, check) = run.check(|answers| check(answers, &expected));
                    table.line(
                        &[
                            size.to_string(),
                            logic.to_string(),
                            format!("`{words}`"),
                            cost(run.cost),
                            exact,
                        ],
                        check,
                    );
                    costs.push(run.cost);
                }
            }
            sizes.push((size, costs));
        }
        Ok(outcome(&sizes))
    }
}

/// Takes the worst of the commands and logics.
fn outcome(sizes: &[(u32, Vec<Measurement>)]) -> Outcome {
    let (mut figures, mut met) = (Vec::new(), true);
    for (size, costs) in sizes {
        let seconds = greatest(costs.iter().map(|cost| cost.seconds));
        let megabytes = greatest(costs.iter().map(|cost| cost.megabytes));
        let mut figure = format!("{size}: {}, {megabytes:.0} MB", duration(seconds));
        met &= *size != TARGET_SIZE || (seconds < 5.0 && megabytes < 1000.0);
        if let Some((_, tenth)) = sizes.iter().find(|(smaller, _)| smaller * 10 == *size) {
            let growth = |of: fn(&Measurement) -> f64| {
                greatest(costs.iter().zip(tenth).map(|(a, b)| of(a) / of(b)))
            };
            let (time, memory) = (growth(|cost| cost.seconds), growth(|cost| cost.megabytes));
            figure += &format!(" ({} and {} those of a tenth)", factor(time), factor(memory));
            met &= time.max(memory) <= 12.0;
        }
        figures.push(figure);
    }
    let has_target = sizes.iter().any(|(size, _)| *size == TARGET_SIZE);
    Outcome { measured: figures.join("; "), met: (has_target || !met).then_some(met) }
}

fn check_memberships(answers: &Answers, expected: &Expected) -> Result<()> {
    let degrees = answers.degrees();
    expected.iter().try_for_each(|(individual, class, degree)| {
        let pair = (individual.as_str(), *class);
        expect_degree(pair, degrees.get(&pair), *degree)
    })
}

/// Ties may fall either way, so each row must have its own degree, and that of its rank.
fn check_ranking(answers: &Answers, expected: &Expected) -> Result<()> {
    let mut ranking: Vec<_> = expected.iter().filter(|row| row.1 == RANKED).collect();
    ranking.sort_by(|first, second| second.2.total_cmp(&first.2));
    for (rank, (.., best)) in ranking.iter().take(TOP).enumerate().filter(|(_, row)| row.2 > 0.0) {
        let row = answers.results.get(rank).ok_or("too few results")?;
        let name = local(&row.subject);
        let own = ranking.iter().find(|row| row.0 == name).map_or(0.0, |row| row.2);
        expect_degree((name, RANKED), Some(&row.degree), own)?;
        expect_degree((&format!("rank {}", rank + 1), RANKED), Some(&row.degree), *best)?;
    }
    Ok(())
}
