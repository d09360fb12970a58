//! End-to-end tests of the `fzowl` command, with a module for each topic.

mod answers;
mod check;
mod codes;
mod constructs;
mod convert;
mod corpus_owl;
mod derivations;
mod diff;
mod exits;
mod expectations;
mod explain;
mod fuzzydl;
mod interchange;
mod lost_work;
mod manual;
mod paper;
mod ranges;
mod reading;
mod recorded;
mod released;
mod report;
mod results;
mod slips;
mod support;
mod usage;
mod write_back;
