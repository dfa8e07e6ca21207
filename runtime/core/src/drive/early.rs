//! Reductions that are passed on before the next token is known.
//!
//! A stream's `flush` must not wait for that token, and a token's `if` must see what every finished
//! alternative has done before the token's kind is known. Both get the reductions that come first
//! whichever token it is, of those that fit. The stack moves only once the token is known, so an error
//! still says exactly what was expected.

use super::careful::reduce;
use super::{Driver, Halt, Semantics};
use crate::stack::{Size, Step, TableRef, step};
use crate::text::Lexeme;
use tablature_format::{AltId, TokenId};

impl<T: TableRef, N: Size> Driver<'_, T, N> {
    /// Passes on the reductions that any token at `next` would start with, and `error` too. It stops
    /// before an empty alternative, whose span depends on where the token stands.
    pub(crate) fn flush<S: Semantics>(
        &mut self,
        error: Option<TokenId>,
        next: usize,
        semantics: &mut S,
    ) -> Result<(), Halt<S::Error>> {
        let tables = self.tables;
        let tokens = tables.get().terminals().chain(error);
        self.reduce_early(tokens, |it| tables.get().length(it) > 0, next, semantics)
    }

    /// The kind of `lexeme`, once the `if` of each token that it may be has been asked.
    #[inline]
    pub(crate) fn classify<S: Semantics>(
        &mut self,
        lexeme: Lexeme,
        semantics: &mut S,
    ) -> Result<TokenId, Halt<S::Error>> {
        let (tables, Lexeme { token: base, span }) = (self.tables, lexeme);
        let mut refined = tables.get().refinements(base);
        if refined.clone().next().is_some() {
            // A known mistake waits, since a wrong token after it comes first.
            let is_plain = |it| tables.get().mistake(it).is_none();
            self.reduce_early(refined.clone().chain([base]), is_plain, span.start, semantics)?;
        }
        Ok(refined.find(|&token| semantics.is(Lexeme { token, span })).unwrap_or(base))
    }

    /// Moves the stack by the reductions that [`classify`](Self::classify) has passed on for a token
    /// of the kind `base`, so that recovery can go on from there with any other.
    pub(crate) fn catch_up(&mut self, base: TokenId) {
        let tables = self.tables;
        let mut kinds = tables.get().refinements(base).chain([base]);
        let Some(token) = kinds.find(|&token| self.allows(token)) else { return };
        while self.early > 0 {
            match step(tables.get(), &mut self.states, token) {
                Ok(Step::Reduce(_)) => self.early -= 1,
                Ok(Step::Predict(_) | Step::Return) => {}
                Ok(Step::Done(_)) | Err(_) => break,
            }
        }
    }

    /// Passes on the reductions that all of `tokens` which fit start with, while they are `is_wanted`.
    #[inline(never)]
    fn reduce_early<S: Semantics>(
        &mut self,
        tokens: impl Iterator<Item = TokenId>,
        is_wanted: impl Fn(AltId) -> bool,
        next: usize,
        semantics: &mut S,
    ) -> Result<(), Halt<S::Error>> {
        let (mut first, mut shared) = (None, usize::MAX);
        for token in tokens {
            if shared > self.early && self.allows(token) && *first.get_or_insert(token) != token {
                let [one, other] =
                    [first.unwrap_or(token), token].map(|it| self.fork().reductions(it));
                shared =
                    one.zip(other).take(shared).take_while(|(one, other)| one == other).count();
            }
        }
        let Some(first) = first else { return Ok(()) };
        let Self { tables, states, outline, early } = self;
        let reductions = states.fork(tables.get()).reductions(first).take(shared).skip(*early);
        for alternative in reductions.take_while(|&it| is_wanted(it)) {
            *early += 1;
            reduce(tables.get(), outline, alternative, next, semantics)?;
        }
        Ok(())
    }
}
