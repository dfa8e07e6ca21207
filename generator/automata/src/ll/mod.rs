//! LL(1): rewriting and prediction.
//!
//! Each alternative ends with a marker that reduces it, and no rewrite reorders tokens and markers,
//! so the parser shifts and reduces as an LR(1) parser does. docs/ll.md explains the method.

mod conflict;
mod continuations;
mod corners;
mod draft;
mod finish;
mod groups;
mod paths;
mod rewrite;
mod settle;
mod table;
mod written;

#[cfg(test)]
mod tests;

pub use conflict::{Conflict, Obstacle, Side};
pub use continuations::MAX_WORK;
pub use table::{Goal, GoalId, Prediction, Step, Table};

use crate::grammar::{Grammar, Sets};
use continuations::Continuations;
use corners::Corners;

/// Whether a grammar that is not LL(1) as written is rewritten.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rewriting {
    /// It is, as far as it needs.
    On,
    /// It is not: goals are its rules, and predictions their alternatives, one for one.
    Off,
}

/// A predictive table, and what stands in the way of using it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Analysis {
    /// The table. A token in a conflict predicts all that compete for it.
    pub table: Table,
    /// The choices that one token does not decide.
    pub conflicts: Vec<Conflict>,
    /// What kept the grammar from being rewritten.
    pub obstacles: Vec<Obstacle>,
}

impl Analysis {
    /// Whether a parser can run the table.
    pub fn is_usable(&self) -> bool {
        self.conflicts.is_empty() && self.obstacles.is_empty()
    }
}

/// The predictive table of `grammar`.
pub fn build(grammar: &Grammar, rewriting: Rewriting) -> Analysis {
    let sets = Sets::new(grammar);
    let corners = Corners::new(grammar, &sets);
    let obstacles = corners.obstacles(grammar, &sets);
    let mut continuations = Continuations::new(grammar, &sets, &corners);
    let as_written = |continuations: &mut Continuations<'_>| {
        let drafts = written::drafts(continuations, obstacles.is_empty());
        finish::analysis(continuations, drafts)
    };
    if rewriting == Rewriting::Off {
        return as_written(&mut continuations);
    }
    if !obstacles.is_empty() {
        // The conflicts as written would blame left recursion that can be rewritten, too.
        return Analysis {
            table: as_written(&mut continuations).table,
            conflicts: Vec::new(),
            obstacles,
        };
    }
    if !corners.any_recursion() {
        let analysis = as_written(&mut continuations);
        if analysis.is_usable() {
            return analysis;
        }
    }
    let drafts = rewrite::drafts(&mut continuations);
    finish::analysis(&continuations, drafts)
}
