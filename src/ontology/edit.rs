//! Adding single assertions to a loaded ontology, and taking them out.

use super::Ontology;
use super::table::{EditError, Named, Said};
use crate::kb::{Axiom, IndividualId, KnowledgeBase, Source, Statement};
use std::sync::Arc;

/// What messages call the place of an assertion that a program has added. Each record is a line.
const ADDED: &str = "<added>";

impl Ontology {
    /// States a record, of which each part has a degree.
    pub(crate) fn add_record(&mut self, subject: &Named, record: Vec<(Said, f64)>) -> IndividualId {
        let source = self.next_source();
        let a = self.declare(subject, source);
        for (said, degree) in record {
            let (axiom, degree) = match said {
                Said::Member(concept, Some(degree)) => (Axiom::Instance(a, concept), degree),
                Said::Link(property, Some(object)) => {
                    (Axiom::Related(a, property.into(), self.declare(&object, source)), degree)
                }
                Said::Value(property, Some(literal)) => {
                    (Axiom::HasValue(a, property, literal), degree)
                }
                Said::Member(_, None) | Said::Link(_, None) | Said::Value(_, None) => continue,
            };
            if degree > 0.0 {
                Arc::make_mut(&mut self.kb).add_at(axiom, degree, source);
            }
        }
        a
    }

    fn next_source(&mut self) -> Source {
        let mut source = self.last_added.unwrap_or_else(|| {
            let file = Arc::make_mut(&mut self.kb).add_file(ADDED.into());
            self.note_added_file(file);
            Source { file, line: 0 }
        });
        source.line = source.line.saturating_add(1);
        *self.last_added.insert(source)
    }

    pub(super) fn note_added_file(&mut self, file: u32) {
        self.texts.resize(file as usize + 1, String::new());
        self.first_added.get_or_insert(file);
    }

    fn declare(&mut self, Named { iri, name }: &Named, source: Source) -> IndividualId {
        self.kb.find(iri).unwrap_or_else(|| {
            let individual = Arc::make_mut(&mut self.kb).entity(iri);
            self.note_individual(individual, source, Some(name));
            individual
        })
    }

    /// The positions of the assertions that a record matches. An empty cell matches any, and an
    /// empty record all that the individual has, or is the other end of.
    pub(crate) fn matching(&self, individual: IndividualId, record: &[Said]) -> Vec<usize> {
        let statements = self.kb.statements();
        let is_match = |&at: &usize| {
            let axiom = &statements[at].axiom;
            is_about(axiom, individual)
                && (record.is_empty()
                    || record.iter().any(|it| says(&self.kb, individual, it, axiom)))
        };
        (0..statements.len()).filter(is_match).collect()
    }

    /// The positions of all statements that come of the same axioms as these, if none is imported.
    pub(crate) fn whole_axioms(&self, positions: &[usize]) -> Result<Vec<usize>, EditError> {
        let mut all = Vec::new();
        for &position in positions {
            let file = self.kb.statements()[position].source.file;
            if file > 0 && self.first_added.is_none_or(|first| file < first) {
                return Err(EditError::Imported(self.kb.files()[file as usize].clone()));
            }
            let first = (0..=position).rfind(|&at| !self.continues_axiom(at)).unwrap_or(0);
            all.extend((first..).take_while(|&at| at == first || self.continues_axiom(at)));
        }
        all.sort_unstable();
        all.dedup();
        Ok(all)
    }

    /// Takes out the statements of [whole axioms](Self::whole_axioms), and those from the document.
    pub(crate) fn remove(&mut self, positions: &[usize]) -> Vec<Statement> {
        let Some(&first) = positions.first() else { return Vec::new() };
        let is_gone = |position: &usize| positions.binary_search(position).is_ok();
        let shift =
            |position: &mut usize| *position -= positions.partition_point(|it| it < position);
        if self.kb.statements()[first].source.file == 0 {
            let mut stated = self.first_statements.iter();
            self.document.items.retain(|_| !stated.next().is_some_and(|it| it.iter().any(is_gone)));
            self.first_statements.retain(|it| !it.iter().any(is_gone));
            self.first_statements.iter_mut().flatten().for_each(shift);
            self.has_lost_items = true;
        }
        for list in [&mut self.described, &mut self.inferred, &mut self.continued] {
            list.retain(|position| !is_gone(position));
            list.iter_mut().for_each(shift);
        }
        Arc::make_mut(&mut self.kb).remove(positions)
    }
}

fn is_about(axiom: &Axiom, individual: IndividualId) -> bool {
    matches!(*axiom, Axiom::Instance(a, _) | Axiom::HasValue(a, ..) if a == individual)
        || matches!(*axiom, Axiom::Related(a, _, b) if a == individual || b == individual)
}

/// Whether an assertion about the individual says this, to any degree.
fn says(kb: &KnowledgeBase, individual: IndividualId, said: &Said, axiom: &Axiom) -> bool {
    match said {
        Said::Member(concept, _) => {
            matches!(axiom, Axiom::Instance(_, stated) if stated == concept)
        }
        Said::Link(property, object) => {
            let Axiom::Related(a, role, b) = *axiom else { return false };
            let (from, to) = if role.inverted { (b, a) } else { (a, b) };
            (from, role.property) == (individual, *property)
                && object.as_ref().is_none_or(|it| it.iri == kb.iri(to))
        }
        Said::Value(property, literal) => {
            let Axiom::HasValue(_, stated, value) = axiom else { return false };
            stated == property && literal.as_ref().is_none_or(|it| it.value == value.value)
        }
    }
}
