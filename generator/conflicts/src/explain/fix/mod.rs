//! Fixes that are known to work: each is made on a copy of the grammar, which is then built again.

mod custom;
mod edit;
mod layers;
mod levels;
mod precedence;
mod proposals;
mod repeats;

pub use edit::Edit;
pub use precedence::unranked;
pub use proposals::inlinable;

use super::budget::Budget;
use super::cause::MAX_EXPLAINED;
use super::cause::{ActionPair, Cause, ConflictKey};
use super::finding::{Finding, Reason};
use super::search::{Derivations, Moves, SearchGraph, Witness};
use crate::diagnostic::Diagnostics;
use crate::grammar::{self, Grammar, TokenId};
use crate::index::{SortedMap, SortedSet};
use crate::syntax::Document;
use crate::{ll, lr};
use proposals::{greedy_marks, inlining, proposals};
use std::rc::Rc;

/// The steps for all trials on one grammar. A trial costs about one for each table entry.
const TRIAL_STEPS: usize = 4_000_000;
/// How often the rules that are in the way after inlining are inlined in turn.
const MAX_INLINE_ROUNDS: usize = 3;
/// The most alternatives or rules that one fix marks.
const MAX_MARKS: usize = 8;
/// The most trials that are kept for other causes.
const MAX_RECENT: usize = 6;
/// The stacks tried after each example, in search of an input that a fix would refuse.
const VARIATIONS: usize = 60;

/// Edits that remove every conflict of one cause, and add none.
pub struct Fix {
    pub edits: Vec<Edit>,
    pub purpose: Purpose,
    /// A sentence of the grammar that the parser then refuses, if one was found.
    pub lost: Option<Vec<TokenId>>,
}

/// What a fix achieves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// Operators group as the user has declared, or as is customary.
    Group,
    /// The shift wins.
    GoOn,
    /// The parser chooses later.
    Postpone,
    /// One of several ways to match the same symbols is left.
    Deduplicate,
}

/// Tries fixes for the conflicts of one grammar.
pub struct FixFinder<'a> {
    document: &'a Document,
    graph: &'a SearchGraph<'a>,
    method: lr::Method,
    /// The top-down analysis that a fix must improve too, if that is the user's algorithm.
    top_down: Option<(ll::Rewriting, &'a ll::Analysis)>,
    /// The conflict keys of all causes but the one at hand.
    others: SortedSet<ConflictKey>,
    budget: Budget,
    trial_cost: usize,
    /// The latest trials, by their edits. Several causes often suggest the same.
    recent: Vec<(String, Option<Rc<Trial>>)>,
}

/// An edited copy of the grammar, built.
struct Trial {
    grammar: Grammar,
    analysis: lr::Analysis,
}

/// The grammar that `edits` make of `document` for `method`, unless they break it.
pub fn edited(document: &Document, edits: &[Edit], method: lr::Method) -> Option<Grammar> {
    let document = edit::applied(document, edits);
    let first = grammar::resolve(&document, &mut Diagnostics::default()).ok()?;
    let mut grammar = lr::without_invented_conflicts(&document, &first, method).unwrap_or(first);
    // Alternatives keep their positions in the original, by which their conflicts are known.
    if let [Edit::Remove(removed)] = edits {
        let positions = grammar.alternatives.iter_mut().map(|alternative| &mut alternative.written);
        positions
            .filter(|at| at.rule == removed.rule && **at >= *removed)
            .for_each(|at| at.alternative += 1);
    }
    Some(grammar)
}

