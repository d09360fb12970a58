//! The statements that others depend on, and that are therefore read first: the logic, truth
//! constants, modifiers, fuzzy concepts and fuzzy numbers.

use super::s_expression::{Arguments, Fault, Kind, Result, SExpression, lowercase};
use super::state::Reader;
use super::syntax::Tree;
use crate::diagnostic::codes;
use crate::fuzzydl::keywords::suggestion;
use crate::kb::{
    DataRange, DatatypeId, Definition, Entity, InvalidFunction, Logic, LogicReason,
    MembershipFunction, Modifier, ModifierId,
};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

const SHAPES: [(&str, &str); 7] = [
    ("crisp", "k1, k2, a, b"),
    ("left-shoulder", "k1, k2, a, b"),
    ("right-shoulder", "k1, k2, a, b"),
    ("triangular", "k1, k2, a, b, c"),
    ("trapezoidal", "k1, k2, a, b, c, d"),
    ("linear", "k1, k2, a, b"),
    ("modified", "modifier, fuzzy concept"),
];
const MODIFIER_SHAPES: [(&str, &str); 2] =
    [("linear-modifier", "c"), ("triangular-modifier", "a, b, c")];

/// Such as `triangular(0, 9, 1, 2, 3)`.
struct Shape<'a> {
    name: &'a str,
    parameters: Vec<&'a str>,
}

impl<'a> Shape<'a> {
    /// The brackets may also enclose the name, or be left out.
    fn take(from: &mut Arguments<'a>) -> Result<'a, Self> {
        let first = from.next("a shape")?;
        if first.call().is_some() {
            let mut inner = first.arguments("a shape")?;
            return Self::take(&mut inner);
        }
        let mut parameters = Vec::new();
        for form in from.rest.by_ref() {
            match form.word() {
                Some(word) => parameters.extend(word.split(',')),
                None if form.kind() == Kind::List => parameters.extend(form.separated("a number")?),
                None => return Err(form.is_not("a list of parameters")),
            }
        }
        Ok(Self { name: first.name("a shape")?, parameters })
    }

    fn fault(&self, known: &[(&str, &str)]) -> Fault<'a> {
        let (name, count) = (lowercase(self.name), self.parameters.len());
        let message = match known.iter().find(|shape| shape.0 == name) {
            Some((_, wanted)) => format!("`{name}` takes ({wanted}), but has {count} parameters"),
            None => {
                let offer = suggestion(&name, known.iter().map(|shape| shape.0));
                format!("`{name:.60}` is no shape that can stand here{offer}")
            }
        };
        Fault::new(self.name, message)
    }
}

impl<'a> Reader<'a> {
    /// Reads the definitions, and returns the other statements.
    pub fn read_definitions(&mut self, tree: &'a Tree<'a>) -> Result<'a, Vec<SExpression<'a>>> {
        let mut others = Vec::with_capacity(self.survey.statements);
        let (mut numbers, mut derived) = (Vec::new(), Vec::new());
        for statement in tree.statements() {
            let Some((head, arguments)) = statement.call() else {
                others.push(statement);
                continue;
            };
            match &*lowercase(head) {
                "define-fuzzy-logic" => self.take(statement, Self::define_logic)?,
                "define-truth-constant" => self.take(statement, Self::define_constant)?,
                "define-modifier" => self.take(statement, Self::define_modifier)?,
                "define-fuzzy-concept" => self.take(statement, Self::define_fuzzy_concept)?,
                "define-fuzzy-number-range" => self.take(statement, Self::define_number_range)?,
                "define-fuzzy-number" => {
                    let mut body = arguments;
                    self.number_definitions.insert(body.name("a name")?, body);
                    numbers.push(statement);
                }
                "define-concept" if self.defines_datatype(&arguments) => derived.push(statement),
                _ => others.push(statement),
            }
        }
        numbers.into_iter().try_for_each(|form| self.take(form, Self::define_fuzzy_number))?;
        derived.into_iter().try_for_each(|form| self.take(form, Self::define_derived))?;
        self.log_cycles();
        Ok(others)
    }

