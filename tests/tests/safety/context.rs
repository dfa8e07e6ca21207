//! The tokens that ask the user's code, which can panic too. With an `if`, every method runs actions.

use crate::buffer;
use crate::failures::{ALL, DEPTH, Hoard, INPUTS, LENT, survives};
use crate::ledger::{Value, action, at_each_chance, step};
use tablature::Strategy;

fn is_chosen((): &mut (), name: &str) -> bool {
    step();
    name == "z"
}

fn up_to_bracket(_: &str, rest: &str) -> Option<usize> {
    step();
    rest.find('>').map(|end| end + 1)
}

tablature::grammar! {
    tree ast;
    error Value;
    state ();
    stack 12;
    soft "x";
    contextual "x,";
    skip " ";
    token NAME = r"[a-z]";
    token CHOSEN = NAME if is_chosen;
    token TAG = "<" with up_to_bracket;

    pub rule all: Vec<Value> { item* }
    rule item: Value {
        (NAME | CHOSEN | TAG | "x" "!" | "!" "x,") => action()?,
        "(" first:item _second:item? ")" => { action::<()>()?; first }
        "[" _items:item ** "," "]" => action()?,
        "@" _item:item => action()?,
    }
}

#[test]
fn in_trees_and_prefixes() {
    survives!(ALL, |mut parser, input| parser.tree(input));
    survives!(ALL, |mut parser, input| parser.completions(input));
    survives!(ALL, |parser, input| {
        parser.with_strategies(&[Strategy::Panic]).recover_tree(input, |_| step())
    });
}

#[test]
fn in_streams() {
    survives!(ALL, |parser, input| {
        parser.stream(&mut buffer(DEPTH * 1000)).read_to_end(input.as_bytes())
    });
    survives!(ALL, |parser, input| {
        parser
            .with_strategies(&[Strategy::Panic])
            .recover_event_stream(&mut buffer(DEPTH * 1000), Hoard::default(), |_, _| step())
            .read_to_end(input.as_bytes())
    });
}

#[test]
fn with_another_lexer() {
    survives!(ALL, |parser, input| {
        let tokens = all_parser().tokens(input).map_while(Result::ok);
        let tokens = tokens.map(|token| (token.kind(), token.span()));
        parser.with_strategies(&[Strategy::Panic]).recover_tokens(input, tokens, |_| step())
    });
}
