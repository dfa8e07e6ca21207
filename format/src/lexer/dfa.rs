//! The lexer's automaton.

use crate::{Integers, Matrix};

/// A deterministic automaton over bytes. State 0 is dead.
///
/// ASCII is looked up in a matrix. Other bytes are searched for in a state's list of ranges, which
/// keeps the hundreds of states of a Unicode class small.
#[derive(Clone, Debug)]
pub struct Dfa {
    /// The number of states.
    pub states: usize,
    /// The column of each ASCII byte.
    pub classes: Integers,
    /// The next state, by state and column.
    pub ascii: Matrix,
    /// Where each state's ranges start.
    pub ranges: Integers,
    /// The last byte of each range. A state's ranges follow each other from 0x80 to 0xFF.
    pub range_ends: Integers,
    /// The next state for each range.
    pub range_targets: Integers,
    /// The token that each state accepts, or 0.
    pub accepts: Integers,
}

impl Dfa {
    /// The state after `byte`.
    #[inline(always)]
    pub fn next(&self, state: u32, byte: u8) -> u32 {
        if byte < 0x80 {
            return self.ascii.at(state, self.classes.at(byte as usize));
        }
        let mut range = self.ranges.at(state as usize) as usize;
        while self.range_ends.at(range) < byte as u32 {
            range += 1;
        }
        self.range_targets.at(range)
    }
}
