//! SWRL rules.

use super::mapper::{Built, Mapper};
use crate::owl::rdf::words::*;
use crate::owl::structure::construct::Construct;

impl Mapper<'_> {
    pub fn rule(&mut self, node: Node) -> Built {
        let mut part = |name, property| -> Built {
            let list = self.take(node, property)?.unwrap_or(NIL);
            Ok(Construct::Call(name, self.list(list, Self::atom)?))
        };
        Ok(Construct::call("DLSafeRule", [part("Body", BODY)?, part("Head", HEAD)?]))
    }

    fn atom(&mut self, node: Node) -> Built {
        self.visit(node)?;
        let (name, predicate) = match self.require(node, TYPE)? {
            CLASS_ATOM => ("ClassAtom", CLASS_PREDICATE),
            DATA_RANGE_ATOM => ("DataRangeAtom", RANGE_PREDICATE),
            INDIVIDUAL_PROPERTY_ATOM => ("ObjectPropertyAtom", PROPERTY_PREDICATE),
            DATAVALUED_PROPERTY_ATOM => ("DataPropertyAtom", PROPERTY_PREDICATE),
            SAME_INDIVIDUAL_ATOM => ("SameIndividualAtom", NIL),
            DIFFERENT_INDIVIDUALS_ATOM => ("DifferentIndividualsAtom", NIL),
            BUILTIN_ATOM => ("BuiltInAtom", BUILTIN),
            _ => return Err("an atom of the rule is of no known sort".into()),
        };
        let mut arguments = Vec::new();
        if let Some(operand) = self.take(node, predicate)? {
            arguments.push(match predicate {
                PROPERTY_PREDICATE => self.role(operand)?,
                _ => self.expression(operand, predicate == RANGE_PREDICATE)?,
            });
        }
        for position in [ARGUMENT1, ARGUMENT2] {
            if let Some(argument) = self.take(node, position)? {
                arguments.push(self.argument(argument)?);
            }
        }
        if let Some(list) = self.take(node, ARGUMENTS)? {
            arguments.extend(self.list(list, Self::argument)?);
        }
        Ok(Construct::Call(name, arguments))
    }

    fn argument(&mut self, node: Node) -> Built {
        let is_variable = self
            .graph
            .about(node)
            .take(8)
            .any(|(_, it)| (it.predicate, it.object) == (TYPE, VARIABLE));
        Ok(if is_variable {
            Construct::call("Variable", [self.construct(node)])
        } else {
            self.construct(node)
        })
    }
}
