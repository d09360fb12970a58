//! The `fzowl` command.

mod cli;

use std::io::{self, Write};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() {
    let code = cli::main(std::env::args_os().collect());
    let _ = io::stdout().flush();
    // HiGHS registers thousands of exit handlers, which only free memory.
    signal_hook::low_level::exit(code.into())
}
