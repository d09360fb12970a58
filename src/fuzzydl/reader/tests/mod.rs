//! Tests of the reader: what each construct means, what slips are repaired, and what stops it.

mod constructs;
mod faults;
pub(crate) mod random;

use super::read;
use crate::fuzzydl::Script;
use crate::fuzzydl::names::NAMESPACE;
use crate::kb::{Axiom, EntityId, KnowledgeBase};

/// A file that must be read without a diagnostic.
#[track_caller]
fn clean(text: &str) -> (KnowledgeBase, Script) {
    let (kb, diagnostics, script) = read(text, "test.fdl").unwrap();
    assert_eq!(diagnostics, []);
    (kb, script)
}

fn id<I: EntityId>(kb: &KnowledgeBase, name: &str) -> I {
    kb.find(&format!("{NAMESPACE}{name}")).unwrap_or_else(|| panic!("no entity is called {name}"))
}

fn axioms(kb: &KnowledgeBase) -> Vec<(Axiom, f64)> {
    kb.statements().iter().map(|statement| (statement.axiom.clone(), statement.degree)).collect()
}

/// Asserts that `text` states and asks what `plain` does, and returns the codes of its diagnostics.
#[track_caller]
fn means(text: &str, plain: &str) -> Vec<&'static str> {
    let (kb, diagnostics, script) = read(text, "test.fdl").unwrap();
    let (plain_kb, plain_script) = clean(plain);
    let asks =
        |script: Script| script.queries.into_iter().map(|query| query.ask).collect::<Vec<_>>();
    assert_eq!((axioms(&kb), asks(script)), (axioms(&plain_kb), asks(plain_script)), "{text}");
    diagnostics.iter().map(|diagnostic| diagnostic.code).collect()
}
