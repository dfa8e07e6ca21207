//! A parser's tables.

use crate::{Integers, LlTable, LrTable, Phrase, Role, Stored, TokenId, TokenInfo};

/// A plain alternative of the user's grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AltId(pub u32);

/// An LR state, or a position in an LL rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StateId(pub u32);

/// Everything about a grammar but its lexer, its actions and what only recovery needs.
#[derive(Clone, Debug)]
pub struct Tables {
    /// Each kind of token.
    pub tokens: Stored<[TokenInfo]>,
    /// The text of their names.
    pub names: Stored<str>,
    /// The first state for each `pub` rule.
    pub starts: Integers,
    /// The number of symbols in each alternative.
    pub lengths: Integers,
    /// The rule that each alternative belongs to.
    pub rules: Integers,
    /// The automaton.
    pub automaton: Automaton,
    /// The alternatives that have a `#[message]`, in order, each with that message.
    pub mistakes: Stored<[(AltId, Stored<str>)]>,
    /// What messages say in place of many tokens, the widest first.
    pub phrases: Stored<[Phrase]>,
    /// The tokens that have an `if`, in the order in which they are tried.
    pub hooks: Stored<[Hook]>,
}

/// The two families of parser. Both shift and reduce in the same order.
#[derive(Clone, Debug)]
pub enum Automaton {
    /// Bottom-up.
    Lr(LrTable),
    /// Top-down.
    Ll(LlTable),
}

/// `token REFINED = BASE if function;`
#[derive(Clone, Copy, Debug)]
pub struct Hook {
    /// What the lexer finds.
    pub base: TokenId,
    /// What that is if the function says so.
    pub refined: TokenId,
}

impl Tables {
    /// The first state for the `pub` rule at `position`.
    #[inline(always)]
    pub fn start(&self, position: usize) -> StateId {
        StateId(self.starts.at(position))
    }

    /// The number of symbols in `alternative`.
    #[inline(always)]
    pub fn length(&self, alternative: AltId) -> usize {
        self.lengths.at(alternative.0 as usize) as usize
    }

    /// What to say of `alternative`, if it is a known mistake.
    #[inline(always)]
    pub fn mistake(&self, AltId(alternative): AltId) -> Option<&str> {
        if self.mistakes.is_empty() {
            return None;
        }
        let position = self.mistakes.binary_search_by_key(&alternative, |(id, _)| id.0).ok()?;
        Some(&self.mistakes[position].1)
    }

    /// The name of `token` in the grammar.
    pub fn name(&self, token: TokenId) -> &str {
        self.tokens[token.0 as usize].name.of(&self.names)
    }

    /// The kinds that a hook can make of a token of the kind `base`.
    pub fn refinements(&self, base: TokenId) -> impl Iterator<Item = TokenId> + Clone {
        self.hooks.iter().filter(move |hook| hook.base == base).map(|hook| hook.refined)
    }

    /// The tokens that the parser can expect.
    #[inline]
    pub fn terminals(&self) -> impl Iterator<Item = TokenId> + Clone {
        let tokens = self.tokens.iter().zip(0..).filter(|(info, _)| info.role != Role::Hidden);
        tokens.map(|(_, token)| TokenId(token))
    }

    /// The kind that stands for a lexical error.
    #[inline(always)]
    pub fn invalid_token(&self) -> TokenId {
        TokenId(self.tokens.len() as u32)
    }
}
