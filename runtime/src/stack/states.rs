//! The automaton's stack, and a view of it on which moves can be tried.

use super::{Stack, TooDeep};
use crate::tables::{StateId, States};

/// The automaton's stack. Its top is apart from the rest, so that it can stay in a register.
pub struct StateStack<'m> {
    top: StateId,
    below: Stack<'m, StateId>,
}

impl<'m> StateStack<'m> {
    /// A stack that holds only `start`. `below` must be empty.
    #[inline(always)]
    pub fn new(start: StateId, below: Stack<'m, StateId>) -> Self {
        Self { top: start, below }
    }

    /// The states under the current one, oldest first.
    pub fn below(&self) -> &[StateId] {
        self.below.as_slice()
    }

    /// Tries `moves` on a view, and makes them real if they give `Ok` and `keep` is set.
    #[inline(always)]
    pub fn attempt<T, E>(
        &mut self,
        keep: bool,
        moves: impl FnOnce(&mut Probe<'_, 'm>) -> Result<T, E>,
    ) -> Result<T, E> {
        let mut probe = self.probe();
        let result = moves(&mut probe)?;
        if keep {
            self.top = probe.keep();
        }
        Ok(result)
    }

    /// A view that leaves this stack as it was.
    pub fn probe(&mut self) -> Probe<'_, 'm> {
        let real = self.below.len();
        Probe { top: self.top, stack: &mut self.below, real, visible: real }
    }
}

impl States for StateStack<'_> {
    #[inline(always)]
    fn top(&self) -> StateId {
        self.top
    }

    #[inline(always)]
    fn replace(&mut self, state: StateId) {
        self.top = state;
    }

    #[inline(always)]
    fn push(&mut self, state: StateId) -> Result<(), TooDeep> {
        self.below.push(self.top)?;
        self.top = state;
        Ok(())
    }

    #[inline(always)]
    fn uncover(&mut self, count: usize) -> StateId {
        let shown = self.below.len().wrapping_sub(count);
        let state = self.below.as_slice()[shown];
        self.below.truncate(shown + 1);
        state
    }

    #[inline(always)]
    fn pop(&mut self) {
        self.top = self.below.pop();
    }
}

/// A [`StateStack`] as it would be after some moves.
///
/// Popping only hides the real states, and what is pushed goes into the spare room above them. So
/// unlike a [`Fork`](crate::drive::Fork) it is as deep as the real stack, but there is only one.
pub struct Probe<'s, 'm> {
    top: StateId,
    stack: &'s mut Stack<'m, StateId>,
    /// The number of real states under the top.
    real: usize,
    /// How many of those are not yet popped.
    visible: usize,
}

impl Probe<'_, '_> {
    /// Makes the moves real, and gives the state that is then on top.
    #[inline]
    fn keep(mut self) -> StateId {
        let (real, pushed) = (self.real, self.stack.len() - self.real);
        let states = self.stack.as_mut_slice();
        (0..pushed).for_each(|offset| states[self.visible + offset] = states[real + offset]);
        self.real = self.visible + pushed;
        self.top
    }
}

impl States for Probe<'_, '_> {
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
        self.stack.push(self.top)?;
        self.top = state;
        Ok(())
    }

    #[inline]
    fn uncover(&mut self, count: usize) -> StateId {
        let own = (self.stack.len() - self.real).min(count - 1);
        self.stack.truncate(self.stack.len() - own);
        self.visible -= count - 1 - own;
        let shown = if self.stack.len() > self.real { self.stack.len() } else { self.visible };
        self.stack.as_slice()[shown - 1]
    }

    #[inline]
    fn pop(&mut self) {
        self.top = if self.stack.len() > self.real {
            self.stack.pop()
        } else {
            self.visible -= 1;
            self.stack.as_slice()[self.visible]
        };
    }
}

impl Drop for Probe<'_, '_> {
    #[inline]
    fn drop(&mut self) {
        self.stack.truncate(self.real);
    }
}
