//! The method `scan`, and the choice that each token's first byte makes.

use super::blocks::Writer;
use super::exits::{Tokens, to_tables};
use super::flow::{BlockId, Source};
use super::{bytes, keywords};
use crate::emit::tables::{Statics, number};
use crate::grammar::{Grammar, Role};
use crate::lexer::{ByteSet, Lexer};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The most states with moves that become code, in all modes together.
const BUDGET: usize = 240;

/// The method `scan`. The tables that it needs are added to `statics`.
pub fn emit(grammar: &Grammar, lexer: &Lexer, statics: &mut Statics) -> TokenStream {
    let (keywords, without_keywords) = keywords::extract(grammar, lexer);
    keywords.iter().for_each(|table| table.emit(statics));
    let (dfa, modes) = (without_keywords.as_ref().unwrap_or(&lexer.minimal), lexer.real_modes());
    let tokens = Tokens { grammar, lexer, dfa, keywords };
    let is_text = !grammar.lexicon.reads_bytes;
    let source = Source { dfa, useful: tokens.useful(), is_text, budget: BUDGET / modes };
    let mut bodies: Vec<_> = (0..modes)
        .map(|mode| {
            Writer { tokens: &tokens, flow: source.flow(dfa.starts[mode]) }.mode(mode, statics)
        })
        .collect();
    let last = bodies.pop();
    let numbers = (0..bodies.len()).map(number);
    let body = if bodies.is_empty() {
        quote!(#last)
    } else {
        quote! { match __mode { #(#numbers => #bodies,)* _ => #last } }
    };
    quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn scan(self, __input: &[u8], mut __at: usize, __mode: u8, __keep_skipped: bool) -> ::core::result::Result<__rt::Lexeme, usize> {
            #body
        }
    }
}

impl Writer<'_> {
    fn mode(&self, mode: usize, statics: &mut Statics) -> TokenStream {
        let at_start = self.tokens.at_start(mode);
        let (mut singles, mut arms) = (vec![0; 256], TokenStream::new());
        for &(bytes, target) in &self.flow.blocks[BlockId(0)].arms {
            let Some(block) = target.map(|target| &self.flow.blocks[target]) else { continue };
            // The first token starts at 0, or after a byte-order mark.
            let guard = bytes.meets(at_start).then(|| quote! { if __start > 3 });
            if let Some(token) =
                self.tokens.plain_at(block.state).filter(|_| block.is_leaf() && guard.is_none())
            {
                for (low, high) in bytes.ranges() {
                    singles[low as usize..=high as usize].fill(token.0);
                }
            } else {
                let (pattern, code) = (bytes::listed(bytes), self.jump(BlockId(0), target));
                arms.extend(quote! { #pattern #guard => #code, });
            }
        }
        let (single, otherwise) = (single(mode, &singles, statics), to_tables());
        let dispatch = quote! {
            #single
            match __byte { #arms _ => #otherwise }
        };
        let next_byte = next_byte();
        let (space, body) = (self.space(at_start), self.with_joins(BlockId(0), dispatch));
        quote! {
            'scan: loop {
                let mut __byte = #next_byte;
                #space
                let __start = __at;
                let __token = 'token: { #body };
                return Ok(__rt::Lexeme::new(__rt::TokenId(__token), __start, __at));
            }
        }
    }

    /// Skips whitespace before the jump on the first byte, which is the branch that costs most.
    fn space(&self, at_start: ByteSet) -> Option<TokenStream> {
        let beyond_ascii = ByteSet::range(0x80, 0xFF);
        let arms = &self.flow.blocks[BlockId(0)].arms;
        let &(bytes, target) = arms.iter().find(|arm| arm.0.meets(ByteSet::range(b' ', b' ')))?;
        let block = &self.flow.blocks[target?];
        let token = &self.tokens.grammar[self.tokens.at(block.state)?];
        let is_run =
            block.run == bytes && block.arms.iter().all(|&arm| arm == (beyond_ascii, None));
        let is_plain = token.role == Role::Skipped && token.lexing.max_length.is_none();
        if !(is_plain && (is_run || block.is_leaf())) || bytes.meets(at_start) {
            return None;
        }
        let (pattern, run) = (bytes::listed(bytes), bytes::run_after(1, bytes));
        let (keep_start, unicode) = (!block.arms.is_empty())
            .then(|| {
                let check = quote! { if __byte >= 0x80 { return Err(__start); } };
                (quote! { let __start = __at; }, check)
            })
            .unzip();
        let next_byte = next_byte();
        Some(quote! {
            if !__keep_skipped {
                if let #pattern = __byte {
                    #keep_start
                    __at += 1;
                    #run
                    __byte = #next_byte;
                    #unicode
                }
            }
        })
    }
}

/// The byte at `__at`. At the end of the input, `scan` returns.
fn next_byte() -> TokenStream {
    quote! {
        match __input.get(__at) {
            Some(&__byte) => __byte,
            None => return Ok(__rt::Lexeme::empty(__rt::TokenId::END, __at)),
        }
    }
}

/// The code that looks up the tokens of one byte, so that telling them apart takes no branch.
fn single(mode: usize, tokens: &[u32], statics: &mut Statics) -> Option<TokenStream> {
    tokens.iter().any(|&token| token != 0).then(|| {
        statics.integers(&format!("ONE_BYTE_TOKENS_{mode}"), &tokens.to_vec().into());
        let table = format_ident!("__ONE_BYTE_TOKENS_{mode}");
        quote! {
            if let __token @ 1.. = #table[__byte as usize] {
                __at += 1;
                break 'token __token as u32;
            }
        }
    })
}
