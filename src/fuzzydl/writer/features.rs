//! Data properties as features.
//!
//! Comparing a feature with a value makes it crisp. So a property that is not crisp is restricted
//! by fuzzy concepts with vertical sides instead, wherever those can say the same.

use super::names::Scope;
use super::sets::Interval;
use super::{Text, Writer, junction, list};
use crate::diagnostic::{Severity, excerpt};
use crate::kb::usage::Usage;
use crate::kb::{
    Axiom, Comparison, DataPropertyId, DataRange, EntityId, IndividualId, KnowledgeBase, Value,
    ValueSpace,
};
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

/// How the text shows that a name is a feature; a later way implies the earlier ones.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Use {
    #[default]
    None,
    Restricted,
    Compared,
}

#[derive(Clone, Default)]
struct Feature {
    is_functional: bool,
    is_crisp: bool,
    /// The type that a range axiom gives to all its values.
    space: Option<ValueSpace>,
    /// The one type that its values and restrictions have.
    apparent: Option<ValueSpace>,
    used: Use,
}

pub(super) struct Features {
    all: Vec<Feature>,
    /// The uses in the current statement, which may yet be left out.
    pub pending: Vec<(DataPropertyId, Use)>,
    /// The first value of each individual, by its name.
    values: FxHashMap<(String, DataPropertyId), Value>,
    /// The strings that were written otherwise.
    respelt: FxHashSet<String>,
}

impl Features {
    pub fn new(kb: &KnowledgeBase) -> Self {
        let mut all = vec![Feature::default(); kb.entities::<DataPropertyId>().len()];
        for statement in kb.statements() {
            match &statement.axiom {
                Axiom::DataFunctional(feature) => all[feature.index()].is_functional = true,
                Axiom::CrispDataProperty(feature) => all[feature.index()].is_crisp = true,
                Axiom::DataRange(feature, range) if statement.degree == 1.0 => {
                    let space = &mut all[feature.index()].space;
                    if *space != Some(ValueSpace::Integer) {
                        *space = Interval::of(kb, range).map(|found| found.space).or(space.take());
                    }
                }
                Axiom::Inclusion(..)
                | Axiom::Equivalence(_)
                | Axiom::Disjoint(_)
                | Axiom::CrispClass(_)
                | Axiom::Instance(..)
                | Axiom::Related(..)
                | Axiom::HasValue(..)
                | Axiom::Same(_)
                | Axiom::Different(_)
                | Axiom::RoleInclusion(..)
                | Axiom::RoleEquivalence(_)
                | Axiom::Domain(..)
                | Axiom::Range(..)
                | Axiom::Functional(_)
                | Axiom::Transitive(_)
                | Axiom::Reflexive(_)
                | Axiom::CrispRole(_)
                | Axiom::Chain(..)
                | Axiom::DisjointRoles(_)
                | Axiom::DisjointDataProperties(_)
                | Axiom::TopRole(_)
                | Axiom::TopDataProperty(_)
                | Axiom::Key(..)
                | Axiom::Rule(_)
                | Axiom::ModifiedRole(..)
                | Axiom::DataInclusion(..)
                | Axiom::DataDomain(..)
                | Axiom::DataRange(..)
                | Axiom::Constraint(..)
                | Axiom::Unsupported(..) => {}
            }
        }
        for (feature, apparent) in all.iter_mut().zip(apparent_spaces(kb)) {
            feature.apparent = apparent;
        }
        Self { all, pending: Vec::new(), values: <_>::default(), respelt: <_>::default() }
    }

    pub fn is_numeric(&self, feature: DataPropertyId) -> bool {
        matches!(self.all[feature.index()].space, Some(ValueSpace::Number | ValueSpace::Integer))
    }

    pub fn is_integer(&self, feature: DataPropertyId) -> bool {
        self.all[feature.index()].space == Some(ValueSpace::Integer)
    }
}

