//! From drafts to a table: FOLLOW sets, the conflicts that they confirm, order and names.

use super::Obstacle;
use super::continuations::Continuations;
use super::draft::{Draft, DraftConflict, Drafts};
use super::paths::Paths;
use super::{Analysis, Conflict, Goal, GoalId, Prediction, Step, Table};
use crate::grammar::{Grammar, RuleMap, TokenId, TokenSet};
use crate::index::{Idx, IndexVec, Sort, SortedMap, propagate};
use std::collections::HashSet;

/// The most conflicts that are listed, and the most symbols in all their paths.
const MAX_CONFLICTS: usize = 10_000;
const MAX_SYMBOLS: usize = 2_000_000;

type GoalMap<T> = IndexVec<GoalId, T>;

pub fn analysis(continuations: &Continuations<'_>, mut drafts: Drafts) -> Analysis {
    let grammar = continuations.grammar;
    if continuations.is_spent() {
        let last = drafts.goals.iter().rfind(|draft| !draft.predictions.is_empty());
        drafts.obstacles =
            vec![Obstacle::Size(last.map_or(grammar.starts[0].rule, |draft| draft.rule))];
        drafts.goals.iter_mut().for_each(|draft| draft.draft_conflicts.clear());
    }
    let follow = follow_sets(grammar, &drafts);
    let mut conflicts = conflicts(continuations, &drafts, &follow);
    mark_exits(&mut drafts, &follow);
    let goals = drafts.goals.into_iter().zip(&follow).map(|(draft, follow)| goal(draft, follow));
    let goals: GoalMap<Goal> = goals.collect();
    for conflict in &mut conflicts {
        let goal = &goals[conflict.goal];
        let predicted = |&at: &usize| goal.predictions[at].tokens.contains(conflict.token);
        conflict.predictions = (0..goal.predictions.len()).filter(predicted).collect();
    }
    let mut table = Table { starts: drafts.starts, goals };
    sort(&mut table, &mut conflicts);
    name(grammar, &mut table);
    Analysis { table, conflicts, obstacles: drafts.obstacles }
}

fn follow_sets(grammar: &Grammar, drafts: &Drafts) -> GoalMap<TokenSet> {
    let mut follow = GoalMap::filled(grammar.no_tokens(), drafts.goals.len());
    let mut inherits = GoalMap::filled(Vec::new(), drafts.goals.len());
    drafts.starts.iter().for_each(|&start| _ = follow[start].insert(TokenId::END));
    for (caller, draft) in drafts.goals.entries() {
        for call in &draft.calls {
            follow[call.callee].union_with(&call.first);
            if call.nullable {
                inherits[call.callee].push(caller);
            }
        }
    }
    propagate(&inherits, &mut follow);
    follow
}

fn goal(draft: Draft, follow: &TokenSet) -> Goal {
    let default = draft.predictions.iter().rposition(|drafted| drafted.nullable);
    let predictions = draft.predictions.into_iter().map(|mut drafted| {
        drafted.sure.union_with(follow);
        drafted.tokens.intersect_with(&drafted.sure);
        Prediction { steps: drafted.steps, tokens: drafted.tokens }
    });
    let Draft { rule, held, family, level, forbidden, .. } = draft;
    let (name, predictions) = (String::new(), predictions.collect());
    Goal { name, rule, held, family, level, predictions, default, forbidden }
}

fn real_draft_conflicts<'a>(
    draft: &'a Draft,
    follow: &TokenSet,
) -> impl Iterator<Item = &'a DraftConflict> {
    draft.draft_conflicts.iter().filter(|draft_conflict| {
        !draft_conflict.if_follows || follow.contains(draft_conflict.token)
    })
}

/// Lets the last prediction of a tail, which leaves it, show the tokens that it competes for.
fn mark_exits(drafts: &mut Drafts, follow: &GoalMap<TokenSet>) {
    let draft_conflicts =
        drafts.goals.iter().zip(follow).flat_map(|(it, follow)| real_draft_conflicts(it, follow));
    let cells: Vec<_> = draft_conflicts.filter_map(|it| Some((it.leaving?.0, it.token))).collect();
    for (tail, token) in cells {
        if let Some(exit) = drafts.goals[tail].predictions.last_mut() {
            exit.tokens.insert(token);
        }
    }
}

