//! Kinds of token, as errors name them.

use core::fmt;

/// What the tables say of a kind of token.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct TokenInfo {
    /// Its name in the grammar.
    pub name: &'static str,
    /// Its name in messages.
    pub display: &'static str,
    /// The only text that it matches, case aside.
    pub literal: Option<&'static str>,
    /// Whether the parser can expect it: it is not skipped, and is not `error`.
    pub is_terminal: bool,
    /// Whether it is the end of input.
    pub is_end: bool,
}

impl TokenInfo {
    /// A token that the parser can expect.
    pub const fn terminal(name: &'static str, display: &'static str) -> Self {
        Self { name, display, literal: None, is_terminal: true, is_end: false }
    }

    /// A token that it cannot.
    pub const fn hidden(name: &'static str, display: &'static str) -> Self {
        Self { name, display, literal: None, is_terminal: false, is_end: false }
    }

    /// The same token, as one that matches only `text`.
    pub const fn of(self, text: &'static str) -> Self {
        Self { literal: Some(text), ..self }
    }

    /// The end of input.
    pub const fn end(name: &'static str, display: &'static str) -> Self {
        Self { name, display, literal: None, is_terminal: true, is_end: true }
    }
}

/// A kind of token of some grammar. It prints as messages name it: `` `+` `` or `a number`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TokenKind(pub(crate) &'static TokenInfo);

impl TokenKind {
    /// Its declared name, such as `NUMBER`; a bare literal's text, such as `+`; or `$` for the end
    /// of input.
    pub const fn name(self) -> &'static str {
        self.0.name
    }

    /// Its text as the grammar spells it, if it is a literal, such as to offer as a completion.
    pub const fn literal(self) -> Option<&'static str> {
        self.0.literal
    }

    /// Whether it is the end of input. Its name does not tell, since a literal `"$"` has the same.
    pub const fn is_end(self) -> bool {
        self.0.is_end
    }
}

impl fmt::Display for TokenKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.display)
    }
}

impl fmt::Debug for TokenKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.display)
    }
}

/// Writes `tokens` with `first` before the first, `last` before the last, and commas between.
pub(crate) fn write_list(
    f: &mut fmt::Formatter<'_>,
    first: &str,
    tokens: impl Iterator<Item: fmt::Display>,
    last: &str,
) -> fmt::Result {
    let (mut tokens, mut before) = (tokens.peekable(), None);
    while let Some(token) = tokens.next() {
        f.write_str(
            before.map_or(first, |comma| if tokens.peek().is_some() { comma } else { last }),
        )?;
        fmt::Display::fmt(&token, f)?;
        before = Some(", ");
    }
    Ok(())
}
