//! The IRIs that the mapping to OWL knows. They are the first nodes of every graph.

use crate::owl::iri::{OWL, RDF, RDFS, XSD};

const SWRL: &str = "http://www.w3.org/2003/11/swrl#";

/// An IRI, blank node or literal of one graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::owl) struct Node(pub u32);

impl Node {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

macro_rules! words {
    ($($namespace:ident: { $($name:ident $local:literal,)* })*) => {
        /// The namespace and local name of each word, in the order of their nodes.
        pub(in crate::owl) const WORDS: &[(&str, &str)] = &[$($(($namespace, $local),)*)*];
        words!(@from 0; $($($name)*)*);
    };
    (@from $index:expr; $first:ident $second:ident $($rest:ident)*) => {
        pub(in crate::owl) const $first: Node = Node($index);
        pub(in crate::owl) const $second: Node = Node($first.0 + 1);
        words!(@from $second.0 + 1; $($rest)*);
    };
    (@from $index:expr; $($last:ident)?) => {
        $(pub(in crate::owl) const $last: Node = Node($index);)?
    };
}

words! {
    RDF: {
        TYPE "type", FIRST "first", REST "rest", NIL "nil", LIST "List", PROPERTY "Property",
        SUBJECT "subject", PREDICATE "predicate", OBJECT "object", STATEMENT "Statement",
    }
    RDFS: {
        SUB_CLASS_OF "subClassOf", SUB_PROPERTY_OF "subPropertyOf", DOMAIN "domain", RANGE "range",
        DATATYPE "Datatype", RDFS_CLASS "Class",
    }
    OWL: {
        ONTOLOGY "Ontology", VERSION_IRI "versionIRI", IMPORTS "imports", CLASS "Class",
        OBJECT_PROPERTY "ObjectProperty", DATATYPE_PROPERTY "DatatypeProperty",
        ANNOTATION_PROPERTY "AnnotationProperty", ONTOLOGY_PROPERTY "OntologyProperty",
        NAMED_INDIVIDUAL "NamedIndividual", THING "Thing", NOTHING "Nothing",
        RESTRICTION "Restriction", DATA_RANGE "DataRange", DEPRECATED_CLASS "DeprecatedClass",
        DEPRECATED_PROPERTY "DeprecatedProperty", DEPRECATED "deprecated",
        FUNCTIONAL_PROPERTY "FunctionalProperty",
        INVERSE_FUNCTIONAL_PROPERTY "InverseFunctionalProperty",
        REFLEXIVE_PROPERTY "ReflexiveProperty", IRREFLEXIVE_PROPERTY "IrreflexiveProperty",
        SYMMETRIC_PROPERTY "SymmetricProperty", ASYMMETRIC_PROPERTY "AsymmetricProperty",
        TRANSITIVE_PROPERTY "TransitiveProperty", AXIOM "Axiom", ANNOTATION "Annotation",
        ANNOTATED_SOURCE "annotatedSource", ANNOTATED_PROPERTY "annotatedProperty",
        ANNOTATED_TARGET "annotatedTarget", ALL_DISJOINT_CLASSES "AllDisjointClasses",
        ALL_DISJOINT_PROPERTIES "AllDisjointProperties", ALL_DIFFERENT "AllDifferent",
        MEMBERS "members", DISTINCT_MEMBERS "distinctMembers",
        NEGATIVE_PROPERTY_ASSERTION "NegativePropertyAssertion",
        SOURCE_INDIVIDUAL "sourceIndividual", ASSERTION_PROPERTY "assertionProperty",
        TARGET_INDIVIDUAL "targetIndividual", TARGET_VALUE "targetValue",
        EQUIVALENT_CLASS "equivalentClass", DISJOINT_WITH "disjointWith",
        DISJOINT_UNION_OF "disjointUnionOf", HAS_KEY "hasKey",
        EQUIVALENT_PROPERTY "equivalentProperty", PROPERTY_DISJOINT_WITH "propertyDisjointWith",
        INVERSE_OF "inverseOf", PROPERTY_CHAIN_AXIOM "propertyChainAxiom", SAME_AS "sameAs",
        DIFFERENT_FROM "differentFrom", INTERSECTION_OF "intersectionOf", UNION_OF "unionOf",
        COMPLEMENT_OF "complementOf", DATATYPE_COMPLEMENT_OF "datatypeComplementOf", ONE_OF "oneOf",
        ON_DATATYPE "onDatatype", WITH_RESTRICTIONS "withRestrictions", ON_PROPERTY "onProperty",
        SOME_VALUES_FROM "someValuesFrom", ALL_VALUES_FROM "allValuesFrom", HAS_VALUE "hasValue",
        HAS_SELF "hasSelf", MIN_CARDINALITY "minCardinality", MAX_CARDINALITY "maxCardinality",
        CARDINALITY "cardinality", MIN_QUALIFIED_CARDINALITY "minQualifiedCardinality",
        MAX_QUALIFIED_CARDINALITY "maxQualifiedCardinality",
        QUALIFIED_CARDINALITY "qualifiedCardinality", ON_CLASS "onClass",
        ON_DATA_RANGE "onDataRange", TOP_OBJECT_PROPERTY "topObjectProperty",
        BOTTOM_OBJECT_PROPERTY "bottomObjectProperty", TOP_DATA_PROPERTY "topDataProperty",
        BOTTOM_DATA_PROPERTY "bottomDataProperty",
    }
    SWRL: {
        IMP "Imp", VARIABLE "Variable", ATOM_LIST "AtomList", BODY "body", HEAD "head",
        CLASS_ATOM "ClassAtom", DATA_RANGE_ATOM "DataRangeAtom",
        INDIVIDUAL_PROPERTY_ATOM "IndividualPropertyAtom",
        DATAVALUED_PROPERTY_ATOM "DatavaluedPropertyAtom",
        SAME_INDIVIDUAL_ATOM "SameIndividualAtom",
        DIFFERENT_INDIVIDUALS_ATOM "DifferentIndividualsAtom", BUILTIN_ATOM "BuiltinAtom",
        CLASS_PREDICATE "classPredicate", RANGE_PREDICATE "dataRange",
        PROPERTY_PREDICATE "propertyPredicate", BUILTIN "builtin", ARGUMENTS "arguments",
        ARGUMENT1 "argument1", ARGUMENT2 "argument2",
    }
}

/// The annotation properties that need no declaration.
const ANNOTATIONS: [(&str, &[&str]); 3] = [
    (RDFS, &["label", "comment", "seeAlso", "isDefinedBy", "member"]),
    (RDF, &["value"]),
    (
        OWL,
        &[
            "versionInfo",
            "deprecated",
            "priorVersion",
            "backwardCompatibleWith",
            "incompatibleWith",
        ],
    ),
];

/// The namespaces whose undeclared properties are annotations, unless an axiom uses them.
const METADATA: [&str; 7] = [
    XSD,
    "http://purl.org/dc/",
    "http://www.w3.org/2004/02/skos/core#",
    "http://www.geneontology.org/formats/oboInOwl#",
    "http://purl.org/vocab/vann/",
    "http://www.w3.org/2003/06/sw-vocab-status/ns#",
    "http://protege.stanford.edu/plugins/owl/protege#",
];

pub(in crate::owl) fn is_builtin_annotation(iri: &str) -> bool {
    let is_listed = |(namespace, names): (&str, &[&str])| {
        iri.strip_prefix(namespace).is_some_and(|local| names.contains(&local))
    };
    ANNOTATIONS.into_iter().any(is_listed)
        || iri.strip_prefix(RDF).is_some_and(|it| it.starts_with('_'))
}

pub(in crate::owl) fn is_metadata(iri: &str) -> bool {
    METADATA.iter().any(|namespace| iri.starts_with(namespace))
}

/// Whether an IRI lies in the namespace of RDF, RDF Schema or OWL, but is none of their terms.
pub(in crate::owl) fn is_misspelt(node: Node, iri: &str) -> bool {
    const OTHERS: [&str; 6] = ["Resource", "Literal", "Bag", "Seq", "Alt", "Container"];
    let local = [OWL, RDFS, RDF].iter().find_map(|namespace| iri.strip_prefix(namespace));
    node.index() >= WORDS.len()
        && local.is_some_and(|local| !OTHERS.contains(&local))
        && !is_builtin_annotation(iri)
}
