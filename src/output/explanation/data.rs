//! An explanation for programs: JSON and TSV.

use super::element_name;
use super::trees::json_repair;
use crate::kb::{ClassId, Concept, DataRange, Entity, IndividualId, Literal};
use crate::output::escape::tsv_cell;
use crate::output::json::JsonObject;
use crate::services::explain::{Citation, Claim, Explanation, Fact, Fuzzification, Reason, Stage};
use crate::services::rounded::Rounded;
use crate::services::{Bounds, Question};
use serde::Serialize;
use serde_json::{Value, json};
use std::io::{self, Write};

#[derive(Serialize)]
pub(in crate::output) struct JsonCitation<'a> {
    axiom: &'a str,
    degree: Rounded,
    file: &'a str,
    line: Option<u32>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    inferred: bool,
}

impl<'a> From<&'a Citation> for JsonCitation<'a> {
    fn from(it: &'a Citation) -> Self {
        Self {
            axiom: &it.text,
            degree: Rounded::nearest(it.degree),
            file: &it.file,
            line: it.line,
            inferred: it.is_inferred,
        }
    }
}

pub(super) fn citations(all: &[Citation]) -> Value {
    json!(all.iter().map(JsonCitation::from).collect::<Vec<_>>())
}

pub(super) fn stages(all: &[Stage]) -> Value {
    all.iter()
        .map(|(name, degree)| json!({"name": name, "degree": Rounded::lower(*degree)}))
        .collect()
}

pub(super) fn write_json(explanation: &Explanation, out: &mut dyn Write) -> io::Result<()> {
    let mut object = JsonObject::begin(out)?;
    object.status(explanation.status)?;
    let reasons = explanation.reasons();
    object.array("results", reasons.iter().map(|reason| explanation.json_reason(reason)))?;
    let classes = reasons.iter().flat_map(|reason| match &reason.claim {
        Claim::Unsatisfiable(root, dependants) => [&[*root], &dependants[..]].concat(),
        _ => Vec::new(),
    });
    object.array("unsatisfiable", classes.map(|class| explanation.iri(class)))?;
    if let Some(undecided) = explanation.undecided_classes {
        object.field("complete", undecided == 0)?;
    }
    object.end(explanation.ontology.diagnostics())
}

