//! Powers, which are approximated, and modifiers with a step: degrees worked out from the semantics.

use fzowl::kb::MembershipFunction::{LeftShoulder, Piecewise, RightShoulder, Triangular};
use fzowl::kb::{
    Axiom, Concept, DataPropertyId, DataRange, Implication, IndividualId, KnowledgeBase, Logic,
    Modifier, ModifierId, Value, ValueSpace, VariableKind,
};
use fzowl::{Bounds, Options, Question, Reasoner, Solver};

struct Case {
    kb: KnowledgeBase,
    modifier: ModifierId,
    property: DataPropertyId,
    individual: IndividualId,
}

impl Case {
    fn new(logic: Logic, body: Modifier) -> Self {
        let mut kb = KnowledgeBase::new();
        let modifier = kb.entity("urn:m");
        kb.define_modifier(modifier, body);
        kb.declare_logic(logic);
        Self { modifier, property: kb.entity("urn:p"), individual: kb.entity("urn:a"), kb }
    }

    fn modified(&self, range: DataRange) -> DataRange {
        DataRange::Modified(self.modifier, range.into())
    }

    /// How far the individual has a value in one range, if it has one in another.
    fn follows(mut self, stated: DataRange, asked: DataRange) -> Bounds {
        let [stated, asked] = [stated, asked].map(|it| Concept::DataSome(self.property, it.into()));
        self.kb.add(Axiom::Instance(self.individual, stated));
        self.degree(&Question::Instance(self.individual, asked))
    }

    fn degree(&self, question: &Question) -> Bounds {
        Reasoner::new(self.kb.clone(), Options::default()).degree(question).unwrap()
    }
}

fn not(range: DataRange) -> DataRange {
    DataRange::Not(range.into())
}

#[test]
fn a_cube_above_zero_lets_its_argument_be_as_small_as_it_likes() {
    let case = Case::new(Logic::Goedel, Modifier::Power(3.0));
    let ramp = DataRange::Fuzzy(RightShoulder(0.0, 4.0));
    let is_positive = not(not(case.modified(ramp.clone())));
    let degree = case.follows(is_positive, ramp);
    assert!(degree.lower < 1e-6, "{degree:?}");
}

#[test]
fn the_chords_of_a_cube_close_in_on_a_given_degree() {
    let case = Case::new(Logic::Lukasiewicz, Modifier::Power(3.0));
    let slope = DataRange::Fuzzy(Piecewise(vec![(2.0, 0.1), (8.0, 0.6), (9.0, 0.3)]));
    let either = vec![case.modified(slope), DataRange::Fuzzy(Triangular(0.0, 3.0, 7.0))];
    let degree = case.follows(DataRange::Or(either), not(DataRange::Fuzzy(LeftShoulder(2.0, 5.0))));
    // The least value is the one at which the two degrees first add up to 1.
    let value = 2.0 + 3.0 * degree.exact().unwrap();
    assert!(((0.1 + (value - 2.0) / 12.0).powi(3) + value / 3.0 - 1.0).abs() < 2e-6, "{degree:?}");
}

#[test]
fn a_variable_can_exceed_its_cube_near_zero() {
    let mut case = Case::new(Logic::Goedel, Modifier::Power(3.0));
    let variable = case.kb.entity("urn:x");
    case.kb.declare_variable(variable, VariableKind::Degree);
    let cube = Concept::Modified(case.modifier, Concept::Variable(variable).into());
    let degree = case.degree(&Question::Subsumption(Concept::Variable(variable), cube, None));
    assert_eq!(degree.exact(), Some(0.0));
}

#[test]
fn a_model_has_the_very_value_at_which_a_modifier_steps() {
    let mut case = Case::new(Logic::Zadeh, Modifier::Triangular(0.9, 0.9, 1.0));
    let peak = case.modified(DataRange::Fuzzy(RightShoulder(1e9, 1e9 + 7.0)));
    case.kb.add(Axiom::Instance(case.individual, Concept::DataSome(case.property, peak.into())));
    let question = Question::Instance(case.individual, Concept::Bottom);
    let model = Reasoner::new(case.kb, Options::default()).model(&question).unwrap().unwrap();
    assert_eq!(
        Vec::from_iter(model.values.iter().map(|it| &it.2)),
        [&Value::Number(1_000_000_006.3)]
    );
}

