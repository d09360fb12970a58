//! Runs the `console` blocks of the README and of each page in `docs/`, and compares their output.
//!
//! The blocks of a page run in order, in one directory that holds a copy of `ontologies/`.
//! - A line that begins with `$ ` is a command for `sh`; a `\` at its end continues it.
//! - The lines up to the next command are its standard output and error. `...` stands for any lines.
//! - A command that fails must be followed by `$ echo $?`.
//! - Any other block whose opening line holds `file=NAME` is saved as that file.
#![cfg(unix)]

use crate::support::{Scratch, files_in};
use std::path::Path;
use std::process::Command;
use std::{env, fs};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The opening line and the content of each fenced block.
fn blocks(page: &str) -> Vec<(&str, Vec<&str>)> {
    let (mut lines, mut blocks) = (page.lines(), Vec::new());
    while let Some(info) = lines.find_map(|line| line.strip_prefix("```")) {
        blocks.push((info, lines.by_ref().take_while(|line| *line != "```").collect()));
    }
    blocks
}

/// Each command of a block with the lines that it should print.
fn commands<'a>(block: &[&'a str]) -> Vec<(String, Vec<&'a str>)> {
    let mut commands: Vec<(String, Vec<_>)> = Vec::new();
    for line in block {
        match (commands.last_mut(), line.strip_prefix("$ ")) {
            (Some((command, _)), _) if command.ends_with('\\') => *command += &format!("\n{line}"),
            (_, Some(command)) => commands.push((command.into(), Vec::new())),
            (Some((_, output)), None) => output.push(*line),
            (None, None) => panic!("a console block begins with a command, not with {line:?}"),
        }
    }
    commands
}

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match expected {
        [] => actual.is_empty(),
        ["...", rest @ ..] => (0..=actual.len()).any(|skipped| matches(rest, &actual[skipped..])),
        [line, rest @ ..] => actual.first() == Some(line) && matches(rest, &actual[1..]),
    }
}

/// The exit code and the output of a command that follows one with the exit code `last`.
fn shell(command: &str, last: i32, scratch: &Scratch) -> (i32, String) {
    let binaries = Path::new(env!("CARGO_BIN_EXE_fzowl")).parent().unwrap();
    let output = Command::new("sh")
        .args(["-c", &format!("exec 2>&1; (exit {last}); {command}")])
        .env("PATH", format!("{}:{}", binaries.display(), env::var("PATH").unwrap()))
        .env("NO_COLOR", "1")
        .current_dir(scratch.path(""))
        .output()
        .unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

/// Returns how many commands the page has.
fn check(page: &Path) -> usize {
    let scratch = Scratch::new();
    for example in files_in("ontologies") {
        let name = example.file_name().unwrap().display();
        scratch.file(&format!("ontologies/{name}"), fs::read(&example).unwrap());
    }
    let (mut count, mut code) = (0, 0);
    for (info, block) in blocks(&fs::read_to_string(page).unwrap()) {
        if let Some(name) = info.split(' ').find_map(|word| word.strip_prefix("file=")) {
            scratch.file(name, block.join("\n") + "\n");
        }
        for (command, expected) in if info == "console" { commands(&block) } else { Vec::new() } {
            let place = format!("{}: $ {command}", page.display());
            assert!(code == 0 || command == "echo $?", "{place}\nThe command before it failed.");
            let output;
            (code, output) = shell(&command, code, &scratch);
            assert!(matches(&expected, &Vec::from_iter(output.lines())), "{place}\n{output}");
            count += 1;
        }
    }
    assert_eq!(code, 0, "{}: the last command failed", page.display());
    count
}

#[test]
fn the_readme_shows_real_output() {
    assert!(check(&Path::new(ROOT).join("README.md")) > 0);
}

#[test]
fn the_docs_show_real_output() {
    let pages = files_in("docs").into_iter().filter(|path| path.extension() == Some("md".as_ref()));
    assert!(pages.map(|page| check(&page)).sum::<usize>() > 0);
}

#[test]
fn only_an_ellipsis_skips_lines() {
    assert!(matches(&["a", "...", "d"], &["a", "b", "c", "d"]));
    assert!(!matches(&["a", "...", "c"], &["a", "b", "c", "d"]));
    assert!(!matches(&["a"], &["a", "b"]));
}
