//! Concepts and roles, as the author wrote them.

use super::{
    ClassId, Comparison, Connective, DataPropertyId, DataRange, Entity, Implication, IndividualId,
    ModifierId, PropertyId, ValueSpace, VariableId,
};
use smallvec::{SmallVec, smallvec};

/// An object property or its inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Role {
    /// The named property.
    pub property: PropertyId,
    /// Whether it is read from object to subject.
    pub inverted: bool,
}

impl Role {
    /// The same property in the other direction.
    pub fn inverse(self) -> Self {
        Self { inverted: !self.inverted, ..self }
    }
}

impl From<PropertyId> for Role {
    fn from(property: PropertyId) -> Self {
        Self { property, inverted: false }
    }
}

/// A fuzzy set of individuals. Below, ⊗ is the t-norm of the logic.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Concept {
    /// 1 everywhere.
    Top,
    /// 0 everywhere.
    Bottom,
    /// The same degree everywhere.
    Constant(f64),
    /// A named class.
    Class(ClassId),
    /// 1 at this individual and 0 elsewhere. A fuzzy nominal is a [`Weighted`](Self::Weighted) one.
    Nominal(IndividualId),
    /// The negation of the logic: 1 − C, or under Gödel logic 1 where C is 0 and else 0.
    Not(Box<Concept>),
    /// A conjunction; of no operands it is 1.
    And(Connective, Vec<Concept>),
    /// A disjunction; of no operands it is 0.
    Or(Connective, Vec<Concept>),
    /// C ⇒ D; `None` takes the implication of the logic's stated inclusions.
    Implies(Option<Implication>, Box<Concept>, Box<Concept>),
    /// sup R(x, y) ⊗ C(y). With a [`Nominal`](Self::Nominal) it is `R value a`.
    Some(Role, Box<Concept>),
    /// inf R(x, y) ⇒ C(y), by Kleene-Dienes implication under Zadeh logic and else by the residuum.
    All(Role, Box<Concept>),
    /// R(x, x).
    HasSelf(Role),
    /// sup T(x, v) ⊗ D(v).
    DataSome(DataPropertyId, Box<DataRange>),
    /// inf T(x, v) ⇒ D(v), as for [`All`](Self::All).
    DataAll(DataPropertyId, Box<DataRange>),
    /// A modifier applied to the degree.
    Modified(ModifierId, Box<Concept>),
    /// w · C.
    Weighted(f64, Box<Concept>),
    /// Weights and operands, combined as the [`Aggregation`] says and cut to [0, 1].
    Aggregate(Aggregation, Vec<(f64, Concept)>),
    /// `Threshold(op, w, C)` is C where `C op w` holds, and 0 elsewhere.
    Threshold(Comparison, Box<Concept>, Box<Concept>),
    /// `SigmaCount(R, C, individuals, D)` is D(Σ R(x, a) ⊗ C(a)), over the listed individuals.
    SigmaCount(Role, Box<Concept>, Vec<IndividualId>, Box<DataRange>),
    /// The value of a variable, the same everywhere.
    Variable(VariableId),
    /// 1 if every feature of the expression has a numeric value here and `expression op 0`
    /// holds, else 0. The features must be functional and crisp.
    Compare(Box<LinearExpression>, Comparison),
    /// Stands for a construct outside the supported language, which the text describes. Its
    /// degree is unknown, so an answer whose model depends on it is only a bound. It is taken to
    /// name no individual, and no class that it defines.
    /// [`Axiom::Unsupported`](super::Axiom::Unsupported) can say which it may bear on.
    Unsupported(Box<str>),
    /// `Cardinality(op, n, R, C)`. With ≥ it is the n-th greatest of R(x, y) ⊗ C(y) over different
    /// y, and 1 for n = 0. With ≤ it is the negation of that for n + 1, and with = their minimum.
    Cardinality(Comparison, u32, Role, Box<Concept>),
    /// As [`Cardinality`](Self::Cardinality), over different values.
    DataCardinality(Comparison, u32, DataPropertyId, Box<DataRange>),
    /// `Quantified(Q, R, C)` is Q(Σ w(y) · C(y) / Σ w(y)) at an individual, over the individuals y to
    /// which an [`Axiom::Related`](super::Axiom::Related) links it by R, with the degree w(y). At an
    /// element with no such link it may have any degree.
    Quantified(Box<DataRange>, Role, Box<Concept>),
}

