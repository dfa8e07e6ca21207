//! The types of values, and how an alternative's value is made from its symbols'.

use crate::index::index_type;
use crate::syntax::{Yields, spelled};
use proc_macro2::{Ident, TokenStream};
use std::ops::Range;

index_type! {
    /// An action of a grammar.
    pub struct ActionId;
}

/// The type of a symbol's or a binding's value.
#[derive(Clone, Debug)]
pub enum Type {
    /// `()`: there is nothing to keep.
    Unit,
    /// A token's text.
    Text,
    /// A type that the user wrote.
    Rust(TokenStream),
    /// A type that a parameterised rule has, with the type that each parameter in it stands for.
    Instance(TokenStream, Vec<(String, Type)>),
    /// `Option<T>`
    Option(Box<Type>),
    /// `Vec<T>`
    List(Box<Type>),
    /// Two or more values.
    Tuple(Vec<Type>),
}

impl Type {
    /// Whether there is nothing to keep.
    pub fn is_unit(&self) -> bool {
        matches!(self, Self::Unit)
    }

    /// About how many parts it has once it is written out, with each argument at each of its uses.
    pub fn size(&self) -> usize {
        match self {
            Self::Unit | Self::Text | Self::Rust(_) => 1,
            Self::Instance(tokens, arguments) => {
                let text = tokens.to_string();
                let sizes =
                    arguments.iter().map(|(name, ty)| text.matches(name).count() * ty.size());
                1 + sizes.sum::<usize>()
            }
            Self::Option(inner) | Self::List(inner) => 1 + inner.size(),
            Self::Tuple(parts) => parts.iter().map(Self::size).sum(),
        }
    }

    /// The type of `parts` together: `()`, the only one, or a tuple.
    pub fn together(mut parts: Vec<Self>) -> Self {
        match parts.len() {
            0 => Self::Unit,
            1 => parts.remove(0),
            _ => Self::Tuple(parts),
        }
    }
}

/// Types are equal if they are written alike; only rustc can see through an alias.
impl PartialEq for Type {
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}

impl std::fmt::Display for Type {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Unit => f.write_str("()"),
            Self::Text => f.write_str("&str"),
            Self::Rust(tokens) => f.write_str(&spelled(tokens.clone()).replace("&'input ", "&")),
            Self::Instance(tokens, arguments) => {
                write!(f, "{}", Self::Rust(tokens.clone()))?;
                arguments.iter().try_for_each(|(name, ty)| write!(f, " with {name} = {ty}"))
            }
            Self::Option(inner) => write!(f, "Option<{inner}>"),
            Self::List(inner) => write!(f, "Vec<{inner}>"),
            Self::Tuple(parts) => {
                write!(f, "({})", parts.iter().map(Self::to_string).collect::<Vec<_>>().join(", "))
            }
        }
    }
}

/// A Rust expression that the user wrote, as a function of its bindings.
#[derive(Clone, Debug)]
pub struct Action {
    /// The name of the rule that has it.
    pub rule_name: String,
    /// Each binding's pattern and type.
    pub parameters: Vec<(TokenStream, Type)>,
    /// The type that it gives.
    pub result: Type,
    /// The expression.
    pub body: TokenStream,
    /// Its text, if it was written in a file.
    pub lines: Vec<String>,
    /// `span` as the expression spells it, hygiene included, if it mentions it.
    pub span: Option<Ident>,
    /// `state` as the expression spells it, if it mentions it.
    pub state: Option<Ident>,
    /// The position of each of the grammar's `arguments` that it mentions, and how it spells it.
    pub arguments: Vec<(usize, Ident)>,
    /// If it mentions `dropped`, how it spells it, and which parameter is the `error`.
    pub dropped: Option<(Ident, usize)>,
    /// Whether the expression is itself a `Result`, or wants only one end of its span.
    pub yields: Yields,
    /// Whether it mentions `is_inserted`.
    pub asks_if_inserted: bool,
}

/// What happens when an alternative is reduced: its calls run in order, then its value is made.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Recipe {
    /// The actions of inlined rules from left to right, then the alternative's own.
    pub calls: Vec<Call>,
    /// The rule's value. Symbols and calls that nothing mentions are dropped.
    pub value: Value,
}

