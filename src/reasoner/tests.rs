//! Small cases with answers worked out by hand, one for each way in which the engines could go
//! wrong. Random ones are in `tests/oracle`.

use crate::kb::{Axiom, Concept, Implication, KnowledgeBase, Logic, Modifier, PropertyId, Role};
use crate::{Bounds, Limit, Ontology, Options, Question, ReadOptions, Reasoner};
use std::time::Instant;

fn load(text: &str) -> Ontology {
    Ontology::from_bytes("test.fdl", text, &ReadOptions::default()).unwrap()
}

fn reasoner(ontology: &Ontology, logic: Logic) -> Reasoner {
    Reasoner::new(
        ontology.knowledge_base().clone(),
        Options { logic: Some(logic), ..Options::default() },
    )
}

fn instance(ontology: &Ontology, individual: &str, class: &str) -> Question {
    Question::Instance(
        ontology.individual(individual).unwrap(),
        ontology.parse_concept(class).unwrap(),
    )
}

fn degree(text: &str, logic: Logic, individual: &str, class: &str) -> Bounds {
    let ontology = load(text);
    reasoner(&ontology, logic).degree(&instance(&ontology, individual, class)).unwrap()
}

/// The row of the hierarchy for two classes.
fn row(text: &str, logic: Logic, sub: &str, sup: &str) -> Option<(Implication, Bounds)> {
    let ontology = load(text);
    let reasoner = reasoner(&ontology, logic);
    let pair = [sub, sup].map(|name| ontology.class(name).unwrap());
    let mut rows = reasoner.classify().unwrap().subsumptions.iter();
    rows.find(|row| [row.sub, row.sup] == pair).map(|row| (row.implication, row.degree))
}

#[test]
fn a_premise_used_twice_costs_degree_only_under_lukasiewicz_logic() {
    let text = "(implies A B) (implies A C) (define-concept D (and B C))";
    assert_eq!(
        row(text, Logic::Lukasiewicz, "A", "D"),
        Some((Implication::Lukasiewicz, Bounds::at(0.5)))
    );
    assert_eq!(row(text, Logic::Zadeh, "A", "D"), Some((Implication::Inclusion, Bounds::at(1.0))));
    assert_eq!(row(text, Logic::Zadeh, "B", "D"), None);
}

#[test]
fn a_universal_says_nothing_across_a_weak_link_under_zadeh_logic() {
    let text = "(define-concept A (and (some R B) (all R C))) (define-concept D (some R C))";
    assert_eq!(
        row(text, Logic::Zadeh, "A", "D"),
        Some((Implication::KleeneDienes, Bounds::at(0.5)))
    );
    assert_eq!(
        row(text, Logic::Classical, "A", "D"),
        Some((Implication::Inclusion, Bounds::at(1.0)))
    );
}

#[test]
fn bounds_that_converge_do_not_exclude_their_limit() {
    // Each round of the cycle raises B, and only B = C = 1 with A = 0.9 satisfies it.
    let text = "(define-concept K (0.9 *top*)) (implies A (and K B B)) (implies B (and C C)) (implies C A 0.9)
                (instance a B 0.7)";
    assert_eq!(degree(text, Logic::Lukasiewicz, "a", "B"), Bounds::at(1.0));
}

#[test]
fn a_degree_that_only_an_infinite_model_has_is_a_bound() {
    // Each successor is halfway from its parent to 1, so only the chain of ones ever repeats.
    let text = "(functional R) (crisp-role R) (implies *top* (some R *top*))
                (equivalent-concepts A (and (some R A) (some R A))) (instance a A 0.6)";
    assert_eq!(degree(text, Logic::Lukasiewicz, "a", "A"), Bounds { lower: 0.6, upper: 1.0 });
}

