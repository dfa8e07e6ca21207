//! Running ahead of the actions, to the next wrong token.

use crate::drive::Halt;
use crate::lex::{Lexeme, Tokens};
use crate::recover::fork::Fork;
use crate::tables::Tables;

/// How many tokens before the wrong one a search may change.
pub(super) const BEHIND: usize = 24;

/// The next token. All of recovery gets its tokens here, and some of them several times.
#[inline(never)]
pub(in crate::recover) fn read(tokens: &mut impl Tokens) -> Lexeme {
    tokens.next()
}

/// A point between two tokens.
#[derive(Clone)]
pub(super) struct Place<'s, T> {
    pub fork: Fork<'s>,
    pub tokens: T,
    /// The number of tokens that it is ahead of the real parse.
    pub index: usize,
}

impl<T: Tokens + Clone> Place<'_, T> {
    fn copy(&mut self, other: &Self) {
        self.fork.copy(&other.fork);
        (self.tokens, self.index) = (other.tokens.clone(), other.index);
    }

    /// Moves on to `index`, over tokens that the scout has taken.
    pub fn go_to(&mut self, tables: &Tables, index: usize) {
        while self.index < index {
            _ = self.fork.take(tables, read(&mut self.tokens).token, |_| {});
            self.index += 1;
        }
    }
}

/// The places around a wrong token.
pub(super) struct Scene<'a, 's, T> {
    /// Where the real parse is.
    pub start: &'a Place<'s, T>,
    /// [`BEHIND`] tokens before the wrong one, or at `start` if that is nearer.
    pub behind: &'a Place<'s, T>,
    /// Right before it.
    pub here: &'a Place<'s, T>,
}

/// Moves `behind` and `here` from the real parse to their places in a [`Scene`]. If it meets no
/// wrong token before the end, or before its fork is crowded, it gives the number that it took.
pub(super) fn run<'s, T: Tokens + Clone>(
    tables: &Tables,
    behind: &mut Place<'s, T>,
    here: &mut Place<'s, T>,
) -> Option<usize> {
    let mut recent = here.clone();
    loop {
        match here.fork.take(tables, read(&mut here.tokens).token, |_| {}) {
            Ok(false) if !here.fork.is_crowded() => here.index += 1,
            Ok(_) => return Some(here.index + 1),
            Err(Halt::Rejected) => break,
            // The real stack may have the room.
            Err(Halt::TooDeep) => return Some(here.index.max(1)),
        }
        if here.index == recent.index + BEHIND {
            behind.copy(&recent);
            recent.copy(here);
        }
    }
    // A fork is spoilt by the token that it rejects.
    let wrong = here.index;
    behind.go_to(tables, wrong.saturating_sub(BEHIND));
    here.copy(&recent);
    here.go_to(tables, wrong);
    None
}
