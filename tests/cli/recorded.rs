//! The form in which the corpus records a crisp hierarchy. The benchmark uses it too.

use sha2::{Digest, Sha256};
use std::collections::BTreeSet;

/// Subclasses and superclasses, by their IRIs.
pub type Pairs = BTreeSet<(String, String)>;

/// The number of pairs and the first 16 hex digits of their SHA-256, as the corpus has them.
pub fn count_and_digest(pairs: &Pairs) -> [String; 2] {
    let mut hasher = Sha256::new();
    pairs.iter().for_each(|(sub, sup)| hasher.update(format!("{sub}\t{sup}\n")));
    [
        pairs.len().to_string(),
        hasher.finalize()[..8].iter().map(|byte| format!("{byte:02x}")).collect(),
    ]
}

/// Recorded memberships that do not follow: the file, its namespace, the class and the individuals.
const MISRECORDED: [(&str, &str, &str, &[&str]); 2] = [
    // The file treats i1 to i4 alike, and any of them can be outside the class, as the record has i2.
    (
        "liebig_26.ofn",
        "http://www.informatik.uni-ulm.de/ki/Liebig/reasoner-eval/26.owl#",
        "B",
        &["i1", "i3", "i4"],
    ),
    // All that is said of it is its class, which the record gives a satisfiable subclass disjoint from this.
    (
        "pellet-set-theory.ofn",
        "http://www.integratedmodelling.org/ks/tarassandbox/set-theory.owl#",
        "EmptySetOfXSets",
        &["TOP-SOXSET"],
    ),
];

/// Gives the memberships of a file the errors of its record, and fails if they have those already.
pub fn as_recorded(file: &str, memberships: &mut Pairs) -> Result<(), String> {
    for (_, namespace, class, individuals) in MISRECORDED.iter().filter(|it| it.0 == file) {
        for name in *individuals {
            if !memberships.insert((format!("{namespace}{name}"), format!("{namespace}{class}"))) {
                return Err(format!("{name} is not in {class}"));
            }
        }
    }
    // The record of the family has one person with four siblings. The file asserts four or more for 60
    // people, and declares those siblings different.
    if file == "roberts-family.ofn" {
        let all = memberships.len();
        memberships.retain(|(individual, class)| {
            !class.ends_with("#PersonWithManySibling") || individual.ends_with("#henry_green_1836")
        });
        if all - memberships.len() != 59 {
            return Err("60 people have many siblings".into());
        }
    }
    Ok(())
}
