//! Where the part of the input starts that `error` takes the place of.

use super::site::{Configuration, ErrorSite};
use super::trial::Trial;
use crate::recover::escape;
use crate::recover::measured::MeasuredFork;
use crate::source::Rewind;
use crate::stack::{List, Room};
use tablature_format::{AltId, Tables, TokenId};

/// How many nested places for `error` are remembered.
const NESTING: usize = 32;

/// The last token, up to the wrong one, that could be `error` and starts a part that is unfinished.
pub(super) fn innermost<T: Rewind>(
    trial: &mut Trial<'_>,
    site: &ErrorSite<'_, '_, T>,
    error: TokenId,
) -> Option<usize> {
    let (tables, wrong, mut place) = (trial.tables, site.here.index, site.start.clone());
    let mut scratch = place.fork.clone();
    if trial.takes(scratch.copy(&site.here.fork), error) {
        return Some(wrong);
    }
    let filler = Start { index: 0, under: 0, end: None };
    let mut starts = Starts { tables, wrong, open: List::new(filler), depth: 0 };
    for index in 0..wrong {
        let is_allowed =
            !trial.is_overdrawn() && trial.takes_on_credit(scratch.copy(&place.fork), error);
        let token = place.read().token;
        place.fork.takes(token, |it| starts.reduce(it, End { index, token }));
        starts.shift(is_allowed.then_some(index));
    }
    // A bracket that is closed stays so, though no token has come to make the parser reduce it.
    let token = escape::next_token(trial.hints, &place.fork)?;
    place.fork.takes(token, |it| starts.reduce(it, End { index: wrong, token }));

    let found = starts.open.iter().rev().find(|start| {
        start.end.is_none_or(|end| {
            place = site.start.clone();
            place.go_to(start.index);
            stands_for(trial, &mut place, end, error)
        })
    });
    found.map(|start| start.index)
}

/// Whether `error` leaves the parse where the tokens from `place` to `end` do.
fn stands_for<T: Rewind>(
    trial: &Trial<'_>,
    place: &mut Configuration<'_, T>,
    end: End,
    error: TokenId,
) -> bool {
    let (mut real, mut mended) = (MeasuredFork::of(&place.fork), MeasuredFork::of(&place.fork));
    for _ in place.index..end.index {
        let token = place.read().token;
        real.takes(token);
        place.fork.copy(&real.fork);
    }
    real.takes(end.token);
    let arrives = |it: &mut MeasuredFork<'_>| it.takes(end.token) && it.depth == real.depth;
    mended.takes(error);
    // An alternative such as `error ";"` is a whole part too, and `"(" error ")"` is more than one.
    arrives(&mut mended.clone())
        || escape::next_token(trial.hints, &mended.fork).is_some_and(|last| {
            mended.takes(last)
                && mended.reduced.is_none()
                && arrives(&mut mended)
                && mended.reduced == Some(2)
        })
}

/// A token that `error` could have stood for.
#[derive(Clone, Copy)]
struct Start {
    index: usize,
    /// The depth under the symbol that holds it.
    under: isize,
    /// Where its own part ends, if that has been reduced into a larger one.
    end: Option<End>,
}

/// The token after a part, and its position.
#[derive(Clone, Copy)]
struct End {
    index: usize,
    token: TokenId,
}

/// The starts that are still of use, innermost last.
struct Starts<'t> {
    tables: &'t Tables,
    /// The position of the wrong token.
    wrong: usize,
    open: List<Start, Room<NESTING>>,
    /// How many more symbols are on the stack than on that of the real parse.
    depth: isize,
}

impl Starts<'_> {
    fn shift(&mut self, index: Option<usize>) {
        let start = index.map(|index| Start { index, under: self.depth, end: None });
        if let Some(start) = start.filter(|&start| !self.open.push(start)) {
            self.open.rotate_left(1);
            self.open[NESTING - 1] = start;
        }
        self.depth += 1;
    }

    /// Forgets the starts inside `alternative`, but for two kinds. A part that runs up to the wrong
    /// token is unfinished, since that token does not end it. And a list starts where its first item
    /// does, so its last item is kept, or `error` would take them all.
    fn reduce(&mut self, alternative: AltId, next: End) {
        let (first, last) = (self.depth - self.tables.length(alternative) as isize, self.depth - 1);
        self.depth = first + 1;
        let inside = self.open.partition_point(|start| start.under < first);
        let may_be_list = first < 0 || self.open.get(inside).is_some_and(|it| it.under == first);
        let mut kept = inside;
        for position in inside..self.open.len() {
            let Start { index, under, end } = self.open[position];
            let end = if under == first { end } else { end.or(Some(next)) };
            let is_wanted = next.index == self.wrong || under == last && may_be_list;
            if end.is_none_or(|end| end.index == next.index && is_wanted) {
                self.open[kept] = Start { index, under: first, end };
                kept += 1;
            }
        }
        self.open.truncate(kept);
    }
}
