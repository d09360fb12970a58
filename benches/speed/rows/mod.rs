//! The measurements, each with its target.

mod fuzzy;
mod individuals;
mod lwb;
mod owl_dl;
mod small;
mod table;
mod terminologies;

use crate::answers::Answers;
use crate::process::{Measurement, Timer};
use crate::report::{Outcome, Report, Table};
use crate::{Result, Row, Settings};
use std::ffi::OsString;
use std::path::Path;

pub struct Bench<'a> {
    pub settings: &'a Settings,
    pub timer: Timer,
}

/// A measured run of fzowl, with what it printed.
struct Run {
    cost: Measurement,
    output: String,
    complaint: String,
}

impl Run {
    /// The answers of a run that ended with a verdict on the ontology.
    fn answers(&self) -> Result<Answers<'_>> {
        self.succeeded().and_then(|()| Ok(serde_json::from_str(&self.output)?))
    }

    /// The same, or what was proven before a limit was reached.
    fn answers_so_far(&self) -> Result<Answers<'_>> {
        if self.cost.exit == Some(3) {
            Ok(serde_json::from_str(&self.output)?)
        } else {
            self.answers()
        }
    }

    fn succeeded(&self) -> Result<()> {
        match self.cost.exit {
            Some(0 | 1) => Ok(()),
            Some(code) => Err(format!("exit {code}: {}", self.complaint).into()),
            None => Err("stopped at the limit".into()),
        }
    }

    /// The share of exact answers, and the outcome of a check of a consistent ontology's answers.
    fn check(&self, check: impl FnOnce(&Answers) -> Result<()>) -> (String, Result<()>) {
        match self.answers() {
            Ok(answers) if answers.consistent == Some(false) => {
                ("–".into(), Err("inconsistent".into()))
            }
            Ok(answers) => (answers.exact_share(), check(&answers)),
            Err(fault) => ("–".into(), Err(fault)),
        }
    }
}

impl Bench<'_> {
    pub fn measure(&self, row: Row, report: &mut Report) {
        type Measure<'a> = fn(&Bench<'a>, &mut Table) -> Result<Outcome>;
        let (work, target, measure): (_, _, Measure) = match row {
            Row::Consistency => (
                "`run` on the fuzzyDL benchmark",
                "all decided, none over 3 s; geometric mean 100 times faster than fuzzy-dl-owl2",
                Self::consistency,
            ),
            Row::Real => ("`classify --all` on FuzzyWine and gHotel", "under 1 s each", Self::real),
            Row::Crisp => (
                "`classify --all` on the crisp ontologies",
                "Konclude's answers; none over 10 s, except FMA",
                Self::crisp,
            ),
            Row::Large => (
                "`classify --no-individuals` on the Gene Ontology, teleost and GALEN",
                "no slower than Konclude",
                Self::large,
            ),
            Row::Graded => (
                "The three terminologies with graded axioms",
                "within 10 times the crisp time, and 99% exact",
                Self::graded,
            ),
            Row::Small => (
                "`classify`, `check` and `report` on small fuzzy files",
                "each no slower than Konclude classifies the Gene Ontology",
                Self::small,
            ),
            Row::OwlDl => (
                "`classify --all` on OWL 2 DL",
                "never slower than Konclude where it is right; geometric mean 3 times faster",
                Self::owl_dl,
            ),
            Row::GradedOwlDl => (
                "OWL 2 DL with a third of the axioms graded",
                "within 5 times the crisp time under Zadeh logic, and 20 under Łukasiewicz logic",
                Self::graded_owl_dl,
            ),
            Row::Definitions => {
                ("`classify` on nested definitions", "complete within 10 s", Self::definitions)
            }
            Row::Lwb => {
                ("The LWB formulas", "level with Konclude or ahead in each family", Self::lwb)
            }
            Row::GradedLwb => (
                "LWB formulas under Łukasiewicz logic",
                "exact, within 100 times the crisp time",
                Self::graded_lwb,
            ),
            Row::Individuals => (
                "`query --top 10` and `classify` on generated individuals",
                "100,000 in under 5 s and 1 GB; ten times as many cost at most twelve times as much",
                Self::individuals,
            ),
            Row::Table => (
                "`score` on a generated table",
                "a million rows in five times what Python's `csv` takes to copy them, within 300 MB",
                Self::table,
            ),
            Row::Isolated => (
                "`classify` on individuals with three values each",
                "a million in 20 s and 3 GB; ten times as many take at most twelve times as long",
                Self::isolated,
            ),
            Row::Examples => ("The two README examples", "under 20 ms each", Self::examples),
        };
        report.row(work, target, |table| measure(self, table));
    }

    /// Times a command, given as its words without the file.
    fn fzowl(&self, words: &str, file: &Path) -> Result<Run> {
        self.collect(self.timer.measure(&command(&format!("{words} --format json"), file))?)
    }

    /// Runs a command once, for its answers.
    fn ask(&self, words: &str, file: &Path) -> Result<Run> {
        self.ask_plainly(&format!("{words} --format json"), file)
    }

    fn ask_plainly(&self, words: &str, file: &Path) -> Result<Run> {
        self.collect(self.timer.once(&command(words, file))?)
    }

    fn collect(&self, cost: Measurement) -> Result<Run> {
        Ok(Run { cost, output: self.timer.output()?, complaint: self.timer.complaint() })
    }
}

fn command(words: &str, file: &Path) -> Vec<OsString> {
    let words = words.split(' ').map(OsString::from);
    [env!("CARGO_BIN_EXE_fzowl").into()].into_iter().chain(words).chain([file.into()]).collect()
}

fn geometric_mean(numbers: &[f64]) -> Option<f64> {
    let logarithms: f64 = numbers.iter().map(|number| number.ln()).sum();
    (!numbers.is_empty()).then(|| (logarithms / numbers.len() as f64).exp())
}

fn greatest(numbers: impl IntoIterator<Item = f64>) -> f64 {
    numbers.into_iter().fold(0.0, f64::max)
}
