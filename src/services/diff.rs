//! Which inferred degrees differ between two versions of an ontology.

use crate::kb::{ClassId, Concept, EntityId, IndividualId, PropertyId};
use crate::limits::Limit;
use crate::limits::stack;
use crate::ontology::Ontology;
use crate::reasoner::{
    Bounds, Hierarchy, Inconsistent, Question, Realisation, Reasoner, Relations,
};
use crate::services::Status;
use crate::solver::tolerance::{CHANGE, TOLERANCE};
use rustc_hash::FxHashMap;
use std::borrow::Cow;

const ZERO: Bounds = Bounds { lower: 0.0, upper: 0.0 };

/// Which differences count.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DiffOptions {
    /// A degree must move by more than this; by default 0.00001.
    pub tolerance: f64,
    /// Leaves out a degree that is below this in both versions.
    pub min_degree: f64,
    /// Also compares the entailed links between named individuals, and which of them are the same.
    pub relations: bool,
}

impl Default for DiffOptions {
    fn default() -> Self {
        Self { tolerance: CHANGE, min_degree: 0.0, relations: false }
    }
}

/// What a [`Change`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum ChangeKind {
    /// The greatest degree of a class that became unsatisfiable, or ceased to be.
    Satisfiability,
    /// The degree to which a class is under another; a full inclusion has degree 1.
    Subsumption,
    /// The degree of an individual in a class.
    Instance,
    /// Whether two individuals are the same, as degree 1 or 0.
    Same,
    /// The degree of a link between two individuals.
    Related,
}

/// A degree that came, went or changed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Change<'a> {
    /// What has the degree.
    pub kind: ChangeKind,
    /// The IRI of the individual or the subclass.
    pub subject: &'a str,
    /// The IRI of a link's property.
    pub property: Option<&'a str>,
    /// The IRI of the class, the superclass or the second individual. For satisfiability it is the
    /// subject again.
    pub object: &'a str,
    /// The degree in the old version; `None` if that lacks one of the entities.
    pub old: Option<Bounds>,
    /// The same for the new version.
    pub new: Option<Bounds>,
    /// The short names of the subject, the property and the object.
    pub(crate) names: [Cow<'a, str>; 3],
}

/// What [`diff`] found, ready to be [written](Self::write).
#[derive(Debug)]
pub struct Diff<'a> {
    /// The old version and the new.
    pub(crate) versions: [(&'a Ontology, Status); 2],
    /// Those of the new version.
    pub(crate) unsatisfiable: Vec<ClassId>,
    pub(crate) tolerance: f64,
    pub(crate) has_relations: bool,
    changes: Vec<Change<'a>>,
    complete: bool,
}

impl<'a> Diff<'a> {
    /// In order of kind, subject, property and object. There are none if a version is inconsistent.
    pub fn changes(&self) -> &[Change<'a>] {
        &self.changes
    }

    /// Whether it is proven that nothing else changed.
    pub fn is_complete(&self) -> bool {
        self.complete
    }

    /// The first limit that stopped any of the work.
    pub fn limit_reached(&self) -> Option<Limit> {
        self.versions.iter().find_map(|(_, status)| status.limit)
    }
}

/// Compares every entailed membership and subsumption of two ontologies, each with its reasoner.
///
/// ```
/// use fzowl::{Ontology, Reasoner};
///
/// let read = |text| Ontology::from_bytes("tall.fdl", text, &Default::default());
/// let (old, new) = (read("(instance tom Tall 0.6)")?, read("(instance tom Tall 0.8)")?);
/// let reasoner = |it: &Ontology| Reasoner::new(it, Default::default());
/// let (before, after) = (reasoner(&old), reasoner(&new));
/// let diff = fzowl::diff((&old, &before), (&new, &after), &Default::default());
/// assert_eq!(diff.changes()[0].new.and_then(|degree| degree.exact()), Some(0.8));
/// # Ok::<(), fzowl::ReadError>(())
/// ```
pub fn diff<'a>(
    old: (&'a Ontology, &'a Reasoner),
    new: (&'a Ontology, &'a Reasoner),
    options: &DiffOptions,
) -> Diff<'a> {
    stack::deep(|| compare_versions(old, new, options))
}

