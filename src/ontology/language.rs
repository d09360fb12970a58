//! What lies outside the language: axioms that were not understood, and those that break the
//! global restrictions of OWL 2 DL (section 11.2 of the structural specification).

use super::Ontology;
use super::export::is_unsupported;
use crate::diagnostic::{Diagnostic, Severity, codes, excerpt};
use crate::kb::{
    Argument, Atom, Axiom, BuiltIn, Concept, Entity, KnowledgeBase, Literal, PropertyId, Role,
    Rule, Source,
};
use crate::owl::log::{Log, Problem};
use petgraph::algo::{astar, kosaraju_scc};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// How many further axioms a message names.
const NAMED: usize = 4;
const HINT: &str = "OWL 2 DL forbids this; answers are exact where such paths run between individuals only, and else bounds";

/// A statement that puts one property under another.
#[derive(Clone, Copy)]
struct Edge {
    statement: usize,
    /// Whether it is a link of a chain that a regular order must put below the chain's property.
    is_strict: bool,
}

/// The object properties, each with its inverse as one node.
struct PropertyGraph {
    graph: DiGraph<(), Edge>,
    /// Those that are not simple, each with a statement that makes it or one under it composite.
    composite: BTreeMap<PropertyId, usize>,
}

/// A statement that breaks a global restriction, together with some others.
struct Breach {
    statement: usize,
    /// The property that is not simple; `None` for a chain that is not regular.
    property: Option<PropertyId>,
    others: Vec<usize>,
}

/// The position of a statement that is outside the language, and of those that make it so.
pub(crate) struct Outlier {
    pub statement: usize,
    pub others: Vec<usize>,
}

fn node(property: PropertyId) -> NodeIndex {
    NodeIndex::new(property.0 as usize)
}

/// The links of a chain but for those that regularity lets be its own property.
fn ordered_links(links: &[Role], sup: Role) -> &[Role] {
    match links {
        [first, last] if *first == sup && *last == sup => &[],
        [first, rest @ ..] if *first == sup => rest,
        [rest @ .., last] if *last == sup => rest,
        all => all,
    }
}

/// Calls `visit` on each property that a concept counts or follows to the element itself.
fn counted(concept: &Concept, visit: &mut dyn FnMut(PropertyId)) {
    if let Concept::Cardinality(_, _, role, _) | Concept::HasSelf(role) = concept {
        visit(role.property);
    }
    concept.for_each_operand(&mut |operand| counted(operand, visit));
}

impl PropertyGraph {
    fn new(kb: &KnowledgeBase) -> Self {
        let (mut graph, mut open) = (DiGraph::new(), VecDeque::new());
        kb.entities::<PropertyId>().for_each(|_| _ = graph.add_node(()));
        for (statement, stated) in kb.statements().iter().enumerate() {
            let mut add = |sub: Role, sup: Role, is_strict| {
                graph.add_edge(
                    node(sub.property),
                    node(sup.property),
                    Edge { statement, is_strict },
                );
            };
            let axiom = &stated.axiom;
            if let Axiom::Transitive(property) | Axiom::TopRole(property) = *axiom {
                open.push_back((property, statement));
            } else if stated.degree == 0.0 {
            } else if let Axiom::RoleInclusion(sub, sup) = *axiom {
                add(sub, sup, false);
            } else if let Axiom::RoleEquivalence(all) = axiom {
                all.iter().zip(all.iter().cycle().skip(1)).for_each(|(&r, &s)| add(r, s, false));
            } else if let Axiom::Chain(ref links, sup) = *axiom {
                let is_strict = links.len() > 1;
                ordered_links(links, sup).iter().for_each(|&link| add(link, sup, is_strict));
                open.extend(is_strict.then_some((sup.property, statement)));
            }
        }
        let mut composite = BTreeMap::new();
        while let Some((property, cause)) = open.pop_front() {
            if let std::collections::btree_map::Entry::Vacant(entry) = composite.entry(property) {
                entry.insert(cause);
                let above = graph.edges(node(property)).filter(|edge| !edge.weight().is_strict);
                open.extend(above.map(|edge| (PropertyId(edge.target().index() as u32), cause)));
            }
        }
        Self { graph, composite }
    }

