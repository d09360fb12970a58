//! Queries and `show-` statements.

use super::arithmetic::Infix;
use super::s_expression::{Arguments, Result, SExpression};
use super::state::Reader;
use crate::fuzzydl::keywords::{self, DEFUZZIFIERS, EXTREMES, meaning};
use crate::fuzzydl::{Ask, Extreme, Query, Show};
use crate::kb::{EntityId, Implication, IndividualId};

const AN_INDIVIDUAL: &str = "an individual";
const A_FEATURE: &str = "a feature";

impl<'a> Reader<'a> {
    /// Takes the arguments of a query; false if the keyword starts none.
    pub fn query(
        &mut self,
        keyword: &str,
        statement: SExpression<'a>,
        from: &mut Arguments<'a>,
    ) -> Result<'a, bool> {
        let stem = keyword.trim_end_matches('?');
        if stem == keyword && from.peek().and_then(SExpression::word) == Some("?") {
            from.rest.next();
        }
        let Some(ask) = self.ask(stem, from)? else { return Ok(false) };
        if stem == keyword {
            self.repair(from.owner, format!("`{keyword}` is read as `{keyword}?`"));
        }
        self.script.queries.push(Query {
            text: statement.to_string(),
            line: self.source.line,
            ask,
        });
        Ok(true)
    }

    fn ask(&mut self, stem: &str, from: &mut Arguments<'a>) -> Result<'a, Option<Ask>> {
        let (first, rest) = stem.split_once('-').unwrap_or((stem, ""));
        if let Some(extreme) = meaning(&EXTREMES, first) {
            return self.ask_extreme(extreme, rest, from);
        }
        Ok(Some(match (stem, meaning(&DEFUZZIFIERS, rest)) {
            // fuzzyDL answers `classify?` with 1 for any consistent file.
            ("sat" | "classify", _) => Ask::Consistency,
            ("all-instances", _) => Ask::AllInstances(self.concept(from)?),
            ("bnp", _) => Ask::BestNonFuzzyPerformance(self.fuzzy_number(from)?),
            (_, Some(method)) if first == "defuzzify" => {
                let (concept, individual) = (self.concept(from)?, self.named(from, AN_INDIVIDUAL)?);
                Ask::Defuzzify(method, individual, concept, self.named(from, A_FEATURE)?)
            }
            _ => return Ok(None),
        }))
    }

    fn ask_extreme(
        &mut self,
        extreme: Extreme,
        of: &str,
        from: &mut Arguments<'a>,
    ) -> Result<'a, Option<Ask>> {
        Ok(Some(match of {
            "instance" => {
                Ask::Instance(extreme, self.named(from, AN_INDIVIDUAL)?, self.concept(from)?)
            }
            "related" => {
                let (a, b) = (self.named(from, AN_INDIVIDUAL)?, self.named(from, AN_INDIVIDUAL)?);
                Ask::Related(extreme, a, self.named(from, "a role")?, b)
            }
            "sat" => match (self.concept(from)?, from.peek()) {
                (concept, None) => Ask::Satisfiability(extreme, concept),
                (concept, _) => Ask::Instance(extreme, self.named(from, AN_INDIVIDUAL)?, concept),
            },
            "var" => {
                let infix = Infix::new(from.rest.by_ref(), from.owner, false)?;
                Ask::Variables(extreme, self.expression(infix)?)
            }
            _ => match keywords::implication(of, "subs") {
                Some(implication) => self.subsumption(extreme, implication, from)?,
                None => return Ok(None),
            },
        }))
    }

    fn subsumption(
        &mut self,
        extreme: Extreme,
        by: Option<Implication>,
        from: &mut Arguments<'a>,
    ) -> Result<'a, Ask> {
        let (sup, sub) = (from.next("a concept")?, from.next("a second concept")?);
        Ok(if self.survey.is_concrete(sup) && self.survey.is_concrete(sub) {
            Ask::DataSubsumption(extreme, self.data_range(sub)?, self.data_range(sup)?, by)
        } else {
            Ask::Subsumption(extreme, self.concept_of(sub)?, self.concept_of(sup)?, by)
        })
    }

    /// Takes the arguments of a `show-` statement; false if the keyword starts none.
    pub fn show(&mut self, keyword: &str, from: &mut Arguments<'a>) -> Result<'a, bool> {
        let Some(subject) = keyword.strip_prefix("show-") else { return Ok(false) };
        let (subject, individual): (_, Option<IndividualId>) = match subject.strip_suffix("-for") {
            Some(subject) => (subject, Some(self.named(from, AN_INDIVIDUAL)?)),
            None => (subject, None),
        };
        match (subject, individual) {
            ("concrete-fillers", a) => self.show_each(from, A_FEATURE, |f| Show::Values(a, f))?,
            ("abstract-fillers", a) => self.show_each(from, "a role", |r| Show::Fillers(a, r))?,
            ("concrete-instance", Some(a)) => {
                let feature = self.named(from, A_FEATURE)?;
                for name in from.clone().names("a fuzzy concept")? {
                    self.datatype(name);
                }
                self.show_each(from, "a fuzzy concept", |set| Show::ValueDegree(a, feature, set))?;
            }
            ("concepts", None) => self.show_each(from, AN_INDIVIDUAL, Show::Classes)?,
            ("instances", None) => self.show_each(from, "a concept name", Show::Instances)?,
            ("variables", None) => {
                for name in from.names("a variable")? {
                    let variable = self.variable(name);
                    self.script.shows.push(Show::Variable(variable));
                }
            }
            ("language", None) => self.script.shows.push(Show::Language),
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn show_each<I: EntityId>(
        &mut self,
        from: &mut Arguments<'a>,
        what: &str,
        show: impl Fn(I) -> Show,
    ) -> Result<'a, ()> {
        for name in from.names(what)? {
            let entity = self.entity(name);
            self.script.shows.push(show(entity));
        }
        Ok(())
    }
}
