//! What the alternatives of a rule are written with.

use super::{Name, Placed};
use proc_macro2::TokenStream;

/// A term, perhaps bound to a name.
#[derive(Clone, Debug)]
pub struct Item {
    /// The `name:` before it.
    pub binding: Option<Binding>,
    /// What it matches.
    pub term: Term,
}

impl From<Term> for Item {
    fn from(term: Term) -> Self {
        Self { binding: None, term }
    }
}

/// `name:` or `mut name:`
#[derive(Clone, Debug)]
pub struct Binding {
    /// The name.
    pub name: Name,
    /// The same as a Rust pattern, with any `mut`.
    pub pattern: TokenStream,
}

/// Something that matches input, and where it stands.
pub type Term = Placed<TermKind>;

/// The forms of a [`Term`].
#[derive(Clone, Debug)]
pub enum TermKind {
    /// A rule, a token, a parameter, or `error`.
    Name(String),
    /// `"…"`
    Literal(String),
    /// `r"…"`
    Pattern(String),
    /// `name<a, b>`
    Call(Name, Vec<Term>),
    /// `(a | b c)`; `()` has one empty choice.
    Group(Vec<Vec<Item>>),
    /// `x?`
    Optional(Box<Term>),
    /// `x*`, `x+`, `x ** s` or `x ++ s`.
    List {
        /// What is repeated.
        element: Box<Term>,
        /// What stands between two elements.
        separator: Option<Box<Term>>,
        /// Whether there may be no element.
        may_be_empty: bool,
    },
}

impl TermKind {
    /// `()`
    pub fn nothing() -> Self {
        Self::Group(vec![Vec::new()])
    }
}

/// The term in Tablature's notation, without bindings.
impl std::fmt::Display for TermKind {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let operand = |term: &Term| match term.value {
            Self::Optional(_) | Self::List { .. } => format!("({})", term.value),
            _ => term.value.to_string(),
        };
        match self {
            Self::Name(name) => f.write_str(name),
            Self::Literal(text) => write!(f, "{text:?}"),
            Self::Pattern(pattern) => {
                let mut hashes = String::new();
                while pattern.contains(&format!("\"{hashes}")) {
                    hashes.push('#');
                }
                write!(f, "r{hashes}\"{pattern}\"{hashes}")
            }
            Self::Call(name, arguments) => {
                let arguments: Vec<_> =
                    arguments.iter().map(|term| term.value.to_string()).collect();
                write!(f, "{}<{}>", name.value, arguments.join(", "))
            }
            Self::Group(choices) => {
                let sequence = |items: &Vec<Item>| {
                    items
                        .iter()
                        .map(|item| item.term.value.to_string())
                        .collect::<Vec<_>>()
                        .join(" ")
                };
                write!(f, "({})", choices.iter().map(sequence).collect::<Vec<_>>().join(" | "))
            }
            Self::Optional(term) => write!(f, "{}?", operand(term)),
            Self::List { element, separator, may_be_empty } => {
                let sign = if *may_be_empty { '*' } else { '+' };
                match separator {
                    Some(between) => {
                        write!(f, "{} {sign}{sign} {}", operand(element), operand(between))
                    }
                    None => write!(f, "{}{sign}", operand(element)),
                }
            }
        }
    }
}

impl Term {
    /// This term with one of `arguments` in place of each of `parameters`.
    pub fn filled(&self, parameters: &[Name], arguments: &[Term]) -> Term {
        self.replaced(&mut |term| {
            let TermKind::Name(name) = &term.value else { return None };
            let position = parameters.iter().position(|parameter| parameter.value == *name)?;
            Some(arguments[position].value.clone())
        })
    }

    /// This term with whatever `replace` gives for it, or else for the terms inside, left to right.
    pub fn replaced(&self, replace: &mut dyn FnMut(&Term) -> Option<TermKind>) -> Term {
        let value = replace(self).unwrap_or_else(|| {
            let mut inner = |term: &Term| term.replaced(replace);
            match &self.value {
                TermKind::Name(_) | TermKind::Literal(_) | TermKind::Pattern(_) => {
                    self.value.clone()
                }
                TermKind::Call(name, arguments) => {
                    TermKind::Call(name.clone(), arguments.iter().map(inner).collect())
                }
                TermKind::Group(choices) => {
                    let mut item =
                        |it: &Item| Item { binding: it.binding.clone(), term: inner(&it.term) };
                    let choices = choices.iter().map(|it| it.iter().map(&mut item).collect());
                    TermKind::Group(choices.collect())
                }
                TermKind::Optional(term) => TermKind::Optional(Box::new(inner(term))),
                TermKind::List { element, separator, may_be_empty } => TermKind::List {
                    element: Box::new(inner(element)),
                    separator: separator.as_deref().map(inner).map(Box::new),
                    may_be_empty: *may_be_empty,
                },
            }
        });
        Placed { value, place: self.place }
    }

    /// Calls `visit` on this term, then on each term inside it.
    pub fn visit<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        visit(self);
        match &self.value {
            TermKind::Name(_) | TermKind::Literal(_) | TermKind::Pattern(_) => {}
            TermKind::Call(_, arguments) => arguments.iter().for_each(|term| term.visit(visit)),
            TermKind::Group(choices) => {
                choices.iter().flatten().for_each(|item| item.term.visit(visit))
            }
            TermKind::Optional(term) => term.visit(visit),
            TermKind::List { element, separator, .. } => {
                element.visit(visit);
                separator.iter().for_each(|term| term.visit(visit));
            }
        }
    }
}
