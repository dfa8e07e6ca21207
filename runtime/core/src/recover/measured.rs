//! Comparing two parses in a way that does not depend on the algorithm, as their states do.

use crate::stack::Fork;
use tablature_format::TokenId;

/// A fork, and the height of the stack that an LR parser would have.
#[derive(Clone)]
pub(super) struct MeasuredFork<'s> {
    pub fork: Fork<'s>,
    /// How many symbols it has gained.
    pub depth: isize,
    /// The length of the first alternative that ended before the last token.
    pub reduced: Option<isize>,
}

impl<'s> MeasuredFork<'s> {
    pub fn of(fork: &Fork<'s>) -> Self {
        Self { fork: fork.clone(), depth: 0, reduced: None }
    }

    /// Whether it takes `token`. If not, it is of no more use.
    #[inline(never)]
    pub fn takes(&mut self, token: TokenId) -> bool {
        let Self { fork, depth, reduced } = self;
        let tables = fork.tables;
        (*depth, *reduced) = (*depth + 1, None);
        fork.takes(token, |alternative| {
            let length = tables.length(alternative) as isize;
            (*depth, *reduced) = (*depth + 1 - length, reduced.or(Some(length)));
        })
    }
}
