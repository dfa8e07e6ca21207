//! Going through a tree. Nothing here recurses or allocates.

use super::{Kind, Node};
use core::iter::successors;
use core::ops::Range;

/// A step of [`Node::walk`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visit<'t, K: Kind> {
    /// Before the node's children.
    Enter(Node<'t, K>),
    /// After the node's children.
    Leave(Node<'t, K>),
}

impl<'t, K: Kind> Node<'t, K> {
    /// Its children in order, trivia included.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let tree = list_parser().tree("(a (b))").unwrap();
    /// let list = tree.root().first_child().unwrap();
    /// assert!(list.children().map(|child| child.text()).eq(["(", "a", " ", "(b)", ")"]));
    /// # }
    /// ```
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        successors(self.first_child(), |child| child.next_sibling())
    }

    /// Its parent, that one's parent, and so on to the root.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let tree = list_parser().tree("(a (b)) ").unwrap();
    /// let b = tree.root().token_at(4).unwrap();
    /// assert!(b.ancestors().map(|node| node.text()).eq(["(b)", "(a (b))", "(a (b)) "]));
    /// # }
    /// ```
    pub fn ancestors(self) -> impl Iterator<Item = Self> + Clone {
        successors(self.parent(), |node| node.parent())
    }

    /// The way into and out of it, and of all that is in it.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// use tablature::tree::Visit::{Enter, Leave};
    ///
    /// let tree = list_parser().tree("()").unwrap();
    /// let list = tree.root().first_child().unwrap();
    /// let (open, close) = (list.first_child().unwrap(), list.last_child().unwrap());
    /// let visits = [Enter(list), Enter(open), Leave(open), Enter(close), Leave(close), Leave(list)];
    /// assert!(list.walk().eq(visits));
    /// # }
    /// ```
    pub fn walk(self) -> impl Iterator<Item = Visit<'t, K>> + Clone {
        successors(Some(Visit::Enter(self)), move |visit| match *visit {
            Visit::Enter(node) => Some(node.first_child().map_or(Visit::Leave(node), Visit::Enter)),
            Visit::Leave(node) if node.index == self.index => None,
            Visit::Leave(node) => {
                node.next_sibling().map(Visit::Enter).or_else(|| node.parent().map(Visit::Leave))
            }
        })
    }

    /// It and all that is in it, each node before its children.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let tree = list_parser().tree("(a) ").unwrap();
    /// let texts = tree.root().preorder().map(|node| node.text());
    /// assert!(texts.eq(["(a) ", "(a)", "(", "a", ")", " "]));
    /// # }
    /// ```
    pub fn preorder(self) -> impl Iterator<Item = Self> + Clone {
        self.walk().filter_map(|visit| match visit {
            Visit::Enter(node) => Some(node),
            Visit::Leave(_) => None,
        })
    }

    /// It and all that is in it, each node after its children.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let tree = list_parser().tree("(a) ").unwrap();
    /// let texts = tree.root().postorder().map(|node| node.text());
    /// assert!(texts.eq(["(", "a", ")", "(a)", " ", "(a) "]));
    /// # }
    /// ```
    pub fn postorder(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (self.entry().first..self.index + 1).map(move |index| self.at(index))
    }

    /// The tokens in it, in order, trivia included.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let tree = list_parser().tree("(a b)").unwrap();
    /// assert!(tree.root().tokens().map(|token| token.text()).eq(["(", "a", " ", "b", ")"]));
    /// # }
    /// ```
    pub fn tokens(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.postorder().filter(|node| node.is_token())
    }

    /// The token in it that has the byte at `offset` of the input. This is a binary search.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let tree = list_parser().tree("(one two)").unwrap();
    /// assert_eq!(tree.root().token_at(6).unwrap().text(), "two");
    /// assert_eq!(tree.root().token_at(9), None);
    /// # }
    /// ```
    pub fn token_at(self, offset: usize) -> Option<Self> {
        self.span().contains(&offset).then(|| {
            self.at(self.entries.partition_point(|entry| entry.end as usize <= offset) as u32)
        })
    }

    /// The smallest node in it that has all of `span`. An empty span counts as the byte after it.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let tree = list_parser().tree("(a (b c))").unwrap();
    /// assert_eq!(tree.root().covering(4..7).unwrap().text(), "(b c)");
    /// # }
    /// ```
    pub fn covering(self, span: Range<usize>) -> Option<Self> {
        let token = self.token_at(span.start)?;
        let inside = [token].into_iter().chain(token.ancestors());
        inside.take_while(|node| node.index <= self.index).find(|node| span.end <= node.span().end)
    }
}
