//! Which parameters of macros are `const`, and the conditions on them.

use super::{alternatives, terms};
use std::collections::{BTreeSet, HashSet};
use tablature_generator::diagnostic::Diagnostic;
use tablature_generator::syntax::lalrpop::{Comparison, File, Rule};
use tablature_generator::syntax::{Term, TermKind};

/// A macro's name, and the position of one of its parameters.
pub type Parameter<'a> = (&'a str, usize);

/// The parameters that only ever get strings, and never use them as symbols.
pub fn constants(file: &File) -> HashSet<Parameter<'_>> {
    // A parameter that is passed on as it is must be of the same kind as the one that gets it.
    let (mut symbols, mut links) = (Vec::new(), Vec::new());
    for rule in &file.rules {
        let all = Vec::from_iter(rule.alternatives.iter().flat_map(terms));
        let mut passed = HashSet::new();
        for term in &all {
            let TermKind::Call(callee, arguments) = &term.value else { continue };
            for (position, argument) in arguments.iter().enumerate() {
                let taker = (callee.value.as_str(), position);
                match (parameter(rule, argument), &argument.value) {
                    (Some(own), _) if !callee.value.is_empty() => {
                        links.extend([(own, taker), (taker, own)]);
                        passed.insert(argument.place);
                    }
                    (_, TermKind::Literal(_)) => {}
                    _ => symbols.push(taker),
                }
            }
        }
        let used = all.iter().filter(|term| !passed.contains(&term.place));
        symbols.extend(used.filter_map(|term| parameter(rule, term)));
    }
    links.sort_unstable();
    let heads = file.rules.iter().map(|rule| &rule.head);
    let mut constants: HashSet<Parameter<'_>> = heads
        .flat_map(|it| (0..it.parameters.len()).map(|at| (it.name.value.as_str(), at)))
        .collect();
    while let Some(symbol) = symbols.pop() {
        if constants.remove(&symbol) {
            let own = links[links.partition_point(|link| link.0 < symbol)..].iter();
            symbols.extend(own.take_while(|link| link.0 == symbol).map(|link| link.1));
        }
    }
    constants
}

/// The parameter of `rule` that `term` names, if it names one.
pub fn parameter<'a>(Rule { head, .. }: &'a Rule, term: &Term) -> Option<Parameter<'a>> {
    let TermKind::Name(name) = &term.value else { return None };
    Some((&head.name.value, head.parameters.iter().position(|own| own.value == *name)?))
}

/// The `#[if]` for `comparison`. For a pattern, it lists the strings in `file` that match.
pub fn condition(comparison: &Comparison, file: &File) -> Result<String, Box<Diagnostic>> {
    let (mut is_among, mut texts) = (!comparison.is_negated, vec![&comparison.text.value]);
    if comparison.is_pattern {
        let calls = alternatives(file).flat_map(terms).filter_map(|term| match &term.value {
            TermKind::Call(_, arguments) => Some(arguments),
            _ => None,
        });
        let given = BTreeSet::from_iter(calls.flatten().filter_map(|it| match &it.value {
            TermKind::Literal(text) => Some(text),
            _ => None,
        }));
        let [mut refused, mut admitted] = [Vec::new(), Vec::new()];
        for text in given {
            if comparison.admits(text)? { &mut admitted } else { &mut refused }.push(text);
        }
        match (admitted.is_empty(), refused.is_empty()) {
            (false, _) => (is_among, texts) = (true, admitted),
            (true, false) => (is_among, texts) = (false, refused),
            (true, true) => {}
        }
    }
    let texts = Vec::from_iter(texts.iter().map(|text| format!("{text:?}"))).join(" | ");
    Ok(format!(
        "#[if({} {} {texts})]",
        comparison.parameter.value,
        if is_among { "==" } else { "!=" }
    ))
}
