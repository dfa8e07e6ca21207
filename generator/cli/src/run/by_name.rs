//! Letting an input give by name the tokens that have no pattern, as those of a yacc file.

use tablature_generator::grammar::{Grammar, Role, Token};
use tablature_generator::syntax::{Dialect, Lexing, Matcher, Placed};

/// Makes each such token match its name and its alias, and has whitespace between them skipped.
pub fn spell_out(grammar: &mut Grammar) {
    let is_yacc = grammar.settings.dialect == Dialect::Yacc;
    let layout = grammar.lexicon.indentation.iter().flat_map(|it| &it.tokens);
    let made: Vec<String> = layout.map(|name| name.value.clone()).collect();
    let has_no_pattern = |token: &Token| {
        token.role == Role::Terminal
            && token.lexing.matcher == Matcher::External
            && !made.contains(&token.name)
    };
    if !is_yacc && !grammar.settings.has_own_lexer() && !grammar.tokens.iter().any(has_no_pattern) {
        return;
    }
    // Every rank differs, so that no spelling is a tie. A name beats anything else.
    for (token, rank) in grammar.tokens.iter_mut().zip(0..) {
        let alias = token.display.strip_prefix('`').and_then(|rest| rest.strip_suffix('`'));
        if has_no_pattern(token) {
            let quoted = alias.map(|alias| format!("\"{alias}\""));
            let spellings = [Some(token.name.as_str()), alias, quoted.as_deref()];
            token.lexing = any_of(spellings.into_iter().flatten(), i32::MAX - rank, &token.lexing);
        } else if let (true, Matcher::Literal(text)) = (is_yacc, &token.lexing.matcher) {
            token.lexing = any_of([text.as_str(), &token.written].into_iter(), rank, &token.lexing);
        }
    }
    let skips = |it: &Token| it.role == Role::Skipped && it.lexing.matcher != Matcher::External;
    if !grammar.tokens.iter().any(skips) {
        let end = grammar.tokens.as_slice()[0].clone();
        let lexing = any_of([" ", "\t", "\r", "\n"].into_iter(), i32::MIN, &end.lexing);
        grammar.tokens.push(Token {
            name: "whitespace".to_owned(),
            role: Role::Skipped,
            lexing,
            ..end
        });
    }
}

fn any_of<'a>(texts: impl Iterator<Item = &'a str>, rank: i32, old: &Lexing) -> Lexing {
    let escaped = |text: &str| text.chars().map(|c| format!(r"\x{{{:X}}}", c as u32)).collect();
    let choices: Vec<String> = texts.filter(|text| !text.is_empty()).map(escaped).collect();
    let rank = Some(Placed { value: rank, place: old.place });
    Lexing { matcher: Matcher::Pattern(choices.join("|")), rank, ..old.clone() }
}
