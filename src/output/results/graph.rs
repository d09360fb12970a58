//! Results as a graph, for Graphviz and Mermaid. A graded subsumption is a dashed edge.

use super::taxonomy::Taxonomy;
use crate::kb::Entity;
use crate::ontology::export::{Operand, Relation};
use crate::services::results::{Results, Row};
use crate::services::rounded::degree_text;
use std::io::{self, Write};

#[derive(Clone, Copy)]
enum Node {
    Class,
    Individual,
    Unsatisfiable,
}

/// The nodes to draw, with their numbers and names, and the edges between them.
fn graph(results: &Results) -> (Vec<(usize, Node, String)>, Vec<Row>) {
    let drawn = results.quantifier().unwrap_or(results.operands.len());
    let (names, taxonomy) = (results.names(), Taxonomy::new(results, drawn));
    let mut has_edge = vec![false; taxonomy.nodes.len()];
    for edge in &taxonomy.edges {
        (has_edge[edge.subject], has_edge[edge.object]) = (true, true);
    }
    let nodes = taxonomy.nodes.iter().enumerate().filter_map(|(node, members)| {
        let kind = match results.operands[members[0]] {
            Operand::Entity(Entity::Individual(_)) if !has_edge[node] => return None,
            Operand::Entity(Entity::Individual(_)) => Node::Individual,
            _ => Node::Class,
        };
        Some((node, kind, taxonomy.name(node, &names)))
    });
    let unsatisfiable = (results.unsatisfiable.iter().zip(taxonomy.nodes.len()..))
        .map(|(&class, node)| (node, Node::Unsatisfiable, format!("{} ≡ Nothing", names[class])));
    (nodes.chain(unsatisfiable).collect(), taxonomy.edges)
}

fn is_graded(edge: &Row) -> bool {
    matches!(edge.relation, Relation::Subsumption(_) | Relation::Quantified(_))
        && !edge.is_inclusion()
}

fn label(results: &Results, edge: &Row) -> Option<String> {
    let degree = (is_graded(edge) || edge.degree.lower < 1.0).then(|| degree_text(edge.degree));
    results
        .link_name(edge.relation)
        .into_iter()
        .chain(degree)
        .reduce(|name, degree| format!("{name} {degree}"))
}

fn dot_text(text: &str) -> String {
    text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}

fn write_comments(results: &Results, mark: &str, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "  {mark} {}", results.logic_line())?;
    results.caveats().iter().try_for_each(|caveat| writeln!(out, "  {mark} {caveat}"))
}

pub(super) fn write_dot(results: &Results, out: &mut dyn Write) -> io::Result<()> {
    let (nodes, edges) = graph(results);
    writeln!(out, "digraph hierarchy {{")?;
    write_comments(results, "//", out)?;
    writeln!(out, "  rankdir=BT;\n  node [shape=box, style=rounded];\n  edge [arrowhead=empty];")?;
    for (node, kind, name) in nodes {
        let name = dot_text(&name);
        let style = match kind {
            Node::Class => "",
            Node::Individual => ", shape=plaintext",
            Node::Unsatisfiable => ", color=red, fontcolor=red",
        };
        writeln!(out, "  n{node} [label=\"{name}\"{style}];")?;
    }
    for edge in edges {
        let attributes = [
            label(results, &edge).map(|label| format!("label=\"{}\"", dot_text(&label))),
            edge.is_link().then(|| "arrowhead=normal".into()),
            is_graded(&edge).then(|| "style=dashed".into()),
            (edge.relation == Relation::Instance).then(|| "arrowhead=vee, color=gray50".into()),
        ];
        let attributes = attributes.into_iter().flatten().collect::<Vec<_>>().join(", ");
        write!(out, "  n{} -> n{}", edge.subject, edge.object)?;
        if attributes.is_empty() { writeln!(out, ";")? } else { writeln!(out, " [{attributes}];")? }
    }
    writeln!(out, "}}")
}

pub(super) fn write_mermaid(results: &Results, out: &mut dyn Write) -> io::Result<()> {
    let (nodes, edges) = graph(results);
    writeln!(out, "flowchart BT")?;
    write_comments(results, "%%", out)?;
    for (node, kind, name) in nodes {
        let name = mermaid_text(&name);
        match kind {
            Node::Class => writeln!(out, "  n{node}[\"{name}\"]")?,
            Node::Individual => writeln!(out, "  n{node}([\"{name}\"])")?,
            Node::Unsatisfiable => {
                writeln!(out, "  n{node}[\"{name}\"]\n  style n{node} stroke:red")?
            }
        }
    }
    for edge in edges {
        let arrow = if is_graded(&edge) { "-.->" } else { "-->" };
        let escaped = |label: String| {
            if results.link_name(edge.relation).is_some() { mermaid_text(&label) } else { label }
        };
        let label = label(results, &edge)
            .map(escaped)
            .map(|label| format!("|\"{label}\"|"))
            .unwrap_or_default();
        writeln!(out, "  n{} {arrow}{label} n{}", edge.subject, edge.object)?;
    }
    Ok(())
}

/// Mermaid reads HTML and Markdown in a label, so all their marks become character codes.
fn mermaid_text(text: &str) -> String {
    let mut escaped = String::new();
    for (at, c) in text.char_indices() {
        // Inside a word, an underscore is no emphasis.
        let in_word = c == '_' && text[..at].ends_with(char::is_alphanumeric);
        match c.is_ascii_punctuation() && !in_word && !matches!(c, '(' | ')' | ',') {
            true => escaped += &format!("#{};", c as u32),
            false => escaped.push(c),
        }
    }
    escaped
}
