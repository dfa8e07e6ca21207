//! The syntax tree of a grammar, which leaves nothing out, whatever errors the grammar has.

use super::words::{Kind, Word};
use crate::diagnostic::Place;
use std::cell::{OnceCell, RefCell};
use std::collections::HashSet;
use std::ops::Range;

/// A grammar's words, and the nodes that group them.
///
/// In a file, all that lies between the places of two words is layout: white space, comments, and
/// any characters that were reported as making no word.
#[derive(Debug)]
pub struct Tree<'t> {
    /// Every word, in order. Their brackets balance.
    pub words: Vec<Word>,
    /// The file that the words came from, unless they are a macro's input.
    pub(super) text: Option<&'t str>,
    pub(super) nodes: RefCell<Vec<Node>>,
    declared: OnceCell<HashSet<String>>,
}

/// A run of words. Two nodes are either apart, or one is inside the other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    /// What the words are.
    pub kind: NodeKind,
    /// Their positions in [`Tree::words`]. There is at least one.
    pub words: Range<usize>,
}

/// What a [`Node`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeKind {
    /// A declaration with its attributes, or a line of a `precedence` or `mode` block.
    Declaration,
    /// `#[…]`, or a line of `///`.
    Attribute,
    /// An alternative, from its attributes to its comma.
    Alternative,
    /// `name:` or `mut name:`
    Binding,
    /// A symbol, a group, or either with a mark of repetition.
    Term,
    /// An action, a type, a path or a visibility.
    Rust,
    /// What was passed over after an error.
    Skipped,
}

impl<'t> Tree<'t> {
    /// A tree with no nodes yet.
    pub(in crate::syntax) fn new(words: Vec<Word>, text: Option<&'t str>) -> Self {
        Self { words, text, nodes: RefCell::default(), declared: OnceCell::new() }
    }

    /// The nodes, from left to right, each after those inside it.
    pub fn nodes(&self) -> impl std::ops::Deref<Target = Vec<Node>> {
        self.nodes.borrow()
    }

    /// What is written at `place`. A macro's input has no text.
    pub fn text_at(&self, place: Place) -> &'t str {
        self.text.map_or("", |text| &text[place.range()])
    }

    /// The layout before the word at `position`, or after the last word. A macro's input has none.
    pub fn layout_before(&self, position: usize) -> &'t str {
        let Some(text) = self.text else { return "" };
        let start = self.words[..position].last().map_or(0, |word| word.place.end);
        let end = self.words.get(position).map_or(text.len() as u32, |word| word.place.start);
        &text[start as usize..end as usize]
    }

    /// The places of the comments in the layout.
    pub fn comments(&self) -> Vec<Place> {
        let mut comments = Vec::new();
        for position in 0..=self.words.len() {
            let layout = self.layout_before(position);
            let start = self.words[..position].last().map_or(0, |word| word.place.end as usize);
            let mut at = 0;
            while let Some(found) = layout[at..].find('/').map(|skipped| at + skipped) {
                let length = super::lexemes::comment(&layout[found..]).flatten();
                comments.extend(length.map(|it| Place::new(start + found..start + found + it)));
                at = found + length.unwrap_or(1);
            }
        }
        comments
    }

    /// Whether a rule, a token or a parameter called `name` is declared anywhere.
    pub(super) fn declares(&self, name: &str) -> bool {
        name == "error" || self.declared.get_or_init(|| declared(&self.words)).contains(name)
    }
}

fn declared(words: &[Word]) -> HashSet<String> {
    const BEFORE_A_NAME: [&str; 5] = ["rule", "token", "newline", "indent", "dedent"];
    let (mut names, mut is_declaring) = (HashSet::new(), false);
    for word in words {
        match &word.kind {
            Kind::Name(name) if is_declaring => {
                names.insert(name.trim_start_matches("r#").to_owned());
            }
            Kind::Name(name) => is_declaring = BEFORE_A_NAME.contains(&name.as_str()),
            Kind::Mark('<' | ',', _) => {}
            _ => is_declaring = false,
        }
    }
    names
}
