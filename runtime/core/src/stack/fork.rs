//! Looking ahead without actions, on a stack that branches off the real one.

use super::{List, Room, Stack, States, Step, TooDeep, Verdict, advance, at, step};
use tablature_format::{AltId, StateId, Tables, TokenId, inconsistent};

/// The states that a fork can add to the real stack, unless it is lent room for more.
const ROOM: usize = 256;

/// A parse with no actions. It borrows the bottom of the real stack, and has its own states above.
#[derive(Clone)]
pub struct Fork<'s, Own = List<StateId, Room<ROOM>>> {
    /// The grammar.
    pub tables: &'s Tables,
    shared: &'s [StateId],
    own: Own,
    top: StateId,
}

impl<'s> Fork<'s> {
    /// A fork of the stack that has `top` above `shared`.
    #[inline]
    pub(crate) fn new(tables: &'s Tables, shared: &'s [StateId], top: StateId) -> Self {
        Self::with_room(tables, shared, top, List::new(top))
    }

    /// Becomes `other`. Unlike a clone, this copies only the places that are in use.
    #[inline]
    pub fn copy(&mut self, other: &Self) -> &mut Self {
        self.own.copy(&other.own);
        (self.shared, self.top) = (other.shared, other.top);
        self
    }

    /// Whether it has too little room left to try repairs in.
    pub fn is_crowded(&self) -> bool {
        self.own.len() > ROOM / 2
    }

    /// Whether the two hold the same states, and so will take the same tokens.
    pub fn is_same(&self, other: &Self) -> bool {
        let differing = self.shared.len().min(other.shared.len())..self.depth();
        (self.top, self.depth()) == (other.top, other.depth())
            && differing.rev().all(|depth| self.at(depth) == other.at(depth))
    }

    /// Whether `token` can come next. If that is too deep to tell, the real parse will find out.
    pub fn allows(&self, token: TokenId) -> bool {
        self.clone().take(token, |_| {}) != Ok(Verdict::Rejected)
    }

    /// Takes `token` if it fits, and says whether it did. If not, the fork is of no more use.
    #[inline]
    pub fn takes(&mut self, token: TokenId, reduced: impl FnMut(AltId)) -> bool {
        matches!(self.take(token, reduced), Ok(Verdict::Shifted | Verdict::Accepted))
    }
}

impl<'s, Own: OwnStates> Fork<'s, Own> {
    /// A fork of the stack that has `top` above `shared`, which keeps its own states in `own`.
    #[inline(always)]
    pub(super) fn with_room(
        tables: &'s Tables,
        shared: &'s [StateId],
        top: StateId,
        own: Own,
    ) -> Self {
        Self { tables, shared, own, top }
    }

    /// The number of states under the current one.
    #[inline(always)]
    pub fn depth(&self) -> usize {
        self.shared.len() + self.own.states().len()
    }

    /// The state that has `depth` others under it. It is not the current one.
    #[inline(always)]
    pub fn at(&self, depth: usize) -> StateId {
        match self.shared.get(depth) {
            Some(&state) => state,
            None => at(self.own.states(), depth - self.shared.len()),
        }
    }

    /// Makes the moves for `token`, and tells `reduced` of each reduction. If the token is rejected,
    /// the fork is of no more use. After the end of input it can take that again.
    #[inline(always)]
    pub fn take(
        &mut self,
        token: TokenId,
        mut reduced: impl FnMut(AltId),
    ) -> Result<Verdict, TooDeep> {
        advance(self.tables, self, token, |alternative| {
            reduced(alternative);
            Ok(())
        })
    }

    /// The reductions that `token` starts with.
    pub fn reductions(mut self, token: TokenId) -> impl Iterator<Item = AltId> {
        let steps = core::iter::from_fn(move || step(self.tables, &mut self, token).ok());
        let steps = steps.filter(|step| !matches!(step, Step::Predict(_) | Step::Return));
        steps.map_while(|step| if let Step::Reduce(it) = step { Some(it) } else { None })
    }

    /// Takes off `count` of the states under the current one.
    #[inline(always)]
    fn drop_states(&mut self, count: usize) {
        let own = self.own.states().len();
        self.own.truncate(own.saturating_sub(count));
        let kept = self.shared.len().wrapping_sub(count.saturating_sub(own));
        self.shared = self.shared.get(..kept).unwrap_or_else(|| inconsistent());
    }
}

impl<Own: OwnStates> States for Fork<'_, Own> {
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
        self.own.push(core::mem::replace(&mut self.top, state))
    }

    #[inline]
    fn uncover(&mut self, count: usize) -> StateId {
        self.drop_states(count - 1);
        self.at(self.depth() - 1)
    }

    #[inline]
    fn pop(&mut self) {
        self.top = self.at(self.depth() - 1);
        self.drop_states(1);
    }
}

/// Where a [`Fork`] keeps the states that it has pushed.
pub trait OwnStates {
    /// The states, oldest first.
    fn states(&self) -> &[StateId];

    /// Adds one.
    fn push(&mut self, state: StateId) -> Result<(), TooDeep>;

    /// Keeps only the oldest `len`.
    fn truncate(&mut self, len: usize);
}

impl OwnStates for List<StateId, Room<ROOM>> {
    #[inline(always)]
    fn states(&self) -> &[StateId] {
        self
    }

    #[inline(always)]
    fn push(&mut self, state: StateId) -> Result<(), TooDeep> {
        if List::push(self, state) { Ok(()) } else { Err(TooDeep) }
    }

    #[inline(always)]
    fn truncate(&mut self, len: usize) {
        List::truncate(self, len);
    }
}

impl OwnStates for Stack<'_, StateId> {
    #[inline(always)]
    fn states(&self) -> &[StateId] {
        self.as_slice()
    }

    #[inline(always)]
    fn push(&mut self, state: StateId) -> Result<(), TooDeep> {
        Stack::push(self, state)
    }

    #[inline(always)]
    fn truncate(&mut self, len: usize) {
        Stack::truncate(self, len);
    }
}
