//! Which lookaheads of which cores can change a decision: phase 2 of IELR(1) (Denny and Malloy,
//! "The IELR(1) algorithm for generating minimal LR(1) parser tables", 2010).
//!
//! Each inadequate token of the LALR automaton is traced backwards, until its decision no longer
//! depends on how the parser got there. The paper traces each token alone; here, tokens that fare
//! alike go together, so a grammar with many operators costs little more than one with few.

use super::cores::Core;
use super::limit::{Limit, TooManyStates};
use super::predecessors::Predecessors;
use super::resolution::{Contribution, Decision, Outcome, Resolver};
use super::{Automaton, StateId};
use crate::grammar::{TokenId, TokenSet};
use crate::index::{IndexSet, IndexVec};
use std::cell::LazyCell;
use std::collections::{HashMap, VecDeque};
use std::ops::Deref;

/// How many annotations a state has before further ones are split into pairs of reductions.
const MAX_WHOLE: usize = 24;
/// How many annotations a state has before those with a shift are split into pairs. It is higher,
/// because such pairs can split states for nothing.
const MAX_WHOLE_WITH_SHIFT: usize = 200;

/// How an inadequacy, in this state or further on, depends on this state's lookaheads.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Annotation {
    shifts: bool,
    contributions: Vec<(Contribution, Condition)>,
}

/// When a reduction has the token among its lookaheads.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Condition {
    Always,
    /// If one of these slots has it.
    Slots(Vec<u32>),
}

impl Annotation {
    /// The decision on `token`, if the kernel has `lookaheads`.
    pub fn decision(&self, token: TokenId, lookaheads: &[TokenSet]) -> Option<Decision> {
        self.decide(|_, slots| slots.iter().any(|&slot| lookaheads[slot as usize].contains(token)))
    }

    /// Whether it decides something even if no kernel item has the token.
    pub fn has_default(&self) -> bool {
        self.shifts
            || self.contributions.iter().any(|(_, condition)| *condition == Condition::Always)
    }

    /// What it takes to go through its conditions, counted in items.
    pub fn work(&self) -> usize {
        1 + (self.contributions.len() + self.items().count()) / 4
    }

    /// An annotation for each two of its reductions. Lookaheads that agree on all those agree on
    /// it.
    ///
    /// Recursion can bring n reductions to the kernel items in n! ways, but two in only n². With
    /// no shift, pairs split more states than the whole only where a conflict is left in any case.
    fn pairs(&self) -> Vec<Self> {
        let mut pairs = Vec::new();
        for (position, second) in self.contributions.iter().enumerate() {
            for first in &self.contributions[..position] {
                pairs.push(Self {
                    shifts: self.shifts,
                    contributions: vec![first.clone(), second.clone()],
                });
            }
        }
        pairs
    }

    /// The kernel items that it depends on.
    pub fn items(&self) -> impl Iterator<Item = u32> {
        self.contributions.iter().flat_map(|(_, condition)| match condition {
            Condition::Always => [].iter().copied(),
            Condition::Slots(slots) => slots.iter().copied(),
        })
    }

    fn decide(&self, holds: impl Fn(Contribution, &[u32]) -> bool) -> Option<Decision> {
        let made = self.contributions.iter().filter(|(contribution, condition)| match condition {
            Condition::Always => true,
            Condition::Slots(slots) => holds(*contribution, slots),
        });
        Outcome::new(self.shifts, made.map(|&(contribution, _)| contribution)).decision()
    }

    /// Whether lookaheads can change the decision. If no contribution can alone, none can together.
    fn matters(&self) -> bool {
        let least = self.decide(|_, _| false);
        self.contributions
            .iter()
            .any(|&(one, _)| self.decide(|contribution, _| contribution == one) != least)
    }
}

/// For each state of an LALR automaton, its annotations and the tokens that each is for.
pub type Annotations = IndexVec<StateId, Vec<(Annotation, TokenSet)>>;

