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

/// A release of LALRPOP: `19` for 0.19. Users can see how they differ, so a file means what it
/// does to the one that its project has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct LalrpopRelease(pub u32);

impl LalrpopRelease {
    /// `UnrecognizedEOF` became `UnrecognizedEof`, only tokens that would be shifted are expected,
    /// `_` has the rank of its own block, and `unicode` is a feature.
    pub const V0_20: Self = Self(20);
    /// Expected tokens are in the order of their declarations, and not sorted.
    pub const V0_21: Self = Self(21);
    /// Several `<>` take a value each, and a parser's path starts at the folder that was searched.
    pub const V0_23: Self = Self(23);
}

impl Default for LalrpopRelease {
    fn default() -> Self {
        Self::V0_23
    }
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
    /// The release whose interface it has.
    pub release: LalrpopRelease,
    /// `#[recursive_ascent]`, whose errors expect more.
    pub is_ascent: bool,
    /// The terminals, as an error lists them.
    pub expected: Vec<ExpectedTerminal>,
}

/// The position of a token in the document, and what LALRPOP's errors call it.
pub type ExpectedTerminal = (usize, String);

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
