//! Precedence and `#[greedy]`, applied to the moves that an LR(1) parser would choose between.
//!
//! The continuations of a goal have all made the same shifts and reductions, so their next moves
//! are those of one LR(1) state. Only whether a token can follow the goal may be unknown.

use super::continuations::{ContinuationId, Continuations, Frame, Head};
use super::groups::Group;
use crate::grammar::{AltId, Grammar, Grouping, RuleMap, Symbol, TokenId, TokenSet, can_vanish};
use crate::index::propagate;

/// What is known of the place where a goal is used.
pub struct Context {
    /// The tokens that can follow it, for certain.
    pub sure: TokenSet,
    /// The tokens that can follow it for certain, and those that might.
    pub possible: TokenSet,
    /// Whether a greedy alternative goes on with it.
    pub greedy: bool,
}

/// What the parser does with a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    /// This shift or reduction.
    Move(Head),
    /// It rejects it.
    Reject,
}

/// The outcome for one token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resolution {
    /// This holds everywhere.
    Settled(Choice),
    /// This holds if the token cannot follow the goal. If it can, there is a conflict.
    Unless(Choice),
    /// There is a conflict.
    Conflict,
}

impl Context {
    /// Whether `group` can certainly go on with `token`.
    pub fn is_sure(&self, group: &Group, token: TokenId) -> bool {
        group.first.contains(token) || self.sure.contains(token)
    }

    /// Chooses among `moves`, which may each go on with `token`.
    pub fn rule(&self, all: &Continuations<'_>, token: TokenId, moves: &[&Group]) -> Resolution {
        let sure: Vec<&Group> =
            moves.iter().copied().filter(|it| self.is_sure(it, token)).collect();
        let holds_anyway = |choice| {
            choice == Choice::Move(Head::Shift(token))
                || moves.iter().all(|group| group.head == moves[0].head)
        };
        match self.choose(all, token, moves) {
            Some(choice) if sure.len() == moves.len() || holds_anyway(choice) => {
                Resolution::Settled(choice)
            }
            _ => self.choose(all, token, &sure).map_or(Resolution::Conflict, Resolution::Unless),
        }
    }

    /// With two reductions, yacc's choice depends on their order unless the shift beats both.
    fn choose(&self, all: &Continuations<'_>, token: TokenId, moves: &[&Group]) -> Option<Choice> {
        let Some(first) = moves.first() else { return Some(Choice::Reject) };
        if moves.iter().all(|group| group.head == first.head) {
            return Some(Choice::Move(first.head));
        }
        let shift = Head::Shift(token);
        let shifting =
            moves.iter().filter(|group| group.head == shift).flat_map(|it| &it.continuations);
        shifting.clone().next()?;
        let mut choices = moves.iter().filter_map(|group| {
            let Head::Reduce(reduced) = group.head else { return None };
            let is_greedy =
                |&continuation: &ContinuationId| self.is_greedy(all, continuation, Some(reduced));
            let greedily = || shifting.clone().any(is_greedy).then_some(Choice::Move(shift));
            Some((reduced, by_precedence(all.grammar, reduced, token).or_else(greedily)))
        });
        let (reduced, choice) = choices.next()?;
        let agrees = |(other, also)| {
            other == reduced || (also == choice && choice == Some(Choice::Move(shift)))
        };
        choice.filter(|_| choices.all(agrees))
    }

    /// Whether a greedy alternative goes on with the head of `continuation`, in a way that beats
    /// `reduced`.
    pub fn is_greedy(
        &self,
        all: &Continuations<'_>,
        continuation: ContinuationId,
        reduced: Option<AltId>,
    ) -> bool {
        let grammar = all.grammar;
        let empty = reduced.map(|id| &grammar[id]).filter(|reduced| reduced.symbols.is_empty());
        for end in all.ends(continuation) {
            let Frame::At(id, position) = all[end].frame else { continue };
            let (rule, has_begun) = (grammar[id].rule, position > usize::from(end != continuation));
            let wins = has_begun
                || !grammar[rule].is_declared()
                || empty.is_some_and(|empty| empty.rule == rule);
            if has_begun || (wins && grammar[id].greedy) {
                return grammar[id].greedy;
            }
        }
        self.greedy
    }
}

/// yacc's choice between reducing `reduced` and shifting `token`.
fn by_precedence(grammar: &Grammar, reduced: AltId, token: TokenId) -> Option<Choice> {
    Some(match grammar.grouping(grammar[reduced].level, token)? {
        Grouping::Left => Choice::Move(Head::Reduce(reduced)),
        Grouping::Right => Choice::Move(Head::Shift(token)),
        Grouping::Neither => Choice::Reject,
    })
}

/// For each rule, the tokens that precedence may keep it from shifting, but only in places where
/// they can follow it. A goal is made afresh for each set of these that does follow.
pub fn sensitive_tokens(all: &Continuations<'_>) -> RuleMap<TokenSet> {
    let grammar = all.grammar;
    let mut sensitive = RuleMap::filled(grammar.no_tokens(), grammar.rules.len());
    let mut ends_with = RuleMap::filled(Vec::new(), grammar.rules.len());
    for (id, alternative) in grammar.alternatives.entries() {
        let rule = alternative.rule;
        for token in alternative.level.iter().flat_map(|_| all.sets.follow[rule].iter()) {
            let choice = by_precedence(grammar, id, token);
            let is_stopped = choice.is_some_and(|it| it != Choice::Move(Head::Shift(token)));
            if is_stopped && !all.corners.growing[rule].contains(token) {
                sensitive[rule].insert(token);
            }
        }
        for &symbol in alternative.symbols.iter().rev() {
            if let Symbol::Rule(last) = symbol {
                ends_with[rule].push(last);
            }
            if !can_vanish(symbol, &all.sets.nullable) {
                break;
            }
        }
    }
    propagate(&ends_with, &mut sensitive);
    for rule in grammar.rules.ids() {
        sensitive[rule].subtract(&all.corners.growing[rule]);
    }
    sensitive
}
