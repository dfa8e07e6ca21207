//! The shortest way out of each state (Röhrich, 1980).

use crate::grammar::{AltId, Grammar, Symbol, TokenId, Weighted, cheapest_derivations};
use crate::index::{Idx, IndexVec};
use crate::tables::{Program, lr::forced_reduction};
use crate::{ll, lr};
use std::collections::BTreeMap;
use tablature_format::{Automaton, Escapes, Tables};

/// What `error` and a known mistake cost, in tokens: they are taken only if nothing else will do.
const PENALTY: u16 = 1000;

/// Some tokens: how many, and the first one's rank plus 1. The lesser way is the better.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Way {
    length: u16,
    first: u32,
}

impl Way {
    /// One number that orders as the way does.
    fn cost(self) -> u64 {
        u64::from(self.length) << 32 | u64::from(self.first)
    }

    fn of_cost(cost: u64) -> Self {
        Self { length: (cost >> 32) as u16, first: cost as u32 }
    }

    fn then(self, next: Self) -> Self {
        let first = if self.first == 0 { next.first } else { self.first };
        Self { length: self.length.saturating_add(next.length), first }
    }
}

/// A part of an alternative: a way that is known, or the number of a rule.
#[derive(Clone, Copy)]
enum Part {
    Known(Way),
    Rule(usize),
}

impl Part {
    fn way(self, shortest: &[Option<Way>]) -> Option<Way> {
        match self {
            Self::Known(way) => Some(way),
            Self::Rule(rule) => shortest[rule],
        }
    }
}

/// The best way through each of `count` rules.
fn shortest(count: usize, alternatives: &[(usize, Vec<Part>)]) -> Vec<Option<Way>> {
    let found = cheapest_derivations(count, alternatives.len(), &Ways(alternatives));
    found.into_iter().map(|found| Some(Way::of_cost(found?.0))).collect()
}

/// Alternatives, each after its rule's number, that cost as much as the best way through them.
struct Ways<'a>(&'a [(usize, Vec<Part>)]);

impl Weighted for Ways<'_> {
    fn shape(&self, alternative: usize, visit: &mut dyn FnMut(usize)) -> usize {
        let (owner, parts) = &self.0[alternative];
        for part in parts {
            if let Part::Rule(rule) = *part {
                visit(rule);
            }
        }
        *owner
    }

    fn cost(&self, alternative: usize, rules: &[u64]) -> u64 {
        let ways = self.0[alternative].1.iter().map(|part| match *part {
            Part::Known(way) => way,
            Part::Rule(rule) => Way::of_cost(rules[rule]),
        });
        ways.fold(Way::default(), Way::then).cost()
    }
}

/// What each token and each reduction adds to a way.
pub(super) struct Costs<'a> {
    grammar: &'a Grammar,
    tokens: IndexVec<TokenId, Way>,
}

impl<'a> Costs<'a> {
    pub fn new(grammar: &'a Grammar, ranking: &[TokenId]) -> Self {
        let (mut tokens, error) =
            (IndexVec::filled(Way::default(), grammar.tokens.len()), grammar.error_token());
        for (&token, first) in ranking.iter().zip(1..) {
            tokens[token] = Way { length: if Some(token) == error { PENALTY } else { 1 }, first };
        }
        Self { grammar, tokens }
    }

    fn reduction(&self, alternative: AltId) -> Way {
        Way { length: self.grammar[alternative].message.as_ref().map_or(0, |_| PENALTY), first: 0 }
    }

