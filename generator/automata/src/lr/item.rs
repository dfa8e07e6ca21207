//! Items: positions in alternatives.

use crate::grammar::{AltId, Grammar, Symbol};
use crate::index::{IndexVec, index_type};

/// What an item is a position in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Production {
    /// The added rule `S' -> S` for the start at this position. At its end, input is accepted.
    Start(u32),
    /// An alternative of the grammar.
    Alternative(AltId),
}

/// A production, and how much of it has been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    /// The production.
    pub production: Production,
    /// The number of symbols read.
    pub dot: usize,
}

impl Item {
    /// The alternative, unless this is a start's item.
    pub fn alternative(self) -> Option<AltId> {
        match self.production {
            Production::Start(_) => None,
            Production::Alternative(alternative) => Some(alternative),
        }
    }

    /// The symbol after the dot.
    pub fn next(self, grammar: &Grammar) -> Option<Symbol> {
        match self.production {
            Production::Start(start) => {
                (self.dot == 0).then(|| Symbol::Rule(grammar.starts[start as usize].rule))
            }
            Production::Alternative(id) => grammar[id].symbols.get(self.dot).copied(),
        }
    }

    /// The symbols after the next one.
    pub fn beyond_next(self, grammar: &Grammar) -> &[Symbol] {
        self.alternative().and_then(|id| grammar[id].symbols.get(self.dot + 1..)).unwrap_or(&[])
    }
}

index_type! {
    /// An item's number. Moving the dot on adds one.
    pub struct ItemId;
}

/// Every item of a grammar, numbered.
#[derive(Clone, Debug, Default)]
pub struct Items {
    pub items: IndexVec<ItemId, Item>,
    /// The symbol after each item's dot.
    pub next: IndexVec<ItemId, Option<Symbol>>,
    /// The first item of each start.
    pub starts: Vec<ItemId>,
    /// The first item of each alternative.
    pub alternatives: IndexVec<AltId, ItemId>,
}

impl Items {
    pub fn new(grammar: &Grammar) -> Self {
        let mut all = Self::default();
        for start in 0..grammar.starts.len() as u32 {
            let first = all.add(grammar, Production::Start(start), 1);
            all.starts.push(first);
        }
        for (id, alternative) in grammar.alternatives.entries() {
            let first = all.add(grammar, Production::Alternative(id), alternative.symbols.len());
            all.alternatives.push(first);
        }
        all
    }

    fn add(&mut self, grammar: &Grammar, production: Production, length: usize) -> ItemId {
        let first = ItemId(self.items.len() as u32);
        for item in (0..=length).map(|dot| Item { production, dot }) {
            self.items.push(item);
            self.next.push(item.next(grammar));
        }
        first
    }

    #[cfg(any(test, feature = "_command"))]
    pub fn id(&self, item: Item) -> ItemId {
        let first = match item.production {
            Production::Start(start) => self.starts[start as usize],
            Production::Alternative(id) => self.alternatives[id],
        };
        ItemId(first.0 + item.dot as u32)
    }
}
