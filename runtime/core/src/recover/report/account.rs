//! What a repair did, noted while it is carried out.

use super::wording::{Summary, Verdict, Word};
use crate::error::{Cause, Failure};
use crate::recover::plan::{Phrase, Repair};
use crate::source::Rewind;
use crate::stack::{List, Room};
use crate::text::{Lexeme, Span};
use core::convert::Infallible;
use tablature_format::{Hints, TokenId};

/// The most edits that a report lists.
pub(crate) const MOST_EDITS: usize = 8;

/// Some bytes, or none, that give way to a token, or to nothing.
type Edit = (Span, Option<TokenId>);

/// The edits of a repair, and what a message says of them.
#[derive(Clone, Copy)]
pub(crate) struct Account {
    /// `None` if they do not tell the whole repair.
    edits: Option<List<Edit, Room<MOST_EDITS>>>,
    /// Whether another repair would have done as well.
    has_guess: bool,
    /// Whether the mistake is that the input ends.
    is_at_end: bool,
    /// What the first closing token that was inserted belongs to.
    pub(crate) opening: Option<Lexeme>,
    pub(super) summary: Summary,
}

impl Account {
    pub(super) fn new(is_at_end: bool) -> Self {
        let edits = Some(List::new((Span::default(), None)));
        Self { edits, has_guess: false, is_at_end, opening: None, summary: Summary::Plain }
    }

    pub(crate) fn edits(&self) -> &[Edit] {
        self.edits.as_deref().unwrap_or_default()
    }

    /// The opening, if the input ends before it is closed. The report is then about the opening.
    pub(super) fn unclosed(&self) -> Option<Lexeme> {
        self.opening.filter(|_| self.is_at_end && !matches!(self.summary, Summary::Phrase { .. }))
    }

    /// What the message is about, unless that is where the parser noticed the mistake.
    pub(crate) fn span(&self) -> Option<Span> {
        self.unclosed().map(|opening| opening.span).or(match self.summary {
            Summary::Plain => None,
            Summary::Missing => self.edits().first().map(|edit| edit.0),
            Summary::Phrase { span, .. } => Some(span),
        })
    }

    pub fn forget_edits(&mut self) {
        self.edits = None;
    }

    /// Keeps the message from naming the repair if it `is_guess`, which is asked only if it matters.
    pub fn doubt(&mut self, is_guess: impl FnOnce() -> bool) {
        self.has_guess = self.has_guess || self.edits.is_some() && is_guess();
    }

    /// Notes that the token at `span` is skipped. If it `continues` a run, that is one edit.
    pub fn delete(&mut self, span: Span, continues: bool) {
        match self.last_edit() {
            Some((last, _)) if continues => last.end = span.end,
            _ => self.add((span, None)),
        }
    }

    /// Notes that `token` is put in at `at`. It is now the first of `symbols`, the stack from its top.
    pub fn insert(
        &mut self,
        hints: &Hints,
        token: TokenId,
        at: usize,
        symbols: impl Iterator<Item = Lexeme>,
    ) {
        self.has_guess |= hints.is(token, Hints::GUESS);
        self.opening = self.opening.or_else(|| opening(hints, symbols));
        match self.last_edit() {
            Some((last, inserted @ None)) if last.end == at => *inserted = Some(token),
            _ => self.add((Span { start: at, end: at }, Some(token))),
        }
    }

    fn last_edit(&mut self) -> Option<&mut Edit> {
        self.edits.as_mut()?.last_mut()
    }

    fn add(&mut self, edit: Edit) {
        self.edits.take_if(|edits| !edits.push(edit));
    }

    /// Decides what the message says. It names the repair only if that is more than a guess.
    pub(in crate::recover) fn summarise<Set>(
        &mut self,
        hints: &Hints,
        repair: &Repair,
        failure: &Failure<Infallible, Set>,
        source: &impl Rewind,
    ) {
        let word = |found: Lexeme| Word::new(hints, found.token, source.bytes(found.span));
        let said = |found: Lexeme, end, verdict| Summary::Phrase {
            span: Span { end, ..found.span },
            found: word(found),
            verdict,
        };
        let edits = self.edits();
        let is_one_gap = |(span, token): &Edit| {
            token.is_some() && span.range().is_empty() && *span == edits[0].0
        };
        self.summary = match repair.phrase {
            Some(Phrase::Misspelt(found, keyword)) => {
                said(found, found.span.end, Verdict::Misspelt(keyword))
            }
            _ if matches!(failure.cause, Cause::Lexical(_)) => Summary::Plain,
            Some(Phrase::Swapped(first, second)) => {
                self.opening = None;
                let swapped = said(first, second.span.end, Verdict::Before(word(second)));
                if repair.is_guess { Summary::Plain } else { swapped }
            }
            _ if self.has_guess => Summary::Plain,
            Some(Phrase::Stray(found)) => said(found, found.span.end, Verdict::Stray),
            Some(Phrase::Wrong(found, token)) => said(found, found.span.end, Verdict::Wrong(token)),
            None if !edits.is_empty() && edits.iter().all(is_one_gap) => Summary::Missing,
            None => Summary::Plain,
        };
    }
}

/// The bracket or keyword of the input that the first of `symbols` closes, among the others.
fn opening(hints: &Hints, mut symbols: impl Iterator<Item = Lexeme>) -> Option<Lexeme> {
    let closer = symbols.next().filter(|closer| hints.is(closer.token, Hints::CLOSES))?;
    let pairs = [(b')', b'('), (b']', b'['), (b'}', b'{'), (b'>', b'<')];
    let pair = pairs.into_iter().find(|pair| hints.text(closer.token).contains(&pair.0));
    let opens = |token| match pair {
        Some((_, mark)) => hints.is(token, Hints::LITERAL) && hints.text(token).contains(&mark),
        None => hints.is(token, Hints::OPENS),
    };
    symbols.find(|symbol| opens(symbol.token)).filter(|found| !found.span.range().is_empty())
}
