//! The enum of kinds, and the tables that say which node each alternative makes.

use super::names::Names;
use crate::emit::lexer::text_type;
use crate::emit::tables::{Statics, number};
use crate::grammar::{Grammar, Origin, Role};
use crate::index::Idx;
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::HashMap;

const ERROR: (&str, &str) = ("error", " A node around input that recovery gave up on.");

pub fn emit(grammar: &Grammar, names: &Names) -> TokenStream {
    let variants: Vec<_> = names.tokens.iter().chain(&names.shapes).collect();
    let (written, docs): (Vec<_>, Vec<_>) = descriptions(grammar).into_iter().unzip();
    let error = number(grammar.error_token().map_or(grammar.tokens.len() + 1, Idx::index));
    let skipped = grammar.tokens.iter().position(|token| token.role == Role::Skipped);
    let byte_order_mark = number(skipped.unwrap_or(grammar.tokens.len()));
    let mut statics = Statics::default();
    let [trivia, kinds, starts, slots] = tables(grammar, names.tokens.len())
        .map(|(name, numbers)| statics.integers(name, &numbers.into()));
    let (statics, text) = (statics.items, text_type(grammar));
    quote! {
        /// What a token or a node is.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(u16)]
        pub enum Kind {
            #(#[doc = #docs] #variants,)*
        }

        // So that the trait, which has the same name as the enum, need not be imported.
        impl Kind {
            /// Its name in the grammar: that of a rule, a label or a token, or a bare literal's text.
            pub fn name(self) -> &'static str {
                tablature::tree::Kind::name(self)
            }

            /// Whether it is a token that the grammar skips.
            pub fn is_trivia(self) -> bool {
                tablature::tree::Kind::is_trivia(self)
            }

            /// Its number. They count from 0 with no gaps.
            pub fn number(self) -> u16 {
                self as u16
            }

            /// The kind that has this number.
            pub fn from_number(number: u16) -> ::core::option::Option<Self> {
                tablature::tree::Kind::from_number(number)
            }
        }

        #statics

        impl tablature::tree::Kind for Kind {
            type Text = #text;
            const IN_ORDER: &'static [Self] = &[#(Self::#variants),*];
            const SHAPES: &'static __rt::Shapes = &__rt::Shapes {
                names: &[#(#written),*],
                trivia: #trivia,
                error: #error,
                byte_order_mark: #byte_order_mark,
                kinds: #kinds,
                starts: #starts,
                slots: #slots,
            };

            #[inline(always)]
            fn number(self) -> u16 {
                self as u16
            }
        }
    }
}

/// Each kind's name in the grammar, and its doc comment.
fn descriptions(grammar: &Grammar) -> Vec<(&str, String)> {
    let fixed = |(name, doc): (&'static str, &str)| (name, doc.to_owned());
    let tokens = grammar.tokens.iter().map(|token| match token.role {
        Role::End => fixed(("root", " The node around all of the input.")),
        Role::Error => fixed(ERROR),
        Role::Skipped => (&*token.name, format!(" The skipped token `{}`.", token.written)),
        Role::Terminal => (&*token.name, format!(" The token `{}`.", token.written)),
    });
    let invalid = fixed(("invalid", " Input that makes no token."));
    let error = grammar.error_token().is_none().then(|| fixed(ERROR));
    let nodes = grammar.shapes.iter().map(|shape| {
        let rule = &grammar[shape.rule].name;
        let name = shape.label.as_ref().map_or(rule, |label| &label.value);
        (&**name, format!(" A node of the rule `{rule}`."))
    });
    tokens.chain([invalid]).chain(error).chain(nodes).collect()
}

/// The arrays of the runtime's `Shapes`, where the first shape's kind is `first_node`.
fn tables(grammar: &Grammar, first_node: usize) -> [(&'static str, Vec<u32>); 4] {
    let trivia = grammar.tokens.iter().map(|token| u32::from(token.role == Role::Skipped));
    let mut nodes = HashMap::new();
    for (shape, kind) in grammar.shapes.iter().zip(first_node as u32..) {
        nodes.extend(shape.alternatives.iter().map(|&written| ((shape.rule, written), kind)));
    }
    let (mut kinds, mut starts, mut slots) = (Vec::new(), vec![0], Vec::new());
    for alternative in &grammar.alternatives {
        kinds.push(match grammar[alternative.rule].origin {
            Origin::Declared(_) => nodes[&(alternative.rule, alternative.written.alternative)],
            Origin::List | Origin::Group => 0,
        });
        slots.extend(&alternative.slots);
        starts.push(slots.len() as u32);
    }
    [
        ("TRIVIA", trivia.chain([0]).collect()),
        ("KINDS", kinds),
        ("STARTS", starts),
        ("SLOTS", slots),
    ]
}
