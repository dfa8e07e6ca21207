//! A soft keyword where the parser can take a name too.
//!
//! Both readings run ahead in step, without actions, until only one is left. Readings that reach the
//! same stack have the same future, so they merge, as in Tomita's parser (1985).

use super::kinds;
use crate::error::TokenSet;
use crate::source::lexer::Producer;
use crate::source::{Input, Lexer, Rewind, Scanner, Source};
use crate::stack::{Fork, TooDeep, Verdict};
use crate::text::Lexeme;
use tablature_format::TokenId;

/// The most readings at once. Later soft keywords can split them further.
const READINGS: usize = 8;
/// The reductions that count as another step. A few are free, as the algorithms differ in them.
const REDUCTIONS_PER_STEP: usize = 32;

/// Why the readings were not followed until one was left.
enum Undecided {
    /// They are too many, or too deep.
    PastLimit,
    /// More input is needed.
    Pending,
}

impl From<TooDeep> for Undecided {
    fn from(_: TooDeep) -> Self {
        Self::PastLimit
    }
}

/// The readings that are still alive, the preferred first.
#[derive(Clone)]
struct Readings<'s> {
    forks: [Fork<'s>; READINGS],
    len: usize,
    /// How many of them take the word in question as a keyword.
    keywords: usize,
    /// What they have cost.
    steps: usize,
}

impl<'s> Readings<'s> {
    fn alive(&self) -> &[Fork<'s>] {
        &self.forks[..self.len]
    }

    fn takes(&self, token: TokenId) -> bool {
        self.alive().iter().any(|fork| fork.allows(token))
    }

    /// Adds `from` after each kind that `token` can be, unless that is wrong or known.
    fn add(&mut self, from: &Fork<'s>, token: TokenId, is_keyword: bool) -> Result<(), TooDeep> {
        for kind in kinds(from.tables, token) {
            let (known, free) = self.forks.split_at_mut(self.len);
            let fork = free.first_mut().ok_or(TooDeep)?.copy(from);
            let (mut reductions, mut is_mistaken) = (0, false);
            let verdict = fork.take(kind, |alternative| {
                reductions += 1;
                is_mistaken |= from.tables.mistake(alternative).is_some();
            });
            self.steps += 1 + reductions / REDUCTIONS_PER_STEP;
            let fits = verdict? != Verdict::Rejected && !is_mistaken;
            if fits && !known.iter().any(|other| other.is_same(fork)) {
                self.len += 1;
                self.keywords += usize::from(is_keyword);
            }
        }
        Ok(())
    }

    /// Becomes what `earlier` is after a token that is one of `tokens`.
    fn follow(&mut self, earlier: &Self, tokens: [Option<TokenId>; 2]) -> Result<(), TooDeep> {
        (self.len, self.keywords, self.steps) = (0, 0, 0);
        for (position, fork) in earlier.alive().iter().enumerate() {
            for token in tokens.into_iter().flatten() {
                self.add(fork, token, position < earlier.keywords)?;
            }
        }
        Ok(())
    }
}

impl<S: Scanner, I: Input<S::Text>, P: Producer<S>> Lexer<S, I, P> {
    /// Whether the reading of `word` as a keyword gets at least as far as that as `name`, unless more
    /// input is needed to tell.
    ///
    /// Past a limit it is yes. That can give a needless error, but never the wrong parse.
    #[inline(never)]
    pub(super) fn prefers_keyword(
        &mut self,
        word: Lexeme,
        name: TokenId,
        parser: &Fork<'_>,
    ) -> Option<bool> {
        let mut ahead = self.clone();
        ahead.resume(word.span.end);
        let is_keyword = match ahead.race(word, name, parser) {
            Ok(is_keyword) => is_keyword,
            Err(Undecided::Pending) if !I::IS_WHOLE || self.producer.is_ahead() => return None,
            Err(_) => true,
        };
        self.chooser = ahead.chooser;
        Some(is_keyword)
    }

    fn race(&mut self, word: Lexeme, name: TokenId, start: &Fork<'_>) -> Result<bool, Undecided> {
        let forks = core::array::from_fn(|_| start.clone());
        let mut now = &mut Readings { forks, len: 0, keywords: 0, steps: 0 };
        let mut next = &mut now.clone();
        now.add(start, word.token, true)?;
        now.add(start, name, false)?;
        let (scanner, length, mut last) = (self.cursor.scanner, self.input.end(), word);
        while (1..now.len).contains(&now.keywords)
            && last.token != TokenId::END
            && self.chooser.spend(0, length)
        {
            let plain = Some(self.next()).filter(|it| it.token != TokenId::PENDING);
            let takes = |token| kinds(start.tables, token).any(|kind| now.takes(kind));
            let (lexeme, _) = plain
                .and_then(|it| {
                    self.chooser.rematch(&self.cursor, self.input, (it, self.fault), &takes)
                })
                .ok_or(Undecided::Pending)?;
            self.adopt(lexeme);
            next.follow(now, [Some(lexeme.token), scanner.lexicon().choices.name(lexeme.token)])?;
            if next.len == 0 {
                self.note_dead_end(lexeme, now);
                break;
            }
            self.chooser.spend(next.steps + lexeme.span.end.saturating_sub(last.span.end), length);
            (now, next, last) = (next, now, lexeme);
        }
        Ok(now.keywords > 0 || now.len == 0)
    }

    /// The real parse will fail at `wrong`, and knows only what its own reading expects.
    fn note_dead_end(&mut self, wrong: Lexeme, readings: &Readings<'_>) {
        let tables = readings.forks[0].tables;
        let is_expected =
            |&it: &TokenId| self.chooser.also_expects(wrong, it) || readings.takes(it);
        let expected = S::Set::of(tables.tokens.len(), tables.terminals().filter(is_expected));
        self.chooser.dead_end = Some((wrong.span.start, expected));
    }
}
