//! Passing quickly over the plain ASCII that most of a file is.

/// How many bytes at the start of a text pass a test, which should have no branches.
pub(crate) fn span(text: &str, passes: impl Fn(u8) -> bool) -> usize {
    let (chunks, tail) = text.as_bytes().as_chunks::<16>();
    for (index, chunk) in chunks.iter().enumerate() {
        // With no early exit and whole bytes as flags, this takes a few vector instructions.
        let flags = chunk.map(|byte| if passes(byte) { 0 } else { u8::MAX });
        let failures = u128::from_le_bytes(flags);
        if failures != 0 {
            return 16 * index + failures.trailing_zeros() as usize / 8;
        }
    }
    16 * chunks.len() + tail.iter().take_while(|&&byte| passes(byte)).count()
}

/// [`str::trim_start`], which decodes no character unless it has to.
pub(crate) fn trim_start(text: &str) -> &str {
    let text = text.trim_ascii_start();
    if text.as_bytes().first().is_some_and(u8::is_ascii_graphic) { text } else { text.trim_start() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_span_ends_at_the_first_failure_wherever_that_lies() {
        for length in 0..50 {
            for rest in ["", " ", " a", "é aaaaaaaaaaaaaaaaaaaa a"] {
                assert_eq!(span(&("a".repeat(length) + rest), |byte| byte == b'a'), length);
            }
        }
    }

    #[test]
    fn all_white_space_is_trimmed() {
        for text in ["", " \t\r\n", " a ", "\u{b} a", " \u{a0} a", "\u{2003}é", " é", " \0"] {
            assert_eq!(trim_start(text), text.trim_start());
        }
    }
}
