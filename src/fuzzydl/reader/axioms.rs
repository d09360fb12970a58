//! Assertions, and the axioms of concepts and roles.

use super::arithmetic::Infix;
use super::s_expression::{Arguments, Result, SExpression};
use super::state::Reader;
use super::survey::{range_type, truth_value, value_space};
use crate::diagnostic::codes;
use crate::fuzzydl::keywords;
use crate::kb::{
    Axiom, Comparison, Concept, DataPropertyId, DataRange, Implication, Literal,
    MembershipFunction, PropertyId, Role,
};

const A_ROLE: &str = "a role";
const AN_INDIVIDUAL: &str = "an individual";

impl<'a> Reader<'a> {
    /// Takes the arguments of an axiom; false if the keyword starts none.
    pub fn axiom(&mut self, keyword: &str, from: &mut Arguments<'a>) -> Result<'a, bool> {
        match keyword {
            "define-primitive-concept" => {
                let class = self.concept(from)?;
                let body = if from.peek().is_some() { self.concept(from)? } else { Concept::Top };
                self.state_graded(Axiom::subclass(class, body), from)?;
            }
            "define-concept" => {
                let sides = vec![self.concept(from)?, self.concept(from)?];
                self.state(Axiom::Equivalence(sides));
            }
            "equivalent-concepts" => {
                let mut sides = vec![self.concept(from)?];
                sides.extend(self.concepts(from)?);
                self.state(Axiom::Equivalence(sides));
            }
            "disjoint" => {
                let concepts = self.operands(from)?;
                self.state(Axiom::Disjoint(concepts));
            }
            "disjoint-union" => {
                let (whole, parts) = (self.concept(from)?, self.concepts(from)?);
                self.state(Axiom::Equivalence(vec![whole, Concept::or(parts.clone())]));
                self.state(Axiom::Disjoint(parts));
            }
            "crisp-concept" => {
                for name in from.names("a concept name")? {
                    let class = self.entity(name);
                    self.state(Axiom::CrispClass(class));
                }
            }
            "instance" | "related" => self.assertion(keyword == "related", from)?,
            "constraints" => self.constraints(from)?,
            _ => match keywords::implication(keyword, "implies") {
                Some(implication) => {
                    let axiom =
                        Axiom::Inclusion(self.concept(from)?, self.concept(from)?, implication);
                    self.state_graded(axiom, from)?;
                }
                None => return self.role_axiom(keyword, from),
            },
        }
        Ok(true)
    }

    fn assertion(&mut self, is_link: bool, from: &mut Arguments<'a>) -> Result<'a, ()> {
        let subject = self.named(from, AN_INDIVIDUAL)?;
        let form = from.next(if is_link { AN_INDIVIDUAL } else { "a concept" })?;
        let concept = if is_link {
            self.has_value(from.name(A_ROLE)?, form)?
        } else {
            self.concept_of(form)?
        };
        let axiom = if is_link
            && let Concept::Some(role, filler) = &concept
            && let Concept::Nominal(object) = **filler
        {
            Axiom::Related(subject, *role, object)
        } else if let Concept::DataSome(feature, range) = &concept
            && let Some(value) = self.asserted_value(*feature, range, form)
        {
            Axiom::HasValue(subject, *feature, value)
        } else {
            Axiom::Instance(subject, concept)
        };
        self.state_graded(axiom, from)
    }

    /// The one value of a range, if it has no other.
    fn asserted_value(
        &mut self,
        feature: DataPropertyId,
        range: &DataRange,
        form: SExpression<'a>,
    ) -> Option<Literal> {
        match range {
            DataRange::Compare(Comparison::Equal, literal) => {
                self.check_value(feature, &literal.value, form.text());
                Some(literal.clone())
            }
            // Older files give a value as a fuzzy concept that holds just one number.
            DataRange::Named(set) => match self.kb.datatype(*set)?.body {
                DataRange::Fuzzy(MembershipFunction::Crisp(a, b)) if a == b => Some(a.into()),
                _ => None,
            },
            _ => None,
        }
    }

    fn role_axiom(&mut self, keyword: &str, from: &mut Arguments<'a>) -> Result<'a, bool> {
        match keyword {
            "domain" => self.domain(from)?,
            "range" => self.range(from)?,
            "implies-role" => self.role_inclusion(from)?,
            "define-concrete-feature" => {
                let name = from.name("a feature")?;
                self.functional_feature(name);
                if from.peek().is_some() {
                    self.declare_type(name, from)?;
                }
            }
            "inverse" => {
                let roles = vec![self.role(from)?, self.role(from)?.inverse()];
                self.state(Axiom::RoleEquivalence(roles));
            }
            "functional"
            | "crisp-role"
            | "inverse-functional"
            | "reflexive"
            | "symmetric"
            | "transitive"
            | "define-fuzzy-similarity"
            | "define-fuzzy-equivalence" => {
                from.names(A_ROLE)?.into_iter().for_each(|name| self.characteristic(keyword, name));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn characteristic(&mut self, keyword: &str, name: &'a str) {
        if self.survey.is_feature(name) && matches!(keyword, "functional" | "crisp-role") {
            match keyword {
                "functional" => self.functional_feature(name),
                _ => _ = self.crisp_feature(name),
            }
            if !self.survey.is_role(name) {
                return;
            }
        }
        let property: PropertyId = self.entity(name);
        let role = Role::from(property);
        let symmetric = Axiom::RoleEquivalence(vec![role, role.inverse()]);
        let (reflexive, transitive) = (Axiom::Reflexive(property), Axiom::Transitive(property));
        let axioms = match keyword {
            "functional" => vec![Axiom::Functional(role)],
            "inverse-functional" => vec![Axiom::Functional(role.inverse())],
            "crisp-role" => vec![Axiom::CrispRole(property)],
            "reflexive" => vec![reflexive],
            "symmetric" => vec![symmetric],
            "transitive" => vec![transitive],
            "define-fuzzy-similarity" => vec![reflexive, symmetric],
            _ => vec![reflexive, symmetric, transitive],
        };
        axioms.into_iter().for_each(|axiom| self.state(axiom));
    }

    fn domain(&mut self, from: &mut Arguments<'a>) -> Result<'a, ()> {
        let (name, concept) = (from.name(A_ROLE)?, self.concept(from)?);
        if self.survey.is_feature(name) {
            let feature = self.entity(name);
            self.state(Axiom::DataDomain(feature, concept.clone()));
        }
        if self.survey.is_role(name) {
            let property: PropertyId = self.entity(name);
            self.state(Axiom::Domain(property.into(), concept));
        }
        Ok(())
    }

    fn range(&mut self, from: &mut Arguments<'a>) -> Result<'a, ()> {
        let name = from.name(A_ROLE)?;
        let names_type = from.peek().and_then(SExpression::word).and_then(value_space).is_some();
        if range_type(from.clone()).is_some() || (names_type && !self.survey.is_role(name)) {
            return self.declare_type(name, from);
        }
        let form = from.next("a concept or a type")?;
        let axiom = if self.survey.restricts_feature(name, form) {
            Axiom::DataRange(self.entity(name), self.data_range(form)?)
        } else {
            Axiom::Range(self.entity::<PropertyId>(name).into(), self.concept_of(form)?)
        };
        self.state(axiom);
        Ok(())
    }

    fn role_inclusion(&mut self, from: &mut Arguments<'a>) -> Result<'a, ()> {
        let (sub, sup) = (from.name(A_ROLE)?, from.name(A_ROLE)?);
        let of_features = self.survey.is_feature(sub) && self.survey.is_feature(sup);
        let of_roles = self.survey.is_role(sub) && self.survey.is_role(sup);
        if of_features {
            let axiom = Axiom::DataInclusion(self.entity(sub), self.entity(sup));
            self.state_graded(axiom, &mut from.clone())?;
        } else if !of_roles {
            let message = format!(
                "of `{sub}` and `{sup}` just one is a feature; both are read as roles here"
            );
            self.warn_about(codes::WRONG_PROPERTY_KIND, sub, message);
        }
        if of_roles || !of_features {
            let [sub, sup] = [sub, sup].map(|name| self.entity::<PropertyId>(name).into());
            self.state_graded(Axiom::RoleInclusion(sub, sup), &mut from.clone())?;
        }
        from.rest.by_ref().for_each(drop);
        Ok(())
    }

    /// States an axiom with the degree that the remaining arguments give, if any.
    fn state_graded(&mut self, axiom: Axiom, from: &mut Arguments<'a>) -> Result<'a, ()> {
        let Some(first) = from.peek() else {
            self.state(axiom);
            return Ok(());
        };
        let is_alone = from.rest.clone().count() == 1;
        let level = match first.word().filter(|_| is_alone).and_then(|word| self.constant(word)) {
            Some(degree) => {
                from.rest.next();
                Concept::Constant(degree)
            }
            None => self.computed_degree(first, from)?,
        };
        if let Concept::Constant(degree) = level {
            if (0.0..=1.0).contains(&degree) {
                self.kb.add_at(axiom, degree, self.source);
            } else {
                let cause = format!("its degree {degree} lies outside [0, 1]");
                self.leave_out(&axiom, codes::DEGREE_OUT_OF_RANGE, first.text(), &cause);
            }
        } else if let Some(axiom) = at_least(&axiom, level) {
            self.state(axiom);
        } else {
            let cause = "the degree of a role inclusion must be a number";
            self.leave_out(&axiom, codes::UNSUPPORTED_AXIOM, first.text(), cause);
        }
        Ok(())
    }

    fn computed_degree(
        &mut self,
        first: SExpression<'a>,
        from: &mut Arguments<'a>,
    ) -> Result<'a, Concept> {
        // After a missing bracket a concept stands here, and after a spare word a second number.
        let second = from.rest.clone().nth(1);
        if let Some(second) = second.filter(|second| first.number().and(second.number()).is_some())
        {
            return Err(second.is_not("the end of the statement"));
        }
        let is_operator = |(head, _)| keywords::operators().any(|operator| operator == head);
        if first.call().is_some_and(is_operator) || truth_value(first).is_some() {
            return Err(first.is_not("a degree"));
        }
        let expression = self.expression(Infix::new(from.rest.by_ref(), first.text(), false)?)?;
        Ok(self.level(expression, Comparison::AtLeast))
    }

    fn leave_out(&mut self, axiom: &Axiom, code: &'static str, at: &'a str, cause: &str) {
        self.warn(code, at, format!("this axiom is left out: {cause}"));
        self.state(Axiom::Unsupported(format!("an axiom, as {cause}").into(), axiom.guard()));
    }
}

/// The axiom with a variable for its degree: C ≥ x is (x ⇒ C) = 1.
fn at_least(axiom: &Axiom, variable: Concept) -> Option<Axiom> {
    let by = Some(Implication::Lukasiewicz);
    let (individual, concept) = match axiom.clone() {
        Axiom::Instance(a, concept) => (a, concept),
        Axiom::Related(a, role, b) => (a, Concept::value(role, b)),
        Axiom::HasValue(a, feature, value) => {
            (a, Concept::data_some(feature, DataRange::value(value)))
        }
        Axiom::Inclusion(sub, sup, implication) => {
            let inclusion = Concept::Implies(implication, sub.into(), sup.into());
            return Some(Axiom::Inclusion(variable, inclusion, by));
        }
        Axiom::Equivalence(_)
        | Axiom::Disjoint(_)
        | Axiom::CrispClass(_)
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
        | Axiom::Unsupported(..) => return None,
    };
    Some(Axiom::Instance(individual, Concept::Implies(by, variable.into(), concept.into())))
}
