//! Derivations and obstacles as the rows of an outline, for text, Markdown and the report.

use super::arithmetic::{arithmetic, brief, brief_bounds, chain};
use crate::kb::{Axiom, Comparison, Concept, DataRange, IndividualId};
use crate::ontology::Ontology;
use crate::services::Question;
use crate::services::explain::{Cause, Citation, Derivation, Inference, Obstacle, Side, Step};

/// One degree. The deeper rows that follow are what it rests on.
#[derive(Default)]
pub(in crate::output) struct Row<'a> {
    pub depth: usize,
    pub degree: String,
    /// What has the degree, in Manchester syntax.
    pub subject: String,
    /// The arithmetic, or what holds the degree back.
    pub remark: String,
    /// The assertions that the row itself spells out, so that their place is enough.
    pub stated: Vec<&'a Citation>,
    pub axioms: Vec<&'a Citation>,
}

/// The lines of a tree that stand before each row.
pub(in crate::output) fn branches(rows: &[Row]) -> Vec<String> {
    // Going up, whether a later row hangs from each level.
    let mut is_continued = Vec::new();
    let mut all = Vec::new();
    for row in rows.iter().rev() {
        is_continued.resize(row.depth, false);
        let piece = |(level, &goes_on): (usize, &bool)| match (level + 1 == row.depth, goes_on) {
            (true, true) => "├ ",
            (true, false) => "└ ",
            (false, true) => "│ ",
            (false, false) => "  ",
        };
        all.push(is_continued.iter().enumerate().map(piece).collect());
        if let Some(own) = is_continued.last_mut() {
            *own = true;
        }
    }
    all.reverse();
    all
}

pub(in crate::output) fn of_derivation<'a>(
    ontology: &Ontology,
    it: &'a Derivation,
) -> Vec<Row<'a>> {
    let (steps, last) = (&it.steps, it.steps.len() - 1);
    let mut outline =
        Outline { ontology, steps, is_shown: vec![false; steps.len()], rows: Vec::new() };
    outline.add(last, 0, individual(&steps[last]));
    outline.rows
}

struct Outline<'a, 'o> {
    ontology: &'o Ontology,
    steps: &'a [Step],
    is_shown: Vec<bool>,
    rows: Vec<Row<'a>>,
}

fn individual(step: &Step) -> Option<IndividualId> {
    if let Question::Instance(a, _) = step.question { Some(a) } else { None }
}

/// What a step bounds. A membership of the individual in hand is only its concept.
pub(super) fn subject(ontology: &Ontology, step: &Step, in_hand: Option<IndividualId>) -> String {
    match &step.question {
        Question::Instance(a, Concept::DataSome(property, range))
            if let DataRange::Compare(Comparison::Equal, value) = &**range =>
        {
            let owner = (Some(*a) != in_hand).then(|| format!("{} ", ontology.short_name(*a)));
            let (property, value) =
                (ontology.short_name(*property), ontology.render_literal(value));
            format!("{}{property} {value}", owner.unwrap_or_default())
        }
        Question::Instance(a, concept) if Some(*a) == in_hand => ontology.render_concept(concept),
        Question::Instance(a, concept) => {
            ontology.render_axiom(&Axiom::Instance(*a, concept.clone()))
        }
        &Question::Related(a, role, b) => ontology.render_axiom(&Axiom::Related(a, role, b)),
        Question::Element(concept) => ontology.render_concept(concept),
        Question::Subsumption(sub, sup, _) | Question::Quantified(_, sub, sup) => {
            ontology.render_axiom(&Axiom::subclass(sub.clone(), sup.clone()))
        }
        Question::DataSubsumption(DataRange::Compare(Comparison::Equal, value), ..)
            if !step.stages.is_empty() =>
        {
            chain(ontology.render_literal(value), &step.stages)
        }
        Question::DataSubsumption(sub, sup, _) => {
            let [sub, sup] = [sub, sup].map(|it| ontology.render_data_range(it));
            format!("{sub} SubClassOf {sup}")
        }
    }
}

