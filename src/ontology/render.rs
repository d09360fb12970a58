//! Concepts, data ranges and axioms in Manchester syntax, with short names.

use super::Ontology;
use super::functions::{Function, is_ranked};
use crate::kb::{
    Axiom, Comparison, Concept, Connective, DataRange, Entity, IndividualId, LinearExpression,
    Literal, MembershipFunction, Quantity, Role, Value, ValueSpace,
};
use crate::owl::manchester::grammar::RESERVED;
use crate::owl::structure::tokens::is_word;
use crate::owl::{iri, xsd};

/// A rendered expression, and whether it needs brackets as an operand.
struct Phrase(String, bool);

impl Phrase {
    fn closed(text: impl Into<String>) -> Self {
        Self(text.into(), false)
    }

    fn open(text: String) -> Self {
        Self(text, true)
    }

    fn operand(self) -> String {
        if self.1 { format!("({})", self.0) } else { self.0 }
    }

    fn call(name: &str, arguments: impl IntoIterator<Item = String>) -> Self {
        Self::closed(format!("{name}({})", join(arguments, ", ")))
    }

    fn joined(mut parts: Vec<Self>, word: &str, neutral: &str) -> Self {
        match parts.len() {
            0 => Self::closed(neutral),
            1 => parts.remove(0),
            _ => Self::open(join(parts.into_iter().map(Self::operand), word)),
        }
    }
}

fn join(parts: impl IntoIterator<Item = String>, separator: &str) -> String {
    parts.into_iter().collect::<Vec<_>>().join(separator)
}

fn quote(text: &str, mark: char) -> String {
    format!("{mark}{}{mark}", text.replace('\\', "\\\\").replace(mark, &format!("\\{mark}")))
}

fn sign(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Less => "<",
        Comparison::AtMost => "<=",
        Comparison::Equal => "=",
        Comparison::AtLeast => ">=",
        Comparison::Greater => ">",
    }
}

impl Ontology {
    /// A concept in Manchester syntax, as [`parse_concept`](Self::parse_concept) reads it.
    pub fn render_concept(&self, concept: &Concept) -> String {
        self.concept_phrase(concept).0
    }

    /// A data range in Manchester syntax.
    pub fn render_data_range(&self, range: &DataRange) -> String {
        self.range_phrase(range).0
    }

    /// A role in Manchester syntax.
    pub fn render_role(&self, role: Role) -> String {
        let name = self.word(role.property);
        if role.inverted { format!("inverse {name}") } else { name }
    }

    /// A literal in Manchester syntax.
    pub fn render_literal(&self, literal: &Literal) -> String {
        match &literal.value {
            Value::Number(number) => number.to_string(),
            Value::Boolean(truth) => truth.to_string(),
            Value::String(text) => quote(text, '"'),
            Value::DateTime(seconds) => format!("\"{}\"^^xsd:dateTime", xsd::instant(*seconds)),
            Value::Date(days) => {
                let instant = xsd::instant(days * xsd::DAY);
                format!("\"{}\"^^xsd:date", instant.split('T').next().unwrap_or_default())
            }
            Value::Other(other) if other.0.starts_with('@') => quote(&other.1, '"') + &other.0,
            Value::Other(other) => format!("{}^^{}", quote(&other.1, '"'), datatype_name(&other.0)),
        }
    }

