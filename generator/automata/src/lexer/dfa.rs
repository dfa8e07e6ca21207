//! A deterministic automaton over bytes.

use super::NodeId;
use crate::grammar::TokenId;
use crate::index::{IndexSet, IndexVec, index_type, reach};

index_type! {
    /// A state of a [`Dfa`].
    pub struct StateId;
}

/// A move on any byte of `low..=high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge<To = StateId> {
    /// The first byte.
    pub low: u8,
    /// The last byte.
    pub high: u8,
    /// Where it leads.
    pub to: To,
}

impl<To: Copy + PartialEq> Edge<To> {
    /// A move on the same bytes.
    #[inline(always)]
    pub fn leading_to<Other>(self, to: Other) -> Edge<Other> {
        Edge { low: self.low, high: self.high, to }
    }

    /// Adds it after `edges`, joined to the last if it goes on from that.
    pub fn append_to(self, edges: &mut Vec<Self>) {
        match edges.last_mut() {
            Some(last) if last.to == self.to && last.high as u32 + 1 == self.low as u32 => {
                last.high = self.high;
            }
            _ => edges.push(self),
        }
    }

    /// Its bytes.
    #[inline(always)]
    pub fn bytes(self) -> ByteSet {
        ByteSet::range(self.low, self.high)
    }
}

/// A set of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ByteSet {
    ascii: u128,
    other: u128,
}

impl ByteSet {
    /// The bytes `low..=high`.
    pub fn range(low: u8, high: u8) -> Self {
        #[inline(always)]
        fn below(end: u32) -> u128 {
            if end >= 128 { u128::MAX } else { (1 << end) - 1 }
        }
        let (low, end) = (low as u32, high as u32 + 1);
        let other = below(end.saturating_sub(128)) ^ below(low.saturating_sub(128));
        Self { ascii: below(end) ^ below(low), other }
    }

    /// The bytes of either.
    #[inline(always)]
    pub fn with(self, more: Self) -> Self {
        Self { ascii: self.ascii | more.ascii, other: self.other | more.other }
    }

    /// The bytes that it lacks.
    pub fn complement(self) -> Self {
        Self { ascii: !self.ascii, other: !self.other }
    }

    /// Whether the two share a byte.
    pub fn meets(self, set: Self) -> bool {
        self.ascii & set.ascii | self.other & set.other != 0
    }

    /// Its inclusive ranges, in order.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut edges = Vec::new();
        for (mut bits, base) in [(self.ascii, 0), (self.other, 128)] {
            while bits != 0 {
                let low = bits.trailing_zeros();
                let high = low + (bits >> low).trailing_ones() - 1;
                Edge { low: (base + low) as u8, high: (base + high) as u8, to: () }
                    .append_to(&mut edges);
                bits &= u128::MAX << high << 1;
            }
        }
        edges.iter().map(|edge| (edge.low, edge.high)).collect()
    }
}

/// A state of a [`Dfa`].
#[derive(Clone, Debug, Default)]
pub struct State {
    /// Its moves, in order. On any other byte the match ends.
    pub edges: Vec<Edge>,
    /// The tokens that end here, the winner first.
    pub tokens: Vec<TokenId>,
    /// After the subset construction, the nodes that it stands for.
    pub nodes: Vec<NodeId>,
    /// After minimisation, the states that it stands for.
    pub merged: Vec<StateId>,
}

impl State {
    /// The token that wins here.
    pub fn token(&self) -> Option<TokenId> {
        self.tokens.first().copied()
    }

    /// The state after `byte`.
    #[inline]
    pub fn next(&self, byte: u8) -> Option<StateId> {
        let edge = self.edges.get(self.edges.partition_point(|edge| edge.high < byte))?;
        (edge.low <= byte).then_some(edge.to)
    }
}

/// A deterministic automaton over bytes. Its states are numbered breadth first from the starts.
#[derive(Clone, Debug, Default)]
pub struct Dfa {
    /// Its states.
    pub states: IndexVec<StateId, State>,
    /// The start in each mode; then, if any token is `#[at_start]`, at the start of the input.
    pub starts: Vec<StateId>,
}

impl Dfa {
    /// The longest token that `text` starts with, from the state `start`, and its length.
    pub fn longest_match(&self, start: StateId, text: &[u8]) -> Option<(TokenId, usize)> {
        let states = text.iter().scan(start, |state, &byte| {
            *state = self.states[*state].next(byte)?;
            Some(*state)
        });
        states
            .zip(1..)
            .filter_map(|(state, length)| Some((self.states[state].token()?, length)))
            .last()
    }

    /// For each state, the moves into it, each leading back to where it came from.
    pub fn reversed(&self) -> IndexVec<StateId, Vec<Edge>> {
        let mut reversed = IndexVec::filled(Vec::new(), self.states.len());
        for (id, state) in self.states.entries() {
            for edge in &state.edges {
                reversed[edge.to].push(edge.leading_to(id));
            }
        }
        reversed
    }

    /// A shortest text that leads from a start to `state`, in letters where there is a choice.
    pub fn example(&self, state: StateId) -> Vec<u8> {
        self.example_by(&self.reversed(), state)
    }

    /// A shortest text that leads to `state`, for a caller that has [`Self::reversed`] at hand.
    pub fn example_by(
        &self,
        reversed: &IndexVec<StateId, Vec<Edge>>,
        mut state: StateId,
    ) -> Vec<u8> {
        let mut text = Vec::new();
        let liked = |edge: &Edge| {
            let mut choices =
                [b'a'..=b'z', b'0'..=b'9', b'!'..=b'~', 0..=0xFF].into_iter().enumerate();
            choices.find_map(|(rank, bytes)| {
                let byte = edge.low.max(*bytes.start());
                (byte <= edge.high && bytes.contains(&byte)).then_some((rank, byte))
            })
        };
        while !self.starts.contains(&state) {
            // Breadth first, the earliest state with a move here is nearest to a start.
            let moves = reversed[state].iter().filter_map(|edge| Some((edge.to, liked(edge)?)));
            let Some((from, (_, byte))) = moves.min() else { break };
            text.push(byte);
            state = from;
        }
        text.reverse();
        text
    }
}

/// `targets`, and the states that lead to one, given what [`Dfa::reversed`] gives.
pub fn leading_to(
    targets: Vec<StateId>,
    reversed: &IndexVec<StateId, Vec<Edge>>,
) -> IndexSet<StateId> {
    reach(targets, &mut |state, sources| {
        sources.extend(reversed[state].iter().map(|edge| edge.to));
    })
}
