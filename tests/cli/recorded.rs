//! The form in which the corpus records a crisp hierarchy. The benchmark uses it too.

use fzowl::kb::{ClassId, Concept};
use fzowl::{Ontology, Question, Reasoner};
use sha2::{Digest, Sha256};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// Subclasses and superclasses, by their IRIs.
pub type Pairs = BTreeSet<(String, String)>;

/// The number of pairs and the first 16 hex digits of their SHA-256, as the corpus has them.
///
/// The records leave out `owl:Thing`, and with it the pairs that lead up to a class equivalent to
/// it, though these are entailed and may even be stated.
pub fn count_and_digest(file: &Path, mut pairs: Pairs) -> [String; 2] {
    let universal = universal_classes(file, &pairs);
    pairs.retain(|(sub, sup)| universal.contains(sub) || !universal.contains(sup));
    let mut hasher = Sha256::new();
    pairs.iter().for_each(|(sub, sup)| hasher.update(format!("{sub}\t{sup}\n")));
    [
        pairs.len().to_string(),
        hasher.finalize()[..8].iter().map(|byte| format!("{byte:02x}")).collect(),
    ]
}

fn universal_classes(file: &Path, pairs: &Pairs) -> BTreeSet<String> {
    let mut below: BTreeMap<&str, usize> = BTreeMap::new();
    for (sub, sup) in pairs {
        below.entry(sub).or_default();
        *below.entry(sup).or_default() += 1;
    }
    let ontology = Ontology::from_path(file, &Default::default()).unwrap();
    let reasoner = Reasoner::new(&ontology, Default::default());
    let is_universal = |iri: &&str| {
        let class: ClassId = ontology.knowledge_base().find(iri).unwrap();
        let question = Question::Subsumption(Concept::Top, class.into(), None);
        reasoner.degree(&question).unwrap().lower == 1.0
    };
    let above_all = below.iter().filter(|&(_, &count)| count + 1 == below.len());
    above_all.map(|(&iri, _)| iri).filter(is_universal).map(str::to_owned).collect()
}
