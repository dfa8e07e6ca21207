//! Noticing EBNF and ABNF, whose operators are terminals in textbook notation.
//!
//! Textbook grammars have brackets and stars too, so it takes a sign that they seldom have.

use super::doubt;
use super::empty::looks_empty;
use crate::diagnostic::Diagnostic;
use crate::syntax::bnf::compact::suspicion;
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
            quoting.sets_apart(&rule.body, at)
                || is_suffix(rule, at, symbols)
                || opens_group(rule, at)
                || opens_comment(&rule.body[at..])
                || word.text.starts_with("#x") && word.text.len() > 2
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
    has_terminals: bool,
    has_only_quoted_terminals: bool,
}

impl Quoting {
    fn new(outline: &Outline, symbols: &Symbols<'_>) -> Self {
        let quoted = || outline.words().filter(|word| word.kind == Kind::Quoted);
        let is_word = |word: &Word| {
            word.text.starts_with(|c: char| c.is_ascii_alphanumeric())
                && word.text.chars().all(char::is_alphanumeric)
                && !symbols.is_declared(word)
                && !looks_empty(&word.text)
                && suspicion(word, &symbols.bare_rules, &symbols.tokens, true).is_none()
        };
        let is_mark = |word: &Word| word.text.len() == 1 && "()[]{}+-*,;:.=".contains(&word.text);
        let has_terminals = quoted().any(|word| is_mark(word) || is_word(word));
        let is_plain_mark = |word: &Word| word.kind == Kind::Bare && is_mark(word);
        let has_only_quoted_terminals = has_terminals && !outline.words().any(is_plain_mark);
        Self { has_terminals, has_only_quoted_terminals }
    }

    /// Whether word `at` of `body`, which is bare, would be quoted if it were a terminal.
    fn sets_apart(&self, body: &[Word], at: usize) -> bool {
        let (text, next) = (body[at].text.as_str(), body.get(at + 1).map(|next| next.kind));
        let follows_quote = body[..at].last().is_some_and(|last| last.kind == Kind::Quoted);
        let is_terminator = next.is_none() && text.ends_with([';', '.']);
        let joins = text == "," && (follows_quote || next == Some(Kind::Quoted));
        let repeats = ["*", "+", "?"].contains(&text)
            && at > 0
            && body[at - 1].kind != Kind::Bar
            && next.is_none_or(|next| next == Kind::Bar);
        self.has_terminals && (text.contains(['{', '[', '…']) || is_terminator || joins || repeats)
    }
}

/// `%x41`, `1*DIGIT`, `*(`
fn is_abnf(text: &str) -> bool {
    let number = ["%x", "%d", "%b"].iter().find_map(|base| text.strip_prefix(base));
    let is_digit = |c: char| c.is_ascii_hexdigit() || "-.".contains(c);
    let counted =
        text.strip_prefix(|c: char| c.is_ascii_digit()).and_then(|it| it.strip_prefix('*'));
    number.is_some_and(|digits| !digits.is_empty() && digits.chars().all(is_digit))
        || counted.is_some_and(|repeated| repeated.len() > 1 || repeated == "(")
        || text == "*("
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
    // In `( | )` the brackets are the choices.
    let has_choices = inside.iter().any(is_bar)
        && !is_reopened
        && (!is_bar(first) || word.text.len() > 1)
        && (!is_bar(last) || !rule.body[at + length].text.starts_with(close));
    let lead = if word.text.len() > 1 { &word.text[1..] } else { &first.text };
    let continues = [",", ";", "+", "-", "*", "/", ".", "else"].contains(&lead);
    let repeats = at > 0 && rule.body[at - 1].text == last.text && last.text != rule.head.text;
    has_choices || open != '(' && continues || open == '{' && repeats
}

/// Whether `words` start with `(* … *)` or `/* … */`.
fn opens_comment(words: &[Word]) -> bool {
    let closes = |word: &Word| word.is_bare("*)") || word.is_bare("*/");
    (words[0].is_bare("(*") || words[0].is_bare("/*")) && words.iter().take(100).any(closes)
}
