//! Least-cost repair: the fewest edits after which three tokens fit, ranked by how far the parse
//! then gets (Diekmann and Tratt, "Don't Panic!", 2020).
//!
//! The search deepens iteratively, so it needs memory for one path only. Like Burke and Fisher's
//! (1987), it also tries a single edit at each of the tokens before the wrong one.

use super::likelihood::{Change, is_broken, is_misspelling, weight};
use super::ranking::{Candidate, Edits};
use super::repair::Repair;
use super::site::ErrorSite;
use super::trial::{CONFIRMATION, Trial};
use super::window::Window;
use crate::source::Rewind;
use crate::stack::{Fork, List};
use crate::text::Lexeme;
use tablature_format::{Hints, TokenId};

/// The most edits in one repair.
pub(super) const MOST_EDITS: usize = 4;

/// The best repair of at most `most_edits` edits that the budget lets it find.
pub(super) fn repair<T: Rewind>(
    trial: &mut Trial<'_>,
    site: &ErrorSite<'_, '_, T>,
    most_edits: usize,
) -> Option<Repair> {
    let ErrorSite { behind, here, .. } = site;
    let (wrong, edits) = (here.index - behind.index, List::new((0, Change::Delete)));
    let window = &Window::new(behind, wrong);
    let (scratch, is_second_try) = (here.fork.clone(), false);
    let mut search = Search { trial, window, is_second_try, edits, best: None, scratch };

    // What is open at the end of input is better closed than explained away.
    if window.lexemes[wrong].token == TokenId::END {
        search.each_before(&behind.fork, Search::respell);
    } else {
        search.single(&here.fork, wrong);
        search.each_before(&behind.fork, Search::single);
        for count in 2..=most_edits {
            match &search.best {
                None => {}
                // One slip can take two edits, as when a string swallows its `)`.
                Some(best) if count == 2 && best.stumbles(search.trial, window) => {
                    search.is_second_try = true;
                }
                Some(_) => break,
            }
            search.edit(&here.fork, wrong, count, None);
        }
    }
    Some(search.best?.repair(search.trial.hints, window, behind.index))
}

struct Search<'a, 't, 's, T> {
    trial: &'a mut Trial<'t>,
    window: &'a Window<T>,
    /// Whether a cheaper repair is known, which soon meets another wrong token. That is more likely
    /// another mistake, so a dearer one must have all its edits together, and clear the window.
    is_second_try: bool,
    /// The edits on the current path.
    edits: Edits,
    best: Option<Candidate<'s>>,
    scratch: Fork<'s>,
}

