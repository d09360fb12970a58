use super::{axioms, clean, id, means};
use crate::fuzzydl::{Ask, Extreme, Show, name_of};
use crate::kb::{
    Aggregation, Axiom, ClassId, Comparison, Concept, Connective, DataRange, Implication,
    IndividualId, LinearExpression, Logic, LogicReason, MembershipFunction, Modifier, PropertyId,
    Quantity, Role, Value, VariableKind,
};

#[track_caller]
fn same(text: &str, plain: &str) {
    assert_eq!(means(text, plain), [""; 0], "{text}");
}

/// The concept of an assertion, in which `A` and `B` are the classes 0 and 1.
fn concept(preamble: &str, text: &str) -> Concept {
    let (kb, _) = clean(&format!("(disjoint A B) {preamble} (instance a {text})"));
    let asserted = axioms(&kb).into_iter().find_map(|(axiom, _)| match axiom {
        Axiom::Instance(_, concept) => Some(concept),
        _ => None,
    });
    asserted.unwrap()
}

const A: Concept = Concept::Class(ClassId(0));
const B: Concept = Concept::Class(ClassId(1));

#[test]
fn a_file_has_unique_names_and_is_lukasiewicz_unless_it_says_otherwise() {
    let (kb, _) = clean("(instance a A)");
    assert!(kb.has_unique_names());
    assert_eq!(kb.logic(), (Logic::Lukasiewicz, LogicReason::FuzzyDefault));
    assert_eq!(clean("(sat?) (define-fuzzy-logic Zadeh)").0.logic().0, Logic::Zadeh);
}

#[test]
fn statements_keep_their_lines_whatever_ends_them() {
    let (kb, script) = clean("# one\r\n(instance a A) % two (\r(instance\n b B 0.5)\n\n(sat? )");
    let lines: Vec<_> = kb.statements().iter().map(|statement| statement.source.line).collect();
    assert_eq!(lines, [2, 3]);
    assert_eq!((script.queries[0].line, &*script.queries[0].text), (6, "(sat?)"));
}

#[test]
fn odd_names_become_iris_and_come_back() {
    for name in ["<x:3-d>", "_:b1", "d'Or/2", "1,2-diol", "50%", "a#b", "é花", "x[1]", "7", "inf"]
    {
        let (kb, _) = clean(&format!("(instance {name} {name})"));
        let iri = kb.iri(IndividualId(0));
        assert!(oxiri::Iri::parse(iri).is_ok() && !kb.is_anonymous(IndividualId(0)), "{iri}");
        assert_eq!(name_of(iri).unwrap(), name);
        assert_eq!(kb.iri(ClassId(0)), iri);
    }
}

#[test]
fn connectives_and_implications_keep_their_family() {
    assert_eq!(concept("", "(and A B)"), Concept::and([A, B]));
    assert_eq!(concept("", "(g-and A B)"), Concept::And(Connective::Goedel, vec![A, B]));
    assert_eq!(concept("", "(l-or A B)"), Concept::Or(Connective::Lukasiewicz, vec![A, B]));
    for (word, by) in [
        ("implies", None),
        ("g-implies", Some(Implication::Goedel)),
        ("l-implies", Some(Implication::Lukasiewicz)),
        ("kd-implies", Some(Implication::KleeneDienes)),
        ("z-implies", Some(Implication::Inclusion)),
    ] {
        assert_eq!(concept("", &format!("({word} A B)")), Concept::Implies(by, A.into(), B.into()));
        let (kb, _) = clean(&format!("({word} A B 0.25)"));
        assert_eq!(axioms(&kb), [(Axiom::Inclusion(A, B, by), 0.25)]);
    }
}

#[test]
fn rough_approximations_are_restrictions() {
    for (rough, plain) in [
        ("ua", "(some s A)"),
        ("la", "(all s A)"),
        ("tua", "(all s (some s A))"),
        ("lua", "(some s (some s A))"),
        ("tla", "(all s (all s A))"),
        ("lla", "(some s (all s A))"),
    ] {
        assert_eq!(concept("", &format!("({rough} s A)")), concept("", plain));
    }
    same("(define-fuzzy-similarity s)", "(reflexive s) (symmetric s)");
    same("(define-fuzzy-equivalence s)", "(reflexive s) (symmetric s) (transitive s)");
}

