//! The automaton's real stack, and moves on it that can still be taken back.

use super::{Fork, Stack, States, TooDeep, Verdict, advance, at};
use tablature_format::{AltId, StateId, Tables, TokenId};

/// Tables, or a type that stands for constant ones, so that code can be specialised to them.
pub trait TableRef: Copy {
    /// The tables.
    fn get(&self) -> &Tables;

    /// Makes every move for `token`, and tells `reduced` of each alternative that ends before it.
    #[inline(always)]
    fn advance<E: From<TooDeep>>(
        self,
        states: &mut impl States,
        token: TokenId,
        reduced: impl FnMut(AltId) -> Result<(), E>,
    ) -> Result<Verdict, E> {
        advance(self.get(), states, token, reduced)
    }
}

impl TableRef for &Tables {
    #[inline(always)]
    fn get(&self) -> &Tables {
        self
    }
}

/// The automaton's stack. Its top is apart from the rest, so that it can stay in a register.
pub struct StateStack<'m> {
    top: StateId,
    below: Stack<'m, StateId>,
}

impl<'m> StateStack<'m> {
    /// A stack that holds only `start`. It keeps the states under that in `below`.
    #[inline(always)]
    pub fn new(start: StateId, mut below: Stack<'m, StateId>) -> Self {
        below.truncate(0);
        Self { top: start, below }
    }

    /// The states under the current one, oldest first.
    #[inline(always)]
    pub fn below(&self) -> &[StateId] {
        self.below.as_slice()
    }

    /// Its memory, for another parse.
    pub(crate) fn into_memory(self) -> Stack<'m, StateId> {
        self.below
    }

    /// A fork that holds the same states.
    #[inline(always)]
    pub fn fork<'s>(&'s self, tables: &'s Tables) -> Fork<'s> {
        Fork::new(tables, self.below.as_slice(), self.top)
    }

    /// Whether `token` can come next (lookahead correction: Denny and Malloy, 2010). If that is too
    /// deep to tell, the real parse will find out.
    ///
    /// The fork is lent this stack's spare room, so it goes as deep as the real parse can.
    #[inline(always)]
    pub fn allows(&mut self, tables: impl TableRef, token: TokenId) -> bool {
        loop {
            let (shared, spare) = self.below.split();
            match look_ahead(tables, shared, self.top, spare, token) {
                Err(TooDeep) if self.below.grow().is_ok() => {}
                verdict => return verdict != Ok(Verdict::Rejected),
            }
        }
    }
}

// It takes the stack's parts by value, so that the caller can keep them in registers.
#[inline(never)]
fn look_ahead(
    tables: impl TableRef,
    shared: &[StateId],
    top: StateId,
    spare: Stack<'_, StateId>,
    token: TokenId,
) -> Result<Verdict, TooDeep> {
    Fork::with_room(tables.get(), shared, top, spare).take(token, |_| {})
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
        let state = at(self.below(), shown);
        self.below.truncate(shown + 1);
        state
    }

    #[inline(always)]
    fn pop(&mut self) {
        self.top = self.below.pop();
    }
}

/// A [`StateStack`] during the moves for one token, which may yet prove wrong.
///
/// Popping only hides states, so a wrong token leaves the real stack as it was, and it still tells
/// what was expected. Pushing would overwrite them, so before a push that takes no token it looks
/// ahead. An LR parser seldom makes one.
pub(crate) struct Tentative<'s, 'm, T> {
    real: &'s mut StateStack<'m>,
    tables: T,
    token: TokenId,
    top: StateId,
    /// How many of the real states under the top are not popped.
    depth: usize,
    /// Whether the token is known to fit.
    is_confirmed: bool,
}

impl<'s, 'm, T: TableRef> Tentative<'s, 'm, T> {
    /// The start of the moves for `token`.
    #[inline(always)]
    pub fn new(real: &'s mut StateStack<'m>, tables: T, token: TokenId) -> Self {
        Self { top: real.top, depth: real.below.len(), real, tables, token, is_confirmed: false }
    }

    /// Makes the moves real.
    #[inline(always)]
    pub fn commit(self) {
        self.real.below.truncate(self.depth);
        self.real.top = self.top;
    }

    /// Whether the token fits.
    #[inline(always)]
    pub fn confirm(&mut self) -> bool {
        self.is_confirmed = self.is_confirmed || self.real.allows(self.tables, self.token);
        self.is_confirmed
    }
}

impl<T: TableRef> States for Tentative<'_, '_, T> {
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
        self.is_confirmed = true;
        self.real.below.truncate(self.depth);
        self.real.below.push(self.top)?;
        (self.top, self.depth) = (state, self.depth + 1);
        Ok(())
    }

    #[inline(always)]
    fn uncover(&mut self, count: usize) -> StateId {
        let shown = self.depth.wrapping_sub(count);
        self.depth = shown.wrapping_add(1);
        at(self.real.below(), shown)
    }

    #[inline(always)]
    fn pop(&mut self) {
        self.top = self.uncover(1);
        self.depth -= 1;
    }

    #[inline(always)]
    fn may_push(&mut self) -> bool {
        self.confirm()
    }
}
