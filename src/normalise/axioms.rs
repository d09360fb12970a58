//! What each axiom means, as rules.

use super::absorb::Absorber;
use super::clauses::Clauses;
use super::compile::Compiler;
use super::definitions::{alternation, class_definitions, datatype_order, representatives};
use super::function::DegreeFunction;
use super::quantified::QuantifiedConcepts;
use super::ranges::needs_links;
use super::roles::{RoleId, RoleRule, Roles, equivalence_pairs, slack};
use super::rulebook::{Abox, Rulebook, Settings, Tbox};
use super::terms::{Form, Term, Terms};
use super::value_set::ValueSet;
use crate::kb::{
    Axiom, ClassId, Comparison, Concept, DataRange, DatatypeId, Implication, IndividualId,
    KnowledgeBase, Literal, Modifier, ModifierId, Statement, Value,
};
use crate::limits::work;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::sync::Arc;

pub(super) struct Builder<'a> {
    pub kb: &'a KnowledgeBase,
    pub settings: Settings,
    pub rules: Absorber,
    pub clauses: Clauses,
    pub representatives: Vec<IndividualId>,
    pub quantified: QuantifiedConcepts,
    pub assertions: Abox,
    classes: Vec<Term>,
    datatypes: Vec<Option<Term>>,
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
        builder.count_links();
        builder.materialise_chains();
        builder.add_single_values();
        builder.rules.finish();
        builder.assertions.sort();
        let Builder {
            rules,
            clauses,
            classes,
            datatypes,
            representatives,
            quantified,
            assertions,
            constraints,
            values,
            ..
        } = builder;
        let Absorber { terms, roles, absorbed, triggers, globals, graded, .. } = rules;
        let has_self = terms.own().any(|term| matches!(terms.form(term), Form::SelfLoop(_)));
        let mentions_individuals = terms.own().any(|term| {
            matches!(terms.form(term), Form::Nominal(_) | Form::Variable(_) | Form::Inequality(_))
        });
        let is_unfolded = |&class: &ClassId| classes[class.0 as usize] != Terms::atom(class);
        let unfolded = kb.entities().filter(is_unfolded).collect();
        let (kb, terms) = (Arc::clone(kb), Arc::new(terms));
        let terminology = Arc::new(Tbox {
            generating: Default::default(),
            merging: Default::default(),
            constants: Default::default(),
            unfolded,
            clauses,
            has_disjoint_roles: roles.all().any(|role| !roles[role].disjoint.is_empty()),
            has_top_role: kb.statements().iter().any(|it| matches!(it.axiom, Axiom::TopRole(_))),
            settings,
            roles,
            terms,
            classes,
            datatypes,
            quantified,
            absorbed,
            triggers,
            globals,
            constraints,
            graded,
            has_self,
            mentions_individuals,
        });
        let named = kb.entities().map(|a| !kb.is_anonymous(a)).collect();
        Self { kb, representatives, named, assertions, values, terminology }
    }
}

impl<'a> Builder<'a> {
    fn new(kb: &'a KnowledgeBase, settings: Settings) -> Self {
        let roles = Roles::new(kb, settings.logic);
        let mut crisp = vec![settings.logic.is_two_valued(); kb.entities::<ClassId>().len()];
        for statement in kb.statements() {
            if let Axiom::CrispClass(class) = statement.axiom {
                crisp[class.0 as usize] = true;
            }
        }
        let quantified = QuantifiedConcepts::new(kb);
        crisp.extend(quantified.crispness(settings.logic.is_two_valued()));
        let terms = Terms::new(&crisp, roles.crispness());
        Self {
            kb,
            settings,
            rules: Absorber::new(settings.logic, settings.absorbs, terms, roles),
            classes: kb.entities().map(Terms::atom).collect(),
            datatypes: vec![None; kb.entities::<DatatypeId>().len()],
            representatives: representatives(kb),
            quantified,
            assertions: Abox::default(),
            clauses: Clauses::default(),
            constraints: Vec::new(),
            values: IndexSet::default(),
        }
    }

