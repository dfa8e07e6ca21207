//! The interface between a parser and any tree.

use super::Kind;
use core::ops::Range;

/// What receives a parse as tokens and nodes, bottom-up. The parser allocates nothing for it.
///
/// Every byte of the input arrives in one token, in order. A node arrives after all that is in it,
/// with a mark that was taken before its first child. The last event is the node of kind `ROOT`,
/// around everything. Every algorithm gives the same events for a valid input.
pub trait Events<K: Kind> {
    /// A position among the events so far, such as rowan's `Checkpoint`.
    type Mark: Copy;

    /// The current position. Not every mark is used, and one may start several nested nodes.
    ///
    /// ```
    #[doc = example!("list")]
    /// // The marks of `Braces` are the lengths of its text, so a node opens where its mark was taken.
    /// let mut braces = Braces::default();
    /// list_parser().events("(a (b))", &mut braces).unwrap();
    /// assert_eq!(braces.0.rfind('{'), Some("{{(a ".len()));
    /// # }
    /// ```
    fn mark(&mut self) -> Self::Mark;

    /// A token, which may be trivia.
    ///
    /// ```
    #[doc = example!("list")]
    /// let mut braces = Braces::default();
    /// list_parser().events(" (a  b)", &mut braces).unwrap();
    /// assert_eq!(braces.0.replace(['{', '}'], ""), " (a  b)");
    /// # }
    /// ```
    fn token(&mut self, kind: K, text: &K::Text, span: Range<usize>);

    /// A node, which has all that came since `start`.
    ///
    /// ```
    #[doc = example!("list")]
    /// // The root is around the outer list, which is around the inner one.
    /// let mut braces = Braces::default();
    /// list_parser().events("(())", &mut braces).unwrap();
    /// assert_eq!(braces.0, "{{({()})}}");
    /// # }
    /// ```
    fn node(&mut self, kind: K, start: Self::Mark);

    /// A token that recovery supposes at `offset`, and that the input does not have.
    ///
    /// ```
    #[doc = example!("list")]
    /// let mut braces = Braces::default();
    /// assert!(list_parser().recover_events("(a", &mut braces, |_| {}));
    /// assert_eq!(braces.0, "{{(a?}}");
    /// # }
    /// ```
    fn missing(&mut self, kind: K, offset: usize) {
        let _ = (kind, offset);
    }

    /// A byte-order mark, which is trivia whatever its kind.
    #[doc(hidden)]
    fn byte_order_mark(&mut self, kind: K, text: &K::Text, span: Range<usize>) {
        self.token(kind, text, span);
    }

    /// An alternative is complete: its symbols start at `starts`, and have these slots.
    #[doc(hidden)]
    #[inline(always)]
    fn symbols(&mut self, starts: &[Self::Mark], slot: impl Fn(usize) -> u16) {
        let _ = (starts, slot);
    }
}

impl<K: Kind, E: Events<K>> Events<K> for &mut E {
    type Mark = E::Mark;

    #[inline(always)]
    fn mark(&mut self) -> E::Mark {
        E::mark(self)
    }

    #[inline(always)]
    fn token(&mut self, kind: K, text: &K::Text, span: Range<usize>) {
        E::token(self, kind, text, span);
    }

    #[inline(always)]
    fn node(&mut self, kind: K, start: E::Mark) {
        E::node(self, kind, start);
    }

    fn missing(&mut self, kind: K, offset: usize) {
        E::missing(self, kind, offset);
    }

    fn byte_order_mark(&mut self, kind: K, text: &K::Text, span: Range<usize>) {
        E::byte_order_mark(self, kind, text, span);
    }

    #[inline(always)]
    fn symbols(&mut self, starts: &[E::Mark], slot: impl Fn(usize) -> u16) {
        E::symbols(self, starts, slot);
    }
}
