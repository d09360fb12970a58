//! The lines of a file of expectations.

use crate::kb::{Comparison, Implication, Logic};
use crate::ontology::{Expression, ExpressionError, Ontology};
use crate::reasoner::{Bounds, Question};
use crate::solver::tolerance::PRECISION;
use std::fmt;
use std::ops::Range;

const VERSION: &str = "1";
const SIGNS: [(&str, Comparison); 7] = [
    (">=", Comparison::AtLeast),
    ("≥", Comparison::AtLeast),
    ("<=", Comparison::AtMost),
    ("≤", Comparison::AtMost),
    (">", Comparison::Greater),
    ("<", Comparison::Less),
    ("=", Comparison::Equal),
];
const IMPLICATIONS: [Implication; 4] = [
    Implication::Inclusion,
    Implication::KleeneDienes,
    Implication::Lukasiewicz,
    Implication::Goedel,
];

/// What a line says.
pub(super) enum Line {
    Version,
    /// The logic of the lines that follow.
    Logic(Logic),
    Expectation(Question, ExpectedDegree),
}

/// What is expected of a degree.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct ExpectedDegree {
    comparison: Comparison,
    degree: f64,
    /// How far from an exact degree is near enough.
    margin: f64,
}

impl ExpectedDegree {
    const fn exactly(degree: f64) -> Self {
        Self { comparison: Comparison::Equal, degree, margin: 0.0 }
    }

    /// The least and the greatest degree that meet it.
    pub fn interval(self) -> (f64, f64) {
        let (low, high) = (self.degree - PRECISION, self.degree + PRECISION);
        match self.comparison {
            Comparison::Less => (0.0, low),
            Comparison::AtMost => (0.0, high),
            Comparison::Equal => (low - self.margin, high + self.margin),
            Comparison::AtLeast => (low, 1.0),
            Comparison::Greater => (high, 1.0),
        }
    }

    /// Whether a degree within these bounds meets it; `None` if some do and some do not.
    pub fn is_met_by(self, bounds: Bounds) -> Option<bool> {
        let (least, greatest) = self.interval();
        if least <= bounds.lower && bounds.upper <= greatest {
            Some(true)
        } else if bounds.upper < least || greatest < bounds.lower {
            Some(false)
        } else {
            None
        }
    }
}

impl fmt::Display for ExpectedDegree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = match self.comparison {
            Comparison::Less => "less than",
            Comparison::AtMost => "at most",
            Comparison::Equal if self.margin > 0.0 => {
                return write!(f, "{} ± {}", self.degree, self.margin);
            }
            Comparison::Equal => "exactly",
            Comparison::AtLeast => "at least",
            Comparison::Greater => "more than",
        };
        write!(f, "{words} {}", self.degree)
    }
}

/// A line without its comment, cut at the spaces that stand outside quotes and brackets.
pub(super) struct Words<'a> {
    line: &'a str,
    words: Vec<Range<usize>>,
}

impl<'a> Words<'a> {
    pub fn new(line: &'a str) -> Self {
        let mut words: Vec<Range<usize>> = Vec::new();
        let (mut depth, mut quote, mut previous, mut is_escaped) = (0usize, None, ' ', false);
        for (at, c) in line.char_indices() {
            let is_between = previous.is_whitespace() && quote.is_none();
            let is_outside = quote.is_none() && depth == 0;
            match (quote, c) {
                (Some(mark), _) if c == mark && !is_escaped => quote = None,
                (Some(_), _) => {}
                (None, '#') if is_between => break,
                // An apostrophe within a name opens nothing.
                (None, '\'' | '"') if !previous.is_alphanumeric() => quote = Some(c),
                (None, '(' | '[' | '{') => depth += 1,
                (None, ')' | ']' | '}') => depth = depth.saturating_sub(1),
                _ => {}
            }
            (previous, is_escaped) = (c, c == '\\' && !is_escaped);
            match words.last_mut() {
                _ if is_outside && c.is_whitespace() => {}
                Some(word) if word.end == at => word.end += c.len_utf8(),
                _ => words.push(at..at + c.len_utf8()),
            }
        }
        Self { line, words }
    }

