//! A grammar as it was written: nothing is resolved or expanded.

use super::{Cfg, Dialect, Item, Lexicon, Lexing, Matcher, Settings, Term};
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
