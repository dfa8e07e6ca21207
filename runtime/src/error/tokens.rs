//! Kinds of token, as errors name them.

use core::fmt;
use tablature_format::{Role, TokenInfo};

/// A kind of token of some grammar. It prints as messages name it: `` `+` `` or `a number`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TokenKind(pub(crate) &'static TokenInfo);

impl TokenKind {
    /// Its declared name, such as `NUMBER`; a bare literal's text, such as `+`; or `$` for the end
    /// of input.
    pub const fn name(self) -> &'static str {
        self.0.name.contents()
    }

    /// Its text as the grammar spells it, if it is a literal, such as to offer as a completion.
    pub const fn literal(self) -> Option<&'static str> {
        let literal = self.0.literal.contents();
        if literal.is_empty() { None } else { Some(literal) }
    }

    /// Whether it is the end of input. Its name does not tell, since a literal `"$"` has the same.
    pub const fn is_end(self) -> bool {
        matches!(self.0.role, Role::End)
    }
}

impl fmt::Display for TokenKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.display)
    }
}

impl fmt::Debug for TokenKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.display)
    }
}
