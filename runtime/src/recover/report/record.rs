//! Filling a report in while its repair is carried out.

use super::wording::{Summary, Verdict, Word};
use super::{Edit, Report};
use crate::error::{Error, ErrorKind, TokenKind, TokenSet};
use crate::lex::{Lexeme, Span};
use crate::recover::hints::Hints;
use crate::recover::list::List;
use crate::recover::plan::{Phrase, Repair};
use crate::tables::{Tables, TokenId};

fn kind(tables: &'static Tables, token: TokenId) -> TokenKind {
    TokenKind(&tables.tokens[token.0 as usize])
}

impl<E, Set: TokenSet> Report<E, Set> {
    pub(crate) fn new(error: Error<E, Set>) -> Self {
        let edits = Some(List::new(Edit { span: Span::default(), inserted: None }));
        Self { error, edits, has_guess: false, opening: None, summary: Summary::Plain }
    }

    pub(in crate::recover) fn forget_edits(&mut self) {
        self.edits = None;
    }

    /// Keeps the message from naming the repair if it `is_guess`, which is asked only if it matters.
    pub(in crate::recover) fn doubt(&mut self, is_guess: impl FnOnce() -> bool) {
        self.has_guess = self.has_guess || self.edits.is_some() && is_guess();
    }

    /// Notes that the token at `span` is skipped. If it `continues` a run, that is one edit.
    pub(in crate::recover) fn delete(&mut self, span: Span, continues: bool) {
        match self.last_edit() {
            Some(last) if continues => last.span.end = span.end,
            _ => self.add(Edit { span, inserted: None }),
        }
    }

    /// Notes that `token`, which may close `opening`, is put in at `at`.
    pub(in crate::recover) fn insert(
        &mut self,
        tables: &'static Tables,
        hints: &Hints,
        token: TokenId,
        at: usize,
        opening: Option<Lexeme>,
    ) {
        self.has_guess |= hints.is(token, Hints::GUESS);
        self.opening = self.opening.or(opening.map(|it| (kind(tables, it.token), it.span)));
        let inserted = Some((kind(tables, token), hints.text(token)));
        match self.last_edit() {
            Some(last) if last.inserted.is_none() && last.span.end == at => {
                last.inserted = inserted
            }
            _ => self.add(Edit { span: Span { start: at, end: at }, inserted }),
        }
    }

    fn last_edit(&mut self) -> Option<&mut Edit> {
        self.edits.as_mut()?.last_mut()
    }

    fn add(&mut self, edit: Edit) {
        self.edits.take_if(|edits| !edits.push(edit));
    }

    /// Decides what the message says. It names the repair only if that is more than a guess.
    pub(in crate::recover) fn summarise(
        &mut self,
        tables: &'static Tables,
        hints: &Hints,
        repair: &Repair,
        text: &[u8],
    ) {
        let word = |found: Lexeme| Word::new(tables, hints, found, text);
        let said = |found: Lexeme, end, verdict| Summary::Phrase {
            span: Span { end, ..found.span },
            found: word(found),
            verdict,
        };
        let edits = self.edits();
        let is_one_gap = |edit: &Edit| edit.span().is_empty() && edit.span == edits[0].span;
        self.summary = match repair.phrase {
            Some(Phrase::Misspelt(found, keyword)) => {
                said(found, found.span.end, Verdict::Misspelt(kind(tables, keyword)))
            }
            _ if matches!(self.error.kind(), ErrorKind::Lexical(_)) => Summary::Plain,
            Some(Phrase::Swapped(first, second)) => {
                self.opening = None;
                let swapped = said(first, second.span.end, Verdict::Before(word(second)));
                if repair.is_guess { Summary::Plain } else { swapped }
            }
            _ if self.has_guess => Summary::Plain,
            Some(Phrase::Stray(found)) => said(found, found.span.end, Verdict::Stray),
            Some(Phrase::Wrong(found, token)) => {
                said(found, found.span.end, Verdict::Wrong(kind(tables, token)))
            }
            None if edits.is_empty() || edits.iter().any(|it| it.token().is_none()) => {
                Summary::Plain
            }
            None if edits.iter().all(is_one_gap) => Summary::Missing,
            None => Summary::Plain,
        };
    }
}
