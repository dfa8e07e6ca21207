//! Kinds of token, and what messages call them.

use crate::{Stored, Substring};

/// A kind of token. The one after a grammar's last stands for a lexical error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TokenId(pub u32);

impl TokenId {
    /// The end of the input.
    pub const END: Self = Self(0);
    /// A token that is not known yet, because the input that decides it has not come.
    pub const PENDING: Self = Self(u32::MAX);
    /// A byte-order mark that is skipped. Only a reader of trivia gives it.
    pub const BYTE_ORDER_MARK: Self = Self(u32::MAX - 1);
}

/// What a parser makes of a kind of token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// It is the end of input.
    End,
    /// The parser can expect it.
    Terminal,
    /// The parser never expects it: it is skipped, or it is `error`.
    Hidden,
}

/// The names of a kind of token, as parts of [`Tables::names`](crate::Tables::names).
#[derive(Clone, Copy, Debug)]
pub struct TokenInfo {
    /// What a parser makes of it.
    pub role: Role,
    /// Its name in the grammar.
    pub name: Substring,
    /// Its name in messages.
    pub display: Substring,
    /// The only text that it matches, case aside. It is empty unless the token is a literal.
    pub literal: Substring,
}

/// What a message says in place of several expected tokens, such as "an expression".
#[derive(Clone, Debug)]
pub struct Phrase {
    /// What to say.
    pub text: Stored<str>,
    /// The tokens that it stands for, if all of them are expected.
    pub tokens: Stored<[u32]>,
    /// Others that a reader would call the same. It is not said if one of them is found.
    pub alike: Stored<[u32]>,
}

impl Phrase {
    /// A phrase whose parts are part of the program.
    pub const fn new(text: &'static str, tokens: &'static [u32], alike: &'static [u32]) -> Self {
        use Stored::Static;
        Self { text: Static(text), tokens: Static(tokens), alike: Static(alike) }
    }
}
