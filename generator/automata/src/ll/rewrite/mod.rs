//! Making goals from continuations, as they are needed: a subset construction.
//!
//! A goal is a set of continuations and a context. Its predictions factor out what the
//! continuations start with, and what is left of them is another goal. Equal goals are one, so
//! loops close.

mod calls;
mod factor;

use super::continuations::{ContinuationId, Continuations, Head};
use super::draft::{Draft, Drafts};
use super::settle::{Context, sensitive_tokens};
use super::{GoalId, Obstacle};
use crate::grammar::{RuleId, RuleMap, Symbol, TokenId, TokenSet};
use crate::index::{Idx, Sort};
use std::collections::HashMap;

/// The steps that factoring one rule may take: so many, and so many more for each symbol and
/// alternative of the grammar.
const RULE_BUDGET: (usize, usize) = (4_000, 25);
/// The steps that factoring all rules may take: so many, and so many more for each symbol and
/// alternative.
const BUDGET: (usize, usize) = (200_000, 25);

/// What a goal parses.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Kernel {
    /// A rule, or the tail of one.
    Whole(Head),
    /// What factoring left over, in order.
    Rests(Vec<ContinuationId>),
}

/// The tokens that the tail of a left-recursive rule must not take, because of what comes after it.
/// This is the level argument of precedence climbing.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Limits {
    /// The tokens that the tail ends before.
    left: Vec<TokenId>,
    /// The tokens that are errors there.
    forbidden: Vec<TokenId>,
}

/// All that makes two goals differ.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    rule: RuleId,
    kernel: Kernel,
    limits: Limits,
    /// Which of the rule's sensitive tokens follow it.
    follow: TokenSet,
    greedy: bool,
}

/// A goal that is being drafted.
struct OpenGoal {
    key: Key,
    around: Context,
    draft: Draft,
}

/// How far leading rules are expanded.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Effort {
    /// As far as needed, up to this count of steps.
    Until(usize),
    /// No rule is expanded: what needs it is a conflict.
    Report,
    /// No rule is expanded, and nothing is reported: the budget is spent, so nobody knows what is
    /// at fault.
    Quiet,
}

struct OverBudget;

struct Rewriter<'t, 'a> {
    all: &'t mut Continuations<'a>,
    sensitive: RuleMap<TokenSet>,
    every_token: TokenSet,
    keys: Vec<Key>,
    known: HashMap<Key, GoalId>,
    drafts: Vec<Option<Draft>>,
    /// The limits of a rule by the continuations after it and what follows those, where none
    /// conflicts.
    limits: HashMap<(RuleId, Vec<ContinuationId>, RuleId, TokenSet), Limits>,
    effort: Effort,
}

/// The goals that the starts lead to.
pub fn drafts(all: &mut Continuations<'_>) -> Drafts {
    let grammar = all.grammar;
    let size: usize = grammar.alternatives.iter().map(|it| it.symbols.len() + 1).sum();
    let [rule_budget, budget] = [RULE_BUDGET, BUDGET].map(|(base, each)| base + each * size);
    let (sensitive, budget) = (sensitive_tokens(all), all.steps + budget);
    let (keys, known, drafts, limits) = Default::default();
    let every_token = TokenSet::of(grammar.tokens.ids());
    let mut rewriter = Rewriter {
        all,
        sensitive,
        every_token,
        keys,
        known,
        drafts,
        limits,
        effort: Effort::Quiet,
    };
    let starts = grammar.starts.iter().map(|start| {
        let (kernel, follow) = (Kernel::Whole(Head::Rule(start.rule)), grammar.no_tokens());
        let limits = Limits::default();
        rewriter.goal(Key { rule: start.rule, kernel, limits, follow, greedy: false })
    });
    let starts = starts.collect();

    let mut obstacles = Vec::new();
    let mut next = 0;
    while let Some(key) = rewriter.keys.get(next) {
        let (obstacle, steps) = (Obstacle::Budget(key.rule), rewriter.all.steps);
        let fallback = if steps < budget { Effort::Report } else { Effort::Quiet };
        let is_over = steps >= budget
            || rewriter.draft_family(next, Effort::Until(steps + rule_budget)).is_err();
        if is_over {
            _ = rewriter.draft_family(next, fallback);
            let is_news = fallback == Effort::Report || obstacles.is_empty();
            if is_news && !obstacles.contains(&obstacle) {
                obstacles.push(obstacle);
            }
        }
        next += rewriter.drafts[next..].iter().take_while(|draft| draft.is_some()).count();
    }
    let mut goals: Vec<Draft> = rewriter.drafts.into_iter().flatten().collect();
    relate(&rewriter.keys, &mut goals);
    Drafts { starts, goals: goals.into(), obstacles }
}

