//! Keeping a parser from reducing for ever.
//!
//! Where a rule derives itself, or is left-recursive behind rules that can vanish, settling the
//! conflicts can leave a parser that never takes its next token (Soisalon-Soininen and Tarhio,
//! "Looping LR parsers", 1988). Bison's then hangs or exhausts its stack. Ours rejects the token.

use super::limit::{Limit, TooManyStates};
use super::{State, StateId, Table};
use crate::grammar::{
    Grammar, RuleId, RuleMap, RuleSet, Symbol, TokenId, can_vanish, leading, left_corners,
};
use crate::index::{Idx, Sort, SortedMap, component_numbers};
use std::collections::HashMap;

/// A transition that takes no input: on a rule, or on the end of input, which never runs out.
type Edge = (StateId, Symbol);

/// Makes an error of each token on which `table` would loop.
pub fn cut(
    table: &mut Table,
    grammar: &Grammar,
    nullable: &RuleSet,
    mut limit: Limit,
) -> Result<(), TooManyStates> {
    let is_recursive = has_empty_recursion(grammar, nullable);
    let end = Symbol::Token(TokenId::END);
    table.needs_every_lookahead =
        is_recursive || grammar.alternatives.iter().any(|found| found.symbols.contains(&end));
    if !table.needs_every_lookahead {
        return Ok(());
    }
    // Each reduction gets a cell for each of its tokens, and each goto is tried with each token.
    let cells = table.states.iter().flat_map(|row| &row.reductions).map(|(_, tokens)| tokens.len());
    let gotos: usize = table.states.iter().map(|row| 1 + row.gotos.len()).sum();
    limit
        .work(cells.sum::<usize>() + if is_recursive { gotos * grammar.tokens.len() } else { 0 })?;
    let mut looping = SortedMap::<Edge, Vec<TokenId>>::new();
    for token in grammar.tokens.ids().filter(|&token| is_recursive || token == TokenId::END) {
        let mut run = Run { table, grammar, token, exits: HashMap::new() };
        for (state, row) in table.states.entries() {
            let shift = row.shift(TokenId::END).filter(|_| token == TokenId::END).map(|_| end);
            for symbol in row.gotos.iter().map(|&(rule, _)| Symbol::Rule(rule)).chain(shift) {
                if let Some(edge) = run.find_loop((state, symbol)) {
                    looping.entry(edge).or_default().push(token);
                }
            }
        }
    }
    redirect(table, looping);
    Ok(())
}

/// Whether a rule can derive itself alone, or itself first after some rule that vanishes.
fn has_empty_recursion(grammar: &Grammar, nullable: &RuleSet) -> bool {
    let (mut alone, mut hidden) = (RuleMap::filled(Vec::new(), grammar.rules.len()), Vec::new());
    for alternative in &grammar.alternatives {
        let (symbols, owner) = (&alternative.symbols, alternative.rule);
        let last_solid = symbols.iter().rposition(|&symbol| !can_vanish(symbol, nullable));
        for (position, symbol) in leading(symbols, nullable).iter().enumerate() {
            let Symbol::Rule(rule) = *symbol else { continue };
            alone[owner].extend((last_solid <= Some(position)).then_some(rule));
            hidden.extend((position > 0).then_some((owner, rule)));
        }
    }
    let on_cycle = |graph: &RuleMap<Vec<RuleId>>, edges: Vec<(RuleId, RuleId)>| {
        let groups = component_numbers(graph);
        edges.into_iter().any(|(from, to)| groups[from] == groups[to])
    };
    let edges = alone.entries().flat_map(|(from, all)| all.iter().map(move |&to| (from, to)));
    on_cycle(&left_corners(grammar, nullable), hidden) || on_cycle(&alone, edges.collect())
}

/// How the moves that follow an edge end.
#[derive(Clone, Copy)]
enum Exit {
    /// The moves are still being followed.
    Open,
    /// The token is taken or rejected.
    Stop,
    /// A rule is reduced, which pops so many states, the first being the edge's source.
    Pop(usize, RuleId),
}

/// The parser's moves on one token, from any stack.
struct Run<'a> {
    table: &'a Table,
    grammar: &'a Grammar,
    token: TokenId,
    exits: HashMap<Edge, Exit>,
}

impl Run<'_> {
    /// Follows `edge`. An edge that is taken again before its source is popped is a loop.
    fn find_loop(&mut self, mut edge: Edge) -> Option<Edge> {
        // The stack's states from the first source up, each with the symbols taken from it.
        let mut stack = vec![(edge.0, Vec::new())];
        let mut found = None;
        loop {
            let mut exit = match self.exits.get(&edge) {
                Some(Exit::Open) => {
                    found = Some(edge);
                    Exit::Stop
                }
                Some(&exit) => exit,
                None => {
                    self.exits.insert(edge, Exit::Open);
                    stack.last_mut()?.1.push(edge.1);
                    let state = self.table.states[edge.0].successor(edge.1)?;
                    stack.push((state, Vec::new()));
                    match self.first_move(&self.table.states[state]) {
                        Ok(symbol) => {
                            edge = (state, symbol);
                            continue;
                        }
                        Err(exit) => exit,
                    }
                }
            };
            edge = loop {
                let (state, symbols) = stack.pop()?;
                self.exits.extend(symbols.into_iter().map(|symbol| ((state, symbol), exit)));
                let Some(&(below, _)) = stack.last() else { return found };
                match &mut exit {
                    Exit::Pop(1, rule) => break (below, Symbol::Rule(*rule)),
                    Exit::Pop(count, _) => *count -= 1,
                    Exit::Open | Exit::Stop => {}
                }
            };
        }
    }

    /// The symbol that `row` pushes without taking input, or else how it is left.
    fn first_move(&self, row: &State) -> Result<Symbol, Exit> {
        if self.token == TokenId::END && row.shift(TokenId::END).is_some() {
            return Ok(Symbol::Token(TokenId::END));
        }
        let reduced = &self.grammar[row.reduction(self.token).ok_or(Exit::Stop)?];
        match reduced.symbols.len() {
            0 => Ok(Symbol::Rule(reduced.rule)),
            length => Err(Exit::Pop(length, reduced.rule)),
        }
    }
}

/// Points each looping edge at a copy of its target that forbids the tokens. The target itself
/// may be harmless when it is reached in another way.
fn redirect(table: &mut Table, looping: SortedMap<Edge, Vec<TokenId>>) {
    let mut copies = Vec::new();
    for ((source, symbol), tokens) in looping {
        let copy = StateId::new(table.states.len() + copies.len());
        let row = &mut table.states[source];
        let target = match symbol {
            Symbol::Rule(rule) => {
                row.gotos.iter_mut().find(|goto| goto.0 == rule).map(|goto| &mut goto.1)
            }
            Symbol::Token(_) => row.shifts.first_mut().map(|shift| &mut shift.1),
        };
        copies.extend(target.map(|target| (std::mem::replace(target, copy), tokens)));
    }
    for (original, tokens) in copies {
        let mut row = table.states[original].clone();
        row.shifts.retain(|(token, _)| !tokens.contains(token));
        for (_, lookaheads) in &mut row.reductions {
            tokens.iter().for_each(|&token| lookaheads.remove(token));
        }
        row.reductions.retain(|(_, lookaheads)| !lookaheads.is_empty());
        row.forbidden.extend(tokens);
        row.forbidden.order();
        table.states.push(row);
    }
}
