//! Finding out from rustc whether each `#[cfg]` holds.
//!
//! A macro cannot ask. So it expands to two calls of itself, one under the condition and one under
//! its opposite, each with its answer in front: `@[true false] …`. rustc keeps one of them.

use crate::syntax::Document;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

/// Whether each distinct condition holds, in the order that they are met.
pub struct Answers(Vec<bool>);

impl Answers {
    /// The answers in front of `input`, and the rest of it.
    pub fn split_off(input: TokenStream) -> (Self, TokenStream) {
        let mut trees = input.clone().into_iter();
        match (trees.next(), trees.next()) {
            (Some(TokenTree::Punct(mark)), Some(TokenTree::Group(list)))
                if mark.as_char() == '@' =>
            {
                let answers = list.stream().into_iter().map(|it| it.to_string() == "true");
                (Self(answers.collect()), trees.collect())
            }
            _ => (Self(Vec::new()), input),
        }
    }

    /// Configures `document`, which was read from `input`. If an answer is missing, gives the code
    /// that gets it.
    pub fn configure(&self, document: &mut Document, input: &TokenStream) -> Option<TokenStream> {
        let (mut met, mut open) = (Vec::new(), None);
        document.configure(&mut |cfg| {
            let text = cfg.code.tokens.to_string();
            let position = met.iter().position(|known| *known == text).unwrap_or_else(|| {
                met.push(text);
                met.len() - 1
            });
            self.0.get(position).copied().unwrap_or_else(|| {
                open.get_or_insert_with(|| cfg.code.tokens.clone());
                true
            })
        });
        let (condition, known) = (open?, &self.0);
        Some(quote! {
            #[cfg(#condition)]
            tablature::__private::grammar! { @[#(#known)* true] #input }
            #[cfg(not(#condition))]
            tablature::__private::grammar! { @[#(#known)* false] #input }
        })
    }
}
