//! Manchester syntax, in the forms that the OWL API reads, with Protégé's frame for rules.
//!
//! horned-owl's writer leaves out parentheses that data ranges need, and falls back on functional
//! syntax for some axioms.

mod expressions;
pub(crate) mod phrase;

use super::marked;
use crate::owl::iri::{OWL, RDF, RDFS, XSD};
use crate::owl::prefixes::Prefixes;
use expressions::{Printer, full};
use horned_owl::model::{
    AnnotatedComponent, AnnotationSubject, ArcStr, ClassExpression, Component, DataProperty,
    Individual, ObjectPropertyExpression, SubObjectPropertyExpression,
};
use indexmap::IndexMap;
use phrase::join;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::borrow::Cow;
use std::io::{self, Write};

const CLASS: &str = "Class";
const OBJECT: &str = "ObjectProperty";
const DATA: &str = "DataProperty";
const ANNOTATION: &str = "AnnotationProperty";
const INDIVIDUAL: &str = "Individual";
const DATATYPE: &str = "Datatype";

/// The keyword and the subject of a frame.
type Head = (&'static str, String);
/// The keyword of a section, and one entry of it.
type Entry = (&'static str, String);

struct Frames<'a> {
    printer: Printer<'a>,
    header: String,
    frames: IndexMap<Head, Vec<Entry>, FxBuildHasher>,
    /// The axioms that are frames of their own.
    others: Vec<Entry>,
    /// The frame that takes the annotations of each declared name.
    declared: FxHashMap<String, &'static str>,
}

/// The header and the declarations must come first.
pub fn write_manchester<'a>(
    components: impl Iterator<Item = Cow<'a, AnnotatedComponent<ArcStr>>>,
    prefixes: &Prefixes,
    out: &mut dyn Write,
) -> io::Result<()> {
    // The OWL API knows `owl:Thing` and its like only by their usual prefixes.
    let is_standard = |namespace: &str| [OWL, RDF, RDFS, XSD].contains(&namespace);
    let own = prefixes.iter().filter(|it| !is_standard(it.1)).map(|it| (it.0.into(), it.1.into()));
    let mut prefixes = Prefixes::new(&own.collect::<Vec<_>>());
    if prefixes.iter().all(|(name, _)| !name.is_empty()) {
        // The OWL API looks every word up as a name, and fails if there is no default namespace.
        prefixes.ensure("", "urn:default:");
    }
    let components: Vec<_> = components.collect();
    let declared = components.iter().filter_map(|it| declaration(&it.component));
    let object_properties = declared.filter(|it| it.0 == OBJECT).map(|it| it.1).collect();
    let mut frames = Frames {
        printer: Printer { prefixes: &prefixes, object_properties },
        header: String::new(),
        frames: IndexMap::default(),
        others: Vec::new(),
        declared: FxHashMap::default(),
    };
    components.iter().for_each(|it| frames.add(marked::as_equivalence(it).as_ref().unwrap_or(it)));
    frames.declare_builtins();
    prefixes.iter().try_for_each(|(name, space)| writeln!(out, "Prefix: {name}: <{space}>"))?;
    writeln!(out, "\nOntology:{}", frames.header)?;
    for ((keyword, subject), frame) in &frames.frames {
        writeln!(out, "\n{keyword}: {subject}")?;
        frame.iter().try_for_each(|(section, it)| writeln!(out, "    {section}: {it}"))?;
    }
    // The OWL API would take `DisjointClasses:` and its like for a section of such a frame.
    let is_open =
        frames.frames.last().is_some_and(|(head, _)| matches!(head.0, CLASS | INDIVIDUAL));
    if is_open && !frames.others.is_empty() {
        writeln!(out, "\n{ANNOTATION}: {}", frames.printer.name(&[RDFS, "comment"].concat()))?;
    }
    frames.others.iter().try_for_each(|(keyword, axiom)| writeln!(out, "\n{keyword}: {axiom}"))
}

