//! The tables that mirror the runtime's `Choices`.

use super::dfa::number;
use crate::grammar::{Grammar, TokenId};
use crate::index::Sort;
use crate::lexer::{Lexer, priority};
use crate::syntax::Matcher;
use crate::tables::Integers;

/// What the runtime needs to choose tokens with the parser's help.
#[derive(Clone, Debug)]
pub struct ChoiceTables {
    /// By token: for a soft keyword, what it is otherwise; else 0.
    pub names: Integers,
    /// By token: of two that match the same text, the greater wins.
    pub ranks: Integers,
    /// The contextual tokens.
    pub contextual: Vec<ContextualEntry>,
}

/// A contextual token.
#[derive(Clone, Debug)]
pub struct ContextualEntry {
    /// Its kind.
    pub token: TokenId,
    /// The state of the automaton that finds only this token.
    pub start: u32,
    /// The modes in which it matches.
    pub modes: Vec<u8>,
    /// Whether it is a literal.
    pub is_literal: bool,
}

impl ChoiceTables {
    /// Packs the choices of `lexer`.
    pub fn new(grammar: &Grammar, lexer: &Lexer) -> Self {
        let name = |token| lexer.choices.soft.get(&token).map_or(0, |name| name.0);
        let priorities: Vec<_> = grammar.tokens.iter().map(|it| priority(&it.lexing)).collect();
        let mut order = priorities.clone();
        order.order();
        order.dedup();
        let rank = |own| order.partition_point(|other| other < own) as u32;
        let contextual = lexer.choices.contextual.iter().map(|it| ContextualEntry {
            token: it.token,
            start: number(lexer.minimal.starts[it.mode]),
            modes: it.homes.iter().map(|&mode| mode as u8).collect(),
            is_literal: matches!(grammar[it.token].lexing.matcher, Matcher::Literal(_)),
        });
        Self {
            names: Integers(grammar.tokens.ids().map(name).collect()),
            ranks: Integers(priorities.iter().map(rank).collect()),
            contextual: contextual.collect(),
        }
    }
}