/// How an aggregate combines weights w₁…wₙ and degrees x₁…xₙ; y₁ ≥ … ≥ yₙ are the sorted degrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Aggregation {
    /// Σ wᵢxᵢ.
    WeightedSum,
    /// Σ wᵢxᵢ, but 0 if any xᵢ is 0.
    WeightedSumZero,
    /// min max(1 − wᵢ, xᵢ).
    WeightedMinimum,
    /// max min(wᵢ, xᵢ).
    WeightedMaximum,
    /// Σ wᵢyᵢ. A quantifier Q gives the weights Q(i/n) − Q((i − 1)/n).
    Owa,
    /// Σ (wᵢ − wᵢ₋₁)yᵢ, with w₀ = 0.
    Choquet,
    /// max min(wᵢ, yᵢ).
    Sugeno,
    /// max max(0, wᵢ + yᵢ − 1).
    QuasiSugeno,
    /// max min(μᵢ, yᵢ), where μᵢ is the sum of the weights of the i greatest operands, up to 1.
    SugenoIntegral,
    /// max max(0, μᵢ + yᵢ − 1).
    QuasiSugenoIntegral,
}

/// A number that a linear expression can mention.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Quantity {
    /// The value of a feature, at the individual in question.
    Feature(DataPropertyId),
    /// A variable, shared by the whole knowledge base.
    Variable(VariableId),
}

/// Σ coefficient · quantity + constant.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct LinearExpression {
    /// The coefficients and their quantities.
    pub terms: Vec<(f64, Quantity)>,
    /// The constant part.
    pub constant: f64,
}

/// The values that a variable can take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum VariableKind {
    /// Anything in [0, 1].
    #[default]
    Degree,
    /// 0 or 1.
    Binary,
    /// Any number.
    Free,
}

/// Visits the direct operands, by shared or mutable reference as the concept is.
macro_rules! visit_operands {
    ($concept:expr, $iter:ident, $visit:ident) => {
        match $concept {
            Concept::Not(operand)
            | Concept::Some(_, operand)
            | Concept::All(_, operand)
            | Concept::Modified(_, operand)
            | Concept::Weighted(_, operand)
            | Concept::Cardinality(.., operand)
            | Concept::Quantified(.., operand)
            | Concept::SigmaCount(_, operand, ..) => $visit(operand),
            Concept::And(_, operands) | Concept::Or(_, operands) => {
                operands.$iter().for_each($visit)
            }
            Concept::Implies(_, first, second) | Concept::Threshold(_, first, second) => {
                $visit(first);
                $visit(second);
            }
            Concept::Aggregate(_, operands) => {
                operands.$iter().for_each(|(_, operand)| $visit(operand))
            }
            Concept::Top
            | Concept::Bottom
            | Concept::Constant(_)
            | Concept::Class(_)
            | Concept::Nominal(_)
            | Concept::HasSelf(_)
            | Concept::DataSome(..)
            | Concept::DataAll(..)
            | Concept::DataCardinality(..)
            | Concept::Variable(_)
            | Concept::Compare(..)
            | Concept::Unsupported(_) => {}
        }
    };
}

impl Concept {
    /// The conjunction of the logic.
    pub fn and(operands: impl IntoIterator<Item = Concept>) -> Self {
        Self::And(Connective::Logic, operands.into_iter().collect())
    }

    /// The disjunction of the logic.
    pub fn or(operands: impl IntoIterator<Item = Concept>) -> Self {
        Self::Or(Connective::Logic, operands.into_iter().collect())
    }

    /// `role some filler`.
    pub fn some(role: impl Into<Role>, filler: impl Into<Concept>) -> Self {
        Self::Some(role.into(), Box::new(filler.into()))
    }

    /// `role only filler`.
    pub fn all(role: impl Into<Role>, filler: impl Into<Concept>) -> Self {
        Self::All(role.into(), Box::new(filler.into()))
    }

    /// `role value individual`.
    pub fn value(role: impl Into<Role>, individual: IndividualId) -> Self {
        Self::some(role, Self::Nominal(individual))
    }

    /// `{a, b, …}`: 1 at these individuals and 0 elsewhere.
    pub fn one_of(individuals: impl IntoIterator<Item = IndividualId>) -> Self {
        Self::Or(Connective::Goedel, individuals.into_iter().map(Self::Nominal).collect())
    }

    /// The individuals of an enumeration of two or more, if the concept is one.
    pub(crate) fn members(&self) -> Option<Vec<IndividualId>> {
        let Self::Or(Connective::Goedel, operands) = self else { return None };
        let member = |it: &Self| if let &Self::Nominal(a) = it { Some(a) } else { None };
        operands.iter().map(member).collect::<Option<Vec<_>>>().filter(|all| all.len() > 1)
    }

    /// `property some range`.
    pub fn data_some(property: DataPropertyId, range: DataRange) -> Self {
        Self::DataSome(property, Box::new(range))
    }

    /// `property only range`.
    pub fn data_all(property: DataPropertyId, range: DataRange) -> Self {
        Self::DataAll(property, Box::new(range))
    }

    /// `quantified(quantifier, role, filler)`.
    pub fn quantified(
        quantifier: DataRange,
        role: impl Into<Role>,
        filler: impl Into<Concept>,
    ) -> Self {
        Self::Quantified(Box::new(quantifier), role.into(), Box::new(filler.into()))
    }

