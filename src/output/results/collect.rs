//! Asks the reasoner, and selects and orders its answers.

use super::{Operand, Relation, Request, Results, Row, Selection};
use crate::kb::{ClassId, Concept, DataPropertyId, DataRange, EntityId, Implication, IndividualId};
use crate::number::Number;
use crate::ontology::Ontology;
use crate::reasoner::{Bounds, Inconsistent, Question, Reasoner};
use std::cmp::Ordering;

impl From<Concept> for Operand {
    fn from(concept: Concept) -> Self {
        match concept {
            Concept::Class(class) => Self::entity(class),
            _ => Self::Concept(concept),
        }
    }
}

impl From<DataRange> for Operand {
    fn from(range: DataRange) -> Self {
        match range {
            DataRange::Named(datatype) => Self::entity(datatype),
            _ => Self::Range(range),
        }
    }
}

impl Operand {
    fn entity(id: impl EntityId) -> Self {
        Self::Entity(id.into())
    }
}

impl Row {
    fn new(kind: Relation, subject: usize, object: usize, degree: Bounds) -> Self {
        Self { kind, subject, object, degree, max_degree: None }
    }
}

/// Degrees that are shown alike rank alike, whatever noise they carry.
fn best_first(first: Bounds, second: Bounds) -> Ordering {
    Number::lower(second).0.total_cmp(&Number::lower(first).0)
}

impl Selection {
    /// Whether a result is listed. If that is undecided, it is not, and the list is incomplete.
    pub(crate) fn keeps(&self, degree: Bounds, complete: &mut bool) -> bool {
        let enough = |degree: Number| degree.0 > 0.0 && degree.0 >= self.min_degree;
        let kept = enough(Number::lower(degree));
        *complete &= kept || !enough(Number::upper(degree));
        kept
    }
}

impl<'a> Results<'a> {
    /// Does all the reasoning that the request needs. The reasoner must be the ontology's.
    pub fn new(
        ontology: &'a Ontology,
        reasoner: &'a Reasoner,
        request: Request,
        selection: &Selection,
    ) -> Self {
        let empty = || Self {
            ontology,
            reasoner,
            request: request.clone(),
            selection: selection.clone(),
            consistent: Some(false),
            terms: Vec::new(),
            rows: Vec::new(),
            unsatisfiable: Vec::new(),
            heights: Vec::new(),
            extremes: None,
            all_subsumptions: true,
            all_memberships: true,
            too_deep: false,
            diagnostics: Vec::new(),
            colour: false,
        };
        let mut results = empty();
        match results.collect().map(|()| reasoner.is_consistent()) {
            Err(_) | Ok(Some(false)) => empty(),
            Ok(consistent) => Self { consistent, ..results },
        }
    }

    fn collect(&mut self) -> Result<(), Inconsistent> {
        match self.request.clone() {
            Request::Hierarchy => self.hierarchy().map(drop),
            Request::Classification => {
                let classes = self.hierarchy()?;
                self.memberships(&classes)
            }
            Request::Classes(individual) => self.classes(individual),
            Request::Instances(concept) => self.instances(concept),
            Request::Degree(question) => self.degree(question),
            Request::Defuzzification(individual, concept, feature) => {
                self.defuzzification(individual, concept, feature)
            }
        }
    }

    fn term(&mut self, term: Operand) -> usize {
        self.terms.push(term);
        self.terms.len() - 1
    }

    /// Makes a term of every entity of a kind, and returns their positions by id.
    fn all_terms<I: EntityId>(&mut self) -> Vec<usize> {
        let kb = self.ontology.knowledge_base();
        let mut sorted: Vec<_> = kb.entities::<I>().map(|id| (kb.iri(id), id)).collect();
        sorted.sort_unstable_by_key(|&(iri, _)| iri);
        let mut positions = vec![0; sorted.len()];
        for (_, id) in sorted {
            positions[id.index()] = self.term(Operand::entity(id));
        }
        positions
    }

    /// Returns the position of each class among the terms.
    fn hierarchy(&mut self) -> Result<Vec<usize>, Inconsistent> {
        let hierarchy = self.reasoner.classify()?;
        let classes = self.all_terms::<ClassId>();
        let at = |class: ClassId| classes[class.index()];
        self.all_subsumptions = hierarchy.complete;
        self.too_deep = hierarchy.only_direct && self.selection.all;
        for pair in hierarchy.subsumptions.iter().filter(|pair| pair.direct || self.selection.all) {
            if self.selection.keeps(pair.degree, &mut self.all_subsumptions) {
                let kind = Relation::Subsumption(pair.implication);
                self.rows.push(Row::new(kind, at(pair.sub), at(pair.sup), pair.degree));
            }
        }
        self.rows.sort_unstable_by_key(|row| (row.subject, row.object));
        self.unsatisfiable = hierarchy.unsatisfiable.iter().map(|&class| at(class)).collect();
        self.unsatisfiable.sort_unstable();
        let low = hierarchy.heights.iter().filter(|(_, height)| Number::upper(*height).0 < 1.0);
        self.heights = low.map(|&(class, height)| (at(class), height)).collect();
        self.heights.sort_unstable_by_key(|&(class, _)| class);
        Ok(classes)
    }

