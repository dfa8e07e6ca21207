//! A name for each token that no other symbol has.

use super::{Grammar, Role, Token, TokenId};
use crate::index::IndexVec;
use std::collections::HashSet;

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
