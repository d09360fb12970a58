//! Seeded mutations of valid input, for each parser: none may panic or hang, every error and
//! diagnostic has a line of the input, and what is read can be rendered.
//!
//! `FZOWL_FUZZ_SECONDS` makes each test run for so long, from the seed in `FZOWL_FUZZ_SEED`.

use super::{labels, names, said, syntaxes, try_read, vocabulary};
use fastrand::Rng;
use fzowl::Syntax;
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
    let (mut runs, mut accepted) = (0, 0);
    while end.map_or(runs < QUICK_RUNS, |end| Instant::now() < end) {
        let input = mutate(seeds[rng.usize(..seeds.len())], &mut rng);
        let outcome = catch_unwind(AssertUnwindSafe(|| accepts(&input)));
        accepted += u64::from(
            outcome.unwrap_or_else(|_| panic!("{name} fails on:\n{}", input.escape_ascii())),
        );
        runs += 1;
    }
    println!("{name}: {runs} inputs, {accepted} accepted");
    assert!(0 < accepted && accepted < runs, "{name}: {accepted} of {runs} inputs were accepted");
}

/// Whether the input is read, and with how many diagnostics.
fn diagnostics(input: &[u8]) -> Option<usize> {
    let lines = 1..=input.iter().filter(|byte| b"\r\n".contains(byte)).count() as u32 + 1;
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

fn fuzz_syntax(syntax: Syntax, more: &[&str]) {
    let zoo = syntaxes::zoos().into_iter().find(|zoo| zoo.0 == syntax).unwrap().1;
    fuzz(&syntax.to_string(), &[&[&*zoo], more].concat(), |input| diagnostics(input).is_some());
}

#[test]
fn functional_syntax() {
    fuzz_syntax(Syntax::Functional, &[]);
}

#[test]
fn manchester_syntax() {
    fuzz_syntax(Syntax::Manchester, &[]);
}

#[test]
fn owl_xml() {
    fuzz_syntax(Syntax::OwlXml, &[]);
}

#[test]
fn rdf_xml() {
    fuzz_syntax(Syntax::RdfXml, &[include_str!("../../../ontologies/flowers.owl")]);
}

#[test]
fn json_ld() {
    fuzz_syntax(Syntax::JsonLd, &[]);
}

#[test]
fn turtle_and_our_vocabulary() {
    let descriptions =
        vocabulary::DESCRIPTIONS.iter().zip(0..).map(|(it, n)| format!(":X{n} {} .\n", it.0));
    let described =
        [super::PREFIXES, vocabulary::WORLD, &descriptions.collect::<String>()].concat();
    fuzz_syntax(Syntax::Turtle, &[include_str!("../../../ontologies/cars.ttl"), &described]);
}

#[test]
fn turtle_1_2_trig_and_n_quads() {
    let trig =
        ":g { :a a :A ~ :r {| fz:degree 0.8 {| :by :b |} |}, :B ~ :r ; :p (1 [ :q 'x'@en--ltr ]) }
        GRAPH _:h { << :a :p :b ~ _:s >> fz:degree 0.5 . :c :says <<( :a :p <<( :a :q 2 )>> )>> }";
    let quads = "<urn:a> <urn:p> \"x\"@en <urn:g> .\n_:b <urn:p> <<( <urn:a> <urn:p> _:c )>> _:g .";
    let trig = [super::PREFIXES, trig].concat();
    fuzz("TriG and N-Quads", &[&trig, quads], |input| diagnostics(input).is_some());
}

#[test]
fn fuzzy_owl_2_labels() {
    let all = labels::CONSTRUCTS
        .map(|it| format!(r#"<fuzzyOwl2 fuzzyType="concept">{}</fuzzyOwl2>"#, it.0));
    fuzz("labels", &all.each_ref().map(String::as_str), |label| {
        diagnostics(labels::world(&String::from_utf8_lossy(label)).as_bytes()) == Some(0)
    });
}

#[test]
fn class_expressions() {
    let ontology = names::named();
    let seeds: Vec<_> =
        names::EXPRESSIONS.into_iter().chain(vocabulary::DESCRIPTIONS.map(|it| it.1)).collect();
    fuzz("expressions", &seeds, |text| {
        let Ok(concept) = ontology.parse_concept(&String::from_utf8_lossy(text)) else {
            return false;
        };
        let rendered = ontology.render_concept(&concept);
        if !rendered.contains("unsupported(") {
            assert_eq!(
                ontology.render_concept(&ontology.parse_concept(&rendered).unwrap()),
                rendered
            );
        }
        true
    });
}
