//! What an import leaves to be done by hand.

use super::comments::block;
use super::names::Names;
use super::write::mentions_of_end;
use std::path::Path;
use tablature_generator::diagnostic::{Diagnostics, Place, Severity, Source, counted, join_with};
use tablature_generator::syntax::yacc::{File, MID_RULE};
use tablature_generator::syntax::{END_OF_INPUT, Matcher, notation};
use tablature_generator::{grammar, lr};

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

/// What yacc puts up with and Tablature does not.
fn faults(written: &str) -> Vec<String> {
    let mut diagnostics = Diagnostics::default();
    let document = notation::read_text(written, &mut diagnostics);
    let Ok(grammar) = grammar::resolve(&document, &mut diagnostics) else {
        let errors = diagnostics.iter().filter(|found| found.severity == Severity::Error);
        return errors.map(|error| format!("Mend an error: {}.", error.message)).collect();
    };
    let method = grammar.settings.algorithm.and_then(|chosen| lr::Method::of(chosen.value));
    let analysis = method.and_then(|method| lr::build(&grammar, method).ok());
    let unsettled = analysis.filter(|analysis| !analysis.conflicts.is_empty()).map(|analysis| {
        format!(
            "Settle the conflicts ({} shift/reduce, {} reduce/reduce), which are errors here. \
             `tablature check` explains them.",
            analysis.shift_reduce(),
            analysis.reduce_reduce()
        )
    });
    unsettled.into_iter().collect()
}

/// The comment that says where the grammar comes from, and lists `tasks`.
pub fn as_comment(name: &str, tasks: &[String]) -> String {
    let file = Path::new(name).file_name().unwrap_or_default().to_string_lossy();
    let mut lines = vec![format!("Imported from {}. Left to do by hand:", file.escape_debug())];
    lines.extend(tasks.iter().map(|task| format!("- {task}")));
    block("", &lines)
}

/// `line 3`, or `lines 3, 9 and 12`.
fn lines(source: &Source, places: impl Iterator<Item = Place>) -> String {
    let mut lines: Vec<usize> =
        places.filter_map(|place| Some(source.line_column(place)?.0)).collect();
    lines.dedup();
    format!("line{} {}", if lines.len() == 1 { "" } else { "s" }, join_with("and", lines))
}
