//! A tree on the heap, and the events' receiver that builds it.

use super::node::{Entry, MISSING, NO_SLOT};
use super::{Events, Kind, Node, View};
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

/// A lossless syntax tree: its tokens, in order, are the input.
///
/// It is one array, so nothing done to it recurses, however deep it is. It prints as the input, and
/// with `{:?}` as an outline.
pub struct Tree<'input, K: Kind> {
    entries: Vec<Entry>,
    input: &'input K::Text,
}

impl<K: Kind> Tree<'_, K> {
    /// The node of kind `ROOT`. It has the `pub` rule's node, and the trivia on either side.
    ///
    /// ```
    #[doc = example!("list")]
    /// let tree = list_parser().tree(" (a)").unwrap();
    /// assert_eq!((tree.root().kind(), tree.root().span()), (ast::Kind::ROOT, 0..4));
    /// # }
    /// ```
    pub fn root(&self) -> Node<'_, K> {
        Node { entries: &self.entries, input: self.input, index: self.entries.len() as u32 - 1 }
    }

    /// The `pub` rule's node. There is none if `V` is another rule's view, or if recovery gave up.
    ///
    /// ```
    #[doc = example!("list")]
    /// let tree = list_parser().tree("(a b)").unwrap();
    /// let list: ast::List = tree.view().unwrap();
    /// assert!(list.name().map(|name| name.text()).eq(["a", "b"]));
    /// # }
    /// ```
    pub fn view<'t, V: View<'t, Kind = K>>(&'t self) -> Option<V> {
        self.root().children().find_map(V::cast)
    }
}

impl<K: Kind> Clone for Tree<'_, K> {
    fn clone(&self) -> Self {
        Self { entries: self.entries.clone(), input: self.input }
    }
}

impl<K: Kind<Text = str>> fmt::Display for Tree<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.root().tokens().try_for_each(|token| f.write_str(token.text()))
    }
}

impl<K: Kind> fmt::Debug for Tree<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:#?}", self.root())
    }
}

/// Builds a [`Tree`] from the events of an [`Emitter`](super::emitter::Emitter).
pub struct TreeBuilder<'input, K: Kind> {
    tree: Tree<'input, K>,
    end: u32,
}

impl<'input, K: Kind> TreeBuilder<'input, K> {
    /// An empty tree, unless `input` is too long for one.
    pub fn new(input: &'input K::Text) -> Option<Self> {
        let length = u32::try_from(input.as_ref().len()).ok()?;
        // A guess that spares most files the copying, and is not too much for one long token.
        let entries = Vec::with_capacity((length as usize / 2 + 8).min(1 << 16));
        Some(Self { tree: Tree { entries, input }, end: 0 })
    }

    /// The tree, once the root has been given, unless it has too many nodes to number.
    pub fn finish(self) -> Option<Tree<'input, K>> {
        (1..u32::MAX as usize).contains(&self.tree.entries.len()).then_some(self.tree)
    }

    #[inline(always)]
    fn push(&mut self, kind: u16, has_slot: bool, first: u32) {
        let (index, slot) = (self.mark(), if has_slot { 0 } else { NO_SLOT });
        let entry = Entry { kind, slot, end: self.end, first, parent: index, next: index };
        // At the limit the tree stops growing, and `finish` refuses it.
        if index < u32::MAX {
            self.tree.entries.push(entry);
        }
    }
}

impl<K: Kind> Events<K> for TreeBuilder<'_, K> {
    type Mark = u32;

    #[inline(always)]
    fn mark(&mut self) -> u32 {
        self.tree.entries.len() as u32
    }

    #[inline(always)]
    fn token(&mut self, kind: K, _: &K::Text, span: Range<usize>) {
        self.end = span.end as u32;
        let index = self.mark();
        self.push(kind.number(), !kind.is_trivia(), index);
    }

    #[inline(always)]
    fn node(&mut self, kind: K, start: u32) {
        let index = self.mark();
        let (mut end, mut next) = (index, index);
        while end > start {
            let child = &mut self.tree.entries[end as usize - 1];
            (child.parent, child.next) = (index, next);
            (next, end) = (end - 1, child.first);
        }
        if start < index {
            self.tree.entries[index as usize - 1].next = next;
        }
        self.push(kind.number(), kind.number() != K::SHAPES.error, start);
    }

    fn byte_order_mark(&mut self, kind: K, _: &K::Text, span: Range<usize>) {
        self.end = span.end as u32;
        self.push(kind.number(), false, 0);
    }

    fn missing(&mut self, kind: K, _: usize) {
        let index = self.mark();
        self.push(kind.number() | MISSING, true, index);
    }

    // The list so far has slot 0 in a longer one, and is passed over: that keeps building linear.
    #[inline(always)]
    fn symbols(&mut self, starts: &[u32], slot: impl Fn(usize) -> u16) {
        let mut end = self.mark();
        for (position, &start) in starts.iter().enumerate().rev() {
            let slot = slot(position);
            while slot != 0 && end > start {
                let child = &mut self.tree.entries[end as usize - 1];
                child.slot = child.slot.saturating_add(slot);
                end = child.first;
            }
            end = start;
        }
    }
}
