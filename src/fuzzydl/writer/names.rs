//! A fuzzyDL name for each entity.

use crate::fuzzydl::{keywords, name_of};
use crate::kb::{
    Axiom, ClassId, Concept, DataPropertyId, DatatypeId, Entity, EntityId, IndividualId,
    KnowledgeBase, ModifierId, PropertyId, VariableId,
};
use percent_encoding::percent_decode_str;
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

/// The kinds of entity that must not share a name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Scope {
    Concept,
    /// Variables too, since they stand beside features in expressions.
    Role,
    Individual,
    Modifier,
    /// Strings, which fuzzyDL itself reads as names.
    Value,
}

#[derive(Default)]
pub(super) struct Names {
    names: FxHashMap<Entity, String>,
    /// Each name in use, with the last number that was put after it to make another.
    taken: FxHashMap<(Scope, String), usize>,
    /// The names that were made up, by what they stand for.
    invented: FxHashMap<(Scope, String), String>,
    /// The entities that do not have their local name.
    pub changed: Vec<Entity>,
}

impl Names {
    pub fn new(kb: &KnowledgeBase) -> Self {
        let mut names = Self::default();
        names.assign::<ClassId>(kb, Scope::Concept);
        names.assign::<DatatypeId>(kb, Scope::Concept);
        names.assign::<DataPropertyId>(kb, Scope::Role);
        names.assign::<PropertyId>(kb, Scope::Role);
        names.assign::<VariableId>(kb, Scope::Role);
        names.assign::<IndividualId>(kb, Scope::Individual);
        names.assign::<ModifierId>(kb, Scope::Modifier);
        names.merge_same_individuals(kb);
        names
    }

    pub fn of(&self, entity: Entity) -> &str {
        &self.names[&entity]
    }

    /// A name of its own for the thing that `description` tells from all others.
    pub fn invent(&mut self, scope: Scope, description: &str) -> String {
        let key = (scope, description.to_owned());
        if !self.invented.contains_key(&key) {
            let name = self.unused(scope, portable(description));
            self.invented.insert(key.clone(), name);
        }
        self.invented[&key].clone()
    }

    fn assign<I: EntityId>(&mut self, kb: &KnowledgeBase, scope: Scope) {
        for entity in kb.entities::<I>().map(Into::into) {
            let iri = kb.iri(entity);
            let own = name_of(iri);
            let local = own.clone().unwrap_or_else(|| {
                let last = iri.rsplit(['#', '/', ':']).find(|part| !part.is_empty());
                percent_decode_str(last.unwrap_or_default()).decode_utf8_lossy()
            });
            // These kinds never stand where a number or an operator could.
            let is_free =
                matches!(entity, Entity::Class(_) | Entity::Individual(_) | Entity::Property(_));
            let name = match entity {
                _ if is_free && own.is_some() && is_word(&local) => local.to_string(),
                Entity::Variable(_) if local.starts_with(char::is_numeric) => {
                    plain(&format!("_{local}"))
                }
                Entity::Modifier(_)
                    if keywords::operators().any(|word| local.eq_ignore_ascii_case(word)) =>
                {
                    format!("_{local}")
                }
                _ if own.is_some() => plain(&local),
                _ => portable(&local),
            };
            let name = self.unused(scope, name);
            if name != local && !iri.starts_with("_:") {
                self.changed.push(entity);
            }
            self.names.insert(entity, name);
        }
    }

    fn unused(&mut self, scope: Scope, wish: String) -> String {
        let mut name = wish.clone();
        while self.taken.contains_key(&(scope, name.clone())) {
            let count = self.taken.entry((scope, wish.clone())).or_default();
            *count += 1;
            name = format!("{wish}_{count}");
        }
        self.taken.insert((scope, name.clone()), 1);
        name
    }

    /// Different names are different individuals in fuzzyDL, so equal ones share the first name.
    fn merge_same_individuals(&mut self, kb: &KnowledgeBase) {
        let mut groups = UnionFind::new(kb.entities::<IndividualId>().len());
        for statement in kb.statements() {
            if let Axiom::Same(all) = &statement.axiom {
                all.windows(2).for_each(|pair| _ = groups.union(pair[0].index(), pair[1].index()));
            }
        }
        let mut shared = FxHashMap::default();
        for individual in kb.entities::<IndividualId>() {
            let group = groups.find_mut(individual.index());
            if let Some(name) = self.names.get_mut(&individual.into()) {
                name.clone_from(shared.entry(group).or_insert_with(|| name.clone()));
            }
        }
    }
}

