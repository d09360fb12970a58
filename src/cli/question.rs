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
    /// An individual: a local name, a prefixed name, a label or an IRI
    #[arg(long, value_name = "NAME")]
    individual: Option<String>,
    /// A class expression in Manchester syntax, such as "Car and (speed some High)"
    #[arg(long, value_name = "EXPR")]
    class: Option<String>,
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
        let individual = |name: &Option<String>| {
            name.as_deref().map(|name| ontology.individual(name)).transpose()
        };
        let concept = |text: &Option<String>| {
            text.as_deref().map(|text| ontology.parse_concept(text)).transpose()
        };
        if let Some(concept) = concept(&self.satisfiable)? {
            return Ok(Some(Request::Degree(Question::Element(concept))));
        }
        if let (Some(sub), Some(sup)) = (&self.sub, &self.sup) {
            return Ok(Some(Request::Degree(self.subsumption(ontology, sub, sup)?)));
        }
        let Some(subject) = individual(&self.individual)? else {
            return Ok(concept(&self.class)?.map(Request::Instances));
        };
        if let (Some(property), Some(object)) = (&self.property, individual(&self.object)?) {
            let role = ontology.property(property)?.into();
            return Ok(Some(Request::Degree(Question::Related(subject, role, object))));
        }
        Ok(Some(match (concept(&self.class)?, &self.defuzzify) {
            (None, _) => Request::Classes(subject),
            (Some(concept), None) => Request::Degree(Question::Instance(subject, concept)),
            (Some(concept), Some(feature)) => {
                Request::Defuzzification(subject, concept, ontology.data_property(feature)?)
            }
        }))
    }

    fn subsumption(&self, ontology: &Ontology, sub: &str, sup: &str) -> Result<Question, Failure> {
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
