//! Whether the axioms of one ontology follow from another.
//!
//! Each axiom becomes questions about the premise. Where it speaks of all elements or values,
//! fresh names stand for any of them.

mod anonymous;
mod cycles;
mod data;
mod prover;
mod rules;
mod symbols;

use super::Status;
use super::explain::{Citation, Extract, cite};
use crate::kb::{
    Axiom, Concept, DataRange, DatatypeId, Entity, KnowledgeBase, ModifierId, Statement,
};
use crate::limits::stack;
use crate::ontology::Ontology;
use crate::owl::iri;
use crate::reasoner::{Bounds, Inconsistent, Reasoner};
use crate::solver::tolerance::PRECISION;
use prover::Prover;

/// One axiom of a conclusion, and whether it follows.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Consequence {
    /// The axiom, with its place and the degree that it asks for.
    pub axiom: Citation,
    /// Whether it holds to that degree in every model of the premise; `None` if neither was shown.
    pub entailed: Option<bool>,
    /// The greatest degree to which it follows. There is none if the premise is inconsistent, or
    /// for the assertions about an anonymous individual, which hold or fail together.
    pub degree: Option<Bounds>,
}

/// What [`entails`] found.
pub struct Entailments<'a> {
    pub(crate) premise: &'a Ontology,
    pub(crate) conclusion: &'a Ontology,
    pub(crate) status: Status,
    consequences: Vec<Consequence>,
}

impl Entailments<'_> {
    /// Each logical axiom of the conclusion, by file and line.
    pub fn consequences(&self) -> &[Consequence] {
        &self.consequences
    }

    /// Whether all of them follow; `None` if none is refuted and some are not decided. Everything
    /// follows from an inconsistent premise.
    pub fn is_entailed(&self) -> Option<bool> {
        all(self.consequences.iter().map(|it| it.entailed))
    }

    /// Whether the premise has a model; `None` if neither was shown.
    pub fn is_consistent(&self) -> Option<bool> {
        self.status.consistent
    }
}

/// The conjunction of verdicts, some of which may be open.
fn all(verdicts: impl IntoIterator<Item = Option<bool>>) -> Option<bool> {
    let mut all = Some(true);
    for verdict in verdicts {
        if verdict == Some(false) {
            return verdict;
        }
        all = all.and(verdict);
    }
    all
}

/// Whether a degree is at least the one that is asked for.
fn reaches(degree: Bounds, asked: f64) -> Option<bool> {
    let enough = asked - PRECISION.min(asked / 2.0);
    if degree.lower >= enough { Some(true) } else { (degree.upper < enough).then_some(false) }
}

/// The degree that a statement asks for.
fn asked(statement: &Statement) -> f64 {
    if statement.axiom.is_graded() { statement.degree } else { 1.0 }
}

/// Whether OWL itself says this of a top or bottom property.
fn is_built_in(kb: &KnowledgeBase, axiom: &Axiom) -> bool {
    let mut names = Vec::new();
    axiom.for_each_entity(&mut |entity| names.push(kb.iri(entity).strip_prefix(iri::OWL)));
    let is_empty = matches!(
        axiom,
        Axiom::Inclusion(Concept::Some(..) | Concept::DataSome(..), Concept::Bottom, _)
    );
    match names[..] {
        [Some("topObjectProperty" | "topDataProperty")] => {
            matches!(axiom, Axiom::TopRole(_) | Axiom::TopDataProperty(_))
        }
        [Some("bottomObjectProperty" | "bottomDataProperty")] => is_empty,
        _ => false,
    }
}

/// Says whether each logical axiom of `conclusion` follows from `premise`, to its degree. The
/// reasoner must be the premise's, and its logic is the one in use. Assertions have their stated
/// degrees.
///
/// ```
/// use fzowl::{Ontology, Reasoner};
///
/// let read = |name, text| Ontology::from_bytes(name, text, &Default::default());
/// let premise = read("premise.fdl", "(instance tom Tall 0.9) (implies Tall Big 0.8)")?;
/// let conclusion = read("conclusion.fdl", "(instance tom Big 0.7)")?;
/// let reasoner = Reasoner::new(&premise, Default::default());
/// assert_eq!(fzowl::entails(&premise, &reasoner, &conclusion).is_entailed(), Some(true));
/// # Ok::<(), fzowl::ReadError>(())
/// ```
pub fn entails<'a>(
    premise: &'a Ontology,
    reasoner: &Reasoner,
    conclusion: &'a Ontology,
) -> Entailments<'a> {
    stack::deep(|| entailments(premise, reasoner, conclusion))
}