impl<'a> Outline<'a, '_> {
    fn add(&mut self, at: usize, depth: usize, in_hand: Option<IndividualId>) {
        let mut step = &self.steps[at];
        let mark = if step.side == Side::Upper { "≤ " } else { "" };
        let mut row = Row {
            depth,
            degree: format!("{mark}{}", brief(step.degree)),
            subject: subject(self.ontology, step, in_hand),
            ..Row::default()
        };
        let in_hand = individual(step).or(in_hand);
        if std::mem::replace(&mut self.is_shown[at], true) && !step.premises.is_empty() {
            return self.rows.push(Row { remark: "see above".into(), ..row });
        }
        if let Some(value) = self.fuzzification(step, depth, in_hand) {
            let is_root = self.rows.is_empty();
            return if is_root {
                self.rows.extend([row, Row { depth: 1, ..value }]);
            } else {
                self.rows.push(value);
            };
        }
        let is_spelt_out = step.inference == Inference::Assertion
            && step.axioms.iter().all(|it| self.is_assertion(it));
        (if is_spelt_out { &mut row.stated } else { &mut row.axioms }).extend(&step.axioms);
        // A definition and the concept that it names share a row, since the axiom shows that concept.
        if step.inference == Inference::Inclusion
            && let [only] = step.premises[..]
            && self.steps[only].inference == Inference::Evaluation
            && arithmetic(&step.formula).is_none()
            && self.fuzzification(&self.steps[only], depth, in_hand).is_none()
        {
            step = &self.steps[only];
            row.axioms.extend(&step.axioms);
        }
        row.remark = match step.inference {
            Inference::Solver => "by cases or by a solver".into(),
            _ => arithmetic(&step.formula).unwrap_or_default(),
        };
        self.rows.push(row);
        for &premise in &step.premises {
            let it = &self.steps[premise];
            // A constant, or a class under itself, is plain from the row above.
            if it.inference != Inference::Evaluation || it.premises.len() + it.axioms.len() > 0 {
                self.add(premise, depth + 1, in_hand);
            }
        }
    }

    fn is_assertion(&self, citation: &Citation) -> bool {
        let statements = self.ontology.knowledge_base().statements();
        citation.statement.is_some_and(|at| statements[at].axiom.is_assertion())
    }

    /// A stated value and its degree in a datatype make one row: `speed 243 → High 0.959`.
    fn fuzzification(
        &self,
        step: &'a Step,
        depth: usize,
        in_hand: Option<IndividualId>,
    ) -> Option<Row<'a>> {
        let [value, membership] = step.premises[..] else { return None };
        let (value, membership) = (&self.steps[value], &self.steps[membership]);
        let is_plain = step.inference == Inference::Evaluation
            && (value.inference, value.degree) == (Inference::Assertion, 1.0)
            && !membership.stages.is_empty();
        is_plain.then(|| Row {
            depth,
            degree: format!(
                "{}{}",
                if step.side == Side::Upper { "≤ " } else { "" },
                brief(step.degree)
            ),
            subject: chain(subject(self.ontology, value, in_hand), &membership.stages),
            remark: String::new(),
            stated: value.axioms.iter().collect(),
            axioms: membership.axioms.iter().chain(&step.axioms).collect(),
        })
    }
}

pub(in crate::output) fn of_obstacle(obstacle: &Obstacle) -> Vec<Row<'_>> {
    let mut rows = Vec::new();
    add_obstacle(obstacle, 0, Some(obstacle.individual), &mut rows);
    rows
}

/// Only the obstacles that lie off a derivation, which shows the others.
pub(super) fn beside<'a>(obstacle: &'a Obstacle, derivation: &Derivation, rows: &mut Vec<Row<'a>>) {
    let question = Question::Instance(obstacle.individual, obstacle.concept.clone());
    let steps = || derivation.steps.iter();
    let is_used = |axiom: &Citation| steps().any(|step| step.axioms.contains(axiom));
    if steps().any(|it| it.question == question) && obstacle.axiom.as_ref().is_none_or(is_used) {
        obstacle.parts.iter().for_each(|part| beside(part, derivation, rows));
    } else {
        add_obstacle(obstacle, 0, derivation.steps.last().and_then(individual), rows);
    }
}

fn add_obstacle<'a>(
    mut obstacle: &'a Obstacle,
    depth: usize,
    in_hand: Option<IndividualId>,
    rows: &mut Vec<Row<'a>>,
) {
    let is_in_hand = in_hand == Some(obstacle.individual);
    let mut row = Row {
        depth,
        degree: brief_bounds(obstacle.degree),
        subject: (if is_in_hand { &obstacle.text } else { &obstacle.full_text }).clone(),
        axioms: obstacle.axiom.iter().collect(),
        ..Row::default()
    };
    // As in a derivation, a class shares its row with the one concept that leads to it.
    if let ([only], None, [], 0) =
        (&obstacle.parts[..], &obstacle.axiom, &obstacle.causes[..], obstacle.omitted)
        && only.degree == obstacle.degree
        && !matches!(only.concept, Concept::Class(_))
        && let Some(axiom) = &only.axiom
    {
        row.axioms.push(axiom);
        obstacle = only;
    }
    row.remark = obstacle.causes.iter().map(cause).collect::<Vec<_>>().join("; ");
    row.stated = obstacle.causes.iter().filter_map(Cause::citation).collect();
    rows.push(row);
    obstacle
        .parts
        .iter()
        .for_each(|part| add_obstacle(part, depth + 1, Some(obstacle.individual), rows));
    if obstacle.omitted > 0 {
        let remark = format!("and {} more", obstacle.omitted);
        rows.push(Row { depth: depth + 1, remark, ..Row::default() });
    }
}

pub(super) fn cause(cause: &Cause) -> String {
    match cause {
        Cause::NotStated => "not stated".into(),
        Cause::Stated(it) => format!("stated with degree {}", brief(it.degree)),
        Cause::Missing(property) => format!("no {property} is stated"),
        Cause::Value(it, value, stages) if it.degree < 1.0 => {
            chain(format!("{value} (degree {})", brief(it.degree)), stages)
        }
        Cause::Value(_, value, stages) => chain(value.clone(), stages),
        Cause::Link(it) if it.degree < 1.0 => {
            format!("{} has degree {}", it.text, brief(it.degree))
        }
        Cause::Link(it) => format!("only {} is known", it.text),
        Cause::Count(known, needed) => {
            format!("it takes {needed} that are known to differ, and has {known}")
        }
        Cause::OpenWorld(property) => format!("a further {property} is possible"),
        Cause::Share(share) => format!("these make a share of {}", brief(*share)),
        Cause::PartOfRule => "the rule has further conditions".into(),
        Cause::Repeated => "shown elsewhere".into(),
    }
}

impl Row<'_> {
    /// The subject and the remark.
    pub fn text(&self) -> String {
        let separator = if self.subject.is_empty() || self.remark.is_empty() { "" } else { ": " };
        format!("{}{separator}{}", self.subject, self.remark)
    }
}
