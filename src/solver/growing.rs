//! Vectors that are copied in order to grow.

use std::ops::{Deref, DerefMut};

/// A vector whose clones have spare capacity. A plain clone is full, so its first push copies it
/// a second time.
#[derive(Debug)]
pub(crate) struct GrowingVec<T>(Vec<T>);

impl<T: Clone> Clone for GrowingVec<T> {
    fn clone(&self) -> Self {
        let mut copy = Vec::with_capacity(self.len() + self.len() / 2);
        copy.extend_from_slice(self);
        Self(copy)
    }
}

impl<T> Default for GrowingVec<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Deref for GrowingVec<T> {
    type Target = Vec<T>;

    fn deref(&self) -> &Vec<T> {
        &self.0
    }
}

impl<T> DerefMut for GrowingVec<T> {
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.0
    }
}