fn compare_versions<'a>(
    old: (&'a Ontology, &'a Reasoner),
    new: (&'a Ontology, &'a Reasoner),
    options: &DiffOptions,
) -> Diff<'a> {
    let Differences { mut changes, complete } = differences(old, new, options).unwrap_or_default();
    changes.sort_by_key(|change| (change.kind, change.subject, change.property, change.object));
    let unsatisfiable = new.1.classify().map(|hierarchy| hierarchy.unsatisfiable.clone());
    Diff {
        versions: [old, new].map(|(ontology, reasoner)| (ontology, Status::of(reasoner))),
        unsatisfiable: unsatisfiable.unwrap_or_default(),
        tolerance: options.tolerance,
        has_relations: options.relations,
        changes,
        complete,
    }
}

#[derive(Default)]
struct Differences<'a> {
    changes: Vec<Change<'a>>,
    complete: bool,
}

fn differences<'a>(
    old: (&'a Ontology, &'a Reasoner),
    new: (&'a Ontology, &'a Reasoner),
    options: &DiffOptions,
) -> Result<Differences<'a>, Inconsistent> {
    // Both are classified even if one is inconsistent, since each has its status shown.
    let (before, after) = (Version::new(old, new.0, options), Version::new(new, old.0, options));
    let (before, after) = (before?, after?);
    let complete = before.is_complete() && after.is_complete();
    let mut found = Differences { changes: Vec::new(), complete };
    Lookup { own: &after, other: &before, is_new: true, options, found: &mut found }.run()?;
    Lookup { own: &before, other: &after, is_new: false, options, found: &mut found }.run()?;
    Ok(found)
}

/// What one version entails, and what its entities are in the other.
struct Version<'a> {
    ontology: &'a Ontology,
    reasoner: &'a Reasoner,
    hierarchy: &'a Hierarchy,
    realisation: Realisation,
    /// Empty unless they are compared.
    relations: Relations,
    properties: Vec<Option<PropertyId>>,
    classes: Vec<Option<ClassId>>,
    individuals: Vec<Option<IndividualId>>,
}

/// For each entity of one ontology, the same in the other. A name that is relative to its file
/// stays the same when the file has another name.
fn counterparts<I: EntityId>(own: &Ontology, other: &Ontology) -> Vec<Option<I>> {
    let [from, to] = [own, other].map(|ontology| format!("{}#", ontology.base()));
    let (own, other) = (own.knowledge_base(), other.knowledge_base());
    let find = |id: I| {
        let iri = own.iri(id);
        other.find(iri).or_else(|| other.find(&format!("{to}{}", iri.strip_prefix(&from)?)))
    };
    own.entities().map(find).collect()
}

impl<'a> Version<'a> {
    fn new(
        (ontology, reasoner): (&'a Ontology, &'a Reasoner),
        other: &Ontology,
        options: &DiffOptions,
    ) -> Result<Self, Inconsistent> {
        Ok(Self {
            ontology,
            reasoner,
            hierarchy: reasoner.classify()?,
            realisation: reasoner.realise()?,
            relations: match options.relations {
                true => reasoner.relations()?,
                false => Relations { complete: true, ..Relations::default() },
            },
            properties: counterparts(ontology, other),
            classes: counterparts(ontology, other),
            individuals: counterparts(ontology, other),
        })
    }

    fn is_complete(&self) -> bool {
        self.hierarchy.complete && self.realisation.complete && self.relations.complete
    }

    fn height(&self, class: ClassId) -> Bounds {
        if self.hierarchy.unsatisfiable.binary_search(&class).is_ok() {
            return ZERO;
        }
        let heights = &self.hierarchy.heights;
        let found = heights.binary_search_by_key(&class, |row| row.0);
        found.map_or(Bounds::at(1.0), |row| heights[row].1)
    }