/// Gives each goal its family and its level.
fn relate(keys: &[Key], goals: &mut [Draft]) {
    fn rank(Key { rule, limits, .. }: &Key) -> (RuleId, usize, &Limits) {
        (*rule, limits.left.len() + limits.forbidden.len(), limits)
    }
    let mut ranks: Vec<_> = keys.iter().map(rank).collect();
    ranks.order();
    ranks.dedup();
    let mut families = HashMap::new();
    for (position, (key, goal)) in keys.iter().zip(goals).enumerate() {
        let kin = (key.rule, &key.kernel, &key.follow, key.greedy);
        goal.family = *families.entry(kin).or_insert(position);
        let lowest = ranks.partition_point(|other| other.0 < key.rule);
        goal.level = ranks[lowest..].partition_point(|other| *other < rank(key));
    }
}

impl Rewriter<'_, '_> {
    /// The goal for `key`, which is drafted later if it is new.
    fn goal(&mut self, key: Key) -> GoalId {
        *self.known.entry(key).or_insert_with_key(|key| {
            self.keys.push(key.clone());
            self.drafts.push(None);
            GoalId::new(self.keys.len() - 1)
        })
    }

    /// Drafts the goal at `position` and all that factoring it leaves over, or else nothing.
    fn draft_family(&mut self, position: usize, effort: Effort) -> Result<(), OverBudget> {
        self.effort = effort;
        let known = self.keys.len();
        let outcome = self.draft(position).and_then(|draft| {
            let mut next = known;
            while let Some(key) = self.keys.get(next) {
                if let Kernel::Rests(_) = key.kernel {
                    self.drafts[next] = Some(self.draft(next)?);
                }
                next += 1;
            }
            self.drafts[position] = Some(draft);
            Ok(())
        });
        if outcome.is_err() {
            self.drafts.truncate(known);
            self.keys.drain(known..).for_each(|key| _ = self.known.remove(&key));
        }
        outcome
    }

    fn draft(&mut self, position: usize) -> Result<Draft, OverBudget> {
        let key = self.keys[position].clone();
        if self.all.is_spent() {
            return Ok(Draft::new(key.rule, Vec::new()));
        }
        let (continuations, held) = match &key.kernel {
            Kernel::Rests(continuations) => {
                (continuations.clone(), self.all.held(continuations[0]))
            }
            &Kernel::Whole(head) => {
                let found = if let Head::Tail(tail) = head { Some(tail.found) } else { None };
                (
                    self.all.expand(head, ContinuationId::DONE),
                    found.map(Symbol::Rule).into_iter().collect(),
                )
            }
        };
        self.all.spend(held.len() + continuations.len());
        let mut sure = key.follow.clone();
        sure.union_with(&self.all.corners.growing[key.rule]);
        let mut possible = self.all.sets.follow[key.rule].clone();
        possible.subtract(&self.sensitive[key.rule]);
        possible.union_with(&sure);
        let around = Context { sure, possible, greedy: key.greedy };
        let mut open_goal = OpenGoal { draft: Draft::new(key.rule, held), key, around };
        self.factor(&mut open_goal, &continuations)?;
        Ok(open_goal.draft)
    }
}
