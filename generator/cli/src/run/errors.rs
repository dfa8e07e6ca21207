//! What can be wrong with an input, and how that is reported.

use super::{Input, Parser};
use crate::console::Console;
use serde_json::{Value, json};
use std::convert::Infallible;
use std::ops::Range;
use tablature::__private::{Diagnosis, Failure, Span, Tables};
use tablature::Snippet;

/// The most errors that are shown with their lines. Finding a line takes a pass over the input.
const MAX_SNIPPETS: usize = 100;

/// A fault in an input.
pub struct InputError {
    pub span: Span,
    pub message: String,
    /// The names of the tokens that could have come instead.
    pub expected: Vec<String>,
    /// Where the parser noticed it. Recovery may find that the fault lies elsewhere.
    noticed: Span,
}

impl InputError {
    pub fn new(span: Span, message: String, expected: Vec<String>) -> Self {
        Self { span, message, expected, noticed: span }
    }
}

fn span_of(Range { start, end }: Range<usize>) -> Span {
    Span { start, end }
}

impl Parser<'_> {
    /// The error for `failure`, which a driver of `tables` has given.
    pub(super) fn failed(
        &self,
        tables: &Tables,
        failure: &Failure<Infallible, Vec<u32>>,
    ) -> InputError {
        let expected = failure.expected(tables).map(|it| tables.name(it).to_owned());
        let message = failure.message(tables, &self.lexicon).to_string();
        InputError::new(span_of(failure.span.range()), message, expected.collect())
    }

    /// The error for `diagnosis`, which a recovering parse by `tables` has given.
    pub(super) fn diagnosed(
        &self,
        tables: &Tables,
        diagnosis: &Diagnosis<Infallible, Vec<u32>>,
    ) -> InputError {
        let message = diagnosis.message(tables, &self.lexicon).to_string();
        InputError {
            span: span_of(diagnosis.span()),
            message,
            ..self.failed(tables, &diagnosis.failure)
        }
    }
}

impl Input {
    /// The message of `error` above the line at fault.
    pub fn snippet(&self, error: &InputError) -> String {
        Snippet::new(&self.bytes, error.span.range(), &error.message)
            .in_file(&self.name)
            .to_string()
    }

    pub fn errors_as_json(&self, errors: &[InputError]) -> impl Iterator<Item = Value> {
        let positions = self.positions(errors.iter().flat_map(|it| [it.noticed, it.span]));
        let place = move |span: Span| {
            let (Range { start, end }, at) = (span.range(), positions[&span.range().start]);
            json!({"start": start, "end": end, "line": at.line, "column": at.column})
        };
        errors.iter().map(move |error| {
            let mut object = place(error.noticed);
            object["expected"] = json!(error.expected);
            object["message"] = json!(error.message);
            if error.span != error.noticed {
                object["cause"] = place(error.span);
            }
            object
        })
    }

    /// Prints the first of `errors` with their lines.
    pub fn complain(&self, out: &mut Console, errors: &[InputError]) {
        errors.iter().take(MAX_SNIPPETS).for_each(|it| out.complain(&self.snippet(it)));
        if self.is_misencoded && !errors.is_empty() {
            out.complain(&format!("note: `{}` is not in UTF-8; save it as UTF-8", self.name));
        }
        if let more @ 1.. = errors.len().saturating_sub(MAX_SNIPPETS) {
            out.complain(&format!("and {more} more, which `--format json` lists"));
        }
    }
}