/// The root exceeds its argument wherever that lies between 0 and 1, however small it is.
#[test]
fn a_root_is_included_in_its_argument_to_no_goedel_degree() {
    let mut case = Case::new(Logic::Goedel, Modifier::Power(0.5));
    let [root, base] = ["urn:A", "urn:B"].map(|it| Concept::Class(case.kb.entity(it)));
    let definition = Concept::Modified(case.modifier, base.clone().into());
    case.kb.add(Axiom::Equivalence(vec![root.clone(), definition]));
    assert_eq!(case.degree(&Question::Subsumption(root, base, None)).exact(), Some(0.0));
}

/// Where A is above a threshold so is B, and nothing keeps B from coming close to that.
#[test]
fn a_root_falls_as_far_as_its_argument_can() {
    for threshold in [0.0_f64, 1e-5, 1e-4, 1e-3, 0.04] {
        let mut case = Case::new(Logic::Goedel, Modifier::Power(0.5));
        let [a, b] = ["urn:A", "urn:B"].map(|it| Concept::Class(case.kb.entity(it)));
        let is_low = Concept::Implies(
            Some(Implication::Inclusion),
            a.clone().into(),
            Concept::Constant(threshold).into(),
        );
        case.kb.add(Axiom::subclass(a, b.clone()));
        let root = Concept::Modified(case.modifier, Concept::or(vec![is_low, b]).into());
        let degree = case.degree(&Question::Instance(case.individual, root));
        let around = degree.lower - 1e-6..=degree.upper + 1e-6;
        assert!(around.contains(&threshold.sqrt()), "{threshold}: {degree:?}");
    }
}

/// Up to 1/3 the modifier doubles, so it lifts B² above B from B = 1/2 on. It never lifts B³ so far.
#[test]
fn a_doubled_power_stays_below_its_argument_near_zero() {
    for (exponent, expected) in [(2.0, 0.5), (3.0, 1.0)] {
        let mut case = Case::new(Logic::Goedel, Modifier::Power(exponent));
        let doubling = case.kb.entity("urn:doubling");
        case.kb.define_modifier(doubling, Modifier::Linear(0.5));
        let base = Concept::Class(case.kb.entity("urn:B"));
        let power = Concept::Modified(case.modifier, base.clone().into());
        let doubled = Concept::Modified(doubling, power.into());
        let degree = case.degree(&Question::Subsumption(doubled, base, None));
        assert!(degree.exact().is_some_and(|it| (it - expected).abs() < 1e-6), "{degree:?}");
    }
}

/// Each class is at most the square of the next, so the last is above 0, and need be no more.
#[test]
fn a_chain_of_squares_above_zero_lets_its_end_be_as_small_as_it_likes() {
    for length in [1, 2, 4, 9] {
        let mut case = Case::new(Logic::Goedel, Modifier::Power(2.0));
        let class = |number| Concept::Class(case.kb.entity(&format!("urn:A{number}")));
        let classes = Vec::from_iter((0..=length).map(class));
        for pair in classes.windows(2) {
            let square = Concept::Modified(case.modifier, pair[1].clone().into());
            case.kb.add(Axiom::subclass(pair[0].clone(), square));
        }
        let is_positive = Concept::Not(Concept::Not(classes[0].clone().into()).into());
        case.kb.add(Axiom::Instance(case.individual, is_positive));
        let degree = case.degree(&Question::Instance(case.individual, classes[length].clone()));
        assert!(degree.lower < 1e-6, "{length}: {degree:?}");
    }
}

/// The second root is at least the first, s, so the degree is the least of max(1 − s, s/4). The
/// knots crowd round s = 0.8 until microlp's basis is singular.
#[test]
fn a_solver_that_fails_on_close_knots_loses_no_answer() {
    let mut case = Case::new(Logic::Zadeh, Modifier::Power(0.5));
    let quarter = case.kb.entity("urn:quarter");
    case.kb.define_modifier(quarter, Modifier::Linear(4.0));
    case.kb.add(Axiom::DataFunctional(case.property));
    let class = Concept::Class(case.kb.entity("urn:A"));
    let [some, all] = [Concept::DataSome, Concept::DataAll].map(|restriction| {
        let values = restriction(case.property, DataRange::Space(ValueSpace::Integer).into());
        Concept::Modified(case.modifier, Concept::or(vec![values, class.clone()]).into())
    });
    let mut options = Options::default();
    options.solver = Solver::Microlp;
    let by = Some(Implication::KleeneDienes);
    let question = Question::Subsumption(some, Concept::Modified(quarter, all.into()), by);
    let degree = Reasoner::new(case.kb, options).degree(&question).unwrap();
    assert!(degree.exact().is_some_and(|it| (it - 0.2).abs() < 1e-6), "{degree:?}");
}
