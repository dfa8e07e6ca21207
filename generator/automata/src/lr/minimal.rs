//! Splitting LALR's states where merging them changes a decision: phases 3 and 4 of IELR(1)
//! (Denny and Malloy, 2010).

use super::annotations::{Annotations, annotate};
use super::automaton::Node;
use super::cores::{CoreId, Cores};
use super::limit::{Limit, TooManyStates};
use super::resolution::Resolver;
use super::{Automaton, StateId, lookaheads};
use crate::grammar::{Grammar, TokenSet};
use crate::index::{Idx, IndexVec};
use std::collections::VecDeque;

/// Makes `automaton`, which must be LALR's, decide as canonical LR(1) does. Gives the number of
/// annotations that this took.
pub fn split(
    automaton: &mut Automaton,
    resolver: &Resolver,
    limit: Limit,
) -> Result<usize, TooManyStates> {
    let annotations = annotate(automaton, resolver, limit)?;
    let count = annotations.iter().map(Vec::len).sum();
    if count == 0 {
        return Ok(count);
    }
    let mut splitter = Splitter::new(automaton, resolver.grammar, annotations, limit);
    while let Some(state) = splitter.pending.pop_front() {
        splitter.connect(state)?;
    }
    if splitter.nodes.len() > automaton.nodes.len() {
        automaton.nodes = splitter.nodes;
        lookaheads::assign(automaton, resolver.grammar);
    }
    Ok(count)
}

/// Sends the lookaheads that matter forwards from the starts. A core's first state is LALR's.
struct Splitter<'a> {
    cores: &'a Cores,
    annotations: Annotations,
    /// For each kernel item of each annotated core, the tokens that matter.
    filters: IndexVec<CoreId, Vec<TokenSet>>,
    /// For each core, the tokens that are decided somehow even if no kernel item has them.
    defaults: IndexVec<CoreId, TokenSet>,
    /// The states, with only the lookaheads that matter.
    nodes: IndexVec<StateId, Node>,
    /// The states of each core that have been reached.
    reached: IndexVec<CoreId, Vec<StateId>>,
    /// The states whose lookaheads have not been sent on.
    pending: VecDeque<StateId>,
    is_pending: IndexVec<StateId, bool>,
    limit: Limit,
}

impl<'a> Splitter<'a> {
    fn new(lalr: &'a Automaton, grammar: &Grammar, annotations: Annotations, limit: Limit) -> Self {
        let filter = |(state, node): (StateId, &Node)| {
            let length = if annotations[state].is_empty() { 0 } else { node.lookaheads.len() };
            let mut filter = vec![grammar.no_tokens(); length];
            for (annotation, tokens) in &annotations[state] {
                annotation.items().for_each(|item| _ = filter[item as usize].union_with(tokens));
            }
            filter
        };
        let defaults = annotations.iter().map(|own| {
            let mut all = grammar.no_tokens();
            own.iter().filter(|it| it.0.has_default()).for_each(|it| _ = all.union_with(&it.1));
            all
        });
        let mut splitter = Self {
            defaults: defaults.collect(),
            cores: &lalr.cores,
            filters: lalr.nodes.entries().map(filter).collect(),
            annotations,
            nodes: lalr.nodes.clone(),
            reached: IndexVec::filled(Vec::new(), lalr.nodes.len()),
            pending: VecDeque::new(),
            is_pending: IndexVec::filled(false, lalr.nodes.len()),
            limit,
        };
        for node in splitter.nodes.as_mut_slice()[grammar.starts.len()..].iter_mut() {
            node.lookaheads.iter_mut().for_each(TokenSet::clear);
        }
        (0..grammar.starts.len()).for_each(|start| splitter.reach(StateId::new(start)));
        splitter
    }

    fn reach(&mut self, state: StateId) {
        self.reached[self.nodes[state].core].push(state);
        self.schedule(state);
    }

