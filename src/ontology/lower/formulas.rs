//! The concepts that fuzzy descriptions of classes stand for.

use super::Lowering;
use crate::diagnostic::codes;
use crate::kb::{Aggregation, Concept, Connective, DataRange, ModifierId, Role};
use crate::ontology::functions::{is_integral, is_ranked};
use crate::owl::fuzzy::{Description, Field, malformed};
use crate::owl::iri::{self, Iri};
use crate::owl::kind::Kinds;
use crate::owl::log::Problem;
use crate::owl::{EntityKind, vocab, weights};

type Result<T> = std::result::Result<T, Problem>;

#[derive(Clone, Copy)]
enum Operator {
    And(Connective),
    Or(Connective),
    Not,
    Implies,
    Aggregate(Aggregation),
    SigmaCount,
    Quantified,
}

fn operators() -> Vec<(&'static str, Operator)> {
    let logical = [
        (vocab::AND, Operator::And(Connective::Logic)),
        (vocab::GOEDEL_AND, Operator::And(Connective::Goedel)),
        (vocab::LUKASIEWICZ_AND, Operator::And(Connective::Lukasiewicz)),
        (vocab::OR, Operator::Or(Connective::Logic)),
        (vocab::GOEDEL_OR, Operator::Or(Connective::Goedel)),
        (vocab::LUKASIEWICZ_OR, Operator::Or(Connective::Lukasiewicz)),
        (vocab::NOT, Operator::Not),
        (vocab::IMPLIES, Operator::Implies),
        (vocab::SIGMA_COUNT, Operator::SigmaCount),
        (vocab::QUANTIFIED, Operator::Quantified),
    ];
    let aggregates = vocab::AGGREGATIONS.map(|(term, it)| (term, Operator::Aggregate(it)));
    // The integrals share their terms with the ranked forms.
    let is_new = |it: &(_, Operator)| !matches!(it.1, Operator::Aggregate(it) if is_integral(it));
    aggregates.into_iter().filter(is_new).chain(logical).collect()
}

