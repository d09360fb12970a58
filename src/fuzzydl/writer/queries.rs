//! Queries and `show-` statements.

use super::concepts::prefix;
use super::{Text, Writer, list, word};
use crate::fuzzydl::keywords::{DEFUZZIFIERS, EXTREMES};
use crate::fuzzydl::{self, Ask, Extreme, Show};
use crate::kb::{Axiom, Entity, IndividualId, LogicReason, Source, Statement};

fn keyword(extreme: Extreme, of: &str) -> String {
    format!("{}-{of}?", word(&EXTREMES, extreme).unwrap_or_default())
}

fn only_asks(text: &str) -> bool {
    fuzzydl::read(text, "").is_ok_and(|(kb, ..)| {
        // A query that compares a feature implies these.
        let is_implied = |statement: &Statement| {
            matches!(statement.axiom, Axiom::DataFunctional(_) | Axiom::CrispDataProperty(_))
        };
        kb.logic().1 != LogicReason::Declared && kb.statements().iter().all(is_implied)
    })
}

impl Writer<'_> {
    /// The lines of the file's own queries, or of those that an earlier conversion stored in it.
    pub(super) fn script(&mut self) -> Vec<String> {
        let Some(script) = self.ontology.script() else {
            return self.stored_script();
        };
        let mut lines: Vec<_> = script.shows.iter().map(|show| self.show(show)).collect();
        for query in &script.queries {
            self.begin(Source { file: 0, line: query.line });
            match self.ask(&query.ask) {
                Ok(line) => {
                    self.keep_uses();
                    lines.push(line);
                }
                Err(lacking) => lines.push(self.leave_out(&query.text, &lacking)),
            }
        }
        lines
    }

    /// An annotation is no axiom, so stored text that states anything is refused.
    fn stored_script(&mut self) -> Vec<String> {
        let Some(text) = self.ontology.stored_queries() else { return Vec::new() };
        self.begin(Source::default());
        vec![match only_asks(text) {
            true => text.to_owned(),
            false => self.leave_out(text, "queries that are malformed, or that state an axiom"),
        }]
    }

    fn ask(&mut self, ask: &Ask) -> Text {
        Ok(match ask {
            Ask::Consistency => "(sat?)".into(),
            Ask::Instance(side, a, concept) => {
                let concept = self.concept(concept)?;
                list(&keyword(*side, "instance"), [self.name(*a), &concept])
            }
            &Ask::Related(side, a, role, b) => {
                list(&keyword(side, "related"), [self.name(a), self.name(b), self.name(role)])
            }
            Ask::Subsumption(side, sub, sup, by) => {
                let sides = [self.concept(sup)?, self.concept(sub)?];
                list(&keyword(*side, &format!("{}subs", prefix(*by))), sides)
            }
            Ask::DataSubsumption(side, sub, sup, by) => {
                let sides = [self.set(sup, None)?, self.set(sub, None)?];
                list(&keyword(*side, &format!("{}subs", prefix(*by))), sides)
            }
            Ask::Satisfiability(side, concept) => {
                list(&keyword(*side, "sat"), [self.concept(concept)?])
            }
            Ask::AllInstances(concept) => list("all-instances?", [self.concept(concept)?]),
            Ask::Variables(side, sum) => {
                list(&keyword(*side, "var"), [self.expression(&sum.terms, sum.constant)])
            }
            Ask::Defuzzify(method, a, concept, feature) => {
                let (method, concept) = (word(&DEFUZZIFIERS, *method), self.concept(concept)?);
                let head = format!("defuzzify-{}?", method.unwrap_or_default());
                list(&head, [&concept, self.name(*a), self.name(*feature)])
            }
            Ask::BestNonFuzzyPerformance([a, b, c]) => format!("(bnp? ({a}, {b}, {c}))"),
        })
    }

    fn show(&self, show: &Show) -> String {
        let fillers = |kind: &str, individual: Option<IndividualId>, of: Entity| match individual {
            Some(a) => list(&format!("show-{kind}-fillers-for"), [self.name(a), self.name(of)]),
            None => list(&format!("show-{kind}-fillers"), [self.name(of)]),
        };
        match *show {
            Show::Values(individual, feature) => fillers("concrete", individual, feature.into()),
            Show::Fillers(individual, role) => fillers("abstract", individual, role.into()),
            Show::ValueDegree(a, feature, set) => list(
                "show-concrete-instance-for",
                [self.name(a), self.name(feature), self.name(set)],
            ),
            Show::Classes(individual) => list("show-concepts", [self.name(individual)]),
            Show::Instances(class) => list("show-instances", [self.name(class)]),
            Show::Variable(variable) => list("show-variables", [self.name(variable)]),
            Show::Language => "(show-language)".into(),
        }
    }
}
