//! Noticing EBNF and ABNF, whose operators are terminals in textbook notation.
//!
//! Textbook grammars have brackets and stars too, so it takes a sign that they seldom have.

use super::doubt;
use crate::diagnostic::Diagnostic;
use crate::syntax::bnf::lines::{Outline, RuleLine};
use crate::syntax::bnf::symbols::Symbols;
use crate::syntax::bnf::words::{Kind, Word};

/// One warning, at the first sign of another notation.
pub fn notation(outline: &Outline, symbols: &Symbols<'_>) -> Option<Diagnostic> {
    let is_loose = |word: &&Word| word.kind == Kind::Bare && !symbols.is_declared(word);
    let quoting = Quoting::new(outline, symbols);
    let abnf = outline.rules.iter().find_map(|rule| {
        let adds = rule
            .body
            .first()
            .filter(|it| it.is_bare("/") && it.place.start == rule.arrow.place.end);
        let divides = |word: &Word| word.text == "/" && quoting.has_only_quoted_terminals;
        adds.or(rule.body.iter().filter(is_loose).find(|word| is_abnf(&word.text) || divides(word)))
    });
    if let Some(word) = abnf {
        return Some(doubt(word, format!("this looks like ABNF, but `{}` is read as input", word.text)).help(
            "write it as EBNF, with `|`, `{ … }` and `[ … ]`, in a file that ends in `.ebnf`; \
             for a terminal, quote it",
        ));
    }
    let word = outline.rules.iter().find_map(|rule| {
        let mut words = rule.body.iter().enumerate().filter(|(_, word)| is_loose(word));
        let is_operator = |&(at, word): &(usize, &Word)| {
            quoting.sets_apart(&word.text, at + 1 == rule.body.len())
                || is_suffix(rule, at, symbols)
                || opens_group(rule, at)
                || word.text.starts_with("#x") && word.text.len() > 2
                || ["(*", "/*"].contains(&&*word.text) && rule.body[at..].iter().any(closes_comment)
        };
        words.find(is_operator).map(|(_, word)| word)
    })?;
    Some(
        doubt(word, format!("this looks like EBNF, but `{}` is read as input", word.text))
            .help("give the file the ending `.ebnf`; for a terminal, quote it"),
    )
}

/// What a file quotes although it need not. Where terminals are quoted, what is not stands out.
struct Quoting {
    has_words: bool,
    has_marks: bool,
    has_only_quoted_terminals: bool,
}

impl Quoting {
    fn new(outline: &Outline, symbols: &Symbols<'_>) -> Self {
        let quoted = || outline.words().filter(|word| word.kind == Kind::Quoted);
        let is_word = |word: &Word| {
            word.text.starts_with(|c: char| c.is_ascii_alphanumeric()) && !symbols.is_declared(word)
        };
        let is_mark = |word: &Word| word.text.len() == 1 && "()[]{}+-*,;:.=".contains(&word.text);
        let (has_words, has_marks) = (quoted().any(is_word), quoted().any(is_mark));
        let is_plain_mark = |word: &Word| word.kind == Kind::Bare && is_mark(word);
        let has_only_quoted_terminals =
            (has_words || has_marks) && !outline.words().any(is_plain_mark);
        Self { has_words, has_marks, has_only_quoted_terminals }
    }

    /// Whether the bare `text`, which perhaps `ends_rule`, would be quoted if it were a terminal.
    fn sets_apart(&self, text: &str, ends_rule: bool) -> bool {
        let is_terminator = ends_rule && text.ends_with([';', '.']);
        (self.has_words || self.has_marks) && (text.contains(['{', '[', '…']) || is_terminator)
            || self.has_marks && (text == "," || text.contains(['*', '+', '?']) && text.len() == 1)
    }
}

/// `%x41`, `1*DIGIT`, `*(`, `2*4`
fn is_abnf(text: &str) -> bool {
    let value = ["%x", "%d", "%b"].iter().find_map(|base| text.strip_prefix(base));
    let count = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let repeated = count.strip_prefix('*').unwrap_or_default();
    value.is_some_and(|it| {
        !it.is_empty() && it.chars().all(|c| c.is_ascii_hexdigit() || "-.".contains(c))
    }) || repeated.starts_with('(') && count.len() < text.len() + usize::from(repeated == "(")
        || repeated.len() > 2
            && repeated.chars().all(|c| c.is_ascii_uppercase())
            && count.len() < text.len()
}

/// Whether word `at` of `rule` ends in a `*`, `+` or `?` that touches what it would repeat.
fn is_suffix(rule: &RuleLine, at: usize, symbols: &Symbols<'_>) -> bool {
    let word = &rule.body[at];
    let Some(stem) = word.text.strip_suffix(['*', '+', '?']) else { return false };
    let touches = |one: &Word, other: &Word| one.place.end == other.place.start;
    let is_infix =
        rule.body.get(at + 1).is_some_and(|it| it.kind != Kind::Bar && touches(word, it));
    match at.checked_sub(1).map(|before| &rule.body[before]) {
        _ if is_infix || symbols.is_compact => false,
        // `<r> ::= <r>*` describes regular expressions.
        Some(before) if stem.is_empty() => {
            before.kind != Kind::Bar && touches(before, word) && before.text != rule.head.text
        }
        // A rule with a suffix is an error of its own.
        _ => {
            stem.ends_with([')', ']', '}'])
                || stem.ends_with(char::is_alphanumeric)
                    && !symbols.rules.contains(stem)
                    && word.text.ends_with('?')
        }
    }
}

/// Whether word `at` of `rule` is a bracket around what only an option or a repeat would have.
fn opens_group(rule: &RuleLine, at: usize) -> bool {
    let pairs = [('(', ')'), ('[', ']'), ('{', '}')];
    let word = &rule.body[at];
    let Some((open, close)) = pairs.into_iter().find(|it| word.text.starts_with(it.0)) else {
        return false;
    };
    let closes = |word: &Word| word.kind == Kind::Bare && word.text.contains(close);
    let Some(length) = rule.body[at..].iter().take(100).position(closes) else { return false };
    let inside = rule.body.get(at + 1..at + length).unwrap_or_default();
    let (Some(first), Some(last)) = (inside.first(), inside.last()) else { return false };
    let is_bar = |word: &Word| word.kind == Kind::Bar;
    let is_reopened = inside.iter().any(|it| it.kind == Kind::Bare && it.text.contains(open));
    let has_choices = inside.iter().any(is_bar) && !is_bar(first) && !is_bar(last) && !is_reopened;
    let lead = if word.text.len() > 1 { &word.text[1..] } else { &first.text };
    let continues = [",", ";", "+", "-", "*", "/", ".", "else"].contains(&lead);
    let repeats = at > 0 && rule.body[at - 1].text == last.text && last.text != rule.head.text;
    has_choices || open != '(' && continues || open == '{' && repeats
}

fn closes_comment(word: &Word) -> bool {
    word.is_bare("*)") || word.is_bare("*/")
}
