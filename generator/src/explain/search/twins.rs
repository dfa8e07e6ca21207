//! Two parsers that part at a conflict, and the search for an input on which they meet again.
//!
//! This is the product parser of Isradisaikul and Myers, "Finding Counterexamples from Parsing
//! Conflicts" (PLDI 2015): start at the conflict, and grow the input outwards in both directions.
//! Our stacks hold states where theirs hold items, so no alternative is guessed before it ends, and
//! the table's precedence decisions prune the search. Once the two stacks are equal, any way to
//! finish the input gives it two trees.

use super::moves::top;
use super::{Choice, Evidence, Fork, Move, Routes, Witness};
use crate::explain::budget::Budget;
use crate::grammar::{AltId, Symbol, TokenId, TokenSet};
use crate::lr::StateId;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};
use std::rc::Rc;

/// How many ambiguous sentences are passed over in the hope of one that precedence allows.
const MAX_RETRIES: usize = 8;

/// The highest stack that is searched, which bounds the cost of a step.
const MAX_HEIGHT: usize = 64;

/// The two parsers. What lies under their stacks is the same, and is chosen only when needed.
#[derive(Clone)]
struct Twins {
    stacks: [Vec<StateId>; 2],
    /// A reduction that waits for more of the stack to be chosen.
    pending: [Choice; 2],
    /// What the next token can be, after the reductions made before it; `None` for anything.
    next: Option<Rc<TokenSet>>,
    /// Whether the fork's token has been shifted.
    parted: bool,
    /// The number of tokens so far.
    length: u32,
    /// What these came from, and how.
    origin: Option<(usize, Step)>,
}

#[derive(Clone, Copy)]
enum Step {
    /// Put a state under both stacks.
    Prepend(StateId),
    /// Shift in both.
    Shift(Symbol),
    /// Reduce in one.
    Reduce(usize, AltId),
    /// Accept in both.
    Accept,
}

/// What a search is for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Aim {
    /// The shortest sentences that shift the token.
    Parting,
    /// Any ambiguity, soon: stacks that are nearly the same come first.
    Ambiguity,
    /// The shortest ambiguity, which takes far more steps.
    ShortestAmbiguity,
}

struct Search<'a> {
    routes: &'a Routes<'a>,
    fork: Fork,
    aim: Aim,
    made: Vec<Twins>,
    queue: BinaryHeap<Reverse<(u32, usize)>>,
    /// Whether a limit has kept something from being searched.
    cut_short: bool,
}

impl Routes<'_> {
    /// Looks for an ambiguity at `fork`, and on the way for two sentences that part there.
    pub fn investigate(&self, fork: Fork, budget: &mut Budget) -> Evidence {
        Search::new(self, fork, Aim::Ambiguity).run(budget)
    }

    /// Two trees for a sentence that is as short as any at `fork`, or nearly.
    pub fn shortest_ambiguity(&self, fork: Fork, budget: &mut Budget) -> Option<[Witness; 2]> {
        Search::new(self, fork, Aim::ShortestAmbiguity).run(budget).ambiguity
    }

    /// Two sentences that part at `fork`.
    pub fn parting(&self, fork: Fork, budget: &mut Budget) -> Option<[Witness; 2]> {
        Search::new(self, fork, Aim::Parting).run(budget).parting
    }
}

impl<'a> Search<'a> {
    fn new(routes: &'a Routes<'a>, fork: Fork, aim: Aim) -> Self {
        let mut search = Self {
            routes,
            fork,
            aim,
            made: Vec::new(),
            queue: BinaryHeap::new(),
            cut_short: false,
        };
        search.push(Twins {
            stacks: [vec![fork.state], vec![fork.state]],
            pending: fork.choices,
            next: Some(Rc::new(TokenSet::of(routes.moves.grammar.tokens.len(), [fork.token]))),
            parted: false,
            length: 0,
            origin: None,
        });
        search
    }

