//! The lifetimes in a type that the user wrote.

use crate::index::SortedSet;
use crate::syntax::notation::rust::{is_keyword, type_length};
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};

/// The lifetime called `name`.
pub fn lifetime(name: &str) -> TokenStream {
    let name = match name.strip_prefix("r#") {
        Some(raw) => Ident::new_raw(raw, Span::call_site()),
        None => Ident::new(name, Span::call_site()),
    };
    TokenStream::from_iter([TokenTree::from(Punct::new('\'', Spacing::Joint)), name.into()])
}

/// `group` with other contents.
pub fn regroup(group: &Group, inside: TokenStream) -> TokenTree {
    let mut changed = Group::new(group.delimiter(), inside);
    changed.set_span(group.span());
    changed.into()
}

/// Whether `tree` is the punctuation `mark`.
pub fn is_mark(tree: Option<&TokenTree>, mark: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(found)) if found.as_char() == mark)
}

/// `ty` with `'input` for each lifetime that is left out or written `'_`, and is not a function's.
pub fn name_elided(ty: TokenStream) -> TokenStream {
    name_elided_by(ty, &mut || "input".to_owned())
}

/// The same, with each name from `next`.
pub fn name_elided_by(ty: TokenStream, next: &mut dyn FnMut() -> String) -> TokenStream {
    let (trees, mut named) = (Vec::from_iter(ty), Vec::<TokenTree>::new());
    let mut at = 0;
    while let Some(tree) = trees.get(at) {
        let kept = not_ours(&trees, at);
        match tree {
            _ if kept > 0 => named.extend_from_slice(&trees[at..at + kept]),
            TokenTree::Group(group) => {
                named.push(regroup(group, name_elided_by(group.stream(), next)))
            }
            TokenTree::Ident(name) if name == "_" && is_mark(named.last(), '\'') => {
                named.push(Ident::new(&next(), name.span()).into())
            }
            _ if is_mark(Some(tree), '&') && !starts_lifetime(trees.get(at + 1)) => {
                named.extend([tree.clone()].into_iter().chain(lifetime(&next())))
            }
            _ => named.push(tree.clone()),
        }
        at += kept.max(1);
    }
    named.into_iter().collect()
}

fn starts_lifetime(tree: Option<&TokenTree>) -> bool {
    match tree {
        Some(TokenTree::Group(fragment)) if fragment.delimiter() == Delimiter::None => {
            starts_lifetime(fragment.stream().into_iter().next().as_ref())
        }
        _ => is_mark(tree, '\''),
    }
}

/// How many trees from `at` on are a constant, or a function's parameters and result.
fn not_ours(trees: &[TokenTree], at: usize) -> usize {
    let (before, after) = (&trees[..at], &trees[at + 1..]);
    match &trees[at] {
        tree if is_mark(Some(tree), ';') => 1 + after.len(),
        TokenTree::Group(group) => match group.delimiter() {
            Delimiter::Brace => usize::from(!is_mark(before.last(), '!')),
            Delimiter::Parenthesis if takes_parameters(before) => {
                let has_result = is_mark(after.first(), '-') && is_mark(after.get(1), '>');
                if has_result { 3 + type_length(&after[2..]) } else { 1 }
            }
            _ => 0,
        },
        _ => 0,
    }
}

/// Whether `trees` end with `fn`, or with the name of a trait such as `FnMut`.
fn takes_parameters(trees: &[TokenTree]) -> bool {
    match trees {
        [.., quote, _] if is_mark(Some(quote), '\'') => false,
        [.., TokenTree::Ident(name)] => name == "fn" || !is_keyword(&name.to_string()),
        [.., TokenTree::Group(fragment)] if fragment.delimiter() == Delimiter::None => {
            takes_parameters(&Vec::from_iter(fragment.stream()))
        }
        _ => false,
    }
}

/// The lifetimes that `ty` names, other than `'static` and those that a `for<…>` in it declares.
pub fn lifetimes_in(ty: TokenStream) -> SortedSet<String> {
    let (mut named, mut declared) = (Vec::new(), vec!["static".to_owned(), "_".to_owned()]);
    collect(ty, false, &mut named, &mut declared);
    named.into_iter().filter(|name| !declared.contains(name)).collect()
}

fn collect(
    ty: TokenStream,
    mut is_declaring: bool,
    named: &mut Vec<String>,
    declared: &mut Vec<String>,
) {
    let mut previous = None;
    for tree in ty {
        match &tree {
            // What a constant names are labels, or lifetimes of its own.
            TokenTree::Punct(mark) if mark.as_char() == ';' => return,
            TokenTree::Group(group)
                if group.delimiter() == Delimiter::Brace && !is_mark(previous.as_ref(), '!') => {}
            TokenTree::Group(group) => collect(group.stream(), is_declaring, named, declared),
            TokenTree::Ident(name) if is_mark(previous.as_ref(), '\'') => {
                if is_declaring { &mut *declared } else { &mut *named }.push(name.to_string())
            }
            TokenTree::Ident(name) => is_declaring = name == "for",
            _ => is_declaring &= !is_mark(Some(&tree), '>'),
        }
        previous = Some(tree);
    }
}
