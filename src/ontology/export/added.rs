//! What the tables and ontologies say that were read beside the main file.

use super::axioms::Described;
use super::draft::Draft;
use crate::kb::{Entity, LogicReason, Source};
use horned_owl::model as owl;
use horned_owl::vocab::RDFS;

impl Draft<'_> {
    /// Adds the entities, labels, definitions and axioms of the files from this one on.
    pub fn add_files_from(&mut self, first: u32) {
        let (kb, ontology) = (self.kb, self.ontology);
        let is_added = |source: Source| source.file >= first;
        let mut entities =
            Vec::from_iter(ontology.places.iter().filter(|it| is_added(*it.1)).map(|it| *it.0));
        entities.sort();
        for entity in entities {
            let name = self.name(entity);
            match entity {
                Entity::Class(_) => self.add(owl::DeclareClass(name.clone().into())),
                Entity::Property(_) => self.add(owl::DeclareObjectProperty(name.clone().into())),
                Entity::DataProperty(_) => self.add(owl::DeclareDataProperty(name.clone().into())),
                Entity::Datatype(_) => self.add(owl::DeclareDatatype(name.clone().into())),
                Entity::Individual(it) if !kb.is_anonymous(it) => {
                    self.add(owl::DeclareNamedIndividual(name.clone().into()));
                }
                _ => continue,
            }
            if let Some(label) = ontology.label(entity) {
                let label = self.annotation(RDFS::Label.as_ref(), self.text(label));
                self.add(owl::AnnotationAssertion { subject: name.into(), ann: label });
            }
        }
        for id in kb.entities().filter(|&id| kb.modifier(id).is_some_and(|it| is_added(it.source)))
        {
            self.define_modifier(id);
        }
        for id in kb.entities() {
            if let Some(definition) = kb.datatype(id).filter(|it| is_added(it.source)) {
                self.source = definition.source;
                self.define_datatype(self.name(id), &definition.body, definition.range);
            }
        }
        let mut described = Described::default();
        for statement in kb.statements().iter().filter(|it| is_added(it.source)) {
            self.add_statement(statement, &mut described);
        }
        let declares = |entry: &super::draft::Entry| {
            super::header::logic_declaration(&entry.owl.component).is_some()
        };
        if kb.logic() == (self.logic, LogicReason::Declared) && !self.entries.iter().any(declares) {
            self.declare_logic();
        }
    }
}
