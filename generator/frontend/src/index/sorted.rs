//! Maps and sets in order, with little code for each type, for the reason that `sort` gives.

use super::Sort;
use std::borrow::Borrow;
use std::cmp::Ordering;

/// The position of the item for which `compare` gives `Equal`, or where it would be.
#[inline]
fn search(len: usize, compare: &dyn Fn(usize) -> Ordering) -> Result<usize, usize> {
    let (mut low, mut high) = (0, len);
    while low < high {
        let middle = (low + high) / 2;
        match compare(middle) {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Ok(middle),
            Ordering::Greater => high = middle,
        }
    }
    Err(low)
}

/// A map in order of its keys. Inserting moves the later entries, so it suits some thousands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SortedMap<K, V>(Vec<(K, V)>);

/// The place of a key in a [`SortedMap`].
pub struct Entry<'a, K, V> {
    entries: &'a mut Vec<(K, V)>,
    position: Result<usize, usize>,
    key: K,
}

impl<K: Ord, V> SortedMap<K, V> {
    /// An empty map.
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    fn position<Q: Ord + ?Sized>(&self, key: &Q) -> Result<usize, usize>
    where
        K: Borrow<Q>,
    {
        search(self.0.len(), &|index| self.0[index].0.borrow().cmp(key))
    }

    /// The value of `key`.
    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.0[self.position(key).ok()?].1)
    }

    /// The same, for changing.
    pub fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        self.position(key).ok().map(|index| &mut self.0[index].1)
    }

    /// Whether `key` has a value.
    pub fn contains_key(&self, key: &K) -> bool {
        self.position(key).is_ok()
    }

    /// Keeps only the entries that `keeps` wants.
    pub fn retain(&mut self, mut keeps: impl FnMut(&K, &mut V) -> bool) {
        self.0.retain_mut(|(key, value)| keeps(key, value));
    }

    /// The place of `key`.
    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        Entry { position: self.position(&key), entries: &mut self.0, key }
    }

    /// Sets the value of `key`, and gives the one that it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.position(&key) {
            Ok(index) => return Some(std::mem::replace(&mut self.0[index].1, value)),
            Err(index) => self.0.insert(index, (key, value)),
        }
        None
    }

    /// Takes `key` out, and gives its value.
    pub fn remove(&mut self, key: &K) -> Option<V> {
        Some(self.0.remove(self.position(key).ok()?).1)
    }

    /// The keys, in order.
    pub fn keys(&self) -> impl DoubleEndedIterator<Item = &K> + Clone {
        self.0.iter().map(|entry| &entry.0)
    }

    /// The values, in order of their keys.
    pub fn values(&self) -> impl DoubleEndedIterator<Item = &V> + Clone {
        self.0.iter().map(|entry| &entry.1)
    }

    /// The same, by value.
    pub fn into_values(self) -> impl DoubleEndedIterator<Item = V> {
        self.0.into_iter().map(|entry| entry.1)
    }
}

impl<'a, K, V> Entry<'a, K, V> {
    /// The key's value, which `make` gives if it has none yet.
    pub fn or_insert_with(self, make: impl FnOnce() -> V) -> &'a mut V {
        self.or_insert_with_key(|_| make())
    }

    /// The same, but `make` sees the key.
    pub fn or_insert_with_key(self, make: impl FnOnce(&K) -> V) -> &'a mut V {
        let (Ok(index) | Err(index)) = self.position;
        if self.position.is_err() {
            let value = make(&self.key);
            self.entries.insert(index, (self.key, value));
        }
        &mut self.entries[index].1
    }

    /// The key's value, which is `value` if it has none yet.
    pub fn or_insert(self, value: V) -> &'a mut V {
        self.or_insert_with(|| value)
    }

    /// The key's value, which is the default if it has none yet.
    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with(V::default)
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for SortedMap<K, V> {
    fn from_iter<Entries: IntoIterator<Item = (K, V)>>(entries: Entries) -> Self {
        let mut map = Self::new();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

impl<K: Ord, V> std::ops::Index<&K> for SortedMap<K, V> {
    type Output = V;
    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

/// A set in order. Inserting moves the later members, so it suits some thousands.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SortedSet<T>(Vec<T>);

impl<T: Ord> SortedSet<T> {
    /// An empty set.
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    fn position(&self, item: &T) -> Result<usize, usize> {
        search(self.0.len(), &|index| self.0[index].cmp(item))
    }

    /// Whether `item` is a member.
    pub fn contains(&self, item: &T) -> bool {
        self.position(item).is_ok()
    }

    /// Adds `item`, and says whether it is new.
    pub fn insert(&mut self, item: T) -> bool {
        self.position(&item).map_err(|index| self.0.insert(index, item)).is_err()
    }

    /// Keeps only the members that `keeps` wants.
    pub fn retain(&mut self, keeps: impl FnMut(&T) -> bool) {
        self.0.retain(keeps);
    }

    /// Takes `item` out, and says whether it was a member.
    pub fn remove(&mut self, item: &T) -> bool {
        self.position(item).map(|index| self.0.remove(index)).is_ok()
    }
}

impl<T: Ord> Extend<T> for SortedSet<T> {
    fn extend<Items: IntoIterator<Item = T>>(&mut self, items: Items) {
        for item in items {
            self.insert(item);
        }
    }
}

impl<T: Ord> FromIterator<T> for SortedSet<T> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        let mut items = Vec::from_iter(items);
        items.order();
        items.dedup();
        Self(items)
    }
}

/// What a map and a set share: both are a slice in order.
macro_rules! slice_in_order {
    ($name:ident<$($parameter:ident),*> of $item:ty) => {
        impl<$($parameter),*> Default for $name<$($parameter),*> {
            fn default() -> Self {
                Self(Vec::new())
            }
        }

        impl<$($parameter),*> std::ops::Deref for $name<$($parameter),*> {
            type Target = [$item];
            fn deref(&self) -> &[$item] {
                &self.0
            }
        }

        impl<$($parameter),*> IntoIterator for $name<$($parameter),*> {
            type Item = $item;
            type IntoIter = std::vec::IntoIter<$item>;
            fn into_iter(self) -> Self::IntoIter {
                self.0.into_iter()
            }
        }

        impl<'a, $($parameter),*> IntoIterator for &'a $name<$($parameter),*> {
            type Item = &'a $item;
            type IntoIter = std::slice::Iter<'a, $item>;
            fn into_iter(self) -> Self::IntoIter {
                self.0.iter()
            }
        }
    };
}

slice_in_order!(SortedMap < K, V > of(K, V));
slice_in_order!(SortedSet<T> of T);

#[cfg(test)]
mod tests {
    use super::*;
    use crate::index::Sort;
    use std::collections::{BTreeMap, BTreeSet};

    #[test]
    fn all_agree_with_the_standard_library() {
        for len in 0..80usize {
            let pairs: Vec<_> =
                (0..len).map(|index| ((index * index * 31 + len) % 17, index)).collect();
            let (mut ours, mut standard) = (pairs.clone(), pairs.clone());
            ours.order_by_key(|pair| pair.0);
            standard.sort_by_key(|pair| pair.0);
            assert_eq!(ours, standard);
            assert!(
                SortedMap::from_iter(pairs.clone())
                    .into_iter()
                    .eq(BTreeMap::from_iter(pairs.clone()))
            );
            let keys = pairs.iter().map(|pair| pair.0);
            assert!(SortedSet::from_iter(keys.clone()).into_iter().eq(BTreeSet::from_iter(keys)));
        }
    }
}
