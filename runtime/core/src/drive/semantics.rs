//! What a driver tells of a parse.

use crate::error::{Failure, TokenSet};
use crate::stack::TooDeep;
use crate::text::{Lexeme, Span};
use core::convert::Infallible;
use tablature_format::AltId;

/// Why a parse cannot go on.
#[derive(Debug)]
pub enum Halt<E, L = usize> {
    /// The next token cannot come here.
    WrongToken,
    /// An alternative that has a `#[message]` ends before the next token.
    Mistake,
    /// A stack is full.
    TooDeep,
    /// The action of the alternative with this span failed.
    Action(E, Span<L>),
}

impl Halt<Infallible> {
    /// This halt, for a parse whose actions can fail.
    #[inline(always)]
    pub(crate) fn widen<E>(self) -> Halt<E> {
        match self {
            Self::WrongToken => Halt::WrongToken,
            Self::Mistake => Halt::Mistake,
            Self::TooDeep => Halt::TooDeep,
        }
    }
}

impl<E, L: Default> Halt<E, L> {
    /// The failure of an action whose `error` has its own place.
    #[inline(always)]
    pub fn unplaced(error: E) -> Self {
        Self::Action(error, Span::default())
    }
}

impl<E, L> From<TooDeep> for Halt<E, L> {
    #[inline(always)]
    fn from(_: TooDeep) -> Self {
        Self::TooDeep
    }
}

/// What gives a parse its meaning. Every algorithm makes the same calls in the same order.
pub trait Semantics {
    /// What a failed reduction gives.
    type Error;

    /// Whether the kind of some token depends on it. Only a [`Driver`](super::Driver) heeds that.
    const CLASSIFIES: bool = false;

    /// A token of the input was taken.
    fn shift(&mut self, lexeme: Lexeme) -> Result<(), Halt<Self::Error>>;

    /// An alternative is complete. The next token starts at `next`.
    fn reduce(&mut self, alternative: AltId, next: usize) -> Result<(), Halt<Self::Error>>;

    /// Whether `lexeme`, whose kind is one that has an `if`, is of that kind.
    fn is(&mut self, _lexeme: Lexeme) -> bool {
        false
    }

    /// Whether to go on past a known mistake, which is about to be reduced from `symbols` at `span`.
    #[inline(always)]
    fn admits(
        &mut self,
        _mistake: AltId,
        _span: Span,
        _symbols: impl Iterator<Item = Lexeme>,
    ) -> bool {
        false
    }

    /// Recovery took a token that the input lacks. Its span is like that of an empty rule.
    fn insert(&mut self, lexeme: Lexeme) -> Result<(), Halt<Self::Error>> {
        self.shift(lexeme)
    }

    /// Recovery passed over a token of the input, or a lexical error.
    fn skip(&mut self, _lexeme: Lexeme) {}

    /// Recovery took the `error` symbol, for `failure`. Its span is that of the `count` tokens that
    /// it stands for.
    fn take_error(
        &mut self,
        symbol: Lexeme,
        _count: usize,
        _failure: &Failure<Infallible, impl TokenSet>,
    ) -> Result<(), Halt<Self::Error>> {
        self.shift(symbol)
    }
}

/// No meaning: the input is only checked.
impl Semantics for () {
    type Error = Infallible;

    #[inline(always)]
    fn shift(&mut self, _: Lexeme) -> Result<(), Halt<Infallible>> {
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, _: AltId, _: usize) -> Result<(), Halt<Infallible>> {
        Ok(())
    }
}

/// The actions that classify tokens, and a meaning that cannot fail, side by side.
pub(crate) struct Both<A, B>(pub A, pub B);

impl<A: Semantics, B: Semantics<Error = Infallible>> Semantics for Both<A, B> {
    type Error = A::Error;
    const CLASSIFIES: bool = A::CLASSIFIES;

    #[inline(always)]
    fn shift(&mut self, lexeme: Lexeme) -> Result<(), Halt<A::Error>> {
        self.0.shift(lexeme)?;
        self.1.shift(lexeme).map_err(Halt::widen)
    }

    #[inline(always)]
    fn reduce(&mut self, alternative: AltId, next: usize) -> Result<(), Halt<A::Error>> {
        self.0.reduce(alternative, next)?;
        self.1.reduce(alternative, next).map_err(Halt::widen)
    }

    fn is(&mut self, lexeme: Lexeme) -> bool {
        self.0.is(lexeme)
    }

    fn insert(&mut self, lexeme: Lexeme) -> Result<(), Halt<A::Error>> {
        self.0.insert(lexeme)?;
        self.1.insert(lexeme).map_err(Halt::widen)
    }

    fn skip(&mut self, lexeme: Lexeme) {
        self.0.skip(lexeme);
        self.1.skip(lexeme);
    }

    fn take_error(
        &mut self,
        symbol: Lexeme,
        count: usize,
        failure: &Failure<Infallible, impl TokenSet>,
    ) -> Result<(), Halt<A::Error>> {
        self.0.take_error(symbol, count, failure)?;
        self.1.take_error(symbol, count, failure).map_err(Halt::widen)
    }
}