/// Whether our reader takes the text for one name.
fn is_word(name: &str) -> bool {
    let breaks = |c: char| c.is_whitespace() || c.is_control() || "(),}\u{feff}".contains(c);
    let is_degree = name.parse().is_ok_and(|x: f64| 0.0 < x && x < 1.0);
    !name.is_empty()
        && !name.contains(breaks)
        && !name.starts_with(['#', '%', '"', '{', '[', '*'])
        && !is_degree
}

/// The nearest name that can stand anywhere.
fn plain(name: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "_-.'/:@$!?".contains(c);
    let name: String = name.chars().map(|c| if is_plain(c) { c } else { '_' }).collect();
    let is_value =
        name.parse().is_ok_and(f64::is_finite) || name.to_lowercase().parse::<bool>().is_ok();
    match name.starts_with(|c: char| c.is_alphanumeric() || c == '_') && !is_value {
        true => name,
        false => format!("_{name}"),
    }
}

/// The nearest name that fuzzyDL itself reads: in ASCII, with no digit first, and no keyword.
fn portable(name: &str) -> String {
    let mut ascii = String::new();
    for c in plain(name).chars() {
        match c.is_ascii() {
            true => ascii.push(c),
            false => ascii += &format!("_{:x}", u32::from(c)),
        }
    }
    if ascii.starts_with(|c: char| c.is_ascii_digit()) || keywords::is_reserved(&ascii) {
        ascii.insert(0, '_');
    }
    ascii
}

/// Whether assuming unique names could change an answer: only counting and nominals can tell.
pub(super) fn can_merge_individuals(kb: &KnowledgeBase) -> bool {
    fn has_nominal(concept: &Concept) -> bool {
        let mut found = match concept {
            Concept::Nominal(_) | Concept::SigmaCount(..) | Concept::Cardinality(..) => true,
            Concept::Top
            | Concept::Bottom
            | Concept::Constant(_)
            | Concept::Class(_)
            | Concept::Not(_)
            | Concept::And(..)
            | Concept::Or(..)
            | Concept::Implies(..)
            | Concept::Some(..)
            | Concept::All(..)
            | Concept::HasSelf(_)
            | Concept::DataCardinality(..)
            | Concept::DataSome(..)
            | Concept::DataAll(..)
            | Concept::Modified(..)
            | Concept::Weighted(..)
            | Concept::Aggregate(..)
            | Concept::Threshold(..)
            | Concept::Quantified(..)
            | Concept::Variable(_)
            | Concept::Compare(..)
            | Concept::Unsupported(_) => false,
        };
        concept.for_each_operand(&mut |operand| found |= has_nominal(operand));
        found
    }
    let can_tell = |axiom: &Axiom| {
        let mut found = match axiom {
            Axiom::Functional(_) | Axiom::Key(..) | Axiom::Rule(_) => true,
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
            | Axiom::Transitive(_)
            | Axiom::Reflexive(_)
            | Axiom::CrispRole(_)
            | Axiom::Chain(..)
            | Axiom::DisjointRoles(_)
            | Axiom::DisjointDataProperties(_)
            | Axiom::TopRole(_)
            | Axiom::TopDataProperty(_)
            | Axiom::ModifiedRole(..)
            | Axiom::DataInclusion(..)
            | Axiom::DataDomain(..)
            | Axiom::DataRange(..)
            | Axiom::DataFunctional(_)
            | Axiom::CrispDataProperty(_)
            | Axiom::Constraint(..)
            | Axiom::Unsupported(..) => false,
        };
        axiom.for_each_concept(&mut |concept| found |= has_nominal(concept));
        found
    };
    let count = kb.entities::<IndividualId>().len();
    let covers_all = |axiom: &Axiom| {
        let Axiom::Different(all) = axiom else { return false };
        all.iter().collect::<FxHashSet<_>>().len() == count
    };
    let axioms = || kb.statements().iter().map(|statement| &statement.axiom);
    count > 1 && axioms().any(can_tell) && !axioms().any(covers_all)
}
