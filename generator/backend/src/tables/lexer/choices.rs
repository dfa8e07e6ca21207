//! What the runtime needs to choose tokens with the parser's help.

use super::dfa::number;
use crate::grammar::Grammar;
use crate::index::Sort;
use crate::lexer::{Lexer, priority};
use crate::syntax::Matcher;
use crate::tables::token;
use tablature_format::{Choices, Contextual};

/// The choices of `lexer`.
pub(super) fn pack(grammar: &Grammar, lexer: &Lexer) -> Choices {
    let count = if lexer.choices.need_parser() { grammar.tokens.len() } else { 0 };
    let name = |token| lexer.choices.soft.get(&token).map_or(0, |name| name.0);
    let priorities: Vec<_> =
        grammar.tokens.iter().take(count).map(|it| priority(&it.lexing)).collect();
    let mut order = priorities.clone();
    order.order();
    order.dedup();
    let rank = |own| order.partition_point(|other| other < own) as u32;
    let contextual = lexer.choices.contextual.iter().map(|it| Contextual {
        token: token(it.token),
        start: number(lexer.minimal.starts[it.mode]),
        modes: it.homes.iter().map(|&mode| mode as u8).collect(),
        is_literal: matches!(grammar[it.token].lexing.matcher, Matcher::Literal(_)),
    });
    Choices {
        names: grammar.tokens.ids().take(count).map(name).collect(),
        ranks: priorities.iter().map(rank).collect(),
        contextual: contextual.collect(),
    }
}
