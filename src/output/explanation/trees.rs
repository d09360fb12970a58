//! Derivations, obstacles and repairs as JSON.

use super::arithmetic::arithmetic;
use super::data::{citations, stages};
use super::outline::{cause, subject};
use crate::services::Question;
use crate::services::explain::{Derivation, Explanation, Inference, Obstacle, Repair, Side};
use crate::services::rounded::Rounded;
use serde_json::{Value, json};

fn name(inference: Inference) -> &'static str {
    match inference {
        Inference::Assertion => "assertion",
        Inference::Inclusion => "inclusion",
        Inference::Chain => "chain",
        Inference::Rule => "rule",
        Inference::Evaluation => "evaluation",
        Inference::Decomposition => "decomposition",
        Inference::Datatype => "datatype",
        Inference::Disjointness => "disjointness",
        Inference::Equality => "equality",
        Inference::Solver => "solver",
    }
}

impl Explanation<'_> {
    pub(super) fn json_derivation(&self, derivation: &Derivation) -> Value {
        let count = derivation.steps.len();
        self.json_step(derivation, count - 1, &mut vec![false; count])
    }

    /// A step that is used twice has its premises only the first time, or the tree could double at
    /// each level.
    fn json_step(&self, derivation: &Derivation, at: usize, is_shown: &mut [bool]) -> Value {
        let step = &derivation.steps[at];
        let is_repeated = std::mem::replace(&mut is_shown[at], true) && !step.premises.is_empty();
        let premises = step.premises.iter().filter(|_| !is_repeated);
        let premises: Value =
            premises.map(|&it| self.json_step(derivation, it, is_shown)).collect();
        let mut json = self.json_question(&step.question);
        json["id"] = at.into();
        json["text"] = subject(self.ontology, step, None).into();
        json["degree"] = json!(Rounded::nearest(step.degree));
        json["bound"] = if step.side == Side::Lower { "lower" } else { "upper" }.into();
        json["inference"] = name(step.inference).into();
        json["arithmetic"] = arithmetic(&step.formula).into();
        if !step.stages.is_empty() {
            json["steps"] = stages(&step.stages);
        }
        json["axioms"] = citations(&step.axioms);
        json["repeated"] = is_repeated.into();
        json["premises"] = premises;
        json
    }

    pub(super) fn json_obstacle(&self, it: &Obstacle) -> Value {
        let mut json = self.json_question(&Question::Instance(it.individual, it.concept.clone()));
        json["degree"] = json!(Rounded::lower(it.degree));
        json["exact"] = it.degree.is_exact().into();
        json["axioms"] = citations(it.axiom.as_slice());
        json["causes"] = it.causes.iter().map(cause).collect();
        json["parts"] = it.parts.iter().map(|part| self.json_obstacle(part)).collect();
        json["omitted"] = it.omitted.into();
        json
    }
}

pub(super) fn json_repair(repair: &Repair) -> Value {
    json!({"remove": citations(&repair.axioms), "lower_to": repair.lower_to, "fewest": repair.fewest})
}
