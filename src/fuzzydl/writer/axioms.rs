//! Axioms.

use super::concepts::implies;
use super::{Text, Writer, list, word};
use crate::diagnostic::Severity;
use crate::fuzzydl::keywords::COMPARISONS;
use crate::kb::{Axiom, Concept, DataRange, Implication, IndividualId, Role};
use rustc_hash::FxHashSet;

type Lines = Result<Vec<String>, String>;

/// `(keyword argument … degree)`, where degree 1 goes without saying.
fn graded(keyword: &str, arguments: &[&str], degree: f64) -> String {
    let degree = (degree < 1.0).then(|| degree.to_string());
    list(keyword, arguments.iter().copied().chain(degree.as_deref()))
}

/// A statement about each ordered pair of the operands.
fn both_ways(keyword: &str, operands: &[String], degree: f64) -> Vec<String> {
    let pairs = operands.iter().flat_map(|x| operands.iter().map(move |y| (x, y)));
    pairs.filter(|(x, y)| x != y).map(|(x, y)| graded(keyword, &[x, y], degree)).collect()
}

impl Writer<'_> {
    pub(super) fn axiom(&mut self, axiom: &Axiom, degree: f64) -> Lines {
        let is_full = degree == 1.0 || (degree > 0.0 && !self.logic.grades_inclusions());
        Ok(vec![match axiom {
            Axiom::Inclusion(sub, sup, by) => self.inclusion(sub, sup, *by, degree)?,
            Axiom::Equivalence(concepts) => return self.equivalence(concepts, degree),
            Axiom::Disjoint(concepts) if concepts.len() < 2 => return Ok(Vec::new()),
            Axiom::Disjoint(concepts) => list("disjoint", self.concepts(concepts)?),
            Axiom::CrispClass(class) => list("crisp-concept", [self.name(*class)]),
            Axiom::Instance(a, concept) => self.instance(*a, concept, degree)?,
            &Axiom::Related(a, role, b) => {
                let (a, b) = if role.inverted { (b, a) } else { (a, b) };
                graded("related", &[self.name(a), self.name(b), self.name(role.property)], degree)
            }
            Axiom::HasValue(a, feature, literal) => {
                let concept = Concept::data_some(*feature, DataRange::value(literal.clone()));
                let line = self.instance(*a, &concept, degree)?;
                self.claim_value(*a, *feature, &literal.value, degree).map(|()| line)?
            }
            Axiom::Same(all) => return Ok(self.same(all)),
            Axiom::Different(all) => return Ok(self.different(all)),
            Axiom::Constraint(expression, comparison) => {
                let (sum, bound) = (self.sum(&expression.terms), 0.0 - expression.constant);
                let operator = word(&COMPARISONS, *comparison).unwrap_or_default();
                format!("(constraints ({sum} {operator} {bound}))")
            }
            Axiom::Unsupported(..) => return Err("what is unsupported or could not be read".into()),
            &Axiom::RoleInclusion(sub, sup) => {
                graded("implies-role", &[&self.role(sub), &self.role(sup)], degree)
            }
            &Axiom::DataInclusion(sub, sup) => {
                graded("implies-role", &[self.name(sub), self.name(sup)], degree)
            }
            Axiom::RoleEquivalence(roles) => return Ok(self.role_equivalence(roles, degree)),
            &Axiom::Domain(role, ref concept) => self.domain(role, concept, is_full, degree)?,
            &Axiom::Range(role, ref concept) => {
                self.domain(role.inverse(), concept, is_full, degree)?
            }
            &Axiom::DataDomain(feature, ref concept) => {
                let (concept, name) = (self.concept(concept)?, self.name(feature));
                match is_full {
                    true => list("domain", [name, &concept]),
                    false => graded("implies", &[&list("some", [name, "*top*"]), &concept], degree),
                }
            }
            &Axiom::DataRange(feature, ref range) => {
                if is_full && let Some(statement) = self.range(feature, range) {
                    statement
                } else {
                    graded("implies", &["*top*", &self.restriction(feature, range, false)?], degree)
                }
            }
            &Axiom::Functional(role) => {
                let keyword = if role.inverted { "inverse-functional" } else { "functional" };
                list(keyword, [self.name(role.property)])
            }
            &Axiom::Transitive(property) => list("transitive", [self.name(property)]),
            &Axiom::Reflexive(property) if degree == 1.0 => {
                list("reflexive", [self.name(property)])
            }
            &Axiom::Reflexive(property) => {
                graded("l-implies", &["*top*", &list("self", [self.name(property)])], degree)
            }
            &Axiom::CrispRole(property) => list("crisp-role", [self.name(property)]),
            &Axiom::Chain(ref links, sup) if let [sub] = links[..] => {
                return self.axiom(&Axiom::RoleInclusion(sub, sup), degree);
            }
            Axiom::Chain(..) => return Err("a property chain".into()),
            Axiom::DisjointRoles(_) | Axiom::DisjointDataProperties(_) => {
                return Err("that properties are disjoint or asymmetric".into());
            }
            Axiom::TopRole(_) | Axiom::TopDataProperty(_) => return Err("a top property".into()),
            Axiom::Key(..) => return Err("a key".into()),
            Axiom::Rule(_) => return Err("a rule".into()),
            Axiom::ModifiedRole(..) => return Err("a modified role".into()),
            // That a feature is functional or crisp stands in its declaration.
            Axiom::DataFunctional(_) | Axiom::CrispDataProperty(_) => return Ok(Vec::new()),
        }])
    }

    fn inclusion(
        &mut self,
        sub: &Concept,
        sup: &Concept,
        by: Option<Implication>,
        degree: f64,
    ) -> Text {
        if let (Concept::Variable(x), Concept::Implies(inner, sub, sup)) = (sub, sup)
            && by == Some(Implication::Lukasiewicz)
            && degree == 1.0
        {
            let (sub, sup) = (self.concept(sub)?, self.concept(sup)?);
            return Ok(list(&implies(*inner), [&sub, &sup, self.name(*x)]));
        }
        let is_primitive = matches!(sub, Concept::Class(_)) && by.is_none() && degree == 1.0;
        let keyword = if is_primitive { "define-primitive-concept".into() } else { implies(by) };
        Ok(graded(&keyword, &[&self.concept(sub)?, &self.concept(sup)?], degree))
    }

    fn instance(&mut self, a: IndividualId, concept: &Concept, degree: f64) -> Text {
        if let Concept::Implies(Some(Implication::Lukasiewicz), level, concept) = concept
            && let Concept::Variable(x) = **level
            && degree == 1.0
        {
            let concept = self.concept(concept)?;
            return Ok(list("instance", [self.name(a), &concept, self.name(x)]));
        }
        let concept = self.concept(concept)?;
        Ok(graded("instance", &[self.name(a), &concept], degree))
    }

    fn equivalence(&mut self, concepts: &[Concept], degree: f64) -> Lines {
        let sides = self.concepts(concepts)?;
        if degree < 1.0 {
            return Ok(both_ways("implies", &sides, degree));
        }
        let is_named = matches!(concepts.first(), Some(Concept::Class(_)));
        let keyword = if is_named { "define-concept" } else { "equivalent-concepts" };
        Ok(sides.iter().skip(1).map(|side| list(keyword, [&sides[0], side])).collect())
    }

    fn role_equivalence(&mut self, roles: &[Role], degree: f64) -> Vec<String> {
        match *roles {
            [r, s] if degree == 1.0 && r == s.inverse() => {
                vec![list("symmetric", [self.name(r.property)])]
            }
            [r, s] if degree == 1.0 && r.inverted != s.inverted => {
                vec![list("inverse", [self.name(r.property), self.name(s.property)])]
            }
            _ => {
                let names: Vec<_> = roles.iter().map(|&role| self.role(role)).collect();
                both_ways("implies-role", &names, degree)
            }
        }
    }

    /// The domain of a role, which for an inverse is the range of its property.
    fn domain(&mut self, role: Role, concept: &Concept, is_full: bool, degree: f64) -> Text {
        let (concept, name) = (self.concept(concept)?, self.name(role.property));
        Ok(match (is_full, role.inverted) {
            (true, false) => list("domain", [name, &concept]),
            (true, true) => list("range", [name, &concept]),
            (false, false) => {
                graded("implies", &[&list("some", [name, "*top*"]), &concept], degree)
            }
            (false, true) => graded("implies", &["*top*", &list("all", [name, &concept])], degree),
        })
    }

    fn same(&mut self, all: &[IndividualId]) -> Vec<String> {
        let Some(name) = all.first().map(|&a| self.name(a).to_owned()) else { return Vec::new() };
        let given: Vec<_> = all.iter().map(|&a| self.ontology.short_name(a.into())).collect();
        let message = format!(
            "fuzzyDL cannot say that {} are the same: all are written as `{name}`",
            given.join(", ")
        );
        self.diagnose(Severity::Warning, message);
        vec![list("instance", [&name, "*top*"])]
    }

    /// Names differ anyway, unless the same individual is listed twice: that is a contradiction.
    fn different(&self, all: &[IndividualId]) -> Vec<String> {
        let mut seen = FxHashSet::default();
        let line =
            |name| list("instance", [name, if seen.insert(name) { "*top*" } else { "*bottom*" }]);
        all.iter().map(|&a| self.name(a)).map(line).collect()
    }
}
