//! Tables that skip pass-through reductions, against those that make them.

use tablature_generator::grammar::Grammar;
use tablature_generator::lr::{self, Method};
use tablature_generator::tables::{Form, bottom_up, bypass};
use tablature_tests::machine::{Machine, Move};
use tablature_tests::random::{Rng, Shape, inputs, resolve};

/// The parsers without and with the bypass, if it changes anything.
fn machines(grammar: &Grammar) -> Option<[Machine; 2]> {
    let plain =
        lr::build(grammar, Method::Minimal).ok().filter(|it| it.conflicts.is_empty())?.table;
    let bypassed = bypass(grammar, &plain)?;
    Some([plain, bypassed].map(|table| Machine::new(bottom_up(grammar, &table, Form::Compact))))
}

fn is_noticed(grammar: &Grammar, made: &Move) -> bool {
    !matches!(*made, Move::Reduce(alternative) if grammar.passes_through(alternative))
}

#[test]
fn actions_and_errors_stay_the_same() {
    let (mut rng, mut changed) = (Rng(1), 0);
    for (written, grammar) in Shape::ALL.iter().flat_map(|shape| shape.grammars(5).take(700)) {
        let Some(machines) = machines(&grammar) else { continue };
        changed += 1;
        for input in inputs(&grammar, 8, &mut rng) {
            let noticed = |mut moves: Vec<Move>| {
                moves.retain(|made| is_noticed(&grammar, made));
                moves
            };
            let [plain, bypassed] =
                machines.each_ref().map(|machine| machine.parse(&input).map(noticed));
            assert_eq!(plain, bypassed, "{input:?} in\n{written}");
        }
    }
    assert!(changed > 100, "{changed}");
}

#[test]
fn layered_operators_need_no_chain_of_reductions() {
    let layer = |n: usize| format!("rule e{n} {{ e{n} \"{n}\" e{0}, e{0} }}\n", n + 1);
    let layers: String = (0..12).map(layer).collect();
    let grammar = resolve(&format!("pub {layers} rule e12 {{ \"x\", \"(\" e0 \")\" }}")).unwrap();
    let [_, bypassed] = machines(&grammar).unwrap();
    let parses: Vec<_> = inputs(&grammar, 50, &mut Rng(1))
        .into_iter()
        .flat_map(|input| bypassed.parse(&input))
        .collect();
    assert!(parses.len() > 10);
    assert!(parses.iter().flatten().all(|made| is_noticed(&grammar, made)));
}
