//! Help, completions and the man page.

use crate::support::{Scratch, fzowl};

#[test]
fn the_help_of_each_command_has_an_example() {
    let help = fzowl(&["--help"]).exits(0).stdout;
    let listed = help.split("Commands:\n").nth(1).unwrap().split("\n\n").next().unwrap();
    let entries = listed.lines().filter(|line| !line.starts_with("   "));
    let commands: Vec<_> = entries.filter_map(|line| line.split_whitespace().next()).collect();
    assert!(commands.contains(&"man"));
    for command in commands.into_iter().filter(|&command| command != "help") {
        fzowl(&[command, "--help"])
            .exits(0)
            .prints("Example")
            .prints(&format!("  fzowl {command}"));
    }
}

#[test]
fn wrong_usage_exits_with_2() {
    fzowl(&[]).exits(2).says("Usage");
    fzowl(&["frobnicate"]).exits(2).says("frobnicate");
}

#[test]
fn completions_and_man_pages_come_from_the_arguments() {
    fzowl(&["completions", "bash"]).exits(0).prints("--output");
    fzowl(&["man"]).exits(0).prints(".TH fzowl 1");
    let scratch = Scratch::new();
    fzowl(&["man", "-o", &scratch.path("man1")]).exits(0);
    assert!(std::fs::exists(scratch.path("man1/fzowl-completions.1")).unwrap());
}
