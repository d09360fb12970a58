//! The search refutes false claims, and no true ones.

use super::*;
use fzowl::kb::*;

/// a0 : r0 some A0 ≥ 0.9, a0 : r0 only A1 ≥ 0.8, and A0 ⊓ A1 ⊑ A2 ≥ 0.9.
fn chain(logic: Logic) -> Case {
    let mut case = Case::new(1, logic);
    let classes = case.declare::<ClassId>("A", 3);
    let role = case.declare::<PropertyId>("r", 1)[0];
    let a = case.declare::<IndividualId>("a", 1)[0];
    let both = Concept::and([classes[0].into(), classes[1].into()]);
    case.axioms = vec![
        (Axiom::Instance(a, Concept::some(role, classes[0])), 0.9),
        (Axiom::Instance(a, Concept::all(role, classes[1])), 0.8),
        (Axiom::subclass(both, classes[2]), 0.9),
    ];
    case.questions = vec![Question::Instance(a, Concept::some(role, classes[2]))];
    case
}

#[test]
fn a_bound_is_refuted_as_soon_as_it_is_too_high() {
    for (logic, best) in [(Logic::Zadeh, 0.8), (Logic::Lukasiewicz, 0.5), (Logic::Classical, 1.0)] {
        let case = chain(logic);
        let refutes = |bound| {
            let claim = Claim::Bound(&case.questions[0], End::Least, bound);
            Search::new(&case, 10).refute(&[claim], &[]).is_some()
        };
        assert!(!refutes(best), "{logic}");
        assert!(refutes(best + 0.05), "{logic}");
    }
}

#[test]
fn inconsistency_is_refuted_only_by_a_model() {
    for (logic, consistent) in [(Logic::Zadeh, false), (Logic::Lukasiewicz, true)] {
        let mut case = chain(logic);
        let Question::Instance(a, concept) = case.questions[0].clone() else { unreachable!() };
        case.axioms.push((Axiom::Instance(a, !concept), 0.4));
        let model = Search::new(&case, 10).refute(&[Claim::Inconsistent], &[]);
        assert_eq!(model.is_some(), consistent, "{logic}");
    }
}

#[test]
fn a_model_may_need_equal_individuals_and_closed_chains() {
    for logic in [Logic::Zadeh, Logic::Lukasiewicz, Logic::Classical] {
        let mut case = Case::new(1, logic);
        case.declare::<ClassId>("A", 1);
        let roles = case.declare::<PropertyId>("r", 2);
        let (r, s) = (Role::from(roles[0]), Role::from(roles[1]));
        let a = case.declare::<IndividualId>("a", 4);
        let one = Concept::Cardinality(Comparison::AtMost, 1, r, Concept::Top.into());
        let links = [(0, 1), (0, 2), (2, 3), (3, 0)].map(|(x, y)| Axiom::Related(a[x], r, a[y]));
        let others = [
            Axiom::Instance(a[0], one),
            Axiom::Different(vec![a[0], a[1], a[3]]),
            Axiom::RoleInclusion(r, s),
            Axiom::Chain(vec![s, r], s),
        ];
        case.axioms = links.into_iter().chain(others).map(|axiom| (axiom, 1.0)).collect();
        let (_, model) = Search::new(&case, 10).refute(&[Claim::Inconsistent], &[]).unwrap();
        assert_eq!(model.element(a[1]), model.element(a[2]));
        assert_eq!(model.link(s, model.element(a[1]), model.element(a[1])), 1.0);
    }
}
