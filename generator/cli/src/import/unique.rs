//! Giving out names, each only once.

use std::collections::{HashMap, HashSet};

/// The names that are taken.
#[derive(Clone, Default)]
pub struct Unique {
    taken: HashSet<String>,
    /// The last number that told each name from its namesakes.
    numbers: HashMap<String, usize>,
}

impl Unique {
    /// With these names `taken`.
    pub fn new<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        Self { taken: taken.into_iter().map(str::to_owned).collect(), numbers: HashMap::new() }
    }

    /// Takes `wanted`, with a number after it if need be.
    pub fn take(&mut self, wanted: &str) -> String {
        let (mut new, number) =
            (wanted.to_owned(), self.numbers.entry(wanted.to_owned()).or_insert(1));
        while !self.taken.insert(new.clone()) {
            *number += 1;
            new = format!("{wanted}_{number}");
        }
        new
    }
}
