//! Giving tokens and names their precedence levels.

use super::tokens::Spellings;
use crate::diagnostic::MAX_REPORTED;
use crate::diagnostic::codes::grammar as code;
use crate::diagnostic::{Diagnostic, Diagnostics, Place, closest};
use crate::grammar::{Grammar, Level, LevelId, TokenId};
use crate::syntax::{Dialect, Document, Term, TermKind};
use std::collections::HashMap;

/// What can have a precedence: a token, however it is spelled, or a word that is no token.
#[derive(PartialEq, Eq, Hash)]
pub enum Member {
    Token(TokenId),
    Word(String),
}

impl Member {
    pub fn new(term: &Term, tokens: &Spellings) -> Self {
        tokens.get(&term.value).map_or_else(|| Self::Word(term.value.to_string()), Self::Token)
    }
}

/// The level of each member of `precedence { … }`, and where it is given.
pub type Levels = HashMap<Member, (LevelId, Place)>;

/// Adds the levels to `grammar`, and checks each `#[prec]`.
pub fn declare(
    document: &Document,
    rules: &HashMap<String, usize>,
    tokens: &Spellings,
    grammar: &mut Grammar,
    diagnostics: &mut Diagnostics,
) -> Levels {
    let (mut levels, dialect) = (Levels::new(), document.settings.dialect);
    for declared in &document.levels {
        let level = grammar
            .levels
            .push(Level { associativity: declared.associativity, place: declared.place });
        for term in &declared.members {
            if matches!(&term.value, TermKind::Name(name) if rules.contains_key(name)) {
                diagnostics.push(is_a_rule(term, dialect));
            }
            let member = Member::new(term, tokens);
            if let Member::Token(token) = member {
                grammar.tokens[token].level = Some(level);
            }
            if let Some((_, first)) = levels.insert(member, (level, term.place)) {
                diagnostics.push(given_twice(term, first, dialect));
            }
        }
    }
    let is_unknown = |term: &&Term| !levels.contains_key(&Member::new(term, tokens));
    for term in overrides(document).filter(is_unknown).take(MAX_REPORTED) {
        let members = document.levels.iter().flat_map(|level| &level.members);
        let known: Vec<String> = members.map(|member| member.value.to_string()).collect();
        let name = dialect.spell(&term.value);
        let help = match closest(&name, known.iter().map(String::as_str)) {
            Some(meant) if matches!(term.value, TermKind::Name(_)) => {
                format!("did you mean `{meant}`?")
            }
            _ if dialect != Dialect::Native => format!("add a line such as `%right {name}`"),
            _ => format!("add a line to `precedence {{ … }}`, such as `right {name};`"),
        };
        let error = Diagnostic::error(code::UNDEFINED, format!("`{name}` has no precedence"));
        diagnostics.push(error.at(term.place, "").help(help));
    }
    levels
}

fn is_a_rule(term: &Term, dialect: Dialect) -> Diagnostic {
    let message = format!("`{}` is a rule, so it has no precedence", term.value);
    let help = match dialect {
        Dialect::Native => "list its operators here, and mark the rule `#[inline]`",
        _ => "list its operators here, and write them in the rule's place",
    };
    Diagnostic::error(code::MISUSED, message).at(term.place, "").help(help)
}

fn given_twice(term: &Term, first: Place, dialect: Dialect) -> Diagnostic {
    let message = format!("`{}` is given a precedence twice", dialect.spell(&term.value));
    let mark = if dialect == Dialect::Native { "#[prec(NAME)]" } else { "%prec NAME" };
    Diagnostic::error(code::DUPLICATE, message)
        .at(term.place, "")
        .at(first, "first given here")
        .help(format!(
            "for a second use, such as a prefix minus, list a new name and write `{mark}`"
        ))
}

/// The argument of every `#[prec]` that names something.
pub fn overrides(document: &Document) -> impl Iterator<Item = &Term> {
    document
        .rules
        .iter()
        .flat_map(|rule| &rule.alternatives)
        .filter_map(|alternative| alternative.precedence.as_ref())
        .filter(|term| !matches!(term.value, TermKind::Group(_)))
}
