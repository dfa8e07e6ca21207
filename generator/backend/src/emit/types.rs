//! Types as Rust, and the generics in them.

use super::Destination;
use super::lexer::text_type;
use super::lifetimes::{is_mark, lifetime, lifetimes_in, name_elided, name_elided_by, regroup};
use super::verbatim::verbatim;
use crate::grammar::{Grammar, Symbol, Type};
use crate::index::SortedSet;
use crate::syntax::{Argument, RustCode};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

/// The types that generated signatures share.
pub struct Types {
    /// `str` or `[u8]`.
    pub text: TokenStream,
    /// The declared `state`, or a tuple of the `arguments`.
    pub state: Option<TokenStream>,
    /// The type of each of the `arguments`.
    pub arguments: Vec<TokenStream>,
    /// The declared `error`.
    pub error: Option<TokenStream>,
    /// With `input tokens`, their type, that of a location and that of the lexer's error.
    pub tokens: Option<[TokenStream; 3]>,
    /// Whether any of the grammar's types mentions `'input`.
    pub borrows_input: bool,
    /// The user's own lifetimes, such as an arena's.
    lifetimes: SortedSet<String>,
    /// Those of them that share a type with `'input`, which must then outlive them.
    outlived: SortedSet<String>,
    /// The user's type parameters.
    parameters: Vec<TokenTree>,
    /// What the `where` clause says.
    predicates: Vec<TokenStream>,
    /// Where the code goes.
    pub(super) destination: Destination,
}

impl Types {
    /// The types of `grammar`.
    pub fn new(grammar: &Grammar, destination: Destination) -> Self {
        let settings = &grammar.settings;
        let generics = settings.generics.clone().unwrap_or_default();
        let named = |ty: &RustCode| name_elided(ty.tokens.clone());
        let kept = |ty: &TokenStream| verbatim(ty.clone(), &[], destination);
        let arguments: Vec<_> = settings.arguments.iter().map(argument_type).collect();
        let tuple = (!arguments.is_empty()).then(|| quote! { (#(#arguments,)*) });
        let (state, error) =
            (settings.state.as_ref().map(named).or(tuple), settings.error.as_ref().map(named));
        let tokens = settings.tokens.as_ref().map(|types| types.all().map(named));
        let mut types = Self {
            text: text_type(grammar),
            state: state.as_ref().map(kept),
            arguments: arguments.iter().map(kept).collect(),
            error: error.as_ref().map(kept),
            tokens: tokens.as_ref().map(|types| types.each_ref().map(kept)),
            destination,
            borrows_input: false,
            lifetimes: SortedSet::new(),
            outlived: SortedSet::new(),
            parameters: generics.types,
            predicates: generics.predicates.into_iter().map(|it| it.tokens).collect(),
        };
        let of_tokens = grammar.tokens.ids().filter(|_| tokens.is_some());
        let of_tokens = of_tokens.map(|token| grammar.type_of(Symbol::Token(token)));
        let of_symbols = grammar.rules.iter().map(|rule| types.tokens(&rule.ty));
        let written: Vec<_> =
            of_symbols.chain(of_tokens.map(|ty| types.tokens(&ty))).chain(state).collect();
        // Whoever declares the generics also says which outlives which.
        let guesses = settings.generics.is_none() && settings.arguments.is_empty();
        written.into_iter().for_each(|ty| types.add_lifetimes(ty, guesses));
        // An error is made of values, so it asks nothing more of how long the input lives.
        let others =
            error.into_iter().chain(tokens.into_iter().flatten()).chain(types.predicates.clone());
        let declared = generics.lifetimes.iter().map(|name| lifetime(name));
        others.chain(declared).for_each(|ty| types.add_lifetimes(ty, false));
        types
    }

    fn add_lifetimes(&mut self, ty: TokenStream, input_outlives: bool) {
        let mut lifetimes = lifetimes_in(ty);
        if lifetimes.remove(&"input".to_owned()) {
            self.borrows_input = true;
            self.outlived.extend(lifetimes.iter().filter(|_| input_outlives).cloned());
        }
        self.lifetimes.extend(lifetimes);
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

    /// The type of the two ends of a span.
    pub fn location(&self) -> TokenStream {
        self.tokens.as_ref().map_or_else(|| quote! { usize }, |[_, location, _]| location.clone())
    }

    /// `'input` and the user's generics, to declare between `<` and `>`.
    pub fn parameters(&self) -> TokenStream {
        let (own, outlived) = (self.own(), self.outlived.iter().map(|name| lifetime(name)));
        let colon = (!self.outlived.is_empty()).then(|| quote! { : });
        quote! { 'input #colon #(#outlived)+* #(, #own)* }
    }

    /// The `where` clause that goes with them.
    pub fn bounds(&self) -> Option<TokenStream> {
        let predicates = &self.predicates;
        (!predicates.is_empty()).then(|| quote! { where #(#predicates),* })
    }

    /// The same generics, to pass.
    pub fn arguments(&self) -> TokenStream {
        let own = self.own();
        quote! { 'input #(, #own)* }
    }

    /// What a call of a function that has them needs after its name.
    pub fn turbofish(&self) -> Option<TokenStream> {
        let parameters = &self.parameters;
        (!parameters.is_empty()).then(|| quote! { ::<#(#parameters),*> })
    }

    /// The arguments of the value enum. If it can, it is one type for any input, as streams need.
    pub fn value_arguments(&self) -> TokenStream {
        let own = self.own();
        if self.borrows_input {
            self.arguments()
        } else {
            quote! { 'static #(, #own)* }
        }
    }

    /// Arguments that give each type the size that it always has. With type parameters there is none.
    pub fn any_arguments(&self) -> Option<TokenStream> {
        let statics = self.lifetimes.iter().map(|_| quote! { 'static });
        self.parameters.is_empty().then(|| quote! { 'static #(, #statics)* })
    }

    /// The user's own lifetimes and type parameters.
    pub fn own(&self) -> Vec<TokenStream> {
        let parameters = self.parameters.iter().map(|name| name.clone().into());
        self.lifetimes.iter().map(|name| lifetime(name)).chain(parameters).collect()
    }

    /// A type that mentions each of those.
    pub fn uses(&self) -> Vec<TokenStream> {
        let lifetimes = self.lifetimes.iter().map(|name| lifetime(name));
        let parameters =
            self.parameters.iter().map(|name| quote! { ::core::marker::PhantomData<#name> });
        lifetimes.map(|name| quote! { &#name () }).chain(parameters).collect()
    }

    /// A tuple with the user's types and generics that the grammar's traits mention.
    ///
    /// Generated marker types take it as an argument. That makes their impls no more public than
    /// those types, so a private `state` is no error.
    pub fn witness(&self) -> TokenStream {
        let (state, error, uses) = (self.state_type(), self.error_type(), self.uses());
        let input = (self.borrows_input && self.tokens.is_some()).then(|| quote! { , &'input () });
        let tokens = self.tokens.iter().flatten();
        quote! { (#state, #error #(, #tokens)* #input #(, #uses)*) }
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

/// The type of `argument`. As in any function, each lifetime that it leaves out is a new one.
fn argument_type(argument: &Argument) -> TokenStream {
    let mut numbers = 1..;
    let mut next = || format!("_{}_{}", argument.name.value, numbers.next().unwrap_or_default());
    name_elided_by(argument.ty.tokens.clone(), &mut next)
}
