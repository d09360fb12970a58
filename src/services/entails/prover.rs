//! The degree to which an axiom about classes, individuals or object properties follows.

use crate::kb::{
    Argument, Axiom, Comparison, Concept, Connective, EntityId, Implication, IndividualId,
    KnowledgeBase, Logic, Modifier, ModifierId, Role,
};
use crate::ontology::is_opaque;
use crate::reasoner::{Assertions, Bounds, Inconsistent, Options, Question, Reasoner};
use rustc_hash::FxHashMap;
use std::cell::{OnceCell, RefCell};

pub(super) type Degree = Result<Bounds, Inconsistent>;

/// Asks about the premise, in a knowledge base that also has the names of the conclusion.
pub(super) struct Prover<'a> {
    pub premise: &'a Reasoner,
    pub reasoner: Reasoner,
    pub logic: Logic,
    /// The greatest degree with which the premise states each axiom, by its [`key`].
    stated: OnceCell<FxHashMap<String, f64>>,
    /// A reasoner with anonymous individuals of which nothing is said, so each may be any element.
    arbitrary: RefCell<Option<(Reasoner, Vec<IndividualId>)>>,
}

/// A new entity. No IRI holds a space.
pub(super) fn fresh<I: EntityId>(kb: &mut KnowledgeBase, prefix: &str) -> I {
    kb.entity(&format!("{prefix}fresh {}", kb.entities::<I>().len()))
}

pub(super) fn minimum(a: Bounds, b: Bounds) -> Bounds {
    Bounds { lower: a.lower.min(b.lower), upper: a.upper.min(b.upper) }
}

/// The least of some degrees, which are not asked for once one is 0.
pub(super) fn least(degrees: impl IntoIterator<Item = Degree>) -> Degree {
    let mut least = Bounds::at(1.0);
    for degree in degrees {
        least = minimum(least, degree?);
        if least.upper == 0.0 {
            break;
        }
    }
    Ok(least)
}

pub(super) fn all_of(concepts: impl IntoIterator<Item = Concept>) -> Concept {
    Concept::And(Connective::Goedel, concepts.into_iter().collect())
}

pub(super) fn implies(by: Implication, premise: Concept, conclusion: Concept) -> Concept {
    Concept::Implies(Some(by), premise.into(), conclusion.into())
}

/// Is 1 if the concept is 0 everywhere, and else 0.
pub(super) fn is_empty(concept: Concept) -> Question {
    Question::Subsumption(concept, Concept::Bottom, Some(Implication::Inclusion))
}

/// The concept where it is below 1, and else 0.
pub(super) fn partial(concept: Concept) -> Concept {
    Concept::Threshold(Comparison::Less, Concept::Top.into(), concept.into())
}

/// Each two different positions of a slice, in either order.
fn ordered_pairs<T>(all: &[T]) -> impl Iterator<Item = (&T, &T)> {
    let others = move |i| (0..all.len()).filter(move |&j| j != i).map(move |j| (&all[i], &all[j]));
    (0..all.len()).flat_map(others)
}

/// Each member of a slice but the last, with those after it.
fn with_later<T>(all: &[T]) -> impl Iterator<Item = (&T, &[T])> {
    (1..all.len()).map(|at| (&all[at - 1], &all[at..]))
}

/// Each two members of a slice, in their order.
pub(super) fn pairs<T: Copy>(all: &[T]) -> impl Iterator<Item = [T; 2]> {
    with_later(all).flat_map(|(&first, rest)| rest.iter().map(move |&second| [first, second]))
}

/// A text that equal axioms share, whatever their variables are called.
fn key(axiom: &Axiom) -> String {
    let Axiom::Rule(rule) = axiom else { return format!("{axiom:?}") };
    let (mut rule, mut names) = (rule.clone(), indexmap::IndexSet::new());
    for argument in rule.body.iter_mut().chain(&mut rule.head).flat_map(|it| it.arguments_mut()) {
        if let Argument::Variable(name) = argument {
            *name = names.insert_full(name.clone()).0.to_string().into();
        }
    }
    format!("{rule:?}")
}

