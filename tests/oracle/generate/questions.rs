//! Questions that the axioms have a bearing on.

use super::Feature::*;
use super::Generator;
use crate::walk::operands_mut;
use fzowl::Question;
use fzowl::kb::*;

impl Generator {
    pub(super) fn questions(&mut self) {
        while self.case.questions.len() < 3 {
            let question = self.question();
            if !self.is_idle(&question) || self.chance(0.1) {
                self.case.questions.push(question);
            }
        }
    }

    /// Asks what an axiom was made for, but leaves room for a question of the usual kind.
    pub(super) fn ask(&mut self, individual: IndividualId, concept: Concept) {
        if self.case.questions.len() < 2 {
            self.case.questions.push(Question::Instance(individual, concept));
        }
    }

    /// Whether the question only repeats itself, another question or an assertion.
    fn is_idle(&self, question: &Question) -> bool {
        self.case.questions.contains(question)
            || match question {
                Question::Subsumption(sub, sup, _) => sub == sup,
                Question::Instance(a, concept) => {
                    let assertion = Axiom::Instance(*a, concept.clone());
                    *concept == Concept::Top
                        || self.case.axioms.iter().any(|(axiom, _)| *axiom == assertion)
                }
                _ => false,
            }
    }

    fn question(&mut self) -> Question {
        let implication = if self.chance(0.3) { self.implication() } else { None };
        if self.sometimes(Numbers, 0.08) {
            return Question::DataSubsumption(self.range(1), self.range(1), implication);
        }
        if self.sometimes(Counting, 0.12) {
            let pair = self.distinct(2);
            return Question::Instance(pair[0], Concept::Nominal(pair[pair.len() - 1]));
        }
        match self.rng.u8(..20) {
            0 => Question::Instance(self.any(), self.concept(2)),
            1 => Question::Element(self.stated_concept()),
            2 => Question::Element(Concept::and([self.stated_concept(), !self.stated_concept()])),
            3..8 => {
                let sub = self.stated_concept();
                Question::Subsumption(sub.clone(), self.consequence(sub), implication)
            }
            _ => self.question_on_assertion(),
        }
    }

    fn stated_concept(&mut self) -> Concept {
        let stated = self.rng.choice(self.case.subconcepts()).cloned();
        stated.unwrap_or(Concept::Top)
    }

    /// A random one of the results that `select` gives for the axioms.
    pub(super) fn find<T>(&mut self, select: impl Fn(&Axiom) -> Option<T>) -> Option<T> {
        let found: Vec<_> =
            self.case.axioms.iter().filter_map(|(axiom, _)| select(axiom)).collect();
        self.rng.choice(found)
    }

    /// A concept that the individual is asserted to be in, if only by a link or a value.
    pub(super) fn asserted(&mut self, individual: IndividualId) -> Option<Concept> {
        let axiom = self.find(|axiom| match axiom {
            Axiom::Instance(a, _) | Axiom::Related(a, ..) | Axiom::HasValue(a, ..) => {
                (*a == individual).then(|| axiom.clone())
            }
            _ => None,
        })?;
        Some(match axiom {
            Axiom::Instance(_, concept) => concept,
            Axiom::HasValue(_, property, _) if !self.has(Numbers) => {
                Concept::data_some(property, self.small_range())
            }
            Axiom::HasValue(_, property, _) => Concept::data_some(property, self.range(1)),
            Axiom::Related(_, role, b) => {
                let filler = if self.chance(0.7) { self.asserted(b) } else { None };
                Concept::some(role, filler.unwrap_or(Concept::Top))
            }
            _ => unreachable!(),
        })
    }

    fn question_on_assertion(&mut self) -> Question {
        let link = self.find(|axiom| match *axiom {
            Axiom::Related(a, role, b) => Some((a, role, b)),
            _ => None,
        });
        if let Some((a, role, b)) = link.filter(|_| self.chance(0.15)) {
            let role = if self.rng.bool() { role } else { self.role() };
            return Question::Related(a, role, if self.chance(0.7) { b } else { self.any() });
        }
        let individuals = self.distinct(3);
        let asserted = individuals.iter().find_map(|&a| Some((a, self.asserted(a)?)));
        let (a, premise) = asserted.unwrap_or((individuals[0], Concept::Top));
        match (premise, link) {
            (Concept::All(_, filler), Some((.., b))) if self.rng.bool() => {
                Question::Instance(b, self.consequence(*filler))
            }
            (premise, _) => {
                let second = if self.chance(0.3) { self.asserted(a) } else { None };
                let premise = match second {
                    Some(second) => self.combine(premise, second),
                    None => premise,
                };
                let a = if self.chance(0.1) { self.any() } else { a };
                Question::Instance(a, self.consequence(premise))
            }
        }
    }

    fn combine(&mut self, first: Concept, second: Concept) -> Concept {
        match (first, second) {
            (Concept::Some(role, c), Concept::Some(_, d) | Concept::All(_, d))
            | (Concept::All(_, d), Concept::Some(role, c)) => {
                Concept::some(role, Concept::and([*c, *d]))
            }
            (first, second) => Concept::and([first, second]),
        }
    }

    /// A concept that may well follow from the given one, after a few steps of reasoning.
    fn consequence(&mut self, concept: Concept) -> Concept {
        (0..self.rng.u8(1..=3)).fold(concept, |concept, _| self.weaken(concept))
    }

    fn weaken(&mut self, mut concept: Concept) -> Concept {
        let told = self.find(|axiom| match axiom {
            Axiom::Inclusion(sub, sup, _) if *sub == concept => Some(sup.clone()),
            Axiom::Equivalence(all) if all.contains(&concept) => {
                all.iter().find(|c| **c != concept).cloned()
            }
            Axiom::Disjoint(all) if all[0] == concept => Some(!all[1].clone()),
            Axiom::Domain(r, c) if matches!(concept, Concept::Some(s, _) if s == *r) => {
                Some(c.clone())
            }
            _ => None,
        });
        if let Some(told) = told.filter(|_| self.chance(0.85)) {
            return told;
        }
        if (self.sometimes(Counting, 0.5) || self.sometimes(SmallData, 0.7))
            && let Some(other) = self.recount(&concept)
        {
            return other;
        }
        match concept {
            Concept::And(_, all) if !all.is_empty() && self.rng.bool() => self.pick(&all),
            Concept::Some(_, filler) if self.sometimes(Roles, 0.25) => {
                Concept::Some(self.role(), filler)
            }
            Concept::Some(role, filler) if self.sometimes(Functional, 0.3) => {
                Concept::All(role, filler)
            }
            Concept::All(role, _) if self.sometimes(Roles, 0.3) => Concept::all(role, concept),
            Concept::DataSome(t, _) if self.sometimes(Numbers, 0.5) => {
                Concept::data_some(t, self.range(1))
            }
            Concept::DataSome(t, range) if self.chance(0.3) => Concept::DataAll(t, range),
            _ if self.sometimes(Modifiers, 0.15) => Concept::Modified(self.any(), concept.into()),
            _ if self.chance(0.12) => Concept::or([concept, self.concept(1)]),
            _ => {
                if let Some(operand) = self.rng.choice(operands_mut(&mut concept)) {
                    *operand = self.weaken(operand.clone());
                }
                concept
            }
        }
    }
}
