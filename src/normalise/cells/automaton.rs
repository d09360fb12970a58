//! Counting and naming the strings that match some regular expressions and not the others.
//!
//! One deterministic automaton runs all the expressions at once. Its letters are the classes of
//! characters that no expression tells apart, so it stays small however wide they are.

use crate::limits::work;
use indexmap::{IndexMap, IndexSet};
use regex_automata::hybrid::dfa::DFA;
use regex_automata::nfa::thompson::{self, NFA, WhichCaptures};
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Dot, Hir, HirKind,
    Repetition,
};

/// The characters of XML, of which strings are made, with those first that read best in an example.
const CHARACTERS: [(u32, u32); 7] = [
    (0x61, 0xD7FF),
    (0x30, 0x60),
    (0x20, 0x2F),
    (0xE000, 0xFFFD),
    (0x10000, 0x10FFFF),
    (0x9, 0xA),
    (0xD, 0xD),
];

/// A class of characters, as ranges with both ends.
type Letter = Vec<(u32, u32)>;

/// The expression for the strings that come after one, unless that is too long.
pub(super) fn greater_than(bound: &str) -> Option<Hir> {
    let any = |min| {
        Hir::repetition(Repetition {
            min,
            max: None,
            greedy: true,
            sub: Hir::dot(Dot::AnyChar).into(),
        })
    };
    let differing = bound.char_indices().map(|(at, c)| {
        let mut later = ClassUnicode::new([ClassUnicodeRange::new('\0', c)]);
        later.negate();
        Hir::concat(vec![
            Hir::literal(&bound.as_bytes()[..at]),
            Hir::class(Class::Unicode(later)),
            any(0),
        ])
    });
    let longer = Hir::concat(vec![Hir::literal(bound.as_bytes()), any(1)]);
    (bound.len() <= work::LONGEST_STRING_BOUND)
        .then(|| Hir::alternation(differing.chain([longer]).collect()))
}

/// The expression with each class of characters, or character of a literal, replaced.
fn map_classes(expression: &Hir, replace: &mut dyn FnMut(&ClassUnicode) -> Hir) -> Hir {
    let mut each = |parts: &[Hir]| parts.iter().map(|part| map_classes(part, replace)).collect();
    match expression.kind() {
        HirKind::Concat(parts) => Hir::concat(each(parts)),
        HirKind::Alternation(parts) => Hir::alternation(each(parts)),
        HirKind::Repetition(it) => Hir::repetition(it.with(map_classes(&it.sub, replace))),
        HirKind::Class(Class::Unicode(class)) => replace(class),
        HirKind::Class(Class::Bytes(class)) => {
            replace(&class.to_unicode_class().unwrap_or_else(ClassUnicode::empty))
        }
        HirKind::Literal(text) => {
            let single = |c| replace(&ClassUnicode::new([ClassUnicodeRange::new(c, c)]));
            Hir::concat(String::from_utf8_lossy(&text.0).chars().map(single).collect())
        }
        // A pattern has neither of the last two.
        HirKind::Empty | HirKind::Look(_) | HirKind::Capture(_) => Hir::empty(),
    }
}

fn has(class: &ClassUnicode, character: u32) -> bool {
    let at = class.ranges().partition_point(|range| u32::from(range.end()) < character);
    class.ranges().get(at).is_some_and(|range| u32::from(range.start()) <= character)
}

fn alphabet(expressions: &[Hir]) -> Vec<Letter> {
    let mut classes: Vec<ClassUnicode> = Vec::new();
    for expression in expressions {
        map_classes(expression, &mut |class| {
            classes.extend((!classes.contains(class)).then(|| class.clone()));
            Hir::empty()
        });
    }
    let ranges = classes.iter().flat_map(ClassUnicode::iter);
    let mut cuts: Vec<u32> =
        ranges.flat_map(|it| [it.start().into(), u32::from(it.end()) + 1]).collect();
    cuts.sort_unstable();
    cuts.dedup();
    let mut letters: IndexMap<Vec<bool>, Letter> = IndexMap::new();
    for (mut start, last) in CHARACTERS {
        let first = start;
        for next in cuts.iter().copied().filter(|&cut| first < cut && cut <= last).chain([last + 1])
        {
            let members = classes.iter().map(|class| has(class, start)).collect();
            letters.entry(members).or_default().push((start, next - 1));
            start = next;
        }
    }
    letters.into_values().collect()
}

/// A state of the automaton.
struct State {
    /// The expressions that match the strings that end here.
    matches: Vec<usize>,
    /// The states that lead here, and by which letter.
    incoming: Vec<(usize, usize)>,
}

