//! Warnings for what is declared but never used.

use super::names::Names;
use super::precedence::{Member, overrides};
use crate::diagnostic::codes::grammar as code;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::index::reach;
use crate::syntax::notation::rust::is_identifier;
use crate::syntax::{Dialect, Document, Name, TermKind};
use std::collections::HashSet;

/// Warns of rules that no `pub` rule leads to, and of tokens and precedences that no rule has.
pub fn warn_of_unused(document: &Document, names: &Names, diagnostics: &mut Diagnostics) {
    let mut mentioned: HashSet<Member> =
        overrides(document).map(|term| Member::new(term, &names.tokens)).collect();
    let bases = document.tokens.iter().filter_map(|token| token.lexing.hook.as_ref());
    mentioned
        .extend(bases.filter_map(|(base, _)| names.tokens.named(&base.value)).map(Member::Token));
    let mut uses = vec![Vec::new(); document.rules.len()];
    for (rule, used) in document.rules.iter().zip(&mut uses) {
        for item in rule.alternatives.iter().flat_map(|alternative| &alternative.items) {
            item.term.visit(&mut |term| {
                mentioned.extend(names.tokens.get(&term.value).map(Member::Token));
                if let TermKind::Name(name) | TermKind::Call(Name { value: name, .. }, _) =
                    &term.value
                {
                    used.extend(names.rules.get(name).copied());
                }
            });
        }
    }
    let starts = (0..uses.len()).filter(|&rule| document.rules[rule].visibility.is_some());
    let reached = reach(starts.collect(), &mut |rule, used| used.extend(&uses[rule]));

    let dialect = document.settings.dialect;
    for (_, rule) in document.rules.iter().enumerate().filter(|&(at, _)| !reached.contains(at)) {
        diagnostics.extend(unused(code::UNUSED_RULE, "rule", &rule.name, dialect));
    }
    // A yacc file also declares the tokens that only its lexer knows.
    if dialect == Dialect::Yacc {
        return;
    }
    for name in document
        .tokens
        .iter()
        .filter(|token| !token.skipped)
        .filter_map(|token| token.name.as_ref())
    {
        if names
            .tokens
            .named(&name.value)
            .is_some_and(|token| !mentioned.contains(&Member::Token(token)))
        {
            diagnostics.extend(unused(code::UNUSED_TOKEN, "token", name, dialect));
        }
    }
    for term in document.levels.iter().flat_map(|level| &level.members) {
        if !mentioned.contains(&Member::new(term, &names.tokens)) {
            diagnostics.push(
                Diagnostic::warning(
                    code::UNUSED_PRECEDENCE,
                    format!("the precedence of `{}` is never used", dialect.spell(&term.value)),
                )
                .at(term.place, "no alternative has this"),
            );
        }
    }
}

fn unused(code: Code, kind: &str, name: &Name, dialect: Dialect) -> Option<Diagnostic> {
    let warning = Diagnostic::warning(code, format!("the {kind} `{}` is never used", name.value))
        .at(name.place, "");
    match dialect {
        Dialect::Native if name.value.starts_with(['_', '@']) => None,
        Dialect::Native => {
            Some(warning.help(format!("remove it, or call it `_{}` to keep it", name.value)))
        }
        // Where a repeat or a macro's instance is unused, so is the rule that has it.
        Dialect::Lalrpop if !is_identifier(&name.value) => None,
        _ => Some(warning),
    }
}
