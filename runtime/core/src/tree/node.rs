//! A place in a tree.

use super::Kind;
use crate::text::{Span, Text};
use core::hash::{Hash, Hasher};
use core::ops::Range;

/// A token or node. A tree is an array of these in post-order, so that building only appends.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    /// The number of its kind, and [`MISSING`].
    pub kind: u16,
    /// Which of the symbols of its parent's rule it is, unless it is trivia or an error.
    pub slot: u16,
    /// The byte at which it ends. It starts where the entry before `first` ends.
    pub end: u32,
    /// The first entry that is in it, or itself.
    pub first: u32,
    /// Its parent; for the root, itself.
    pub parent: u32,
    /// Its next sibling; for the last child, the first.
    pub next: u32,
}

/// The slot of trivia and errors.
pub(super) const NO_SLOT: u16 = u16::MAX;

/// The flag of a token that recovery made up.
pub(super) const MISSING: u16 = 1 << 15;

/// A node of a tree. A token is a node with no children.
///
/// It prints as its text, and with `{:#?}` as an outline of all that is in it. Two are equal if they
/// are the same node of the same tree.
pub struct Node<'t, K: Kind> {
    pub(super) entries: &'t [Entry],
    pub(super) input: &'t K::Text,
    pub(super) index: u32,
}

/// A node whose kind is known, with a method for each of its parts. It dereferences to the node.
///
/// Only generated code implements this.
pub trait View<'t>: Copy {
    /// The kinds of its grammar.
    type Kind: Kind;

    /// `node` as this view, if it is of the right kind.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// use tablature::tree::View;
    ///
    /// let tree = list_parser().tree("(a)").unwrap();
    /// assert!(ast::List::cast(tree.root().first_child().unwrap()).is_some());
    /// assert!(ast::List::cast(tree.root()).is_none());
    /// # }
    /// ```
    fn cast(node: Node<'t, Self::Kind>) -> Option<Self>;
}

