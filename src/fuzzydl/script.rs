//! What a file asks, beside what it states.

use crate::kb::{
    ClassId, Concept, DataPropertyId, DataRange, DatatypeId, Implication, IndividualId,
    LinearExpression, PropertyId, VariableId,
};

/// The queries and `show-` statements of a file, each in the file's order.
#[derive(Clone, Debug, Default)]
pub(crate) struct Script {
    pub queries: Vec<Query>,
    /// They apply to every query, wherever they stand.
    pub shows: Vec<Show>,
}

#[derive(Clone, Debug)]
pub(crate) struct Query {
    /// As it was written, on one line and with single spaces.
    pub text: String,
    pub line: u32,
    pub ask: Ask,
}

/// Which end of a number's values, over all models, is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extreme {
    Min,
    Max,
}

/// Which of the values with the greatest degree is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Defuzzifier {
    Smallest,
    Middle,
    Largest,
}

/// The meaning of a query. An implication of `None` is that of the logic's stated inclusions.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Ask {
    Consistency,
    Instance(Extreme, IndividualId, Concept),
    Related(Extreme, IndividualId, PropertyId, IndividualId),
    /// The subconcept comes first, unlike in the text.
    Subsumption(Extreme, Concept, Concept, Option<Implication>),
    DataSubsumption(Extreme, DataRange, DataRange, Option<Implication>),
    Satisfiability(Extreme, Concept),
    AllInstances(Concept),
    Variables(Extreme, LinearExpression),
    Defuzzify(Defuzzifier, IndividualId, Concept, DataPropertyId),
    /// Of the triangular fuzzy number with these corners.
    BestNonFuzzyPerformance([f64; 3]),
}

/// A part of the model behind each answer. An individual of `None` means every named one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Show {
    Values(Option<IndividualId>, DataPropertyId),
    /// The degree of a feature's value in a fuzzy concept.
    ValueDegree(IndividualId, DataPropertyId, DatatypeId),
    Fillers(Option<IndividualId>, PropertyId),
    Classes(IndividualId),
    Instances(ClassId),
    Variable(VariableId),
    Language,
}
