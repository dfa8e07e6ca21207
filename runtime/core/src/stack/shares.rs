//! Dividing memory among stacks of any types.

use super::{Memory, Stack};

/// Memory from which stacks of one depth are cut.
pub struct Shares<'m> {
    memory: Memory<'m>,
    depth: usize,
}

impl<'m> Shares<'m> {
    /// Plans a stack for each field of the tuple `Level`.
    pub fn new<Level>(memory: Memory<'m>) -> Self {
        let depth = match &memory {
            // Aligning the stacks wastes less than two levels.
            Memory::Measured(bytes, _) | Memory::Lent(bytes) => {
                (bytes.len() / size_of::<Level>().max(1)).saturating_sub(2)
            }
            #[cfg(feature = "alloc")]
            Memory::Growing(limit) => *limit,
        };
        Self { memory, depth }
    }

    /// The next stack if it `is_needed`, or else one with no room.
    pub fn stack_if<T>(&mut self, is_needed: bool) -> Stack<'m, T> {
        if is_needed { self.stack() } else { Stack::empty() }
    }

    /// The next stack.
    pub fn stack<T>(&mut self) -> Stack<'m, T> {
        match &mut self.memory {
            Memory::Measured(bytes, _) | Memory::Lent(bytes) => Stack::carve(bytes, self.depth),
            #[cfg(feature = "alloc")]
            Memory::Growing(_) => Stack::growing(self.depth),
        }
    }
}
