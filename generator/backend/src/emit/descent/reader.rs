//! Reading the next token, with what is expected in mind.

use crate::emit::tables::number;
use crate::grammar::{Grammar, TokenId};
use crate::index::{Idx, IndexVec};
use crate::lexer::{Lexer, State};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use std::cell::Cell;

/// The most expected tokens that are tried one by one.
const MAX_TRIED: usize = 3;
/// The most states that all copies of the lexer may have together.
const MAX_COPIED_STATES: usize = 400;

pub struct Reader {
    /// The byte that each token is, if nothing else starts with that byte.
    bytes: IndexVec<TokenId, Option<u8>>,
    states: usize,
    /// How many places need the whole lexer.
    places: Cell<usize>,
    /// Whether each of them has a copy, which then jumps straight to the parser's next move.
    copies: bool,
}

impl Reader {
    pub fn new(grammar: &Grammar, lexer: &Lexer) -> Self {
        let dfa = &lexer.minimal;
        let mut bytes = IndexVec::filled(None, grammar.tokens.len());
        for edge in &dfa.states[dfa.starts[0]].edges {
            let end = &dfa.states[edge.to];
            let is_alone = edge.low == edge.high
                && end.edges.is_empty()
                && dfa.starts.iter().all(|&it| dfa.states[it].next(edge.low) == Some(edge.to));
            if let Some(token) =
                end.token().filter(|&it| is_alone && !grammar[it].lexing.has_ending())
            {
                bytes[token] = Some(edge.low);
            }
        }
        // The others are left to the lexer's tables, or have no code of their own.
        let has_code = |state: &&State| state.edges.first().is_some_and(|edge| edge.low.is_ascii());
        let states = dfa.states.iter().filter(has_code).count();
        Self { bytes, states, places: Cell::new(0), copies: false }
    }

    /// Starts to copy the lexer, if the code that was written so far would stay small.
    pub fn start_copying(&mut self) -> bool {
        self.copies = self.places.get() * self.states <= MAX_COPIED_STATES;
        self.copies
    }

    /// Reads the next token. `expected` has the likely ones first, and is empty if any may come.
    pub fn read(&self, expected: &[TokenId]) -> TokenStream {
        let expected = expected.iter().filter(|&&token| token != TokenId::END);
        let tests = expected.clone().map(|&token| {
            let (byte, token) =
                (Literal::byte_character(self.bytes[token]?), number(token.index()));
            Some(quote! { !parser.read_if(#byte, #token) })
        });
        match tests.take(MAX_TRIED + 1).collect::<Option<Vec<_>>>() {
            Some(tests) if tests.is_empty() => quote! { parser.read(); },
            Some(tests) if tests.len() <= MAX_TRIED => {
                quote! { if #(#tests)&&* { parser.read(); } }
            }
            _ => {
                self.places.set(self.places.get() + 1);
                if self.copies { quote!(parser.read_here();) } else { quote!(parser.read();) }
            }
        }
    }
}
