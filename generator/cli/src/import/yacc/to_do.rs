//! What the import of a yacc file leaves to be done by hand.

use super::names::Names;
use super::write::mentions_of_end;
use crate::import::to_do::{faults, lines};
use tablature_generator::diagnostic::{Diagnostics, Source, counted};
use tablature_generator::syntax::yacc::{File, MID_RULE};
use tablature_generator::syntax::{END_OF_INPUT, Matcher};

/// The tasks for `file`, which was read with `warnings` and written as `written`.
pub fn list(
    file: &File,
    source: &Source,
    names: &Names,
    written: &str,
    warnings: &Diagnostics,
) -> Vec<String> {
    let document = &file.document;
    let mut tasks = Vec::new();
    let bare = document.tokens.iter().filter(|token| token.lexing.matcher == Matcher::External);
    if let Some(first) = bare.clone().find_map(|token| token.name.as_ref()) {
        let (count, first) = (counted(bare.count(), "token"), names.of(&first.value));
        tasks.push(format!(
            "Give a literal or a pattern to {count}, as in `token {first} = r\"…\";`."
        ));
    }
    tasks.push("Say what lies between tokens, as in `skip r\"[ \\t]+\";`.".to_owned());
    let mid_rules = document.rules.iter().filter(|rule| rule.name.value.starts_with(MID_RULE));
    let actions = file.actions.len() + mid_rules.count();
    if actions > 0 {
        let count = counted(actions, "action");
        tasks.push(format!(
            "Give the rules types, and write {count} in Rust. The C follows each `// =>`."
        ));
    }
    if !file.code.is_empty() {
        let lines = lines(source, file.code.iter().copied());
        tasks.push(format!("Port what you need of the other C code, which starts on {lines}."));
    }
    if mentions_of_end(document).next().is_some() {
        let (end, lines) = (names.of(END_OF_INPUT), lines(source, mentions_of_end(document)));
        tasks.push(format!(
            "Remove `{end}`, an ordinary token that stands for the end of input on {lines}. \
             A `pub` rule always reads to the end."
        ));
    }
    for warning in warnings.iter() {
        let lines = lines(source, warning.labels.iter().map(|label| label.place));
        tasks.push(format!("Look at {lines}: {}.", warning.message));
    }
    tasks.extend(faults(written));
    tasks
}
