//! Classification of crisp terminologies, and of graded versions of them.

use super::{Bench, greatest};
use crate::Result;
use crate::answers::{Answers, local, read_table};
use crate::generate::{LARGE_TERMINOLOGIES, graded};
use crate::peers::konclude;
use crate::process::{Measurement, Timer};
use crate::recorded::{Pairs, count_and_digest};
use crate::report::{Outcome, Table, cost, duration, factor};
use fzowl::kb::Logic;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

const HIERARCHY: &str = "classify --no-individuals";
/// Konclude needs most of a minute for this one, and it has no target for time.
const HARD: &str = "fmaOwlDlComponent";

/// A crisp ontology with Konclude's recorded classification.
struct Terminology {
    name: String,
    path: PathBuf,
    known: HashMap<String, String>,
}

impl Terminology {
    fn check(&self, answers: &Answers) -> Result<()> {
        let [pairs, digest] = count_and_digest(&answers.inclusions());
        let found = [
            ("pairs", pairs),
            ("unsatisfiable", answers.unsatisfiable.len().to_string()),
            ("digest", digest),
        ];
        match found.iter().find(|(column, value)| self.known[*column] != *value) {
            Some((column, value)) => {
                Err(format!("{column}: {value}, not {}", self.known[*column]).into())
            }
            None => Ok(()),
        }
    }
}

