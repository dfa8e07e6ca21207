//! Checking that every name is defined once, and used as what it is.

use super::builtins;
use super::precedence::{self, Levels};
use super::tokens::Spellings;
use crate::diagnostic::MAX_REPORTED;
use crate::diagnostic::codes::grammar as code;
use crate::diagnostic::{Diagnostic, Diagnostics, Place, closest, counted};
use crate::grammar::{Grammar, Role};
use crate::syntax::{Condition, Document, Name, RuleDecl, Settings, Term, TermKind, spelled};
use std::collections::HashMap;

/// What each name of a document stands for.
pub struct Names {
    /// Each rule's position in the document.
    pub rules: HashMap<String, usize>,
    pub tokens: Spellings,
    pub levels: Levels,
}

/// Checks the names of `document`, and gives `grammar` its tokens and precedence.
pub fn resolve(document: &Document, grammar: &mut Grammar, diagnostics: &mut Diagnostics) -> Names {
    let tokens = Spellings::declare(document, grammar, diagnostics);
    let mut checker = Checker {
        document,
        grammar,
        diagnostics,
        rules: HashMap::new(),
        tokens,
        undefined: Vec::new(),
    };
    for (position, rule) in document.rules.iter().enumerate() {
        checker.declare(position, rule);
    }
    for rule in &document.rules {
        for item in rule.alternatives.iter().flat_map(|alternative| &alternative.items) {
            let mut constants: Vec<&Term> = Vec::new();
            item.term.visit(&mut |term| {
                match constants.iter().any(|&constant| std::ptr::eq(constant, term)) {
                    true => checker.check_constant(term, rule),
                    false => checker.check_use(term, rule),
                }
                constants.extend(checker.constants(term));
            });
        }
        for condition in rule.alternatives.iter().flat_map(|alternative| &alternative.conditions) {
            checker.check_condition(condition, rule);
        }
    }
    checker.check_settings();
    for term in &document.sync {
        match checker.tokens.get(&term.value) {
            Some(token) => checker.grammar.sync.push(token),
            None => checker.diagnostics.push(
                Diagnostic::error(
                    code::UNDEFINED,
                    format!("`{}` is no token of this grammar", term.value),
                )
                .at(term.place, ""),
            ),
        }
    }
    let Checker { rules, tokens, .. } = checker;
    let levels = precedence::declare(document, &rules, &tokens, grammar, diagnostics);
    if document.rules.iter().all(|rule| rule.visibility.is_none()) {
        let error = Diagnostic::error(
            code::NO_START,
            "this grammar has no `pub` rule, so there is nothing to parse",
        );
        let is_lalrpop = document.settings.lalrpop.is_some();
        let keyword = if is_lalrpop { "" } else { "rule " };
        diagnostics.push(match document.rules.first() {
            Some(first) => error
                .at(first.name.place, "")
                .help(format!("write `pub {keyword}{}`", first.name.value)),
            None if is_lalrpop => error.help("add one: `pub Greeting = \"hello\";`"),
            None => error.help("add one: `pub rule greeting { \"hello\" }`"),
        });
    }
    Names { rules, tokens, levels }
}

/// The error that `name` has a second definition.
pub fn defined_twice(name: &Name, first: Place) -> Diagnostic {
    Diagnostic::error(code::DUPLICATE, format!("`{}` is defined twice", name.value))
        .at(name.place, "")
        .at(first, "first defined here")
}

fn is_constant(name: &str, owner: &RuleDecl) -> bool {
    owner.constants.iter().any(|&position| owner.parameters[position].value == name)
}

struct Checker<'a> {
    document: &'a Document,
    grammar: &'a mut Grammar,
    diagnostics: &'a mut Diagnostics,
    rules: HashMap<String, usize>,
    tokens: Spellings,
    /// The undefined names that have been reported.
    undefined: Vec<String>,
}

