//! What kind of thing each name is. A file may show that only after the name's first use.

use super::s_expression::{Arguments, Kind, SExpression, lowercase, parse_number};
use super::syntax::Tree;
use crate::fuzzydl::keywords::{COMPARISONS, OPERATORS, STATEMENTS, meaning};
use crate::kb::ValueSpace;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

#[derive(Default)]
pub(crate) struct Survey<'a> {
    pub constants: FxHashMap<&'a str, f64>,
    pub modifiers: FxHashSet<&'a str>,
    /// Fuzzy concepts, fuzzy numbers, and the concepts that are defined from them alone.
    pub datatypes: FxHashSet<&'a str>,
    /// Each key is the slice of the text that first showed the name to be a feature.
    pub features: IndexMap<&'a str, Feature, FxBuildHasher>,
    /// The words in constraints and in queries about variables, and the variables seen so far.
    pub variables: FxHashSet<&'a str>,
    /// The names that link individuals. Such a name may be a feature as well.
    pub roles: FxHashSet<&'a str>,
    pub statements: usize,
    has_bare_constraints: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Feature {
    /// The declared type.
    pub space: Option<ValueSpace>,
    pub bounds: Option<(f64, f64)>,
    has_decimal_bounds: bool,
    /// Whether it is declared `*integer*` but taken as `*real*`, since both its bounds and an
    /// asserted value are written as decimals. Converters from OWL write such files.
    pub is_widened: bool,
}

impl Feature {
    /// Takes a type such as `*real* 0 9`.
    fn declare(&mut self, type_and_bounds: Arguments) {
        let mut words = type_and_bounds.rest.map_while(SExpression::word);
        self.space = words.next().and_then(value_space);
        if let (Some(k1), Some(k2)) = (words.next(), words.next()) {
            self.bounds = parse_number(k1).zip(parse_number(k2));
            self.has_decimal_bounds = k1.contains('.') && k2.contains('.');
        }
    }
}

/// The type that a word such as `*real*` or `real` names.
pub(crate) fn value_space(word: &str) -> Option<ValueSpace> {
    match &*lowercase(word.trim_matches('*')) {
        "integer" | "int" => Some(ValueSpace::Integer),
        "real" | "double" | "float" => Some(ValueSpace::Number),
        "string" => Some(ValueSpace::String),
        "boolean" => Some(ValueSpace::Boolean),
        // fuzzyDL cannot write a date, so a file holds it as a string or as a number.
        "date" | "datetime" if word.starts_with('*') => Some(ValueSpace::Any),
        _ => None,
    }
}

/// Whether the form is `*top*` (true) or `*bottom*` (false).
pub(crate) fn truth_value(form: SExpression) -> Option<bool> {
    match &*lowercase(form.word()?.strip_prefix('*')?) {
        "top*" => Some(true),
        "bottom*" => Some(false),
        _ => None,
    }
}

/// The type that the rest of a `range` statement names. Without stars or bounds, it is a class.
pub(crate) fn range_type(mut rest: Arguments) -> Option<ValueSpace> {
    let word = rest.rest.next()?.word()?;
    value_space(word).filter(|_| word.starts_with('*') || rest.peek().is_some())
}

/// Whether a statement is an inequality, `(binary x)` or `(free x)`, outside `constraints`.
fn is_bare_constraint(statement: SExpression, may_compare: bool) -> bool {
    let head = statement.call().map(|call| lowercase(call.0));
    let mut words = statement.items().filter_map(SExpression::word);
    matches!(head.as_deref(), Some("binary" | "free"))
        || (may_compare
            && words.any(|word| {
                word.bytes().fold(false, |found, it| found | (b'<'..=b'>').contains(&it))
            })
            && !head.is_some_and(|head| {
                STATEMENTS
                    .split(' ')
                    .any(|it| it.trim_end_matches('?') == head.trim_end_matches('?'))
            }))
}

/// The keyword of a list, the name after it, and the rest.
fn named_call(form: SExpression<'_>) -> Option<(std::borrow::Cow<'_, str>, &str, Arguments<'_>)> {
    let (head, mut arguments) = form.call()?;
    let name = arguments.rest.next()?.atom()?;
    Some((lowercase(head), name, arguments))
}

