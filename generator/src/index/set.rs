//! A bit set of indices.

use super::Idx;
use std::marker::PhantomData;

/// A set of indices below a bound that is fixed when it is made.
///
/// Sets that are combined or compared must share their bound.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct IndexSet<I> {
    words: Box<[u64]>,
    index: PhantomData<fn(I)>,
}

// The loops over words are `while` loops: unoptimised, an iterator costs ten times as much.
impl<I: Idx> IndexSet<I> {
    /// An empty set with room for the indices below `bound`.
    pub fn new(bound: usize) -> Self {
        Self { words: vec![0; bound.div_ceil(64)].into(), index: PhantomData }
    }

    /// The set of `members`, all below `bound`.
    pub fn of(bound: usize, members: impl IntoIterator<Item = I>) -> Self {
        let mut set = Self::new(bound);
        for member in members {
            set.insert(member);
        }
        set
    }

    /// Whether `id` is a member.
    #[inline(always)]
    pub fn contains(&self, id: I) -> bool {
        self.words[id.index() / 64] >> (id.index() % 64) & 1 != 0
    }

    /// Adds `id`, and says whether it is new.
    #[inline(always)]
    pub fn insert(&mut self, id: I) -> bool {
        let new = !self.contains(id);
        self.words[id.index() / 64] |= 1 << (id.index() % 64);
        new
    }

    /// Takes `id` out.
    pub fn remove(&mut self, id: I) {
        self.words[id.index() / 64] &= !(1 << (id.index() % 64));
    }

    /// Takes every member out.
    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    /// Adds the members of `other`, and says whether any is new.
    pub fn union_with(&mut self, other: &Self) -> bool {
        let (mut word, mut added) = (0, 0);
        while word < self.words.len() {
            added |= other.words[word] & !self.words[word];
            self.words[word] |= other.words[word];
            word += 1;
        }
        added != 0
    }

    /// Keeps only the members that `other` has too.
    pub fn intersect_with(&mut self, other: &Self) {
        let mut word = 0;
        while word < self.words.len() {
            self.words[word] &= other.words[word];
            word += 1;
        }
    }

    /// Takes out the members of `other`.
    pub fn subtract(&mut self, other: &Self) {
        let mut word = 0;
        while word < self.words.len() {
            self.words[word] &= !other.words[word];
            word += 1;
        }
    }

    /// Whether the two sets share a member.
    pub fn intersects(&self, other: &Self) -> bool {
        let (mut word, mut shared) = (0, 0);
        while word < self.words.len() {
            shared |= self.words[word] & other.words[word];
            word += 1;
        }
        shared != 0
    }

    /// Whether there are no members.
    pub fn is_empty(&self) -> bool {
        !self.intersects(self)
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The members, in order.
    pub fn iter(&self) -> impl Iterator<Item = I> + Clone {
        let (mut next_word, mut bits) = (0, 0u64);
        std::iter::from_fn(move || {
            while bits == 0 {
                bits = *self.words.get(next_word)?;
                next_word += 1;
            }
            let bit = bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(I::new((next_word - 1) * 64 + bit))
        })
    }
}

impl<I: Idx> std::fmt::Debug for IndexSet<I> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
