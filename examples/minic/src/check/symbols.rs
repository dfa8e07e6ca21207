//! The symbol table.

use crate::outline::table;
use crate::parse::tree::type_name;
use crate::source::{Source, Span};
use crate::value::{Constant, Scalar};
use std::fmt;

/// An entry of the symbol table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolId(usize);

#[derive(Clone, PartialEq, Eq)]
pub enum Type {
    Number(Scalar),
    /// With its length, unless it is a parameter.
    Array(Scalar, Option<i32>),
    /// With its result and its parameters.
    Function(Option<Scalar>, Vec<Type>),
}

pub struct Symbol {
    /// Unique within its function: a second `x` is `x.2`.
    pub name: String,
    pub ty: Type,
    /// The function that it belongs to, unless it is global.
    pub owner: Option<SymbolId>,
    /// How many scopes are around it.
    pub depth: usize,
    /// A global's first values. The rest are zero.
    pub initial: Vec<Constant>,
    pub span: Span,
}

#[derive(Default)]
pub struct Symbols(Vec<Symbol>);

impl Symbols {
    pub fn add(&mut self, symbol: Symbol) -> SymbolId {
        self.0.push(symbol);
        SymbolId(self.0.len() - 1)
    }

    pub fn iter(&self) -> impl Iterator<Item = (SymbolId, &Symbol)> {
        self.0.iter().enumerate().map(|(index, symbol)| (SymbolId(index), symbol))
    }

    pub fn table(&self, source: &Source) -> String {
        let rows = self.0.iter().map(|symbol| {
            let scope = symbol.owner.map_or("global", |owner| &self[owner].name).to_owned();
            [
                symbol.name.clone(),
                symbol.ty.to_string(),
                scope,
                symbol.depth.to_string(),
                source.position(&symbol.span),
            ]
        });
        table(["name", "type", "scope", "depth", "declared at"], rows)
    }
}

impl std::ops::Index<SymbolId> for Symbols {
    type Output = Symbol;
    fn index(&self, id: SymbolId) -> &Symbol {
        &self.0[id.0]
    }
}

impl std::ops::IndexMut<SymbolId> for Symbols {
    fn index_mut(&mut self, id: SymbolId) -> &mut Symbol {
        &mut self.0[id.0]
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(scalar) => write!(f, "{scalar}"),
            Self::Array(element, Some(length)) => write!(f, "{element}[{length}]"),
            Self::Array(element, None) => write!(f, "{element}[]"),
            Self::Function(result, parameters) => {
                let parameters: Vec<_> = parameters.iter().map(Self::to_string).collect();
                write!(f, "{}({})", type_name(*result), parameters.join(", "))
            }
        }
    }
}
