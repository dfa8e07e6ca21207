//! Rust tokens as a flat list.

use crate::diagnostic::Place;
use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};

/// One Rust token, or one bracket.
#[derive(Clone, Debug)]
pub struct Word {
    pub kind: Kind,
    pub place: Place,
    /// Inline, the token itself; at an opening bracket, the whole group.
    pub tree: Option<TokenTree>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An identifier as written, with any `r#`.
    Name(String),
    /// A punctuation mark, and whether another follows it directly.
    Mark(char, bool),
    /// A string, character or number, as written.
    Literal(String),
    /// A line of `///` in a file. A macro gets `#[doc = "…"]` instead.
    Doc(String),
    /// An opening bracket, and the number of words before its closing one.
    Open(Delimiter, usize),
    Close,
}

/// The words of a macro's input, and the spans that their places index.
pub fn flatten(input: TokenStream) -> (Vec<Word>, Vec<Span>) {
    let (mut words, mut spans) = (Vec::<Word>::new(), Vec::new());
    let mut open = Vec::new();
    let mut trees = input.into_iter();
    loop {
        let here = words.len();
        let (kind, span, tree) = match trees.next().map(unwrap_invisible) {
            Some(tree) => {
                let (kind, span) = match &tree {
                    TokenTree::Ident(name) => (Kind::Name(name.to_string()), name.span()),
                    TokenTree::Punct(mark) => {
                        (Kind::Mark(mark.as_char(), mark.spacing() == Spacing::Joint), mark.span())
                    }
                    TokenTree::Literal(literal) => {
                        (Kind::Literal(literal.to_string()), literal.span())
                    }
                    TokenTree::Group(group) => {
                        let outer = std::mem::replace(&mut trees, group.stream().into_iter());
                        open.push((here, group.span_close(), outer));
                        (Kind::Open(group.delimiter(), 0), group.span_open())
                    }
                };
                (kind, span, Some(tree))
            }
            None => {
                let Some((start, span, outer)) = open.pop() else { return (words, spans) };
                trees = outer;
                close(&mut words, start);
                (Kind::Close, span, None)
            }
        };
        words.push(Word { kind, place: Place::new(here..here + 1), tree });
        spans.push(span);
    }
}

/// Records that the bracket opened at `start` is closed by the next word.
pub fn close(words: &mut [Word], start: usize) {
    let inside = words.len() - start - 1;
    if let Kind::Open(_, length) = &mut words[start].kind {
        *length = inside;
    }
}

/// `macro_rules!` wraps a `$literal` in invisible brackets, which the notation must not notice.
fn unwrap_invisible(mut tree: TokenTree) -> TokenTree {
    while let TokenTree::Group(group) = &tree {
        let mut inside = group.stream().into_iter();
        match (group.delimiter(), inside.next(), inside.next()) {
            (Delimiter::None, Some(only), None) => tree = only,
            _ => break,
        }
    }
    tree
}

/// `tree`, with real parentheses around each `$expression` in it that has an operator. rustc ignores
/// invisible brackets that a macro hands back, which would turn `$sum * 2` into `1 + 2 * 2`.
pub fn keep_together(tree: TokenTree, depth: usize) -> TokenTree {
    let (TokenTree::Group(group), 1..) = (&tree, depth) else { return tree };
    let inside: Vec<_> =
        group.stream().into_iter().map(|tree| keep_together(tree, depth - 1)).collect();
    let needs_parentheses = group.delimiter() == Delimiter::None && has_operator(&inside);
    let delimiter = if needs_parentheses { Delimiter::Parenthesis } else { group.delimiter() };
    let mut kept = Group::new(delimiter, inside.into_iter().collect());
    kept.set_span(group.span());
    kept.into()
}

/// Whether `trees` are an expression with an operator. A path, a statement or an item must stay bare.
fn has_operator(trees: &[TokenTree]) -> bool {
    const BARE: [&str; 9] =
        ["let", "fn", "use", "const", "static", "type", "pub", "struct", "impl"];
    if matches!(trees.first(), Some(TokenTree::Ident(first)) if BARE.iter().any(|word| first == word))
    {
        return false;
    }
    let mut open_angles = 0;
    for tree in trees {
        match tree {
            TokenTree::Punct(mark) => match mark.as_char() {
                '<' => open_angles += 1,
                '>' => open_angles -= 1,
                '#' => return false,
                ':' | '\'' => {}
                _ if open_angles == 0 => return true,
                _ => {}
            },
            TokenTree::Ident(word) if word == "as" && open_angles == 0 => return true,
            _ => {}
        }
    }
    open_angles != 0
}
