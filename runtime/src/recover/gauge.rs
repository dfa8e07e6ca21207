//! Comparing two parses in a way that does not depend on the algorithm, as their states do.

use crate::drive::Fork;
use crate::tables::{Tables, TokenId};

/// A fork, and the height of the stack that an LR parser would have.
#[derive(Clone)]
pub(super) struct Gauge<'s> {
    pub fork: Fork<'s>,
    /// How many symbols it has gained.
    pub depth: isize,
    /// The length of the first alternative that ended before the last token.
    pub reduced: Option<isize>,
}

impl<'s> Gauge<'s> {
    pub fn of(fork: &Fork<'s>) -> Self {
        Self { fork: fork.clone(), depth: 0, reduced: None }
    }

    /// Whether it takes `token`. If not, it is spoilt.
    #[inline(never)]
    pub fn take(&mut self, tables: &Tables, token: TokenId) -> bool {
        let Self { fork, depth, reduced } = self;
        (*depth, *reduced) = (*depth + 1, None);
        let taken = fork.take(tables, token, |alternative| {
            let length = tables.lengths.at(alternative.0 as usize) as isize;
            (*depth, *reduced) = (*depth + 1 - length, reduced.or(Some(length)));
        });
        taken.is_ok()
    }
}
