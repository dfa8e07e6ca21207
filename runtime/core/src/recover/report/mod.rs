//! What a recovering parse says of one mistake.

mod account;
mod wording;

pub(crate) use account::{Account, MOST_EDITS};

use crate::drive::Grammar;
use crate::error::{
    Cause, Error, Expected, Failure, Snippet, TokenKind, TokenSet, Vocabulary, display,
};
use crate::stack::{List, Room};
use crate::text::{Position, Span, Text};
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;
use tablature_format::{Lexicon, Tables, TokenId};

/// A mistake and its repair in a grammar's own numbers, as recovery says them.
///
/// With `'static` tables it becomes a [`Report`]. With any, it gives a message.
pub struct Diagnosis<E, Set> {
    /// What a plain parse would say.
    pub failure: Failure<E, Set>,
    pub(crate) account: Account,
}

impl<E, Set: TokenSet> Diagnosis<E, Set> {
    /// The diagnosis of `failure`, with no repair.
    pub(crate) fn new(failure: Failure<E, Set>) -> Self {
        let account = Account::new(matches!(failure.cause, Cause::WrongToken(TokenId::END)));
        Self { failure, account }
    }

    /// The bytes that [`Report::span`] would give.
    pub fn span(&self) -> Range<usize> {
        self.account.span().unwrap_or(self.failure.span).range()
    }

    /// The edits: the bytes that are taken out, and the token that is put in.
    pub fn edits(&self) -> impl Iterator<Item = (Span, Option<TokenId>)> {
        self.account.edits().iter().copied()
    }

    /// The message that [`Report::message`] would give.
    pub fn message(&self, tables: &Tables, lexicon: &Lexicon) -> impl fmt::Display
    where
        E: fmt::Display,
    {
        display(|f| {
            self.account.write(f, &Vocabulary::of(tables), &self.failure.message(tables, lexicon))
        })
    }
}

/// A mistake, and how the parser got past it.
///
/// Like an [`Error`], it does not borrow the input, and nothing about it allocates.
#[derive(Clone)]
pub struct Report<E = Infallible, Set = Expected> {
    error: Error<E, Set>,
    account: Account,
    edits: List<Edit, Room<MOST_EDITS>>,
}

/// A change to the input: some bytes, or none, give way to a token, or to nothing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Edit {
    span: Span,
    inserted: Option<(TokenKind, &'static [u8])>,
}

impl Edit {
    /// The bytes that are taken out. For an insertion it is empty, at the end of the token before.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let mut edits = Vec::new();
    /// sum_parser().recover("(1 + 2 ", |report| edits.extend_from_slice(report.edits()));
    /// assert_eq!(edits[0].span(), 6..6);
    /// # }
    /// ```
    pub fn span(&self) -> Range<usize> {
        self.span.range()
    }

    /// The token that is put in.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let mut edits = Vec::new();
    /// sum_parser().recover("(1 + 2", |report| edits.extend_from_slice(report.edits()));
    /// assert_eq!(edits[0].token().unwrap().name(), ")");
    /// # }
    /// ```
    pub fn token(&self) -> Option<TokenKind> {
        self.inserted.map(|(token, _)| token)
    }

    /// That token's text: its own if it is a literal, or else one that its pattern matches. It is
    /// empty if its [`bytes`](Self::bytes) are not UTF-8.
    ///
    /// It has no white space. Put some on both sides, even of an empty text, or tokens may run together.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let mut edits = Vec::new();
    /// sum_parser().recover("(1 + 2", |report| edits.extend_from_slice(report.edits()));
    /// assert_eq!(edits[0].text(), ")");
    /// # }
    /// ```
    pub fn text(&self) -> &'static str {
        Text::from_bytes(self.bytes())
    }

    /// The text of the token that is put in, for a grammar with `input bytes;`.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let mut edits = Vec::new();
    /// sum_parser().recover("(1 + 2", |report| edits.extend_from_slice(report.edits()));
    /// assert_eq!(edits[0].bytes(), b")");
    /// # }
    /// ```
    pub fn bytes(&self) -> &'static [u8] {
        self.inserted.map_or(&[], |(_, bytes)| bytes)
    }
}

impl fmt::Debug for Edit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} => \"{}\"", self.span(), self.bytes().escape_ascii())
    }
}

impl<E, Set: TokenSet> Report<E, Set> {
    /// The public form of `diagnosis`, with the names of `G`.
    pub(crate) fn new<G: Grammar>(Diagnosis { failure, account }: Diagnosis<E, Set>) -> Self {
        let mut report = Self { account, ..Self::plain(G::error(failure)) };
        for &(span, token) in account.edits() {
            let inserted = token.map(|it| (report.error.kind_of(it), G::hints().text(it)));
            report.edits.push(Edit { span, inserted });
        }
        report
    }

    /// A report of `error`, with no repair.
    pub(crate) fn plain(error: Error<E, Set>) -> Self {
        let edits = List::new(Edit { span: Span::default(), inserted: None });
        Self { error, account: Account::new(false), edits }
    }

