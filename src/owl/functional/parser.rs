//! The functional-style syntax.

use crate::owl::document::Document;
use crate::owl::input::{self, Input};
use crate::owl::iri::Iri;
use crate::owl::structure::construct::Construct;
use crate::owl::structure::scope::Scope;
use crate::owl::structure::tokens::{Dialect, Result, Token, Tokens};

pub(crate) fn parse(input: &mut Input) -> input::Result<Document> {
    let text = input.text;
    Scope::new(input).read(|scope| document(scope, &mut Tokens::new(text, Dialect::Functional)?))
}

fn document(scope: &mut Scope, tokens: &mut Tokens) -> Result<()> {
    while tokens.accept(&Token::Word("Prefix"))? {
        tokens.expect('(')?;
        scope.prefix_declaration(tokens)?;
        tokens.expect(')')?;
    }
    let offset = tokens.offset;
    if !tokens.accept(&Token::Word("Ontology"))? {
        return tokens.unexpected("`Prefix` or `Ontology`");
    }
    tokens.expect('(')?;
    let (iri, version) = (header_iri(scope, tokens)?, header_iri(scope, tokens)?);
    scope.name_ontology(iri, version, offset);
    while !tokens.accept(&Token::Sign(')'))? {
        let offset = tokens.offset;
        let axiom = construct(scope, tokens)?;
        scope.add(axiom, offset)?;
    }
    if tokens.next == Token::End { Ok(()) } else { tokens.unexpected("nothing after the ontology") }
}

fn header_iri(scope: &mut Scope, tokens: &mut Tokens) -> Result<Option<Iri>> {
    match tokens.next {
        Token::Word(word) if word.contains(':') => {}
        Token::Iri(_) => {}
        _ => return Ok(None),
    }
    match construct(scope, tokens)? {
        Construct::Iri(iri) => Ok(Some(iri)),
        _ => tokens.unexpected("the ontology's IRI before this"),
    }
}

fn construct<'a>(scope: &mut Scope, tokens: &mut Tokens<'a>) -> Result<Construct<'a>> {
    let offset = tokens.offset;
    match tokens.next {
        Token::Sign('(') => {
            return arguments(scope, tokens).map(|constructs| Construct::Call("", constructs));
        }
        Token::Word(_) | Token::Iri(_) | Token::Text(..) => {}
        _ => return tokens.unexpected("an argument or `)`"),
    }
    match tokens.take()? {
        Token::Word(name) if tokens.next == Token::Sign('(') && !name.contains(':') => {
            arguments(scope, tokens).map(|constructs| Construct::Call(name, constructs))
        }
        Token::Word(word) => {
            word.parse().map(Construct::Cardinality).or_else(|_| scope.abbreviated(word, offset))
        }
        Token::Text(text, language) => {
            let mut datatype = None;
            if tokens.accept(&Token::Typed)? {
                if matches!(tokens.next, Token::Text(..)) {
                    return tokens.unexpected("a datatype");
                }
                datatype = Some(construct(scope, tokens)?);
            }
            scope.literal(text.into_owned(), language, datatype, offset)
        }
        Token::Iri(text) => scope.full(text, offset).map(Construct::Iri),
        _ => unreachable!("other tokens were refused above"),
    }
}

fn arguments<'a>(scope: &mut Scope, tokens: &mut Tokens<'a>) -> Result<Vec<Construct<'a>>> {
    tokens.enter()?;
    tokens.expect('(')?;
    let mut constructs = Vec::new();
    while !tokens.accept(&Token::Sign(')'))? {
        constructs.push(construct(scope, tokens)?);
    }
    tokens.leave();
    Ok(constructs)
}
