//! Transformed rules as the text of a grammar.

use super::rules::{Rules, Sequence};
use crate::text::names::{numbered, quoted, sequence, textbook_rule};
use tablature_generator::diagnostic::{Diagnostics, Source};
use tablature_generator::grammar::{RuleId, Symbol, TokenId};
use tablature_generator::index::IndexVec;
use tablature_generator::syntax::bnf::{self, Spacing};
use tablature_generator::syntax::{Document, TermKind};

/// How the result is written.
pub enum Notation {
    /// As a `.bnf` file, with this spelling of each token.
    Textbook(IndexVec<TokenId, String>),
    /// As a `.grammar` file, after these declarations.
    Native(String),
}

impl Notation {
    /// Textbook notation, with quotes on each terminal that the reader would take otherwise.
    pub fn textbook(rules: &Rules<'_>) -> Self {
        let spelling = |name: &str| {
            // Only a rule that is part of the terminal can change how it is read.
            let inside = rules.names.iter().filter(|rule| name.contains(rule.as_str()));
            let context: String = inside.map(|rule| textbook_rule(rule) + " -> ε\n").collect();
            let text = format!("<a trial> -> {name} | {name} <a trial> {name}\n{context}");
            let mut diagnostics = Diagnostics::default();
            let document = bnf::read_text(&text, Spacing::Spaced, &mut diagnostics);
            let alone = document.rules.first().map(|rule| &rule.alternatives[0].items[..]);
            let is_itself = matches!(alone, Some([item])
                if matches!(&item.term.value, TermKind::Literal(read) if read == name));
            let is_plain =
                !name.contains(['"', '\'', '<', '%']) || ["<", "<=", "<<", "%"].contains(&name);
            if is_itself && is_plain && diagnostics.is_empty() {
                name.to_owned()
            } else {
                quoted(name)
            }
        };
        // A named token becomes a terminal that spells its name, which a literal may do already.
        let tokens = &rules.original.tokens;
        let mut taken = tokens.iter().filter(|it| !it.named).map(|it| it.name.clone()).collect();
        let spelled = tokens.iter().map(|token| match token.named {
            true => spelling(&numbered(&token.name, &mut taken)),
            false => spelling(&token.name),
        });
        Self::Textbook(spelled.collect())
    }

    /// Tablature's notation, with all of the original but its rules and precedence.
    pub fn native(source: &Source, document: &Document) -> Self {
        let Source::File { text, .. } = source else { return Self::Native(String::new()) };
        let mut cuts: Vec<_> = document.rules.iter().map(|rule| rule.place.range()).collect();
        if let (Some(first), Some(last)) = (document.levels.first(), document.levels.last()) {
            let (start, end) = (first.place.range().start, last.place.range().end);
            let opening = text[..start].rmatch_indices("precedence").map(|(at, _)| at);
            let is_code =
                |at: &usize| !text[..*at].rsplit('\n').next().unwrap_or("").contains("//");
            let closing = text[end..].match_indices('}').map(|(at, _)| end + at).find(is_code);
            cuts.extend({ opening }.find(is_code).zip(closing).map(|(start, end)| start..end + 1));
        }
        cuts.sort_by_key(|cut| cut.start);
        cuts.push(text.len()..text.len());
        let (mut kept, mut position) = (String::new(), 0);
        for cut in cuts {
            let piece = text[position..cut.start].trim();
            // Comments between rules speak of rules that are gone.
            if !piece.lines().all(|line| line.trim().is_empty() || line.trim().starts_with("//")) {
                kept.extend([piece, "\n\n"]);
            }
            position = cut.end;
        }
        Self::Native(kept)
    }
}

/// One rule, with no line end.
pub fn print_rule(
    rules: &Rules<'_>,
    rule: RuleId,
    alternatives: &[Sequence],
    notation: &Notation,
) -> String {
    let name = |rule: RuleId| match notation {
        Notation::Textbook(_) => textbook_rule(&rules.names[rule]),
        Notation::Native(_) => rules.names[rule].clone(),
    };
    let word = |symbol: &Symbol| match (*symbol, notation) {
        (Symbol::Rule(rule), _) => name(rule),
        (Symbol::Token(token), Notation::Textbook(spellings)) => spellings[token].clone(),
        (Symbol::Token(token), Notation::Native(_)) => rules.original[token].written.clone(),
    };
    let spelled = alternatives.iter().map(|symbols| symbols.iter().map(word).collect::<Vec<_>>());
    match notation {
        Notation::Textbook(_) => {
            let spelled = spelled.map(|words| sequence(words.iter().map(String::as_str)));
            format!("{} -> {}", name(rule), spelled.collect::<Vec<_>>().join(" | "))
        }
        Notation::Native(_) => {
            let line = |words: Vec<String>| match words.is_empty() {
                true => "    (),\n".to_owned(),
                false => format!("    {},\n", words.join(" ")),
            };
            let visibility = if rules.starts.contains(&rule) { "pub " } else { "" };
            format!(
                "{visibility}rule {} {{\n{}}}",
                name(rule),
                spelled.map(line).collect::<String>()
            )
        }
    }
}

/// The whole grammar.
pub fn print_grammar(rules: &Rules<'_>, notation: &Notation) -> String {
    let order = rules.in_order();
    let printed =
        order.iter().map(|&rule| print_rule(rules, rule, &rules.alternatives[rule], notation));
    let printed: Vec<_> = printed.collect();
    match notation {
        Notation::Textbook(_) => printed.join("\n") + "\n",
        Notation::Native(declarations) => format!("{declarations}{}\n", printed.join("\n\n")),
    }
}
