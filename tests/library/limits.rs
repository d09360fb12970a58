//! Limits for each call, and results that outlive their reasoner.

use crate::read;
use fzowl::write::{Format, Request, Results};
use fzowl::{Limit, Options, Progress, Question, Reasoner};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// A is under D by cases, and `a` is in D to 0.7.
const BY_CASES: &str = "(define-fuzzy-logic zadeh)
    (implies A (or B C)) (implies B D) (implies C D) (instance a A 0.7)";

#[test]
fn what_a_limit_cut_short_is_not_kept() {
    let ontology = read(BY_CASES);
    let [a, d] = ["A", "D"].map(|name| ontology.class(name).unwrap());
    let reasoner = Reasoner::new(&ontology, Options::default());
    let cancelled = Some(Arc::new(AtomicBool::new(true)));
    for (late, limit) in [
        (reasoner.with_limits(Some(Instant::now()), None), Limit::Time),
        (reasoner.with_limits(None, cancelled), Limit::Cancelled),
    ] {
        assert!(!late.classify().unwrap().complete && !late.realise().unwrap().complete);
        assert_eq!((late.is_consistent(), late.limit_reached()), (None, Some(limit)));
        // It is as good a start as any.
        assert_eq!(late.with_limits(None, None).limit_reached(), None);
    }
    let hierarchy = reasoner.classify().unwrap();
    assert!(
        hierarchy.complete && hierarchy.subsumptions.iter().any(|it| (it.sub, it.sup) == (a, d))
    );
    let memberships = reasoner.realise().unwrap().memberships;
    assert!(memberships.iter().any(|it| it.class == d && it.degree.exact() == Some(0.7)));
    assert_eq!((reasoner.is_consistent(), reasoner.limit_reached()), (Some(true), None));
}

#[test]
fn finished_work_is_shared() {
    let reasoner = Reasoner::new(&read(BY_CASES), Options::default());
    let first = reasoner.with_limits(None, Some(Arc::default())).hierarchy().unwrap();
    let late = reasoner.with_limits(Some(Instant::now()), None);
    assert!(Arc::ptr_eq(&first, &late.hierarchy().unwrap()));
    assert_eq!((late.is_consistent(), late.limit_reached()), (Some(true), None));
}

/// So many individuals share one tableau, which the cancelled call leaves half used.
#[test]
fn a_call_that_is_cancelled_midway_spoils_no_other() {
    let individuals = (0..6000).map(|number| format!("(instance i{number} A 0.7)"));
    let ontology = read(&format!("{BY_CASES} {}", String::from_iter(individuals)));
    let (d, flag) = (ontology.parse_concept("D").unwrap(), Arc::new(AtomicBool::new(false)));
    let (mut options, setter) = (Options::default(), Arc::clone(&flag));
    options.progress =
        Some(Progress::new(move |_, done, _| _ = setter.fetch_or(done > 0, Ordering::Relaxed)));
    let reasoner = Reasoner::new(&ontology, options);
    assert_eq!(reasoner.is_consistent(), Some(true));

    let cancelled = reasoner.with_limits(None, Some(flag));
    let some = cancelled.instances_of(&d).unwrap();
    assert!(some.iter().all(|(_, it)| it.lower <= 0.7 && 0.7 <= it.upper));
    assert!(some[0].1.is_exact() && !some[6000].1.is_exact());
    assert_eq!(cancelled.limit_reached(), Some(Limit::Cancelled));

    for other in [&reasoner.with_limits(None, None), &reasoner] {
        assert!(other.instances_of(&d).unwrap().iter().all(|(_, it)| it.exact() == Some(0.7)));
        assert_eq!(other.limit_reached(), None);
    }
}

#[test]
fn the_limit_on_size_is_told_to_each_call_that_it_touches() {
    let mut options = Options::default();
    options.max_nodes = Some(1);
    let ontology = read("(instance a (some r (some s (some t A))))");
    let reasoner = Reasoner::new(&ontology, options);
    for _ in 0..2 {
        let call = reasoner.with_limits(None, None);
        assert_eq!((call.is_consistent(), call.limit_reached()), (None, Some(Limit::Size)));
    }
}

#[test]
fn results_outlive_their_reasoner() {
    let ontology = read(BY_CASES);
    let question =
        Question::Instance(ontology.individual("a").unwrap(), ontology.class("D").unwrap().into());
    let (hierarchy, results) = {
        let reasoner = Reasoner::new(&ontology, Options::default());
        let results =
            Results::new(&ontology, &reasoner, Request::Degree(question), &Default::default());
        (reasoner.hierarchy().unwrap(), results)
    };
    let mut tsv = Vec::new();
    results.write(&mut tsv, Format::Tsv).unwrap();
    assert!(hierarchy.complete && String::from_utf8(tsv).unwrap().contains("#D\t0.7"));
}
