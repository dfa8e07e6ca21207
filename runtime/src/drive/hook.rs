//! Tokens whose kind depends on `state`.
//!
//! The hook must see what every finished alternative has done, but whether one is finished can
//! depend on the next token's kind. So the *pending* reductions are those that come first whichever
//! kind it is, of those that fit. Their actions run ahead of the stack, which moves only once the
//! kind is known to fit: so an error still knows exactly what was expected.

use super::{Engine, Fork, Halt, Semantics};
use crate::lex::Lexeme;
use crate::stack::TooDeep;
use crate::tables::{AltId, States, Step, Tables, TokenId};

/// `token REFINED = BASE if …;`
#[derive(Clone, Copy, Debug)]
pub struct Hook {
    /// What the lexer finds.
    pub base: TokenId,
    /// What that is if the function says so.
    pub refined: TokenId,
}

/// A grammar whose tokens do not depend on its actions.
#[diagnostic::on_unimplemented(
    message = "this grammar has a token with an `if`, whose kind depends on what actions have done",
    label = "this reads tokens without running the actions before them",
    note = "`parse` and `parse_tokens` run them"
)]
pub trait Hookless {}

impl Engine<'_> {
    /// Like [`feed`](Self::feed), but hooks can change the kind of `lexeme` first.
    #[inline]
    pub(super) fn refine_and_feed<S: Semantics>(
        &mut self,
        lexeme: &mut Lexeme,
        semantics: &mut S,
    ) -> Result<bool, Halt<S::Error>> {
        let Lexeme { token: base, span } = *lexeme;
        let mut refined = S::HOOKS.iter().filter(|it| it.base == base).map(|it| it.refined);
        if refined.clone().next().is_none() {
            return self.feed(*lexeme, semantics);
        }
        let (fitting, pending) = self.pending(base, refined.clone())?;
        let (tables, mut done) = (self.tables, 0);
        let mut probe = self.states.probe();
        // `feed` halts at a known mistake.
        while done < pending {
            let next = next_reduction(tables, &mut probe, fitting);
            let Some(alternative) = next.filter(|&it| tables.mistake(it).is_none()) else { break };
            semantics.reduce(alternative, span.start)?;
            done += 1;
        }
        drop(probe);
        lexeme.token = refined.find(|&token| semantics.is(Lexeme { token, span })).unwrap_or(base);
        self.feed(*lexeme, &mut Ahead { done, semantics })
    }

    /// A kind that fits, and at most how many of its reductions all others that fit make too.
    fn pending(
        &mut self,
        base: TokenId,
        refined: impl Iterator<Item = TokenId>,
    ) -> Result<(TokenId, usize), TooDeep> {
        let (mut first, mut shared) = (None, usize::MAX);
        for token in refined.chain([base]) {
            if self.allows(token)? {
                let first = *first.get_or_insert(token);
                if first != token {
                    shared = shared.min(self.shared_reductions([first, token]));
                }
            }
        }
        Ok(first.map_or((base, 0), |first| (first, shared)))
    }

    fn shared_reductions(&self, tokens: [TokenId; 2]) -> usize {
        let [one, other] = tokens.map(|token| {
            let mut fork = Fork::of(&self.states);
            core::iter::from_fn(move || next_reduction(self.tables, &mut fork, token))
        });
        one.zip(other).take_while(|(one, other)| one == other).count()
    }
}

/// Moves up to the next reduction before `token`, if there is one.
fn next_reduction(tables: &Tables, states: &mut impl States, token: TokenId) -> Option<AltId> {
    loop {
        match tables.step(states, token).ok()? {
            Step::Reduce(alternative) => return Some(alternative),
            Step::Predict(_) | Step::Return => {}
            Step::Shift | Step::Accept | Step::Reject => return None,
        }
    }
}

/// A [`Semantics`] that has had the next few reductions already.
struct Ahead<'a, S> {
    done: usize,
    semantics: &'a mut S,
}

impl<S: Semantics> Semantics for Ahead<'_, S> {
    type Error = S::Error;

    #[inline]
    fn shift(&mut self, lexeme: Lexeme) -> Result<(), Halt<S::Error>> {
        self.semantics.shift(lexeme)
    }

    #[inline]
    fn reduce(&mut self, alternative: AltId, next: usize) -> Result<(), Halt<S::Error>> {
        if self.done == 0 {
            return self.semantics.reduce(alternative, next);
        }
        self.done -= 1;
        Ok(())
    }
}
