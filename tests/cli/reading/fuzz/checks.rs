//! What `check` reads beside an ontology: expectations, and the project file.

use super::{fuzz, lines_of};
use crate::reading::read;
use crate::support::Scratch;
use fzowl::{Project, Reasoner, Severity};

#[test]
fn expectations() {
    let ontology = read(
        "(range f *real* 0 9) (define-fuzzy-concept Low left-shoulder(0, 9, 1, 4))
        (instance a (and A (= f 2)) 0.8) (related a b r 0.5) (implies A B)",
    );
    let reasoner = Reasoner::new(&ontology, Default::default());
    let seeds = [
        "Version: 1\r\n# why\na Type A = 0.8 ± 0.1\nb Type 'A' does not follow # no\n",
        "A SubClassOf B\nB SubClassOf: A and B by goedel >=0 \nLow SubClassOf xsd:decimal[< 4] ≤ 1",
        "Logic: zadeh\nSatisfiable: A and (r some {a, b}) > 0.1\na r b = 0.5 +- 0.25\n",
        "a Type f some Low < 1\na Type not (f value \"3\"^^xsd:int) ≥ 0\n",
    ];
    let scratch = Scratch::new();
    fuzz("expectations", &seeds, |input| {
        let mut project = Project::default();
        project.expect = vec![scratch.file("fuzz.expect", input).into()];
        let findings = fzowl::check(&ontology, &reasoner, &project).findings;
        let errors = findings.iter().map(|it| &it.diagnostic);
        let errors: Vec<_> = errors.filter(|it| it.severity == Severity::Error).collect();
        for error in &errors {
            assert!(error.file.ends_with("fuzz.expect"), "{error}");
            assert!(error.line.is_none_or(|line| lines_of(input).contains(&line)), "{error}");
        }
        errors.is_empty()
    });
}

#[test]
fn project_file() {
    let seed = "version = 1\nfail-on = 'warning'\nstrict = true\n[expect]\nonto = ['a', 'b*']\n\
        [severity]\ncoverage-gap = 'off'\n[[waive]]\ncode = 'weight-sum'\nentity = 'A'\nfile = 'on?o'";
    let scratch = Scratch::new();
    scratch.file("onto", "");
    fuzz("project file", &[seed], |input| {
        // A glob must not walk out of the folder.
        if input.contains(&b'/') {
            return false;
        }
        let Err(error) = Project::from_path(scratch.file("fzowl.toml", input)) else { return true };
        assert!(error.line.is_none_or(|line| lines_of(input).contains(&line)), "{error}");
        false
    });
}
