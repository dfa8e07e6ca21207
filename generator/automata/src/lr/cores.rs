//! The LR(0) item sets, and how lookaheads flow inside and between them.
//!
//! A core has a *slot* for each set of lookaheads that it needs: one for each kernel item, then
//! one for each rule of its closure, which all that rule's alternatives share.

use super::item::{ItemId, Items};
use super::limit::{Limit, TooManyStates};
use crate::grammar::leading;
use crate::grammar::{AltId, Grammar, RuleId, RuleMap, Sets, Symbol, TokenId, TokenSet};
use crate::index::{Idx, IndexSet, IndexVec, Sort, index_type, propagate};
use std::cmp::Reverse;
use std::collections::HashMap;

index_type! {
    /// An LR(0) item set. The first ones are those of the starts.
    pub struct CoreId;
}

/// The LR(0) automaton.
#[derive(Clone, Debug, Default)]
pub struct Cores {
    pub items: Items,
    pub list: IndexVec<CoreId, Core>,
}

/// An LR(0) item set.
#[derive(Clone, Debug, Default)]
pub struct Core {
    /// The symbol that leads here; a start has none.
    pub symbol: Option<Symbol>,
    /// The kernel items, in order.
    pub kernel: Vec<ItemId>,
    /// The rules that the closure adds.
    pub closure: Vec<Predicted>,
    /// The cores that it leads to, in the order of the items, which numbers states as textbooks do.
    pub successors: Vec<CoreId>,
    /// For each kernel item of each successor in turn, the slot that it takes its lookaheads from.
    pub sources: Vec<u32>,
    /// Each finished alternative and its slot, in the order written.
    pub reductions: Vec<(AltId, u32)>,
    /// Whether a start's item is finished.
    pub accepts: bool,
}

/// A rule of a closure, and what can follow it there.
#[derive(Clone, Debug)]
pub struct Predicted {
    pub rule: RuleId,
    /// The tokens that follow it whatever the kernel's lookaheads are.
    pub always: TokenSet,
    /// The kernel items whose lookaheads follow it too.
    pub inherits: Vec<u32>,
}

impl Core {
    /// The lookaheads of `slot`, given those of the kernel.
    pub fn lookaheads(&self, slot: u32, kernel: &[TokenSet]) -> TokenSet {
        let Some(predicted) = self.predicted(slot) else { return kernel[slot as usize].clone() };
        let mut tokens = predicted.always.clone();
        for &item in &predicted.inherits {
            tokens.union_with(&kernel[item as usize]);
        }
        tokens
    }

    /// The rule that has `slot`, unless a kernel item has it.
    pub fn predicted(&self, slot: u32) -> Option<&Predicted> {
        Some(&self.closure[(slot as usize).checked_sub(self.kernel.len())?])
    }

    pub fn slot_count(&self) -> usize {
        self.kernel.len() + self.closure.len()
    }
}

impl Cores {
    /// Each successor of `core`, with the slots that its kernel items take their lookaheads from.
    pub fn edges(&self, core: CoreId) -> impl Iterator<Item = (CoreId, &[u32])> {
        let mut sources = &self.list[core].sources[..];
        self.list[core].successors.iter().map(move |&successor| {
            let own;
            (own, sources) = sources.split_at(self.list[successor].kernel.len());
            (successor, own)
        })
    }
}

/// Builds the LR(0) automaton of `grammar`.
pub fn build(grammar: &Grammar, sets: &Sets, mut limit: Limit) -> Result<Cores, TooManyStates> {
    let all_sets = sets.first.iter().chain(&sets.follow);
    limit.spend_bytes(all_sets.map(|set| set.bytes() as u64).sum())?;
    let items = Items::new(grammar);
    let start = |&item| Core { kernel: vec![item], ..Core::default() };
    let mut builder = Builder {
        grammar,
        sets,
        list: items.starts.iter().map(start).collect(),
        by_kernel: HashMap::new(),
        by_item: IndexVec::filled(None, items.items.len()),
        items,
        positions: RuleMap::filled(None, grammar.rules.len()),
        moves: vec![Vec::new(); grammar.tokens.len() + grammar.rules.len()],
        symbols: Vec::new(),
        expecting: Vec::new(),
    };
    let mut done = 0;
    while done < builder.list.len() {
        let mut core = std::mem::take(&mut builder.list[CoreId::new(done)]);
        builder.close(&mut core);
        limit.culprit = builder.typical_alternative(&core);
        limit.spend_bytes(builder.lookahead_bytes(&core))?;
        builder.relate(&mut core, &mut limit)?;
        builder.connect(&mut core);
        limit.spend(builder.list.len(), core.sources.len() + core.reductions.len(), 0)?;
        builder.list[CoreId::new(done)] = core;
        done += 1;
    }
    Ok(Cores { items: builder.items, list: builder.list })
}

struct Builder<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    items: Items,
    list: IndexVec<CoreId, Core>,
    by_kernel: HashMap<Vec<ItemId>, CoreId>,
    /// The cores whose kernel is one item. Most transitions lead to one, and need no hashing.
    by_item: IndexVec<ItemId, Option<CoreId>>,

    // The rest describes the core being built, and is empty between cores.
    /// Each rule's position in the closure.
    positions: RuleMap<Option<usize>>,
    /// For each symbol, the items that it leads to and the slots that they come from.
    moves: Vec<Vec<(ItemId, u32)>>,
    /// The symbols that have moves.
    symbols: Vec<Symbol>,
    /// Each item that has a rule next, its slot, and that rule's position in the closure.
    expecting: Vec<(ItemId, usize, usize)>,
}

