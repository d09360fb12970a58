//! `fzowl explain`.

use super::exit::{Exit, Failure, Outcome};
use super::question::QuestionFlags;
use super::shared::{Shared, choice};
use super::terminal;
use clap::{Args, value_parser};
use fzowl::write::{PageFormat, Request};
use fzowl::{Bounds, Question, Reasoner};
use std::path::PathBuf;

/// The formats of `explain` and `diff`.
pub const PAGE_FORMATS: [(&str, PageFormat); 5] = [
    ("text", PageFormat::Text),
    ("markdown", PageFormat::Markdown),
    ("json", PageFormat::Json),
    ("tsv", PageFormat::Tsv),
    ("csv", PageFormat::Csv),
];

#[derive(Args)]
#[command(after_help = "Examples:
  fzowl explain cars.ttl --individual audi_tt --class SportsCar
  fzowl explain people.ttl --sub Minor --super YoungPerson --format markdown
  fzowl explain broken.ttl

With no question, it says why the ontology is inconsistent, or why classes are unsatisfiable.")]
#[command(mut_arg("defuzzify", |flag| flag.hide(true)))]
pub struct Explain {
    /// An ontology in any supported syntax; - is standard input
    file: PathBuf,
    /// Of an individual's classes or a class's individuals, explain the best K
    #[arg(long, value_name = "K", value_parser = value_parser!(u32).range(1..))]
    #[arg(default_value = "10")]
    top: u32,
    /// The layout of the explanation
    #[arg(long, value_parser = choice(PAGE_FORMATS), default_value = "text")]
    format: PageFormat,
    #[command(flatten)]
    question: QuestionFlags,
    #[command(flatten)]
    shared: Shared,
}

impl Explain {
    pub fn run(self) -> Outcome {
        let ontology = self.shared.load(&self.file)?;
        let request = self.question.request(ontology)?;
        let reasoner = self.shared.reasoner(ontology);
        let explanation = match request {
            Some(request) => {
                fzowl::explain(ontology, reasoner, &self.questions(reasoner, request)?)
            }
            None => fzowl::explain_faults(ontology, reasoner),
        };
        terminal::print(|out| explanation.write(out, self.format, terminal::colour()))?;
        let exit = self.shared.finish(reasoner);
        Ok(match explanation.limit_reached() {
            _ if reasoner.is_consistent() == Some(false) => Exit::Fault,
            Some(_) => Exit::Limit,
            None => exit,
        })
    }

    /// An inconsistent ontology has no ranking, and gets its own explanation.
    fn questions(&self, reasoner: &Reasoner, request: Request) -> Result<Vec<Question>, Failure> {
        Ok(match request {
            Request::Each(requests) => {
                let each = requests.into_iter().map(|request| self.questions(reasoner, request));
                each.collect::<Result<Vec<_>, _>>()?.concat()
            }
            Request::Degree(question) => vec![question],
            Request::Classes(a) => {
                let classes = self.best(reasoner.classes_of(a).unwrap_or_default());
                classes.into_iter().map(|class| Question::Instance(a, class.into())).collect()
            }
            Request::Instances(concept) => {
                let members = self.best(reasoner.instances_of(&concept).unwrap_or_default());
                members.into_iter().map(|a| Question::Instance(a, concept.clone())).collect()
            }
            _ => {
                return Err(Failure::usage(
                    "only a degree can be explained: leave out --defuzzify",
                ));
            }
        })
    }

    fn best<T>(&self, mut ranking: Vec<(T, Bounds)>) -> Vec<T> {
        ranking.retain(|(_, it)| it.lower > 0.0 && it.lower >= self.shared.min_degree);
        let (top, all) = (self.top as usize, ranking.len());
        if all > top && !self.shared.quiet {
            terminal::note(format!("only the best {top} of {all} are explained (see --top)"));
        }
        ranking.into_iter().take(top).map(|(it, _)| it).collect()
    }
}
