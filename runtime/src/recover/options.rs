//! How to recover.

use crate::grammar::Rule;
use crate::parser::Parser;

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
    pub(super) strategies: [Option<Strategy>; 4],
    pub(super) max_errors: usize,
}

impl Recovery {
    /// What a [`Parser`] starts with.
    pub const DEFAULT: Self = Self {
        strategies: [
            Some(Strategy::Productions),
            Some(Strategy::LeastCost),
            Some(Strategy::Panic),
            None,
        ],
        max_errors: 100,
    };

    /// See [`Parser::with_strategies`].
    pub fn with_strategies(self, chosen: &[Strategy]) -> Self {
        let is_new = |&position: &usize| !chosen[..position].contains(&chosen[position]);
        let mut distinct = (0..chosen.len()).filter(is_new).map(|position| chosen[position]);
        Self { strategies: core::array::from_fn(|_| distinct.next()), ..self }
    }

    /// See [`Parser::with_max_errors`].
    pub fn with_max_errors(self, count: usize) -> Self {
        Self { max_errors: count.max(1), ..self }
    }
}

impl<R: Rule, State> Parser<'_, R, State> {
    /// Makes a recovering parse try `strategies` in order at each mistake, and end if none helps.
    /// Input that ends too early is completed whatever they are.
    ///
    /// The default is error productions, then least-cost repair, then panic mode.
    pub fn with_strategies(mut self, strategies: &[Strategy]) -> Self {
        self.recovery = self.recovery.with_strategies(strategies);
        self
    }

    /// Makes a recovering parse report at most `count` errors, and at least one. The default is 100.
    ///
    /// From the next mistake on, the input is skipped, and what came before it is completed.
    pub fn with_max_errors(mut self, count: usize) -> Self {
        self.recovery = self.recovery.with_max_errors(count);
        self
    }
}
