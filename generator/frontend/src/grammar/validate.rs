//! Faults that make a grammar useless, whatever its conflicts.

use super::{
    AltId, Grammar, Origin, RuleId, RuleMap, RuleSet, Symbol, TokenId, can_vanish, nullable_rules,
    shortest_derivations,
};
use crate::diagnostic::codes::grammar as code;
use crate::diagnostic::{Diagnostic, Diagnostics, Failed, join_with};
use crate::index::{Sort, components};
use crate::syntax::Dialect;

/// Reports the rules that derive nothing, and those that derive themselves.
pub fn validate(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Result<(), Failed> {
    diagnostics.extend(unproductive(grammar));
    diagnostics.checkpoint()?;
    // yacc takes a cycle for a conflict like any other.
    if grammar.settings.dialect != Dialect::Yacc {
        diagnostics.extend(cycles(grammar));
    }
    diagnostics.checkpoint()
}

/// Refuses a yacc rule that names the end of input. Only LR tables keep from taking it for ever.
pub fn check_end_is_unnamed(
    grammar: &Grammar,
    diagnostics: &mut Diagnostics,
) -> Result<(), Failed> {
    for alternative in &grammar.alternatives {
        if let Some(at) =
            alternative.symbols.iter().position(|&it| it == Symbol::Token(TokenId::END))
        {
            let error = Diagnostic::error(
                code::UNSUPPORTED,
                "only an LR algorithm takes the end of input in a rule",
            )
            .at(alternative.places[at], "")
            .help("remove it: the start rule must match the whole input in any case");
            return Err(diagnostics.fail(error));
        }
    }
    Ok(())
}

/// An error for each group of rules that derive nothing through their own fault.
fn unproductive(grammar: &Grammar) -> Vec<Diagnostic> {
    let shortest = shortest_derivations(grammar);
    let mut needs = RuleMap::filled(Vec::new(), grammar.rules.len());
    for alternative in &grammar.alternatives {
        for &symbol in &alternative.symbols {
            match symbol {
                Symbol::Rule(used) if shortest[used].is_none() => {
                    needs[alternative.rule].push(used)
                }
                _ => {}
            }
        }
    }
    needs.ids().filter(|&rule| shortest[rule].is_some()).for_each(|rule| needs[rule].clear());
    let mut errors = Vec::new();
    for mut group in components(&needs) {
        group.order();
        let is_cause = group
            .iter()
            .flat_map(|&rule| &needs[rule])
            .all(|used| group.binary_search(used).is_ok());
        if shortest[group[0]].is_some() || !is_cause {
            continue;
        }
        let rule = &grammar[group[0]];
        let error =
            Diagnostic::error(code::UNPRODUCTIVE, format!("no input can match `{}`", rule.name));
        errors.push(if rule.alternatives.is_empty() {
            error
                .at(rule.place, "it has no alternatives")
                .help("to match no input, give it the alternative `()`")
        } else {
            let names = join_with(
                "or",
                group.iter().take(5).map(|&rule| format!("`{}`", grammar[rule].name)),
            );
            error
                .at(rule.place, format!("each of its alternatives needs {names} again"))
                .help("add an alternative at which the recursion stops")
        });
    }
    errors
}

/// An error for each group of rules that can turn into one another with no input consumed.
fn cycles(grammar: &Grammar) -> Vec<Diagnostic> {
    let nullable = nullable_rules(grammar);
    let mut becomes = RuleMap::filled(Vec::new(), grammar.rules.len());
    for (id, alternative) in grammar.alternatives.entries() {
        becomes[alternative.rule].extend(lone_rules(grammar, id, &nullable));
    }
    let mut errors = Vec::new();
    for mut group in components(&becomes) {
        group.order();
        let stays = |id: &&AltId| {
            lone_rules(grammar, **id, &nullable).any(|rule| group.binary_search(&rule).is_ok())
        };
        let mut steps = group
            .iter()
            .filter_map(|&rule| grammar[rule].alternatives.iter().find(stays))
            .take(5)
            .peekable();
        if steps.peek().is_none() {
            continue;
        }
        let rule = &grammar[group[0]];
        errors.push(if rule.origin == Origin::List {
            Diagnostic::error(code::CYCLE, "what this list repeats can match no input")
                .at(rule.place, "so it could repeat for ever")
                .help("repeat something that takes at least one token")
        } else {
            let error = Diagnostic::error(
                code::CYCLE,
                format!("`{}` can turn into itself with no input consumed", rule.name),
            );
            steps
                .fold(error, |error, &id| {
                    error.at(
                        grammar[id].place,
                        format!("`{}` can become this", grammar[grammar[id].rule].name),
                    )
                })
                .note(
                    "such a cycle gives some input endlessly many parse trees, \
                     so no algorithm accepts it",
                )
                .help("remove one of these alternatives, or make it take a token")
        });
    }
    errors
}

/// The rules that can be all that is left of an alternative, once the rest has vanished.
fn lone_rules(
    grammar: &Grammar,
    alternative: AltId,
    nullable: &RuleSet,
) -> impl Iterator<Item = RuleId> {
    let symbols = &grammar[alternative].symbols;
    let solid = symbols.iter().filter(|&&symbol| !can_vanish(symbol, nullable)).count();
    symbols.iter().filter_map(move |&symbol| match symbol {
        Symbol::Rule(rule) if solid == usize::from(!nullable.contains(rule)) => Some(rule),
        _ => None,
    })
}