fn entailments<'a>(
    premise: &'a Ontology,
    reasoner: &Reasoner,
    conclusion: &'a Ontology,
) -> Entailments<'a> {
    let (given, wanted) = (premise.knowledge_base(), conclusion.knowledge_base());
    let mut extract = Extract::onto(wanted, KnowledgeBase::clone(given));
    let statements: Vec<Statement> = (wanted.statements().iter())
        .map(|it| Statement { axiom: extract.translate(&it.axiom), ..*it })
        .collect();
    let datatypes = wanted.entities::<DatatypeId>().filter_map(|id| {
        let (known, mut body) =
            (given.find::<DatatypeId>(wanted.iri(id)), wanted.datatype(id)?.body.clone());
        // A shape is an annotation, so on a new name it is only an abbreviation.
        if known.is_none() && matches!(body, DataRange::Fuzzy(_) | DataRange::Modified(..)) {
            return None;
        }
        extract.range(&mut body);
        Some((id, known, body))
    });
    let datatypes: Vec<_> = datatypes.collect();
    let mut joint = extract.finish(false);
    joint.take_defaults_from(given);
    let (built_in, stated): (Vec<usize>, Vec<usize>) =
        (0..statements.len()).partition(|&at| is_built_in(&joint, &statements[at].axiom));
    built_in.into_iter().for_each(|at| joint.add(statements[at].axiom.clone()));

    let is_consistent = reasoner.is_consistent();
    let prover = Prover::new(reasoner, joint);
    let consequence = |axiom: Citation, degree: Result<Bounds, Inconsistent>| Consequence {
        entailed: degree.map_or(Some(true), |degree| reaches(degree, axiom.degree)),
        degree: degree.ok(),
        axiom,
    };
    let unless_inconsistent = |ask: &dyn Fn() -> Result<Bounds, Inconsistent>| {
        if is_consistent == Some(false) { Err(Inconsistent) } else { ask() }
    };
    let shared = match is_consistent {
        Some(false) => Default::default(),
        _ => prover.existentials(&statements),
    };
    let mut rows: Vec<(_, Consequence)> = Vec::new();
    for at in stated {
        let statement = &statements[at];
        let axiom = Citation {
            degree: asked(statement),
            ..cite::axioms(conclusion, reasoner, &[at]).remove(0)
        };
        let row = match shared.get(&at) {
            Some(&entailed) => Consequence { axiom, entailed, degree: None },
            None => consequence(axiom, unless_inconsistent(&|| prover.degree(&statement.axiom))),
        };
        match rows.last_mut() {
            Some((_, last)) if conclusion.continues_axiom(at) => last.join(row),
            _ => rows.push((statement.source, row)),
        }
    }
    let definition = |entity: Entity| cite::definition(conclusion, entity);
    for (id, known, body) in datatypes {
        let degree = unless_inconsistent(&|| {
            known.map_or(Ok(Bounds::at(0.0)), |known| prover.same_datatype(known, &body))
        });
        rows.extend(
            definition(id.into()).map(|(source, axiom)| (source, consequence(axiom, degree))),
        );
    }
    for id in wanted.entities::<ModifierId>() {
        let Some((known, it)) = given.find(wanted.iri(id)).zip(wanted.modifier(id)) else {
            continue;
        };
        let degree = unless_inconsistent(&|| prover.same_modifier(known, &it.body));
        rows.extend(
            definition(id.into()).map(|(source, axiom)| (source, consequence(axiom, degree))),
        );
    }
    rows.sort_by_key(|&(source, _)| source);
    let mut consequences: Vec<_> = rows.into_iter().map(|(_, row)| row).collect();
    // A counterexample proves nothing unless the rest of the premise has a model.
    for row in
        consequences.iter_mut().filter(|it| is_consistent.is_none() && it.entailed == Some(false))
    {
        (row.entailed, row.degree) = (None, row.degree.map(|it| Bounds { upper: 1.0, ..it }));
    }
    Entailments { premise, conclusion, status: Status::of(reasoner), consequences }
}

impl Consequence {
    /// Takes in a further statement of the same axiom.
    fn join(&mut self, other: Self) {
        self.axiom.text += &format!("; {}", other.axiom.text);
        self.entailed = all([self.entailed, other.entailed]);
        self.degree = self.degree.zip(other.degree).map(|(a, b)| prover::minimum(a, b));
    }
}