#[test]
fn an_absent_class_is_not_proven_absent() {
    let ontology = load("(instance a (some R (not A))) (related a a R)");
    let reasoner = reasoner(&ontology, Logic::Classical);
    let outside = reasoner.instances_of(&ontology.parse_concept("not A").unwrap()).unwrap();
    assert_eq!(outside[0].1, Bounds::at(0.0));
    assert_eq!(reasoner.max_degree(&instance(&ontology, "a", "A")), Ok(Bounds::at(1.0)));
}

#[test]
fn the_claimants_of_an_inverse_functional_value_are_one_element() {
    let text = "(inverse-functional S) (instance a (some R (and A (b-some S c))))
                (instance b (some R (and B (b-some S c))))";
    assert_eq!(degree(text, Logic::Zadeh, "a", "R some (A and B)"), Bounds::at(1.0));
}

#[test]
fn a_question_may_have_larger_numbers_than_the_knowledge_base() {
    let text =
        "(functional f) (range f *real*) (instance b A) (max-instance? b (>= f (350 + 0.1 * f)))";
    let ontology = load(text);
    let transcript = crate::run(&ontology, &reasoner(&ontology, Logic::Zadeh));
    assert_eq!(transcript.answers[0].value, Some(1.0));
}

#[test]
fn an_individual_is_no_witness_for_not_being_itself() {
    let ontology = load("(related a b R)");
    let (b, link) = (ontology.individual("b").unwrap(), ontology.property("R").unwrap());
    let other = Concept::some(link, !Concept::Nominal(b));
    let question = Question::Instance(ontology.individual("a").unwrap(), other);
    let model = reasoner(&ontology, Logic::Classical).max_model(&question).unwrap().unwrap();
    assert!(model.links.iter().any(|&(_, _, to, _)| to != model.individuals[1]));
}

#[test]
fn a_node_that_is_its_own_only_predecessor_is_its_parent() {
    let text = "(inverse-functional R) (reflexive R) (instance a (some S (some R A)))";
    assert_eq!(degree(text, Logic::Zadeh, "a", "S some A"), Bounds::at(1.0));
}

#[test]
fn an_isolated_solution_is_not_lost_to_rounding() {
    let mut kb = KnowledgeBase::new();
    let (link, modifier) = (kb.entity("urn:link"), kb.entity("urn:modifier"));
    kb.define_modifier(modifier, Modifier::Triangular(0.0, 0.7, 1.0));
    kb.add(Axiom::ModifiedRole(link, modifier, link));
    kb.declare_logic(Logic::Zadeh);
    let linked = Question::Element(Concept::some(link, Concept::Top));
    let greatest = Reasoner::new(kb, Options::default()).max_degree(&linked).unwrap();
    // x = (1 − x) / 0.3
    assert!((greatest.exact().unwrap() - 1.0 / 1.3).abs() < 1e-6);
}

#[test]
fn a_power_keeps_the_order_of_its_arguments() {
    for (exponent, logic) in [2.0, 0.5]
        .into_iter()
        .flat_map(|exponent| [Logic::Lukasiewicz, Logic::Zadeh].map(|logic| (exponent, logic)))
    {
        let mut kb = KnowledgeBase::new();
        let (link, modifier): (PropertyId, _) = (kb.entity("urn:link"), kb.entity("urn:modifier"));
        kb.define_modifier(modifier, Modifier::Power(exponent));
        kb.declare_logic(logic);
        let [sub, sup] = [Concept::Bottom, Concept::Class(kb.entity("urn:A"))].map(|filler| {
            Concept::Modified(modifier, Box::new(Concept::All(Role::from(link), filler.into())))
        });
        let reasoner = Reasoner::new(kb, Options::default());
        for implication in [Implication::Goedel, Implication::Lukasiewicz] {
            let question = Question::Subsumption(sub.clone(), sup.clone(), Some(implication));
            assert_eq!(reasoner.degree(&question), Ok(Bounds::at(1.0)), "{exponent} {logic}");
        }
    }
}

