//! The moves of a parse, as a textbook lists them.

use super::token_of;
use crate::text::grid::Grid;
use crate::text::names::Names;
use crate::text::window;
use tablature::__private::Lexeme;
use tablature_generator::grammar::{AltId, TokenId};

/// A kind of move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Expand,
    Match,
    Shift,
    Reduce,
    Backtrack,
    Accept,
    Error,
    Skip,
    Insert,
}

impl Move {
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

/// What a move does to the tree that is being drawn.
#[derive(Clone, Copy, Debug)]
pub enum Growth {
    /// From the top: the leftmost open rule gets these children.
    Expand(AltId),
    /// From the top: the leftmost open token is matched.
    Match,
    /// From the bottom: the next token is a new root.
    Shift,
    /// From the bottom: the last roots get a parent.
    Reduce(AltId),
    /// Only so many of the changes so far are kept.
    Undo(usize),
}

/// A configuration, and the move made in it.
pub struct Row {
    /// The stack, with its top on the right.
    pub stack: String,
    /// The position of the next token.
    pub position: usize,
    pub kind: Move,
    pub action: String,
    /// The row and the column of the table that decided the move.
    pub cell: Option<(usize, TokenId)>,
    pub growth: Vec<Growth>,
}

impl Row {
    /// The tokens still to be read.
    pub fn input(&self, names: &Names<'_>, lexemes: &[Lexeme]) -> String {
        window(lexemes[self.position..].iter().map(|&it| names.token(token_of(it)))).join(" ")
    }
}

/// Collects rows. One that is off never asks for their text.
pub struct Recorder {
    pub rows: Vec<Row>,
    is_on: bool,
}

impl Recorder {
    pub fn new(is_on: bool) -> Self {
        Self { rows: Vec::new(), is_on }
    }

    pub fn is_on(&self) -> bool {
        self.is_on
    }

    /// Starts a row with the configuration before a move.
    pub fn begin(&mut self, position: usize, stack: impl FnOnce() -> String) {
        if self.is_on {
            let (kind, action, growth) = (Move::Error, String::new(), Vec::new());
            self.rows.push(Row { stack: stack(), position, kind, action, cell: None, growth });
        }
    }

    /// Says which cell of the table decides the last row.
    pub fn consults(&mut self, row: impl FnOnce() -> usize, token: TokenId) {
        if let Some(last) = self.rows.last_mut() {
            last.cell = Some((row(), token));
        }
    }

    /// Gives the last row its move.
    pub fn finish(&mut self, kind: Move, action: impl FnOnce() -> String) {
        if let Some(last) = self.rows.last_mut() {
            (last.kind, last.action) = (kind, action());
        }
    }

    /// Adds to what the last row does to the tree.
    pub fn grow(&mut self, growth: Growth) {
        if let Some(last) = self.rows.last_mut() {
            last.growth.push(growth);
        }
    }
}

/// The rows as a table.
pub fn grid(rows: &[Row], names: &Names<'_>, lexemes: &[Lexeme]) -> Grid {
    let mut grid = Grid { flush_right: Some(2), ..Grid::new(["Step", "Stack", "Input", "Action"]) };
    for (row, number) in rows.iter().zip(1..) {
        grid.push([
            format!("{number}"),
            row.stack.clone(),
            row.input(names, lexemes),
            row.action.clone(),
        ]);
    }
    grid
}