impl<'a> Survey<'a> {
    pub fn new(tree: &'a Tree<'a>) -> Self {
        let mut survey = Self::default();
        let mut inclusions = Vec::new();
        for statement in tree.statements() {
            survey.statements += 1;
            if let Some((keyword, name, rest)) = named_call(statement) {
                survey.note_declaration(&keyword, name, rest, &mut inclusions);
            }
            if is_bare_constraint(statement, tree.has_comparison) {
                survey.has_bare_constraints = true;
                survey.note_variables(statement);
            }
        }
        survey.find_derived_datatypes(tree);
        let forms = tree.statements().flat_map(SExpression::descendants);
        forms.filter(|form| form.kind() == Kind::List).for_each(|list| survey.note_use(list));
        survey.spread_features(&inclusions);
        survey
    }

    pub fn is_bare_constraint(&self, statement: SExpression) -> bool {
        self.has_bare_constraints && is_bare_constraint(statement, true)
    }

    pub fn is_feature(&self, name: &str) -> bool {
        self.features.contains_key(name)
    }

    /// Whether the name is a role: one that is used as such, or that nothing shows to be a feature.
    pub fn is_role(&self, name: &str) -> bool {
        !self.is_feature(name) || self.roles.contains(name)
    }

    /// Whether the form is a fuzzy set of values, and not one of individuals.
    pub fn is_concrete(&self, form: SExpression) -> bool {
        let is_defined = |name| self.datatypes.contains(name);
        !self.datatypes.is_empty()
            && leaves(form)
                .is_some_and(|names| !names.is_empty() && names.into_iter().all(is_defined))
    }

    /// Whether `(some name filler)` speaks of a feature.
    pub fn restricts_feature(&self, name: &str, filler: SExpression) -> bool {
        self.is_concrete(filler) || (!self.is_role(name) && truth_value(filler).is_some())
    }

    /// Whether a statement gives a value to a feature where it should name an individual.
    pub fn is_value_of(&self, name: &str, object: SExpression) -> bool {
        self.is_feature(name) && (object.kind() == Kind::String || object.number().is_some())
    }

    fn note_declaration(
        &mut self,
        keyword: &str,
        name: &'a str,
        rest: Arguments<'a>,
        inclusions: &mut Vec<(&'a str, &'a str)>,
    ) {
        let next = rest.peek();
        match keyword {
            "define-truth-constant" => {
                self.constants
                    .extend(next.and_then(SExpression::number).map(|value| (name, value)));
            }
            "define-modifier" => _ = self.modifiers.insert(name),
            "define-fuzzy-concept" | "define-fuzzy-number" => _ = self.datatypes.insert(name),
            "define-concrete-feature" => self.feature(name).declare(rest),
            "range" if range_type(rest.clone()).is_some() => self.feature(name).declare(rest),
            "implies-role" => {
                inclusions.extend(next.and_then(SExpression::atom).map(|sup| (name, sup)))
            }
            _ => {}
        }
    }

    /// `(define-concept VeryHigh (very High))` defines a set of values if `High` is one.
    fn find_derived_datatypes(&mut self, tree: &'a Tree<'a>) {
        if self.datatypes.is_empty() {
            return;
        }
        let mut waiting: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        let mut missing = Vec::new();
        for (keyword, name, rest) in tree.statements().filter_map(named_call) {
            let body = rest.peek().filter(|_| keyword == "define-concept");
            if let Some(parts) = body.and_then(leaves) {
                parts.iter().for_each(|part| waiting.entry(part).or_default().push(missing.len()));
                missing.push((name, parts.len()));
            }
        }
        let mut found: Vec<_> = self.datatypes.iter().copied().collect();
        while let Some(datatype) = found.pop() {
            for user in waiting.remove(datatype).unwrap_or_default() {
                let (name, count) = &mut missing[user];
                *count -= 1;
                if *count == 0 && self.datatypes.insert(name) {
                    found.push(name);
                }
            }
        }
    }

