//! Packing a grammar's tables in the layouts of the crate `tablature-format`.

mod bypass;
pub mod hints;
#[cfg(feature = "_lalrpop")]
pub mod lalrpop;
pub mod lexer;
mod ll;
mod lr;
mod matrix;
mod phrases;

pub use bypass::bypass;
pub use ll::Program;
pub use matrix::width;

use crate::grammar::{Grammar, Role};
use crate::index::Idx;
use crate::lexer::Lexer;
use tablature_format as format;
use tablature_format::{Automaton, Stored, Tables};

/// What the tables are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Parsing: small and fast.
    Compact,
    /// Tracing: states keep their numbers, and an empty cell is an error rather than a default.
    Textbook,
}

/// Packs an LR table. It has no [`hooks`] yet.
pub fn bottom_up(grammar: &Grammar, table: &crate::lr::Table, form: Form) -> Tables {
    let (starts, packed) = lr::pack(grammar, table, form);
    tables(grammar, starts, Automaton::Lr(packed))
}

/// Packs an LL table. It has no [`hooks`] yet.
pub fn top_down(grammar: &Grammar, table: &crate::ll::Table, form: Form) -> Tables {
    let (starts, packed) = ll::pack(grammar, table, form);
    tables(grammar, starts, Automaton::Ll(packed))
}

/// The tokens of `lexer` that have an `if`.
pub fn hooks(lexer: &Lexer) -> Stored<[format::Hook]> {
    let pairs = lexer.choices.hooks.iter();
    pairs
        .map(|&(refined, base)| format::Hook { base: token(base), refined: token(refined) })
        .collect()
}

fn tables(grammar: &Grammar, starts: Vec<u32>, automaton: Automaton) -> Tables {
    let mut names = String::new();
    let mut append = |name: &str| format::Substring::append(&mut names, name);
    let tokens = grammar.tokens.iter().map(|token| format::TokenInfo {
        role: match token.role {
            Role::End => format::Role::End,
            Role::Terminal => format::Role::Terminal,
            Role::Skipped | Role::Error => format::Role::Hidden,
        },
        display: append(&token.display),
        name: append(&token.name),
        literal: append(token.lexing.literal().unwrap_or_default()),
    });
    let alternatives = grammar.alternatives.iter();
    Tables {
        tokens: tokens.collect(),
        names: names.as_str().into(),
        starts: starts.into(),
        lengths: alternatives.clone().map(|it| it.symbols.len() as u32).collect(),
        rules: alternatives.map(|it| it.rule.index() as u32).collect(),
        automaton,
        mistakes: grammar.mistakes().map(|(id, text)| (format::AltId(id.0), text.into())).collect(),
        phrases: phrases::phrases(grammar),
        hooks: Stored::Static(&[]),
    }
}

/// The columns of a table by token: one for each, and one for a lexical error.
fn token_columns(grammar: &Grammar) -> usize {
    grammar.tokens.len() + 1
}

/// The number that tables give `id`.
fn token(id: crate::grammar::TokenId) -> format::TokenId {
    format::TokenId(id.0)
}