/// The type of each feature, by its index. Those that include one another share their values.
fn apparent_spaces(kb: &KnowledgeBase) -> Vec<Option<ValueSpace>> {
    let usages = Usage::of_all(kb);
    let mut families = UnionFind::new(usages.len());
    for statement in kb.statements() {
        if let Axiom::DataInclusion(sub, sup) = statement.axiom {
            families.union(sub.index(), sup.index());
        }
    }
    let families = families.into_labeling();
    let mut shared = vec![Usage::default(); usages.len()];
    for (usage, &family) in usages.into_iter().zip(&families) {
        shared[family].values.extend(usage.values);
        shared[family].ranges.extend(usage.ranges);
    }
    let spaces: Vec<_> = shared.iter().map(apparent_space).collect();
    families.into_iter().map(|family| spaces[family].clone()).collect()
}

fn apparent_space(usage: &Usage) -> Option<ValueSpace> {
    let of_values = usage.all_values().map(|value| match value {
        _ if value.to_f64().is_some() => ValueSpace::Number,
        Value::Boolean(_) => ValueSpace::Boolean,
        Value::String(_) => ValueSpace::String,
        _ => ValueSpace::Any,
    });
    let of_ranges = usage.ranges.iter().filter_map(|range| match range {
        DataRange::Fuzzy(_) | DataRange::Space(ValueSpace::Integer) => Some(ValueSpace::Number),
        DataRange::Space(space) => {
            Some(space.numeric().clone()).filter(|it| *it != ValueSpace::Any)
        }
        _ => None,
    });
    let mut spaces = of_values.chain(of_ranges);
    let first = spaces.next().unwrap_or(ValueSpace::Number);
    spaces.all(|space| space == first).then_some(first)
}

