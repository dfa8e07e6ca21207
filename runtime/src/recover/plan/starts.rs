//! Where the part of the input starts that `error` takes the place of.

use super::scout::{Place, Scene};
use super::trial::Trial;
use crate::lex::Tokens;
use crate::recover::escape;
use crate::recover::gauge::Gauge;
use crate::recover::list::List;
use crate::tables::{AltId, Tables, TokenId};

/// How many nested places for `error` are remembered.
const NESTING: usize = 32;

/// The last token, up to the wrong one, that could be `error` and starts a part that is unfinished.
pub(super) fn innermost<T: Tokens + Clone>(
    trial: &mut Trial,
    scene: &Scene<'_, '_, T>,
    error: TokenId,
) -> Option<usize> {
    let (tables, wrong, mut place) = (trial.tables, scene.here.index, scene.start.clone());
    let mut scratch = place.fork.clone();
    if trial.takes(scratch.copy(&scene.here.fork), error) {
        return Some(wrong);
    }
    let filler = Start { index: 0, under: 0, end: None };
    let mut starts = Starts { tables, wrong, open: List::new(filler), depth: 0 };
    for index in 0..wrong {
        let is_allowed =
            !trial.is_overdrawn() && trial.takes_on_credit(scratch.copy(&place.fork), error);
        let token = place.read(tables).token;
        _ = place.fork.take(tables, token, |it| starts.reduce(it, End { index, token }));
        starts.shift(is_allowed.then_some(index));
    }
    // A bracket that is closed stays so, though no token has come to make the parser reduce it.
    let token = escape::next_token(tables, trial.hints, &place.fork)?;
    _ = place.fork.take(tables, token, |it| starts.reduce(it, End { index: wrong, token }));

    let found = starts.open.iter().rev().find(|start| {
        start.end.is_none_or(|end| {
            place = scene.start.clone();
            place.go_to(tables, start.index);
            stands_for(trial, &mut place, end, error)
        })
    });
    found.map(|start| start.index)
}

/// Whether `error` leaves the parse where the tokens from `place` to `end` do.
fn stands_for<T: Tokens + Clone>(
    trial: &Trial,
    place: &mut Place<'_, T>,
    end: End,
    error: TokenId,
) -> bool {
    let tables = trial.tables;
    let (mut real, mut mended) = (Gauge::of(&place.fork), Gauge::of(&place.fork));
    for _ in place.index..end.index {
        let token = place.read(tables).token;
        real.take(tables, token);
        place.fork.copy(&real.fork);
    }
    real.take(tables, end.token);
    let arrives = |it: &mut Gauge<'_>| it.take(tables, end.token) && it.depth == real.depth;
    mended.take(tables, error);
    // An alternative such as `error ";"` is a whole part too, and `"(" error ")"` is more than one.
    arrives(&mut mended.clone())
        || escape::next_token(tables, trial.hints, &mended.fork).is_some_and(|last| {
            mended.take(tables, last)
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
struct Starts {
    tables: &'static Tables,
    /// The position of the wrong token.
    wrong: usize,
    open: List<Start, NESTING>,
    /// How many more symbols are on the stack than on that of the real parse.
    depth: isize,
}

impl Starts {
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
        let (first, last) =
            (self.depth - self.tables.lengths.at(alternative.0 as usize) as isize, self.depth - 1);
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
