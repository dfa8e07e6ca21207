//! What holds for a whole grammar: its notation, its algorithm, and its one-line declarations.

use super::{Argument, Generics, LalrpopModule, Name, Placed, RustCode, TermKind, TokenTypes};

/// The notation that a grammar was written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    /// Tablature's own: inline, or a `.grammar` file.
    #[default]
    Native,
    /// Textbook notation, `.bnf`.
    Bnf,
    /// EBNF, `.ebnf`.
    Ebnf,
    /// A yacc or Bison file.
    Yacc,
    /// LALRPOP's, `.lalrpop`.
    Lalrpop,
}

impl Dialect {
    /// The name of the symbol that only recovery makes.
    pub fn error_symbol(self) -> &'static str {
        if self == Self::Lalrpop { "!" } else { "error" }
    }

    /// How this notation writes `term`.
    pub fn spell(self, term: &TermKind) -> String {
        match (self, term) {
            (Self::Bnf, TermKind::Literal(text)) => text.clone(),
            (Self::Ebnf, TermKind::Literal(text)) => super::ebnf::spell(text),
            (Self::Yacc, TermKind::Literal(text)) if text.chars().count() == 1 => {
                format!("{:?}", text.chars().next().unwrap_or_default())
            }
            _ => term.to_string(),
        }
    }
}

/// A parsing method that code can be generated for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Table-driven LL(1), after rewriting.
    Ll1,
    /// Recursive descent, from the same rewritten grammar.
    Descent,
    /// LALR(1).
    Lalr,
    /// Minimal LR(1).
    #[default]
    Lr1,
    /// Knuth's LR(1).
    Canonical,
}

impl Algorithm {
    /// Every algorithm.
    #[doc(hidden)]
    pub const ALL: [Self; 5] = [Self::Ll1, Self::Descent, Self::Lalr, Self::Lr1, Self::Canonical];

    /// Its name in a grammar.
    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        match self {
            Self::Ll1 => "ll1",
            Self::Descent => "descent",
            Self::Lalr => "lalr",
            Self::Lr1 => "lr1",
            Self::Canonical => "canonical",
        }
    }

    /// The algorithm that a grammar calls `name`.
    #[doc(hidden)]
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|algorithm| algorithm.name() == name)
    }
}

/// What holds for a whole grammar.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// The notation.
    pub dialect: Dialect,
    /// `algorithm …;`
    pub algorithm: Option<Placed<Algorithm>>,
    /// `error Type;`
    pub error: Option<RustCode>,
    /// `state Type;`
    pub state: Option<RustCode>,
    /// `arguments(…);`
    pub arguments: Vec<Argument>,
    /// `generics<…>;`
    pub generics: Option<Generics>,
    /// `input tokens { … }`
    pub tokens: Option<TokenTypes>,
    /// `stack 4096;`
    pub stack: Option<Placed<u32>>,
    /// `max_states 100000;`
    pub max_states: Option<Placed<u32>>,
    /// `tree name;`, with the name of the module that gets the typed views.
    pub tree: Option<Name>,
    /// What only a `.lalrpop` file says.
    pub lalrpop: Option<LalrpopModule>,
    /// yacc's `%expect`.
    pub expected_shift_reduce: Option<Placed<u32>>,
    /// yacc's `%expect-rr`.
    pub expected_reduce_reduce: Option<Placed<u32>>,
}

impl Settings {
    /// Whether the tokens come from the user's own lexer, so that literals only spell them.
    pub fn has_own_lexer(&self) -> bool {
        self.tokens.is_some() && !self.lalrpop.as_ref().is_some_and(|module| module.has_lexer)
    }

    /// Whether the grammar gets trees. A `.bnf` or `.ebnf` has no actions, and no way to ask.
    pub fn has_trees(&self) -> bool {
        self.tree.is_some() || matches!(self.dialect, Dialect::Bnf | Dialect::Ebnf)
    }
}