#[test]
fn aggregates_pair_weights_with_operands() {
    let pairs = vec![(0.25, A), (0.75, B)];
    let sum = Concept::Aggregate(Aggregation::WeightedSumZero, pairs.clone());
    assert_eq!(concept("", "(w-sum-zero (0.25 A) (0.75 B))"), sum);
    let owa = Concept::Aggregate(Aggregation::Owa, pairs);
    assert_eq!(concept("", "(owa (0.25,0.75) (A B))"), owa);
    let most = "(define-fuzzy-concept Most linear(0, 1, 0.5, 0.25))";
    assert_eq!(concept(most, "(q-owa Most A B)"), owa);
    assert_eq!(
        concept("(define-truth-constant half 0.5)", "(half A)"),
        Concept::Weighted(0.5, A.into())
    );
}

#[test]
fn thresholds_take_a_number_or_a_variable() {
    let at_least = Concept::Threshold(Comparison::AtLeast, Concept::Constant(0.5).into(), A.into());
    assert_eq!(concept("", "([>=0.5] A)"), at_least);
    let Concept::Threshold(Comparison::AtMost, level, _) =
        concept("(constraints (x = 1))", "([ <= x ] A)")
    else {
        panic!("not a threshold")
    };
    assert!(matches!(*level, Concept::Variable(_)));
}

#[test]
fn shorthands_mean_their_long_forms() {
    same("(instance a (b-some R b))", "(instance a (some R {b}))");
    same("(disjoint-union A B C)", "(define-concept A (or B C)) (disjoint B C)");
    same("(define-primitive-concept A B)", "(implies A B 1)");
    same("(instance a A low) (define-truth-constant low 0.2)", "(instance a A 2E-1)");
    same("(define-concrete-feature f *real* 0 9)", "(functional f) (range f *real* 0 9)");
    same("(range f *real* -Infinity 1.7976931348623157E308)", "(range f *real*)");
    same("(min-sat? A a)", "(min-instance? a A)");
    same("(disjoint A, B , C)", "(disjoint A B C)");
}

#[test]
fn role_axioms_name_the_right_direction() {
    let (kb, _) = clean("(inverse R S) (inverse-functional S) (implies-role R S 0.5)");
    let [r, s] = [0, 1].map(|number| Role::from(PropertyId(number)));
    let expected = [
        (Axiom::RoleEquivalence(vec![r, s.inverse()]), 1.0),
        (Axiom::Functional(s.inverse()), 1.0),
        (Axiom::RoleInclusion(r, s), 0.5),
    ];
    assert_eq!(axioms(&kb), expected);
}

#[test]
fn shapes_are_read_however_they_are_spaced() {
    for shape in ["triangular(0,9,1,2,4)", "triangular (0 , 9, 1,2 ,4 )", "(triangular 0 9 1 2 4)"]
    {
        let (kb, _) = clean(&format!("(define-fuzzy-concept T {shape})"));
        let definition = kb.datatype(id(&kb, "T")).unwrap();
        assert_eq!(
            definition.body,
            DataRange::Fuzzy(MembershipFunction::Triangular(1.0, 2.0, 4.0))
        );
        assert_eq!(definition.range, Some((0.0, 9.0)));
    }
    let (kb, _) = clean(
        "(define-fuzzy-concept V modified(very,T)) (define-modifier very linear-modifier(3))
         (define-concept W (very V)) (define-fuzzy-concept T crisp(0,9,1,2))",
    );
    assert_eq!(kb.modifier(id(&kb, "very")).unwrap().body, Modifier::Linear(3.0));
    for (name, base) in [("V", "T"), ("W", "V")] {
        let modified = DataRange::Modified(id(&kb, "very"), DataRange::Named(id(&kb, base)).into());
        assert_eq!(kb.datatype(id(&kb, name)).unwrap().body, modified);
    }
}

#[test]
fn a_name_is_a_feature_if_anything_in_the_file_shows_it() {
    let (kb, _) = clean(
        "(functional f) (domain g A) (implies-role f g) (instance a (some f Low))
         (define-fuzzy-concept Low left-shoulder(0, 9, 1, 2))",
    );
    let (f, g) = (id(&kb, "f"), id(&kb, "g"));
    let expected = [
        Axiom::DataFunctional(f),
        Axiom::DataDomain(g, A),
        Axiom::DataInclusion(f, g),
        Axiom::Instance(id(&kb, "a"), Concept::data_some(f, DataRange::Named(id(&kb, "Low")))),
        Axiom::DataFunctional(g),
    ];
    assert_eq!(axioms(&kb), expected.map(|axiom| (axiom, 1.0)));
}

