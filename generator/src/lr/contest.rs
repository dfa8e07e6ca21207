//! Choosing between the actions that one token has in one state.

use super::{Automaton, StateId};
use crate::grammar::{AltId, Grammar, Grouping, Sets, Symbol, TokenId, TokenSet};

/// What the grammar says of one reduction against the shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ruling {
    /// Precedence chooses the shift.
    Shift,
    /// Precedence chooses the reduction.
    Reduce,
    /// `nonassoc` chooses neither.
    Error,
    /// `#[greedy]` chooses the shift.
    Greedy,
    /// Nothing, or there is no shift.
    Open,
}

/// A reduction that wants the token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Claim {
    pub alternative: AltId,
    pub ruling: Ruling,
}

/// The actions that are left once the rulings are applied.
pub struct Outcome {
    pub shifts: bool,
    pub forbidden: bool,
    pub reductions: Vec<AltId>,
    /// The claims whose ruling was applied.
    pub applied: Vec<Claim>,
}

/// What the parser does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    Shift,
    Reduce(AltId),
    Forbid,
}

impl Outcome {
    /// Applies the rulings as Bison does: in the order written, for as long as the shift stands.
    pub fn new(shifts: bool, claims: impl Iterator<Item = Claim>) -> Self {
        let (mut shifts, mut forbidden) = (shifts, false);
        let (mut applied, mut left) = (Vec::new(), Vec::new());
        for claim in claims {
            if !shifts || matches!(claim.ruling, Ruling::Greedy | Ruling::Open) {
                left.push(claim);
                continue;
            }
            applied.push(claim);
            shifts = claim.ruling == Ruling::Shift;
            forbidden = claim.ruling == Ruling::Error;
            if claim.ruling == Ruling::Reduce {
                left.push(claim);
            }
        }
        if shifts {
            applied.extend(left.iter().filter(|claim| claim.ruling == Ruling::Greedy));
            left.retain(|claim| claim.ruling != Ruling::Greedy);
        }
        let reductions = left.iter().map(|claim| claim.alternative).collect();
        Self { shifts, forbidden, reductions, applied }
    }

    /// yacc's choice among what is left, if anything is.
    pub fn decision(&self) -> Option<Decision> {
        match self {
            Self { forbidden: true, .. } => Some(Decision::Forbid),
            Self { shifts: true, .. } => Some(Decision::Shift),
            _ => self.reductions.first().copied().map(Decision::Reduce),
        }
    }
}

/// All that a state could do, before any choice is made.
pub struct Options {
    /// The tokens that are shifted or accepted.
    pub shifts: TokenSet,
    /// The lookaheads of each of the core's reductions.
    pub reductions: Vec<TokenSet>,
    /// The tokens that have several actions.
    pub contested: TokenSet,
    /// The items of greedy alternatives, if any token is contested.
    greedy: Vec<GreedyItem>,
}

impl Options {
    /// What it takes to go through the contested tokens, counted in items.
    pub fn contest_work(&self) -> usize {
        if self.contested.is_empty() {
            return 0;
        }
        self.contested.len() * (4 + self.reductions.len() + self.greedy.len() / 4)
    }
}

struct GreedyItem {
    alternative: AltId,
    /// The tokens that it goes on with.
    tokens: TokenSet,
    /// Whether it beats any reduction, and not only an empty alternative of its own rule.
    beats_all: bool,
}

/// Knows the grammar's precedences and greedy marks.
pub struct Referee<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    has_greedy: bool,
}

impl<'a> Referee<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets) -> Self {
        let has_greedy = grammar.alternatives.iter().any(|alternative| alternative.greedy);
        Self { grammar, sets, has_greedy }
    }

    pub fn options(&self, automaton: &Automaton, state: StateId) -> Options {
        let core = automaton.core(state);
        let mut shifts = self.grammar.no_tokens();
        for &next in &core.successors {
            if let Some(Symbol::Token(token)) = automaton.cores.list[next].symbol {
                shifts.insert(token);
            }
        }
        if core.accepts {
            shifts.insert(TokenId::END);
        }
        let (mut taken, mut contested) = (shifts.clone(), self.grammar.no_tokens());
        let mut reductions = Vec::new();
        for &(_, slot) in &core.reductions {
            let tokens = core.lookaheads(slot, &automaton.nodes[state].lookaheads);
            if tokens.intersects(&taken) {
                let mut shared = tokens.clone();
                shared.intersect_with(&taken);
                contested.union_with(&shared);
            }
            taken.union_with(&tokens);
            reductions.push(tokens);
        }
        let needs_greedy = self.has_greedy && !contested.is_empty();
        let greedy = if needs_greedy { self.greedy_items(automaton, state) } else { Vec::new() };
        Options { shifts, reductions, contested, greedy }
    }

    fn greedy_items(&self, automaton: &Automaton, state: StateId) -> Vec<GreedyItem> {
        let grammar = self.grammar;
        let greedy = automaton.items(grammar, state).filter_map(|item| {
            let alternative = item.alternative().filter(|&id| grammar[id].greedy)?;
            let mut tokens = grammar.no_tokens();
            self.sets.add_first(&grammar[alternative].symbols[item.dot..], &mut tokens);
            let beats_all = item.dot > 0 || !grammar[grammar[alternative].rule].is_declared();
            Some(GreedyItem { alternative, tokens, beats_all })
        });
        greedy.collect()
    }

    /// The claim of `alternative` on `token`.
    pub fn claim(&self, options: &Options, token: TokenId, alternative: AltId) -> Claim {
        let ruling = match self.by_precedence(token, alternative) {
            _ if !options.shifts.contains(token) => Ruling::Open,
            Some(ruling) => ruling,
            None if self.greedy_winners(options, token, alternative).next().is_some() => {
                Ruling::Greedy
            }
            None => Ruling::Open,
        };
        Claim { alternative, ruling }
    }

    fn by_precedence(&self, token: TokenId, alternative: AltId) -> Option<Ruling> {
        Some(match self.grammar.grouping(self.grammar[alternative].level, token)? {
            Grouping::Left => Ruling::Reduce,
            Grouping::Right => Ruling::Shift,
            Grouping::Neither => Ruling::Error,
        })
    }

    /// The greedy alternatives that go on with `token` rather than let `reduction` end.
    pub fn greedy_winners(
        &self,
        options: &Options,
        token: TokenId,
        reduction: AltId,
    ) -> impl Iterator<Item = AltId> {
        let ended = &self.grammar[reduction];
        let wins = move |item: &&GreedyItem| {
            let is_own = || self.grammar[item.alternative].rule == ended.rule;
            item.tokens.contains(token) && (item.beats_all || ended.symbols.is_empty() && is_own())
        };
        options.greedy.iter().filter(wins).map(|item| item.alternative)
    }
}
