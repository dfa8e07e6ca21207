//! Random types, bindings and actions for a random grammar.

use crate::random::{Alternative, Atom, Item, RandomGrammar, Repeat, Rng};
use std::fmt;

/// In a grammar whose actions can fail, the number that succeed.
pub const SUCCESSES: usize = 20;

pub struct Annotated {
    pub written: RandomGrammar,
    /// Whether each rule has a type.
    pub typed: Vec<bool>,
    /// The action of each alternative of each rule, if it has one.
    pub actions: Vec<Vec<Option<Action>>>,
    pub can_fail: bool,
}

/// An action that notes its alternative and the values that it is given.
pub struct Action {
    pub bound: Vec<bool>,
    pub has_span: bool,
}

impl Annotated {
    /// Whatever no action needs is not kept, so most actions leave something out.
    pub fn new(written: RandomGrammar, rng: &mut Rng) -> Self {
        let (has_spans, can_fail, all_typed) = (!rng.one_in(4), rng.one_in(4), rng.one_in(2));
        let typed: Vec<_> = (0..written.rules.len()).map(|_| all_typed || !rng.one_in(3)).collect();
        let mut action = |rule: usize, alternative: &Alternative| {
            let needs_none = match alternative.items[..] {
                [Item(Atom::Rule(inner), Repeat::Once)] if typed[inner] == typed[rule] => {
                    !rng.one_in(8)
                }
                _ => !typed[rule] && rng.one_in(4),
            };
            let bound = alternative.items.iter().map(|_| !rng.one_in(4)).collect();
            (!needs_none).then(|| Action { bound, has_span: has_spans && rng.one_in(2) })
        };
        let rules = written.rules.iter().enumerate();
        let actions =
            rules.map(|(rule, all)| all.iter().map(|it| action(rule, it)).collect()).collect();
        Self { written, typed, actions, can_fail }
    }

    fn alternative(&self, rule: usize, position: usize) -> String {
        let alternative = &self.written.rules[rule][position];
        let Some(action) = &self.actions[rule][position] else { return alternative.to_string() };
        let (mut items, mut note) = (String::new(), format!("r{rule}.{position}"));
        for (number, (item, &is_bound)) in alternative.items.iter().zip(&action.bound).enumerate() {
            items += &if is_bound { format!("v{number}:{item} ") } else { format!("{item} ") };
            note += &if is_bound { format!(" {{v{number}:?}}") } else { String::new() };
        }
        note += if action.has_span { " {span:?}" } else { "" };
        let method = if self.can_fail { format!("try_note({SUCCESSES}, ") } else { "note(".into() };
        let call = format!(
            "state.{method}format_args!({note:?})){}",
            if self.can_fail { "?" } else { "" }
        );
        let items = if items.is_empty() { "() " } else { &items };
        let body = if self.typed[rule] { call } else { format!("drop({call})") };
        format!("{}{items}=> {body}", alternative.attributes())
    }
}

impl fmt::Display for Annotated {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "state Notes; error Full; {}pub ", self.written.header())?;
        for (rule, alternatives) in self.written.rules.iter().enumerate() {
            writeln!(f, "rule r{rule}{} {{", if self.typed[rule] { ": Node" } else { "" })?;
            for position in 0..alternatives.len() {
                writeln!(f, "    {},", self.alternative(rule, position))?;
            }
            writeln!(f, "}}")?;
        }
        Ok(())
    }
}
