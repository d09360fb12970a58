//! Linear expressions over features and variables, and the `constraints` statement.

use super::s_expression::{Arguments, Fault, Kind, Result, SExpression, lowercase, parse_number};
use super::state::Reader;
use crate::fuzzydl::keywords::{COMPARISONS, OPERATORS, meaning};
use crate::kb::{Axiom, Comparison, LinearExpression, Quantity, VariableKind};
use crate::solver::multiply_add;
use std::iter::Peekable;
use std::vec::IntoIter;

#[derive(Clone, Copy)]
enum Token<'a> {
    Operator(&'a str),
    Operand(&'a str),
    Group(SExpression<'a>),
}

impl<'a> Token<'a> {
    fn text(self) -> &'a str {
        match self {
            Self::Operator(text) | Self::Operand(text) => text,
            Self::Group(form) => form.text(),
        }
    }
}

/// Operators and operands in infix order.
pub(crate) struct Infix<'a> {
    tokens: Peekable<IntoIter<Token<'a>>>,
    /// The place to blame if the tokens run out.
    owner: &'a str,
    /// Whether the expression stands at an individual, where features have values.
    has_features: bool,
}

impl<'a> Infix<'a> {
    pub fn new(
        forms: impl IntoIterator<Item = SExpression<'a>>,
        owner: &'a str,
        has_features: bool,
    ) -> Result<'a, Self> {
        let mut tokens = Vec::new();
        for form in forms {
            match form.kind() {
                Kind::Word => split_word(form.text(), &mut tokens),
                Kind::String => tokens.push(Token::Operand(form.text())),
                Kind::List => tokens.push(Token::Group(form)),
                Kind::Set | Kind::Threshold => return Err(form.is_not("a number or a name")),
            }
        }
        Ok(Self { tokens: tokens.into_iter().peekable(), owner, has_features })
    }

    fn eat(&mut self, operator: &str) -> bool {
        self.tokens.next_if(|token| matches!(token, Token::Operator(x) if *x == operator)).is_some()
    }

    pub fn comparison(&mut self) -> Result<'a, Comparison> {
        let at = self.tokens.next().map_or(self.owner, Token::text);
        meaning(&COMPARISONS, at).ok_or_else(|| Fault::new(at, "expected `<=`, `=` or `>=`"))
    }

    fn end(&mut self) -> Result<'a, ()> {
        self.tokens.next().map(Token::text).map_or(Ok(()), |extra| {
            Err(Fault::new(extra, format!("expected the end of the expression, found `{extra}`")))
        })
    }
}

/// Splits a word such as `2*x+y<=1`.
fn split_word<'a>(mut word: &'a str, tokens: &mut Vec<Token<'a>>) {
    while !word.is_empty() {
        let (length, token): (_, fn(_) -> _) = if word.starts_with("<=") || word.starts_with(">=") {
            (2, Token::Operator)
        } else if word.starts_with(OPERATORS) || word.starts_with('-') {
            (1, Token::Operator)
        } else {
            let mut ends = word.match_indices(OPERATORS).map(|(at, _)| at).chain([word.len()]);
            let first = ends.next().unwrap_or(word.len());
            // The sign of an exponent, as in `1e+3`, is no operator.
            let number = ends.next().filter(|&second| parse_number(&word[..second]).is_some());
            (number.unwrap_or(first), Token::Operand)
        };
        tokens.push(token(&word[..length]));
        word = &word[length..];
    }
}

/// Adds `factor · addend` to `sum`.
pub(crate) fn add(sum: &mut LinearExpression, factor: f64, addend: LinearExpression) {
    sum.constant = multiply_add(factor, addend.constant, sum.constant);
    sum.terms.extend(
        addend.terms.into_iter().map(|(weight, of)| (multiply_add(factor, weight, 0.0), of)),
    );
}

pub(crate) fn single(quantity: Quantity) -> LinearExpression {
    LinearExpression { terms: vec![(1.0, quantity)], constant: 0.0 }
}

