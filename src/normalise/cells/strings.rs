//! The cells of strings, with or without a language tag, and of URIs.

use super::automaton::{Words, greater_than};
use super::{Builder, Series};
use crate::kb::{Value, ValueSpace, XSD, is_in_language_range, is_language_tag};
use crate::limits::work;
use crate::normalise::ValueSet;
use regex_syntax::hir::Hir;
use std::sync::Arc;

impl Builder<'_> {
    pub(super) fn strings(&mut self) {
        self.texts(&ValueSpace::String, |text| Value::String(text.into()), Self::add);
        // Those that no set mentions are like the values of any other datatype.
        let uri = |text: &str| Value::other([XSD, "anyURI"].concat(), text);
        let uris = ValueSpace::of(&uri(""));
        if self.mentions(&uris) {
            self.texts(&uris, uri, Self::add);
        }
        if self.mentions(&ValueSpace::TaggedString) {
            self.texts(
                &ValueSpace::TaggedString,
                |text| Value::tagged(text, "und"),
                Self::add_tagged,
            );
        }
    }

    fn mentions(&self, space: &ValueSpace) -> bool {
        self.sets().any(|set| match set {
            ValueSet::Space(own) | ValueSet::Length(own, ..) | ValueSet::Pattern(own, _) => {
                own == space
            }
            ValueSet::Language(_) => *space == ValueSpace::TaggedString,
            _ => false,
        })
    }

    /// The regular expressions that tell the texts of a space apart, unless one is too large.
    fn expressions(&self, space: &ValueSpace) -> Option<Vec<Hir>> {
        let patterns = self.sets().filter_map(|set| match set {
            ValueSet::Pattern(own, pattern) if own == space => {
                Some(Some(pattern.expression.clone()))
            }
            _ => None,
        });
        let bounds = self.bounds().filter(|bound| space.contains(bound)).filter_map(Value::text);
        patterns.chain(bounds.map(greater_than)).collect()
    }

    /// Cuts the texts by their length and by the expressions that they match.
    fn texts(&mut self, space: &ValueSpace, value: fn(&str) -> Value, add: fn(&mut Self, Series)) {
        let lengths = self.lengths(space);
        let is_short = |least: u64| least <= work::LONGEST_EXAMPLE.into();
        let longest = lengths.iter().map(|it| it.0).rfind(|&least| is_short(least)).unwrap_or(0);
        let words = self.expressions(space).and_then(|it| Words::new(&it, longest)).map(Arc::new);
        for (least, greatest) in lengths {
            let Some(words) = words.as_ref().filter(|_| is_short(least)) else {
                self.add_unexamined_length(&value(""), least);
                continue;
            };
            for class in words.classes(least, greatest) {
                let (words, count, is_exact) = (Arc::clone(words), class.count, class.is_exact);
                let series = Series::new(count, move |index| value(&words.nth(&class, index)));
                let example = (series.nth)(0);
                let is_scarce = count <= self.found.listed.len() as u64;
                add(self, Series { is_exact, ..series });
                // All that we can name may be listed, while others exist.
                if is_scarce && !is_exact {
                    self.add_unexamined_length(&example, least);
                }
            }
        }
    }

    /// Adds a text with the tags of each language range, and with those of none.
    fn add_tagged(&mut self, texts: Series) {
        let example = (texts.nth)(0);
        let ranges = self.sets().filter_map(|set| match set {
            ValueSet::Language(range) if &**range != "*" => Some(&**range),
            _ => None,
        });
        // The tags that we make end in a private subtag, which must not lead into another range.
        let is_simple =
            |range: &&str| is_language_tag(range) && !range.split('-').any(|it| it == "x");
        let is_free = |tag: &String| !ranges.clone().any(|range| is_in_language_range(tag, range));
        let unused =
            ('a'..='t').flat_map(|a| ('a'..='z').map(move |b| format!("q{a}{b}"))).find(is_free);
        if unused.is_none() || !ranges.clone().all(|range| is_simple(&range)) {
            self.add_unexamined(|set| {
                set.degree(&example).filter(|_| !matches!(set, ValueSet::Language(_)))
            });
        }
        let mut tags: Vec<String> =
            ranges.filter(is_simple).map(String::from).chain(unused).collect();
        tags.sort_unstable();
        tags.dedup();
        for tag in tags {
            let text = example.text().unwrap_or_default().to_owned();
            self.add(Series::endless(move |index| match index {
                0 => Value::tagged(&text, &tag),
                _ => Value::tagged(&text, &format!("{tag}-x-{index}")),
            }));
        }
    }
}
