//! The class expressions, data ranges and inverse properties that blank nodes stand for.

use super::mapper::{Built, Mapper, Result, State};
use crate::owl::kind::Kinds;
use crate::owl::rdf::words::*;
use crate::owl::structure::construct::Construct;
use crate::owl::xsd;

/// Each property that makes a restriction, with its constructors for objects and for data.
const RESTRICTIONS: [(Node, [&str; 2]); 10] = [
    (SOME_VALUES_FROM, ["ObjectSomeValuesFrom", "DataSomeValuesFrom"]),
    (ALL_VALUES_FROM, ["ObjectAllValuesFrom", "DataAllValuesFrom"]),
    (HAS_VALUE, ["ObjectHasValue", "DataHasValue"]),
    (HAS_SELF, ["ObjectHasSelf"; 2]),
    (MIN_CARDINALITY, ["ObjectMinCardinality", "DataMinCardinality"]),
    (MAX_CARDINALITY, ["ObjectMaxCardinality", "DataMaxCardinality"]),
    (CARDINALITY, ["ObjectExactCardinality", "DataExactCardinality"]),
    (MIN_QUALIFIED_CARDINALITY, ["ObjectMinCardinality", "DataMinCardinality"]),
    (MAX_QUALIFIED_CARDINALITY, ["ObjectMaxCardinality", "DataMaxCardinality"]),
    (QUALIFIED_CARDINALITY, ["ObjectExactCardinality", "DataExactCardinality"]),
];

/// Whether a property makes a class expression or a data range of its subject.
pub(super) fn is_constructor(predicate: Node) -> bool {
    matches!(
        predicate,
        INTERSECTION_OF
            | UNION_OF
            | COMPLEMENT_OF
            | DATATYPE_COMPLEMENT_OF
            | ONE_OF
            | ON_DATATYPE
            | ON_PROPERTY
    )
}

/// Whether a property gives an operand to a constructor.
pub(super) fn is_operand(predicate: Node) -> bool {
    matches!(predicate, WITH_RESTRICTIONS | ON_CLASS | ON_DATA_RANGE)
        || RESTRICTIONS.iter().any(|restriction| restriction.0 == predicate)
}

