//! From a yacc file's outline to a document.

use super::parser::{Alternative, Mention, Outline, Part};
use super::scan::Spelling;
use super::tokens::Tokens;
use super::useless;
use crate::diagnostic::codes::grammar as code;
use crate::diagnostic::{Diagnostic, Diagnostics, Failed, Place, closest};
use crate::syntax::{AlternativeDecl, Document, LevelDecl, Name, Placed, RuleDecl, Term, TermKind};
use std::collections::{HashMap, HashSet};

/// How the names of the rules that stand for mid-rule actions start.
pub const MID_RULE: &str = "$@";

/// The grammar of `outline`, less its useless rules.
pub fn document(outline: Outline<'_>, diagnostics: &mut Diagnostics) -> Result<Document, Failed> {
    let mut document = Document { settings: outline.settings.clone(), ..Document::default() };
    let tokens = Tokens::declare(&outline, &mut document.tokens);
    for level in &outline.levels {
        let members =
            level.members.iter().filter_map(|member| tokens.get(&member.symbol)).collect();
        let (associativity, place) = (level.associativity, level.place);
        document.levels.push(LevelDecl { associativity, members, place });
    }
    let members = document.levels.iter().flat_map(|level| &level.members);
    let mut resolver = Resolver {
        leveled: members.map(|member| member.value.to_string()).collect(),
        only_explicit_precedence: outline.only_explicit_precedence,
        tokens,
        document,
        rules: HashMap::new(),
        mid_rules: 0,
        undefined: HashSet::new(),
        diagnostics,
    };
    let head = |found: &Alternative<'_>| Placed {
        value: found.rule.value.to_owned(),
        place: found.rule.place,
    };
    for alternative in &outline.alternatives {
        resolver.declare(head(alternative));
    }
    for Placed { value, place } in &outline.nonterminals {
        if let Spelling::Name(name) = value {
            resolver.declare(Placed { value: (*name).to_owned(), place: *place });
        }
    }
    outline.alternatives.iter().for_each(|alternative| resolver.add(alternative));
    resolver.mark_starts(&outline.starts);
    let Resolver { mut document, rules, .. } = resolver;
    diagnostics.checkpoint()?;
    useless::remove(&mut document.rules, &rules, diagnostics)?;
    Ok(document)
}

struct Resolver<'a, 'd> {
    document: Document,
    tokens: Tokens<'a>,
    /// The tokens that have a precedence, as written in Tablature's notation.
    leveled: HashSet<String>,
    only_explicit_precedence: bool,
    /// Each rule's position in the document.
    rules: HashMap<String, usize>,
    mid_rules: usize,
    /// The undefined names that have been reported.
    undefined: HashSet<&'a str>,
    diagnostics: &'d mut Diagnostics,
}

impl<'a> Resolver<'a, '_> {
    fn declare(&mut self, name: Name) -> usize {
        if let Some(&position) = self.rules.get(&name.value) {
            return position;
        }
        if self.tokens.has(&name.value) {
            let message = format!("`{}` is a token, so it cannot have a rule", name.value);
            let error = Diagnostic::error(code::MISUSED, message).at(name.place, "");
            self.diagnostics.push(error.note("`%token`, `%prec` and precedence lines make tokens"));
        }
        self.rules.insert(name.value.clone(), self.document.rules.len());
        self.document.rules.push(RuleDecl::plain(name, Vec::new()));
        self.document.rules.len() - 1
    }

    fn add(&mut self, alternative: &Alternative<'a>) {
        let (mut items, mut last_token) = (Vec::new(), None);
        for part in &alternative.parts {
            let term = match part {
                Part::MidRuleAction(place) => self.mid_rule(*place),
                Part::Symbol(symbol) => match self.tokens.get(symbol) {
                    Some(token) => last_token.insert(token).clone(),
                    None => self.rule(symbol),
                },
            };
            items.push(term.into());
        }
        let is_leveled = |token: &Term| self.leveled.contains(&token.value.to_string());
        let precedence =
            match alternative.precedence.as_ref().and_then(|token| self.tokens.get(token)) {
                Some(token) if is_leveled(&token) => Some(token),
                None if !self.only_explicit_precedence => None,
                // The alternative has no precedence. That needs saying if its last token has one.
                _ => last_token
                    .filter(is_leveled)
                    .map(|token| Term { value: TermKind::nothing(), ..token }),
            };
        let place = alternative.place;
        let written = AlternativeDecl { items, precedence, place, ..AlternativeDecl::default() };
        self.document.rules[self.rules[alternative.rule.value]].alternatives.push(written);
    }

    fn mid_rule(&mut self, place: Place) -> Term {
        self.mid_rules += 1;
        let name = format!("{MID_RULE}{}", self.mid_rules);
        let rule = self.declare(Placed { value: name.clone(), place });
        let empty = AlternativeDecl { place, ..AlternativeDecl::default() };
        self.document.rules[rule].alternatives.push(empty);
        Term { value: TermKind::Name(name), place }
    }

    /// The rule that `symbol` mentions.
    fn rule(&mut self, symbol: &Mention<'a>) -> Term {
        let name = if let Spelling::Name(name) = symbol.value { name } else { "" };
        // Each suggestion costs a pass over all names, and nobody reads a hundred errors.
        if !self.rules.contains_key(name)
            && self.undefined.len() < 100
            && self.undefined.insert(name)
        {
            let tokens = self.document.tokens.iter().filter_map(|token| token.name.as_ref());
            let known = self.document.rules.iter().map(|rule| &rule.name).chain(tokens);
            let help = match closest(name, known.map(|known| known.value.as_str())) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("give it a rule, or declare it with `%token {name}`"),
            };
            let message = format!("`{name}` is no token, and has no rule");
            let error = Diagnostic::error(code::UNDEFINED, message).at(symbol.place, "");
            self.diagnostics.push(error.help(help));
        }
        Term { value: TermKind::Name(name.to_owned()), place: symbol.place }
    }

    fn mark_starts(&mut self, starts: &[Mention<'a>]) {
        let mut positions = if starts.is_empty() { vec![0] } else { Vec::new() };
        for start in starts {
            match start.value {
                Spelling::Name(name) if self.rules.contains_key(name) => {
                    positions.push(self.rules[name])
                }
                _ => self.diagnostics.push(
                    Diagnostic::error(code::UNDEFINED, "`%start` must name a rule")
                        .at(start.place, "this has none"),
                ),
            }
        }
        for position in positions {
            self.document.rules[position].visibility = Some(quote::quote!(pub));
        }
    }
}
