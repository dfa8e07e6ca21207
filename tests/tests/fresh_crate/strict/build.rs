//! Generates the parsers that `include_grammar!` takes.

use tablature_generator::{Algorithm, Builder, build};

fn main() {
    for (name, algorithm) in [
        ("ll1", Algorithm::Ll1),
        ("descent", Algorithm::Descent),
        ("lalr", Algorithm::Lalr),
        ("lr1", Algorithm::Lr1),
        ("canonical", Algorithm::Canonical),
    ] {
        Builder::new("src/sum.grammar").algorithm(algorithm).name(name).build();
    }
    build("src/blocks.grammar");
    build("src/typedefs.grammar");
    build("src/textbook.bnf");
}
