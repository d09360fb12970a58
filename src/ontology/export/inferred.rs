//! Results as axioms that are marked as inferred or, where an axiom would say more than the
//! result does, as descriptions that reasoning ignores.

use super::draft::{Draft, Inferred, Iri, Pairs, Value};
use super::expressions::obstacle;
use super::header::term_of;
use super::inferences::{Inference, Inferences, Operand, Relation};
use crate::kb::{Axiom, Concept, Entity, Implication, Logic, PropertyId};
use crate::owl::vocab;
use horned_owl::model::{Annotation, AnnotationSubject, AnnotationValue, ArcStr, Component};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

/// Stands for `owl:Nothing` among the positions of operands.
const NOTHING: usize = usize::MAX;

/// A described result: its subject, unless that is the ontology, and its sorted annotations.
type Described<'a> = (Option<Iri>, Vec<(&'a str, Value)>);

/// Two operands, and the property that links them unless they are a member or subclass and a class.
type Pair = (usize, Option<PropertyId>, usize);

fn pair_of(row: &Inference) -> Pair {
    match row.relation {
        Relation::Related(role) if role.inverted => (row.object, Some(role.property), row.subject),
        Relation::Related(role) => (row.subject, Some(role.property), row.object),
        _ => (row.subject, None, row.object),
    }
}

/// The greatest degree with which the input states an axiom between two operands.
fn stated(draft: &Draft, results: &Inferences) -> FxHashMap<Pair, f64> {
    let (mut entities, mut concepts) = (FxHashMap::default(), Vec::new());
    for (at, operand) in results.operands.iter().enumerate() {
        match operand {
            Operand::Entity(entity) => _ = entities.insert(*entity, at),
            Operand::Concept(concept) => concepts.push((concept, at)),
            Operand::Range(_) => {}
        }
    }
    concepts.push((&Concept::Bottom, NOTHING));
    let entity = |entity: Entity| entities.get(&entity).copied();
    let concept = |concept: &Concept| {
        if let Concept::Class(class) = concept {
            return entity((*class).into());
        }
        concepts.iter().find(|known| known.0 == concept).map(|known| known.1)
    };
    let unlinked = |first: Option<usize>, second: Option<usize>| Some((first?, None, second?));
    let mut stated = FxHashMap::default();
    for statement in draft.kb.statements() {
        let pair = match &statement.axiom {
            Axiom::Instance(a, class) => unlinked(entity((*a).into()), concept(class)),
            Axiom::Inclusion(sub, sup, None) => unlinked(concept(sub), concept(sup)),
            &Axiom::Related(a, role, b) => {
                let (a, b) = if role.inverted { (b, a) } else { (a, b) };
                entity(a.into()).zip(entity(b.into())).map(|(a, b)| (a, Some(role.property), b))
            }
            Axiom::Same(all) => {
                let all: Vec<_> = all.iter().filter_map(|&a| entity(a.into())).collect();
                stated.extend(
                    all.iter().flat_map(|&a| all.iter().map(move |&b| ((a, None, b), 1.0))),
                );
                None
            }
            Axiom::Inclusion(..)
            | Axiom::Equivalence(_)
            | Axiom::Disjoint(_)
            | Axiom::CrispClass(_)
            | Axiom::HasValue(..)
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
            | Axiom::ModifiedRole(..)
            | Axiom::DataInclusion(..)
            | Axiom::DataDomain(..)
            | Axiom::DataRange(..)
            | Axiom::DataFunctional(_)
            | Axiom::CrispDataProperty(_)
            | Axiom::Constraint(..)
            | Axiom::Unsupported(..) => None,
        };
        if let Some(pair) = pair {
            let greatest = stated.entry(pair).or_insert(0.0);
            *greatest = statement.degree.max(*greatest);
        }
    }
    stated
}

/// The axiom that holds to just the row's degree, if there is one.
fn axiom(logic: Logic, results: &Inferences, row: &Inference) -> Option<Axiom> {
    let stated_by = logic.axiom_implication();
    match (row.relation, &results.operands[row.subject], &results.operands[row.object]) {
        (Relation::Instance, Operand::Entity(Entity::Individual(a)), class) => {
            Some(Axiom::Instance(*a, class.concept()?))
        }
        (
            Relation::Related(role),
            Operand::Entity(Entity::Individual(a)),
            Operand::Entity(Entity::Individual(b)),
        ) => Some(Axiom::Related(*a, role, *b)),
        (
            Relation::Same,
            Operand::Entity(Entity::Individual(a)),
            Operand::Entity(Entity::Individual(b)),
        ) => Some(Axiom::Same(vec![*a, *b])),
        (Relation::Subsumption(by), sub, sup)
            if by == stated_by || by == Implication::Inclusion =>
        {
            Some(Axiom::subclass(sub.concept()?, sup.concept()?))
        }
        _ => None,
    }
}

impl<'a> Draft<'a> {
    pub fn add_results(&mut self, results: &mut Inferences) {
        let mut next = results.rows.next();
        let stated = stated(self, results);
        let is_new = |pair, degree| stated.get(&pair).is_none_or(|&stated| stated < degree);
        let mut described = self.described_results();
        while let Some(row @ &Inference { degree, exact, .. }) = next.as_ref() {
            match axiom(self.logic, results, row)
                .filter(|axiom| degree > 0.0 && obstacle(axiom).is_none())
            {
                Some(axiom) if is_new(pair_of(row), degree) => self.infer(&axiom, degree, exact),
                Some(_) => {}
                None => self.describe_result(results, row, &mut described),
            }
            next = results.rows.next();
        }
        for &class in
            results.unsatisfiable.iter().filter(|&&class| is_new((class, None, NOTHING), 1.0))
        {
            if let Some(class) = results.operands[class].concept() {
                self.infer(&Axiom::subclass(class, Concept::Bottom), 1.0, true);
            }
        }
    }

