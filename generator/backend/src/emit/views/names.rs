//! Rust names for kinds and views.
//!
//! Two names that the user chose must not clash. One that we make up gives way, with a number.

use crate::diagnostic::codes::grammar as code;
use crate::diagnostic::{Diagnostic, Place};
use crate::emit::names::{camel_case, snake_case};
use crate::grammar::{Grammar, Role, RuleId, Token};
use crate::index::{Sort, SortedMap};
use crate::syntax::notation::rust::{can_be_raw, is_identifier, is_keyword, not_an_identifier};
use crate::syntax::{Dialect, Matcher};
use proc_macro2::{Ident, Span};
use std::collections::HashMap;

const PUNCTUATION: &str = "!bang \"quote #hash $dollar %percent &amp 'apostrophe (l_paren )r_paren \
    *star +plus ,comma -minus .dot /slash :colon ;semicolon <lt =eq >gt ?question @at [l_bracket \
    \\backslash ]r_bracket ^caret _underscore `backtick {l_brace |pipe }r_brace ~tilde";

/// The names in the module of a grammar's trees.
pub struct Names {
    /// The kind of each token; then those of a lexical error and, unless a token is `error`, of an
    /// error node. The end of input's is the root's.
    pub tokens: Vec<Ident>,
    /// The kind and view of each shape.
    pub shapes: Vec<Ident>,
    /// The view of each rule: that of its only shape, or the enum of its labels.
    pub rules: SortedMap<RuleId, Ident>,
    /// The errors for names that are wanted twice.
    pub clashes: Vec<Diagnostic>,
}

/// A name for something, and how the user wrote it, unless it is made up.
struct Wish {
    name: String,
    written: Option<(String, Place)>,
}

impl Names {
    pub fn new(grammar: &Grammar) -> Self {
        let mut wishes: Vec<Wish> = grammar.tokens.iter().map(token_wish).collect();
        let errors =
            ["INVALID"].into_iter().chain(grammar.error_token().is_none().then_some("ERROR"));
        wishes.extend(errors.map(|name| Wish { name: name.to_owned(), written: None }));
        let tokens = wishes.len();

        let (mut shapes, mut rules) = (Vec::new(), SortedMap::new());
        for shape in &grammar.shapes {
            let rule = &grammar[shape.rule];
            let is_instance =
                grammar.settings.dialect == Dialect::Native && rule.name.contains('<');
            let (name, arguments) = match rule.name.split_once('<').filter(|_| is_instance) {
                Some((name, arguments)) => (name, camel_case(&argument_words(arguments))),
                None => (&*rule.name, String::new()),
            };
            let mut wish = |name: String, written: &str, place| {
                let written = (!is_instance).then(|| (written.to_owned(), place));
                wishes.push(Wish { name: name + &arguments, written });
                wishes.len() - 1
            };
            let own = *rules
                .entry(shape.rule)
                .or_insert_with(|| wish(camel_case(name), name, rule.place));
            shapes.push(shape.label.as_ref().map_or(own, |label| {
                let is_camel = label.value.starts_with(char::is_uppercase);
                let name = if is_camel { label.value.clone() } else { camel_case(&label.value) };
                wish(name, &label.value, label.place)
            }));
        }
        let (names, mut clashes) = grant(&wishes);
        // A `.bnf` did not ask for a tree, so it is not refused for one.
        if grammar.settings.tree.is_none() {
            clashes.clear();
        }
        Self {
            shapes: shapes.into_iter().map(|wish| names[wish].clone()).collect(),
            rules: rules.into_iter().map(|(rule, wish)| (rule, names[wish].clone())).collect(),
            tokens: names[..tokens].to_vec(),
            clashes,
        }
    }
}

/// An error for the module's name, and for each label that is used as it is, if Rust refuses it.
pub fn misspelled(grammar: &Grammar) -> Vec<Diagnostic> {
    let labels = grammar.shapes.iter().filter_map(|shape| shape.label.as_ref());
    let labels = labels.filter(|label| label.value.starts_with(char::is_uppercase));
    let module = grammar.settings.tree.iter().map(|name| (name, "a module"));
    let names = module.chain(labels.map(|label| (label, "a kind of node")));
    let wrong = names.filter(|(name, _)| !is_identifier(&name.value));
    wrong.map(|(name, what)| not_an_identifier(name, what)).collect()
}

