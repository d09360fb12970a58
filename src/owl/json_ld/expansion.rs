//! What the terms of a JSON-LD document expand to. oxjsonld may hold all of that before it gives
//! its first triple, so it is estimated beforehand.

use json_event_parser::JsonEvent;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(super) struct Expansion {
    depth: usize,
    /// The depth of the `@context` key whose value is being read.
    context: Option<usize>,
    /// The term that is being defined there.
    term: String,
    /// Each string in a context: its term, its prefix and its length.
    definitions: Vec<(String, String, usize)>,
    /// How often each term or prefix stands in a key or a string.
    uses: FxHashMap<String, usize>,
    pub has_context: bool,
}

impl Expansion {
    pub fn note(&mut self, event: &JsonEvent) {
        match event {
            JsonEvent::StartObject => self.depth += 1,
            JsonEvent::EndObject => {
                self.depth = self.depth.saturating_sub(1);
                self.context = self.context.filter(|&depth| depth <= self.depth);
            }
            JsonEvent::ObjectKey(key) => {
                self.context = self.context.filter(|&depth| depth < self.depth);
                if key == "@context" {
                    self.has_context = true;
                    self.context.get_or_insert(self.depth);
                } else if self.context.is_some()
                    && (!key.starts_with('@') || key == "@vocab" || key == "@base")
                {
                    self.term = key.to_string();
                }
                self.count(key);
            }
            JsonEvent::String(text) => {
                if self.context.is_some() {
                    self.definitions.push((self.term.clone(), prefix(text).into(), text.len()));
                }
                self.count(text);
            }
            _ => {}
        }
    }

    fn count(&mut self, text: &str) {
        match self.uses.get_mut(prefix(text)) {
            Some(count) => *count += 1,
            None => _ = self.uses.insert(prefix(text).into(), 1),
        }
    }

    /// The bytes that terms, prefixes, `@vocab` and `@base` add, at most.
    pub fn bytes(&self) -> usize {
        let mut lengths = FxHashMap::<&str, usize>::default();
        // A definition may use a later one.
        let (forwards, backwards) = (self.definitions.iter(), self.definitions.iter().rev());
        for (term, prefix, length) in forwards.chain(backwards) {
            let length = length.saturating_add(lengths.get(&**prefix).copied().unwrap_or(0));
            let longest = lengths.entry(term).or_default();
            *longest = length.max(*longest);
        }
        let default = lengths.get("@vocab").max(lengths.get("@base")).unwrap_or(&0);
        let uses = self.uses.iter().filter(|it| !it.0.starts_with('@'));
        uses.map(|(word, count)| count.saturating_mul(*lengths.get(&**word).unwrap_or(default)))
            .fold(0, usize::saturating_add)
    }
}

fn prefix(text: &str) -> &str {
    text.split_once(':').map_or(text, |parts| parts.0)
}
