//! `.ebnf` files.

#![no_main]

tablature_fuzz::target!(check);

fn check(bytes: &[u8]) {
    tablature_fuzz::grammars::check("g.ebnf", bytes);
}
