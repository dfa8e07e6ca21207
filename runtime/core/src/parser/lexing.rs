//! A grammar's lexer, without its parser.

use super::Parser;
use crate::drive::{Grammar, Rule};
use crate::error::{Cause, Error, Failure, TokenKind};
use crate::source::{Lexer, Source, Trivia, cold};
use crate::text::{Lexeme, Span};
use core::convert::Infallible;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Index, Range};
use tablature_format::{Role, Substring, TokenId, TokenInfo};

/// A token of the input, as [`Parser::tokens`] gives it. `T` is `str` or `[u8]`.
pub struct Token<'input, T: ?Sized = str> {
    kind: TokenKind,
    span: Span,
    input: &'input T,
}

impl<T: ?Sized> Clone for Token<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Token<'_, T> {}

impl<T: Index<Range<usize>, Output = T> + fmt::Debug + ?Sized> fmt::Debug for Token<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Token").field(&self.kind).field(&self.text()).field(&self.span()).finish()
    }
}

impl<T: Index<Range<usize>, Output = T> + PartialEq + ?Sized> PartialEq for Token<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        (self.kind, self.span, self.text()) == (other.kind, other.span, other.text())
    }
}

impl<T: Index<Range<usize>, Output = T> + Eq + ?Sized> Eq for Token<'_, T> {}

impl<'input, T: ?Sized> Token<'input, T> {
    /// What kind of token it is.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let token = sum_parser().tokens("12 + 3").next().unwrap().unwrap();
    /// assert_eq!(token.kind().name(), "NUMBER");
    /// # }
    /// ```
    pub fn kind(&self) -> TokenKind {
        self.kind
    }

    /// Its bytes in the input.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let token = sum_parser().tokens(" 12 + 3").next().unwrap().unwrap();
    /// assert_eq!(token.span(), 1..3);
    /// # }
    /// ```
    pub fn span(&self) -> Range<usize> {
        self.span.start..self.span.end
    }

    /// Its text.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let token = sum_parser().tokens(" 12 + 3").next().unwrap().unwrap();
    /// assert_eq!(token.text(), "12");
    /// # }
    /// ```
    pub fn text(&self) -> &'input T
    where
        T: Index<Range<usize>, Output = T>,
    {
        &self.input[self.span()]
    }

    /// Whether the grammar skips it, as it does whitespace and comments.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let tokens = sum_parser().tokens_with_trivia(" 12").flatten();
    /// assert!(tokens.map(|token| token.is_trivia()).eq([true, false]));
    /// # }
    /// ```
    pub fn is_trivia(&self) -> bool {
        self.kind.info.role == Role::Hidden
    }
}

type Item<'input, G> =
    Result<Token<'input, <G as Grammar>::Text>, Error<Infallible, <G as Grammar>::Set>>;

impl<R: Rule<Grammar = G>, G: Grammar, State> Parser<'_, R, State> {
    /// The tokens of `input` that the parser would get. After an error, lexing goes on.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let texts = sum_parser().tokens("1 ? 23").map(|item| item.ok().map(|token| token.text()));
    /// assert!(texts.eq([Some("1"), None, Some("23")]));
    /// # }
    /// ```
    pub fn tokens<'input>(
        &self,
        input: &'input G::Text,
    ) -> impl FusedIterator<Item = Item<'input, G>> + Clone + use<'input, R, G, State> {
        Tokens::<G> { input, lexer: G::lexer(input) }
    }

    /// The tokens of `input` with the trivia: those that the grammar skips, and a byte-order mark.
    /// With the errors, they cover all of `input`.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let tokens = sum_parser().tokens_with_trivia("1 +2").flatten();
    /// assert!(tokens.map(|token| token.text()).eq(["1", " ", "+", "2"]));
    /// # }
    /// ```
    pub fn tokens_with_trivia<'input>(
        &self,
        input: &'input G::Text,
    ) -> impl FusedIterator<Item = Item<'input, G>> + Clone + use<'input, R, G, State> {
        WithTrivia::<G> {
            input,
            lexer: G::lexer(input),
            trivia: Trivia::new(G::SCANNER),
            next: None,
        }
    }
}

/// The kind of a byte-order mark, which no grammar declares. It is known by its address.
pub(super) static BYTE_ORDER_MARK: TokenKind = TokenKind {
    info: &TokenInfo {
        role: Role::Hidden,
        name: Substring(2, 17),
        display: Substring(0, 17),
        literal: Substring(0, 0),
    },
    names: &"a byte-order mark",
};

/// The item for `lexeme` of `input`, which `lexer` has just given. There is none at the end.
#[inline(always)]
fn item<'input, G: Grammar>(
    input: &'input G::Text,
    lexer: &impl Source,
    lexeme: Lexeme,
) -> Option<Item<'input, G>> {
    let Lexeme { token, span } = lexeme;
    let kind = match G::TABLES.tokens.get(token.0 as usize) {
        _ if token == TokenId::END => return None,
        Some(info) => G::VOCABULARY.kind(info),
        None if token == TokenId::BYTE_ORDER_MARK => BYTE_ORDER_MARK,
        None => {
            cold();
            return Some(Err(G::error(Failure::new(
                G::TABLES,
                Cause::Lexical(lexer.fault()),
                span,
            ))));
        }
    };
    Some(Ok(Token { kind, span, input }))
}

struct Tokens<'input, G: Grammar> {
    input: &'input G::Text,
    lexer: Lexer<G::Scanner, &'input G::Text>,
}

impl<G: Grammar> Clone for Tokens<'_, G> {
    fn clone(&self) -> Self {
        Self { input: self.input, lexer: self.lexer.clone() }
    }
}

impl<'input, G: Grammar> Iterator for Tokens<'input, G> {
    type Item = Item<'input, G>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let next = self.lexer.read(|| None);
        item::<G>(self.input, &self.lexer, next)
    }
}

impl<G: Grammar> FusedIterator for Tokens<'_, G> {}

struct WithTrivia<'input, G: Grammar> {
    input: &'input G::Text,
    lexer: Lexer<G::Scanner, &'input G::Text>,
    trivia: Trivia<G::Scanner>,
    /// The token after the trivia that is being given.
    next: Option<Lexeme>,
}

impl<G: Grammar> Clone for WithTrivia<'_, G> {
    fn clone(&self) -> Self {
        Self { lexer: self.lexer.clone(), trivia: self.trivia.clone(), ..*self }
    }
}

impl<'input, G: Grammar> Iterator for WithTrivia<'input, G> {
    type Item = Item<'input, G>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let next = *self.next.get_or_insert_with(|| self.lexer.read(|| None));
        let lexeme = self.trivia.next_before(self.input, next.span.start).unwrap_or_else(|| {
            self.trivia.pass(self.input, next);
            self.next = None;
            next
        });
        item::<G>(self.input, &self.lexer, lexeme)
    }
}

impl<G: Grammar> FusedIterator for WithTrivia<'_, G> {}
