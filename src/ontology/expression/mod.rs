//! Manchester expressions over an ontology's names.

mod ranges;

use super::functions::{Function, is_ranked};
use super::restrictions::Restriction;
use super::{NameError, Ontology};
use crate::diagnostic::excerpt;
use crate::kb::{
    Axiom, Concept, Connective, DataRange, Entity, EntityId, PropertyId, Role, ValueSpace,
};
use crate::limits::stack;
use crate::owl::manchester::grammar::{Atom, Expr, Notation, Property, Quantifier};
use crate::owl::structure::tokens::{Dialect, Fault, Token, Tokens};
use crate::owl::{EntityKind, iri, xsd};

/// What an expression denotes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Expression {
    /// A class expression.
    Concept(Concept),
    /// A data range.
    DataRange(DataRange),
}

/// Why an expression could not be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExpressionError {
    /// It breaks the rules of the syntax.
    #[error("{message}, at column {column} of the expression")]
    Syntax {
        /// In characters, counted from 1.
        column: usize,
        /// What is wrong there.
        message: String,
    },
    /// One of its names is unknown or ambiguous.
    #[error(transparent)]
    Name(#[from] NameError),
}

type Result<T> = std::result::Result<T, ExpressionError>;

impl Ontology {
    /// Reads a class expression in Manchester syntax. A name with spaces or brackets stands in
    /// single quotes, and a modifier is applied as in `very(High)`.
    ///
    /// ```
    /// # let cars = fzowl::Ontology::from_path("ontologies/cars.ttl", &Default::default())?;
    /// let fast = cars.parse_concept("Car and speed some very(High)")?;
    /// assert_eq!(cars.render_concept(&fast), "Car and (speed some very(High))");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parse_concept(&self, text: &str) -> Result<Concept> {
        let reader = Reader { ontology: self, text };
        stack::nested(|| reader.concept(&reader.parse()?))
    }

    /// Reads a data range, such as `xsd:integer[<= 18]` or `not High`.
    pub fn parse_data_range(&self, text: &str) -> Result<DataRange> {
        let reader = Reader { ontology: self, text };
        stack::nested(|| reader.range(&reader.parse()?))
    }

    /// Reads a class expression or a data range, whichever its names make it.
    pub fn parse_expression(&self, text: &str) -> Result<Expression> {
        let reader = Reader { ontology: self, text };
        stack::nested(|| {
            let expression = reader.parse()?;
            if reader.is_data(&expression) {
                return reader.range(&expression).map(Expression::DataRange);
            }
            reader.concept(&expression).map(Expression::Concept)
        })
    }
}

struct Reader<'a> {
    ontology: &'a Ontology,
    text: &'a str,
}