    fn run(mut self, budget: &mut Budget) -> Evidence {
        let (mut evidence, mut seen, mut retries) = (Evidence::default(), HashSet::new(), 0);
        while let Some(Reverse((_, index))) = self.queue.pop() {
            let twins = &self.made[index];
            if !seen.insert((twins.key(), twins.next.clone())) {
                continue;
            }
            if twins.parted && evidence.parting.is_none() {
                evidence.parting = self.witnesses(index);
                self.cut_short |= evidence.parting.is_none();
                if self.aim == Aim::Parting || evidence.parting.is_none() {
                    break;
                }
            }
            if twins.parted && twins.pending == [None; 2] && twins.stacks[0] == twins.stacks[1] {
                let found = self.witnesses(index);
                let allowed = |side: &Witness| self.routes.moves.allows(side.start(), &side.parse);
                if found.as_ref().is_some_and(|sides| sides.iter().all(allowed)) {
                    return Evidence { ambiguity: found, ..evidence };
                }
                evidence.ambiguity = evidence.ambiguity.or(found);
                retries += 1;
                if retries > MAX_RETRIES {
                    break;
                }
                continue;
            }
            let before = self.made.len();
            let looked_at = self.expand(index);
            if !budget.spend(1 + self.made.len() - before + looked_at / 16) {
                self.cut_short = true;
                break;
            }
        }
        // The shortest ways to finish the two sentences can happen to be the same.
        let is_one = |[a, b]: &[Witness; 2]| a.parse.sentence() == b.parse.sentence();
        evidence.ambiguity = evidence.ambiguity.or_else(|| evidence.parting.clone().filter(is_one));
        Evidence { cut_short: self.cut_short, ..evidence }
    }

    /// Queues every step from `index`, and returns the number of transitions looked at.
    fn expand(&mut self, index: usize) -> usize {
        let (routes, twins) = (self.routes, self.made[index].clone());
        let after = |step| Twins { origin: Some((index, step)), ..twins.clone() };
        if twins.pending != [None; 2] {
            let bottom = &routes.stops[twins.stacks[0][0]];
            for &state in &bottom.predecessors {
                let mut deeper = after(Step::Prepend(state));
                deeper.stacks.iter_mut().for_each(|stack| stack.insert(0, state));
                deeper.length += bottom.length;
                self.push(deeper);
            }
            return 0;
        }
        let tops = [top(&twins.stacks[0]), top(&twins.stacks[1])];
        for side in [0, 1] {
            if !twins.parted && self.fork.choices[side].is_none() {
                continue;
            }
            for (id, tokens) in routes.moves.reductions(tops[side]) {
                let mut tokens = tokens.clone();
                twins.next.iter().for_each(|next| tokens.intersect_with(next));
                if !tokens.is_empty() {
                    let mut reduced = after(Step::Reduce(side, *id));
                    (reduced.pending[side], reduced.next) = (Some(*id), Some(Rc::new(tokens)));
                    self.push(reduced);
                }
            }
        }
        let rows = tops.map(|state| routes.moves.row(state));
        if !twins.parted && self.fork.token == TokenId::END && rows[0].accepts && rows[1].accepts {
            self.push(Twins { parted: true, ..after(Step::Accept) });
        }
        for (symbol, targets) in self.shifts(&twins, tops) {
            let mut shifted = Twins { next: None, parted: true, ..after(Step::Shift(symbol)) };
            shifted.stacks.iter_mut().zip(targets).for_each(|(stack, state)| stack.push(state));
            shifted.length += routes.stops[targets[0]].length.max(1);
            self.push(shifted);
        }
        if twins.parted { rows[0].shifts.len().min(rows[1].shifts.len()) } else { 0 }
    }

    /// The symbols worth shifting in both parsers, and where they lead.
    fn shifts(&self, twins: &Twins, tops: [StateId; 2]) -> Vec<(Symbol, [StateId; 2])> {
        let (moves, first) = (&self.routes.moves, &self.routes.derivations.sets.first);
        if !twins.parted {
            let token = Symbol::Token(self.fork.token);
            let targets = moves.goto(tops[0], token).zip(moves.goto(tops[1], token));
            return targets.map(|targets| (token, targets.into())).into_iter().collect();
        }
        let mut found = Vec::new();
        // Two parsers that begin the same rules in the same state do the same until one of those
        // rules ends, so shifting the whole rule covers that case.
        let mut add = |symbol, a: StateId, b| {
            if a != b || !self.routes.stops[a].is_fresh {
                found.push((symbol, [a, b]));
            }
        };
        let ([a, b], next) = (tops.map(|state| moves.row(state)), twins.next.as_deref());
        for_shared(&a.gotos, &b.gotos, |rule, a, b| {
            if next.map_or(!first[rule].is_empty(), |next| next.intersects(&first[rule])) {
                add(Symbol::Rule(rule), a, b);
            }
        });
        for_shared(&a.shifts, &b.shifts, |token, a, b| {
            if next.is_none_or(|next| next.contains(token)) {
                add(Symbol::Token(token), a, b);
            }
        });
        found
    }

