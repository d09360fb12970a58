//! Inequalities between numbers of any size, and narrow gaps between degrees.

use crate::support::{Scratch, fzowl};

/// The default settings, and each solver that this build has.
const SETTINGS: &[&[&str]] = &[
    &[],
    &["--solver", "microlp"],
    #[cfg(feature = "highs")]
    &["--solver", "highs"],
    &["--plain"],
];

/// The value of each query with either solver, all of which must be exact.
fn gives(text: &str, expected: &[f64]) {
    let scratch = Scratch::new();
    let file = scratch.file("case.fdl", text);
    for &flags in SETTINGS {
        let run = fzowl(&[&["run", &file, "--format", "json"], flags].concat());
        let output = run.json();
        let results = output["results"].as_array().unwrap();
        let values: Vec<_> = results.iter().map(|result| result["value"].as_f64()).collect();
        let expected: Vec<_> = expected.iter().map(|&x| x.is_finite().then_some(x)).collect();
        assert_eq!(values, expected, "{flags:?}\n{text}");
        assert!(results.iter().all(|result| result["exact"] == true), "{flags:?}: {output}");
    }
}

#[test]
fn the_width_of_a_range_changes_no_degree() {
    for reach in ["10", "1e8", "100000000000", "1e18", "1e300"] {
        let text = format!(
            "(range f *real* -{reach} {reach}) (range g *real* 0 10)
            (instance a (= g 2)) (instance a (>= f (g + 1)))
            (min-instance? a (>= f 3.5)) (max-instance? a (<= f 2.5))
            (min-instance? a (>= f 3)) (max-instance? a (<= f 3))"
        );
        gives(&text, &[0.0, 0.0, 1.0, 1.0]);
    }
}

#[test]
fn a_chain_of_inequalities_goes_as_far_as_it_must() {
    let text = "(constraints (free a) (free b) (free c) (free d) (free e) (a >= 1)
        (b - 10 * a >= 0) (c - 10 * b >= 0) (d - 10 * c >= 0) (e - 10 * d >= 0))
        (sat?) (min-var? e) (max-var? e)";
    gives(text, &[1.0, 10000.0, f64::INFINITY]);
    let link = |n: u32| format!("(constraints (free x{n}) (x{n} >= 10 * x{}))", n - 1);
    let chain: String = (1..=27).map(link).collect();
    gives(&format!("(constraints (free x0) (x0 >= 1e-9)) {chain} (min-var? x27)"), &[1e18]);
}

#[test]
fn decimals_add_up_as_they_are_written() {
    let text = "(range f *real*) (range g *real*) (instance a (= g 0.1)) (instance a (= f (g + 0.2)))
        (min-instance? a (= f 0.3)) (min-instance? a (= f (0.1 + 0.2))) (min-instance? a (= f (3 * g)))";
    gives(text, &[1.0; 3]);
}

#[test]
fn large_whole_numbers_stay_whole() {
    let features = "(range f *integer* 0 1e15) (range g *integer* 0 1e15)
        (instance a (>= f 0)) (instance a (>= g 1e14))";
    let between = "(and (not (<= f g)) (not (>= f (g + 1))))";
    gives(&format!("{features} (max-instance? a {between})"), &[0.0]);
    gives(&format!("{features} (max-instance? a (= f (g + 0.5)))"), &[0.0]);
    gives(&format!("{features} (max-instance? a (= f (0.5 * g + 0.5)))"), &[1.0]);
}

#[test]
fn no_whole_number_lies_between_neighbours_at_the_end_of_a_chain() {
    let text = "(range f *integer*) (range g *integer*) (range h *integer*) (range i *integer*)
        (instance a (>= f 10)) (instance a (not (>= g (f + 20)))) (instance a (not (<= h (g + 5))))
        (instance a (<= i (h + 600))) (instance a (>= f (h + 5))) (instance a (>= g (g + 0)))
        (min-instance? a (>= h (g + 6))) (min-instance? a (>= h (g + 7)))";
    gives(text, &[1.0, 0.0]);
}

