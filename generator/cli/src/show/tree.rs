//! A parse tree as text, JSON and Graphviz.

use crate::console::{Console, Tint};
use crate::record::{Label, NodeId, Tree, token_of};
use crate::run::Input;
use crate::text::escape;
use crate::text::names::Names;
use serde_json::Value;
use std::io::{self, Write};
use tablature::__private::Lexeme;

/// The most levels that are drawn. A deeper line gives its depth as a number, since indenting it
/// would make the output quadratic in the input.
const MAX_INDENT: usize = 48;

/// The label of the tokens that recovery skipped.
const ERROR: &str = "<error>";

/// A tree, and all that it takes to show it.
pub struct View<'a> {
    pub tree: &'a Tree<'a>,
    pub names: &'a Names<'a>,
    pub input: &'a Input,
    /// Whether chains of single children are collapsed, and empty rules left out.
    pub is_abstract: bool,
}

/// A node, as a walk in pre-order meets it.
struct Visit {
    node: NodeId,
    depth: usize,
    is_last: bool,
    is_empty: bool,
}

impl View<'_> {
    fn missing(&self, lexeme: Lexeme) -> String {
        format!("<missing {}>", self.names.token(token_of(lexeme)))
    }

    fn walk(&self) -> impl Iterator<Item = Visit> {
        let solid = self.is_abstract.then(|| self.tree.covers_token());
        let mut pending = vec![(self.tree.root(), 0, true)];
        std::iter::from_fn(move || {
            let (mut node, depth, is_last) = pending.pop()?;
            let children = loop {
                let mut children = self.tree.children(node);
                let Some(solid) = &solid else { break children };
                children.retain(|&child| solid[child]);
                match children[..] {
                    [only] if !matches!(self.tree.label(node), Label::Error) => node = only,
                    _ => break children,
                }
            };
            let ranked = children.iter().rev().enumerate();
            pending.extend(ranked.map(|(rank, &child)| (child, depth + 1, rank == 0)));
            Some(Visit { node, depth, is_last, is_empty: children.is_empty() })
        })
    }

    pub fn write_text(&self, out: &mut Console) -> io::Result<()> {
        // For each level above the current node, whether it has no more nodes to come.
        let mut finished: Vec<bool> = Vec::new();
        for Visit { node, depth, is_last, is_empty } in self.walk() {
            finished.truncate(depth);
            finished.push(is_last);
            let mut guides = String::new();
            for &is_done in finished.iter().take(depth.min(MAX_INDENT)).skip(1) {
                guides.push_str(if is_done { "   " } else { "│  " });
            }
            if depth > MAX_INDENT {
                guides += &format!("[depth {depth}] ");
            }
            if depth > 0 {
                guides.push_str(if is_last { "└─ " } else { "├─ " });
            }
            let label = match self.tree.label(node) {
                Label::Missing(lexeme) => self.missing(lexeme),
                Label::Error | Label::Pair => ERROR.to_owned(),
                Label::Rule(rule) if is_empty => format!("{} ─ ε", self.names.rule(rule)),
                Label::Rule(rule) => self.names.rule(rule).to_owned(),
                Label::Token(lexeme) => {
                    let (token, text) = (token_of(lexeme), self.input.slice(lexeme.span));
                    let name = out.paint(Tint::Token, self.names.token(token));
                    match self.names.grammar.tokens.as_slice().get(token.0 as usize) {
                        Some(token) if token.name == text => name.into(),
                        _ => format!("{name} `{}`", escape::printable(&text)),
                    }
                }
            };
            writeln!(out, "{}{label}", out.paint(Tint::Faint, &guides))?;
        }
        Ok(())
    }

    /// `["E", ["T", "id"], "+", …]`
    pub fn json(&self) -> String {
        let (mut json, mut open) = (String::new(), 0);
        for Visit { node, depth, .. } in self.walk() {
            json.extend(std::iter::repeat_n(']', open - depth));
            json.push_str(if depth == 0 { "" } else { "," });
            open = depth;
            json += &match self.tree.label(node) {
                Label::Token(lexeme) => Value::from(self.input.slice(lexeme.span)).to_string(),
                Label::Missing(lexeme) => format!("[{}]", Value::from(self.missing(lexeme))),
                Label::Error | Label::Pair => {
                    open += 1;
                    format!("[{}", Value::from(ERROR))
                }
                Label::Rule(rule) => {
                    open += 1;
                    format!("[{}", Value::from(self.names.rule(rule)))
                }
            };
        }
        json + &"]".repeat(open)
    }

    pub fn write_dot(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "digraph tree {{\n  ordering=out;\n  node [shape=plaintext];")?;
        writeln!(out, "  edge [arrowhead=none];")?;
        let mut path = Vec::new();
        for Visit { node, depth, is_empty, .. } in self.walk() {
            match self.tree.label(node) {
                Label::Token(lexeme) => {
                    let text = escape::dot(&self.input.slice(lexeme.span));
                    writeln!(out, "  n{node} [label=\"{text}\", shape=box, style=rounded];")?;
                }
                Label::Missing(lexeme) => {
                    let text = escape::dot(&self.missing(lexeme));
                    writeln!(out, "  n{node} [label=\"{text}\", shape=box, style=dashed];")?;
                }
                Label::Error | Label::Pair => writeln!(out, "  n{node} [label=\"{ERROR}\"];")?,
                Label::Rule(rule) => {
                    writeln!(out, "  n{node} [label=\"{}\"];", escape::dot(self.names.rule(rule)))?;
                    if is_empty {
                        writeln!(out, "  e{node} [label=\"ε\"];\n  n{node} -> e{node};")?;
                    }
                }
            }
            path.truncate(depth);
            if let Some(parent) = path.last() {
                writeln!(out, "  n{parent} -> n{node};")?;
            }
            path.push(node);
        }
        writeln!(out, "}}")
    }
}
