//! Classification, realisation and retrieval against single questions, pair by pair.

use super::{Failure, TOLERANCE, Trial, Verdict, ensure, in_time, overlap};
use crate::case::Case;
use crate::semantics::{Interpretation, Semantics};
use crate::show::show;
use fzowl::kb::*;
use fzowl::{Bounds, Hierarchy, Inconsistent, Question, Realisation, Reasoner};

pub fn against_single_questions(case: &Case, trial: &mut Trial) -> Verdict {
    check(case, case.reasoner(), trial)
}

pub fn against_the_plain_calculus(case: &Case, trial: &mut Trial) -> Verdict {
    check(case, case.plain_reasoner(fzowl::Solver::Automatic), trial)
}

impl From<Inconsistent> for Failure {
    fn from(_: Inconsistent) -> Self {
        Self { kind: "self-contradiction", detail: "consistent, but a service says not".into() }
    }
}

fn check(case: &Case, single: Reasoner, trial: &mut Trial) -> Verdict {
    let bulk = case.reasoner();
    if single.is_consistent() != Some(true) {
        return in_time(&single);
    }
    let (hierarchy, realisation) = (bulk.classify()?, bulk.realise()?);
    let services = Services { case, single, hierarchy };
    services.classification()?;
    services.direct_rows(&realisation)?;
    for individual in case.all() {
        services.memberships(individual, &realisation, &bulk.classes_of(individual)?)?;
    }
    let asked = case.questions.iter().filter_map(|question| match question {
        Question::Instance(_, concept) => Some(concept.clone()),
        _ => None,
    });
    for concept in case.all().into_iter().map(Concept::Class).chain(asked.take(1)) {
        services.retrieval(&concept, &bulk.instances_of(&concept)?)?;
    }
    if let Some(Concept::Quantified(quantifier, _, filler)) = case.quantified().first() {
        for class in case.all().into_iter().map(Concept::Class) {
            services.proportion(&bulk, quantifier, [&class, filler])?;
        }
    }
    in_time(&bulk)?;
    in_time(&services.single)?;
    let exact = (hierarchy.subsumptions.iter().map(|row| row.degree))
        .chain(realisation.memberships.iter().map(|row| row.degree))
        .all(|degree| degree.is_exact());
    let complete = exact && hierarchy.complete && realisation.complete;
    trial.observe("classified in full", complete);
    trial.decided = complete && services.single.limit_reached().is_none();
    ensure!(
        complete || !case.promises_exactness(),
        "inexact",
        "{}\n  {}",
        show(hierarchy),
        show(&realisation)
    );
    Ok(())
}

struct Services<'a> {
    case: &'a Case,
    single: Reasoner,
    hierarchy: &'a Hierarchy,
}

