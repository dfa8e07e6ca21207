//! A bit set of indices.

use super::Idx;
use std::marker::PhantomData;

/// A set of indices.
///
/// Only the words that have a member are stored. A large grammar has both more sets and more
/// tokens, so whole bit vectors would grow with the square of its size.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct IndexSet<I> {
    /// In order, and none of them empty.
    words: Vec<Word>,
    index: PhantomData<fn(I)>,
}

/// The members from `64 * position` on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(C, packed(4))]
struct Word {
    position: u32,
    bits: u64,
}

impl Word {
    #[inline(always)]
    fn of(index: usize) -> Self {
        Self { position: (index / 64) as u32, bits: 1 << (index % 64) }
    }
}

/// Where the word at `position` is, or would be.
#[inline(always)]
fn find(words: &[Word], position: u32) -> Result<usize, usize> {
    let (mut low, mut high) = (0, words.len());
    while low < high {
        let middle = (low + high) / 2;
        if words[middle].position < position {
            low = middle + 1;
        } else if words[middle].position > position {
            high = middle;
        } else {
            return Ok(middle);
        }
    }
    Err(low)
}

// The loops over words are `while` loops: unoptimised, an iterator costs ten times as much.
impl<I: Idx> IndexSet<I> {
    /// An empty set.
    pub const fn new() -> Self {
        Self { words: Vec::new(), index: PhantomData }
    }

    /// The set of `members`.
    pub fn of(members: impl IntoIterator<Item = I>) -> Self {
        let mut set = Self::new();
        for member in members {
            set.insert(member);
        }
        set
    }

    /// Whether `id` is a member.
    pub fn contains(&self, id: I) -> bool {
        let (words, word) = (self.words.as_slice(), Word::of(id.index()));
        matches!(find(words, word.position), Ok(at) if words[at].bits & word.bits != 0)
    }

    /// Adds `id`, and says whether it is new.
    pub fn insert(&mut self, id: I) -> bool {
        self.add(Word::of(id.index()))
    }

    fn add(&mut self, word: Word) -> bool {
        let words = self.words.as_mut_slice();
        match find(words, word.position) {
            Ok(at) => {
                let new = word.bits & !words[at].bits;
                words[at].bits |= new;
                new != 0
            }
            Err(at) => {
                self.words.insert(at, word);
                true
            }
        }
    }

    /// Takes `id` out.
    pub fn remove(&mut self, id: I) {
        let (words, word) = (self.words.as_mut_slice(), Word::of(id.index()));
        let Ok(at) = find(words, word.position) else { return };
        words[at].bits &= !word.bits;
        if words[at].bits == 0 {
            self.words.remove(at);
        }
    }

    /// Takes every member out.
    pub fn clear(&mut self) {
        self.words.clear();
    }

    /// Adds the members of `other`, and says whether any is new.
    pub fn union_with(&mut self, other: &Self) -> bool {
        let (own, others) = (self.words.as_mut_slice(), other.words.as_slice());
        if own.is_empty() {
            self.words.clone_from(&other.words);
            return !others.is_empty();
        }
        // Most often the two have the same words.
        let (mut at, mut added) = (0, 0);
        while at < own.len() && at < others.len() && own[at].position == others[at].position {
            added |= others[at].bits & !own[at].bits;
            own[at].bits |= others[at].bits;
            at += 1;
        }
        while at < others.len() {
            added |= self.add(others[at]) as u64;
            at += 1;
        }
        added != 0
    }

    /// Keeps only the members that `other` has too.
    pub fn intersect_with(&mut self, other: &Self) {
        self.mask(other, 0);
    }

    /// Takes out the members of `other`.
    pub fn subtract(&mut self, other: &Self) {
        self.mask(other, u64::MAX);
    }

    /// Keeps the members of `other`, or if `flip` is all ones, the rest.
    fn mask(&mut self, other: &Self, flip: u64) {
        let (own, others) = (self.words.as_mut_slice(), other.words.as_slice());
        let (mut at, mut kept) = (0, 0);
        while at < own.len() {
            let position = own[at].position;
            let theirs = if let Ok(same) = find(others, position) { others[same].bits } else { 0 };
            own[kept] = Word { position, bits: own[at].bits & (theirs ^ flip) };
            kept += (own[kept].bits != 0) as usize;
            at += 1;
        }
        self.words.truncate(kept);
    }

    /// Whether the two sets share a member.
    pub fn intersects(&self, other: &Self) -> bool {
        let (own, others) = (self.words.as_slice(), other.words.as_slice());
        let (few, many) = if own.len() < others.len() { (own, others) } else { (others, own) };
        let mut at = 0;
        while at < few.len() {
            let word = few[at];
            if matches!(find(many, word.position), Ok(same) if many[same].bits & word.bits != 0) {
                return true;
            }
            at += 1;
        }
        false
    }

    /// Whether there are no members.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.bits.count_ones() as usize).sum()
    }

    /// About how much memory it takes, with what an allocator adds.
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + 16 + size_of::<Word>() * self.words.len()
    }

    /// The members, in order.
    pub fn iter(&self) -> impl Iterator<Item = I> + Clone {
        let (mut rest, mut first, mut bits) = (self.words.as_slice(), 0, 0u64);
        std::iter::from_fn(move || {
            if bits == 0 {
                let [word, later @ ..] = rest else { return None };
                (rest, first, bits) = (later, word.position as usize * 64, word.bits);
            }
            let bit = bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(I::new(first + bit))
        })
    }
}

impl<I: Idx> Default for IndexSet<I> {
    fn default() -> Self {
        Self::new()
    }
}

impl<I: Idx> std::fmt::Debug for IndexSet<I> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::IndexSet;
    use std::collections::BTreeSet;

    #[test]
    fn it_agrees_with_the_standard_set() {
        let members = [0, 63, 64, 200, 201, 9000];
        let subset =
            |bits: usize| (0..6).filter(move |at| bits >> at & 1 == 1).map(|at| members[at]);
        let both =
            |bits| (IndexSet::<usize>::of(subset(bits).rev()), BTreeSet::from_iter(subset(bits)));
        for ((a, plain_a), (b, plain_b)) in (0..64 * 64).map(|n| (both(n / 64), both(n % 64))) {
            let (mut union, mut common, mut rest, mut removed) =
                (a.clone(), a.clone(), a.clone(), a.clone());
            assert_eq!(union.union_with(&b), !plain_b.is_subset(&plain_a));
            common.intersect_with(&b);
            rest.subtract(&b);
            b.iter().for_each(|member| removed.remove(member));
            assert!(union.iter().eq(&plain_a | &plain_b));
            assert_eq!(common, IndexSet::of(&plain_a & &plain_b));
            assert_eq!([rest, removed], [(); 2].map(|()| IndexSet::of(&plain_a - &plain_b)));
            assert_eq!(
                (a.intersects(&b), a.len()),
                (!plain_a.is_disjoint(&plain_b), plain_a.len())
            );
            assert!(members.iter().all(|member| a.contains(*member) == plain_a.contains(member)));
        }
    }
}