/// One run of an action.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    /// The action.
    pub action: ActionId,
    /// A value for each of its parameters.
    pub arguments: Vec<Value>,
    /// The positions of the symbols that its `span` covers.
    pub symbols: Range<usize>,
}

/// An expression over an alternative's symbols and calls. Each is mentioned at most once, or once
/// for each of its fields.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Value {
    /// `()`
    #[default]
    Unit,
    /// The value of the symbol at this position.
    Symbol(usize),
    /// One field of the tuple that is the value of the symbol at a position.
    Field {
        /// The symbol's position.
        symbol: usize,
        /// The field's number.
        field: usize,
    },
    /// The result of the call at this position.
    Call(usize),
    /// Two or more values.
    Tuple(Vec<Value>),
    /// `None`
    None,
    /// `Some(value)`
    Some(Box<Value>),
    /// `Vec::new()`
    EmptyList,
    /// A list, with one more element.
    Append(Box<Value>, Box<Value>),
    /// A location.
    Location(Edge),
}

/// One end of a span, at the time of a reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Edge {
    /// The start of the symbol at this position.
    StartOf(usize),
    /// The end of the symbol at this position.
    EndOf(usize),
    /// The start of the token after the alternative.
    NextStart,
    /// The end of the token that was shifted last.
    LastEnd,
    /// The end of the symbol before the alternative, which is on top once its own are popped.
    PreviousEnd,
}

impl Edge {
    /// The position of the symbol whose span it needs.
    pub fn position(self) -> Option<usize> {
        match self {
            Self::StartOf(position) | Self::EndOf(position) => Some(position),
            Self::NextStart | Self::LastEnd | Self::PreviousEnd => None,
        }
    }
}

impl Value {
    /// `parts` together: `()`, the only one, or a tuple.
    pub fn together(mut parts: Vec<Self>) -> Self {
        match parts.len() {
            0 => Self::Unit,
            1 => parts.remove(0),
            _ => Self::Tuple(parts),
        }
    }

    /// This value, once `symbols` symbols and `calls` calls are put in front of its own.
    pub fn shifted(&self, symbols: usize, calls: usize) -> Self {
        let shift = |inner: &Self| inner.shifted(symbols, calls);
        match self {
            Self::Symbol(symbol) => Self::Symbol(symbol + symbols),
            Self::Field { symbol, field } => {
                Self::Field { symbol: symbol + symbols, field: *field }
            }
            Self::Call(call) => Self::Call(call + calls),
            Self::Tuple(parts) => Self::Tuple(parts.iter().map(shift).collect()),
            Self::Some(inner) => Self::Some(Box::new(shift(inner))),
            Self::Append(list, element) => {
                Self::Append(Box::new(shift(list)), Box::new(shift(element)))
            }
            Self::Location(Edge::StartOf(at)) => Self::Location(Edge::StartOf(at + symbols)),
            Self::Location(Edge::EndOf(at)) => Self::Location(Edge::EndOf(at + symbols)),
            Self::Unit | Self::None | Self::EmptyList | Self::Location(_) => self.clone(),
        }
    }

    /// Calls `visit` on each value in it that has no other inside.
    fn leaves(&self, visit: &mut dyn FnMut(&Self)) {
        match self {
            Self::Tuple(parts) => parts.iter().for_each(|part| part.leaves(visit)),
            Self::Some(inner) => inner.leaves(visit),
            Self::Append(list, element) => [list, element].iter().for_each(|it| it.leaves(visit)),
            leaf => visit(leaf),
        }
    }
}

impl Recipe {
    fn leaves(&self, visit: &mut dyn FnMut(&Value)) {
        let arguments = self.calls.iter().flat_map(|call| &call.arguments);
        arguments.chain([&self.value]).for_each(|value| value.leaves(visit));
    }

    /// Whether the value of the symbol at `position` is needed.
    pub fn mentions(&self, position: usize) -> bool {
        let mut is_found = false;
        self.leaves(&mut |leaf| {
            is_found |=
                matches!(leaf, Value::Symbol(symbol) | Value::Field { symbol, .. } if *symbol == position);
        });
        is_found
    }

    /// The locations that are among its values, each once.
    pub fn locations(&self) -> Vec<Edge> {
        let mut edges = Vec::new();
        self.leaves(&mut |leaf| match leaf {
            Value::Location(edge) if !edges.contains(edge) => edges.push(*edge),
            _ => {}
        });
        edges
    }
}
