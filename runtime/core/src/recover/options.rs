//! How to recover.

use tablature_format::Hints;

/// A way to go on after a mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// Give the text around the mistake to the innermost alternative that has `error`.
    Productions,
    /// Insert, delete or replace one token, or swap two.
    Phrase,
    /// Make the fewest edits, up to four, that let the parse go on. It includes [`Self::Phrase`].
    LeastCost,
    /// Skip to a synchronising token, and finish what is open before it. It never fails.
    Panic,
}

/// The options of a recovering parse.
#[derive(Clone, Copy, Debug)]
pub struct Recovery {
    strategies: [Option<Strategy>; 4],
    pub(super) max_errors: usize,
}

impl Recovery {
    /// What a parser starts with.
    pub const DEFAULT: Self = Self {
        strategies: [
            Some(Strategy::Productions),
            Some(Strategy::LeastCost),
            Some(Strategy::Panic),
            None,
        ],
        max_errors: 100,
    };

    /// These options, with the `chosen` strategies in order. A repeated one counts once.
    pub fn with_strategies(self, chosen: &[Strategy]) -> Self {
        let is_new = |&position: &usize| !chosen[..position].contains(&chosen[position]);
        let mut distinct = (0..chosen.len()).filter(is_new).map(|position| chosen[position]);
        Self { strategies: core::array::from_fn(|_| distinct.next()), ..self }
    }

    /// These options, with a cap of `count` errors, and at least one.
    pub fn with_max_errors(self, count: usize) -> Self {
        Self { max_errors: count.max(1), ..self }
    }

    /// The chosen strategies, in order.
    pub(super) fn strategies(&self) -> impl Iterator<Item = Strategy> {
        self.strategies.into_iter().flatten()
    }

    /// Whether a repair can start any number of tokens before the wrong one, as `error` does.
    pub(crate) fn reaches_far(&self, hints: &Hints) -> bool {
        hints.error.is_some() && self.strategies().any(|it| it == Strategy::Productions)
    }
}
