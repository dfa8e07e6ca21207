//! What the generator works out for recovery. Only a recovering parse links it.

use crate::{Integers, Stored, TokenId};

/// What recovery knows of a grammar beyond its tables.
#[derive(Clone, Debug)]
pub struct Hints {
    /// A text that each token matches, one after another.
    pub texts: Stored<[u8]>,
    /// Where each token's text starts, and where the last ends.
    pub bounds: Integers,
    /// For each token, how unlikely it is to be missing, from 0 to 15, and the flags below.
    pub traits: Integers,
    /// The tokens that can be inserted, likeliest first. A position here is a token's *rank*.
    pub ranking: Integers,
    /// How many of those to try. Each of the others can stand only where one of these can.
    pub distinct: usize,
    /// Whether the grammar declares `sync` tokens.
    pub has_sync: bool,
    /// The `error` symbol, if the grammar has it.
    pub error: Option<TokenId>,
    /// For each alternative, 1 if its actions use `state`. It is empty unless a token has an `if`.
    pub uses_state: Integers,
    /// The shortest ways to finish a sentence.
    pub escapes: Escapes,
}

/// How the shortest way out of each state starts. A first token is its rank plus 1, or 0 for none.
#[derive(Clone, Debug)]
pub enum Escapes {
    /// For each position, the first token of the rest of its rule.
    Ll(Integers),
    /// The ways to finish the alternatives that each state is in.
    Lr {
        /// The number of exits before each row's, and then of all.
        starts: Integers,
        /// Four numbers each: the tokens that it takes, the first of them, the states that it
        /// pops, and the rule that it reduces plus 1, or 0 if it accepts.
        exits: Integers,
    },
}

impl Hints {
    /// It has only one text.
    pub const LITERAL: u32 = 1 << 4;
    /// It is a literal of letters.
    pub const KEYWORD: u32 = 1 << 5;
    /// It is a pattern, or another token would do as well: to insert it is a guess.
    pub const GUESS: u32 = 1 << 6;
    /// It is declared in `sync`.
    pub const SYNC: u32 = 1 << 7;
    /// It is a keyword that starts an alternative.
    pub const OPENS: u32 = 1 << 8;
    /// It is a closing bracket, or a keyword such as `end`.
    pub const CLOSES: u32 = 1 << 9;
    /// It stands between the items of a list, and ends nothing.
    pub const SEPARATES: u32 = 1 << 10;

    /// The text that an action gets for an inserted `token`.
    pub fn text(&self, token: TokenId) -> &[u8] {
        let bound = |offset| self.bounds.get(token.0 as usize + offset);
        bound(0).zip(bound(1)).map_or(&[], |(start, end)| &self.texts[start as usize..end as usize])
    }

    /// Whether `text` came from [`Self::text`], and not from the input.
    pub fn is_inserted(&self, text: &[u8]) -> bool {
        self.texts.as_ptr_range().contains(&text.as_ptr())
    }

    /// Whether `token` has `flag`.
    #[inline]
    pub fn is(&self, token: TokenId, flag: u32) -> bool {
        self.traits.get(token.0 as usize).is_some_and(|traits| traits & flag != 0)
    }

    /// Whether `token` only closes or separates things, which is what people most often leave out.
    pub fn is_punctuation(&self, token: TokenId) -> bool {
        self.is(token, Self::CLOSES) || matches!(self.text(token).trim_ascii(), b"," | b";" | b"")
    }

    /// How unlikely `token` is to be missing, from 0 to 15.
    #[inline]
    pub fn weight(&self, token: TokenId) -> u32 {
        self.traits.at(token.0 as usize) & 15
    }

    /// The tokens that can be inserted, likeliest first.
    pub fn ranked(&self) -> impl Iterator<Item = TokenId> {
        self.ranking.iter().map(TokenId)
    }
}
