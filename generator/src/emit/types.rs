//! Types as Rust, and the lifetimes in them.

use crate::grammar::Type;
use crate::index::SortedSet;
use crate::syntax::Settings;
use proc_macro2::{Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

/// The types that generated signatures share.
pub struct Types {
    /// `str` or `[u8]`.
    pub text: TokenStream,
    /// The declared `state`.
    pub state: Option<TokenStream>,
    /// The declared `error`.
    pub error: Option<TokenStream>,
    /// Whether any rule's type or the `state` mentions `'input`.
    pub borrows_input: bool,
    /// The user's own lifetimes, such as an arena's.
    lifetimes: SortedSet<String>,
    /// Those of them that share a type with `'input`, which must then outlive them.
    outlived: SortedSet<String>,
}

impl Types {
    /// The types of a grammar with these settings, whose rules have `rule_types`.
    pub fn new<'a>(
        settings: &Settings,
        text: TokenStream,
        rule_types: impl Iterator<Item = &'a Type>,
    ) -> Self {
        let state = settings.state.as_ref().map(|state| name_elided(state.tokens.clone()));
        let error = settings.error.as_ref().map(|error| error.tokens.clone());
        let mut types = Self {
            text,
            state,
            error,
            borrows_input: false,
            lifetimes: SortedSet::new(),
            outlived: SortedSet::new(),
        };
        let written: Vec<TokenStream> =
            rule_types.map(|ty| types.rust(ty)).chain(types.state.clone()).collect();
        for mut lifetimes in written.into_iter().map(lifetimes_in) {
            if lifetimes.remove(&"input".to_owned()) {
                types.borrows_input = true;
                types.outlived.extend(lifetimes.clone());
            }
            types.lifetimes.extend(lifetimes);
        }
        types
    }

    /// `ty` as Rust.
    pub fn rust(&self, ty: &Type) -> TokenStream {
        let (text, rust) = (&self.text, |inner: &Type| self.rust(inner));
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

    /// `tokens` with each parameter's type in its place. `ast::T` and `Iterator<T = u8>` have no parameter.
    fn fill(&self, tokens: TokenStream, arguments: &[(String, Type)]) -> TokenStream {
        let trees: Vec<TokenTree> = tokens.into_iter().collect();
        let fill = |(position, tree): (usize, &TokenTree)| {
            let stands_alone =
                !is_mark(trees[..position].last(), ':') && !is_mark(trees.get(position + 1), '=');
            match tree {
                TokenTree::Group(group) => {
                    regroup(group, self.fill(group.stream(), arguments)).into()
                }
                TokenTree::Ident(name) if stands_alone => {
                    match arguments.iter().find(|(parameter, _)| name == parameter) {
                        Some((_, ty)) => self.rust(ty),
                        None => tree.clone().into(),
                    }
                }
                _ => tree.clone().into(),
            }
        };
        trees.iter().enumerate().map(fill).collect::<TokenStream>()
    }
}

fn lifetime(name: &str) -> TokenStream {
    [TokenTree::from(Punct::new('\'', Spacing::Joint)), Ident::new(name, Span::call_site()).into()]
        .into_iter()
        .collect()
}

fn regroup(group: &Group, inside: TokenStream) -> TokenTree {
    let mut changed = Group::new(group.delimiter(), inside);
    changed.set_span(group.span());
    changed.into()
}

fn is_mark(tree: Option<&TokenTree>, mark: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(found)) if found.as_char() == mark)
}

/// Whether lifetimes after `tree` are not ours to name: it starts a function type or an array's length.
fn ends_scope(tree: &TokenTree) -> bool {
    is_mark(Some(tree), ';')
        || matches!(tree, TokenTree::Ident(name) if ["for", "fn", "Fn", "FnMut", "FnOnce"].iter().any(|word| name == word))
}

/// `ty` with `'input` for each lifetime that is left out or written `'_`.
fn name_elided(ty: TokenStream) -> TokenStream {
    let mut named: Vec<TokenTree> = Vec::new();
    let mut trees = ty.into_iter().peekable();
    while let Some(tree) = trees.next_if(|tree| !ends_scope(tree)) {
        match &tree {
            TokenTree::Group(group) => named.push(regroup(group, name_elided(group.stream()))),
            TokenTree::Ident(name) if name == "_" && is_mark(named.last(), '\'') => {
                named.push(Ident::new("input", name.span()).into())
            }
            _ if is_mark(Some(&tree), '&') && !is_mark(trees.peek(), '\'') => {
                named.extend([tree].into_iter().chain(lifetime("input")))
            }
            _ => named.push(tree),
        }
    }
    named.into_iter().chain(trees).collect()
}

fn lifetimes_in(ty: TokenStream) -> SortedSet<String> {
    let mut found = SortedSet::new();
    let mut previous = None;
    for tree in
        ty.into_iter().take_while(|tree| !matches!(tree, TokenTree::Ident(name) if name == "for"))
    {
        match &tree {
            TokenTree::Group(group) => found.extend(lifetimes_in(group.stream())),
            TokenTree::Ident(name) if is_mark(previous.as_ref(), '\'') && name != "static" => {
                _ = found.insert(name.to_string())
            }
            _ => {}
        }
        previous = Some(tree);
    }
    found
}
