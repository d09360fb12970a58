//! The entailed memberships and links, and the function `fz:degree` on them.

use crate::diagnostic::excerpt;
use crate::kb::{ClassId, Implication, IndividualId, KnowledgeBase, PropertyId};
use crate::owl::iri::{NOTHING, OWL, THING};
use crate::reasoner::{Bounds, Inconsistent, Reasoner};
use crate::services::rounded::Rounded;
use oxrdf::vocab::xsd;
use oxrdf::{Literal, Term};
use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

/// Each degree that is not listed is 0, as far as is proven.
pub(super) struct Degrees {
    pub kb: Arc<KnowledgeBase>,
    pub memberships: BTreeMap<(IndividualId, ClassId), Bounds>,
    pub links: BTreeMap<(IndividualId, PropertyId, IndividualId), Bounds>,
    /// The pairs of the hierarchy.
    pub inclusions: Vec<(ClassId, ClassId)>,
    is_exact: bool,
    /// The first call that had no value, of those that had no literal or blank node.
    failed: OnceLock<String>,
}

impl Degrees {
    pub fn new(reasoner: &Reasoner) -> Result<Self, Inconsistent> {
        let kb = reasoner.shared_knowledge_base();
        let (hierarchy, realisation) = (reasoner.classify()?, reasoner.realisation()?);
        let pairs =
            hierarchy.subsumptions.iter().filter(|it| it.implication == Implication::Inclusion);
        let memberships =
            realisation.memberships.iter().map(|it| ((it.individual, it.class), it.degree));
        let memberships: BTreeMap<_, _> = memberships.collect();
        let relations = reasoner.relations()?;
        let links =
            relations.links.iter().map(|it| ((it.subject, it.property, it.object), it.degree));
        let links: BTreeMap<_, _> = links.collect();
        let is_exact = realisation.complete
            && relations.complete
            && memberships.values().chain(links.values()).all(Bounds::is_exact);
        let inclusions = pairs.map(|it| (it.sub, it.sup)).collect();
        Ok(Self { kb, memberships, links, inclusions, is_exact, failed: OnceLock::new() })
    }

    /// `fz:degree`: a decimal, or an error in SPARQL's sense.
    pub fn call(&self, arguments: &[Term]) -> Option<Term> {
        let iris = arguments
            .iter()
            .map(|it| if let Term::NamedNode(node) = it { Some(node.as_str()) } else { None });
        let iris: Vec<&str> = iris.collect::<Option<_>>()?;
        let degree = self.degree(&iris);
        if degree.is_none() {
            self.failed.get_or_init(|| {
                format!(
                    "fz:degree(<{}>)",
                    Vec::from_iter(iris.iter().map(|it| excerpt(it))).join(">, <")
                )
            });
        }
        Some(Literal::new_typed_literal(Rounded::lower(degree?).to_string(), xsd::DECIMAL).into())
    }

    fn degree(&self, iris: &[&str]) -> Option<Bounds> {
        let (kb, subject) = (&self.kb, self.kb.find::<IndividualId>(iris.first()?)?);
        let listed = match iris[1..] {
            [THING] => return Some(Bounds::at(1.0)),
            [NOTHING] => None,
            [class] => self.memberships.get(&(subject, kb.find(class)?)),
            // Its links are too many to list.
            [top, object] if top.strip_prefix(OWL) == Some("topObjectProperty") => {
                return kb.find::<IndividualId>(object).map(|_| Bounds::at(1.0));
            }
            [property, object] => self.links.get(&(subject, kb.find(property)?, kb.find(object)?)),
            _ => return None,
        };
        Some(listed.copied().unwrap_or(Bounds::at(0.0)))
    }

    pub fn caveats(&self) -> impl Iterator<Item = String> {
        let inexact = "Not every degree was decided: fz:degree may give a lower bound, and more triples may hold.";
        let failed = self.failed.get().map(|call| {
            format!("{call} has no value: it takes an individual and a class, or two individuals around an object property.")
        });
        (!self.is_exact).then(|| inexact.into()).into_iter().chain(failed)
    }
}
