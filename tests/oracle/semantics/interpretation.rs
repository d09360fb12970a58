//! Finite interpretations, as dense tables.

use super::quantifiers::in_order;
use crate::case::Case;
use fzowl::Model;
use fzowl::kb::*;
use std::ops::Range;
use std::rc::Rc;

#[derive(Clone, Debug, Default)]
pub struct Interpretation {
    size: usize,
    /// The element of each individual.
    pub individuals: Vec<usize>,
    /// By class and then element.
    pub classes: Vec<f64>,
    /// By property, subject and object.
    pub links: Vec<f64>,
    /// By data property and then element: the values, each once, with their degrees.
    pub data: Vec<Vec<(Value, f64)>>,
    pub variables: Vec<f64>,
    /// By quantified expression and then element: its degree, should there be no stated link.
    pub open: Vec<f64>,
    /// Each such expression, with its row there.
    rows: Rc<[(Concept, usize)]>,
}

impl Interpretation {
    /// Every degree is 0, and the individuals are as distinct as the size allows.
    pub fn empty(case: &Case, size: usize) -> Self {
        let all = case.quantified();
        let row = |concept| all.iter().position(|it| in_order(it) == in_order(concept)).unwrap();
        Self {
            open: vec![0.0; all.len() * size],
            rows: all.iter().map(|&concept| (concept.clone(), row(concept))).collect(),
            size,
            individuals: (0..case.count::<IndividualId>()).map(|a| a % size).collect(),
            classes: vec![0.0; case.count::<ClassId>() * size],
            links: vec![0.0; case.count::<PropertyId>() * size * size],
            data: vec![Vec::new(); case.count::<DataPropertyId>() * size],
            variables: vec![0.0; case.count::<VariableId>()],
        }
    }