    pub fn compiler(&mut self) -> Compiler<'_> {
        let Self { kb, settings, rules, classes, datatypes, representatives, quantified, .. } =
            self;
        Compiler {
            kb,
            logic: settings.logic,
            reading: settings.reading,
            roles: &rules.roles,
            classes,
            datatypes,
            representatives,
            quantified,
            terms: &mut rules.terms,
        }
    }

    pub fn concept(&mut self, concept: &Concept) -> Term {
        self.compiler().concept(concept)
    }

    /// Replaces classes by their definitions where absorbing would be worse, and says which
    /// statements that uses up.
    fn unfold_definitions(&mut self) -> Vec<bool> {
        for datatype in datatype_order(self.kb) {
            self.datatypes[datatype.0 as usize] = self.compiler().datatype(datatype);
        }
        let mut unfolded = vec![false; self.kb.statements().len()];
        let definitions = class_definitions(self.kb, self.settings.logic);
        let absorbs = self.settings.absorbs
            && alternation(self.kb, &definitions) <= work::ABSORBED_ALTERNATION;
        for definition in definitions {
            let body = self.concept(definition.body);
            let absorbable = absorbs && self.rules.waits_for_a_fact(body);
            // An unsupported part then touches only the questions that ask for it.
            if (definition.sole && !absorbable) || self.rules.terms.is_opaque(body) {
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
        let degree = if logic.is_two_valued() { degree.ceil() } else { degree };
        if degree == 0.0 && axiom.is_graded() {
            return;
        }
        let roles = &self.rules.roles;
        let of = |individual: &IndividualId| self.representatives[individual.0 as usize];
        match axiom {
            Axiom::Inclusion(sub, sup, implication) => {
                let (sub, sup) = (self.concept(sub), self.concept(sup));
                self.inclusion(sub, sup, implication.unwrap_or(logic.axiom_implication()), degree);
            }
            Axiom::Equivalence(members) => {
                let members = self.concepts(members);
                for (&sub, &sup) in equivalence_pairs(&members, slack(logic, degree) == 0.0) {
                    self.inclusion(sub, sup, logic.axiom_implication(), degree);
                }
            }
            Axiom::Disjoint(members) => {
                let members = self.concepts(members);
                self.rules.exclude(&members);
            }
            Axiom::Instance(a, concept) => {
                let assertion = (of(a), self.concept(concept), degree);
                self.assertions.concepts.push(assertion);
            }
            Axiom::Related(a, role, b) => {
                self.assertions.links.push((of(a), roles.object(*role), of(b), degree));
            }
            // The tableau takes different known values to differ, which this one may not.
            Axiom::HasValue(a, property, literal) if literal.value.is_unknown() => {
                let has = Concept::data_some(*property, DataRange::value(literal.clone()));
                let assertion = (of(a), self.concept(&has), degree);
                self.assertions.concepts.push(assertion);
            }
            Axiom::HasValue(a, property, literal) => {
                let assertion = (of(a), roles.data(*property), self.value(literal), degree);
                self.assertions.values.push(assertion);
            }
            Axiom::Same(names) => self.same(names),
            Axiom::Different(names) => {
                let members: Vec<Term> =
                    names.iter().map(|&name| self.concept(&Concept::Nominal(name))).collect();
                self.rules.exclude(&members);
            }
            Axiom::Domain(role, concept) => {
                let (role, term) = (roles.object(*role), self.concept(concept));
                self.domain(role, term, degree);
            }
            Axiom::Range(role, concept) => {
                let (role, term) = (roles.object(*role), self.concept(concept));
                self.domain(role.inverse(), term, degree);
            }
            Axiom::DataDomain(property, concept) => {
                let (role, term) = (roles.data(*property), self.concept(concept));
                self.domain(role, term, degree);
            }
            Axiom::DataRange(property, range) => {
                let (role, term) = (roles.data(*property), self.compiler().range(range));
                self.domain(role.inverse(), term, degree);
            }
            Axiom::Reflexive(property) => {
                let role = roles.object((*property).into());
                let looped = self.rules.terms.simple(Form::SelfLoop(role));
                self.rules.include(Term::TOP, looped, 1.0 - degree);
            }
            Axiom::ModifiedRole(role, modifier, base) => {
                let [role, base] = [role, base].map(|&role| roles.object(role.into()));
                self.modified_role(role, *modifier, base);
            }
            Axiom::Constraint(expression, op) => {
                let holds = self.concept(&Concept::Compare(Box::new(expression.clone()), *op));
                self.constraints.push(holds);
            }
            Axiom::Unsupported(_, guard) => {
                let guard = self.concept(guard);
                self.mark_unsupported(guard);
            }
            Axiom::Key(concept, roles, properties) => self.key(concept, roles, properties),
            Axiom::Rule(rule) => self.rule(rule, degree),
            Axiom::TopRole(property) => {
                let (role, first) =
                    (roles.object((*property).into()), self.representatives.first());
                let hub = self.rules.terms.simple(Form::Nominal(first.map_or(0, |first| first.0)));
                let linked = self.rules.terms.some(role, hub);
                self.rules.include(Term::TOP, linked, 0.0);
            }
            // No tableau has a link to every value.
            // A restriction on it is a constant; no link of it is ever built.
            Axiom::TopDataProperty(property) => {
                if self.kb.statements().iter().any(|it| needs_links(&it.axiom, *property)) {
                    self.mark_unsupported(Term::TOP);
                }
            }
            // A chain of no links links each element to itself.
            Axiom::Chain(links, sup) if links.is_empty() => {
                let looped = self.rules.terms.simple(Form::SelfLoop(roles.object(*sup)));
                self.rules.include(Term::TOP, looped, slack(logic, degree));
            }
            // `Terms::new` has taken it.
            Axiom::CrispClass(_) => {}
            // `Roles::new` has taken these.
            Axiom::RoleInclusion(..)
            | Axiom::RoleEquivalence(_)
            | Axiom::Functional(_)
            | Axiom::Transitive(_)
            | Axiom::CrispRole(_)
            | Axiom::DataInclusion(..)
            | Axiom::DataFunctional(_)
            | Axiom::Chain(..)
            | Axiom::DisjointRoles(_)
            | Axiom::DisjointDataProperties(_)
            | Axiom::CrispDataProperty(_) => {}
        }
    }

    fn concepts(&mut self, concepts: &[Concept]) -> Vec<Term> {
        concepts.iter().map(|concept| self.concept(concept)).collect()
    }

    /// The names share a representative already, so all that is left is a clash with unique names.
    fn same(&mut self, names: &[IndividualId]) {
        let is_second_name = |&&name: &&IndividualId| {
            self.representatives[name.0 as usize] != name && !self.kb.is_anonymous(name)
        };
        if self.settings.unique_names
            && let Some(&name) = names.iter().find(is_second_name)
        {
            self.assertions.concepts.push((name, Term::BOTTOM, 1.0));
        }
    }

    /// R(x, y) ≤ C(x), as an inclusion of this degree.
    fn domain(&mut self, role: RoleId, term: Term, degree: f64) {
        self.rules.domain(role, term, slack(self.settings.logic, degree));
    }

    /// The position of a literal's value among the known ones.
    pub fn value(&mut self, literal: &Literal) -> u32 {
        self.values.insert_full(literal.under(self.settings.reading).into_owned()).0 as u32
    }

    /// Rules range over the values that ranges name, too.
    fn add_single_values(&mut self) {
        let terms = &self.rules.terms;
        for term in terms.own().filter(|_| !self.clauses.list.is_empty()) {
            if let Form::Values(set) = terms.form(term)
                && let ValueSet::Compare(Comparison::Equal, value) = &**set
                && !value.is_unknown()
            {
                self.values.insert(value.clone());
            }
        }
    }

    /// (sub ⇒ sup) ≥ degree, solved for sup.
    fn inclusion(&mut self, sub: Term, sup: Term, implication: Implication, degree: f64) {
        let (forced, slack) =
            self.rules.terms.forced(sub, implication, degree, self.settings.logic);
        self.rules.include(forced, sup, slack);
    }

    /// A model proves nothing if it has an element in `guard`.
    pub fn mark_unsupported(&mut self, guard: Term) {
        let unknown = self.compiler().opaque();
        self.rules.include(guard, unknown, 0.0);
    }

    fn modified_role(&mut self, role: RoleId, modifier: ModifierId, base: RoleId) {
        let Some(mut function) = self.compiler().function(modifier) else {
            return self.mark_unsupported(Term::TOP);
        };
        if self.settings.logic.is_two_valued() {
            let ends = [0.0, 1.0].map(|x| (x, function.at(x).ceil()));
            function = Arc::new(DegreeFunction::of_modifier(&Modifier::Piecewise(ends.to_vec())));
        }
        // Links exist only where something demands them, but this role would link everything.
        if function.at(0.0) > 0.0 {
            self.mark_unsupported(Term::TOP);
        }
        self.rules.roles[base].rules.push(RoleRule::Above(Arc::new(function.complement()), role));
        self.rules.roles[role].rules.push(RoleRule::Below(function, base));
    }
}
