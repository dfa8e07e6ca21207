//! A parse tree, as the moves that build it.

use crate::diagnostic::Place;
use crate::grammar::{AltId, Alternative, Grammar, Origin, Symbol, TokenId};

/// One move of a bottom-up parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(TokenId),
    Reduce(AltId),
}

/// A tree in postfix order, or the part of one that has been read so far.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Parse(pub Vec<Action>);

/// An alternative in a tree, and the tokens that it covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Node {
    pub alternative: AltId,
    pub start: usize,
    pub end: usize,
    /// Where its parent mentions it. Equal lists share a rule, and only this tells them apart.
    pub mention: Place,
}

impl Parse {
    pub fn sentence(&self) -> Vec<TokenId> {
        let shifted = |step: &Action| match *step {
            Action::Shift(token) => Some(token),
            Action::Reduce(_) => None,
        };
        self.0.iter().filter_map(shifted).collect()
    }

    /// Every node, each after those inside it.
    pub fn nodes(&self, grammar: &Grammar) -> Vec<Node> {
        let (mut nodes, mut end) = (Vec::<Node>::new(), 0);
        // Where each symbol on the stack starts, and its node if it is a rule.
        let mut stack: Vec<(usize, Option<usize>)> = Vec::new();
        let mut shorter_lists = Vec::new();
        for &step in &self.0 {
            let Action::Reduce(alternative) = step else {
                stack.push((end, None));
                end += 1;
                continue;
            };
            let Alternative { rule, symbols, places, place, .. } = &grammar[alternative];
            let children = stack.split_off(stack.len() - symbols.len());
            for (&(_, child), &mention) in children.iter().zip(places) {
                child.into_iter().for_each(|child| nodes[child].mention = mention);
            }
            if grammar[*rule].origin == Origin::List
                && symbols.first() == Some(&Symbol::Rule(*rule))
            {
                shorter_lists.extend(children[0].1.map(|child| (child, nodes.len())));
            }
            let start = children.first().map_or(end, |child| child.0);
            stack.push((start, Some(nodes.len())));
            nodes.push(Node { alternative, start, end, mention: *place });
        }
        for (shorter, longer) in shorter_lists.into_iter().rev() {
            nodes[shorter].mention = nodes[longer].mention;
        }
        nodes
    }
}
