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
    exact: bool,
}

impl Answers<'_> {
    /// The pairs of the hierarchy.
    pub fn inclusions(&self) -> Pairs {
        let rows = self.results.iter().filter(|row| row.implication == "inclusion");
        rows.map(|row| (row.subject.to_string(), row.object.to_string())).collect()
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
        let (exact, all) =
            (self.results.iter().filter(|row| row.exact).count(), self.results.len());
        let percent = (exact * 1000).checked_div(all).unwrap_or(1000) as f64 / 10.0;
        let open = if self.complete == Some(false) { ", other pairs open" } else { "" };
        format!("{percent}% of {all}{open}")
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