impl Checker<'_> {
    fn declare(&mut self, position: usize, rule: &RuleDecl) {
        let first = *self.rules.entry(rule.name.value.clone()).or_insert(position);
        if first != position {
            let error = defined_twice(&rule.name, self.document.rules[first].name.place);
            self.diagnostics.push(error.help("put all of a rule's alternatives in one block"));
        } else if let Some(token) = self.tokens.named(&rule.name.value) {
            self.diagnostics.push(defined_twice(&rule.name, self.grammar[token].place));
        }
        let mut parameters = HashMap::new();
        for parameter in &rule.parameters {
            let first = *parameters.entry(&parameter.value).or_insert(parameter.place);
            self.diagnostics
                .extend((first != parameter.place).then(|| defined_twice(parameter, first)));
        }
        if rule.visibility.is_some() && (rule.inline || !rule.parameters.is_empty()) {
            let reason = if rule.inline { "is `#[inline]`" } else { "has parameters" };
            self.diagnostics.push(
                Diagnostic::error(
                    code::MISUSED,
                    format!("`{}` {reason}, so it cannot be `pub`", rule.name.value),
                )
                .at(rule.name.place, "")
                .help("add a `pub` rule that uses it"),
            );
        }
    }

    fn check_settings(&mut self) {
        let Settings { state, arguments, tokens, tree, .. } = &self.document.settings;
        if let (Some(state), Some(argument)) = (state, arguments.first()) {
            let error = Diagnostic::error(
                code::UNSUPPORTED,
                "a grammar has `state` or `arguments`, not both",
            );
            let help =
                format!("make it an argument: `state: &mut {}`", spelled(state.tokens.clone()));
            self.diagnostics.push(error.at(state.place, "").at(argument.name.place, "").help(help));
        }
        if let (Some(tree), Some(_)) = (tree, tokens) {
            let error =
                Diagnostic::error(code::UNSUPPORTED, "a grammar with `input tokens` has no `tree`");
            let note = "a tree is lossless: it holds the text, which this parser never sees";
            self.diagnostics.push(error.at(tree.place, "").note(note));
        }
    }

    /// The arguments that `term` gives to `const` parameters.
    fn constants<'t>(&self, term: &'t Term) -> Vec<&'t Term> {
        let TermKind::Call(name, arguments) = &term.value else { return Vec::new() };
        let callee = self.rules.get(&name.value).map(|&rule| &self.document.rules[rule]);
        callee.iter().flat_map(|it| &it.constants).filter_map(|&at| arguments.get(at)).collect()
    }

    fn check_constant(&mut self, term: &Term, owner: &RuleDecl) {
        match &term.value {
            TermKind::Literal(_) => {}
            TermKind::Name(name) if is_constant(name, owner) => {}
            _ => {
                let message = "a `const` parameter takes a string, or another such parameter";
                self.diagnostics.push(Diagnostic::error(code::MISUSED, message).at(term.place, ""));
            }
        }
    }

    fn check_condition(
        &mut self,
        Condition { parameter, choices, .. }: &Condition,
        owner: &RuleDecl,
    ) {
        if owner.parameters.iter().all(|own| own.value != parameter.value) {
            let message = format!("`{}` has no parameter `{}`", owner.name.value, parameter.value);
            let help =
                format!("declare it: `rule {}<const {}>`", owner.name.value, parameter.value);
            let error = Diagnostic::error(code::UNDEFINED, message).at(parameter.place, "");
            self.diagnostics.push(error.help(help));
        }
        let no_parameters = RuleDecl::plain(owner.name.clone(), Vec::new());
        for choice in choices {
            match choice.value {
                _ if is_constant(&parameter.value, owner) => {
                    self.check_constant(choice, &no_parameters)
                }
                TermKind::Name(_) => self.check_use(choice, &no_parameters),
                _ => {}
            }
        }
    }

    fn check_use(&mut self, term: &Term, owner: &RuleDecl) {
        let (name, place, given) = match &term.value {
            TermKind::Name(name) => (name, term.place, 0),
            TermKind::Call(name, arguments) => (&name.value, name.place, arguments.len()),
            _ => return self.check_token(term),
        };
        if is_constant(name, owner) {
            let error = Diagnostic::error(
                code::MISUSED,
                format!("`{name}` is `const`, so it is no symbol"),
            );
            let help = "compare it in an `#[if(…)]`, or remove its `const`";
            return self.diagnostics.push(error.at(place, "").help(help));
        }
        let wanted = if owner.parameters.iter().any(|parameter| parameter.value == *name) {
            0
        } else if let Some(&rule) = self.rules.get(name) {
            self.document.rules[rule].parameters.len()
        } else if self.tokens.named(name).is_some()
            || name == self.grammar.settings.dialect.error_symbol()
        {
            self.check_token(term);
            0
        } else {
            return self.undefined(name, place, owner);
        };
        if given != wanted {
            let wanted = counted(wanted, "argument");
            let message = format!("`{name}` takes {wanted}, but is given {given}");
            self.diagnostics.push(Diagnostic::error(code::ARGUMENTS, message).at(term.place, ""));
        }
    }

    fn check_token(&mut self, term: &Term) {
        let is_new = self.tokens.get(&term.value).is_none();
        let Some(token) = self.tokens.get_or_add(term, self.grammar) else { return };
        if is_new
            && self.grammar.settings.tokens.is_some()
            && self.grammar[token].role != Role::Error
        {
            let error =
                Diagnostic::error(code::UNDEFINED, format!("there is no token `{}`", term.value));
            let name = if let TermKind::Literal(_) = term.value {
                term.value.to_string()
            } else {
                "NAME".to_owned()
            };
            let help =
                format!("with `input tokens`, each is declared: `token {name} = MyToken::…;`");
            self.diagnostics.push(error.at(term.place, "").help(help));
        }
        if self.grammar[token].role == Role::Skipped {
            self.diagnostics.push(
                Diagnostic::error(
                    code::MISUSED,
                    format!("`{}` is skipped, so no rule can match it", term.value),
                )
                .at(term.place, "")
                .at(self.grammar[token].place, "skipped here"),
            );
        }
    }

    fn undefined(&mut self, name: &str, place: Place, owner: &RuleDecl) {
        // Each suggestion costs a pass over all names.
        if self.undefined.len() >= MAX_REPORTED || self.undefined.iter().any(|known| known == name)
        {
            return;
        }
        self.undefined.push(name.to_owned());
        let rules = self.document.rules.iter().map(|rule| &rule.name);
        let tokens = self.document.tokens.iter().filter_map(|token| token.name.as_ref());
        let known = rules.chain(tokens).chain(&owner.parameters).map(|known| known.value.as_str());
        let meant = || closest(name, known).map(|meant| format!("did you mean `{meant}`?"));
        let help = match builtins::help(name).or_else(meant) {
            Some(help) => help,
            None if name.chars().any(char::is_lowercase) => {
                format!(
                    "define it with `rule {name} {{ … }}`, or quote it to match the word: `\"{name}\"`"
                )
            }
            None if self.document.settings.tokens.is_some() => {
                format!("define it with `token {name} = MyToken::…;`")
            }
            None => format!("define it with `token {name} = r\"…\";`"),
        };
        let error = Diagnostic::error(
            code::UNDEFINED,
            format!("there is no rule or token called `{name}`"),
        );
        self.diagnostics.push(error.at(place, "").help(help));
    }
}
