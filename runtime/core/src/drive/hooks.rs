//! Running the actions beside a parse that does not ask for them.
//!
//! Trees, events and completions run no action. But the kind of a token with an `if` depends on what
//! the actions before it have done, so in such a grammar they run all the same.

use super::{Actions, Grammar, Reducer, Repairs, Semantics, StateArgument, evaluator};
use crate::stack::{Memory, Stack};
use core::convert::Infallible;

/// Says that no token of a grammar has an `if`.
pub struct NoHooks;

/// Says that some token of a grammar has an `if`.
pub struct WithHooks;

/// What a tree, events or completions can fail with: the grammar's `error` type if some token has an
/// `if`, or else `Infallible`.
pub type HookError<'input, G, State> = <<G as Grammar>::Hooks as Hooks<'input, G, State>>::Error;

/// The actions that the tokens of `G` need, given a parser's `State`.
pub trait Hooks<'input, G: Grammar, State> {
    /// What a failed action gives.
    type Error;
    /// The value of any rule.
    type Value;

    /// Whether there are any.
    const ARE_NEEDED: bool;

    /// Their stacks, and what is left of `memory`.
    fn stacks(memory: Memory<'_>) -> (Reducer<'_, Self::Value>, Memory<'_>);

    /// What runs them.
    fn actions(
        reducer: &mut Reducer<'_, Self::Value>,
        input: &'input G::Text,
        repairs: impl Repairs,
        state: &mut State,
    ) -> impl Semantics<Error = Self::Error>;
}

impl<'input, G: Grammar, State> Hooks<'input, G, State> for NoHooks {
    type Error = Infallible;
    type Value = ();

    const ARE_NEEDED: bool = false;

    #[inline(always)]
    fn stacks(memory: Memory<'_>) -> (Reducer<'_, ()>, Memory<'_>) {
        (Reducer::new(Stack::empty(), Stack::empty()), memory)
    }

    #[inline(always)]
    fn actions(
        _: &mut Reducer<'_, ()>,
        _: &'input G::Text,
        _: impl Repairs,
        _: &mut State,
    ) -> impl Semantics<Error = Infallible> {
    }
}

impl<'input, G: Actions<'input>, State: StateArgument<G::State>> Hooks<'input, G, State>
    for WithHooks
{
    type Error = G::Error;
    type Value = G::Value;

    const ARE_NEEDED: bool = true;

    fn stacks(memory: Memory<'_>) -> (Reducer<'_, G::Value>, Memory<'_>) {
        let (own, rest) = memory.split_for_actions::<G::Value>();
        let stacks = own.stacks(G::KEEPS_SPANS);
        (Reducer::new(stacks.values, stacks.spans), rest)
    }

    #[inline(always)]
    fn actions(
        reducer: &mut Reducer<'_, G::Value>,
        input: &'input G::Text,
        repairs: impl Repairs,
        state: &mut State,
    ) -> impl Semantics<Error = G::Error> {
        evaluator::<G>(reducer, input, repairs, state)
    }
}
