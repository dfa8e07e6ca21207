//! Kinds of token, as errors name them.

use core::fmt;
use core::hash::{Hash, Hasher};
use tablature_format::{Role, TokenInfo};

/// A kind of token of some grammar. It prints as messages name it: `` `+` `` or `a number`.
#[derive(Clone, Copy)]
pub struct TokenKind {
    pub(crate) info: &'static TokenInfo,
    /// The text that `info` has parts of.
    pub(crate) names: &'static &'static str,
}

impl TokenKind {
    /// Its declared name, such as `NUMBER`; a bare literal's text, such as `+`; or `$` for the end
    /// of input.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let error = parse_sum("1 +").unwrap_err();
    /// assert!(error.expected().map(|kind| kind.name()).eq(["NUMBER", "("]));
    /// # }
    /// ```
    pub const fn name(self) -> &'static str {
        self.info.name.of_constant(self.names)
    }

    /// Its text as the grammar spells it, if it is a literal, such as to offer as a completion.
    ///
    /// ```
    #[doc = example!("sum")]
    /// assert_eq!(sum_parser().token_kind("(").literal(), Some("("));
    /// assert_eq!(sum_parser().token_kind("NUMBER").literal(), None);
    /// # }
    /// ```
    pub const fn literal(self) -> Option<&'static str> {
        let literal = self.info.literal.of_constant(self.names);
        if literal.is_empty() { None } else { Some(literal) }
    }

    /// Whether it is the end of input. Its name does not tell, since a literal `"$"` has the same.
    ///
    /// ```
    #[doc = example!("sum")]
    /// assert!(parse_sum("1 +").unwrap_err().found().unwrap().is_end());
    /// # }
    /// ```
    pub const fn is_end(self) -> bool {
        matches!(self.info.role, Role::End)
    }

    /// What equal kinds share, whatever grammar they are of.
    fn identity(self) -> (Role, [&'static str; 3]) {
        let TokenInfo { role, name, display, literal } = *self.info;
        (role, [name, display, literal].map(|part| part.of(self.names)))
    }
}

impl PartialEq for TokenKind {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        let name = |kind: &Self| kind.info.name.of(kind.names);
        core::ptr::eq(self.info, other.info)
            || name(self) == name(other) && self.identity() == other.identity()
    }
}

impl Eq for TokenKind {}

impl Hash for TokenKind {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.identity().hash(hasher);
    }
}

impl fmt::Display for TokenKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.info.display.of(self.names))
    }
}

impl fmt::Debug for TokenKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.info.display.of(self.names))
    }
}