/// A distinct name for each wish, and an error for each that the user wrote and cannot have.
fn grant(wishes: &[Wish]) -> (Vec<Ident>, Vec<Diagnostic>) {
    let mut taken = HashMap::from(["Kind", "Self"].map(|name| (name.to_owned(), (None, 1))));
    let mut order: Vec<usize> = (0..wishes.len()).collect();
    order.order_by_key(|&wish| wishes[wish].written.is_none());
    let (mut names, mut clashes) = (vec![String::new(); wishes.len()], Vec::new());
    for position in order {
        let Wish { name: wanted, written } = &wishes[position];
        if let (Some(written), Some((first, _))) = (written, taken.get(wanted)) {
            clashes.push(clash(wanted, written, *first));
        }
        let mut name = wanted.clone();
        while taken.contains_key(&name) {
            let count = &mut taken.get_mut(wanted).expect("only a taken name gets a number").1;
            *count += 1;
            name = format!("{wanted}_{count}");
        }
        taken.insert(name.clone(), (written.as_ref(), 1));
        names[position] = name;
    }
    (names.iter().map(|name| identifier(name)).collect(), clashes)
}

fn clash(
    name: &str,
    (written, place): &(String, Place),
    first: Option<&(String, Place)>,
) -> Diagnostic {
    let error = |message| Diagnostic::error(code::DUPLICATE, message).at(*place, "");
    match first {
        Some((other, place)) => {
            error(format!("`{other}` and `{written}` would both be `{name}` in the tree"))
                .at(*place, "the other one")
                .help("rename one of them")
        }
        None => {
            let owner = if name == "Kind" { "the enum of kinds" } else { "a keyword" };
            error(format!("`{written}` would be `{name}` in the tree, which is {owner}"))
                .help("rename it")
        }
    }
}

fn token_wish(token: &Token) -> Wish {
    let name = match (&token.role, &token.lexing.matcher) {
        (Role::End, _) => "root".to_owned(),
        (Role::Error, _) => "error".to_owned(),
        _ if token.named => snake_case(&token.name),
        (Role::Skipped, _) => "skipped".to_owned(),
        (_, Matcher::Literal(text)) => literal_words(text),
        _ => "pattern".to_owned(),
    };
    let written = token.named.then(|| (token.name.clone(), token.place));
    Wish { name: name.to_uppercase(), written }
}

/// `text` in snake case, with its punctuation spelled out: `<=` is `lt_eq`.
fn literal_words(text: &str) -> String {
    let has_letters = text.contains(|letter: char| letter.is_ascii_alphanumeric());
    let mut spelled = String::new();
    for letter in text.chars() {
        match PUNCTUATION.split(' ').find_map(|word| word.strip_prefix(letter)) {
            _ if letter.is_ascii_alphanumeric() || has_letters && letter == '_' => {
                spelled.push(letter)
            }
            Some(word) => spelled += &format!("_{word}_"),
            None => spelled += &format!("_u{:04x}_", letter as u32),
        }
    }
    let words: Vec<&str> = spelled.split('_').filter(|word| !word.is_empty()).collect();
    let is_word = words.first().is_some_and(|word| word.starts_with(char::is_alphabetic));
    format!("{}{}", if is_word { "" } else { "n" }, words.join("_"))
}

/// The names and literals in the arguments of a rule: `expr, ",">` has `expr` and `comma`.
fn argument_words(arguments: &str) -> String {
    let pieces = arguments.split('"').enumerate();
    let words =
        pieces.map(|(at, piece)| if at % 2 == 1 { literal_words(piece) } else { piece.to_owned() });
    words.collect::<Vec<_>>().join("_")
}

/// `name` as Rust, even if it is a keyword.
pub fn identifier(name: &str) -> Ident {
    if !can_be_raw(name) {
        Ident::new(&format!("{name}_"), Span::call_site())
    } else if is_keyword(name) {
        Ident::new_raw(name, Span::call_site())
    } else {
        Ident::new(name, Span::call_site())
    }
}