impl<'s, T: Rewind> Search<'_, '_, 's, T> {
    /// Calls `visit` at each token from `start` up to the wrong one.
    fn each_before(&mut self, start: &Fork<'s>, visit: fn(&mut Self, &Fork<'s>, usize)) {
        // No other edit takes a lexical error away.
        if self.window.lexemes[self.window.wrong].token == self.trial.tables.invalid_token() {
            return;
        }
        let mut fork = start.clone();
        for at in 0..self.window.wrong {
            visit(self, &fork, at);
            self.trial.takes(&mut fork, self.window.lexemes[at].token);
        }
    }

    /// Tries every repair of one edit at `at`.
    fn single(&mut self, fork: &Fork<'s>, at: usize) {
        self.respell(fork, at);
        self.edit(fork, at, 1, None);
        let [first, second] = [at, at + 1].map(|at| self.window.lexemes[at].token);
        // The one that moves is deleted and inserted, which would lose the text of a pattern.
        let is_literal = |token| self.trial.hints.is(token, Hints::LITERAL);
        if (is_literal(first) || is_literal(second))
            && second != TokenId::END
            && !self.trial.is_pending(second)
        {
            let mut swapped = fork.clone();
            if self.trial.takes(&mut swapped, second) && self.trial.takes(&mut swapped, first) {
                self.go_on(&swapped, (at, Change::Swap), at + 2, 0);
            }
        }
    }

    fn respell(&mut self, fork: &Fork<'s>, at: usize) {
        let hints = self.trial.hints;
        let is_word = |(found, _): &(Lexeme, usize)| !hints.is(found.token, Hints::LITERAL);
        let Some((found, after)) = self.window.unit(at).filter(is_word) else { return };
        let word = self.window.rest.bytes(found.span);
        for keyword in hints.ranked().filter(|&token| hints.is(token, Hints::KEYWORD)) {
            if is_misspelling(word, hints.text(keyword)) {
                let mut respelt = fork.clone();
                if self.trial.takes(&mut respelt, keyword) {
                    self.go_on(&respelt, (at, Change::Respell(keyword)), after, 0);
                }
            }
        }
    }

    /// Tries every way to make `count` more edits, the first at `at`, right after `previous`.
    ///
    /// Edits that touch come in one order: insertions, replacements, deletions.
    fn edit(&mut self, fork: &Fork<'s>, at: usize, count: usize, previous: Option<Change>) {
        let Some((found, after)) = self.window.unit(at) else { return };
        let may_insert = matches!(previous, None | Some(Change::Insert(_)));
        let may_remove = found.token != TokenId::END && !self.trial.is_pending(found.token);
        if may_remove && !matches!(previous, Some(Change::Insert(_))) {
            self.go_on(fork, (at, Change::Delete), after, count - 1);
        }
        if previous == Some(Change::Delete) {
            return;
        }
        let (hints, source, mut next) = (self.trial.hints, &self.window.rest, fork.clone());
        let is_invalid = found.token == self.trial.tables.invalid_token();
        let others = hints.ranked().skip(hints.distinct).take_while(|_| is_invalid);
        let intended = others.filter(|&token| is_broken(hints, found, token, source));
        for token in hints.ranked().take(hints.distinct).chain(intended) {
            if self.trial.is_spent() {
                break;
            }
            if !self.trial.takes(next.copy(fork), token) {
                continue;
            }
            if may_insert {
                self.go_on(&next, (at, Change::Insert(token)), at, count - 1);
            }
            if may_remove && token != found.token {
                self.go_on(&next, (at, Change::Replace(token)), after, count - 1);
            }
        }
    }

    /// Goes on from `edit`, which has led to `fork` before the token at `at`, with `count` to make.
    fn go_on(&mut self, fork: &Fork<'s>, edit: (usize, Change), at: usize, count: usize) {
        self.edits.push(edit);
        if count == 0 {
            self.judge(fork, at);
        } else {
            self.edit(fork, at, count, Some(edit.1));
            if !self.is_second_try {
                self.edit_later(fork.clone(), at, count);
            }
        }
        self.edits.pop();
    }

    /// Keeps too few tokens from `at` on to confirm the path, and then makes `count` more edits.
    fn edit_later(&mut self, mut fork: Fork<'s>, at: usize, count: usize) {
        let window = self.window;
        for (at, kept) in window.lexemes.iter().enumerate().skip(at).take(CONFIRMATION - 1) {
            if kept.token == TokenId::END
                || self.trial.is_pending(kept.token)
                || !self.trial.takes(&mut fork, kept.token)
            {
                break;
            }
            self.edit(&fork, at + 1, count, None);
        }
    }

    /// Makes the current path the best repair, if it is one and is better.
    fn judge(&mut self, fork: &Fork<'s>, at: usize) {
        let Self { trial, window, scratch, .. } = self;
        let first = at.max(window.wrong);
        let Some(after) = window.lexemes.get(first..first + CONFIRMATION) else { return };
        let chosen: [_; CONFIRMATION] = core::array::from_fn(|it| after[it].token);
        let plain = &window.plain[first..first + CONFIRMATION];
        let mut confirm = |kinds: &[TokenId]| {
            scratch.copy(fork);
            window.lexemes[at..first]
                .iter()
                .all(|kept| trial.takes(scratch, kept.token))
                .then_some(())?;
            trial.confirm(scratch, kinds.iter().copied())
        };
        // A repair may put a soft keyword where it is one.
        let Some(taken) =
            confirm(&chosen).or_else(|| confirm(Some(plain).filter(|&it| it != chosen)?))
        else {
            return;
        };

        let weigh = |&(at, change): &(usize, Change)| match change {
            Change::Respell(_) => 0,
            _ => {
                let distance = window.wrong.saturating_sub(at) as u32;
                weight(trial.hints, change, window.lexemes[at], &window.rest) + distance
            }
        };
        let weight = self.edits.iter().map(weigh).sum();
        let found = Candidate::new(self.edits, weight, scratch.clone(), first + taken);
        if self.is_second_try && found.stumbles(trial, window) {
            return;
        }
        match &mut self.best {
            Some(best) => best.meet(found, trial, window),
            None => self.best = Some(found),
        }
    }
}
