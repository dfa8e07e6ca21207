//! The item sets of an LR automaton.

use crate::text::names::{Names, primed};
use tablature_generator::grammar::Symbol;
use tablature_generator::lr::{self, Item, Production, StateId};

/// A state, with its items spelled out.
pub struct ItemSet<'a> {
    pub id: StateId,
    pub items: Vec<SpelledItem<'a>>,
    pub transitions: Vec<(&'a str, StateId)>,
    /// The tokens that have more than one action.
    pub conflicts: Vec<&'a str>,
}

pub struct SpelledItem<'a> {
    /// `E -> E • + T`
    pub text: String,
    pub lookaheads: Vec<&'a str>,
    pub is_kernel: bool,
}

/// Every state, in order: with all its items, or only with its kernel.
pub fn item_sets<'a>(
    names: &'a Names<'a>,
    analysis: &'a lr::Analysis,
    only_kernel: bool,
) -> impl Iterator<Item = ItemSet<'a>> {
    let (grammar, automaton) = (names.grammar, &analysis.automaton);
    // The added start rule has the first name with primes that is free.
    let mut taken = names.taken();
    let starts = grammar.starts.iter().map(|start| names.rule(start.rule).to_owned());
    let added: Vec<String> = starts.map(|name| primed(name, &mut taken)).collect();
    automaton.states().map(move |id| {
        let kernel = automaton.kernel(id).len();
        let item = |(position, item): (usize, Item)| SpelledItem {
            text: spell(names, &added, item),
            lookaheads: names.members(&automaton.lookaheads(grammar, id, item)),
            is_kernel: position < kernel,
        };
        let first = analysis.conflicts.partition_point(|conflict| conflict.state < id);
        let conflicts = analysis.conflicts[first..].iter().take_while(|it| it.state == id);
        ItemSet {
            id,
            items: automaton
                .items(grammar, id)
                .take(if only_kernel { kernel } else { usize::MAX })
                .enumerate()
                .map(item)
                .collect(),
            transitions: automaton
                .transitions(id)
                .map(|(on, next)| (names.symbol(on), next))
                .collect(),
            conflicts: conflicts.map(|conflict| names.token(conflict.token)).collect(),
        }
    })
}

fn spell(names: &Names<'_>, added: &[String], item: Item) -> String {
    let grammar = names.grammar;
    let (head, symbols) = match item.production {
        Production::Start(start) => {
            (&*added[start as usize], &[Symbol::Rule(grammar.starts[start as usize].rule)][..])
        }
        Production::Alternative(id) => (names.rule(grammar[id].rule), &grammar[id].symbols[..]),
    };
    let mut words: Vec<&str> = symbols.iter().map(|&symbol| names.symbol(symbol)).collect();
    words.insert(item.dot, "•");
    format!("{head} -> {}", words.join(" "))
}