    /// A property that an axiom needs to be simple and that is not, with what makes it composite.
    fn misused(&self, axiom: &Axiom) -> Option<(PropertyId, usize)> {
        let mut found = None;
        let mut need = |it| found = found.or_else(|| Some((it, *self.composite.get(&it)?)));
        if let Axiom::Functional(role) = axiom {
            need(role.property);
        } else if let Axiom::DisjointRoles(all) = axiom {
            all.iter().for_each(|role| need(role.property));
        }
        axiom.for_each_concept(&mut |concept| counted(concept, &mut need));
        found
    }

    /// The chains with a link that lies above their own property, each with the way up to it.
    fn irregular(&self) -> BTreeMap<usize, Vec<usize>> {
        let mut component = vec![0; self.graph.node_count()];
        for (index, members) in kosaraju_scc(&self.graph).iter().enumerate() {
            members.iter().for_each(|member| component[member.index()] = index);
        }
        let mut found = BTreeMap::new();
        for edge in self.graph.edge_references().filter(|edge| edge.weight().is_strict) {
            let (link, sup) = (edge.source(), edge.target());
            if component[link.index()] == component[sup.index()] {
                found.entry(edge.weight().statement).or_insert_with(|| {
                    let way = astar(&self.graph, sup, |it| it == link, |_| 1, |_| 0);
                    let way = way.map_or(Vec::new(), |found| found.1);
                    let steps = way.windows(2).filter_map(|it| self.graph.find_edge(it[0], it[1]));
                    steps.map(|step| self.graph[step].statement).collect()
                });
            }
        }
        found
    }
}

fn breaches(kb: &KnowledgeBase) -> Vec<Breach> {
    let properties = PropertyGraph::new(kb);
    if properties.composite.is_empty() {
        return Vec::new();
    }
    let misuses = kb.statements().iter().enumerate().filter_map(|(statement, it)| {
        let (property, cause) = properties.misused(&it.axiom)?;
        Some(Breach { statement, property: Some(property), others: vec![cause] })
    });
    let chains = properties.irregular().into_iter();
    misuses
        .chain(chains.map(|(statement, others)| Breach { statement, property: None, others }))
        .collect()
}

/// The IRI and the arity of a built-in of a rule that reasoning does not know.
pub(super) fn unknown_built_in(axiom: &Axiom) -> Option<(&str, usize)> {
    let Axiom::Rule(rule) = axiom else { return None };
    rule.atoms().find_map(|atom| match atom {
        Atom::BuiltIn(name, values) if BuiltIn::of(name, values.len()).is_none() => {
            Some((&**name, values.len()))
        }
        _ => None,
    })
}

/// An argument of a rule that is a literal of an unknown datatype.
pub(super) fn unknown_argument(rule: &Rule) -> Option<&Literal> {
    rule.atoms().flat_map(Atom::arguments).find_map(|argument| match argument {
        Argument::Value(literal) if literal.value.is_unknown() => Some(literal),
        _ => None,
    })
}

/// Whether a data assertion or a rule has a literal that may denote any value.
fn has_unknown_literal(axiom: &Axiom) -> bool {
    matches!(axiom, Axiom::HasValue(.., literal) if literal.value.is_unknown())
        || matches!(axiom, Axiom::Rule(rule) if unknown_argument(rule).is_some())
}

/// Whether an axiom holds something that reasoning can say nothing about.
pub(crate) fn is_opaque(kb: &KnowledgeBase, axiom: &Axiom) -> bool {
    let (mut open, mut seen) = (Vec::new(), BTreeSet::new());
    let mut note = |entity, open: &mut Vec<Entity>| {
        if matches!(entity, Entity::Datatype(_) | Entity::Modifier(_)) && seen.insert(entity) {
            open.push(entity);
        }
    };
    axiom.for_each_entity(&mut |entity| note(entity, &mut open));
    while let Some(entity) = open.pop() {
        match entity {
            Entity::Datatype(id) if let Some(it) = kb.datatype(id) => {
                if super::export::range_obstacle(&it.body).is_some() {
                    return true;
                }
                it.body.for_each_entity(&mut |entity| note(entity, &mut open));
            }
            Entity::Modifier(id) if kb.modifier(id).is_some() => {}
            _ => return true,
        }
    }
    is_unsupported(axiom) || unknown_built_in(axiom).is_some()
}

