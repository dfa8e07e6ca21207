//! How many bytes a lexer's tables take in a program.

use super::lexer::{DfaTable, LexerTables};
use super::{Integers, Matrix};

impl LexerTables {
    /// The size of the arrays of numbers.
    pub fn bytes(&self) -> usize {
        self.dfa.bytes() + self.starts.bytes() + self.hints.bytes()
    }
}

impl DfaTable {
    /// The size of its arrays.
    fn bytes(&self) -> usize {
        let arrays =
            [&self.classes, &self.ranges, &self.range_ends, &self.range_targets, &self.accepts];
        self.ascii.bytes() + arrays.into_iter().map(Integers::bytes).sum::<usize>()
    }
}

impl Matrix {
    /// The size of its arrays.
    fn bytes(&self) -> usize {
        match self {
            Self::Dense { cells, .. } => cells.bytes(),
            Self::Sparse { offsets, columns, cells, defaults } => {
                offsets.bytes() + columns.bytes() + cells.bytes() + defaults.bytes()
            }
        }
    }
}

impl Integers {
    /// The size of the array.
    fn bytes(&self) -> usize {
        self.0.len() * self.width()
    }
}
