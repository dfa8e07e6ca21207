//! A parse tree, as the moves that build it.

use crate::grammar::{AltId, Grammar, TokenId};

/// One move of a bottom-up parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Shift(TokenId),
    Reduce(AltId),
}

/// A tree in postfix order, or the part of one that has been read so far.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Parse(pub Vec<Move>);

/// An alternative in a tree, and the tokens that it covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Node {
    pub alternative: AltId,
    pub start: usize,
    pub end: usize,
}

impl Parse {
    pub fn sentence(&self) -> Vec<TokenId> {
        let shifted = |step: &Move| match *step {
            Move::Shift(token) => Some(token),
            Move::Reduce(_) => None,
        };
        self.0.iter().filter_map(shifted).collect()
    }

    /// Every node, each after those inside it.
    pub fn nodes(&self, grammar: &Grammar) -> Vec<Node> {
        let (mut nodes, mut starts, mut end) = (Vec::new(), Vec::new(), 0);
        for &step in &self.0 {
            match step {
                Move::Shift(_) => {
                    starts.push(end);
                    end += 1;
                }
                Move::Reduce(alternative) => {
                    let first = starts.len() - grammar[alternative].symbols.len();
                    let start = starts.get(first).copied().unwrap_or(end);
                    starts.truncate(first);
                    starts.push(start);
                    nodes.push(Node { alternative, start, end });
                }
            }
        }
        nodes
    }
}