    fn infer(&mut self, axiom: &Axiom, degree: f64, exact: bool) {
        let inferred = self.component(axiom).map(|component| Inferred { component, degree, exact });
        self.inferred.extend(inferred);
    }

    pub fn inference_marks(&self, inferred: &Inferred) -> BTreeSet<Annotation<ArcStr>> {
        let marks =
            [self.degree(inferred.degree), self.annotation(vocab::INFERRED, self.truth(true))];
        let bound = (!inferred.exact).then(|| self.annotation(vocab::EXACT, self.truth(false)));
        marks.into_iter().chain(bound).collect()
    }

    /// The results that the input describes, from an earlier run.
    fn described_results(&self) -> FxHashSet<Described<'a>> {
        let (mut results, mut parts) = (Vec::new(), FxHashMap::<_, Vec<_>>::default());
        for entry in &self.entries {
            let std::borrow::Cow::Borrowed(owl) = entry.owl else { continue };
            let (subject, annotation) = match &owl.component {
                Component::OntologyAnnotation(it) => (None, &it.0),
                Component::AnnotationAssertion(it) => match &it.subject {
                    AnnotationSubject::IRI(iri) => (Some(iri), &it.ann),
                    AnnotationSubject::AnonymousIndividual(node) => {
                        parts.entry(node).or_default().push((&*it.ann.ap.0, it.ann.av.clone()));
                        continue;
                    }
                },
                _ => continue,
            };
            if let (vocab::RESULT, AnnotationValue::AnonymousIndividual(node)) =
                (&*annotation.ap.0, &annotation.av)
            {
                results.push((subject, node));
            }
        }
        parts.values_mut().for_each(|pairs| pairs.sort());
        let described =
            |(subject, node): (Option<&Iri>, _)| Some((subject.cloned(), parts.remove(node)?));
        results.into_iter().filter_map(described).collect()
    }

    fn describe_result(
        &mut self,
        results: &Inferences,
        row: &Inference,
        known: &mut FxHashSet<Described<'a>>,
    ) {
        let (subject, mut pairs) = self.question(results, row);
        if !matches!(row.relation, Relation::Satisfiability | Relation::Defuzzification(_)) {
            pairs.push((vocab::DEGREE, self.number(row.degree)));
        }
        pairs.extend(row.max_degree.map(|most| (vocab::MAX_DEGREE, self.number(most))));
        if let Relation::Subsumption(by) = row.relation {
            pairs.push((vocab::IMPLICATION, self.term(term_of(&vocab::IMPLICATIONS, by))));
        }
        pairs.extend((!row.exact).then(|| (vocab::EXACT, self.truth(false))));
        pairs.push((vocab::INFERRED, self.truth(true)));
        let mut sorted = pairs.clone();
        sorted.sort();
        if known.insert((subject.clone(), sorted)) {
            let node = self.blank(pairs);
            match subject {
                Some(subject) => self.say(subject, vec![(vocab::RESULT, node)]),
                None => self.annotate_ontology(self.annotation(vocab::RESULT, node)),
            }
        }
    }

    /// What a row is about: an entity and the terms for the rest, or the question in words.
    fn question(&self, results: &Inferences, row: &Inference) -> (Option<Iri>, Pairs) {
        let (subject, object) = (&results.operands[row.subject], &results.operands[row.object]);
        if let (Operand::Entity(subject), Operand::Entity(object)) = (subject, object) {
            let object = self.name(*object).into();
            let pairs = match row.relation {
                Relation::Instance => vec![(vocab::CLASS, object)],
                Relation::Subsumption(_) => vec![(vocab::SUPER_CLASS, object)],
                Relation::Related(role) if !role.inverted => {
                    vec![
                        (vocab::PROPERTY, self.name(role.property).into()),
                        (vocab::OBJECT, object),
                    ]
                }
                _ => Vec::new(),
            };
            if !pairs.is_empty() {
                return (Some(self.name(*subject)), pairs);
            }
        }
        let (subject, object) = (subject.render(self.ontology), object.render(self.ontology));
        let question = match row.relation {
            Relation::Instance => format!("{subject} Type: {object}"),
            Relation::Subsumption(_) => format!("{subject} SubClassOf: {object}"),
            Relation::Related(role) => {
                format!("{subject} {} {object}", self.ontology.render_role(role))
            }
            Relation::Quantified(by) => {
                let quantifier = results.operands[by].render(self.ontology);
                format!("{subject} SubClassOf: {object} by {quantifier}")
            }
            Relation::Same => format!("{subject} SameAs: {object}"),
            Relation::Satisfiability => subject.into(),
            Relation::Defuzzification(feature) => {
                let [least, most] =
                    results.maxima.map(|it| it.map_or("none".into(), |it| it.to_string()));
                let feature = self.ontology.short_name(feature);
                format!("{subject} Type: {object} (greatest for {feature} from {least} to {most})")
            }
        };
        (None, vec![(vocab::QUESTION, self.text(question))])
    }
}
