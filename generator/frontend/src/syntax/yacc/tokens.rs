//! Telling which spellings are tokens, and which of them are one token.

use super::parser::{Mention, Outline, Part};
use super::scan::{Quoted, Spelling};
use crate::diagnostic::Place;
use crate::syntax::{END_OF_INPUT, Lexing, Matcher, Placed, Term, TermKind, TokenDecl};
use std::collections::{HashMap, HashSet};

/// What each way to mention a token stands for.
pub struct Tokens<'a> {
    terms: HashMap<Spelling<'a>, TermKind>,
}

impl<'a> Tokens<'a> {
    /// Finds the tokens of `outline`, and declares those that input can have, in order.
    pub fn declare(outline: &Outline<'a>, declarations: &mut Vec<TokenDecl>) -> Self {
        let leveled = outline.levels.iter().flat_map(|level| &level.members);
        let declared = outline.tokens.iter().chain(leveled);
        let used = || {
            let parts = outline.alternatives.iter().flat_map(|alternative| &alternative.parts);
            parts.filter_map(
                |part| if let Part::Symbol(symbol) = part { Some(symbol) } else { None },
            )
        };
        let overrides = outline.alternatives.iter().filter_map(|found| found.precedence.as_ref());
        let needs_no_declaration = |symbol: &&Mention| match symbol.value {
            Spelling::Name(name) => name == "YYUNDEF",
            _ => true,
        };
        let mut mentions: Vec<&Mention> = declared.clone().map(|token| &token.symbol).collect();
        mentions.extend(used().filter(needs_no_declaration).chain(overrides));
        mentions.sort_by_key(|mention| mention.place);

        let mut terms = HashMap::new();
        for (name, meaning) in [("error", "error"), ("YYerror", "error"), ("YYEOF", END_OF_INPUT)] {
            terms.insert(Spelling::Name(name), TermKind::Name(meaning.to_owned()));
        }
        for end in declared.filter(|token| token.number == Some(0)) {
            terms.insert(end.symbol.value.clone(), TermKind::Name(END_OF_INPUT.to_owned()));
        }
        let (aliases, owners) = aliases(outline);
        let owner =
            |symbol: &Mention<'a>| owners.get(&symbol.value).unwrap_or(&symbol.value).clone();
        // The others are only names for precedence levels.
        let real: HashSet<Spelling> =
            outline.tokens.iter().map(|token| &token.symbol).chain(used()).map(owner).collect();
        let spelled: HashSet<Spelling> = mentions.iter().map(|&mention| owner(mention)).collect();
        let strings = mentions.iter().filter_map(|mention| match &mention.value {
            Spelling::String(string) => Some(string),
            _ => None,
        });
        let plainest =
            plainest(outline.tokens.iter().filter_map(|it| it.alias.as_ref()).chain(strings));
        let is_plainest = |string: &Quoted| plainest[&*string.text] == string.written;
        for mention in mentions {
            terms.entry(owner(mention)).or_insert_with_key(|spelling| {
                let term = match spelling {
                    Spelling::String(it) if !is_plainest(it) => {
                        TermKind::Name(it.written.to_owned())
                    }
                    _ => term(spelling, &spelled),
                };
                if real.contains(spelling) {
                    let alias = aliases.get(spelling);
                    let alias =
                        alias.map(|&it| if is_plainest(it) { &it.text } else { it.written });
                    declarations.push(declaration(&term, alias, mention.place));
                }
                term
            });
        }
        for (alias, owner) in owners {
            terms.insert(alias, terms[&owner].clone());
        }
        Self { terms }
    }

    /// Whether a token is called `name`.
    pub fn has(&self, name: &str) -> bool {
        self.terms.contains_key(&Spelling::Name(name))
    }

    /// The token that `symbol` mentions, if it is one.
    pub fn get(&self, symbol: &Mention<'a>) -> Option<Term> {
        Some(Term { value: self.terms.get(&symbol.value)?.clone(), place: symbol.place })
    }
}

/// Each token's alias, and each alias's token. As in Bison, the first pairing of either holds.
fn aliases<'a, 'o>(
    outline: &'o Outline<'a>,
) -> (HashMap<Spelling<'a>, &'o Quoted<'a>>, HashMap<Spelling<'a>, Spelling<'a>>) {
    let (mut aliases, mut owners) = (HashMap::new(), HashMap::new());
    for token in &outline.tokens {
        let Some(alias) = &token.alias else { continue };
        let spelling = Spelling::String(alias.clone());
        if !aliases.contains_key(&token.symbol.value) && !owners.contains_key(&spelling) {
            aliases.insert(token.symbol.value.clone(), alias);
            owners.insert(spelling, token.symbol.value.clone());
        }
    }
    (aliases, owners)
}

/// Of the ways in which `strings` write each text, the usual one, or else the first.
fn plainest<'o>(strings: impl Iterator<Item = &'o Quoted<'o>>) -> HashMap<&'o str, &'o str> {
    let mut plainest = HashMap::new();
    for Quoted { text, written } in strings {
        let known = plainest.entry(text.as_str()).or_insert(*written);
        if *written == format!("{text:?}") {
            *known = written;
        }
    }
    plainest
}

/// A quoted token matches its own text, unless another token of `all` is written as that text.
fn term(spelling: &Spelling, all: &HashSet<Spelling>) -> TermKind {
    match spelling {
        Spelling::Name(name) => TermKind::Name((*name).to_owned()),
        Spelling::Character(character) => TermKind::Literal(character.to_string()),
        Spelling::String(Quoted { text, .. }) => {
            let is_taken = all.contains(&Spelling::Name(text))
                || text.parse().is_ok_and(|only| all.contains(&Spelling::Character(only)));
            if is_taken || text.is_empty() {
                TermKind::Name(format!("{text:?}"))
            } else {
                TermKind::Literal(text.clone())
            }
        }
    }
}

/// An alias may be the token's text or a description, so it is only what messages show.
fn declaration(term: &TermKind, alias: Option<&str>, place: Place) -> TokenDecl {
    let (name, matcher) = match term {
        TermKind::Literal(text) => (None, Matcher::Literal(text.clone())),
        name => (Some(Placed { value: name.to_string(), place }), Matcher::External),
    };
    let display = alias.filter(|alias| !alias.is_empty()).map(|alias| {
        let is_wordy = alias.starts_with(|c: char| c.is_alphabetic() || c == '\'');
        if is_wordy { alias.to_owned() } else { format!("`{}`", alias.escape_debug()) }
    });
    let lexing = Lexing::plain(matcher, place);
    TokenDecl { name, display, lexing, place, ..TokenDecl::default() }
}
