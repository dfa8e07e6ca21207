//! The part of the automaton that becomes direct code, as a graph that needs no `goto`.
//!
//! Any move can be left to the tables, which read the token again. That is done for characters
//! beyond ASCII that have to be told apart, and for whatever is past the budget.

use super::dominators::Dominators;
use crate::index::{IndexSet, IndexVec, SortedMap, index_type};
use crate::lexer::{ByteSet, Dfa, StateId};
use regex_syntax::utf8::Utf8Sequences;

/// The most moves from the start to a block, which bounds how deeply the code nests.
const MAX_DEPTH: usize = 24;
/// The most blocks that are copied to give each loop one entry.
const MAX_COPIES: usize = 24;

index_type! {
    /// A block of a [`Flow`].
    pub struct BlockId;
}

/// The code for one state.
#[derive(Clone)]
pub struct Block {
    pub state: StateId,
    /// The bytes on which it stays where it is.
    pub run: ByteSet,
    /// The bytes on which it moves on, and to which block, or else to the tables.
    pub arms: Vec<(ByteSet, Option<BlockId>)>,
}

impl Block {
    /// Whether the token simply ends here.
    pub fn is_leaf(&self) -> bool {
        self.arms.is_empty() && self.run == ByteSet::default()
    }

    /// The blocks that it moves to.
    pub fn targets(&self) -> impl DoubleEndedIterator<Item = BlockId> {
        self.arms.iter().filter_map(|arm| arm.1)
    }
}

/// Blocks in which each loop has one entry. Nothing leads back to the first.
pub struct Flow {
    pub blocks: IndexVec<BlockId, Block>,
    pub dominators: Dominators,
}

/// An automaton, and how much of it is worth writing out.
pub struct Source<'a> {
    pub dfa: &'a Dfa,
    /// The states that lead to a token which the direct code can finish.
    pub useful: IndexSet<StateId>,
    /// Whether the input is known to be UTF-8.
    pub is_text: bool,
    /// The most blocks with moves that one flow can have.
    pub budget: usize,
}

impl Source<'_> {
    /// The flow from `start`.
    pub fn flow(&self, start: StateId) -> Flow {
        let (mut found, mut ids) = (vec![(start, 0)], SortedMap::new());
        let (mut blocks, mut spent) = (IndexVec::<BlockId, Block>::new(), 0);
        while let Some(&(state, depth)) = found.get(blocks.len()) {
            let mut block = Block { state, run: ByteSet::default(), arms: Vec::new() };
            for (target, bytes) in self.moves(state) {
                if target == Some(state) && !blocks.is_empty() {
                    block.run = bytes;
                    continue;
                }
                let has_room = depth < MAX_DEPTH && spent < self.budget;
                let target = target.filter(|to| has_room || ids.contains_key(to)).map(|to| {
                    *ids.entry(to).or_insert_with(|| {
                        spent += usize::from(!self.dfa.states[to].edges.is_empty());
                        found.push((to, depth + 1));
                        BlockId(found.len() as u32 - 1)
                    })
                });
                block.arms.push((bytes, target));
            }
            blocks.push(block);
        }
        untangle(blocks)
    }

    /// The bytes that lead to each state, or to the tables.
    fn moves(&self, state: StateId) -> SortedMap<Option<StateId>, ByteSet> {
        let mut moves = SortedMap::<_, ByteSet>::new();
        let mut add = |target: Option<StateId>, bytes| {
            let known = moves.entry(target.filter(|&to| self.useful.contains(to))).or_default();
            *known = known.with(bytes);
        };
        let edges = &self.dfa.states[state].edges;
        for edge in edges.iter().filter(|edge| !self.is_text || edge.low < 0x80) {
            add(Some(edge.to), edge.bytes());
        }
        if self.is_text && edges.last().is_some_and(|edge| edge.low >= 0x80) {
            // A state that stays put on every character also swallows the rest of this one.
            let target = self.after_any_character(state);
            add(
                target.filter(|&to| self.after_any_character(to) == target),
                ByteSet::range(0x80, 0xFF),
            );
        }
        moves
    }

    /// The state after a character beyond ASCII, if that is the same for all of them.
    fn after_any_character(&self, state: StateId) -> Option<StateId> {
        let mut ends = Utf8Sequences::new('\u{80}', char::MAX).map(|sequence| {
            sequence.as_slice().iter().try_fold(state, |state, range| {
                let mut edges = self.dfa.states[state].edges.iter();
                Some(edges.find(|edge| edge.low <= range.start && range.end <= edge.high)?.to)
            })
        });
        let first = ends.next()?;
        first.filter(|_| ends.all(|end| end == first))
    }
}

/// Gives each loop one entry, by copying the block at which a move enters it from the side.
fn untangle(mut blocks: IndexVec<BlockId, Block>) -> Flow {
    let mut copies = 0;
    loop {
        let dominators = Dominators::new(&blocks);
        let mut tangles = Vec::new();
        for &from in &dominators.order {
            for (arm, &(_, to)) in blocks[from].arms.iter().enumerate() {
                let is_tangle = |&to: &BlockId| {
                    dominators.is_backward(from, to) && !dominators.of(from).any(|it| it == to)
                };
                tangles.extend(to.filter(is_tangle).map(|to| (from, arm, to)));
            }
        }
        let Some(&(from, arm, to)) = tangles.first() else { return Flow { blocks, dominators } };
        if copies == MAX_COPIES {
            tangles.into_iter().for_each(|(from, arm, _)| blocks[from].arms[arm].1 = None);
            continue;
        }
        copies += 1;
        let enclosing =
            dominators.of(from).find(|&it| it.0 != 0 && blocks[it].state == blocks[to].state);
        let target = enclosing.unwrap_or_else(|| blocks.push(blocks[to].clone()));
        blocks[from].arms[arm].1 = Some(target);
    }
}
