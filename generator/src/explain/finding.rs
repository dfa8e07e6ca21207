//! Deciding why a cause is a conflict, from what the searches find.

use super::budget::Budget;
use super::cause::{Cause, Clash};
use super::search::{Fork, Routes, Witness};
use crate::grammar::{Role, Symbol};
use crate::index::{Sort, SortedSet};

/// The steps for the searches of all causes together.
const SEARCH_STEPS: usize = 200_000;
/// The most that the searches for one cause take.
pub const MAX_STEPS: usize = 20_000;
/// What a search for two sentences gets, even when the shared steps are spent.
const MIN_STEPS: usize = 600;
/// The most clashes of one cause that are searched.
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

/// The clash that stands for a cause, and its evidence.
pub struct Finding<'a> {
    pub clash: Clash<'a>,
    pub reason: Reason,
    /// A sentence for each side, where one was found.
    pub witnesses: [Option<Witness>; 2],
}

/// Shares the steps out among the causes of one grammar.
pub struct Investigator<'a> {
    routes: &'a Routes<'a>,
    budget: Budget,
    causes_left: usize,
}

impl<'a> Investigator<'a> {
    pub fn new(routes: &'a Routes<'a>, causes: usize) -> Self {
        Self { routes, budget: Budget::new(SEARCH_STEPS), causes_left: causes }
    }

    /// The best evidence for `cause`, which every LR(1) parser has.
    pub fn inherent<'c>(&mut self, cause: &Cause<'c>) -> Finding<'c> {
        // Most causes need far less than an even share, so each may take three.
        let share = self.budget.left() * 3 / self.causes_left.max(3);
        self.causes_left -= 1;
        let (routes, clashes) = (self.routes, self.varied(cause));
        let each = share.min(MAX_STEPS) / clashes.len();
        let (mut best, mut cut_short) = (None, false);
        for &clash in &clashes {
            let search = |budget: &mut Budget| routes.investigate(clash.fork(), budget);
            let evidence = if each < MIN_STEPS {
                search(&mut Budget::new(MIN_STEPS))
            } else {
                self.budget.lend(each, search)
            };
            if let Some(trees) = evidence.ambiguity {
                let search = |budget: &mut Budget| routes.shortest_ambiguity(clash.fork(), budget);
                let is_better = |[other, _]: &[Witness; 2]| {
                    other.parse.sentence().len() < trees[0].parse.sentence().len()
                };
                let trees = self.budget.lend(each / 8, search).filter(is_better).unwrap_or(trees);
                return Finding { clash, reason: Reason::Ambiguous, witnesses: trees.map(Some) };
            }
            cut_short |= evidence.cut_short;
            if best.is_none() {
                // That search favoured stacks that are alike; this one wants only short sentences.
                let shortest = routes.parting(clash.fork(), &mut Budget::new(MIN_STEPS));
                best = shortest.or(evidence.parting).map(|parting| (clash, parting.map(Some)));
            }
            if each < MIN_STEPS && best.is_some() {
                break;
            }
        }
        let (clash, witnesses) = best.unwrap_or((clashes[0], [None, None]));
        Finding { clash, reason: Reason::Lookahead { cut_short }, witnesses }
    }

    /// The evidence for `cause`, which only this method has: its sides share no input.
    pub fn artefact<'c>(&mut self, cause: &Cause<'c>, reason: Reason) -> Finding<'c> {
        self.causes_left -= 1;
        let clash = cause.clashes[0];
        let alone = |choice| {
            let fork = Fork { choices: [choice; 2], ..clash.fork() };
            let search = |budget: &mut Budget| self.routes.parting(fork, budget);
            self.budget.lend(MAX_STEPS, search).map(|[witness, _]| witness)
        };
        Finding { clash, reason, witnesses: clash.fork().choices.map(alone) }
    }

    /// Sentences on which the sides of `cause` part, to try a fix on.
    pub fn examples(&self, cause: &Cause) -> Vec<Witness> {
        let parting = |clash: Clash| self.routes.parting(clash.fork(), &mut Budget::new(MIN_STEPS));
        self.varied(cause).into_iter().filter_map(parting).flatten().collect()
    }

    /// A few clashes of `cause` that are simple, and unlike each other.
    fn varied<'c>(&self, cause: &Cause<'c>) -> Vec<Clash<'c>> {
        let (routes, mut clashes) = (self.routes, cause.clashes.clone());
        let grammar = routes.moves.grammar;
        let is_error = |clash: &Clash| grammar[clash.token()].role == Role::Error;
        // Two infix operators in the order written are the easiest to read.
        let is_awkward = |clash: &Clash| {
            let ends = &grammar[clash.ends];
            let is_later =
                clash.shifts().any(|shift| grammar[shift.alternative].written > ends.written);
            (
                cause.is_operators && !matches!(ends.symbols[0], Symbol::Rule(_)),
                cause.is_operators && !is_later,
            )
        };
        clashes.order_by_key(|clash| {
            (
                is_error(clash),
                clash.rival.is_some(),
                is_awkward(clash),
                routes.distance(clash.conflict.state),
            )
        });
        let (mut tokens, mut states) = (SortedSet::new(), SortedSet::new());
        let mut novelty = |clash: &Clash| {
            u8::from(tokens.insert(clash.token())) + u8::from(states.insert(clash.conflict.state))
        };
        let mut ranked: Vec<_> =
            clashes.into_iter().map(|clash| (2 - novelty(&clash), clash)).collect();
        ranked.order_by_key(|&(staleness, _)| staleness);
        ranked.into_iter().map(|(_, clash)| clash).take(MAX_CLASHES).collect()
    }
}