impl Mapper<'_> {
    pub fn class(&mut self, node: Node) -> Built {
        self.expression(node, false)
    }

    pub fn role(&mut self, node: Node) -> Built {
        if !self.graph.is_blank(node) {
            return Ok(self.construct(node));
        }
        self.within(node, |this| {
            let inverse = this.require(node, INVERSE_OF)?;
            this.take_types(node);
            Ok(Construct::call("ObjectInverseOf", [this.role(inverse)?]))
        })
    }

    /// A data range if `is_data`, else a class expression.
    pub fn expression(&mut self, node: Node, is_data: bool) -> Built {
        if !self.graph.is_blank(node) {
            return Ok(self.construct(node));
        }
        self.within(node, |this| {
            if this
                .fuzzy_triples(node)
                .any(|(position, _)| !is_data || this.states[position] != State::Used)
            {
                return Err("a fuzzy class or datatype needs an IRI".into());
            }
            let mut constructors =
                this.graph.about(node).filter(|it| is_constructor(it.1.predicate));
            let (Some((position, triple)), None) = (constructors.next(), constructors.next())
            else {
                return Err("a blank node must have one constructor, such as owl:onProperty".into());
            };
            this.mark(position);
            this.take_types(node);
            this.constructed(node, triple.predicate, triple.object, is_data)
        })
    }

    /// Uses the types that only say what sort of expression a node is.
    fn take_types(&mut self, node: Node) {
        for (position, triple) in self.graph.about(node) {
            if triple.predicate == TYPE
                && triple.object.index() < WORDS.len()
                && self.is_part(triple)
            {
                self.mark(position);
            }
        }
    }

    /// The expression that the triple `node constructor operand` makes.
    pub fn constructed(
        &mut self,
        node: Node,
        constructor: Node,
        operand: Node,
        is_data: bool,
    ) -> Built {
        let pick = |object, data| if is_data { data } else { object };
        let part = |this: &mut Self, member| this.expression(member, is_data);
        Ok(match constructor {
            INTERSECTION_OF => Construct::Call(
                pick("ObjectIntersectionOf", "DataIntersectionOf"),
                self.list(operand, part)?,
            ),
            UNION_OF => {
                Construct::Call(pick("ObjectUnionOf", "DataUnionOf"), self.list(operand, part)?)
            }
            ONE_OF => Construct::Call(
                pick("ObjectOneOf", "DataOneOf"),
                self.list(operand, |this, it| Ok(this.construct(it)))?,
            ),
            ON_PROPERTY => self.restriction(node, operand)?,
            ON_DATATYPE => self.restricted(node, operand)?,
            _ => Construct::call(
                pick("ObjectComplementOf", "DataComplementOf"),
                [part(self, operand)?],
            ),
        })
    }

    fn restricted(&mut self, node: Node, base: Node) -> Built {
        let mut arguments = vec![self.construct(base)];
        for list in self.take_all(node, WITH_RESTRICTIONS) {
            self.list(list, |this, facets| {
                this.visit(facets)?;
                for (position, triple) in this.graph.about(facets) {
                    this.mark(position);
                    if triple.predicate != TYPE {
                        arguments.extend([
                            this.construct(triple.predicate),
                            this.construct(triple.object),
                        ]);
                    }
                }
                Ok(this.construct(facets))
            })?;
        }
        if arguments.len() == 1 {
            return Err("owl:onDatatype has no facets".into());
        }
        Ok(Construct::Call("DatatypeRestriction", arguments))
    }

    /// A node with several constraints, as older tools wrote them, is their intersection.
    fn restriction(&mut self, node: Node, property: Node) -> Built {
        let qualifier = self.take(node, ON_CLASS)?.or(self.take(node, ON_DATA_RANGE)?);
        let mut parts = Vec::new();
        for (position, triple) in self.graph.about(node) {
            if let Some((_, names)) = RESTRICTIONS.iter().find(|it| it.0 == triple.predicate) {
                self.mark(position);
                let (is_data, arguments) =
                    self.constraint(property, triple.predicate, triple.object, qualifier)?;
                parts.push(Construct::Call(names[usize::from(is_data)], arguments));
            }
        }
        match parts.len() {
            0 => Err("a restriction has nothing but its owl:onProperty".into()),
            1 => Ok(parts.remove(0)),
            _ => Ok(Construct::Call("ObjectIntersectionOf", parts)),
        }
    }

    /// Whether a constraint is about data, and the arguments of its constructor.
    fn constraint(
        &mut self,
        property: Node,
        constraint: Node,
        value: Node,
        qualifier: Option<Node>,
    ) -> Result<(bool, Vec<Construct<'static>>)> {
        let (role, text) = (self.role(property)?, self.graph.literal(value));
        let (count, filler) = match constraint {
            HAS_VALUE => return Ok((text.is_some(), vec![role, self.construct(value)])),
            HAS_SELF if text.and_then(xsd::truth) == Some(true) => return Ok((false, vec![role])),
            HAS_SELF => return Err("owl:hasSelf must be true".into()),
            SOME_VALUES_FROM | ALL_VALUES_FROM => (None, Some(value)),
            _ => {
                let count = text.and_then(|text| text.trim().parse().ok());
                (
                    Some(
                        count.ok_or_else(|| {
                            format!("{} is no cardinality", self.show_node(value))
                        })?,
                    ),
                    qualifier,
                )
            }
        };
        let told = filler.and_then(|filler| self.kinds.is_data(filler));
        let is_data = told.unwrap_or(self.kinds.of(property).has(Kinds::DATA));
        let filler = filler.map(|filler| self.expression(filler, is_data)).transpose()?;
        Ok((
            is_data,
            count.map(Construct::Cardinality).into_iter().chain([role]).chain(filler).collect(),
        ))
    }
}