    fn note_use(&mut self, form: SExpression<'a>) {
        let Some((head, arguments)) = form.call() else { return };
        let keyword = lowercase(head);
        let argument = |position| arguments.rest.clone().nth(position);
        let name = |position| argument(position).and_then(SExpression::atom);
        match &*keyword {
            "some" | "all" | "range" => {
                let (Some(name), Some(filler)) = (name(0), argument(1)) else { return };
                let is_type = keyword == "range" && filler.word().and_then(value_space).is_some();
                if self.is_concrete(filler) || filler.kind() == Kind::Threshold {
                    self.feature(name);
                } else if filler.kind() == Kind::Set && keyword != "range" {
                    // Braces hold individuals or values, so they show neither.
                } else if truth_value(filler).is_none() && !is_type {
                    self.roles.insert(name);
                }
            }
            "related" => self.note_link(name(2), argument(1)),
            "b-some" | "has-value" => self.note_link(name(0), argument(1)),
            "constraints" | "min-var?" | "max-var?" | "show-variables" => self.note_variables(form),
            "instance" => self.note_fraction(argument(1)),
            "inverse" => self.roles.extend(name(0).into_iter().chain(name(1))),
            "transitive" | "symmetric" | "reflexive" | "self" => self.roles.extend(name(0)),
            "defuzzify-lom?" | "defuzzify-mom?" | "defuzzify-som?" => {
                name(2).into_iter().for_each(|feature| _ = self.feature(feature));
            }
            _ if meaning(&COMPARISONS, head).is_some() => {
                name(0).into_iter().for_each(|feature| _ = self.feature(feature));
            }
            _ => {}
        }
    }

    fn note_variables(&mut self, form: SExpression<'a>) {
        let words = form.descendants().filter_map(SExpression::atom);
        let words = words.flat_map(|word| word.split(OPERATORS));
        self.variables.extend(words.map(|word| word.trim_start_matches('-')));
    }

    fn note_link(&mut self, role: Option<&'a str>, object: Option<SExpression>) {
        if let (Some(role), Some(object)) = (role, object)
            && !self.is_value_of(role, object)
        {
            self.roles.insert(role);
        }
    }

    fn note_fraction(&mut self, concept: Option<SExpression<'a>>) {
        if let Some((keyword, name, rest)) = concept.and_then(named_call)
            && keyword == "="
            && rest.peek().and_then(SExpression::number).is_some_and(|value| value.fract() != 0.0)
        {
            let feature = self.feature(name);
            if feature.has_decimal_bounds && feature.space == Some(ValueSpace::Integer) {
                (feature.space, feature.is_widened) = (Some(ValueSpace::Number), true);
            }
        }
    }

    /// What includes a feature, or is included in one, is a feature too.
    fn spread_features(&mut self, inclusions: &[(&'a str, &'a str)]) {
        let mut neighbours: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
        for &(sub, sup) in inclusions {
            neighbours.entry(sub).or_default().push(sup);
            neighbours.entry(sup).or_default().push(sub);
        }
        let mut next = 0;
        while let Some((&feature, _)) = self.features.get_index(next) {
            for name in neighbours.remove(feature).unwrap_or_default() {
                if !self.roles.contains(name) {
                    self.feature(name);
                }
            }
            next += 1;
        }
    }

    fn feature(&mut self, name: &'a str) -> &mut Feature {
        self.features.entry(name).or_default()
    }
}

/// The names in a form that only connectives and modifiers build; `None` for any other form.
fn leaves(form: SExpression<'_>) -> Option<Vec<&str>> {
    if let Some(name) = form.atom() {
        return Some(if truth_value(form).is_some() { Vec::new() } else { vec![name] });
    }
    let (head, arguments) = form.call()?;
    let keyword = lowercase(head);
    let is_connective = matches!(keyword.trim_start_matches(['g', 'l', '-']), "and" | "or");
    let is_unary = keyword != "self" && arguments.rest.clone().count() == 1;
    if !is_connective && !is_unary {
        return None;
    }
    Some(arguments.rest.map(leaves).collect::<Option<Vec<_>>>()?.concat())
}