impl Explanation<'_> {
    fn iri(&self, entity: impl Into<Entity>) -> String {
        self.ontology.knowledge_base().iri(entity).into()
    }

    fn json_reason(&self, reason: &Reason) -> Value {
        let mut result = match &reason.claim {
            Claim::Inconsistent => json!({"kind": "inconsistency"}),
            Claim::Unsatisfiable(class, dependants) => {
                let dependants: Value =
                    dependants.iter().map(|&it: &ClassId| self.iri(it)).collect();
                json!({"kind": "unsatisfiable", "subject": self.iri(*class), "dependants": dependants})
            }
            Claim::Degree(question, degree) => {
                let mut result = self.json_question(question);
                result["degree"] = json!(Rounded::lower(*degree));
                result["exact"] = degree.is_exact().into();
                if !degree.is_exact() {
                    result["upper_bound"] = json!(Rounded::upper(*degree));
                }
                result
            }
        };
        for (field, iri) in [("subject_label", "subject"), ("object_label", "object")] {
            if let Some(label) = result.get(iri).and_then(|it| self.ontology.label_of(it.as_str()?))
            {
                result[field] = label.into();
            }
        }
        result["axioms"] = reason.axioms.as_deref().map(citations).into();
        result["minimal"] = reason.minimal.into();
        result["unique_names"] = reason.needs_unique_names.into();
        result["definitions"] = citations(&reason.definitions);
        result["sums"] =
            reason.fuzzifications.iter().map(|it| self.json_fuzzification(it)).collect();
        let model = reason.model.as_ref().map(|model| {
            let facts: Value = model.facts.iter().map(|fact| self.json_fact(fact)).collect();
            json!({"facts": facts, "abridged": model.abridged})
        });
        result["model"] = model.into();
        result["derivation"] = reason.derivation.as_ref().map(|it| self.json_derivation(it)).into();
        result["why_not"] = reason.obstacle.as_ref().map(|it| self.json_obstacle(it)).into();
        result["repairs"] = reason.repairs.iter().map(json_repair).collect();
        result["ignored_degrees"] = citations(&reason.ignored_degrees);
        if let Some(proportion) = &reason.proportion {
            let member = |&(a, sub, sup): &(IndividualId, Bounds, Bounds)| {
                let (exact, [sub, sup]) =
                    (sub.is_exact() && sup.is_exact(), [sub, sup].map(Rounded::lower));
                json!({"individual": self.iri(a), "sub": sub, "super": sup, "exact": exact})
            };
            result["share"] = json!(proportion.share.map(Rounded::lower));
            result["members"] = proportion.members.iter().map(member).collect();
        }
        result
    }

    pub(super) fn json_question(&self, question: &Question) -> Value {
        let concept = |it: &Concept| {
            if let Concept::Class(class) = it {
                self.iri(*class)
            } else {
                self.ontology.render_concept(it)
            }
        };
        let range = |it: &DataRange| match it {
            DataRange::Named(datatype) => self.iri(*datatype),
            _ => self.ontology.render_data_range(it),
        };
        let (sub, sup, by) = match question {
            Question::Instance(a, it) => {
                return json!({"kind": "instance", "subject": self.iri(*a), "object": concept(it)});
            }
            &Question::Related(a, role, b) => {
                let (a, b) = if role.inverted { (b, a) } else { (a, b) };
                let (a, property, b) = (self.iri(a), self.iri(role.property), self.iri(b));
                return json!({"kind": "related", "subject": a, "property": property, "object": b});
            }
            Question::Element(it) => {
                return json!({"kind": "satisfiability", "subject": concept(it)});
            }
            Question::Quantified(quantifier, sub, sup) => {
                let (sub, sup, quantifier) = (concept(sub), concept(sup), range(quantifier));
                return json!({"kind": "quantified", "subject": sub, "object": sup, "quantifier": quantifier});
            }
            Question::Subsumption(sub, sup, by) => (concept(sub), concept(sup), by),
            Question::DataSubsumption(sub, sup, by) => (range(sub), range(sup), by),
        };
        let by = by.unwrap_or(self.status.logic.0.query_implication()).name();
        json!({"kind": "subsumption", "subject": sub, "object": sup, "implication": by})
    }

    fn json_fuzzification(&self, it: &Fuzzification) -> Value {
        json!({
            "subject": self.iri(it.individual),
            "property": self.iri(it.property),
            "value": self.ontology.render_literal(&it.value),
            "steps": stages(&it.stages),
        })
    }

    fn json_fact(&self, fact: &Fact) -> Value {
        let element = |it| element_name(it, |entity| self.iri(entity));
        let literal = |it: &Literal| self.ontology.render_literal(it);
        match *fact {
            Fact::Member(a, class, degree) => {
                json!({"subject": element(a), "class": self.iri(class), "degree": Rounded::nearest(degree)})
            }
            Fact::Link(a, role, b, degree) => json!({
                "subject": element(a),
                "property": self.iri(role.property),
                "inverse": role.inverted,
                "object": b.map(element),
                "degree": Rounded::nearest(degree),
            }),
            Fact::Value(a, property, ref value, degree, ref chain) => json!({
                "subject": element(a),
                "property": self.iri(property),
                "value": value.as_ref().map(literal),
                "degree": Rounded::nearest(degree),
                "steps": stages(chain),
            }),
            Fact::Datum(ref value, ref chain) => {
                json!({"value": literal(value), "steps": stages(chain)})
            }
            Fact::Variable(it, value) => {
                json!({"variable": self.iri(it), "value": Rounded::nearest(value)})
            }
        }
    }
}

pub(super) fn write_tsv(explanation: &Explanation, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "question\tminimal\tfile\tline\tdegree\taxiom")?;
    for reason in explanation.reasons() {
        let (question, minimal) = (explanation.wording(&reason.claim), reason.minimal.to_string());
        for it in reason.axioms.iter().flatten().chain(&reason.definitions) {
            let line = it.line.map(|line| line.to_string()).unwrap_or_default();
            let degree = Rounded::nearest(it.degree).to_string();
            let cells = [&question, &minimal, &it.file, &line, &degree, &it.text];
            writeln!(out, "{}", cells.map(|cell| tsv_cell(cell)).join("\t"))?;
        }
    }
    Ok(())
}
