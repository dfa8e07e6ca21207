//! Tokens that go on after the automaton has matched their opening.

use crate::Stored;

/// How a token goes on after the automaton has matched its opening.
#[derive(Clone, Debug)]
pub enum Ending {
    /// Up to a closing delimiter.
    Delimiter(Delimiter),
    /// Up to where the user's `with` function says.
    Function,
    /// It is an error, whose message is its noun.
    Rejected,
}

/// What closes a token.
#[derive(Clone, Debug)]
pub struct Delimiter {
    /// The closing text; with `counted`, the part of it before the repeats.
    pub close: Stored<[u8]>,
    /// The repeats that the closing shares with the opening.
    pub counted: Option<Counted>,
    /// The opening text if the token nests, or else nothing.
    pub nests: Stored<[u8]>,
    /// The byte that takes away the meaning of the next.
    pub escape: Option<u8>,
}

/// A byte that stands as many times in the closing as in the opening.
#[derive(Clone, Debug)]
pub struct Counted {
    /// The byte.
    pub unit: u8,
    /// The least length of the opening before the repeats.
    pub before: usize,
    /// The length of the opening after the repeats.
    pub after: usize,
    /// The closing text after the repeats.
    pub close: Stored<[u8]>,
}
