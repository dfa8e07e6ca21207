//! Refusing an automaton before it fills the memory.

use crate::grammar::Grammar;

/// The most states that an automaton may have, unless the grammar sets `max_states`.
pub const DEFAULT_MAX_STATES: u32 = 100_000;

/// What a state may take on average, in bytes. One of PostgreSQL's takes under 3,000.
const BYTES_PER_STATE: u64 = 7_000;

/// What an item takes in transitions, lookahead relations and the table.
const BYTES_PER_ITEM: u64 = 24;

/// The automaton has more states than the limit, or takes more memory than that many should.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooManyStates {
    /// The limit.
    pub limit: u32,
}

/// What is left for one automaton to spend.
#[derive(Clone, Copy)]
pub struct Limit {
    states: u32,
    bytes: u64,
    bytes_per_set: u64,
}

impl Limit {
    pub fn new(grammar: &Grammar) -> Self {
        let states = grammar.settings.max_states.map_or(DEFAULT_MAX_STATES, |limit| limit.value);
        let bytes = u64::from(states.max(DEFAULT_MAX_STATES)) * BYTES_PER_STATE;
        Self { states, bytes, bytes_per_set: 64 + grammar.tokens.len() as u64 / 8 }
    }

    /// Pays for so many more items and token sets, in an automaton that has `states` so far.
    pub fn spend(&mut self, states: usize, items: usize, sets: usize) -> Result<(), TooManyStates> {
        let cost = items as u64 * BYTES_PER_ITEM + sets as u64 * self.bytes_per_set;
        if states > self.states as usize || cost > self.bytes {
            return Err(TooManyStates { limit: self.states });
        }
        self.bytes -= cost;
        Ok(())
    }
}
