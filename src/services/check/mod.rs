//! Lints and expectations.

mod causes;
mod classes;
pub(crate) mod codes;
mod data;
mod degrees;
mod expect;
mod expectation;
mod finding;
mod gaps;
mod missing;
mod normal_range;
mod project;
mod quantifiers;
mod readings;
mod stale;

pub(crate) use finding::ExpectationResult;
pub use finding::{Checked, Finding, Verdict};
pub use project::Project;

use super::explain::cite::file_name;
use crate::diagnostic::codes::is_fault;
use crate::diagnostic::{Cause, ReadError, Severity};
use crate::kb::{Axiom, Entity, Source};
use crate::limits::Limit;
use crate::limits::stack;
use crate::ontology::{Ontology, Outlier};
use crate::owl::decode::decode;
use crate::reasoner::Reasoner;
use horned_owl::model::Component;
use rustc_hash::FxHashMap;
use std::cell::OnceCell;
use std::fs::File;
use std::io::Read;
use std::path::Path;

/// How many findings of one code may each say that a class was not decided.
const MOST_UNDECIDED: usize = 10;
/// The greatest size of a project file or a file of expectations.
const MOST_BYTES: u64 = 64 << 20;

/// Looks for faults in an ontology, and tests the project's expectations on it. The reasoner must
/// be the ontology's.
///
/// ```
/// use fzowl::{Ontology, Project, Reasoner, Verdict};
///
/// let text = "(define-fuzzy-logic zadeh) (disjoint Cat Dog) (implies Hybrid (and Cat Dog))";
/// let pets = Ontology::from_bytes("pets.fdl", text, &Default::default())?;
/// let reasoner = Reasoner::new(&pets, Default::default());
/// let checked = fzowl::check(&pets, &reasoner, &Project::default());
/// assert_eq!(checked.verdict(), Verdict::Failed);
/// assert_eq!(checked.findings[0].diagnostic.message, "`Hybrid` is unsatisfiable");
/// # Ok::<(), fzowl::ReadError>(())
/// ```
pub fn check(ontology: &Ontology, reasoner: &Reasoner, project: &Project) -> Checked {
    stack::deep(|| run_checks(ontology, reasoner, project))
}

fn run_checks(ontology: &Ontology, reasoner: &Reasoner, project: &Project) -> Checked {
    let read =
        ontology.diagnostics().iter().map(|it| Finding::from(it.clone()).with_defaults_of_code());
    let checked = Checked {
        file: file_name(ontology, Source::default()).into(),
        findings: read.collect(),
        logic: Some(reasoner.logic()),
        fail_on: project.fail_on,
        ..Checked::default()
    };
    let mut checker = Checker {
        ontology,
        reasoner,
        checked,
        mentions: OnceCell::new(),
        outside_language: OnceCell::new(),
    };
    if !checker.has_logic() {
        checker.arrange(project);
        return checker.checked;
    }
    checker.undeclared_logic();
    checker.ineffective_degrees();
    checker.data();
    checker.quantifiers();
    checker.reason();
    checker.stale_inferences();
    checker.missing_values();
    checker.readings();
    checker.arrange(project);
    for file in project.expectations_for(&checker.checked.file) {
        checker.expect(file);
    }
    checker.blame_inferences();
    checker.apply(project);
    checker.fold_undecided();
    checker.blame_undecided_classes();
    checker.checked
}

struct Checker<'a> {
    ontology: &'a Ontology,
    reasoner: &'a Reasoner,
    checked: Checked,
    /// Where an axiom first mentions each entity.
    mentions: OnceCell<FxHashMap<Entity, Source>>,
    outside_language: OnceCell<Vec<Outlier>>,
}

