//! What a parser's functions take, beyond text: tokens, type parameters and arguments.

use super::{Name, RustCode};
use crate::diagnostic::Place;
use proc_macro2::{Spacing, TokenStream, TokenTree};
use quote::quote;

/// `input tokens { … }`
#[derive(Clone, Debug)]
pub struct TokenTypes {
    /// `type Token`
    pub token: RustCode,
    /// `type Location`
    pub location: RustCode,
    /// `type Error`: what the lexer fails with.
    pub error: RustCode,
}

impl TokenTypes {
    /// What holds until the declaration at `place` says otherwise.
    pub fn new(place: Place) -> Self {
        Self {
            token: RustCode::new(quote! { () }, place),
            location: RustCode::new(quote! { usize }, place),
            error: RustCode::new(quote! { tablature::LexicalError }, place),
        }
    }

    /// All three.
    pub fn all(&self) -> [&RustCode; 3] {
        [&self.token, &self.location, &self.error]
    }
}

/// `Tok::Number(n) if n > 0 => n`: which of the caller's tokens are of one kind.
#[derive(Clone, Debug)]
pub struct TokenPattern {
    /// The Rust pattern.
    pub pattern: RustCode,
    /// What follows `if`.
    pub guard: Option<RustCode>,
    /// What actions get in place of the whole token.
    pub value: Option<TokenValue>,
}

/// The part of a token that actions get.
#[derive(Clone, Debug)]
pub struct TokenValue {
    /// Its type.
    pub ty: RustCode,
    /// The pattern that binds its parts.
    pub pattern: RustCode,
    /// What follows `=>`.
    pub expression: RustCode,
}

/// `generics<'a, T: Bound> where …;`
#[derive(Clone, Debug, Default)]
pub struct Generics {
    /// The names of the lifetimes, without their `'`.
    pub lifetimes: Vec<String>,
    /// The type parameters.
    pub types: Vec<TokenTree>,
    /// What a `where` clause says, including the bounds on the parameters themselves.
    pub predicates: Vec<RustCode>,
}

impl Generics {
    /// Adds a parameter, written with any bounds. It is none unless it is a lifetime or a type.
    pub fn add(&mut self, parameter: RustCode) -> Option<()> {
        let trees = Vec::from_iter(parameter.tokens.clone());
        let bounds = match &trees[..] {
            [TokenTree::Punct(mark), TokenTree::Ident(name), rest @ ..]
                if mark.as_char() == '\'' =>
            {
                self.lifetimes.push(name.to_string());
                rest
            }
            [name @ TokenTree::Ident(_), rest @ ..] => {
                self.types.push(name.clone());
                rest
            }
            _ => return None,
        };
        match bounds.first() {
            Some(TokenTree::Punct(mark)) if mark.as_char() == ':' => {
                self.predicates.push(parameter)
            }
            Some(_) => return None,
            None => {}
        }
        Some(())
    }
}

/// One of `arguments(name: Type, …);`
#[derive(Clone, Debug)]
pub struct Argument {
    /// Its name.
    pub name: Name,
    /// The same as an identifier.
    pub pattern: TokenStream,
    /// Its type.
    pub ty: RustCode,
}

/// What the module that is made of a `.lalrpop` file has beside its rules.
#[derive(Clone, Debug, Default)]
pub struct LalrpopModule {
    /// Each `#![…]`.
    pub attributes: Vec<RustCode>,
    /// Each `use …;`
    pub uses: Vec<RustCode>,
    /// Whether its parsers take text, rather than tokens.
    pub has_lexer: bool,
    /// Whether each token comes between two locations.
    pub has_locations: bool,
    /// `#[recursive_ascent]`, whose errors expect more.
    pub is_ascent: bool,
}

/// The parts of `list` between the commas that no bracket or `<…>` encloses.
pub fn split_at_commas(list: TokenStream) -> Vec<TokenStream> {
    let (mut parts, mut depth, mut in_arrow) = (vec![TokenStream::new()], 0usize, false);
    for tree in list {
        let mark = if let TokenTree::Punct(mark) = &tree { Some(mark.clone()) } else { None };
        match mark.as_ref().map(|mark| mark.as_char()) {
            Some(',') if depth == 0 => {
                parts.push(TokenStream::new());
                continue;
            }
            Some('<') => depth += 1,
            Some('>') if !in_arrow => depth = depth.saturating_sub(1),
            _ => {}
        }
        in_arrow = mark.is_some_and(|it| it.as_char() == '-' && it.spacing() == Spacing::Joint);
        parts.last_mut().into_iter().for_each(|part| part.extend([tree.clone()]));
    }
    parts.retain(|part| !part.is_empty());
    parts
}
