//! What each axiom means, as rules.

use super::absorb::Absorber;
use super::compile::Compiler;
use super::definitions::{class_definitions, datatype_order, representatives};
use super::reach::Reach;
use super::roles::{RoleId, RoleRule, Roles, equivalence_pairs, slack};
use super::rulebook::{Assertions, Rulebook, Settings};
use super::shape::Shape;
use super::terms::{Form, Term, Terms};
use crate::kb::{
    Axiom, ClassId, Concept, DatatypeId, Implication, IndividualId, KnowledgeBase, Logic, Modifier,
    ModifierId, Statement, Value,
};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::sync::Arc;

struct Builder<'a> {
    kb: &'a KnowledgeBase,
    settings: Settings,
    rules: Absorber,
    classes: Vec<Term>,
    datatypes: Vec<Option<Term>>,
    representatives: Vec<IndividualId>,
    assertions: Assertions,
    constraints: Vec<Term>,
    values: IndexSet<Value, FxBuildHasher>,
}

impl Rulebook {
    pub fn new(kb: &Arc<KnowledgeBase>, settings: Settings) -> Self {
        let mut builder = Builder::new(kb, settings);
        let unfolded = builder.unfold_definitions();
        for (statement, _) in kb.statements().iter().zip(unfolded).filter(|(_, unfolded)| !unfolded)
        {
            builder.statement(statement);
        }
        builder.guard_complex_roles();
        builder.rules.finish();
        builder.assertions.concepts.sort_by_key(|&(individual, ..)| individual);
        builder.assertions.links.sort_by_key(|&(individual, ..)| individual);
        builder.assertions.values.sort_by_key(|&(individual, ..)| individual);
        let Builder {
            rules,
            classes,
            datatypes,
            representatives,
            assertions,
            constraints,
            values,
            ..
        } = builder;
        let Absorber { terms, roles, tracked, triggers, globals, graded, .. } = rules;
        let has_self = terms.own().any(|term| matches!(terms.form(term), Form::SelfLoop(_)));
        let mentions_individuals = terms.own().any(|term| {
            matches!(terms.form(term), Form::Nominal(_) | Form::Variable(_) | Form::Inequality(_))
        });
        let reach = values.iter().fold(settings.reach, Reach::with_value).with_terms(&terms);
        let (kb, terms) = (Arc::clone(kb), Arc::new(terms));
        Self {
            kb,
            settings,
            roles,
            terms,
            classes,
            datatypes,
            representatives,
            tracked,
            triggers,
            globals,
            assertions,
            constraints,
            values,
            graded,
            has_self,
            mentions_individuals,
            reach,
        }
    }
}

impl<'a> Builder<'a> {
    fn new(kb: &'a KnowledgeBase, settings: Settings) -> Self {
        let roles = Roles::new(kb, settings.logic);
        let mut crisp = vec![settings.logic == Logic::Classical; kb.entities::<ClassId>().len()];
        for statement in kb.statements() {
            if let Axiom::CrispClass(class) = statement.axiom {
                crisp[class.0 as usize] = true;
            }
        }
        let terms = Terms::new(&crisp, roles.all().map(|role| roles[role].crisp).collect());
        Self {
            kb,
            settings,
            rules: Absorber::new(settings.logic, settings.absorbs, terms, roles),
            classes: kb.entities().map(Terms::atom).collect(),
            datatypes: vec![None; kb.entities::<DatatypeId>().len()],
            representatives: representatives(kb),
            assertions: Assertions::default(),
            constraints: Vec::new(),
            values: IndexSet::default(),
        }
    }

