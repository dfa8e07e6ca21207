//! The real parse, which takes the tokens that are known to fit and carries out each repair.

use super::escape;
use super::plan::{BEHIND, Move, Reader, Repair, lex, read};
use super::recoverer::RecoveringDriver;
use super::report::{Account, Diagnosis};
use super::reporter::{Reporter, Shift};
use crate::drive::{Halt, Semantics};
use crate::error::{Failure, TokenSet};
use crate::source::Rewind;
use crate::stack::{List, Room, TableRef};
use crate::text::{BYTE_ORDER_MARK, Lexeme, Span};
use core::convert::Infallible;
use tablature_format::TokenId;

/// The most tokens that a completion inserts without making the stack lower than it has been. A
/// grammar's shortest sentence can be exponentially long.
const LONGEST_DETOUR: usize = 512;

/// Why the real parse goes no further.
pub(super) enum Ended {
    Accepted,
    MoreInput,
    /// No strategy helps. That has been reported.
    GaveUp,
    TooDeep,
}

impl From<Halt<Infallible>> for Ended {
    fn from(halt: Halt<Infallible>) -> Self {
        if matches!(halt, Halt::TooDeep) { Self::TooDeep } else { Self::GaveUp }
    }
}

pub(super) struct Repairing<'a, 'm, T, Tokens, S: Semantics, Set> {
    pub driver: &'a mut RecoveringDriver<'m, T>,
    pub source: &'a mut Tokens,
    pub reporter: Reporter<'a, S, Set>,
    /// The span of the token that was read last.
    pub last: &'a mut Span,
    /// The token after that, if it has been looked at.
    next: Option<Lexeme>,
    /// During a repair of tokens that the parser helps to choose: those that its plan saw, in reverse.
    planned: Option<List<Lexeme, Room<{ BEHIND + 1 }>>>,
}

