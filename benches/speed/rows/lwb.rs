//! The modal formulas of the Logics Workbench, in families of growing size.

use super::Bench;
use crate::Result;
use crate::report::{Outcome, Table, cost, factor, listed};

const SECONDS: u32 = 10;
const QUESTION: &str = "query --satisfiable Test --timeout 10";
const TEST: &str = "http://example.org/lwb#Test";

/// The family and the size of a file.
fn parts(file: &str) -> (&str, &str) {
    file.trim_end_matches(".ofn").rsplit_once('_').unwrap_or((file, ""))
}

impl Bench<'_> {
    pub(super) fn lwb(&self, table: &mut Table) -> Result<Outcome> {
        let records = self.records("lwb")?;
        table.header(&["Family", "fzowl's largest", "Konclude's largest"]);
        let (timer, mut behind, mut ahead) = (self.timer.within(SECONDS), Vec::new(), 0);
        for family in records.chunk_by(|a, b| parts(&a.1["file"]).0 == parts(&b.1["file"]).0) {
            let (mut own, mut theirs, mut check) = (Vec::new(), Vec::new(), Ok(()));
            for (size, (path, record)) in family.iter().enumerate() {
                if own.len() == size {
                    let run = self.ask(QUESTION, path)?;
                    let answers = run.answers_so_far()?;
                    let degree = answers.results.first().filter(|it| it.exact).map(|it| it.degree);
                    if degree.is_some_and(|it| (it > 0.0).to_string() != record["test_satisfiable"])
                    {
                        check = Err(format!("{} is wrong", record["file"]).into());
                    }
                    own.extend(degree.map(|_| run.cost));
                }
                if theirs.len() == size {
                    let run = self.konclude(&timer, &["satisfiability", "-x", TEST], path)?;
                    theirs.extend(run.filter(|it| it.exit.is_some()));
                }
            }
            let name = parts(&family[0].1["file"]).0.to_owned();
            behind.extend((own.len() < theirs.len()).then(|| name.clone()));
            ahead += usize::from(own.len() > theirs.len());
            let [own, theirs] = [own, theirs].map(|solved| match solved.last() {
                Some(&last) => {
                    format!("{}: {}", parts(&family[solved.len() - 1].1["file"]).1, cost(last))
                }
                None => "–".into(),
            });
            table.line(&[name, own, theirs], check);
        }
        if self.settings.no_peers {
            return Ok(Outcome { measured: "not compared".into(), met: None });
        }
        let measured = format!("ahead in {ahead}; behind in {}", listed(&behind));
        Ok(Outcome { measured, met: Some(behind.is_empty()) })
    }

    /// No degree is recorded for these, so one is held against that of another solver.
    pub(super) fn graded_lwb(&self, table: &mut Table) -> Result<Outcome> {
        table.header(&["File", "fzowl", "Of the crisp time", "Exact"]);
        let (mut figures, mut met) = (Vec::new(), true);
        let names = ["k_branch_p_04.ofn", "k_path_p_04.ofn", "k_poly_p_04.ofn"];
        for name in names.into_iter().filter(|name| self.settings.includes(name)) {
            let path = self.settings.corpus()?.join("lwb").join(name);
            let words = format!("{QUESTION} --logic lukasiewicz");
            let (crisp, run) = (self.fzowl(QUESTION, &path)?, self.fzowl(&words, &path)?);
            let (answers, ratio) = (run.answers_so_far()?, run.cost.seconds / crisp.cost.seconds);
            let other = self.ask(&format!("{words} --solver highs"), &path)?;
            let is_exact = answers.results.iter().all(|it| it.exact);
            met &= is_exact && ratio <= 100.0;
            figures.push(if is_exact { factor(ratio) } else { "a bound".into() });
            let cells = [name.into(), cost(run.cost), factor(ratio), answers.exact_share()];
            table.line(&cells, answers.agree_with(&other.answers_so_far()?));
        }
        Ok(Outcome { measured: figures.join(", "), met: Some(met) })
    }
}
