//! Where the direct code ends a token, and where it gives up.

use super::keywords;
use crate::emit::tables::number;
use crate::grammar::{Grammar, Role, TokenId};
use crate::index::{Idx, IndexSet};
use crate::lexer::{ByteSet, Dfa, Lexer, StateId, leading_to};
use proc_macro2::TokenStream;
use quote::quote;

/// What happens where a token ends.
pub struct Tokens<'a> {
    pub grammar: &'a Grammar,
    pub lexer: &'a Lexer,
    pub dfa: &'a Dfa,
    pub keywords: Vec<keywords::Table>,
}

impl Tokens<'_> {
    /// The token that ends at `state`, if the direct code can finish it.
    pub fn at(&self, state: StateId) -> Option<TokenId> {
        self.dfa.states[state].token().filter(|&id| {
            let (token, changes_mode) =
                (&self.grammar[id], self.lexer.context.changes[id].is_some());
            !(token.lexing.has_ending() || token.role == Role::Skipped && changes_mode)
        })
    }

    /// The states that lead to such a token.
    pub fn useful(&self) -> IndexSet<StateId> {
        let ends = self.dfa.states.ids().filter(|&state| self.at(state).is_some());
        leading_to(ends.collect(), &self.dfa.reversed())
    }

    /// The code for a match that goes no further than `state`.
    pub fn exit(&self, state: StateId) -> TokenStream {
        let Some(id) = self.at(state) else { return to_tables() };
        let (token, kind) = (&self.grammar[id], number(id.index()));
        let exit =
            match self.keywords.iter().find(|table| table.host == id).map(keywords::Table::name) {
                Some(table) => quote! { break 'token #table.find(__input, __start, __at) },
                None if token.role == Role::Skipped => {
                    quote! { if __keep_skipped { break 'token #kind } else { continue 'scan } }
                }
                None => quote! { break 'token #kind },
            };
        match token.lexing.max_length.map(|limit| number(limit as usize)) {
            Some(limit) => {
                quote! { if __at - __start > #limit { return Err(__start) } else { #exit } }
            }
            None => exit,
        }
    }

    /// The token that ends at `state`, if it goes to the parser with no more ado.
    pub fn plain_at(&self, state: StateId) -> Option<TokenId> {
        self.at(state).filter(|&id| {
            let (token, has_keywords) =
                (&self.grammar[id], self.keywords.iter().any(|it| it.host == id));
            token.role == Role::Terminal && token.lexing.max_length.is_none() && !has_keywords
        })
    }

    /// The first bytes of the tokens that match only at the start of the input.
    pub fn at_start(&self, mode: usize) -> ByteSet {
        let context = &self.lexer.context;
        let Some(&first) =
            self.dfa.starts.get(context.modes.len()).filter(|_| mode == context.first_mode)
        else {
            return ByteSet::default();
        };
        let (first, usual) = (&self.dfa.states[first], &self.dfa.states[self.dfa.starts[mode]]);
        let differing = (0..=u8::MAX).filter(|&byte| first.next(byte) != usual.next(byte));
        differing.fold(ByteSet::default(), |bytes, byte| bytes.with(ByteSet::range(byte, byte)))
    }
}

/// The code that leaves the token to the tables.
pub fn to_tables() -> TokenStream {
    quote! { return Err(__start) }
}
