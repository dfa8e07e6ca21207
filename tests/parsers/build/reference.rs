//! A sentence together with its parse tree, and what the actions make of that tree.
//!
//! It works on the grammar as written, and uses nothing of the generator.

use crate::actions::{Annotated, SUCCESSES};
use crate::random::{Alternative, Atom, Item, Repeat, Rng};
use std::ops::Range;

/// The input for `tokens`: each stands after a space.
pub fn text(tokens: &[char]) -> String {
    tokens.iter().flat_map(|&token| [' ', token]).chain([' ']).collect()
}

/// A sentence with up to `choices` random alternatives, and its outcome as the test prints it.
pub fn derive(grammar: &Annotated, choices: usize, rng: &mut Rng) -> (Vec<char>, String) {
    let (ways_out, tokens, notes) = (ways_out(&grammar.written.rules), Vec::new(), Vec::new());
    let mut tree = Derivation { grammar, rng, choices, ways_out, tokens, notes };
    let value = tree.rule(0);
    let outcome = match tree.notes.get(SUCCESSES).filter(|_| grammar.can_fail) {
        Some((_, span)) => format!("Action(Full) {span:?} []"),
        None => format!("{value} {:?}", tree.notes.iter().map(|it| &it.0).collect::<Vec<_>>()),
    };
    (tree.tokens, outcome)
}

/// For each rule, an alternative that ends the derivation if these are always taken.
fn ways_out(rules: &[Vec<Alternative>]) -> Vec<usize> {
    let mut ways = vec![None; rules.len()];
    for rule in (0..rules.len()).cycle().take(rules.len() * rules.len()) {
        let can_end = |item: &Item| match *item {
            Item(Atom::Rule(inner), Repeat::Once | Repeat::List { at_least: 1, .. }) => {
                ways[inner].is_some()
            }
            _ => true,
        };
        ways[rule] = ways[rule].or(rules[rule].iter().position(|it| it.items.iter().all(can_end)));
    }
    ways.into_iter().map(|way| way.expect("resolved rules derive something")).collect()
}

struct Derivation<'a> {
    grammar: &'a Annotated,
    rng: &'a mut Rng,
    choices: usize,
    ways_out: Vec<usize>,
    tokens: Vec<char>,
    notes: Vec<(String, Range<usize>)>,
}

impl Derivation<'_> {
    /// A number below `bound`, while choices are left.
    fn choose(&mut self, bound: usize) -> Option<usize> {
        self.choices = self.choices.checked_sub(1)?;
        Some(self.rng.below(bound))
    }

    fn rule(&mut self, rule: usize) -> String {
        let (grammar, first) = (self.grammar, self.tokens.len());
        let alternatives = &grammar.written.rules[rule];
        let position = self.choose(alternatives.len()).unwrap_or(self.ways_out[rule]);
        let values: Vec<_> = alternatives[position].items.iter().map(|&it| self.item(it)).collect();
        let end = 2 * self.tokens.len();
        let span = (2 * first + 1).min(end)..end;
        let mut value = values.concat();
        if let Some(action) = &grammar.actions[rule][position] {
            let mut words = vec![format!("r{rule}.{position}")];
            words.extend(values.into_iter().zip(&action.bound).filter(|it| *it.1).map(|it| it.0));
            words.extend(action.has_span.then(|| format!("{span:?}")));
            value = format!("<{}>", words.join(" "));
            self.notes.push((words.join(" "), span));
        }
        if grammar.typed[rule] { value } else { "()".to_owned() }
    }

    fn item(&mut self, Item(atom, repeat): Item) -> String {
        match repeat {
            Repeat::Once => self.atom(atom),
            Repeat::Optional if self.choose(2) == Some(1) => format!("Some({})", self.atom(atom)),
            Repeat::Optional => "None".to_owned(),
            Repeat::List { at_least, separator } => {
                let elements = (0..at_least + self.choose(3).unwrap_or(0)).map(|position| {
                    self.tokens.extend(separator.filter(|_| position > 0));
                    self.atom(atom)
                });
                format!("[{}]", elements.collect::<Vec<_>>().join(", "))
            }
        }
    }

    fn atom(&mut self, atom: Atom) -> String {
        match atom {
            Atom::Rule(rule) => self.rule(rule),
            Atom::Token(token) => {
                self.tokens.push(token);
                atom.to_string()
            }
        }
    }
}