    /// All the words, as they were written.
    pub fn text(&self) -> &'a str {
        self.span(0..self.words.len())
    }

    fn span(&self, words: Range<usize>) -> &'a str {
        let words = &self.words[words];
        words
            .first()
            .zip(words.last())
            .map_or("", |(first, last)| &self.line[first.start..last.end])
    }

    fn all(&self) -> Vec<&'a str> {
        self.words.iter().map(|word| &self.line[word.clone()]).collect()
    }

    /// Whether the line says that the rest of the file is in another version of the format.
    pub fn is_other_version(&self) -> bool {
        matches!(self.all()[..], [key, version] if is(key, "Version") && version != VERSION)
    }

    pub fn parse(&self, ontology: &Ontology) -> Result<Line, String> {
        let words = self.all();
        match words[..] {
            _ if self.is_other_version() => {
                Err(format!("this fzowl reads version {VERSION} of expectations only"))
            }
            [key, _] if is(key, "Version") => Ok(Line::Version),
            [key, name] if is(key, "Logic") => {
                let unknown = || format!("`{name}` is not {}", Logic::choices());
                Logic::named(name).map(Line::Logic).ok_or_else(unknown)
            }
            _ => {
                let (length, expected) = expected_degree(&words)?;
                let question = self.question(ontology, &words[..length], expected.is_none());
                let question = question.map_err(|error| error.to_string())?;
                Ok(Line::Expectation(question, expected.unwrap_or(ExpectedDegree::exactly(1.0))))
            }
        }
    }

    /// With no degree, a subsumption is a full inclusion, as in the hierarchy.
    fn question(
        &self,
        ontology: &Ontology,
        words: &[&str],
        is_bare: bool,
    ) -> Result<Question, Box<dyn std::error::Error>> {
        let concept = |from| ontology.parse_concept(self.span(from..words.len()));
        if let Some(middle) = words.iter().position(|word| is(word, "SubClassOf")) {
            let named = |name: &str| {
                IMPLICATIONS.into_iter().find(|it| it.name().eq_ignore_ascii_case(name))
            };
            let (end, by) = match words[middle + 1..] {
                [_, .., "by", name]
                    if named(name).is_none()
                        && let Ok(quantifier) = ontology.parse_data_range(name) =>
                {
                    let sub = ontology.parse_concept(self.span(0..middle))?;
                    let sup = ontology.parse_concept(self.span(middle + 1..words.len() - 2))?;
                    return Ok(Question::Quantified(quantifier, sub, sup));
                }
                [_, .., "by", name] => {
                    let unknown = || {
                        format!(
                            "`{name}` is not {}, nor a quantifier",
                            IMPLICATIONS.map(Implication::name).join(" or ")
                        )
                    };
                    (words.len() - 2, Some(named(name).ok_or_else(unknown)?))
                }
                _ => (words.len(), is_bare.then_some(Implication::Inclusion)),
            };
            return Ok(subsumption(
                ontology,
                [self.span(0..middle), self.span(middle + 1..end)],
                by,
            )?);
        }
        Ok(match *words {
            [key, _, ..] if is(key, "Satisfiable") => Question::Element(concept(1)?),
            [a, key, _, ..] if is(key, "Type") => {
                Question::Instance(ontology.individual(a)?, concept(2)?)
            }
            [a, property, b] => {
                let (a, role) = (ontology.individual(a)?, ontology.property(property)?.into());
                Question::Related(a, role, ontology.individual(b)?)
            }
            _ => {
                return Err("this is no expectation: it has neither `Type` nor `SubClassOf`".into());
            }
        })
    }
}

fn subsumption(
    ontology: &Ontology,
    [sub, sup]: [&str; 2],
    by: Option<Implication>,
) -> Result<Question, ExpressionError> {
    Ok(match ontology.parse_expression(sub)? {
        Expression::Concept(sub) => Question::Subsumption(sub, ontology.parse_concept(sup)?, by),
        Expression::DataRange(sub) => {
            Question::DataSubsumption(sub, ontology.parse_data_range(sup)?, by)
        }
    })
}

