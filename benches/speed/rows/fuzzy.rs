//! Fuzzy ontologies as people wrote them.

use super::{Bench, geometric_mean, greatest};
use crate::Result;
use crate::answers::{expect_degree, read_table};
use crate::peers::FuzzyDlOwl2;
use crate::report::{Outcome, Table, cost, duration, factor};
use std::path::Path;

impl Bench<'_> {
    pub(super) fn consistency(&self, table: &mut Table) -> Result<Outcome> {
        let folder = self.settings.corpus()?.join("bench");
        let peer =
            (!self.settings.no_peers).then(|| FuzzyDlOwl2::install(&self.timer)).transpose()?;
        table.header(&["File", "fzowl", "Verdict", "fuzzy-dl-owl2", "Its verdict", "Faster by"]);
        let (mut times, mut ratios) = (Vec::new(), Vec::new());
        for known in read_table(&folder.join("peer.tsv"))?
            .iter()
            .filter(|row| self.settings.includes(&row["file"]))
        {
            let file = folder.join(&known["file"]);
            let run = self.fzowl("run", &file)?;
            let (their_cost, theirs) =
                peer.as_ref().map(|peer| peer.consistency(&self.timer, &file)).transpose()?.unzip();
            let ours = run.answers().map(|answers| answers.consistent);
            let shown = verdict(ours.as_ref().ok().copied());
            // Only the peer's "consistent" counts as known: it has been seen to err the other way.
            let check = ours.and_then(|ours| match ours {
                None => Err("undecided".into()),
                Some(false) if known["peer_verdict"] == "consistent" => {
                    Err("the peer finds it consistent".into())
                }
                _ => Ok(()),
            });
            let ratio = their_cost.map(|theirs| theirs.seconds / run.cost.seconds);
            table.line(
                &[
                    known["file"].clone(),
                    cost(run.cost),
                    shown,
                    cost(their_cost),
                    verdict(theirs),
                    factor(ratio),
                ],
                check,
            );
            times.push(run.cost.seconds);
            ratios.extend(ratio);
        }
        let slowest = greatest(times);
        let mean = geometric_mean(&ratios);
        let speed_up = mean.map_or(String::new(), |mean| format!("; {} faster", factor(mean)));
        let met = if slowest > 3.0 { Some(false) } else { mean.map(|mean| mean >= 100.0) };
        Ok(Outcome { measured: format!("slowest {}{speed_up}", duration(slowest)), met })
    }

    pub(super) fn real(&self, table: &mut Table) -> Result<Outcome> {
        let folder = self.settings.corpus()?.join("owl");
        let known = read_table(&folder.join("expected.tsv"))?;
        table.header(&["File", "fzowl", "Exact"]);
        let mut times = Vec::new();
        for name in ["FuzzyWine.1.0.owl", "gHotel.owl"]
            .into_iter()
            .filter(|name| self.settings.includes(name))
        {
            let run = self.fzowl("classify --all", &folder.join(name))?;
            let (exact, check) = run.check(|answers| {
                let degrees = answers.degrees();
                known.iter().filter(|row| row["file"] == name).try_for_each(|row| {
                    let pair = (&*row["individual"], &*row["class"]);
                    expect_degree(pair, degrees.get(&pair), row["degree"].parse()?)
                })
            });
            table.line(&[name.into(), cost(run.cost), exact], check);
            times.push(run.cost.seconds);
        }
        Ok(each_under(1.0, &times))
    }

    pub(super) fn examples(&self, table: &mut Table) -> Result<Outcome> {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("ontologies");
        let audi = (("audi_tt", "SportsCar"), (163.0_f64 / 170.0).powi(2));
        let examples = [
            ("classify", "flowers.owl", None),
            ("query --individual audi_tt", "cars.ttl", Some(audi)),
        ];
        table.header(&["File", "Command", "fzowl", "Exact"]);
        let mut times = Vec::new();
        for (words, name, known) in
            examples.into_iter().filter(|example| self.settings.includes(example.1))
        {
            let run = self.fzowl(words, &folder.join(name))?;
            let (exact, check) = run.check(|answers| match known {
                Some((pair, degree)) => expect_degree(pair, answers.degrees().get(&pair), degree),
                None if answers.results.is_empty() => Err("no results".into()),
                None => Ok(()),
            });
            table.line(&[name.into(), format!("`{words}`"), cost(run.cost), exact], check);
            times.push(run.cost.seconds);
        }
        Ok(each_under(0.02, &times))
    }
}

fn verdict(consistent: Option<Option<bool>>) -> String {
    let word = match consistent {
        Some(Some(true)) => "consistent",
        Some(Some(false)) => "inconsistent",
        Some(None) => "none",
        None => "–",
    };
    word.into()
}

fn each_under(limit: f64, times: &[f64]) -> Outcome {
    let measured: Vec<_> = times.iter().map(|&seconds| duration(seconds)).collect();
    Outcome { measured: measured.join(" and "), met: Some(times.iter().all(|&time| time < limit)) }
}
