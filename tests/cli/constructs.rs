//! Counting, chains, keys and rules: small cases with degrees worked out from the semantics.

use fzowl::kb::Logic::{self, Classical, Goedel, Lukasiewicz, Zadeh};
use fzowl::{Ontology, Options, Question, ReadOptions, Reasoner};

const LOGICS: [Logic; 4] = [Classical, Zadeh, Lukasiewicz, Goedel];

/// Axioms in functional syntax, where `[0.8]` stands for the annotation of that degree.
pub fn load(axioms: &str) -> Ontology {
    let axioms = axioms
        .replace('[', "Annotation(<https://w3id.org/fzowl#degree> \"")
        .replace(']', "\"^^xsd:decimal)");
    let text = format!(
        "Prefix(:=<urn:t#>) Prefix(swrlb:=<http://www.w3.org/2003/11/swrlb#>) Ontology({axioms})"
    );
    Ontology::from_bytes("test.ofn", text, &ReadOptions::default()).unwrap()
}

pub fn reasoner(ontology: &Ontology, logic: Logic) -> Reasoner {
    let mut options = Options::default();
    options.logic = Some(logic);
    Reasoner::new(ontology, options)
}

#[track_caller]
fn assert_consistency(axioms: &str, expected: bool) {
    let ontology = load(axioms);
    for logic in LOGICS {
        assert_eq!(reasoner(&ontology, logic).is_consistent(), Some(expected), "{logic}: {axioms}");
    }
}

/// The exact degree of `:a` in a class expression.
#[track_caller]
pub fn assert_degree(axioms: &str, logic: Logic, class: &str, expected: f64) {
    let ontology = load(axioms);
    let question = Question::Instance(
        ontology.individual("a").unwrap(),
        ontology.parse_concept(class).unwrap(),
    );
    let degree = reasoner(&ontology, logic).degree(&question).unwrap();
    assert!(
        degree.exact().is_some_and(|it| (it - expected).abs() < 1e-6),
        "{logic}, {class}: {degree:?}"
    );
}

#[test]
fn large_counts_are_arithmetic() {
    let between = |least: u32, most: u32| {
        format!(
            "ClassAssertion(ObjectMinCardinality({least} :r :C) :a) ClassAssertion(ObjectMaxCardinality({most} :r :C) :a)"
        )
    };
    assert_consistency(&between(1000, 999), false);
    assert_consistency(&between(1000, 1000), true);
    let split = |most: u32| {
        format!(
            "DisjointClasses(:C :D) ClassAssertion(ObjectMinCardinality(2000 :r :C) :a)
             ClassAssertion(ObjectMinCardinality(3000 :r :D) :a) ClassAssertion(ObjectMaxCardinality({most} :r) :a)"
        )
    };
    assert_consistency(&split(4999), false);
    assert_consistency(&split(5000), true);
}

#[test]
fn a_count_is_the_nth_greatest_link_among_different_individuals() {
    let links = "ObjectPropertyAssertion([0.9] :r :a :b) ObjectPropertyAssertion([0.6] :r :a :c)
                 ObjectPropertyAssertion([0.7] :r :a :d) ClassAssertion([0.8] :C :b) ClassAssertion([0.8] :C :d)";
    assert_degree(links, Zadeh, "r min 2 Thing", 0.0);
    let different = format!("{links} DifferentIndividuals(:b :c :d)");
    assert_degree(&different, Zadeh, "r min 3 Thing", 0.6);
    assert_degree(&different, Zadeh, "r min 2 C", 0.7);
    assert_degree(&different, Lukasiewicz, "r min 2 C", 0.5);
}

#[test]
fn an_upper_bound_merges_witnesses() {
    let axioms = "ClassAssertion(ObjectIntersectionOf(ObjectSomeValuesFrom(:r :B) ObjectSomeValuesFrom(:r :C)
                  ObjectSomeValuesFrom(:r :D) ObjectMaxCardinality(2 :r)) :a) DisjointClasses(:B :C) DisjointClasses(:B :D)";
    LOGICS.into_iter().for_each(|logic| assert_degree(axioms, logic, "r some (C and D)", 1.0));
}

