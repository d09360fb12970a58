//! Seeded mutations of valid input, for each parser: none may panic or hang, every error and
//! diagnostic has a line of the input, and what is read can be rendered.
//!
//! `FZOWL_FUZZ_SECONDS` makes each test run for so long, from the seed in `FZOWL_FUZZ_SEED`. Such a
//! run keeps the input in hand in a temporary file `fzowl-fuzz-*`, which a hang or an abort leaves.

mod checks;
mod ontologies;
mod values;

use super::{said, try_read};
use fastrand::Rng;
use std::collections::BTreeMap;
use std::io::{Seek, Write};
use std::ops::RangeInclusive;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

const QUICK_RUNS: u64 = 400;

const PIECES: &[&str] = &[
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "<",
    ">",
    "</",
    "/>",
    "\"",
    "'",
    "\\",
    "^^",
    "@",
    "#",
    ",",
    ";",
    ".",
    ":",
    "=",
    "&",
    "\n",
    "\r",
    " ",
    "\0",
    "é",
    "≤",
    "𝔸",
    "_:x",
    "-1",
    "1e999",
    "4294967296",
    "NaN",
    "0,5",
    "not ",
    " inverse ",
    " Self",
    "%",
    "&#0;",
    "&e;",
    "<![CDATA[",
    "]]>",
    "<!--",
    "<!DOCTYPE a [<!ENTITY e 'é'>]>",
    " xml:base='../x'",
    " rdf:parseType='Literal'",
    " rdf:nodeID='x'",
    "owl:Thing",
    "rdf:nil",
    "fz:auxiliary true ;",
    "\"@id\"",
    "\"@list\"",
    "null",
    "Annotations: ",
    "{|",
    "|}",
    "<<(",
    ">>",
    " ~ ",
    "owl:topObjectProperty",
    "0",
    "9",
    "-",
    "+",
    "*",
    "|",
    "99999999999999999999",
];

fn mutate(seed: &str, rng: &mut Rng) -> Vec<u8> {
    let mut bytes = seed.as_bytes().to_vec();
    let is_word = |c: char| c.is_alphanumeric() || ":_.".contains(c);
    let words: Vec<_> = seed.split(|c| !is_word(c)).filter(|word| !word.is_empty()).collect();
    for _ in 0..rng.usize(1..5) {
        let start = rng.usize(..=bytes.len());
        let reach = if rng.bool() { 4 } else { 80 };
        let span = start..rng.usize(start..=bytes.len().min(start + reach));
        let (place, piece) = match rng.u8(..10) {
            0 => (span, Vec::new()),
            1 => (span, vec![rng.u8(..)]),
            2 | 3 => (start..start, PIECES[rng.usize(..PIECES.len())].into()),
            4 => {
                let to = rng.usize(..=bytes.len());
                (to..to, bytes[span].to_vec())
            }
            // One word for another mostly keeps the syntax, and so reaches the later stages.
            _ => {
                let outside = |byte: &u8| !is_word(char::from(*byte));
                let from = bytes[..start].iter().rposition(outside).map_or(0, |at| at + 1);
                let to =
                    bytes[start..].iter().position(outside).map_or(bytes.len(), |at| start + at);
                (from..to, words[rng.usize(..words.len())].into())
            }
        };
        bytes.splice(place, piece);
    }
    bytes
}

/// Runs `accepts` on mutations of the seeds.
fn fuzz(name: &str, seeds: &[&str], accepts: impl Fn(&[u8]) -> bool) {
    let setting = |name| std::env::var(name).ok().map(|value| value.parse::<u64>().unwrap());
    let end =
        setting("FZOWL_FUZZ_SECONDS").map(|seconds| Instant::now() + Duration::from_secs(seconds));
    let mut rng = Rng::with_seed(setting("FZOWL_FUZZ_SEED").unwrap_or(0));
    let mut in_hand = end.map(|_| tempfile::NamedTempFile::with_prefix("fzowl-fuzz-").unwrap());
    let (mut runs, mut accepted, mut slowest) = (0, 0, (Duration::ZERO, Vec::new()));
    // One fault must not hide the others, so the run goes on, with an input for each kind.
    let mut faults = BTreeMap::new();
    while end.map_or(runs < QUICK_RUNS, |end| Instant::now() < end) {
        let input = mutate(seeds[rng.usize(..seeds.len())], &mut rng);
        if let Some(file) = &mut in_hand {
            file.rewind().unwrap();
            file.write_all(&input).unwrap();
            file.as_file().set_len(input.len() as u64).unwrap();
        }
        let start = Instant::now();
        match catch_unwind(AssertUnwindSafe(|| accepts(&input))) {
            Ok(is_accepted) => accepted += u64::from(is_accepted),
            Err(panic) => {
                let message = panic.downcast_ref::<String>().cloned().unwrap_or_default();
                let kind: String = message.chars().filter(|c| c.is_alphabetic()).take(30).collect();
                faults
                    .entry(kind)
                    .or_insert_with(|| format!("{message}\n{}", input.escape_ascii()));
            }
        }
        slowest = slowest.max((start.elapsed(), input));
        runs += 1;
    }
    println!("{name}: {runs} inputs, {accepted} accepted");
    println!("the slowest took {:?}: {}", slowest.0, slowest.1.escape_ascii());
    assert!(
        faults.is_empty(),
        "{name} fails:\n{}",
        Vec::from_iter(faults.into_values()).join("\n")
    );
    assert!(0 < accepted && accepted < runs, "{name}: {accepted} of {runs} inputs were accepted");
}

fn lines_of(input: &[u8]) -> RangeInclusive<u32> {
    1..=input.iter().filter(|byte| b"\r\n".contains(byte)).count() as u32 + 1
}

/// Whether the input is read, and with how many diagnostics.
fn diagnostics(input: &[u8]) -> Option<usize> {
    let lines = lines_of(input);
    match try_read(input) {
        Err(error) => {
            assert!(error.line.is_none_or(|line| lines.contains(&line)), "{error}");
            None
        }
        Ok(ontology) => {
            for diagnostic in ontology.diagnostics() {
                assert!(diagnostic.line.is_some_and(|line| lines.contains(&line)), "{diagnostic}");
            }
            assert!(said(&ontology).len() >= ontology.knowledge_base().statements().len());
            Some(ontology.diagnostics().len())
        }
    }
}