    /// The concept and all that it contains, each before its operands, from left to right.
    pub(crate) fn subconcepts(&self) -> impl Iterator<Item = &Concept> {
        let mut waiting: SmallVec<[&Concept; 8]> = smallvec![self];
        std::iter::from_fn(move || {
            let (concept, first) = (waiting.pop()?, waiting.len());
            concept.for_each_operand(&mut |operand| waiting.push(operand));
            waiting[first..].reverse();
            Some(concept)
        })
    }

    /// Each data property that it restricts, at any depth, with the range.
    pub(crate) fn data_restrictions(&self) -> impl Iterator<Item = (DataPropertyId, &DataRange)> {
        self.subconcepts().filter_map(|concept| {
            let (Self::DataSome(property, range)
            | Self::DataAll(property, range)
            | Self::DataCardinality(_, _, property, range)) = concept
            else {
                return None;
            };
            Some((*property, &**range))
        })
    }

    /// Calls `visit` on each direct operand.
    pub(crate) fn for_each_operand<'a>(&'a self, visit: &mut impl FnMut(&'a Concept)) {
        visit_operands!(self, iter, visit);
    }

    /// As [`Self::for_each_operand`], to change them.
    pub(crate) fn for_each_operand_mut(&mut self, visit: &mut impl FnMut(&mut Concept)) {
        visit_operands!(self, iter_mut, visit);
    }

    /// The maximum, which is 0 just where its classical counterpart is, in every logic.
    pub(crate) fn any_of(concepts: impl IntoIterator<Item = Self>) -> Self {
        Self::Or(Connective::Goedel, concepts.into_iter().collect())
    }

    pub(crate) fn has_link(role: Role) -> Self {
        Self::some(role, Self::Top)
    }

    pub(crate) fn has_value(property: DataPropertyId) -> Self {
        Self::data_some(property, DataRange::Space(ValueSpace::Any))
    }

    /// The union with the individuals among some entities, as the guard of a stand-in for what names
    /// them.
    pub(crate) fn or_individuals(self, entities: impl FnOnce(&mut dyn FnMut(Entity))) -> Self {
        let mut operands = Vec::from_iter((self != Self::Bottom).then_some(self));
        entities(&mut |entity| {
            if let Entity::Individual(individual) = entity {
                operands.push(Self::Nominal(individual));
            }
        });
        operands.dedup();
        match operands.len() {
            0 | 1 => operands.pop().unwrap_or(Self::Bottom),
            _ => Self::Or(Connective::Goedel, operands),
        }
    }

    /// Calls `visit` on each entity that the concept mentions, once for each mention.
    pub(crate) fn for_each_entity(&self, visit: &mut dyn FnMut(Entity)) {
        match self {
            Self::Class(class) => visit((*class).into()),
            Self::Nominal(individual) => visit((*individual).into()),
            Self::Some(role, _)
            | Self::All(role, _)
            | Self::HasSelf(role)
            | Self::Cardinality(_, _, role, _) => {
                visit(role.property.into());
            }
            Self::DataSome(property, range)
            | Self::DataAll(property, range)
            | Self::DataCardinality(_, _, property, range) => {
                visit((*property).into());
                range.for_each_entity(visit);
            }
            Self::Modified(modifier, _) => visit((*modifier).into()),
            Self::SigmaCount(role, _, individuals, range) => {
                visit(role.property.into());
                individuals.iter().for_each(|&individual| visit(individual.into()));
                range.for_each_entity(visit);
            }
            Self::Quantified(quantifier, role, _) => {
                quantifier.for_each_entity(visit);
                visit(role.property.into());
            }
            Self::Variable(variable) => visit((*variable).into()),
            Self::Compare(expression, _) => expression.for_each_entity(visit),
            Self::Top
            | Self::Bottom
            | Self::Constant(_)
            | Self::Not(_)
            | Self::And(..)
            | Self::Or(..)
            | Self::Implies(..)
            | Self::Weighted(..)
            | Self::Aggregate(..)
            | Self::Threshold(..)
            | Self::Unsupported(_) => {}
        }
        self.for_each_operand(&mut |operand| operand.for_each_entity(visit));
    }
}

impl LinearExpression {
    pub(crate) fn for_each_entity(&self, visit: &mut dyn FnMut(Entity)) {
        for &(_, quantity) in &self.terms {
            visit(match quantity {
                Quantity::Feature(feature) => feature.into(),
                Quantity::Variable(variable) => variable.into(),
            });
        }
    }
}

impl From<ClassId> for Concept {
    fn from(class: ClassId) -> Self {
        Self::Class(class)
    }
}

impl std::ops::Not for Concept {
    type Output = Self;

    fn not(self) -> Self {
        Self::Not(Box::new(self))
    }
}
