//! Types as Rust, and the lifetimes in them.

use super::Destination;
use super::lifetimes::{is_mark, lifetime, lifetimes_in, name_elided, regroup};
use super::verbatim::verbatim;
use crate::grammar::Type;
use crate::index::SortedSet;
use crate::syntax::Settings;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

/// The types that generated signatures share.
pub struct Types {
    /// `str` or `[u8]`.
    pub text: TokenStream,
    /// The declared `state`.
    pub state: Option<TokenStream>,
    /// The declared `error`.
    pub error: Option<TokenStream>,
    /// Whether any rule's type, the `state` or the `error` mentions `'input`.
    pub borrows_input: bool,
    /// The user's own lifetimes, such as an arena's.
    lifetimes: SortedSet<String>,
    /// Those of them that share a type with `'input`, which must then outlive them.
    outlived: SortedSet<String>,
    /// Where the code goes.
    pub(super) destination: Destination,
}

impl Types {
    /// The types of a grammar with these settings, whose rules have `rule_types`.
    pub fn new<'a>(
        settings: &Settings,
        text: TokenStream,
        rule_types: impl Iterator<Item = &'a Type>,
        destination: Destination,
    ) -> Self {
        let [state, error] = [&settings.state, &settings.error]
            .map(|declared| declared.as_ref().map(|ty| name_elided(ty.tokens.clone())));
        let mut types = Self {
            text,
            state: state.clone().map(|ty| verbatim(ty, &[], destination)),
            error: error.clone().map(|ty| verbatim(ty, &[], destination)),
            destination,
            borrows_input: false,
            lifetimes: SortedSet::new(),
            outlived: SortedSet::new(),
        };
        let written: Vec<TokenStream> =
            rule_types.map(|ty| types.tokens(ty)).chain(state).collect();
        for mut lifetimes in written.into_iter().map(lifetimes_in) {
            if lifetimes.remove(&"input".to_owned()) {
                types.borrows_input = true;
                types.outlived.extend(lifetimes.clone());
            }
            types.lifetimes.extend(lifetimes);
        }
        // An error is made of values, so it asks nothing more of how long the input lives.
        let mut lifetimes = error.map(lifetimes_in).unwrap_or_default();
        types.borrows_input |= lifetimes.remove(&"input".to_owned());
        types.lifetimes.extend(lifetimes);
        types
    }

    /// `ty` as Rust.
    pub fn rust(&self, ty: &Type) -> TokenStream {
        match ty {
            Type::Unit => self.tokens(ty),
            _ => verbatim(self.tokens(ty), &[], self.destination),
        }
    }

    fn tokens(&self, ty: &Type) -> TokenStream {
        let (text, rust) = (&self.text, |inner: &Type| self.tokens(inner));
        match ty {
            Type::Unit => quote! { () },
            Type::Text => quote! { &'input #text },
            Type::Rust(tokens) => name_elided(tokens.clone()),
            Type::Instance(tokens, arguments) => self.fill(name_elided(tokens.clone()), arguments),
            Type::Option(inner) => {
                let inner = rust(inner);
                quote! { ::core::option::Option<#inner> }
            }
            Type::List(inner) => {
                let inner = rust(inner);
                quote! { __alloc::vec::Vec<#inner> }
            }
            Type::Tuple(parts) => {
                let parts = parts.iter().map(rust);
                quote! { (#(#parts),*) }
            }
        }
    }

    /// The type of `state`, declared or not.
    pub fn state_type(&self) -> TokenStream {
        self.state.clone().unwrap_or_else(|| quote! { () })
    }

    /// The type of an action's error, declared or not.
    pub fn error_type(&self) -> TokenStream {
        self.error.clone().unwrap_or_else(|| quote! { ::core::convert::Infallible })
    }

    /// `'input` and the user's lifetimes, to declare between `<` and `>`.
    pub fn parameters(&self) -> TokenStream {
        let (own, outlived) =
            (self.own_lifetimes(), self.outlived.iter().map(|name| lifetime(name)));
        let colon = (!self.outlived.is_empty()).then(|| quote! { : });
        quote! { 'input #colon #(#outlived)+* #(, #own)* }
    }

    /// The same, to pass.
    pub fn arguments(&self) -> TokenStream {
        let own = self.own_lifetimes();
        quote! { 'input #(, #own)* }
    }

    /// The arguments of the value enum. If it can, it is one type for any input, as streams need.
    pub fn value_arguments(&self) -> TokenStream {
        let own = self.own_lifetimes();
        if self.borrows_input {
            self.arguments()
        } else {
            quote! { 'static #(, #own)* }
        }
    }

    /// The user's own lifetimes.
    pub fn own_lifetimes(&self) -> Vec<TokenStream> {
        self.lifetimes.iter().map(|name| lifetime(name)).collect()
    }

    /// A tuple with the user's types and lifetimes that the grammar's traits mention.
    ///
    /// Generated marker types take it as an argument. That makes their impls no more public than
    /// those types, so a private `state` is no error.
    pub fn witness(&self) -> TokenStream {
        let (state, error, own) = (self.state_type(), self.error_type(), self.own_lifetimes());
        quote! { (#state, #error #(, &#own ())*) }
    }

    /// `tokens` with each parameter's type in its place. `ast::T`, `'T` and `Iterator<T = u8>` have
    /// no parameter.
    fn fill(&self, tokens: TokenStream, arguments: &[(String, Type)]) -> TokenStream {
        let trees: Vec<TokenTree> = tokens.into_iter().collect();
        let fill = |(position, tree): (usize, &TokenTree)| {
            let is_before = |back, mark| is_mark(trees[..position].iter().nth_back(back), mark);
            let is_after = |ahead: usize, mark| is_mark(trees.get(position + 1 + ahead), mark);
            let names_other = is_before(0, ':') && is_before(1, ':')
                || is_before(0, '\'')
                || is_after(0, '=')
                || is_after(0, ':') && !is_after(1, ':');
            let argument = match tree {
                TokenTree::Group(group) => {
                    return regroup(group, self.fill(group.stream(), arguments)).into();
                }
                TokenTree::Ident(name) if !names_other => {
                    let name = name.to_string();
                    arguments
                        .iter()
                        .find(|(parameter, _)| parameter == name.trim_start_matches("r#"))
                }
                _ => None,
            };
            argument.map_or_else(|| tree.clone().into(), |(_, ty)| self.tokens(ty))
        };
        trees.iter().enumerate().map(fill).collect::<TokenStream>()
    }
}
