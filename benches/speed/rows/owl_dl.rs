//! OWL 2 DL beside Konclude: real and hard ontologies, crisp and graded, and the W3C's definitions.

use super::terminologies::check_graded;
use super::{Bench, geometric_mean, greatest};
use crate::Result;
use crate::answers::{Answers, read_table};
use crate::generate::graded;
use crate::recorded::{as_recorded, count_and_digest};
use crate::report::{Outcome, Table, cost, factor, listed};
use std::collections::HashMap;
use std::fs;
use std::path::PathBuf;

type Record = HashMap<String, String>;

/// Work that may not end is given so long.
const TIMEOUT: &str = "--timeout 10";

fn check(record: &Record, answers: &Answers) -> Result<()> {
    let [pairs, pairs_digest] = count_and_digest(&answers.inclusions());
    let mut members = answers.memberships();
    as_recorded(&record["file"], &mut members)?;
    let [members, members_digest] = count_and_digest(&members);
    let found = [
        ("consistent", answers.consistent.map(|it| it.to_string()).unwrap_or_default()),
        ("unsatisfiable", answers.unsatisfiable.len().to_string()),
        ("pairs", pairs),
        ("pairs_digest", pairs_digest),
        ("memberships", members),
        ("memberships_digest", members_digest),
    ];
    match found.iter().find(|(column, value)| record[*column] != *value) {
        Some((column, value)) => Err(format!("{column}: {value}, not {}", record[*column]).into()),
        None if answers.is_complete() => Ok(()),
        None => Err("incomplete".into()),
    }
}

impl Bench<'_> {
    pub(super) fn records(&self, folder: &str) -> Result<Vec<(PathBuf, Record)>> {
        let folder = self.settings.corpus()?.join(folder);
        let rows = read_table(&folder.join("expected.tsv"))?.into_iter();
        let rows = rows.filter(|row| self.settings.includes(&row["file"]));
        Ok(rows.map(|row| (folder.join(&row["file"]), row)).collect())
    }

    pub(super) fn owl_dl(&self, table: &mut Table) -> Result<Outcome> {
        table.header(&["File", "fzowl", "Konclude", "Faster by"]);
        let (mut ratios, mut slower) = (Vec::new(), Vec::new());
        for (path, record) in [self.records("sroiq")?, self.records("hard")?].concat() {
            let run = self.fzowl("classify --all", &path)?;
            let task = if record["memberships"] == "0" { "classification" } else { "realization" };
            let is_peer = record["oracles_agreeing"].contains("konclude");
            let theirs =
                is_peer.then(|| self.konclude(&self.timer, &[task], &path)).transpose()?.flatten();
            let ratio = theirs.map(|theirs| theirs.seconds / run.cost.seconds);
            ratios.extend(ratio);
            slower.extend(ratio.filter(|&it| it < 1.0).map(|_| record["file"].clone()));
            let cells = [record["file"].clone(), cost(run.cost), cost(theirs), factor(ratio)];
            table.line(&cells, run.answers().and_then(|answers| check(&record, &answers)));
        }
        let mean = geometric_mean(&ratios);
        let measured = format!("{} faster; slower on {}", factor(mean), listed(&slower));
        Ok(Outcome { measured, met: mean.map(|mean| mean >= 3.0 && slower.is_empty()) })
    }

    pub(super) fn graded_owl_dl(&self, table: &mut Table) -> Result<Outcome> {
        table.header(&["File", "Logic", "fzowl", "Of the crisp time", "Exact"]);
        let (mut ratios, mut slower) = ([Vec::new(), Vec::new()], Vec::new());
        for (path, record) in
            self.records("sroiq")?.iter().filter(|it| it.1["consistent"] == "true")
        {
            let crisp = self.fzowl("classify --all", path)?;
            let known = crisp.answers()?;
            let (pairs, unsatisfiable) = (known.inclusions(), &known.unsatisfiable);
            let graded = graded::write(path, 1, self.settings.seed, &self.timer.scratch)?.path;
            for ((logic, most), ratios) in
                [("zadeh", 5.0), ("lukasiewicz", 20.0)].into_iter().zip(&mut ratios)
            {
                let run =
                    self.fzowl(&format!("classify --all --logic {logic} {TIMEOUT}"), &graded)?;
                let answers = run.answers_so_far()?;
                let (exact, check) =
                    (answers.exact_share(), check_graded(&answers, &pairs, unsatisfiable, &[]));
                let (name, ratio) = (&record["file"], run.cost.seconds / crisp.cost.seconds);
                ratios.push(ratio);
                slower.extend(
                    (ratio > most || run.succeeded().is_err()).then(|| format!("{name} ({logic})")),
                );
                table.line(
                    &[name.clone(), logic.into(), cost(run.cost), factor(ratio), exact],
                    check,
                );
            }
        }
        let [zadeh, lukasiewicz] = ratios.map(|ratios| factor(greatest(ratios)));
        let measured = format!("at most {zadeh} and {lukasiewicz}; beyond on {}", listed(&slower));
        Ok(Outcome { measured, met: Some(slower.is_empty()) })
    }

    /// The corpus records of each of these only that it is consistent.
    pub(super) fn definitions(&self, table: &mut Table) -> Result<Outcome> {
        let corpus = self.settings.corpus()?;
        let mut paths = vec![corpus.join("slow/consistency.ofn")];
        for row in read_table(&corpus.join("w3c/expected.tsv"))? {
            let number = row["id"].strip_prefix("WebOnt-description-logic-").unwrap_or_default();
            if (number.starts_with('2') || number.starts_with("66"))
                && row["expected"] == "consistent"
            {
                paths.push(corpus.join("w3c").join(&row["premise"]));
            }
        }
        table.header(&["File", "fzowl", "Konclude", "Exact"]);
        let mut open = Vec::new();
        for path in paths {
            let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            if !self.settings.includes(&name) {
                continue;
            }
            let run = self.fzowl(&format!("classify {TIMEOUT}"), &path)?;
            let answers = run.answers_so_far()?;
            open.extend((!answers.is_complete()).then(|| name.clone()));
            // Konclude reads no RDF.
            let copy = self.timer.scratch.join("definitions.ofn");
            fs::write(&copy, self.ask_plainly("convert -o - --syntax ofn", &path)?.output)?;
            let timer = self.timer.within(10);
            let theirs = self.konclude(&timer, &["classification"], &copy)?;
            let check =
                if answers.consistent == Some(false) { Err("inconsistent".into()) } else { Ok(()) };
            table.line(&[name, cost(run.cost), cost(theirs), answers.exact_share()], check);
        }
        Ok(Outcome {
            measured: format!("incomplete on {}", listed(&open)),
            met: Some(open.is_empty()),
        })
    }
}
