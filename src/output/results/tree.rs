//! The hierarchy as an indented tree, in space that is linear in the number of its edges.

use super::taxonomy::Taxonomy;
use crate::kb::Entity;
use crate::ontology::export::Operand;
use crate::output::styles::Styles;
use crate::services::results::{Results, Row, best_first};
use crate::services::rounded::{Rounded, degree_text};
use std::collections::VecDeque;
use std::io::{self, Write};

/// A branch that goes deeper starts again at the margin.
const DEEPEST: usize = 24;

struct Tree<'a> {
    results: &'a Results<'a>,
    taxonomy: Taxonomy,
    names: &'a [String],
    styles: Styles,
    /// Whether what lies below a node is already written or waiting, so that it stands once.
    opened: Vec<bool>,
    waiting: VecDeque<usize>,
}

/// The taxonomy without the graded edges that no axiom states, and those edges, best first for
/// each subclass.
pub(super) fn split(results: &Results) -> (Taxonomy, Vec<Row>) {
    let classes = results
        .operands
        .partition_point(|operand| matches!(operand, Operand::Entity(Entity::Class(_))));
    let mut taxonomy = Taxonomy::new(results, classes);
    let nodes = &taxonomy.nodes;
    let is_stated = |edge: &Row| {
        let mut pairs = nodes[edge.subject]
            .iter()
            .flat_map(|&sub| nodes[edge.object].iter().map(move |&sup| (sub, sup)));
        pairs.any(|pair| results.stated.contains(&pair))
    };
    let mut derived: Vec<_> =
        taxonomy.edges.extract_if(.., |edge| !edge.is_inclusion() && !is_stated(edge)).collect();
    derived.sort_by(|a, b| a.subject.cmp(&b.subject).then(best_first(a.degree, b.degree)));
    (taxonomy, derived)
}

pub(super) fn write(
    results: &Results,
    taxonomy: Taxonomy,
    names: &[String],
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut is_root = vec![true; taxonomy.nodes.len()];
    for edge in taxonomy.edges.iter().filter(|edge| edge.is_inclusion()) {
        is_root[edge.subject] = false;
    }
    let (opened, styles) = (vec![false; is_root.len()], Styles(results.colour));
    let mut tree = Tree { results, taxonomy, names, styles, opened, waiting: VecDeque::new() };
    for root in (0..is_root.len()).filter(|&node| is_root[node]) {
        tree.write_name(root, out)?;
        writeln!(out)?;
        tree.write_below(root, 0, &mut String::new(), out)?;
        while let Some(deep) = tree.waiting.pop_front() {
            tree.write_name(deep, out)?;
            writeln!(out, " {}", styles.dim("(continued)"))?;
            tree.write_below(deep, 0, &mut String::new(), out)?;
        }
    }
    Ok(())
}

impl Tree<'_> {
    fn write_name(&self, node: usize, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(self.taxonomy.name(node, self.names).as_bytes())?;
        let heights = &self.results.heights;
        match heights.binary_search_by_key(&self.taxonomy.nodes[node][0], |&(class, _)| class) {
            Ok(at) => {
                let note = format!("(never above {})", Rounded::upper(heights[at].1));
                write!(out, " {}", self.styles.dim(&note))
            }
            Err(_) => Ok(()),
        }
    }

    fn write_below(
        &mut self,
        node: usize,
        depth: usize,
        margin: &mut String,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let edges = self.taxonomy.below(node).to_vec();
        for (position, edge) in edges.iter().enumerate() {
            let (corner, rail) =
                if position + 1 == edges.len() { ("└", "    ") } else { ("├", "│   ") };
            write!(out, "{margin}{corner}")?;
            if self.write_edge(edge, depth, out)? {
                margin.push_str(rail);
                self.write_below(edge.subject, depth + 1, margin, out)?;
                margin.truncate(margin.len() - rail.len());
            }
        }
        Ok(())
    }

    /// Finishes the line of a subclass, and says whether its own subclasses follow here.
    fn write_edge(&mut self, edge: &Row, depth: usize, out: &mut dyn Write) -> io::Result<bool> {
        let node = edge.subject;
        if !edge.is_inclusion() {
            let (name, degree) = (self.taxonomy.name(node, self.names), degree_text(edge.degree));
            writeln!(out, "╌╌ {name}  {}", self.styles.degree(&degree))?;
            return Ok(false);
        }
        out.write_all("── ".as_bytes())?;
        self.write_name(node, out)?;
        let is_leaf = self.taxonomy.below(node).is_empty();
        let note = if is_leaf {
            None
        } else if std::mem::replace(&mut self.opened[node], true) {
            Some("(its subclasses are shown elsewhere)")
        } else if depth >= DEEPEST {
            self.waiting.push_back(node);
            Some("(continued below)")
        } else {
            None
        };
        match note {
            Some(note) => writeln!(out, " {}", self.styles.dim(note))?,
            None => writeln!(out)?,
        }
        Ok(!is_leaf && note.is_none())
    }
}
