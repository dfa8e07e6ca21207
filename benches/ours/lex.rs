//! The task of running a grammar's lexer alone.

use tablature::__private::{Grammar, Rule, TokenId, Tokens};
use tablature::Parser;

pub fn tokens<R: Rule>(_: Parser<'_, R>, input: &<R::Grammar as Grammar>::Text) -> usize {
    let mut tokens = R::Grammar::tokens(input);
    let lexemes =
        std::iter::repeat_with(|| tokens.next()).take_while(|it| it.token != TokenId::END);
    worker::sum_tokens(lexemes.map(|it| (it.token, it.span.start..it.span.end)))
}