impl Bench<'_> {
    fn terminologies(&self, large_only: bool) -> Result<Vec<Terminology>> {
        let folder = self.settings.corpus()?.join("crisp");
        let wanted = |name: &str| {
            self.settings.includes(name) && (!large_only || LARGE_TERMINOLOGIES.contains(&name))
        };
        let rows = read_table(&folder.join("expected.tsv"))?
            .into_iter()
            .filter(|row| wanted(&row["file"]));
        Ok(rows
            .map(|known| Terminology {
                name: known["file"].clone(),
                path: folder.join(&known["file"]),
                known,
            })
            .collect())
    }

    pub(super) fn konclude(
        &self,
        timer: &Timer,
        task: &[&str],
        file: &Path,
    ) -> Result<Option<Measurement>> {
        if self.settings.no_peers { Ok(None) } else { konclude(timer, task, file) }
    }

    pub(super) fn crisp(&self, table: &mut Table) -> Result<Outcome> {
        let terminologies = self.terminologies(false)?;
        table.header(&["File", "fzowl", "Konclude", "Exact"]);
        let (mut slowest, mut hard) = (0.0_f64, String::new());
        for terminology in terminologies {
            let run = self.fzowl("classify --all", &terminology.path)?;
            let theirs = self.konclude(&self.timer, &["classification"], &terminology.path)?;
            let (exact, check) = run.check(|answers| terminology.check(answers));
            if terminology.name.starts_with(HARD) {
                hard = format!("; FMA {}", cost(run.cost));
            } else {
                slowest = slowest.max(run.cost.seconds);
            }
            table.line(&[terminology.name, cost(run.cost), cost(theirs), exact], check);
        }
        Ok(Outcome {
            measured: format!("slowest {}{hard}", duration(slowest)),
            met: Some(slowest <= 10.0),
        })
    }

    pub(super) fn large(&self, table: &mut Table) -> Result<Outcome> {
        let terminologies = self.terminologies(true)?;
        table.header(&["File", "fzowl", "Konclude", "Faster by", "Exact"]);
        let (mut figures, mut ratios) = (Vec::new(), Vec::new());
        for terminology in terminologies {
            let run = self.fzowl(HIERARCHY, &terminology.path)?;
            let theirs = self.konclude(&self.timer, &["classification"], &terminology.path)?;
            let all = self.ask(&format!("{HIERARCHY} --all"), &terminology.path)?;
            let (exact, check) = all.check(|answers| run.answers().and(terminology.check(answers)));
            let ratio = theirs.map(|theirs| theirs.seconds / run.cost.seconds);
            let against = theirs
                .map_or(String::new(), |theirs| format!(" against {}", duration(theirs.seconds)));
            figures.push(duration(run.cost.seconds) + &against);
            ratios.extend(ratio);
            table.line(
                &[terminology.name, cost(run.cost), cost(theirs), factor(ratio), exact],
                check,
            );
        }
        let met = (!ratios.is_empty()).then(|| ratios.iter().all(|&ratio| ratio >= 1.0));
        Ok(Outcome { measured: figures.join("; "), met })
    }

    pub(super) fn graded(&self, table: &mut Table) -> Result<Outcome> {
        let terminologies = self.terminologies(true)?;
        table.header(&["File", "Graded", "Logic", "fzowl", "Of the crisp time", "Exact"]);
        let (mut ratios, mut least_exact) = (Vec::new(), 100.0);
        for terminology in terminologies {
            let crisp = self.fzowl(HIERARCHY, &terminology.path)?.cost;
            let all = self.ask(&format!("{HIERARCHY} --all"), &terminology.path)?;
            let pairs = all.answers()?.inclusions();
            for thirds in 1..=3 {
                let graded = graded::write(
                    &terminology.path,
                    thirds,
                    self.settings.seed,
                    &self.timer.scratch,
                )?;
                for logic in [Logic::Zadeh, Logic::Lukasiewicz, Logic::Goedel] {
                    let words = format!("{HIERARCHY} --logic {}", logic.name());
                    let run = self.fzowl(&words, &graded.path)?;
                    let (exact, check) =
                        self.ask(&format!("{words} --all"), &graded.path)?.check(|answers| {
                            run.answers()?;
                            least_exact = answers.exact_percent().min(least_exact);
                            check_graded(answers, &pairs, &[], &graded.told)?;
                            // With no negation, a crisp pair keeps the least degree in its proof.
                            let listed = answers.subsumptions().count();
                            if logic == Logic::Goedel && listed != pairs.len() {
                                return Err(format!("{listed} pairs of {}", pairs.len()).into());
                            }
                            // These terminologies have no negation, so Zadeh's hierarchy is the crisp one.
                            if logic == Logic::Zadeh { terminology.check(answers) } else { Ok(()) }
                        });
                    let ratio = run.cost.seconds / crisp.seconds;
                    let name = terminology.name.clone();
                    table.line(
                        &[
                            name,
                            format!("{thirds}/3"),
                            logic.to_string(),
                            cost(run.cost),
                            factor(ratio),
                            exact,
                        ],
                        check,
                    );
                    ratios.push(ratio);
                }
            }
        }
        let worst = greatest(ratios);
        let measured = format!("at most {}; at least {least_exact}% exact", factor(worst));
        Ok(Outcome { measured, met: Some(worst <= 10.0 && least_exact >= 99.0) })
    }
}

/// A crisp model is a fuzzy one too, so only crisp pairs can have a degree above 0, and those of a
/// class that is `empty` there. A stated inclusion holds to at least its degree.
pub(super) fn check_graded(
    answers: &Answers,
    crisp: &Pairs,
    empty: &[String],
    told: &[(String, String, f64)],
) -> Result<()> {
    let mut degrees = HashMap::new();
    for row in answers.subsumptions().filter(|row| empty.iter().all(|it| *it != row.subject)) {
        if !crisp.contains(&(row.subject.to_string(), row.object.to_string())) {
            return Err(format!(
                "{} under {} is no crisp pair",
                local(&row.subject),
                local(&row.object)
            )
            .into());
        }
        degrees.insert((&*row.subject, &*row.object), row.degree);
    }
    for (sub, sup, stated) in told {
        let degree = degrees.get(&(sub.as_str(), sup.as_str())).copied().unwrap_or(0.0);
        if degree < stated - 2e-6 {
            return Err(format!(
                "{} under {} is {degree}, below its stated {stated}",
                local(sub),
                local(sup)
            )
            .into());
        }
    }
    Ok(())
}
