//! The body of a rule, as it was written.

use super::characters::Characters;
use crate::diagnostic::Place;
use crate::syntax::{Name, Placed};

/// A rule. Its name may have others.
pub struct Definition {
    pub name: Name,
    pub alternatives: Vec<Alternative>,
}

/// A sequence, with the marks that may end one of a rule's own.
#[derive(Default)]
pub struct Alternative {
    pub parts: Vec<Expression>,
    pub greedy: Option<Place>,
    /// What follows `%prec`.
    pub precedence: Option<Name>,
    pub place: Place,
}

pub type Expression = Placed<Form>;

pub enum Form {
    Name(String),
    /// A terminal. It may be empty.
    Text(String),
    /// Any one of these characters.
    Set(Characters),
    Choice(Vec<Alternative>),
    Optional(Box<Expression>),
    Repeat {
        element: Box<Expression>,
        may_be_empty: bool,
    },
    /// `3 * x`
    Times(usize, Box<Expression>),
    /// `x - y`
    Except(Box<Expression>, Box<Expression>),
}

impl Expression {
    /// The character, if this is a terminal of one.
    pub fn character(&self) -> Option<char> {
        if let Form::Text(text) = &self.value { text.parse().ok() } else { None }
    }
}

impl Alternative {
    /// The alternative that is only `part`.
    pub fn of(part: Expression) -> Self {
        Self { place: part.place, parts: vec![part], ..Self::default() }
    }
}
