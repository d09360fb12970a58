//! The flags that put a question, and the request that they make.

use super::exit::Failure;
use super::shared::choice;
use clap::Args;
use fzowl::kb::Implication;
use fzowl::write::Request;
use fzowl::{Expression, Ontology, Question};

const IMPLICATIONS: [(&str, Implication); 6] = [
    ("kleene-dienes", Implication::KleeneDienes),
    ("lukasiewicz", Implication::Lukasiewicz),
    ("goedel", Implication::Goedel),
    ("godel", Implication::Goedel),
    ("inclusion", Implication::Inclusion),
    ("zadeh", Implication::Inclusion),
];

#[derive(Args)]
#[command(next_help_heading = "The question")]
pub struct QuestionFlags {
    /// An individual: a local name, a prefixed name, a label or an IRI; repeatable
    #[arg(long, value_name = "NAME")]
    individual: Vec<String>,
    /// A class expression in Manchester syntax, such as "Car and (speed some High)"; repeatable
    #[arg(long, value_name = "EXPR")]
    class: Vec<String>,
    /// The object property that relates --individual to --object
    #[arg(long, value_name = "NAME", requires_all = ["individual", "object"])]
    #[arg(conflicts_with = "class")]
    property: Option<String>,
    /// The individual at the other end of --property
    #[arg(long, value_name = "NAME", requires = "property", conflicts_with = "class")]
    object: Option<String>,
    /// The subsumed class expression or data range
    #[arg(long, value_name = "EXPR", requires = "super")]
    #[arg(conflicts_with_all = ["individual", "class", "property", "object", "defuzzify"])]
    sub: Option<String>,
    /// The subsuming class expression or data range
    #[arg(long = "super", id = "super", value_name = "EXPR", requires = "sub")]
    #[arg(conflicts_with_all = ["individual", "class", "satisfiable"])]
    sup: Option<String>,
    /// The implication that grades the subsumption [default: that of the logic]
    #[arg(long, value_name = "NAME", value_parser = choice(IMPLICATIONS), ignore_case = true)]
    #[arg(requires = "sub", conflicts_with_all = ["individual", "class", "satisfiable"])]
    implication: Option<Implication>,
    /// A fuzzy datatype on [0, 1], such as Most: it grades the share of --sub's individuals in --super
    #[arg(long, value_name = "NAME", requires = "sub")]
    #[arg(conflicts_with_all = ["individual", "class", "satisfiable", "implication"])]
    quantifier: Option<String>,
    /// The greatest degree that anything can have in this class expression
    #[arg(long, value_name = "EXPR")]
    #[arg(conflicts_with_all = ["individual", "class", "property", "object", "sub", "defuzzify"])]
    satisfiable: Option<String>,
    /// The values of this data property that give --individual its greatest degree in --class
    #[arg(long, value_name = "PROPERTY", requires_all = ["individual", "class"])]
    defuzzify: Option<String>,
}

impl QuestionFlags {
    /// What the flags ask, with their names resolved; `None` if none was given.
    pub fn request(&self, ontology: &Ontology) -> Result<Option<Request>, Failure> {
        if let Some(text) = &self.satisfiable {
            return Ok(Some(Request::Degree(Question::Element(ontology.parse_concept(text)?))));
        }
        if let (Some(sub), Some(sup)) = (&self.sub, &self.sup) {
            return Ok(Some(Request::Degree(self.subsumption(ontology, sub, sup)?)));
        }
        let individuals = self.individual.iter().map(|name| ontology.individual(name));
        let individuals = individuals.collect::<Result<Vec<_>, _>>()?;
        let concepts = self.class.iter().map(|text| ontology.parse_concept(text));
        let concepts = concepts.collect::<Result<Vec<_>, _>>()?;
        if individuals.len().max(concepts.len()) > 1
            && (self.property.is_some() || self.defuzzify.is_some())
        {
            return Err(Failure::usage(
                "--property and --defuzzify take one --individual and one --class at most",
            ));
        }
        let mut requests = match (&individuals[..], &concepts[..]) {
            (&[subject], _)
                if let (Some(property), Some(object)) = (&self.property, &self.object) =>
            {
                let object = ontology.individual(object)?;
                let role = ontology.property(property)?.into();
                vec![Request::Degree(Question::Related(subject, role, object))]
            }
            (&[subject], [concept]) if let Some(feature) = &self.defuzzify => {
                vec![Request::Defuzzification(
                    subject,
                    concept.clone(),
                    ontology.data_property(feature)?,
                )]
            }
            ([], _) => concepts.iter().cloned().map(Request::Instances).collect(),
            (_, []) => individuals.iter().copied().map(Request::Classes).collect(),
            _ => (individuals.iter())
                .flat_map(|&a| {
                    concepts.iter().map(move |concept| Question::Instance(a, concept.clone()))
                })
                .map(Request::Degree)
                .collect(),
        };
        Ok(if requests.len() > 1 { Some(Request::Each(requests)) } else { requests.pop() })
    }

    fn subsumption(&self, ontology: &Ontology, sub: &str, sup: &str) -> Result<Question, Failure> {
        if let Some(quantifier) = &self.quantifier {
            let (sub, sup) = (ontology.parse_concept(sub)?, ontology.parse_concept(sup)?);
            return Ok(Question::Quantified(ontology.parse_data_range(quantifier)?, sub, sup));
        }
        match (ontology.parse_expression(sub)?, ontology.parse_expression(sup)?) {
            (Expression::Concept(sub), Expression::Concept(sup)) => {
                Ok(Question::Subsumption(sub, sup, self.implication))
            }
            // A name may stand for both a class and a datatype; the other side then decides.
            _ => match (ontology.parse_data_range(sub), ontology.parse_data_range(sup)) {
                (Ok(sub), Ok(sup)) => Ok(Question::DataSubsumption(sub, sup, self.implication)),
                _ => Err(Failure::usage(
                    "--sub and --super must both be classes or both be datatypes",
                )),
            },
        }
    }
}
