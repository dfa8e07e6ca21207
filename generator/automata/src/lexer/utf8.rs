//! A class of characters as a small automaton over their bytes.

use super::Edge;
use crate::index::SortedMap;
use regex_syntax::hir::Class;
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

/// The edges of each node. Node 0 is the end, and the last is the start.
///
/// It is the trie of the class's UTF-8 sequences with equal subtrees shared, and so is
/// deterministic and minimal (Daciuk, Mihov, Watson and Watson, 2000).
pub fn automaton(class: &Class) -> Vec<Vec<Edge<usize>>> {
    let mut trie = Trie { nodes: vec![Vec::new()], known: SortedMap::new() };
    let start = match class {
        Class::Bytes(class) => class
            .iter()
            .map(|range| Edge { low: range.start(), high: range.end(), to: 0 })
            .collect(),
        Class::Unicode(class) => {
            let sequences =
                class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
            trie.edges(&sequences.collect::<Vec<_>>(), 0)
        }
    };
    trie.nodes.push(start);
    trie.nodes
}

struct Trie {
    nodes: Vec<Vec<Edge<usize>>>,
    known: SortedMap<Vec<Edge<usize>>, usize>,
}

impl Trie {
    /// The edges for `sequences`, which are in order and agree before `depth`, at most 3.
    fn edges(&mut self, sequences: &[Utf8Sequence], depth: usize) -> Vec<Edge<usize>> {
        let mut edges = Vec::new();
        for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
            let range = group[0].as_slice()[depth];
            let to = if group[0].len() == depth + 1 { 0 } else { self.node(group, depth + 1) };
            Edge { low: range.start, high: range.end, to }.append_to(&mut edges);
        }
        edges
    }

    fn node(&mut self, sequences: &[Utf8Sequence], depth: usize) -> usize {
        let edges = self.edges(sequences, depth);
        *self.known.entry(edges).or_insert_with_key(|edges| {
            self.nodes.push(edges.clone());
            self.nodes.len() - 1
        })
    }
}
