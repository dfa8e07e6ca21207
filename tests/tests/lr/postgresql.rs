//! Our parser for PostgreSQL's rules, beside one that Bison builds.

use crate::bison::run;
use crate::{in_bison_order, machine, read, real, scratch};
use std::collections::BTreeSet;
use std::fmt::Write;
use tablature_generator::diagnostic::Diagnostics;
use tablature_generator::grammar::{Grammar, Role, TokenId, shortest_derivations};
use tablature_generator::lr::Method;
use tablature_generator::syntax::{RuleDecl, yacc};
use tablature_tests::machine::Move;
use tablature_tests::random::{Rng, mutate, sentence_with};

/// Reads a line of token names at a time, and prints its reductions and its verdict.
const DRIVER: &str = r#"
%%
static char *line, *rest;
static int yylex(void) {
  char *word = strsep(&rest, " \n");
  if (!word || !*word) return 0;
  for (int code = 1; code <= YYMAXUTOK; code++)
    if (!strcmp(yytname[YYTRANSLATE(code)], word)) return code;
  abort();
}
int main(void) {
  FILE *inputs = fopen("inputs", "r");
  for (size_t size = 0; getline(&line, &size, inputs) > 0;) {
    rest = line;
    puts(yyparse() ? "no" : "yes");
  }
}
"#;

/// Bison calls `YYLLOC_DEFAULT` at each reduction, when `yyn` is one more than the rule's number.
const PROLOGUE: &str = r#"%{
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define YYLLOC_DEFAULT(result, parts, count) printf("%d ", yyn - 1)
#define YYSTYPE int
#define yyerror(message)
static int yylex(void);
%}
%token-table
"#;

/// PostgreSQL's own file, with our driver for its C code.
fn with_driver(text: &str) -> String {
    let file = yacc::read(text, &mut Diagnostics::default());
    let mut bytes = text.as_bytes().to_vec();
    let is_mid_rule = |rule: &&RuleDecl| rule.name.value.starts_with(yacc::MID_RULE);
    let mid_rules = file.document.rules.iter().filter(is_mid_rule).map(|rule| rule.name.place);
    for action in file.actions.iter().map(|&(_, action)| action).chain(mid_rules) {
        bytes[action.start as usize + 1..action.end as usize - 1].fill(b' ');
    }
    file.code.iter().for_each(|code| bytes[code.range()].fill(b' '));
    let rules = String::from_utf8(bytes)
        .unwrap()
        .replace("%pure-parser", "")
        .replace("%name-prefix", "// ");
    format!("{PROLOGUE}{rules}{DRIVER}")
}

/// Sentences, each followed by a mutation of it.
fn inputs(grammar: &Grammar, count: usize) -> Vec<Vec<TokenId>> {
    let alphabet: Vec<_> =
        grammar.tokens.ids().filter(|&id| grammar[id].role == Role::Terminal).collect();
    let (mut rng, shortest) = (Rng(5), shortest_derivations(grammar));
    let statement = grammar.rules.ids().find(|&rule| grammar[rule].name == "stmt").unwrap();
    let pair = |number: usize| {
        let sentence = sentence_with(grammar, &shortest, statement, 5 + number % 80, &mut rng);
        [mutate(&sentence, &alphabet, &mut rng), sentence]
    };
    (0..count).flat_map(pair).collect()
}

#[test]
#[ignore = "needs Bison, a C compiler and the corpus"]
fn verdicts_and_reductions_are_bisons() {
    let (folder, text) = (scratch("postgresql"), real("postgresql"));
    let grammar = read("gram.y", &text);
    let inputs = inputs(&grammar, 10_000);
    let spell = |input: &[TokenId]| {
        input.iter().map(|&id| format!("{} ", grammar[id].written)).collect::<String>()
    };
    std::fs::write(
        folder.join("inputs"),
        inputs.iter().map(|input| spell(input) + "\n").collect::<String>(),
    )
    .unwrap();
    std::fs::write(folder.join("gram.y"), with_driver(&text)).unwrap();
    run(&folder, "bison", &["-Wnone", "-o", "gram.c", "gram.y"]);
    run(&folder, "cc", &["-o", "gram", "gram.c"]);
    let theirs = run(&folder, folder.join("gram"), &[]);
    assert_eq!(theirs.lines().count(), inputs.len());

    let mut numbers = vec![0; grammar.alternatives.len()];
    (1..).zip(in_bison_order(&grammar)).for_each(|(number, id)| numbers[id.0 as usize] = number);
    let parser = machine(&grammar, Method::Lalr);
    let (mut accepted, mut covered) = (0, BTreeSet::new());
    for (input, theirs) in inputs.iter().zip(theirs.lines()) {
        let Ok(moves) = parser.parse(input) else {
            assert!(theirs.ends_with("no"), "only Bison accepts {}", spell(input));
            continue;
        };
        let mut ours = String::new();
        for step in moves {
            if let Move::Reduce(id) = step {
                write!(ours, "{} ", numbers[id.0 as usize]).unwrap();
                covered.insert(id);
            }
        }
        assert_eq!(ours + "yes", theirs, "{}", spell(input));
        accepted += 1;
    }
    println!(
        "{accepted} of {} accepted, with {} of {} rules",
        inputs.len(),
        covered.len(),
        numbers.len()
    );
    assert!((9_000..15_000).contains(&accepted) && covered.len() * 10 > numbers.len() * 8);
}