#[test]
fn an_enumeration_has_only_so_many_members() {
    let among_three = |least: u32| {
        format!("ClassAssertion(ObjectMinCardinality({least} :r ObjectOneOf(:b :c :d)) :a)")
    };
    assert_consistency(&among_three(3), true);
    assert_consistency(&among_three(4), false);
}

#[test]
fn a_count_at_a_nominal_bounds_the_whole_domain() {
    let domain = |least: u32| {
        format!(
            "SubClassOf(owl:Thing ObjectHasValue(:s :o)) ClassAssertion(ObjectMaxCardinality(3 ObjectInverseOf(:s)) :o)
             ClassAssertion(ObjectMinCardinality({least} :r) :a)"
        )
    };
    assert_consistency(&domain(3), true);
    assert_consistency(&domain(4), false);
}

#[test]
fn a_parent_is_counted() {
    let axioms = "ClassAssertion(ObjectSomeValuesFrom(:r :B) :a) SubClassOf(:B ObjectSomeValuesFrom(ObjectInverseOf(:r) :C))
                  SubClassOf(:B ObjectMaxCardinality(1 ObjectInverseOf(:r)))";
    LOGICS.into_iter().for_each(|logic| assert_degree(axioms, logic, "C", 1.0));
}

#[test]
fn a_range_has_only_so_many_values() {
    let values = |least: u32, range: &str| {
        format!("ClassAssertion(DataMinCardinality({least} :p {range}) :a)")
    };
    for (range, size) in [
        ("xsd:boolean", 2),
        ("xsd:byte", 256),
        ("DataOneOf(\"x\" \"y\" \"z\")", 3),
        ("DataOneOf(\"1\"^^xsd:int \"5\"^^xsd:int \"9\"^^xsd:int)", 3),
    ] {
        assert_consistency(&values(size, range), true);
        assert_consistency(&values(size + 1, range), false);
    }
    assert_consistency(&values(1_000_000, "xsd:string"), true);
}

#[test]
fn disjoint_data_properties_share_no_value() {
    let flags = |count: usize| {
        let names = &[":p", ":q", ":s"][..count];
        let each: String = names
            .iter()
            .map(|p| format!("ClassAssertion(DataSomeValuesFrom({p} xsd:boolean) :a) "))
            .collect();
        format!("{each} DisjointDataProperties({})", names.join(" "))
    };
    assert_consistency(&flags(2), true);
    assert_consistency(&flags(3), false);
}

#[test]
fn disjoint_and_asymmetric_properties_see_through_equality() {
    assert_consistency("AsymmetricObjectProperty(:r) ObjectPropertyAssertion(:r :a :b)", true);
    assert_consistency(
        "AsymmetricObjectProperty(:r) ObjectPropertyAssertion(:r :a :b) SameIndividual(:a :b)",
        false,
    );
    let one_neighbour = "DisjointObjectProperties(:r :s) SubObjectPropertyOf(:r :f) SubObjectPropertyOf(:s :f) FunctionalObjectProperty(:f)
                         ClassAssertion(ObjectIntersectionOf(ObjectSomeValuesFrom(:r :B) ObjectSomeValuesFrom(:s :C)) :a)";
    assert_consistency(one_neighbour, false);
}

#[test]
fn a_chain_has_the_degree_of_its_links_and_its_own() {
    let axioms =
        "SubObjectPropertyOf([0.9] ObjectPropertyChain(:r :s) :t) ObjectPropertyDomain(:t :D)
                  ObjectPropertyAssertion([0.8] :r :a :b) ObjectPropertyAssertion([0.7] :s :b :c)";
    for (logic, degree) in [(Zadeh, 0.7), (Lukasiewicz, 0.4)] {
        assert_degree(axioms, logic, "t value c", degree);
        assert_degree(axioms, logic, "D", degree);
    }
}

