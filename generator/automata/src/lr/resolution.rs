//! Choosing between the actions that one token has in one state.

use super::{Automaton, StateId};
use crate::grammar::{AltId, Grammar, Grouping, Sets, Symbol, TokenId, TokenSet};

/// What the grammar says of one reduction against the shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Resolution {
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

/// A reduction that has the token among its lookaheads: a contribution, in the words of IELR(1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Contribution {
    pub alternative: AltId,
    pub resolution: Resolution,
}

/// The actions that are left once the resolutions are applied.
pub struct Outcome {
    pub shifts: bool,
    pub forbidden: bool,
    pub reductions: Vec<AltId>,
    /// The contributions whose resolution was applied.
    pub applied: Vec<Contribution>,
}

/// What the parser does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    Shift,
    Reduce(AltId),
    Forbid,
}

impl Outcome {
    /// Applies the resolutions as Bison does: in the order written, for as long as the shift
    /// stands.
    pub fn new(shifts: bool, contributions: impl Iterator<Item = Contribution>) -> Self {
        let (mut shifts, mut forbidden) = (shifts, false);
        let (mut applied, mut left) = (Vec::new(), Vec::new());
        for contribution in contributions {
            if !shifts || matches!(contribution.resolution, Resolution::Greedy | Resolution::Open) {
                left.push(contribution);
                continue;
            }
            applied.push(contribution);
            shifts = contribution.resolution == Resolution::Shift;
            forbidden = contribution.resolution == Resolution::Error;
            if contribution.resolution == Resolution::Reduce {
                left.push(contribution);
            }
        }
        if shifts {
            applied.extend(
                left.iter().filter(|contribution| contribution.resolution == Resolution::Greedy),
            );
            left.retain(|contribution| contribution.resolution != Resolution::Greedy);
        }
        let reductions = left.iter().map(|contribution| contribution.alternative).collect();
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
pub struct Candidates {
    /// The tokens that are shifted or accepted.
    pub shifts: TokenSet,
    /// The lookaheads of each of the core's reductions.
    pub reductions: Vec<TokenSet>,
    /// The tokens that have several actions.
    pub inadequate: TokenSet,
    /// The items of greedy alternatives, if any token is inadequate.
    greedy: Vec<GreedyItem>,
}

impl Candidates {
    /// What it takes to go through the inadequate tokens, counted in items.
    pub fn inadequacy_work(&self) -> usize {
        if self.inadequate.is_empty() {
            return 0;
        }
        self.inadequate.len() * (4 + self.reductions.len() + self.greedy.len() / 4)
    }
}

struct GreedyItem {
    alternative: AltId,
    /// The tokens that it goes on with.
    tokens: TokenSet,
    /// Whether it beats any reduction, and not only an empty alternative of its own rule.
    beats_all: bool,
}

/// Resolves conflicts by the grammar's precedences and greedy marks.
pub struct Resolver<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    has_greedy: bool,
}

impl<'a> Resolver<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets) -> Self {
        let has_greedy = grammar.alternatives.iter().any(|alternative| alternative.greedy);
        Self { grammar, sets, has_greedy }
    }

    pub fn candidates(&self, automaton: &Automaton, state: StateId) -> Candidates {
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
        let (mut taken, mut inadequate) = (shifts.clone(), self.grammar.no_tokens());
        let mut reductions = Vec::new();
        for &(_, slot) in &core.reductions {
            let tokens = core.lookaheads(slot, &automaton.nodes[state].lookaheads);
            if tokens.intersects(&taken) {
                let mut shared = tokens.clone();
                shared.intersect_with(&taken);
                inadequate.union_with(&shared);
            }
            taken.union_with(&tokens);
            reductions.push(tokens);
        }
        let needs_greedy = self.has_greedy && !inadequate.is_empty();
        let greedy = if needs_greedy { self.greedy_items(automaton, state) } else { Vec::new() };
        Candidates { shifts, reductions, inadequate, greedy }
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

    /// The contribution of `alternative` on `token`.
    pub fn contribution(
        &self,
        candidates: &Candidates,
        token: TokenId,
        alternative: AltId,
    ) -> Contribution {
        let resolution = match self.by_precedence(token, alternative) {
            _ if !candidates.shifts.contains(token) => Resolution::Open,
            Some(resolution) => resolution,
            None if self.greedy_winners(candidates, token, alternative).next().is_some() => {
                Resolution::Greedy
            }
            None => Resolution::Open,
        };
        Contribution { alternative, resolution }
    }

    fn by_precedence(&self, token: TokenId, alternative: AltId) -> Option<Resolution> {
        Some(match self.grammar.grouping(self.grammar[alternative].level, token)? {
            Grouping::Left => Resolution::Reduce,
            Grouping::Right => Resolution::Shift,
            Grouping::Neither => Resolution::Error,
        })
    }

    /// The greedy alternatives that go on with `token` rather than let `reduction` end.
    pub fn greedy_winners(
        &self,
        candidates: &Candidates,
        token: TokenId,
        reduction: AltId,
    ) -> impl Iterator<Item = AltId> {
        let ended = &self.grammar[reduction];
        let wins = move |item: &&GreedyItem| {
            let is_own = || self.grammar[item.alternative].rule == ended.rule;
            item.tokens.contains(token) && (item.beats_all || ended.symbols.is_empty() && is_own())
        };
        candidates.greedy.iter().filter(wins).map(|item| item.alternative)
    }
}
