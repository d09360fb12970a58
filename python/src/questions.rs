//! Degrees, rankings and the hierarchy, by name.

use crate::call::Call;
use crate::errors::Error;
use fzowl::kb::{ClassId, Entity, EntityId, IndividualId};
use fzowl::write::Request;
use fzowl::{Bounds, Ontology, Question};
use pyo3::prelude::*;

/// Names, each with the bounds of its degree.
pub type Ranking = Vec<(String, (f64, f64))>;

#[derive(FromPyObject)]
pub enum Asked {
    /// An individual and a class expression, or an individual, a property and an individual.
    About(String, String, Option<String>),
    Subsumption(String, String),
}

impl Asked {
    pub fn question(&self, ontology: &Ontology) -> Result<Question, Error> {
        let (individual, concept) = (|it| ontology.individual(it), |it| ontology.parse_concept(it));
        Ok(match self {
            Self::About(a, class, None) => Question::Instance(individual(a)?, concept(class)?),
            Self::About(a, property, Some(b)) => Question::Related(
                individual(a)?,
                ontology.property(property)?.into(),
                individual(b)?,
            ),
            Self::Subsumption(sub, sup) => {
                Question::Subsumption(concept(sub)?, concept(sup)?, None)
            }
        })
    }
}

fn name(ontology: &Ontology, entity: impl Into<Entity>) -> String {
    ontology.short_name(entity).into()
}

pub fn classes(ontology: &Ontology) -> Vec<String> {
    ontology.knowledge_base().entities::<ClassId>().map(|it| name(ontology, it)).collect()
}

pub fn individuals(ontology: &Ontology) -> Vec<String> {
    let kb = ontology.knowledge_base();
    let named = kb.entities::<IndividualId>().filter(|&it| !kb.is_anonymous(it));
    named.map(|it| name(ontology, it)).collect()
}

pub fn degree(call: &mut Call, asked: &Asked, greatest: bool) -> Result<(f64, f64), Error> {
    let (reasoner, question) = (call.reasoner, asked.question(call.ontology)?);
    let bounds =
        if greatest { reasoner.max_degree(&question) } else { reasoner.degree(&question) }?;
    if !bounds.is_exact() {
        call.warnings.diagnostics = Request::Degree(question).diagnostics(call.ontology);
    }
    Ok(call.degree(bounds))
}

/// Those that may be above 0.
fn ranking<I: EntityId>(call: &mut Call, all: impl IntoIterator<Item = (I, Bounds)>) -> Ranking {
    let possible = all.into_iter().filter(|(_, bounds)| bounds.upper > 0.0);
    possible.map(|(id, bounds)| (name(call.ontology, id), call.degree(bounds))).collect()
}

pub fn instances_of(call: &mut Call, concept: &str) -> Result<Ranking, Error> {
    let concept = call.ontology.parse_concept(concept)?;
    let instances = call.reasoner.instances_of(&concept)?;
    call.warnings.diagnostics = Request::Instances(concept).diagnostics(call.ontology);
    Ok(ranking(call, instances))
}

pub fn classes_of(call: &mut Call, individual: &str) -> Result<Ranking, Error> {
    let classes = call.reasoner.classes_of(call.ontology.individual(individual)?)?;
    Ok(ranking(call, classes))
}

pub fn hierarchy(call: &mut Call, direct: bool) -> Result<Vec<(String, Ranking)>, Error> {
    let hierarchy = call.reasoner.classify()?;
    call.unless(hierarchy.complete, "further subsumptions may hold");
    call.unless(direct || !hierarchy.only_direct, "the indirect pairs are too many to list");
    let mut all = Vec::from_iter(classes(call.ontology).into_iter().map(|it| (it, Vec::new())));
    for rows in hierarchy.subsumptions.chunk_by(|a, b| a.sub == b.sub) {
        let listed = rows.iter().filter(|it| it.direct || !direct);
        all[rows[0].sub.index()].1 = ranking(call, listed.map(|it| (it.sup, it.degree)));
    }
    for class in &hierarchy.unsatisfiable {
        all[class.index()].1.push(("owl:Nothing".into(), (1.0, 1.0)));
    }
    Ok(all)
}
