//! The one object that `--format json` prints.

use super::tables::declared_rules;
use crate::text::names::Names;
use serde_json::{Value, json};
use std::io::{self, Write};
use tablature_generator::diagnostic::{Diagnostic, Label, Place, Severity, Source};
use tablature_generator::grammar::{RuleMap, TokenSet};

/// An object whose values are already text, since a `Value` recurses over a deep tree.
#[derive(Default)]
pub struct Object(Vec<(&'static str, String)>);

impl Object {
    pub fn set(&mut self, key: &'static str, value: impl Into<Value>) {
        self.set_raw(key, value.into().to_string());
    }

    /// Sets `key` to an array that may be too long to hold as values.
    pub fn set_array(&mut self, key: &'static str, items: impl Iterator<Item = Value>) {
        let items: Vec<String> = items.map(|item| item.to_string()).collect();
        self.set_raw(key, format!("[{}]", items.join(",")));
    }

    pub fn set_raw(&mut self, key: &'static str, json: String) {
        match self.0.iter_mut().find(|(known, _)| *known == key) {
            Some(member) => member.1 = json,
            None => self.0.push((key, json)),
        }
    }

    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        write!(out, "{{")?;
        for (position, (key, json)) in self.0.iter().enumerate() {
            write!(out, "{}\"{key}\":{json}", if position == 0 { "" } else { "," })?;
        }
        writeln!(out, "}}")
    }
}

/// An object with these members.
pub fn object<'a, V: Into<Value>>(members: impl Iterator<Item = (&'a str, V)>) -> Value {
    members.map(|(key, value)| (key, value.into())).collect()
}

/// Each rule's set, sorted.
pub fn rule_sets(names: &Names<'_>, sets: &RuleMap<TokenSet>) -> Value {
    object(declared_rules(names).into_iter().map(|rule| {
        let mut members = names.members(&sets[rule]);
        members.sort_unstable();
        (names.rule(rule), members)
    }))
}

/// A state's transitions, in any automaton.
pub fn transitions<'a>(all: impl Iterator<Item = (&'a str, usize)>) -> Value {
    all.map(|(on, to)| json!({"on": on, "to": to})).collect()
}

pub fn diagnostic(diagnostic: &Diagnostic, source: &Source) -> Value {
    let position = |place| source.line_column(place).unwrap_or((1, 1));
    let label = |label: &Label| {
        let [(line, column), (end_line, end_column)] =
            [label.place, Place { start: label.place.end, ..label.place }].map(position);
        json!({"line": line, "column": column, "end_line": end_line, "end_column": end_column, "message": label.text})
    };
    let (line, column) = position(diagnostic.labels.first().map(|it| it.place).unwrap_or_default());
    let mut value = json!({
        "code": diagnostic.code.as_str(),
        "severity": if diagnostic.severity == Severity::Error { "error" } else { "warning" },
        "message": diagnostic.message,
        "line": line,
        "column": column,
        "labels": diagnostic.labels.iter().map(label).collect::<Value>(),
        "notes": diagnostic.notes,
        "help": diagnostic.help,
    });
    if let Some(example) = &diagnostic.example {
        value["example"] = json!(example.sentence);
        value["ambiguous"] = json!(example.ambiguous);
    }
    value
}
