use super::{axioms, clean, means};
use crate::diagnostic::{Cause, codes};
use crate::fuzzydl::reader::read;
use crate::kb::Axiom;
use crate::owl::limits::NESTING;

fn codes_of(text: &str) -> Vec<&'static str> {
    read(text, "test.fdl").unwrap().1.iter().map(|diagnostic| diagnostic.code).collect()
}

#[test]
fn a_slip_with_a_plain_meaning_is_repaired_with_a_warning() {
    for (slip, plain) in [
        ("(instance a A))", "(instance a A)"),
        ("// note (\n(instance a A)", "(instance a A)"),
        ("(Instance a A)", "(instance a A)"),
        ("(instance a (AND A B))", "(instance a (and A B))"),
        ("(instance a ((not A)))", "(instance a (not A))"),
        ("(min-instance a A)", "(min-instance? a A)"),
        ("(sat ?)", "(sat?)"),
        ("(range f *date*) (sat?)", "(range f *top*) (define-concrete-feature f) (sat?)"),
        ("(range f real 0 9)", "(range f *real* 0 9)"),
        ("(range f *real*) (related a 3 f)", "(range f *real*) (instance a (= f 3))"),
        (
            "(instance a (= f 1.5)) (range f *integer* 0.0 4.0)",
            "(instance a (= f 1.5)) (range f *real* 0 4)",
        ),
    ] {
        assert_eq!(means(slip, plain), [codes::FUZZYDL_SLIP], "{slip}");
    }
    assert_eq!(means("(instance a A 0,5)", "(instance a A 0.5)"), [codes::DECIMAL_COMMA]);
    assert_eq!(
        means("(instance a (= f Ann))", "(instance a (= f \"Ann\"))"),
        [codes::REPAIRED_LITERAL]
    );
    let quoted = means(
        "(range f *real*) (sat?) (max-sat? (= f \"3\"))",
        "(range f *real*) (sat?) (max-sat? (= f 3))",
    );
    assert_eq!(quoted, [codes::REPAIRED_LITERAL]);
}

#[test]
fn what_is_doubtful_is_named() {
    let low = "(define-fuzzy-concept Low left-shoulder(0, 9, 1, 2))";
    for (text, code) in [
        ("(instance a A hihg)", codes::LONE_VARIABLE),
        ("(instance a (vrey A))", codes::UNKNOWN_MODIFIER),
        ("(instance a (q-owa Most A B))", codes::UNKNOWN_BASE),
        ("(instance a (1.5 A))", codes::DEGREE_OUT_OF_RANGE),
        ("(instance a {b c})", codes::UNSUPPORTED_AXIOM),
        ("(instance a (owa (0.5 0.25) (A B)))", codes::WEIGHT_SUM),
        ("(instance a (and))", codes::FUZZYDL_SLIP),
        ("(instance a A B) (instance b A B)", codes::LONE_VARIABLE),
        ("(range f *boolean*) (instance a (= f 1))", codes::VALUE_OUTSIDE_RANGE),
        ("(instance a Low)", codes::FUZZYDL_SLIP),
        ("(range f *real*) (instance a (some f Lwo))", codes::WRONG_PROPERTY_KIND),
        ("(instance a (= f 12)) (range f *real* 0 9)", codes::VALUE_OUTSIDE_RANGE),
        ("(instance a (= f 1.5)) (range f *integer* 0 9)", codes::VALUE_OUTSIDE_RANGE),
        ("(define-fuzzy-concept T crisp(0, 9, 2, 1))", codes::PARAMETERS_OUT_OF_ORDER),
        ("(define-fuzzy-concept T crisp(0, 9, 2, 11))", codes::FUZZYDL_SLIP),
        ("(define-fuzzy-concept Low crisp(0, 9, 1, 2))", codes::CONFLICTING_DEFINITIONS),
        ("(define-fuzzy-logic zadeh) (define-fuzzy-logic classical)", codes::CONFLICTING_LOGICS),
        ("(define-fuzzy-logic product)", codes::UNKNOWN_LOGIC),
        (
            "(define-modifier m linear-modifier(2)) (define-fuzzy-concept T modified(m, T))",
            codes::CYCLIC_DEFINITION,
        ),
    ] {
        assert_eq!(codes_of(&format!("{low} {text}")), [code], "{text}");
    }
    clean(&format!("{low} {low}"));
}

#[test]
fn a_degree_out_of_range_never_becomes_one() {
    let (kb, diagnostics, _) = read("(instance a A\n  1.5)", "test.fdl").unwrap();
    assert!(matches!(axioms(&kb)[..], [(Axiom::Unsupported(..), _)]));
    let found = (diagnostics[0].code, diagnostics[0].line, diagnostics[0].column);
    assert_eq!(found, (codes::DEGREE_OUT_OF_RANGE, Some(2), Some(3)));
}

#[test]
fn an_error_has_its_line_column_and_cause() {
    for (text, expected) in [
        ("(sat?)\n (instance a", "2:2: this statement is never closed"),
        ("(instance é A) x", "1:16: expected `(` to start a statement, found `x`"),
        ("(instanse a A)", "1:2: `instanse` is no statement of fuzzyDL; did you mean `instance`?"),
        ("(instance a (adn A B))", "1:14: `adn` is no operator of fuzzyDL; did you mean `and`?"),
        ("(instance a)", "1:2: `instance` ends where a concept is expected"),
        ("(instance a (not A B))", "1:20: expected the end of `not`, found `B`"),
        ("(instance a A 0.5 0.6)", "1:19: expected the end of the statement"),
        ("(instance a A (not B))", "1:15: expected a degree"),
        ("(instance a (= f {f}))", "1:18: expected a value, found `{f}`"),
        ("(instance a (= f \"x))", "1:18: this string has no closing quote"),
        ("(instance a {b)", "1:15: expected `}`, found `)`"),
        ("(instance a (owa (1) (A B)))", "1:14: `owa` has 1 weights for 2 concepts"),
        ("(define-fuzzy-concept T crisp(1, 2))", "1:25: `crisp` takes (k1, k2, a, b), but has 2"),
        ("(define-fuzzy-number N (f+ N 1))", "1:28: the fuzzy number `N` depends on itself"),
        ("(bnp? (f/ 1 (-1, 1, 2)))", "1:8: the result has no finite bounds"),
        ("(constraints (x * y = 1))", "1:14: this product of two unknowns is not linear"),
    ] {
        let message = read(text, "test.fdl").unwrap_err().to_string();
        assert!(message.starts_with(&format!("test.fdl:{expected}")), "{message}");
    }
}

#[test]
fn nesting_has_a_limit_that_the_stack_bears() {
    let nested = |depth| format!("(instance a {}A{})", "(not ".repeat(depth), ")".repeat(depth));
    clean(&nested(NESTING - 1));
    assert!(matches!(read(&nested(NESTING), "test.fdl").unwrap_err().cause, Cause::Limit(_)));
}