    fn compiler(&mut self) -> Compiler<'_> {
        let Self { kb, settings, rules, classes, datatypes, representatives, .. } = self;
        Compiler {
            kb,
            logic: settings.logic,
            roles: &rules.roles,
            classes,
            datatypes,
            representatives,
            terms: &mut rules.terms,
        }
    }

    fn concept(&mut self, concept: &Concept) -> Term {
        self.compiler().concept(concept)
    }

    /// Replaces classes by their definitions where tracking would be worse, and says which
    /// statements that uses up.
    fn unfold_definitions(&mut self) -> Vec<bool> {
        for datatype in datatype_order(self.kb) {
            self.datatypes[datatype.0 as usize] = self.compiler().datatype(datatype);
        }
        let mut unfolded = vec![false; self.kb.statements().len()];
        for definition in class_definitions(self.kb, self.settings.logic) {
            let body = self.concept(definition.body);
            let trackable = self.settings.absorbs && self.rules.terms.is_quiet(body);
            // An unsupported part then touches only the questions that ask for it.
            if (definition.sole && !trackable) || self.rules.terms.is_opaque(body) {
                self.classes[definition.class.0 as usize] = body;
                unfolded[definition.statement] = true;
            }
        }
        unfolded
    }

    fn statement(&mut self, Statement { axiom, degree, .. }: &Statement) {
        let logic = self.settings.logic;
        let degree =
            self.settings.assertion_degree.filter(|_| axiom.is_assertion()).unwrap_or(*degree);
        let degree = if logic == Logic::Classical { degree.ceil() } else { degree };
        let roles = &self.rules.roles;
        match axiom {
            Axiom::Disjoint(members) => {
                let members: Vec<Term> =
                    members.iter().map(|member| self.concept(member)).collect();
                self.rules.exclude(&members);
            }
            Axiom::Same(names) => {
                let is_second_name = |&&name: &&IndividualId| {
                    self.representatives[name.0 as usize] != name && !self.kb.is_anonymous(name)
                };
                if let Some(&name) =
                    names.iter().find(is_second_name).filter(|_| self.settings.unique_names)
                {
                    self.assertions.concepts.push((name, Term::BOTTOM, 1.0));
                }
            }
            Axiom::Different(names) => {
                let members: Vec<Term> =
                    names.iter().map(|&name| self.concept(&Concept::Nominal(name))).collect();
                self.rules.exclude(&members);
            }
            Axiom::ModifiedRole(role, modifier, base) => {
                self.modified_role(
                    roles.object((*role).into()),
                    *modifier,
                    roles.object((*base).into()),
                );
            }
            Axiom::Constraint(expression, op) => {
                let holds = self.concept(&Concept::Compare(Box::new(expression.clone()), *op));
                self.constraints.push(holds);
            }
            Axiom::Unsupported(_, guard) => {
                let guard = self.concept(guard);
                self.distrust(guard);
            }
            _ if degree > 0.0 => self.graded_axiom(axiom, degree),
            _ => {}
        }
    }

    fn graded_axiom(&mut self, axiom: &Axiom, degree: f64) {
        let slack = slack(self.settings.logic, degree);
        let roles = &self.rules.roles;
        let (role, term) = match axiom {
            Axiom::Domain(role, concept) => (roles.object(*role), self.concept(concept)),
            Axiom::Range(role, concept) => (roles.object(*role).inverse(), self.concept(concept)),
            Axiom::DataDomain(property, concept) => (roles.data(*property), self.concept(concept)),
            Axiom::DataRange(property, range) => {
                (roles.data(*property).inverse(), self.compiler().range(range))
            }
            _ if axiom.is_assertion() => return self.assertion(axiom, degree),
            _ => return self.class_axiom(axiom, degree),
        };
        self.rules.graded |= slack > 0.0;
        self.rules.roles[role].rules.push(RoleRule::Domain(term, slack));
    }

    fn assertion(&mut self, axiom: &Axiom, degree: f64) {
        let of = |individual: &IndividualId| self.representatives[individual.0 as usize];
        match axiom {
            Axiom::Instance(a, concept) => {
                let assertion = (of(a), self.concept(concept), degree);
                self.assertions.concepts.push(assertion);
            }
            Axiom::Related(a, role, b) => {
                self.assertions.links.push((of(a), self.rules.roles.object(*role), of(b), degree))
            }
            Axiom::HasValue(a, property, literal) => {
                let value = self.values.insert_full(literal.value.clone()).0 as u32;
                self.assertions.values.push((
                    of(a),
                    self.rules.roles.data(*property),
                    value,
                    degree,
                ));
            }
            _ => {}
        }
    }

    fn class_axiom(&mut self, axiom: &Axiom, degree: f64) {
        let stated = self.settings.logic.axiom_implication();
        match axiom {
            Axiom::Inclusion(sub, sup, implication) => {
                let (sub, sup) = (self.concept(sub), self.concept(sup));
                self.inclusion(sub, sup, implication.unwrap_or(stated), degree);
            }
            Axiom::Equivalence(members) => {
                let members: Vec<Term> =
                    members.iter().map(|member| self.concept(member)).collect();
                for (&sub, &sup) in
                    equivalence_pairs(&members, slack(self.settings.logic, degree) == 0.0)
                {
                    self.inclusion(sub, sup, stated, degree);
                }
            }
            Axiom::Reflexive(property) => {
                let looped = self
                    .rules
                    .terms
                    .simple(Form::SelfLoop(self.rules.roles.object((*property).into())));
                self.rules.include(Term::TOP, looped, 1.0 - degree);
            }
            _ => {}
        }
    }

    /// (sub ⇒ sup) ≥ degree, solved for sup.
    fn inclusion(&mut self, sub: Term, sup: Term, implication: Implication, degree: f64) {
        let terms = &mut self.rules.terms;
        let forced = match implication {
            Implication::Lukasiewicz => return self.rules.include(sub, sup, 1.0 - degree),
            Implication::Inclusion => return self.rules.include(sub, sup, 0.0),
            Implication::Goedel => sub,
            Implication::KleeneDienes => {
                let excess = terms.sum([(1.0, sub)], degree - 1.0);
                terms.support(excess)
            }
        };
        let degree = terms.constant(degree);
        let forced = terms.min([forced, degree]);
        self.rules.include(forced, sup, 0.0);
    }

    /// A model proves nothing if it has an element in `guard`.
    fn distrust(&mut self, guard: Term) {
        let unknown = self.compiler().opaque();
        self.rules.include(guard, unknown, 0.0);
    }

    fn modified_role(&mut self, role: RoleId, modifier: ModifierId, base: RoleId) {
        let Some(mut shape) = self.compiler().shape(modifier) else {
            return self.distrust(Term::TOP);
        };
        if self.settings.logic == Logic::Classical {
            let ends = [0.0, 1.0].map(|x| (x, shape.at(x).ceil()));
            shape = Arc::new(Shape::of_modifier(&Modifier::Piecewise(ends.to_vec())));
        }
        // Links exist only where something demands them, but this role would link everything.
        if shape.at(0.0) > 0.0 {
            self.distrust(Term::TOP);
        }
        self.rules.roles[base].rules.push(RoleRule::Above(Arc::new(shape.complement()), role));
        self.rules.roles[role].rules.push(RoleRule::Below(shape, base));
    }

    /// The rules carry quantifiers along a transitive role, and never build its long links. So
    /// they miss what those links would set off in a functional, crisp or modified superrole, or
    /// in a transitive one by an inclusion that costs degree for each link.
    fn guard_complex_roles(&mut self) {
        let roles = &self.rules.roles;
        let is_modified = |role: RoleId| {
            roles[role]
                .rules
                .iter()
                .any(|rule| matches!(rule, RoleRule::Above(..) | RoleRule::Below(..)))
        };
        let needs_links = |role: RoleId| {
            roles.closure(role).iter().any(|&(sup, slack)| {
                let rounds = roles[sup].crisp && (slack > 0.0 || !roles[role].crisp);
                roles[sup].functional
                    || rounds
                    || is_modified(sup)
                    || (roles[sup].transitive && slack > 0.0)
            })
        };
        for role in roles
            .all()
            .filter(|&role| roles[role].transitive && needs_links(role))
            .collect::<Vec<_>>()
        {
            let ends = [role, role.inverse()].map(|side| self.rules.terms.some(side, Term::TOP));
            let middle_of_a_chain = self.rules.terms.min(ends);
            self.distrust(middle_of_a_chain);
        }
    }
}
