//! The search for an input on which two parsers that part at a conflict meet again.
//!
//! This is the product parser of Isradisaikul and Myers, "Finding Counterexamples from Parsing
//! Conflicts" (PLDI 2015): start at the conflict, and grow the input outwards in both directions.
//! Our stacks hold states where theirs hold items, so no alternative is guessed before it ends, and
//! the table's precedence decisions prune the search. Once the two stacks are equal, any way to
//! finish the input gives it two trees.

use super::configuration::{Configuration, Step, witnesses};
use super::moves::top;
use super::{ChoicePoint, Evidence, SearchGraph, Witness};
use crate::explain::budget::Budget;
use crate::grammar::{Symbol, TokenId, TokenSet};
use crate::lr::StateId;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};
use std::rc::Rc;

/// How many ambiguous sentences are passed over in the hope of one that precedence allows.
const MAX_RETRIES: usize = 8;

/// How many tokens longer a configuration counts as, for each earlier one with its signature.
const REPEAT_COST: u32 = 3;
/// The highest stack that is searched, which bounds the cost of a step.
const MAX_HEIGHT: usize = 64;

/// What a search is for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Aim {
    /// The shortest sentences that shift the token.
    Nonunifying,
    /// Any ambiguity, soon: stacks that are nearly the same come first.
    Ambiguity,
    /// The shortest ambiguity, which takes far more steps.
    ShortestAmbiguity,
}

struct Search<'a> {
    graph: &'a SearchGraph<'a>,
    choice_point: ChoicePoint,
    aim: Aim,
    made: Vec<Configuration>,
    /// An estimate, a position in `made`, and how often that has been put back.
    queue: BinaryHeap<Reverse<(u32, usize, usize)>>,
    seen: HashSet<(Vec<u32>, Option<Rc<TokenSet>>)>,
    /// How many configurations have had each signature.
    signatures: HashMap<Vec<u32>, u32>,
    /// Whether a limit has kept something from being searched.
    cut_short: bool,
}

impl SearchGraph<'_> {
    /// Looks for an ambiguity at `choice_point`, and on the way for two sentences that part there.
    pub fn counterexamples(&self, choice_point: ChoicePoint, budget: &mut Budget) -> Evidence {
        Search::new(self, choice_point, Aim::Ambiguity).run(budget)
    }

    /// Two trees for a sentence that is as short as any at `choice_point`, or nearly.
    pub fn shortest_ambiguity(
        &self,
        choice_point: ChoicePoint,
        budget: &mut Budget,
    ) -> Option<[Witness; 2]> {
        Search::new(self, choice_point, Aim::ShortestAmbiguity).run(budget).ambiguity
    }

    /// Two sentences that part at `choice_point`.
    pub fn nonunifying(
        &self,
        choice_point: ChoicePoint,
        budget: &mut Budget,
    ) -> Option<[Witness; 2]> {
        Search::new(self, choice_point, Aim::Nonunifying).run(budget).nonunifying
    }
}

impl<'a> Search<'a> {
    fn new(graph: &'a SearchGraph<'a>, choice_point: ChoicePoint, aim: Aim) -> Self {
        let mut search = Self {
            graph,
            choice_point,
            aim,
            made: Vec::new(),
            queue: BinaryHeap::new(),
            seen: HashSet::new(),
            signatures: HashMap::new(),
            cut_short: false,
        };
        search.push(Configuration {
            stacks: [vec![choice_point.state], vec![choice_point.state]],
            pending: choice_point.choices,
            next: Some(Rc::new(TokenSet::of([choice_point.token]))),
            has_shifted: false,
            length: 0,
            origin: None,
        });
        search
    }