impl Lowering<'_> {
    /// The entity of a kind that a field of the current subject's description names.
    pub(super) fn reference(&self, field: &Field, kind: EntityKind) -> Result<Iri> {
        let kinds = Kinds::of(kind);
        let mut found = match field {
            Field::Iri(iri) => {
                Vec::from_iter(self.signature.knows(iri, kinds).then(|| iri.clone()))
            }
            Field::Text(name) => {
                let prefixes = &self.documents[self.source.file as usize].prefixes;
                self.signature.resolve(name, kinds, self.subject.as_deref().unwrap_or(""), prefixes)
            }
            Field::Nested(_) => return Err(malformed(format!("the {kind} needs an IRI"))),
        };
        if found.len() == 1 {
            return Ok(found.remove(0));
        }
        let code = if kind == EntityKind::Modifier {
            codes::UNKNOWN_MODIFIER
        } else {
            codes::UNKNOWN_BASE
        };
        let name = field.shown();
        if let [first, second, ..] = &found[..] {
            let message = format!("the {kind} `{name}` may be <{first}> or <{second}>");
            return Err(Problem::new(code, message).hint("write its IRI in full"));
        }
        let hint = match self.signature.closest(&name, kinds) {
            Some(close) if close != name => format!("did you mean `{close}`?"),
            _ => format!("define the {kind}, or correct its name or namespace"),
        };
        Err(Problem::new(
            code,
            format!("its definition refers to the {kind} `{name}`, which does not exist"),
        )
        .hint(hint))
    }

    pub(super) fn modifier_in(&mut self, description: &mut Description) -> Result<ModifierId> {
        let modifier = self.reference(&description.one(vocab::MODIFIER)?, EntityKind::Modifier)?;
        Ok(self.id(&modifier))
    }

    /// Reports why the current subject has no definition, and gives the stand-in for it.
    pub(super) fn undefined_class(&mut self, fault: Problem) -> Concept {
        self.reject(fault);
        Concept::Unsupported(self.missing_definition())
    }

    pub(super) fn missing_definition(&mut self) -> Box<str> {
        let name = iri::brief(self.subject.as_deref().unwrap_or("")).into_owned();
        self.unknown(format!("the definition of {name}"))
    }

    pub(super) fn formula(&mut self, mut description: Description) -> Result<Concept> {
        let concept = self.nested(|this| this.outermost(&mut description))?;
        description.finish(concept)
    }

    /// A weight applies last, so that one node can be a weighted operand of any sort.
    fn outermost(&mut self, it: &mut Description) -> Result<Concept> {
        let threshold = vocab::THRESHOLDS.into_iter().find(|threshold| it.has(threshold.0));
        Ok(if it.has(vocab::WEIGHT) {
            Concept::Weighted(
                it.degree(vocab::WEIGHT, &mut self.repairs)?,
                self.outermost(it)?.into(),
            )
        } else if it.has(vocab::OPERATOR) {
            self.operation(it)?
        } else if it.has(vocab::CONSTANT) {
            Concept::Constant(it.degree(vocab::CONSTANT, &mut self.repairs)?)
        } else if let Some(field) = it.optional(vocab::INDIVIDUAL)? {
            Concept::Nominal(self.id(&self.reference(&field, EntityKind::Individual)?))
        } else if it.has(vocab::MODIFIER) {
            Concept::Modified(self.modifier_in(it)?, self.part(it, vocab::BASE)?)
        } else if let Some((term, comparison)) = threshold {
            let level = Concept::Constant(it.degree(term, &mut self.repairs)?);
            Concept::Threshold(comparison, level.into(), self.part(it, vocab::BASE)?)
        } else {
            *self.part(it, vocab::BASE)?
        })
    }

    fn part(&mut self, description: &mut Description, term: &str) -> Result<Box<Concept>> {
        self.operand(description.one(term)?).map(Box::new)
    }

    fn operand(&mut self, field: Field) -> Result<Concept> {
        match field {
            Field::Nested(description) => self.formula(description),
            _ => Ok(self.named_class(&self.reference(&field, EntityKind::Class)?)),
        }
    }

    fn operands(&mut self, description: &mut Description) -> Result<Vec<Concept>> {
        self.each_operand(description, Self::operand)
    }

    /// What `read` makes of each operand. Every fault but the last is reported here.
    fn each_operand<T>(
        &mut self,
        description: &mut Description,
        read: fn(&mut Self, Field) -> Result<T>,
    ) -> Result<Vec<T>> {
        let (mut all, mut fault) = (Vec::new(), None);
        for field in description.all(vocab::OPERAND) {
            match read(self, field) {
                Ok(operand) => all.push(operand),
                Err(next) => fault.replace(next).into_iter().for_each(|earlier| self.warn(earlier)),
            }
        }
        fault.or(all.is_empty().then(|| malformed("it has no operands"))).map_or(Ok(all), Err)
    }

    fn operation(&mut self, it: &mut Description) -> Result<Concept> {
        Ok(match it.choice(vocab::OPERATOR, "type of concept", &operators())? {
            Operator::And(connective) => Concept::And(connective, self.operands(it)?),
            Operator::Or(connective) => Concept::Or(connective, self.operands(it)?),
            Operator::Not => Concept::Not(self.part(it, vocab::OPERAND)?),
            Operator::Implies => Concept::Implies(
                it.implication()?,
                self.part(it, vocab::ANTECEDENT)?,
                self.part(it, vocab::CONSEQUENT)?,
            ),
            Operator::SigmaCount => self.sigma_count(it)?,
            Operator::Quantified => Concept::Quantified(
                self.quantifier(it)?.into(),
                self.counted_role(it)?,
                self.part(it, vocab::BASE)?,
            ),
            Operator::Aggregate(aggregation) => {
                let has_ranks = it.has(vocab::RANK) || it.has(vocab::QUANTIFIER);
                // A label lists the weights of a Sugeno integral like ranks, but they are operands'.
                let aggregation = match aggregation {
                    _ if has_ranks && it.kind.is_none() => aggregation,
                    Aggregation::Sugeno => Aggregation::SugenoIntegral,
                    Aggregation::QuasiSugeno => Aggregation::QuasiSugenoIntegral,
                    _ => aggregation,
                };
                let is_listed = is_ranked(aggregation) || (has_ranks && is_integral(aggregation));
                let operands = if is_listed { self.ranked(it)? } else { self.weighted(it)? };
                self.check_weights(aggregation, &operands);
                Concept::Aggregate(aggregation, operands)
            }
        })
    }

    fn weighted(&mut self, description: &mut Description) -> Result<Vec<(f64, Concept)>> {
        self.each_operand(description, |this, field| match field {
            Field::Nested(mut it) => {
                Ok((it.degree(vocab::WEIGHT, &mut this.repairs)?, this.formula(it)?))
            }
            _ => Err(malformed(format!("the operand `{}` has no weight", field.shown()))),
        })
    }

    fn ranked(&mut self, description: &mut Description) -> Result<Vec<(f64, Concept)>> {
        let operands = self.operands(description)?;
        let mut weights = Vec::new();
        if description.has(vocab::QUANTIFIER) {
            weights = self.quantifier_weights(description, operands.len())?;
        } else {
            for (position, mut rank) in description.sequence(vocab::RANK, &mut self.repairs)? {
                if position != Some(weights.len() as f64 + 1.0) {
                    return Err(malformed("the ranks must have the positions 1, 2, 3 and so on"));
                }
                let weight = rank.degree(vocab::WEIGHT, &mut self.repairs)?;
                weights.push(rank.finish(weight)?);
            }
        }
        if weights.len() != operands.len() {
            return Err(malformed(format!(
                "it has {} weights for {} operands",
                weights.len(),
                operands.len()
            )));
        }
        Ok(weights.into_iter().zip(operands).collect())
    }

    fn quantifier(&mut self, description: &mut Description) -> Result<DataRange> {
        let datatype =
            self.reference(&description.one(vocab::QUANTIFIER)?, EntityKind::Datatype)?;
        Ok(self.datatype(&datatype))
    }

    fn quantifier_weights(
        &mut self,
        description: &mut Description,
        count: usize,
    ) -> Result<Vec<f64>> {
        let quantifier = self.quantifier(description)?;
        let levels =
            (0..=count).map(|rank| self.degree_in(&quantifier, rank as f64 / count as f64));
        let levels = levels.collect::<Option<Vec<_>>>().filter(|levels| levels.is_sorted());
        let levels =
            levels.ok_or_else(|| malformed("its quantifier is no rising fuzzy datatype"))?;
        Ok(levels.array_windows().map(|[lower, upper]| upper - lower).collect())
    }

    fn degree_in(&self, range: &DataRange, value: f64) -> Option<f64> {
        match range {
            DataRange::Fuzzy(function) => Some(function.degree(value)),
            DataRange::Named(datatype) => self.degree_in(&self.kb.datatype(*datatype)?.body, value),
            DataRange::Modified(modifier, base) => {
                Some(self.kb.modifier(*modifier)?.body.apply(self.degree_in(base, value)?))
            }
            _ => None,
        }
    }

    fn check_weights(&mut self, aggregation: Aggregation, operands: &[(f64, Concept)]) {
        if let Some(message) = weights::misfit(aggregation, operands) {
            self.warn(
                Problem::new(codes::WEIGHT_SUM, message)
                    .hint("they are used as written; scale them if that is not meant"),
            );
        }
    }

    fn counted_role(&mut self, it: &mut Description) -> Result<Role> {
        let inverted = it.has(vocab::INVERSE_PROPERTY);
        let property = it.one(if inverted { vocab::INVERSE_PROPERTY } else { vocab::PROPERTY })?;
        Ok(Role { inverted, ..self.role(&self.reference(&property, EntityKind::Property)?.into()) })
    }

    fn sigma_count(&mut self, it: &mut Description) -> Result<Concept> {
        let role = self.counted_role(it)?;
        let counted = |field| Ok(self.id(&self.reference(&field, EntityKind::Individual)?));
        let individuals =
            it.all(vocab::INDIVIDUAL).into_iter().map(counted).collect::<Result<_>>()?;
        Ok(Concept::SigmaCount(
            role,
            self.part(it, vocab::BASE)?,
            individuals,
            self.quantifier(it)?.into(),
        ))
    }
}