impl Ontology {
    /// The statements that can leave an answer undecided, in their order.
    pub(crate) fn outside_language(&self) -> Vec<Outlier> {
        let mut found = BTreeMap::<usize, Vec<usize>>::new();
        for (at, it) in self.kb.statements().iter().enumerate() {
            if is_opaque(&self.kb, &it.axiom) || has_unknown_literal(&it.axiom) {
                found.insert(at, Vec::new());
            }
        }
        for breach in breaches(&self.kb) {
            found.entry(breach.statement).or_default().extend(breach.others);
        }
        found.into_iter().map(|(statement, others)| Outlier { statement, others }).collect()
    }

    /// Reports each axiom that breaks a global restriction.
    pub(super) fn log_breaches(&self, log: &mut Log) {
        for Breach { statement, property, others } in breaches(&self.kb) {
            let stated = &self.kb.statements()[statement];
            let text = self.quoted(&stated.axiom);
            let others = self.cited(&others, stated.source);
            let problem = |message| Problem::new(codes::GLOBAL_RESTRICTION, message).hint(HINT);
            let problem = match property {
                Some(property) => {
                    problem(self.not_simple(&text, property, &others)).about(self.kb.iri(property))
                }
                None if others.is_empty() => problem(format!("the chain {text} is not regular")),
                None => problem(format!("the chain {text} is not regular, given {others}")),
            };
            log.add(stated.source, problem);
        }
    }

    /// What is outside the language in a class expression of a question.
    pub(crate) fn diagnose(&self, concept: &Concept) -> Vec<Diagnostic> {
        let text = format!("the question's `{}`", excerpt(&self.render_concept(concept)));
        let file = self.kb.files().first().map_or("", String::as_str);
        let warning = |code, message: String, hint: &str| Diagnostic {
            hint: Some(hint.into()),
            ..Diagnostic::new(Severity::Warning, code, message, file, 0)
        };
        let (axiom, mut found) = (Axiom::subclass(concept.clone(), Concept::Top), Vec::new());
        if is_opaque(&self.kb, &axiom) {
            let message = format!("{text} uses something that is undefined or not supported");
            found.push(warning(
                codes::UNSUPPORTED_AXIOM,
                message,
                "answers that depend on it are bounds",
            ));
        }
        let mut counts = false;
        counted(concept, &mut |_| counts = true);
        if counts && let Some((property, cause)) = PropertyGraph::new(&self.kb).misused(&axiom) {
            let message =
                self.not_simple(&text, property, &self.cited(&[cause], Source::default()));
            found.push(warning(codes::GLOBAL_RESTRICTION, message, HINT));
        }
        found
    }

    fn not_simple(&self, text: &str, property: PropertyId, cause: &str) -> String {
        let name = excerpt(&self.short_name(property));
        format!("{text} needs a simple property, but {name} is not one, given {cause}")
    }

    fn quoted(&self, axiom: &Axiom) -> String {
        format!("`{}`", excerpt(&self.render_axiom(axiom)))
    }

    /// Some statements with their places, as seen from another place.
    fn cited(&self, positions: &[usize], from: Source) -> String {
        let cite = |&position: &usize| {
            let it = &self.kb.statements()[position];
            let file = self
                .kb
                .files()
                .get(it.source.file as usize)
                .filter(|_| it.source.file != from.file);
            let file = file.map_or(String::new(), |file| format!("{file}, "));
            format!("{} ({file}line {})", self.quoted(&it.axiom), it.source.line)
        };
        let named = positions.iter().take(NAMED).map(cite);
        let more = (positions.len() > NAMED).then(|| format!("{} more", positions.len() - NAMED));
        named.chain(more).collect::<Vec<_>>().join(" and ")
    }
}
