//! Tables as statics, and the constant that points at them.

use crate::grammar::{Grammar, Role};
use crate::tables::{Automaton, Integers, Matrix, Tables};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::fmt::Write;

/// Where the code goes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Destination {
    /// Straight to the compiler.
    #[default]
    Macro,
    /// Through the formatter. A long array is one string, `NUMBERS` and then its numbers, which
    /// the formatter lays out itself: as tokens they would take most of its time and memory.
    File,
}

/// How a string that stands for an array starts.
pub const NUMBERS: &str = "__tablature_numbers:";

/// The static arrays that expressions refer to.
#[derive(Default)]
pub struct Statics {
    destination: Destination,
    /// Their definitions.
    pub items: TokenStream,
}

impl Statics {
    /// None yet, in code for `destination`.
    pub fn new(destination: Destination) -> Self {
        Self { destination, ..Self::default() }
    }

    /// Defines the static `__NAME`, and gives the runtime's `Integers` for it.
    pub fn integers(&mut self, name: &str, integers: &Integers) -> TokenStream {
        let bits = integers.width() * 8;
        let (name, element, variant) =
            (format_ident!("__{name}"), format_ident!("u{bits}"), format_ident!("U{bits}"));
        let length = number(integers.0.len());
        let mut text = String::new();
        integers.0.iter().for_each(|integer| _ = write!(text, "{integer},"));
        let array = if self.destination == Destination::File && integers.0.len() > 32 {
            Literal::string(&format!("{NUMBERS}{text}")).into_token_stream()
        } else {
            // In a macro each token costs a call into the compiler, and a string costs one.
            format!("[{text}]").parse().expect("numbers and commas are tokens")
        };
        self.items.extend(quote! { static #name: [#element; #length] = #array; });
        quote! { __rt::Integers::#variant(&#name) }
    }

    /// Defines the statics that start with `__NAME`, and gives the runtime's `Matrix` for them.
    pub fn matrix(&mut self, name: &str, matrix: &Matrix) -> TokenStream {
        match matrix {
            Matrix::Dense { width, cells } => {
                let (width, cells) = (number(*width), self.integers(name, cells));
                quote! { __rt::Matrix::Dense { width: #width, cells: #cells } }
            }
            Matrix::Sparse { offsets, columns, cells, defaults } => {
                let offsets = self.integers(&format!("{name}_OFFSETS"), offsets);
                let columns = self.integers(&format!("{name}_COLUMNS"), columns);
                let cells = self.integers(name, cells);
                let defaults = self.integers(&format!("{name}_DEFAULTS"), defaults);
                quote! { __rt::Matrix::Sparse { offsets: #offsets, columns: #columns, cells: #cells, defaults: #defaults } }
            }
        }
    }
}

/// `value` as a literal with no suffix.
pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// Defines `__TABLES`. It is a constant, so that the driver is specialised to it.
pub(super) fn emit(grammar: &Grammar, tables: &Tables, destination: Destination) -> TokenStream {
    let mut statics = Statics::new(destination);
    let lengths = statics.integers("LENGTHS", &tables.lengths);
    let rules = statics.integers("RULES", &tables.rules);
    let automaton = match &tables.automaton {
        Automaton::Lr(table) => {
            let (rows, alternatives) =
                (number(table.rows as usize), number(table.alternatives as usize));
            let (actions, gotos) =
                (statics.matrix("ACTIONS", &table.actions), statics.matrix("GOTOS", &table.gotos));
            quote! { Lr(__rt::LrTable { rows: #rows, alternatives: #alternatives, actions: #actions, gotos: #gotos }) }
        }
        Automaton::Ll(table) => {
            let (code, predictions) = (
                statics.integers("CODE", &table.code),
                statics.matrix("PREDICTIONS", &table.predictions),
            );
            quote! { Ll(__rt::LlTable { code: #code, predictions: #predictions }) }
        }
    };
    let tokens = grammar.tokens.iter().map(|token| {
        let (name, display) = (&token.name, &token.display);
        let role = match token.role {
            Role::End => quote! { end },
            Role::Terminal => quote! { terminal },
            Role::Skipped | Role::Error => quote! { hidden },
        };
        let literal = token.lexing.literal().into_iter();
        quote! { __rt::TokenInfo::#role(#name, #display) #(.of(#literal))* }
    });
    let (count, starts) =
        (number(grammar.tokens.len()), tables.starts.iter().map(|&start| number(start as usize)));
    let mistakes = grammar.mistakes().map(|(alternative, message)| {
        let alternative = number(alternative.0 as usize);
        quote! { (__rt::AltId(#alternative), #message) }
    });
    let mistakes = match grammar.mistakes().next() {
        Some(_) => quote! { Some(__rt::Mistakes::new(&[#(#mistakes),*])) },
        None => quote! { None },
    };
    let phrases = tables.phrases.iter().map(|(text, own, alike)| {
        let [own, alike] = [own, alike].map(|it| it.iter().map(|&token| number(token as usize)));
        quote! { (#text, &[#(#own),*], &[#(#alike),*]) }
    });
    let phrases = match tables.phrases.first() {
        Some(_) => quote! { Some(__rt::Phrases::new(&[#(#phrases),*])) },
        None => quote! { None },
    };
    let statics = statics.items;
    quote! {
        static __TOKENS: [__rt::TokenInfo; #count] = [#(#tokens),*];
        #statics
        const __TABLES: &__rt::Tables = &__rt::Tables {
            tokens: &__TOKENS,
            starts: &[#(#starts),*],
            lengths: #lengths,
            rules: #rules,
            automaton: __rt::Automaton::#automaton,
            mistakes: #mistakes,
            phrases: #phrases,
        };
    }
}
