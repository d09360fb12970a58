//! A dataset on which every query can be stopped.
//!
//! The evaluator looks at its token only as it reads a triple, and then joins in memory for as long
//! as that takes. But each step of a join copies a term, so a copy looks at the token too. It
//! cannot return an error, and unwinds instead.

use oxrdf::{Dataset, Term};
use spareval::{CancellationToken, InternalQuad, QueryableDataset};
use std::cell::RefCell;
use std::convert::Infallible;
use std::panic::{self, AssertUnwindSafe};

thread_local! {
    static TOKEN: RefCell<Option<CancellationToken>> = const { RefCell::new(None) };
}

struct Stopped;

pub(super) struct Stoppable<'a>(&'a Dataset);

#[derive(PartialEq, Eq, Hash)]
pub(super) struct Watched<T>(T);

/// Does work on the dataset; `None` if that was unwound, since the token was cancelled.
pub(super) fn until_cancelled<T>(
    dataset: &Dataset,
    token: CancellationToken,
    work: impl FnOnce(Stoppable) -> T,
) -> Option<T> {
    TOKEN.set(Some(token));
    let result = panic::catch_unwind(AssertUnwindSafe(|| work(Stoppable(dataset))));
    TOKEN.take();
    match result {
        Ok(result) => Some(result),
        Err(cause) if cause.is::<Stopped>() => None,
        Err(cause) => panic::resume_unwind(cause),
    }
}

impl<T: Clone> Clone for Watched<T> {
    fn clone(&self) -> Self {
        let is_cancelled =
            || TOKEN.with_borrow(|it| it.as_ref().is_some_and(|it| it.is_cancelled()));
        if cfg!(panic = "unwind") && is_cancelled() {
            panic::resume_unwind(Box::new(Stopped));
        }
        Self(self.0.clone())
    }
}

impl<'a> QueryableDataset<'a> for Stoppable<'a> {
    type InternalTerm = Watched<<&'a Dataset as QueryableDataset<'a>>::InternalTerm>;
    type Error = Infallible;

    fn internal_quads_for_pattern(
        &self,
        subject: Option<&Self::InternalTerm>,
        predicate: Option<&Self::InternalTerm>,
        object: Option<&Self::InternalTerm>,
        graph_name: Option<Option<&Self::InternalTerm>>,
    ) -> impl Iterator<Item = Result<InternalQuad<Self::InternalTerm>, Infallible>> + use<'a> {
        let [subject, predicate, object] = [subject, predicate, object].map(|it| Some(&it?.0));
        let graph_name = graph_name.map(|name| Some(&name?.0));
        self.0.internal_quads_for_pattern(subject, predicate, object, graph_name).map(|quad| {
            quad.map(|InternalQuad { subject, predicate, object, graph_name }| InternalQuad {
                subject: Watched(subject),
                predicate: Watched(predicate),
                object: Watched(object),
                graph_name: graph_name.map(Watched),
            })
        })
    }

    fn internalize_term(&self, term: Term) -> Result<Self::InternalTerm, Infallible> {
        self.0.internalize_term(term).map(Watched)
    }

    fn externalize_term(&self, term: Self::InternalTerm) -> Result<Term, Infallible> {
        self.0.externalize_term(term.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use spareval::{QueryEvaluator, QueryResults};

    #[test]
    fn a_join_that_reads_no_triple_is_stopped() {
        let values = ["a", "b", "c"].map(|name| format!("VALUES ?{name} {{ 1 2 3 4 5 }}")).concat();
        let query = spargebra::SparqlParser::new().parse_query(&format!("SELECT * {{ {values} }}"));
        let (query, token, mut count) = (query.unwrap(), CancellationToken::new(), 0);
        let finished = until_cancelled(&Dataset::new(), token.clone(), |dataset| {
            let results = QueryEvaluator::new().prepare(&query).execute(dataset).unwrap();
            let QueryResults::Solutions(solutions) = results else { panic!("it selects") };
            for _ in solutions {
                count += 1;
                token.cancel();
            }
        });
        assert!(finished.is_none() && (1..125).contains(&count), "{count}");
    }
}