/// The states, the first of which is the start; `None` if they are too many.
fn states(expressions: &[Hir], letters: &[Letter]) -> Option<Vec<State>> {
    if expressions.is_empty() {
        return Some(vec![State { matches: Vec::new(), incoming: vec![(0, 0)] }]);
    }
    let bytes = 0..=u8::try_from(letters.len() - 1).ok()?;
    let mut as_bytes = |class: &ClassUnicode| {
        let members = bytes.clone().filter(|&byte| has(class, letters[usize::from(byte)][0].0));
        Hir::class(Class::Bytes(ClassBytes::new(
            members.map(|byte| ClassBytesRange::new(byte, byte)),
        )))
    };
    let expressions: Vec<Hir> =
        expressions.iter().map(|it| map_classes(it, &mut as_bytes)).collect();
    let config = thompson::Config::new().utf8(false).which_captures(WhichCaptures::None);
    let nfa = NFA::compiler().configure(config).build_many_from_hir(&expressions).ok()?;
    // Clearing the cache would renumber the states, so a full one is an error.
    let config = DFA::config().match_kind(MatchKind::All).minimum_cache_clear_count(Some(0));
    let dfa = DFA::builder().configure(config).build_from_nfa(nfa).ok()?;
    let cache = &mut dfa.create_cache();
    let start = dfa.start_state_forward(cache, &Input::new("").anchored(Anchored::Yes)).ok()?;
    let (mut ids, mut states, mut steps) = (IndexSet::from([start]), Vec::new(), Vec::new());
    while let Some(&id) = ids.get_index(states.len()) {
        for byte in bytes.clone() {
            let next = ids.insert_full(dfa.next_state(cache, id, byte).ok()?).0;
            steps.push((states.len(), usize::from(byte), next));
        }
        let end = dfa.next_eoi_state(cache, id).ok()?;
        let count = if end.is_match() { dfa.match_len(cache, end) } else { 0 };
        let mut matches: Vec<_> =
            (0..count).map(|it| dfa.match_pattern(cache, end, it).as_usize()).collect();
        matches.sort_unstable();
        states.push(State { matches, incoming: Vec::new() });
    }
    steps.into_iter().for_each(|(from, letter, to)| states[to].incoming.push((from, letter)));
    Some(states)
}

/// The strings of some lengths that match the same expressions.
pub(super) struct WordClass {
    /// How many we can name; `u64::MAX` stands for that many or more.
    pub count: u64,
    pub is_exact: bool,
    /// Their lengths, each with the state in which they end.
    ends: Vec<(usize, usize)>,
}

/// An automaton, and how many strings of each length lead to each state.
pub(super) struct Words {
    letters: Vec<Letter>,
    sizes: Vec<u64>,
    states: Vec<State>,
    /// By length, then by state. They saturate.
    counts: Vec<Vec<u64>>,
}

impl Words {
    /// Knows enough for stretches of lengths that start at `longest` or below; `None` if that is
    /// too much work.
    pub fn new(expressions: &[Hir], longest: u64) -> Option<Self> {
        let letters = alphabet(expressions);
        let size =
            |letter: &Letter| letter.iter().map(|(low, high)| u64::from(high - low + 1)).sum();
        let sizes: Vec<u64> = letters.iter().map(size).collect();
        let states = states(expressions, &letters)?;
        // By pumping, a state that is reached at any greater length is reached in the last
        // `states.len()` of these.
        let needed = longest as usize + 2 * states.len();
        let affordable = work::STRING_COUNTS / (states.len() * letters.len());
        if needed > affordable {
            return None;
        }
        let mut counts =
            vec![(0..states.len()).map(|state| u64::from(state == 0)).collect::<Vec<_>>()];
        for length in 1..=affordable.min(needed + work::FURTHER_LENGTHS) {
            let before = &counts[length - 1];
            if length > needed && before.iter().all(|&count| count == 0 || count == u64::MAX) {
                break;
            }
            let ways =
                |&(from, letter): &(usize, usize)| before[from].saturating_mul(sizes[letter]);
            let total =
                |state: &State| state.incoming.iter().map(ways).fold(0, u64::saturating_add);
            counts.push(states.iter().map(total).collect());
        }
        Some(Self { letters, sizes, states, counts })
    }

    /// The classes of the strings from one length to another.
    pub fn classes(&self, least: u64, greatest: u64) -> Vec<WordClass> {
        let last = greatest.min(self.counts.len() as u64 - 1) as usize;
        // The empty string is the poorest example, so it comes last.
        let lengths = (least.max(1) as usize..=last).chain((least == 0).then_some(0));
        let mut classes: IndexMap<&[usize], WordClass> = IndexMap::new();
        for length in lengths {
            let may_go_on = greatest > last as u64 && length + self.states.len() > last;
            for (state, &count) in self.counts[length].iter().enumerate().filter(|it| *it.1 > 0) {
                let empty = || WordClass { count: 0, is_exact: true, ends: Vec::new() };
                let class = classes.entry(&self.states[state].matches).or_insert_with(empty);
                if class.count < u64::MAX {
                    class.ends.push((length, state));
                    class.count = class.count.saturating_add(count);
                    class.is_exact &= !may_go_on;
                }
            }
        }
        classes.into_values().collect()
    }

    /// The string with an index below the count of its class, built from its end.
    pub fn nth(&self, class: &WordClass, mut index: u64) -> String {
        let Some(&(length, mut state)) =
            pick(&class.ends, &mut index, |&(length, state)| self.counts[length][state])
        else {
            return String::new();
        };
        let mut reversed = Vec::new();
        for before in self.counts[..length].iter().rev() {
            let ways =
                |&(from, letter): &(usize, usize)| before[from].saturating_mul(self.sizes[letter]);
            let Some(&(from, letter)) = pick(&self.states[state].incoming, &mut index, ways) else {
                break;
            };
            let mut offset = index % self.sizes[letter];
            let range =
                pick(&self.letters[letter], &mut offset, |(low, high)| (high - low + 1).into());
            reversed.extend(range.and_then(|(low, _)| char::from_u32(low + offset as u32)));
            (state, index) = (from, index / self.sizes[letter]);
        }
        reversed.into_iter().rev().collect()
    }
}

/// The group in which an index falls, which becomes the index within that group.
fn pick<'a, T>(groups: &'a [T], index: &mut u64, size: impl Fn(&T) -> u64) -> Option<&'a T> {
    groups.iter().find(|group| index.checked_sub(size(group)).map(|rest| *index = rest).is_none())
}
