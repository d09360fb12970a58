//! Seeded property tests of the reasoner against an independent oracle, which evaluates the
//! semantics on small finite interpretations.
//!
//! A quick share runs by default. These variables, each with the prefix `FZOWL_ORACLE_`, choose
//! other runs; add `-- --nocapture` to see failures as they come, and the shares of exact answers.
//!
//! Bounds that say nothing agree with everything, so each property must also decide a least share
//! of its cases. That is asserted on runs of all profiles with at least the default count.
//!
//! | Variable | Meaning |
//! |---|---|
//! | `COUNT` | cases for each logic, divided among the profiles |
//! | `SEED` | the first seed; without `COUNT`, the only one |
//! | `LOGIC`, `PROFILE`, `PROPERTY` | names, separated by commas |
//! | `SOLVER` | `microlp` or `highs`, for all programs |
//! | `EFFORT` | multiplies the search for counter-models |
//! | `TIME_LIMIT` | the seconds that a reasoner gets for a case |
//! | `SHOWN` | how many failures of each kind and profile are shrunk and printed |
//! | `TRACE` | if set, prints each case before it runs |

mod case;
mod datatypes;
mod fragment;
mod generate;
mod magnitudes;
mod properties;
mod restrictions;
mod runner;
mod search;
mod semantics;
mod settings;
mod show;
mod shrink;
mod walk;

use fzowl::kb::Logic;

#[test]
fn random_knowledge_bases_under_zadeh_logic() {
    runner::run(Logic::Zadeh);
}

#[test]
fn random_knowledge_bases_under_lukasiewicz_logic() {
    runner::run(Logic::Lukasiewicz);
}

#[test]
fn random_knowledge_bases_under_goedel_logic() {
    runner::run(Logic::Goedel);
}

#[test]
fn random_knowledge_bases_under_classical_logic() {
    runner::run(Logic::Classical);
}
