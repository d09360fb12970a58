//! The prefixes of a file that is being written.

use super::iri::{STANDARD_PREFIXES, XML};
use super::xml::characters::{is_name_char, is_name_start};

/// Names, without the colon, and their namespaces, in order. Each name is valid in every syntax.
#[derive(Clone, Debug, Default)]
pub struct Prefixes(Vec<(String, String)>);

/// Whether the text can follow a colon with no escape, in Turtle and in OWL's own syntaxes.
fn is_local_name(text: &str) -> bool {
    text.chars().next().is_none_or(|first| is_name_start(first) || first.is_ascii_digit())
        && text.chars().all(is_name_char)
        && !text.ends_with('.')
}

impl Prefixes {
    /// Those of the input, and the standard ones.
    pub fn new(given: &[(String, String)]) -> Self {
        let mut prefixes = Self::default();
        for (name, namespace) in given {
            let valid =
                is_local_name(name) && !name.starts_with(|c: char| c == '_' || c.is_ascii_digit());
            if valid && !prefixes.has(name) && oxiri::Iri::parse(namespace.as_str()).is_ok() {
                prefixes.0.push((name.clone(), namespace.clone()));
            }
        }
        prefixes.0.sort();
        for (name, namespace) in STANDARD_PREFIXES.into_iter().filter(|prefix| prefix.1 != XML) {
            prefixes.ensure(name, namespace);
        }
        prefixes
    }

    fn has(&self, name: &str) -> bool {
        self.iter().any(|(known, _)| known == name)
    }

    /// Gives the namespace a prefix: `name`, or a numbered one if that is taken. Only XML has a
    /// default namespace that attributes cannot use, but for its sake an empty name does not count.
    pub fn ensure(&mut self, name: &str, namespace: &str) {
        if self.iter().any(|known| known.1 == namespace && known.0.is_empty() == name.is_empty()) {
            return;
        }
        let stem = if name.is_empty() { "ns" } else { name };
        let mut names = std::iter::once(name.into()).chain((1..).map(|n| format!("{stem}{n}")));
        let name = names.find(|name| !self.has(name)).expect("the names never end");
        self.0.push((name, namespace.into()));
        self.0.sort();
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, namespace)| (name.as_str(), namespace.as_str()))
    }

    pub fn filtered(&self, keep: impl Fn(&str, &str) -> bool) -> Self {
        Self(self.0.iter().filter(|(name, namespace)| keep(name, namespace)).cloned().collect())
    }

    /// The prefix that leaves the shortest local name, and that name.
    pub fn shorten<'a>(&'a self, iri: &'a str) -> Option<(&'a str, &'a str)> {
        let splits = self.iter().filter_map(|(name, space)| Some((name, iri.strip_prefix(space)?)));
        splits
            .filter(|(_, local)| is_local_name(local))
            .min_by_key(|(name, local)| (local.len(), *name))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::owl::iri::OWL;

    #[test]
    fn a_taken_name_is_numbered_and_an_odd_local_name_is_not_shortened() {
        let given = [("owl".into(), "http://e.org/".into()), ("_x".into(), "http://x.org/".into())];
        let prefixes = Prefixes::new(&given);
        assert_eq!(prefixes.shorten(&format!("{OWL}Thing")), Some(("owl1", "Thing")));
        assert_eq!(prefixes.shorten("http://e.org/1a"), Some(("owl", "1a")));
        for odd in ["http://e.org/a'b", "http://e.org/a/b", "http://e.org/a.", "http://x.org/a"] {
            assert_eq!(prefixes.shorten(odd), None);
        }
    }
}
