//! What every stream does: it takes bytes into its buffer, and runs the driver on them.

mod room;

use super::buffer::Bytes;
use super::consumer::Consumer;
use super::mode::{Mode, Parse, Run};
use super::window::Window;
use super::{Completions, StreamError};
use crate::drive::{Driver, Grammar, Static};
use crate::error::{Error, ErrorKind};
use crate::recover::Patience;
use crate::source::{Chunk, Lexer, Rest, Scanner, Suspended, origin};
use crate::stack::{List, Stack};
use crate::text::{Position, Span};
use core::cell::Cell;
use tablature_format::{Ending, StateId};

/// The most bytes that are read again for each push. Beyond that, they must double first.
const FREE_REREADING: usize = 256;

pub type Failed<G, To> = StreamError<<To as Consumer<G>>::Error, <G as Grammar>::Set>;

/// A stream, apart from its meaning.
pub struct Feeder<'m, G: Grammar, M: Mode<G>> {
    window: Window<'m>,
    lexer: Lexer<G::Scanner, ()>,
    /// The match that reached the end of the input last.
    suspended: Option<Suspended>,
    /// Where the first token starts.
    origin: usize,
    driver: Driver<'m, Static<G>, M::Outline>,
    mode: M,
    /// The offsets and positions of the starts of the outline's symbols, as of the last slide.
    starts: List<(usize, Position), M::Outline>,
    /// The offset and position at which a missing token would be reported, as of the last slide.
    gap: (usize, Position),
    /// The position of the incomplete token, if its start has been dropped.
    dropped: Position,
    /// The length of the input at which the driver is worth running again.
    next_run: usize,
    has_failed: bool,
}

impl<'m, G: Grammar, M: Mode<G>> Feeder<'m, G, M> {
    pub fn new(bytes: Bytes<'m>, start: usize, states: Stack<'m, StateId>, mode: M) -> Self {
        Self {
            window: Window::new(bytes),
            lexer: Lexer::start(G::SCANNER),
            suspended: None,
            origin: 0,
            driver: Driver::new(Static::TABLES, start, states),
            mode,
            starts: List::new((0, Position::START)),
            gap: (0, Position::START),
            dropped: Position::START,
            next_run: 0,
            has_failed: false,
        }
    }

