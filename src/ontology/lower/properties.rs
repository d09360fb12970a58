//! Properties and the axioms about them.

use super::Lowering;
use super::concepts::{Expression, Property, Range};
use crate::diagnostic::{codes, excerpt};
use crate::kb::{Axiom, Concept, DataPropertyId, PropertyId, Role};
use crate::owl::document::Item;
use crate::owl::iri::{self, Iri};
use crate::owl::kind::Kinds;
use crate::owl::log::Problem;
use horned_owl::model::{
    self as owl, ArcStr, ClassExpression as Class, Component, SubObjectPropertyExpression as Sub,
};
use smallvec::{SmallVec, smallvec};

pub(super) type Axioms = SmallVec<[Axiom; 2]>;

pub(super) fn name(property: &Property) -> &Iri {
    let (Property::ObjectProperty(named) | Property::InverseObjectProperty(named)) = property;
    &named.0
}

pub(super) fn is_top(property: &str) -> bool {
    matches!(property, iri::TOP_OBJECT_PROPERTY | iri::TOP_DATA_PROPERTY)
}

pub(super) fn is_bottom(property: &str) -> bool {
    matches!(property.strip_prefix(iri::OWL), Some("bottomObjectProperty" | "bottomDataProperty"))
}

impl Lowering<'_> {
    pub(super) fn role(&mut self, property: &Property) -> Role {
        let used = |id: PropertyId| Concept::has_link(id.into());
        let id = self.property(name(property), Kinds::OBJECT, used, Axiom::TopRole);
        Role { property: id, inverted: property.as_property().is_none() }
    }

    pub(super) fn data_property(&mut self, property: &owl::DataProperty<ArcStr>) -> DataPropertyId {
        self.property(&property.0, Kinds::DATA, Concept::has_value, Axiom::TopDataProperty)
    }

    /// The id of a property. On its first use, states what OWL says of a built-in one.
    fn property<I: crate::kb::EntityId>(
        &mut self,
        property: &Iri,
        kind: Kinds,
        used: fn(I) -> Concept,
        top: fn(I) -> Axiom,
    ) -> I {
        if let Some(known) = self.kb.find(property) {
            return known;
        }
        let id = self.id(property);
        let declared = self.signature.declared(property).among(Kinds::OBJECT | Kinds::DATA);
        if is_bottom(property) {
            self.add(Axiom::subclass(used(id), Concept::Bottom));
        } else if is_top(property) {
            self.add(top(id));
        } else if declared != Kinds::NONE && declared != kind && !declared.has(kind) {
            let (is, as_if) =
                if kind == Kinds::DATA { ("an object", "data") } else { ("a data", "individuals") };
            self.wrong_kind(
                property,
                &format!("is declared as {is} property, but is used with {as_if}"),
            );
        }
        id
    }

    pub(super) fn wrong_kind(&mut self, property: &Iri, fault: &str) {
        let message = format!("{} {fault}", excerpt(&iri::brief(property)));
        let problem = Problem::new(codes::WRONG_PROPERTY_KIND, message).about(property);
        self.log.add(self.source, problem.hint("declare and use it as one kind of property"));
    }

    /// Whether the property is declared as a data property.
    pub(super) fn is_data_property(&self, property: &str) -> bool {
        self.signature.declared(property).has(Kinds::DATA)
    }

    /// The data property that stands as an object property, being declared as nothing else.
    fn as_data(&mut self, property: &Property) -> Option<DataPropertyId> {
        let property = &property.as_property()?.0;
        let declared = self.signature.declared(property).among(Kinds::OBJECT | Kinds::DATA);
        (declared == Kinds::DATA).then(|| self.data_property(&property.clone().into()))
    }

    /// As [`as_data`](Self::as_data), where that is a slip, which is reported.
    pub(super) fn only_data(&mut self, property: &Property) -> Option<DataPropertyId> {
        let data = self.as_data(property)?;
        self.wrong_kind(name(property), "is used as an object property, but its values are data");
        Some(data)
    }

    /// Notes the functional properties first, since their cardinalities reduce.
    pub(super) fn note_functional(&mut self, item: &Item) {
        if item.owl.ann.iter().all(|it| crate::owl::fuzzy::vocabulary_of(it).is_none()) {
            let property = match self.functionality(&item.owl.component) {
                Some(Axiom::Functional(role)) => (role.property.into(), role.inverted),
                Some(Axiom::DataFunctional(property)) => (property.into(), false),
                _ => return,
            };
            self.functional.insert(property);
        }
    }

    /// The functionality that an axiom states, perhaps as a cardinality on everything.
    pub(super) fn functionality(&mut self, component: &Component<ArcStr>) -> Option<Axiom> {
        let is_thing =
            |class: &Expression| matches!(class, Class::Class(class) if class.is_as(iri::THING));
        let is_any = |range: &Range| matches!(range, Range::Datatype(it) if it.is_as(iri::LITERAL));
        let mut functional = |property| match self.only_data(property) {
            Some(data) => Axiom::DataFunctional(data),
            None => Axiom::Functional(self.role(property)),
        };
        Some(match component {
            Component::FunctionalObjectProperty(it) => functional(&it.0),
            Component::InverseFunctionalObjectProperty(it) => match self.as_data(&it.0) {
                Some(data) => Axiom::Key(Concept::Top, Vec::new(), vec![data]),
                None => Axiom::Functional(self.role(&it.0).inverse()),
            },
            Component::FunctionalDataProperty(it) => {
                Axiom::DataFunctional(self.data_property(&it.0))
            }
            Component::SubClassOf(it) if is_thing(&it.sub) => match &it.sup {
                Class::ObjectMaxCardinality { n: 1, ope, bce }
                | Class::ObjectExactCardinality { n: 1, ope, bce }
                    if is_thing(bce) =>
                {
                    functional(ope)
                }
                Class::DataMaxCardinality { n: 1, dp, dr }
                | Class::DataExactCardinality { n: 1, dp, dr }
                    if is_any(dr) =>
                {
                    Axiom::DataFunctional(self.data_property(dp))
                }
                _ => return None,
            },
            _ => return None,
        })
    }

    fn roles(&mut self, properties: &[Property]) -> Vec<Role> {
        properties.iter().map(|property| self.role(property)).collect()
    }

    /// Reports an axiom, and gives its stand-in.
    pub(super) fn skipped(&mut self, what: &str, guard: Concept) -> Axiom {
        self.unsupported(what);
        let subject = self.subject.as_ref().map(|subject| format!(" of {}", iri::brief(subject)));
        Axiom::Unsupported(format!("{what}{}", subject.unwrap_or_default()).into(), guard)
    }

    pub(super) fn role_axioms(&mut self, component: &Component<ArcStr>) -> Axioms {
        let top = |property| is_top(name(property));
        smallvec![match component {
            Component::SubObjectPropertyOf(it) => return self.role_inclusion(&it.sub, &it.sup),
            Component::EquivalentObjectProperties(it) => Axiom::RoleEquivalence(self.roles(&it.0)),
            Component::InverseObjectProperties(it) if is_top(&it.0.0) && is_top(&it.1.0) =>
                return smallvec![],
            Component::InverseObjectProperties(it) => {
                let [first, second] = [&it.0, &it.1].map(|named| self.role(&named.clone().into()));
                Axiom::RoleEquivalence(vec![first, second.inverse()])
            }
            Component::ObjectPropertyDomain(owl::ObjectPropertyDomain { ope, ce })
            | Component::ObjectPropertyRange(owl::ObjectPropertyRange { ope, ce })
                if top(ope) =>
            {
                Axiom::subclass(Concept::Top, self.concept(ce))
            }
            Component::ObjectPropertyDomain(it) => match self.only_data(&it.ope) {
                Some(property) => Axiom::DataDomain(property, self.concept(&it.ce)),
                None => Axiom::Domain(self.role(&it.ope), self.concept(&it.ce)),
            },
            Component::ObjectPropertyRange(it) => match self.meant_as_data(&it.ope, &it.ce) {
                Some((property, range)) =>
                    Axiom::DataRange(self.data_property(&property.into()), self.range(&range)),
                None => Axiom::Range(self.role(&it.ope), self.concept(&it.ce)),
            },
            Component::ReflexiveObjectProperty(owl::ReflexiveObjectProperty(property))
            | Component::SymmetricObjectProperty(owl::SymmetricObjectProperty(property))
            | Component::TransitiveObjectProperty(owl::TransitiveObjectProperty(property))
                if top(property) =>
                return smallvec![],
            Component::ReflexiveObjectProperty(it) => Axiom::Reflexive(self.role(&it.0).property),
            Component::TransitiveObjectProperty(it) => Axiom::Transitive(self.role(&it.0).property),
            Component::IrreflexiveObjectProperty(it) =>
                Axiom::subclass(Concept::HasSelf(self.role(&it.0)), Concept::Bottom),
            Component::SymmetricObjectProperty(it) => {
                let role = self.role(&it.0);
                Axiom::RoleEquivalence(vec![role, role.inverse()])
            }
            Component::AsymmetricObjectProperty(it) => {
                let role = self.role(&it.0);
                Axiom::DisjointRoles(vec![role, role.inverse()])
            }
            Component::DisjointObjectProperties(it) => Axiom::DisjointRoles(self.roles(&it.0)),
            _ => return self.data_axioms(component),
        }]
    }

    fn role_inclusion(&mut self, sub: &Sub<ArcStr>, sup: &Property) -> Axioms {
        let links = match sub {
            Sub::ObjectPropertyChain(links) => &links[..],
            Sub::ObjectPropertyExpression(single) => std::slice::from_ref(single),
        };
        if is_top(name(sup)) || links.iter().any(|link| is_bottom(name(link))) {
            return smallvec![];
        }
        let (links, sup) = (self.roles(links), self.role(sup));
        smallvec![match links[..] {
            [sub] => Axiom::RoleInclusion(sub, sup),
            [first, second] if first == sup && second == sup => Axiom::Transitive(sup.property),
            [] => self.skipped("an empty property chain", Concept::Top),
            _ => Axiom::Chain(links, sup),
        }]
    }

    fn data_axioms(&mut self, component: &Component<ArcStr>) -> Axioms {
        smallvec![match component {
            Component::SubDataPropertyOf(it) if is_top(&it.sup.0) || is_bottom(&it.sub.0) =>
                return smallvec![],
            Component::SubDataPropertyOf(it) =>
                Axiom::DataInclusion(self.data_property(&it.sub), self.data_property(&it.sup)),
            Component::EquivalentDataProperties(it) =>
                return self.equivalent_data_properties(&it.0),
            Component::DisjointDataProperties(it) => Axiom::DisjointDataProperties(
                it.0.iter().map(|it| self.data_property(it)).collect()
            ),
            Component::DataPropertyDomain(it) if is_top(&it.dp.0) =>
                Axiom::subclass(Concept::Top, self.concept(&it.ce)),
            Component::DataPropertyDomain(it) =>
                Axiom::DataDomain(self.data_property(&it.dp), self.concept(&it.ce)),
            Component::DataPropertyRange(it) =>
                Axiom::DataRange(self.data_property(&it.dp), self.range(&it.dr)),
            _ => return self.functionality(component).into_iter().collect(),
        }]
    }

    /// Inclusions to and from the first property; for more, these imply the others only in full.
    fn equivalent_data_properties(&mut self, properties: &[owl::DataProperty<ArcStr>]) -> Axioms {
        const ALL_PAIRS: usize = 32;
        let ids: Vec<_> = properties.iter().map(|property| self.data_property(property)).collect();
        let hubs = if ids.len() <= ALL_PAIRS { ids.len() } else { 1 };
        let pairs = (0..hubs).flat_map(|hub| (hub + 1..ids.len()).map(move |other| (hub, other)));
        pairs
            .flat_map(|(p, q)| {
                [Axiom::DataInclusion(ids[p], ids[q]), Axiom::DataInclusion(ids[q], ids[p])]
            })
            .collect()
    }
}
