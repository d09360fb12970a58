//! The flags that the commands share, and the loading and reasoning that they steer.

use super::exit::{Exit, Failure};
use super::tables::TableFlags;
use super::{interrupt, progress, terminal};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, value_parser};
use fzowl::kb::{DatatypeReading, Logic};
use fzowl::write::Format;
use fzowl::{
    Assertions, Diagnostic, Limit, Ontology, Options, ReadError, ReadOptions, Reasoner, Severity,
    Solver, Statistics,
};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// The formats that every command with results has.
pub const FORMATS: [(&str, Format); 4] =
    [("text", Format::Text), ("json", Format::Json), ("tsv", Format::Tsv), ("csv", Format::Csv)];

const ASSERTIONS: [(&str, Assertions); 3] = [
    ("stated", Assertions::Stated),
    ("certain", Assertions::Certain),
    ("uniform", Assertions::Uniform),
];
const SOLVERS: &[(&str, Solver)] = &[
    ("auto", Solver::Automatic),
    ("microlp", Solver::Microlp),
    #[cfg(feature = "highs")]
    ("highs", Solver::Highs),
];

/// What messages call standard input.
pub const STDIN: &str = "<stdin>";

const READING: &str = "Reading";
const REASONING: &str = "Reasoning";
const LIMITS: &str = "Limits and speed";

// Each command adds its own `--format`, because their formats differ.
#[derive(Args)]
#[command(next_help_heading = None::<&str>)]
pub struct Shared {
    /// Leave out results below this degree
    #[arg(long, value_name = "D", value_parser = degree, default_value = "0")]
    #[arg(hide_default_value = true)]
    pub min_degree: f64,
    /// Print no warnings, notes or progress
    #[arg(short, long)]
    pub quiet: bool,

    /// A further ontology, or a table (.csv, .tsv, .xlsx) with a row for each individual; repeatable
    #[arg(long, value_name = "FILE", help_heading = READING)]
    with: Vec<PathBuf>,
    /// Make it an error if anything is skipped or repaired
    #[arg(long, help_heading = READING)]
    pub strict: bool,
    /// An XML catalog that maps imports to files [default: catalog-v001.xml beside the file]
    #[arg(long, value_name = "FILE", help_heading = READING)]
    pub catalog: Option<PathBuf>,
    /// Drop what is marked as inferred first
    #[arg(long, help_heading = READING)]
    refresh: bool,

    /// Use this logic, whatever the ontology declares
    #[arg(long, ignore_case = true, help_heading = REASONING)]
    #[arg(value_parser = choice(Logic::ALL.iter().map(|&logic| (logic.name(), logic))))]
    pub logic: Option<Logic>,
    /// Keep floats, doubles, decimals and time zones apart as OWL 2 does, or have one number line
    /// [default: owl for an OWL file with nothing fuzzy, else numeric]
    #[arg(long, value_name = "READING", help_heading = REASONING)]
    #[arg(value_parser = choice(DatatypeReading::ALL.iter().map(|&it| (it.name(), it))))]
    pub datatypes: Option<DatatypeReading>,
    /// Assume that different names denote different individuals
    #[arg(long, help_heading = REASONING)]
    pub unique_names: bool,
    /// Take each assertion with its stated degree, with degree 1, or with the degree of the answer
    #[arg(long, value_name = "READING", value_parser = choice(ASSERTIONS))]
    #[arg(default_value = "stated", help_heading = REASONING)]
    pub assertions: Assertions,
    /// Lift the limits on work that leave bounds under Łukasiewicz logic
    #[arg(long, help_heading = REASONING)]
    exhaustive: bool,

    /// Stop after this time, and print what is proven
    #[arg(long = "timeout", value_name = "SECONDS", value_parser = deadline, help_heading = LIMITS)]
    deadline: Option<Instant>,
    /// The most nodes that one tableau may generate [default: 200000, and 20 for each individual]
    #[arg(long, value_name = "N", help_heading = LIMITS)]
    max_nodes: Option<usize>,
    /// The number of threads, which changes no result [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    #[arg(help_heading = LIMITS)]
    threads: Option<u16>,
    /// The solver for linear models
    #[arg(long, value_parser = choice(SOLVERS.iter().copied()), default_value = "auto")]
    #[arg(help_heading = LIMITS)]
    solver: Solver,
    /// Answer with the plain calculus, without the fast path
    #[arg(long, help_heading = LIMITS)]
    plain: bool,
    /// Say where the time went
    #[arg(long, help_heading = LIMITS)]
    stats: bool,

    #[command(flatten)]
    pub tables: TableFlags,
}

/// A parser for one of some named values.
pub fn choice<T: Copy + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let choices: Vec<_> = choices.into_iter().collect();
    PossibleValuesParser::new(choices.iter().map(|choice| choice.0)).map(move |name| {
        let chosen = choices.iter().find(|choice| choice.0.eq_ignore_ascii_case(&name));
        chosen.expect("only a possible value gets here").1
    })
}

/// A parser for a number in [0, 1].
pub fn degree(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|number| (0.0..=1.0).contains(number));
    number.ok_or("a degree is a number from 0 to 1")
}

