//! Recovery on a text in memory, which is most often valid.
//!
//! An action cannot be undone, and a repair may change tokens before the wrong one. So the fast driver
//! reads the input once, and its moves are held back until no repair can reach them (Burke and Fisher,
//! 1987). Only at an error does the recovering parse start, and it passes on the moves that are left.

use super::plan::BEHIND;
use super::{Patience, Progress, Recoverer, Recovery, Report};
use crate::drive::{Driver, Grammar, Halt, Semantics, Static, run_fast};
use crate::error::{Failure, TokenSet};
use crate::stack::{Stack, StateStack};
use crate::text::{Lexeme, Span};
use core::convert::Infallible;
use tablature_format::{AltId, StateId, TokenId};

/// The most moves that are held back.
const MOVES: usize = 256;

/// Parses all of `input`, and hands each error to `sink`. Says whether `semantics` saw a sentence.
pub fn recover_text<G: Grammar, S: Semantics>(
    (start, options): (usize, Recovery),
    input: &G::Text,
    mut stack: Stack<'_, StateId>,
    semantics: S,
    sink: &mut dyn FnMut(Report<S::Error, G::Set>),
) -> bool {
    let mut ahead = Ahead { semantics, done: 0, halt: None };
    if !S::CLASSIFIES && !options.reaches_far(G::hints()) {
        match run_deferred::<G, S>(start, input, stack, &mut ahead) {
            Ok(()) => return true,
            Err(unused) => stack = unused,
        }
    }
    let mut driver = Driver::new(Static::<G>::TABLES, start, stack);
    let source = (&mut G::lexer(input), Patience::Wait);
    let sink = &mut |diagnosis| sink(Report::new::<G>(diagnosis));
    Recoverer::new(options).run(&mut driver, G::hints(), source, &mut ahead, sink)
        == Progress::Finished
}

/// Passes all the moves for `input` to `ahead`, or else some of them, and gives `stack` back.
#[inline(never)]
fn run_deferred<'m, G: Grammar, S: Semantics>(
    start: usize,
    input: &G::Text,
    stack: Stack<'m, StateId>,
    ahead: &mut Ahead<S>,
) -> Result<(), Stack<'m, StateId>> {
    let mut states = StateStack::new(G::TABLES.start(start), stack);
    let moves = &mut [Move { number: 0, span: Span::default() }; MOVES];
    let mut deferred = Deferred { moves, len: 0, ahead };
    let is_valid =
        run_fast(Static::<G>::TABLES, &mut states, G::lexer(input), &mut deferred).is_ok();
    let Deferred { moves, len, ahead } = deferred;
    if is_valid && ahead.pass(&moves[..len]) { Ok(()) } else { Err(states.into_memory()) }
}

/// A shift or a reduction.
#[derive(Clone, Copy)]
struct Move {
    /// The token's number, or the alternative's with [`Move::REDUCTION`].
    number: u32,
    /// The token's span. For a reduction it starts where the next token does.
    span: Span,
}

impl Move {
    const REDUCTION: u32 = 1 << 31;
}

/// The [`Semantics`] that holds moves back. It halts if one fails, or if too many are too recent.
struct Deferred<'a, S: Semantics> {
    moves: &'a mut [Move; MOVES],
    len: usize,
    ahead: &'a mut Ahead<S>,
}

impl<S: Semantics> Deferred<'_, S> {
    #[inline(always)]
    fn hold(&mut self, next: Move) -> Result<(), Halt<Infallible>> {
        if self.len >= MOVES {
            self.len = self.ahead.pass_settled(self.moves).ok_or(Halt::TooDeep)? % MOVES;
        }
        self.moves[self.len] = next;
        self.len += 1;
        Ok(())
    }
}

impl<S: Semantics> Semantics for Deferred<'_, S> {
    type Error = Infallible;

    #[inline(always)]
    fn shift(&mut self, Lexeme { token, span }: Lexeme) -> Result<(), Halt<Infallible>> {
        self.hold(Move { number: token.0, span })
    }

    #[inline(always)]
    fn reduce(&mut self, alternative: AltId, next: usize) -> Result<(), Halt<Infallible>> {
        self.hold(Move {
            number: alternative.0 | Move::REDUCTION,
            span: Span { start: next, end: 0 },
        })
    }
}

/// A [`Semantics`] that has had some moves already. When the parse makes them again, it ignores them.
struct Ahead<S: Semantics> {
    semantics: S,
    done: usize,
    /// What it said of the move after those, if that failed.
    halt: Option<Halt<S::Error>>,
}

impl<S: Semantics> Ahead<S> {
    /// Passes on those of `moves` that no repair can reach, and moves the rest to the front. Gives
    /// their number, unless it passed none or one failed.
    #[cold]
    fn pass_settled(&mut self, moves: &mut [Move; MOVES]) -> Option<usize> {
        let mut shifts = (0..MOVES).rev().filter(|&at| moves[at].number < Move::REDUCTION);
        let settled = shifts.nth(BEHIND)? + 1;
        self.pass(&moves[..settled]).then(|| {
            moves.copy_within(settled.., 0);
            MOVES - settled
        })
    }

    /// Passes on `moves`, and says whether none failed.
    #[inline(never)]
    fn pass(&mut self, moves: &[Move]) -> bool {
        for (position, &Move { number, span }) in moves.iter().enumerate() {
            let passed = match number.checked_sub(Move::REDUCTION) {
                Some(alternative) => self.semantics.reduce(AltId(alternative), span.start),
                None => self.semantics.shift(Lexeme { token: TokenId(number), span }),
            };
            if let Err(halt) = passed {
                (self.done, self.halt) = (self.done + position, Some(halt));
                return false;
            }
        }
        self.done += moves.len();
        true
    }

    /// What came of the next move, if it has been passed on already.
    #[inline(always)]
    fn repeat(&mut self) -> Option<Result<(), Halt<S::Error>>> {
        match self.done.checked_sub(1) {
            Some(left) => self.done = left,
            None => return self.halt.take().map(Err),
        }
        Some(Ok(()))
    }
}

impl<S: Semantics> Semantics for Ahead<S> {
    type Error = S::Error;
    const CLASSIFIES: bool = S::CLASSIFIES;

    fn shift(&mut self, lexeme: Lexeme) -> Result<(), Halt<S::Error>> {
        self.repeat().unwrap_or_else(|| self.semantics.shift(lexeme))
    }

    fn reduce(&mut self, alternative: AltId, next: usize) -> Result<(), Halt<S::Error>> {
        self.repeat().unwrap_or_else(|| self.semantics.reduce(alternative, next))
    }

    fn is(&mut self, lexeme: Lexeme) -> bool {
        self.semantics.is(lexeme)
    }

    fn insert(&mut self, lexeme: Lexeme) -> Result<(), Halt<S::Error>> {
        self.semantics.insert(lexeme)
    }

    fn skip(&mut self, lexeme: Lexeme) {
        self.semantics.skip(lexeme);
    }

    fn take_error(
        &mut self,
        symbol: Lexeme,
        count: usize,
        failure: &Failure<Infallible, impl TokenSet>,
    ) -> Result<(), Halt<S::Error>> {
        self.semantics.take_error(symbol, count, failure)
    }
}
