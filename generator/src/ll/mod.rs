//! LL(1): rewriting and prediction.

mod table;

pub use table::{Goal, GoalId, Prediction, Step, Table};