    fn run(mut self, budget: &mut Budget) -> Evidence {
        let (mut evidence, mut retries) = (Evidence::default(), 0);
        while let Some((estimate, index, turn)) = self.next() {
            let configuration = &self.made[index];
            if configuration.has_shifted && evidence.nonunifying.is_none() {
                evidence.nonunifying = witnesses(self.graph, self.choice_point, &self.made, index);
                self.cut_short |= evidence.nonunifying.is_none();
                if self.aim == Aim::Nonunifying || evidence.nonunifying.is_none() {
                    break;
                }
            }
            if configuration.has_shifted
                && configuration.pending == [None; 2]
                && configuration.stacks[0] == configuration.stacks[1]
            {
                let found = witnesses(self.graph, self.choice_point, &self.made, index);
                let allowed = |side: &Witness| self.graph.moves.allows(side.start(), &side.parse);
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
            let looked_at = if configuration.pending == [None; 2] {
                self.advance(index)
            } else {
                self.deepen(estimate, index, turn);
                0
            };
            if !budget.spend(1 + self.made.len() - before + looked_at / 16) {
                self.cut_short = true;
                break;
            }
        }
        // The shortest ways to finish the two sentences can happen to be the same.
        let is_one = |[a, b]: &[Witness; 2]| a.parse.sentence() == b.parse.sentence();
        evidence.ambiguity =
            evidence.ambiguity.or_else(|| evidence.nonunifying.clone().filter(is_one));
        Evidence { cut_short: self.cut_short, ..evidence }
    }

    /// The most promising configuration that is new.
    ///
    /// While one parser unwinds a nest of operators, the other keeps them all on its stack, so
    /// each choice of operators is new. Configurations that repeat a signature therefore wait their
    /// turn.
    fn next(&mut self) -> Option<(u32, usize, usize)> {
        loop {
            let Reverse(entry @ (estimate, index, turn)) = self.queue.pop()?;
            let configuration = &self.made[index];
            if turn > 0 {
                return Some(entry);
            }
            if self.seen.insert((configuration.key(), configuration.next.clone())) {
                let earlier = self.signatures.entry(configuration.signature()).or_default();
                self.queue.push(Reverse((estimate + *earlier * REPEAT_COST, index, 1)));
                *earlier += 1;
            }
        }
    }

    /// Puts one more state under the stacks at `index`. A state can have hundreds of predecessors,
    /// most of them as good as each other, so each turn takes only the nearest that is left.
    fn deepen(&mut self, estimate: u32, index: usize, turn: usize) {
        let (facts, mut deeper) = (&self.graph.facts, self.made[index].clone());
        let bottom = &facts[deeper.stacks[0][0]];
        let Some(&state) = bottom.predecessors.get(turn - 1) else { return };
        deeper.origin = Some((index, Step::Prepend(state)));
        deeper.stacks.iter_mut().for_each(|stack| stack.insert(0, state));
        deeper.length += bottom.length;
        self.push(deeper);
        if let Some(&next) = bottom.predecessors.get(turn) {
            let further =
                facts[next].distance - facts[state].distance + u32::from(turn.is_power_of_two());
            self.queue.push(Reverse((estimate + further, index, turn + 1)));
        }
    }

    /// Queues every move from `index`, and returns the number of transitions looked at.
    fn advance(&mut self, index: usize) -> usize {
        let (graph, configuration) = (self.graph, self.made[index].clone());
        let after = |step| Configuration { origin: Some((index, step)), ..configuration.clone() };
        let tops = [top(&configuration.stacks[0]), top(&configuration.stacks[1])];
        for side in [0, 1] {
            if !configuration.has_shifted && self.choice_point.choices[side].is_none() {
                continue;
            }
            for (id, tokens) in graph.moves.reductions(tops[side]) {
                let mut tokens = tokens.clone();
                configuration.next.iter().for_each(|next| tokens.intersect_with(next));
                if !tokens.is_empty() {
                    let mut reduced = after(Step::Reduce(side, *id));
                    (reduced.pending[side], reduced.next) = (Some(*id), Some(Rc::new(tokens)));
                    self.push(reduced);
                }
            }
        }
        let rows = tops.map(|state| graph.moves.row(state));
        if !configuration.has_shifted
            && self.choice_point.token == TokenId::END
            && rows[0].accepts
            && rows[1].accepts
        {
            self.push(Configuration { has_shifted: true, ..after(Step::Accept) });
        }
        for (symbol, targets) in self.shifts(&configuration, tops) {
            let mut shifted =
                Configuration { next: None, has_shifted: true, ..after(Step::Shift(symbol)) };
            shifted.stacks.iter_mut().zip(targets).for_each(|(stack, state)| stack.push(state));
            shifted.length += graph.facts[targets[0]].length.max(1);
            self.push(shifted);
        }
        if configuration.has_shifted { rows[0].shifts.len().min(rows[1].shifts.len()) } else { 0 }
    }

    /// The symbols worth shifting in both parsers, and where they lead.
    fn shifts(
        &self,
        configuration: &Configuration,
        tops: [StateId; 2],
    ) -> Vec<(Symbol, [StateId; 2])> {
        let (moves, first) = (&self.graph.moves, &self.graph.derivations.sets.first);
        if !configuration.has_shifted {
            let token = Symbol::Token(self.choice_point.token);
            let targets = moves.goto(tops[0], token).zip(moves.goto(tops[1], token));
            return targets.map(|targets| (token, targets.into())).into_iter().collect();
        }
        let mut found = Vec::new();
        // Two parsers that begin the same rules in the same state do the same until one of those
        // rules ends, so shifting the whole rule covers that case.
        let mut add = |symbol, a: StateId, b| {
            if a != b || !self.graph.facts[a].is_fresh {
                found.push((symbol, [a, b]));
            }
        };
        let ([a, b], next) = (tops.map(|state| moves.row(state)), configuration.next.as_deref());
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

    /// Makes the reductions that `configuration` has enough stack for, and queues it.
    fn push(&mut self, mut configuration: Configuration) {
        let SearchGraph { moves, facts, .. } = self.graph;
        for (stack, pending) in configuration.stacks.iter_mut().zip(&mut configuration.pending) {
            if let Some(id) = pending.take_if(|id| moves.grammar[*id].symbols.len() < stack.len()) {
                moves.reduce(stack, id);
            }
        }

        let [a, b] = &configuration.stacks;
        let shared = a.iter().zip(b).take_while(|(a, b)| a == b).count();
        let apart =
            if self.aim == Aim::Ambiguity { (a.len() + b.len() - 2 * shared) as u32 } else { 0 };
        let remaining = facts[top(a)].remaining.max(facts[top(b)].remaining);
        let estimate = facts[a[0]].distance + configuration.length + remaining + apart;

        if a.len().max(b.len()) > MAX_HEIGHT {
            self.cut_short = true;
            return;
        }
        self.queue.push(Reverse((estimate, self.made.len(), 0)));
        self.made.push(configuration);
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
