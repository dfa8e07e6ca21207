//! Running a grammar's actions on input that does not last.

use super::consumer::Consumer;
use super::held::{Held, Record};
use super::window::Window;
use crate::drive::{Actions, Reducer, Repairs, Semantics, StateArgument, TokenTexts, evaluator};
use crate::source::Chunk;
use crate::stack::{Memory, Shares, Stack, TooDeep};
use crate::text::{LineCounter, Position, Span, Text};
use tablature_format::StateId;

/// A grammar whose values outlive the text that they are made from.
#[diagnostic::on_unimplemented(
    message = "a grammar whose values or `state` borrow `'input` cannot be streamed",
    label = "a stream reuses its buffer, so a token's text lasts for one action only",
    note = "give rules owned types, such as `String`",
    note = "a bound list of tokens, such as `names:NAME*`, borrows too: make a rule for the token"
)]
pub trait Detached: Actions<'static> {
    /// The grammar itself, as one whose actions take text of any lifetime.
    type Any: for<'text> Actions<
            'text,
            Text = Self::Text,
            Value = Self::Value,
            State = Self::State,
            Error = Self::Error,
        >;
}

/// The stacks and the `state` of a stream's actions.
pub struct Runner<'m, G: Actions<'static>, State> {
    pub(super) reducer: Reducer<'m, G::Value>,
    held: Held<'m>,
    pub(super) state: State,
}

impl<'m, G: Actions<'static>, State> Runner<'m, G, State> {
    /// The start of a parse, and the share of `memory` that is left for the automaton.
    pub(super) fn new(state: State, memory: Memory<'m>) -> (Self, Stack<'m, StateId>) {
        let mut shares = if G::KEEPS_SPANS {
            Shares::new::<(G::Value, Record, Span, StateId)>(memory)
        } else {
            Shares::new::<(G::Value, StateId)>(memory)
        };
        let values = shares.stack();
        let (held, spans) = (shares.stack_if(G::KEEPS_SPANS), shares.stack_if(G::KEEPS_SPANS));
        (
            Self { reducer: Reducer::new(values, spans), held: Held::new(held), state },
            shares.stack(),
        )
    }
}

impl<G: Detached, State: StateArgument<G::State>> Consumer<G> for Runner<'_, G, State> {
    type Error = G::Error;

    #[inline(always)]
    fn semantics(
        &mut self,
        window: &Window<'_>,
        _: Chunk<'_>,
        repairs: impl Repairs,
    ) -> impl Semantics<Error = G::Error> {
        let texts = HeldTexts { held: &mut self.held, window };
        evaluator::<G::Any>(&mut self.reducer, texts, repairs, &mut self.state)
    }

    fn locate(&mut self, window: &Window<'_>, counter: &mut LineCounter) {
        self.held.locate(self.reducer.spans.as_slice(), self.reducer.last, window, counter);
    }

    fn move_texts(&mut self, window: &mut Window<'_>) -> usize {
        self.held.move_texts(window)
    }

    fn position(&self, offset: usize) -> Option<Position> {
        self.held.position(offset)
    }
}

struct HeldTexts<'h, 'm, 'w, 'b> {
    held: &'h mut Held<'m>,
    window: &'w Window<'b>,
}

impl<'w, T: Text + ?Sized> TokenTexts<'w, T> for HeldTexts<'_, '_, 'w, '_> {
    #[inline]
    fn text(&self, span: Span) -> &'w T {
        T::from_bytes(self.held.text(self.window, span))
    }

    #[inline(always)]
    fn keep(&mut self, depth: usize, span: Span) -> Result<(), TooDeep> {
        self.held.shift(depth, span)
    }
}
