//! The measurements, each with its target.

mod fuzzy;
mod individuals;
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
        match self.cost.exit {
            Some(0 | 1) => Ok(serde_json::from_str(&self.output)?),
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
                "within 10 times the crisp time",
                Self::graded,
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
            Row::Examples => ("The two README examples", "under 20 ms each", Self::examples),
        };
        report.row(work, target, |table| measure(self, table));
    }

    /// Times a command, given as its words without the file.
    fn fzowl(&self, words: &str, file: &Path) -> Result<Run> {
        self.collect(self.timer.measure(&command(words, file))?)
    }

    /// Runs a command once, for its answers.
    fn ask(&self, words: &str, file: &Path) -> Result<Run> {
        self.collect(self.timer.once(&command(words, file))?)
    }

    fn collect(&self, cost: Measurement) -> Result<Run> {
        Ok(Run { cost, output: self.timer.output()?, complaint: self.timer.complaint() })
    }
}

fn command(words: &str, file: &Path) -> Vec<OsString> {
    let words = words.split(' ').chain(["--format", "json"]).map(OsString::from);
    [env!("CARGO_BIN_EXE_fzowl").into()].into_iter().chain(words).chain([file.into()]).collect()
}

fn greatest(numbers: impl IntoIterator<Item = f64>) -> f64 {
    numbers.into_iter().fold(0.0, f64::max)
}