#[test]
fn a_value_follows_the_type_of_its_feature_and_makes_it_crisp() {
    for (range, text, value) in [
        ("", "-3e2", Value::Number(-300.0)),
        ("", "\"a (b) #c\"", Value::String("a (b) #c".into())),
        ("", "true", Value::Boolean(true)),
        ("(range f *string*)", "12", Value::String("12".into())),
        ("(range f *string*)", "'word'", Value::String("word".into())),
    ] {
        let (kb, _) = clean(&format!("(instance a (= f {text})) {range}"));
        let (a, f) = (id(&kb, "a"), id(&kb, "f"));
        let expected = [Axiom::CrispDataProperty(f), Axiom::HasValue(a, f, value.into())];
        assert_eq!(axioms(&kb)[..2], expected.map(|axiom| (axiom, 1.0)));
    }
}

#[test]
fn feature_expressions_are_linear() {
    let features = "(range f *real*) (range g *real*) (range h *real*)";
    let feature = |number| Quantity::Feature(crate::kb::DataPropertyId(number));
    let terms = vec![(1.0, feature(0)), (-2.0, feature(1)), (1.0, feature(2))];
    let expected =
        Concept::Compare(LinearExpression { terms, constant: -3.0 }.into(), Comparison::AtMost);
    for text in ["(((2 * g) - h) + 3)", "(2*g - h + 3)", "(+ (- (2 g) h) 3)"] {
        assert_eq!(concept(features, &format!("(<= f {text})")), expected);
    }
}

#[test]
fn fuzzy_numbers_compute_as_intervals_with_a_peak() {
    for (text, corners) in [
        ("(f+ N 1 (0,1,2))", [2.0, 4.0, 7.0]),
        ("(f- N N)", [-3.0, 0.0, 3.0]),
        ("(f* (-3, 1, 2) N)", [-12.0, 2.0, 8.0]),
        ("(f/ 8 N)", [2.0, 4.0, 8.0]),
    ] {
        let text =
            format!("(bnp? M) (define-fuzzy-number M {text}) (define-fuzzy-number N (1,2,4))");
        assert_eq!(clean(&text).1.queries[0].ask, Ask::BestNonFuzzyPerformance(corners));
    }
    let Concept::DataSome(_, range) = concept("", "(>= f (1, 2, 4))") else {
        panic!("no restriction")
    };
    assert_eq!(*range, DataRange::Fuzzy(MembershipFunction::RightShoulder(1.0, 2.0)));
}

#[test]
fn constraints_and_variable_degrees() {
    let (kb, _) = clean("(constraints (2*x+y>=1 - x) (binary x) (free y)) (instance a A x)");
    let (x, y) = (id(&kb, "x"), id(&kb, "y"));
    let terms = [(2.0, x), (1.0, y), (1.0, x)].map(|(n, of)| (n, Quantity::Variable(of))).into();
    let at_least =
        Concept::Implies(Some(Implication::Lukasiewicz), Concept::Variable(x).into(), A.into());
    let expected = [
        Axiom::Constraint(LinearExpression { terms, constant: -1.0 }, Comparison::AtLeast),
        Axiom::Instance(id(&kb, "a"), at_least),
    ];
    assert_eq!(axioms(&kb), expected.map(|axiom| (axiom, 1.0)));
    assert_eq!([x, y].map(|v| kb.variable_kind(v)), [VariableKind::Binary, VariableKind::Free]);
}

#[test]
fn a_subsumption_query_names_the_superconcept_first() {
    let (_, script) = clean("(disjoint A B) (max-kd-subs? B A) (show-instances A B)");
    let expected = Ask::Subsumption(Extreme::Max, A, B, Some(Implication::KleeneDienes));
    assert_eq!(script.queries[0].ask, expected);
    assert_eq!(script.shows, [Show::Instances(ClassId(0)), Show::Instances(ClassId(1))]);
}
