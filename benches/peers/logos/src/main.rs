//! logos alone, and under parsers written by hand.

mod json;
mod statements;
mod tokens;

use logos::Logos;
use worker::Task;

fn lex<'a, Token: Logos<'a, Source = [u8], Extras = ()>>(text: &'a str) -> usize {
    let tokens = Token::lexer(text.as_bytes()).spanned();
    worker::sum_tokens(tokens.map(|(token, span)| (token.unwrap(), span)))
}

fn main() {
    worker::serve([
        Task::counting("json", |text| json::count(text).unwrap()),
        json_value::task("json-value", |text| json::build(text).unwrap()),
        Task::counting("statements", |text| statements::count(text).unwrap()),
        Task::counting("lex-json", |text| lex::<tokens::json::Token>(text)),
        Task::counting("lex-statements", |text| lex::<tokens::statements::Token>(text)),
        Task::counting("lex-lua", |text| lex::<tokens::lua::Token>(text)),
    ]);
}
