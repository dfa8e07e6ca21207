//! The table of a grammar as it is written.

use super::continuations::{ContinuationId, Continuations, Frame};
use super::draft::{Call, Draft, DraftConflict, DraftPrediction, Drafts};
use super::groups::{Group, Groups, shared_tokens};
use super::settle::{Choice, Context, Resolution};
use super::{GoalId, Side, Step};
use crate::grammar::{AltId, RuleId, Symbol, TokenSet, reachable_rules};
use crate::index::Idx;

/// A goal for each rule. Unless rules `can_expand`, no conflict is settled.
pub fn drafts(all: &mut Continuations<'_>, can_expand: bool) -> Drafts {
    let grammar = all.grammar;
    let reachable = reachable_rules(grammar);
    let every_token = TokenSet::of(grammar.tokens.ids());
    let shared = |draft: &Draft| {
        shared_tokens(draft.predictions.iter().map(|drafted| &drafted.tokens), &every_token)
    };
    let goals = grammar.rules.entries().map(|(id, rule)| {
        let mut draft = Draft::new(id, Vec::new());
        for &alternative in &rule.alternatives {
            if all.is_spent() {
                return Draft::new(id, Vec::new());
            }
            predict(all, alternative, &mut draft);
        }
        all.spend(shared(&draft).len() * rule.alternatives.len());
        if all.is_spent() {
            return draft;
        }
        let is_optional = rule.alternatives.iter().any(|&id| grammar[id].symbols.is_empty());
        if can_expand && is_optional && reachable.contains(id) {
            settle(all, &shared(&draft), &mut draft);
        }
        for token in shared(&draft).iter() {
            let predicted = rule.alternatives.iter().zip(&draft.predictions);
            let predicted = predicted.filter(|(_, drafted)| drafted.tokens.contains(token));
            let sides = predicted.map(|(&alternative, _)| Side { alternative, position: 0 });
            let sides: Vec<Side> = sides.collect();
            let starting = |side: &&Side| {
                let continuation = all.push(Frame::At(side.alternative, 0), ContinuationId::DONE);
                all[continuation].first.contains(token)
            };
            let if_follows = sides.iter().filter(starting).take(2).count() < 2;
            draft.draft_conflicts.push(DraftConflict { token, sides, if_follows, leaving: None });
        }
        draft
    });
    let starts = grammar.starts.iter().map(|start| goal(start.rule)).collect();
    Drafts { goals: goals.collect(), starts, obstacles: Vec::new() }
}

fn goal(rule: RuleId) -> GoalId {
    GoalId::new(rule.index())
}

fn predict(all: &mut Continuations<'_>, alternative: AltId, draft: &mut Draft) {
    let symbols = &all.grammar[alternative].symbols;
    let mut steps = Vec::new();
    for (position, &symbol) in symbols.iter().enumerate() {
        steps.push(match symbol {
            Symbol::Token(token) => Step::Token(token),
            Symbol::Rule(rule) => {
                let rest = all.push(Frame::At(alternative, position + 1), ContinuationId::DONE);
                let (first, nullable) = (all[rest].first.clone(), all[rest].nullable);
                draft.calls.push(Call { callee: goal(rule), rest, first, nullable });
                Step::Goal(goal(rule))
            }
        });
    }
    steps.push(Step::Reduce(alternative));
    let mut tokens = all.grammar.no_tokens();
    let nullable = all.sets.add_first(symbols, &mut tokens);
    if nullable {
        tokens.union_with(&all.sets.follow[draft.rule]);
    }
    all.spend(tokens.len());
    draft.predictions.push(DraftPrediction { steps, sure: tokens.clone(), tokens, nullable });
}

/// Gives each of `shared` to one alternative, if only that one can make the move that wins.
fn settle(all: &mut Continuations<'_>, shared: &TokenSet, draft: &mut Draft) {
    let (sure, possible) = (all.grammar.no_tokens(), all.sets.follow[draft.rule].clone());
    let around = Context { sure, possible, greedy: false };
    let mut moves = Vec::new();
    for &alternative in &all.grammar[draft.rule].alternatives {
        let continuation = all.push(Frame::At(alternative, 0), ContinuationId::DONE);
        moves.push(Groups::new(all, &[continuation], shared.clone(), &around.possible).moves(all));
    }
    all.spend(shared.len() * moves.iter().flat_map(Groups::iter).count());
    if all.is_spent() {
        return;
    }
    for token in shared.iter() {
        let suits = |group: &&Group| group.lookahead.contains(token);
        let rivals: Vec<&Group> = moves.iter().flat_map(Groups::iter).filter(suits).collect();
        let Resolution::Settled(Choice::Move(winner)) = around.rule(all, token, &rivals) else {
            continue;
        };
        for (drafted, own) in draft.predictions.iter_mut().zip(&moves) {
            if !own.iter().filter(suits).any(|group| group.head == winner) {
                drafted.tokens.remove(token);
            }
        }
    }
}
