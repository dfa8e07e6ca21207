//! What parsers give, in a form that is the same for every grammar and method.

use std::fmt::{Debug, Display};
use std::ops::Range;
use tablature::tree::{Events, Kind};
use tablature::{Error, ErrorKind, Position};

/// An error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// Its kind, as far as that bears on what may be compared.
    pub cause: Cause,
    /// Its message.
    pub message: String,
    /// Its span, and the tokens that were found and expected.
    pub details: String,
    /// Where it starts.
    pub position: Position,
}

/// Why a parse failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The input is no sentence.
    Input,
    /// It has an alternative with a `#[message]`.
    Mistake,
    /// An action failed.
    Action,
    /// The stack or the buffer is full.
    Room,
}

impl Fault {
    /// Checks that `error` has a place in `input`, and renders.
    pub fn new<E: Debug + Display>(error: &Error<E>, input: &(impl Input + ?Sized)) -> Self {
        input.assert_has(error.span());
        let message = error.message().to_string();
        assert!(error.snippet(input).to_string().contains(&message));
        let cause = match error.kind() {
            ErrorKind::Mistake(_) => Cause::Mistake,
            ErrorKind::Action(_) => Cause::Action,
            ErrorKind::TooDeep | ErrorKind::BufferFull => Cause::Room,
            _ => Cause::Input,
        };
        Self { cause, message, details: format!("{error:?}"), position: error.position(input) }
    }
}

/// Whether `outcome` is an error with that `cause`.
pub fn fails_for<T>(cause: Cause, outcome: &Result<T, Fault>) -> bool {
    outcome.as_ref().is_err_and(|fault| fault.cause == cause)
}

/// Text or bytes.
pub trait Input: AsRef<[u8]> {
    /// Panics unless `span` lies in the input, and cuts no character of a text.
    fn assert_has(&self, span: Range<usize>);
}

impl Input for str {
    fn assert_has(&self, span: Range<usize>) {
        assert!(self.get(span.clone()).is_some(), "there is no {span:?}");
    }
}

impl Input for [u8] {
    fn assert_has(&self, span: Range<usize>) {
        assert!(self.get(span.clone()).is_some(), "there is no {span:?}");
    }
}

/// A tree's events, each as a line. It checks that the tokens leave no gap.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Log {
    lines: Vec<String>,
    /// The text of all tokens.
    pub text: Vec<u8>,
    /// Where each token ends.
    pub ends: Vec<usize>,
}

impl<K: Kind> Events<K> for Log {
    type Mark = usize;

    fn mark(&mut self) -> usize {
        self.lines.len()
    }

    fn token(&mut self, kind: K, text: &K::Text, span: Range<usize>) {
        let start = self.text.len();
        self.text.extend(text.as_ref());
        assert_eq!(span, start..self.text.len());
        self.ends.push(span.end);
        self.lines.push(format!("{} {span:?}", kind.name()));
    }

    fn node(&mut self, kind: K, start: usize) {
        self.lines.push(format!("{} from {start}", kind.name()));
    }
}