impl<'a> Reader<'a> {
    fn parse(&self) -> Result<Expr<'a>> {
        let text = self.text.trim();
        // A lone name needs no quotes, whatever it holds.
        if self.ontology.entity(text, &[EntityKind::Class, EntityKind::Datatype]).is_ok() {
            return Ok(Expr::Atom(Atom {
                text: text.into(),
                notation: Notation::Quoted,
                language: "",
                datatype: None,
                offset: 0,
            }));
        }
        let parsed = Tokens::new(self.text, Dialect::Query).and_then(|mut tokens| {
            let expression = tokens.expression()?;
            if tokens.next == Token::End {
                Ok(expression)
            } else {
                tokens.unexpected("`and`, `or` or the end")
            }
        });
        parsed.map_err(|Fault(offset, cause)| self.error(offset, cause.to_string()))
    }

    fn error(&self, offset: usize, message: impl Into<String>) -> ExpressionError {
        ExpressionError::Syntax {
            column: self.text[..offset].chars().count() + 1,
            message: message.into(),
        }
    }

    fn unexpected<T>(&self, expression: &Expr, expected: &str) -> Result<T> {
        Err(self.error(expression.offset(), format!("expected {expected}")))
    }

    fn id<I: EntityId>(&self, name: &Atom, kind: EntityKind) -> Result<I> {
        Ok(self.ontology.id(&name.text, kind)?)
    }

    /// The IRI that a name has if it is that of something built in.
    fn standard(&self, name: &Atom, namespace: &str) -> String {
        let namespace = if iri::is_absolute(&name.text) { "" } else { namespace };
        self.ontology.expand(&name.text).unwrap_or_else(|| [namespace, &name.text].concat())
    }

    fn is_data(&self, expression: &Expr) -> bool {
        match expression {
            Expr::Atom(name) => {
                match self.ontology.entity(&name.text, &[EntityKind::Class, EntityKind::Datatype]) {
                    Ok(entity) => matches!(entity, Entity::Datatype(_)),
                    Err(_) => xsd::is_builtin(&self.standard(name, iri::XSD)),
                }
            }
            Expr::Not(inner) => self.is_data(inner),
            Expr::And(parts) | Expr::Or(parts) => parts.iter().any(|part| self.is_data(part)),
            Expr::Call(name, parts) => {
                self.shape(name, parts).is_ok()
                    || matches!(&parts[..], [only] if self.is_data(only))
            }
            Expr::OneOf(members) => members
                .iter()
                .any(|it| it.is_literal() && self.ontology.individual(&it.text).is_err()),
            Expr::Restricted(..) => true,
            _ => false,
        }
    }

    fn concepts(&self, expressions: &[Expr]) -> Result<Vec<Concept>> {
        expressions.iter().map(|expression| self.concept(expression)).collect()
    }

    fn concept(&self, expression: &Expr) -> Result<Concept> {
        Ok(match expression {
            Expr::Atom(name) => self.class(name)?,
            Expr::Not(inner) => !self.concept(inner)?,
            Expr::And(parts) => Concept::and(self.concepts(parts)?),
            Expr::Or(parts) => Concept::or(self.concepts(parts)?),
            Expr::OneOf(members) => {
                let nominal = |it| self.id(it, EntityKind::Individual).map(Concept::Nominal);
                let mut nominals = members.iter().map(nominal).collect::<Result<Vec<_>>>()?;
                if nominals.len() == 1 {
                    nominals.remove(0)
                } else {
                    Concept::Or(Connective::Goedel, nominals)
                }
            }
            Expr::HasSelf(property) => Concept::HasSelf(self.role(property)?),
            Expr::HasValue(property, value) => match self.property(property, value.is_literal())? {
                Entity::DataProperty(data) => Concept::data_some(data, self.single(value)?),
                _ => Concept::value(self.role(property)?, self.id(value, EntityKind::Individual)?),
            },
            Expr::Quantified(property, quantifier, filler) => {
                self.quantified(property, *quantifier, filler.as_deref())?
            }
            Expr::Call(name, arguments) => self.call(name, arguments)?,
            Expr::Inverse(_) => return self.unexpected(expression, "a class, not a property"),
            Expr::Restricted(..) => {
                return self.unexpected(expression, "a class, not a data range");
            }
        })
    }

    fn class(&self, name: &Atom) -> Result<Concept> {
        let error = match self.ontology.class(&name.text) {
            Ok(class) => return Ok(class.into()),
            Err(error) => error,
        };
        match (&*self.standard(name, iri::OWL), &*name.text) {
            (iri::THING, _) | (_, "*top*") => Ok(Concept::Top),
            (iri::NOTHING, _) | (_, "*bottom*") => Ok(Concept::Bottom),
            _ if name.bare_literal().is_some() => {
                self.degree(&Expr::Atom(name.clone())).map(Concept::Constant)
            }
            _ => Err(error.into()),
        }
    }

    fn degree(&self, expression: &Expr) -> Result<f64> {
        let degree = number(expression).filter(|degree| (0.0..=1.0).contains(degree));
        degree.map_or_else(|| self.unexpected(expression, "a number from 0 to 1"), Ok)
    }

    fn role(&self, property: &Property) -> Result<Role> {
        Ok(Role {
            property: self.id(&property.name, EntityKind::Property)?,
            inverted: property.inverted,
        })
    }

    /// The object or data property, which may share their IRI.
    fn property(&self, property: &Property, prefers_data: bool) -> Result<Entity> {
        let kinds = match (property.inverted, prefers_data) {
            (true, _) => &[EntityKind::Property][..],
            (false, true) => &[EntityKind::DataProperty, EntityKind::Property],
            (false, false) => &[EntityKind::Property, EntityKind::DataProperty],
        };
        Ok(self.ontology.entity(&property.name.text, kinds)?)
    }

    fn quantified(
        &self,
        property: &Property,
        quantifier: Quantifier,
        filler: Option<&Expr>,
    ) -> Result<Concept> {
        let (restriction, functionality) = match self
            .property(property, filler.is_some_and(|it| self.is_data(it)))?
        {
            Entity::DataProperty(data) => {
                let range =
                    filler.map_or(Ok(DataRange::Space(ValueSpace::Any)), |it| self.range(it))?;
                (Restriction::Data(data, range), Axiom::DataFunctional(data))
            }
            _ => {
                let (role, filler) =
                    (self.role(property)?, filler.map_or(Ok(Concept::Top), |it| self.concept(it))?);
                (Restriction::Object(role, filler), Axiom::Functional(role))
            }
        };
        let counts = !matches!(quantifier, Quantifier::Some | Quantifier::Only);
        let is_functional =
            counts && self.ontology.kb.statements().iter().any(|it| it.axiom == functionality);
        Ok(restriction.quantified(quantifier, is_functional))
    }

    fn call(&self, name: &Atom, arguments: &[Expr]) -> Result<Concept> {
        let modifier = self.id(name, EntityKind::Modifier);
        let boxed = |expression| self.concept(expression).map(Box::new);
        Ok(match (Function::named(&name.text), arguments) {
            (_, [weight, operand]) if name.text == "*" => {
                Concept::Weighted(self.degree(weight)?, boxed(operand)?)
            }
            (_, [Expr::Atom(property), Expr::Atom(value)])
                if let Some(comparison) = ranges::comparison(&name.text) =>
            {
                self.compared(property, comparison, value)?
            }
            (function, [operand]) if modifier.is_ok() || function.is_none() => {
                Concept::Modified(modifier?, boxed(operand)?)
            }
            (Some(Function::And(connective)), _) => {
                Concept::And(connective, self.concepts(arguments)?)
            }
            (Some(Function::Or(connective)), _) => {
                Concept::Or(connective, self.concepts(arguments)?)
            }
            (Some(Function::Implies(implication)), [first, second]) => {
                Concept::Implies(implication, boxed(first)?, boxed(second)?)
            }
            (Some(Function::Threshold(comparison)), [level, operand]) => {
                Concept::Threshold(comparison, boxed(level)?, boxed(operand)?)
            }
            (Some(Function::Aggregate(aggregation)), _) if !is_ranked(aggregation) => {
                let weighted = |argument| {
                    let Concept::Weighted(weight, operand) = self.concept(argument)? else {
                        return self
                            .unexpected(argument, "a weighted operand, such as `0.5 * Tall`");
                    };
                    Ok((weight, *operand))
                };
                Concept::Aggregate(
                    aggregation,
                    arguments.iter().map(weighted).collect::<Result<_>>()?,
                )
            }
            (Some(Function::Aggregate(aggregation)), _) if arguments.len().is_multiple_of(2) => {
                let (weights, operands) = arguments.split_at(arguments.len() / 2);
                let weighted =
                    |(weight, operand)| Ok((self.degree(weight)?, self.concept(operand)?));
                Concept::Aggregate(
                    aggregation,
                    weights.iter().zip(operands).map(weighted).collect::<Result<_>>()?,
                )
            }
            (
                Some(Function::SigmaCount),
                [
                    Expr::Quantified(property, Quantifier::Some, Some(filler)),
                    Expr::OneOf(members),
                    quantifier,
                ],
            ) => {
                let members = members
                    .iter()
                    .map(|it| self.id(it, EntityKind::Individual))
                    .collect::<Result<_>>()?;
                Concept::SigmaCount(
                    self.role(property)?,
                    boxed(filler)?,
                    members,
                    self.range(quantifier)?.into(),
                )
            }
            (Some(Function::Quantified), [quantifier, property, filler]) => {
                let role = match property {
                    Expr::Atom(name) => self.id::<PropertyId>(name, EntityKind::Property)?.into(),
                    Expr::Inverse(property) => self.role(property)?,
                    _ => return self.unexpected(property, "an object property"),
                };
                Concept::Quantified(self.range(quantifier)?.into(), role, boxed(filler)?)
            }
            _ => {
                return Err(self.error(
                    name.offset,
                    format!("`{}` does not take these arguments", excerpt(&name.text)),
                ));
            }
        })
    }
}

fn number(expression: &Expr) -> Option<f64> {
    let Expr::Atom(atom) = expression else { return None };
    atom.bare_literal()?.0.parse().ok()
}
