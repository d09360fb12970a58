use super::Components;
use crate::diagnostic::Cause;
use crate::owl::document::Document;
use crate::owl::input::{Input, Result};
use crate::owl::log::Log;
use crate::owl::{functional, limits};
use horned_owl::model::{AnnotatedComponent, Build, ClassExpression, ForIRI, SubClassOf};

/// Every kind of component, class expression, data range and atom.
const EVERYTHING: &str = r#"Prefix(:=<urn:t#>) Ontology(<urn:t> <urn:t:1> Import(<urn:other>)
    Annotation(Annotation(:n "inner") :n :A)
    Declaration(Annotation(:n _:x) Class(:A)) Declaration(Datatype(:D))
    Declaration(ObjectProperty(:r)) Declaration(DataProperty(:t))
    Declaration(AnnotationProperty(:n)) Declaration(NamedIndividual(:a))
    SubClassOf(Annotation(:n "two
        \"lines\""@en) ObjectIntersectionOf(:A ObjectComplementOf(:B)) ObjectUnionOf(:B :C))
    EquivalentClasses(ObjectOneOf(:a _:x) ObjectSomeValuesFrom(ObjectInverseOf(:r) :A)
        ObjectAllValuesFrom(:r :B) ObjectHasValue(:r :a) ObjectHasSelf(:r))
    DisjointClasses(ObjectMinCardinality(1 :r) ObjectMaxCardinality(2 :r :A)
        ObjectExactCardinality(3 :r :B) ObjectUnionOf(<urn:t#a[1]>))
    DisjointUnion(:A DataSomeValuesFrom(:t :D) DataAllValuesFrom(:t :E) DataHasValue(:t "v")
        DataMinCardinality(1 :t) DataMaxCardinality(2 :t :D) DataExactCardinality(3 :t :E))
    DatatypeDefinition(:D DataIntersectionOf(DataUnionOf(:E DataOneOf("a" "b")) DataComplementOf(:F)
        DatatypeRestriction(xsd:integer xsd:minInclusive "1"^^xsd:integer)))
    SubObjectPropertyOf(:r :s) SubObjectPropertyOf(ObjectPropertyChain(:r :s) :q)
    EquivalentObjectProperties(:r :s) DisjointObjectProperties(:r :s) InverseObjectProperties(:r :s)
    ObjectPropertyDomain(:r :A) ObjectPropertyRange(:r :B) FunctionalObjectProperty(:r)
    InverseFunctionalObjectProperty(:r) ReflexiveObjectProperty(:r) IrreflexiveObjectProperty(:r)
    SymmetricObjectProperty(:r) AsymmetricObjectProperty(:r) TransitiveObjectProperty(:r)
    SubDataPropertyOf(:t :u) EquivalentDataProperties(:t :u) DisjointDataProperties(:t :u)
    DataPropertyDomain(:t :A) DataPropertyRange(:t :D) FunctionalDataProperty(:t)
    HasKey(:A (:r) (:t)) SameIndividual(:a :b) DifferentIndividuals(:a :b) ClassAssertion(:A :a)
    ObjectPropertyAssertion(:r :a :b) NegativeObjectPropertyAssertion(:r :a :b)
    DataPropertyAssertion(:t :a "1") NegativeDataPropertyAssertion(:t :a "2")
    AnnotationAssertion(:n :A "x") AnnotationAssertion(:n _:x _:y) SubAnnotationPropertyOf(:n :m)
    AnnotationPropertyDomain(:n :A) AnnotationPropertyRange(:n :B)
    DLSafeRule(Body(ClassAtom(:A Variable(:x)) DataRangeAtom(:D Variable(:v))
        ObjectPropertyAtom(:r Variable(:x) :a) DataPropertyAtom(:t Variable(:x) "1")
        BuiltInAtom(:f Variable(:v) "2"))
        Head(SameIndividualAtom(Variable(:x) :a) DifferentIndividualsAtom(Variable(:x) :b))))"#;

fn parsed(text: &str) -> Document {
    functional::parse(&mut Input::new("test", text, "file:///test", 0, &mut Log::default()))
        .unwrap()
}

fn taken<A: ForIRI>(all: Vec<AnnotatedComponent<A>>) -> (Result<Document>, String) {
    let (components, listing) = Components::new(all);
    let mut log = Log::default();
    (components.document(&mut Input::new("test", &listing, "file:///test", 0, &mut log)), listing)
}

#[test]
fn components_mean_what_their_listing_says_on_the_same_lines() {
    let given: Vec<_> = parsed(EVERYTHING).items.into_iter().map(|item| item.owl).collect();
    let count = given.len();
    let (document, listing) = taken(given);
    let content = |document: Document| -> Vec<_> {
        document.items.into_iter().map(|item| (item.line, item.owl)).collect()
    };
    let items = content(document.unwrap());
    assert_eq!(items.len(), count);
    assert_eq!(items, content(parsed(&listing)));
}

#[test]
fn the_limit_on_nesting_is_that_of_a_file() {
    let nested = |levels| {
        let take = move || {
            let class: ClassExpression<_> = Build::new_rc().class("urn:t#A").into();
            let not = |inner, _| ClassExpression::ObjectComplementOf(Box::new(inner));
            let sub = (1..levels).fold(class.clone(), not);
            taken(vec![SubClassOf { sub, sup: class }.into()]).0
        };
        // Unoptimised frames are too large for the stack of a test's thread.
        std::thread::Builder::new().stack_size(64 << 20).spawn(take).unwrap().join().unwrap()
    };
    assert!(nested(limits::NESTING).is_ok());
    let error = nested(limits::NESTING + 1).unwrap_err();
    assert!(matches!(error.cause, Cause::Limit(_)), "{error}");
    assert_eq!(error.line, Some(2));
}
