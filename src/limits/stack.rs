//! Room to recurse, whatever the stack of the caller's thread.

use std::sync::LazyLock;
use std::thread;

/// The stack of a thread that reasons. Only the pages that are used cost memory.
pub(crate) const THREAD: usize = 64 << 20;

/// Runs work that may recurse through a whole knowledge base, as along a chain of definitions.
pub(crate) fn deep<T>(work: impl FnOnce() -> T) -> T {
    with_room(THREAD / 2, work)
}

/// Runs work that recurses only through one expression, or one compiled terminology. An ordinary
/// main thread has room for that, and is spared the microseconds that a new stack costs.
pub(crate) fn nested<T>(work: impl FnOnce() -> T) -> T {
    with_room(6 << 20, work)
}

fn with_room<T>(bytes: usize, work: impl FnOnce() -> T) -> T {
    const GROWN: usize = 4 * THREAD;
    // `stacker` panics if it gets no stack, as under a tight cap on address space. A thread only fails.
    static CAN_GROW: LazyLock<bool> = LazyLock::new(|| {
        thread::Builder::new().stack_size(GROWN).spawn(|| {}).is_ok_and(|it| it.join().is_ok())
    });
    let has_room = stacker::remaining_stack().is_some_and(|left| left >= bytes);
    if has_room || !*CAN_GROW { work() } else { stacker::grow(GROWN, work) }
}
