//! A stack that branches off the real one, for trying tokens out.

use super::{Halt, Semantics, advance};
use crate::lex::{Lexeme, Span};
use crate::stack::{StateStack, TooDeep};
use crate::tables::{AltId, StateId, States, Step, Tables, TokenId};
use core::convert::Infallible;

/// The states that a fork can add to the real stack.
const ROOM: usize = 256;

/// The bottom of the real stack, and states of its own above that.
#[derive(Clone)]
pub struct Fork<'s> {
    shared: &'s [StateId],
    own: [StateId; ROOM],
    len: usize,
    top: StateId,
}

impl<'s> Fork<'s> {
    /// A fork that holds the same states as `stack`.
    pub fn of(stack: &'s StateStack<'_>) -> Self {
        Self { shared: stack.below(), own: [StateId(0); ROOM], len: 0, top: stack.top() }
    }

    /// Becomes `other`. Unlike a clone, this copies only the places that are in use.
    #[inline]
    pub fn copy(&mut self, other: &Self) -> &mut Self {
        self.own[..other.len].copy_from_slice(&other.own[..other.len]);
        (self.shared, self.len, self.top) = (other.shared, other.len, other.top);
        self
    }

    /// Whether it has too little room left to try repairs in.
    pub fn is_crowded(&self) -> bool {
        self.len > ROOM / 2
    }

    /// The number of states under the current one.
    pub fn depth(&self) -> usize {
        self.shared.len() + self.len
    }

    /// The state that has `depth` others under it. It is not the current one.
    #[inline]
    pub fn at(&self, depth: usize) -> StateId {
        self.shared.get(depth).copied().unwrap_or_else(|| self.own[depth - self.shared.len()])
    }

    /// Whether the two hold the same states, and so will take the same tokens.
    pub fn is_same(&self, other: &Self) -> bool {
        let differing = self.shared.len().min(other.shared.len())..self.depth();
        (self.top, self.depth()) == (other.top, other.depth())
            && differing.rev().all(|depth| self.at(depth) == other.at(depth))
    }

    /// Takes `token`, and tells `reduced` of each reduction on the way. After an error the fork is
    /// of no use. After the end of input it can take that again.
    #[inline]
    pub fn take(
        &mut self,
        tables: &Tables,
        token: TokenId,
        reduced: impl FnMut(AltId),
    ) -> Result<bool, Halt<Infallible>> {
        advance(tables, self, Lexeme { token, span: Span::default() }, &mut Reductions(reduced))
    }

    /// The reductions that `token` starts with, up to the first of an empty alternative, whose span
    /// depends on where the token stands.
    pub fn filled_reductions(
        mut self,
        tables: &'static Tables,
        token: TokenId,
    ) -> impl Iterator<Item = AltId> {
        let steps = core::iter::from_fn(move || tables.step(&mut self, token).ok());
        steps.filter(|step| !matches!(step, Step::Predict(_) | Step::Return)).map_while(|step| {
            let Step::Reduce(alternative) = step else { return None };
            (tables.lengths.at(alternative.0 as usize) > 0).then_some(alternative)
        })
    }
}

struct Reductions<F>(F);

impl<F: FnMut(AltId)> Semantics for Reductions<F> {
    type Error = Infallible;

    #[inline]
    fn shift(&mut self, _: Lexeme) -> Result<(), Halt<Infallible>> {
        Ok(())
    }

    #[inline]
    fn reduce(&mut self, alternative: AltId, _: usize) -> Result<(), Halt<Infallible>> {
        (self.0)(alternative);
        Ok(())
    }
}

impl States for Fork<'_> {
    #[inline]
    fn top(&self) -> StateId {
        self.top
    }

    #[inline]
    fn replace(&mut self, state: StateId) {
        self.top = state;
    }

    #[inline]
    fn push(&mut self, state: StateId) -> Result<(), TooDeep> {
        *self.own.get_mut(self.len).ok_or(TooDeep)? = core::mem::replace(&mut self.top, state);
        self.len += 1;
        Ok(())
    }

    #[inline]
    fn uncover(&mut self, count: usize) -> StateId {
        let own = self.len.min(count - 1);
        self.len -= own;
        self.shared = &self.shared[..self.shared.len() - (count - 1 - own)];
        self.at(self.depth() - 1)
    }

    #[inline]
    fn pop(&mut self) {
        self.top = self.at(self.depth() - 1);
        match self.len.checked_sub(1) {
            Some(len) => self.len = len,
            None => self.shared = &self.shared[..self.shared.len() - 1],
        }
    }
}
