//! End-to-end tests of the `fzowl` command, with a module for each topic.

mod fuzzydl;
mod support;
mod usage;
