//! What a strategy decides.

use crate::stack::{List, Room};
use crate::text::Lexeme;
use tablature_format::TokenId;

/// One step of a repair.
#[derive(Clone, Copy)]
pub(in crate::recover) enum Move {
    /// Take this many tokens of the input.
    Keep(usize),
    /// Pass over this many, or all that are left.
    Skip(usize),
    /// Take a token that the input lacks.
    Insert(TokenId),
    /// Insert this many tokens of the shortest way to a sentence, or all of them.
    Escape(usize),
    /// Take the `error` symbol in place of this many tokens.
    TakeError(TokenId, usize),
    /// End the parse.
    GiveUp,
}

impl Move {
    pub const COMPLETE: Self = Self::Escape(usize::MAX);
}

/// A repair of one token or two, which a message can put into words.
#[derive(Clone, Copy)]
pub(in crate::recover) enum Phrase {
    /// The token should not be there.
    Stray(Lexeme),
    /// It should be this one.
    Wrong(Lexeme, TokenId),
    /// It is nearly this keyword.
    Misspelt(Lexeme, TokenId),
    /// They should change places.
    Swapped(Lexeme, Lexeme),
}

/// How the parse gets past a mistake.
#[derive(Clone, Copy)]
pub(in crate::recover) struct Repair {
    /// The number of tokens to take first.
    pub start: usize,
    /// The number of tokens before the wrong one.
    pub wrong: usize,
    pub moves: List<Move, Room<12>>,
    pub phrase: Option<Phrase>,
    /// Whether another would have done as well, and is about as likely.
    pub is_guess: bool,
}

impl Repair {
    pub fn new(start: usize, moves: &[Move]) -> Self {
        let mut repair = Self {
            start,
            wrong: start,
            moves: List::new(Move::GiveUp),
            phrase: None,
            is_guess: false,
        };
        repair.extend(moves);
        repair
    }

    pub fn extend(&mut self, moves: &[Move]) {
        for &step in moves {
            match (self.moves.last_mut(), step) {
                (_, Move::Keep(0)) => {}
                (Some(Move::Skip(count)), Move::Skip(more)) => *count += more,
                _ => assert!(self.moves.push(step), "a repair has at most three moves an edit"),
            }
        }
    }
}