impl<'a> Prover<'a> {
    pub fn new(premise: &'a Reasoner, joint: KnowledgeBase) -> Self {
        let logic = premise.logic().0;
        let options = Options {
            logic: Some(logic),
            assertions: Assertions::Stated,
            ..premise.options().clone()
        };
        let reasoner = premise.beside(joint, options);
        Self { premise, reasoner, logic, stated: OnceCell::new(), arbitrary: RefCell::default() }
    }

    pub fn kb(&self) -> &KnowledgeBase {
        self.reasoner.knowledge_base()
    }

    /// A reasoner for the premise with some further names, and axioms about those.
    pub fn extended(&self, kb: KnowledgeBase) -> Reasoner {
        self.premise.beside(kb, self.reasoner.options().clone())
    }

    /// The greatest degree with which the premise states this very axiom.
    fn stated(&self, axiom: &Axiom) -> f64 {
        let stated = self.stated.get_or_init(|| {
            let mut stated = FxHashMap::default();
            for it in self.kb().statements() {
                let greatest: &mut f64 = stated.entry(key(&it.axiom)).or_default();
                *greatest = greatest.max(super::asked(it));
            }
            stated
        });
        // Two things that were not understood may differ, though their texts do not.
        stated.get(&key(axiom)).copied().filter(|_| !is_opaque(self.kb(), axiom)).unwrap_or(0.0)
    }

    /// The greatest degree with which the axiom holds in every model; 0 or 1 if it takes none.
    pub fn degree(&self, axiom: &Axiom) -> Degree {
        let stated = self.stated(axiom);
        if stated == 1.0 || (stated > 0.0 && self.logic.is_two_valued()) {
            return Ok(Bounds::at(1.0));
        }
        let found = self.derived(axiom)?;
        Ok(Bounds { lower: found.lower.max(stated), upper: found.upper.max(stated) })
    }

    fn derived(&self, axiom: &Axiom) -> Degree {
        let by = self.logic.axiom_implication();
        let ask = |question| self.reasoner.degree(&question);
        let includes = |sub: &Concept, sup: &Concept, by| {
            ask(Question::Subsumption(sub.clone(), sup.clone(), Some(by)))
        };
        match *axiom {
            Axiom::Inclusion(ref sub, ref sup, own) => includes(sub, sup, own.unwrap_or(by)),
            Axiom::Equivalence(ref all) => {
                least(ordered_pairs(all).map(|(c, d)| includes(c, d, by)))
            }
            Axiom::Disjoint(ref all) => least(with_later(all).map(|(first, rest)| {
                ask(is_empty(all_of([
                    first.clone(),
                    Concept::Or(Connective::Goedel, rest.to_vec()),
                ])))
            })),
            Axiom::CrispClass(class) => ask(is_empty(partial(class.into()))),
            Axiom::Instance(a, ref concept) => ask(Question::Instance(a, concept.clone())),
            Axiom::Related(a, role, b) => ask(Question::Related(a, role, b)),
            Axiom::HasValue(a, property, ref value) => ask(Question::Instance(
                a,
                Concept::data_some(property, crate::kb::DataRange::value(value.clone())),
            )),
            Axiom::Same(ref all) => least(
                with_later(all)
                    .map(|(&a, rest)| ask(Question::Instance(a, Concept::Nominal(rest[0])))),
            ),
            Axiom::Different(ref all) => least(with_later(all).map(|(&a, rest)| {
                ask(Question::Instance(a, !Concept::one_of(rest.iter().copied())))
            })),
            Axiom::RoleInclusion(sub, sup) => self.chain(&[sub], sup, by),
            Axiom::RoleEquivalence(ref all) => {
                least(ordered_pairs(all).map(|(&r, &s)| self.chain(&[r], s, by)))
            }
            Axiom::Chain(ref links, sup) => self.chain(links, sup, by),
            Axiom::Transitive(it) => self.chain(&[it.into(); 2], it.into(), Implication::Inclusion),
            Axiom::Domain(role, ref concept) => includes(&Concept::has_link(role), concept, by),
            Axiom::Range(role, ref concept) => {
                includes(&Concept::has_link(role.inverse()), concept, by)
            }
            Axiom::Functional(role) => ask(is_empty(Concept::Cardinality(
                Comparison::AtLeast,
                2,
                role,
                Concept::Top.into(),
            ))),
            Axiom::Reflexive(it) => {
                includes(&Concept::Top, &Concept::HasSelf(it.into()), Implication::KleeneDienes)
            }
            Axiom::CrispRole(it) => self.of_no_pair(|y| partial(Concept::value(it, y))),
            Axiom::DisjointRoles(ref all) => least(with_later(all).map(|(&first, rest)| {
                self.of_no_pair(|y| {
                    let others = rest.iter().map(|&role| Concept::value(role, y)).collect();
                    all_of([Concept::value(first, y), Concept::Or(Connective::Goedel, others)])
                })
            })),
            Axiom::TopRole(it) => self.of_any(2, |all| {
                implies(Implication::Inclusion, Concept::Top, Concept::value(it, all[1]))
            }),
            Axiom::ModifiedRole(role, modifier, base) => self.of_any(2, |all| {
                let [role, base] = [role, base].map(|it| Concept::value(it, all[1]));
                equal(role, Concept::Modified(modifier, base.into()))
            }),
            Axiom::Constraint(ref sum, op) => {
                self.of_any(1, |_| Concept::Compare(sum.clone().into(), op))
            }
            Axiom::DataDomain(property, ref concept) => {
                includes(&Concept::has_value(property), concept, by)
            }
            Axiom::DataRange(property, ref range) => self.data_range(property, range),
            Axiom::DataInclusion(sub, sup) => self.data_inclusion(sub, sup),
            Axiom::DataFunctional(property) => self.data_functional(property),
            Axiom::CrispDataProperty(property) => self.crisp_data_property(property),
            Axiom::DisjointDataProperties(ref all) => self.disjoint_data_properties(all),
            Axiom::TopDataProperty(property) => self.top_data_property(property),
            Axiom::Key(ref concept, ref roles, ref properties) => {
                self.key(concept, roles, properties)
            }
            Axiom::Rule(ref rule) => self.rule(rule),
            Axiom::Unsupported(..) => Ok(Bounds::UNKNOWN),
        }
    }

