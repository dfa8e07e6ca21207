//! Where most languages put each operator.

use crate::grammar::{AltId, Grammar, Symbol, TokenId};
use crate::syntax::Associativity::{self, Left, Right};
use crate::syntax::Matcher;

/// The customary levels, loosest first. Each lists its operators by their text, and by the usual
/// names of their tokens. A word in angle brackets stands for the other operators of that shape.
const CUSTOM: [(Associativity, &str); 21] = [
    (Left, ", ; comma semi semicolon"),
    (Right, "<keywords>"),
    (Right, "= := += -= *= /= %= &= |= ^= <<= >>= **= <- ← assign assignment asgn becomes"),
    (Left, "<-> <=> ↔ ⇔ iff"),
    (Right, "-> => → ⇒ arrow implies"),
    (Right, "? : question qmark colon"),
    (Left, r"|| ∨ \/ or oror lor logor logicalor orelse"),
    (Left, r"&& ∧ /\ and andand land logand logicaland andalso"),
    (Right, "¬ not"),
    (Left, "== != === !== ~= <> ≠ eq eqeq eql equ equal equals ne neq noteq notequal notequals"),
    (
        Left,
        "< > <= >= ≤ ≥ lt gt le ge leq geq lte gte lss gtr less greater lessthan greaterthan \
            lesseq greatereq lessequal greaterequal rel cmp compare comparison",
    ),
    (Left, "| ∪ bar pipe bitor bor union"),
    (Left, "xor bitxor bxor"),
    (Left, "& ∩ amp ampersand bitand band intersect"),
    (
        Left,
        "<< >> >>> shl shr lsh rsh lshift rshift shift shiftleft shiftright leftshift \
            rightshift <infix>",
    ),
    (Left, "+ - − – ± plus minus add sub subtract dash"),
    (
        Left,
        "* / // % × ÷ · ⋅ ∗ ∙ times star asterisk slash mul mult multiply div divide mod \
            modulo modulus rem percent",
    ),
    (Right, "neg negate uminus bang tilde sizeof typeof <prefix>"),
    (Right, "^ ** ↑ pow power exp expo exponent caret"),
    (Left, "<adjacent>"),
    (Left, ". ( [ dot period lparen lpar lbracket lbrack inc dec incr decr <postfix>"),
];

/// The words around an operator's own in the name of a token, as in `T_PLUS` and `MUL_OP`.
const AFFIXES: [&str; 10] = ["t", "tk", "tok", "token", "k", "kw", "op", "oper", "sign", "sym"];

/// A customary level. A greater one binds tighter.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank(usize);

impl Rank {
    /// How operators of this level usually group.
    pub fn associativity(self) -> Associativity {
        CUSTOM[self.0].0
    }

    /// The level of the operator that has the text `word`.
    fn of_word(word: &str) -> Option<Self> {
        let has = |words: &str| words.split(' ').any(|own| own.eq_ignore_ascii_case(word));
        CUSTOM.iter().position(|(_, words)| has(words)).map(Self)
    }

    fn known(word: &str) -> Self {
        Self::of_word(word).expect("the word is in the table")
    }

    /// The level that the name of a token or of a level suggests.
    pub fn of_name(name: &str) -> Option<Self> {
        let bare = name.strip_prefix(['t', 'k']).filter(|it| it.starts_with(char::is_uppercase));
        let name = bare.unwrap_or(name).to_lowercase();
        let words: String = name.split(['_', '-']).filter(|it| !AFFIXES.contains(it)).collect();
        let assigns = || words.ends_with("assign").then(|| Self::known("="));
        Self::of_word(&words).or_else(|| Self::of_word(words.strip_suffix("op")?)).or_else(assigns)
    }

