//! The components of a caller's horned-owl ontology, whose IRIs may be of any string type.
//!
//! They become [`Construct`]s, so that they meet the same limits and repairs as those of a file.

mod arguments;
#[cfg(test)]
mod tests;

use super::document::Document;
use super::input::{self, Input};
use super::structure::construct::Construct;
use super::structure::scope::Scope;
use super::structure::tokens::{Fault, Result};
use super::{iri, limits};
use crate::diagnostic::Cause;
use arguments::Argument;
use horned_owl::io::ofn::writer::AsFunctional;
use horned_owl::model::{self as owl, AnnotatedComponent, Component, ForIRI};

/// Components in order, each with its offset in their listing.
pub(crate) struct Components<A: ForIRI> {
    /// The ontology's IRI and its version IRI, as far as it has them.
    names: Vec<owl::IRI<A>>,
    listed: Vec<(usize, AnnotatedComponent<A>)>,
}

impl<A: ForIRI> Components<A> {
    /// Also gives the listing in the functional syntax that messages cite. It is never parsed.
    pub fn new(components: impl IntoIterator<Item = AnnotatedComponent<A>>) -> (Self, String) {
        let (mut names, mut lines) = (Vec::new(), Vec::new());
        for owl in components {
            match owl.component {
                Component::OntologyID(id) => names = id.iri.into_iter().chain(id.viri).collect(),
                Component::DocIRI(_) => {}
                _ => lines.push((owl.as_functional().to_string(), owl)),
            }
        }
        // A set of components has no order, but the answers should.
        lines.sort_unstable();
        let header: String = names.iter().map(|iri| format!("<{iri}> ")).collect();
        let (mut listing, mut listed) = (format!("Ontology({header}\n"), Vec::new());
        for (line, owl) in lines {
            listed.push((listing.len(), owl));
            listing.extend([&line, "\n"]);
        }
        (Self { names, listed }, listing + ")")
    }

    /// The text of `input` is the listing.
    pub fn document(self, input: &mut Input) -> input::Result<Document> {
        Scope::new(input).read(|scope| {
            let mut name = |at: usize| self.names.get(at).map(|iri| scope.full(iri, 0)).transpose();
            let (iri, version) = (name(0)?, name(1)?);
            scope.name_ontology(iri, version, 0);
            for (offset, owl) in self.listed {
                let mut stack = Stack { scope, offset, depth: 0, constructs: Vec::new() };
                owl.push_to(&mut stack)?;
                stack.constructs.into_iter().try_for_each(|axiom| scope.add(axiom, offset))?;
            }
            Ok(())
        })
    }
}

/// The arguments of the constructors that are still open.
struct Stack<'s, 'i, 'a> {
    scope: &'s mut Scope<'i, 'a>,
    offset: usize,
    depth: usize,
    constructs: Vec<Construct<'static>>,
}

impl Stack<'_, '_, '_> {
    fn push(&mut self, construct: Construct<'static>) -> Result<()> {
        self.constructs.push(construct);
        Ok(())
    }

    fn call(&mut self, name: &'static str, arguments: &[&dyn Argument]) -> Result<()> {
        if self.depth == limits::NESTING {
            return Err(Fault(self.offset, Cause::Limit(limits::too_deep())));
        }
        let start = self.constructs.len();
        self.depth += 1;
        arguments.iter().try_for_each(|argument| argument.push_to(self))?;
        self.depth -= 1;
        let arguments = self.constructs.split_off(start);
        self.push(Construct::Call(name, arguments))
    }

    /// The IRI as the listing spells it.
    fn iri(&mut self, text: &str) -> Result<Construct<'static>> {
        let mut text = iri::escape(text);
        if text.contains(['[', ']']) {
            text = text.replace('[', "%5B").replace(']', "%5D").into();
        }
        self.scope.full(&text, self.offset).map(Construct::Iri)
    }
}