impl<'t, K: Kind> Node<'t, K> {
    #[inline]
    pub(super) fn entry(self) -> &'t Entry {
        &self.entries[self.index as usize]
    }

    #[inline]
    pub(super) fn at(self, index: u32) -> Self {
        Self { index, ..self }
    }

    /// Its kind.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let tree = list_parser().tree("(a)").unwrap();
    /// assert_eq!(tree.root().first_child().unwrap().kind(), ast::Kind::List);
    /// # }
    /// ```
    #[inline]
    pub fn kind(self) -> K {
        K::IN_ORDER[(self.entry().kind & !MISSING) as usize]
    }

    /// Its bytes in the input. Only the root can have trivia at either end.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let tree = list_parser().tree("(a) ").unwrap();
    /// assert_eq!(tree.root().first_child().unwrap().span(), 0..3);
    /// # }
    /// ```
    #[inline]
    pub fn span(self) -> Range<usize> {
        let before = self.entry().first.checked_sub(1);
        before.map_or(0, |before| self.at(before).entry().end as usize)..self.entry().end as usize
    }

    /// Its part of the input.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let tree = list_parser().tree("(a b) ").unwrap();
    /// assert_eq!(tree.root().first_child().unwrap().text(), "(a b)");
    /// # }
    /// ```
    pub fn text(self) -> &'t K::Text {
        let Range { start, end } = self.span();
        self.input.slice(Span { start, end })
    }

    /// Whether it is a token, and not the node of a rule, of an error or of the root.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let tree = list_parser().tree("(a) ").unwrap();
    /// assert!(tree.root().children().map(|child| child.is_token()).eq([false, true]));
    /// # }
    /// ```
    pub fn is_token(self) -> bool {
        let kind = self.kind().number();
        kind != 0 && !self.is_error() && K::SHAPES.trivia.get(kind as usize).is_some()
    }

    /// Whether it is a token that the grammar skips, such as whitespace or a comment, or a
    /// byte-order mark.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let tree = list_parser().tree("(a b)").unwrap();
    /// assert!(tree.root().token_at(2).unwrap().is_trivia());
    /// # }
    /// ```
    pub fn is_trivia(self) -> bool {
        self.entry().slot == NO_SLOT && !self.is_error()
    }

    /// Whether it is a token that recovery made up. Its text is empty.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let tree = list_parser().recover_tree("(a", |_| {}).unwrap();
    /// let missing = tree.root().tokens().find(|token| token.is_missing()).unwrap();
    /// assert_eq!((missing.kind(), missing.text()), (ast::Kind::R_PAREN, ""));
    /// # }
    /// ```
    pub fn is_missing(self) -> bool {
        self.entry().kind & MISSING != 0
    }

    /// Whether it holds input that recovery gave up on.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let tree = list_parser().recover_tree("(a ? b)", |_| {}).unwrap();
    /// assert_eq!(tree.root().preorder().find(|node| node.is_error()).unwrap().text(), "?");
    /// # }
    /// ```
    pub fn is_error(self) -> bool {
        self.entry().kind == K::SHAPES.error
    }

    /// This node as the view `V`, if it is of that kind.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let tree = list_parser().tree("(a (b))").unwrap();
    /// let lists = tree.root().preorder().filter_map(|node| node.cast::<ast::List>());
    /// assert!(lists.map(|list| list.text()).eq(["(a (b))", "(b)"]));
    /// # }
    /// ```
    pub fn cast<V: View<'t, Kind = K>>(self) -> Option<V> {
        V::cast(self)
    }

    /// The node that has it, unless it is the root.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let tree = list_parser().tree("(a (b))").unwrap();
    /// assert_eq!(tree.root().token_at(4).unwrap().parent().unwrap().text(), "(b)");
    /// assert_eq!(tree.root().parent(), None);
    /// # }
    /// ```
    #[inline]
    pub fn parent(self) -> Option<Self> {
        Some(self.at(self.entry().parent)).filter(|parent| parent.index != self.index)
    }

    /// Its first child.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let tree = list_parser().tree("(a) ").unwrap();
    /// assert_eq!(tree.root().first_child().unwrap().text(), "(a)");
    /// # }
    /// ```
    #[inline]
    pub fn first_child(self) -> Option<Self> {
        self.last_child().map(|last| self.at(last.entry().next))
    }

    /// Its last child.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let tree = list_parser().tree("(a) ").unwrap();
    /// assert_eq!(tree.root().last_child().unwrap().text(), " ");
    /// # }
    /// ```
    #[inline]
    pub fn last_child(self) -> Option<Self> {
        (self.entry().first < self.index).then(|| self.at(self.index - 1))
    }

    /// The next child of its parent.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let tree = list_parser().tree("(a(b))").unwrap();
    /// assert_eq!(tree.root().token_at(1).unwrap().next_sibling().unwrap().text(), "(b)");
    /// # }
    /// ```
    #[inline]
    pub fn next_sibling(self) -> Option<Self> {
        Some(self.at(self.entry().next)).filter(|next| next.index > self.index)
    }

    /// The previous child of its parent.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let tree = list_parser().tree("((a)b)").unwrap();
    /// assert_eq!(tree.root().token_at(4).unwrap().previous_sibling().unwrap().text(), "(a)");
    /// # }
    /// ```
    pub fn previous_sibling(self) -> Option<Self> {
        let first = self.entry().first;
        (self.parent()?.entry().first < first).then(|| self.at(first - 1))
    }
}

/// The children of `node` that stand in `slots`.
pub fn field<'t, K: Kind>(
    node: Node<'t, K>,
    slots: &'static [u16],
) -> impl Iterator<Item = Node<'t, K>> + Clone + use<'t, K> {
    node.children().filter(|child| slots.contains(&child.entry().slot))
}

/// A child that its node always has: recovery too makes a node only from all its symbols.
pub fn required<T>(child: Option<T>) -> T {
    child.expect("the tree's tables are inconsistent")
}

impl<K: Kind> Clone for Node<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: Kind> Copy for Node<'_, K> {}

impl<K: Kind> PartialEq for Node<'_, K> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.entry(), other.entry())
    }
}

impl<K: Kind> Eq for Node<'_, K> {}

impl<K: Kind> Hash for Node<'_, K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}
