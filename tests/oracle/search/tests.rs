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
