//! Concepts, data ranges and axioms as phrases of the Manchester printer, with short names.

use super::Ontology;
use super::functions::{Function, is_ranked};
use crate::kb::{
    self, Argument, Atom, Axiom, Comparison, Concept, Connective, DataPropertyId, DataRange,
    DatatypeReading, Entity, IndividualId, LinearExpression, Literal, MembershipFunction, Quantity,
    Role, Value, ValueSpace,
};
use crate::limits::stack;
use crate::owl::manchester::grammar::{Quantifier, RESERVED};
use crate::owl::manchester::phrase::{
    self, Phrase, join, quote, sign, tagged_literal, typed_literal,
};
use crate::owl::structure::tokens::is_word;
use crate::owl::{iri, xsd};

/// The name or sign of a facet, and its value.
type Facet = (&'static str, String);

impl Ontology {
    /// A concept in Manchester syntax, as [`parse_concept`](Self::parse_concept) reads it.
    pub fn render_concept(&self, concept: &Concept) -> String {
        stack::nested(|| self.concept_phrase(concept).text)
    }

    /// A data range in Manchester syntax.
    pub fn render_data_range(&self, range: &DataRange) -> String {
        stack::nested(|| self.range_phrase(range).text)
    }

    /// A role in Manchester syntax.
    pub fn render_role(&self, role: Role) -> String {
        phrase::role(self.word(role.property), role.inverted)
    }

    /// A literal in Manchester syntax.
    pub fn render_literal(&self, literal: &Literal) -> String {
        self.written(literal, self.knowledge_base().datatype_reading())
    }

    /// A literal as it was written. Under the numeric reading a number needs no type.
    fn written(&self, literal: &Literal, reading: DatatypeReading) -> String {
        let is_numeric = reading == DatatypeReading::Numeric;
        let value = literal.under(DatatypeReading::Owl);
        let (text, datatype) = match (literal.text(), &literal.datatype) {
            (Some(text), Some(datatype)) => (text.into(), datatype.to_string()),
            _ => xsd::lexical_form(&value),
        };
        let is_digits = || text.bytes().all(|it| it.is_ascii_digit() || b"+-.".contains(&it));
        match &*value {
            Value::Boolean(_) => text,
            Value::String(text) => quote(text, '"'),
            Value::Number(_) | Value::Long(_) if is_digits() => text,
            Value::Float(_) | Value::Double(_) if is_numeric && is_digits() => text,
            _ if let Some(language) = datatype.strip_prefix('@') => tagged_literal(&text, language),
            _ => typed_literal(&text, &datatype_name(&datatype)),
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
                Phrase::call(&self.word(*modifier), [self.word(*base)]).text,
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
                return format!("Constraint: {}", self.inequality(sum, *comparison).text);
            }
            Axiom::Unsupported(text, _) => return format!("Unsupported: {text}"),
            Axiom::Chain(links, sup) => (join(links, " o ", role), "SubPropertyOf", role(sup)),
            Axiom::DisjointRoles(roles) => match roles[..] {
                [first, second] if first == second.inverse() => {
                    return format!("Asymmetric: {}", self.word(first.property));
                }
                _ => {
                    return among(
                        roles.iter().map(role).collect(),
                        "DisjointWith",
                        "DisjointProperties",
                    );
                }
            },
            Axiom::DisjointDataProperties(all) => {
                let names = all.iter().map(|&it| self.word(it)).collect();
                return among(names, "DisjointWith", "DisjointProperties");
            }
            Axiom::TopRole(it) => return format!("Universal: {}", self.word(*it)),
            Axiom::TopDataProperty(it) => return format!("Universal: {}", self.word(*it)),
            Axiom::Key(class, roles, properties) => {
                let keys = roles.iter().map(role).chain(properties.iter().map(|&it| self.word(it)));
                (concept(class), "HasKey", join(keys, ", ", |it| it))
            }
            Axiom::Rule(rule) => {
                let [body, head] =
                    [&rule.body, &rule.head].map(|all| join(all, ", ", |it| self.atom(it)));
                return format!("Rule: {}", format!("{body} -> {head}").trim());
            }
        };
        format!("{subject} {keyword} {object}")
    }

    fn atom(&self, atom: &Atom) -> String {
        let predicate = match atom {
            Atom::Class(concept, _) => self.concept_phrase(concept).operand(),
            Atom::Related(role, ..) if role.inverted => format!("({})", self.render_role(*role)),
            Atom::Related(role, ..) => self.render_role(*role),
            Atom::HasValue(property, ..) => self.word(*property),
            Atom::Range(range, _) => self.range_phrase(range).operand(),
            Atom::Same(..) => "SameAs".into(),
            Atom::Different(..) => "DifferentFrom".into(),
            Atom::BuiltIn(name, _) => iri::local_name(name).into(),
        };
        let argument = |argument: &Argument| match argument {
            Argument::Variable(name) => format!("?{}", iri::local_name(name)),
            Argument::Individual(a) => self.word(*a),
            Argument::Value(value) => self.render_literal(value),
        };
        Phrase::call(&predicate, atom.arguments().into_iter().map(argument)).text
    }

    /// The short name of an entity, in quotes unless it is one word.
    fn word(&self, entity: impl Into<Entity>) -> String {
        let name = self.short_name(entity);
        let is_plain = is_word(&name) && name != "*" && !RESERVED.contains(&&*name);
        if is_plain { name.into_owned() } else { quote(&name, '\'') }
    }

    fn concept_phrase(&self, concept: &Concept) -> Phrase {
        let (whole, part) = (|it| self.render_concept(it), |it| self.concept_phrase(it));
        let object = |role: &Role, quantifier, filler| {
            Phrase::restriction(self.render_role(*role), quantifier, part(filler))
        };
        let data = |property: &DataPropertyId, quantifier, range| {
            Phrase::restriction(self.word(*property), quantifier, self.range_phrase(range))
        };
        let call = |function: Function, operands: &[Concept]| {
            Phrase::call(function.name(), operands.iter().map(|it| self.render_concept(it)))
        };
        match concept {
            Concept::Top => Phrase::atom("owl:Thing"),
            Concept::Bottom => Phrase::atom("owl:Nothing"),
            Concept::Constant(degree) => Phrase::atom(degree.to_string()),
            Concept::Class(class) => Phrase::atom(self.word(*class)),
            Concept::Variable(variable) => Phrase::atom(self.word(*variable)),
            Concept::Nominal(individual) => Phrase::one_of([self.word(*individual)]),
            _ if let Some(members) = concept.members() => {
                Phrase::one_of(members.into_iter().map(|it| self.word(it)))
            }
            Concept::Cardinality(op, n, role, filler) => Quantifier::counting(*op, *n)
                .map_or_else(|| part(&Concept::Bottom), |it| object(role, it, filler)),
            Concept::DataCardinality(op, n, property, range) => Quantifier::counting(*op, *n)
                .map_or_else(|| part(&Concept::Bottom), |it| data(property, it, range)),
            Concept::Not(inner) => part(inner).complement(),
            Concept::And(_, parts) if parts.is_empty() => part(&Concept::Top),
            Concept::Or(_, parts) if parts.is_empty() => part(&Concept::Bottom),
            Concept::And(Connective::Logic, parts) | Concept::Or(Connective::Logic, parts)
                if let [only] = &parts[..] =>
            {
                part(only)
            }
            Concept::And(Connective::Logic, parts) => Phrase::and(parts.iter().map(part)),
            Concept::Or(Connective::Logic, parts) => Phrase::or(parts.iter().map(part)),
            Concept::And(family, parts) => call(Function::And(*family), parts),
            Concept::Or(family, parts) => call(Function::Or(*family), parts),
            Concept::Implies(family, first, second) => {
                Phrase::call(Function::Implies(*family).name(), [whole(first), whole(second)])
            }
            Concept::Threshold(comparison, level, inner) => {
                Phrase::call(Function::Threshold(*comparison).name(), [whole(level), whole(inner)])
            }
            Concept::Some(role, filler) if let Concept::Nominal(individual) = **filler => {
                Phrase::has_value(self.render_role(*role), self.word(individual))
            }
            Concept::Some(role, filler) => object(role, Quantifier::Some, filler),
            Concept::All(role, filler) => object(role, Quantifier::Only, filler),
            Concept::HasSelf(role) => Phrase::has_self(self.render_role(*role)),
            Concept::DataSome(property, range) if let Some(value) = self.single_value(range) => {
                Phrase::has_value(self.word(*property), value)
            }
            Concept::DataSome(property, range) => data(property, Quantifier::Some, range),
            Concept::DataAll(property, range) => data(property, Quantifier::Only, range),
            Concept::Modified(modifier, inner) => {
                Phrase::call(&self.word(*modifier), [whole(inner)])
            }
            Concept::Weighted(weight, inner) => Phrase::weighted(*weight, part(inner)),
            Concept::Aggregate(aggregation, operands) => {
                let name = Function::Aggregate(*aggregation).name();
                if is_ranked(*aggregation) {
                    let weights = operands.iter().map(|(weight, _)| weight.to_string());
                    Phrase::call(name, weights.chain(operands.iter().map(|(_, it)| whole(it))))
                } else {
                    Phrase::call(
                        name,
                        operands
                            .iter()
                            .map(|(weight, it)| Phrase::weighted(*weight, part(it)).text),
                    )
                }
            }
            Concept::SigmaCount(role, filler, individuals, quantifier) => {
                let counted = object(role, Quantifier::Some, filler);
                let among = Phrase::one_of(individuals.iter().map(|&it| self.word(it)));
                let arguments = [counted, among, self.range_phrase(quantifier)];
                Phrase::call(Function::SigmaCount.name(), arguments.map(|it| it.text))
            }
            Concept::Quantified(quantifier, role, filler) => {
                let (quantifier, filler) = (self.range_phrase(quantifier), part(filler));
                let arguments = [quantifier.text, self.render_role(*role), filler.text];
                Phrase::call(Function::Quantified.name(), arguments)
            }
            Concept::Compare(sum, comparison) => self.inequality(sum, *comparison),
            Concept::Unsupported(text) => Phrase::call("unsupported", [quote(text, '"')]),
        }
    }

    fn inequality(&self, sum: &LinearExpression, comparison: Comparison) -> Phrase {
        let summand = |&(coefficient, quantity): &(f64, Quantity)| {
            let name = match quantity {
                Quantity::Feature(feature) => self.word(feature),
                Quantity::Variable(variable) => self.word(variable),
            };
            if coefficient == 1.0 {
                name
            } else {
                Phrase::weighted(coefficient, Phrase::atom(name)).text
            }
        };
        let left = if sum.terms.is_empty() { "0".into() } else { join(&sum.terms, " + ", summand) };
        Phrase::inequality(left, comparison, 0.0 - sum.constant)
    }

    fn range_phrase(&self, range: &DataRange) -> Phrase {
        let part = |it| self.range_phrase(it);
        match range {
            DataRange::Space(space) => Phrase::atom(space_name(space)),
            DataRange::Named(datatype) => Phrase::atom(self.word(*datatype)),
            DataRange::Fuzzy(function) => shape(function),
            DataRange::Modified(modifier, inner) => {
                Phrase::call(&self.word(*modifier), [part(inner).text])
            }
            DataRange::Not(inner) => part(inner).complement(),
            DataRange::And(parts) => match &parts[..] {
                [] => Phrase::atom(space_name(&ValueSpace::Any)),
                [only] => part(only),
                [base @ (DataRange::Space(_) | DataRange::Named(_)), facets @ ..]
                    if let Some(facets) = self.facets(facets) =>
                {
                    Phrase::restricted(part(base).text, facets)
                }
                _ => Phrase::and(parts.iter().map(part)),
            },
            DataRange::Or(parts) => {
                let values: Option<Vec<_>> = parts.iter().map(|it| self.single_value(it)).collect();
                match (values, &parts[..]) {
                    (Some(values), _) => Phrase::one_of(values),
                    (None, [only]) => part(only),
                    (None, _) => Phrase::or(parts.iter().map(part)),
                }
            }
            DataRange::Unsupported(text) => Phrase::call("unsupported", [quote(text, '"')]),
            DataRange::Compare(..)
            | DataRange::Length(..)
            | DataRange::Pattern(_)
            | DataRange::Facet(..) => match (self.single_value(range), self.facet(range)) {
                (None, Some((base, facet))) => Phrase::restricted(space_name(&base), [facet]),
                (value, _) => Phrase::one_of(value),
            },
        }
    }

    fn single_value(&self, range: &DataRange) -> Option<String> {
        let DataRange::Compare(Comparison::Equal, value) = range else { return None };
        Some(self.render_literal(value))
    }

    /// The ranges as facets, if each is one.
    fn facets(&self, ranges: &[DataRange]) -> Option<Vec<Facet>> {
        ranges.iter().map(|range| Some(self.facet(range)?.1)).collect()
    }

    /// The values that a range restricts, and how, if it is a facet.
    fn facet(&self, range: &DataRange) -> Option<(ValueSpace, Facet)> {
        if let DataRange::Compare(comparison, bound) = range {
            return Some((
                ValueSpace::of(&bound.value),
                (sign(*comparison), self.written(bound, DatatypeReading::Numeric)),
            ));
        }
        let (space, facet) = range.as_facet()?;
        let length = |name, length: i64| (name, length.to_string());
        let facet = match facet {
            kb::Facet::Length(comparison, count) => match (comparison, i64::from(count)) {
                (Comparison::Less, count) => length("maxLength", count - 1),
                (Comparison::AtMost, count) => length("maxLength", count),
                (Comparison::Equal, count) => length("length", count),
                (Comparison::AtLeast, count) => length("minLength", count),
                (Comparison::Greater, count) => length("minLength", count + 1),
            },
            kb::Facet::Pattern(pattern) => ("pattern", quote(&pattern, '"')),
            kb::Facet::LanguageRange(range) => ("langRange", quote(&range, '"')),
        };
        Some((space.clone(), facet))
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
    datatype_name(&xsd::datatype_of(space))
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
