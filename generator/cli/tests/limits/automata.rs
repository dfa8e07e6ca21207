//! Grammars whose parse tables are very large.

use crate::{Case, grammar, lines};

const STATES: &str = "the limit of 100000 states";
const TOP_DOWN_STEPS: &str = "more than 2000000 steps";

/// Ukkonen's family (1983): its LR(0) automaton has a state for each subset of `size` rules.
fn exponential(name: &str, size: usize) -> Case {
    let rule = |own| {
        let others = (0..size).filter(|&other| other != own);
        let others: String = others.map(|other| format!(" | \"a{other}\" r{own}")).collect();
        format!("s: r{own}; r{own}: \"b{own}\"{others};")
    };
    grammar(name, format!("%%\n{}", lines(size, rule)))
}

/// An expression with `count` operators, each at a level of its own.
fn levels(name: &str, count: usize) -> Case {
    let (levels, operators) =
        (lines(count, |n| format!("left \"o{n}\";")), lines(count, |n| format!("e \"o{n}\" e,")));
    grammar(name, format!("precedence {{ {levels} }} pub rule e {{ {operators} \"x\" }}"))
}

#[test]
fn exponentially_many_states_are_refused() {
    let said = exponential("exponential.y", 30).with("-a lr1").is_refused("T0206", STATES);
    assert!(said.contains("exponential.y:") && said.contains("--max-states 1000000"), "{said}");
    assert!(said.contains("help: a state has all the alternatives"), "{said}");
}

#[test]
fn the_command_sets_the_limit_on_states() {
    let small = exponential("subsets.y", 6);
    for flags in
        ["--max-states 100 -a lalr", "--max-states 100 -a lr1", "--max-states 100 -a canonical"]
    {
        let said = small.with(flags).is_refused("T0206", "outgrows");
        assert!(said.contains("limit of 100 states") && !said.contains("set here"), "{said}");
    }
    let limited = grammar("limited.grammar", r#"max_states 2; pub rule s { "a" "b" }"#);
    limited.is_refused("T0206", "outgrows");
    limited.with("--max-states 10").is_generated();
}

#[test]
fn few_states_that_are_very_large_are_refused() {
    let (choices, tokens) =
        (lines(5_000, |n| format!("r{n} t,")), lines(5_000, |n| format!("\"t{n}\",")));
    let rules = lines(5_000, |n| format!("rule r{n} {{ \"a\" }}"));
    let text = format!("pub rule s {{ {choices} }} rule t {{ {tokens} }} {rules}");
    // In one state, 5,000 reductions compete for each of 5,000 tokens.
    let said = grammar("dense.grammar", text).is_refused("T0206", STATES);
    assert!(said.contains("it has fewer, but"), "{said}");
}

#[test]
fn large_top_down_tables_are_refused() {
    levels("levels.grammar", 400).with("-a descent").is_refused("T0205", TOP_DOWN_STEPS);
    // There are 2 to the 40th ways down to the first token.
    let rules = lines(40, |n| format!("rule r{n} {{ r{0} \"a\", r{0} \"b\" }}", n + 1));
    let text = format!("pub rule s {{ o \"z\" }} rule o {{ r0, () }} {rules} rule r40 {{ \"z\" }}");
    grammar("ways.grammar", text).with("-a ll1").is_refused("T0205", TOP_DOWN_STEPS);
}

#[test]
fn what_is_only_long_is_generated() {
    levels("hundred-levels.grammar", 100).with("-a descent").is_generated();
    // Short enough that its reductions are looked at for skipping.
    let chain = lines(1_900, |n| format!("rule r{n} {{ r{} }}", n + 1));
    grammar("chain.grammar", format!("pub {chain} rule r1900 {{ \"a\" }}")).is_generated();
    let (tokens, uses) =
        (lines(20_000, |n| format!("token T{n};")), lines(20_000, |n| format!("T{n},")));
    grammar("most-tokens.grammar", format!("{tokens} pub rule s {{ {uses} }}")).is_generated();
}
