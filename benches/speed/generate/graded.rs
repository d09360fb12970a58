//! Gives degrees to the axioms of a crisp ontology in functional syntax, with an axiom a line.

use crate::Result;
use fastrand::Rng;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

const DEGREE: &str = "<https://w3id.org/fzowl#degree>";
const DECIMAL: &str = "<http://www.w3.org/2001/XMLSchema#decimal>";
/// The kinds of axiom for which a degree has a meaning.
const GRADABLE: [&str; 7] = [
    "SubClassOf",
    "EquivalentClasses",
    "SubObjectPropertyOf",
    "ObjectPropertyDomain",
    "ObjectPropertyRange",
    "ClassAssertion",
    "ObjectPropertyAssertion",
];

pub struct Graded {
    pub path: PathBuf,
    /// The stated inclusions between named classes, with their degrees.
    pub told: Vec<(String, String, f64)>,
}

/// Grades one, two or three thirds of the axioms. The larger shares extend the smaller ones.
pub fn write(source: &Path, thirds: u8, seed: u64, folder: &Path) -> Result<Graded> {
    let mut rng = Rng::with_seed(seed);
    let (mut text, mut told) = (String::new(), Vec::new());
    for line in fs::read_to_string(source)?.lines() {
        let (kind, rest) = line.split_once('(').unwrap_or((line, ""));
        let (draw, hundredths) = (rng.u8(..3), rng.u8(50..100));
        let degree = if GRADABLE.contains(&kind) && draw < thirds {
            writeln!(text, "{kind}(Annotation({DEGREE} \"0.{hundredths}\"^^{DECIMAL}) {rest}")?;
            f64::from(hundredths) / 100.0
        } else {
            writeln!(text, "{line}")?;
            1.0
        };
        if kind == "Ontology" {
            writeln!(text, "Declaration(AnnotationProperty({DEGREE}))")?;
        }
        told.extend(named_inclusion(line).map(|(sub, sup)| (sub.into(), sup.into(), degree)));
    }
    let stem = source.file_stem().unwrap_or_default().to_string_lossy();
    let path = folder.join(format!("{stem}.graded-{thirds}of3.ofn"));
    fs::write(&path, text)?;
    Ok(Graded { path, told })
}

fn named_inclusion(line: &str) -> Option<(&str, &str)> {
    let pair = line.strip_prefix("SubClassOf(<")?.strip_suffix(">)")?.split_once("> <");
    pair.filter(|(sub, sup)| sub != sup && !sub.contains(' ') && !sup.contains(' '))
}