    /// The least degree, over any `count` elements, of the first in a concept that names the others.
    fn of_any(&self, count: usize, concept: impl FnOnce(&[IndividualId]) -> Concept) -> Degree {
        let mut arbitrary = self.arbitrary.borrow_mut();
        arbitrary.take_if(|(_, elements)| elements.len() < count);
        let (reasoner, elements) = arbitrary.get_or_insert_with(|| {
            let mut kb = self.kb().clone();
            let elements = (0..count.max(3)).map(|_| fresh(&mut kb, "_:")).collect();
            (self.extended(kb), elements)
        });
        reasoner.degree(&Question::Instance(elements[0], concept(elements)))
    }

    /// Whether a concept that names a second element is 0 for every pair.
    fn of_no_pair(&self, concept: impl FnOnce(IndividualId) -> Concept) -> Degree {
        self.of_any(2, |all| implies(Implication::Inclusion, concept(all[1]), Concept::Bottom))
    }

    pub fn chain(&self, links: &[Role], sup: Role, by: Implication) -> Degree {
        self.of_any(links.len() + 1, |all| {
            let step = |rest, (&role, &to): (&Role, &IndividualId)| {
                Concept::some(role, all_of([Concept::Nominal(to), rest]))
            };
            let path = links.iter().zip(&all[1..=links.len()]).rev().fold(Concept::Top, step);
            implies(by, path, Concept::value(sup, all[links.len()]))
        })
    }

    /// Whether a modifier of the premise is this function.
    pub fn same_modifier(&self, known: ModifierId, body: &Modifier) -> Degree {
        if self.kb().modifier(known).is_some_and(|it| it.body == *body) {
            return Ok(Bounds::at(1.0));
        }
        let mut kb = self.kb().clone();
        let (other, class) = (fresh(&mut kb, ""), fresh(&mut kb, ""));
        kb.define_modifier(other, body.clone());
        kb.take_defaults_from(self.kb());
        let [first, second] =
            [known, other].map(|it| Concept::Modified(it, Concept::Class(class).into()));
        let question =
            Question::Subsumption(Concept::Top, equal(first, second), Some(Implication::Inclusion));
        self.extended(kb).degree(&question)
    }
}

/// 1 where two concepts have one degree, and else 0.
fn equal(first: Concept, second: Concept) -> Concept {
    let by = Implication::Inclusion;
    all_of([implies(by, first.clone(), second.clone()), implies(by, second, first)])
}
