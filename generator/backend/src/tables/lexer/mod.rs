//! Packing a lexer's tables.

mod choices;
mod dfa;
mod loops;

use super::{matrix, token};
use crate::grammar::{Grammar, Role, Token, TokenId};
use crate::lexer::{Dfa, Lexer};
use crate::syntax::{Lexing, Matcher, ModeChange};
use tablature_format as format;
use tablature_format::{Counted, Delimiter, Ending, Kind, LayoutTokens, Lexicon, Part};

/// The tables of `lexer`.
pub fn pack(grammar: &Grammar, lexer: &Lexer) -> Lexicon {
    lexicon(grammar, lexer, matrix::pack)
}

/// The tables of `lexer`, made small rather than fast, for when its code finds most tokens.
pub fn pack_small(grammar: &Grammar, lexer: &Lexer) -> Lexicon {
    lexicon(grammar, lexer, matrix::sparse)
}

fn lexicon(grammar: &Grammar, lexer: &Lexer, packer: matrix::Packer) -> Lexicon {
    let (dfa, context) = (&lexer.minimal, &lexer.context);
    let first = *dfa.starts.get(context.modes.len()).unwrap_or(&dfa.starts[context.first_mode]);
    let tokens = grammar.tokens.entries();
    let special = tokens.clone().filter(|(_, it)| it.lexing.has_ending());
    let mut lexicon = Lexicon {
        dfa: dfa::pack(dfa, packer),
        starts: dfa.starts.iter().map(|&start| dfa::number(start)).collect(),
        first_start: dfa::number(first),
        first_mode: context.first_mode as u8,
        hints: loops::Loops::new(dfa).hints(grammar),
        kinds: format::Stored::Static(&[]),
        nouns: "".into(),
        endings: special.map(|(id, it)| (token(id), ending(&it.lexing))).collect(),
        limits: tokens
            .clone()
            .filter_map(|(id, it)| Some((token(id), it.lexing.max_length?)))
            .collect(),
        layout: context.layout.as_ref().map(|layout| {
            let [newline, indent, dedent] = layout.tokens.map(token);
            LayoutTokens { newline, indent, dedent }
        }),
        choices: choices::pack(grammar, lexer),
        is_text: !grammar.lexicon.reads_bytes,
        skips_byte_order_mark: !grammar.lexicon.reads_bytes
            && grammar.settings.lalrpop.is_none()
            && !names_byte_order_mark(grammar, dfa),
    };
    let mut is_hinted = grammar.no_tokens();
    (0..lexicon.dfa.states)
        .for_each(|it| _ = is_hinted.insert(TokenId(lexicon.hint(it as u32).token.0)));
    let mut nouns = String::new();
    let kind = |(id, token): (TokenId, &Token)| {
        let is_named = is_hinted.contains(id) || can_fail(&token.lexing);
        let noun = if is_named { noun(token) } else { String::new() };
        // A token with an `if` is found as another, and does what that does.
        let found_as =
            lexer.choices.hooks.iter().find(|hook| hook.0 == id).map_or(id, |hook| hook.1);
        Kind {
            noun: tablature_format::Substring::append(&mut nouns, &noun),
            part: part(lexer, id, token),
            then: mode_change(context.changes[found_as]),
        }
    };
    lexicon.kinds = tokens.map(kind).collect();
    lexicon.nouns = nouns.as_str().into();
    lexicon
}

/// Whether matches that fail can read the same text without bound, so that `lexer` must follow them.
pub fn can_reread(lexer: &Lexer) -> bool {
    loops::Loops::new(&lexer.minimal).can_reread()
}

/// Whether some token singles U+FEFF out, rather than taking it as it would any other character.
fn names_byte_order_mark(grammar: &Grammar, dfa: &Dfa) -> bool {
    let is_spelt = |token: &Token| match &token.lexing.matcher {
        Matcher::Literal(text) => text.contains('\u{FEFF}'),
        Matcher::Pattern(text) => {
            ["\u{FEFF}", "{feff}", "\\ufeff"].iter().any(|it| text.to_lowercase().contains(it))
        }
        Matcher::External => false,
    };
    // Neither of its neighbours is assigned, so no property of Unicode has them.
    let is_apart = dfa.states.ids().any(|start| {
        let after =
            |text: &str| text.bytes().try_fold(start, |state, byte| dfa.states[state].next(byte));
        after("\u{FEFF}").is_some_and(|it| [after("\u{FEFE}"), after("\u{FF00}")] != [Some(it); 2])
    });
    is_apart || grammar.tokens.iter().any(is_spelt)
}

fn mode_change(change: Option<ModeChange<usize>>) -> format::ModeChange {
    match change {
        None => format::ModeChange::Stay,
        Some(ModeChange::Push(mode)) => format::ModeChange::Push(mode as u8),
        Some(ModeChange::Pop) => format::ModeChange::Pop,
        Some(ModeChange::Switch(mode)) => format::ModeChange::Switch(mode as u8),
    }
}

fn ending(lexing: &Lexing) -> Ending {
    let Some(closer) = &lexing.closer else {
        return if lexing.function.is_some() { Ending::Function } else { Ending::Rejected };
    };
    Ending::Delimiter(Delimiter {
        close: closer.text.as_bytes().into(),
        counted: closer.counted.as_ref().map(|counted| Counted {
            unit: counted.unit,
            before: counted.before,
            after: counted.after,
            close: counted.text.as_bytes().into(),
        }),
        nests: closer.nests.as_bytes().into(),
        escape: closer.escape,
    })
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
