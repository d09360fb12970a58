//! Markdown tables: one for each row as it is measured, and a summary against the targets.

use crate::process::Measurement;

#[derive(Default)]
pub struct Report {
    summary: Vec<[String; 5]>,
    faults: usize,
}

/// How a row stands against its target.
pub struct Outcome {
    pub measured: String,
    /// `None` where the target needs something that was not run.
    pub met: Option<bool>,
}

/// The table of one row. Its last column says whether the answers were right.
#[derive(Default)]
pub struct Table {
    lines: usize,
    faults: usize,
}

impl Table {
    pub fn header(&self, columns: &[&str]) {
        print_header(&[columns, &["Answers"]].concat());
    }

    pub fn line(&mut self, cells: &[String], check: crate::Result<()>) {
        self.lines += 1;
        self.faults += usize::from(check.is_err());
        let verdict = check.map_or_else(|fault| format!("**{fault}**"), |()| "right".into());
        println!("| {} | {} |", cells.join(" | "), verdict.replace('|', "\\|"));
    }
}

impl Report {
    pub fn row(
        &mut self,
        work: &str,
        target: &str,
        measure: impl FnOnce(&mut Table) -> crate::Result<Outcome>,
    ) {
        println!("\n### {work}\n");
        let mut table = Table::default();
        let outcome = match measure(&mut table) {
            Ok(_) if table.lines == 0 => Outcome { measured: "no file chosen".into(), met: None },
            Ok(outcome) => outcome,
            Err(error) => {
                println!("\nNot measured: {error}");
                self.faults += 1;
                Outcome { measured: format!("not measured: {error}"), met: None }
            }
        };
        let met = match outcome.met {
            _ if table.faults > 0 => "no",
            Some(true) => "yes",
            Some(false) => "no",
            None => "–",
        };
        let right = format!("{} of {}", table.lines - table.faults, table.lines);
        self.faults += table.faults;
        self.summary.push([work.into(), target.into(), outcome.measured, right, met.into()]);
    }

    pub fn print_summary(&self) {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        println!("\n### Summary, on {cores} cores\n");
        print_header(&["Work", "Target", "Measured", "Right", "Met"]);
        self.summary.iter().for_each(|cells| println!("| {} |", cells.join(" | ")));
    }

    /// Whether an answer was wrong or missing. A missed target is no fault: it depends on the machine.
    pub fn has_faults(&self) -> bool {
        self.faults > 0
    }
}

fn print_header(columns: &[&str]) {
    println!("| {} |\n{}|", columns.join(" | "), "|---".repeat(columns.len()));
}

pub fn duration(seconds: f64) -> String {
    match seconds {
        ..0.1 => format!("{:.1} ms", seconds * 1e3),
        ..1.0 => format!("{:.0} ms", seconds * 1e3),
        _ => format!("{seconds:.2} s"),
    }
}

/// Time and peak memory, or a dash for what was not run.
pub fn cost(measurement: impl Into<Option<Measurement>>) -> String {
    measurement.into().map_or("–".into(), |Measurement { seconds, megabytes, exit }| {
        let over = if exit.is_none() { "over " } else { "" };
        format!("{over}{}, {megabytes:.0} MB", duration(seconds))
    })
}

pub fn factor(ratio: impl Into<Option<f64>>) -> String {
    ratio
        .into()
        .map_or("–".into(), |ratio| format!("{ratio:.*}×", if ratio < 100.0 { 1 } else { 0 }))
}

pub fn listed(names: &[String]) -> String {
    if names.is_empty() { "none".into() } else { names.join(", ") }
}
