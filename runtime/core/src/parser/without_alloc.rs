//! Stand-ins for the methods that need the feature `alloc`, so that a call gets an error that says so.

use super::Parser;
use crate::drive::{Grammar, Rule};
use crate::error::Error;
use crate::recover::Report;
use core::convert::Infallible;

/// Nothing implements this.
#[diagnostic::on_unimplemented(
    message = "trees and growing stacks need tablature's feature `alloc`",
    label = "this allocates",
    note = "add `features = [\"alloc\"]` to the dependency; `events` and `with_stack` need no feature"
)]
pub trait NeedsAlloc {
    type Tree;
    fn never() -> !;
}

#[doc(hidden)]
impl<G: Grammar, R: Rule<Grammar = G>, State> Parser<'_, R, State> {
    pub fn tree<Tree>(&mut self, _: &G::Text) -> Result<Tree, Error<Infallible, G::Set>>
    where
        R: NeedsAlloc<Tree = Tree>,
    {
        R::never()
    }

    pub fn recover_tree<Tree>(
        &mut self,
        _: &G::Text,
        _: impl FnMut(Report<Infallible, G::Set>),
    ) -> Option<Tree>
    where
        R: NeedsAlloc<Tree = Tree>,
    {
        R::never()
    }

    pub fn with_growing_stack(self, _: usize) -> Parser<'static, R, State>
    where
        R: NeedsAlloc,
    {
        R::never()
    }
}
