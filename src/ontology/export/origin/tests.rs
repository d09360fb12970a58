use crate::diagnostic::Severity;
use crate::fuzzydl::{random, read, write};
use crate::kb::{
    Axiom, ClassId, Comparison, Concept, DataPropertyId, DataRange, DatatypeId, Entity,
    IndividualId, KnowledgeBase, Logic, MembershipFunction, Modifier, ModifierId, PropertyId, Role,
    Value, ValueSpace, VariableId,
};
use crate::ontology::Ontology;
use regex::{Captures, Regex};
use std::collections::BTreeSet;

fn load(text: &str) -> Ontology {
    let ontology = Ontology::from_bytes("test.fdl", text, &Default::default());
    ontology.unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// The text for a knowledge base, which must be readable, and the warnings.
fn written(kb: KnowledgeBase) -> (String, Vec<String>) {
    let (text, diagnostics) = write(&Ontology::from(kb), Logic::Lukasiewicz, false);
    assert_eq!(load(&text).diagnostics(), [], "{text}");
    let warnings = diagnostics.into_iter().filter(|found| found.severity == Severity::Warning);
    (text, warnings.map(|warning| warning.message).collect())
}

#[track_caller]
fn has(text: &str, lines: &[&str]) {
    lines
        .iter()
        .for_each(|line| assert!(text.lines().any(|found| found == *line), "{line}\n{text}"));
}

/// Every axiom, query and definition, with IRIs for ids, since those follow the order of mention.
fn content(ontology: &Ontology, ids: &Regex) -> BTreeSet<String> {
    let (kb, script) = (ontology.knowledge_base(), ontology.script().unwrap());
    let iri = |found: &Captures| {
        let number = found[2].parse().unwrap();
        let entity: Entity = match &found[1] {
            "Class" => ClassId(number).into(),
            "Property" => PropertyId(number).into(),
            "DataProperty" => DataPropertyId(number).into(),
            "Individual" => IndividualId(number).into(),
            "Datatype" => DatatypeId(number).into(),
            "Modifier" => ModifierId(number).into(),
            _ => VariableId(number).into(),
        };
        kb.iri(entity).to_owned()
    };
    let axioms = kb.statements().iter().map(|s| format!("{:?} {}", s.axiom, s.degree));
    let queries = script.queries.iter().map(|query| format!("{:?}", query.ask));
    let shows = script.shows.iter().map(|show| format!("{show:?}"));
    let sets = kb.entities().map(|id| format!("{id:?} {:?}", kb.datatype(id).unwrap().body));
    let modifiers = kb.entities().map(|id| format!("{id:?} {:?}", kb.modifier(id).unwrap().body));
    let all = axioms.chain(queries).chain(shows).chain(sets).chain(modifiers);
    all.map(|text| ids.replace_all(&text, iri).into_owned()).collect()
}

#[test]
fn writing_and_reading_keep_every_axiom_and_query() {
    let ids = Regex::new(r"(\w+)Id\((\d+)\)").unwrap();
    for seed in 0..300 {
        let original = load(&random::file(&mut fastrand::Rng::with_seed(seed)));
        let (text, diagnostics) = write(&original, original.knowledge_base().logic().0, false);
        assert_eq!(diagnostics, []);
        let (before, after) = (content(&original, &ids), content(&load(&text), &ids));
        // The writer may add declarations, which say nothing.
        let added = after.difference(&before).filter(|axiom| !axiom.contains(", Top"));
        let changes: Vec<_> = before.difference(&after).chain(added).collect();
        assert!(changes.is_empty(), "{changes:#?}\n{text}");
    }
}

#[test]
fn names_are_local_plain_and_distinct() {
    let mut kb = KnowledgeBase::new();
    let classes = ["http://a.org/x#Car", "http://b.org/Car", "http://a.org/x#a%20(b)", "urn:n:0.5"];
    let classes = classes.map(|iri| kb.entity::<ClassId>(iri).into());
    kb.add(Axiom::Disjoint(classes.into()));
    has(&written(kb).0, &["(disjoint Car Car_2 a__b_ _0.5)"]);
}

#[test]
fn an_inverse_gets_a_name_and_graded_role_axioms_become_inclusions() {
    let mut kb = KnowledgeBase::new();
    let (role, class) = (Role::from(kb.entity::<PropertyId>("x:R")), kb.entity::<ClassId>("x:A"));
    kb.add(Axiom::subclass(class, Concept::some(role.inverse(), class)));
    kb.add_graded(Axiom::Range(role, class.into()), 0.5);
    kb.add_graded(Axiom::Reflexive(role.property), 0.25);
    let expected = [
        "(inverse inverse-of-R R)",
        "(define-primitive-concept A (some inverse-of-R A))",
        "(implies *top* (all R A) 0.5)",
        "(l-implies *top* (self R) 0.25)",
    ];
    has(&written(kb).0, &expected);
}

#[test]
fn a_property_that_is_not_crisp_is_never_compared_with_a_number() {
    let mut kb = KnowledgeBase::new();
    let (a, age) = (kb.entity("x:a"), kb.entity("x:age"));
    let adult = DataRange::Compare(Comparison::Greater, 17.0.into());
    let whole = DataRange::Space(ValueSpace::Integer);
    kb.add(Axiom::DataFunctional(age));
    kb.add(Axiom::DataRange(age, whole.clone()));
    kb.add_graded(Axiom::HasValue(a, age, 30.0.into()), 0.5);
    kb.add(Axiom::Instance(a, Concept::data_some(age, DataRange::And(vec![whole, adult]))));
    let (text, warnings) = written(kb.clone());
    let expected = [
        "(range age *integer*)",
        "(instance a (some age exactly_30) 0.5)",
        "(define-fuzzy-concept at-least_18 right-shoulder(-30, 60, 18, 18))",
        "(instance a (some age at-least_18))",
    ];
    has(&text, &expected);
    assert_eq!(warnings, [""; 0]);

    kb.add(Axiom::CrispDataProperty(age));
    has(&written(kb).0, &["(instance a (= age 30) 0.5)"]);
}

#[test]
fn what_fuzzydl_cannot_say_is_named() {
    let mut kb = KnowledgeBase::new();
    let [a, b, c]: [IndividualId; 3] = ["x:a", "x:b", "x:c"].map(|iri| kb.entity(iri));
    let (tag, very) = (kb.entity("x:tag"), kb.entity("x:very"));
    let role: PropertyId = kb.entity("x:R");
    let steps = MembershipFunction::Piecewise(vec![(0.0, 0.5), (1.0, 0.25)]);
    kb.define_modifier(very, Modifier::Power(2.0));
    kb.add(Axiom::Functional(role.into()));
    kb.add(Axiom::Same(vec![a, c]));
    kb.add(Axiom::Instance(b, Concept::Modified(very, Concept::Top.into())));
    kb.add(Axiom::Instance(b, Concept::data_some(tag, DataRange::Fuzzy(steps))));
    kb.add(Axiom::HasValue(b, tag, Value::Date(0.0).into()));
    kb.add(Axiom::HasValue(a, tag, Value::String("one".into()).into()));
    kb.add(Axiom::HasValue(c, tag, Value::String("two".into()).into()));
    let (text, warnings) = written(kb);
    for cause in [
        "assumes unique names",
        "all are written as `a`",
        "the power modifier x^2",
        "a piecewise-linear membership function",
        "a date",
        "a second value",
        "`tag` is not functional",
        "`tag` becomes crisp",
    ] {
        assert!(warnings.iter().any(|warning| warning.contains(cause)), "{cause}: {warnings:#?}");
    }
    has(&text, &["(instance a (= tag \"one\"))", "(instance b *top*)"]);
}

/// `FZOWL_FUZZ_CASES` makes this a long run.
#[test]
fn a_damaged_file_is_read_or_gets_a_located_error() {
    let cases = std::env::var("FZOWL_FUZZ_CASES").map_or(5_000, |count| count.parse().unwrap());
    for seed in 0..cases {
        let mut rng = fastrand::Rng::with_seed(seed);
        let text = random::damage(&random::file(&mut rng), &mut rng);
        match Ontology::from_bytes("test.fdl", &text, &Default::default()) {
            Ok(ontology) => {
                let logic = ontology.knowledge_base().logic().0;
                let (written, _) = write(&ontology, logic, false);
                read(&written, "written.fdl").unwrap_or_else(|e| panic!("{e}\n{text}\n{written}"));
            }
            Err(_) => {
                let error = read(&text, "test.fdl").err();
                assert!(error.is_none_or(|error| error.line.and(error.column).is_some()), "{text}");
            }
        }
    }
}
