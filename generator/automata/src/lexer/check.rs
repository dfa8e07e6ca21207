//! Tokens that are tied, that never win, or that are too much.

use super::subset::{MAX_STATES, priority};
use super::{Dfa, StateId};
use crate::diagnostic::codes::lexer as code;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, Token, TokenId};
use crate::index::SortedMap;
use crate::syntax::{Dialect, Matcher};

/// The most faults that are reported. Each one's example costs a walk over the automaton.
const MAX_REPORTED: usize = 20;

/// Reports each pair of tied tokens, or if there is none, each token that wins nowhere.
pub fn winners(grammar: &Grammar, dfa: &Dfa, diagnostics: &mut Diagnostics) {
    let (mut ties, mut losses, mut wins) =
        (SortedMap::new(), SortedMap::new(), grammar.no_tokens());
    for (id, state) in dfa.states.entries() {
        let Some((&winner, losers)) = state.tokens.split_first() else { continue };
        wins.insert(winner);
        for &loser in losers {
            losses.entry(loser).or_insert((winner, id));
            if priority(&grammar[loser].lexing) == priority(&grammar[winner].lexing) {
                ties.entry((winner, loser)).or_insert(id);
            }
        }
    }
    for &((first, second), state) in ties.iter().take(MAX_REPORTED) {
        diagnostics.push(tie(&grammar[first], &grammar[second], &example(dfa, state)));
    }
    let is_lost = |&token: &TokenId| {
        // LALRPOP allows it, and its default skipping hides any token of white space.
        ties.is_empty()
            && grammar.settings.dialect != Dialect::Lalrpop
            && !wins.contains(token)
            && grammar[token].lexing.matcher != Matcher::External
    };
    for token in grammar.tokens.ids().filter(is_lost).take(MAX_REPORTED) {
        let loss =
            losses.get(&token).map(|&(winner, state)| (&grammar[winner], example(dfa, state)));
        diagnostics.push(never_wins(&grammar[token], loss));
    }
}

/// Warns of each literal that has a repeated class with a range of digits or letters, as `[0-9]+`
/// is.
pub fn forgotten_patterns(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let is_repeated_class = |rest: &str| {
        rest.split_once(']').is_some_and(|(class, after)| {
            after.starts_with(['+', '*'])
                && ["0-9", "a-z", "A-Z"].iter().any(|it| class.contains(it))
        })
    };
    for Token { lexing, .. } in &grammar.tokens {
        let Matcher::Literal(text) = &lexing.matcher else { continue };
        if grammar.settings.dialect == Dialect::Native
            && text.split('[').skip(1).any(is_repeated_class)
        {
            diagnostics.push(
                Diagnostic::warning(code::PATTERN_AS_LITERAL, "this literal looks like a pattern")
                    .at(lexing.place, "it matches only this very text")
                    .help("a pattern has an `r` before its quotes"),
            );
        }
    }
}

/// The error for a token that makes the automaton too large.
pub fn too_large(grammar: &Grammar, token: TokenId) -> Diagnostic {
    Diagnostic::error(
        code::LEXER_TOO_LARGE,
        format!("`{}` makes the lexer too large", short(&grammar[token])),
    )
    .at(grammar[token].lexing.place, "")
    .note(format!(
        "a lexer can have about {MAX_STATES} states, and a count such as `{{30}}` multiplies them"
    ))
    .help("repeat with `+` and mark the token `#[max_length(…)]`, or check its text in an action")
}

/// The error for two tokens that both match `text`.
pub fn tie(first: &Token, second: &Token, text: &str) -> Diagnostic {
    let (one, other) = (short(first), short(second));
    let rank = priority(&second.lexing).1.saturating_add(1);
    let cure = match second.lexing.is_ranked_as_pattern {
        true => {
            "put the one that should win in an earlier block of `match { … } else { … }`".to_owned()
        }
        false => format!("declare the one that should win with `#[rank({rank})]`"),
    };
    Diagnostic::error(code::TIE, format!("`{one}` and `{other}` both match {text}"))
        .at(second.lexing.place, "")
        .at(first.lexing.place, "this matches it too")
        .help(format!("{cure}, or make them differ"))
}

fn never_wins(token: &Token, loss: Option<(&Token, String)>) -> Diagnostic {
    let error =
        Diagnostic::error(code::NEVER_WINS, format!("`{}` can never be found", short(token)))
            .at(token.lexing.place, "");
    match loss {
        Some((winner, text)) => error
            .at(winner.lexing.place, format!("this wins on {text}"))
            .note("every text that it matches goes to a literal, or to a pattern of a higher rank")
            .help("remove it, or change the patterns or their ranks"),
        None => error
            .note("it matches no text at all, or only after the opening of a delimited token")
            .help("change its pattern, or give it a higher `#[rank]` than that token"),
    }
}

fn short(token: &Token) -> String {
    match token.written.char_indices().nth(40) {
        Some((cut, _)) => format!("{}…", &token.written[..cut]),
        None => token.written.clone(),
    }
}

fn example(dfa: &Dfa, state: StateId) -> String {
    quoted(dfa.example(state))
}

/// `text` as a Rust literal.
pub fn quoted(text: Vec<u8>) -> String {
    match String::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(bytes) => format!("b\"{}\"", bytes.as_bytes().escape_ascii()),
    }
}