    /// The level of `token` between two operands, if it is well known.
    pub fn of_token(grammar: &Grammar, token: TokenId) -> Option<Self> {
        let has =
            |texts: &[&str]| grammar.tokens.ids().any(|it| texts.contains(&text(grammar, it)));
        let has_tests = || has(&[":=", "<", "<>", "!=", "and", "or", "AND", "OR"]);
        match text(grammar, token) {
            "^" if has(&["**"]) || has(&["&"]) && has(&["|"]) => Self::of_word("xor"),
            "=" if !has(&["=="]) && has_tests() => Self::of_word("=="),
            own => Self::of_word(own).or_else(|| Self::of_name(&grammar[token].name)),
        }
    }
}

fn text(grammar: &Grammar, token: TokenId) -> &str {
    match &grammar[token].lexing.matcher {
        Matcher::Literal(text) => text,
        _ => &grammar[token].name,
    }
}

/// Where an operator's operands stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fixity {
    /// It has an operand first, and this token next: `e + e`, `e ? e : e`, `e !`.
    After(TokenId),
    /// It has a token and then its operand: `- e`, `( type ) e`.
    Prefix,
    /// It is a phrase that ends with an operand: `let x = e in e`.
    Keywords,
    /// Two operands stand side by side.
    Adjacent,
}

/// An alternative, seen as an operator.
#[derive(Clone, Copy)]
pub struct Operator {
    pub fixity: Fixity,
    pub rank: Rank,
    /// Whether languages do not agree on its rank, or it is not well known.
    pub is_guess: bool,
}

impl Operator {
    /// The operator that `alternative` is, unless it is too short to be one.
    pub fn of(grammar: &Grammar, alternative: AltId) -> Option<Self> {
        let symbols = &grammar[alternative].symbols[..];
        let rank = |token| Rank::of_token(grammar, token);
        // A mark in front or behind binds tightly everywhere, but a word often does not.
        let is_strange = |it| rank(it).is_none() && text(grammar, it).contains(char::is_alphabetic);
        // `if e` beside `if e else e` must share the level of `else`, for that to go to the
        // nearest.
        let mut others = grammar[grammar[alternative].rule].alternatives.iter();
        let mut has_longer_form = || {
            others.any(|&it| {
                grammar[it].symbols.len() > symbols.len()
                    && grammar[it].symbols.starts_with(symbols)
            })
        };
        let (fixity, shape, is_guess) = match *symbols {
            [Symbol::Rule(_), Symbol::Token(token), .., Symbol::Rule(_)] => {
                return Some(Self::infix(grammar, token, &symbols[1..]));
            }
            [Symbol::Rule(_), Symbol::Token(token), ..] => {
                (Fixity::After(token), "<postfix>", is_strange(token))
            }
            [Symbol::Rule(_), Symbol::Rule(_), ..] => (Fixity::Adjacent, "<adjacent>", false),
            [Symbol::Token(_), _] if has_longer_form() => (Fixity::Keywords, "<keywords>", false),
            [Symbol::Token(token), _] if rank(token) == Rank::of_word("not") => {
                (Fixity::Prefix, "not", false)
            }
            [Symbol::Token(token), _] => (Fixity::Prefix, "<prefix>", is_strange(token)),
            [Symbol::Token(token), _, ..] if rank(token) == Rank::of_word("(") => {
                (Fixity::Prefix, "<prefix>", false)
            }
            [Symbol::Token(_), _, ..] => (Fixity::Keywords, "<keywords>", false),
            _ => return None,
        };
        Some(Self { fixity, rank: Rank::known(shape), is_guess })
    }

    /// The operator that has `rest`, which starts with `token`, after its first operand.
    fn infix(grammar: &Grammar, token: TokenId, rest: &[Symbol]) -> Self {
        let is_infix = |it: &Rank| *it != Rank::known("not") && *it != Rank::known("<prefix>");
        let mut words = rest.iter().map_while(|symbol| symbol.token());
        let usual = words.find_map(|word| Rank::of_token(grammar, word).filter(is_infix));
        // Only the other operators hint at which of its two meanings `^` or `=` has.
        let is_hinted = Rank::of_word(text(grammar, token)).is_some_and(|own| Some(own) != usual);
        let rank = usual.unwrap_or(Rank::known("<infix>"));
        Self { fixity: Fixity::After(token), rank, is_guess: usual.is_none() || is_hinted }
    }
}
