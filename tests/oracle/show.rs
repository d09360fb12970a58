//! Cases and models as compact text: their `Debug` form, with short names.

use crate::case::Case;
use fzowl::kb::*;
use regex::Regex;
use std::fmt::{self, Debug};
use std::sync::LazyLock;

static ABBREVIATIONS: LazyLock<Vec<(Regex, &str)>> = LazyLock::new(|| {
    let rules = [
        (r"ClassId\((\d+)\)", "A$1"),
        (r"DataPropertyId\((\d+)\)", "t$1"),
        (r"PropertyId\((\d+)\)", "r$1"),
        (r"IndividualId\((\d+)\)", "a$1"),
        (r"DatatypeId\((\d+)\)", "D$1"),
        (r"ModifierId\((\d+)\)", "m$1"),
        (r"VariableId\((\d+)\)", "v$1"),
        (r"\bClass\((A\d+)\)", "$1"),
        (r"Role \{ property: (\w+), inverted: false \}", "$1"),
        (r"Role \{ property: (\w+), inverted: true \}", "$1⁻"),
        (r"Literal \{ value: (.*?), datatype: None \}", "$1"),
        (r"\b(?:Named|Individual|Number|Feature|Variable|Constant)\(([^()]*)\)", "$1"),
        (r#""urn:rule#(\w+)""#, "?$1"),
        (r#""http://www.w3.org/2003/11/swrlb#(\w+)""#, "$1"),
        (r"Rule\(Rule \{ body: (.*), head: (.*) \}\)", "$1 → $2"),
        (r"LinearExpression \{ terms: (.*?), constant: (.*?) \}", "$1 + $2"),
        (r"Logic, |, None\b", ""),
    ];
    rules.map(|(pattern, short)| (Regex::new(pattern).unwrap(), short)).into()
});

pub fn show(thing: &impl Debug) -> String {
    let shorten =
        |text: String, (pattern, short): &(Regex, &str)| pattern.replace_all(&text, *short).into();
    ABBREVIATIONS.iter().fold(format!("{thing:?}"), shorten)
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        for (axiom, degree) in &self.axioms {
            let degree = if *degree < 1.0 { format!(" ≥ {degree}") } else { String::new() };
            text += &format!("    {}{degree}\n", show(axiom));
        }
        for question in &self.questions {
            text += &format!("    ? {}\n", show(question));
        }
        // Last first, since a datatype's definition mentions only earlier ones, and modifiers.
        for (name, meaning) in self.definitions().into_iter().rev() {
            if text.contains(&name) {
                text += &format!("    {name} = {meaning}\n");
            }
        }
        let names = if self.unique_names { ", unique names" } else { "" };
        write!(
            f,
            "    {} logic, {} individuals{names}\n{text}",
            self.logic,
            self.count::<IndividualId>()
        )
    }
}

impl Case {
    fn definitions(&self) -> Vec<(String, String)> {
        let kb = &self.signature;
        let variables = kb.entities().map(|id| (show(&id), show(&kb.variable_kind(id))));
        let modifiers = kb.entities().map(|id| (show(&id), show(&kb.modifier(id).unwrap().body)));
        let datatypes = kb.entities().map(|id| (show(&id), show(&kb.datatype(id).unwrap().body)));
        variables.chain(modifiers).chain(datatypes).collect()
    }
}
