//! After any additions and removals, an ontology answers as one that is built from what is left.

use super::generate::{ASSERTED, CLASSES, FEATURES, Generator, ROWS, reasoner, seeds};
use fzowl::kb::*;
use fzowl::{Cell, EditableOntology, Fact, Ontology, Options, Question};

const CROWD: usize = 33;

/// The same assertions, in an ontology that is edited and in a plain list.
struct Trial {
    generator: Generator,
    edited: EditableOntology,
    /// The model, with the names of all individuals.
    names: KnowledgeBase,
    stated: Vec<(Axiom, f64)>,
}

impl Trial {
    fn add(&mut self, number: usize) -> IndividualId {
        let (cells, subject, assertions) = self.generator.row(number, &mut self.names);
        let headers = CLASSES[..=ASSERTED].iter().chain(&FEATURES).chain(&["r"]);
        let facts = Vec::from_iter(headers.zip(&cells[1..]).map(|it| Fact::new(it.0, &**it.1)));
        assert_eq!(self.edited.add(&cells[0], &facts), Ok(subject));
        self.stated.extend(assertions);
        subject
    }

    /// Links so many individuals to `known` that its component gets no tableau of its own.
    fn add_crowd(&mut self, known: IndividualId) {
        let role = self.generator.id::<PropertyId>("r").into();
        for name in (0..CROWD).map(|number| format!("urn:t#other{number}")) {
            let other = self.names.entity(&name);
            assert_eq!(self.edited.add(&name, &[Fact::new("r", "known")]), Ok(other));
            self.stated.push((Axiom::Related(other, role, known), 1.0));
        }
    }

    /// Removes the individual's values of one feature, or else all that was added about it.
    fn remove(&mut self, a: IndividualId, feature: Option<&str>) {
        let property = feature.map(|name| self.generator.id::<DataPropertyId>(name));
        let before = self.stated.len();
        self.stated.retain(|(axiom, _)| match (axiom, property) {
            (Axiom::HasValue(b, has, _), _) => *b != a || property.is_some_and(|it| it != *has),
            (Axiom::Instance(b, _), None) => *b != a,
            (Axiom::Related(from, _, to), None) => *from != a && *to != a,
            _ => true,
        });
        let facts = Vec::from_iter(feature.map(|name| Fact::new(name, Cell::Empty)));
        assert_eq!(self.edited.remove(self.names.iri(a), &facts), Ok(before - self.stated.len()));
    }

    /// Whether there is a model, and how many degrees were compared and were known at once.
    fn compare(&self, goals: &[Concept], case: &str) -> (bool, [u64; 2]) {
        let mut kb = self.names.clone();
        self.stated.iter().for_each(|(axiom, degree)| kb.add_graded(axiom.clone(), *degree));
        let (fresh, kept, mut counts) = (reasoner(&kb), self.edited.reasoner(), [0; 2]);
        let case = || format!("{case}: {:?}", kb.statements());
        let Some(is_consistent) = fresh.is_consistent() else { return (false, counts) };
        assert_eq!(kept.is_consistent(), Some(is_consistent), "{}", case());
        let is_asked = |a: &IndividualId| is_consistent && !kb.iri(*a).contains("other");
        for a in kb.entities::<IndividualId>().filter(is_asked) {
            for goal in goals {
                let question = Question::Instance(a, goal.clone());
                let (found, asked) =
                    (kept.degree(&question).unwrap(), fresh.degree(&question).unwrap());
                let agree = found.lower <= asked.upper + 2e-6 && asked.lower <= found.upper + 2e-6;
                let is_as_good = found.is_exact() || !asked.is_exact();
                assert!(
                    agree && is_as_good,
                    "{found:?}, not {asked:?}, for {question:?}; {}",
                    case()
                );
                let at_once = kept.degree_at_once(&question).inspect(|it| assert_eq!(*it, found));
                counts = [counts[0] + 1, counts[1] + u64::from(at_once.is_some())];
            }
        }
        (is_consistent, counts)
    }
}

fn edit(seed: u64) -> [u64; 2] {
    let mut generator = Generator::new(seed);
    generator.model();
    let goals = [Concept::Class(generator.id("E")), generator.concept(2, CLASSES.len())];
    let (names, known) = (generator.kb.clone(), generator.id("known"));
    let mut options = Options::default();
    options.threads = Some(1);
    let edited = EditableOntology::new(Ontology::from(names.clone()), options);
    let (mut trial, mut counts) = (Trial { generator, edited, names, stated: Vec::new() }, [0; 2]);
    let mut compare = |trial: &Trial, step: &str| {
        let (is_consistent, more) = trial.compare(&goals, &format!("seed {seed}, {step}"));
        counts = [counts[0] + more[0], counts[1] + more[1]];
        is_consistent
    };
    if seed.is_multiple_of(8) {
        trial.add_crowd(known);
    }
    for number in 0..ROWS {
        let subject = trial.add(number);
        let is_consistent = compare(&trial, "after adding");
        // The model's own assertions about `known` stay.
        if subject != known && (!is_consistent || trial.generator.rng.u8(..4) == 0) {
            let feature = trial.generator.rng.choice(FEATURES).filter(|_| is_consistent);
            trial.remove(subject, feature);
            compare(&trial, "after removing");
        }
    }
    counts
}

#[test]
fn an_edited_ontology_answers_as_a_new_one() {
    let add = |sums: [u64; 2], counts: [u64; 2]| [sums[0] + counts[0], sums[1] + counts[1]];
    let [degrees, at_once] = seeds(150).map(edit).fold([0; 2], add);
    println!("{degrees} degrees, {at_once} at once");
    // Each way of answering must have had its share.
    assert!(degrees >= 20 * seeds(150).count() as u64);
    assert!(at_once >= degrees / 5 && degrees - at_once >= degrees / 5);
}
