//! The lexer's automaton as tables, and the longest match in linear time.

use crate::tables::{Integers, Matrix, TokenId};

/// A deterministic automaton over bytes. State 0 is dead.
///
/// ASCII is looked up in a matrix. Other bytes are searched for in a state's list of ranges, which
/// keeps the hundreds of states of a Unicode class small.
#[derive(Clone, Copy, Debug)]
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

/// How far the automaton got.
#[derive(Clone, Copy, Debug)]
pub struct Match {
    /// The longest token, if there is one.
    pub token: Option<TokenId>,
    /// Where that token ends, or else `stop`.
    pub end: usize,
    /// The state at `end`.
    pub state: u32,
    /// The first byte that was not taken. If this is the input's length, more input might have
    /// given a longer token.
    pub stop: usize,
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

    /// The longest token at `start`, from `state`. `trails` are those at `start`.
    #[inline(always)]
    pub fn longest<const N: usize>(
        &self,
        input: &[u8],
        start: usize,
        mut state: u32,
        mut trails: Trails<N>,
    ) -> Match {
        let (mut token, mut end, mut end_state, mut stop) = (0, start, state, start);
        let has_trails = !trails.is_empty();
        while stop < input.len() {
            let byte = input[stop];
            state = self.next(state, byte);
            if state == 0 {
                break;
            }
            stop += 1;
            let accepted = self.accepts.at(state as usize);
            if accepted != 0 || token == 0 {
                (token, end, end_state) = (accepted, stop, state);
            }
            if has_trails {
                trails.follow(self, &[byte]);
                if token != 0 && trails.0.contains(&(state as u16)) {
                    break;
                }
            }
        }
        Match { token: (token != 0).then_some(TokenId(token)), end, state: end_state, stop }
    }
}

/// The states in which earlier, failed matches passed the current position.
///
/// A match that reaches one of them will fail too, so it can stop there. This is the memo of Reps
/// ("Maximal-munch" tokenization in linear time, 1998), but replayed rather than stored, so that it
/// takes constant space. `N` is 0 where the generator proves that no text is read many times.
#[derive(Clone, Copy, Debug)]
pub struct Trails<const N: usize>([u16; N]);

impl<const N: usize> Trails<N> {
    /// No trails.
    pub const NONE: Self = Self([0; N]);

    /// Whether all have ended.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        N == 0 || self.0 == [0; N]
    }

    /// Moves them past `bytes`.
    #[inline]
    pub(crate) fn follow(&mut self, dfa: &Dfa, bytes: &[u8]) {
        let mut slot = 0;
        while slot < N {
            let mut at = 0;
            while self.0[slot] != 0 && at < bytes.len() {
                self.0[slot] = dfa.next(self.0[slot] as u32, bytes[at]) as u16;
                at += 1;
            }
            slot += 1;
        }
    }

    /// Adds one, and says whether there was room. Trails that have merged share a place.
    pub(crate) fn add(&mut self, state: u32) -> bool {
        let free = (0..N).find(|&slot| self.0[slot] == 0 || self.0[..slot].contains(&self.0[slot]));
        free.map(|slot| self.0[slot] = state as u16).is_some()
    }
}
