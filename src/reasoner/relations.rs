//! The entailed links between named individuals, and which of them are the same.
//!
//! The paths of the proven links bound each degree from below, and those of the base model from
//! above. Only a pair on which the two differ is asked about.

use super::Reasoner;
use super::answer::{Bounds, Inconsistent, Question};
use super::options::Assertions;
use crate::kb::{Concept, IndividualId, PropertyId};
use crate::solver::tolerance::PRECISION;
use crate::tableau::NodeId;
use std::collections::BTreeMap;

const TOP: &str = "http://www.w3.org/2002/07/owl#topObjectProperty";

/// The best degree of a pair of named individuals in an object property.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// Where it starts.
    pub subject: IndividualId,
    /// The property.
    pub property: PropertyId,
    /// Where it ends.
    pub object: IndividualId,
    /// Its lower bound is above 0.
    pub degree: Bounds,
}

/// What is entailed of pairs of named individuals.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Relations {
    /// In order of subject, property and object. `owl:topObjectProperty` is left out.
    pub links: Vec<Link>,
    /// The sets of two or more names of one individual, each in order.
    pub same: Vec<Vec<IndividualId>>,
    /// Whether it is proven that no further link is entailed, and no further names are the same.
    pub complete: bool,
}

/// What the base model leaves to be asked.
struct Candidates {
    /// Its links.
    relations: Relations,
    /// The positions of those whose degree is open.
    open: Vec<usize>,
    /// The names of each element that has several.
    elements: Vec<Vec<IndividualId>>,
}

impl Reasoner {
    /// The entailed links between named individuals, and which individuals are the same.
    ///
    /// ```
    /// use fzowl::{Ontology, Reasoner};
    ///
    /// let text = "(transitive near) (related a b near 0.9) (related b c near 0.8)";
    /// let places = Ontology::from_bytes("places.fdl", text, &Default::default())?;
    /// let relations = Reasoner::new(&places, Default::default()).relations()?;
    /// let degrees: Vec<_> = relations.links.iter().map(|link| link.degree.lower).collect();
    /// assert_eq!(degrees, [0.9, 0.7, 0.8]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn relations(&self) -> Result<Relations, Inconsistent> {
        self.unless_inconsistent(|| {
            let Candidates { mut relations, open, elements } =
                self.timed("relations", || self.candidates())?;
            let is_parallel = self.engine().base()?.is_copied();
            let degrees = self.map("relations", &open, is_parallel, |&index| {
                let Link { subject, property, object, .. } = relations.links[index];
                self.degree_in_time(&Question::Related(subject, property.into(), object))
            })?;
            for (index, degree) in open.into_iter().zip(degrees) {
                let known = &mut relations.links[index].degree;
                // A question that a limit stops may show less than was known.
                if degree.is_exact() || degree.lower > known.lower {
                    *known = degree;
                }
                relations.complete &= known.lower > 0.0 || known.upper == 0.0;
            }
            relations.links.retain(|link| link.degree.lower > 0.0);
            for names in &elements {
                self.split(names, &mut relations)?;
            }
            relations.same.sort();
            Ok(relations)
        })
    }

    /// Even a question that stops at once copies the base, and there may be millions.
    fn degree_in_time(&self, question: &Question) -> Result<Bounds, Inconsistent> {
        if self.limits().expired() { Ok(Bounds::UNKNOWN) } else { self.degree(question) }
    }

    fn candidates(&self) -> Result<Candidates, Inconsistent> {
        let (base, rules) = (self.engine().base()?, self.engine().rules());
        let (tableau, individuals) = (base.lock(), self.named_individuals());
        let (proven, present) = (tableau.proven_links(), tableau.present_links());
        let mut names = BTreeMap::<NodeId, Vec<IndividualId>>::new();
        for &a in &individuals {
            names.entry(tableau.element_of(tableau.node_of(a))).or_default().push(a);
        }
        let top = self.kb.find::<PropertyId>(TOP);
        let (mut relations, mut open) =
            (Relations { complete: true, ..Relations::default() }, Vec::new());
        for &subject in &individuals {
            if self.limits().expired() {
                relations.complete = false;
                break;
            }
            let node = tableau.node_of(subject);
            let closed = base.complete && tableau.is_model(Some(node));
            relations.complete &= closed;
            for property in self.kb.entities::<PropertyId>().filter(|&it| Some(it) != top) {
                let role = rules.roles.object(property.into());
                let ends = present.ends(rules, tableau.element_of(node), role);
                let named =
                    ends.iter().filter_map(|(end, &degree)| Some((names.get(end)?, degree)));
                let mut objects: Vec<_> =
                    named.flat_map(|(all, degree)| all.iter().map(move |&b| (b, degree))).collect();
                if objects.is_empty() {
                    continue;
                }
                objects.sort_unstable_by_key(|&(b, _)| b);
                let mut least = proven.ends(rules, node, role);
                if self.options.assertions == Assertions::Uniform {
                    least.clear();
                }
                for (object, most) in objects {
                    let lower = least.get(&tableau.node_of(object)).copied().unwrap_or(0.0);
                    if lower == 0.0 || most > lower + PRECISION {
                        open.push(relations.links.len());
                    }
                    let degree =
                        Bounds::of_least(lower, if closed { most } else { 1.0 }, self.limits());
                    relations.links.push(Link { subject, property, object, degree });
                }
            }
        }
        let elements = names.into_values().filter(|all| all.len() > 1).collect();
        Ok(Candidates { relations, open, elements })
    }

    /// Divides the names of one element of the base model into those that are always the same.
    fn split(&self, names: &[IndividualId], relations: &mut Relations) -> Result<(), Inconsistent> {
        let representatives = &self.engine().rules().representatives;
        let mut sets: Vec<Vec<IndividualId>> = Vec::new();
        'names: for &a in names {
            for set in &mut sets {
                let is_stated = representatives[a.0 as usize] == representatives[set[0].0 as usize];
                let question = Question::Instance(a, Concept::Nominal(set[0]));
                let degree =
                    if is_stated { Bounds::at(1.0) } else { self.degree_in_time(&question)? };
                if degree.lower == 1.0 {
                    set.push(a);
                    continue 'names;
                }
                relations.complete &= degree.upper < 1.0;
            }
            sets.push(vec![a]);
        }
        relations.same.extend(sets.into_iter().filter(|set| set.len() > 1));
        Ok(())
    }
}
