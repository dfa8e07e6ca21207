//! Rust tokens as a flat list.

use crate::diagnostic::Place;
use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};

/// One Rust token, or one bracket.
#[derive(Clone, Debug)]
pub struct Word {
    /// What it is.
    pub kind: Kind,
    /// Where it stands.
    pub place: Place,
    /// Inline, the token itself; at an opening bracket, the whole group.
    pub(super) tree: Option<TokenTree>,
    /// The `macro_rules!` fragment that starts here, and its number of words. The notation reads
    /// those words like any others, but to Rust they are one.
    pub(super) fragment: Option<Box<(Group, usize)>>,
}

/// What a [`Word`] is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An identifier as written, with any `r#`.
    Name(String),
    /// A punctuation mark, and whether it is joined to the next word.
    Mark(char, bool),
    /// A string, character or number, as written.
    Literal(String),
    /// A line of `///` in a file. A macro gets `#[doc = "…"]` instead.
    Doc(String),
    /// An opening bracket, and the number of words before its closing one.
    Open(Delimiter, usize),
    /// A closing bracket. One that is missing from a file has an empty place.
    Close,
}

/// The words of a macro's input, and the spans that their places index.
pub fn flatten(input: TokenStream) -> (Vec<Word>, Vec<Span>) {
    let (mut words, mut spans) = (Vec::<Word>::new(), Vec::new());
    let mut open = Vec::new();
    let mut trees = input.into_iter();
    loop {
        let here = words.len();
        let tree = trees.next();
        let (kind, span) = match &tree {
            Some(TokenTree::Ident(name)) => (Kind::Name(name.to_string()), name.span()),
            Some(TokenTree::Punct(mark)) => {
                (Kind::Mark(mark.as_char(), mark.spacing() == Spacing::Joint), mark.span())
            }
            Some(TokenTree::Literal(text)) => (Kind::Literal(text.to_string()), text.span()),
            Some(TokenTree::Group(group)) => {
                let outer = std::mem::replace(&mut trees, group.stream().into_iter());
                open.push((here, group.clone(), outer));
                match group.delimiter() {
                    Delimiter::None => continue,
                    delimiter => (Kind::Open(delimiter, 0), group.span_open()),
                }
            }
            None => {
                let Some((start, group, outer)) = open.pop() else { return (words, spans) };
                trees = outer;
                if group.delimiter() == Delimiter::None {
                    if let Some(first) = words.get_mut(start) {
                        first.fragment = Some(Box::new((group, here - start)));
                    }
                    continue;
                }
                close(&mut words, start);
                (Kind::Close, group.span_close())
            }
        };
        words.push(Word { kind, place: Place::new(here..here + 1), tree, fragment: None });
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
