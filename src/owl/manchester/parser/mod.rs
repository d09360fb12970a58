//! Documents in the Manchester syntax.

mod expressions;
mod rules;
mod sections;

use crate::owl::document::Document;
use crate::owl::input::{self, Input};
use crate::owl::iri::Iri;
use crate::owl::kind::Kinds;
use crate::owl::structure::construct::Construct;
use crate::owl::structure::scope::Scope;
use crate::owl::structure::tokens::{Dialect, Result, Token, Tokens};
use expressions::Resolver;
use sections::{CHARACTERISTICS, Operand, SECTIONS, STANDALONE};

/// The frames about an entity: the keyword, the entity's constructor, and its kind.
const FRAMES: [(&str, &str, Kinds); 6] = [
    ("Class:", "Class", Kinds::CLASS),
    ("ObjectProperty:", "ObjectProperty", Kinds::OBJECT),
    ("DataProperty:", "DataProperty", Kinds::DATA),
    ("AnnotationProperty:", "AnnotationProperty", Kinds::ANNOTATION),
    ("Individual:", "NamedIndividual", Kinds::INDIVIDUAL),
    ("Datatype:", "Datatype", Kinds::DATATYPE),
];

pub(crate) fn is_frame_keyword(word: &str) -> bool {
    matches!(word, "Prefix:" | "Ontology:" | "Import:" | "Rule:")
        || FRAMES.iter().any(|frame| frame.0 == word)
        || STANDALONE.iter().any(|frame| frame.0 == word)
}

pub(in crate::owl) fn is_keyword(word: &str) -> bool {
    word.ends_with(':') && word.len() > 1
}

pub(crate) fn parse(input: &mut Input) -> input::Result<Document> {
    let text = input.text;
    let mut document = Scope::new(input).read(|scope| {
        let tokens = Tokens::new(text, Dialect::Manchester)?;
        Parser { tokens, resolver: Resolver { scope, kinds: <_>::default() } }.document()
    })?;
    super::marked::restore(&mut document.items);
    Ok(document)
}

struct Parser<'s, 'i, 'a> {
    tokens: Tokens<'a>,
    resolver: Resolver<'s, 'i, 'a>,
}

type Built = Result<Construct<'static>>;

