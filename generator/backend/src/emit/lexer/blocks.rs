//! The automaton's states as code.
//!
//! A loop becomes a `loop`, and a block that several moves lead to follows a labelled block that
//! they leave (Ramsey, "Beyond Relooper", 2022). The position in the code is the state.

use super::bytes;
use super::exits::{Tokens, to_tables};
use super::flow::{Block, BlockId, Flow};
use crate::emit::tables::{label, number};
use crate::index::Idx;
use crate::lexer::ByteSet;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// Writes the flow of one mode.
pub struct Writer<'a> {
    pub tokens: &'a Tokens<'a>,
    pub flow: Flow,
}

impl Writer<'_> {
    /// The code of a block, and of those that it dominates.
    fn block(&self, id: BlockId) -> TokenStream {
        let (block, dominators) = (&self.flow.blocks[id], &self.flow.dominators);
        let (word, last) = self.word(id);
        if word.len() > 1 {
            let (length, word, rest) =
                (number(word.len()), Literal::byte_string(&word), self.block(last));
            return quote! {
                let Some(#word) = __rt::block(__input, __at) else { return Err(__start) };
                __at += #length;
                #rest
            };
        }
        let run = (block.run != ByteSet::default()).then(|| run(block));
        let exit = self.tokens.exit(block.state);
        let ends_in_tables = self.tokens.at(block.state).is_none();
        let arms = block.arms.iter().filter(|arm| arm.1.is_some() || !ends_in_tables).map(
            |&(bytes, target)| {
                let (pattern, code) = (bytes::pattern(bytes), self.jump(id, target));
                quote! { Some(#pattern) => #code, }
            },
        );
        let own = match arms.collect::<TokenStream>() {
            arms if arms.is_empty() => quote! { #run #exit },
            arms => quote! { #run match __input.get(__at) { #arms _ => #exit } },
        };
        let code = self.with_joins(id, own);
        if dominators.sources[id].iter().any(|&from| dominators.is_backward(from, id)) {
            let label = label("again", id.index());
            return quote! { #label: loop { #code } };
        }
        code
    }

    /// The bytes that must follow `id`, such as the rest of `true`, and the block after them.
    fn word(&self, mut id: BlockId) -> (Vec<u8>, BlockId) {
        let (mut word, sources) = (Vec::new(), &self.flow.dominators.sources);
        loop {
            let Block { state, run, arms } = &self.flow.blocks[id];
            let [(bytes, Some(next))] = arms[..] else { break };
            let [(low, high)] = bytes.ranges()[..] else { break };
            let is_step =
                low == high && *run == ByteSet::default() && self.tokens.at(*state).is_none();
            if !is_step || sources[id].len() != 1 || sources[next].len() != 1 {
                break;
            }
            word.push(low);
            id = next;
        }
        (word, id)
    }

    /// `code`, followed by the blocks in which the paths from `id` meet.
    pub fn with_joins(&self, id: BlockId, code: TokenStream) -> TokenStream {
        let dominators = &self.flow.dominators;
        let joins = dominators
            .order
            .iter()
            .filter(|&&it| dominators.parents[it] == Some(id) && self.is_join(it));
        joins.fold(code, |code, &join| {
            let (label, block) = (label("to", join.index()), self.block(join));
            quote! { #label: { #code } #block }
        })
    }

    fn is_join(&self, id: BlockId) -> bool {
        let dominators = &self.flow.dominators;
        let forward =
            dominators.sources[id].iter().filter(|&&from| !dominators.is_backward(from, id));
        forward.count() > 1 && !self.flow.blocks[id].is_leaf()
    }

    /// Takes a byte and goes to `target`.
    pub fn jump(&self, from: BlockId, target: Option<BlockId>) -> TokenStream {
        let Some(to) = target else { return to_tables() };
        let code = if self.flow.dominators.is_backward(from, to) {
            let label = label("again", to.index());
            quote! { continue #label }
        } else if self.is_join(to) {
            let label = label("to", to.index());
            quote! { break #label }
        } else {
            self.block(to)
        };
        quote! { { __at += 1; #code } }
    }
}

/// The code that skips the run of `block`.
///
/// A vector saves a mispredicted branch, but takes long to answer. The whole part of a number is
/// mostly short, so its first digits are taken one at a time.
fn run(block: &Block) -> TokenStream {
    let is_whole_part = block.run == ByteSet::range(b'0', b'9') && block.arms.len() > 1;
    bytes::run_after(if is_whole_part { 2 } else { 0 }, block.run)
}
