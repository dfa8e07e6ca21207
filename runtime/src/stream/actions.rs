//! A stream that runs the grammar's actions.

use super::feeder::{Feeder, Receiver, divide};
use super::grammar::{Detached, Resumable};
use super::held::{Held, Record};
use super::window::Window;
use super::{Completions, StreamError};
use crate::drive::{Engine, Halt, Hookless, Reducer, Semantics, Texts};
use crate::error::{Place, Position};
use crate::grammar::{Actions, Entry, Grammar, Rule};
use crate::guide::Unguided;
use crate::lex::{Lexeme, Span, Text};
use crate::parser::{Parser, StateArgument};
use crate::stack::Shares;
use crate::tables::{AltId, StateId};
use core::fmt;
use core::mem::MaybeUninit;

/// A parse that takes its input in chunks, and runs the grammar's actions.
///
/// `pub rule name` gives the type `name_rule` to write for `R`. `State` is `&mut` the grammar's
/// `state`, if it has one.
#[must_use = "the input is not known to be right until `finish`"]
pub struct Stream<'m, R: Rule<Grammar: Resumable + Detached>, State = ()> {
    feeder: Feeder<'m, R::Grammar>,
    runner: Runner<'m, R::Grammar, State>,
}

impl<'m, G: Grammar, R: Rule<Grammar = G>, State> Parser<'m, R, State> {
    /// Starts a parse whose input comes in chunks, and needs no memory but `buffer`.
    ///
    /// Half of the buffer is the stack, unless one has been chosen. The rest must hold the token
    /// that is being read, the one before it, and those whose text or span an action has yet to use.
    pub fn stream(self, buffer: &'m mut [MaybeUninit<u8>]) -> Stream<'m, R, State>
    where
        G: Resumable + Detached + Unguided + Hookless,
        State: StateArgument<G::State>,
    {
        let (window, memory) = divide(buffer, self.memory);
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
        Stream { feeder: Feeder::new(window, R::START, shares.stack()), runner }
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
    /// An action runs once the token after its alternative is known to be complete.
    ///
    /// # Errors
    /// As [`Parser::parse`]; also for bytes that are not UTF-8, and when the buffer is too small.
    /// After an error, the stream gives only errors.
    pub fn push(&mut self, chunk: impl AsRef<[u8]>) -> Result<(), StreamError<G::Error, G::Set>> {
        self.feeder.push(chunk.as_ref(), &mut self.runner)
    }

    /// Ends the input, and gives the rule's value.
    ///
    /// # Errors
    /// As [`push`](Self::push), and if the input ends too early.
    pub fn finish(mut self) -> Result<R::Output, StreamError<G::Error, G::Set>> {
        self.feeder.finish(&mut self.runner)?;
        Ok(R::take(&mut self.runner.reducer.values))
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
        self.runner.state.get()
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
        G::reduce_detached(alternative, reducer, &(&*held, self.window), state.get())
    }
}

impl<'w, T: Text + ?Sized> Texts<'w, T> for (&Held<'_>, &'w Window<'_>) {
    #[inline]
    fn text(&self, span: Span) -> &'w T {
        T::from_bytes(self.0.text(self.1, span))
    }
}
