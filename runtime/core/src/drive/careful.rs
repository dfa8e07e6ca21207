//! The driver that can stop between any two tokens, and says why.

use super::{Halt, Outline, Semantics};
use crate::error::{Cause, ErrorKind, Failure, TokenSet};
use crate::source::Source;
use crate::stack::{Fork, Room, Size, Stack, StateStack, TableRef, Tentative, Verdict};
use crate::text::Lexeme;
use tablature_format::{AltId, StateId, Tables, TokenId};

/// A parse in progress, between two tokens. A wrong token leaves its stack as it was.
///
/// `T` gives the tables. `N` is the room in its [`Outline`], without which a known mistake has no span.
pub struct Driver<'m, T, N: Size = Room<0>> {
    /// The grammar.
    pub tables: T,
    /// The automaton's stack.
    pub states: StateStack<'m>,
    pub(crate) outline: Outline<N>,
    /// How many of the next token's reductions have been passed on [early](super::early).
    pub(super) early: usize,
}

/// Why a [`Driver`] has stopped.
#[derive(Debug)]
pub enum Stop<E> {
    /// The input is a sentence.
    Accepted,
    /// The source needs more input.
    MoreInput,
    /// The caller asked to stop before this token, which has been read and not taken.
    Paused(Lexeme),
    /// It cannot take this token.
    Halted(Halt<E>, Lexeme),
}

impl<'m, T: TableRef, N: Size> Driver<'m, T, N> {
    /// The start of a parse of the `pub` rule at position `start`.
    #[inline(always)]
    pub fn new(tables: T, start: usize, stack: Stack<'m, StateId>) -> Self {
        let states = StateStack::new(tables.get().start(start), stack);
        Self { tables, states, outline: Outline::new(), early: 0 }
    }

    /// Takes tokens from `source` until it has to stop.
    #[inline(always)]
    pub fn run<S: Semantics>(
        &mut self,
        source: &mut impl Source,
        semantics: &mut S,
    ) -> Stop<S::Error> {
        self.run_until(source, semantics, |_, _| false)
    }

    /// Takes tokens from `source` until it has to stop, or `pauses` says so of the one just read.
    #[inline(always)]
    pub fn run_until<Tokens: Source, S: Semantics>(
        &mut self,
        source: &mut Tokens,
        semantics: &mut S,
        mut pauses: impl FnMut(Lexeme, &Tokens) -> bool,
    ) -> Stop<S::Error> {
        loop {
            let mut next = source.read(|| Some(self.fork()));
            if Tokens::CAN_WAIT && next.token == TokenId::PENDING {
                return Stop::MoreInput;
            }
            if pauses(next, source) {
                return Stop::Paused(next);
            }
            if S::CLASSIFIES {
                match self.classify(next, semantics) {
                    Ok(token) => next.token = token,
                    Err(halt) => return Stop::Halted(halt, next),
                }
            }
            match self.take(next, semantics) {
                Ok(false) => {}
                Ok(true) => return Stop::Accepted,
                Err(halt) => return Stop::Halted(halt, next),
            }
        }
    }

    /// Takes `lexeme`, and says whether that ended the parse.
    ///
    /// `semantics` may hear of some reductions before a wrong token. If it halts at one, the wrong
    /// token still comes first, as algorithms differ in which they make.
    #[inline(always)]
    pub fn take<S: Semantics>(
        &mut self,
        lexeme: Lexeme,
        semantics: &mut S,
    ) -> Result<bool, Halt<S::Error>> {
        let Self { tables, states, outline, early } = self;
        let mut moves = Tentative::new(states, *tables, lexeme.token);
        let verdict = tables.advance(
            &mut moves,
            lexeme.token,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |alternative| {
                if *early > 0 {
                    *early -= 1;
                    return Ok(());
                }
                reduce(tables.get(), outline, alternative, lexeme.span.start, semantics)
            },
        );
        match verdict {
            Ok(Verdict::Shifted) => moves.commit(),
            Ok(Verdict::Accepted) => return Ok(true),
            Err(halt) if moves.confirm() => return Err(halt),
            Ok(Verdict::Rejected) | Err(_) => return Err(Halt::WrongToken),
        }
        outline.shift(lexeme);
        semantics.shift(lexeme).map(|()| false)
    }

