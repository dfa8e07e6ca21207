//! What both kinds of stream do: take bytes, and feed the parser the tokens that are complete.

use super::grammar::Resumable;
use super::lexer::{ChunkLexer, Pause};
use super::matcher::Rest;
use super::window::Window;
use super::{Completions, StreamError};
use crate::drive::{Engine, Halt};
use crate::error::{Error, ErrorKind, Place, Position};
use crate::lex::{Lexeme, LexicalError, Span, Tokens};
use crate::stack::Stack;
use crate::tables::StateId;

/// What gives a stream its meaning.
pub trait Receiver<G: Resumable> {
    /// What a failed action gives.
    type Error;

    /// Whether it calls [`ChunkLexer::behind`].
    const LOOKS_BEHIND: bool;

    /// Feeds `lexeme` to `engine`, and says whether that ended the parse.
    fn feed(
        &mut self,
        engine: &mut Engine<'_>,
        lexeme: Lexeme,
        window: &Window<'_>,
        lexer: &mut G::Lexer,
    ) -> Result<bool, Halt<Self::Error>>;

    /// Takes the reductions of [`Engine::reduce_early`].
    fn reduce_early(
        &mut self,
        engine: &mut Engine<'_>,
        window: &Window<'_>,
        lexer: &mut G::Lexer,
    ) -> Result<(), Halt<Self::Error>>;

    /// Saves what it needs of the input that is about to be dropped, moving `place` no further than
    /// the last token. Gives the end of what it keeps in the buffer.
    fn hold(&mut self, _window: &mut Window<'_>, _place: &mut Place) -> usize {
        1
    }

    /// The position of an end of a symbol that has been dropped.
    fn position(&self, _offset: usize) -> Option<Position> {
        None
    }
}

pub type Failure<G, To> =
    StreamError<<To as Receiver<G>>::Error, <G as crate::grammar::Grammar>::Set>;

/// A stream, apart from its meaning.
pub struct Feeder<'m, G: Resumable> {
    window: Window<'m>,
    lexer: G::Lexer,
    engine: Engine<'m>,
    /// The position of the newest token whose start has been dropped, and that an error can be
    /// at: the incomplete one, or the one before it, which may end a known mistake.
    lost: Position,
    has_failed: bool,
}

impl<'m, G: Resumable> Feeder<'m, G> {
    pub fn new(window: Window<'m>, start: usize, states: Stack<'m, StateId>) -> Self {
        let (lexer, engine) = (G::Lexer::new(G::LEXICON), Engine::of::<G>(start, states));
        Self { window, lexer, engine, lost: Position::START, has_failed: false }
    }

    pub fn push<To: Receiver<G>>(
        &mut self,
        mut chunk: &[u8],
        to: &mut To,
    ) -> Result<(), Failure<G, To>> {
        self.check(to)?;
        while !chunk.is_empty() {
            let room = self.room(to)?;
            let (now, later) = chunk.split_at(room.len().min(chunk.len()));
            room[..now.len()].copy_from_slice(now);
            self.take(now.len(), to)?;
            chunk = later;
        }
        Ok(())
    }

    /// Takes all that `reader` has, straight into the buffer, and finishes.
    #[cfg(feature = "std")]
    pub fn read<To: Receiver<G>>(
        &mut self,
        reader: &mut dyn std::io::Read,
        to: &mut To,
    ) -> Result<(), super::ReadError<To::Error, G::Set>> {
        use super::ReadError::{Io, Parse};
        use std::io::ErrorKind::{Interrupted, InvalidData};
        self.check(to).map_err(Parse)?;
        loop {
            let room = self.room(to).map_err(Parse)?;
            match reader.read(room) {
                Ok(count) if count > room.len() => return Err(Io(InvalidData.into())),
                Ok(0) => return self.finish(to).map_err(Parse),
                Ok(count) => self.take(count, to).map_err(Parse)?,
                Err(error) if error.kind() == Interrupted => {}
                Err(error) => return Err(Io(error)),
            }
        }
    }

    pub fn flush<To: Receiver<G>>(&mut self, to: &mut To) -> Result<(), Failure<G, To>> {
        self.check(to)?;
        self.feed(Rest::Waiting, to)
    }

    pub fn finish<To: Receiver<G>>(&mut self, to: &mut To) -> Result<(), Failure<G, To>> {
        self.check(to)?;
        match self.window.partial() {
            0 => self.feed(Rest::Ended, to),
            length => Err(self.refuse(ErrorKind::InvalidUtf8, length, to)),
        }
    }

    pub fn completions(&mut self) -> Completions<G::Set> {
        let span = Span { start: self.lexer.start(), end: self.window.latest().end() };
        Completions::new(&mut self.engine, span)
    }