/// Annotates `automaton`, which must be LALR's.
pub fn annotate(
    automaton: &Automaton,
    resolver: &Resolver,
    mut limit: Limit,
) -> Result<Annotations, TooManyStates> {
    let mut annotator = Annotator {
        automaton,
        annotations: IndexVec::filled(Vec::new(), automaton.nodes.len()),
        positions: HashMap::new(),
        pending: VecDeque::new(),
    };
    let predecessors = LazyCell::new(|| Predecessors::new(automaton));
    for state in automaton.states().filter(|&state| !automaton.core(state).reductions.is_empty()) {
        limit.culprit = Some(automaton.core(state).reductions[0].0);
        for (annotation, tokens) in
            inadequacies(automaton, resolver, &predecessors, state, &mut limit)?
        {
            limit.work(annotation.contributions.len().pow(2) / 4)?;
            annotator.add(state, &annotation, tokens, &mut limit)?;
        }
    }
    while let Some((state, position, tokens)) = annotator.pending.pop_front() {
        let annotation = annotator.annotations[state][position].0.clone();
        let (edges, contributions) = (predecessors.of(state).len(), annotation.contributions.len());
        limit.spend(0, edges * (1 + contributions * contributions / 4), 4 * contributions)?;
        let items: Vec<u32> = annotation.items().collect();
        for (before, sources) in predecessors.of(state) {
            let (core, kernel) = (automaton.core(before), &automaton.nodes[before].lookaheads);
            let carries = |item: &u32| kernel[*item as usize].intersects(&tokens);
            let is_inherited = |item: &u32| match core.predicted(sources[*item as usize]) {
                Some(predicted) => predicted.inherits.iter().any(carries),
                None => carries(&sources[*item as usize]),
            };
            // Otherwise that state decides alone, whatever its lookaheads.
            if !items.iter().any(is_inherited) {
                continue;
            }
            let mut moved = annotation.clone();
            for (_, condition) in &mut moved.contributions {
                if let Condition::Slots(slots) = condition {
                    slots.iter_mut().for_each(|slot| *slot = sources[*slot as usize]);
                }
            }
            annotator.add(before, &moved, tokens.clone(), &mut limit)?;
        }
    }
    Ok(annotator.annotations)
}

/// The inadequacies of `state`, in terms of its slots, and the tokens that each is over.
fn inadequacies<'a>(
    automaton: &Automaton,
    resolver: &Resolver,
    predecessors: &impl Deref<Target = Predecessors<'a>>,
    state: StateId,
    limit: &mut Limit,
) -> Result<Vec<(Annotation, TokenSet)>, TooManyStates> {
    let (candidates, reductions) =
        (resolver.candidates(automaton, state), &automaton.core(state).reductions);
    if candidates.inadequate.is_empty() {
        return Ok(Vec::new());
    }
    limit.work(candidates.inadequacy_work())?;
    // This settles the usual inadequacy, between two operators, with nothing left to trace.
    let certain =
        |&(_, slot)| predecessors.certain(state, slot, candidates.inadequate.clone(), limit);
    let certain: Vec<TokenSet> = reductions.iter().map(certain).collect::<Result<_, _>>()?;
    let mut inadequacies: Vec<(Annotation, TokenSet)> = Vec::new();
    for token in candidates.inadequate.iter() {
        let contribution = |position: usize| {
            let (alternative, slot) = reductions[position];
            let is_certain = certain[position].contains(token);
            let condition =
                if is_certain { Condition::Always } else { Condition::Slots(vec![slot]) };
            (resolver.contribution(&candidates, token, alternative), condition)
        };
        let contributions = (0..reductions.len())
            .filter(|&position| candidates.reductions[position].contains(token));
        let inadequacy = Annotation {
            shifts: candidates.shifts.contains(token),
            contributions: contributions.map(contribution).collect(),
        };
        limit.work(inadequacies.len() / 8)?;
        match inadequacies.iter_mut().find(|(known, _)| *known == inadequacy) {
            Some((_, tokens)) => _ = tokens.insert(token),
            None => inadequacies.push((inadequacy, TokenSet::of([token]))),
        }
    }
    Ok(inadequacies)
}

