//! The subset construction (Rabin and Scott, 1959), and who wins where tokens overlap.

use super::{Dfa, Edge, Nfa, NodeId, State, StateId};
use crate::grammar::{Grammar, TokenId};
use crate::index::{IndexVec, Sort};
use crate::syntax::{Lexing, Matcher};
use std::cmp::Reverse;
use std::collections::HashMap;

/// The most states that the automaton can have. The runtime keeps some in 16 bits.
pub const MAX_STATES: usize = 60_000;
/// The most nodes and moves that may be looked at.
const MAX_STEPS: usize = 6_000_000;

/// Of two tokens that match the same text, the one for which this is greater wins.
pub fn priority(lexing: &Lexing) -> (bool, i32, u8) {
    let is_literal = matches!(lexing.matcher, Matcher::Literal(_));
    let rank = lexing.rank.map_or(0, |rank| rank.value);
    let tiebreak = if lexing.at_start {
        4
    } else if lexing.is_opening() {
        3
    } else if is_literal && !lexing.ignore_case {
        2
    } else {
        u8::from(lexing.rejection.is_none())
    };
    (is_literal && !lexing.is_ranked_as_pattern, rank, tiebreak)
}

/// The deterministic automaton, or the token that is most to blame for its being too large.
pub fn determinise(grammar: &Grammar, nfa: &Nfa) -> Result<Dfa, TokenId> {
    let mut subsets = Subsets {
        grammar,
        nfa,
        states: IndexVec::new(),
        by_nodes: HashMap::new(),
        by_target: IndexVec::filled(None, nfa.nodes.len()),
        seen: IndexVec::filled(0, nfa.nodes.len()),
        steps: 0,
    };
    let starts = nfa.starts.iter().map(|&start| subsets.state(&[start])).collect();
    let mut next = StateId(0);
    while (next.0 as usize) < subsets.states.len() {
        if subsets.states.len() > MAX_STATES || subsets.steps > MAX_STEPS {
            return Err(subsets.culprit());
        }
        subsets.states[next].edges = subsets.edges(next);
        next.0 += 1;
    }
    Ok(Dfa { states: subsets.states, starts })
}

struct Subsets<'a> {
    grammar: &'a Grammar,
    nfa: &'a Nfa,
    states: IndexVec<StateId, State>,
    /// The state for a set of nodes, before or after its closure. A `u32` slice hashes at once.
    by_nodes: HashMap<Vec<u32>, StateId>,
    /// The state for one node, which is nearly every move inside a Unicode class.
    by_target: IndexVec<NodeId, Option<StateId>>,
    /// The value of `steps` at the start of the last closure that took in each node.
    seen: IndexVec<NodeId, usize>,
    steps: usize,
}

impl Subsets<'_> {
    /// Cuts the bytes where any node's edge starts or ends, and follows each piece.
    fn edges(&mut self, state: StateId) -> Vec<Edge> {
        let mut moves = Vec::new();
        for &node in &self.states[state].nodes {
            moves.extend_from_slice(&self.nfa.nodes[node].edges);
        }
        moves.order_by_key(|edge| edge.low);
        let (mut edges, mut open, mut targets) =
            (Vec::new(), Vec::<Edge<NodeId>>::new(), Vec::new());
        let (mut next, mut low) = (0, 0);
        while next < moves.len() || !open.is_empty() {
            if open.is_empty() {
                low = moves[next].low;
            }
            while next < moves.len() && moves[next].low == low {
                open.push(moves[next]);
                next += 1;
            }
            let mut high = if next < moves.len() { moves[next].low - 1 } else { u8::MAX };
            targets.clear();
            for edge in &open {
                high = if edge.high < high { edge.high } else { high };
                targets.push(edge.to);
            }
            self.steps += targets.len();
            Edge { low, high, to: self.state(&targets) }.append_to(&mut edges);
            open.retain(|edge| edge.high > high);
            low = high.wrapping_add(1);
        }
        edges
    }

    /// The state for all that `targets` reach by empty moves.
    fn state(&mut self, targets: &[NodeId]) -> StateId {
        let key = |nodes: &[NodeId]| nodes.iter().map(|node| node.0).collect::<Vec<_>>();
        let known = match *targets {
            [only] => self.by_target[only],
            _ => self.by_nodes.get(&key(targets)).copied(),
        };
        known.unwrap_or_else(|| {
            let state = self.closure(targets);
            let id =
                *self.by_nodes.entry(key(&state.nodes)).or_insert_with(|| self.states.push(state));
            match *targets {
                [only] => self.by_target[only] = Some(id),
                _ => drop(self.by_nodes.insert(key(targets), id)),
            }
            id
        })
    }

    fn closure(&mut self, targets: &[NodeId]) -> State {
        let (grammar, nfa) = (self.grammar, self.nfa);
        self.steps += 1;
        let (mark, mut pending, mut state) = (self.steps, targets.to_vec(), State::default());
        while let Some(id) = pending.pop() {
            self.steps += 4;
            if self.seen[id] != mark {
                self.seen[id] = mark;
                let node = &nfa.nodes[id];
                state.nodes.push(id);
                pending.extend_from_slice(&node.empty);
                if node.accepts {
                    state.tokens.push(node.token);
                }
            }
        }
        state.nodes.order_by_key(|node| node.0);
        state.tokens.order_by_key(|&token| (Reverse(priority(&grammar[token].lexing)), token));
        // An opening commits: `--[[` is a long comment, though a line comment would match more.
        if let Some(winner) =
            state.token().map(|token| &grammar[token].lexing).filter(|it| it.is_opening())
        {
            state.nodes.retain(|&node| {
                let other = &grammar[nfa.nodes[node].token].lexing;
                let (is_literal, rank, ..) = priority(other);
                is_literal || other.is_opening() || rank > priority(winner).1
            });
        }
        state
    }

    /// The token with the most nodes in the newest states.
    fn culprit(&self) -> TokenId {
        let mut counts = IndexVec::<TokenId, usize>::filled(0, self.grammar.tokens.len());
        for &node in self.states.iter().rev().take(100).flat_map(|state| &state.nodes) {
            counts[self.nfa.nodes[node].token] += 1;
        }
        counts.ids().max_by_key(|&token| counts[token]).unwrap_or(TokenId::END)
    }
}
