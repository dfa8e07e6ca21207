//! States, with their items, lookaheads and transitions.

use super::cores::{Core, CoreId, Cores};
use super::{Item, Production, StateId};
use crate::grammar::{Grammar, Symbol, TokenSet};
use crate::index::IndexVec;

/// An LR automaton. State `n` is the first state of the grammar's start `n`.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub(super) cores: Cores,
    pub(super) nodes: IndexVec<StateId, Node>,
}

/// What a state adds to its core.
#[derive(Clone, Debug)]
pub(super) struct Node {
    pub core: CoreId,
    /// A state for each successor of the core, until those that precedence cuts off are removed.
    pub successors: Vec<StateId>,
    /// A set for each kernel item.
    pub lookaheads: Vec<TokenSet>,
}

impl Automaton {
    /// A state for each core, with no lookaheads yet.
    pub(super) fn of_cores(cores: Cores) -> Self {
        let node = |(id, core): (CoreId, &Core)| {
            let successors = core.successors.iter().map(|core| StateId(core.0)).collect();
            Node { core: id, successors, lookaheads: Vec::new() }
        };
        Self { nodes: cores.list.entries().map(node).collect(), cores }
    }

    #[inline(always)]
    pub(super) fn core(&self, state: StateId) -> &Core {
        &self.cores.list[self.nodes[state].core]
    }

    /// Every state, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        self.nodes.ids()
    }

    /// The symbol that leads to `state`. A start's first state has none.
    #[inline(always)]
    pub fn symbol(&self, state: StateId) -> Option<Symbol> {
        self.core(state).symbol
    }

    /// The items of `state` that are not there by closure.
    pub fn kernel(&self, state: StateId) -> impl ExactSizeIterator<Item = Item> + Clone {
        self.core(state).kernel.iter().map(|&item| self.cores.items.items[item])
    }

    /// The items of `state`: its kernel, then what closure adds, with each rule's items together.
    pub fn items(&self, grammar: &Grammar, state: StateId) -> impl Iterator<Item = Item> + Clone {
        let rules = self.core(state).closure.iter();
        let alternatives = rules.flat_map(|predicted| &grammar[predicted.rule].alternatives);
        let first = |&id| Item { production: Production::Alternative(id), dot: 0 };
        self.kernel(state).chain(alternatives.map(first))
    }

    /// The tokens that can follow the production of `item` in `state`; none if it is not there.
    #[cfg(any(test, feature = "_command"))]
    pub fn lookaheads(&self, grammar: &Grammar, state: StateId, item: Item) -> TokenSet {
        let core = self.core(state);
        let slot = match item.alternative() {
            Some(id) if item.dot == 0 => {
                let position = core.closure.iter().position(|found| found.rule == grammar[id].rule);
                position.map(|position| core.kernel.len() + position)
            }
            _ => core.kernel.binary_search(&self.cores.items.id(item)).ok(),
        };
        match slot {
            Some(slot) => core.lookaheads(slot as u32, &self.nodes[state].lookaheads),
            None => grammar.no_tokens(),
        }
    }

    /// Where each symbol leads from `state`, in the order of its items. A shift that lost to
    /// precedence is left out.
    pub fn transitions(&self, state: StateId) -> impl Iterator<Item = (Symbol, StateId)> + Clone {
        self.nodes[state].successors.iter().filter_map(|&next| Some((self.symbol(next)?, next)))
    }

    /// Where `symbol` leads from `state`. This is a linear search; the table's rows are sorted.
    #[inline]
    pub fn goto(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        self.transitions(state).find_map(|(found, next)| (found == symbol).then_some(next))
    }
}
