//! A random grammar as it is written.

use std::fmt;
use tablature_generator::diagnostic::Diagnostics;
use tablature_generator::grammar::{self, Grammar};
use tablature_generator::syntax::read_text;

/// A grammar whose tokens are single characters. It prints in the `.grammar` notation.
#[derive(Clone, Debug, Default)]
pub struct RandomGrammar {
    /// The lines of `precedence`: an associativity, and tokens.
    pub levels: Vec<(&'static str, Vec<char>)>,
    /// The rules `r0`, `r1` and so on. The first is the start.
    pub rules: Vec<Vec<Alternative>>,
}

/// One alternative.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alternative {
    /// What it is made of.
    pub items: Vec<Item>,
    /// Whether it is `#[greedy]`.
    pub greedy: bool,
    /// The token in its `#[prec]`.
    pub precedence: Option<char>,
}

/// A symbol, and how often it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Item(pub Atom, pub Repeat);

/// A symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Atom {
    /// The token with this text.
    Token(char),
    /// The rule at this position.
    Rule(usize),
}

/// How often a symbol stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repeat {
    /// `x`
    Once,
    /// `x?`
    Optional,
    /// `x*`, `x+`, `x ** s` or `x ++ s`.
    List {
        /// 0 or 1.
        at_least: usize,
        /// The token between two elements.
        separator: Option<char>,
    },
}

impl RandomGrammar {
    /// Whether it has precedence or `#[greedy]`, so that a parser may take less than it derives.
    pub fn settles_conflicts(&self) -> bool {
        !self.levels.is_empty() || self.rules.iter().flatten().any(|it| it.greedy)
    }

    /// Everything before the rules.
    pub fn header(&self) -> String {
        let line = |(associativity, tokens): &(&str, Vec<char>)| {
            let tokens: Vec<_> = tokens.iter().map(|&it| Atom::Token(it).to_string()).collect();
            format!("{associativity} {}; ", tokens.join(" "))
        };
        match self.levels.iter().map(line).collect::<String>() {
            lines if lines.is_empty() => "skip \" \";\n".to_owned(),
            lines => format!("skip \" \";\nprecedence {{ {lines}}}\n"),
        }
    }
}

/// The grammar in `text`, unless it has a fault under every algorithm, such as a cycle.
pub fn resolve(text: &str) -> Option<Grammar> {
    let mut diagnostics = Diagnostics::default();
    let (_, document) = read_text("random.grammar", text.to_owned(), &mut diagnostics);
    assert!(diagnostics.checkpoint().is_ok(), "this is not in the notation:\n{text}");
    grammar::resolve(&document, &mut diagnostics).ok()
}

impl Alternative {
    /// Its attributes, each with a space after it.
    pub fn attributes(&self) -> String {
        let precedence = self.precedence.map(|token| format!("#[prec({})] ", Atom::Token(token)));
        precedence.unwrap_or_default() + if self.greedy { "#[greedy] " } else { "" }
    }
}

impl fmt::Display for RandomGrammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}pub ", self.header())?;
        for (position, alternatives) in self.rules.iter().enumerate() {
            let alternatives: Vec<_> = alternatives.iter().map(ToString::to_string).collect();
            writeln!(f, "rule r{position} {{ {} }}", alternatives.join(", "))?;
        }
        Ok(())
    }
}

impl fmt::Display for Alternative {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let items: Vec<_> = self.items.iter().map(ToString::to_string).collect();
        let items = if items.is_empty() { "()".to_owned() } else { items.join(" ") };
        write!(f, "{}{items}", self.attributes())
    }
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self(atom, Repeat::Once) => write!(f, "{atom}"),
            Self(atom, Repeat::Optional) => write!(f, "{atom}?"),
            Self(atom, Repeat::List { at_least, separator }) => {
                let mark = ["*", "+"][at_least];
                match separator {
                    Some(token) => write!(f, "{atom} {mark}{mark} {}", Atom::Token(token)),
                    None => write!(f, "{atom}{mark}"),
                }
            }
        }
    }
}

impl fmt::Display for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Token(text) => write!(f, "\"{text}\""),
            Self::Rule(position) => write!(f, "r{position}"),
        }
    }
}
