//! What any import leaves to be done by hand.

use super::comments::block;
use std::path::Path;
use tablature_generator::diagnostic::{Diagnostics, Place, Severity, Source, join_with};
use tablature_generator::pipeline::{self, Method};
use tablature_generator::syntax::notation;
use tablature_generator::{lexer, ll, lr};

/// What the other tool puts up with in the grammar that was `written`, and Tablature does not.
pub fn faults(written: &str) -> Vec<String> {
    let mut diagnostics = Diagnostics::default();
    let document = notation::read_text(written, &mut diagnostics);
    let method = lr::Method::of(pipeline::algorithm_for(&document, None));
    let expanded = method.map_or(Method::Ll(ll::Rewriting::On), Method::Lr);
    let checked = pipeline::expand(&document, expanded, &mut diagnostics)
        .and_then(|(grammar, _)| lexer::build(&grammar, &mut diagnostics).map(|_| grammar));
    let Ok(grammar) = checked else {
        let errors = diagnostics.iter().filter(|found| found.severity == Severity::Error);
        return errors.map(|error| format!("Mend an error: {}.", error.message)).collect();
    };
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
    lines.extend(
        tasks
            .iter()
            .flat_map(|task| Vec::from_iter(format!("- {task}").lines().map(str::to_owned))),
    );
    block("", &lines)
}

/// `line 3`, or `lines 3, 9 and 12`.
pub fn lines(source: &Source, places: impl Iterator<Item = Place>) -> String {
    let mut lines: Vec<usize> =
        places.filter_map(|place| Some(source.line_column(place)?.0)).collect();
    lines.dedup();
    format!("line{} {}", if lines.len() == 1 { "" } else { "s" }, join_with("and", lines))
}
