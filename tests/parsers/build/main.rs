//! Writes random grammars with actions, inputs for them, and what each input must give.
//!
//! `TABLATURE_SEED` chooses other grammars.

#[allow(dead_code, unused_imports)]
#[path = "../../src/random/mod.rs"]
mod random;

mod actions;
mod reference;

use actions::Annotated;
use random::{RandomGrammar, Rng, Shape, mutate, resolve};
use tablature_generator::grammar::Grammar;
use tablature_generator::{ll, lr};

const GRAMMARS_OF_EACH_SHAPE: usize = 5;
const SENTENCES: usize = 24;
const ALGORITHMS: [&str; 4] = ["lr1", "lalr", "ll1", "descent"];

fn main() {
    println!("cargo::rerun-if-env-changed=TABLATURE_SEED");
    let seed = std::env::var("TABLATURE_SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut rng = Rng(seed);
    let mut code = String::new();
    for shape in Shape::ALL {
        let drawn = shape.grammars(seed).map(|(written, _)| written).filter(is_interesting);
        let annotated = drawn.map(|written| Annotated::new(written, &mut rng)).filter(|it| {
            resolve(&it.to_string()).is_some_and(|grammar| suits_every_algorithm(&grammar))
        });
        let chosen: Vec<_> = annotated.take(GRAMMARS_OF_EACH_SHAPE).collect();
        for (position, grammar) in chosen.iter().enumerate() {
            code += &module(&format!("{shape:?}_{position}").to_lowercase(), grammar, &mut rng);
        }
    }
    std::fs::write(std::env::var("OUT_DIR").unwrap() + "/parsers.rs", code).unwrap();
}

fn is_interesting(written: &RandomGrammar) -> bool {
    written.rules.iter().flatten().count() >= 5
}

/// Where `lr1` splits a state, precedence may make `lalr` parse differently.
fn suits_every_algorithm(grammar: &Grammar) -> bool {
    let [lalr, lr1] =
        [lr::Method::Lalr, lr::Method::Minimal].map(|it| lr::build(grammar, it).unwrap());
    lalr.conflicts.is_empty()
        && lalr.state_count() == lr1.state_count()
        && ll::build(grammar, ll::Rewriting::On).is_usable()
}

fn module(name: &str, grammar: &Annotated, rng: &mut Rng) -> String {
    let mut cases = Vec::new();
    for size in 0..SENTENCES {
        let (tokens, outcome) = reference::derive(grammar, 2 * size, rng);
        // Where conflicts are settled, the parser may choose another tree than the one derived.
        let outcome = Some(outcome).filter(|_| !grammar.written.settles_conflicts());
        let alphabet = [&tokens[..], &['a', '+', '@']].concat();
        let mutated = mutate(&tokens, &alphabet, rng);
        cases.extend([(reference::text(&tokens), outcome), (reference::text(&mutated), None)]);
    }
    let parsers = ALGORITHMS.map(|algorithm| {
        format!("mod {algorithm} {{ use crate::*; tablature::grammar! {{ algorithm {algorithm}; {grammar} }} }}\n")
    });
    let runs =
        ALGORITHMS.map(|it| format!("({it:?}, |input| crate::outcome(input, {it}::parse_r0))"));
    format!(
        "mod {name} {{
            {}
            #[test]
            fn agrees() {{ crate::check({:?}, &[{}], &{cases:?}); }}
        }}\n",
        parsers.concat(),
        grammar.to_string(),
        runs.join(", "),
    )
}
