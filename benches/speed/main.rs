//! Times the `fzowl` binary beside Konclude and fuzzy-dl-owl2, checks its answers, and prints
//! Markdown tables. `docs/performance.md` describes the method.

mod answers;
mod generate;
mod peers;
mod process;
#[path = "../../tests/cli/recorded.rs"]
mod recorded;
mod report;
mod rows;

use clap::{Parser, ValueEnum};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The groups of measurements, each with its own target.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Row {
    /// `run` on the fuzzyDL benchmark, beside fuzzy-dl-owl2
    Consistency,
    /// `classify` on two real fuzzy ontologies
    Real,
    /// `classify --all` on the crisp ontologies, beside Konclude
    Crisp,
    /// `classify --no-individuals` on three large terminologies, beside Konclude
    Large,
    /// The same three with graded axioms
    Graded,
    /// `classify`, `check` and `report` on four small fuzzy files that need a solver
    Small,
    /// `classify --all` on real and hard OWL 2 DL ontologies, beside Konclude
    OwlDl,
    /// The real ones with graded axioms
    GradedOwlDl,
    /// `classify` on the W3C's nested definitions, beside Konclude
    Definitions,
    /// The largest LWB formula of each family that takes at most ten seconds, beside Konclude
    Lwb,
    /// Three of them under Łukasiewicz logic
    GradedLwb,
    /// `query` and `classify` on generated individuals
    Individuals,
    /// `score` on a generated table, beside Python's `csv` module
    Table,
    /// `classify` on that table's rows as assertions
    Isolated,
    /// The two examples of the README
    Examples,
}

/// Time fzowl beside its peers, and check its answers
#[derive(Parser)]
#[command(bin_name = "cargo bench --bench speed --")]
struct Settings {
    /// The rows to measure [default: all]
    rows: Vec<Row>,
    /// The folder of test ontologies [default: $FZOWL_CORPUS]
    #[arg(long, value_name = "FOLDER")]
    corpus: Option<PathBuf>,
    /// Measure only the files whose name contains one of these
    #[arg(long, value_name = "TEXT", value_delimiter = ',')]
    only: Vec<String>,
    /// Time fzowl alone
    #[arg(long)]
    no_peers: bool,
    /// The numbers of generated individuals
    #[arg(long, value_name = "N", value_delimiter = ',', default_value = "10000,100000")]
    #[arg(value_parser = clap::value_parser!(u32).range(100..))]
    individuals: Vec<u32>,
    /// The rows of the generated table
    #[arg(long, value_name = "N", default_value_t = 1_000_000)]
    table_rows: usize,
    /// The timed runs of a command, after one that records its memory
    #[arg(long, value_name = "N", default_value_t = 5)]
    runs: usize,
    /// Stop a process after this time
    #[arg(long, value_name = "SECONDS", default_value_t = 60)]
    limit: u32,
    /// Seeds the generated files
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Only write the generated files, to this folder
    #[arg(long, value_name = "FOLDER")]
    generate: Option<PathBuf>,
    /// Cargo passes this, except when it runs every target as a test
    #[arg(long, hide = true)]
    bench: bool,
}

impl Settings {
    fn corpus(&self) -> Result<&Path> {
        Ok(self
            .corpus
            .as_deref()
            .ok_or("it needs the corpus: pass --corpus or set FZOWL_CORPUS")?)
    }

    fn includes(&self, name: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|part| name.contains(part))
    }
}

fn main() -> Result<ExitCode> {
    if !env::args().any(|argument| argument == "--bench") {
        return Ok(ExitCode::SUCCESS);
    }
    let mut settings = Settings::parse();
    let corpus = settings.corpus.take().or_else(|| env::var_os("FZOWL_CORPUS").map(PathBuf::from));
    settings.corpus = corpus.map(std::path::absolute).transpose()?;
    if let Some(folder) = &settings.generate {
        generate::all(&settings, folder)?;
        return Ok(ExitCode::SUCCESS);
    }
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("speed");
    fs::create_dir_all(&scratch)?;
    let timer = process::Timer::new(scratch, settings.runs, settings.limit)?;
    let bench = rows::Bench { settings: &settings, timer };
    let mut report = report::Report::default();
    for &row in Row::value_variants() {
        if settings.rows.is_empty() || settings.rows.contains(&row) {
            bench.measure(row, &mut report);
        }
    }
    report.print_summary();
    Ok(if report.has_faults() { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}
