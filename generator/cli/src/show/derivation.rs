//! The leftmost or rightmost derivation that a parse tree stands for.

use crate::record::{Label, NodeId, Tree, token_of};
use crate::text::names::{Names, sequence};
use crate::text::{window, window_back};

/// Which rule of a sentential form is replaced first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Order {
    /// The first, as an LL parser does
    Leftmost,
    /// The last, as an LR parser does in reverse
    Rightmost,
}

/// Each sentential form, from the start rule to the sentence.
pub fn forms(tree: &Tree<'_>, names: &Names<'_>, order: Order) -> impl Iterator<Item = String> {
    let name = move |&node: &NodeId| match tree.label(node) {
        Label::Token(lexeme) | Label::Missing(lexeme) => names.token(token_of(lexeme)),
        Label::Rule(rule) => names.rule(rule),
        Label::Error | Label::Pair => "error",
    };
    // The form is cut before the next rule to replace: the tokens passed, and the rest.
    let (mut passed, mut pending) = (Vec::new(), vec![tree.root()]);
    let mut is_done = false;
    std::iter::from_fn(move || {
        if is_done {
            return None;
        }
        while let Some(token) = pending.pop_if(|node| matches!(tree.label(*node), Label::Token(_)))
        {
            passed.push(token);
        }
        let (left, right) = match order {
            Order::Leftmost => (&passed, &pending),
            Order::Rightmost => (&pending, &passed),
        };
        let (left, right) = (left.iter().map(name), right.iter().rev().map(name));
        let form = sequence(window_back(left).into_iter().chain(window(right)));
        match (pending.pop(), order) {
            (Some(node), Order::Leftmost) => pending.extend(tree.children(node).iter().rev()),
            (Some(node), Order::Rightmost) => pending.extend(tree.children(node)),
            (None, _) => is_done = true,
        }
        Some(form)
    })
}
