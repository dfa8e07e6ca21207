//! What a wrong token leads to: the end of the parse, or a `!`.

use super::{Lalrpop, Run, Triple, or_abort};
use crate::stack::{Fork, States};
use crate::text::Span;
use alloc::vec::Vec;
use tablature_format::{Action, Automaton, Integers, StateId, TokenId, inconsistent};

/// The next token, and the kind that the automaton is to see.
type Lookahead<G> = (Option<Triple<G>>, TokenId);

impl<G: Lalrpop, Tokens: Iterator<Item = Result<Triple<G>, G::Error>>> Run<G, Tokens> {
    /// Deals with a `kind` for which the current state has no action.
    ///
    /// At a wrong token, the automaton sees `!` in its place, so that what is complete is reduced.
    /// Where that stops, this is called again, and shifts the `!`.
    #[cold]
    #[inline(never)]
    pub(super) fn reject(
        &mut self,
        next: Option<Triple<G>>,
        kind: TokenId,
    ) -> Result<Lookahead<G>, G::Error> {
        if let Some(first) = G::LOOKAHEADS.chain_start(self.states.top()) {
            // The token fails somewhere in this chain, so its reductions are made one by one.
            self.states.replace(first);
            return Ok((next, kind));
        }
        let Some((symbol, stacked)) = G::RECOVERY.filter(|_| kind != G::UNKNOWN) else {
            return Err(self.unexpected(next));
        };
        match self.error.take() {
            Some(error) => self.recover(next, error, symbol, stacked),
            None => {
                self.error = Some(self.unexpected(next.clone()));
                Ok((next, symbol))
            }
        }
    }

    /// Drops tokens and pops symbols until the next token can follow a `!`, and shifts that.
    fn recover(
        &mut self,
        mut next: Option<Triple<G>>,
        error: G::Error,
        symbol: TokenId,
        stacked: &Integers,
    ) -> Result<Lookahead<G>, G::Error> {
        let mut dropped = Vec::new();
        let (depth, target) = loop {
            if let Some(found) = self.resumption(symbol, Self::kind(&next)) {
                break found;
            }
            let Some(token) = next else { return Err(error) };
            dropped.push(token);
            next = self.read()?;
            if Self::kind(&next) == G::UNKNOWN {
                return Err(self.unexpected(next));
            }
        };
        let (last_end, mut popped_start) = (self.reducer.last.end.clone(), None);
        while self.states.below().len() > depth {
            let has = stacked.at(self.states.top().0 as usize);
            drop((has & 1 != 0).then(|| self.reducer.values.pop()));
            popped_start = (has & 2 != 0).then(|| self.reducer.spans.pop().start);
            self.states.pop();
        }
        let end = match (dropped.last(), &next) {
            (Some((.., end)), _) => end,
            (None, Some((start, ..))) if popped_start.is_none() => start,
            _ => &last_end,
        };
        let start = popped_start.as_ref().or(dropped.first().map(|it| &it.0)).unwrap_or(&last_end);
        or_abort(G::place(
            symbol,
            Span { start: start.clone(), end: end.clone() },
            &mut self.reducer,
        ));
        if let Some(value) = G::recovery(error, dropped) {
            or_abort(self.reducer.values.push(value));
        }
        or_abort(self.states.push(target));
        let kind = self.look_at(&next);
        Ok((next, kind))
    }

    /// The newest state that shifts `symbol` to where `next` fits: how many are under it, and where
    /// it goes.
    fn resumption(&mut self, symbol: TokenId, next: TokenId) -> Option<(usize, StateId)> {
        let Automaton::Lr(table) = &G::TABLES.automaton else { inconsistent() };
        // This puts the current state with the others.
        or_abort(self.states.push(self.states.top()));
        let states = self.states.below();
        let found = states.iter().enumerate().rev().find_map(|(depth, &state)| {
            let Action::Shift(target) = table.action(state, symbol) else { return None };
            Fork::new(G::TABLES, &states[..=depth], target).allows(next).then_some((depth, target))
        });
        self.states.pop();
        found
    }
}