    /// An axiom in Manchester syntax, without its degree.
    pub fn render_axiom(&self, axiom: &Axiom) -> String {
        let (concept, role) = (|it| self.render_concept(it), |it: &Role| self.render_role(*it));
        let individuals = |all: &[IndividualId]| all.iter().map(|&it| self.word(it)).collect();
        let (subject, keyword, object) = match axiom {
            Axiom::Inclusion(sub, sup, None) => (concept(sub), "SubClassOf", concept(sup)),
            Axiom::Inclusion(sub, sup, Some(implication)) => (
                concept(sub),
                "SubClassOf",
                format!("{} (implication: {})", concept(sup), implication.name()),
            ),
            Axiom::Equivalence(all) => {
                return among(
                    all.iter().map(concept).collect(),
                    "EquivalentTo",
                    "EquivalentClasses",
                );
            }
            Axiom::Disjoint(all) => {
                return among(all.iter().map(concept).collect(), "DisjointWith", "DisjointClasses");
            }
            Axiom::Same(all) => return among(individuals(all), "SameAs", "SameIndividual"),
            Axiom::Different(all) => {
                return among(individuals(all), "DifferentFrom", "DifferentIndividuals");
            }
            Axiom::Instance(a, class) => (self.word(*a), "Type", concept(class)),
            Axiom::Related(a, link, b) => (self.word(*a), &*role(link), self.word(*b)),
            Axiom::HasValue(a, property, value) => {
                (self.word(*a), &*self.word(*property), self.render_literal(value))
            }
            Axiom::RoleInclusion(sub, sup) => (role(sub), "SubPropertyOf", role(sup)),
            Axiom::RoleEquivalence(roles) => match roles[..] {
                [first, second] if first == second.inverse() => {
                    return format!("Symmetric: {}", self.word(first.property));
                }
                [first, second] if second.inverted => {
                    (role(&first), "InverseOf", self.word(second.property))
                }
                _ => {
                    return among(
                        roles.iter().map(role).collect(),
                        "EquivalentTo",
                        "EquivalentProperties",
                    );
                }
            },
            Axiom::Domain(property, class) => (role(property), "Domain", concept(class)),
            Axiom::Range(property, class) => (role(property), "Range", concept(class)),
            Axiom::ModifiedRole(property, modifier, base) => (
                self.word(*property),
                "EquivalentTo",
                Phrase::call(&self.word(*modifier), [self.word(*base)]).0,
            ),
            Axiom::DataInclusion(sub, sup) => (self.word(*sub), "SubPropertyOf", self.word(*sup)),
            Axiom::DataDomain(property, class) => (self.word(*property), "Domain", concept(class)),
            Axiom::DataRange(property, range) => {
                (self.word(*property), "Range", self.render_data_range(range))
            }
            Axiom::Functional(it) if it.inverted => {
                return format!("InverseFunctional: {}", self.word(it.property));
            }
            Axiom::Functional(it) => return format!("Functional: {}", role(it)),
            Axiom::DataFunctional(it) => return format!("Functional: {}", self.word(*it)),
            Axiom::Transitive(it) => return format!("Transitive: {}", self.word(*it)),
            Axiom::Reflexive(it) => return format!("Reflexive: {}", self.word(*it)),
            Axiom::CrispClass(it) => return format!("Crisp: {}", self.word(*it)),
            Axiom::CrispRole(it) => return format!("Crisp: {}", self.word(*it)),
            Axiom::CrispDataProperty(it) => return format!("Crisp: {}", self.word(*it)),
            Axiom::Constraint(sum, comparison) => {
                return format!("Constraint: {}", self.inequality(sum, *comparison));
            }
            Axiom::Unsupported(text, _) => return format!("Unsupported: {text}"),
        };
        format!("{subject} {keyword} {object}")
    }

    /// The short name of an entity, in quotes unless it is one word.
    fn word(&self, entity: impl Into<Entity>) -> String {
        let name = self.short_name(entity);
        let is_plain = is_word(&name) && name != "*" && !RESERVED.contains(&&*name);
        if is_plain { name.into_owned() } else { quote(&name, '\'') }
    }

