//! A stream that runs the grammar's actions.

use super::feeder::{Feeder, Receiver};
use super::grammar::{Detached, Resumable};
use super::held::{Held, Record};
use super::window::Window;
use super::{Buffer, Completions, StreamError};
use crate::drive::{Engine, Halt, Hookless, Reducer, Semantics, Texts};
use crate::error::{Place, Position};
use crate::grammar::{Actions, Entry, Grammar, Rule};
use crate::guide::Unguided;
use crate::lex::{Lexeme, Span, Text};
use crate::parser::{Parser, StateArgument};
use crate::stack::Shares;
use crate::tables::{AltId, StateId};
use core::fmt;

/// A parse that takes its input in chunks, and runs the grammar's actions.
///
/// `pub rule name` gives the type `name_rule` to write for `R`. `State` is the grammar's `state`, if
/// it has one, or a `&mut` of it.
#[must_use = "the input is not known to be right until `finish`"]
pub struct Stream<'m, R: Rule<Grammar: Resumable + Detached>, State = ()> {
    feeder: Feeder<'m, R::Grammar>,
    runner: Runner<'m, R::Grammar, State>,
}

impl<'m, G: Grammar, R: Rule<Grammar = G>, State> Parser<'m, R, State> {
    /// Starts a parse whose input comes in chunks.
    ///
    /// The [`Buffer`]'s room for input must hold the token that is being read, the one before it,
    /// and those whose text or span an action has yet to use.
    pub fn stream(self, buffer: impl Buffer<'m>) -> Stream<'m, R, State>
    where
        G: Resumable + Detached + Unguided + Hookless,
        State: StateArgument<G::State>,
    {
        let (bytes, memory) = buffer.divide(self.memory, G::DEPTH);
        let mut shares = if G::KEEPS_SPANS {
            Shares::new::<(G::Value, Record, Span, StateId)>(memory)
        } else {
            Shares::new::<(G::Value, StateId)>(memory)
        };
        let values = shares.stack();
        let (held, spans) = (shares.stack_if(G::KEEPS_SPANS), shares.stack_if(G::KEEPS_SPANS));
        let runner = Runner {
            reducer: Reducer::new(values, spans),
            held: Held::new(held),
            state: self.state,
        };
        Stream { feeder: Feeder::new(Window::new(bytes), R::START, shares.stack()), runner }
    }
}

impl<G, R, State> Stream<'_, R, State>
where
    G: Resumable + Detached,
    R: Entry<'static, Grammar = G>,
    State: StateArgument<G::State>,
{
    /// Takes more input. It may be of any length, and end inside a token or a character.
    ///
    /// An action runs once the token after its alternative is known to be complete, or on a
    /// [`flush`](Self::flush).
    ///
    /// # Errors
    /// As [`Parser::parse`]; also for bytes that are not UTF-8, and when the buffer is too small.
    /// After an error, the stream gives only errors.
    pub fn push(&mut self, chunk: impl AsRef<[u8]>) -> Result<(), StreamError<G::Error, G::Set>> {
        self.feeder.push(chunk.as_ref(), &mut self.runner)
    }

    /// Runs the actions that no further input could change, without waiting for the next token.
    ///
    /// Call this before you wait for a peer that is waiting for your reply.
    ///
    /// # Errors
    /// As [`push`](Self::push).
    pub fn flush(&mut self) -> Result<(), StreamError<G::Error, G::Set>> {
        self.feeder.flush(&mut self.runner)
    }

    /// Ends the input, and gives the rule's value.
    ///
    /// # Errors
    /// As [`push`](Self::push), and if the input ends too early.
    pub fn finish(self) -> Result<R::Output, StreamError<G::Error, G::Set>> {
        self.finish_with_state().0
    }

    /// [`finish`](Self::finish), for a stream that owns its state: it gives that back too.
    #[allow(clippy::type_complexity)]
    pub fn finish_with_state(
        mut self,
    ) -> (Result<R::Output, StreamError<G::Error, G::Set>>, State) {
        let finished = self.feeder.finish(&mut self.runner);
        (finished.map(|()| R::take(&mut self.runner.reducer.values)), self.runner.state)
    }

    /// Takes all that `reader` gives as the rest of the input, and finishes. It needs no `BufReader`.
    /// For a reader that does not block, [`push`](Self::push) what it gives instead.
    ///
    /// # Errors
    /// As [`finish`](Self::finish), and if the reader fails.
    #[cfg(feature = "std")]
    pub fn read_to_end(
        mut self,
        mut reader: impl std::io::Read,
    ) -> Result<R::Output, super::ReadError<G::Error, G::Set>> {
        self.feeder.read(&mut reader, &mut self.runner)?;
        Ok(R::take(&mut self.runner.reducer.values))
    }

    /// The actions' `state`, such as to take out what they have found so far.
    pub fn state(&mut self) -> &mut G::State {
        self.runner.state.lend_state()
    }

    /// What may come after the tokens that are known to be complete.
    pub fn completions(&mut self) -> Completions<G::Set> {
        self.feeder.completions()
    }
}

impl<R: Rule<Grammar: Resumable + Detached>, State> fmt::Debug for Stream<'_, R, State> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").finish_non_exhaustive()
    }
}

struct Runner<'m, G: Actions<'static>, State> {
    reducer: Reducer<'m, G::Value>,
    held: Held<'m>,
    state: State,
}

impl<G: Resumable + Detached, State: StateArgument<G::State>> Receiver<G> for Runner<'_, G, State> {
    type Error = G::Error;

    const LOOKS_BEHIND: bool = false;

    #[inline(always)]
    fn feed(
        &mut self,
        engine: &mut Engine<'_>,
        lexeme: Lexeme,
        window: &Window<'_>,
        _: &mut G::Lexer,
    ) -> Result<bool, Halt<G::Error>> {
        engine.feed(lexeme, &mut Running { runner: self, window })
    }

    fn reduce_early(
        &mut self,
        engine: &mut Engine<'_>,
        window: &Window<'_>,
        _: &mut G::Lexer,
    ) -> Result<(), Halt<G::Error>> {
        engine.reduce_early(&mut Running { runner: self, window })
    }

    fn hold(&mut self, window: &mut Window<'_>, place: &mut Place) -> usize {
        self.held.save(self.reducer.spans.as_slice(), self.reducer.last, window, place)
    }

    fn position(&self, offset: usize) -> Option<Position> {
        self.held.position(offset)
    }
}

struct Running<'a, 'm, G: Actions<'static>, State> {
    runner: &'a mut Runner<'m, G, State>,
    window: &'a Window<'a>,
}

impl<G: Resumable + Detached, State: StateArgument<G::State>> Semantics
    for Running<'_, '_, G, State>
{
    type Error = G::Error;

    #[inline(always)]
    fn shift(&mut self, lexeme: Lexeme) -> Result<(), Halt<G::Error>> {
        let Runner { reducer, held, .. } = self.runner;
        reducer.last = lexeme.span;
        if G::keeps(lexeme.token) {
            held.shift(reducer.spans.len(), lexeme.span)?;
            reducer.spans.push(lexeme.span)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, alternative: AltId, next: usize) -> Result<(), Halt<G::Error>> {
        let Runner { reducer, held, state } = self.runner;
        reducer.next = next;
        G::reduce_detached(alternative, reducer, &(&*held, self.window), state.lend_state())
    }
}

impl<'w, T: Text + ?Sized> Texts<'w, T> for (&Held<'_>, &'w Window<'_>) {
    #[inline]
    fn text(&self, span: Span) -> &'w T {
        T::from_bytes(self.0.text(self.1, span))
    }
}
