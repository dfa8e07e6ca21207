//! The ways in which a command ends early.

use std::io;
use tablature_generator::diagnostic::{Failed, closest};

/// Why a command did not succeed.
pub enum Stop {
    /// The grammar or the input is at fault, and that has been reported.
    Fault,
    Usage(String),
    Io(io::Error),
}

impl From<Failed> for Stop {
    fn from(_: Failed) -> Self {
        Self::Fault
    }
}

impl From<io::Error> for Stop {
    fn from(cause: io::Error) -> Self {
        Self::Io(cause)
    }
}

impl Stop {
    /// The grammar has no `kind` of thing called `name`.
    pub fn unknown<'a>(kind: &str, name: &str, known: impl Iterator<Item = &'a str>) -> Self {
        let hint = closest(name, known).map(|meant| format!("; did you mean `{meant}`?"));
        Self::Usage(format!("the grammar has no {kind} `{name}`{}", hint.unwrap_or_default()))
    }
}