struct Annotator<'a> {
    automaton: &'a Automaton,
    annotations: Annotations,
    /// Where each annotation is in its state's list.
    positions: HashMap<(StateId, Annotation), usize>,
    /// The annotations that have tokens which are still to be traced, and those tokens.
    pending: VecDeque<(StateId, usize, TokenSet)>,
}

impl Annotator<'_> {
    /// Restates `annotation`, which may name any slots of `state`, in terms of its kernel items.
    /// It splits `tokens`, since the closure supplies some whatever the kernel has.
    fn add(
        &mut self,
        state: StateId,
        annotation: &Annotation,
        tokens: TokenSet,
        limit: &mut Limit,
    ) -> Result<(), TooManyStates> {
        let (core, kernel) = (self.automaton.core(state), &self.automaton.nodes[state].lookaheads);
        let mut parts =
            vec![(Annotation { shifts: annotation.shifts, contributions: Vec::new() }, tokens)];
        for (contribution, condition) in &annotation.contributions {
            for (mut part, mut tokens) in std::mem::take(&mut parts) {
                let Condition::Slots(slots) = condition else {
                    part.contributions.push((*contribution, Condition::Always));
                    parts.push((part, tokens));
                    continue;
                };
                let (always, items) = resolve(core, slots, &mut tokens);
                limit.work(1 + (part.contributions.len() + slots.len() + items.len()) / 4)?;
                let mut branch = |condition: Option<Condition>, tokens: TokenSet| {
                    if !tokens.is_empty() {
                        let mut part = part.clone();
                        part.contributions
                            .extend(condition.map(|condition| (*contribution, condition)));
                        parts.push((part, tokens));
                    }
                };
                branch(Some(Condition::Always), always);
                let (mut never, mut carriers) = (tokens.clone(), Vec::new());
                for item in items.iter().filter(|&item| kernel[item].intersects(&tokens)) {
                    never.subtract(&kernel[item]);
                    carriers.push(item as u32);
                }
                tokens.subtract(&never);
                branch(Some(Condition::Slots(carriers)), tokens);
                branch(None, never);
            }
        }
        for (part, tokens) in parts.into_iter().filter(|(part, _)| part.matters()) {
            let most = if part.shifts { MAX_WHOLE_WITH_SHIFT } else { MAX_WHOLE };
            if part.contributions.len() <= 2 || self.annotations[state].len() < most {
                self.record(state, part, tokens);
                continue;
            }
            limit.work(part.contributions.len() * part.work())?;
            for pair in part.pairs().into_iter().filter(Annotation::matters) {
                self.record(state, pair, tokens.clone());
            }
        }
        Ok(())
    }

    fn record(&mut self, state: StateId, annotation: Annotation, mut tokens: TokenSet) {
        let list = &mut self.annotations[state];
        let position = *self.positions.entry((state, annotation.clone())).or_insert(list.len());
        match list.get_mut(position) {
            Some((_, known)) => {
                tokens.subtract(known);
                known.union_with(&tokens);
            }
            None => list.push((annotation, tokens.clone())),
        }
        if !tokens.is_empty() {
            self.pending.push_back((state, position, tokens));
        }
    }
}

/// Takes out of `tokens` those that one of `slots` always has. Returns them, and the kernel items
/// that could supply the rest.
fn resolve(core: &Core, slots: &[u32], tokens: &mut TokenSet) -> (TokenSet, IndexSet<usize>) {
    let (mut always, mut items) = (tokens.clone(), IndexSet::new());
    for &slot in slots {
        match core.predicted(slot) {
            Some(predicted) => {
                tokens.subtract(&predicted.always);
                predicted.inherits.iter().for_each(|&item| _ = items.insert(item as usize));
            }
            None => _ = items.insert(slot as usize),
        }
    }
    always.subtract(tokens);
    (always, items)
}