    /// A fork of its stack, for looking ahead.
    #[inline(always)]
    pub fn fork(&self) -> Fork<'_> {
        self.states.fork(self.tables.get())
    }

    /// Whether `token` can come next.
    #[inline(always)]
    pub fn allows(&mut self, token: TokenId) -> bool {
        self.states.allows(self.tables, token)
    }

    /// Exactly the tokens that can come next.
    pub fn expected<Set: TokenSet>(&mut self) -> Set {
        let tables = self.tables;
        Set::of(tables.get().tokens.len(), tables.get().terminals().filter(|&it| self.allows(it)))
    }

    /// What to report of `halt` before `next`, which `source` has just given.
    #[inline]
    pub fn failure<E, Set: TokenSet>(
        &mut self,
        halt: Halt<E>,
        next: Lexeme,
        source: &impl Source,
    ) -> Failure<E, Set> {
        let tables = self.tables;
        let (cause, span) = match (halt, self.outline.mistake()) {
            (Halt::WrongToken, _) => {
                return wrong_token(tables.get(), next, source, |token| self.allows(token));
            }
            (Halt::Action(error, span), _) => (Cause::Other(ErrorKind::Action(error)), span),
            (Halt::Mistake, Some((mistake, span))) => (Cause::Mistake(mistake), span),
            (Halt::Mistake | Halt::TooDeep, _) => (Cause::Other(ErrorKind::TooDeep), next.span),
        };
        Failure::new(tables.get(), cause, span)
    }

    /// Parses all of `source`, which never waits.
    #[inline(always)]
    pub fn parse<S: Semantics, Set: TokenSet>(
        &mut self,
        source: &mut impl Source,
        semantics: &mut S,
    ) -> Result<(), Failure<S::Error, Set>> {
        match self.run(source, semantics) {
            Stop::Accepted => Ok(()),
            Stop::Halted(halt, next) => Err(self.failure(halt, next, source)),
            Stop::MoreInput | Stop::Paused(_) => unreachable!("the source has all its input"),
        }
    }
}

/// Passes a reduction on, unless it is a known mistake that `semantics` does not admit.
#[inline(always)]
pub(super) fn reduce<S: Semantics, N: Size>(
    tables: &Tables,
    outline: &mut Outline<N>,
    alternative: AltId,
    next: usize,
    semantics: &mut S,
) -> Result<(), Halt<S::Error>> {
    if N::LENGTH > 0 {
        let length = tables.length(alternative);
        if tables.mistake(alternative).is_some() {
            let span = outline.span(length);
            if !semantics.admits(alternative, span, outline.top(length)) {
                outline.halt_at(alternative, span);
                return Err(Halt::Mistake);
            }
        }
        outline.reduce(length, next);
    }
    semantics.reduce(alternative, next)
}

/// The failure for `wrong`, which `source` has just given to a parse that `allows` other kinds.
#[inline]
pub(crate) fn wrong_token<E, Set: TokenSet>(
    tables: &Tables,
    wrong: Lexeme,
    source: &impl Source,
    mut allows: impl FnMut(TokenId) -> bool,
) -> Failure<E, Set> {
    let is_lexical = wrong.token == tables.invalid_token();
    let cause =
        if is_lexical { Cause::Lexical(source.fault()) } else { Cause::WrongToken(wrong.token) };
    let expected = tables.terminals().filter(|&it| allows(it) || source.also_expects(wrong, it));
    Failure { cause, span: wrong.span, expected: Set::of(tables.tokens.len(), expected) }
}