    fn listed_membership(&self, individual: IndividualId, class: ClassId) -> Option<Bounds> {
        let rows = &self.realisation.memberships;
        let row = rows.binary_search_by_key(&(individual, class), |it| (it.individual, it.class));
        Some(rows[row.ok()?].degree)
    }

    fn listed_subsumption(&self, sub: ClassId, sup: ClassId) -> Option<Bounds> {
        let rows = &self.hierarchy.subsumptions;
        Some(rows[rows.binary_search_by_key(&(sub, sup), |it| (it.sub, it.sup)).ok()?].degree)
    }

    fn listed_link(&self, link: (IndividualId, PropertyId, IndividualId)) -> Option<Bounds> {
        let rows = &self.relations.links;
        let row = rows.binary_search_by_key(&link, |it| (it.subject, it.property, it.object));
        Some(rows[row.ok()?].degree)
    }

    /// A degree that the lists leave undecided.
    fn ask(&self, question: &Question) -> Result<Bounds, Inconsistent> {
        match self.reasoner.limit_reached() {
            Some(_) => Ok(Bounds::UNKNOWN),
            None => self.reasoner.degree(question),
        }
    }

    /// A pair that is not listed has the degree that the subclass's height and the superclass's
    /// least degree give it. `least_degrees` remembers the latter.
    fn unlisted_subsumption(
        &self,
        (sub, sup): (ClassId, ClassId),
        least_degrees: &mut FxHashMap<ClassId, Bounds>,
    ) -> Result<Bounds, Inconsistent> {
        if !self.hierarchy.complete {
            return self.ask(&Question::Subsumption(sub.into(), sup.into(), None));
        }
        let least = match least_degrees.get(&sup) {
            Some(&least) => least,
            None => self.ask(&Question::Element(sup.into()))?,
        };
        least_degrees.insert(sup, least);
        let (height, by) = (self.height(sub), self.reasoner.logic().0.query_implication());
        Ok(Bounds {
            lower: by.apply(height.upper, least.lower),
            upper: by.apply(height.lower, least.upper),
        })
    }
}

/// Looks up the rows of one version in the other. A row that both list is taken from the new one.
struct Lookup<'a, 'b> {
    own: &'b Version<'a>,
    other: &'b Version<'a>,
    is_new: bool,
    options: &'b DiffOptions,
    found: &'b mut Differences<'a>,
}

impl Lookup<'_, '_> {
    fn run(&mut self) -> Result<(), Inconsistent> {
        for &class in &self.own.hierarchy.unsatisfiable {
            let height = self.own.classes[class.index()].map(|class| self.other.height(class));
            if height.is_none_or(|height| height.lower > 0.0) {
                self.push(ChangeKind::Satisfiability, (class, None, class), ZERO, height);
            }
        }
        self.subsumptions()?;
        self.memberships()?;
        self.equalities()?;
        self.links()
    }

    fn subsumptions(&mut self) -> Result<(), Inconsistent> {
        let (own, other, mut least_degrees) = (self.own, self.other, FxHashMap::default());
        for row in &own.hierarchy.subsumptions {
            let degree = match own.classes[row.sub.index()].zip(own.classes[row.sup.index()]) {
                None => None,
                // An unsatisfiable class is under every class; one change says that.
                Some((sub, _)) if other.height(sub) == ZERO => continue,
                Some((sub, sup)) => match other.listed_subsumption(sub, sup) {
                    Some(_) if !self.is_new => continue,
                    Some(degree) => Some(degree),
                    None => Some(other.unlisted_subsumption((sub, sup), &mut least_degrees)?),
                },
            };
            self.compare(ChangeKind::Subsumption, (row.sub, None, row.sup), row.degree, degree);
        }
        Ok(())
    }

