//! yacc's way with conflicts: they are settled, and only counted against `%expect`.

use crate::diagnostic::codes::conflict as code;
use crate::diagnostic::{Diagnostic, Severity, counted};
use crate::lr::Analysis;
use crate::syntax::Settings;

/// An error for each count that is not as declared; `None` if the grammar declares neither.
///
/// As in Bison, declaring one count declares that the other is zero.
pub fn check(settings: &Settings, analysis: &Analysis) -> Option<Vec<Diagnostic>> {
    let either = settings.expected_shift_reduce.or(settings.expected_reduce_reduce)?;
    let counts = [
        ("shift/reduce", "%expect", settings.expected_shift_reduce, analysis.shift_reduce()),
        ("reduce/reduce", "%expect-rr", settings.expected_reduce_reduce, analysis.reduce_reduce()),
    ];
    let errors = counts.into_iter().filter_map(|(kind, directive, declared, found)| {
        let expected = declared.map_or(0, |declared| declared.value as usize);
        let conflicts = counted(found, &format!("{kind} conflict"));
        let title = format!("the grammar has {conflicts}, but expects {expected}");
        let label = if declared.is_some() {
            "expected here".to_owned()
        } else {
            format!("with no `{directive}`, this allows none")
        };
        let error = Diagnostic::error(code::UNEXPECTED_COUNT, title)
            .at(declared.unwrap_or(either).place, label)
            .help(format!("if that is as it should be, write `{directive} {found}`"));
        (found != expected).then_some(error)
    });
    Some(errors.collect())
}

/// `error` as a warning that says how the conflict is settled.
pub fn settled(error: Diagnostic) -> Diagnostic {
    let winner = if error.code == code::SHIFT_REDUCE {
        "going on wins over ending"
    } else {
        "the alternative written first wins"
    };
    Diagnostic { severity: Severity::Warning, ..error }.note(format!("as in yacc, {winner}"))
}