impl Writer<'_> {
    pub(super) fn keep_uses(&mut self) {
        for (feature, used) in self.features.pending.drain(..) {
            let known = &mut self.features.all[feature.index()].used;
            *known = used.max(*known);
        }
    }

    /// The statements that make the name a feature, once all its uses are known.
    pub(super) fn declare(&mut self, feature: DataPropertyId) -> Vec<String> {
        let Feature { is_functional, is_crisp, used, .. } = self.features.all[feature.index()];
        let name = self.name(feature).to_owned();
        if !is_functional {
            let message = format!("`{name}` is not functional, but every feature of fuzzyDL is");
            self.diagnose_entity(feature, Severity::Warning, message);
        }
        if used == Use::Compared && !self.is_crisp(feature) {
            let message = format!("`{name}` becomes crisp, as fuzzyDL compares it with a value");
            self.diagnose_entity(feature, Severity::Warning, message);
        }
        // fuzzyDL itself knows a feature only by its range.
        let Feature { space, apparent, .. } = self.features.all[feature.index()].clone();
        let added = apparent.filter(|_| space.is_none() && self.ontology.is_owl());
        let range = added.and_then(|space| self.declaration(feature, Interval::all(space), true));
        let is_shown = used != Use::None || range.is_some();
        let keyword = if is_shown { "functional" } else { "define-concrete-feature" };
        let range = range.map(|range| list("range", [&name, &range]));
        let crisp = (is_crisp && used != Use::Compared).then(|| list("crisp-role", [&name]));
        std::iter::once(list(keyword, [&name])).chain(range).chain(crisp).collect()
    }

    /// A type with its bounds. OWL may leave them open, but fuzzyDL itself needs them.
    fn declaration(
        &mut self,
        feature: DataPropertyId,
        mut interval: Interval,
        is_added: bool,
    ) -> Option<String> {
        let is_bounded = self.ontology.is_owl() && interval.bound(self.spans.whole);
        let text = interval.declaration()?;
        if is_added || is_bounded {
            let name = self.name(feature);
            let message =
                format!("`{name}` gets the range `{text}`, as fuzzyDL needs a closed one");
            let source = self.source;
            self.diagnose_entity(feature, Severity::Note, message);
            self.source = source;
        }
        Some(text)
    }

    /// A value. fuzzyDL itself reads a string as a name, so one from OWL is spelt as a name.
    fn value(&mut self, given: &Value) -> Text {
        let Value::String(text) = given else { return value(given) };
        if !self.ontology.is_owl() {
            return value(given);
        }
        let name = self.names.invent(Scope::Value, text);
        if name != **text && self.features.respelt.insert(name.clone()) {
            let message = format!("the string \"{}\" is written as \"{name}\"", excerpt(text));
            self.diagnose(Severity::Note, message);
        }
        Ok(format!("\"{name}\""))
    }

    fn is_crisp(&self, feature: DataPropertyId) -> bool {
        self.logic.is_two_valued() || self.features.all[feature.index()].is_crisp
    }

    /// Refuses a second value that is no contradiction in the ontology, but would be in fuzzyDL.
    pub(super) fn claim_value(
        &mut self,
        individual: IndividualId,
        feature: DataPropertyId,
        value: &Value,
        degree: f64,
    ) -> Result<(), String> {
        if degree == 0.0 || self.features.all[feature.index()].is_functional {
            return Ok(());
        }
        let key = (self.name(individual).to_owned(), feature);
        match self.features.values.entry(key).or_insert_with(|| value.clone()) == value {
            true => Ok(()),
            false => Err("that a feature has a second value".into()),
        }
    }

    /// A `range` statement, if one can say it.
    pub(super) fn range(&mut self, feature: DataPropertyId, range: &DataRange) -> Option<String> {
        let declaration =
            Interval::of(self.kb, range).and_then(|it| self.declaration(feature, it, false));
        let text = declaration.or_else(|| self.set(range, Some(feature)).ok())?;
        Some(self.restricted("range", feature, &text))
    }

    fn restricted(&mut self, keyword: &str, feature: DataPropertyId, set: &str) -> String {
        // With no fuzzy concept or type in it, the statement could as well be about a role.
        if !matches!(set, "*top*" | "*bottom*") {
            self.features.pending.push((feature, Use::Restricted));
        }
        list(keyword, [self.name(feature), set])
    }

    pub(super) fn compared(
        &mut self,
        operator: &str,
        feature: DataPropertyId,
        value: &str,
    ) -> String {
        self.features.pending.push((feature, Use::Compared));
        list(operator, [self.name(feature), value])
    }

    /// `feature some range`, or else `feature only range`.
    pub(super) fn restriction(
        &mut self,
        feature: DataPropertyId,
        range: &DataRange,
        is_some: bool,
    ) -> Text {
        if (is_fuzzy_concept(range) || !self.is_crisp(feature))
            && let Ok(set) = self.set(range, Some(feature))
        {
            return Ok(self.restricted(if is_some { "some" } else { "all" }, feature, &set));
        }
        let some = self.tests(feature, range)?;
        Ok(if is_some {
            some
        } else {
            list("g-or", [self.restricted("all", feature, "*bottom*"), some])
        })
    }

    /// `feature some range` for a crisp feature, whose one value can be tested piece by piece.
    fn tests(&mut self, feature: DataPropertyId, range: &DataRange) -> Text {
        let any = self.restricted("some", feature, "*top*");
        let mut each = |ranges: &[DataRange]| -> Result<Vec<_>, _> {
            ranges.iter().map(|range| self.tests(feature, range)).collect()
        };
        Ok(match range {
            DataRange::And(ranges) => {
                let compares = |range: &DataRange| matches!(range, DataRange::Compare(_, to) if matches!(to.value, Value::Number(_)));
                let mut tests = each(ranges)?;
                // A comparison with a number says already that the value is one.
                if ranges.iter().any(compares) {
                    let mut needed = ranges.iter().map(|range| !is_numeric_space(range));
                    tests.retain(|_| needed.next().unwrap_or(true));
                }
                junction("and", &any, tests)
            }
            DataRange::Or(ranges) => junction("or", "*bottom*", each(ranges)?),
            DataRange::Not(range) => {
                list("g-and", [any, list("not", [self.tests(feature, range)?])])
            }
            DataRange::Compare(op, literal) => {
                let value = self.value(&literal.value)?;
                self.comparison(feature, *op, &value)
            }
            DataRange::Space(space) => self.space(feature, space.numeric(), any)?,
            _ => match (self.set(range, Some(feature)), range) {
                (Ok(set), _) => self.restricted("some", feature, &set),
                (Err(_), &DataRange::Named(datatype)) => {
                    self.unfold(datatype, |writer, body| writer.tests(feature, &body.body))?
                }
                (Err(lacking), _) => return Err(lacking),
            },
        })
    }

    fn space(&mut self, feature: DataPropertyId, space: &ValueSpace, any: String) -> Text {
        let is_declared = self.features.all[feature.index()].space.as_ref() == Some(space);
        let mut either = |[first, second]: [(&str, &str); 2]| {
            list("g-or", [first, second].map(|(operator, to)| self.compared(operator, feature, to)))
        };
        Ok(match space {
            _ if is_declared => any,
            ValueSpace::Any => any,
            ValueSpace::Number => either([("<=", "0"), (">=", "0")]),
            ValueSpace::Boolean => either([("=", "true"), ("=", "false")]),
            ValueSpace::String => self.compared(">=", feature, "\"\""),
            other => return Err(super::sets::describe(other)),
        })
    }

    /// fuzzyDL itself has no strict comparisons.
    fn comparison(&mut self, feature: DataPropertyId, op: Comparison, to: &str) -> String {
        let (operator, is_strict) = match op {
            Comparison::Equal => ("=", false),
            Comparison::AtMost | Comparison::Less => ("<=", op == Comparison::Less),
            Comparison::AtLeast | Comparison::Greater => (">=", op == Comparison::Greater),
        };
        let weak = self.compared(operator, feature, to);
        if is_strict {
            list("g-and", [weak, list("not", [self.compared("=", feature, to)])])
        } else {
            weak
        }
    }
}

