//! Defines the modifiers, datatypes, classes and properties that annotations describe.

use super::Lowering;
use super::annotations::Described;
use super::concepts::Range;
use super::cycles::{Standing, standings};
use crate::diagnostic::{codes, excerpt};
use crate::kb::{
    Axiom, Comparison, Concept, DataRange, DatatypeId, Definition, Entity, Modifier, ModifierId,
    PropertyId, Source,
};
use crate::owl::fuzzy::{Description, malformed};
use crate::owl::iri::{self, Iri};
use crate::owl::log::Problem;
use crate::owl::{EntityKind, limits, vocab, xsd};
use horned_owl::model::Component;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

type Result<T> = std::result::Result<T, Problem>;

/// All that is said of one datatype or modifier, with the places.
#[derive(Default)]
struct Sayings<'d> {
    descriptions: Vec<(Source, Option<Description>)>,
    definitions: Vec<(Source, &'d Range)>,
}

impl<'d> Lowering<'d> {
    pub(super) fn define_functions(&mut self) {
        let mut all = IndexMap::<(Iri, bool), Sayings, FxBuildHasher>::default();
        let is_function =
            |it: &mut Described| matches!(it.kind, EntityKind::Datatype | EntityKind::Modifier);
        for it in self.descriptions.extract_if(.., is_function).filter(Described::defines) {
            let sayings = all.entry((it.subject, it.kind == EntityKind::Modifier)).or_default();
            sayings.descriptions.push((it.source, it.definition));
        }
        self.each_item(|this, item| {
            if let Component::DatatypeDefinition(it) = &item.owl.component {
                all.entry((it.kind.0.clone(), false))
                    .or_default()
                    .definitions
                    .push((this.source, &it.range));
            }
        });
        self.defined.extend(
            all.keys().filter(|key| !key.1 && !xsd::is_builtin(&key.0)).map(|key| key.0.clone()),
        );
        let mut datatypes = Vec::new();
        for ((subject, is_modifier), sayings) in all {
            let first = sayings
                .descriptions
                .first()
                .map(|it| it.0)
                .or(sayings.definitions.first().map(|it| it.0));
            (self.source, self.subject) = (first.unwrap_or_default(), Some(subject.clone()));
            if is_modifier {
                self.define_modifier(&subject, sayings);
            } else if xsd::is_builtin(&subject) {
                self.reject(
                    Problem::new(
                        codes::CONFLICTING_DEFINITIONS,
                        "a built-in datatype cannot be defined",
                    )
                    .hint("give the datatype a name of its own"),
                );
            } else {
                datatypes
                    .push((self.id::<DatatypeId>(&subject), self.datatype_definition(sayings)));
            }
        }
        self.define_datatypes(datatypes);
    }

    /// The one meaning of several sayings; `None`, after a diagnostic, if there is none.
    fn agreed<S, T: PartialEq>(
        &mut self,
        sayings: Vec<(Source, S)>,
        mut read: impl FnMut(&mut Self, S) -> Option<Result<T>>,
    ) -> Option<T> {
        let (mut meaning, mut is_sound) = (None, true);
        for (source, saying) in sayings {
            self.source = source;
            let conflict = || {
                Problem::new(codes::CONFLICTING_DEFINITIONS, "it is defined in two ways")
                    .hint("keep one definition")
            };
            let agrees = |read: T| {
                if meaning.as_ref().is_none_or(|first| *first == read) {
                    Ok(read)
                } else {
                    Err(conflict())
                }
            };
            match read(self, saying).map(|read| read.and_then(agrees)) {
                Some(Ok(read)) => meaning = Some(read),
                failure => {
                    is_sound = false;
                    failure.and_then(Result::err).into_iter().for_each(|fault| self.reject(fault));
                }
            }
            self.log_repairs();
        }
        meaning.filter(|_| is_sound)
    }

    fn define_modifier(&mut self, subject: &Iri, sayings: Sayings) {
        let (id, source) = (self.id::<ModifierId>(subject), self.source);
        let read = |this: &mut Self, it: Option<Description>| Some(it?.modifier(&mut this.repairs));
        if let Some(body) = self.agreed::<_, Modifier>(sayings.descriptions, read) {
            self.kb.define_modifier(id, Definition { body, range: None, source });
        }
    }

