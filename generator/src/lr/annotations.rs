//! Which lookaheads of which cores can change a decision: phase 2 of IELR(1) (Denny and Malloy,
//! "The IELR(1) algorithm for generating minimal LR(1) parser tables", 2010).
//!
//! Each contested token of the LALR automaton is traced backwards, until its decision no longer
//! depends on how the parser got there. The paper traces each token alone; here, tokens that fare
//! alike go together, so a grammar with many operators costs little more than one with few.

use super::contest::{Claim, Decision, Outcome, Referee};
use super::cores::Core;
use super::limit::{Limit, TooManyStates};
use super::predecessors::Predecessors;
use super::{Automaton, StateId};
use crate::grammar::{TokenId, TokenSet};
use crate::index::{IndexSet, IndexVec};
use std::cell::LazyCell;
use std::collections::{HashMap, VecDeque};
use std::ops::Deref;

/// How many annotations a state has before further ones are split into pairs of reductions.
const MAX_WHOLE: usize = 24;
/// That number where a shift competes too, so that pairs can split states for nothing.
const MAX_WHOLE_WITH_SHIFT: usize = 200;

/// How a contest, in this state or further on, depends on this state's lookaheads.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Annotation {
    shifts: bool,
    claims: Vec<(Claim, Condition)>,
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
        self.shifts || self.claims.iter().any(|(_, condition)| *condition == Condition::Always)
    }

    /// What it takes to go through its conditions, counted in items.
    pub fn work(&self) -> usize {
        1 + (self.claims.len() + self.items().count()) / 4
    }

    /// An annotation for each two of its reductions. Lookaheads that agree on all those agree on it.
    ///
    /// Recursion can bring n reductions to the kernel items in n! ways, but two in only n². With
    /// no shift, pairs split more states than the whole only where a conflict is left in any case.
    fn pairs(&self) -> Vec<Self> {
        let mut pairs = Vec::new();
        for (position, second) in self.claims.iter().enumerate() {
            for first in &self.claims[..position] {
                pairs.push(Self {
                    shifts: self.shifts,
                    claims: vec![first.clone(), second.clone()],
                });
            }
        }
        pairs
    }

    /// The kernel items that it depends on.
    pub fn items(&self) -> impl Iterator<Item = u32> {
        self.claims.iter().flat_map(|(_, condition)| match condition {
            Condition::Always => [].iter().copied(),
            Condition::Slots(slots) => slots.iter().copied(),
        })
    }

    fn decide(&self, holds: impl Fn(Claim, &[u32]) -> bool) -> Option<Decision> {
        let made = self.claims.iter().filter(|(claim, condition)| match condition {
            Condition::Always => true,
            Condition::Slots(slots) => holds(*claim, slots),
        });
        Outcome::new(self.shifts, made.map(|&(claim, _)| claim)).decision()
    }

    /// Whether lookaheads can change the decision. If no claim can alone, none can together.
    fn matters(&self) -> bool {
        let least = self.decide(|_, _| false);
        self.claims.iter().any(|&(one, _)| self.decide(|claim, _| claim == one) != least)
    }
}

/// For each state of an LALR automaton, its annotations and the tokens that each is for.
pub type Annotations = IndexVec<StateId, Vec<(Annotation, TokenSet)>>;