#[test]
fn a_transitive_property_under_another_loses_the_degree_once() {
    let axioms = "TransitiveObjectProperty(:r) TransitiveObjectProperty(:s) SubObjectPropertyOf([0.8] :r :s)
                  ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :b :c) ObjectPropertyAssertion(:r :c :d)";
    assert_degree(axioms, Lukasiewicz, "s value d", 0.8);
}

#[test]
fn a_path_between_individuals_is_a_link_even_outside_owl_2_dl() {
    let order = "TransitiveObjectProperty(:r) IrreflexiveObjectProperty(:r) ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :b :c)";
    assert_consistency(order, true);
    assert_consistency(&format!("{order} ObjectPropertyAssertion(:r :c :a)"), false);
    // This cycle runs through an element with no name, so it may be missed, but is not denied.
    let ontology =
        load(&format!("{order} ClassAssertion(ObjectSomeValuesFrom(:r ObjectHasValue(:r :a)) :c)"));
    assert_ne!(reasoner(&ontology, Classical).is_consistent(), Some(true));
}

#[test]
fn the_top_property_reaches_every_element() {
    let axioms = "ClassAssertion(ObjectSomeValuesFrom(:r :B) :b) Declaration(NamedIndividual(:a))
                  SubClassOf(ObjectSomeValuesFrom(owl:topObjectProperty :B) :C)";
    LOGICS.into_iter().for_each(|logic| assert_degree(axioms, logic, "C", 1.0));
}

#[test]
fn another_name_for_the_top_property_includes_any_graded_path() {
    let axioms = "EquivalentObjectProperties(owl:topObjectProperty :s)
        SubObjectPropertyOf(ObjectPropertyChain(:r :r) :s) SubObjectPropertyOf(:r :s)
        ClassAssertion([0.8] ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:r :B)) :b)
        Declaration(NamedIndividual(:a))";
    for logic in [Zadeh, Lukasiewicz, Goedel] {
        assert_degree(axioms, logic, "s some B", 0.8);
    }
}

#[test]
fn a_key_merges_named_individuals_wherever_its_premises_are_above_zero() {
    let axioms = "HasKey(:K () (:id)) ClassAssertion([0.2] :K :a) ClassAssertion([0.3] :K :b) ClassAssertion([0.9] :B :b)
                  DataPropertyAssertion([0.1] :id :a \"7\") DataPropertyAssertion(:id :b \"7\")";
    assert_degree(axioms, Zadeh, "B", 0.9);
    assert_degree(axioms, Lukasiewicz, "B", 0.9);
    assert_degree(&axioms.replace(":b \"7\"", ":b \"8\""), Zadeh, "B", 0.0);
}

#[test]
fn a_key_counts_the_values_that_are_not_stated() {
    let flagged = |names: &str| {
        format!(
            "HasKey(owl:Thing () (:p)) SubClassOf(owl:Thing DataSomeValuesFrom(:p xsd:boolean)) DifferentIndividuals({names})"
        )
    };
    assert_consistency(&flagged(":a :b"), true);
    assert_consistency(&flagged(":a :b :c"), false);
}

#[test]
fn a_rule_includes_the_conjunction_of_its_body() {
    let axioms = "DLSafeRule([0.9] Body(ObjectPropertyAtom(:r Variable(:x) Variable(:y)) ClassAtom(:B Variable(:y)))
                  Head(ClassAtom(:C Variable(:x)))) ObjectPropertyAssertion([0.8] :r :a :b) ClassAssertion([0.7] :B :b)";
    assert_degree(axioms, Zadeh, "C", 0.7);
    assert_degree(axioms, Lukasiewicz, "C", 0.4);
}

