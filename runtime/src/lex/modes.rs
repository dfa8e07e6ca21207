//! The stack of modes.

/// What a token does to the mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// Nothing.
    Stay,
    /// It enters this mode, and the current one is remembered.
    Push(u8),
    /// It goes back to the mode that was remembered last, if there is one.
    Pop,
    /// It enters this mode in place of the current one.
    Switch(u8),
}

/// The current mode, and up to `DEPTH` remembered ones.
#[derive(Clone, Copy, Debug)]
pub(super) struct Modes<const DEPTH: usize> {
    pub current: u8,
    depth: usize,
    below: [u8; DEPTH],
}

impl<const DEPTH: usize> Modes<DEPTH> {
    #[inline(always)]
    pub fn new(current: u8) -> Self {
        Self { current, depth: 0, below: [0; DEPTH] }
    }

    /// Makes a move, and says whether there was room for it.
    #[inline(always)]
    pub fn make(&mut self, change: Move) -> bool {
        match change {
            Move::Push(_) if self.depth == DEPTH => return false,
            Move::Push(mode) => {
                self.below[self.depth] = core::mem::replace(&mut self.current, mode);
                self.depth += 1;
            }
            Move::Pop if self.depth > 0 => {
                self.depth -= 1;
                self.current = self.below[self.depth];
            }
            Move::Switch(mode) => self.current = mode,
            Move::Stay | Move::Pop => {}
        }
        true
    }
}