/// The clock starts as the arguments are read, so that reading the input counts too.
fn deadline(text: &str) -> Result<Instant, &'static str> {
    const CENTURY: f64 = 3.2e9;
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds >= 0.0);
    let seconds = seconds.ok_or("a time is a number of seconds, such as 30 or 0.5")?;
    Ok(Instant::now() + Duration::from_secs_f64(seconds.min(CENTURY)))
}

impl Shared {
    /// Reads a file, or standard input for `-`, and prints nothing.
    pub fn read(&self, file: &Path) -> Result<Ontology, ReadError> {
        self.read_with(file, ReadOptions::default())
    }

    /// Reads a file whose axioms should follow from a premise, and prints its diagnostics.
    pub fn load_conclusion(&self, file: &Path, premise: &Ontology) -> Result<Ontology, Failure> {
        let mut options = ReadOptions::default();
        options.premise = Some(premise.into());
        let conclusion = self.read_with(file, options)?;
        self.report(conclusion.diagnostics());
        Ok(conclusion)
    }

    fn read_with(&self, file: &Path, mut options: ReadOptions) -> Result<Ontology, ReadError> {
        options.catalog = self.catalog.clone();
        options.strict = self.strict;
        // A conclusion stands alone, and what it marks as inferred has to follow too.
        if options.premise.is_none() {
            options.refresh = self.refresh;
            options.with.clone_from(&self.with);
            options.tables = self.tables.options();
        }
        if !self.quiet {
            progress::watch(self.deadline.is_some());
            progress::begin("reading");
        }
        let start = Instant::now();
        let ontology = match file == Path::new("-") {
            true => Ontology::from_reader(STDIN, std::io::stdin().lock(), &options),
            false => Ontology::from_path(file, &options),
        };
        // Until now Ctrl-C ends the process, since reading proves nothing that could be printed.
        interrupt::flag();
        self.timed("reading", start);
        ontology
    }

    /// Reads a file and prints its diagnostics. The ontology lives until the process ends, since
    /// freeing a large one piece by piece would only cost time.
    pub fn load(&self, file: &Path) -> Result<&'static Ontology, Failure> {
        let ontology = Box::leak(Box::new(self.read(file)?));
        if self.logic.is_none() {
            ontology
                .require_known_logic()
                .map_err(|it| Failure::Usage(format!("{it}, with --logic")))?;
        }
        self.report(ontology.diagnostics());
        Ok(ontology)
    }

    /// A reasoner for the ontology, which also lives until the process ends.
    pub fn reasoner(&self, ontology: &Ontology) -> &'static Reasoner {
        Box::leak(Box::new(Reasoner::new(ontology, self.options())))
    }

    /// With `--stats`, says how long a phase outside the reasoner took.
    pub fn timed(&self, phase: &'static str, start: Instant) {
        if self.stats {
            let mut statistics = Statistics::default();
            statistics.phases.push((phase, start.elapsed()));
            terminal::statistics(&statistics);
        }
    }

    /// With `--stats`, says how often something outside the reasoner was done.
    pub fn counted(&self, counts: &[(&'static str, u64)]) {
        if self.stats {
            let mut statistics = Statistics::default();
            statistics.counts.extend(counts);
            terminal::statistics(&statistics);
        }
    }

    /// Prints diagnostics to standard error; with `--quiet`, only the errors.
    pub fn report(&self, diagnostics: &[Diagnostic]) {
        let shown =
            |diagnostic: &&Diagnostic| !self.quiet || diagnostic.severity == Severity::Error;
        terminal::diagnostics(diagnostics.iter().filter(shown));
    }

    /// The reasoner's settings.
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.logic = self.logic;
        options.datatypes = self.datatypes;
        options.unique_names = self.unique_names;
        options.assertions = self.assertions;
        options.exhaustive = self.exhaustive;
        options.deadline = self.deadline;
        options.cancel = Some(interrupt::flag());
        options.max_nodes = self.max_nodes;
        options.threads = self.threads.map(usize::from);
        options.solver = self.solver;
        options.plain = self.plain;
        options.progress = (!self.quiet).then(progress::callback);
        options
    }

    /// Prints the statistics if they were asked for. If a limit stopped the work, says so and
    /// returns [`Exit::Limit`].
    pub fn finish(&self, reasoner: &Reasoner) -> Exit {
        if self.stats {
            terminal::statistics(&reasoner.statistics());
        }
        if !self.quiet && reasoner.is_inconsistent_only_as_owl() {
            terminal::warning(
                "the ontology is inconsistent only under OWL 2's datatype map, which keeps floats, \
                 doubles, decimals and time zones apart; with --datatypes numeric it has a model",
            );
        }
        let Some(limit) = reasoner.limit_reached() else { return Exit::Done };
        if limit == Limit::Bug {
            terminal::error(format!(
                "{limit}; please report it with the input, and trust no answer"
            ));
            return Exit::Limit;
        }
        let remedy = match limit {
            Limit::Time => " (see --timeout)",
            Limit::Size => " (see --max-nodes)",
            _ => "",
        };
        if !self.quiet {
            terminal::warning(format!("{limit}{remedy}; what is printed was proven until then"));
        }
        Exit::Limit
    }
}
