//! What gives a stream its meaning.

use super::window::Window;
use crate::drive::{Both, Grammar, Repairs, Semantics};
use crate::source::Chunk;
use crate::stack::TooDeep;
use crate::text::{LineCounter, Position};
use core::convert::Infallible;

/// The part of a stream's meaning that lasts from one chunk to the next.
pub trait Consumer<G: Grammar> {
    /// What a failed action gives.
    type Error;

    /// Its meaning for the moves on `chunk`, which is the latest input of `window`.
    fn semantics(
        &mut self,
        window: &Window<'_>,
        chunk: Chunk<'_>,
        repairs: impl Repairs,
    ) -> impl Semantics<Error = Self::Error>;

    /// The input, which ends with `chunk`, has been accepted.
    fn finish(&mut self, _chunk: Chunk<'_>) -> Result<(), TooDeep> {
        Ok(())
    }

    /// Where the input starts that it has yet to read, if it reads behind the parser.
    fn needed(&self) -> Option<usize> {
        None
    }

    /// Notes the positions of its symbols before the input is dropped, counting with `counter`.
    fn locate(&mut self, _window: &Window<'_>, _counter: &mut LineCounter) {}

    /// Moves the texts that it will need to the front of the buffer, and gives their end.
    fn move_texts(&mut self, _window: &mut Window<'_>) -> usize {
        0
    }

    /// The position of an end of a symbol that has been dropped.
    fn position(&self, _offset: usize) -> Option<Position> {
        None
    }
}

/// No meaning.
impl<G: Grammar> Consumer<G> for () {
    type Error = Infallible;

    #[inline(always)]
    fn semantics(
        &mut self,
        _: &Window<'_>,
        _: Chunk<'_>,
        _: impl Repairs,
    ) -> impl Semantics<Error = Infallible> {
    }
}

/// The actions that classify tokens, and events.
impl<G: Grammar, A: Consumer<G>, B: Consumer<G, Error = Infallible>> Consumer<G> for (A, B) {
    type Error = A::Error;

    #[inline(always)]
    fn semantics(
        &mut self,
        window: &Window<'_>,
        chunk: Chunk<'_>,
        repairs: impl Repairs,
    ) -> impl Semantics<Error = A::Error> {
        Both(self.0.semantics(window, chunk, repairs), self.1.semantics(window, chunk, ()))
    }

    fn finish(&mut self, chunk: Chunk<'_>) -> Result<(), TooDeep> {
        self.1.finish(chunk)
    }

    fn needed(&self) -> Option<usize> {
        self.1.needed()
    }

    fn locate(&mut self, window: &Window<'_>, counter: &mut LineCounter) {
        self.0.locate(window, counter);
    }

    fn move_texts(&mut self, window: &mut Window<'_>) -> usize {
        self.0.move_texts(window)
    }

    fn position(&self, offset: usize) -> Option<Position> {
        self.0.position(offset)
    }
}
