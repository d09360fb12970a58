//! What a program that keeps fzowl loaded relies on, with a module for each topic.

mod editing;
mod ids;
mod limits;
mod stack;

use fzowl::Ontology;

fn read(text: &str) -> Ontology {
    Ontology::from_bytes("test", text, &Default::default()).unwrap()
}
