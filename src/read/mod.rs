//! Bytes to a knowledge base: every OWL syntax, both fuzzy vocabularies, imports and fuzzyDL.
