//! Random files that use the whole language, and random damage to them.

use crate::fuzzydl::reader::read;
use fastrand::Rng;

const PREAMBLE: &str = "(define-modifier very linear-modifier(3))
    (define-modifier about triangular-modifier(0.25, 0.5, 1))
    (define-truth-constant half 0.5) (define-fuzzy-number N (1, 2, 4))
    (define-fuzzy-concept Low left-shoulder(0, 9, 1, 4))
    (define-fuzzy-concept Most right-shoulder(0, 1, 0.25, 0.75))
    (define-fuzzy-concept Lower modified(very, Low))
    (range f *real* 0 9) (range g *integer* -5 5) (range s *string*)
    (constraints (x + 2 * y <= 1) (y >= 0.25 * x))\n";

/// A grammar. `$` and a letter stand for one of that letter's alternatives; the first few
/// alternatives of a concept end the recursion.
fn alternatives(symbol: char) -> &'static str {
    match symbol {
        'S' => {
            "(instance $a $C $d)|(instance $a $C)|(instance $a $C x)|(related $a $a $R $d)\
            |($iimplies $C $C $d)|($iimplies $C $C y)|(define-concept $A $C)|(disjoint $C $C $C)\
            |(define-primitive-concept $A $C)|(equivalent-concepts $C $C)|(disjoint-union $A $A $A)\
            |(domain $R $C)|(range $R $C)|(domain $f $C)|(implies-role $R $R $d)|(inverse $R $R)\
            |(implies-role f g)|(functional $R)|(inverse-functional $R)|(symmetric $R)\
            |(transitive $R)|(reflexive $R)|(crisp-role $R)|(crisp-concept $A)|(sat?)\
            |(constraints (binary y))|($m-instance? $a $C)|($m-related? $a $a $R)|(bnp? N)\
            |($m-$isubs? $C $C)|($m-sat? $C)|($m-var? x + 2 * y)|(all-instances? $C)\
            |(defuzzify-mom? $C $a $f)|(min-subs? $D $D)|(show-concepts $a)|(show-variables x)\
            |(show-concrete-fillers-for $a $f)|(show-abstract-fillers $R)|(show-language)"
        }
        'C' => {
            "$A|$A|*top*|*bottom*|(self $R)|(b-some $R $a)|($o $f $n)|(= s \"a b\")|(= $f N)\
            |(some $f $D)|(all $f $D)|($o f (2 * g + 1))|(not $C)|($jand $C $C)|($jor $C $C $C)\
            |($iimplies $C $C)|(some $R $C)|(all $R $C)|(tua $R $C)|(very $C)|(about $C)|($d $C)\
            |([>= $d] $C)|([<= x] $C)|(w-sum (0.25 $C) (0.75 $C))|(w-min ($d $C) (1 $C))\
            |(choquet (0.5 1) ($C $C))|(q-owa Most $C $C)|(sigma-count $R $C {$a $a} Low)"
        }
        'D' => "Low|Lower|N|(very Low)|(not N)|(or Low N)",
        'A' => "A|B|C|d'Or/2",
        'R' => "R|S",
        'a' => "a|b|<c:1>",
        'f' => "f|g",
        'd' => "0.25|half|1|0",
        'n' => "0|3|-2",
        'o' => "<=|=|>=",
        'i' => "|g-|l-|kd-|z-",
        'j' => "|g-|l-",
        _ => "min|max",
    }
}

fn expand(pattern: &str, depth: usize, rng: &mut Rng, text: &mut String) {
    let mut chars = pattern.chars();
    while let Some(c) = chars.next() {
        let Some(symbol) = (c == '$').then(|| chars.next()).flatten() else {
            text.push(c);
            continue;
        };
        let options: Vec<_> = alternatives(symbol).split('|').collect();
        let count = if symbol == 'C' && depth > 3 { 12 } else { options.len() };
        expand(options[rng.usize(..count)], depth + 1, rng, text);
    }
}

/// A well-formed file.
pub(crate) fn file(rng: &mut Rng) -> String {
    let logic = rng.choice(["zadeh", "lukasiewicz", "classical"]).unwrap();
    let mut text = format!("(define-fuzzy-logic {logic})\n{PREAMBLE}");
    expand(&"$S\n".repeat(rng.usize(1..10)), 0, rng, &mut text);
    text
}

/// The text with a few words or characters dropped, repeated, swapped or replaced.
pub(crate) fn damage(text: &str, rng: &mut Rng) -> String {
    const ODD: &str = "( ) { } [ ] [>= \" , # % * + - 1e999 -1 1e308 0,5 é \r \u{feff} () \"\" \
                       *real* f/ modified range define-concept = true";
    let mut parts: Vec<_> = text.split_inclusive([' ', '(', ')', ',']).collect();
    for _ in 0..rng.usize(1..4) {
        let (at, other) = (rng.usize(..parts.len()), rng.usize(..parts.len()));
        match rng.u8(..5) {
            0 => parts[at] = "",
            1 => parts.insert(at, parts[other]),
            2 => parts.swap(at, other),
            3 => parts.insert(at, rng.choice(ODD.split(' ').collect::<Vec<_>>()).unwrap()),
            // Words alone move, so that the brackets still match and reading gets further.
            _ if parts[at].ends_with(' ') && parts[other].ends_with(' ') => {
                parts[at] = parts[other]
            }
            _ => {}
        }
    }
    parts.concat()
}

#[test]
fn a_well_formed_file_is_read_without_a_diagnostic() {
    for seed in 0..500 {
        let text = file(&mut Rng::with_seed(seed));
        let (_, diagnostics, _) = read(&text, "test.fdl").unwrap_or_else(|e| panic!("{e}\n{text}"));
        assert!(diagnostics.iter().all(|found| found.code == "value-outside-range"), "{text}");
    }
}