impl<'a, 'm, T: TableRef, Tokens: Rewind, S: Semantics, Set: TokenSet>
    Repairing<'a, 'm, T, Tokens, S, Set>
{
    pub fn new(
        driver: &'a mut RecoveringDriver<'m, T>,
        source: &'a mut Tokens,
        reporter: Reporter<'a, S, Set>,
        last: &'a mut Span,
    ) -> Self {
        Self { driver, source, reporter, last, next: None, planned: None }
    }

    /// Takes `count` tokens of the input, which a plan has found to fit.
    ///
    /// One may not, if it was too deep to tell or an `if` has changed its mind. That ends the parse.
    pub fn keep(&mut self, count: usize) -> Result<(), Ended> {
        for _ in 0..count {
            let mut next = self.read().ok_or(Ended::MoreInput)?;
            if S::CLASSIFIES {
                next.token = self.driver.classify(next, &mut self.reporter.taking(Shift::Real))?;
            }
            match self.take(next, Shift::Real) {
                Ok(false) => {}
                Ok(true) => return Err(Ended::Accepted),
                Err(Halt::WrongToken) => {
                    let failure = self.driver.failure(Halt::WrongToken, next, self.source);
                    self.reporter.report(Diagnosis::new(failure));
                    return Err(Ended::GaveUp);
                }
                Err(halt) => return Err(halt.into()),
            }
        }
        Ok(())
    }

    /// Runs the actions on which the kind of the next token depends, and moves the stack past them. If
    /// that token is wrong, it gives the failure, which only the stack as it was can tell exactly.
    pub fn act_before_next(&mut self) -> Result<Option<Failure<Infallible, Set>>, Ended> {
        let mut source = self.source.clone();
        let plain = read(&mut source, || Some(self.driver.fork()));
        if self.reporter.tables.refinements(plain.token).next().is_none() {
            return Ok(None);
        }
        let token = self.driver.classify(plain, &mut self.reporter.taking(Shift::Real))?;
        let wrong = Some(Lexeme { token, ..plain }).filter(|_| !self.driver.allows(token));
        let failure = wrong.map(|wrong| self.driver.failure(Halt::WrongToken, wrong, &source));
        self.driver.catch_up(plain.token);
        Ok(failure)
    }

    /// Runs the actions that need not wait for the next token.
    pub fn flush(&mut self) -> Ended {
        let (error, mut actions) = (self.reporter.hints.error, self.reporter.taking(Shift::Real));
        self.driver
            .flush(error, self.last.end, &mut actions)
            .map_or_else(Ended::from, |()| Ended::MoreInput)
    }

    /// Passes over all the tokens that are left.
    pub fn skip_all(&mut self) -> Result<(), Ended> {
        self.skip(usize::MAX, |_, _| {});
        if self.peek().token == TokenId::END { Ok(()) } else { Err(Ended::MoreInput) }
    }

    /// Carries out `repair`, and reports `failure` with it.
    pub fn repair(
        &mut self,
        repair: &Repair,
        failure: &Failure<Infallible, Set>,
    ) -> Result<(), Ended> {
        self.keep(repair.start)?;
        self.planned = Tokens::CHOOSES.then(|| self.as_planned());
        let Reporter { tables, hints, .. } = self.reporter;
        let mut diagnosis = Diagnosis::new(failure.recast(tables));
        let account = &mut diagnosis.account;
        account.doubt(|| repair.is_guess);
        let outcome = repair.moves.iter().try_for_each(|&step| match step {
            Move::Keep(count) => self.keep(count),
            Move::Skip(count) => {
                self.skip(count, |span, continues| account.delete(span, continues));
                Ok(())
            }
            Move::Insert(token) => self.insert(token, account),
            Move::Escape(count) => self.escape(count, account),
            Move::TakeError(symbol, count) => {
                account.forget_edits();
                self.take_error(symbol, count, failure)
            }
            Move::GiveUp => Err(Ended::GaveUp),
        });
        self.planned = None;
        match outcome {
            Ok(()) => account.summarise(hints, repair, failure, &*self.source),
            Err(_) => account.forget_edits(),
        }
        self.reporter.report(diagnosis);
        outcome
    }

    /// Enough tokens to take in the wrong one, before a repair changes how they would be read.
    fn as_planned(&self) -> List<Lexeme, Room<{ BEHIND + 1 }>> {
        let mut reader = Reader::new::<Tokens>(|| self.driver.fork());
        let (mut source, mut lexemes) =
            (self.source.clone(), List::new(Lexeme::empty(TokenId::END, 0)));
        while lexemes.push(reader.read(&mut source).1) {}
        lexemes.reverse();
        lexemes
    }

    /// The next token of the input, unless more input is needed.
    fn read(&mut self) -> Option<Lexeme> {
        let lexeme = match self
            .planned
            .as_mut()
            .and_then(List::pop)
            .filter(|it| it.token != TokenId::PENDING)
        {
            Some(chosen) => {
                lex(self.source);
                self.source.adopt(chosen);
                chosen
            }
            None => read(self.source, || self.planned.is_none().then(|| self.driver.fork())),
        };
        (lexeme.token != TokenId::PENDING).then(|| {
            (*self.last, self.next) = (lexeme.span, None);
            lexeme
        })
    }

    fn peek(&mut self) -> Lexeme {
        *self.next.get_or_insert_with(|| read(&mut self.source.clone(), || None))
    }

    #[inline(never)]
    fn take(&mut self, lexeme: Lexeme, shift: Shift<'_, Set>) -> Result<bool, Halt<Infallible>> {
        self.driver.take(lexeme, &mut self.reporter.taking(shift))
    }

    /// Passes over up to `count` tokens. `skipped` gets each span, and whether it is not the first.
    fn skip(&mut self, count: usize, mut skipped: impl FnMut(Span, bool)) {
        for position in 0..count {
            if self.peek().token == TokenId::END {
                break;
            }
            let Some(lexeme) = self.read() else { break };
            self.reporter.skip(lexeme);
            skipped(lexeme.span, position > 0);
        }
    }

    /// The span of something that is missing before the next token.
    fn gap(&mut self) -> Span {
        let start = self.peek().span.start;
        // Nothing goes before a byte-order mark.
        let has_mark =
            self.source.bytes(Span { start: 0, end: start }).starts_with(BYTE_ORDER_MARK);
        let end =
            if has_mark && self.last.end == 0 { BYTE_ORDER_MARK.len() } else { self.last.end };
        Span { start, end }
    }

    fn insert(&mut self, token: TokenId, account: &mut Account) -> Result<(), Ended> {
        let (span, hints) = (self.gap(), self.reporter.hints);
        self.take(Lexeme { token, span }, Shift::Inserted)?;
        account.insert(hints, token, span.end, self.driver.outline.top(usize::MAX));
        Ok(())
    }

    /// Inserts up to `count` tokens of the shortest way to a sentence.
    fn escape(&mut self, count: usize, account: &mut Account) -> Result<(), Ended> {
        let (hints, mut lowest, mut detour) = (self.reporter.hints, usize::MAX, 0);
        for _ in 0..count {
            let fork = self.driver.fork();
            detour = if fork.depth() < lowest { 0 } else { detour + 1 };
            lowest = lowest.min(fork.depth());
            let next = escape::next_token(hints, &fork);
            let token = next.filter(|_| detour < LONGEST_DETOUR).ok_or(Ended::GaveUp)?;
            if token == TokenId::END {
                break;
            }
            account
                .doubt(|| !hints.is_punctuation(token) && escape::has_rival(hints, &fork, token));
            self.insert(token, account)?;
        }
        Ok(())
    }

    /// Takes `symbol`, which is `error`, in place of `count` tokens.
    fn take_error(
        &mut self,
        symbol: TokenId,
        count: usize,
        failure: &Failure<Infallible, Set>,
    ) -> Result<(), Ended> {
        let mut span = self.gap();
        let mut reader = Reader::new::<Tokens>(|| self.driver.fork());
        for _ in 0..count {
            (*self.last, self.next) = (reader.read(self.source).1.span, None);
            span.end = self.last.end;
        }
        self.take(Lexeme { token: symbol, span }, Shift::Error(count, failure))?;
        Ok(())
    }
}
