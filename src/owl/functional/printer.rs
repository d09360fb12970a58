//! Functional syntax, which horned-owl writes. Components come with the header first.

use crate::owl::prefixes::Prefixes;
use curie::PrefixMapping;
use horned_owl::io::ofn::writer::AsFunctional;
use horned_owl::model::{AnnotatedComponent, ArcStr, Component, IRI};
use horned_owl::visitor::immutable::{Visit, Walk};
use std::borrow::Cow;
use std::io::{self, Write};

type Owl = AnnotatedComponent<ArcStr>;

fn mapping(prefixes: &Prefixes) -> PrefixMapping {
    let mut mapping = PrefixMapping::default();
    // Only the name `_` is refused, and no prefix has it.
    prefixes.iter().for_each(|(name, namespace)| _ = mapping.add_prefix(name, namespace));
    mapping
}

/// Whether an IRI ends in a dot, which a prefixed name cannot, though horned-owl writes one.
struct Dotted(bool);

impl Visit<ArcStr> for Dotted {
    fn visit_iri(&mut self, iri: &IRI<ArcStr>) {
        self.0 |= iri.ends_with('.');
    }
}

fn has_dotted_name(component: &Owl) -> bool {
    let mut walk = Walk::new(Dotted(false));
    walk.annotated_component(component);
    walk.into_visit().0
}

pub fn write_functional<'a>(
    components: impl Iterator<Item = Cow<'a, Owl>>,
    prefixes: &Prefixes,
    out: &mut dyn Write,
) -> io::Result<()> {
    prefixes.iter().try_for_each(|(name, space)| writeln!(out, "Prefix({name}:=<{space}>)"))?;
    let mapping = mapping(prefixes);
    write!(out, "\nOntology(")?;
    for component in components {
        match &component.component {
            Component::OntologyID(id) => {
                let iris = id.iri.iter().chain(id.iri.as_ref().and(id.viri.as_ref()));
                write!(
                    out,
                    "{}",
                    iris.map(|iri| format!("<{iri}>")).collect::<Vec<_>>().join(" ")
                )?;
            }
            _ if has_dotted_name(&component) => write!(out, "\n{}", component.as_functional())?,
            _ => write!(out, "\n{}", component.as_functional_with_prefixes(&mapping))?,
        }
    }
    writeln!(out, "\n)")
}
