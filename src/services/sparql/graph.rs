//! The graph that a query sees: the ontology's triples, and those that it entails.

use super::degrees::Degrees;
use crate::diagnostic::Severity;
use crate::kb::{ClassId, Entity, IndividualId, PropertyId};
use crate::ontology::Ontology;
use crate::ontology::export::{Conversion, ExportOptions};
use crate::owl::Syntax;
use crate::reasoner::Bounds;
use crate::services::rounded::Rounded;
use oxrdf::vocab::{rdf, rdfs};
use oxrdf::{Dataset, GraphNameRef, NamedNodeRef, NamedOrBlankNode, QuadRef, Term, Triple};
use oxttl::NTriplesParser;

/// The graph, and what of the ontology it lacks.
pub(super) fn entailed(
    ontology: &Ontology,
    degrees: &Degrees,
    min_degree: f64,
) -> (Dataset, Vec<String>) {
    let options = ExportOptions { imports: true, ..ExportOptions::new(Syntax::NTriples) };
    let (conversion, mut text) = (Conversion::new(ontology, None, &options), Vec::new());
    conversion.write(&mut text).expect("memory can be written to");
    let losses = conversion.diagnostics().iter().filter(|it| it.severity > Severity::Note);
    let mut losses: Vec<String> =
        losses.map(|it| format!("In the graph: {}", it.message)).collect();
    let mut dataset = Dataset::new();
    for triple in NTriplesParser::new().lenient().for_slice(&text) {
        match triple {
            // It comes back below, if its degree is high enough.
            Ok(triple) if is_graded(&triple, degrees) => {}
            Ok(triple) => _ = dataset.insert(triple.as_ref().in_graph(GraphNameRef::DefaultGraph)),
            Err(error) => {
                losses.push(format!("A triple is missing from the graph: {}", error.message()))
            }
        }
    }
    let node = |entity: Entity| NamedNodeRef::new_unchecked(degrees.kb.iri(entity));
    let mut add = |subject: Entity, predicate, object: Entity| {
        dataset.insert(QuadRef::new(
            node(subject),
            predicate,
            node(object),
            GraphNameRef::DefaultGraph,
        ));
    };
    let holds = |degree: Bounds| degree.lower > 0.0 && Rounded::lower(degree).0 >= min_degree;
    for (&(individual, class), _) in degrees.memberships.iter().filter(|it| holds(*it.1)) {
        add(individual.into(), rdf::TYPE, class.into());
    }
    for (&(subject, property, object), _) in degrees.links.iter().filter(|it| holds(*it.1)) {
        add(subject.into(), node(property.into()), object.into());
    }
    for &(sub, sup) in &degrees.inclusions {
        add(sub.into(), rdfs::SUB_CLASS_OF, sup.into());
    }
    (dataset, losses)
}

/// Whether a triple states a membership or a link of named individuals.
fn is_graded(triple: &Triple, degrees: &Degrees) -> bool {
    let (NamedOrBlankNode::NamedNode(subject), Term::NamedNode(object)) =
        (&triple.subject, &triple.object)
    else {
        return false;
    };
    let kb = &degrees.kb;
    let is_individual = |iri| kb.find::<IndividualId>(iri).is_some();
    is_individual(subject.as_str())
        && match triple.predicate == rdf::TYPE {
            true => kb.find::<ClassId>(object.as_str()).is_some(),
            false => {
                kb.find::<PropertyId>(triple.predicate.as_str()).is_some()
                    && is_individual(object.as_str())
            }
        }
}
