//! The patterns as one nondeterministic automaton (Thompson, 1968).

use super::{Context, Edge, utf8};
use crate::grammar::{Grammar, TokenId};
use crate::index::{IndexVec, index_type};
use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use std::collections::HashMap;

/// The most nodes that the automaton can have.
const MAX_NODES: usize = 200_000;

index_type! {
    /// A node of an [`Nfa`].
    pub struct NodeId;
}

/// A state of an [`Nfa`].
#[derive(Clone, Debug)]
pub struct Node {
    /// The moves that take a byte. They may overlap.
    pub edges: Vec<Edge<NodeId>>,
    /// The moves that take nothing.
    pub empty: Vec<NodeId>,
    /// The token whose pattern it is part of; for a start, the end of input.
    pub token: TokenId,
    /// Whether that token has matched.
    pub accepts: bool,
}

/// A nondeterministic automaton over bytes.
#[derive(Clone, Debug)]
pub struct Nfa {
    /// Its states.
    pub nodes: IndexVec<NodeId, Node>,
    /// The start in each mode; then, if any token is `#[at_start]`, at the start of the input.
    pub starts: Vec<NodeId>,
}

impl Nfa {
    /// The automaton, or the token that made it too large.
    pub(super) fn new(
        grammar: &Grammar,
        context: &Context,
        patterns: &IndexVec<TokenId, Option<Hir>>,
    ) -> Result<Self, TokenId> {
        let mut builder = Builder {
            nodes: IndexVec::new(),
            token: TokenId::END,
            pending: Vec::new(),
            classes: HashMap::new(),
        };
        let mut starts: Vec<_> = context.modes.iter().map(|_| builder.node()).collect();
        let mut at_start = vec![starts[context.first_mode]];
        for (token, pattern) in patterns.entries() {
            let Some(pattern) = pattern else { continue };
            let first = builder.add(token, pattern).ok_or(token)?;
            if grammar[token].lexing.at_start {
                at_start.push(first);
            } else {
                context.homes[token].iter().for_each(|&mode| builder.link(starts[mode], first));
            }
        }
        if at_start.len() > 1 {
            builder.token = TokenId::END;
            let start = builder.node();
            builder.nodes[start].empty = at_start;
            starts.push(start);
        }
        Ok(Self { nodes: builder.nodes, starts })
    }
}

/// Each part of a pattern is laid between two nodes. It adds no move into the first and none out of
/// the second, so alternatives can share them. Parts wait in a list, so nothing recurses.
struct Builder<'a> {
    nodes: IndexVec<NodeId, Node>,
    token: TokenId,
    pending: Vec<(&'a Hir, NodeId, NodeId)>,
    /// The automaton of each class, by address: a counted repeat lays the same one many times.
    classes: HashMap<*const Class, Vec<Vec<Edge<usize>>>>,
}

impl<'a> Builder<'a> {
    /// Adds a token and gives its first node, unless there is no room.
    fn add(&mut self, token: TokenId, pattern: &'a Hir) -> Option<NodeId> {
        self.token = token;
        let (first, last) = (self.node(), self.node());
        self.nodes[last].accepts = true;
        self.pending.push((pattern, first, last));
        // Alternatives and classes add moves without nodes, so those are counted too.
        let mut steps = 0;
        while let Some((part, from, to)) = self.pending.pop() {
            self.lay(part, from, to)?;
            steps += 1;
            if self.nodes.len().max(steps) > MAX_NODES {
                return None;
            }
        }
        Some(first)
    }

    fn lay(&mut self, part: &'a Hir, mut from: NodeId, to: NodeId) -> Option<()> {
        match part.kind() {
            HirKind::Empty => self.link(from, to),
            HirKind::Look(_) => unreachable!("anchors are refused when patterns are read"),
            HirKind::Literal(literal) => {
                for (position, &byte) in literal.0.iter().enumerate() {
                    let next = if position + 1 == literal.0.len() { to } else { self.node() };
                    self.nodes[from].edges.push(Edge { low: byte, high: byte, to: next });
                    from = next;
                }
            }
            HirKind::Class(class) => self.class(class, from, to),
            HirKind::Capture(group) => self.pending.push((&group.sub, from, to)),
            HirKind::Alternation(choices) => {
                self.pending.extend(choices.iter().rev().map(|choice| (choice, from, to)));
            }
            HirKind::Concat(parts) => {
                let (last, others) = parts.split_last()?;
                others.iter().for_each(|part| from = self.then(from, part));
                self.pending.push((last, from, to));
            }
            HirKind::Repetition(repeat) => self.repeat(repeat, from, to)?,
        }
        Some(())
    }

    fn repeat(&mut self, repeat: &'a Repetition, mut from: NodeId, to: NodeId) -> Option<()> {
        let copies = repeat.max.unwrap_or(repeat.min.saturating_sub(1));
        if copies as usize > MAX_NODES {
            return None;
        }
        for copy in 0..copies {
            if copy >= repeat.min {
                self.link(from, to);
            }
            from = self.then(from, &repeat.sub);
        }
        if repeat.max.is_none() {
            let again = self.node();
            self.link(from, again);
            if repeat.min == 0 {
                self.link(from, to);
            }
            from = self.then(again, &repeat.sub);
            self.link(from, again);
        }
        self.link(from, to);
        Some(())
    }

    fn class(&mut self, class: &'a Class, from: NodeId, to: NodeId) {
        let automaton =
            self.classes.remove(&(class as _)).unwrap_or_else(|| utf8::automaton(class));
        let mut ids = vec![to];
        for (position, edges) in automaton.iter().enumerate().skip(1) {
            let node = if position + 1 == automaton.len() { from } else { self.node() };
            self.nodes[node].edges.extend(edges.iter().map(|edge| edge.leading_to(ids[edge.to])));
            ids.push(node);
        }
        self.classes.insert(class, automaton);
    }

    /// Lays `part` after `from`, and gives the node after it.
    fn then(&mut self, from: NodeId, part: &'a Hir) -> NodeId {
        let to = self.node();
        self.pending.push((part, from, to));
        to
    }

    fn link(&mut self, from: NodeId, to: NodeId) {
        self.nodes[from].empty.push(to);
    }

    fn node(&mut self) -> NodeId {
        self.nodes.push(Node {
            edges: Vec::new(),
            empty: Vec::new(),
            token: self.token,
            accepts: false,
        })
    }
}
