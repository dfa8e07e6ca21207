//! Tablature with `input tokens`, over the logos lexers that LALRPOP has, and with its grammars.

#[path = "../../../peers/logos/src/tokens/json.rs"]
mod json_tokens;
#[path = "../../../peers/logos/src/tokens/statements.rs"]
mod statement_tokens;

use logos::Logos;
use worker::Task;

mod json {
    pub use super::json_tokens::Token;
    tablature::grammar!("src/json.grammar");
}

mod statements {
    pub use super::statement_tokens::Token;
    tablature::grammar!("src/statements.grammar");
}

fn main() {
    worker::serve([
        Task::counting("json", |text| {
            json::parse_value(json::Token::lexer(text.as_bytes()).spanned()).unwrap()
        }),
        Task::counting("statements", |text| {
            statements::parse_program(statements::Token::lexer(text.as_bytes()).spanned()).unwrap()
        }),
    ]);
}