    fn memberships(&mut self) -> Result<(), Inconsistent> {
        let (own, other) = (self.own, self.other);
        for row in &own.realisation.memberships {
            let pair = own.individuals[row.individual.index()].zip(own.classes[row.class.index()]);
            let degree = match pair {
                None => None,
                Some((a, class)) => match other.listed_membership(a, class) {
                    Some(_) if !self.is_new => continue,
                    Some(degree) => Some(degree),
                    None if other.realisation.complete => Some(ZERO),
                    None => Some(other.ask(&Question::Instance(a, class.into()))?),
                },
            };
            self.compare(
                ChangeKind::Instance,
                (row.individual, None, row.class),
                row.degree,
                degree,
            );
        }
        Ok(())
    }

    fn equalities(&mut self) -> Result<(), Inconsistent> {
        let (own, other) = (self.own, self.other);
        let sets = other.relations.same.iter().enumerate();
        let set_of: FxHashMap<_, _> =
            sets.flat_map(|(set, names)| names.iter().map(move |&a| (a, set))).collect();
        let kb = own.ontology.knowledge_base();
        for names in &own.relations.same {
            let pairs = names.iter().flat_map(|&a| names.iter().map(move |&b| (a, b)));
            for (a, b) in pairs.filter(|&(a, b)| kb.iri(a) < kb.iri(b)) {
                let degree = match own.individuals[a.index()].zip(own.individuals[b.index()]) {
                    None => None,
                    Some((a, b)) if set_of.get(&a).is_some_and(|it| set_of.get(&b) == Some(it)) => {
                        continue;
                    }
                    Some(_) if other.relations.complete => Some(ZERO),
                    Some((a, b)) => Some(other.ask(&Question::Instance(a, Concept::Nominal(b)))?),
                };
                self.compare(ChangeKind::Same, (a, None, b), Bounds::at(1.0), degree);
            }
        }
        Ok(())
    }

    fn links(&mut self) -> Result<(), Inconsistent> {
        let (own, other) = (self.own, self.other);
        for row in &own.relations.links {
            let [a, b] = [row.subject, row.object].map(|it| own.individuals[it.index()]);
            let degree = match a.zip(b).zip(own.properties[row.property.index()]) {
                None => None,
                Some(((a, b), property)) => match other.listed_link((a, property, b)) {
                    Some(_) if !self.is_new => continue,
                    Some(degree) => Some(degree),
                    None if other.relations.complete => Some(ZERO),
                    None => Some(other.ask(&Question::Related(a, property.into(), b))?),
                },
            };
            let link = (row.subject, Some(row.property), row.object);
            self.compare(ChangeKind::Related, link, row.degree, degree);
        }
        Ok(())
    }

    /// Where a degree is only bounded, what is proven of it is compared. After a limit that tells
    /// more of the clock than of the ontology, so only a change that is itself proven counts.
    fn compare(
        &mut self,
        kind: ChangeKind,
        about: (impl EntityId, Option<PropertyId>, impl EntityId),
        own: Bounds,
        other: Option<Bounds>,
    ) {
        let against = other.unwrap_or(ZERO);
        self.found.complete &= own.is_exact() && against.is_exact();
        let limit = self.own.reasoner.limit_reached().or(self.other.reasoner.limit_reached());
        let distance = match limit {
            Some(_) => (own.lower - against.upper).max(against.lower - own.upper),
            None => (own.lower - against.lower).abs(),
        };
        if distance > self.options.tolerance + TOLERANCE
            && own.lower.max(against.lower) >= self.options.min_degree - TOLERANCE
        {
            self.push(kind, about, own, other);
        }
    }

    fn push(
        &mut self,
        kind: ChangeKind,
        (subject, property, object): (impl EntityId, Option<PropertyId>, impl EntityId),
        own: Bounds,
        other: Option<Bounds>,
    ) {
        let (ontology, kb) = (self.own.ontology, self.own.ontology.knowledge_base());
        let (old, new) = if self.is_new { (other, Some(own)) } else { (Some(own), other) };
        let link = property.map(|it| ontology.short_name(it)).unwrap_or_default();
        let names = [ontology.short_name(subject), link, ontology.short_name(object)];
        let (subject, object) = (kb.iri(subject), kb.iri(object));
        let property = property.map(|it| kb.iri(it));
        self.found.changes.push(Change { kind, subject, property, object, old, new, names });
    }
}
