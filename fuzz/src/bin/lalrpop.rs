//! `.lalrpop` files, and what `tablature import` makes of them.

#![no_main]

use tablature_cli::import::import_lalrpop;
use tablature_generator::Algorithm;
use tablature_generator::diagnostic::Diagnostics;

tablature_fuzz::target!(check);

fn check(bytes: &[u8]) {
    let text = tablature_fuzz::grammars::check("g.lalrpop", bytes);
    let (configuration, mut diagnostics) = (Default::default(), Diagnostics::default());
    let imported =
        import_lalrpop("g.lalrpop", &text, Algorithm::Lr1, &configuration, &mut diagnostics);
    assert_eq!(imported.is_ok(), diagnostics.checkpoint().is_ok());
    tablature_fuzz::grammars::check_diagnostics(&diagnostics, &text);
}
