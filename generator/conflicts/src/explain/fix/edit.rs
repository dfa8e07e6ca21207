//! Changes to a grammar: made on a copy, and put into words in the grammar's own notation.

use crate::diagnostic::{Place, join_with};
use crate::grammar::{Grammar, TokenId, Written};
use crate::syntax::print::Printer;
use crate::syntax::{
    Algorithm, AlternativeDecl, Dialect, Document, Item, LevelDecl, Placed, Term, TermKind,
};
use std::ops::Range;

/// One change.
#[derive(Clone, Debug)]
pub enum Edit {
    /// New precedence lines, after this many of the old ones.
    Levels {
        after: usize,
        lines: Vec<LevelDecl>,
    },
    /// More members for the precedence line at this position.
    Join {
        level: usize,
        members: Vec<Term>,
    },
    /// LALRPOP's `#[precedence]` on the alternatives of one rule.
    Layers(super::layers::Layers),
    /// No change: the levels that the other edits give to these members are guesses.
    Guessed(Vec<Term>),
    /// These terms in the place of some items of an alternative.
    Replace {
        at: Written,
        items: Range<usize>,
        terms: Vec<Term>,
    },
    /// `#[prec]` with this name.
    Prec(Written, String),
    Greedy(Written),
    /// `#[inline]` on the document's rule at this position.
    Inline(usize),
    /// Dropping an alternative that repeats an earlier one.
    Remove(Written),
    Algorithm(Algorithm),
}

/// `kind`, as a term that is not written anywhere yet.
pub fn unplaced(value: TermKind) -> Term {
    Placed { value, place: Place::default() }
}

/// How a precedence line names `token`.
pub fn term_for(grammar: &Grammar, token: TokenId) -> Term {
    unplaced(grammar[token].term())
}

/// A copy of `document` with `edits` made. New lines must come in the order of their positions.
pub fn applied(document: &Document, edits: &[Edit]) -> Document {
    fn alternative(document: &mut Document, at: Written) -> &mut AlternativeDecl {
        &mut document.rules[at.rule].alternatives[at.alternative]
    }
    let mut copy = document.clone();
    // Backwards, so that an insertion moves nothing that is still to be edited.
    for edit in edits.iter().rev() {
        match edit {
            Edit::Levels { after, lines } => _ = copy.levels.splice(after..after, lines.clone()),
            Edit::Join { level, members } => copy.levels[*level].members.extend(members.clone()),
            Edit::Prec(at, name) => {
                alternative(&mut copy, *at).precedence =
                    Some(unplaced(TermKind::Name(name.clone())));
            }
            Edit::Greedy(at) => alternative(&mut copy, *at).greedy = Some(Place::default()),
            Edit::Layers(layers) => layers.apply(&mut copy),
            Edit::Inline(rule) => copy.rules[*rule].inline = true,
            Edit::Remove(at) => _ = copy.rules[at.rule].alternatives.remove(at.alternative),
            Edit::Replace { at, items, terms } => {
                let new = terms.iter().cloned().map(Item::from);
                alternative(&mut copy, *at).items.splice(items.clone(), new);
            }
            Edit::Algorithm(_) | Edit::Guessed(_) => {}
        }
    }
    copy
}

impl Edit {
    /// Whether it replaces an item that is bound.
    pub fn drops_binding(&self, document: &Document) -> bool {
        let Self::Replace { at, items, .. } = self else { return false };
        let old = &document.rules[at.rule].alternatives[at.alternative].items[items.clone()];
        old.iter().any(|item| item.binding.is_some())
    }

    /// What to do, as an instruction: "add …".
    pub fn describe(&self, document: &Document) -> String {
        let (dialect, printer) = (document.settings.dialect, Printer::of(document));
        let old_line = |position: usize| printer.level(&document.levels[position]);
        match self {
            Self::Levels { after, lines } => {
                let lines: Vec<String> = lines.iter().map(|new| printer.level(new)).collect();
                let place = match after.checked_sub(1) {
                    Some(before) => format!(" after `{}`", old_line(before)),
                    None if !document.levels.is_empty() => format!(" before `{}`", old_line(0)),
                    None if dialect == Dialect::Yacc => " before the first `%%`".to_owned(),
                    None => String::new(),
                };
                let needs_block = dialect == Dialect::Native && document.levels.is_empty();
                match (&lines[..], needs_block) {
                    ([only], true) => format!("add `precedence {{ {only} }}`"),
                    ([only], false) => format!("add `{only}`{place}"),
                    (_, true) => format!(
                        "add these lines, loosest first:\n  precedence {{\n      {}\n  }}",
                        lines.join("\n      ")
                    ),
                    (_, false) => {
                        format!("add these lines{place}, loosest first:\n  {}", lines.join("\n  "))
                    }
                }
            }
            Self::Join { level, members } => {
                let mut joined = document.levels[*level].clone();
                joined.members.extend(members.clone());
                format!("change `{}` to `{}`", old_line(*level), printer.level(&joined))
            }
            Self::Prec(at, name) => {
                mark(document, *at, &printer.precedence(&unplaced(TermKind::Name(name.clone()))))
            }
            Self::Guessed(members) => {
                let quoted = |term| format!("`{}`", printer.term(term));
                let (names, it) = (
                    join_with("and", members.iter().map(quoted)),
                    if members.len() == 1 { "it" } else { "each" },
                );
                format!("this order is a guess for {names}: put {it} where your language has it")
            }
            Self::Replace { at, items, terms } => {
                let rule = &document.rules[at.rule];
                let old = &rule.alternatives[at.alternative].items[items.clone()];
                let (old, new) =
                    (printer.terms(old.iter().map(|it| &it.term)), printer.terms(terms));
                format!("replace `{old}` in `{}` with `{new}`", rule.name.value)
            }
            Self::Greedy(at) => mark(document, *at, printer.greedy()),
            Self::Layers(layers) => layers.describe(document),
            Self::Inline(rule) => {
                let keyword = if dialect == Dialect::Native { "rule " } else { "" };
                format!("write `#[inline]` before `{keyword}{}`", document.rules[*rule].name.value)
            }
            Self::Remove(at) => format!("remove the second {}", alternative(document, *at)),
            Self::Algorithm(algorithm) => format!("choose `{}`", printer.algorithm(*algorithm)),
        }
    }
}

fn mark(document: &Document, at: Written, mark: &str) -> String {
    let side = if document.settings.dialect == Dialect::Native { "before" } else { "after" };
    format!("write `{mark}` {side} {}", alternative(document, at))
}

/// An alternative by its text, since an inline grammar has no line numbers.
fn alternative(document: &Document, at: Written) -> String {
    let rule = &document.rules[at.rule];
    match &rule.alternatives[at.alternative].items[..] {
        [] => format!("the empty alternative in `{}`", rule.name.value),
        items => {
            let terms = Printer::of(document).terms(items.iter().map(|item| &item.term));
            format!("`{terms}` in `{}`", rule.name.value)
        }
    }
}
