//! What users of other tools write gets our spelling as help.

use crate::{expand, generate};
use tablature_generator::Algorithm;

#[track_caller]
fn is_helped(text: &str, help: &str) {
    let errors = generate(text, Algorithm::Lr1).unwrap_err();
    assert!(errors[0].help.concat().contains(help), "{text}: {errors:?}");
    if text.parse::<proc_macro2::TokenStream>().is_ok() {
        let quoted = format!("{help:?}");
        assert!(expand(text).contains(&quoted[1..quoted.len() - 1]), "inline: {text}");
    }
}

#[test]
fn declarations() {
    for (text, help) in [
        ("pub Expr: i32 = { Term };", "`pub rule Expr: i32 { … }`"),
        ("Comma<T>: Vec<T> = { T };", "`rule Comma<T>: Vec<T> { … }`"),
        ("Num: i32 = r\"[0-9]+\" => 1;", "`rule Num: i32 { … }`"),
        ("pub expr { a }", "`pub rule expr`"),
        ("rule e: u8 = { a };", "no `=`"),
        ("grammar;", "no heading"),
        ("grammar Calc;", "no heading"),
        ("use std::str::FromStr;", "imports of the module"),
        ("match { \"a\" }", "`token NAME"),
        ("extern { type Location = usize; }", "`input tokens {"),
        ("expr = { a ~ b }", "`rule expr { … }`"),
        ("expr = _{ a }", "`rule expr { … }`"),
        ("number = @{ ASCII_DIGIT+ }", "`token number = r"),
        ("WHITESPACE = _{ \" \" }", "`skip r"),
        ("%token NUMBER", "`token NAME"),
        ("%left '+'", "`precedence {"),
        ("%start e", "`pub rule name"),
        ("%%", "tablature import"),
        ("expr : expr '+' term | term ;", "`rule expr { a b, c }`"),
        ("expr : a=term ;", "`rule expr { a b, c }`"),
        ("ID : [a-z]+ ;", "`token ID = r"),
        ("fragment DIGIT : [0-9] ;", "`fragment DIGIT = r"),
    ] {
        is_helped(text, help);
    }
}

#[test]
fn alternatives() {
    for (alternative, help) in [
        ("<a:e> \"+\" <b:t> => a", "write `a:e`"),
        ("e <b:t> => b", "write `b:t`"),
        ("\"(\" <mut v:list<e>> => v", "write `mut v:list<e>`"),
        ("\"(\" <e> \")\"", "`value:e => value`"),
        ("(<a:e> \",\")*", "write `a:e`"),
        ("<l:@L> e", "`span`"),
        ("l:@L e", "`span`"),
        ("! => 1", "`error`"),
        ("\"a\" => Some(<>)", "no `<>`"),
        ("\"a\" =>? f()", "`error Type;`"),
        ("#[precedence(level = \"1\")] e", "`precedence {"),
        ("e ~ e", "`a b`"),
        ("^\"if\"", "`#[ignore_case]`"),
        ("'a'..'z'", "is a pattern"),
        ("e '+' e", "double quotes"),
        ("e{2}", "no count"),
        ("\"-\" e %prec NEG", "`#[prec(LEVEL)]`"),
        ("%empty", "`()`"),
        ("e { $$ = $1; }", "follows `=>`"),
        ("\"a\" => $1 + 1", "no `$1`"),
        ("left=e", "`name:symbol`"),
        ("list+=e", "`names:symbol+`"),
        ("e e # Call", "`#[name(Call)]`"),
        ("<assoc=right> e", "`precedence {"),
        ("[a-z]+", "a pattern"),
        ("e;", "end with `,`"),
    ] {
        is_helped(&format!("pub rule e {{ {alternative} }}"), help);
    }
}
