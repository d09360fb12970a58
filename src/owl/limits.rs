//! The limits on input. `docs/reading.md` states them.

/// The greatest size of a file in bytes, before and after decompression.
pub(crate) const FILE_SIZE: usize = 512 << 20;
/// The greatest nesting of expressions, annotations and definitions.
pub(crate) const NESTING: usize = 1000;
/// The greatest nesting of JSON values. An expression takes several for each of its levels.
pub(crate) const JSON_NESTING: usize = 4 * NESTING;
/// The greatest nesting of RDF/XML elements. A list may take two levels for each member.
pub(crate) const XML_NESTING: usize = 1_000_000;
/// The greatest length of one XML entity, once expanded.
pub(crate) const ENTITY_SIZE: usize = 1 << 20;

/// The bytes that the entities and prefixes of a text of `size` bytes may expand to, in all.
pub(crate) fn expansion(size: usize) -> usize {
    size.saturating_mul(50).saturating_add(16 << 20)
}

/// The parts that `count` triples or axioms may unfold to, where they share blank nodes or
/// auxiliary classes.
pub(crate) fn unfolding(count: usize) -> usize {
    count.saturating_mul(20).saturating_add(500_000)
}

pub(crate) fn too_deep() -> String {
    format!("the nesting is deeper than the limit of {NESTING} levels")
}

/// The bytes of a SPARQL query, whose parser and evaluator recurse as deep as it is long.
pub(crate) const QUERY_SIZE: usize = 64 << 10;