    fn concept_phrase(&self, concept: &Concept) -> Phrase {
        let (whole, operand) =
            (|it| self.render_concept(it), |it| self.concept_phrase(it).operand());
        let phrases = |parts: &[Concept]| parts.iter().map(|it| self.concept_phrase(it)).collect();
        let restriction = |property: String, word, filler: String| {
            Phrase::open(format!("{property} {word} {filler}"))
        };
        let weighted = |weight: f64, it| format!("{weight} * {}", operand(it));
        match concept {
            Concept::Top => Phrase::closed("owl:Thing"),
            Concept::Bottom => Phrase::closed("owl:Nothing"),
            Concept::Constant(degree) => Phrase::closed(degree.to_string()),
            Concept::Class(class) => Phrase::closed(self.word(*class)),
            Concept::Variable(variable) => Phrase::closed(self.word(*variable)),
            Concept::Nominal(individual) => {
                Phrase::closed(format!("{{{}}}", self.word(*individual)))
            }
            Concept::Not(inner) => Phrase::open(format!("not {}", operand(inner))),
            Concept::And(Connective::Logic, parts) => {
                Phrase::joined(phrases(parts), " and ", "owl:Thing")
            }
            Concept::Or(Connective::Logic, parts) => {
                Phrase::joined(phrases(parts), " or ", "owl:Nothing")
            }
            Concept::And(_, parts) if parts.is_empty() => self.concept_phrase(&Concept::Top),
            Concept::Or(_, parts) if parts.is_empty() => self.concept_phrase(&Concept::Bottom),
            Concept::And(family, parts) => {
                Phrase::call(Function::And(*family).name(), parts.iter().map(whole))
            }
            Concept::Or(family, parts) => {
                Phrase::call(Function::Or(*family).name(), parts.iter().map(whole))
            }
            Concept::Implies(family, first, second) => {
                Phrase::call(Function::Implies(*family).name(), [whole(first), whole(second)])
            }
            Concept::Threshold(comparison, level, inner) => {
                Phrase::call(Function::Threshold(*comparison).name(), [whole(level), whole(inner)])
            }
            Concept::Some(role, filler) => match **filler {
                Concept::Nominal(individual) => {
                    restriction(self.render_role(*role), "value", self.word(individual))
                }
                _ => restriction(self.render_role(*role), "some", operand(filler)),
            },
            Concept::All(role, filler) => {
                restriction(self.render_role(*role), "only", operand(filler))
            }
            Concept::HasSelf(role) => Phrase::open(format!("{} Self", self.render_role(*role))),
            Concept::DataSome(property, range) => match &**range {
                DataRange::Compare(Comparison::Equal, value) => {
                    restriction(self.word(*property), "value", self.render_literal(value))
                }
                _ => restriction(self.word(*property), "some", self.range_phrase(range).operand()),
            },
            Concept::DataAll(property, range) => {
                restriction(self.word(*property), "only", self.range_phrase(range).operand())
            }
            Concept::Modified(modifier, inner) => {
                Phrase::call(&self.word(*modifier), [whole(inner)])
            }
            Concept::Weighted(weight, inner) => Phrase::open(weighted(*weight, inner)),
            Concept::Aggregate(aggregation, terms) => {
                let name = Function::Aggregate(*aggregation).name();
                if !is_ranked(*aggregation) {
                    return Phrase::call(
                        name,
                        terms.iter().map(|(weight, it)| weighted(*weight, it)),
                    );
                }
                let weights = terms.iter().map(|term| term.0.to_string());
                Phrase::call(name, weights.chain(terms.iter().map(|term| whole(&term.1))))
            }
            Concept::SigmaCount(role, filler, individuals, quantifier) => {
                let counted = restriction(self.render_role(*role), "some", operand(filler)).0;
                let among =
                    format!("{{{}}}", join(individuals.iter().map(|&it| self.word(it)), ", "));
                Phrase::call(
                    Function::SigmaCount.name(),
                    [counted, among, self.render_data_range(quantifier)],
                )
            }
            Concept::Compare(sum, comparison) => Phrase::open(self.inequality(sum, *comparison)),
            Concept::Unsupported(text) => Phrase::call("unsupported", [quote(text, '"')]),
        }
    }

    fn inequality(&self, sum: &LinearExpression, comparison: Comparison) -> String {
        let term = |&(coefficient, quantity): &(f64, Quantity)| {
            let name = match quantity {
                Quantity::Feature(feature) => self.word(feature),
                Quantity::Variable(variable) => self.word(variable),
            };
            if coefficient == 1.0 { name } else { format!("{coefficient} * {name}") }
        };
        let left =
            if sum.terms.is_empty() { "0".into() } else { join(sum.terms.iter().map(term), " + ") };
        format!("{left} {} {}", sign(comparison), 0.0 - sum.constant)
    }

