//! What may come next in an unfinished input.

use super::completeness::{alike, is_made_by_end, matches_to_end};
use crate::drive::{Grammar, Semantics, Stop};
use crate::error::{Cause, Error, ErrorKind, Expected, Failure, Fault, TokenKind, TokenSet};
use crate::source::{Source, Trivia};
use crate::stack::Memory;
use crate::text::{Lexeme, Span};
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;
use tablature_format::{Lexicon, TokenId};

/// What may come at a position.
#[derive(Clone)]
pub struct Completions<Set = Expected>(Error<Infallible, Set>);

impl<Set: TokenSet> Completions<Set> {
    /// The tokens of `G` that are `expected` in place of `span`.
    pub(crate) fn new<G: Grammar>(expected: Set, span: Span) -> Self {
        Self(G::error(Failure { cause: Cause::Other(ErrorKind::UnexpectedEnd), span, expected }))
    }

    /// Exactly the tokens that may come, in the grammar's order, with the end of input last.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let next = sum_parser().completions("1 + ").unwrap();
    /// assert!(next.expected().map(|kind| kind.name()).eq(["NUMBER", "("]));
    /// # }
    /// ```
    pub fn expected(&self) -> impl Iterator<Item = TokenKind> + Clone {
        self.0.expected()
    }

    /// The unfinished token that one of them would replace. It is empty if there is none. With
    /// `input tokens` there is none, and it stands at the number of tokens.
    ///
    /// ```
    #[doc = example!("sum")]
    /// assert_eq!(sum_parser().completions("1 + 23").unwrap().span(), 4..6);
    /// assert_eq!(sum_parser().completions("1 + ").unwrap().span(), 4..4);
    /// # }
    /// ```
    pub fn span(&self) -> Range<usize> {
        self.0.span()
    }
}

impl<Set: TokenSet> fmt::Debug for Completions<Set> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.expected()).finish()?;
        write!(f, " at {:?}", self.span())
    }
}

type Completed<E, Set> = Result<Completions<Set>, Error<E, Set>>;

/// What may come at the end of `text`, in the `pub` rule at position `start`.
pub fn completions<G: Grammar, S: Semantics>(
    start: usize,
    text: &G::Text,
    memory: Memory<'_>,
    actions: &mut S,
) -> Completed<S::Error, G::Set> {
    let (mut driver, mut source) = (G::driver(start, memory.states()), G::lexer(text));
    let (lexicon, input) = (G::LEXICON, text.as_ref());
    let end = Span { start: input.len(), end: input.len() };
    let ends_in_word =
        matches!(input.last(), Some(b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' | 0x80..));
    let is_partial = |Lexeme { token, span }| {
        span.start < end.end
            && span.end == end.end
            && (ends_in_word || token == lexicon.invalid_token())
    };
    let mut trivia = Trivia::new(G::SCANNER);
    let stop = driver.run_until(&mut source, actions, |next, rest| {
        if next.token == TokenId::END || is_made_by_end(lexicon, input, next, rest) {
            return true;
        }
        while trivia.next_before(text, next.span.start).is_some() {}
        trivia.pass(text, next);
        is_partial(next)
    });
    let next = match stop {
        Stop::Paused(next) => next,
        Stop::Halted(halt, next) => return Err(G::error(driver.failure(halt, next, &source))),
        Stop::Accepted | Stop::MoreInput => unreachable!("it pauses at the end of input"),
    };
    let is_in_comment = match source.fault() {
        Fault::Unclosed(token) if next.token == lexicon.invalid_token() => {
            alike(lexicon, token).all(|it| lexicon.is_skipped(it))
        }
        _ => {
            let last = core::iter::from_fn(|| trivia.next_before(text, end.end)).last();
            last.is_some_and(|last| takes_letter(lexicon, input, last))
        }
    };
    Ok(match is_in_comment {
        true => Completions::new::<G>(G::Set::empty(G::TABLES.tokens.len()), end),
        false => {
            Completions::new::<G>(driver.expected(), if is_partial(next) { next.span } else { end })
        }
    })
}

/// Whether `last`, a skipped token at the end of `input`, would take in a letter typed after it.
fn takes_letter(lexicon: &Lexicon, input: &[u8], last: Lexeme) -> bool {
    let dfa = &lexicon.dfa;
    matches_to_end(lexicon, input, last.span.start)
        .any(|found| dfa.accepts.at(dfa.next(found.end_state, b'a') as usize) == last.token.0)
}
