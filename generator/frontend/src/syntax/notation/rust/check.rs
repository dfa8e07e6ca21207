//! Finding the Rust in a grammar that is not well-formed.

use super::super::{habits, words};
use super::depth;
use crate::diagnostic::codes::syntax::SYNTAX;
use crate::diagnostic::{Diagnostic, Place};
use crate::syntax::{Document, RustCode, Settings};
use syn::parse::{Parse, ParseStream, Parser};

/// How much room there is for syn to recurse.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stack {
    /// Enough for all that a grammar may have.
    Large,
    /// What the compiler gives a macro, whose tokens cannot move to another thread. What is too
    /// deep for that is left to the compiler.
    Macro,
}

/// An error for each type and action that is not well-formed.
pub fn malformed(document: &Document, stack: Stack) -> Vec<Diagnostic> {
    let check = |code: &RustCode, kind, parser: fn(ParseStream<'_>) -> syn::Result<()>| {
        let words = || words::flatten(code.tokens.clone()).0;
        if stack == Stack::Macro && !depth::fits_any_stack(&words()) {
            return None;
        }
        let mut error = refusal(kind, code.place, &parser.parse2(code.tokens.clone()).err()?);
        error.help.extend(habits::in_action(&words()).map(str::to_owned));
        Some(error)
    };
    let Settings { error, state, arguments, generics, tokens, .. } = &document.settings;
    let own = document.tokens.iter().filter_map(|token| token.lexing.own.as_deref());
    let values = own.clone().flat_map(|own| &own.value);
    let types =
        [error, state].into_iter().chain(document.rules.iter().map(|rule| &rule.ty)).flatten();
    let types = (types.chain(arguments.iter().map(|argument| &argument.ty)))
        .chain(tokens.iter().flat_map(|types| types.all()))
        .chain(values.clone().map(|value| &value.ty));
    let alternatives = document.rules.iter().flat_map(|rule| &rule.alternatives);
    let actions = alternatives.flat_map(|alternative| &alternative.action);
    let actions = (actions.chain(own.clone().flat_map(|own| &own.guard)))
        .chain(values.map(|value| &value.expression));
    let mut errors = Vec::new();
    for ty in types {
        errors.extend(check(ty, "type", |input| syn::Type::parse(input).map(drop)));
    }
    for action in actions {
        errors
            .extend(check(action, "expression", |input| syn::Block::parse_within(input).map(drop)));
    }
    for own in own {
        let parser =
            |input: ParseStream<'_>| syn::Pat::parse_multi_with_leading_vert(input).map(drop);
        errors.extend(check(&own.pattern, "pattern", parser));
    }
    for bound in generics.iter().flat_map(|generics| &generics.predicates) {
        errors.extend(check(bound, "bound", |input| syn::WherePredicate::parse(input).map(drop)));
    }
    errors
}

/// The error that what is at `place` is not the `kind` of Rust that it should be.
pub fn refusal(kind: &str, place: Place, cause: &syn::Error) -> Diagnostic {
    Diagnostic::error(SYNTAX, format!("this is not a Rust {kind}")).at(place, cause.to_string())
}
