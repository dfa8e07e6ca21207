//! The blocks through which every path to another must pass (Cooper, Harvey and Kennedy, 2001).

use super::flow::{Block, BlockId};
use crate::index::IndexVec;

const FIRST: BlockId = BlockId(0);

pub struct Dominators {
    /// The blocks that are reached, in reverse postorder.
    pub order: Vec<BlockId>,
    /// Each block's position in that order.
    positions: IndexVec<BlockId, usize>,
    /// The reached blocks that move to each block.
    pub sources: IndexVec<BlockId, Vec<BlockId>>,
    /// Each block's nearest dominator.
    pub parents: IndexVec<BlockId, Option<BlockId>>,
}

impl Dominators {
    pub fn new(blocks: &IndexVec<BlockId, Block>) -> Self {
        let mut sources = IndexVec::filled(Vec::new(), blocks.len());
        let (mut order, mut path) = (Vec::new(), vec![(FIRST, blocks[FIRST].targets())]);
        while let Some((block, targets)) = path.last_mut() {
            let Some(target) = targets.next() else {
                order.extend(path.pop().map(|(block, _)| block));
                continue;
            };
            sources[target].push(*block);
            if sources[target].len() == 1 {
                path.push((target, blocks[target].targets()));
            }
        }
        order.reverse();
        let mut positions = IndexVec::filled(0, blocks.len());
        order.iter().enumerate().for_each(|(position, &block)| positions[block] = position);
        let mut tree =
            Self { order, positions, sources, parents: IndexVec::filled(None, blocks.len()) };
        while tree.improve() {}
        tree
    }

    /// Whether a move from `from` to `to` closes a loop.
    pub fn is_backward(&self, from: BlockId, to: BlockId) -> bool {
        self.positions[to] <= self.positions[from]
    }

    /// `block` and its dominators, nearest first.
    pub fn of(&self, block: BlockId) -> impl Iterator<Item = BlockId> {
        std::iter::successors(Some(block), |&block| self.parents[block])
    }

    fn improve(&mut self) -> bool {
        let mut changed = false;
        for &block in &self.order[1..] {
            let known =
                self.sources[block].iter().filter(|&&it| it == FIRST || self.parents[it].is_some());
            let parent = known.copied().reduce(|one, other| self.common(one, other));
            changed |= std::mem::replace(&mut self.parents[block], parent) != parent;
        }
        changed
    }

    fn common(&self, mut one: BlockId, mut other: BlockId) -> BlockId {
        while one != other {
            let later = if self.is_backward(one, other) { &mut one } else { &mut other };
            *later = self.parents[*later].unwrap_or(FIRST);
        }
        one
    }
}
