//! A grammar as it was written: nothing is resolved or expanded.

use super::{
    Argument, Cfg, Generics, Item, LalrpopModule, Lexicon, Lexing, Matcher, Term, TermKind,
    TokenTypes,
};
use crate::diagnostic::Place;
use proc_macro2::{Span, TokenStream};

/// A whole grammar, from any notation.
#[derive(Clone, Debug, Default)]
pub struct Document {
    /// What holds for the whole grammar.
    pub settings: Settings,
    /// `token` and `skip` declarations, in order.
    pub tokens: Vec<TokenDecl>,
    /// What the lexer needs beyond each token's own definition.
    pub lexicon: Lexicon,
    /// Precedence levels, loosest first.
    pub levels: Vec<LevelDecl>,
    /// The tokens that `sync` names for panic-mode recovery.
    pub sync: Vec<Term>,
    /// The rules, in order. Each name stands once.
    pub rules: Vec<RuleDecl>,
}

/// The name by which a yacc file's rules mention the end of input.
pub const END_OF_INPUT: &str = "$end";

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

/// Something, and where it was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placed<T> {
    /// The thing.
    pub value: T,
    /// Where.
    pub place: Place,
}

/// A name as written, less any `r#`.
pub type Name = Placed<String>;

/// A Rust type, path or expression.
#[derive(Clone, Debug)]
pub struct RustCode {
    /// Its tokens. Inline, they keep the user's spans.
    pub tokens: TokenStream,
    /// Where it stands.
    pub place: Place,
    /// From a file, its text with its comments. A line break inside a string starts no new line.
    pub lines: Vec<String>,
}

impl RustCode {
    /// `tokens`, which stand for what is at `place`.
    pub fn new(tokens: TokenStream, place: Place) -> Self {
        Self { tokens, place, lines: Vec::new() }
    }

    /// An expression that has every type, to stand in for an action at `place`.
    pub fn unreachable(place: Place) -> Self {
        Self::new(quote::quote! { ::core::unreachable!() }, place)
    }
}

/// `token NAME = …;`, `skip NAME = …;` or `skip …;`
#[derive(Clone, Debug, Default)]
pub struct TokenDecl {
    /// Its name. Only a `skip` may have none.
    pub name: Option<Name>,
    /// What messages call it, from `#[display("…")]`.
    pub display: Option<String>,
    /// Whether the parser never sees it.
    pub skipped: bool,
    /// How it is matched.
    pub lexing: Lexing,
    /// Its `#[cfg]`s.
    pub cfg: Vec<Cfg>,
    /// The declaration.
    pub place: Place,
}

impl TokenDecl {
    /// What skips `pattern`, in a notation that does so without being told.
    pub(super) fn skip(pattern: String) -> Self {
        let lexing = Lexing::plain(Matcher::Pattern(pattern), Place::default());
        Self { skipped: true, lexing, ..Self::default() }
    }
}

/// How operators of one precedence level group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// To the left: a tie reduces.
    Left,
    /// To the right: a tie shifts.
    Right,
    /// Not at all: a tie is a syntax error.
    NonAssoc,
    /// Bison's `%precedence`, our `level`: a tie stays a conflict.
    Unspecified,
}

impl Associativity {
    /// The word that starts such a line in `dialect`.
    pub fn keyword(self, dialect: Dialect) -> &'static str {
        let [native, other] = match self {
            Self::Left => ["left", "%left"],
            Self::Right => ["right", "%right"],
            Self::NonAssoc => ["nonassoc", "%nonassoc"],
            Self::Unspecified => ["level", "%precedence"],
        };
        if dialect == Dialect::Native { native } else { other }
    }
}

/// One line of `precedence { … }`.
#[derive(Clone, Debug)]
pub struct LevelDecl {
    /// How ties group.
    pub associativity: Associativity,
    /// Tokens, and names that only `#[prec]` uses.
    pub members: Vec<Term>,
    /// The line.
    pub place: Place,
}

