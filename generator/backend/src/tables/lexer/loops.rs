//! The loops on which nothing is accepted: the insides of strings and comments.

use crate::grammar::{Grammar, TokenId};
use crate::index::{IndexSet, IndexVec, component_numbers, reach};
use crate::lexer::{ByteSet, Dfa, Edge, StateId};
use crate::syntax::Matcher;
use crate::tables::token;
use tablature_format::{Hint, Integers};

pub struct Loops<'a> {
    dfa: &'a Dfa,
    /// For each state, the bytes on which it stays in such a loop.
    bytes: IndexVec<StateId, ByteSet>,
}

impl<'a> Loops<'a> {
    pub fn new(dfa: &'a Dfa) -> Self {
        let waits = |edge: &&Edge| dfa.states[edge.to].tokens.is_empty();
        let successors =
            dfa.states.iter().map(|it| it.edges.iter().filter(waits).map(|edge| edge.to).collect());
        let homes: IndexVec<StateId, _> = component_numbers(&successors.collect());
        let bytes = dfa.states.entries().map(|(id, state)| {
            let inside =
                state.edges.iter().filter(|edge| homes[edge.to] == homes[id]).filter(waits);
            inside.fold(ByteSet::default(), |bytes, edge| bytes.with(edge.bytes()))
        });
        Self { dfa, bytes: bytes.collect() }
    }

    /// Whether the same text can be read by any number of matches that then fall back.
    ///
    /// A match that overshoots far does so in a loop after a token. Many more can start inside that
    /// overshoot and go far too only if the bytes of such loops lead from a start into one. They do
    /// for `a` and `[ab]*c`, but not for `[` and `\[=*\[`.
    pub fn can_reread(&self) -> bool {
        let states = &self.dfa.states;
        let overshot =
            self.reach(states.ids().filter(|&id| !states[id].tokens.is_empty()), |_| true);
        let bytes = overshot.iter().fold(ByteSet::default(), |all, id| all.with(self.bytes[id]));
        let again = self.reach(self.dfa.starts.iter().copied(), |edge| edge.bytes().meets(bytes));
        again.iter().any(|id| self.bytes[id].meets(bytes))
    }

    /// Each state's encoded hint, the dead state's first.
    pub fn hints(&self, grammar: &Grammar) -> Integers {
        let states = &self.dfa.states;
        let waits = |edge: &Edge| states[edge.to].tokens.is_empty();
        let unmatched = self.reach(self.dfa.starts.iter().copied(), waits);
        let open =
            self.reach(unmatched.iter().filter(|&id| self.bytes[id] != ByteSet::default()), waits);

        let nearest = self.nearest_tokens(grammar);
        let hint = |id| {
            let Some(meant) = nearest[id].filter(|_| unmatched.contains(id)) else { return 0 };
            let is_pattern = !matches!(grammar[meant].lexing.matcher, Matcher::Literal(_));
            Hint { token: token(meant), is_pattern, is_open: is_pattern && open.contains(id) }
                .encode()
        };
        [0].into_iter().chain(states.ids().map(hint)).collect()
    }

    /// For each state, the token that a match which fails there was most likely meant to be.
    fn nearest_tokens(&self, grammar: &Grammar) -> IndexVec<StateId, Option<TokenId>> {
        let states = &self.dfa.states;
        // Breadth first and backwards, each state takes the nearest token.
        let is_real = |token: &TokenId| grammar[*token].lexing.rejection.is_none();
        let mut nearest: IndexVec<StateId, _> =
            states.iter().map(|state| state.token().filter(is_real)).collect();
        let mut order: Vec<StateId> = states.ids().filter(|&id| nearest[id].is_some()).collect();
        let (reversed, mut next) = (self.dfa.reversed(), 0);
        while let Some(&state) = order.get(next) {
            for edge in &reversed[state] {
                if nearest[edge.to].is_none() {
                    nearest[edge.to] = nearest[state];
                    order.push(edge.to);
                }
            }
            next += 1;
        }
        // A state that leads only to a `reject` has strayed from the token of the one before it.
        for id in states.ids() {
            let mut before = reversed[id].iter().filter(|edge| !self.dfa.starts.contains(&edge.to));
            nearest[id] = nearest[id].or_else(|| before.find_map(|edge| nearest[edge.to]));
        }
        nearest
    }

    /// `from`, and the states that it leads to by the edges that `follows`.
    fn reach(
        &self,
        from: impl Iterator<Item = StateId>,
        follows: impl Fn(&Edge) -> bool,
    ) -> IndexSet<StateId> {
        reach(from.collect(), &mut |state, next| {
            let edges = self.dfa.states[state].edges.iter();
            next.extend(edges.filter(|edge| follows(edge)).map(|edge| edge.to));
        })
    }
}