    /// Makes the reductions that `twins` has enough stack for, and queues it.
    fn push(&mut self, mut twins: Twins) {
        let Routes { moves, stops, .. } = self.routes;
        for (stack, pending) in twins.stacks.iter_mut().zip(&mut twins.pending) {
            if let Some(id) = pending.take_if(|id| moves.grammar[*id].symbols.len() < stack.len()) {
                moves.reduce(stack, id);
            }
        }

        let [a, b] = &twins.stacks;
        let shared = a.iter().zip(b).take_while(|(a, b)| a == b).count();
        let apart =
            if self.aim == Aim::Ambiguity { (a.len() + b.len() - 2 * shared) as u32 } else { 0 };
        let remaining = stops[top(a)].remaining.max(stops[top(b)].remaining);
        let estimate = stops[a[0]].distance + twins.length + remaining + apart;

        if a.len().max(b.len()) > MAX_HEIGHT {
            self.cut_short = true;
            return;
        }
        self.queue.push(Reverse((estimate, self.made.len())));
        self.made.push(twins);
    }

    /// The two sentences that the twins at `index` stand for, each finished the shortest way.
    fn witnesses(&self, index: usize) -> Option<[Witness; 2]> {
        let routes = self.routes;
        let earlier = |&(parent, _): &(usize, Step)| self.made[parent].origin;
        let mut steps: Vec<_> = std::iter::successors(self.made[index].origin, earlier).collect();
        let mut below = routes.stack_of(self.made[index].stacks[0][0]);
        below.pop();
        let mut at_fork = below.clone();
        at_fork.extend(steps.iter().filter_map(|&(_, step)| match step {
            Step::Prepend(state) => Some(state),
            _ => None,
        }));
        at_fork.push(self.fork.state);
        let prefix = routes.filling(&at_fork)?;
        steps.reverse();

        let witness = |side: usize| {
            let mut read = prefix.clone();
            read.0.extend(self.fork.choices[side].map(Move::Reduce));
            for &(parent, step) in &steps {
                match step {
                    Step::Reduce(own, id) if own == side => read.0.push(Move::Reduce(id)),
                    Step::Shift(symbol) => {
                        let next = self.made[parent].next.as_deref();
                        routes.derivations.append_from(symbol, next, &mut read)?;
                    }
                    _ => {}
                }
            }
            let stack = [&below[..], &self.made[index].stacks[side]].concat();
            let parse = routes.completed(&stack, read.clone())?;
            Some(Witness { parse, at: prefix.sentence().len(), read, stack })
        };
        Some([witness(0)?, witness(1)?])
    }
}

impl Twins {
    /// With `next`, all that their future depends on. Plain numbers hash fast even unoptimised.
    fn key(&self) -> Vec<u32> {
        let [first, second] = self.pending.map(|pending| pending.map_or(u32::MAX, |id| id.0));
        let mut key = vec![first, second, self.parted.into(), self.stacks[0].len() as u32];
        self.stacks.iter().for_each(|stack| key.extend(stack.iter().map(|state| state.0)));
        key
    }
}

/// Calls `visit` for each key that the two sorted rows share.
fn for_shared<Key: Ord + Copy>(
    a: &[(Key, StateId)],
    b: &[(Key, StateId)],
    mut visit: impl FnMut(Key, StateId, StateId),
) {
    let (mut i, mut j) = (0, 0);
    while i < a.len() && j < b.len() {
        let order = a[i].0.cmp(&b[j].0);
        if order.is_eq() {
            visit(a[i].0, a[i].1, b[j].1);
        }
        i += usize::from(order.is_le());
        j += usize::from(order.is_ge());
    }
}