/// Whether the range compares with no value, so that comparisons would not say it more plainly.
fn is_fuzzy_concept(range: &DataRange) -> bool {
    match range {
        DataRange::Named(_) | DataRange::Fuzzy(_) | DataRange::Modified(..) => true,
        DataRange::Space(space) => *space == ValueSpace::Any,
        DataRange::Not(range) => is_fuzzy_concept(range),
        DataRange::And(ranges) | DataRange::Or(ranges) => ranges.iter().all(is_fuzzy_concept),
        _ => false,
    }
}

fn is_numeric_space(range: &DataRange) -> bool {
    matches!(range, DataRange::Space(space) if matches!(space.numeric(), ValueSpace::Number | ValueSpace::Integer))
}

fn value(value: &Value) -> Text {
    let ends_early = |text: &str| {
        let mut after_quotes = text.split('"').skip(1);
        after_quotes.any(|rest| rest.starts_with(|c: char| !c.is_alphanumeric()))
    };
    match value {
        Value::Number(number) => Ok(number.to_string()),
        Value::Boolean(truth) => Ok(truth.to_string()),
        Value::String(text) if !ends_early(text) && !text.contains('\r') => {
            Ok(format!("\"{text}\""))
        }
        Value::String(_) => Err("a string with a quotation or a carriage return in it".into()),
        Value::Long(long) if long.is_decimal() => Ok(long.to_string()),
        Value::Long(_) => Err("a fraction that is no decimal".into()),
        Value::Float(_) | Value::Double(_) => match *value.numeric() {
            Value::Number(number) if !number.is_finite() => Err("an infinity or NaN".into()),
            ref number => self::value(number),
        },
        Value::Date(_) | Value::DateTime(_) | Value::Instant(_) => Err("a date".into()),
        Value::Other(_) => Err("a value that is no number, plain string or truth value".into()),
    }
}
