//! Refusing an automaton before it fills the memory.

use crate::grammar::{AltId, Grammar};

/// The most states that an automaton may have, unless the grammar sets `max_states`.
pub const DEFAULT_MAX_STATES: u32 = 100_000;

/// What a state may take on average, in bytes. One of PostgreSQL's takes under 5,000.
const BYTES_PER_STATE: u64 = 7_000;

/// What an item takes in transitions, lookahead relations and the table. Work that keeps nothing
/// is paid for in items too, so that the limit on memory is one on time.
const BYTES_PER_ITEM: u64 = 44;

/// The automaton has more states than the limit, or takes more than that many should.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooManyStates {
    /// The limit.
    pub limit: u32,
    /// Whether it is the size of the states that is too much, and not their number.
    pub is_by_size: bool,
    /// An alternative of the state that passed the limit.
    pub culprit: Option<AltId>,
}

/// What is left for one pass over an automaton to spend.
#[derive(Clone, Copy)]
pub struct Limit {
    states: u32,
    bytes: u64,
    bytes_per_set: u64,
    /// An alternative of the state at hand.
    pub culprit: Option<AltId>,
}

impl Limit {
    pub fn new(grammar: &Grammar) -> Self {
        let states = grammar.settings.max_states.map_or(DEFAULT_MAX_STATES, |limit| limit.value);
        let bytes = u64::from(states.max(DEFAULT_MAX_STATES)) * BYTES_PER_STATE;
        Self { states, bytes, bytes_per_set: 64 + grammar.tokens.len() as u64 / 5, culprit: None }
    }

    /// Pays for so many more items and token sets, in an automaton that has `states` so far.
    pub fn spend(&mut self, states: usize, items: usize, sets: usize) -> Result<(), TooManyStates> {
        if states > self.states as usize {
            return Err(self.refusal(false));
        }
        self.spend_bytes(items as u64 * BYTES_PER_ITEM + sets as u64 * self.bytes_per_set)
    }

    /// Pays for as much work as `items` items take.
    pub fn work(&mut self, items: usize) -> Result<(), TooManyStates> {
        self.spend(0, items, 0)
    }

    /// Pays for memory whose size is known.
    pub fn spend_bytes(&mut self, bytes: u64) -> Result<(), TooManyStates> {
        self.bytes = self.bytes.checked_sub(bytes).ok_or(self.refusal(true))?;
        Ok(())
    }

    fn refusal(&self, is_by_size: bool) -> TooManyStates {
        TooManyStates { limit: self.states, is_by_size, culprit: self.culprit }
    }
}
