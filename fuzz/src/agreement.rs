//! Every algorithm that accepts a grammar parses it alike, and as Earley's algorithm does.

use crate::grammars::names_the_end;
use tablature_generator::grammar::Grammar;
use tablature_generator::ll::{self, Rewriting};
use tablature_generator::lr::Method;
use tablature_tests::earley::recognise;
use tablature_tests::machine::Machine;
use tablature_tests::random::{Rng, inputs};

/// Compares the algorithms on some sentences of `grammar`, and on near misses.
pub fn check(grammar: &Grammar) {
    // Earley's algorithm knows nothing of these.
    let has_mistakes = grammar.mistakes().next().is_some();
    if has_mistakes || grammar.error_token().is_some() || names_the_end(grammar) {
        return;
    }
    let [lalr, lr1, canonical] =
        [Method::Lalr, Method::Minimal, Method::Canonical].map(|it| Machine::lr(grammar, it));
    let ll1 = Machine::ll(grammar, &ll::build(grammar, Rewriting::On));
    let settles = !grammar.levels.is_empty() || grammar.alternatives.iter().any(|it| it.greedy);
    if grammar.settings.max_states.is_none() {
        assert_eq!(lr1.is_some(), canonical.is_some(), "`lr1` accepts what `canonical` does");
        assert!(
            settles || lr1.is_some() || ll1.is_none() && lalr.is_none(),
            "`lr1` is the strongest"
        );
    }

    // Precedence can settle a conflict that only LALR's merged lookaheads have.
    let machines = [lr1, canonical, ll1, lalr.filter(|_| !settles)];
    let mut machines = machines.iter().flatten();
    let Some(first) = machines.next() else { return };
    for input in inputs(grammar, 5, &mut Rng(0)) {
        let outcome = first.parse(&input);
        for other in machines.clone() {
            assert_eq!(outcome, other.parse(&input), "on {input:?}");
        }
        if !settles && input.len() < 30 {
            let naive = recognise(grammar, grammar.starts[0].rule, &input);
            assert_eq!(outcome.map(drop), naive, "on {input:?}");
        }
    }
}
