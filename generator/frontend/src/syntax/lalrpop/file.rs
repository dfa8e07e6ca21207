//! A `.lalrpop` file as it was written.

use crate::diagnostic::Place;
use crate::syntax::{
    AlternativeDecl, Argument, Cfg, Configuration, Generics, LalrpopRelease, Name, Placed,
    RuleDecl, RustCode, Term,
};

/// The name of the binding in `<X>`, which chooses a symbol and does not name it.
pub const CHOSEN: &str = "<>";
/// The symbol for the start of what comes next.
pub const LOOKAHEAD: &str = "@L";
/// The symbol for the end of what came last.
pub const LOOKBEHIND: &str = "@R";
/// The symbol that recovery makes.
pub const RECOVERY: &str = "!";

/// A whole file.
#[derive(Clone, Debug, Default)]
pub struct File {
    /// What it is written for.
    pub release: LalrpopRelease,
    /// Each `#![…]`.
    pub attributes: Vec<RustCode>,
    /// Each `use …;`
    pub uses: Vec<RustCode>,
    /// `grammar…;` with its attributes.
    pub header: Place,
    /// Whether it has `#[recursive_ascent]`.
    pub is_ascent: bool,
    /// `grammar<…> where …`
    pub generics: Generics,
    /// `grammar(…)`
    pub arguments: Vec<Argument>,
    /// `extern { … }`
    pub external: Option<External>,
    /// `match { … } else { … }`, a list for each block.
    pub blocks: Option<Placed<Vec<Vec<Entry>>>>,
    /// The rules and macros, in order.
    pub rules: Vec<Rule>,
}

/// `extern { … }`
#[derive(Clone, Debug, Default)]
pub struct External {
    /// `type Location`
    pub location: Option<RustCode>,
    /// `type Error`
    pub error: Option<RustCode>,
    /// The type after `enum`. Without one, the lexer is generated.
    pub token: Option<RustCode>,
    /// The lines of the `enum`.
    pub conversions: Vec<Conversion>,
    /// The whole block.
    pub place: Place,
}

/// `"+" => Tok::Plus` or `Number => Tok::Number(<u32>)`
#[derive(Clone, Debug)]
pub struct Conversion {
    /// Its `#[cfg]`s.
    pub cfg: Vec<Cfg>,
    /// What rules call it.
    pub terminal: Term,
    /// The text of the pattern around its `<…>`s: one more than there are `types`.
    pub parts: Vec<String>,
    /// What stands in each `<…>`.
    pub types: Vec<String>,
    /// The whole line.
    pub place: Place,
}

/// A line of a `match` block.
#[derive(Clone, Debug)]
pub struct Entry {
    /// The literal or pattern. There is none for `_`.
    pub text: Option<Term>,
    /// What rules call it. There is none if it is skipped.
    pub terminal: Option<Term>,
    /// The whole line.
    pub place: Place,
}

/// A rule, or with parameters a macro.
#[derive(Clone, Debug)]
pub struct Rule {
    /// All but its type and its alternatives.
    pub head: RuleDecl,
    /// Its type, unless that is inferred.
    pub ty: Option<Placed<Template>>,
    /// Its alternatives.
    pub alternatives: Vec<Alternative>,
}

/// A type that may be made of the types of symbols.
pub type Template = Vec<Piece>;

/// A part of a [`Template`].
#[derive(Clone, Debug)]
pub enum Piece {
    /// Rust.
    Text(String),
    /// The type of a macro's parameter, or of a `#symbol#`.
    Symbol(Term),
}

/// One alternative.
#[derive(Clone, Debug, Default)]
pub struct Alternative {
    /// Its symbols, its action with any `<>`, and its `#[cfg]`s.
    pub body: AlternativeDecl,
    /// `#[precedence(level = "…")]`
    pub level: Option<u32>,
    /// `#[assoc(side = "…")]`
    pub side: Option<Placed<Side>>,
    /// `if …`
    pub condition: Option<Comparison>,
    /// All of it, from its attributes to its action.
    pub place: Place,
}

/// Which uses of a rule, in one of its own alternatives, are at that alternative's level. The
/// others are a level tighter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Side {
    /// The first.
    Left,
    /// The last.
    Right,
    /// None.
    None,
    /// All.
    #[default]
    All,
}

/// `if PARAMETER == "text"`, or the same with `!=`, `~~` or `!~`.
#[derive(Clone, Debug)]
pub struct Comparison {
    /// The parameter.
    pub parameter: Name,
    /// What its argument is compared with.
    pub text: Placed<String>,
    /// Whether that is a pattern to look for.
    pub is_pattern: bool,
    /// Whether the alternative is kept if they differ.
    pub is_negated: bool,
}

impl File {
    /// Sets its release, and removes whatever has a `#[cfg]` that does not hold.
    pub fn configure(&mut self, configuration: &Configuration) {
        self.release = configuration.lalrpop;
        let holds = |all: &[Cfg]| all.iter().all(|cfg| configuration.has(&cfg.predicate));
        self.rules.retain(|rule| holds(&rule.head.cfg));
        for rule in &mut self.rules {
            rule.alternatives.retain(|alternative| holds(&alternative.body.cfg));
        }
        if let Some(external) = &mut self.external {
            external.conversions.retain(|conversion| holds(&conversion.cfg));
        }
    }

    /// Whether its lexer is generated, rather than the user's own.
    pub fn has_lexer(&self) -> bool {
        self.external.as_ref().is_none_or(|external| external.token.is_none())
    }
}
