//! What generated code says about a grammar's trees.

use crate::drive::Grammar;
use crate::stack::Memory;
use crate::text::Text;
use core::fmt::Debug;
use tablature_format::{AltId, Integers, TokenId};

/// The kinds of token and node of one grammar, for code that serves any grammar.
///
/// Only a generated `Kind` enum implements this, and it has these methods as its own too.
pub trait Kind: Copy + Eq + Debug + 'static {
    /// What the grammar parses: `str` or `[u8]`.
    type Text: Text + Debug + ?Sized;

    #[doc(hidden)]
    const IN_ORDER: &'static [Self];

    #[doc(hidden)]
    const SHAPES: &'static Shapes;

    /// Its number. They count from 0 with no gaps, and may change with the grammar or with Tablature.
    ///
    /// ```
    #[doc = example!("list")]
    /// assert_ne!(ast::Kind::List.number(), ast::Kind::NAME.number());
    /// # }
    /// ```
    fn number(self) -> u16;

    /// The kind that has this [`number`](Self::number).
    ///
    /// ```
    #[doc = example!("list")]
    /// assert_eq!(ast::Kind::from_number(ast::Kind::NAME.number()), Some(ast::Kind::NAME));
    /// assert_eq!(ast::Kind::from_number(1000), None);
    /// # }
    /// ```
    fn from_number(number: u16) -> Option<Self> {
        Self::IN_ORDER.get(usize::from(number)).copied()
    }

    /// Its name in the grammar: that of a rule, a label or a token, or a bare literal's text.
    ///
    /// ```
    #[doc = example!("list")]
    /// assert_eq!(ast::Kind::List.name(), "list");
    /// assert_eq!(ast::Kind::L_PAREN.name(), "(");
    /// # }
    /// ```
    fn name(self) -> &'static str {
        Self::SHAPES.names[self.number() as usize]
    }

    /// Whether it is a token that the grammar skips, such as whitespace or a comment.
    ///
    /// ```
    #[doc = example!("list")]
    /// assert!(ast::Kind::SPACE.is_trivia() && !ast::Kind::NAME.is_trivia());
    /// # }
    /// ```
    #[inline(always)]
    fn is_trivia(self) -> bool {
        Self::SHAPES.is_trivia(TokenId(self.number().into()))
    }
}

/// How alternatives become nodes.
///
/// A token's kind has the token's number. The root has that of the end of input, which is in no tree.
///
/// A *slot* numbers the symbols of a rule as it is written. Those of a list or group start from 0,
/// and the slot of the list itself is added to them, so one list can serve many rules.
#[derive(Debug)]
pub struct Shapes {
    /// The name of each kind.
    pub names: &'static [&'static str],
    /// For each kind of token, the invalid one too: 1 if it is skipped.
    pub trivia: Integers,
    /// The kind of a node for input that recovery gave up on.
    pub error: u16,
    /// The kind of a byte-order mark: the first skipped token's, or else that of a lexical error.
    pub byte_order_mark: u16,
    /// The kind of each alternative's node, or 0 if it makes none.
    pub kinds: Integers,
    /// Where each alternative's slots start, and where the last one's end.
    pub starts: Integers,
    /// The slot of each symbol.
    pub slots: Integers,
}

impl Shapes {
    /// Whether the grammar skips `token`.
    #[inline(always)]
    pub(super) fn is_trivia(&self, token: TokenId) -> bool {
        self.trivia.get(token.0 as usize) == Some(1)
    }

    /// Where the slots of `alternative` start, and how many symbols it has.
    #[inline(always)]
    pub(super) fn symbols(&self, alternative: AltId) -> (usize, usize) {
        let start = self.starts.at(alternative.0 as usize) as usize;
        (start, self.starts.at(alternative.0 as usize + 1) as usize - start)
    }
}

/// A grammar that has trees.
#[diagnostic::on_unimplemented(
    message = "this grammar has no trees",
    label = "this needs the grammar's kinds of node",
    note = "add `tree ast;` to the grammar, where `ast` names the module for its kinds and views"
)]
pub trait TreeGrammar: Grammar {
    /// Its kinds.
    type Kind: Kind<Text = Self::Text>;

    /// Runs `parse` with [`event_bytes`] of the thread's stack, and room for any actions.
    fn with_event_memory<R>(parse: impl FnOnce(Memory<'_>) -> R) -> R;
}

/// Room for `depth` levels with marks of up to 16 bytes, but no more than a thread can spare.
pub const fn event_bytes(depth: usize) -> usize {
    let bytes = (depth + 4) * 28;
    if bytes < 1 << 20 { bytes } else { 1 << 20 }
}