/// The draft conflicts that are conflicts, one for each goal and set of sides.
fn conflicts(
    continuations: &Continuations<'_>,
    drafts: &Drafts,
    follow: &GoalMap<TokenSet>,
) -> Vec<Conflict> {
    let (mut paths, mut symbols) = (None, 0);
    let mut found: SortedMap<_, Conflict> = SortedMap::new();
    for (id, draft) in drafts.goals.entries() {
        if found.len() > MAX_CONFLICTS || symbols > MAX_SYMBOLS {
            break;
        }
        for draft_conflict in real_draft_conflicts(draft, &follow[id]) {
            let (token, goal) =
                (draft_conflict.token, draft_conflict.leaving.map_or(id, |(tail, _)| tail));
            if let Some(known) = found.get_mut(&(goal, &draft_conflict.sides)) {
                known.tokens.insert(token);
                continue;
            }
            let paths = paths.get_or_insert_with(|| Paths::new(continuations, drafts));
            let followed =
                if draft_conflict.if_follows { paths.followed_by(id, token) } else { None };
            // No input gets to a rule that is not used.
            let Some((start, mut path)) = followed.or_else(|| paths.to(id)) else { continue };
            path.extend(
                draft_conflict
                    .leaving
                    .map_or(draft.held.clone(), |(_, rest)| continuations.held(rest)),
            );
            symbols += path.len();
            let tokens = TokenSet::of([token]);
            let (sides, predictions) = (draft_conflict.sides.clone(), Vec::new());
            let conflict = Conflict { goal, predictions, token, tokens, sides, start, path };
            found.insert((goal, &draft_conflict.sides), conflict);
        }
    }
    found.into_values().collect()
}

/// Puts the goals of each rule together, in the order of the rules.
fn sort(table: &mut Table, conflicts: &mut [Conflict]) {
    let mut goals: Vec<_> = table.goals.ids().zip(std::mem::take(&mut table.goals)).collect();
    goals.order_by_key(|(_, goal)| (goal.rule, !goal.held.is_empty()));
    let mut moved = GoalMap::filled(GoalId(0), goals.len());
    goals.iter().enumerate().for_each(|(new, &(old, _))| moved[old] = GoalId::new(new));
    table.goals = goals.into_iter().map(|(_, goal)| goal).collect();
    let predictions = table.goals.iter_mut().flat_map(|goal| &mut goal.predictions);
    for step in predictions.flat_map(|prediction| &mut prediction.steps) {
        if let Step::Goal(goal) = step {
            *goal = moved[*goal];
        }
    }
    table.starts.iter_mut().for_each(|start| *start = moved[*start]);
    conflicts.iter_mut().for_each(|conflict| conflict.goal = moved[conflict.goal]);
    conflicts.order_by_key(|conflict| conflict.goal);
}

/// Names goals `E`, `E'`, `E''`, `E'''`, `E'4` and so on, past the names that the user has taken.
fn name(grammar: &Grammar, table: &mut Table) {
    let tokens = grammar.tokens.iter().map(|token| &token.written);
    let taken: HashSet<&String> = grammar.rules.iter().map(|it| &it.name).chain(tokens).collect();
    let mut used = HashSet::new();
    let mut primes = RuleMap::filled(0, grammar.rules.len());
    for goal in table.goals.iter_mut() {
        let (stem, primes) = (&grammar[goal.rule].name, &mut primes[goal.rule]);
        *primes = (*primes).max(usize::from(!goal.held.is_empty()));
        loop {
            let marks = if *primes > 3 { format!("'{primes}") } else { "'".repeat(*primes) };
            goal.name = format!("{stem}{marks}");
            *primes += 1;
            if marks.is_empty() || (!taken.contains(&goal.name) && used.insert(goal.name.clone())) {
                break;
            }
        }
    }
}
