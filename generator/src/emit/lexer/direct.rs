//! The automaton as code.
//!
//! A loop becomes a `loop`, and a block that several moves lead to follows a labelled block that
//! they leave (Ramsey, "Beyond Relooper", 2022). The position in the code is the state.

use super::flow::{BlockId, Flow, Source};
use super::{bytes, keywords};
use crate::emit::tables::{Statics, number};
use crate::grammar::{Grammar, Role, TokenId};
use crate::index::{Idx, IndexSet};
use crate::lexer::{ByteSet, Dfa, Lexer, StateId};
use crate::tables::Integers;
use proc_macro2::{Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

/// The most states with moves that become code, in all modes together.
const BUDGET: usize = 240;

/// The method `scan`. The tables that it needs are added to `statics`.
pub fn emit(grammar: &Grammar, lexer: &Lexer, statics: &mut Statics) -> TokenStream {
    let (keywords, without_keywords) = keywords::extract(grammar, lexer);
    keywords.iter().for_each(|table| table.emit(statics));
    let (dfa, modes) =
        (without_keywords.as_ref().unwrap_or(&lexer.minimal), lexer.context.modes.len());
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
        fn scan(self, __input: &[u8], mut __at: usize, __mode: u8, __keep_skipped: bool) -> Result<__rt::Lexeme, usize> {
            #body
        }
    }
}

/// What happens where a token ends.
struct Tokens<'a> {
    grammar: &'a Grammar,
    lexer: &'a Lexer,
    dfa: &'a Dfa,
    keywords: Vec<keywords::Table>,
}

impl Tokens<'_> {
    /// The token that ends at `state`, if the direct code can finish it.
    fn at(&self, state: StateId) -> Option<TokenId> {
        self.dfa.states[state].token().filter(|&id| {
            let (token, changes_mode) =
                (&self.grammar[id], self.lexer.context.changes[id].is_some());
            !(token.lexing.has_ending() || token.role == Role::Skipped && changes_mode)
        })
    }

    /// The states that lead to such a token.
    fn useful(&self) -> IndexSet<StateId> {
        let mut pending: Vec<_> =
            self.dfa.states.ids().filter(|&state| self.at(state).is_some()).collect();
        let mut useful = IndexSet::of(self.dfa.states.len(), pending.iter().copied());
        let reversed = self.dfa.reversed();
        while let Some(state) = pending.pop() {
            pending.extend(
                reversed[state].iter().map(|edge| edge.to).filter(|&from| useful.insert(from)),
            );
        }
        useful
    }

    /// The code for a match that goes no further than `state`.
    fn exit(&self, state: StateId) -> TokenStream {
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

    /// The first bytes of the tokens that match only at the start of the input.
    fn at_start(&self, mode: usize) -> ByteSet {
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

fn to_tables() -> TokenStream {
    quote! { return Err(__start) }
}

/// Writes the flow of one mode.
struct Writer<'a> {
    tokens: &'a Tokens<'a>,
    flow: Flow,
}

impl Writer<'_> {
    fn mode(&self, mode: usize, statics: &mut Statics) -> TokenStream {
        let at_start = self.tokens.at_start(mode);
        let first = &self.flow.blocks[BlockId(0)];
        let mut classes = vec![0; 256];
        let arms = first.arms.iter().filter(|arm| arm.1.is_some()).zip(1..).map(
            |(&(bytes, target), class)| {
                for (low, high) in bytes.ranges() {
                    classes[low as usize..=high as usize].fill(class);
                }
                let guard = bytes.meets(at_start).then(|| quote! { if __start != 0 });
                let (class, code) = (number(class as usize), self.jump(BlockId(0), target));
                quote! { #class #guard => #code, }
            },
        );
        let arms: TokenStream = arms.collect();
        statics.integers(&format!("FIRST_BYTES_{mode}"), &Integers(classes));
        let (classes, otherwise) = (format_ident!("__FIRST_BYTES_{mode}"), to_tables());
        let dispatch = quote! {
            let Some(&__byte) = __input.get(__at) else { break 'token 0 };
            match #classes[__byte as usize] { #arms _ => #otherwise }
        };
        let (space, body) = (self.space(at_start), self.with_joins(BlockId(0), dispatch));
        quote! {
            'scan: loop {
                #space
                let __start = __at;
                let __token = 'token: { #body };
                return Ok(__rt::Lexeme::new(__token, __start, __at));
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
        let (pattern, run) = (bytes::pattern(bytes), bytes::run(bytes));
        let (keep_start, unicode) = (!block.arms.is_empty())
            .then(|| {
                let check =
                    quote! { if let Some(0x80..) = __input.get(__at) { return Err(__start); } };
                (quote! { let __start = __at; }, check)
            })
            .unzip();
        Some(quote! {
            if !__keep_skipped {
                if let Some(#pattern) = __input.get(__at) {
                    #keep_start
                    __at += 1;
                    if let Some(#pattern) = __input.get(__at) {
                        #run
                    }
                    #unicode
                }
            }
        })
    }

    /// The code of a block, and of those that it dominates.
    fn block(&self, id: BlockId) -> TokenStream {
        let (block, dominators) = (&self.flow.blocks[id], &self.flow.dominators);
        let run = (block.run != ByteSet::default()).then(|| bytes::run(block.run));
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
            let label = label("again", id);
            return quote! { #label: loop { #code } };
        }
        code
    }

    /// `code`, followed by the blocks in which the paths from `id` meet.
    fn with_joins(&self, id: BlockId, code: TokenStream) -> TokenStream {
        let dominators = &self.flow.dominators;
        let joins = dominators
            .order
            .iter()
            .filter(|&&it| dominators.parents[it] == Some(id) && self.is_join(it));
        joins.fold(code, |code, &join| {
            let (label, block) = (label("to", join), self.block(join));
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
    fn jump(&self, from: BlockId, target: Option<BlockId>) -> TokenStream {
        let Some(to) = target else { return to_tables() };
        let code = if self.flow.dominators.is_backward(from, to) {
            let label = label("again", to);
            quote! { continue #label }
        } else if self.is_join(to) {
            let label = label("to", to);
            quote! { break #label }
        } else {
            self.block(to)
        };
        quote! { { __at += 1; #code } }
    }
}

fn label(prefix: &str, block: BlockId) -> TokenStream {
    let (quote, name) =
        (Punct::new('\'', Spacing::Joint), format_ident!("{prefix}_{}", block.index()));
    quote! { #quote #name }
}