    fn memberships(&mut self, classes: &[usize]) -> Result<(), Inconsistent> {
        let realisation = self.reasoner.realise()?;
        let individuals = self.all_terms::<IndividualId>();
        self.all_memberships = realisation.complete;
        let first = self.rows.len();
        for member in &realisation.memberships {
            let wanted = member.direct || self.selection.all;
            if wanted && self.selection.keeps(member.degree, &mut self.all_memberships) {
                let (subject, object) =
                    (individuals[member.individual.index()], classes[member.class.index()]);
                self.rows.push(Row::new(Relation::Instance, subject, object, member.degree));
            }
        }
        self.rows[first..].sort_unstable_by(|a, b| {
            let by_degree = || best_first(a.degree, b.degree).then(a.object.cmp(&b.object));
            a.subject.cmp(&b.subject).then_with(by_degree)
        });
        Ok(())
    }

    fn rank<I: EntityId>(&mut self, mut list: Vec<(I, Bounds)>) -> Vec<(I, Bounds)> {
        let kb = self.ontology.knowledge_base();
        // An undecided degree that cannot reach the last place of a full list takes nothing from it.
        let mut hope = None::<f64>;
        let mut leave_out = |degree: Bounds| {
            hope = Some(hope.unwrap_or(0.0).max(Number::upper(degree).0));
        };
        list.retain(|&(_, degree)| {
            let mut decided = true;
            let kept = self.selection.keeps(degree, &mut decided);
            if !decided {
                leave_out(degree);
            }
            kept
        });
        list.sort_by(|a, b| best_first(a.1, b.1).then_with(|| kb.iri(a.0).cmp(kb.iri(b.0))));
        let top = self.selection.top.filter(|&top| top <= list.len());
        list.drain(top.unwrap_or(list.len())..).for_each(|(_, degree)| leave_out(degree));
        let last = top.map_or(0.0, |_| list.last().map_or(1.0, |last| Number::lower(last.1).0));
        self.all_memberships = hope.is_none_or(|hope| hope <= last);
        list
    }

    fn classes(&mut self, individual: IndividualId) -> Result<(), Inconsistent> {
        let subject = self.term(Operand::entity(individual));
        for (class, degree) in self.rank(self.reasoner.classes_of(individual)?) {
            let object = self.term(Operand::entity(class));
            let question = Question::Instance(individual, class.into());
            let max_degree = Some(self.greatest(&question, degree)?);
            self.rows.push(Row { kind: Relation::Instance, subject, object, degree, max_degree });
        }
        Ok(())
    }

    fn instances(&mut self, concept: Concept) -> Result<(), Inconsistent> {
        let instances = self.reasoner.instances_of(&concept)?;
        let object = self.term(concept.into());
        for (individual, degree) in self.rank(instances) {
            let subject = self.term(Operand::entity(individual));
            self.rows.push(Row::new(Relation::Instance, subject, object, degree));
        }
        Ok(())
    }

    /// The greatest degree of a question whose best degree is known.
    fn greatest(&self, question: &Question, best: Bounds) -> Result<Bounds, Inconsistent> {
        if best.lower == 1.0 { Ok(best) } else { self.reasoner.max_degree(question) }
    }

    fn degree(&mut self, question: Question) -> Result<(), Inconsistent> {
        let degree = match question {
            Question::Element(_) => self.reasoner.max_degree(&question)?,
            _ => self.reasoner.degree(&question)?,
        };
        let max_degree = match question {
            Question::Instance(..) | Question::Related(..) => {
                Some(self.greatest(&question, degree)?)
            }
            Question::Element(_) => Some(degree),
            _ => None,
        };
        let graded = |implication: Option<Implication>| {
            Relation::Subsumption(
                implication.unwrap_or(self.reasoner.logic().0.query_implication()),
            )
        };
        let (kind, subject, object) = match question {
            Question::Instance(a, concept) => {
                (Relation::Instance, Operand::entity(a), concept.into())
            }
            Question::Related(a, role, b) => {
                (Relation::Related(role), Operand::entity(a), Operand::entity(b))
            }
            Question::Subsumption(sub, sup, by) => (graded(by), sub.into(), sup.into()),
            Question::DataSubsumption(sub, sup, by) => (graded(by), sub.into(), sup.into()),
            Question::Element(concept) => {
                (Relation::Satisfiability, concept.clone().into(), concept.into())
            }
        };
        let (subject, object) = (self.term(subject), self.term(object));
        self.rows.push(Row { kind, subject, object, degree, max_degree });
        Ok(())
    }

    fn defuzzification(
        &mut self,
        individual: IndividualId,
        concept: Concept,
        feature: DataPropertyId,
    ) -> Result<(), Inconsistent> {
        self.extremes = self.reasoner.defuzzify(individual, &concept, feature)?;
        let degree = self.reasoner.max_degree(&Question::Instance(individual, concept.clone()))?;
        let (subject, object) = (self.term(Operand::entity(individual)), self.term(concept.into()));
        let kind = Relation::Defuzzification(feature);
        self.rows.push(Row { kind, subject, object, degree, max_degree: Some(degree) });
        Ok(())
    }
}
