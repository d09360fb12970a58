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

/// The individuals a0, a1 and a2 are the elements 0 to 2, and element 3 has no name.
struct Scene {
    case: Case,
    world: Interpretation,
    class: ClassId,
    roles: [Role; 2],
    data: DataPropertyId,
}

impl Scene {
    fn new(logic: Logic) -> Self {
        let mut case = Case::new(0, logic);
        case.declare::<IndividualId>("a", 3);
        let roles = case.declare::<PropertyId>("r", 2);
        let (class, data) = (case.declare("A", 1)[0], case.declare("t", 1)[0]);
        let world = Interpretation::empty(&case, 4);
        Self { case, world, class, roles: [roles[0].into(), roles[1].into()], data }
    }

    fn semantics(&self) -> Semantics<'_> {
        Semantics { case: &self.case, world: &self.world, slack: 1e-9 }
    }

    fn is_model(&self) -> bool {
        self.semantics().first_breach(0.0).is_none()
    }
}

#[test]
fn counting_takes_the_nth_greatest() {
    for (logic, second, third) in [(Logic::Zadeh, 0.7, 0.4), (Logic::Lukasiewicz, 0.5, 0.2)] {
        let mut scene = Scene::new(logic);
        for (y, link) in [(1, 0.4), (2, 0.9), (3, 0.7)] {
            *scene.world.link_mut(scene.roles[0], 0, y) = link;
            *scene.world.class_mut(scene.class, y) = 0.8;
        }
        for (op, number, expected) in [
            (Comparison::AtLeast, 0, 1.0),
            (Comparison::AtLeast, 2, second),
            (Comparison::AtLeast, 4, 0.0),
            (Comparison::AtMost, 2, 1.0 - third),
            (Comparison::Equal, 2, f64::min(second, 1.0 - third)),
        ] {
            let count =
                Concept::Cardinality(op, number, scene.roles[0], Box::new(scene.class.into()));
            assert_close(scene.semantics().concept(&count, 0), expected);
        }
    }
}

#[test]
fn a_chain_is_an_inclusion_of_its_degree() {
    for (logic, least) in [(Logic::Zadeh, 0.7), (Logic::Lukasiewicz, 0.4)] {
        let mut scene = Scene::new(logic);
        let [r, s] = scene.roles;
        scene.case.axioms.push((Axiom::Chain(vec![r, r.inverse()], s), 0.8));
        *scene.world.link_mut(r, 0, 3) = 0.9;
        *scene.world.link_mut(r, 1, 3) = 0.7;
        for (x, y) in [(0, 0), (1, 1), (1, 0)] {
            *scene.world.link_mut(s, x, y) = 1.0;
        }
        for (shortcut, holds) in [(least, true), (least - 0.01, false)] {
            *scene.world.link_mut(s, 0, 1) = shortcut;
            assert_eq!(scene.is_model(), holds, "{logic}");
        }
    }
}

#[test]
fn a_key_needs_a_shared_individual_with_a_name() {
    for (shared, holds) in [(2, false), (3, true)] {
        let mut scene = Scene::new(Logic::Lukasiewicz);
        scene.case.axioms.push((Axiom::Key(Concept::Top, vec![scene.roles[0]], vec![]), 1.0));
        (0..2).for_each(|x| *scene.world.link_mut(scene.roles[0], x, shared) = 0.1);
        assert_eq!(scene.is_model(), holds);
        scene.world.individuals[1] = 0;
        assert!(scene.is_model());
    }
}

#[test]
fn a_rule_binds_names_and_known_values_alone() {
    // t(x, v) ∧ u = v + 2 → t(a2, u), and t(x, v) ∧ v > 2 → A(x). They name the value 2.
    let [x, v, u] = ["x", "v", "u"].map(|name| Argument::Variable(name.into()));
    let built_in = |name: &str, all| Atom::BuiltIn(format!("{BUILT_INS}{name}").into(), all);
    let two = Argument::Value(2.0.into());
    let mut scene = Scene::new(Logic::Zadeh);
    let (t, last) = (scene.data, Argument::Individual(scene.case.all()[2]));
    let has = Atom::HasValue(t, x.clone(), v.clone());
    let small = built_in("equal", vec![v.clone(), two.clone()]);
    let sum = built_in("add", vec![u.clone(), v.clone(), two.clone()]);
    let rules = [
        Rule::new(vec![sum, small, has.clone()], vec![Atom::HasValue(t, last, u)]),
        Rule::new(
            vec![has, built_in("greaterThan", vec![v, two])],
            vec![Atom::Class(scene.class.into(), x)],
        ),
    ];
    scene.case.axioms.extend(rules.map(|rule| (Axiom::Rule(rule.into()), 1.0)));
    for (element, value, holds) in
        [(3, 2.0, true), (1, 9.0, true), (0, 2.0, false), (2, 4.0, false)]
    {
        scene.world.set_datum(t, element, &Value::Number(value), 0.6);
        assert_eq!(scene.is_model(), holds, "{value} at {element}");
    }
    *scene.world.class_mut(scene.class, 2) = 0.6;
    assert!(scene.is_model());
}
