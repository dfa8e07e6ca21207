//! The catalogue of diagnostic codes, a file for each stage. A code never changes its meaning.

use crate::index::Sort;

/// A kind of fault, such as `T0201`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Code(&'static str);

impl Code {
    /// The code as it is printed.
    pub fn as_str(self) -> &'static str {
        self.0
    }
}

impl std::fmt::Display for Code {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.0)
    }
}

/// Declares a stage's codes, and `ALL` to list them.
macro_rules! codes {
    ($($(#[$doc:meta])* $name:ident = $code:literal,)*) => {
        $($(#[$doc])* pub const $name: super::Code = super::Code($code);)*
        pub(super) const ALL: &[super::Code] = &[$($name),*];
    };
}

pub mod bnf;
pub mod conflict;
pub mod grammar;
pub mod lalrpop;
pub mod lexer;
pub mod syntax;
pub mod yacc;

/// Every code, in order.
pub fn all() -> Vec<Code> {
    let mut all =
        [syntax::ALL, grammar::ALL, conflict::ALL, lexer::ALL, bnf::ALL, yacc::ALL, lalrpop::ALL]
            .concat();
    all.order();
    all
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_code_has_two_meanings() {
        assert!(super::all().windows(2).all(|pair| pair[0] != pair[1]));
    }
}