impl Services<'_> {
    fn classification(&self) -> Verdict {
        let hierarchy = self.hierarchy;
        let rows = &hierarchy.subsumptions;
        let satisfiable = |class: &ClassId| !hierarchy.unsatisfiable.contains(class);
        let proper = rows.iter().all(|r| {
            r.sub != r.sup && satisfiable(&r.sub) && satisfiable(&r.sup) && r.degree.lower > 0.0
        });
        let ordered = rows.is_sorted_by(|a, b| (a.sub, a.sup) < (b.sub, b.sup));
        ensure!(proper && ordered, "malformed hierarchy", "{}", show(hierarchy));
        let classes = self.case.all::<ClassId>();
        let element = |class: &ClassId| Question::Element((*class).into());
        let floors = classes
            .iter()
            .map(|b| self.single.degree(&element(b)))
            .collect::<Result<Vec<_>, _>>()?;
        for sub in &classes {
            let height = self.single.max_degree(&element(sub))?;
            let as_listed = match hierarchy.heights.iter().find(|(class, _)| class == sub) {
                _ if !satisfiable(sub) => height.lower <= TOLERANCE,
                Some((_, listed)) => {
                    overlap(*listed, height) && (height.upper > 0.0 || !hierarchy.complete)
                }
                None => height.upper >= 1.0 - TOLERANCE,
            };
            ensure!(
                as_listed,
                "height differs",
                "{} reaches {height:?}: {}",
                show(sub),
                show(hierarchy)
            );
            for sup in
                classes.iter().filter(|&sup| sup != sub && satisfiable(sub) && satisfiable(sup))
            {
                self.pair(*sub, *sup, height, floors[sup.index()])?;
            }
        }
        Ok(())
    }

    fn pair(&self, sub: ClassId, sup: ClassId, height: Bounds, floor: Bounds) -> Verdict {
        let ask = |implication| {
            self.single.degree(&Question::Subsumption(sub.into(), sup.into(), implication))
        };
        let (full, graded) = (ask(Some(Implication::Inclusion))?, ask(None)?);
        let trivial = |height: f64, floor: f64| match self.case.logic {
            Logic::Lukasiewicz => (1.0 - height + floor).min(1.0),
            Logic::Goedel if height <= floor => 1.0,
            Logic::Goedel => floor,
            _ => (1.0 - height).max(floor),
        };
        let (at_least, at_most) =
            (trivial(height.upper, floor.lower), trivial(height.lower, floor.upper));
        let complete = self.hierarchy.complete;
        let row = self.hierarchy.subsumptions.iter().find(|row| (row.sub, row.sup) == (sub, sup));
        let agrees = match row {
            Some(row) if row.implication == Implication::Inclusion => {
                full.upper == 1.0 && row.degree.lower == 1.0
            }
            Some(row) if complete && row.degree.is_exact() => {
                overlap(row.degree, graded)
                    && full.lower < 1.0
                    && row.degree.lower > at_least + 1e-9
            }
            Some(row) => overlap(row.degree, graded),
            None => !complete || (full.lower < 1.0 && graded.lower <= at_most + TOLERANCE),
        };
        ensure!(
            agrees,
            "subsumption differs",
            "{} is listed as {}, but is included to {full:?} and graded {graded:?}, trivially {at_least}",
            show(&(sub, sup)),
            show(&row)
        );
        Ok(())
    }

    fn is_strictly_below(&self, sub: ClassId, sup: ClassId) -> bool {
        let included = |pair| {
            let mut rows = self.hierarchy.subsumptions.iter();
            rows.any(|row| (row.sub, row.sup) == pair && row.implication == Implication::Inclusion)
        };
        included((sub, sup)) && !included((sup, sub))
    }

    fn direct_rows(&self, realisation: &Realisation) -> Verdict {
        let classes = self.case.all();
        for row in self
            .hierarchy
            .subsumptions
            .iter()
            .filter(|row| row.implication == Implication::Inclusion)
        {
            let between = |&c: &ClassId| {
                self.is_strictly_below(row.sub, c) && self.is_strictly_below(c, row.sup)
            };
            ensure!(row.direct != classes.iter().any(between), "direct differs", "{}", show(row));
        }
        let rows = &realisation.memberships;
        for row in rows.iter().filter(|_| rows.iter().all(|row| row.degree.is_exact())) {
            let implied = rows.iter().any(|other| {
                other.individual == row.individual
                    && self.is_strictly_below(other.class, row.class)
                    && overlap(other.degree, row.degree)
            });
            ensure!(row.direct != implied, "direct differs", "{}", show(row));
        }
        Ok(())
    }

    fn memberships(
        &self,
        a: IndividualId,
        realisation: &Realisation,
        ranked: &[(ClassId, Bounds)],
    ) -> Verdict {
        ensure!(is_ranked(ranked), "not ranked", "{}", show(&ranked));
        for class in self.case.all::<ClassId>() {
            let degree = self.single.degree(&Question::Instance(a, class.into()))?;
            let is_zero = degree.lower <= TOLERANCE;
            let row = realisation
                .memberships
                .iter()
                .find(|row| (row.individual, row.class) == (a, class));
            let realised =
                row.map_or(is_zero || !realisation.complete, |row| overlap(row.degree, degree));
            ensure!(
                realised,
                "realise differs",
                "{} is {degree:?}, not {}",
                show(&(a, class)),
                show(&row)
            );
            let row = ranked.iter().find(|row| row.0 == class);
            let listed = row.map_or(is_zero, |row| overlap(row.1, degree));
            ensure!(
                listed,
                "classes_of differs",
                "{} is {degree:?}, not {}",
                show(&(a, class)),
                show(&row)
            );
        }
        Ok(())
    }

    /// "Q C are D", by its definition, where single questions give exact degrees.
    fn proportion(&self, bulk: &Reasoner, quantifier: &DataRange, sides: [&Concept; 2]) -> Verdict {
        let question = Question::Quantified(quantifier.clone(), sides[0].clone(), sides[1].clone());
        let (found, case) = (bulk.degree(&question)?, self.case);
        let mut degrees = Vec::new();
        for a in case.all().into_iter().filter(|&a| case.synonyms(a).0.iter().all(|&b| a <= b)) {
            let [c, d] = sides.map(|it| self.single.degree(&Question::Instance(a, it.clone())));
            degrees.push((c?, d?));
        }
        let is_exact = degrees.iter().all(|(c, d)| c.is_exact() && d.is_exact());
        let world = Interpretation::empty(case, 1);
        let semantics = Semantics { case, world: &world, slack: 1e-9 };
        let whole: f64 = degrees.iter().map(|(c, _)| c.lower).sum();
        let part: f64 = degrees.iter().map(|(c, d)| c.lower.min(d.lower)).sum();
        let expected = if whole > 0.0 { semantics.of_share(quantifier, part / whole) } else { 0.0 };
        // A steep quantifier magnifies the error of each degree.
        let agrees = (found.lower - 1e-4..=found.upper + 1e-4).contains(&expected);
        ensure!(
            agrees || !is_exact,
            "proportion differs",
            "{} is {found:?}, not {expected}",
            show(&question)
        );
        Ok(())
    }

    fn retrieval(&self, concept: &Concept, ranked: &[(IndividualId, Bounds)]) -> Verdict {
        let everyone = ranked.len() == self.case.count::<IndividualId>();
        ensure!(everyone && is_ranked(ranked), "not ranked", "{}", show(&ranked));
        for &(a, listed) in ranked {
            let question = Question::Instance(a, concept.clone());
            let degree = self.single.degree(&question)?;
            ensure!(
                overlap(listed, degree),
                "instances_of differs",
                "{} is {degree:?}, not {listed:?}",
                show(&question)
            );
        }
        Ok(())
    }
}

fn is_ranked<T>(rows: &[(T, Bounds)]) -> bool {
    rows.is_sorted_by(|first, second| first.1.lower >= second.1.lower)
}
