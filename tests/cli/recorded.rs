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