    fn datatype_definition(
        &mut self,
        Sayings { descriptions, definitions }: Sayings,
    ) -> Definition<DataRange> {
        let source = self.source;
        let (body, range) = if descriptions.is_empty() {
            (self.agreed(definitions, |this, range| Some(Ok(this.range(range)))), None)
        } else {
            let mut bounds = (None, None);
            for (source, definition) in definitions {
                self.source = source;
                narrow(&mut bounds, &self.range(definition));
                self.log_repairs();
            }
            let range = bounds.0.zip(bounds.1);
            (self.agreed(descriptions, |this, it| Some(this.fuzzy_range(it?, range))), range)
        };
        Definition {
            body: body.unwrap_or_else(|| DataRange::Unsupported(self.missing_definition())),
            range,
            source,
        }
    }

    fn fuzzy_range(
        &mut self,
        mut description: Description,
        range: Option<(f64, f64)>,
    ) -> Result<DataRange> {
        if !description.has(vocab::MODIFIER) {
            return description.membership_function(range, &mut self.repairs).map(DataRange::Fuzzy);
        }
        let modifier = self.modifier_in(&mut description)?;
        let base = self.reference(&description.one(vocab::BASE)?, EntityKind::Datatype)?;
        description.finish(DataRange::Modified(modifier, self.datatype(&base).into()))
    }

    fn define_datatypes(&mut self, datatypes: Vec<(DatatypeId, Definition<DataRange>)>) {
        let mut uses = Vec::new();
        for (id, definition) in &datatypes {
            definition.body.for_each_entity(&mut |used| uses.push(((*id).into(), used)));
        }
        let standings = standings(&uses);
        for (id, mut definition) in datatypes {
            self.source = definition.source;
            if !self.is_founded(id.into(), &standings, limits::NESTING) {
                definition.body = DataRange::Unsupported(self.missing_definition());
            }
            self.kb.define_datatype(id, definition);
        }
    }

    /// Whether the definition of an entity ends within `limit` steps. If not, that is reported.
    fn is_founded(
        &mut self,
        entity: Entity,
        standings: &FxHashMap<Entity, Standing>,
        limit: usize,
    ) -> bool {
        self.subject = Some(iri::new(self.kb.iri(entity)));
        let fault = match standings.get(&entity) {
            Some(Standing::Cyclic(cycle)) => {
                let names: Vec<_> =
                    cycle.iter().map(|&it| iri::local_name(self.kb.iri(it))).collect();
                let message = format!(
                    "its definition is on a cycle of definitions: {}",
                    excerpt(&names.join(", "))
                );
                Problem::new(codes::CYCLIC_DEFINITION, message)
                    .hint("define one of them without the others")
            }
            Some(&Standing::Depth(depth)) if depth > limit => malformed(limits::too_deep()),
            _ => return true,
        };
        self.reject(fault);
        false
    }

    pub(super) fn define_classes_and_roles(&mut self) {
        let (mut pending, mut uses) = (Vec::new(), Vec::new());
        for described in std::mem::take(&mut self.descriptions) {
            (self.source, self.subject) = (described.source, Some(described.subject.clone()));
            if self.auxiliaries.contains_key(&described.subject) {
                continue;
            }
            if described.is_crisp {
                self.make_crisp(&described);
            }
            if described.defines()
                && let Some((entity, axiom)) = self.definition(described)
            {
                directly_used(&axiom, &mut |used| uses.push((entity, used)));
                pending.push((entity, axiom, self.source));
            }
            self.log_repairs();
        }
        let standings = standings(&uses);
        for (entity, axiom, source) in pending {
            self.source = source;
            let is_founded = self.is_founded(entity, &standings, usize::MAX);
            let axiom = if is_founded { axiom } else { self.undefined(entity) };
            self.add_described(axiom);
        }
    }

    fn add_described(&mut self, axiom: Axiom) {
        self.ontology.described.push(self.kb.statements().len());
        self.add(axiom);
    }

    fn make_crisp(&mut self, Described { subject, kind, .. }: &Described) {
        let axiom = match kind {
            EntityKind::Class => Axiom::CrispClass(self.id(subject)),
            EntityKind::Property => Axiom::CrispRole(self.id(subject)),
            EntityKind::DataProperty => Axiom::CrispDataProperty(self.id(subject)),
            _ => return self.misplaced(*kind),
        };
        self.add_described(axiom);
    }

    fn misplaced(&mut self, kind: EntityKind) {
        let message = format!("this fuzzy annotation has no meaning on the {kind}");
        self.reject(Problem::new(codes::MISPLACED_ANNOTATION, message).hint("remove it"));
    }

