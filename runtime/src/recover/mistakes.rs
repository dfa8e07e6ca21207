//! Known mistakes, in a parse that stops at its first error.

use super::outline::Outline;
use crate::drive::{Engine, Halt, Semantics};
use crate::error::{Error, TokenSet};
use crate::lex::{Lexeme, Tokens};
use crate::tables::{AltId, Tables};
use core::convert::Infallible;

/// The alternatives that have a `#[message]`.
#[derive(Clone, Copy, Debug)]
pub struct Mistakes {
    messages: &'static [(AltId, &'static str)],
    /// A pointer, so that only a grammar with known mistakes links the code.
    find: fn(&mut Engine<'_>, &mut dyn Tokens) -> Lexeme,
}

impl Mistakes {
    /// `messages` is in the order of the alternatives.
    pub const fn new(messages: &'static [(AltId, &'static str)]) -> Self {
        Self { messages, find }
    }

    #[inline(always)]
    pub(crate) fn message(&self, AltId(alternative): AltId) -> Option<&'static str> {
        let position = self.messages.binary_search_by_key(&alternative, |(id, _)| id.0).ok()?;
        Some(self.messages[position].1)
    }

    /// The first error in `tokens`, which a driver has rejected. `engine` is at their start.
    pub fn explain<E, Set: TokenSet>(
        &self,
        engine: &mut Engine<'_>,
        tokens: &mut dyn Tokens,
    ) -> Error<E, Set> {
        let next = (self.find)(engine, tokens);
        engine.error(Halt::Rejected, next, tokens)
    }
}

/// Runs `engine` up to the token that it rejects. At a known mistake, it gives it the whole span.
fn find(engine: &mut Engine<'_>, tokens: &mut dyn Tokens) -> Lexeme {
    let mut sketch = Sketch(engine.tables, Outline::new());
    let mut next = engine.read(tokens);
    while let Ok(false) = engine.feed(next, &mut sketch) {
        next = engine.read(tokens);
    }
    if let Some(mistake) = engine.mistake {
        engine.last = sketch.1.span(engine.tables, mistake);
    }
    next
}

struct Sketch(&'static Tables, Outline);

impl Semantics for Sketch {
    type Error = Infallible;

    fn shift(&mut self, lexeme: Lexeme) -> Result<(), Halt<Infallible>> {
        self.1.shift(lexeme);
        Ok(())
    }

    fn reduce(&mut self, alternative: AltId, next: usize) -> Result<(), Halt<Infallible>> {
        self.1.reduce(self.0, alternative, next);
        Ok(())
    }
}
