//! The oracle against degrees worked out on paper.

use super::*;

fn assert_close(actual: f64, expected: f64) {
    assert!((actual - expected).abs() < 1e-9, "{actual} is not {expected}");
}

#[test]
fn quantifiers_follow_the_logic() {
    for (logic, some, all) in [(Logic::Zadeh, 0.6, 0.6), (Logic::Lukasiewicz, 0.3, 0.9)] {
        let mut case = Case::new(0, logic);
        let class = case.declare::<ClassId>("A", 1)[0];
        let role = Role::from(case.declare::<PropertyId>("r", 1)[0]);
        let mut world = Interpretation::empty(&case, 2);
        *world.link_mut(role, 0, 1) = 0.7;
        *world.class_mut(class, 1) = 0.6;
        let semantics = Semantics { case: &case, world: &world, slack: 1e-9 };
        assert_close(semantics.concept(&Concept::some(role, class), 0), some);
        assert_close(semantics.concept(&Concept::all(role, class), 0), all);
        assert_close(semantics.concept(&Concept::some(role.inverse(), Concept::Top), 1), 0.7);
    }
}

#[test]
fn aggregates_sort_where_they_should() {
    let case = Case::new(0, Logic::Zadeh);
    let semantics = Semantics { case: &case, world: &Interpretation::empty(&case, 1), slack: 1e-9 };
    let operands = vec![(0.3, Concept::Constant(0.5)), (0.7, Concept::Constant(0.9))];
    for (kind, expected) in [
        (Aggregation::WeightedSum, 0.78),
        (Aggregation::WeightedMinimum, 0.7),
        (Aggregation::WeightedMaximum, 0.7),
        (Aggregation::Owa, 0.62),
        (Aggregation::Choquet, 0.47),
        (Aggregation::Sugeno, 0.5),
        (Aggregation::QuasiSugeno, 0.2),
    ] {
        assert_close(semantics.concept(&Concept::Aggregate(kind, operands.clone()), 0), expected);
    }
}

#[test]
fn a_step_holds_at_its_point_and_classical_logic_takes_the_support() {
    for (logic, slope) in [(Logic::Zadeh, 0.25), (Logic::Classical, 1.0)] {
        let case = Case::new(0, logic);
        let world = Interpretation::empty(&case, 1);
        let semantics = Semantics { case: &case, world: &world, slack: 1e-9 };
        let shape = DataRange::Fuzzy(MembershipFunction::Triangular(2.0, 2.0, 6.0));
        let degrees = [1.9, 2.0, 5.0, 6.0].map(|x| semantics.range(&shape, &Value::Number(x)));
        assert_eq!(degrees, [0.0, 1.0, slope, 0.0]);
    }
}

#[test]
fn a_graded_inclusion_holds_in_full_under_zadeh_alone() {
    for (logic, holds) in [(Logic::Zadeh, false), (Logic::Lukasiewicz, true)] {
        let mut case = Case::new(0, logic);
        case.axioms.push((Axiom::subclass(Concept::Constant(0.9), Concept::Constant(0.6)), 0.7));
        let world = Interpretation::empty(&case, 1);
        let semantics = Semantics { case: &case, world: &world, slack: 1e-9 };
        assert_eq!(semantics.first_breach(0.0).is_none(), holds);
    }
}