    pub fn ll(&self, table: &ll::Table, tables: &Tables) -> Escapes {
        let Automaton::Ll(packed) = &tables.automaton else { unreachable!("they are LL tables") };
        let part = |step: &ll::Step| match *step {
            ll::Step::Token(token) => Part::Known(self.tokens[token]),
            ll::Step::Reduce(alternative) => Part::Known(self.reduction(alternative)),
            ll::Step::Goal(goal) => Part::Rule(goal.index()),
        };
        let program = Program::new(table);
        let (mut alternatives, mut positions) = (Vec::new(), Vec::new());
        for (id, goal) in table.goals.entries() {
            let steps = goal.predictions.iter().map(|it| it.steps.iter().map(part).collect());
            alternatives.extend(steps.map(|parts: Vec<Part>| (id.index(), parts)));
            positions.extend(&program.positions[id]);
        }
        let shortest = shortest(table.goals.len(), &alternatives);

        let mut firsts = vec![0; packed.code.len()];
        let starts = table.starts.iter().map(|goal| vec![Part::Rule(goal.index())]);
        let bodies = alternatives.into_iter().map(|(_, parts)| parts).chain(starts);
        for (parts, start) in bodies.zip(positions.into_iter().chain(tables.starts.iter())) {
            let mut rest = Way::default();
            for (offset, part) in parts.iter().enumerate().rev() {
                rest = part.way(&shortest).unwrap_or_default().then(rest);
                firsts[start as usize + offset] = rest.first;
            }
        }
        Escapes::Ll(firsts.into())
    }

    pub fn lr(&self, table: &lr::Table, tables: &Tables) -> Escapes {
        let Automaton::Lr(packed) = &tables.automaton else { unreachable!("they are LR tables") };
        let all_have_rows = packed.numbering.rows as usize == table.states.len();
        let (mut starts, mut numbers) = (vec![0], Vec::new());
        for (state, exits) in table.states.iter().zip(self.exits(table)) {
            if all_have_rows || forced_reduction(state).is_none() {
                numbers.extend(exits.into_iter().flatten());
                starts.push(numbers.len() as u32 / 4);
            }
        }
        Escapes::Lr { starts: starts.into(), exits: numbers.into() }
    }

    /// Each state's exits. One that pops several states is also one of the states before it.
    fn exits(&self, table: &lr::Table) -> IndexVec<lr::StateId, Vec<[u32; 4]>> {
        let grammar = self.grammar;
        // By the number of pops, the state, and the rule plus 1.
        let mut pending = BTreeMap::new();
        let offer = |pending: &mut BTreeMap<_, Way>, exit: (usize, lr::StateId, u32), way: Way| {
            pending.entry(exit).and_modify(|known| *known = way.min(*known)).or_insert(way);
        };
        for (id, state) in table.states.entries() {
            for &(reduced, _) in &state.reductions {
                let exit = (grammar[reduced].symbols.len(), id, grammar[reduced].rule.0 + 1);
                offer(&mut pending, exit, self.reduction(reduced));
            }
            if state.accepts {
                // Accepting pops the first state too, which makes it an exit of that state.
                offer(&mut pending, (2, id, 0), Way::default());
            }
        }
        let (entrances, mut exits) =
            (self.entrances(table), IndexVec::filled(Vec::new(), table.states.len()));
        while let Some(((pops @ 1.., id, rule), way)) = pending.pop_last() {
            exits[id].push([way.length.into(), way.first, pops as u32, rule]);
            for &(from, step) in entrances[id].iter().take_while(|_| pops > 1) {
                offer(&mut pending, (pops - 1, from, rule), step.then(way));
            }
        }
        exits
    }

    /// The moves into each state: where each comes from, and the best way through its symbol.
    fn entrances(&self, table: &lr::Table) -> IndexVec<lr::StateId, Vec<(lr::StateId, Way)>> {
        let part = |symbol: &Symbol| match *symbol {
            Symbol::Token(token) => Part::Known(self.tokens[token]),
            Symbol::Rule(rule) => Part::Rule(rule.index()),
        };
        let alternatives = self.grammar.alternatives.entries().map(|(id, alternative)| {
            let parts = alternative.symbols.iter().map(part);
            (alternative.rule.index(), parts.chain([Part::Known(self.reduction(id))]).collect())
        });
        let shortest = shortest(self.grammar.rules.len(), &alternatives.collect::<Vec<_>>());
        let mut entrances = IndexVec::filled(Vec::new(), table.states.len());
        for (id, state) in table.states.entries() {
            for &(token, target) in &state.shifts {
                entrances[target].push((id, self.tokens[token]));
            }
            for &(rule, target) in &state.gotos {
                entrances[target].extend(shortest[rule.index()].map(|way| (id, way)));
            }
        }
        entrances
    }
}
