//! The `Rule:` frame, as Protégé writes it.

use super::{Built, Parser};
use crate::kb::Comparison;
use crate::owl::kind::Kinds;
use crate::owl::manchester::grammar::Expr;
use crate::owl::structure::construct::Construct;
use crate::owl::structure::tokens::{Result, Token};

impl Parser<'_, '_, '_> {
    pub(super) fn rule(&mut self) -> Built {
        let body = self.rule_atoms()?;
        if !(self.tokens.keyword("-")?
            && self.tokens.accept(&Token::Compare(Comparison::Greater))?)
        {
            return self.tokens.unexpected("`->`");
        }
        let head = self.rule_atoms()?;
        Ok(Construct::call(
            "DLSafeRule",
            [Construct::Call("Body", body), Construct::Call("Head", head)],
        ))
    }

    fn rule_atoms(&mut self) -> Result<Vec<Construct<'static>>> {
        let mut atoms = Vec::new();
        while self.tokens.next != Token::Word("-")
            && (self.tokens.at_atom() || self.tokens.next == Token::Sign('('))
        {
            atoms.push(self.rule_atom()?);
            if !self.tokens.keyword("^")? {
                self.tokens.accept(&Token::Sign(','))?;
            }
        }
        Ok(atoms)
    }

    fn rule_atom(&mut self) -> Built {
        let predicate = self.tokens.expression()?;
        self.tokens.expect('(')?;
        let mut arguments = vec![self.rule_argument()?];
        while self.tokens.accept(&Token::Sign(','))? {
            arguments.push(self.rule_argument()?);
        }
        self.tokens.expect(')')?;
        match &predicate {
            Expr::Atom(name) if name.text == "SameAs" => {
                return Ok(Construct::Call("SameIndividualAtom", arguments));
            }
            Expr::Atom(name) if name.text == "DifferentFrom" => {
                return Ok(Construct::Call("DifferentIndividualsAtom", arguments));
            }
            _ => {}
        }
        let is_range = self.resolver.is_data(&predicate)? == Some(true);
        let written = &predicate;
        let is_named = |text: &str| matches!(written, Expr::Atom(name) if name.text == text);
        let predicate = self.resolver.expression(written, is_range)?;
        let name = match (&predicate, &arguments[..]) {
            (Construct::Iri(iri), _) if iri.contains("/swrlb#") || arguments.len() > 2 => {
                "BuiltInAtom"
            }
            (_, [_]) if is_range => "DataRangeAtom",
            (_, [_]) => "ClassAtom",
            (_, [_, Construct::Literal(_)]) => "DataPropertyAtom",
            _ if self.resolver.kinds_of(&predicate).has(Kinds::DATA) => "DataPropertyAtom",
            _ if self.resolver.kinds_of(&predicate).has(Kinds::OBJECT) => "ObjectPropertyAtom",
            // As Protégé's rule editor spells them.
            _ if is_named("sameAs") => return Ok(Construct::Call("SameIndividualAtom", arguments)),
            _ if is_named("differentFrom") => {
                return Ok(Construct::Call("DifferentIndividualsAtom", arguments));
            }
            _ => "ObjectPropertyAtom",
        };
        Ok(Construct::call(name, [predicate].into_iter().chain(arguments)))
    }

    fn rule_argument(&mut self) -> Built {
        let Token::Word(word) = self.tokens.next else { return self.value() };
        let Some(name) = word.strip_prefix('?') else { return self.value() };
        let offset = self.tokens.offset;
        self.tokens.take()?;
        let variable = match name {
            "" => self.name()?,
            _ if name.contains(':') => self.resolver.scope.abbreviated(name, offset)?,
            _ => Construct::Iri(self.resolver.scope.full(&format!("urn:swrl:var#{name}"), offset)?),
        };
        Ok(Construct::call("Variable", [variable]))
    }
}
