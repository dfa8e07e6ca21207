//! Sentences for the sides of a top-down conflict.

use super::moves::top;
use super::{Action, Parse, SearchGraph, Witness};
use crate::grammar::{Symbol, TokenId, TokenSet, leading};
use crate::ll;
use crate::lr::StateId;
use std::collections::VecDeque;

/// The most stacks that are tried on the way from an empty alternative to the token after it.
const MAX_STACKS: usize = 500;

impl SearchGraph<'_> {
    /// A sentence that reaches `conflict`, and goes on from `side` with the conflict's token.
    pub fn predicted(&self, conflict: &ll::Conflict, side: ll::Side) -> Option<Witness> {
        let (moves, derivations) = (&self.moves, &self.derivations);
        let mut stack = vec![moves.analysis.table.starts[conflict.start]];
        conflict.path.iter().try_for_each(|&symbol| moves.shift(&mut stack, symbol))?;
        let mut read = self.filling(&stack)?;
        let at = read.sentence().len();

        let rest = &moves.grammar[side.alternative].symbols[side.position..];
        let mut corners = leading(rest, &derivations.sets.nullable).iter();
        let corner = corners.position(|&symbol| derivations.can_start(symbol, conflict.token));
        if let Some(corner) = corner {
            let token = TokenSet::of([conflict.token]);
            derivations.append(&rest[..corner], &mut read)?;
            derivations.append_from(rest[corner], Some(&token), &mut read)?;
        }
        let dot = side.position + corner.map_or(0, |corner| corner + 1);
        derivations.finish(side.alternative, dot, &mut read)?;
        stack.truncate(stack.len().checked_sub(side.position)?);
        moves.shift(&mut stack, Symbol::Rule(moves.grammar[side.alternative].rule))?;
        if corner.is_none() {
            (stack, read) = self.advanced(stack, read, conflict.token)?;
        }
        Some(Witness { parse: self.completed(&stack, read.clone())?, at, read, stack })
    }

    /// `stack` and `read`, after the reductions that lead to `token`, and its shift.
    fn advanced(
        &self,
        stack: Vec<StateId>,
        read: Parse,
        token: TokenId,
    ) -> Option<(Vec<StateId>, Parse)> {
        let mut queue = VecDeque::from([(stack, read)]);
        for _ in 0..MAX_STACKS {
            let (mut stack, mut read) = queue.pop_front()?;
            if token == TokenId::END && self.moves.row(top(&stack)).accepts {
                return Some((stack, read));
            }
            if self.moves.shift(&mut stack, Symbol::Token(token)).is_some() {
                read.0.push(Action::Shift(token));
                return Some((stack, read));
            }
            for (id, tokens) in self.moves.reductions(top(&stack)) {
                let (mut stack, mut read) = (stack.clone(), read.clone());
                if tokens.contains(token) && self.moves.reduce(&mut stack, *id).is_some() {
                    read.0.push(Action::Reduce(*id));
                    queue.push_back((stack, read));
                }
            }
        }
        None
    }
}
