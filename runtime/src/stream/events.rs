//! A stream that gives events.

use super::feeder::{Feeder, Receiver};
use super::grammar::Resumable;
use super::lexer::ChunkLexer;
use super::window::{Latest, Window};
use super::{Buffer, Completions, StreamError};
use crate::drive::{Engine, Halt};
use crate::grammar::{Grammar, Rule};
use crate::guide::Unguided;
use crate::lex::{Lexeme, Span, Text};
use crate::parser::Parser;
use crate::tree::Events;
use crate::tree::private::{Between, Emitter, Emitting, TreeGrammar};
use core::convert::Infallible;
use core::fmt;

type KindOf<R> = <<R as Rule>::Grammar as TreeGrammar>::Kind;

/// A parse that takes its input in chunks, and gives [`Events`] to `E`.
///
/// `pub rule name` gives the type `name_rule` to write for `R`.
#[must_use = "the input is not known to be right until `finish`"]
pub struct EventStream<'m, R: Rule<Grammar: Resumable + TreeGrammar>, E: Events<KindOf<R>>> {
    feeder: Feeder<'m, R::Grammar>,
    emitter: Emitter<'m, KindOf<R>, E>,
}

impl<'m, G: Grammar, R: Rule<Grammar = G>, State> Parser<'m, R, State> {
    /// Starts a parse whose input comes in chunks, and that gives the same events as
    /// [`events`](Self::events).
    ///
    /// The [`Buffer`]'s room for input must hold any token along with the skipped ones before it.
    pub fn event_stream<E: Events<G::Kind>>(
        self,
        buffer: impl Buffer<'m>,
        events: E,
    ) -> EventStream<'m, R, E>
    where
        G: Resumable + TreeGrammar + Unguided,
    {
        let (bytes, memory) = buffer.divide(self.memory, G::DEPTH);
        let (emitter, states) = Emitter::new(events, memory);
        EventStream { feeder: Feeder::new(Window::new(bytes), R::START, states), emitter }
    }
}

impl<G: Resumable + TreeGrammar, R: Rule<Grammar = G>, E: Events<G::Kind>> EventStream<'_, R, E> {
    /// Takes more input. It may be of any length, and end inside a token or a character.
    ///
    /// # Errors
    /// As [`Stream::push`](super::Stream::push).
    pub fn push(&mut self, chunk: impl AsRef<[u8]>) -> Result<(), StreamError<Infallible, G::Set>> {
        self.feeder.push(chunk.as_ref(), &mut self.emitter)
    }

    /// Gives the events that no further input could change, as [`Stream::flush`](super::Stream::flush)
    /// runs actions.
    ///
    /// # Errors
    /// As [`push`](Self::push).
    pub fn flush(&mut self) -> Result<(), StreamError<Infallible, G::Set>> {
        self.feeder.flush(&mut self.emitter)
    }

    /// Ends the input, and gives back the receiver of the events.
    ///
    /// # Errors
    /// As [`push`](Self::push), and if the input ends too early.
    pub fn finish(mut self) -> Result<E, StreamError<Infallible, G::Set>> {
        self.feeder.finish(&mut self.emitter).map(|()| self.emitter.events)
    }

    /// Takes all that `reader` gives as the rest of the input, and finishes.
    ///
    /// # Errors
    /// As [`finish`](Self::finish), and if the reader fails.
    #[cfg(feature = "std")]
    pub fn read_to_end(
        mut self,
        mut reader: impl std::io::Read,
    ) -> Result<E, super::ReadError<Infallible, G::Set>> {
        self.feeder.read(&mut reader, &mut self.emitter).map(|()| self.emitter.events)
    }

    /// The receiver of the events.
    pub fn events(&mut self) -> &mut E {
        &mut self.emitter.events
    }

    /// What may come after the tokens that are known to be complete.
    pub fn completions(&mut self) -> Completions<G::Set> {
        self.feeder.completions()
    }
}

impl<R: Rule<Grammar: Resumable + TreeGrammar>, E: Events<KindOf<R>>> fmt::Debug
    for EventStream<'_, R, E>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("EventStream").finish_non_exhaustive()
    }
}

impl<G: Resumable + TreeGrammar, E: Events<G::Kind>> Receiver<G> for Emitter<'_, G::Kind, E> {
    type Error = Infallible;

    const LOOKS_BEHIND: bool = true;

    #[inline]
    fn feed(
        &mut self,
        engine: &mut Engine<'_>,
        lexeme: Lexeme,
        window: &Window<'_>,
        lexer: &mut G::Lexer,
    ) -> Result<bool, Halt<Infallible>> {
        let mut emitting =
            Emitting { emitter: self, input: Behind::<G> { lexer, input: window.latest() } };
        let is_done = engine.feed(lexeme, &mut emitting)?;
        if is_done {
            emitting.emitter.finish(lexeme.span.end, &mut emitting.input)?;
        }
        Ok(is_done)
    }

    fn reduce_early(
        &mut self,
        engine: &mut Engine<'_>,
        window: &Window<'_>,
        lexer: &mut G::Lexer,
    ) -> Result<(), Halt<Infallible>> {
        let input = Behind::<G> { lexer, input: window.latest() };
        engine.reduce_early(&mut Emitting { emitter: self, input })
    }
}

struct Behind<'a, G: Resumable> {
    lexer: &'a mut G::Lexer,
    input: Latest<'a>,
}

impl<G: Resumable> Between<G::Text> for Behind<'_, G> {
    #[inline]
    fn next(&mut self) -> Lexeme {
        self.lexer.behind(G::LEXICON, self.input)
    }

    #[inline]
    fn text(&self, span: Span) -> &G::Text {
        G::Text::from_bytes(self.input.slice(span.start, span.end))
    }
}
