//! The lexer's tables, which mirror the runtime's `Lexicon`.

mod choices;
mod dfa;
mod loops;

pub use choices::{ChoiceTables, ContextualEntry};
pub use dfa::DfaTable;

use super::Integers;
use crate::grammar::{Grammar, Role, Token, TokenId};
use crate::lexer::Lexer;
use crate::syntax::{Lexing, Matcher};

/// The failed matches that a lexer can follow at once, if it needs to follow any.
pub const TRAILS: usize = 8;
/// The modes that a lexer can remember, if it has modes.
pub const MODE_DEPTH: usize = 64;
/// The blocks that can be open, if there is indentation.
pub const BLOCK_DEPTH: usize = 100;

/// What the runtime needs of a lexer, besides what the grammar and its context say outright.
#[derive(Clone, Debug)]
pub struct LexerTables {
    /// The automaton.
    pub dfa: DfaTable,
    /// Its first state in each mode.
    pub starts: Integers,
    /// Its first state at the very start of the input.
    pub first_start: u32,
    /// For each state, what to say if a match fails there.
    pub hints: Integers,
    /// What lexical errors call each token, and the part that it plays.
    pub kinds: Vec<(String, Part)>,
    /// Whether failed matches can read the same text without bound.
    pub needs_trails: bool,
}

/// The part that a token plays in lexing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The parser gets it.
    Plain,
    /// It suspends indentation.
    Opens,
    /// It resumes indentation.
    Closes,
    /// It is skipped.
    Skipped,
    /// It is skipped, and its line breaks end no line.
    JoinsLines,
}

impl LexerTables {
    /// Packs `lexer`.
    pub fn new(grammar: &Grammar, lexer: &Lexer) -> Self {
        let (dfa, context) = (&lexer.minimal, &lexer.context);
        let starts: Vec<u32> = dfa.starts.iter().map(|&start| dfa::number(start)).collect();
        let loops = loops::Loops::new(dfa);
        let hints = loops.hints(grammar);
        let mut is_hinted = grammar.no_tokens();
        hints.0.iter().for_each(|hint| _ = is_hinted.insert(TokenId(hint / 4)));
        let kind = |(id, token): (TokenId, &Token)| {
            let is_named = is_hinted.contains(id) || can_fail(&token.lexing);
            (if is_named { noun(token) } else { String::new() }, part(lexer, id, token))
        };
        Self {
            dfa: DfaTable::new(dfa),
            first_start: *starts.get(context.modes.len()).unwrap_or(&starts[context.first_mode]),
            starts: Integers(starts),
            kinds: grammar.tokens.entries().map(kind).collect(),
            needs_trails: loops.can_reread(),
            hints,
        }
    }
}

fn can_fail(lexing: &Lexing) -> bool {
    lexing.has_ending() || lexing.max_length.is_some()
}

fn part(lexer: &Lexer, id: TokenId, token: &Token) -> Part {
    let brackets = lexer.context.layout.as_ref().map_or(&[][..], |layout| &layout.brackets);
    match token.role {
        Role::Skipped if token.lexing.joins_lines => Part::JoinsLines,
        Role::Skipped => Part::Skipped,
        _ if brackets.iter().any(|pair| pair.0 == id) => Part::Opens,
        _ if brackets.iter().any(|pair| pair.1 == id) => Part::Closes,
        _ => Part::Plain,
    }
}

/// What fits after "unclosed": `LONG_STRING` and "a long string" both give "long string".
fn noun(token: &Token) -> String {
    let display = token.display.as_str();
    if let Some(message) = &token.lexing.rejection {
        message.clone()
    } else if token.role == Role::End {
        "token".to_owned()
    } else if display != token.name || matches!(token.lexing.matcher, Matcher::Literal(_)) {
        display.strip_prefix("a ").or(display.strip_prefix("an ")).unwrap_or(display).to_owned()
    } else if token.named {
        display.trim_matches('_').replace('_', " ").to_lowercase()
    } else {
        (if token.role == Role::Skipped { "comment" } else { "token" }).to_owned()
    }
}
