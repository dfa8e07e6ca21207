//! The lexer's automata as tables and as Graphviz.

use super::json::transitions;
use crate::text::escape;
use crate::text::grid::Grid;
use crate::text::names::Names;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::io::{self, Write};
use tablature_generator::grammar::{Role, TokenId};
use tablature_generator::index::Idx;
use tablature_generator::lexer::{ByteSet, Dfa, Edge, Lexer};

/// A stage on the way from patterns to a lexer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Stage {
    /// The nondeterministic automaton
    Nfa,
    /// The subset construction
    Subsets,
    /// The minimal automaton
    Minimal,
}

/// An automaton over bytes, spelled out.
pub struct Machine {
    pub key: &'static str,
    pub title: &'static str,
    /// What its states are sets of, if they are.
    parts: Option<&'static str>,
    starts: Vec<usize>,
    states: Vec<State>,
}

struct State {
    parts: Vec<usize>,
    token: Option<String>,
    moves: Vec<(String, usize)>,
}

impl Machine {
    pub fn new(names: &Names<'_>, lexer: &Lexer, stage: Stage) -> Self {
        let name = |token: TokenId| match &names.grammar[token] {
            found if found.role == Role::Skipped && !found.named => "(skip)".to_owned(),
            _ => names.token(token).to_owned(),
        };
        let deterministic = |key, title, parts, dfa: &Dfa| {
            let states = dfa.states.iter().map(|state| State {
                parts: if stage == Stage::Subsets {
                    indices(&state.nodes)
                } else {
                    indices(&state.merged)
                },
                token: state.token().map(name),
                moves: moves(&state.edges),
            });
            Self {
                key,
                title,
                parts: Some(parts),
                starts: indices(&dfa.starts),
                states: states.collect(),
            }
        };
        match stage {
            Stage::Nfa => {
                let states = lexer.nfa.nodes.iter().map(|node| {
                    let empty = node.empty.iter().map(|next| ("ε".to_owned(), next.index()));
                    let token = node.accepts.then(|| name(node.token));
                    State {
                        parts: Vec::new(),
                        token,
                        moves: empty.chain(moves(&node.edges)).collect(),
                    }
                });
                let (starts, states) = (indices(&lexer.nfa.starts), states.collect());
                Self { key: "nfa", title: "NFA", parts: None, starts, states }
            }
            Stage::Subsets => {
                deterministic("subsets", "Subset construction", "NFA states", &lexer.subsets)
            }
            Stage::Minimal => deterministic("minimal", "Minimal DFA", "Subsets", &lexer.minimal),
        }
    }

    pub fn grid(&self) -> Grid {
        let mut grid =
            Grid::new(["State"].into_iter().chain(self.parts).chain(["Accepts", "Transitions"]));
        for (id, state) in self.states.iter().enumerate() {
            let number = format!("{id}{}", if self.starts.contains(&id) { " (start)" } else { "" });
            let parts: Vec<_> = state.parts.iter().map(usize::to_string).collect();
            let parts = self.parts.map(|_| format!("{{{}}}", parts.join(", ")));
            let moves: Vec<_> =
                state.moves.iter().map(|(on, next)| format!("{on} → {next}")).collect();
            let token = state.token.clone().unwrap_or_default();
            grid.push([number].into_iter().chain(parts).chain([token, moves.join("   ")]));
        }
        grid
    }

    pub fn json(&self) -> Value {
        let state = |state: &State| {
            let transitions = transitions(state.moves.iter().map(|(on, to)| (&**on, *to)));
            json!({"members": state.parts, "accepts": state.token, "transitions": transitions})
        };
        json!({"starts": self.starts, "states": self.states.iter().map(state).collect::<Value>()})
    }

    pub fn write_dot(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "digraph {} {{\n  rankdir=LR;\n  node [shape=circle];", self.key)?;
        for start in &self.starts {
            writeln!(out, "  start{start} [shape=point];\n  start{start} -> {start};")?;
        }
        for (id, state) in self.states.iter().enumerate() {
            if let Some(token) = &state.token {
                writeln!(out, "  {id} [shape=doublecircle, xlabel=\"{}\"];", escape::dot(token))?;
            }
            for (on, next) in &state.moves {
                writeln!(out, "  {id} -> {next} [label=\"{}\"];", escape::dot(on))?;
            }
        }
        writeln!(out, "}}")
    }
}

fn indices(ids: &[impl Idx]) -> Vec<usize> {
    ids.iter().map(|id| id.index()).collect()
}

/// One move for each target, labelled as a pattern's class would be.
fn moves<To: Idx>(edges: &[Edge<To>]) -> Vec<(String, usize)> {
    let mut targets = BTreeMap::<usize, ByteSet>::new();
    for edge in edges {
        let bytes = targets.entry(edge.to.index()).or_default();
        *bytes = bytes.with(edge.bytes());
    }
    let in_class = |byte: u8| match byte {
        b' ' => r"\x20".to_owned(),
        b'-' | b']' | b'^' => format!("\\{}", byte as char),
        b'"' | b'\'' => (byte as char).into(),
        _ => byte.escape_ascii().to_string(),
    };
    let range = |&(low, high): &(u8, u8)| match high - low {
        0 => in_class(low),
        1 => in_class(low) + &in_class(high),
        _ => format!("{}-{}", in_class(low), in_class(high)),
    };
    let label = |bytes: ByteSet| match &bytes.ranges()[..] {
        &[(low, high)] if low == high && low.is_ascii_graphic() => (low as char).into(),
        &[(low, high)] if low == high => in_class(low),
        ranges => format!("[{}]", ranges.iter().map(range).collect::<String>()),
    };
    targets.into_iter().map(|(to, bytes)| (label(bytes), to)).collect()
}