impl Checker<'_> {
    fn finding(&self, code: &'static str, message: impl Into<String>, source: Source) -> Finding {
        Finding::new(code, message, file_name(self.ontology, source), source.line)
    }

    fn about(&self, mut finding: Finding, entity: impl Into<Entity>) -> Finding {
        finding.diagnostic.entity = Some(self.ontology.knowledge_base().iri(entity).into());
        finding
    }

    fn note_limit(&mut self, limit: Option<Limit>) {
        self.checked.limit = self.checked.limit.or(limit);
    }

    /// The place of a finding about the ontology as a whole.
    fn header(&self) -> Source {
        let mut items = self.ontology.document().items.iter();
        let header = items.find(|it| matches!(it.owl.component, Component::OntologyID(_)));
        Source { file: 0, line: header.map_or(1, |it| it.line.max(1)) }
    }

    /// Where an entity is declared, or else first mentioned.
    fn place(&self, entity: impl Into<Entity>) -> Source {
        let entity = entity.into();
        let first_mentions = || {
            let mut mentions = FxHashMap::<Entity, Source>::default();
            for it in self.ontology.knowledge_base().statements() {
                it.axiom.for_each_entity(&mut |entity| {
                    let first = mentions.entry(entity).or_insert(it.source);
                    *first = it.source.min(*first);
                });
            }
            mentions
        };
        let mentioned = || self.mentions.get_or_init(first_mentions).get(&entity).copied();
        self.ontology.place(entity).or_else(mentioned).unwrap_or_else(|| self.header())
    }

    /// Keeps the findings of the files that are checked, orders them, and adds their labels and lines.
    fn arrange(&mut self, project: &Project) {
        let (main, findings) = (&self.checked.file, &mut self.checked.findings);
        findings.retain(|it| project.imports || it.diagnostic.file == *main);
        let files = self.ontology.knowledge_base().files();
        findings.sort_by_cached_key(|Finding { diagnostic: it, is_derived, .. }| {
            (*is_derived, files.iter().position(|file| *file == it.file), it.line, it.column)
        });
        let mut lines = FxHashMap::<String, Vec<&str>>::default();
        for finding in findings {
            let entity = finding.diagnostic.entity.as_deref();
            finding.label = entity.and_then(|iri| self.ontology.label_of(iri)).map(Into::into);
            let lines = lines.entry(finding.diagnostic.file.clone()).or_insert_with_key(|file| {
                self.ontology.source_text(file).unwrap_or_default().lines().collect()
            });
            if let Some(line) = finding.diagnostic.line.and_then(|it| lines.get(it as usize - 1)) {
                finding.quote(line);
            }
        }
    }

    /// Applies the project's severities and waivers.
    fn apply(&mut self, project: &Project) {
        for mut finding in std::mem::take(&mut self.checked.findings) {
            let found = &mut finding.diagnostic;
            if project.strict && is_fault(found.code) {
                found.severity = Severity::Error;
            } else if let Some(level) = project.level(found.code) {
                let Some(severity) = level.severity() else { continue };
                found.severity = severity;
            }
            match project.waiver(self.ontology, found) {
                Some(reason) => self.checked.waived.push((finding, reason.into())),
                None => self.checked.findings.push(finding),
            }
        }
    }

    /// A limit leaves thousands of classes undecided at once, and naming them all helps nobody.
    fn fold_undecided(&mut self) {
        for code in [codes::UNDECIDED, codes::SUBNORMAL_CLASS] {
            let is_undecided = |it: &Finding| it.is_undecided && it.diagnostic.code == code;
            let mut count = 0;
            self.checked.findings.retain(|it| {
                count += usize::from(is_undecided(it));
                count <= MOST_UNDECIDED || !is_undecided(it)
            });
            let last = self.checked.findings.iter_mut().rfind(|it| is_undecided(it));
            if count > MOST_UNDECIDED
                && let Some(last) = last
            {
                last.diagnostic.message +=
                    &format!(" (and {} more like it)", count - MOST_UNDECIDED);
            }
        }
    }
}

/// The entity that an axiom is chiefly about: the first that it mentions.
fn subject(axiom: &Axiom) -> Option<Entity> {
    let mut first = None;
    axiom.for_each_entity(&mut |entity| first = first.or(Some(entity)));
    first
}

/// The text of a file, decoded as that of an ontology is, with any line ends as line feeds.
fn read_text(path: &Path) -> Result<String, ReadError> {
    let fail = |cause| ReadError::new(path.display().to_string(), cause);
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes));
    let length = read.map_err(|error| fail(Cause::Io(error)))?;
    if length as u64 > MOST_BYTES {
        return Err(fail(Cause::Limit(format!("it is larger than {} MiB", MOST_BYTES >> 20))));
    }
    Ok(decode(bytes).map_err(fail)?.text.replace("\r\n", "\n").replace('\r', "\n"))
}
