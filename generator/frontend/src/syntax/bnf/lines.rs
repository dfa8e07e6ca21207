//! Telling rules, continuations, directives and titles apart.

use super::directives::Directives;
use super::words::{self, Kind, Word, is_space};
use crate::diagnostic::codes::bnf as code;
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::syntax::Placed;

/// Longer arrows come before those that they start with.
const ARROWS: [&str; 14] =
    ["::=", "-->", "->", "–>", "—>", "−>", "−→", "→", "⟶", "➔", "⇒", "=>", ":=", "="];
/// Nobody reads more errors, and a file that is no grammar has one on each line.
pub const MAX_ERRORS: usize = 20;

/// A file, cut into words.
#[derive(Default)]
pub struct Outline {
    pub rules: Vec<RuleLine>,
    pub directives: Directives,
}

/// A rule, with the lines that continue it.
pub struct RuleLine {
    pub head: Word,
    pub arrow: Placed<&'static str>,
    pub body: Vec<Word>,
}

impl Outline {
    /// The words of every right-hand side.
    pub fn words(&self) -> impl Iterator<Item = &Word> {
        self.rules.iter().flat_map(|rule| &rule.body)
    }
}

/// What is left of a line, or of a file, and the byte at which it starts.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub text: &'a str,
    pub offset: usize,
}

impl Line<'_> {
    /// The line after `length` bytes and any space.
    pub fn skip(self, length: usize) -> Self {
        let text = self.text[length..].trim_start_matches(is_space);
        Self { text, offset: self.offset + self.text.len() - text.len() }
    }

    /// What stands before the next line break, less any space at its end.
    pub fn first_line(self) -> Self {
        let line = self.text.split('\n').next().unwrap_or_default();
        Self { text: line.trim_end_matches(is_space), ..self }
    }

    pub fn place(self, length: usize) -> Place {
        Place::new(self.offset..self.offset + length)
    }

    pub fn words(self, diagnostics: &mut Diagnostics) -> Vec<Word> {
        words::words(self.text, self.offset, diagnostics)
    }

    pub fn arrow(self) -> Option<&'static str> {
        ARROWS.into_iter().find(|arrow| self.text.starts_with(arrow))
    }

    /// The line after a number or bullet: `1.`, `2)`, `(3)`, `[4]`, `[4a]`, `5:`, `6`, `•`.
    pub fn unnumbered(self) -> Self {
        let digits = self.text.strip_prefix(['(', '[']).unwrap_or(self.text);
        let after = if digits.starts_with(|c: char| c.is_ascii_digit()) {
            let after = digits.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
            let lettered = after.strip_prefix(char::is_lowercase).filter(|it| it.starts_with(']'));
            lettered.unwrap_or(after).strip_prefix([')', ']', ':']).unwrap_or(after)
        } else {
            let after = self.text.strip_prefix(['•', '-', '*']);
            after.filter(|after| after.starts_with(is_space)).unwrap_or(self.text)
        };
        self.skip(self.text.len() - after.len())
    }

    /// Whether this is the rest of a title such as `G = (V, T, P, S)` or `V = {E, T}`.
    fn is_formal_definition(self) -> bool {
        let Some(members) = self.text.strip_prefix('=').map(str::trim) else { return false };
        let is_list = members.contains(',') && !members.contains(" ,") && !members.contains('|');
        is_list && members.starts_with(['(', '{']) && members.ends_with([')', '}'])
    }

    /// The name that the line starts with, and the line from the arrow after it.
    fn head(self) -> Option<(Word, Self)> {
        let (kind, text, length) = match words::angled(self.text) {
            Some((name, length)) => (Kind::Angled, name, length),
            None if self.text.starts_with(|c: char| c.is_alphabetic() || c == '_') => {
                let ends =
                    |&(at, c): &(usize, char)| is_space(c) || self.skip(at).arrow().is_some();
                let length = self.text.char_indices().find(ends)?.0;
                (Kind::Bare, words::plain_primes(&self.text[..length]), length)
            }
            None => return None,
        };
        let rest = self.skip(length);
        rest.arrow().map(|_| (Word { kind, text, place: self.place(length) }, rest))
    }
}

