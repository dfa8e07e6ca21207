//! What Python's grammar rules out, but one token of lookahead cannot.

use std::fmt;

/// A syntax error that an action finds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mistake(&'static str);

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl std::error::Error for Mistake {}

/// How an expression can be assigned to. A later form allows less.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    /// In any way: `a`, `a.b`, `a[b]`.
    Variable,
    /// Only by unpacking: `a, b`, `[a]`, `*a`.
    Targets,
    /// Not at all.
    Value,
}

impl Form {
    /// The form of a tuple or a list of this.
    pub fn packed(self) -> Self {
        self.max(Self::Targets)
    }

    /// The form of a tuple of this and `other`.
    pub fn beside(self, other: Self) -> Self {
        self.max(other).packed()
    }

    /// Checks it before `=`, or after `for`, `as` or `del`.
    pub fn assign(self) -> Result<(), Mistake> {
        require(self != Self::Value, "this cannot be assigned to or deleted")
    }

    /// Checks it before `+=` and its like, or an annotation.
    pub fn update(self) -> Result<(), Mistake> {
        require(self == Self::Variable, "this must be a name, an attribute or a subscript")
    }
}

/// `a`, `*a`, `a=1` or `**a`.
#[derive(Clone, Copy)]
pub enum Argument {
    Positional,
    Unpacked,
    Keyword,
    Keywords,
}

/// Checks the order of a call's arguments.
pub fn check_arguments(arguments: &[Argument]) -> Result<(), Mistake> {
    let (mut has_keyword, mut has_keywords) = (false, false);
    for argument in arguments {
        match argument {
            Argument::Positional => require(
                !has_keyword && !has_keywords,
                "a positional argument follows a keyword argument",
            )?,
            Argument::Unpacked => require(!has_keywords, "a `*` argument follows a `**` argument")?,
            Argument::Keyword => has_keyword = true,
            Argument::Keywords => has_keywords = true,
        }
    }
    Ok(())
}

/// `a`, `a=1`, `/`, `*`, `*a` or `**a`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parameter {
    Required,
    Optional,
    Slash,
    Star,
    Rest,
    Keywords,
}

/// Checks the order of a function's parameters.
pub fn check_parameters(parameters: &[Parameter]) -> Result<(), Mistake> {
    let (mut has_default, mut has_slash, mut has_star) = (false, false, false);
    for (position, &parameter) in parameters.iter().enumerate() {
        let next = parameters.get(position + 1);
        match parameter {
            Parameter::Required => require(
                has_star || !has_default,
                "a parameter with no default follows one that has one",
            )?,
            Parameter::Optional => has_default = true,
            Parameter::Slash => {
                let is_placed = position > 0 && !has_slash && !has_star;
                require(is_placed, "`/` can stand once, after a parameter and before any `*`")?;
                has_slash = true;
            }
            Parameter::Star | Parameter::Rest => {
                require(!has_star, "only one parameter can have `*`")?;
                let has_name = parameter == Parameter::Rest
                    || matches!(next, Some(Parameter::Required | Parameter::Optional));
                require(has_name, "a named parameter must follow a bare `*`")?;
                has_star = true;
            }
            Parameter::Keywords => require(next.is_none(), "a `**` parameter must be the last")?,
        }
    }
    Ok(())
}

fn require(holds: bool, otherwise: &'static str) -> Result<(), Mistake> {
    if holds { Ok(()) } else { Err(Mistake(otherwise)) }
}