    fn check<To: Receiver<G>>(&mut self, to: &To) -> Result<(), Failure<G, To>> {
        if self.has_failed { Err(self.refuse(ErrorKind::AlreadyFailed, 0, to)) } else { Ok(()) }
    }

    /// Room for at least one more byte.
    fn room<To: Receiver<G>>(&mut self, to: &mut To) -> Result<&mut [u8], Failure<G, To>> {
        if self.window.room().is_empty() {
            let needed = self.lexer.needed(G::LEXICON, self.window.latest(), To::LOOKS_BEHIND);
            self.slide(needed, to);
        }
        while self.window.room().is_empty() {
            let base = self.window.base().offset;
            match self.lexer.needed_at_least(G::LEXICON, base) {
                Some(needed) if needed > base && !To::LOOKS_BEHIND => self.slide(needed, to),
                _ => {
                    let span = Span { start: self.lexer.start(), end: self.window.latest().end() };
                    return Err(
                        self.fail(Error::new(G::TABLES, ErrorKind::BufferFull, span, None), to)
                    );
                }
            }
        }
        if !self.window.can_count() {
            return Err(self.refuse(ErrorKind::TooLarge, 0, to));
        }
        Ok(self.window.room())
    }

    /// Drops the input before `needed`.
    fn slide(&mut self, needed: usize, to: &mut impl Receiver<G>) {
        let mut place = self.window.base();
        let front = to.hold(&mut self.window, &mut place);
        for start in [self.engine.last.start, self.lexer.start()] {
            if (place.offset..needed).contains(&start) {
                self.lost = self.window.advance(&mut place, start);
            }
        }
        self.window.advance(&mut place, needed);
        self.window.slide(place, front);
    }

    /// Parses the `count` bytes that have been put in the room.
    fn take<To: Receiver<G>>(&mut self, count: usize, to: &mut To) -> Result<(), Failure<G, To>> {
        let invalid = self.window.fill(count, G::LEXICON.is_text);
        self.feed(Rest::Coming, to)?;
        invalid.map_or(Ok(()), |length| Err(self.refuse(ErrorKind::InvalidUtf8, length, to)))
    }

    #[inline(never)]
    fn feed<To: Receiver<G>>(&mut self, rest: Rest, to: &mut To) -> Result<(), Failure<G, To>> {
        // If an action panics, the stacks no longer agree.
        self.has_failed = true;
        let input = self.window.latest();
        let error = loop {
            // This is the one place where a stream gets a token.
            let next = match self.lexer.next(G::LEXICON, input, rest) {
                Ok(next) => next,
                Err(Pause::Hungry) if rest == Rest::Waiting => {
                    let halt =
                        to.reduce_early(&mut self.engine, &self.window, &mut self.lexer).err();
                    let (next, fault) =
                        (Lexeme::new(0, input.end(), input.end()), Fault(self.lexer.fault()));
                    break halt.map(|halt| self.engine.error(halt, next, &fault));
                }
                Err(Pause::Hungry) => break None,
                Err(Pause::Lost(span)) => {
                    break Some(Error::new(G::TABLES, ErrorKind::BufferFull, span, None));
                }
            };
            match to.feed(&mut self.engine, next, &self.window, &mut self.lexer) {
                Ok(false) => {}
                Ok(true) => break None,
                Err(halt) => break Some(self.engine.error(halt, next, &Fault(self.lexer.fault()))),
            }
        };
        self.has_failed = false;
        error.map_or(Ok(()), |error| Err(self.fail(error, to)))
    }

    /// Fails for the `length` bytes after the latest input.
    fn refuse<To: Receiver<G>>(
        &mut self,
        kind: ErrorKind<To::Error>,
        length: usize,
        to: &To,
    ) -> Failure<G, To> {
        let start = self.window.latest().end();
        self.fail(Error::new(G::TABLES, kind, Span { start, end: start + length }, None), to)
    }

    #[cold]
    fn fail<To: Receiver<G>>(
        &mut self,
        error: Error<To::Error, G::Set>,
        to: &To,
    ) -> Failure<G, To> {
        self.has_failed = true;
        let (offset, mut place) = (error.span().start, self.window.base());
        let position = if offset < place.offset {
            to.position(offset).unwrap_or(self.lost)
        } else {
            self.window.advance(&mut place, offset)
        };
        StreamError { error, position }
    }
}

/// The cause of a lexical error, as an engine asks for it.
struct Fault(LexicalError);

impl Tokens for Fault {
    fn next(&mut self) -> Lexeme {
        Lexeme::new(0, 0, 0)
    }

    fn fault(&self, _: Lexeme) -> LexicalError {
        self.0
    }
}
