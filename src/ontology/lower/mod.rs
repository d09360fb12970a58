//! From OWL documents to a knowledge base. What is unsupported or unreadable gets a diagnostic
//! and a stand-in, which lets the reasoner mark the answers that it could touch.

mod annotations;
mod axioms;
mod concepts;
mod cycles;
mod definitions;
mod formulas;
mod grades;
mod properties;
mod rules;
mod signature;
mod stand_ins;

use super::Ontology;
use crate::diagnostic::excerpt;
use crate::kb::{
    Axiom, ClassId, Concept, DataPropertyId, DatatypeId, Entity, EntityId, KnowledgeBase,
    PropertyId, Source,
};
use crate::owl::document::{Document, Item};
use crate::owl::fuzzy::Blanks;
use crate::owl::iri::{self, Iri};
use crate::owl::kind::Kinds;
use crate::owl::limits;
use crate::owl::log::{Log, Problem};
use annotations::Described;
use concepts::Auxiliary;
use rustc_hash::{FxHashMap, FxHashSet};
use signature::Signature;

struct Lowering<'d> {
    documents: &'d [Document],
    log: &'d mut Log,
    kb: KnowledgeBase,
    /// All of the result but its knowledge base.
    ontology: Ontology,
    signature: Signature<'d>,
    /// Those of each file.
    blanks: Vec<Blanks<'d>>,
    descriptions: Vec<Described>,
    auxiliaries: FxHashMap<Iri, Auxiliary<'d>>,
    /// The datatypes that have a definition, readable or not.
    defined: FxHashSet<Iri>,
    /// The functional properties, and whether it is their inverse that is.
    functional: FxHashSet<(Entity, bool)>,
    /// How often each text has named something unsupported.
    unknowns: FxHashMap<String, u32>,
    /// The place and the entity that are being read.
    source: Source,
    subject: Option<Iri>,
    /// The repairs that are still to be reported.
    repairs: Vec<Problem>,
    depth: usize,
    /// How many more concepts auxiliary classes may unfold to.
    allowance: usize,
}

/// The ontology that the documents make. `kb` has their files, and `missing` are the imports
/// that were not found. A conclusion has a `premise`.
pub(super) fn lower(
    documents: &[Document],
    kb: KnowledgeBase,
    missing: &[(Iri, Source)],
    premise: Option<&KnowledgeBase>,
    log: &mut Log,
) -> Ontology {
    let items: usize = documents.iter().map(|it| it.items.len()).sum();
    let mut lowering = Lowering {
        documents,
        log,
        kb,
        ontology: Ontology::default(),
        signature: Signature::of(documents),
        blanks: documents.iter().map(|_| Blanks::default()).collect(),
        descriptions: Vec::new(),
        auxiliaries: FxHashMap::default(),
        defined: FxHashSet::default(),
        functional: FxHashSet::default(),
        unknowns: FxHashMap::default(),
        source: Source::default(),
        subject: None,
        repairs: Vec::new(),
        depth: 0,
        allowance: limits::unfolding(items),
    };
    lowering.kb.reserve(items);
    let known: Vec<_> = premise.into_iter().flat_map(declarations).collect();
    known.iter().for_each(|(iri, kind)| lowering.signature.declare(iri, *kind));
    lowering.kb.mark_owl();
    lowering.read_annotations();
    lowering.find_auxiliaries();
    lowering.each_item(Lowering::declare);
    lowering.define_functions();
    let datatypes = known.into_iter().filter(|it| it.1 == Kinds::DATATYPE);
    lowering.defined.extend(datatypes.map(|it| it.0));
    // One axiom of a conclusion must not lean on another.
    if premise.is_none() {
        lowering.each_item(Lowering::note_functional);
    }
    lowering.each_item(Lowering::state);
    lowering.define_classes_and_roles();
    lowering.log_leftovers();
    lowering.stand_in_for_gaps(missing);
    Ontology { kb: lowering.kb.into(), ..lowering.ontology }
}

/// The classes, the properties and the defined datatypes of a knowledge base.
pub(super) fn declarations(kb: &KnowledgeBase) -> impl Iterator<Item = (Iri, Kinds)> {
    let classes = kb.entities::<ClassId>().map(|it| (kb.iri(it), Kinds::CLASS));
    let objects = kb.entities::<PropertyId>().map(|it| (kb.iri(it), Kinds::OBJECT));
    let data = kb.entities::<DataPropertyId>().map(|it| (kb.iri(it), Kinds::DATA));
    let defined = kb.entities::<DatatypeId>().filter(|&it| kb.datatype(it).is_some());
    let datatypes = defined.map(|it| (kb.iri(it), Kinds::DATATYPE));
    classes.chain(objects).chain(data).chain(datatypes).map(|(name, kind)| (iri::new(name), kind))
}

impl<'d> Lowering<'d> {
    fn each_item(&mut self, mut visit: impl FnMut(&mut Self, &'d Item)) {
        self.subject = None;
        for (file, document) in (0..).zip(self.documents) {
            for item in &document.items {
                self.source = Source { file, line: item.line };
                visit(self, item);
                self.log_repairs();
            }
        }
    }

    fn stand_in_for_gaps(&mut self, missing: &[(Iri, Source)]) {
        for (file, document) in (0..).zip(self.documents) {
            for gap in &document.gaps {
                self.source = Source { file, line: gap.line };
                let guard =
                    gap.class.as_ref().map_or(Concept::Top, |class| self.named_class(class));
                self.add(Axiom::Unsupported(gap.text.as_str().into(), guard));
            }
        }
        for (import, source) in missing {
            self.source = *source;
            self.add(Axiom::Unsupported(format!("Import: <{import}>").into(), Concept::Top));
        }
    }

    /// The id of an entity, whose place is noted when it is new.
    fn id<I: EntityId>(&mut self, iri: &str) -> I {
        self.kb.find(iri).unwrap_or_else(|| {
            let id: I = self.kb.entity(iri);
            self.ontology.places.insert(id.into(), self.source);
            id
        })
    }

    /// States an axiom in full, at the place that is being read.
    fn add(&mut self, axiom: Axiom) {
        self.kb.add_at(axiom, 1.0, self.source);
    }

    /// Reports something about the entity that is being read.
    fn warn(&mut self, problem: Problem) {
        let problem = match &self.subject {
            Some(subject) => problem.within(&excerpt(&iri::brief(subject))).about(subject),
            None => problem,
        };
        self.log.add(self.source, problem);
    }

    fn log_repairs(&mut self) {
        for repair in std::mem::take(&mut self.repairs) {
            self.warn(repair);
        }
    }

    /// A text for something unsupported. Each differs, as the things may.
    fn unknown(&mut self, text: String) -> Box<str> {
        let count = self.unknowns.entry(text.clone()).or_default();
        *count += 1;
        if *count == 1 { text.into() } else { format!("{text} ({count})").into() }
    }
}
