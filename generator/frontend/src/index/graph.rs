//! Walks over a graph, given each node's successors. None of them recurses.

use super::{Idx, IndexSet, IndexVec};

/// `from`, and all that it leads to. `successors` adds a node's own to a list.
pub fn reach<I: Idx>(from: Vec<I>, successors: &mut dyn FnMut(I, &mut Vec<I>)) -> IndexSet<I> {
    let (mut reached, mut pending) = (IndexSet::new(), from);
    while let Some(node) = pending.pop() {
        if reached.insert(node) {
            successors(node, &mut pending);
        }
    }
    reached
}

/// The position of each node's component in [`components`].
pub fn component_numbers<I: Idx>(successors: &IndexVec<I, Vec<I>>) -> IndexVec<I, usize> {
    let mut numbers = IndexVec::filled(0, successors.len());
    for (number, component) in components(successors).into_iter().enumerate() {
        component.into_iter().for_each(|member| numbers[member] = number);
    }
    numbers
}

/// The strongly connected components, each after every component that it reaches (Tarjan, 1972).
pub fn components<I: Idx>(successors: &IndexVec<I, Vec<I>>) -> Vec<Vec<I>> {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    let mut low = IndexVec::<I, usize>::filled(UNSEEN, successors.len());
    let mut found = Vec::new();
    let mut open = Vec::new();
    // Each call in progress: its node, the next edge to follow, and the node's depth in `open`.
    let mut calls: Vec<(I, usize, usize)> = Vec::new();
    for root in successors.ids() {
        let mut entering = (low[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                open.push(node);
                low[node] = open.len();
                calls.push((node, 0, open.len()));
            }
            let Some(&mut (node, ref mut edge, depth)) = calls.last_mut() else { break };
            match successors[node].get(*edge) {
                Some(&next) if low[next] == UNSEEN => entering = Some(next),
                Some(&next) => {
                    low[node] = low[node].min(low[next]);
                    *edge += 1;
                }
                None => {
                    calls.pop();
                    if low[node] == depth {
                        let component = open.split_off(depth - 1);
                        component.iter().for_each(|&member| low[member] = DONE);
                        found.push(component);
                    }
                }
            }
        }
    }
    found
}

/// Adds to each node's set the sets of all the nodes that it reaches.
///
/// The members of a component end up with one set, so one walk over the components replaces a
/// loop to a fixed point (the digraph algorithm of DeRemer and Pennello, 1982).
pub fn propagate<I: Idx, M: Idx>(
    successors: &IndexVec<I, Vec<I>>,
    sets: &mut IndexVec<I, IndexSet<M>>,
) {
    for component in components(successors) {
        let leader = component[0];
        let mut shared = sets[leader].clone();
        // In a cycle every member is some member's successor, so this takes in their own sets too.
        for &member in &component {
            for &next in &successors[member] {
                shared.union_with(&sets[next]);
            }
        }
        for &member in &component[1..] {
            sets[member] = shared.clone();
        }
        sets[leader] = shared;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cycle_shares_what_it_reaches() {
        let successors: IndexVec<usize, _> = vec![vec![1], vec![2], vec![1, 3], vec![]].into();
        assert_eq!(components(&successors), [vec![3], vec![1, 2], vec![0]]);
        assert_eq!(component_numbers(&successors).as_slice(), [2, 1, 1, 0]);
        let reached = reach(vec![2], &mut |node, next| next.extend(&successors[node]));
        assert_eq!(reached, IndexSet::of([1, 2, 3]));
        let mut sets: IndexVec<usize, _> = (0..4usize).map(|own| IndexSet::of([own])).collect();
        propagate(&successors, &mut sets);
        let members: Vec<Vec<usize>> = sets.iter().map(|set| set.iter().collect()).collect();
        assert_eq!(members, [vec![0, 1, 2, 3], vec![1, 2, 3], vec![1, 2, 3], vec![3]]);
    }

    #[test]
    fn a_long_chain_needs_no_recursion() {
        let successors: IndexVec<usize, _> =
            (0..200_000).map(|n| vec![(n + 1) % 200_000]).collect();
        assert_eq!(components(&successors).len(), 1);
    }
}
