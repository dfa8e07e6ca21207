//! The one object that `--format json` prints.

use serde_json::{Value, json};
use std::io::{self, Write};
use tablature_generator::diagnostic::{Diagnostic, Severity, Source};

/// An object whose values are already text, since a `Value` recurses over a deep tree.
#[derive(Default)]
pub struct Object(Vec<(&'static str, String)>);

impl Object {
    pub fn set(&mut self, key: &'static str, value: impl Into<Value>) {
        self.set_raw(key, value.into().to_string());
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

pub fn diagnostic(diagnostic: &Diagnostic, source: &Source) -> Value {
    let first = diagnostic.labels.first().and_then(|label| source.line_column(label.place));
    let (line, column) = first.unwrap_or((1, 1));
    let mut value = json!({
        "code": diagnostic.code.as_str(),
        "severity": if diagnostic.severity == Severity::Error { "error" } else { "warning" },
        "message": diagnostic.message,
        "line": line,
        "column": column,
        "notes": diagnostic.notes,
        "help": diagnostic.help,
    });
    if let Some(example) = &diagnostic.example {
        value["example"] = json!(example.sentence);
        value["ambiguous"] = json!(example.ambiguous);
    }
    value
}
