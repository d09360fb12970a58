//! The line and column of any slice of a text.

use std::cell::Cell;

pub(crate) struct Lines<'a> {
    text: &'a str,
    starts: Vec<usize>,
    /// The last line that was asked for, counted from 1. The next is usually just below it.
    last_line: Cell<usize>,
    /// The last offset that was placed and its column, so that a long line is not counted anew.
    last_place: Cell<(usize, usize)>,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        let bytes = text.as_bytes();
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes)
            .filter(|&at| !bytes[at..].starts_with(b"\r\n"));
        let starts = std::iter::once(0).chain(ends.map(|at| at + 1)).collect();
        Self { text, starts, last_line: Cell::new(1), last_place: Cell::new((0, 1)) }
    }

    fn offset(&self, slice: &str) -> usize {
        slice.as_ptr().addr() - self.text.as_ptr().addr()
    }

    pub fn line(&self, slice: &str) -> u32 {
        let (offset, last) = (self.offset(slice), self.last_line.get());
        let is_next =
            self.starts.get(last..last + 2).is_some_and(|at| (at[0]..at[1]).contains(&offset));
        let line = if is_next { last + 1 } else { self.starts.partition_point(|&at| at <= offset) };
        self.last_line.set(line);
        line as u32
    }

    /// The line and the column, both counted from 1.
    pub fn place(&self, slice: &str) -> (u32, u32) {
        let (line, offset) = (self.line(slice), self.offset(slice));
        let start = self.starts[line as usize - 1];
        let end = self.starts.get(line as usize).copied().unwrap_or(usize::MAX);
        let count = |from, to| self.text[from..to].chars().count();
        let column = match self.last_place.get() {
            (last, column) if (start..=offset).contains(&last) => column + count(last, offset),
            (last, column) if (offset..end).contains(&last) => column - count(offset, last),
            _ => 1 + count(start, offset),
        };
        self.last_place.set((offset, column));
        (line, column as u32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn places_do_not_depend_on_the_order_in_which_they_are_asked_for() {
        let text = "é a b\r\nc d\re";
        let lines = Lines::new(text);
        let places =
            ["b", "a", "d", "c", "e", "é"].map(|x| lines.place(&text[text.find(x).unwrap()..]));
        assert_eq!(places, [(1, 5), (1, 3), (2, 3), (2, 1), (3, 1), (1, 1)]);
    }
}
