//! Tablature, counting the nodes of the statement language, in both its spellings.

#[path = "../../lex.rs"]
mod lex;

use worker::{Task, each_algorithm};

mod precedence {
    tablature::include_grammar!("precedence");
}

mod layered {
    tablature::include_grammar!("layered");
}

fn main() {
    let precedence = each_algorithm!(Task::counting, "/precedence", precedence::parse_program);
    let layered = each_algorithm!(Task::counting, "/layered", layered::parse_program);
    let lex =
        Task::counting("lex", |text| lex::sum(precedence::lr1::program_parser().tokens(text)));
    worker::serve(precedence.into_iter().chain(layered).chain([lex]));
}
