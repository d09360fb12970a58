//! What the annotations of an axiom say about it.

use super::description::degree;
use super::{Blanks, Description, Field};
use crate::diagnostic::codes;
use crate::kb::Implication;
use crate::owl::document::Item;
use crate::owl::log::Problem;
use crate::owl::{vocab, xsd};
use horned_owl::model::AnnotationValue;

#[derive(Debug, Default)]
pub(crate) struct Grade {
    /// The greatest degree that could be read.
    pub degree: Option<f64>,
    pub implication: Option<Implication>,
    pub is_inferred: bool,
    /// Why annotations could not be read. The axiom may then hold to any degree.
    pub faults: Vec<Problem>,
}

impl Grade {
    pub fn of<'d>(item: &'d Item, blanks: &mut Blanks<'d>, repairs: &mut Vec<Problem>) -> Self {
        let mut grade = Self::default();
        let annotations: Vec<_> = item.owl.ann.iter().collect();
        for (_, description) in blanks.describe(&annotations, repairs) {
            if let Err(fault) = description.and_then(|it| grade.add(it, repairs)) {
                grade.faults.push(fault);
            }
        }
        grade
    }

    fn add(
        &mut self,
        mut description: Description,
        repairs: &mut Vec<Problem>,
    ) -> Result<(), Problem> {
        if let Some(kind) = description.kind {
            let message = format!("the label of a {kind} stands on an axiom");
            return Err(Problem::new(codes::MISPLACED_ANNOTATION, message)
                .hint("an axiom takes a <Degree>"));
        }
        let implication = description.implication()?;
        self.is_inferred |= description.flag(vocab::INFERRED)?;
        description.flag(vocab::EXACT)?;
        description.all(vocab::MAX_DEGREE);
        let degrees = description.all(vocab::DEGREE);
        self.implication = description.finish(implication)?.or(self.implication);
        let mut values = Vec::new();
        for field in &degrees {
            match degree(vocab::DEGREE, field, repairs) {
                Ok(degree) => values.push(degree),
                Err(fault) => self.faults.push(fault),
            }
        }
        if degrees.len() > 1 && degrees.len() > values.len()
            || values.iter().any(|it| *it != values[0])
        {
            let shown: Vec<_> = degrees.iter().map(Field::shown).collect();
            let message = format!("the axiom has the degrees {}", shown.join(" and "));
            let problem = |message| Problem::new(codes::SEVERAL_DEGREES, message);
            // Turtle reads `0,1` as two whole numbers, and neither is the degree.
            if shown.iter().all(|it| it.bytes().all(|byte| byte.is_ascii_digit())) {
                self.faults.push(problem(message).hint("write a decimal point, as in 0.1"));
                return Ok(());
            }
            repairs.push(problem(message + "; the greatest holds").hint("keep one"));
        }
        self.degree = values.into_iter().chain(self.degree).reduce(f64::max);
        Ok(())
    }
}

impl Description {
    pub fn implication(&mut self) -> Result<Option<Implication>, Problem> {
        let given = self.has(vocab::IMPLICATION);
        given
            .then(|| self.choice(vocab::IMPLICATION, "implication", &vocab::IMPLICATIONS))
            .transpose()
    }
}

impl Item {
    /// Whether an earlier run wrote it back.
    pub fn is_inferred(&self) -> bool {
        self.owl.ann.iter().any(|it| {
            it.ap.is_as(vocab::INFERRED)
                && matches!(&it.av, AnnotationValue::Literal(it) if xsd::truth(it.literal()) == Some(true))
        })
    }

    /// The degree that its annotations give it, if they give one and all can be understood.
    pub fn degree(&self) -> Option<f64> {
        let grade = Grade::of(self, &mut Blanks::default(), &mut Vec::new());
        grade.degree.filter(|_| grade.faults.is_empty())
    }
}
