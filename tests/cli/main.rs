//! End-to-end tests of the `fzowl` command, with a module for each topic.

mod support;
mod usage;
