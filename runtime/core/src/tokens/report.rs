//! What a recovering parse of the caller's tokens says of one mistake.

use super::TokenError;
use super::actions::TokenGrammar;
use super::error::write_at;
use super::window::Window;
use crate::error::{Expected, LexicalError, TokenKind, TokenSet, display};
use crate::recover::{Account, Diagnosis, MOST_EDITS};
use crate::text::Span;
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

/// A mistake in the caller's tokens, and how the parser got past it. Its parameters are those of a
/// [`TokenError`].
#[derive(Clone)]
pub struct TokenReport<T, L = usize, X = LexicalError, E = Infallible, Set = Expected> {
    error: TokenError<T, L, X, E, Set>,
    account: Account,
    span: Range<L>,
    opening: Option<Range<L>>,
    edits: [Option<(Range<L>, Option<TokenKind>)>; MOST_EDITS],
}

impl<T, L: Clone, X, E, Set: TokenSet> TokenReport<T, L, X, E, Set> {
    /// The public form of `diagnosis`, with the locations that `window` still has.
    pub(super) fn new<G, Items, const N: usize>(
        diagnosis: Diagnosis<E, Set>,
        window: &mut Window<G, Items, N>,
    ) -> Self
    where
        G: TokenGrammar<Token = T, Location = L, LexerError = X, Set = Set>,
        L: PartialOrd,
    {
        let Diagnosis { failure, account } = diagnosis;
        let error = window.error(failure);
        let locate = |span: Span| window.holds(span.start).then(|| window.locate(span).range());
        let mut edits = account.edits().iter();
        let edits = core::array::from_fn(|_| {
            let &(span, token) = edits.next()?;
            Some((window.locate(span).range(), token.map(|it| error.error.kind_of(it))))
        });
        let span = account.span().and_then(locate).unwrap_or_else(|| error.span());
        let opening = account.opening.and_then(|opening| locate(opening.span));
        Self { error, account, span, opening, edits }
    }

    /// The error where the parser noticed it, with the tokens that it expected there.
    ///
    /// ```
    #[doc = example!("total")]
    /// let mut reports = Vec::new();
    /// total_parser().recover(lex("1?+2"), |report| reports.push(report));
    /// assert_eq!(reports[0].error().lexer_error(), Some(&"not a digit"));
    /// # }
    /// ```
    pub fn error(&self) -> &TokenError<T, L, X, E, Set> {
        &self.error
    }

    /// The [`error`](Self::error) by value, such as to get at the lexer's or an action's.
    ///
    /// ```
    #[doc = example!("total")]
    /// let mut reports = Vec::new();
    /// total_parser().recover(lex("1?+2"), |report| reports.push(report));
    /// assert_eq!(reports.remove(0).into_error().into_lexer_error(), Ok("not a digit"));
    /// # }
    /// ```
    pub fn into_error(self) -> TokenError<T, L, X, E, Set> {
        self.error
    }

    /// The place that the message is about. It may come before that of the [`error`](Self::error).
    ///
    /// ```
    #[doc = example!("total")]
    /// let mut reports = Vec::new();
    /// total_parser().recover(lex("(1+2"), |report| reports.push(report));
    /// assert_eq!((reports[0].span(), reports[0].error().span()), (0..1, 4..4));
    /// # }
    /// ```
    pub fn span(&self) -> Range<L> {
        self.span.clone()
    }

    /// The repair, in the order of the input: each place that is taken out, and the kind of token
    /// that is put in. It is empty when [`Report::edits`](crate::Report::edits) would be.
    ///
    /// ```
    #[doc = example!("total")]
    /// let mut reports = Vec::new();
    /// total_parser().recover(lex("(1+2"), |report| reports.push(report));
    /// assert_eq!(reports[0].edits().map(|(at, kind)| (at, kind.unwrap().name())).next(), Some((4..4, ")")));
    /// # }
    /// ```
    pub fn edits(&self) -> impl Iterator<Item = (Range<L>, Option<TokenKind>)> {
        self.edits.iter().flatten().cloned()
    }

    /// The bracket or keyword that the first inserted closing token belongs to. One that is more than
    /// 64 tokens back may have been forgotten.
    ///
    /// ```
    #[doc = example!("total")]
    /// let mut reports = Vec::new();
    /// total_parser().recover(lex("1+(2"), |report| reports.push(report));
    /// assert_eq!(reports[0].opening(), Some(2..3));
    /// # }
    /// ```
    pub fn opening(&self) -> Option<Range<L>> {
        self.opening.clone()
    }
}

impl<T, L, X: fmt::Display, E: fmt::Display, Set: TokenSet> TokenReport<T, L, X, E, Set> {
    /// What is wrong, without where: ``missing `;` ``.
    ///
    /// ```
    #[doc = example!("total")]
    /// let mut reports = Vec::new();
    /// total_parser().recover(lex("(1+2"), |report| reports.push(report));
    /// assert_eq!(reports[0].message().to_string(), "unclosed `(`: missing `)`");
    /// # }
    /// ```
    pub fn message(&self) -> impl fmt::Display {
        display(|f| self.account.write(f, self.error.error.names, &self.error.message()))
    }
}

impl<T, L: fmt::Debug, X: fmt::Display, E: fmt::Display, Set: TokenSet> fmt::Display
    for TokenReport<T, L, X, E, Set>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_at(f, &self.message(), &self.span.start)
    }
}

impl<T, L: fmt::Debug, X: fmt::Debug, E: fmt::Debug, Set: TokenSet> fmt::Debug
    for TokenReport<T, L, X, E, Set>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokenReport")
            .field("error", &self.error)
            .field("span", &self.span)
            .finish_non_exhaustive()
    }
}

impl<T, L, X, E, Set: TokenSet> core::error::Error for TokenReport<T, L, X, E, Set>
where
    L: fmt::Debug,
    X: fmt::Debug + fmt::Display,
    E: fmt::Debug + fmt::Display,
{
}