/// `pub rule name<T>: Type { … }`
#[derive(Clone, Debug)]
pub struct RuleDecl {
    /// Its name.
    pub name: Name,
    /// For a start rule, the visibility of its functions, such as `pub(crate)`.
    pub visibility: Option<TokenStream>,
    /// `#[inline]`
    pub inline: bool,
    /// What messages call it, from `#[display("…")]`.
    pub display: Option<String>,
    /// Its parameters.
    pub parameters: Vec<Name>,
    /// The positions of those that are `const`: they stand for no symbol, and only `#[if]` reads them.
    pub constants: Vec<usize>,
    /// Its `#[cfg]`s.
    pub cfg: Vec<Cfg>,
    /// Its type; without one, `()`.
    pub ty: Option<RustCode>,
    /// Its alternatives.
    pub alternatives: Vec<AlternativeDecl>,
    /// Its doc comments, a line each.
    pub docs: Vec<Doc>,
    /// In Tablature's notation the whole declaration, with its attributes; otherwise its name.
    pub place: Place,
}

impl RuleDecl {
    /// Whether it is a location such as `@start`, which no one declares.
    pub fn is_built_in(&self) -> bool {
        self.name.value.starts_with('@')
    }

    /// A private rule with no type, as the notations without actions have.
    pub fn plain(name: Name, alternatives: Vec<AlternativeDecl>) -> Self {
        let (parameters, docs, place) = (Vec::new(), Vec::new(), name.place);
        Self {
            name,
            visibility: None,
            inline: false,
            display: None,
            parameters,
            constants: Vec::new(),
            cfg: Vec::new(),
            ty: None,
            alternatives,
            docs,
            place,
        }
    }
}

/// A line of a doc comment.
#[derive(Clone, Debug)]
pub enum Doc {
    /// `/// text`, or `#[doc = "text"]`.
    Text(String),
    /// The macro call in `#[doc = concat!(…)]`.
    Computed(TokenStream),
}

impl Doc {
    /// Its text, unless only the compiler can know that.
    pub fn text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }
}

/// `#[if(PARAMETER == "a" | "b")]`, or the same with `!=`.
#[derive(Clone, Debug)]
pub struct Condition {
    /// The parameter.
    pub parameter: Name,
    /// Whether the argument must be one of the `choices`, or else none of them.
    pub is_among: bool,
    /// What the argument is compared with.
    pub choices: Vec<Term>,
}

/// What the value of an alternative is. Those from `Result` to `Appended` are only LALRPOP's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Yields {
    /// That of its action, or without one that of its only symbol.
    #[default]
    Action,
    /// What is `Ok` in the `Result` that its action gives.
    Result,
    /// That of its only bound symbol, or a tuple of them.
    Tuple,
    /// `Some` of that.
    Some,
    /// `None`
    None,
    /// A `Vec` of those of its bound symbols.
    List,
    /// The `Vec` of its first bound symbol, and then the others.
    Appended,
    /// The location at which the next symbol starts.
    NextStart,
    /// The location at which the last symbol ends.
    LastEnd,
}

/// One alternative of a rule.
#[derive(Clone, Debug, Default)]
pub struct AlternativeDecl {
    /// Its symbols; none for `()`.
    pub items: Vec<Item>,
    /// What follows `=>`.
    pub action: Option<RustCode>,
    /// What its value is.
    pub yields: Yields,
    /// `#[prec(…)]`. With `()`, the alternative has no precedence.
    pub precedence: Option<Term>,
    /// Where `#[greedy]` stands.
    pub greedy: Option<Place>,
    /// `#[name(…)]`, which names its typed view.
    pub label: Option<Name>,
    /// `#[message("…")]`: the alternative is a known mistake, and this is what to say.
    pub message: Option<String>,
    /// Its `#[if]`s. It is in those instances of its rule for which all hold.
    pub conditions: Vec<Condition>,
    /// Its `#[cfg]`s.
    pub cfg: Vec<Cfg>,
    /// Its symbols, without attributes and action.
    pub place: Place,
    /// Inline, its first token, at which rustc can point if the value has the wrong type.
    pub span: Option<Span>,
}
