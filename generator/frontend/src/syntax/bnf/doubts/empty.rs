//! What people type for `ε` and `|` when they cannot find them.

use super::doubt;
use crate::diagnostic::Diagnostic;
use crate::syntax::bnf::lines::{Outline, RuleLine};
use crate::syntax::bnf::symbols::{Symbols, is_epsilon};
use crate::syntax::bnf::words::{Kind, Word};
use std::collections::HashSet;

/// Words and look-alikes for the empty string, in lower case.
const EMPTY: &str = "lambda lamda empty emptystring nothing blank epsilon varepsilon eps epsilion \
    epsillon epslon emptyset varnothing € є ԑ ɛ ε έ ἐ ϶ ℇ ℰ ∊ 𝛆 𝛜 𝜺 𝝐 ξ λ 𝜆 ∅ ø ⌀ ϕ φ";
/// These are values too, in a language that has `true`.
const VALUES: [&str; 3] = ["null", "nil", "none"];
/// These are operators too, in a rule that lists some.
const MARKS: [&str; 6] = ["^", "#", "&", "@", "_", "∧"];
const FALSE_BARS: [char; 6] = ['¦', 'ǀ', '⏐', '┃', '丨', '❘'];
/// These are taken for a bar only beside the empty string.
const SEPARATORS: [&str; 9] = ["/", "\\", ",", ";", "+", "!", "or", "I", "l"];

/// A warning for the first use of each terminal that stands for the empty string or a bar.
pub fn misspellings(outline: &Outline, symbols: &Symbols<'_>) -> Vec<Diagnostic> {
    let has_values = outline.words().any(|word| word.text.eq_ignore_ascii_case("true"));
    let is_terminal = |word: &Word| match word.kind {
        Kind::Bare => !symbols.is_declared(word),
        Kind::Angled => !symbols.rules.contains(&word.text),
        Kind::Quoted | Kind::Bar => false,
    };
    let is_empty_word = |text: &str| looks_empty(text) && !(has_values && is_value(text));
    let mut heads = HashSet::new();
    let has_choices = outline.rules.iter().any(|rule| !heads.insert(&rule.head.text))
        || outline.words().any(|word| word.kind == Kind::Bar);
    let (mut seen, mut found) = (HashSet::new(), Vec::new());
    for rule in &outline.rules {
        let lists_operators = lone_marks(rule) > 1;
        for (words, _) in rule.alternatives() {
            let is_empty = |at: Option<usize>| {
                let word = at.and_then(|at| words.get(at));
                word.is_some_and(|word| is_terminal(word) && is_empty_word(&word.text))
            };
            for (at, word) in words.iter().enumerate().filter(|(_, word)| is_terminal(word)) {
                let text = word.text.as_str();
                if seen.contains(text) {
                    continue;
                }
                let is_last_choice = at + 2 == words.len() && is_empty(Some(at + 1));
                let is_bar = text.contains(FALSE_BARS)
                    || SEPARATORS.contains(&text)
                        && (is_last_choice || at == 1 && is_empty(Some(0)))
                    || text.contains('/') && text.split('/').any(is_empty_word)
                    || text == "/" && (is_empty(Some(at + 1)) || is_empty(at.checked_sub(1)))
                    || text.contains('/') && !has_choices && (text == "/" || symbols.is_compact);
                let is_nothing = words.len() == 1
                    && !symbols.is_nothing(word, true)
                    && (is_empty_word(text) || MARKS.contains(&text) && !lists_operators);
                if is_bar || is_nothing {
                    seen.insert(text);
                    found.push(if is_bar { false_bar(word) } else { false_epsilon(word) });
                }
            }
        }
    }
    found
}

/// Whether `text` may be meant as the empty string, perhaps as TeX or HTML has it, or in brackets.
pub fn looks_empty(text: &str) -> bool {
    let bare = text.trim_matches(|c| "\\$&;%(){}[]/*_".contains(c)).to_lowercase();
    is_epsilon(text, true)
        || is_value(text)
        || text == "\\e"
        || EMPTY.split(' ').any(|word| word == bare)
}

fn is_value(text: &str) -> bool {
    VALUES.iter().any(|value| value.eq_ignore_ascii_case(text))
}

/// How many alternatives of `rule` are one terminal with no letters.
fn lone_marks(rule: &RuleLine) -> usize {
    let is_mark =
        |words: &[Word]| matches!(words, [only] if !only.text.contains(char::is_alphanumeric));
    rule.alternatives().filter(|(words, _)| is_mark(words)).count()
}

fn false_epsilon(word: &Word) -> Diagnostic {
    doubt(word, format!("`{}` is read as input, not as the empty string", word.text))
        .help("for the empty string, write `ε` or `eps`; for a terminal, quote it")
}

fn false_bar(word: &Word) -> Diagnostic {
    doubt(word, format!("`{}` is read as input, and separates no alternatives", word.text))
        .help("between alternatives, write `|`; for a terminal, quote it")
}
