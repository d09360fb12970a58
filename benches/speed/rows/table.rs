//! Scoring a long table against the hotels of the README, and classifying its rows as assertions.

use super::Bench;
use crate::Result;
use crate::answers::expect_degree;
use crate::report::{Outcome, Table, cost, factor};
use std::ffi::OsString;
use std::fmt::Write;
use std::fs;

const MODEL: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/ontologies/hotels.ttl");
const COPY: &str = "import csv, sys
csv.writer(sys.stdout).writerows(csv.reader(open(sys.argv[1], newline='')))";
const TARGET_ROWS: usize = 1_000_000;

/// The text of a table, and each row's degrees in `GoodDeal` and `Recommended`.
fn generate(rows: usize, seed: u64) -> (String, Vec<[f64; 2]>) {
    let mut rng = fastrand::Rng::with_seed(seed);
    let (mut text, mut expected) = (String::from("id,price,rating,distance\n"), Vec::new());
    for row in 0..rows {
        let _ = write!(text, "hotel{row}");
        // The greatest value in hundredths, and the values at which the degree is 0 and 1.
        let columns = [(30_000, 160.0, 60.0), (1000, 5.0, 9.0), (800, 3.0, 0.5)];
        let [affordable, rated, central] = columns.map(|(most, zero, one): (u32, f64, f64)| {
            let value = (rng.u8(..5) > 0).then(|| f64::from(rng.u32(..=most)) / 100.0);
            let _ = write!(text, ",{}", value.map(|it| it.to_string()).unwrap_or_default());
            value.map_or(0.0, |value| ((value - zero) / (one - zero)).clamp(0.0, 1.0))
        });
        text.push('\n');
        let deal = 0.5 * affordable + 0.3 * rated + 0.2 * central;
        expected.push([deal, (deal - 0.1).max(rated - 0.4).max(0.0)]);
    }
    (text, expected)
}

fn check(output: &str, expected: &[[f64; 2]]) -> Result<()> {
    if output.lines().count() != expected.len() + 1 {
        return Err("rows are missing".into());
    }
    for (line, degrees) in output.lines().skip(1).zip(expected) {
        let is_right = |(cell, degree): (&str, &f64)| {
            cell.parse().is_ok_and(|it: f64| (it - degree).abs() < 1e-6)
        };
        if line.split(',').skip(4).zip(degrees).filter(|&pair| is_right(pair)).count() < 2 {
            return Err(format!("{line} should end in {degrees:?}").into());
        }
    }
    Ok(())
}

/// The model, and the rows of a table as assertions.
fn as_turtle(table: &str) -> Result<String> {
    let mut turtle = fs::read_to_string(MODEL)?;
    for (id, cells) in table.lines().skip(1).filter_map(|line| line.split_once(',')) {
        write!(turtle, ":{id} a owl:NamedIndividual")?;
        for (property, cell) in ["price", "rating", "distance"].into_iter().zip(cells.split(',')) {
            if !cell.is_empty() {
                write!(turtle, " ; :{property} {cell}")?;
            }
        }
        turtle += " .\n";
    }
    Ok(turtle)
}

impl Bench<'_> {
    pub(super) fn isolated(&self, table: &mut Table) -> Result<Outcome> {
        table.header(&["Individuals", "fzowl", "Exact"]);
        let (rows, file) = (self.settings.table_rows, self.timer.scratch.join("hotels.ttl"));
        let mut costs = Vec::new();
        for size in [rows / 10, rows] {
            let (text, expected) = generate(size, self.settings.seed);
            fs::write(&file, as_turtle(&text)?)?;
            let run = self.fzowl("classify --all", &file)?;
            let (exact, check) = run.check(|answers| {
                let degrees = answers.degrees();
                for (row, expected) in expected.iter().enumerate() {
                    for (class, &degree) in ["GoodDeal", "Recommended"].into_iter().zip(expected) {
                        let pair = (&*format!("hotel{row}"), class);
                        expect_degree(pair, degrees.get(&pair), degree)?;
                    }
                }
                Ok(())
            });
            table.line(&[size.to_string(), cost(run.cost), exact], check);
            costs.push(run.cost);
        }
        let (all, growth) = (costs[1], costs[1].seconds / costs[0].seconds);
        let is_met = all.seconds <= 20.0 && all.megabytes <= 3000.0 && growth <= 12.0;
        let measured = format!("{}; {} the time of a tenth", cost(all), factor(growth));
        Ok(Outcome { measured, met: (rows >= TARGET_ROWS).then_some(is_met) })
    }

    pub(super) fn table(&self, table: &mut Table) -> Result<Outcome> {
        table.header(&["Rows", "fzowl", "Python's `csv`", "Ratio"]);
        let (rows, file) = (self.settings.table_rows, self.timer.scratch.join("hotels.csv"));
        let (text, expected) = generate(rows, self.settings.seed);
        fs::write(&file, text)?;
        let measure = |words: &[&str]| {
            let arguments = words.iter().map(OsString::from).chain([file.clone().into()]);
            self.timer.measure(&Vec::from_iter(arguments))
        };
        let fzowl = env!("CARGO_BIN_EXE_fzowl");
        let own =
            measure(&[fzowl, "score", "--class", "GoodDeal", "--class", "Recommended", MODEL])?;
        let verdict = check(&self.timer.output()?, &expected);
        let peer =
            (!self.settings.no_peers).then(|| measure(&["python3", "-c", COPY])).transpose()?;
        if peer.is_some_and(|peer| peer.exit != Some(0)) {
            return Err("python3 is missing: install it, or pass --no-peers".into());
        }
        let ratio = peer.map(|peer| own.seconds / peer.seconds);
        table.line(&[rows.to_string(), cost(own), cost(peer), factor(ratio)], verdict);
        let met =
            ratio.filter(|_| rows >= TARGET_ROWS).map(|it| it <= 5.0 && own.megabytes <= 300.0);
        Ok(Outcome { measured: format!("{}; {} Python's time", cost(own), factor(ratio)), met })
    }
}
