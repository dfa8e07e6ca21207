//! Choosing among repairs by how far the parse gets after each.

use super::likelihood::Change;
use super::repair::{Move, Phrase, Repair};
use super::search::MOST_EDITS;
use super::trial::Trial;
use super::window::Window;
use crate::source::Rewind;
use crate::stack::{Fork, List, Room};
use core::cmp::Ordering;
use tablature_format::{Hints, TokenId};

/// What a race takes from the budget. It may run to the end of input, but never further than the
/// winner, whose tokens the real parse then takes: so a bound on races keeps the work linear.
const RACE_STEPS: isize = 128;

/// Edits, each with its position in the window.
pub(super) type Edits = List<(usize, Change), Room<MOST_EDITS>>;

/// A repair after which some tokens fit.
pub(super) struct Candidate<'s> {
    edits: Edits,
    weight: u32,
    /// The parse after those tokens.
    fork: Fork<'s>,
    /// The position of the next.
    at: usize,
    /// Whether the rest of the input is known to fit too.
    is_flawless: bool,
    /// The least weight of the other repairs of this mistake that do as well.
    runner_up: Option<u32>,
}

impl<'s> Candidate<'s> {
    pub fn new(edits: Edits, weight: u32, fork: Fork<'s>, at: usize) -> Self {
        Self { edits, weight, fork, at, is_flawless: false, runner_up: None }
    }

    /// Gives way to `rival` if that gets further, or as far and is simpler or likelier.
    pub fn meet<T: Rewind>(&mut self, mut rival: Self, trial: &mut Trial<'_>, window: &Window<T>) {
        trial.spend(RACE_STEPS);
        let wins_tie = (rival.edits.len(), rival.weight) < (self.edits.len(), self.weight);
        let is_peer = rival.edits.len() == self.edits.len();
        let differs = is_peer && rival.own_edits(window) != self.own_edits(window);
        let casts_doubt = differs
            && !self.is_guess(trial.hints, window, self.runner_up)
            && self.is_guess(trial.hints, window, Some(rival.weight));
        if self.is_flawless && !wins_tie && !casts_doubt {
            return;
        }
        match self.race(&rival, trial, window) {
            Ordering::Less => *self = rival,
            Ordering::Equal if wins_tie => {
                rival.runner_up =
                    if differs { Some(self.weight) } else { self.runner_up.filter(|_| is_peer) };
                *self = rival;
            }
            Ordering::Equal if differs => {
                self.runner_up =
                    Some(self.runner_up.map_or(rival.weight, |it| it.min(rival.weight)));
            }
            _ => {}
        }
    }

    /// The edits that are carried out. If a token stays after the first, the others are left out.
    /// They mend another mistake, which the parse will come to, and report by itself.
    fn own_edits<T: Rewind>(&self, window: &Window<T>) -> &[(usize, Change)] {
        let after = match self.edits[0] {
            (at, Change::Insert(_)) => Some(at),
            (at, _) => window.unit(at).map(|(_, after)| after),
        };
        let is_apart = self.edits.get(1).is_some_and(|&(at, _)| Some(at) != after);
        if is_apart { &self.edits[..1] } else { &self.edits }
    }

    /// Whether it is only a guess, if a repair of the weight `runner_up` does as well.
    fn is_guess<T: Rewind>(
        &self,
        hints: &Hints,
        window: &Window<T>,
        runner_up: Option<u32>,
    ) -> bool {
        let Some(runner_up) = runner_up else { return false };
        let is_likelier = self.weight < runner_up;
        let is_slip = |token| is_likelier && hints.is_punctuation(token);
        !self.own_edits(window).iter().all(|&(at, change)| match change {
            Change::Respell(_) => true,
            // The wrong token is unexpected, whatever the repair.
            Change::Delete => at == window.wrong || is_slip(window.lexemes[at].token),
            Change::Insert(token) => is_slip(token),
            Change::Replace(token) => is_slip(token) && is_slip(window.lexemes[at].token),
            Change::Swap => false,
        })
    }

    /// Runs both side by side, until one rejects a token or they have become the same.
    fn race<T: Rewind>(
        &mut self,
        rival: &Self,
        trial: &mut Trial<'_>,
        window: &Window<T>,
    ) -> Ordering {
        let (mut own, mut other) = (self.fork.clone(), rival.fork.clone());
        let (start, level) = (self.at.min(rival.at), self.at.max(rival.at));
        for (at, token) in (start..).zip(window.kinds(start)) {
            if at >= level && own.is_same(&other) || trial.is_pending(token) {
                break;
            }
            let goes_on = at < self.at || trial.takes_on_credit(&mut own, token);
            let rival_goes_on = at < rival.at || trial.takes_on_credit(&mut other, token);
            if !goes_on || !rival_goes_on || token == TokenId::END {
                self.is_flawless |= goes_on && token == TokenId::END;
                return goes_on.cmp(&rival_goes_on);
            }
        }
        Ordering::Equal
    }

    /// Whether it meets another wrong token in the window. A lexical error is a mistake of its own.
    pub fn stumbles<T>(&self, trial: &mut Trial<'_>, window: &Window<T>) -> bool {
        let mut fork = self.fork.clone();
        let wrong = window.lexemes[self.at..].iter().find(|it| !trial.takes(&mut fork, it.token));
        wrong.is_some_and(|wrong| wrong.token != trial.tables.invalid_token())
    }

    /// Its moves, if the window starts `offset` tokens ahead of the real parse.
    pub fn repair<T: Rewind>(&self, hints: &Hints, window: &Window<T>, offset: usize) -> Repair {
        use Move::{Insert, Keep, Skip};
        let mut position = self.edits[0].0;
        let mut repair = Repair::new(offset + position, &[]);
        repair.is_guess = self.is_guess(hints, window, self.runner_up);
        for (count, &(at, change)) in self.own_edits(window).iter().enumerate() {
            let Some((found, after)) = window.unit(at) else { break };
            repair.extend(&[Keep(at - position)]);
            let next = window.lexemes[after];
            let (moves, phrase): (&[Move], _) = match change {
                Change::Insert(token) => (&[Insert(token)], None),
                Change::Delete => (&[Skip(after - at)], Some(Phrase::Stray(found))),
                Change::Replace(token) => {
                    (&[Skip(after - at), Insert(token)], Some(Phrase::Wrong(found, token)))
                }
                Change::Respell(token) => {
                    (&[Skip(after - at), Insert(token)], Some(Phrase::Misspelt(found, token)))
                }
                Change::Swap if hints.is(found.token, Hints::LITERAL) => {
                    (&[Skip(1), Keep(1), Insert(found.token)], Some(Phrase::Swapped(found, next)))
                }
                Change::Swap => {
                    (&[Insert(next.token), Keep(1), Skip(1)], Some(Phrase::Swapped(found, next)))
                }
            };
            repair.extend(moves);
            repair.phrase = phrase.filter(|_| count == 0);
            position = if matches!(change, Change::Insert(_)) { at } else { after };
        }
        repair
    }
}
