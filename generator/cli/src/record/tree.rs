//! A parse tree in flat storage, so that no depth makes anything recurse.

use std::convert::Infallible;
use std::ops::Range;
use tablature::__private::{self as runtime, Halt, Lexeme, Semantics};
use tablature_generator::grammar::{AltId, Grammar, RuleId};

/// A node's position in its [`Tree`].
pub type NodeId = usize;

/// What a node stands for.
#[derive(Clone, Copy, Debug)]
pub enum Label {
    Token(Lexeme),
    Rule(RuleId),
    /// A token that recovery inserted.
    Missing(Lexeme),
    /// Tokens that recovery skipped.
    Error,
    /// An error node and the symbol after it, which count as that symbol. It is never shown.
    Pair,
}

/// A tree, built bottom-up. Until the last reduction it is a forest.
pub struct Tree<'g> {
    grammar: &'g Grammar,
    /// Each node's label, and its children's positions in `edges`.
    nodes: Vec<(Label, Range<usize>)>,
    edges: Vec<NodeId>,
    /// The nodes that have no parent yet.
    roots: Vec<NodeId>,
}

impl<'g> Tree<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, nodes: Vec::new(), edges: Vec::new(), roots: Vec::new() }
    }

    /// Makes the last `count` roots the children of a new one.
    pub fn push(&mut self, label: Label, count: usize) {
        let first = self.edges.len();
        self.edges.extend(self.roots.drain(self.roots.len() - count..));
        self.roots.push(self.nodes.len());
        self.nodes.push((label, first..self.edges.len()));
    }

    /// Changes the label of the last root.
    pub fn relabel(&mut self, label: Label) {
        let root = self.root();
        self.nodes[root].0 = label;
    }

    /// Gives the last root, which is a leaf, `children`.
    pub fn adopt(&mut self, children: impl ExactSizeIterator<Item = Label>) {
        let (label, count) = (self.label(self.root()), children.len());
        self.roots.pop();
        children.for_each(|child| self.push(child, 0));
        self.push(label, count);
    }

    /// Puts an error node with `skipped` before the last root, or as the last child in it.
    pub fn add_error(&mut self, skipped: impl ExactSizeIterator<Item = Lexeme>, is_inside: bool) {
        let last = self.root();
        self.roots.pop();
        self.push(Label::Error, 0);
        self.adopt(skipped.map(Label::Token));
        if is_inside {
            let (label, children) = self.nodes[last].clone();
            let at = self.roots.len() - 1;
            self.roots.splice(at..at, self.edges[children.clone()].iter().copied());
            self.push(label, children.len() + 1);
        } else {
            self.roots.push(last);
            self.push(Label::Pair, 2);
        }
    }

    /// Makes a node of the symbols of `alternative`.
    pub fn complete(&mut self, alternative: AltId) {
        let alternative = &self.grammar[alternative];
        self.push(Label::Rule(alternative.rule), alternative.symbols.len());
    }

    pub fn root(&self) -> NodeId {
        self.nodes.len() - 1
    }

    pub fn label(&self, node: NodeId) -> Label {
        self.nodes[node].0
    }

    /// For each node, whether there is a token in it.
    pub fn covers_token(&self) -> Vec<bool> {
        let mut covers: Vec<bool> = Vec::with_capacity(self.nodes.len());
        for (label, children) in &self.nodes {
            let inherits = self.edges[children.clone()].iter().any(|&child| covers[child]);
            covers.push(inherits || matches!(label, Label::Token(_) | Label::Missing(_)));
        }
        covers
    }

    /// The children as the user's rules have them: a list or a group gives way to its contents.
    pub fn children(&self, node: NodeId) -> Vec<NodeId> {
        let own = |node: NodeId| self.edges[self.nodes[node].1.clone()].iter().rev().copied();
        let (mut children, mut pending) = (Vec::new(), own(node).collect::<Vec<_>>());
        while let Some(child) = pending.pop() {
            match self.label(child) {
                Label::Rule(rule) if !self.grammar[rule].is_declared() => {
                    pending.extend(own(child))
                }
                Label::Pair => pending.extend(own(child)),
                _ => children.push(child),
            }
        }
        children
    }
}

impl Semantics for Tree<'_> {
    type Error = Infallible;

    fn shift(&mut self, lexeme: Lexeme) -> Result<(), Halt<Infallible>> {
        self.push(Label::Token(lexeme), 0);
        Ok(())
    }

    fn reduce(&mut self, alternative: runtime::AltId, _: usize) -> Result<(), Halt<Infallible>> {
        self.complete(AltId(alternative.0));
        Ok(())
    }
}