/// Each level doubles the tableau, and the labels of all its nodes differ.
fn exponential(levels: usize) -> String {
    let level = |inner: String, n: usize| {
        let remembered =
            (0..n).map(|k| format!("(or (not A{k}) (all R A{k})) (or A{k} (all R (not A{k})))"));
        format!(
            "(and (some R A{n}) (some R (not A{n})) (all R {inner}) {})",
            remembered.collect::<String>()
        )
    };
    format!("(instance a B 0.5) (instance a {})", (0..levels).rev().fold("*top*".into(), level))
}

#[test]
fn the_limit_on_size_leaves_what_was_proven() {
    let ontology = load(&exponential(30));
    let options = Options { logic: Some(Logic::Zadeh), max_nodes: Some(500), ..Options::default() };
    let reasoner = Reasoner::new(&ontology, options);
    assert_eq!(
        reasoner.degree(&instance(&ontology, "a", "B")),
        Ok(Bounds { lower: 0.5, upper: 1.0 })
    );
    assert_eq!((reasoner.is_consistent(), reasoner.limit_reached()), (None, Some(Limit::Size)));
}

#[test]
fn a_passed_deadline_claims_nothing() {
    let ontology = load("(instance a (or A B)) (implies A C) (implies B C)");
    let options = Options { deadline: Some(Instant::now()), ..Options::default() };
    let reasoner = Reasoner::new(&ontology, options);
    assert_eq!(reasoner.degree(&instance(&ontology, "a", "C")), Ok(Bounds::UNKNOWN));
    assert_eq!(reasoner.limit_reached(), Some(Limit::Time));
}

#[test]
fn a_very_deep_hierarchy_lists_its_direct_pairs() {
    let chain: String = (0..6000).map(|n| format!("(implies C{n} C{})", n + 1)).collect();
    let ontology = load(&(chain + "(implies C0 C2)"));
    let reasoner = reasoner(&ontology, Logic::Zadeh);
    let hierarchy = reasoner.classify().unwrap();
    assert!(hierarchy.complete && hierarchy.only_direct);
    assert_eq!(hierarchy.subsumptions.len(), 6000);
}

#[test]
fn under_classical_logic_the_least_membership_of_a_value_counts() {
    let text = "(functional f) (range f *real* 0 1000000000000)
        (define-fuzzy-concept High right-shoulder(0, 1000000000000, 0, 1000000000000))
        (instance one (= f 1)) (instance none (= f 0))";
    assert_eq!(degree(text, Logic::Classical, "one", "f some High"), Bounds::at(1.0));
    assert_eq!(degree(text, Logic::Classical, "none", "f some High"), Bounds::at(0.0));
}

/// Each node has a successor for each class that it lacks, and passes on those that it has.
#[test]
fn a_witness_that_many_parents_ask_for_is_made_once() {
    let each =
        |at| format!("(implies *top* (or A{at} (some R A{at}))) (implies A{at} (all R A{at}))");
    let ontology = load(&format!("{} (instance a B)", String::from_iter((0..8).map(each))));
    // There are 256 sets of classes, and on average four links lead to each.
    let options = Options { max_nodes: Some(700), ..Options::default() };
    let reasoner = Reasoner::new(&ontology, Options { logic: Some(Logic::Classical), ..options });
    assert_eq!(reasoner.is_consistent(), Some(true));
}

#[test]
fn a_finite_model_with_too_many_transitive_links_is_not_built() {
    let chain = (0..2000).map(|at| format!("(related a{at} a{} R)", at + 1));
    let ontology = load(&format!("(transitive R) (symmetric R) {}", String::from_iter(chain)));
    let (reasoner, question) =
        (reasoner(&ontology, Logic::Zadeh), instance(&ontology, "a0", "R some owl:Thing"));
    assert_eq!(reasoner.degree(&question), Ok(Bounds::at(1.0)));
    assert!(reasoner.model(&question).unwrap().is_none());
}
