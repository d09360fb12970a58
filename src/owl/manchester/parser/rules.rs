//! The `Rule:` frame, as Protégé writes it.

use super::{Built, Parser};
use crate::kb::Comparison;
use crate::owl::kind::Kinds;
use crate::owl::manchester::grammar::Expr;
use crate::owl::structure::term::Term;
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
        Ok(Term::call("DLSafeRule", [Term::Call("Body", body), Term::Call("Head", head)]))
    }

    fn rule_atoms(&mut self) -> Result<Vec<Term<'static>>> {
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
                return Ok(Term::Call("SameIndividualAtom", arguments));
            }
            Expr::Atom(name) if name.text == "DifferentFrom" => {
                return Ok(Term::Call("DifferentIndividualsAtom", arguments));
            }
            _ => {}
        }
        let is_range = self.terms.is_data(&predicate)? == Some(true);
        let predicate = self.terms.expression(&predicate, is_range)?;
        let name = match (&predicate, &arguments[..]) {
            (Term::Iri(iri), _) if iri.contains("/swrlb#") || arguments.len() > 2 => "BuiltInAtom",
            (_, [_]) if is_range => "DataRangeAtom",
            (_, [_]) => "ClassAtom",
            (_, [_, Term::Literal(_)]) => "DataPropertyAtom",
            _ if self.terms.kinds_of(&predicate).has(Kinds::DATA) => "DataPropertyAtom",
            _ => "ObjectPropertyAtom",
        };
        Ok(Term::call(name, [predicate].into_iter().chain(arguments)))
    }

    fn rule_argument(&mut self) -> Built {
        let Token::Word(word) = self.tokens.next else { return self.value() };
        let Some(name) = word.strip_prefix('?') else { return self.value() };
        let offset = self.tokens.offset;
        self.tokens.take()?;
        let variable = match name {
            "" => self.name()?,
            _ if name.contains(':') => self.terms.scope.abbreviated(name, offset)?,
            _ => Term::Iri(self.terms.scope.full(&format!("urn:swrl:var#{name}"), offset)?),
        };
        Ok(Term::call("Variable", [variable]))
    }
}
