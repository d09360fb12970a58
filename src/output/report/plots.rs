//! What stands on each plot: a data property's sets and values, an object property's quantifiers,
//! unused sets, or a modifier.

use super::catalogue::Catalogue;
use super::trace::{self, Tracer};
use crate::diagnostic::printable;
use crate::kb::{
    Axiom, Concept, DataPropertyId, DataRange, DatatypeId, Entity, IndividualId, Logic, ModifierId,
};
use crate::ontology::Ontology;
use crate::services::data_properties::restrictions_of;
use crate::services::explain::cite::render_modifier;
use indexmap::IndexMap;
use rustc_hash::FxHashSet;
use serde::Serialize;
use std::collections::BTreeMap;

#[derive(Default, Serialize)]
pub(super) struct Plot {
    /// The property or modifier; none for sets that no property is used with.
    entity: Option<usize>,
    sets: Vec<Set>,
    /// Values, each with its individual.
    values: Vec<(f64, usize)>,
    /// Individuals of which only a range of values is stated: its ends, the individual, its text.
    spans: Vec<(Option<f64>, Option<f64>, usize, String)>,
}

#[derive(Serialize)]
struct Set {
    /// The datatype or modifier, if it has a name.
    entity: Option<usize>,
    definition: String,
    points: Vec<(f64, f64)>,
    /// Whether no axiom uses it with the property on whose plot it stands.
    unused: bool,
    /// The range of values that the author expects.
    range: Option<(f64, f64)>,
}

struct Plotter<'a> {
    ontology: &'a Ontology,
    catalogue: &'a Catalogue<'a>,
    tracer: Tracer<'a>,
    /// By the position of their property.
    plots: BTreeMap<usize, Plot>,
    drawn: FxHashSet<(Entity, DatatypeId)>,
    /// The same for sets with no name, by their text.
    anonymous: FxHashSet<(Entity, String)>,
}

pub(super) fn list(ontology: &Ontology, logic: Logic, catalogue: &Catalogue) -> Vec<Plot> {
    let kb = ontology.knowledge_base();
    let (tracer, (plots, drawn, anonymous)) = (Tracer::new(kb, logic), Default::default());
    let mut plotter = Plotter { ontology, catalogue, tracer, plots, drawn, anonymous };
    for statement in kb.statements().iter().filter(|statement| statement.degree > 0.0) {
        plotter.axiom(&statement.axiom);
    }
    let unused = plotter.unused();
    let modifiers = kb.entities::<ModifierId>().filter_map(|id| {
        let (modifier, entity) = (&kb.modifier(id)?.body, Some(catalogue.at(id)));
        let points = trace::points(&trace::modifier(modifier)?);
        let definition = render_modifier(modifier);
        let set = Set { entity, definition, points, unused: false, range: Some((0.0, 1.0)) };
        Some(Plot { entity, sets: vec![set], ..Plot::default() })
    });
    plotter.plots.into_values().chain(unused).chain(modifiers).collect()
}