impl Parser<'_, '_, '_> {
    fn document(&mut self) -> Result<()> {
        while self.tokens.keyword("Prefix:")? {
            self.resolver.scope.prefix_declaration(&mut self.tokens)?;
        }
        let offset = self.tokens.offset;
        self.tokens.keyword("Ontology:")?;
        let (iri, version) = (self.header_iri()?, self.header_iri()?);
        self.resolver.scope.name_ontology(iri, version, offset);
        self.survey()?;
        while self.tokens.next != Token::End {
            self.frame()?;
        }
        Ok(())
    }

    fn header_iri(&mut self) -> Result<Option<Iri>> {
        let name = self.tokens.at_atom().then(|| self.name()).transpose()?;
        Ok(name.and_then(|name| if let Construct::Iri(iri) = name { Some(iri) } else { None }))
    }

    /// Looks ahead for the kind of each entity, which its frame may give after its first use.
    fn survey(&mut self) -> Result<()> {
        let mut ahead = self.tokens.clone();
        while ahead.next != Token::End {
            let Token::Word(word) = ahead.take()? else { continue };
            if word == "Prefix:" {
                self.resolver.scope.prefix_declaration(&mut ahead)?;
            } else if let Some(frame) = FRAMES.iter().find(|frame| frame.0 == word)
                && ahead.at_atom()
                && !matches!(ahead.next, Token::Word("inverse" | "not"))
                && let Construct::Iri(iri) = self.resolver.name(&ahead.atom()?)?
            {
                *self.resolver.kinds.entry(iri).or_default() |= frame.2;
            }
        }
        Ok(())
    }

    fn frame(&mut self) -> Result<()> {
        let offset = self.tokens.offset;
        let keyword = match self.tokens.next {
            Token::Word("Annotations:") => {
                return self
                    .located_annotations()?
                    .into_iter()
                    .try_for_each(|(it, at)| self.add(it, at));
            }
            Token::Word(word) if word != "Ontology:" && is_frame_keyword(word) => word,
            _ => return self.tokens.unexpected("a frame such as `Class:`"),
        };
        self.tokens.take()?;
        let annotations = self.annotations()?;
        if let Some(&(_, entity, kind)) = FRAMES.iter().find(|frame| frame.0 == keyword) {
            return self.entity_frame(entity, kind, &annotations, offset);
        }
        let axiom = match STANDALONE.iter().find(|frame| frame.0 == keyword) {
            Some(&(_, operand, names)) => {
                let operands = self.operands(operand)?;
                let is_data = operands.iter().any(|it| self.resolver.kinds_of(it).has(Kinds::DATA));
                Construct::Call(names[usize::from(is_data)], operands)
            }
            None if keyword == "Import:" => Construct::call("Import", [self.name()?]),
            None if keyword == "Rule:" => self.rule()?,
            None => return self.resolver.scope.prefix_declaration(&mut self.tokens),
        };
        self.add(axiom.annotated(&annotations), offset)
    }

    fn entity_frame(
        &mut self,
        entity: &'static str,
        kind: Kinds,
        annotations: &[Construct<'static>],
        offset: usize,
    ) -> Result<()> {
        let subject = self.operand(match kind {
            Kinds::CLASS => Operand::Class,
            Kinds::OBJECT => Operand::Property,
            _ => Operand::Name,
        })?;
        if matches!(subject, Construct::Iri(_)) {
            let declaration =
                Construct::call("Declaration", [Construct::call(entity, [subject.clone()])]);
            self.add(declaration.annotated(annotations), offset)?;
        }
        while let Token::Word(word) = self.tokens.next
            && is_keyword(word)
            && !is_frame_keyword(word)
        {
            let section = SECTIONS.iter().find(|it| it.keyword == word && it.frames.has(kind));
            let Some(section) = section else {
                return self.tokens.unexpected(&format!("a section of the {entity} frame"));
            };
            self.tokens.take()?;
            loop {
                let annotations = self.annotations()?;
                let offset = self.tokens.offset;
                let axiom = self.entry(section, kind, subject.clone())?;
                self.add(axiom.annotated(&annotations), offset)?;
                if !self.tokens.accept(&Token::Sign(','))? {
                    break;
                }
            }
        }
        Ok(())
    }

    /// The axiom that one entry of a section says about the subject of its frame.
    fn entry(
        &mut self,
        section: &sections::Section,
        kind: Kinds,
        subject: Construct<'static>,
    ) -> Built {
        use sections::Layout;
        let (name, operand) = (section.axiom, section.operand);
        Ok(match section.layout {
            Layout::SubjectFirst => Construct::call(name, [subject, self.operand(operand)?]),
            Layout::SubjectLast => Construct::call(name, [self.operand(operand)?, subject]),
            Layout::List => {
                Construct::call(name, [subject].into_iter().chain(self.operands(operand)?))
            }
            Layout::Annotation => Construct::call(name, [self.name()?, subject, self.value()?]),
            Layout::Fact => self.fact(subject)?,
            Layout::Chain => {
                let mut links = vec![self.operand(operand)?];
                while self.tokens.keyword("o")? {
                    links.push(self.operand(operand)?);
                }
                Construct::call(name, [Construct::Call("ObjectPropertyChain", links), subject])
            }
            Layout::Key => {
                let mut arguments = vec![subject];
                while self.tokens.at_atom() {
                    let property = self.operand(operand)?;
                    let is_data = self.resolver.kinds_of(&property).has(Kinds::DATA);
                    arguments.push(if is_data {
                        Construct::call("DataProperty", [property])
                    } else {
                        property
                    });
                    self.tokens.accept(&Token::Sign(','))?;
                }
                Construct::Call(name, arguments)
            }
            Layout::Characteristic => {
                let is_next = |it: &&(&str, Kinds, &str)| {
                    it.1 == kind && self.tokens.next == Token::Word(it.0)
                };
                let Some(characteristic) = CHARACTERISTICS.iter().find(is_next) else {
                    return self.tokens.unexpected("a characteristic such as `Functional`");
                };
                self.tokens.take()?;
                Construct::call(characteristic.2, [subject])
            }
        })
    }

    fn fact(&mut self, subject: Construct<'static>) -> Built {
        let negative = self.tokens.keyword("not")?;
        let property = self.operand(Operand::Property)?;
        let (is_data, object) = self.resolver.object(&property, &self.tokens.atom()?)?;
        let name = match (negative, is_data) {
            (false, false) => "ObjectPropertyAssertion",
            (false, true) => "DataPropertyAssertion",
            (true, false) => "NegativeObjectPropertyAssertion",
            (true, true) => "NegativeDataPropertyAssertion",
        };
        Ok(Construct::call(name, [property, subject, object]))
    }

    fn operand(&mut self, operand: Operand) -> Built {
        match operand {
            Operand::Class => self.resolver.expression(&self.tokens.expression()?, false),
            Operand::DataRange => self.resolver.expression(&self.tokens.expression()?, true),
            Operand::Property => self.resolver.property(&self.tokens.property()?),
            Operand::Name => self.name(),
        }
    }

    fn operands(&mut self, operand: Operand) -> Result<Vec<Construct<'static>>> {
        let mut all = vec![self.operand(operand)?];
        while self.tokens.accept(&Token::Sign(','))? {
            all.push(self.operand(operand)?);
        }
        Ok(all)
    }

    fn name(&mut self) -> Built {
        self.resolver.name(&self.tokens.atom()?)
    }

    fn value(&mut self) -> Built {
        self.resolver.value(&self.tokens.atom()?)
    }

    fn annotations(&mut self) -> Result<Vec<Construct<'static>>> {
        Ok(self.located_annotations()?.into_iter().map(|annotation| annotation.0).collect())
    }

    /// The annotations that stand next, if any, each with its offset.
    fn located_annotations(&mut self) -> Result<Vec<(Construct<'static>, usize)>> {
        let mut all = Vec::new();
        self.tokens.enter()?;
        while self.tokens.keyword("Annotations:")?
            || (!all.is_empty() && self.tokens.accept(&Token::Sign(','))?)
        {
            let nested = self.annotations()?;
            let offset = self.tokens.offset;
            let annotation = Construct::call("Annotation", [self.name()?, self.value()?]);
            all.push((annotation.annotated(&nested), offset));
        }
        self.tokens.leave();
        Ok(all)
    }

    fn add(&mut self, axiom: Construct, offset: usize) -> Result<()> {
        self.resolver.scope.add(axiom, offset)
    }
}