impl Builder<'_> {
    /// Finds the closure of `core`, its reductions and its moves.
    fn close(&mut self, core: &mut Core) {
        let grammar = self.grammar;
        for slot in 0..core.kernel.len() {
            self.visit(core.kernel[slot], slot, core);
        }
        let mut done = 0;
        while done < core.closure.len() {
            let slot = core.kernel.len() + done;
            for &alternative in &grammar[core.closure[done].rule].alternatives {
                self.visit(self.items.alternatives[alternative], slot, core);
            }
            done += 1;
        }
        for predicted in &core.closure {
            self.positions[predicted.rule] = None;
        }
        // By their ends, because yacc puts a mid-rule action before the alternative that has it.
        core.reductions.order_by_key(|&(id, _)| {
            let place = grammar[id].place;
            (place.end, Reverse(place.start), id)
        });
    }

    fn visit(&mut self, item: ItemId, slot: usize, core: &mut Core) {
        let Some(symbol) = self.items.next[item] else {
            match self.items.items[item].alternative() {
                Some(alternative) => core.reductions.push((alternative, slot as u32)),
                None => core.accepts = true,
            }
            return;
        };
        if let Symbol::Rule(rule) = symbol {
            let position = *self.positions[rule].get_or_insert(core.closure.len());
            if position == core.closure.len() {
                let always = self.grammar.no_tokens();
                core.closure.push(Predicted { rule, always, inherits: Vec::new() });
            }
            self.expecting.push((item, slot, position));
        }
        let number = self.number(symbol);
        let moves = &mut self.moves[number];
        if moves.is_empty() {
            self.symbols.push(symbol);
        }
        moves.push((ItemId(item.0 + 1), slot as u32));
    }

    /// The alternative to blame if `core` is too much.
    fn typical_alternative(&self, core: &Core) -> Option<AltId> {
        let predicted = || self.grammar[core.closure.first()?.rule].alternatives.first().copied();
        self.items.items[*core.kernel.last()?].alternative().or_else(predicted)
    }

    /// The most that the lookaheads of `core` can take. None is more than its rule's FOLLOW set.
    fn lookahead_bytes(&self, core: &Core) -> u64 {
        // Each slot is also a node in the graph that lookaheads flow through.
        const NODE_BYTES: usize = 64;
        let follow = |rule: RuleId| self.sets.follow[rule].bytes();
        let kernel = core.kernel.iter().filter_map(|&item| self.items.items[item].alternative());
        let kernel: usize = kernel.map(|id| follow(self.grammar[id].rule)).sum();
        let closure: usize = core.closure.iter().map(|predicted| follow(predicted.rule)).sum();
        (kernel + 2 * closure + NODE_BYTES * core.slot_count()) as u64
    }

    /// Works out what follows each rule of the closure.
    fn relate(&mut self, core: &mut Core, limit: &mut Limit) -> Result<(), TooManyStates> {
        if core.closure.is_empty() {
            return Ok(());
        }
        let (kernel, rules) = (core.kernel.len(), core.closure.len());
        limit.spend_bytes((kernel * rules / 4) as u64)?;
        let mut looked_at = 0;
        let mut always = IndexVec::filled(self.grammar.no_tokens(), rules);
        let mut inherits = IndexVec::filled(IndexSet::<usize>::new(), rules);
        let mut includes = IndexVec::filled(Vec::new(), rules);
        for (item, slot, position) in self.expecting.drain(..) {
            let rest = self.items.items[item].beyond_next(self.grammar);
            if rest.len() > 4 {
                looked_at += leading(rest, &self.sets.nullable).len();
            }
            if rest.is_empty() || self.sets.add_first(rest, &mut always[position]) {
                match slot.checked_sub(kernel) {
                    Some(parent) => includes[position].push(parent),
                    None => _ = inherits[position].insert(slot),
                }
            }
        }
        limit.work(looked_at / 4)?;
        propagate(&includes, &mut always);
        propagate(&includes, &mut inherits);
        for ((predicted, always), inherits) in core.closure.iter_mut().zip(always).zip(inherits) {
            predicted.always = always;
            predicted.inherits = inherits.iter().map(|item| item as u32).collect();
            limit.work(predicted.inherits.len() / 2)?;
        }
        Ok(())
    }

    /// Finds or adds the successors of `core`.
    fn connect(&mut self, core: &mut Core) {
        core.successors.reserve_exact(self.symbols.len());
        core.sources.reserve_exact(self.symbols.len());
        for symbol in std::mem::take(&mut self.symbols) {
            let number = self.number(symbol);
            let moves = &mut self.moves[number];
            // A yacc rule may name the end of input, but nothing comes after accepting.
            if core.accepts && symbol == Symbol::Token(TokenId::END) {
                moves.clear();
                continue;
            }
            let new = CoreId::new(self.list.len());
            let successor = if let [(item, slot)] = moves[..] {
                core.sources.push(slot);
                *self.by_item[item].get_or_insert(new)
            } else {
                moves.order();
                core.sources.extend(moves.iter().map(|&(_, slot)| slot));
                *self.by_kernel.entry(moves.iter().map(|&(item, _)| item).collect()).or_insert(new)
            };
            if successor.0 == new.0 {
                let kernel = moves.iter().map(|&(item, _)| item).collect();
                self.list.push(Core { symbol: Some(symbol), kernel, ..Core::default() });
            }
            core.successors.push(successor);
            moves.clear();
        }
    }

    #[inline(always)]
    fn number(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Token(token) => token.index(),
            Symbol::Rule(rule) => self.grammar.tokens.len() + rule.index(),
        }
    }
}
