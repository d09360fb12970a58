//! Imports between the top-level modules run one way.

use regex::Regex;
use std::fs;
use std::path::{Path, PathBuf};

/// Each module imports only those before it, as in `docs/architecture.md`. `write` only re-exports.
const ORDER: &[&str] = &[
    "ascii",
    "diagnostic",
    "limits",
    "kb",
    "solver",
    "owl",
    "fuzzydl",
    "ontology",
    "normalise",
    "saturate",
    "tableau",
    "reasoner",
    "services",
    "output",
    "write",
    "cli",
];

/// What `output` must not import, though they come before it.
const REASONING: [&str; 5] = ["normalise", "solver", "saturate", "tableau", "reasoner"];

struct Source {
    /// From `src/`.
    path: PathBuf,
    module: String,
    /// The words and signs, without comments, strings and unit tests.
    tokens: Vec<String>,
}

impl Source {
    fn new(path: &Path, text: &str) -> Self {
        let unit_tests = Regex::new(r"(?ms)^#\[cfg\(test\)\]\n[a-z() ]*mod \w+ \{$.*?^\}").unwrap();
        let skipped = r##"//[^\n]*|(?s:r#".*?"#|\br"[^"]*"|"(?:\\.|[^"\\])*")|'\\?"'"##;
        let token = Regex::new(&format!(r"{skipped}|(\w+|::|\S)")).unwrap();
        let text = unit_tests.replace_all(text, "");
        let tokens = token.captures_iter(&text).filter_map(|it| Some(it.get(1)?.as_str().into()));
        let module = Path::new(path.iter().next().unwrap()).file_stem().unwrap();
        Self { path: path.into(), module: module.display().to_string(), tokens: tokens.collect() }
    }

    /// The first name of each path that starts at the crate's root, by `crate` or by `super`s.
    fn imports(&self) -> Vec<&str> {
        let depth = self.path.iter().count() - usize::from(self.path.ends_with("mod.rs"));
        let roots = [vec!["crate", "::"], ["super", "::"].repeat(depth)];
        let tokens: Vec<_> = self.tokens.iter().map(String::as_str).collect();
        let after_root = |at| roots.iter().find_map(|root| tokens[at..].strip_prefix(&root[..]));
        let mut names: Vec<_> =
            (0..tokens.len()).filter_map(after_root).flat_map(first_names).collect();
        names.retain(|&name| name != self.module);
        names.sort_unstable();
        names.dedup();
        names
    }
}

/// `a` of `a::b`, and `a` and `d` of `{a::{b, c}, d}`.
fn first_names<'a>(tokens: &[&'a str]) -> Vec<&'a str> {
    let (mut names, mut depth) = (Vec::new(), 0);
    for pair in tokens.windows(2) {
        depth += i32::from(pair[0] == "{") - i32::from(pair[0] == "}");
        if depth == 0 {
            break;
        }
        if depth == 1 && matches!(pair[0], "{" | ",") && pair[1] != "}" {
            names.push(pair[1]);
        }
    }
    if names.is_empty() { vec![tokens[0]] } else { names }
}

/// The files of every module. Unit tests may import anything, to build their input.
fn sources() -> Vec<Source> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut pending, mut sources) = (vec![root.clone()], Vec::new());
    while let Some(path) = pending.pop() {
        let inner = path.strip_prefix(&root).unwrap();
        if inner.file_stem() == Some("tests".as_ref()) || inner == "lib.rs" || inner == "main.rs" {
            continue;
        }
        if path.is_dir() {
            pending.extend(fs::read_dir(&path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension() == Some("rs".as_ref()) {
            sources.push(Source::new(inner, &fs::read_to_string(&path).unwrap()));
        }
    }
    sources
}

#[test]
fn the_order_lists_every_module() {
    let mut modules: Vec<_> = sources().into_iter().map(|source| source.module).collect();
    modules.sort_by_key(|module| (ORDER.iter().position(|it| it == module), module.clone()));
    modules.dedup();
    assert_eq!(modules, ORDER);
}

/// A name that the root re-exports hides its module, so it counts as a later one.
#[test]
fn a_module_imports_only_those_before_it() {
    let mut faults = Vec::new();
    for source in sources() {
        let before: Vec<_> = ORDER.iter().take_while(|&&it| it != source.module).collect();
        for name in source.imports().iter().filter(|name| !before.contains(name)) {
            faults.push(format!("{} imports {name}", source.path.display()));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn output_imports_no_reasoner() {
    let reasons = |source: &&Source| {
        source.imports().iter().any(|name| REASONING.contains(name))
            || source.tokens.iter().any(|token| token == "Reasoner")
    };
    let output: Vec<_> = sources().into_iter().filter(|it| it.module == "output").collect();
    let faults: Vec<_> = output.iter().filter(reasons).map(|source| &source.path).collect();
    assert!(!output.is_empty() && faults.is_empty(), "{faults:#?}");
}

#[test]
fn imports_are_found_however_they_are_written() {
    let text = r#"use crate::{a::{x, y}, b, kb::z,}; use super::near; use super::super::c::X;
pub(crate) fn f() { g('"', "// crate::string", crate::d::E) } // crate::comment
#[cfg(test)]
mod tests {
    use crate::test;
}
use crate::Root;"#;
    assert_eq!(Source::new("kb/file.rs".as_ref(), text).imports(), ["Root", "a", "b", "c", "d"]);
    assert_eq!(Source::new("kb/mod.rs".as_ref(), "use super::a;").imports(), ["a"]);
}
