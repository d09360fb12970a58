//! Single questions: each is the greatest degree of some term at some node.

use super::answer::{Bounds, Inconsistent, Model, Question};
use super::engine::Engine;
use super::optimise;
use crate::kb::{Concept, DataPropertyId, IndividualId, PropertyId};
use crate::normalise::{Compiler, Term};
use crate::solver::Objective;
use crate::tableau::{Interpretation, NodeId, Tableau};

/// Which end of a question's degrees is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum End {
    Least,
    Greatest,
}

impl End {
    /// How much closer to this end the model behind some bounds comes than that behind others.
    pub fn lead(self, bounds: Bounds, others: Bounds) -> f64 {
        match self {
            Self::Least => others.upper - bounds.upper,
            Self::Greatest => bounds.lower - others.lower,
        }
    }
}

impl Engine {
    /// The degree at one end, and if `model` is given, a model that has it.
    pub fn answer(
        &self,
        question: &Question,
        end: End,
        mut model: Option<&mut Option<Model>>,
    ) -> Result<Bounds, Inconsistent> {
        let base = self.base()?;
        // An infimum over all values is the same in every model.
        let end = if matches!(question, Question::DataSubsumption(..)) { End::Least } else { end };
        let wants_model = model.is_some();
        let mut observe = |tableau: &Tableau, node: NodeId| {
            if let Some(model) =
                model.as_deref_mut().filter(|_| base.complete && tableau.is_model(Some(node)))
            {
                *model = tableau.interpretation().map(|found| self.publish(&found, tableau, node));
            }
        };
        let mut at_node = |tableau: &mut Tableau, node: NodeId| {
            let term = term_of(question, tableau.compiler());
            optimise::maximise(
                tableau,
                node,
                if end == End::Least { !term } else { term },
                &mut |found| observe(found, node),
            )
        };
        let root = if matches!(question, Question::DataSubsumption(..)) {
            Tableau::add_value
        } else {
            Tableau::add_element
        };
        let supremum = match question {
            Question::Instance(individual, _) | Question::Related(individual, ..) => {
                base.with(|tableau| {
                    let node = tableau.node_of(*individual);
                    at_node(tableau, node)
                })
            }
            Question::Subsumption(..) if end == End::Greatest => {
                let mut tableau = Tableau::empty(&self.environment);
                let term = term_of(question, tableau.compiler());
                let everywhere = tableau.suppose_everywhere(term);
                tableau.add_individuals();
                let node = tableau.add_element();
                optimise::supremum(
                    &mut tableau,
                    Objective::Degree(everywhere),
                    None,
                    &mut |found| observe(found, node),
                )
            }
            _ if wants_model => base.with(|tableau| {
                let node = root(tableau);
                at_node(tableau, node)
            }),
            _ => self.on_terminology(root, at_node)?,
        };
        let bounds = base.bounds(supremum)?;
        Ok(if end == End::Least { bounds.complement() } else { bounds })
    }

    /// The interpretation in the names of the knowledge base.
    fn publish(&self, found: &Interpretation, tableau: &Tableau, focus: NodeId) -> Model {
        let (kb, roles) = (&self.rules().kb, &self.rules().roles);
        let mut model =
            Model { size: found.size(), focus: found.element(focus), ..Model::default() };
        model.focus_value = model.focus.is_none().then(|| tableau.chosen_value(focus)).flatten();
        model.individuals = kb
            .entities::<IndividualId>()
            .filter_map(|a| found.element(tableau.node_of(a)))
            .collect();
        model.classes.clone_from(&found.classes);
        model.quantified.clone_from(&found.quantified);
        model.variables.clone_from(&found.variables);
        for property in kb.entities::<PropertyId>() {
            let role = roles.object(property.into());
            for (&(_, from), links) in found.links.range((role, 0)..=(role, usize::MAX)) {
                model.links.extend(links.iter().map(|(&to, &degree)| (from, property, to, degree)));
            }
        }
        for property in kb.entities::<DataPropertyId>() {
            let role = roles.data(property);
            for (&(_, from), values) in found.values.range((role, 0)..=(role, usize::MAX)) {
                model.values.extend(
                    values.iter().map(|(value, &degree)| (from, property, value.clone(), degree)),
                );
            }
        }
        model
    }
}

/// The term whose degree the question asks for, at one element or at each.
fn term_of(question: &Question, mut compiler: Compiler) -> Term {
    let (sub, sup, implication) = match question {
        Question::Instance(_, concept) | Question::Element(concept) => {
            return compiler.concept(concept);
        }
        Question::Related(_, role, object) => {
            return compiler.concept(&Concept::value(*role, *object));
        }
        Question::Subsumption(sub, sup, implication) => {
            (compiler.concept(sub), compiler.concept(sup), implication)
        }
        Question::DataSubsumption(sub, sup, implication) => {
            (compiler.range(sub), compiler.range(sup), implication)
        }
        Question::Quantified(..) => unreachable!("it is worked out from other answers"),
    };
    compiler.implies(implication.unwrap_or(compiler.logic.query_implication()), sub, sup)
}
