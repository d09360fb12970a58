//! The axiom that each keyword of a Manchester frame stands for.

use crate::owl::kind::Kinds;
use Layout::{Annotation, Chain, Characteristic, Fact, Key, List, SubjectFirst, SubjectLast};
use Operand::{Class, DataRange, Name, Property};

#[derive(Clone, Copy)]
pub(super) enum Operand {
    Class,
    DataRange,
    Property,
    Name,
}

/// How the subject of a frame and an entry of a section make the arguments of an axiom.
#[derive(Clone, Copy)]
pub(super) enum Layout {
    SubjectFirst,
    SubjectLast,
    /// The subject, and then all the entries.
    List,
    Annotation,
    Fact,
    Chain,
    Key,
    Characteristic,
}

pub(super) struct Section {
    /// The frames that can have it.
    pub frames: Kinds,
    pub keyword: &'static str,
    /// Empty where the entry decides.
    pub axiom: &'static str,
    pub operand: Operand,
    pub layout: Layout,
}

macro_rules! sections {
    ($($frames:ident $keyword:literal $axiom:literal $operand:ident $layout:ident,)*) => {
        pub(super) const SECTIONS: &[Section] = &[$(Section {
            frames: Kinds::$frames,
            keyword: $keyword,
            axiom: $axiom,
            operand: $operand,
            layout: $layout,
        }),*];
    };
}

sections! {
    ALL "Annotations:" "AnnotationAssertion" Name Annotation,
    CLASS "SubClassOf:" "SubClassOf" Class SubjectFirst,
    CLASS "SuperClassOf:" "SubClassOf" Class SubjectLast,
    CLASS "EquivalentTo:" "EquivalentClasses" Class SubjectFirst,
    CLASS "DisjointWith:" "DisjointClasses" Class SubjectFirst,
    CLASS "DisjointUnionOf:" "DisjointUnion" Class List,
    CLASS "HasKey:" "HasKey" Property Key,
    CLASS "Individuals:" "ClassAssertion" Name SubjectFirst,
    OBJECT "Domain:" "ObjectPropertyDomain" Class SubjectFirst,
    OBJECT "Range:" "ObjectPropertyRange" Class SubjectFirst,
    OBJECT "SubPropertyOf:" "SubObjectPropertyOf" Property SubjectFirst,
    OBJECT "SuperPropertyOf:" "SubObjectPropertyOf" Property SubjectLast,
    OBJECT "EquivalentTo:" "EquivalentObjectProperties" Property SubjectFirst,
    OBJECT "DisjointWith:" "DisjointObjectProperties" Property SubjectFirst,
    OBJECT "InverseOf:" "InverseObjectProperties" Property SubjectFirst,
    OBJECT "SubPropertyChain:" "SubObjectPropertyOf" Property Chain,
    OBJECT "Characteristics:" "" Name Characteristic,
    DATA "Domain:" "DataPropertyDomain" Class SubjectFirst,
    DATA "Range:" "DataPropertyRange" DataRange SubjectFirst,
    DATA "SubPropertyOf:" "SubDataPropertyOf" Name SubjectFirst,
    DATA "EquivalentTo:" "EquivalentDataProperties" Name SubjectFirst,
    DATA "DisjointWith:" "DisjointDataProperties" Name SubjectFirst,
    DATA "Characteristics:" "" Name Characteristic,
    ANNOTATION "Domain:" "AnnotationPropertyDomain" Name SubjectFirst,
    ANNOTATION "Range:" "AnnotationPropertyRange" Name SubjectFirst,
    ANNOTATION "SubPropertyOf:" "SubAnnotationPropertyOf" Name SubjectFirst,
    INDIVIDUAL "Types:" "ClassAssertion" Class SubjectLast,
    INDIVIDUAL "Facts:" "" Property Fact,
    INDIVIDUAL "SameAs:" "SameIndividual" Name SubjectFirst,
    INDIVIDUAL "DifferentFrom:" "DifferentIndividuals" Name SubjectFirst,
    DATATYPE "EquivalentTo:" "DatatypeDefinition" DataRange SubjectFirst,
}

pub(super) const CHARACTERISTICS: [(&str, Kinds, &str); 8] = [
    ("Functional", Kinds::DATA, "FunctionalDataProperty"),
    ("Functional", Kinds::OBJECT, "FunctionalObjectProperty"),
    ("InverseFunctional", Kinds::OBJECT, "InverseFunctionalObjectProperty"),
    ("Reflexive", Kinds::OBJECT, "ReflexiveObjectProperty"),
    ("Irreflexive", Kinds::OBJECT, "IrreflexiveObjectProperty"),
    ("Symmetric", Kinds::OBJECT, "SymmetricObjectProperty"),
    ("Asymmetric", Kinds::OBJECT, "AsymmetricObjectProperty"),
    ("Transitive", Kinds::OBJECT, "TransitiveObjectProperty"),
];

/// The frames that are one axiom, with its names without and with data properties.
pub(super) const STANDALONE: [(&str, Operand, [&str; 2]); 6] = [
    ("EquivalentClasses:", Class, ["EquivalentClasses"; 2]),
    ("DisjointClasses:", Class, ["DisjointClasses"; 2]),
    ("EquivalentProperties:", Property, ["EquivalentObjectProperties", "EquivalentDataProperties"]),
    ("DisjointProperties:", Property, ["DisjointObjectProperties", "DisjointDataProperties"]),
    ("SameIndividual:", Name, ["SameIndividual"; 2]),
    ("DifferentIndividuals:", Name, ["DifferentIndividuals"; 2]),
];