    fn take(
        &mut self,
        statement: SExpression<'a>,
        read: fn(&mut Self, &mut Arguments<'a>) -> Result<'a, ()>,
    ) -> Result<'a, ()> {
        let (_, mut arguments) = self.enter(statement)?;
        read(self, &mut arguments)?;
        arguments.end()
    }

    fn defines_datatype(&self, arguments: &Arguments) -> bool {
        arguments.rest.clone().nth(1).is_some_and(|body| self.survey.is_concrete(body))
    }

    fn define_logic(&mut self, arguments: &mut Arguments<'a>) -> Result<'a, ()> {
        let name = arguments.name("a logic")?;
        let Some(logic) = Logic::named(name) else {
            let message = format!("the logic `{name:.60}` is unknown or not supported");
            self.warn(codes::UNKNOWN_LOGIC, name, message);
            self.kb.declare_unknown_logic();
            return Ok(());
        };
        if let (earlier, LogicReason::Declared) = self.kb.logic()
            && earlier != logic
        {
            let message = format!("{logic} logic replaces {earlier} logic, for the whole file");
            self.warn(codes::CONFLICTING_LOGICS, name, message);
        }
        self.kb.declare_logic(logic);
        Ok(())
    }

    fn define_constant(&mut self, arguments: &mut Arguments<'a>) -> Result<'a, ()> {
        let name = arguments.name("a name")?;
        let value = self.number(arguments.name("a number")?)?;
        match *self.survey.constants.entry(name).or_insert(value) {
            last if last == value => Ok(()),
            last => Err(Fault::new(name, format!("`{name}` is defined as {value} and as {last}"))),
        }
    }

    fn define_number_range(&mut self, arguments: &mut Arguments<'a>) -> Result<'a, ()> {
        let least = self.number(arguments.name("a number")?)?;
        self.number_range = Some((least, self.number(arguments.name("a number")?)?));
        Ok(())
    }

    fn parameters(&mut self, shape: &Shape<'a>) -> Result<'a, Vec<f64>> {
        shape.parameters.iter().map(|word| self.number(word)).collect()
    }

    fn define_modifier(&mut self, arguments: &mut Arguments<'a>) -> Result<'a, ()> {
        let (name, shape) = (arguments.name("a name")?, Shape::take(arguments)?);
        let mut body = match (&*self.keyword(shape.name), &self.parameters(&shape)?[..]) {
            ("linear-modifier", &[c]) => Modifier::Linear(c),
            ("triangular-modifier", &[a, b, c]) => Modifier::Triangular(a, b, c),
            _ => return Err(shape.fault(&MODIFIER_SHAPES)),
        };
        if let Err(cause) = body.validate() {
            self.log_invalid(name, &cause);
        }
        let id: ModifierId = self.entity(name);
        if self.kb.modifier(id).is_some_and(|earlier| earlier.body != body) {
            self.log_conflict(name);
            // A modifier with no points is invalid, so what it is applied to has no known degree.
            body = Modifier::Piecewise(Vec::new());
        }
        self.kb.define_modifier(id, Definition { body, range: None, source: self.source });
        Ok(())
    }

    fn define_fuzzy_concept(&mut self, arguments: &mut Arguments<'a>) -> Result<'a, ()> {
        let (name, shape) = (arguments.name("a name")?, Shape::take(arguments)?);
        let keyword = self.keyword(shape.name);
        if let ("modified", &[modifier, base]) = (&*keyword, &shape.parameters[..]) {
            let body = DataRange::Modified(self.modifier(modifier), self.datatype(base).into());
            self.define_datatype(name, body, None);
            return Ok(());
        }
        if keyword == "modified" {
            return Err(shape.fault(&SHAPES));
        }
        let parameters = self.parameters(&shape)?;
        let function = match (&*keyword, &parameters[..]) {
            ("crisp", &[_, _, a, b]) => MembershipFunction::Crisp(a, b),
            ("left-shoulder", &[_, _, a, b]) => MembershipFunction::LeftShoulder(a, b),
            ("right-shoulder", &[_, _, a, b]) => MembershipFunction::RightShoulder(a, b),
            ("triangular", &[_, _, a, b, c]) => MembershipFunction::Triangular(a, b, c),
            ("trapezoidal", &[_, _, a, b, c, d]) => MembershipFunction::Trapezoidal(a, b, c, d),
            ("linear", &[k1, k2, a, b]) => MembershipFunction::Linear(k1, k2, a, b),
            _ => return Err(shape.fault(&SHAPES)),
        };
        let (k1, k2) = (parameters[0], parameters[1]);
        if function.points().iter().any(|&(x, _)| x < k1 || x > k2) {
            let message =
                format!("`{name}` reaches outside its range [{k1}, {k2}]; its shape holds");
            self.warn_about(codes::FUZZYDL_SLIP, name, message);
        }
        let body = self.function(name, function);
        self.define_datatype(name, body, Some((k1, k2)));
        Ok(())
    }

    fn define_fuzzy_number(&mut self, arguments: &mut Arguments<'a>) -> Result<'a, ()> {
        let name = arguments.name("a name")?;
        let [a, b, c] = self.fuzzy_number(arguments)?;
        self.numbers.insert(name, [a, b, c]);
        let body = self.function(name, MembershipFunction::Triangular(a, b, c));
        self.define_datatype(name, body, self.number_range);
        Ok(())
    }

    fn define_derived(&mut self, arguments: &mut Arguments<'a>) -> Result<'a, ()> {
        let name = arguments.name("a name")?;
        let body = self.data_range(arguments.next("a concept")?)?;
        self.define_datatype(name, body, None);
        Ok(())
    }

    /// The range of a function, if its parameters describe one.
    pub fn function(&mut self, name: &'a str, function: MembershipFunction) -> DataRange {
        match function.validate() {
            Ok(()) => DataRange::Fuzzy(function),
            Err(cause) => {
                self.log_invalid(name, &cause);
                DataRange::Unsupported(format!("the invalid fuzzy concept {name}").into())
            }
        }
    }

    fn define_datatype(&mut self, name: &'a str, mut body: DataRange, range: Option<(f64, f64)>) {
        let id: DatatypeId = self.entity(name);
        if self.kb.datatype(id).is_some_and(|earlier| earlier.body != body) {
            self.log_conflict(name);
            body = DataRange::Unsupported(format!("{name}, which has two definitions").into());
        }
        self.kb.define_datatype(id, Definition { body, range, source: self.source });
    }

    fn log_invalid(&mut self, name: &'a str, cause: &InvalidFunction) {
        let code = match cause {
            InvalidFunction::OutOfOrder(..) => codes::PARAMETERS_OUT_OF_ORDER,
            _ => codes::DEGREE_OUT_OF_RANGE,
        };
        let subject = if name == "(" { "this fuzzy number".into() } else { format!("`{name}`") };
        self.warn_about(code, name, format!("{subject} is left out: {cause}"));
    }

    fn log_conflict(&mut self, name: &'a str) {
        let message = format!("`{name}` is left out: it is defined in two ways");
        self.warn_about(codes::CONFLICTING_DEFINITIONS, name, message);
    }

    fn log_cycles(&mut self) {
        let mut edges = Vec::new();
        for user in self.kb.entities::<DatatypeId>() {
            let Some(definition) = self.kb.datatype(user) else { continue };
            definition.body.for_each_entity(&mut |entity| {
                if let Entity::Datatype(base) = entity {
                    edges.push((user.0, base.0));
                }
            });
        }
        let uses = DiGraph::<(), ()>::from_edges(edges);
        let is_cycle = |group: &Vec<_>| group.len() > 1 || uses.contains_edge(group[0], group[0]);
        for node in kosaraju_scc(&uses).into_iter().filter(is_cycle).flatten() {
            let name = crate::fuzzydl::name_of(self.kb.iri(DatatypeId(node.index() as u32)))
                .unwrap_or_default();
            if let Some(&name) = self.survey.datatypes.get(&*name) {
                let message = format!("`{name}` is left out: its definition depends on itself");
                self.warn_about(codes::CYCLIC_DEFINITION, name, message);
            }
        }
    }
}