    /// The error where the parser noticed it, with the tokens that it expected there. If a plain
    /// parse gives a syntax error, that is the first syntax error to be reported.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let mut reports = Vec::new();
    /// sum_parser().recover("(1 + 2", |report| reports.push(report));
    /// assert_eq!(reports[0].error(), &parse_sum("(1 + 2").unwrap_err());
    /// # }
    /// ```
    pub fn error(&self) -> &Error<E, Set> {
        &self.error
    }

    /// The [`error`](Self::error) by value, such as to get at an action's error.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let mut errors = Vec::new();
    /// sum_parser().recover("99999999999", |report| errors.push(report.into_error()));
    /// assert!(matches!(errors[0].kind(), tablature::ErrorKind::Action(_)));
    /// # }
    /// ```
    pub fn into_error(self) -> Error<E, Set> {
        self.error
    }

    /// The bytes that the message is about. They may come before those of the [`error`](Self::error).
    ///
    /// ```
    #[doc = example!("sum")]
    /// let mut reports = Vec::new();
    /// sum_parser().recover("(1 + 2", |report| reports.push(report));
    /// assert_eq!((reports[0].span(), reports[0].error().span()), (0..1, 6..6));
    /// # }
    /// ```
    pub fn span(&self) -> Range<usize> {
        self.account.span().map_or_else(|| self.error.span(), Span::range)
    }

    /// The line and column at which [`span`](Self::span) starts in `source`.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let (source, mut positions) = ("1 +\n(2", Vec::new());
    /// sum_parser().recover(source, |report| positions.push(report.position(source).to_string()));
    /// assert_eq!(positions, ["2:1"]);
    /// # }
    /// ```
    pub fn position(&self, source: &(impl AsRef<[u8]> + ?Sized)) -> Position {
        Position::of(source, self.span().start)
    }

    /// The repair, in the order of the input. It is empty if no token was changed, if an error
    /// production took the text, or if there were more than eight edits.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let (mut source, mut edits) = (String::from("((1 + 2"), Vec::new());
    /// sum_parser().recover(&source, |report| edits.extend_from_slice(report.edits()));
    /// for edit in edits.iter().rev() {
    ///     source.replace_range(edit.span(), &format!(" {} ", edit.text()));
    /// }
    /// assert_eq!(parse_sum(&source), Ok(3));
    /// # }
    /// ```
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }

    /// The bracket or keyword that the first inserted closing token belongs to.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let mut openings = Vec::new();
    /// sum_parser().recover("1 + (2", |report| openings.push(report.opening()));
    /// assert_eq!(openings, [Some(4..5)]);
    /// # }
    /// ```
    pub fn opening(&self) -> Option<Range<usize>> {
        self.account.opening.map(|opening| opening.span.range())
    }
}

impl<E: fmt::Display, Set: TokenSet> Report<E, Set> {
    /// What is wrong, without where: ``missing `;` ``.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let mut messages = Vec::new();
    /// sum_parser().recover("(1 + 2", |report| messages.push(report.message().to_string()));
    /// assert_eq!(messages, ["unclosed `(`: missing `)`"]);
    /// # }
    /// ```
    pub fn message(&self) -> impl fmt::Display {
        display(|f| self.account.write(f, self.error.names, &self.error.message()))
    }

    /// The message above the line of `source` at fault, and the line of the opening if it has one.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let (source, mut shown) = ("1 + (2", String::new());
    /// sum_parser().recover(source, |report| shown += &report.snippet(source).to_string());
    /// assert!(shown.ends_with("1 | 1 + (2\n  |     ^"));
    /// # }
    /// ```
    pub fn snippet<'a>(
        &'a self,
        source: &'a (impl AsRef<[u8]> + ?Sized),
    ) -> Snippet<'a, impl fmt::Display> {
        let opening = self.opening().filter(|opening| *opening != self.span());
        Snippet::new(source, self.span(), self.message()).with_opening(opening)
    }
}

impl<E: fmt::Display, Set: TokenSet> fmt::Display for Report<E, Set> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at byte {}", self.message(), self.span().start)
    }
}

impl<E: fmt::Debug, Set: TokenSet> fmt::Debug for Report<E, Set> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Report")
            .field("error", &self.error)
            .field("edits", &self.edits())
            .field("opening", &self.opening())
            .finish_non_exhaustive()
    }
}

impl<E: PartialEq, Set: TokenSet> PartialEq for Report<E, Set> {
    fn eq(&self, other: &Self) -> bool {
        (&self.error, self.span(), self.edits(), self.opening())
            == (&other.error, other.span(), other.edits(), other.opening())
    }
}

impl<E: Eq, Set: TokenSet> Eq for Report<E, Set> {}

impl<E: fmt::Debug + fmt::Display, Set: TokenSet> core::error::Error for Report<E, Set> {}
