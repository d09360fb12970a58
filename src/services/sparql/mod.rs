//! SPARQL 1.1 queries on an ontology with its entailed memberships and links.

mod degrees;
mod graph;
mod parse;
mod stoppable;

use super::Status;
use crate::diagnostic::ReadError;
use crate::limits::{Limit, Limits, stack};
use crate::ontology::Ontology;
use crate::owl::vocab;
use crate::reasoner::Reasoner;
use degrees::Degrees;
use oxrdf::{NamedNode, Term, Triple, Variable};
use parse::Parser;
use spareval::{CancellationToken, QueryEvaluationError, QueryEvaluator, QueryResults};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{io, thread};
use stoppable::{Stoppable, until_cancelled};

/// The parser and the evaluator recurse as deep as a query is long.
const STACK_SIZE: usize = 1 << 30;
/// How often the limits are looked at while a query runs.
const WATCH: Duration = Duration::from_millis(20);
/// How long a query may go on after a limit, so that what the reasoner proved is still printed.
const GRACE: Duration = Duration::from_secs(1);
const STOPPED: &str = "The query was stopped: there may be more solutions.";

pub(crate) enum Answer {
    /// Of `SELECT`.
    Table(Vec<Variable>, Vec<Vec<Option<Term>>>),
    /// Of `ASK`.
    Truth(bool),
    /// Of `CONSTRUCT` and `DESCRIBE`.
    Graph(Vec<Triple>),
}

/// The answer to a SPARQL query, ready to be written.
pub struct Solutions<'a> {
    pub(crate) ontology: &'a Ontology,
    pub(crate) status: Status,
    /// `None` if the ontology is inconsistent, or a limit came before any answer.
    pub(crate) answer: Option<Answer>,
    caveats: Vec<String>,
}

/// Runs a query, which messages call `name`, on the triples of an ontology and its imports.
///
/// A membership or a link of named individuals is a triple if its degree is above 0 and at least
/// `min_degree`. `fz:degree(?x, :Class)` and `fz:degree(?x, :property, ?y)` give the degree. The
/// ontology's prefixes are known. `SERVICE` and `FROM` are errors. A query that outlasts the
/// reasoner's deadline returns what it has.
///
/// ```
/// use fzowl::write::Format;
/// use fzowl::{Ontology, Reasoner};
///
/// let cars = Ontology::from_path("ontologies/cars.ttl", &Default::default())?;
/// let reasoner = Reasoner::new(&cars, Default::default());
/// let query = "SELECT (fz:degree(:audi_tt, :SportsCar) AS ?degree) {}";
/// let mut csv = Vec::new();
/// fzowl::sparql(&cars, &reasoner, ("query", query), 0.0)?.write(&mut csv, Format::Csv)?;
/// assert_eq!(csv, b"degree\n0.919343\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn sparql<'a>(
    ontology: &'a Ontology,
    reasoner: &Reasoner,
    (name, query): (&str, &str),
    min_degree: f64,
) -> Result<Solutions<'a>, ReadError> {
    let (limits, parser) = (reasoner.limits(), Arc::new(Parser::new(ontology, name, query)));
    let solutions =
        |answer, caveats| Solutions { ontology, status: Status::of(reasoner), answer, caveats };
    let failed = |error| ReadError::new(name, error);
    // A fault in the query is told before any reasoning.
    let checker = Arc::clone(&parser);
    let Some(checked) = apart(limits, move || checker.parse().map(drop)).map_err(failed)? else {
        return Ok(solutions(None, vec![STOPPED.into()]));
    };
    checked?;
    let Ok(degrees) = Degrees::new(reasoner).map(Arc::new) else {
        return Ok(solutions(None, Vec::new()));
    };
    let (dataset, mut caveats) = stack::deep(|| graph::entailed(ontology, &degrees, min_degree));
    let (token, function, found) = (CancellationToken::new(), Arc::clone(&degrees), Arc::default());
    let evaluator = QueryEvaluator::new()
        .with_cancellation_token(token.clone())
        .with_custom_function(NamedNode::new_unchecked(vocab::DEGREE), move |it| function.call(it));
    let (sink, watched) = (Arc::clone(&found), token.clone());
    let work = move || {
        let query = parser.parse()?;
        let outcome =
            until_cancelled(&dataset, watched, |it| evaluate(&evaluator, &query, it, &sink));
        outcome.unwrap_or(Ok(())).map_err(|error| parser.error(&error.to_string()))
    };
    if apart(limits, work).map_err(failed)?.transpose()?.is_none() {
        token.cancel();
        caveats.push(STOPPED.into());
    }
    caveats.extend(degrees.caveats());
    if reasoner.is_consistent().is_none() {
        caveats.push("Whether the ontology is consistent was not decided.".into());
    }
    let answer = lock(&found).take();
    Ok(solutions(answer, caveats))
}

/// Does work on a thread with a large stack; `None` if a limit came first. The thread is then left
/// to end by itself: the parser cannot be stopped.
fn apart<T: Send + 'static>(
    limits: &Limits,
    work: impl FnOnce() -> T + Send + 'static,
) -> io::Result<Option<T>> {
    let (sender, result) = mpsc::channel();
    let worker =
        thread::Builder::new().stack_size(STACK_SIZE).spawn(move || _ = sender.send(work()))?;
    loop {
        match result.recv_timeout(WATCH) {
            Ok(result) => return Ok(Some(result)),
            Err(RecvTimeoutError::Timeout) if limits.expired() => {
                return Ok(result.recv_timeout(GRACE).ok());
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                std::panic::resume_unwind(worker.join().expect_err("only a panic sends nothing"))
            }
        }
    }
}

fn lock(found: &Mutex<Option<Answer>>) -> MutexGuard<'_, Option<Answer>> {
    found.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Adds each solution to `found` as it comes, until the caller takes that.
fn evaluate(
    evaluator: &QueryEvaluator,
    query: &spargebra::Query,
    dataset: Stoppable,
    found: &Mutex<Option<Answer>>,
) -> Result<(), QueryEvaluationError> {
    match evaluator.prepare(query).execute(dataset)? {
        QueryResults::Boolean(truth) => *lock(found) = Some(Answer::Truth(truth)),
        QueryResults::Solutions(solutions) => {
            *lock(found) = Some(Answer::Table(solutions.variables().to_vec(), Vec::new()));
            for solution in solutions {
                let Some(Answer::Table(_, rows)) = &mut *lock(found) else { break };
                rows.push(solution?.values().to_vec());
            }
        }
        QueryResults::Graph(triples) => {
            *lock(found) = Some(Answer::Graph(Vec::new()));
            for triple in triples {
                let Some(Answer::Graph(all)) = &mut *lock(found) else { break };
                all.push(triple?);
            }
        }
    }
    Ok(())
}

impl Solutions<'_> {
    /// Whether the ontology has a model; `None` if neither was shown. Without a model there is no
    /// answer.
    pub fn is_consistent(&self) -> Option<bool> {
        self.status.consistent
    }

    /// The first limit that stopped any work.
    pub fn limit_reached(&self) -> Option<Limit> {
        self.status.limit
    }

    /// What is not proven about the answer, and which calls of `fz:degree` had no value.
    pub fn caveats(&self) -> &[String] {
        &self.caveats
    }
}