impl<'a> FixFinder<'a> {
    pub fn new(
        document: &'a Document,
        graph: &'a SearchGraph<'a>,
        method: lr::Method,
        top_down: Option<(ll::Rewriting, &'a ll::Analysis)>,
    ) -> Self {
        let Moves { grammar, analysis, .. } = graph.moves;
        // Without all the conflicts, nothing shows that a fix adds none.
        let (others, steps) = ActionPair::conflict_keys(analysis, grammar)
            .map_or_else(Default::default, |all| (all, TRIAL_STEPS));
        let rows = analysis.table.states.iter().map(|row| 40 + row.shifts.len() + row.gotos.len());
        let trial_cost = rows.sum::<usize>()
            + 40 * (grammar.alternatives.len() + analysis.conflicts.len())
            + 200 * analysis.annotations;
        let budget = Budget::new(steps);
        Self { document, graph, method, top_down, others, budget, trial_cost, recent: Vec::new() }
    }

    /// Whether another fix can be tried.
    pub fn can_try(&self) -> bool {
        self.budget.left() > 0
    }

    /// The first likely fix that works; one that refuses no variation of `examples`, if possible.
    ///
    /// Unless `finding` is an ambiguity, both its sentences are wanted, so a fix must accept them.
    pub fn find(&mut self, cause: &Cause, finding: &Finding, examples: &[Witness]) -> Option<Fix> {
        let is_ambiguous = finding.reason == Reason::Ambiguous;
        let shown = finding.witnesses.iter().flatten().filter(|_| !is_ambiguous);
        let wanted: Vec<_> = shown.map(|it| (it.parse.sentence(), it.start())).collect();
        let grammar = self.graph.moves.grammar;
        let own: SortedSet<_> = cause
            .action_pairs
            .iter()
            .map(|action_pair| action_pair.conflict_key(grammar))
            .collect();
        self.others.retain(|conflict_key| !own.contains(conflict_key));
        let mut best: Option<Fix> = None;
        for (purpose, mut edits) in proposals(self.document, self.graph, cause, is_ambiguous) {
            if best.as_ref().is_some_and(|best| best.lost.is_none() || best.purpose == purpose) {
                break;
            }
            if edits.is_empty() {
                continue;
            }
            let trial = self.pursue(purpose, &mut edits);
            if let Some(trial) = trial.filter(|it| self.refused(it, wanted.clone()).is_none()) {
                let lost = self.lost(&trial, examples);
                best = best.filter(|_| lost.is_some()).or(Some(Fix { edits, purpose, lost }));
            }
        }
        self.others.extend(own);
        best
    }

    /// Tries `edits`. Inlining can bring out more to do, which is then added to them.
    fn pursue(&mut self, purpose: Purpose, edits: &mut Vec<Edit>) -> Option<Rc<Trial>> {
        for _ in 0..MAX_INLINE_ROUNDS {
            let marks = edits.iter().filter(|edit| {
                !matches!(edit, Edit::Levels { .. } | Edit::Join { .. } | Edit::Guessed(_))
            });
            if marks.count() > MAX_MARKS {
                return None;
            }
            let trial = self.trial(edits)?;
            let Trial { grammar, analysis } = &*trial;
            let is_left = |action_pair: &ActionPair| {
                !self.others.contains(&action_pair.conflict_key(grammar))
            };
            let left: Vec<ActionPair> =
                ActionPair::all_in(analysis).filter(is_left).take(MAX_EXPLAINED).collect();
            if left.is_empty() {
                return self.suits_top_down(&trial).then_some(trial);
            }
            let ended = left.iter().flat_map(|action_pair| action_pair.reductions());
            let more = match (purpose, edits.last()) {
                (Purpose::Postpone, _) => inlining(grammar, ended),
                // Only a shift can win, so an empty rule in front of it has to go.
                (Purpose::GoOn, Some(Edit::Greedy(_)))
                    if left.iter().all(|action_pair| action_pair.rival.is_some()) =>
                {
                    inlining(grammar, ended.filter(|&id| grammar[id].symbols.is_empty()))
                }
                (Purpose::GoOn, Some(Edit::Inline(_)))
                    if left.iter().all(|action_pair| action_pair.rival.is_none()) =>
                {
                    let marked = edit::applied(self.document, edits);
                    let sets = greedy_marks(&marked, &Derivations::new(grammar), analysis, &left);
                    sets.into_iter().find(|marks| !marks.is_empty()).unwrap_or_default()
                }
                (Purpose::Group, Some(Edit::Inline(_))) => {
                    precedence::grouping(self.document, &Derivations::new(grammar), analysis, &left)
                }
                _ => Vec::new(),
            };
            if more.is_empty() {
                return None;
            }
            edits.extend(more);
        }
        None
    }

    /// The grammar with `edits` made, and its automaton, unless they break it or the steps are
    /// spent.
    fn trial(&mut self, edits: &[Edit]) -> Option<Rc<Trial>> {
        let key = format!("{edits:?}");
        if let Some((_, known)) = self.recent.iter().find(|(own, _)| *own == key) {
            return known.clone();
        }
        if !self.budget.spend(self.trial_cost) {
            return None;
        }
        let trial = edited(self.document, edits, self.method).and_then(|grammar| {
            let analysis = lr::build(&grammar, self.method).ok()?;
            Some(Rc::new(Trial { grammar, analysis }))
        });
        self.recent.truncate(MAX_RECENT - 1);
        // A large one would double the memory that is needed, and would hardly be asked for again.
        if self.trial_cost < TRIAL_STEPS / 8 {
            self.recent.insert(0, (key, trial.clone()));
        }
        trial
    }

    fn suits_top_down(&self, trial: &Trial) -> bool {
        self.top_down.is_none_or(|(rewriting, before)| {
            let after = ll::build(&trial.grammar, rewriting);
            let (left, had) = (after.conflicts.len(), before.conflicts.len());
            after.obstacles.is_empty()
                && match rewriting {
                    ll::Rewriting::On => {
                        left == 0 || left < had && !trial.analysis.conflicts.is_empty()
                    }
                    // What only rewriting would mend has errors of its own.
                    ll::Rewriting::Off => left <= had,
                }
        })
    }

    /// The shortest variation of `examples` that `trial` refuses.
    fn lost(&self, trial: &Trial, examples: &[Witness]) -> Option<Vec<TokenId>> {
        let mut sentences = SortedSet::new();
        for example in examples {
            let variations = self.graph.variations(example, VARIATIONS).into_iter();
            let found = variations.map(|parse| parse.sentence());
            sentences.extend(found.map(|found| (found.len(), found, example.start())));
        }
        self.refused(trial, sentences.into_iter().map(|(_, found, start)| (found, start)).collect())
    }

    /// The first of `sentences` that `trial` refuses. Each has the state that it starts in.
    fn refused(
        &self,
        trial: &Trial,
        sentences: Vec<(Vec<TokenId>, lr::StateId)>,
    ) -> Option<Vec<TokenId>> {
        let (old, moves) = (self.graph.moves.grammar, Moves::new(&trial.grammar, &trial.analysis));
        // An edit can change the order in which tokens are first met.
        let numbers: SortedMap<&str, TokenId> =
            trial.grammar.tokens.entries().map(|(id, token)| (&*token.written, id)).collect();
        sentences.into_iter().find_map(|(sentence, start)| {
            let renumbered =
                sentence.iter().map(|&token| numbers.get(&*old[token].written).copied());
            let renumbered: Vec<TokenId> = renumbered.collect::<Option<_>>()?;
            (moves.accepts(start, &renumbered) == Some(false)).then_some(sentence)
        })
    }
}