/// Whether a word is the keyword, with or without a colon.
fn is(word: &str, keyword: &str) -> bool {
    word.strip_suffix(':').unwrap_or(word) == keyword
}

/// How many words make the question, and the degree that the others expect.
fn expected_degree(words: &[&str]) -> Result<(usize, Option<ExpectedDegree>), String> {
    if let [question @ .., "does", "not", "follow"] = words {
        return Ok((question.len(), Some(ExpectedDegree::exactly(0.0))));
    }
    // An IRI in angle brackets begins like a sign.
    let is_iri = |word: &str| word.starts_with('<') && word.ends_with('>');
    let sign = |word: &str| SIGNS.into_iter().find(|it| word.starts_with(it.0) && !is_iri(word));
    let found = words.iter().enumerate().find_map(|(at, word)| Some((at, sign(word)?)));
    let Some((at, (sign, comparison))) = found else { return Ok((words.len(), None)) };
    let numbers = words[at..].join(" ")[sign.len()..].replace("+-", "±");
    let number = |text: &str| {
        let degree = text.trim().parse().ok().filter(|it| (0.0..=1.0).contains(it));
        degree.ok_or_else(|| format!("`{}` is no degree: write a number from 0 to 1", text.trim()))
    };
    let (degree, margin) = match numbers.split_once('±') {
        Some((degree, margin)) if comparison == Comparison::Equal => (degree, number(margin)?),
        Some(_) => return Err("only `=` takes a margin".into()),
        None => (numbers.as_str(), 0.0),
    };
    Ok((at, Some(ExpectedDegree { comparison, degree: number(degree)?, margin })))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn expected_degree_of(text: &str) -> ExpectedDegree {
        expected_degree(&Words::new(text).all()).unwrap().1.unwrap()
    }

    #[test]
    fn quotes_brackets_and_iris_hold_a_word_together() {
        let words = Words::new("  'a # b' Type <urn:x#C> and (d'or some int[>= 3]) >=0.5 # why");
        let expected = ["'a # b'", "Type", "<urn:x#C>", "and", "(d'or some int[>= 3])", ">=0.5"];
        assert_eq!(words.all(), expected);
        assert_eq!(expected_degree(&expected).unwrap().0, 5);
    }

    #[test]
    fn a_bound_meets_only_what_it_proves() {
        let verdict = |text| expected_degree_of(text).is_met_by(Bounds { lower: 0.4, upper: 0.7 });
        for met in [">= 0.4", "> 0.3", "<= 0.7", "< 0.8", "= 0.55 +- 0.15"] {
            assert_eq!(verdict(met), Some(true), "{met}");
        }
        for undecided in ["> 0.4", "≥ 0.5", "< 0.7", "≤ 0.6", "= 0.4"] {
            assert_eq!(verdict(undecided), None, "{undecided}");
        }
        for failed in ["> 0.7", ">= 0.8", "< 0.4", "= 0.2 ± 0.1", "does not follow"] {
            assert_eq!(verdict(failed), Some(false), "{failed}");
        }
    }

    #[test]
    fn no_line_makes_the_parser_panic() {
        let text = "(instance a A) (related a a r)";
        let ontology = Ontology::from_bytes("", text, &Default::default()).unwrap();
        let pieces: Vec<_> = "a|A|r|Type|SubClassOf|Satisfiable:|Logic:|Version|by|goedel|>=|≤|<|=|±|+-|0.5|'|\"|\\|(|)|[|#|é|does not follow"
            .split('|')
            .collect();
        let (mut random, mut understood) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..50_000 {
            let mut line = String::new();
            for _ in 0..random.usize(1..7) {
                line += pieces[random.usize(..pieces.len())];
                line += if random.u8(..5) > 0 { " " } else { "" };
            }
            understood += usize::from(Words::new(&line).parse(&ontology).is_ok());
        }
        assert!(understood > 0);
    }
}