    /// The entity that is described, and the axiom that defines it or stands in for that.
    fn definition(
        &mut self,
        Described { subject, kind, definition, .. }: Described,
    ) -> Option<(Entity, Axiom)> {
        let (entity, axiom) = match kind {
            EntityKind::Class if matches!(&*subject, iri::THING | iri::NOTHING) => (None, None),
            EntityKind::Class => {
                let class = self.id(&subject);
                let defined = |concept| Axiom::Equivalence(vec![Concept::Class(class), concept]);
                (Some(class.into()), definition.map(|it| self.formula(it).map(defined)))
            }
            EntityKind::Property => {
                let property: PropertyId = self.id(&subject);
                (Some(property.into()), definition.map(|it| self.modified_role(property, it)))
            }
            _ => (None, None),
        };
        let Some(entity) = entity else {
            self.misplaced(kind);
            return None;
        };
        let axiom = axiom.and_then(|axiom| axiom.map_err(|fault| self.reject(fault)).ok());
        Some((entity, axiom.unwrap_or_else(|| self.undefined(entity))))
    }

    fn modified_role(
        &mut self,
        property: PropertyId,
        mut description: Description,
    ) -> Result<Axiom> {
        let modifier = self.modifier_in(&mut description)?;
        let base = self.reference(&description.one(vocab::BASE)?, EntityKind::Property)?;
        description.finish(Axiom::ModifiedRole(
            property,
            modifier,
            self.role(&base.into()).property,
        ))
    }

    /// The stand-in for the definition of a class or property.
    fn undefined(&mut self, entity: Entity) -> Axiom {
        let text = self.missing_definition();
        match entity {
            Entity::Class(class) => {
                Axiom::Equivalence(vec![class.into(), Concept::Unsupported(text)])
            }
            _ => Axiom::Unsupported(text, Concept::Top),
        }
    }
}

/// Calls `visit` on what a definition uses at the same individual, or the same pair.
fn directly_used(definition: &Axiom, visit: &mut dyn FnMut(Entity)) {
    fn classes(concept: &Concept, visit: &mut dyn FnMut(Entity)) {
        match concept {
            Concept::Class(class) => visit((*class).into()),
            Concept::Some(..)
            | Concept::All(..)
            | Concept::Cardinality(..)
            | Concept::SigmaCount(..)
            | Concept::Quantified(..) => {}
            Concept::Top
            | Concept::Bottom
            | Concept::Constant(_)
            | Concept::Nominal(_)
            | Concept::Not(_)
            | Concept::And(..)
            | Concept::Or(..)
            | Concept::Implies(..)
            | Concept::HasSelf(_)
            | Concept::DataCardinality(..)
            | Concept::DataSome(..)
            | Concept::DataAll(..)
            | Concept::Modified(..)
            | Concept::Weighted(..)
            | Concept::Aggregate(..)
            | Concept::Threshold(..)
            | Concept::Variable(_)
            | Concept::Compare(..)
            | Concept::Unsupported(_) => {
                concept.for_each_operand(&mut |operand| classes(operand, visit))
            }
        }
    }
    match definition {
        Axiom::Equivalence(sides) => sides[1..].iter().for_each(|body| classes(body, visit)),
        Axiom::ModifiedRole(.., base) => visit((*base).into()),
        Axiom::Inclusion(..)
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
        | Axiom::Functional(_)
        | Axiom::Transitive(_)
        | Axiom::Reflexive(_)
        | Axiom::CrispRole(_)
        | Axiom::Chain(..)
        | Axiom::DisjointRoles(_)
        | Axiom::DisjointDataProperties(_)
        | Axiom::TopRole(_)
        | Axiom::TopDataProperty(_)
        | Axiom::Key(..)
        | Axiom::Rule(_)
        | Axiom::DataInclusion(..)
        | Axiom::DataDomain(..)
        | Axiom::DataRange(..)
        | Axiom::DataFunctional(_)
        | Axiom::CrispDataProperty(_)
        | Axiom::Constraint(..)
        | Axiom::Unsupported(..) => {}
    }
}

/// Narrows the least and the greatest value by the facets of a range.
fn narrow(bounds: &mut (Option<f64>, Option<f64>), range: &DataRange) {
    match *range {
        DataRange::And(ref parts) => parts.iter().for_each(|part| narrow(bounds, part)),
        DataRange::Compare(comparison, ref bound)
            if let Some(bound) = bound.value.to_f64().filter(|it| it.is_finite()) =>
        {
            match comparison {
                Comparison::AtLeast | Comparison::Greater => {
                    bounds.0 = Some(bound.max(bounds.0.unwrap_or(bound)))
                }
                Comparison::AtMost | Comparison::Less => {
                    bounds.1 = Some(bound.min(bounds.1.unwrap_or(bound)))
                }
                Comparison::Equal => {}
            }
        }
        _ => {}
    }
}
