//! Deciding why a cause is a conflict, from what the searches find.

use super::budget::Budget;
use super::cause::{ActionPair, Cause};
use super::search::{ChoicePoint, SearchGraph, Witness};
use crate::grammar::{Role, Symbol};
use crate::index::{Sort, SortedSet};

/// The steps for the searches of all causes together.
const SEARCH_STEPS: usize = 200_000;
/// The most that the searches for one cause take.
pub const MAX_STEPS: usize = 20_000;
/// What a search for two sentences gets, even when the shared steps are spent.
const MIN_STEPS: usize = 600;
/// The most action pairs of one cause that are searched.
const MAX_CLASHES: usize = 4;

/// Why a parser cannot choose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// One sentence has two trees.
    Ambiguous,
    /// The token that decides comes later, as far as a search that was perhaps cut short can tell.
    Lookahead { cut_short: bool },
    /// LALR merged states that LR(1) keeps apart.
    Merged,
    /// SLR reduces on every token that follows the rule anywhere.
    CoarseFollow,
}

/// The action pair that stands for a cause, and its evidence.
pub struct Finding<'a> {
    pub action_pair: ActionPair<'a>,
    pub reason: Reason,
    /// A sentence for each side, where one was found.
    pub witnesses: [Option<Witness>; 2],
}

/// Shares the steps out among the causes of one grammar.
pub struct ExampleFinder<'a> {
    graph: &'a SearchGraph<'a>,
    budget: Budget,
    causes_left: usize,
}

impl<'a> ExampleFinder<'a> {
    pub fn new(graph: &'a SearchGraph<'a>, causes: usize) -> Self {
        Self { graph, budget: Budget::new(SEARCH_STEPS), causes_left: causes }
    }

    /// The best evidence for `cause`, which every LR(1) parser has.
    pub fn inherent<'c>(&mut self, cause: &Cause<'c>) -> Finding<'c> {
        // Most causes need far less than an even share, so each may take three.
        let share = self.budget.left() * 3 / self.causes_left.max(3);
        self.causes_left -= 1;
        let (graph, action_pairs) = (self.graph, self.varied(cause));
        let each = share.min(MAX_STEPS) / action_pairs.len();
        let (mut best, mut cut_short) = (None, false);
        for &action_pair in &action_pairs {
            let search =
                |budget: &mut Budget| graph.counterexamples(action_pair.choice_point(), budget);
            let evidence = if each < MIN_STEPS {
                search(&mut Budget::new(MIN_STEPS))
            } else {
                self.budget.lend(each, search)
            };
            if let Some(trees) = evidence.ambiguity {
                let search = |budget: &mut Budget| {
                    graph.shortest_ambiguity(action_pair.choice_point(), budget)
                };
                let is_better = |[other, _]: &[Witness; 2]| {
                    other.parse.sentence().len() < trees[0].parse.sentence().len()
                };
                let trees = self.budget.lend(each / 8, search).filter(is_better).unwrap_or(trees);
                return Finding {
                    action_pair,
                    reason: Reason::Ambiguous,
                    witnesses: trees.map(Some),
                };
            }
            cut_short |= evidence.cut_short;
            if best.is_none() {
                // That search favoured stacks that are alike; this one wants only short sentences.
                let shortest =
                    graph.nonunifying(action_pair.choice_point(), &mut Budget::new(MIN_STEPS));
                best = shortest
                    .or(evidence.nonunifying)
                    .map(|nonunifying| (action_pair, nonunifying.map(Some)));
            }
            if each < MIN_STEPS && best.is_some() {
                break;
            }
        }
        let (action_pair, witnesses) = best.unwrap_or((action_pairs[0], [None, None]));
        Finding { action_pair, reason: Reason::Lookahead { cut_short }, witnesses }
    }

    /// The evidence for `cause`, which only this method has: its sides share no input.
    pub fn artefact<'c>(&mut self, cause: &Cause<'c>, reason: Reason) -> Finding<'c> {
        self.causes_left -= 1;
        let action_pair = cause.action_pairs[0];
        let alone = |choice| {
            let choice_point = ChoicePoint { choices: [choice; 2], ..action_pair.choice_point() };
            let search = |budget: &mut Budget| self.graph.nonunifying(choice_point, budget);
            self.budget.lend(MAX_STEPS, search).map(|[witness, _]| witness)
        };
        Finding { action_pair, reason, witnesses: action_pair.choice_point().choices.map(alone) }
    }

    /// Sentences on which the sides of `cause` part, to try a fix on.
    pub fn examples(&self, cause: &Cause) -> Vec<Witness> {
        let nonunifying = |action_pair: ActionPair| {
            self.graph.nonunifying(action_pair.choice_point(), &mut Budget::new(MIN_STEPS))
        };
        self.varied(cause).into_iter().filter_map(nonunifying).flatten().collect()
    }

    /// A few action pairs of `cause` that are simple, and unlike each other.
    fn varied<'c>(&self, cause: &Cause<'c>) -> Vec<ActionPair<'c>> {
        let (graph, mut action_pairs) = (self.graph, cause.action_pairs.clone());
        let grammar = graph.moves.grammar;
        let is_error = |action_pair: &ActionPair| grammar[action_pair.token()].role == Role::Error;
        // Two infix operators in the order written are the easiest to read.
        let is_awkward = |action_pair: &ActionPair| {
            let ends = &grammar[action_pair.ends];
            let is_later =
                action_pair.shifts().any(|shift| grammar[shift.alternative].written > ends.written);
            (
                cause.is_operators && !matches!(ends.symbols[0], Symbol::Rule(_)),
                cause.is_operators && !is_later,
            )
        };
        action_pairs.order_by_key(|action_pair| {
            (
                is_error(action_pair),
                action_pair.rival.is_some(),
                is_awkward(action_pair),
                graph.distance(action_pair.conflict.state),
            )
        });
        let (mut tokens, mut states) = (SortedSet::new(), SortedSet::new());
        let mut novelty = |action_pair: &ActionPair| {
            u8::from(tokens.insert(action_pair.token()))
                + u8::from(states.insert(action_pair.conflict.state))
        };
        let mut ranked: Vec<_> = action_pairs
            .into_iter()
            .map(|action_pair| (2 - novelty(&action_pair), action_pair))
            .collect();
        ranked.order_by_key(|&(staleness, _)| staleness);
        ranked.into_iter().map(|(_, action_pair)| action_pair).take(MAX_CLASHES).collect()
    }
}