#[test]
fn a_rule_binds_names_only_but_follows_paths_through_anything() {
    let rule = "DLSafeRule(Body(ObjectPropertyAtom(:r Variable(:x) Variable(:y))) Head(ClassAtom(:C Variable(:x))))";
    let unnamed =
        format!("{rule} ClassAssertion(ObjectSomeValuesFrom(:r ObjectHasValue(:r :b)) :a)");
    assert_degree(&unnamed, Classical, "C", 0.0);
    assert_degree(&format!("{unnamed} TransitiveObjectProperty(:r)"), Classical, "C", 1.0);
}

#[test]
fn built_ins_compare_and_compute() {
    let axioms = "DataPropertyAssertion(:width :a \"3\"^^xsd:integer) DataPropertyAssertion(:height :a \"4\"^^xsd:integer)
        DLSafeRule(Body(DataPropertyAtom(:width Variable(:x) Variable(:w)) DataPropertyAtom(:height Variable(:x) Variable(:h))
            BuiltInAtom(swrlb:multiply Variable(:s) Variable(:w) Variable(:h))) Head(DataPropertyAtom(:area Variable(:x) Variable(:s))))
        DLSafeRule(Body(DataPropertyAtom(:area Variable(:x) Variable(:s)) BuiltInAtom(swrlb:greaterThan Variable(:s) \"11\"^^xsd:integer))
            Head(ClassAtom(:Large Variable(:x))))";
    assert_degree(axioms, Classical, "Large", 1.0);
    assert_degree(&axioms.replace("11", "12"), Classical, "Large", 0.0);
}

#[test]
fn an_unknown_built_in_leaves_bounds() {
    let ontology = load(
        "DataPropertyAssertion(:p :a \"x\") DLSafeRule(Body(DataPropertyAtom(:p Variable(:x) Variable(:v))
         BuiltInAtom(<urn:t#rhymes> Variable(:v) \"y\")) Head(ClassAtom(:C Variable(:x))))",
    );
    let question =
        Question::Instance(ontology.individual("a").unwrap(), ontology.parse_concept("C").unwrap());
    let degree = reasoner(&ontology, Classical).degree(&question).unwrap();
    assert_eq!((degree.lower, degree.upper), (0.0, 1.0));
}

#[test]
fn definitions_that_alternate_under_a_link_need_no_choice_at_each_link() {
    let family = |n: usize| {
        let defined = |name, filler| {
            format!("EquivalentClasses(:{name}{n} ObjectSomeValuesFrom(:r {filler}))")
        };
        let not = |name| format!("ObjectComplementOf(:{name}{n})");
        [defined("P", not("Q")), defined("R", not("P")), defined("S", format!(":R{n}"))].concat()
    };
    let families: String = (0..20).map(family).collect();
    let ontology = load(&format!("{families} SubClassOf(:Q0 :Q1)"));
    let reasoner = reasoner(&ontology, Classical);
    let hierarchy = reasoner.classify().unwrap();
    let name = |class| ontology.short_name(class).to_string();
    let mut pairs: Vec<_> =
        hierarchy.subsumptions.iter().map(|it| name(it.sub) + " " + &name(it.sup)).collect();
    pairs.sort();
    assert!(hierarchy.complete);
    assert_eq!(pairs, ["P1 P0", "Q0 Q1", "R0 R1", "S0 S1"]);
}

/// Each level denies the one before, two links away and beside a class of its own.
#[test]
fn conjunctions_that_deny_each_other_in_turn_are_classified() {
    let level = |n: usize| {
        let denied = format!("ObjectSomeValuesFrom(:r ObjectComplementOf(:D{n}))");
        let both = format!(
            "ObjectIntersectionOf(:A ObjectComplementOf(ObjectSomeValuesFrom(:r {denied})))"
        );
        format!("EquivalentClasses(:D{} {both})", n + 1)
    };
    let ontology =
        load(&format!("{} ClassAssertion(:D12 :a)", String::from_iter((0..12).map(level))));
    let reasoner = reasoner(&ontology, Classical);
    let (hierarchy, a) = (reasoner.classify().unwrap(), ontology.class("A").unwrap());
    assert!(hierarchy.complete && hierarchy.subsumptions.iter().all(|it| it.sup == a));
    assert_eq!(hierarchy.subsumptions.len(), 12);
}

#[test]
fn a_clash_at_depth_fourteen_waits_for_no_exponential_tree() {
    // Below a, each element has successors that add one ∀r.Pᵢ, and none may have them all.
    let each = |text: &str| (0..14).map(|i| text.replace('#', &i.to_string())).collect::<String>();
    let all = each("ObjectAllValuesFrom(:r :P#) ");
    let step = format!(
        "ObjectIntersectionOf(ObjectAllValuesFrom(:r :P#) ObjectComplementOf(ObjectIntersectionOf({all})))"
    );
    let steps = each(&format!("ObjectSomeValuesFrom(:r {step}) "));
    let ontology = load(&format!(
        "TransitiveObjectProperty(:r) ObjectPropertyAssertion(:r :a :b)
         ClassAssertion(ObjectAllValuesFrom(:r ObjectIntersectionOf({steps})) :a)"
    ));
    let mut options = Options::default();
    options.max_nodes = Some(3000);
    assert_eq!(Reasoner::new(&ontology, options).is_consistent(), Some(false));
}

#[test]
fn a_branch_that_grows_depth_first_is_still_blocked() {
    // A node gets its last class only from its child, so only a grandparent can repeat an ancestor.
    let members: String = (0..400).map(|i| format!("ClassAssertion(:A :a{i}) ")).collect();
    let ontology = load(&format!(
        "SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:r) ObjectAllValuesFrom(:r :B)))
         EquivalentClasses(:A ObjectSomeValuesFrom(:r ObjectIntersectionOf(:A :B))) {members}"
    ));
    assert_eq!(reasoner(&ontology, Classical).is_consistent(), Some(true));
}

/// The degrees drift, and with HiGHS the search beside the individuals ends at a worse model.
#[cfg(feature = "highs")]
#[test]
fn a_model_lies_within_the_bounds_of_its_question() {
    let ontology = load(
        "TransitiveObjectProperty(:s) SubObjectPropertyOf([0.8] :r :s)
        ClassAssertion([0.7] ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:s :A)) :b)
        SubClassOf([0.7] ObjectSomeValuesFrom(:s :A) :A)
        SubObjectPropertyOf(ObjectPropertyChain(:r :r) :s)
        ClassAssertion([0.8] ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:r :B)) :a)
        ObjectPropertyDomain([0.8] :s :B) SubObjectPropertyOf(ObjectPropertyChain(:r :r :r) :s)
        SubObjectPropertyOf([0.95] :r :s)
        ClassAssertion(
            ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:r :C))) :b)
        ObjectPropertyDomain(:s :C) SubClassOf([0.9] :B ObjectUnionOf(ObjectComplementOf(:D) :A))
        SubClassOf([0.2] :B ObjectSomeValuesFrom(:r ObjectUnionOf(:B ObjectComplementOf(:B) :C)))
        SubClassOf(:C :D)
        EquivalentClasses([0.5] ObjectAllValuesFrom(:r :C) ObjectSomeValuesFrom(:r :B))
        SubClassOf([0.3] :D ObjectSomeValuesFrom(:r :D))",
    );
    let mut options = Options::default();
    (options.logic, options.solver) = (Some(Lukasiewicz), fzowl::Solver::Highs);
    let (reasoner, class) = (Reasoner::new(&ontology, options), ontology.class("B").unwrap());
    let question = Question::Element(class.into());
    let bounds = reasoner.degree(&question).unwrap();
    let in_model = reasoner.model(&question).unwrap().map(|model| {
        let row = model.classes.iter().find(|it| (Some(it.0), it.1) == (model.focus, class));
        row.map_or(0.0, |it| it.2)
    });
    assert!(bounds.upper < 1.0, "{bounds:?}");
    assert!(in_model.is_none_or(|it| it <= bounds.upper + 1e-6), "{in_model:?}, {bounds:?}");
}