impl Plotter<'_> {
    fn plot(&mut self, property: impl Into<Entity>) -> &mut Plot {
        let position = self.catalogue.at(property);
        self.plots.entry(position).or_insert(Plot { entity: Some(position), ..Plot::default() })
    }

    fn axiom(&mut self, axiom: &Axiom) {
        match axiom {
            &Axiom::HasValue(individual, property, ref literal) => {
                if let Some(number) = literal.value.to_f64().filter(|it| it.is_finite()) {
                    let mark = (number, self.catalogue.at(individual));
                    self.plot(property).values.push(mark);
                }
            }
            Axiom::Instance(individual, concept) => self.assertion(*individual, concept),
            Axiom::Inclusion(..)
            | Axiom::Equivalence(_)
            | Axiom::Disjoint(_)
            | Axiom::CrispClass(_)
            | Axiom::Related(..)
            | Axiom::Same(_)
            | Axiom::Different(_)
            | Axiom::RoleInclusion(..)
            | Axiom::RoleEquivalence(_)
            | Axiom::Domain(..)
            | Axiom::Range(..)
            | Axiom::Functional(_)
            | Axiom::Transitive(_)
            | Axiom::Reflexive(_)
            | Axiom::CrispRole(_)
            | Axiom::Chain(..)
            | Axiom::DisjointRoles(_)
            | Axiom::DisjointDataProperties(_)
            | Axiom::TopRole(_)
            | Axiom::TopDataProperty(_)
            | Axiom::Key(..)
            | Axiom::Rule(_)
            | Axiom::ModifiedRole(..)
            | Axiom::DataInclusion(..)
            | Axiom::DataDomain(..)
            | Axiom::DataRange(..)
            | Axiom::DataFunctional(_)
            | Axiom::CrispDataProperty(_)
            | Axiom::Constraint(..)
            | Axiom::Unsupported(..) => {}
        }
        let mut restrictions = Vec::new();
        restrictions_of(axiom, &mut restrictions);
        restrictions
            .into_iter()
            .for_each(|(property, range)| self.restriction(property.into(), range));
        axiom.for_each_concept(&mut |concept| {
            for part in concept.subconcepts() {
                if let Concept::Quantified(quantifier, role, _) = part {
                    self.restriction(role.property.into(), quantifier);
                }
            }
        });
    }

    /// Marks the value, or the one interval of values, that a class assertion gives.
    fn assertion(&mut self, individual: IndividualId, concept: &Concept) {
        let (property, range) = match concept {
            Concept::And(_, all) => {
                return all.iter().for_each(|it| self.assertion(individual, it));
            }
            Concept::DataSome(property, range) => (*property, range),
            Concept::Top
            | Concept::Bottom
            | Concept::Constant(_)
            | Concept::Class(_)
            | Concept::Nominal(_)
            | Concept::Not(_)
            | Concept::Or(..)
            | Concept::Implies(..)
            | Concept::Some(..)
            | Concept::All(..)
            | Concept::HasSelf(_)
            | Concept::Cardinality(..)
            | Concept::DataCardinality(..)
            | Concept::DataAll(..)
            | Concept::Modified(..)
            | Concept::Weighted(..)
            | Concept::Aggregate(..)
            | Concept::Threshold(..)
            | Concept::SigmaCount(..)
            | Concept::Quantified(..)
            | Concept::Variable(_)
            | Concept::Compare(..)
            | Concept::Unsupported(_) => return,
        };
        let Some(curve) = self.tracer.range(range) else { return };
        let points = trace::points(&curve);
        let runs: Vec<_> = points.chunk_by(|a, b| a.1 == b.1).collect();
        let (low, high) = match runs[..] {
            _ if !is_crisp(&points) => return,
            [before, _] if before[0].1 == 1.0 => (None, before.last().map(|point| point.0)),
            [_, after] => (Some(after[0].0), None),
            [_, run, _] if run[0].1 == 1.0 => (Some(run[0].0), run.last().map(|point| point.0)),
            _ => return,
        };
        let individual = self.catalogue.at(individual);
        match low.filter(|_| low == high) {
            Some(value) => self.plot(property).values.push((value, individual)),
            None => {
                let span = (low, high, individual, self.text(range));
                self.plot(property).spans.push(span);
            }
        }
    }

    /// Draws the named sets of a range with those that they are made from, and the range itself
    /// if it is fuzzy.
    fn restriction(&mut self, property: Entity, range: &DataRange) {
        let kb = self.ontology.knowledge_base();
        let mut waiting = datatypes(range);
        while let Some(id) = waiting.pop() {
            if self.drawn.insert((property, id))
                && let Some(definition) = kb.datatype(id)
            {
                waiting.extend(datatypes(&definition.body));
                if let Some(set) = self.named(id) {
                    self.plot(property).sets.push(set);
                }
            }
        }
        if !matches!(range, DataRange::Named(_))
            && let Some(set) = self.set(range).filter(|set| !is_crisp(&set.points))
            && self.anonymous.insert((property, set.definition.clone()))
        {
            self.plot(property).sets.push(set);
        }
    }

    fn text(&self, range: &DataRange) -> String {
        printable(&self.ontology.render_data_range(range)).into_owned()
    }

    fn set(&mut self, range: &DataRange) -> Option<Set> {
        let points = trace::points(&*self.tracer.range(range)?);
        let definition = self.text(range);
        let set = Set { entity: None, definition, points, unused: false, range: None };
        (!set.points.is_empty()).then_some(set)
    }

    fn named(&mut self, id: DatatypeId) -> Option<Set> {
        let definition = self.ontology.knowledge_base().datatype(id)?;
        let entity = Some(self.catalogue.at(id));
        let range = definition.range.filter(|(low, high)| low.is_finite() && high.is_finite());
        Some(Set { entity, range, ..self.set(&definition.body)? })
    }

    /// Places the sets that no axiom uses. One named after a property with a plot goes there, as
    /// `LowPrice` goes to `hasPrice`. Of the others, those with one range share a plot.
    fn unused(&mut self) -> Vec<Plot> {
        let (ontology, kb) = (self.ontology, self.ontology.knowledge_base());
        let stem = |property: DataPropertyId| {
            let name = ontology.short_name(property).to_lowercase();
            let stem = name.trim_start_matches("has").trim_matches('_').to_owned();
            let is_plotted = self.plots.contains_key(&self.catalogue.at(property));
            (is_plotted && stem.len() > 3).then_some((stem, property))
        };
        let stems: Vec<_> = kb.entities().filter_map(stem).collect();
        let drawn: FxHashSet<_> = self.drawn.iter().map(|&(_, id)| id).collect();
        let mut plots = IndexMap::<_, Plot>::new();
        for id in kb.entities::<DatatypeId>().filter(|id| !drawn.contains(id)) {
            let Some(set) = self.named(id) else { continue };
            let name = ontology.short_name(id).to_lowercase();
            let mut namesakes = stems.iter().filter(|(stem, _)| name.contains(stem));
            if let (Some(&(_, property)), None) = (namesakes.next(), namesakes.next()) {
                self.plot(property).sets.push(Set { unused: true, ..set });
            } else {
                let range = set.range.map(|(low, high)| [low, high].map(f64::to_bits));
                plots.entry(range).or_default().sets.push(set);
            }
        }
        plots.into_values().collect()
    }
}

fn datatypes(range: &DataRange) -> Vec<DatatypeId> {
    let mut datatypes = Vec::new();
    range.for_each_entity(&mut |entity| {
        if let Entity::Datatype(id) = entity {
            datatypes.push(id);
        }
    });
    datatypes
}

/// Whether the degree is 0 or 1 at each point, and changes only in steps.
fn is_crisp(points: &[(f64, f64)]) -> bool {
    points.iter().all(|point| point.1 == 0.0 || point.1 == 1.0)
        && points.windows(2).all(|pair| pair[0].1 == pair[1].1 || pair[0].0.next_up() == pair[1].0)
}