/// Annotates `automaton`, which must be LALR's.
pub fn annotate(
    automaton: &Automaton,
    referee: &Referee,
    mut limit: Limit,
) -> Result<Annotations, TooManyStates> {
    let mut tracer = Tracer {
        automaton,
        annotations: IndexVec::filled(Vec::new(), automaton.nodes.len()),
        positions: HashMap::new(),
        pending: VecDeque::new(),
    };
    let predecessors = LazyCell::new(|| Predecessors::new(automaton));
    for state in automaton.states().filter(|&state| !automaton.core(state).reductions.is_empty()) {
        limit.culprit = Some(automaton.core(state).reductions[0].0);
        for (annotation, tokens) in contests(automaton, referee, &predecessors, state, &mut limit)?
        {
            limit.work(annotation.claims.len().pow(2) / 4)?;
            tracer.add(state, &annotation, tokens, &mut limit)?;
        }
    }
    while let Some((state, position, tokens)) = tracer.pending.pop_front() {
        let annotation = tracer.annotations[state][position].0.clone();
        let (edges, claims) = (predecessors.of(state).len(), annotation.claims.len());
        limit.spend(0, edges * (1 + claims * claims / 4), 4 * claims)?;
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
            for (_, condition) in &mut moved.claims {
                if let Condition::Slots(slots) = condition {
                    slots.iter_mut().for_each(|slot| *slot = sources[*slot as usize]);
                }
            }
            tracer.add(before, &moved, tokens.clone(), &mut limit)?;
        }
    }
    Ok(tracer.annotations)
}

/// The contests of `state`, in terms of its slots, and the tokens that each is over.
fn contests<'a>(
    automaton: &Automaton,
    referee: &Referee,
    predecessors: &impl Deref<Target = Predecessors<'a>>,
    state: StateId,
    limit: &mut Limit,
) -> Result<Vec<(Annotation, TokenSet)>, TooManyStates> {
    let (options, reductions) =
        (referee.options(automaton, state), &automaton.core(state).reductions);
    if options.contested.is_empty() {
        return Ok(Vec::new());
    }
    limit.work(options.contest_work())?;
    // This settles the usual contest, between two operators, with nothing left to trace.
    let certain = |&(_, slot)| predecessors.certain(state, slot, options.contested.clone(), limit);
    let certain: Vec<TokenSet> = reductions.iter().map(certain).collect::<Result<_, _>>()?;
    let mut contests: Vec<(Annotation, TokenSet)> = Vec::new();
    for token in options.contested.iter() {
        let claim = |position: usize| {
            let (alternative, slot) = reductions[position];
            let is_certain = certain[position].contains(token);
            let condition =
                if is_certain { Condition::Always } else { Condition::Slots(vec![slot]) };
            (referee.claim(&options, token, alternative), condition)
        };
        let claims =
            (0..reductions.len()).filter(|&position| options.reductions[position].contains(token));
        let contest = Annotation {
            shifts: options.shifts.contains(token),
            claims: claims.map(claim).collect(),
        };
        limit.work(contests.len() / 8)?;
        match contests.iter_mut().find(|(known, _)| *known == contest) {
            Some((_, tokens)) => _ = tokens.insert(token),
            None => contests.push((contest, TokenSet::of([token]))),
        }
    }
    Ok(contests)
}

struct Tracer<'a> {
    automaton: &'a Automaton,
    annotations: Annotations,
    /// Where each annotation is in its state's list.
    positions: HashMap<(StateId, Annotation), usize>,
    /// The annotations that have tokens which are still to be traced, and those tokens.
    pending: VecDeque<(StateId, usize, TokenSet)>,
}

impl Tracer<'_> {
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
            vec![(Annotation { shifts: annotation.shifts, claims: Vec::new() }, tokens)];
        for (claim, condition) in &annotation.claims {
            for (mut part, mut tokens) in std::mem::take(&mut parts) {
                let Condition::Slots(slots) = condition else {
                    part.claims.push((*claim, Condition::Always));
                    parts.push((part, tokens));
                    continue;
                };
                let (always, items) = resolve(core, slots, &mut tokens);
                limit.work(1 + (part.claims.len() + slots.len() + items.len()) / 4)?;
                let mut branch = |condition: Option<Condition>, tokens: TokenSet| {
                    if !tokens.is_empty() {
                        let mut part = part.clone();
                        part.claims.extend(condition.map(|condition| (*claim, condition)));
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
            if part.claims.len() <= 2 || self.annotations[state].len() < most {
                self.record(state, part, tokens);
                continue;
            }
            limit.work(part.claims.len() * part.work())?;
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