/// Reads the lines of `text`.
pub fn outline(text: &str, diagnostics: &mut Diagnostics) -> Outline {
    let mut outline = Outline::default();
    let (mut titles, mut strays) = (Vec::new(), Vec::new());
    let (mut offset, has_arrows) = (0, has_arrow(text));
    for text in text.split('\n') {
        let whole = Line { text: text.trim_end_matches(is_space), offset }.skip(0);
        offset += text.len() + 1;
        let line = whole.unnumbered();
        if whole.text.is_empty()
            || ["//", "#", "```"].iter().any(|mark| line.text.starts_with(mark))
        {
            continue;
        }
        if line.text.starts_with('%') {
            outline.directives.read(&line.words(diagnostics), diagnostics);
        } else if let Some((head, rest)) = line.head() {
            if outline.rules.is_empty() && rest.is_formal_definition() && has_arrows {
                continue;
            }
            let value = rest.arrow().unwrap_or_default();
            let body = rest.skip(value.len()).words(diagnostics);
            let arrow = Placed { value, place: rest.place(value.len()) };
            outline.rules.push(RuleLine { head, arrow, body });
        } else if let Some(rule) = outline.rules.last_mut() {
            if !rule.continue_with(whole, diagnostics) && !line.text.is_empty() {
                strays.push(line);
            }
        } else {
            titles.push(line);
        }
    }
    let is_rule = |name: &str| outline.rules.iter().any(|rule| rule.head.text == name);
    let broken = titles.into_iter().filter(|&title| is_broken_rule(title, &is_rule));
    diagnostics.extend(broken.chain(strays).take(MAX_ERRORS).map(not_a_rule));
    outline
}

impl RuleLine {
    /// The words of each alternative, and its place: for an empty one, the mark before it.
    pub fn alternatives(&self) -> impl Iterator<Item = (&[Word], Place)> {
        let bars = self.body.iter().filter(|word| word.kind == Kind::Bar).map(|bar| bar.place);
        let marks = std::iter::once(self.arrow.place).chain(bars);
        self.body.split(|word| word.kind == Kind::Bar).zip(marks).map(|(words, mark)| {
            (words, words.iter().map(|word| word.place).reduce(Place::to).unwrap_or(mark))
        })
    }

    /// Adds `whole` to this rule, if it goes on with it.
    fn continue_with(&mut self, whole: Line<'_>, diagnostics: &mut Diagnostics) -> bool {
        let line = whole.unnumbered();
        let bar = |length| Word { kind: Kind::Bar, text: String::new(), place: line.place(length) };
        let is_open = self.body.last().is_none_or(|last| last.kind == Kind::Bar);
        if words::starts_with_bar(line.text) {
            if self.body.is_empty() {
                let message = format!("the first alternative of `{}` is empty", self.head.text);
                let warning = Diagnostic::warning(code::DOUBTFUL, message)
                    .at(self.arrow.place, "nothing stands between this and the `|` below")
                    .help("write `ε` if that is meant, or else take out the first `|`");
                diagnostics.push(warning);
            }
            self.body.extend(line.words(diagnostics));
        } else if let Some(arrow) = line.arrow().filter(|_| !line.text.starts_with("==")) {
            self.body.push(bar(arrow.len()));
            self.body.extend(line.skip(arrow.len()).words(diagnostics));
        } else if is_open && !has_arrow(whole.text) {
            self.body.extend(whole.words(diagnostics));
        } else {
            return false;
        }
        true
    }
}

fn has_arrow(text: &str) -> bool {
    ["->", "→", "::="].iter().any(|arrow| text.contains(arrow))
}

/// Whether a line above the rules is too like one to be skipped as a title.
pub fn is_broken_rule(title: Line<'_>, is_rule: &dyn Fn(&str) -> bool) -> bool {
    let words = title.words(&mut Diagnostics::default());
    let is_rule = |word: &Word| is_rule(word.text.trim_end_matches(':'));
    let [first, second, ..] = &words[..] else { return false };
    let is_mark = second.text.chars().all(|c| "-:>=<~".contains(c));
    let is_article = first.text == "A" && second.text.len() > 3;
    let names_rule = words[1..].iter().take(100).any(is_rule);
    has_arrow(title.text.split("//").next().unwrap_or_default())
        || first.kind != Kind::Bar
            && words.iter().any(|word| word.kind == Kind::Bar)
            && (is_mark || names_rule)
        || (is_mark || is_rule(first) && !is_article) && names_rule
}

/// The error that a file has no rules, though `example` is one.
pub fn no_rules(example: &str) -> Diagnostic {
    let error = Diagnostic::error(code::NOTATION, "this grammar has no rules");
    error.help(format!("write one on each line, with an arrow: {example}"))
}

fn not_a_rule(line: Line<'_>) -> Diagnostic {
    let error = Diagnostic::error(code::NOTATION, "this line is not a rule");
    let place = line.place(line.text.len());
    if has_arrow(line.text) {
        error
            .at(place, "exactly one name must stand before the arrow")
            .help("write a name of several words in angle brackets: `<if statement>`")
    } else {
        error
            .at(place, "it has no arrow after its first word")
            .help("a rule has `->`, `→`, `::=` or `=` after its name")
            .help(
                "start the line with `|` to go on with the rule above, or with `//` for a comment",
            )
    }
}
