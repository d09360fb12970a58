//! `fzowl score`.

use super::exit::{Exit, Failure, Outcome};
use super::shared::{Shared, choice};
use super::target::spare_inputs;
use super::terminal;
use clap::Args;
use fzowl::kb::{ClassId, Concept};
use fzowl::write::Format;
use fzowl::{Diagnostic, Ontology, ScoreSummary, Scores, Severity, Table};
use std::path::{Path, PathBuf};
use std::time::Instant;

const FORMATS: [(&str, Format); 3] =
    [("csv", Format::Csv), ("tsv", Format::Tsv), ("json", Format::Json)];

#[derive(Args)]
#[command(after_help = "Examples:
  fzowl score hotels.ttl hotels.csv --class GoodDeal
  fzowl score hotels.ttl offers.xlsx --type Hotel --map 'EUR/night=price' -o scored.csv")]
pub struct Score {
    /// An ontology in any supported syntax; - is standard input
    file: PathBuf,
    /// A CSV, TSV or .xlsx file with a row for each individual; - is standard input
    table: PathBuf,
    /// A class expression to add a column for; repeatable [default: every named class]
    #[arg(long, value_name = "EXPR")]
    class: Vec<String>,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The layout of the results [default: that of OUT's extension, or else csv]
    #[arg(long, value_parser = choice(FORMATS))]
    format: Option<Format>,
    #[command(flatten)]
    shared: Shared,
}

impl Score {
    pub fn run(mut self) -> Outcome {
        let (stdin, format) = (Path::new("-"), self.format()?);
        let table = match self.table == stdin {
            true if self.file == stdin => {
                return Err(Failure::usage(
                    "only one of the ontology and the table can be standard input",
                ));
            }
            true => Table::from_reader("<stdin>", std::io::stdin().lock())?,
            false => Table::from_path(&self.table)?,
        };
        // The flags are about this table, and not about those of --with.
        let reading = std::mem::take(&mut self.shared.tables).options();
        let ontology = self.shared.load(&self.file)?;
        let output = self.output.as_deref().unwrap_or(stdin);
        spare_inputs(output, ontology, &self.shared)?;
        let (headers, classes) = self.classes(ontology)?;
        let start = Instant::now();
        let scores = Scores::new(ontology, &table, &reading, classes, self.shared.options())?;
        self.report(scores.diagnostics())?;
        self.shared.timed("surveying the table", start);
        if !self.shared.quiet && format != Format::Json {
            terminal::note(scores.logic_line());
        }
        let inconsistent = scores.reasoner().is_consistent() == Some(false);
        let (start, mut summary) = (Instant::now(), ScoreSummary::default());
        if !inconsistent || (format == Format::Json && self.output.is_none()) {
            terminal::save(output, |out| {
                summary = scores.write(out, format, &headers, self.shared.min_degree)?;
                Ok(())
            })?;
        }
        self.shared.timed("scoring", start);
        self.shared.counted(&[("rows", summary.rows), ("rows with no tableau", summary.compiled)]);
        let exit = self.shared.finish(scores.reasoner());
        if inconsistent {
            terminal::error("the ontology is inconsistent; `fzowl explain` says why");
            return Ok(Exit::Fault);
        }
        Ok(self.conclude(&summary).unwrap_or(exit))
    }

    fn format(&self) -> Result<Format, Failure> {
        let extension = self.output.as_deref().and_then(Path::extension).unwrap_or_default();
        if ["xlsx", "xls", "ods"].iter().any(|name| extension.eq_ignore_ascii_case(name)) {
            return Err(Failure::usage(
                "no workbook is written: end OUT in .csv, which a spreadsheet opens",
            ));
        }
        let by_extension = FORMATS.iter().find(|(name, _)| extension.eq_ignore_ascii_case(name));
        Ok(self.format.or(by_extension.map(|&(_, format)| format)).unwrap_or(Format::Csv))
    }

    /// The classes, and the header of each.
    fn classes(&self, ontology: &Ontology) -> Result<(Vec<String>, Vec<Concept>), Failure> {
        if self.class.is_empty() {
            let named = |class: ClassId| (ontology.short_name(class).into_owned(), class.into());
            let mut all: Vec<(String, Concept)> =
                ontology.knowledge_base().entities().map(named).collect();
            all.sort_by(|a, b| a.0.cmp(&b.0));
            return Ok(all.into_iter().unzip());
        }
        let concepts = self.class.iter().map(|text| ontology.parse_concept(text));
        Ok((self.class.clone(), concepts.collect::<Result<_, _>>()?))
    }

    fn report(&self, diagnostics: &[Diagnostic]) -> Result<(), Failure> {
        let mut repairs =
            Vec::from_iter(diagnostics.iter().filter(|it| it.severity > Severity::Note).cloned());
        if self.shared.strict && !repairs.is_empty() {
            repairs.iter_mut().for_each(|repair| repair.severity = Severity::Error);
            return Err(Failure::Strict(repairs));
        }
        self.shared.report(diagnostics);
        Ok(())
    }

    /// Tells of the rows that have no exact degrees, and gives the exit code if one is at fault.
    fn conclude(&self, summary: &ScoreSummary) -> Option<Exit> {
        self.shared.report(&summary.diagnostics);
        let share = |count: u64| format!("{count} of {} rows", summary.rows);
        if summary.inexact > 0 && !self.shared.quiet {
            terminal::warning(format!("only bounds are proven for {}", share(summary.inexact)));
        }
        let faults = [
            (summary.contradictory, "a contradiction", Exit::Fault),
            (summary.unreadable, "a bad cell", Exit::Usage),
        ];
        let mut exit = None;
        for (count, fault, code) in faults.into_iter().filter(|fault| fault.0 > 0) {
            terminal::error(format!("{fault} leaves {} without degrees", share(count)));
            exit = Some(code);
        }
        exit
    }
}
