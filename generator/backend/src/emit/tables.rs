//! Tables as statics, and the constant that points at them.

use crate::tables::width;
use proc_macro2::{Literal, Punct, Spacing, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::fmt::{Debug, Write};
use tablature_format::{AltId, Automaton, Integers, LlTable, LrTable, Matrix, Numbering};
use tablature_format::{Phrase, Substring, Tables, TokenId, TokenInfo};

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
        let bits = width(integers) * 8;
        let (name, element, variant) =
            (format_ident!("__{name}"), format_ident!("u{bits}"), format_ident!("U{bits}"));
        let length = number(integers.len());
        let mut text = String::new();
        integers.iter().for_each(|integer| _ = write!(text, "{integer},"));
        let array = if self.destination == Destination::File && integers.len() > 32 {
            Literal::string(&format!("{NUMBERS}{text}")).into_token_stream()
        } else {
            // In a macro each token costs a call into the compiler, and a string costs one.
            format!("[{text}]").parse().expect("numbers and commas are tokens")
        };
        self.items.extend(quote! { static #name: [#element; #length] = #array; });
        match bits {
            32 => quote! { __rt::Integers::U32(__rt::Stored::Static(&#name)) },
            _ => quote! { __rt::Integers::#variant(&#name) },
        }
    }

    /// Defines the static `__NAME` of `items`, which have the type `element`, and gives it as `Stored`.
    pub fn slice(
        &mut self,
        name: &str,
        element: TokenStream,
        items: Vec<TokenStream>,
    ) -> TokenStream {
        if items.is_empty() {
            return quote! { __rt::Stored::Static(&[]) };
        }
        let (name, length) = (format_ident!("__{name}"), number(items.len()));
        self.items.extend(quote! { static #name: [#element; #length] = [#(#items),*]; });
        quote! { __rt::Stored::Static(&#name) }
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
pub(super) fn emit(tables: &Tables, destination: Destination) -> TokenStream {
    let Tables { tokens, names, starts, lengths, rules, automaton, mistakes, phrases, hooks } =
        tables;
    let mut statics = Statics::new(destination);
    let automaton = match automaton {
        Automaton::Lr(LrTable { numbering: Numbering { rows, alternatives }, actions, gotos }) => {
            let (actions, gotos) =
                (statics.matrix("ACTIONS", actions), statics.matrix("GOTOS", gotos));
            let numbering = quote! { __rt::Numbering { rows: #rows, alternatives: #alternatives } };
            quote! { Lr(__rt::LrTable { numbering: #numbering, actions: #actions, gotos: #gotos }) }
        }
        Automaton::Ll(LlTable { code, predictions }) => {
            let code = statics.integers("CODE", code);
            let predictions = statics.matrix("PREDICTIONS", predictions);
            quote! { Ll(__rt::LlTable { code: #code, predictions: #predictions }) }
        }
    };
    let tokens = tokens.iter().map(|TokenInfo { role, name, display, literal }| {
        let (role, [name, display, literal]) = (variant(role), [name, display, literal].map(substring));
        quote! { __rt::TokenInfo { role: __rt::Role::#role, name: #name, display: #display, literal: #literal } }
    });
    let mistakes = mistakes.iter().map(|(AltId(alternative), message)| {
        let message = &**message;
        quote! { (__rt::AltId(#alternative), __rt::Stored::Static(#message)) }
    });
    let phrases = phrases.iter().map(|Phrase { text, tokens, alike }| {
        let (text, tokens, alike) = (&**text, tokens.iter(), alike.iter());
        quote! { __rt::Phrase::new(#text, &[#(#tokens),*], &[#(#alike),*]) }
    });
    let hooks = hooks.iter().map(|hook| {
        let (base, refined) = (token(hook.base), token(hook.refined));
        quote! { __rt::Hook { base: #base, refined: #refined } }
    });
    let tokens = statics.slice("TOKENS", quote!(__rt::TokenInfo), tokens.collect());
    let mistakes =
        statics.slice("MISTAKES", quote!((__rt::AltId, __rt::Stored<str>)), mistakes.collect());
    let phrases = statics.slice("PHRASES", quote!(__rt::Phrase), phrases.collect());
    let hooks = statics.slice("HOOKS", quote!(__rt::Hook), hooks.collect());
    let [starts, lengths, rules] = [("STARTS", starts), ("LENGTHS", lengths), ("RULES", rules)]
        .map(|(name, integers)| statics.integers(name, integers));
    let (statics, names) = (statics.items, &**names);
    quote! {
        #statics
        const __TABLES: &__rt::Tables = &__rt::Tables {
            tokens: #tokens,
            names: __rt::Stored::Static(#names),
            starts: #starts,
            lengths: #lengths,
            rules: #rules,
            automaton: __rt::Automaton::#automaton,
            mistakes: #mistakes,
            phrases: #phrases,
            hooks: #hooks,
        };
    }
}

/// The label `'prefix_number`.
pub fn label(prefix: &str, number: usize) -> TokenStream {
    let (quote, name) = (Punct::new('\'', Spacing::Joint), format_ident!("{prefix}_{number}"));
    quote! { #quote #name }
}

/// `id` as an expression.
pub fn token(id: TokenId) -> TokenStream {
    let id = number(id.0 as usize);
    quote! { __rt::TokenId(#id) }
}

/// `part` as an expression.
pub fn substring(part: &Substring) -> TokenStream {
    let (start, end) = (number(part.0 as usize), number(part.1 as usize));
    quote! { __rt::Substring(#start, #end) }
}

/// `bytes` as the expression for a `Stored` slice.
pub fn bytes(bytes: &[u8]) -> TokenStream {
    let bytes = Literal::byte_string(bytes);
    quote! { __rt::Stored::Static(#bytes) }
}

/// `value` as an `Option`.
pub fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or(
        quote!(::core::option::Option::None),
        |it| quote!(::core::option::Option::Some(#it)),
    )
}

/// A variant with no fields, or only numbers, as it is written after its enum's name.
pub fn variant(value: &dyn Debug) -> TokenStream {
    format!("{value:?}").parse().expect("a variant is written as it is shown")
}