    fn schedule(&mut self, state: StateId) {
        if !std::mem::replace(&mut self.is_pending[state], true) {
            self.pending.push_back(state);
        }
    }

    /// Points each transition of `state` at a state that agrees with what it sends.
    fn connect(&mut self, state: StateId) -> Result<(), TooManyStates> {
        self.is_pending[state] = false;
        let (cores, own) = (self.cores, self.nodes[state].core);
        for (position, (core, sources)) in cores.edges(own).enumerate() {
            if self.filters[core].is_empty() {
                if self.reached[core].is_empty() {
                    self.reach(StateId(core.0));
                }
                continue;
            }
            self.limit.work(sources.len())?;
            let sent = sources.iter().zip(&self.filters[core]).map(|(&slot, filter)| {
                let mut tokens = cores.list[own].lookaheads(slot, &self.nodes[state].lookaheads);
                tokens.intersect_with(filter);
                tokens
            });
            let (sent, current) = (sent.collect(), self.nodes[state].successors[position]);
            self.nodes[state].successors[position] = self.receive(core, current, sent)?;
        }
        Ok(())
    }

    /// Merges `sent` into a state of `core`: `current` if it agrees, else any that does, or a new
    /// one.
    fn receive(
        &mut self,
        core: CoreId,
        current: StateId,
        sent: Vec<TokenSet>,
    ) -> Result<StateId, TooManyStates> {
        if self.reached[core].is_empty() {
            self.nodes[current].lookaheads = sent;
            self.reach(current);
            return Ok(current);
        }
        let others = self.reached[core].iter().copied().filter(|&other| other != current);
        let (mut candidates, mut work) = (std::iter::once(current).chain(others), 0);
        let found = candidates.find(|&state| self.agrees(state, &sent, &mut work));
        self.limit.work(work + self.reached[core].len() - 1)?;
        let Some(state) = found else {
            let successors = self.cores.list[core].successors.iter();
            let successors: Vec<_> = successors.map(|next| StateId(next.0)).collect();
            let slots = self.cores.list[core].slot_count();
            self.limit.spend(self.nodes.len() + 1, successors.len(), slots)?;
            self.is_pending.push(false);
            let state = self.nodes.push(Node { core, successors, lookaheads: sent });
            self.reach(state);
            return Ok(state);
        };
        let mut grew = false;
        for (known, tokens) in self.nodes[state].lookaheads.iter_mut().zip(&sent) {
            grew |= known.union_with(tokens);
        }
        if grew {
            self.schedule(state);
        }
        Ok(state)
    }

    /// Whether `state` and `sent` decide alike wherever both decide anything. Adds its cost to
    /// `work`.
    fn agrees(&self, state: StateId, sent: &[TokenSet], work: &mut usize) -> bool {
        let Node { core, lookaheads, .. } = &self.nodes[state];
        *work += sent.len() / 4;
        if lookaheads == sent {
            return true;
        }
        // Only a token that some item has on one side alone can be decided in two ways.
        let [mut suspects, mut known, mut new] = [(); 3].map(|()| TokenSet::new());
        for (own, other) in lookaheads.iter().zip(sent) {
            for (one, other) in [(own, other), (other, own)] {
                let mut only = one.clone();
                only.subtract(other);
                suspects.union_with(&only);
            }
            known.union_with(own);
            new.union_with(other);
        }
        // Where there is no default, a side that lacks the token decides nothing.
        known.intersect_with(&new);
        known.union_with(&self.defaults[*core]);
        suspects.intersect_with(&known);
        *work += sent.len();
        suspects.is_empty()
            || self.annotations[StateId(core.0)].iter().all(|(annotation, tokens)| {
                *work += 1;
                !suspects.intersects(tokens)
                    || suspects.iter().filter(|&token| tokens.contains(token)).all(|token| {
                        *work += 2 * annotation.work();
                        let own = annotation.decision(token, lookaheads);
                        own.zip(annotation.decision(token, sent))
                            .is_none_or(|(own, new)| own == new)
                    })
            })
    }
}
