//! The rules that groups, repeats and locations stand for.

use super::symbols::chosen;
use super::{Alternative, LOOKAHEAD, Piece, Rule, Template};
use crate::syntax::{AlternativeDecl, Item, Name, Placed, RuleDecl, Term, TermKind, Yields};

/// The rule that a group, a repeat, `@L` or `@R` stands for. All but `X+` are inlined.
pub fn shorthand(name: Name, term: &Term) -> Rule {
    let place = term.place;
    let alternative = |items: Vec<Item>, yields| {
        let body = AlternativeDecl { items, yields, place, ..AlternativeDecl::default() };
        Alternative { body, place, ..Alternative::default() }
    };
    let around = |outer: &str, inner: &Term| {
        let [outer, end] = [outer, ">"].map(|text| Piece::Text(text.to_owned()));
        Some(Placed { value: vec![outer, Piece::Symbol(inner.clone()), end], place })
    };
    let mut head = RuleDecl { inline: true, ..RuleDecl::plain(name, Vec::new()) };
    let (ty, alternatives) = match &term.value {
        TermKind::Optional(inner) => (
            around("::core::option::Option<", inner),
            vec![alternative(vec![chosen(inner)], Yields::Some), alternative(vec![], Yields::None)],
        ),
        TermKind::List { element, may_be_empty, .. } => {
            let value =
                TermKind::List { element: element.clone(), separator: None, may_be_empty: false };
            let (some, one) = (chosen(&Placed { value, place }), chosen(element));
            head.inline = *may_be_empty;
            let [first, second] = match may_be_empty {
                true => [(vec![], Yields::List), (vec![some], Yields::Tuple)],
                false => [(vec![one.clone()], Yields::List), (vec![some, one], Yields::Appended)],
            };
            let alternatives = [first, second].map(|(items, yields)| alternative(items, yields));
            (around("__alloc::vec::Vec<", element), alternatives.into())
        }
        TermKind::Group(choices) => (None, vec![alternative(choices.concat(), Yields::Tuple)]),
        TermKind::Name(name) if name == LOOKAHEAD => {
            (None, vec![alternative(vec![], Yields::NextStart)])
        }
        _ => (None, vec![alternative(vec![], Yields::LastEnd)]),
    };
    Rule { head, ty, alternatives }
}

/// The only one of `parts`, or a tuple of them.
pub fn tuple(parts: Template) -> Template {
    if parts.len() == 1 {
        return parts;
    }
    let mut template = vec![Piece::Text("(".to_owned())];
    for (position, part) in parts.into_iter().enumerate() {
        template.extend((position > 0).then(|| Piece::Text(", ".to_owned())));
        template.push(part);
    }
    template.push(Piece::Text(")".to_owned()));
    template
}
