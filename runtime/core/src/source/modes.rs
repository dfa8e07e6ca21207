//! The stack of modes.

use crate::stack::{List, Size};
use tablature_format::ModeChange;

/// The current mode, and those to go back to.
#[derive(Clone, Copy)]
pub(super) struct Modes<N: Size> {
    current: u8,
    below: List<u8, N>,
}

impl<N: Size> Modes<N> {
    #[inline(always)]
    pub fn new(current: u8) -> Self {
        Self { current, below: List::new(0) }
    }

    #[inline(always)]
    pub fn current(&self) -> u8 {
        if N::LENGTH == 0 { 0 } else { self.current }
    }

    /// Makes `change`, and says whether there was room for it.
    #[inline(always)]
    pub fn make(&mut self, change: ModeChange) -> bool {
        match change {
            ModeChange::Stay => {}
            ModeChange::Push(mode) if self.below.push(self.current) => self.current = mode,
            ModeChange::Push(_) => return false,
            ModeChange::Pop => self.current = self.below.pop().unwrap_or(self.current),
            ModeChange::Switch(mode) => self.current = mode,
        }
        true
    }
}
