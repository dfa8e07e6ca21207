//! What a stream does about a mistake: it fails, or it recovers.

use super::consumer::Consumer;
use super::window::Window;
use crate::drive::{Driver, Grammar, Outlined, Static, Stop};
use crate::error::{Cause, ErrorKind, Expected, Failure, Fault, TokenSet};
use crate::recover::{Patience, Progress, Recoverer, Recovery, Repaired, Report};
use crate::source::{Chunk, Lexer, Rest};
use crate::stack::Size;
use crate::text::{Lexeme, Position, Span};
use core::fmt;
use tablature_format::TokenId;

/// What a stream keeps for its way with mistakes: `()` if it fails at the first.
pub trait Mode<G: Grammar> {
    /// The room in its driver's outline.
    type Outline: Size;

    /// Whether it reads ahead of the real parse.
    const READS_AHEAD: bool;

    /// Where a missing token would be reported, if it reports any.
    fn gap(&self) -> Option<usize> {
        None
    }
}

/// A stream's parse, on the input that it has now.
pub struct Parse<'a, 'm, G: Grammar, N: Size> {
    pub(super) driver: &'a mut Driver<'m, Static<G>, N>,
    pub(super) lexer: &'a mut Lexer<G::Scanner, ()>,
    pub(super) window: &'a Window<'m>,
    pub(super) chunk: Chunk<'a>,
    pub(super) patience: Patience,
    /// The line and column of an offset, if that is still known.
    pub(super) position: &'a dyn Fn(usize) -> Option<Position>,
}

/// A [`Mode`] for actions that fail with `E`.
pub trait Run<G: Grammar, E>: Mode<G> {
    /// Takes the tokens that are complete, and says whether that ended the parse.
    fn run(
        &mut self,
        parse: Parse<'_, '_, G, Self::Outline>,
        to: &mut impl Consumer<G, Error = E>,
    ) -> Result<bool, Failure<E, G::Set>>;
}

impl<G: Grammar> Mode<G> for () {
    type Outline = G::Outline;
    const READS_AHEAD: bool = false;
}

impl<G: Grammar, E> Run<G, E> for () {
    #[inline(never)]
    fn run(
        &mut self,
        Parse { driver, lexer, window, chunk, .. }: Parse<'_, '_, G, G::Outline>,
        to: &mut impl Consumer<G, Error = E>,
    ) -> Result<bool, Failure<E, G::Set>> {
        let (mut source, mut semantics) =
            (lexer.clone().on(chunk), to.semantics(window, chunk, ()));
        let (halt, next) = match driver.run(&mut source, &mut semantics) {
            Stop::Accepted => return Ok(true),
            Stop::Halted(halt, next) => (halt, next),
            Stop::MoreInput | Stop::Paused(_) => {
                *lexer = source.clone().suspend();
                let is_waiting = chunk.rest == Rest::Waiting;
                match is_waiting.then(|| driver.flush(None, lexer.offset(), &mut semantics)) {
                    Some(Err(halt)) => (halt, Lexeme::empty(TokenId::PENDING, window.end())),
                    _ => return Ok(false),
                }
            }
        };
        Err(match driver.failure(halt, next, &source) {
            Failure { cause: Cause::Lexical(Fault::Dropped), span, .. } => {
                Failure::new(G::TABLES, Cause::Other(ErrorKind::BufferFull), span)
            }
            failure => failure,
        })
    }
}

/// The part of a [`Stream`](super::Stream) or an [`EventStream`](super::EventStream) that recovers
/// from mistakes, and hands each report to a `Sink`.
///
/// `Set` is as in an [`Error`](crate::Error).
pub struct Recovering<Sink, Set = Expected> {
    recoverer: Recoverer,
    repaired: Repaired<Set>,
    sink: Sink,
}

impl<Sink, Set: TokenSet> Recovering<Sink, Set> {
    pub(crate) fn new(options: Recovery, sink: Sink) -> Self {
        Self { recoverer: Recoverer::new(options), repaired: Repaired::new(), sink }
    }
}

impl<Sink, Set> fmt::Debug for Recovering<Sink, Set> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Recovering").finish_non_exhaustive()
    }
}

impl<G: Grammar, Sink> Mode<G> for Recovering<Sink, G::Set> {
    type Outline = Outlined;
    const READS_AHEAD: bool = true;

    fn gap(&self) -> Option<usize> {
        Some(self.recoverer.last_end())
    }
}

impl<G: Grammar, E, Sink: FnMut(Report<E, G::Set>, Position)> Run<G, E>
    for Recovering<Sink, G::Set>
{
    fn run(
        &mut self,
        Parse { driver, lexer, window, chunk, patience, position }: Parse<'_, '_, G, Outlined>,
        to: &mut impl Consumer<G, Error = E>,
    ) -> Result<bool, Failure<E, G::Set>> {
        let Self { recoverer, repaired, sink } = self;
        let mut semantics = to.semantics(window, chunk, repaired.of::<G>());
        let sink = &mut |diagnosis| {
            let report = Report::new::<G>(diagnosis);
            let known = position(report.span().start).or_else(|| position(window.base().offset));
            sink(report, known.unwrap_or(Position::START));
        };
        let mut source = lexer.clone().on(chunk);
        let progress =
            recoverer.run(driver, G::hints(), (&mut source, patience), &mut semantics, sink);
        *lexer = source.suspend();
        match progress {
            Progress::Finished => Ok(true),
            Progress::MoreInput => Ok(false),
            Progress::Failed => {
                let span = Span { start: lexer.offset(), end: lexer.offset() };
                Err(Failure::new(G::TABLES, Cause::Other(ErrorKind::AlreadyFailed), span))
            }
        }
    }
}
