//! What the import of a `.lalrpop` file leaves to be done by hand.

use super::{Input, alternatives, terms};
use crate::import::to_do::{faults, lines};
use tablature_generator::diagnostic::Source;
use tablature_generator::emit::names::snake_case;
use tablature_generator::syntax::lalrpop::{LOOKAHEAD, LOOKBEHIND, RECOVERY};
use tablature_generator::syntax::{TermKind, Yields};

/// The tasks for `input`, which was written as `written`.
pub fn list(input: &Input<'_>, source: &Source, written: &str) -> Vec<String> {
    let (file, mut tasks) = (&input.file, Vec::new());
    if !file.uses.is_empty() {
        let uses = file.uses.iter().flat_map(|it| input.at(it.place).lines());
        let uses: String = uses.map(|line| format!("\n    {line}")).collect();
        tasks.push(format!("Put these lines in the module that has the grammar:{uses}"));
    }
    if let Some(start) = file.rules.iter().find(|rule| rule.head.visibility.is_some()) {
        let old = &start.head.name.value;
        let new = snake_case(&input.names.of(&TermKind::Name(old.clone())));
        let first = if file.has_lexer() { "text" } else { "tokens" };
        let more = file.arguments.iter().map(|it| it.name.value.as_str());
        let more: String =
            more.chain(input.needs_text().then_some("text")).map(|it| format!(", {it}")).collect();
        tasks.push(format!(
            "Call `parse_{new}({first}{more})` in place of `{old}Parser`, and take its error."
        ));
    }
    if alternatives(file).any(|it| it.body.yields == Yields::Result) {
        tasks.push(
            "Give `error` a type of your own. The actions that can fail start with `return`."
                .to_owned(),
        );
    }
    let uses = |names: &[&str]| {
        let all = alternatives(file).flat_map(terms);
        let own =
            all.filter(|it| matches!(&it.value, TermKind::Name(name) if names.contains(&&**name)));
        Vec::from_iter(own.map(|term| term.place))
    };
    if let recoveries @ [_, ..] = &uses(&[RECOVERY])[..] {
        let lines = lines(source, recoveries.iter().copied());
        tasks.push(format!(
            "Parse with `recover`, and mend the actions that had a `!`, on {lines}:\n  \
             `error` gives Tablature's error, and the tokens are in `dropped`."
        ));
    }
    if !uses(&[LOOKAHEAD, LOOKBEHIND]).is_empty() {
        tasks.push(
            "Check locations beside what can be empty: `@start` is always at the next token,\n  \
             and `@end` at the last."
                .to_owned(),
        );
    }
    tasks.push("Raise `stack` if input can nest more than 1,024 deep.".to_owned());
    tasks.extend(faults(written));
    tasks
}
