//! The shortest way to finish a sentence, a token at a time (Röhrich, 1980).

use super::measured::MeasuredFork;
use crate::stack::{Fork, List, Room, States};
use tablature_format::{Automaton, Escapes, Hints, Integers, LrTable, StateId, Tables, TokenId};

/// How many steps a search may take to tell which way is shortest. After that any will do.
const MAX_STEPS: usize = 128;

/// The token that starts the shortest way from `fork` to a sentence, or the end of input if it is
/// at one. Of equally short ways, it is the one whose first token has the best rank.
pub(super) fn next_token(hints: &Hints, fork: &Fork<'_>) -> Option<TokenId> {
    let tables = fork.tables;
    let first = match (&hints.escapes, &tables.automaton) {
        (Escapes::Lr { starts, exits }, Automaton::Lr(table)) => {
            Exits { tables, table, starts, exits }.first_token(fork)
        }
        (Escapes::Ll(firsts), _) => {
            let below = (0..fork.depth()).rev().map(|depth| fork.at(depth));
            let positions = [fork.top()].into_iter().chain(below);
            positions.map(|at| firsts.at(at.0 as usize)).find(|&first| first != 0).unwrap_or(0)
        }
        _ => 0,
    };
    let planned = first.checked_sub(1).map_or(0, |rank| hints.ranking.at(rank as usize));
    // The ways follow the grammar, and settling a conflict may have closed one.
    let mut scratch = fork.clone();
    let mut choices = [TokenId(planned), TokenId::END].into_iter().chain(hints.ranked());
    choices.find(|&token| scratch.copy(fork).takes(token, |_| {}))
}

/// Whether another token would bring `fork` as near to a sentence as `token` does.
pub(super) fn has_rival(hints: &Hints, fork: &Fork<'_>, token: TokenId) -> bool {
    let mut own = MeasuredFork::of(fork);
    own.takes(token);
    let Some(next) = next_token(hints, &own.fork) else { return false };
    own.takes(next);
    hints.ranked().take(hints.distinct).filter(|&other| other != token).any(|other| {
        let mut rival = MeasuredFork::of(fork);
        rival.takes(other) && rival.takes(next) && rival.depth == own.depth
    })
}

/// A stack that the real one can become: its bottom, with another state on top.
#[derive(Clone, Copy)]
struct Way {
    depth: usize,
    /// `None` once the sentence is accepted.
    state: Option<StateId>,
    /// The number of tokens that lead here, and the first of them.
    cost: (u32, u32),
    is_followed: bool,
}

struct Exits<'a> {
    tables: &'a Tables,
    table: &'a LrTable,
    starts: &'a Integers,
    exits: &'a Integers,
}

impl Exits<'_> {
    /// Dijkstra's algorithm, down the stack, until all the ways that are left start alike.
    fn first_token(&self, fork: &Fork<'_>) -> u32 {
        let start =
            Way { depth: fork.depth(), state: Some(fork.top()), cost: (0, 0), is_followed: false };
        let mut ways = List::<_, Room<96>>::new(start);
        ways.push(start);
        let mut steps = 0;
        loop {
            let open = || ways.iter().enumerate().filter(|(_, way)| !way.is_followed);
            let order = |way: &Way| (way.state.is_none(), usize::MAX - way.depth, way.cost);
            let Some((position, &way)) = open().min_by_key(|(_, way)| order(way)) else { return 0 };
            let first = way.cost.1;
            let is_settled = steps > MAX_STEPS || open().all(|(_, other)| other.cost.1 == first);
            let Some(state) = way.state.filter(|_| first == 0 || !is_settled) else { return first };

            ways[position].is_followed = true;
            ways.retain(|other| other.depth <= way.depth);
            for next in self.of(state).map(|exit| self.follow(fork, &way, exit)) {
                match ways.iter_mut().find(|it| (it.depth, it.state) == (next.depth, next.state)) {
                    Some(known) => known.cost = known.cost.min(next.cost),
                    None => _ = ways.push(next),
                }
            }
            steps += 1;
        }
    }

    fn of(&self, state: StateId) -> impl Iterator<Item = [u32; 4]> {
        let forced = self.table.numbering.forced_reduction(state).map(|it| it.0 as usize);
        let listed = match forced {
            Some(_) => 0..0,
            None => self.starts.at(state.0 as usize)..self.starts.at(state.0 as usize + 1),
        };
        let Tables { lengths, rules, .. } = self.tables;
        listed
            .map(|exit| core::array::from_fn(|field| self.exits.at(4 * exit as usize + field)))
            .chain(forced.map(|forced| [0, 0, lengths.at(forced), rules.at(forced) + 1]))
    }

    fn follow(&self, fork: &Fork<'_>, way: &Way, [length, first, pops, rule]: [u32; 4]) -> Way {
        let first = if way.cost.1 == 0 { first } else { way.cost.1 };
        let cost = (way.cost.0.saturating_add(length), first);
        let Some(rule) = rule.checked_sub(1) else {
            return Way { depth: 0, state: None, cost, is_followed: false };
        };
        let depth = way.depth - pops as usize;
        let state = self.table.goto(fork.at(depth), rule);
        Way { depth: depth + 1, state: Some(state), cost, is_followed: false }
    }
}