    /// The reasoner's model, or why it is no interpretation at all.
    pub fn of_model(case: &Case, model: &Model) -> Result<Self, &'static str> {
        validate(case, model)?;
        let mut world = Self::empty(case, model.size);
        world.individuals.clone_from(&model.individuals);
        for &(x, class, degree) in &model.classes {
            *world.class_mut(class, x) = degree;
        }
        for &(x, property, y, degree) in &model.links {
            *world.link_mut(property.into(), x, y) = degree;
        }
        for (x, property, value, degree) in &model.values {
            let degree = world.datum(*property, *x, value).max(*degree);
            world.set_datum(*property, *x, value, degree);
        }
        for &(variable, value) in &model.variables {
            world.variables[variable.index()] = value;
        }
        for (x, concept, degree) in &model.quantified {
            *world.open_mut(concept, *x) = *degree;
        }
        Ok(world)
    }

    /// As `clone_from`, which a derived `Clone` does with new allocations.
    pub fn copy_from(&mut self, other: &Self) {
        self.size = other.size;
        self.individuals.clone_from(&other.individuals);
        self.classes.clone_from(&other.classes);
        self.links.clone_from(&other.links);
        self.data.clone_from(&other.data);
        self.variables.clone_from(&other.variables);
        self.open.clone_from(&other.open);
        self.rows.clone_from(&other.rows);
    }

    pub fn elements(&self) -> Range<usize> {
        0..self.size
    }

    pub fn element(&self, individual: IndividualId) -> usize {
        self.individuals[individual.index()]
    }

    pub fn class(&self, class: ClassId, x: usize) -> f64 {
        self.classes[class.index() * self.size + x]
    }

    pub fn class_mut(&mut self, class: ClassId, x: usize) -> &mut f64 {
        &mut self.classes[class.index() * self.size + x]
    }

    fn open_index(&self, concept: &Concept, x: usize) -> usize {
        let row = self.rows.iter().find(|it| it.0 == *concept).expect("an expression of the case");
        row.1 * self.size + x
    }

    pub fn open(&self, concept: &Concept, x: usize) -> f64 {
        self.open[self.open_index(concept, x)]
    }

    pub fn open_mut(&mut self, concept: &Concept, x: usize) -> &mut f64 {
        let index = self.open_index(concept, x);
        &mut self.open[index]
    }

    fn link_index(&self, role: Role, x: usize, y: usize) -> usize {
        let (x, y) = if role.inverted { (y, x) } else { (x, y) };
        (role.property.index() * self.size + x) * self.size + y
    }

    pub fn link(&self, role: Role, x: usize, y: usize) -> f64 {
        self.links[self.link_index(role, x, y)]
    }

    pub fn link_mut(&mut self, role: Role, x: usize, y: usize) -> &mut f64 {
        let index = self.link_index(role, x, y);
        &mut self.links[index]
    }

    /// The elements that `x` is linked to, with the degrees above 0.
    pub fn successors(&self, role: Role, x: usize) -> impl Iterator<Item = (usize, f64)> + Clone {
        self.elements().map(move |y| (y, self.link(role, x, y))).filter(|&(_, degree)| degree > 0.0)
    }

    pub fn values(&self, property: DataPropertyId, x: usize) -> &[(Value, f64)] {
        &self.data[property.index() * self.size + x]
    }

    pub fn values_mut(&mut self, property: DataPropertyId, x: usize) -> &mut Vec<(Value, f64)> {
        &mut self.data[property.index() * self.size + x]
    }

    pub fn datum(&self, property: DataPropertyId, x: usize, value: &Value) -> f64 {
        self.values(property, x).iter().find(|(v, _)| v == value).map_or(0.0, |(_, degree)| *degree)
    }

    pub fn set_datum(&mut self, property: DataPropertyId, x: usize, value: &Value, degree: f64) {
        let values = self.values_mut(property, x);
        values.retain(|(v, _)| v != value);
        if degree > 0.0 {
            values.push((value.clone(), degree));
        }
    }

    /// All that is above 0, with elements as `#n`.
    pub fn describe(&self, case: &Case) -> String {
        let mut facts =
            vec![format!("{} elements, individuals at {:?}", self.size, self.individuals)];
        for x in self.elements() {
            for class in case.all().into_iter().filter(|&class| self.class(class, x) > 0.0) {
                facts.push(format!("A{}(#{x}) = {}", class.index(), self.class(class, x)));
            }
            for r in case.all::<PropertyId>() {
                let links = self.successors(r.into(), x);
                facts.extend(links.map(|(y, d)| format!("r{}(#{x}, #{y}) = {d}", r.index())));
            }
            for t in case.all() {
                let values = self.values(t, x).iter();
                facts.extend(values.map(|(v, d)| format!("t{}(#{x}, {v:?}) = {d}", t.index())));
            }
        }
        facts.extend(self.variables.iter().enumerate().map(|(v, value)| format!("v{v} = {value}")));
        facts.extend((!self.open.is_empty()).then(|| format!("open degrees {:?}", self.open)));
        facts.join("; ")
    }
}

fn validate(case: &Case, model: &Model) -> Result<(), &'static str> {
    let classes = model.classes.iter().map(|&(x, _, degree)| (x, degree));
    let links = model.links.iter().map(|&(x, _, y, degree)| (x.max(y), degree));
    let values = model.values.iter().map(|&(x, _, _, degree)| (x, degree));
    let quantified = model.quantified.iter().map(|&(x, _, degree)| (x, degree));
    let facts: Vec<_> = classes.chain(links).chain(values).chain(quantified).collect();
    let named = model.individuals.iter().chain(&model.focus).copied();
    let is_degree = |d: f64| match case.logic {
        Logic::Classical => d == 0.0 || d == 1.0,
        _ => (-1e-9..=1.0 + 1e-9).contains(&d),
    };
    let is_value = |value: &Value| match value {
        Value::Number(x) | Value::DateTime(x) => x.is_finite(),
        Value::Date(day) => day.fract() == 0.0,
        _ => true,
    };
    if model.individuals.len() != case.count::<IndividualId>() {
        Err("it does not place every individual")
    } else if named.chain(facts.iter().map(|fact| fact.0)).max().unwrap_or(0) >= model.size {
        Err("an element lies outside its domain")
    } else if !facts.iter().all(|fact| is_degree(fact.1)) {
        Err("a degree is not one of the logic")
    } else if !model.values.iter().map(|fact| &fact.2).chain(&model.focus_value).all(is_value) {
        Err("a data value is ill formed")
    } else {
        Ok(())
    }
}