impl<'a> Reader<'a> {
    /// Takes all that is left of the tokens.
    pub fn expression(&mut self, mut infix: Infix<'a>) -> Result<'a, LinearExpression> {
        let sum = self.sum(&mut infix)?;
        infix.end().map(|()| sum)
    }

    fn sum(&mut self, infix: &mut Infix<'a>) -> Result<'a, LinearExpression> {
        let mut sum = self.product(infix)?;
        loop {
            let sign = match () {
                () if infix.eat("+") => 1.0,
                () if infix.eat("-") => -1.0,
                () => break,
            };
            add(&mut sum, sign, self.product(infix)?);
        }
        if sum.terms.iter().map(|term| term.0).chain([sum.constant]).all(f64::is_finite) {
            Ok(sum)
        } else {
            Err(Fault::new(infix.owner, "a number in this expression is too large"))
        }
    }

    /// The `*` between a number and a name may be left out.
    fn product(&mut self, infix: &mut Infix<'a>) -> Result<'a, LinearExpression> {
        let mut product = self.factor(infix)?;
        while infix.eat("*")
            || (product.terms.is_empty()
                && matches!(infix.tokens.peek(), Some(Token::Operand(_) | Token::Group(_))))
        {
            let factor = self.factor(infix)?;
            let (number, other) =
                if factor.terms.is_empty() { (factor, product) } else { (product, factor) };
            if !number.terms.is_empty() {
                return Err(Fault::new(infix.owner, "this product of two unknowns is not linear"));
            }
            product = LinearExpression::default();
            add(&mut product, number.constant, other);
        }
        Ok(product)
    }

    fn factor(&mut self, infix: &mut Infix<'a>) -> Result<'a, LinearExpression> {
        let mut sign = 1.0;
        let factor = loop {
            match infix.tokens.next() {
                Some(Token::Operator("-")) => sign = -sign,
                Some(Token::Operator("+")) => {}
                Some(Token::Operand(word)) => break self.operand(word, infix.has_features)?,
                Some(Token::Group(form)) => break self.group(form, infix.has_features)?,
                other => {
                    let at = other.map_or(infix.owner, Token::text);
                    return Err(Fault::new(at, "a number or a name is missing in this expression"));
                }
            }
        };
        let mut signed = LinearExpression::default();
        add(&mut signed, sign, factor);
        Ok(signed)
    }

    /// `(a + b)`, or `(+ a b)` with the operator first.
    fn group(&mut self, form: SExpression<'a>, has_features: bool) -> Result<'a, LinearExpression> {
        let mut forms: Vec<_> = form.items().collect();
        let is_operator = |form: &SExpression| matches!(form.word(), Some("+" | "-" | "*"));
        if forms.len() > 2 && is_operator(&forms[0]) && !forms[1..].iter().any(is_operator) {
            let operator = forms[0];
            forms = forms[1..].iter().flat_map(|&operand| [operator, operand]).skip(1).collect();
        }
        self.expression(Infix::new(forms, form.text(), has_features)?)
    }

    fn operand(&mut self, word: &'a str, has_features: bool) -> Result<'a, LinearExpression> {
        if has_features && self.survey.is_feature(word) {
            Ok(single(Quantity::Feature(self.crisp_feature(word))))
        } else if let Some(constant) = self.constant(word) {
            Ok(LinearExpression { terms: Vec::new(), constant })
        } else if word.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && !(has_features && self.survey.datatypes.contains(word))
        {
            Ok(single(Quantity::Variable(self.variable(word))))
        } else {
            Err(Fault::new(word, format!("expected a number or a variable, found `{word:.60}`")))
        }
    }

    pub fn constraints(&mut self, arguments: &mut Arguments<'a>) -> Result<'a, ()> {
        if arguments.rest.clone().any(|form| form.kind() == Kind::Word) {
            return self.constraint(Infix::new(arguments.rest.by_ref(), arguments.owner, false)?);
        }
        arguments.rest.try_for_each(|form| self.constraint_statement(form))
    }

    /// An inequality, or the kind of some variables.
    pub fn constraint_statement(&mut self, form: SExpression<'a>) -> Result<'a, ()> {
        self.move_to(form.text());
        let items = form.arguments("a constraint")?;
        let kind = form.call().and_then(|(head, names)| match &*lowercase(head) {
            "binary" => Some((VariableKind::Binary, names)),
            "free" => Some((VariableKind::Free, names)),
            _ => None,
        });
        let Some((kind, mut names)) = kind else {
            return self.constraint(Infix::new(items.rest, items.owner, false)?);
        };
        for name in names.names("a variable")? {
            let variable = self.variable(name);
            self.kb.declare_variable(variable, kind);
        }
        Ok(())
    }

    fn constraint(&mut self, mut infix: Infix<'a>) -> Result<'a, ()> {
        let mut difference = self.sum(&mut infix)?;
        let comparison = infix.comparison()?;
        add(&mut difference, -1.0, self.expression(infix)?);
        self.state(Axiom::Constraint(difference, comparison));
        Ok(())
    }
}
