//! `fzowl._native`: the part of the Python package that calls the library. `fzowl/_native.pyi` has
//! its types, and `fzowl/_ontology.py` the interface that users see.

#[path = "../../src/cli/mod.rs"]
mod cli;

mod call;
mod cells;
mod documents;
mod errors;
mod model;
mod questions;
mod tables;

use pyo3::prelude::*;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[pymodule]
mod _native {
    use pyo3::prelude::*;
    use std::ffi::OsString;

    #[pymodule_export]
    use super::model::Model;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// The names of the logics.
    #[pyfunction]
    fn logics() -> Vec<&'static str> {
        fzowl::kb::Logic::ALL.iter().map(|logic| logic.name()).collect()
    }

    /// Runs the command, which takes over Ctrl-C and may end the process.
    #[pyfunction]
    fn main(py: Python, arguments: Vec<OsString>) -> u8 {
        py.detach(|| super::cli::main(arguments))
    }
}