    fn range_phrase(&self, range: &DataRange) -> Phrase {
        let phrases = |parts: &[DataRange]| parts.iter().map(|it| self.range_phrase(it)).collect();
        let value = |it: &DataRange| match it {
            DataRange::Compare(Comparison::Equal, value) => Some(self.render_literal(value)),
            _ => None,
        };
        match range {
            DataRange::Space(space) => Phrase::closed(space_name(space)),
            DataRange::Named(datatype) => Phrase::closed(self.word(*datatype)),
            DataRange::Fuzzy(function) => shape(function),
            DataRange::Modified(modifier, inner) => {
                Phrase::call(&self.word(*modifier), [self.render_data_range(inner)])
            }
            DataRange::Not(inner) => {
                Phrase::open(format!("not {}", self.range_phrase(inner).operand()))
            }
            DataRange::And(parts) => match &parts[..] {
                [base @ (DataRange::Space(_) | DataRange::Named(_)), facets @ ..]
                    if !facets.is_empty()
                        && let Some(facets) = facets
                            .iter()
                            .map(|it| Some(self.facet(it)?.1))
                            .collect::<Option<Vec<_>>>() =>
                {
                    Phrase::closed(format!(
                        "{}[{}]",
                        self.render_data_range(base),
                        facets.join(", ")
                    ))
                }
                _ => Phrase::joined(phrases(parts), " and ", "rdfs:Literal"),
            },
            DataRange::Or(parts) => match parts.iter().map(value).collect::<Option<Vec<_>>>() {
                Some(values) => Phrase::closed(format!("{{{}}}", values.join(", "))),
                None => Phrase::joined(phrases(parts), " or ", "{}"),
            },
            DataRange::Unsupported(text) => Phrase::call("unsupported", [quote(text, '"')]),
            DataRange::Compare(..) | DataRange::Length(..) | DataRange::Pattern(_) => {
                match (value(range), self.facet(range)) {
                    (None, Some((base, facet))) => {
                        Phrase::closed(format!("{}[{facet}]", space_name(&base)))
                    }
                    (value, _) => Phrase::closed(format!("{{{}}}", value.unwrap_or_default())),
                }
            }
        }
    }

    /// The values that a range restricts, and how, if it is a facet.
    fn facet(&self, range: &DataRange) -> Option<(ValueSpace, String)> {
        let length = |name, length| (ValueSpace::String, format!("{name} {length}"));
        Some(match *range {
            DataRange::Compare(comparison, ref bound) => {
                let space = match bound.value {
                    Value::Number(_) => ValueSpace::Number,
                    Value::DateTime(_) => ValueSpace::DateTime,
                    Value::Date(_) => ValueSpace::Date,
                    Value::String(_) => ValueSpace::String,
                    _ => ValueSpace::Any,
                };
                (space, format!("{} {}", sign(comparison), self.render_literal(bound)))
            }
            DataRange::Length(Comparison::Equal, count) => length("length", i64::from(count)),
            DataRange::Length(Comparison::AtLeast, count) => length("minLength", count.into()),
            DataRange::Length(Comparison::Greater, count) => {
                length("minLength", i64::from(count) + 1)
            }
            DataRange::Length(Comparison::AtMost, count) => length("maxLength", count.into()),
            DataRange::Length(Comparison::Less, count) => length("maxLength", i64::from(count) - 1),
            DataRange::Pattern(ref pattern) => {
                (ValueSpace::String, format!("pattern {}", quote(pattern, '"')))
            }
            _ => return None,
        })
    }
}

/// An axiom between two operands, or among any number of them.
fn among(operands: Vec<String>, between: &str, heading: &str) -> String {
    match &operands[..] {
        [first, second] => format!("{first} {between} {second}"),
        _ => format!("{heading}: {}", operands.join(", ")),
    }
}

fn datatype_name(datatype: &str) -> String {
    if xsd::is_builtin(datatype) {
        iri::brief(datatype).into_owned()
    } else {
        format!("<{datatype}>")
    }
}

fn space_name(space: &ValueSpace) -> String {
    match space {
        ValueSpace::Any => "rdfs:Literal",
        ValueSpace::Number => "xsd:decimal",
        ValueSpace::Integer => "xsd:integer",
        ValueSpace::DateTime => "xsd:dateTime",
        ValueSpace::Date => "xsd:date",
        ValueSpace::Boolean => "xsd:boolean",
        ValueSpace::String => "xsd:string",
        ValueSpace::TaggedString => "rdf:langString",
        ValueSpace::Other(datatype) => return datatype_name(datatype),
    }
    .into()
}

fn shape(function: &MembershipFunction) -> Phrase {
    let (name, parameters) = match *function {
        MembershipFunction::LeftShoulder(a, b) => ("leftShoulder", vec![a, b]),
        MembershipFunction::RightShoulder(a, b) => ("rightShoulder", vec![a, b]),
        MembershipFunction::Triangular(a, b, c) => ("triangular", vec![a, b, c]),
        MembershipFunction::Trapezoidal(a, b, c, d) => ("trapezoidal", vec![a, b, c, d]),
        MembershipFunction::Crisp(a, b) => ("interval", vec![a, b]),
        MembershipFunction::Linear(k1, k2, a, b) => ("linear", vec![k1, k2, a, b]),
        MembershipFunction::Piecewise(ref points) => {
            ("piecewise", points.iter().flat_map(|&(x, y)| [x, y]).collect())
        }
    };
    Phrase::call(name, parameters.iter().map(f64::to_string))
}