    pub fn push<To: Consumer<G>>(
        &mut self,
        mut chunk: &[u8],
        to: &mut To,
    ) -> Result<(), Failed<G, To>>
    where
        M: Run<G, To::Error>,
    {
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
    pub fn read<To: Consumer<G>>(
        &mut self,
        reader: &mut dyn std::io::Read,
        to: &mut To,
    ) -> Result<(), super::ReadError<To::Error, G::Set>>
    where
        M: Run<G, To::Error>,
    {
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

    pub fn flush<To: Consumer<G>>(&mut self, to: &mut To) -> Result<(), Failed<G, To>>
    where
        M: Run<G, To::Error>,
    {
        self.check(to)?;
        self.run(Rest::Waiting, Patience::Flush, to)
    }

    pub fn finish<To: Consumer<G>>(&mut self, to: &mut To) -> Result<(), Failed<G, To>>
    where
        M: Run<G, To::Error>,
    {
        self.check(to)?;
        match self.window.partial() {
            0 => self.run(Rest::Ended, Patience::Wait, to),
            length => Err(self.not_text(length, to)),
        }
    }

    pub fn completions(&mut self) -> Completions<G::Set> {
        Completions::new::<G>(self.driver.expected(), self.unread())
    }

    /// The input that the lexer has not given as tokens.
    fn unread(&self) -> Span {
        Span { start: self.lexer.offset(), end: self.window.end() }
    }

    fn check<To: Consumer<G>>(&mut self, to: &To) -> Result<(), Failed<G, To>> {
        if self.has_failed { Err(self.refuse(ErrorKind::AlreadyFailed, 0, to)) } else { Ok(()) }
    }

    /// Parses the `count` bytes that have been put in the room.
    fn take<To: Consumer<G>>(&mut self, count: usize, to: &mut To) -> Result<(), Failed<G, To>>
    where
        M: Run<G, To::Error>,
    {
        match self.window.fill(count, G::LEXICON.is_text) {
            Some(length) => Err(self.not_text(length, to)),
            None if self.window.end() < self.next_run => Ok(()),
            None => self.run(Rest::Coming, Patience::Wait, to),
        }
    }

    /// Fails for the `length` bytes after the latest input, unless there is an error before them.
    fn not_text<To: Consumer<G>>(&mut self, length: usize, to: &mut To) -> Failed<G, To>
    where
        M: Run<G, To::Error>,
    {
        let earlier = self.run(Rest::Coming, Patience::Flush, to).err();
        earlier.unwrap_or_else(|| self.refuse(ErrorKind::InvalidUtf8, length, to))
    }

    /// Runs the driver on the latest input.
    fn run<To: Consumer<G>>(
        &mut self,
        rest: Rest,
        patience: Patience,
        to: &mut To,
    ) -> Result<(), Failed<G, To>>
    where
        M: Run<G, To::Error>,
    {
        let Self { window, lexer, driver, starts, gap, .. } = self;
        let (bytes, base, at) = (window.latest(), window.base().offset, lexer.offset());
        if base == 0 {
            self.origin = origin(G::LEXICON, bytes);
        }
        let is_resumed = self.suspended.is_some_and(|it| it.start == at.max(self.origin));
        let direct_from = if is_resumed { at.max(self.origin) + 1 } else { 0 }.max(base);
        let suspended = Cell::from_mut(&mut self.suspended);
        let chunk = Chunk { bytes, base, origin: self.origin, rest, suspended, direct_from };
        let position =
            &|offset| position(window, starts, offset).or((offset == gap.0).then_some(gap.1));

        // If an action panics, the stacks no longer agree.
        self.has_failed = true;
        let parse = Parse { driver, lexer, window, chunk, patience, position };
        let error = match self.mode.run(parse, to) {
            Ok(true) if to.finish(chunk).is_err() => G::error_of(ErrorKind::TooDeep, self.unread()),
            Err(failure) => G::error(failure),
            Ok(_) => {
                let Span { start, end } = self.unread();
                let is_free = end - start <= FREE_REREADING || !Self::rereads();
                self.next_run = if is_free { 0 } else { end.saturating_add(end - start) };
                self.has_failed = false;
                return Ok(());
            }
        };
        Err(self.fail(error, to))
    }

    /// Whether some of the input that it waits on is read again when more comes.
    fn rereads() -> bool {
        let has_function = G::LEXICON.endings.iter().any(|(_, it)| matches!(it, Ending::Function));
        M::READS_AHEAD || G::Scanner::CHOOSES || has_function
    }

    /// Fails for the `length` bytes after the latest input.
    fn refuse<To: Consumer<G>>(
        &mut self,
        kind: ErrorKind<To::Error>,
        length: usize,
        to: &To,
    ) -> Failed<G, To> {
        let start = self.window.end();
        self.fail(G::error_of(kind, Span { start, end: start + length }), to)
    }

    #[cold]
    fn fail<To: Consumer<G>>(&mut self, error: Error<To::Error, G::Set>, to: &To) -> Failed<G, To> {
        self.has_failed = true;
        let offset = error.span().start;
        let known = position(&self.window, &self.starts, offset).or_else(|| to.position(offset));
        StreamError { error, position: known.unwrap_or(self.dropped) }
    }
}

/// The position of `offset`, if it is in the latest input or among `starts`.
fn position(window: &Window<'_>, starts: &[(usize, Position)], offset: usize) -> Option<Position> {
    if offset >= window.base().offset {
        return Some(window.advance(&mut window.base(), offset));
    }
    starts.iter().find(|(at, _)| *at == offset).map(|it| it.1)
}
