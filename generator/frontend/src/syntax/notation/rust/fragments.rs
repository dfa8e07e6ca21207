//! Keeping the meaning of `macro_rules!` fragments.
//!
//! A fragment comes in invisible brackets, but rustc ignores those that a macro hands back. That
//! would turn `$sum * 2` into `1 + 2 * 2`, and `$list::new()` into `Vec<u8>::new()`.

use super::super::cursor::Cursor;
use super::super::{MAX_NESTING, Tree, words};
use super::action::ends_itself;
use super::{is_keyword, parse_start};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{Expr, Pat, Type};

/// What a piece of Rust gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Type,
    Value,
}

/// `trees`, with each fragment in a form that means the same without its invisible brackets.
pub fn keep_together(trees: Vec<TokenTree>, role: Role) -> TokenStream {
    within(&trees, role, 2 * MAX_NESTING)
}

fn within(trees: &[TokenTree], role: Role, depth: usize) -> TokenStream {
    let semicolon = trees.iter().position(|tree| is_mark(Some(tree), ";")).unwrap_or(trees.len());
    let kept = trees.iter().enumerate().map(|(position, tree)| {
        let (before, after) = (trees[..position].last(), trees.get(position + 1));
        let (TokenTree::Group(group), 1..) = (tree, depth) else { return tree.clone() };
        if group.delimiter() == Delimiter::Bracket && is_mark(before, "#") {
            return tree.clone();
        }
        // The length of an array, and a constant argument, are values inside a type.
        let is_value = group.delimiter() == Delimiter::Brace || position > semicolon;
        let role = if is_value { Role::Value } else { role };
        let mut inside = within(&Vec::from_iter(group.stream()), role, depth - 1);
        let mut delimiter = group.delimiter();
        if delimiter == Delimiter::None {
            let tree = Tree::new(words::flatten(inside.clone()).0, None);
            let fragment = Cursor::new(&tree);
            if is_generic_path(fragment) {
                // A type may have the `::` too, but would then differ from its other spelling.
                inside = if role == Role::Value { with_turbofish(inside) } else { inside };
            } else if has_bounds(fragment)
                || role == Role::Value && needs_parentheses(fragment, before, after)
            {
                delimiter = Delimiter::Parenthesis;
            }
        }
        let mut kept = Group::new(delimiter, inside);
        kept.set_span(group.span());
        kept.into()
    });
    kept.collect()
}

fn is_mark(tree: Option<&TokenTree>, marks: &str) -> bool {
    matches!(tree, Some(TokenTree::Punct(mark)) if marks.contains(mark.as_char()))
}

/// What `parser` makes of `fragment`, if it takes all of it.
fn whole<T>(fragment: Cursor<'_>, parser: fn(ParseStream<'_>) -> syn::Result<T>) -> Option<T> {
    let (parsed, end) = parse_start(fragment, parser)?.ok()?;
    end.is_done().then_some(parsed)
}

fn is_generic_path(fragment: Cursor<'_>) -> bool {
    whole(fragment, syn::TypePath::parse).is_some() && whole(fragment, Expr::parse).is_none()
}

/// Whether `fragment` is a type such as `dyn A + B`, which cannot follow a `&`.
fn has_bounds(fragment: Cursor<'_>) -> bool {
    matches!(whole(fragment, Type::parse), Some(Type::TraitObject(bounds)) if bounds.dyn_token.is_some() && bounds.bounds.len() > 1)
}

/// `path` with `::` before each list of arguments.
fn with_turbofish(path: TokenStream) -> TokenStream {
    let (mut trees, mut depth) = (Vec::new(), 0);
    for tree in path {
        if is_mark(Some(&tree), "<") {
            if depth == 0 && matches!(trees.last(), Some(TokenTree::Ident(_))) {
                trees.extend(quote!(::));
            }
            depth += 1;
        }
        depth -= i32::from(is_mark(Some(&tree), ">") && !is_mark(trees.last(), "-"));
        trees.push(tree);
    }
    trees.into_iter().collect()
}

/// Whether what stands `before` or `after` could take `fragment` apart.
fn needs_parentheses(
    fragment: Cursor<'_>,
    before: Option<&TokenTree>,
    after: Option<&TokenTree>,
) -> bool {
    let is_cast = |tree: Option<&_>| matches!(tree, Some(TokenTree::Ident(word)) if word == "as");
    if is_cast(before) && is_mark(after, "<") {
        return true;
    }
    match whole(fragment, Expr::parse) {
        Some(Expr::Array(_) | Expr::Call(_) | Expr::Index(_) | Expr::Infer(_)) => false,
        Some(Expr::Lit(_) | Expr::Macro(_) | Expr::Paren(_) | Expr::Path(_)) => false,
        Some(Expr::Let(_) | Expr::Continue(_)) => false,
        // A macro may want `-1` as a literal.
        Some(Expr::Unary(signed)) if matches!(*signed.expr, Expr::Lit(_)) => {
            is_mark(after, ".?") || matches!(after, Some(TokenTree::Group(_)))
        }
        Some(block) if ends_itself(&block) => {
            (before.is_none() || is_mark(before, ";>"))
                && (is_cast(after) || is_mark(after, "+-*/%&|^<>="))
        }
        Some(_) => true,
        None => {
            matches!(whole(fragment, Pat::parse_multi_with_leading_vert), Some(Pat::Or(_)))
                || parse_start(fragment, TokenStream::parse).is_none()
                    && !starts_statement(fragment)
        }
    }
}

/// Whether `fragment`, which is too long for syn, starts as an item or a `let` does.
fn starts_statement(fragment: Cursor<'_>) -> bool {
    const IN_EXPRESSIONS: [&str; 7] = ["self", "Self", "super", "crate", "if", "match", "move"];
    fragment.sees("#")
        || fragment
            .keyword()
            .is_some_and(|word| is_keyword(word) && !IN_EXPRESSIONS.contains(&word))
}
