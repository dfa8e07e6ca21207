//! What tokens are called, in a grammar and in output.

use super::{Grammar, Role, Token, TokenId};
use crate::index::IndexVec;
use crate::syntax::{Matcher, TermKind};
use std::collections::HashSet;

impl Token {
    /// How a rule or a precedence line mentions it.
    pub fn term(&self) -> TermKind {
        match &self.lexing.matcher {
            Matcher::Literal(text) if !self.named => TermKind::Literal(text.clone()),
            Matcher::Pattern(text) if !self.named => TermKind::Pattern(text.clone()),
            _ => TermKind::Name(self.name.clone()),
        }
    }
}

impl Grammar {
    /// Each token's name for programs. A literal has its bare text, but is put in single quotes
    /// where it would pass for a rule, a named token, the end of input or `ε`.
    pub fn distinct_token_names(&self) -> IndexVec<TokenId, String> {
        let is_declared =
            |token: &Token| token.named || matches!(token.role, Role::End | Role::Error);
        let rules = self.rules.iter().filter(|rule| rule.is_declared()).map(|rule| &rule.name);
        let tokens = self.tokens.iter().filter(|token| is_declared(token)).map(|token| &token.name);
        let mut taken: HashSet<String> = rules.chain(tokens).cloned().collect();
        taken.insert("ε".to_owned());
        // Those that can keep their names come first, so that no new name displaces one.
        let keeps: Vec<bool> =
            self.tokens.iter().map(|it| is_declared(it) || taken.insert(it.name.clone())).collect();
        let name = |(token, keeps): (&Token, bool)| {
            let mut name = token.name.clone();
            while !keeps && !taken.insert(name.clone()) {
                name = format!("'{name}'");
            }
            name
        };
        self.tokens.iter().zip(keeps).map(name).collect()
    }
}
