//! What the `show-` statements pick from a model.

use crate::fuzzydl::Show;
use crate::kb::{
    ClassId, DataPropertyId, DataRange, DatatypeId, EntityId, Implication, IndividualId,
    PropertyId, Value, VariableId,
};
use crate::reasoner::{Model, Question, Reasoner};
use crate::services::Element;

/// A fact about one model. It need not hold in others.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Shown {
    /// The degree, above 0, of an element in a class.
    Instance(Element, ClassId, f64),
    /// The degree, above 0, of a pair in a role.
    Related(Element, PropertyId, Element, f64),
    /// The value of a feature.
    Value(Element, DataPropertyId, Value),
    /// The degree of a feature's value in a fuzzy concept.
    ValueDegree(Element, DataPropertyId, DatatypeId, f64),
    /// The value of a variable.
    Variable(VariableId, f64),
}

pub(super) fn show(reasoner: &Reasoner, model: &Model, shows: &[&Show]) -> Vec<Shown> {
    let mut names = vec![None; model.size];
    for individual in reasoner.knowledge_base().entities::<IndividualId>() {
        if let Some(&element) = model.individuals.get(individual.index()) {
            names[element].get_or_insert(individual);
        }
    }
    let mut unnamed = 0;
    let element = |name: Option<_>| {
        unnamed += usize::from(name.is_none());
        name.map_or(Element::Unnamed(unnamed), Element::Named)
    };
    let view = View { reasoner, model, elements: names.into_iter().map(element).collect() };
    shows.iter().flat_map(|show| view.facts(show)).collect()
}

struct View<'a> {
    reasoner: &'a Reasoner,
    model: &'a Model,
    elements: Vec<Element>,
}

impl View<'_> {
    fn facts(&self, show: &Show) -> Vec<Shown> {
        match *show {
            Show::Classes(a) => self.memberships(Some(a), None),
            Show::Instances(class) => self.memberships(None, Some(class)),
            Show::Fillers(a, role) => {
                let links = self.model.links.iter().filter(|link| link.1 == role && link.3 > 0.0);
                let fact = |&(x, _, y, degree): &(_, _, usize, _)| {
                    Some(Shown::Related(self.element(x, a)?, role, self.elements[y], degree))
                };
                links.filter_map(fact).collect()
            }
            Show::Values(a, feature) => {
                self.values(a, feature).map(|(x, value)| Shown::Value(x, feature, value)).collect()
            }
            Show::ValueDegree(a, feature, set) => {
                let fact = |(x, value)| {
                    let (point, by) = (DataRange::value(value), Some(Implication::KleeneDienes));
                    let question = Question::DataSubsumption(point, DataRange::Named(set), by);
                    let degree = self.reasoner.degree(&question).ok()?.exact()?;
                    Some(Shown::ValueDegree(x, feature, set, degree))
                };
                self.values(Some(a), feature).filter_map(fact).collect()
            }
            Show::Variable(variable) => {
                let found = self.model.variables.iter().find(|entry| entry.0 == variable);
                vec![Shown::Variable(variable, found.map_or(0.0, |entry| entry.1))]
            }
            Show::Language => Vec::new(),
        }
    }

    /// The element with this number, unless another individual is wanted.
    fn element(&self, number: usize, wanted: Option<IndividualId>) -> Option<Element> {
        let found = self.elements[number];
        wanted.is_none_or(|a| found == Element::Named(a)).then_some(found)
    }

    fn memberships(&self, individual: Option<IndividualId>, class: Option<ClassId>) -> Vec<Shown> {
        let fact = |&(x, found, degree): &(_, _, f64)| {
            let is_wanted = degree > 0.0 && class.is_none_or(|class| class == found);
            let element = self.element(x, individual)?;
            is_wanted.then_some(Shown::Instance(element, found, degree))
        };
        self.model.classes.iter().filter_map(fact).collect()
    }

    fn values(
        &self,
        individual: Option<IndividualId>,
        feature: DataPropertyId,
    ) -> impl Iterator<Item = (Element, Value)> {
        let values = self.model.values.iter().filter(move |row| row.1 == feature && row.3 > 0.0);
        values.filter_map(move |(x, _, value, _)| {
            Some((self.element(*x, individual)?, value.clone()))
        })
    }
}
