//! The tokens that a lexer cannot settle without the parser.

use crate::{Integers, Stored, TokenId};

/// A grammar's soft keywords and contextual tokens. All is empty if it has none.
#[derive(Clone, Debug)]
pub struct Choices {
    /// By token: for a soft keyword, what it is otherwise; else 0.
    pub names: Integers,
    /// By token: of two that match the same text, the greater wins.
    pub ranks: Integers,
    /// The tokens that match only where the parser can take them.
    pub contextual: Stored<[Contextual]>,
}

/// A `contextual` token.
#[derive(Clone, Debug)]
pub struct Contextual {
    /// Its kind.
    pub token: TokenId,
    /// The state of the automaton that finds only this token.
    pub start: u32,
    /// The modes in which it matches.
    pub modes: Stored<[u8]>,
    /// Whether it is a literal.
    pub is_literal: bool,
}

impl Choices {
    /// What `token` is where it is no keyword, if it is a soft one.
    #[inline(always)]
    pub fn name(&self, token: TokenId) -> Option<TokenId> {
        self.names.get(token.0 as usize).filter(|&name| name != 0).map(TokenId)
    }

    /// How `token` ranks among those that match the same text.
    pub fn rank(&self, token: TokenId) -> u32 {
        self.ranks.get(token.0 as usize).unwrap_or(0)
    }

    /// Whether `token` is chosen where there is no parser to ask.
    pub fn is_usual(&self, token: TokenId) -> bool {
        self.name(token).is_none()
            && self.contextual.iter().all(|it| it.token != token || it.is_literal)
    }
}
