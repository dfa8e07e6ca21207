//! Numbering the tokens.

use crate::diagnostic::codes::grammar as code;
use crate::diagnostic::{Diagnostic, Diagnostics, Place, printable};
use crate::grammar::{Grammar, Role, Token, TokenId};
use crate::syntax::{
    Dialect, Document, END_OF_INPUT, Lexing, Matcher, Term, TermKind, TokenDecl, folded,
};
use std::collections::HashMap;

/// The ways in which a rule can mention each token.
#[derive(Default)]
pub struct Spellings {
    names: HashMap<String, TokenId>,
    literals: HashMap<String, TokenId>,
    patterns: HashMap<String, TokenId>,
    /// The terminals that ignore case, by their folded text. A literal with no token can mean one.
    caseless: HashMap<String, TokenId>,
}

impl Spellings {
    /// Adds the end of input and the declared tokens to `grammar`.
    pub fn declare(
        document: &Document,
        grammar: &mut Grammar,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut spellings = Self::default();
        grammar.lexicon = document.lexicon.clone();
        grammar.tokens.push(special("$", "end of input", Role::End, Place::default()));
        if document.settings.dialect == Dialect::Yacc {
            spellings.names.insert(END_OF_INPUT.to_owned(), TokenId::END);
        }
        for declared in &document.tokens {
            let id = spellings.add(declared, grammar);
            let same_name = declared
                .name
                .as_ref()
                .map(|name| *spellings.names.entry(name.value.clone()).or_insert(id));
            let same_text = match &declared.lexing.matcher {
                Matcher::Literal(text) => {
                    // Each mode can have its own token for a literal. A rule means the first.
                    let first = *spellings.literals.entry(text.clone()).or_insert(id);
                    let is_in_main = |token: TokenId| grammar[token].lexing.modes.is_empty();
                    (is_in_main(first) && is_in_main(id)).then_some(first)
                }
                // Two tokens with one pattern are a tie, which the lexer explains.
                Matcher::Pattern(text) => {
                    spellings.patterns.entry(text.clone()).or_insert(id);
                    None
                }
                Matcher::External => None,
            };
            if let Some(first) =
                [same_name, same_text].into_iter().flatten().find(|&first| first != id)
            {
                let message = match same_name {
                    Some(named) if named != id => {
                        format!("`{}` is defined twice", grammar[id].name)
                    }
                    _ => format!("two tokens are the literal {}", grammar[id].display),
                };
                let error = Diagnostic::error(code::DUPLICATE, message).at(grammar[id].place, "");
                diagnostics.push(error.at(grammar[first].place, "first defined here"));
            }
        }
        spellings
    }

    /// The token that `term` mentions, if it is known.
    pub fn get(&self, term: &TermKind) -> Option<TokenId> {
        match term {
            TermKind::Name(name) => self.named(name),
            TermKind::Literal(text) => {
                self.literals.get(text).or_else(|| self.caseless.get(&folded(text))).copied()
            }
            TermKind::Pattern(text) => self.patterns.get(text).copied(),
            _ => None,
        }
    }

    pub fn named(&self, name: &str) -> Option<TokenId> {
        self.names.get(name).copied()
    }

    /// The token that `term` mentions. A literal, a pattern or `error` needs no declaration.
    pub fn get_or_add(&mut self, term: &Term, grammar: &mut Grammar) -> Option<TokenId> {
        if let Some(known) = self.get(&term.value) {
            return Some(known);
        }
        let mut undeclared = |matcher| {
            let (lexing, place) = (Lexing::plain(matcher, term.place), term.place);
            self.add(&TokenDecl { lexing, place, ..TokenDecl::default() }, grammar)
        };
        let (id, known, text) = match &term.value {
            TermKind::Literal(text) => {
                (undeclared(Matcher::Literal(text.clone())), &mut self.literals, text)
            }
            TermKind::Pattern(text) => {
                (undeclared(Matcher::Pattern(text.clone())), &mut self.patterns, text)
            }
            TermKind::Name(name) if name == grammar.settings.dialect.error_symbol() => {
                let error = special(name, name, Role::Error, term.place);
                (grammar.tokens.push(error), &mut self.names, name)
            }
            _ => return None,
        };
        Some(*known.entry(text.clone()).or_insert(id))
    }

    fn add(&mut self, declared: &TokenDecl, grammar: &mut Grammar) -> TokenId {
        let mut token = token(declared, grammar.settings.dialect);
        let has_case =
            |text: &str| text.contains(|it: char| it.is_lowercase() || it.is_uppercase());
        token.lexing.ignore_case |=
            grammar.lexicon.ignores_case && token.lexing.literal().is_some_and(has_case);
        let id = grammar.tokens.push(token);
        let lexing = &grammar[id].lexing;
        if let (Matcher::Literal(text), true) =
            (&lexing.matcher, lexing.ignore_case && !declared.skipped)
        {
            self.caseless.entry(folded(text)).or_insert(id);
        }
        id
    }
}

fn token(declared: &TokenDecl, dialect: Dialect) -> Token {
    let (bare, spelled, shown) = match &declared.lexing.matcher {
        Matcher::Literal(text) => {
            let spelled = dialect.spell(&TermKind::Literal(text.clone()));
            (text.clone(), spelled, Some(format!("`{}`", printable(text))))
        }
        Matcher::Pattern(text) => {
            let spelled = TermKind::Pattern(text.clone()).to_string();
            (spelled.clone(), spelled, None)
        }
        Matcher::External => (String::new(), String::new(), None),
    };
    let own_name = declared.name.as_ref().map(|name| name.value.clone());
    let name = own_name.clone().unwrap_or(bare);
    Token {
        display: declared.display.clone().or(shown).unwrap_or_else(|| name.clone()),
        name,
        named: own_name.is_some(),
        written: own_name.unwrap_or(spelled),
        role: if declared.skipped { Role::Skipped } else { Role::Terminal },
        lexing: declared.lexing.clone(),
        level: None,
        place: declared.name.as_ref().map_or(declared.lexing.place, |name| name.place),
    }
}

/// A token that no declaration or rule spells out.
pub fn special(name: &str, display: &str, role: Role, place: Place) -> Token {
    Token {
        name: name.to_owned(),
        written: name.to_owned(),
        display: display.to_owned(),
        named: false,
        role,
        lexing: Lexing::plain(Matcher::External, place),
        level: None,
        place,
    }
}