impl Frames<'_> {
    fn add(&mut self, axiom: &AnnotatedComponent<ArcStr>) {
        let (printer, component) = (&self.printer, &axiom.component);
        let annotations = printer.annotations(&axiom.ann);
        let of_entity = marked::of_entity(axiom).map(|it| ("Annotations", printer.annotation(&it)));
        match component {
            Component::OntologyID(id) => {
                let iris = id.iri.iter().chain(id.iri.as_ref().and(id.viri.as_ref()));
                self.header += &join(iris, "", |iri| format!(" <{iri}>"));
            }
            Component::Import(import) => self.header += &format!("\nImport: <{}>", import.0),
            Component::OntologyAnnotation(it) => {
                self.header +=
                    &format!("\nAnnotations: {annotations}{}", printer.annotation(&it.0));
            }
            _ if let Some((keyword, iri)) = declaration(component) => {
                self.declared.entry(printer.name(iri)).or_insert(keyword);
                let name =
                    if keyword == DATA { printer.data_property(iri) } else { printer.name(iri) };
                self.frames.entry((keyword, name)).or_default().extend(of_entity);
            }
            Component::DatatypeDefinition(it) => {
                let frame = self.frames.entry((DATATYPE, printer.name(&it.kind.0))).or_default();
                frame.push(("EquivalentTo", printer.range(&it.range)));
                frame.extend(of_entity);
            }
            // The OWL API takes annotations on `SameAs`, and none on `SameIndividual`.
            Component::SameIndividual(it)
                if !axiom.ann.is_empty()
                    && let [first, second] = &it.0[..] =>
            {
                let frame = self.frames.entry((INDIVIDUAL, printer.individual(first)));
                let entry = format!("{annotations}{}", printer.individual(second));
                frame.or_default().push(("SameAs", entry));
            }
            _ if let Some((head, (section, entry))) = self.framed(component) => {
                self.frames.entry(head).or_default().push((section, annotations + &entry));
            }
            _ => {
                let other = self.standalone(component);
                self.others.extend(other.map(|(keyword, axiom)| (keyword, annotations + &axiom)));
            }
        }
    }

    /// The OWL API knows these built-in names only from their frames.
    fn declare_builtins(&mut self) {
        for (keyword, namespace, local) in [
            (OBJECT, OWL, "topObjectProperty"),
            (OBJECT, OWL, "bottomObjectProperty"),
            (DATA, OWL, "topDataProperty"),
            (DATA, OWL, "bottomDataProperty"),
            (DATATYPE, OWL, "real"),
            (DATATYPE, OWL, "rational"),
            (DATATYPE, RDF, "PlainLiteral"),
            (DATATYPE, RDF, "langString"),
        ] {
            let name = self.printer.name(&[namespace, local].concat());
            let mut entries = self.frames.values().flatten().chain(&self.others);
            if entries.any(|entry| entry.1.contains(&name)) {
                self.frames.entry((keyword, name)).or_default();
            }
        }
    }

    /// An annotation needs a frame. For a name of no kind, that of an annotation property is the
    /// one that no reasoner heeds.
    fn annotated(&self, subject: &AnnotationSubject<ArcStr>) -> Head {
        let AnnotationSubject::IRI(iri) = subject else {
            return (INDIVIDUAL, format!("_:{}", &**subject));
        };
        let name = self.printer.name(iri);
        let builtin = match iri.strip_prefix(OWL) {
            Some("Thing" | "Nothing") => CLASS,
            Some("topObjectProperty" | "bottomObjectProperty") => OBJECT,
            Some("topDataProperty" | "bottomDataProperty") => DATA,
            _ if iri.starts_with(XSD) => DATATYPE,
            _ => ANNOTATION,
        };
        (self.declared.get(&name).copied().unwrap_or(builtin), name)
    }

    /// The frame in which an axiom stands, and its entry there.
    fn framed(&self, component: &Component<ArcStr>) -> Option<(Head, Entry)> {
        use Component::*;
        let printer = &self.printer;
        let class = |it: &ClassExpression<ArcStr>| (CLASS, printer.class(it));
        let data = |it: &DataProperty<ArcStr>| (DATA, printer.data_property(&it.0));
        let member = |it: &Individual<ArcStr>| (INDIVIDUAL, printer.individual(it));
        let named = |keyword: &'static str, iri: &str| (keyword, printer.name(iri));
        // A frame needs a name, so what is said of an inverse is turned round.
        let turned = |it: &ObjectPropertyExpression<ArcStr>| match it {
            ObjectPropertyExpression::ObjectProperty(it) => (named(OBJECT, &it.0), false),
            ObjectPropertyExpression::InverseObjectProperty(it) => (named(OBJECT, &it.0), true),
        };
        let end = |it, [own, opposite]: [&'static str; 2]| {
            let (head, is_inverse) = turned(it);
            (head, if is_inverse { opposite } else { own })
        };
        let seen_from = |it, is_inverse: bool| {
            let (head, is_itself) = turned(it);
            phrase::role(head.1, is_inverse != is_itself)
        };
        let role = |it| turned(it).0;
        let is = |head, characteristic: &str| (head, ("Characteristics", characteristic.into()));
        let link = |not: &str, by: &ObjectPropertyExpression<ArcStr>, from, to| {
            let (by, from, to) = match by {
                ObjectPropertyExpression::ObjectProperty(by) => (by, from, to),
                ObjectPropertyExpression::InverseObjectProperty(by) => (by, to, from),
            };
            (
                member(from),
                ("Facts", format!("{not}{} {}", printer.name(&by.0), printer.individual(to))),
            )
        };
        let value = |not: &str, by: &DataProperty<ArcStr>, from, to| {
            (
                member(from),
                ("Facts", format!("{not}{} {}", printer.data_property(&by.0), printer.literal(to))),
            )
        };
        Some(match component {
            AnnotationAssertion(it) => {
                (self.annotated(&it.subject), ("Annotations", printer.annotation(&it.ann)))
            }
            SubClassOf(it) => (class(&it.sub), ("SubClassOf", printer.class(&it.sup))),
            EquivalentClasses(it)
                if let [first @ ClassExpression::Class(_), second] = &it.0[..] =>
            {
                (class(first), ("EquivalentTo", printer.class(second)))
            }
            DisjointUnion(it) => (
                named(CLASS, &it.0.0),
                ("DisjointUnionOf", join(&it.1, ", ", |it| printer.class(it))),
            ),
            HasKey(it) => {
                (class(&it.ce), ("HasKey", join(&it.vpe, ", ", |it| printer.property(it))))
            }
            SubObjectPropertyOf(it) => match &it.sub {
                SubObjectPropertyExpression::ObjectPropertyExpression(sub) => {
                    (role(sub), ("SubPropertyOf", seen_from(&it.sup, turned(sub).1)))
                }
                SubObjectPropertyExpression::ObjectPropertyChain(chain) => {
                    let (head, is_inverse) = turned(&it.sup);
                    let mut links: Vec<_> =
                        chain.iter().map(|it| seen_from(it, is_inverse)).collect();
                    if is_inverse {
                        links.reverse();
                    }
                    (head, ("SubPropertyChain", links.join(" o ")))
                }
            },
            InverseObjectProperties(it) => {
                (named(OBJECT, &it.0.0), ("InverseOf", printer.name(&it.1.0)))
            }
            ObjectPropertyDomain(it) => {
                let (head, section) = end(&it.ope, ["Domain", "Range"]);
                (head, (section, printer.class(&it.ce)))
            }
            ObjectPropertyRange(it) => {
                let (head, section) = end(&it.ope, ["Range", "Domain"]);
                (head, (section, printer.class(&it.ce)))
            }
            FunctionalObjectProperty(it) => {
                let (head, word) = end(&it.0, ["Functional", "InverseFunctional"]);
                is(head, word)
            }
            InverseFunctionalObjectProperty(it) => {
                let (head, word) = end(&it.0, ["InverseFunctional", "Functional"]);
                is(head, word)
            }
            ReflexiveObjectProperty(it) => is(role(&it.0), "Reflexive"),
            IrreflexiveObjectProperty(it) => is(role(&it.0), "Irreflexive"),
            SymmetricObjectProperty(it) => is(role(&it.0), "Symmetric"),
            AsymmetricObjectProperty(it) => is(role(&it.0), "Asymmetric"),
            TransitiveObjectProperty(it) => is(role(&it.0), "Transitive"),
            FunctionalDataProperty(it) => is(data(&it.0), "Functional"),
            SubDataPropertyOf(it) => {
                (data(&it.sub), ("SubPropertyOf", printer.data_property(&it.sup.0)))
            }
            DataPropertyDomain(it) => (data(&it.dp), ("Domain", printer.class(&it.ce))),
            DataPropertyRange(it) => (data(&it.dp), ("Range", printer.range(&it.dr))),
            ClassAssertion(it) => (member(&it.i), ("Types", printer.class(&it.ce))),
            ObjectPropertyAssertion(it) => link("", &it.ope, &it.from, &it.to),
            NegativeObjectPropertyAssertion(it) => link("not ", &it.ope, &it.from, &it.to),
            DataPropertyAssertion(it) => value("", &it.dp, &it.from, &it.to),
            NegativeDataPropertyAssertion(it) => value("not ", &it.dp, &it.from, &it.to),
            SubAnnotationPropertyOf(it) => {
                (named(ANNOTATION, &it.sub.0), ("SubPropertyOf", printer.name(&it.sup.0)))
            }
            AnnotationPropertyDomain(it) => {
                (named(ANNOTATION, &it.ap.0), ("Domain", full(&it.iri)))
            }
            AnnotationPropertyRange(it) => (named(ANNOTATION, &it.ap.0), ("Range", full(&it.iri))),
            _ => return None,
        })
    }

    fn standalone(&self, component: &Component<ArcStr>) -> Option<Entry> {
        use Component::*;
        let printer = &self.printer;
        let classes = |all: &[_]| join(all, ", ", |it| printer.class(it));
        let roles = |all: &[_]| join(all, ", ", |it| printer.role(it));
        let data =
            |all: &[DataProperty<ArcStr>]| join(all, ", ", |it| printer.data_property(&it.0));
        let individuals = |all: &[_]| join(all, ", ", |it| printer.individual(it));
        let atoms = |all: &[_]| join(all, ", ", |it| printer.atom(it));
        Some(match component {
            EquivalentClasses(it) => ("EquivalentClasses", classes(&it.0)),
            DisjointClasses(it) => ("DisjointClasses", classes(&it.0)),
            EquivalentObjectProperties(it) => ("EquivalentProperties", roles(&it.0)),
            DisjointObjectProperties(it) => ("DisjointProperties", roles(&it.0)),
            EquivalentDataProperties(it) => ("EquivalentProperties", data(&it.0)),
            DisjointDataProperties(it) => ("DisjointProperties", data(&it.0)),
            SameIndividual(it) => ("SameIndividual", individuals(&it.0)),
            DifferentIndividuals(it) => ("DifferentIndividuals", individuals(&it.0)),
            Rule(rule) => ("Rule", format!("{} -> {}", atoms(&rule.body), atoms(&rule.head))),
            // What remains is the place of the document, which is no part of the ontology.
            _ => return None,
        })
    }
}

/// The keyword of the frame that a declaration opens, and its IRI.
pub fn declaration(component: &Component<ArcStr>) -> Option<(&'static str, &str)> {
    Some(match component {
        Component::DeclareClass(it) => (CLASS, &it.0.0),
        Component::DeclareObjectProperty(it) => (OBJECT, &it.0.0),
        Component::DeclareDataProperty(it) => (DATA, &it.0.0),
        Component::DeclareAnnotationProperty(it) => (ANNOTATION, &it.0.0),
        Component::DeclareNamedIndividual(it) => (INDIVIDUAL, &it.0.0),
        Component::DeclareDatatype(it) => (DATATYPE, &it.0.0),
        _ => return None,
    })
}