#[test]
fn a_whole_number_has_its_neighbours_beyond_floating_point() {
    let text = "(range f *integer*) (range g *integer*)
        (instance a (= g 1e17)) (instance a (>= f g)) (instance a (not (<= f 1e17)))
        (max-instance? a (<= f g)) (max-instance? a (<= f (g + 1)))";
    gives(text, &[0.0, 1.0]);
}

#[test]
fn a_degree_bounds_a_number_and_a_number_a_degree() {
    let text = "(range f *real* -1e11 1e11) (range g *real* -1e11 1e11)
        (define-fuzzy-concept High right-shoulder(0, 10, 2, 6))
        (instance a (some f High) 0.5) (instance a (>= g (1e9 * f))) (instance a (<= g 5e9))
        (min-instance? a (>= g 4e9)) (min-instance? a (not (<= g 4e9)))
        (max-instance? a (some f High)) (defuzzify-som? (some f High) a g)";
    gives(text, &[1.0, 0.0, 0.75, 5e9]);
    let text = "(constraints (free y) (y <= 1e12 * x)) (instance a A x) (instance a (not A) 0.7)
        (max-var? y) (max-var? x)";
    gives(text, &[3e11, 0.3]);
}

#[test]
fn a_strict_edge_holds_between_a_degree_and_a_number() {
    let text = "(range f *real*) (range g *real*) (define-fuzzy-concept High right-shoulder(0, 1e11, 0, 1e11))
        (instance a (some f High) 0.5) (instance a (= g 5e10))
        (max-instance? a (not (>= f g))) (max-instance? a (not (>= f (g + 1))))";
    gives(text, &[0.0, 1.0]);
}

#[test]
fn a_gap_of_a_millionth_between_degrees_is_a_gap() {
    for (high, expected) in [("0.500001", 1.0), ("0.5", 0.5)] {
        let text = format!(
            "(define-concept Mean (w-sum (0.5 A) (0.5 B)))
            (instance a Mean 0.1) (instance a (not ([<= 0.5] Mean)))
            (max-instance? a (not ([>= {high}] (w-sum (0.25 A) (0.5 B) (0.25 (g-and A (or A C)))))))"
        );
        gives(&text, &[expected]);
    }
}

#[test]
fn many_individuals_may_have_inequalities() {
    let individual = |n: u32| {
        format!(
            "(instance a{n} (= g {n})) (instance a{n} (<= h (2 * g)))
            (instance a{n} (or (<= f (h + 5)) (= f (g + 20))))"
        )
    };
    let text = format!(
        "(range f *real* 0 1000) (range g *real* 0 1000) (range h *integer* 0 1000) {}
        (sat?) (min-instance? a30 (<= f 65)) (min-instance? a30 (<= f 64))",
        (1..=60).map(individual).collect::<String>()
    );
    let scratch = Scratch::new();
    let output = fzowl(&["run", &scratch.file("many.fdl", text), "--format", "json"]).json();
    for (index, expected) in [1.0, 1.0, 0.0].into_iter().enumerate() {
        let result = &output["results"][index];
        assert!(result["value"] == expected && result["exact"] == true, "{result}");
    }
}

#[test]
fn an_optimum_that_no_decimal_equals_has_a_model() {
    let scratch = Scratch::new();
    let text = "(constraints (free y) (3 * y = 1)) (show-variables y) (min-var? y)";
    fzowl(&["run", &scratch.file("third.fdl", text)]).exits(0).prints("  y           0.333333");
}

/// f = 1, g = 0 and h = 100 is a model. A first choice of numbers may fit no value, and the next one
/// moves no degree.
#[test]
fn a_value_is_judged_by_its_latest_number() {
    let text = "(define-fuzzy-logic zadeh) (range f *real*) (instance a (>= f (f + 0)))
        (range g *real* -1e11 1e11) (instance a (>= g (g + 0)))
        (range h *real*) (instance a (>= h (h + 0)))
        (instance a (<= f (1e8 * h + 7e-5))) (instance a (not (>= g (3 * h + 50))))
        (instance a (or (not (<= h 90)) (not (>= f -20)))) (instance a (>= f (1e-3 * h + 5e-5)))
        (define-fuzzy-concept High right-shoulder(3e-5, 10e-5, 3e-5, 10e-5))
        (instance a (some f High) 0.4) (sat?)";
    gives(text, &[1.0]);
}
