//! A soft keyword where the parser can take a name too.
//!
//! Both readings run ahead in step, without actions, until only one is left. Readings that reach the
//! same stack have the same future, so they merge, as in Tomita's parser (1985).

use super::Guided;
use crate::drive::{Fork, Halt, Sight};
use crate::error::TokenSet;
use crate::lex::{Lexeme, Relex};
use crate::stack::TooDeep;
use crate::tables::{Tables, TokenId};

/// The most readings at once. Later soft keywords can split them further.
const READINGS: usize = 8;
/// The reductions that count as another step. A few are free, as the algorithms differ in them.
const REDUCTIONS_PER_STEP: usize = 32;

/// The readings that are still alive, the preferred first.
#[derive(Clone)]
struct Readings<'s> {
    tables: &'s Tables,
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
        self.alive().iter().any(|stack| Sight { tables: self.tables, stack }.takes(token))
    }

    /// Adds `from` after `token`, unless that is wrong or known.
    fn add(&mut self, from: &Fork<'s>, token: TokenId, is_keyword: bool) -> Result<(), TooDeep> {
        let (known, free) = self.forks.split_at_mut(self.len);
        let fork = free.first_mut().ok_or(TooDeep)?.copy(from);
        let (mut reductions, mut is_mistaken) = (0, false);
        let taken = fork.take(self.tables, token, |alternative| {
            reductions += 1;
            is_mistaken |= self.tables.mistake(alternative).is_some();
        });
        self.steps += 1 + reductions / REDUCTIONS_PER_STEP;
        match taken {
            Err(Halt::TooDeep) => return Err(TooDeep),
            Ok(_) if !is_mistaken && !known.iter().any(|other| other.is_same(fork)) => {
                self.len += 1;
                self.keywords += usize::from(is_keyword);
            }
            _ => {}
        }
        Ok(())
    }

    /// Becomes what `earlier` is after a token of one of these `kinds`.
    fn follow(&mut self, earlier: &Self, kinds: [Option<TokenId>; 2]) -> Result<(), TooDeep> {
        (self.len, self.keywords, self.steps) = (0, 0, 0);
        for (position, fork) in earlier.alive().iter().enumerate() {
            for token in kinds.into_iter().flatten() {
                self.add(fork, token, position < earlier.keywords)?;
            }
        }
        Ok(())
    }
}

impl<L: Relex, Set: TokenSet + Clone> Guided<L, Set> {
    /// Whether the reading of `word` as a keyword gets at least as far as that as `name`.
    ///
    /// Past a limit it is yes. That can give a needless error, but never the wrong parse.
    #[inline(never)]
    pub(super) fn prefers_keyword(
        &mut self,
        word: Lexeme,
        name: TokenId,
        parser: Sight<'_>,
    ) -> bool {
        let mut scout = self.clone();
        let verdict = scout.race(word, name, parser);
        (self.steps, self.dead_end) = (scout.steps, scout.dead_end);
        verdict.unwrap_or(true)
    }

    fn race(&mut self, word: Lexeme, name: TokenId, parser: Sight<'_>) -> Result<bool, TooDeep> {
        let (tables, start) = (parser.tables, &parser.stack.fork());
        let forks = core::array::from_fn(|_| start.clone());
        let mut now = &mut Readings { tables, forks, len: 0, keywords: 0, steps: 0 };
        let mut next = &mut now.clone();
        now.add(start, word.token, true)?;
        now.add(start, name, false)?;
        let mut last = word;
        while (1..now.len).contains(&now.keywords) && last.token != TokenId::END && self.steps > 0 {
            let plain = self.lexer.next();
            let lexeme = self.rematch(plain, &|token| now.takes(token));
            next.follow(now, [Some(lexeme.token), self.choices.name(lexeme.token)])?;
            if next.len == 0 {
                self.note_dead_end(lexeme, now);
                break;
            }
            self.spend(next.steps + lexeme.span.end.saturating_sub(last.span.end));
            (now, next, last) = (next, now, lexeme);
        }
        Ok(now.keywords > 0 || now.len == 0)
    }

    /// The real parse will fail at `wrong`, and knows only what its own reading expects.
    fn note_dead_end(&mut self, wrong: Lexeme, readings: &Readings<'_>) {
        let known = self.dead_end.take().filter(|(start, _)| *start == wrong.span.start);
        let mut expected =
            known.map_or_else(|| Set::empty(readings.tables.tokens.len()), |it| it.1);
        for token in readings.tables.terminals().filter(|&token| readings.takes(token)) {
            expected.add(token);
        }
        self.dead_end = Some((wrong.span.start, expected));
    }
}
