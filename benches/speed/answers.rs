//! What fzowl printed, and the known answers that it is held against.

use crate::Result;
use crate::recorded::Pairs;
use serde::Deserialize;
use std::borrow::Cow;
use std::collections::HashMap;
use std::fs;
use std::path::Path;

/// The output of `--format json`.
#[derive(Deserialize)]
pub struct Answers<'a> {
    pub consistent: Option<bool>,
    /// Whether the pairs that are not listed are decided too.
    complete: Option<bool>,
    #[serde(borrow)]
    pub results: Vec<Answer<'a>>,
    #[serde(default)]
    pub unsatisfiable: Vec<String>,
}

#[derive(Deserialize)]
pub struct Answer<'a> {
    #[serde(borrow, default)]
    pub subject: Cow<'a, str>,
    #[serde(borrow, default)]
    pub object: Cow<'a, str>,
    #[serde(default)]
    pub degree: f64,
    #[serde(default)]
    implication: &'a str,
    #[serde(default)]
    kind: &'a str,
    pub exact: bool,
    upper_bound: Option<f64>,
}

impl Answer<'_> {
    fn pair(&self) -> (&str, &str) {
        (&self.subject, &self.object)
    }
}

impl Answers<'_> {
    /// The pairs of the hierarchy.
    pub fn inclusions(&self) -> Pairs {
        let rows = self.results.iter().filter(|row| row.implication == "inclusion");
        rows.map(|row| (row.subject.to_string(), row.object.to_string())).collect()
    }

    pub fn memberships(&self) -> Pairs {
        let rows = self.results.iter().filter(|row| row.kind == "instance");
        rows.map(|row| (row.subject.to_string(), row.object.to_string())).collect()
    }

    pub fn is_complete(&self) -> bool {
        self.complete != Some(false) && self.results.iter().all(|row| row.exact)
    }

    /// Fails if the bounds of a pair miss those that the other answers give it, or if either is
    /// complete and lacks a pair that the other proves.
    pub fn agree_with(&self, other: &Self) -> Result<()> {
        for (first, second) in [(self, other), (other, self)] {
            let upper = |row: &Answer| row.upper_bound.unwrap_or(row.degree);
            let uppers: HashMap<_, _> =
                second.results.iter().map(|it| (it.pair(), upper(it))).collect();
            let unlisted = if second.is_complete() { 0.0 } else { 1.0 };
            let exceeds =
                |row: &&Answer| row.degree > uppers.get(&row.pair()).unwrap_or(&unlisted) + 2e-6;
            if let Some(row) = first.results.iter().find(exceeds) {
                return Err(format!("the solvers differ on {:?}", row.pair()).into());
            }
        }
        Ok(())
    }

    /// The subsumptions, full or graded.
    pub fn subsumptions(&self) -> impl Iterator<Item = &Answer<'_>> {
        self.results.iter().filter(|row| !row.implication.is_empty())
    }

    /// Each degree, by the local names of its subject and object.
    pub fn degrees(&self) -> HashMap<(&str, &str), f64> {
        self.results
            .iter()
            .map(|row| ((local(&row.subject), local(&row.object)), row.degree))
            .collect()
    }

    /// The share of exact answers, rounded down so that 100% means all.
    pub fn exact_share(&self) -> String {
        let open = if self.complete == Some(false) { ", other pairs open" } else { "" };
        format!("{}% of {}{open}", self.exact_percent(), self.results.len())
    }

    pub fn exact_percent(&self) -> f64 {
        let exact = self.results.iter().filter(|row| row.exact).count();
        (exact * 1000).checked_div(self.results.len()).unwrap_or(1000) as f64 / 10.0
    }
}

pub fn local(iri: &str) -> &str {
    iri.rsplit(['#', '/']).next().unwrap_or(iri)
}

/// Fails unless the degree is as expected; one that is not listed is 0.
pub fn expect_degree(what: (&str, &str), actual: Option<&f64>, expected: f64) -> Result<()> {
    let actual = actual.copied().unwrap_or(0.0);
    if (actual - expected).abs() > 2e-6 {
        return Err(format!("{} in {} is {actual}, not {expected}", what.0, what.1).into());
    }
    Ok(())
}

/// The rows of a tab-separated file, each by the names in its header.
pub fn read_table(path: &Path) -> Result<Vec<HashMap<String, String>>> {
    let text = fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))?;
    let mut lines = text.lines().map(|line| line.split('\t').map(str::to_owned));
    let header = lines.next().ok_or_else(|| format!("{} is empty", path.display()))?;
    Ok(lines.map(|cells| header.clone().zip(cells).collect()).collect())
}
