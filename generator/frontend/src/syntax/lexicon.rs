//! What a grammar says about matching tokens.

use super::{Name, Placed, RustCode, Term, TokenPattern};
use crate::diagnostic::Place;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

/// How one token is matched.
#[derive(Clone, Debug, Default)]
pub struct Lexing {
    /// The text that matches it; if it has a `closer` or a `function`, only its opening.
    pub matcher: Matcher,
    /// Where the matcher is written.
    pub place: Place,
    /// With `input tokens`, which of them it is. Its `matcher` then only spells it.
    pub own: Option<Box<TokenPattern>>,
    /// `#[ignore_case]`
    pub ignore_case: bool,
    /// `#[rank(n)]`: of two patterns that match the same text, the higher rank wins.
    pub rank: Option<Placed<i32>>,
    /// Whether only its rank counts, so that as a literal it does not beat every pattern.
    pub is_ranked_as_pattern: bool,
    /// `with path`: a Rust function that finishes what the matcher starts.
    pub function: Option<RustCode>,
    /// `= TOKEN if path`: the token that it refines, and the Rust function that says where.
    pub hook: Option<(Name, RustCode)>,
    /// What follows `..`.
    pub closer: Option<Closer>,
    /// For `reject`, the message of the error that a match is.
    pub rejection: Option<String>,
    /// `#[at_start]`: it matches only at the very start of the input.
    pub at_start: bool,
    /// `#[max_length(n)]`, in bytes.
    pub max_length: Option<u32>,
    /// `#[joins_lines]`: the line breaks in this skipped token end no line.
    pub joins_lines: bool,
    /// The modes in which it matches. If there are none, it matches in `main`.
    pub modes: Vec<Name>,
    /// What it does to the mode.
    pub mode_change: Option<ModeChange<Name>>,
}

impl Lexing {
    /// `matcher` with no options.
    pub fn plain(matcher: Matcher, place: Place) -> Self {
        Self { matcher, place, ..Self::default() }
    }

    /// Whether the matcher is only the token's opening.
    pub fn is_opening(&self) -> bool {
        self.closer.is_some() || self.function.is_some()
    }

    /// Whether a match of the matcher is not simply the token.
    pub fn has_ending(&self) -> bool {
        self.is_opening() || self.rejection.is_some()
    }

    /// The token's whole text, if it is a literal.
    pub fn literal(&self) -> Option<&str> {
        match &self.matcher {
            Matcher::Literal(text) if !self.is_opening() => Some(text),
            _ => None,
        }
    }

    /// Whether it is an `#[ignore_case]` literal that matches `text`.
    pub fn is_in_any_case(&self, text: &str) -> bool {
        self.ignore_case
            && matches!(&self.matcher, Matcher::Literal(own) if folded(own) == folded(text))
    }
}

/// `text` in one case: the same for any two literals that differ only in theirs.
pub(crate) fn folded(text: &str) -> String {
    let beyond_ascii =
        |letter| any_case(letter).iter().map(|it| it.start()).find(|it| !it.is_ascii());
    let fold = |letter: char| match letter.is_ascii() {
        true => letter.to_ascii_lowercase(),
        false => beyond_ascii(letter).unwrap_or(letter),
    };
    text.chars().map(fold).collect()
}

/// `letter` in either case. ASCII stays ASCII, so that `ſelect` is no keyword.
pub fn any_case(letter: char) -> ClassUnicode {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(letter, letter)]);
    class.case_fold_simple();
    if letter.is_ascii() {
        class.intersect(&ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]));
    }
    class
}

/// The text that matches a token.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Matcher {
    /// None: the token comes from somewhere else, such as the user's own lexer.
    #[default]
    External,
    /// Exactly this text.
    Literal(String),
    /// A regular expression.
    Pattern(String),
}

/// What closes a delimited token.
#[derive(Clone, Debug, Default)]
pub struct Closer {
    /// The closing text; with `counted`, the part of it before the repeats.
    pub text: String,
    /// The repeats that the closing shares with the opening.
    pub counted: Option<Counted>,
    /// With `#[nested]`, the opening text; or else nothing.
    pub nests: String,
    /// `#[escape("\\")]`
    pub escape: Option<u8>,
}

/// The `"="*` of a counted delimiter.
#[derive(Clone, Debug)]
pub struct Counted {
    /// The ASCII character that is repeated.
    pub unit: u8,
    /// The least length of the opening before the repeats.
    pub before: usize,
    /// The length of the opening after the repeats.
    pub after: usize,
    /// The closing text after the repeats.
    pub text: String,
}

/// What a token does to the mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange<Mode> {
    /// `#[push(mode)]`
    Push(Mode),
    /// `#[pop]`
    Pop,
    /// `#[switch(mode)]`
    Switch(Mode),
}

/// What the lexer needs beyond each token's own definition.
#[derive(Clone, Debug, Default)]
pub struct Lexicon {
    /// `input bytes;`
    pub reads_bytes: bool,
    /// `ignore_case;`
    pub ignores_case: bool,
    /// Each `fragment`'s name and pattern, in order.
    pub fragments: Vec<(Name, Placed<String>)>,
    /// The name of each `mode` block, in order.
    pub modes: Vec<Name>,
    /// The mode that is marked `#[start]`.
    pub first_mode: Option<Name>,
    /// `indentation { … }`
    pub indentation: Option<Indentation>,
    /// The tokens of each `soft` line.
    pub soft: Vec<Term>,
    /// The tokens of each `contextual` line.
    pub contextual: Vec<Term>,
}

/// `indentation { … }`, which also declares its three tokens.
#[derive(Clone, Debug)]
pub struct Indentation {
    /// The tokens for the end of a line, the start of a block and the end of a block.
    pub tokens: [Name; 3],
    /// The pairs of tokens between which it is suspended.
    pub brackets: Vec<(Term, Term)>,
}
