//! `ll1` against the LR algorithms and a naive recogniser, on the runtime's own drivers.

use tablature_generator::grammar::{Grammar, Symbol, TokenId};
use tablature_generator::ll::{self, Obstacle, Rewriting};
use tablature_generator::lr::{self, Method};
use tablature_tests::earley::{Rejection, recognise};
use tablature_tests::machine::Machine;
use tablature_tests::random::{Rng, Shape, inputs, resolve};

fn ll1(grammar: &Grammar) -> Option<Machine> {
    Machine::ll(grammar, &ll::build(grammar, Rewriting::On))
}

fn spell(grammar: &Grammar, tokens: &[TokenId]) -> String {
    grammar.spell(&tokens.iter().map(|&token| Symbol::Token(token)).collect::<Vec<_>>())
}

fn tokens(grammar: &Grammar, text: &str) -> Vec<TokenId> {
    let named = |word| grammar.tokens.ids().find(|&id| grammar[id].name == word).expect(word);
    text.split_whitespace().map(named).collect()
}

/// Checks `count` grammars, and gives how many `lalr` accepts, and how many of those `ll1` does.
fn compare(shape: Shape, count: usize) -> (usize, usize) {
    let scale = std::env::var("TABLATURE_SCALE").map_or(1, |scale| scale.parse().unwrap());
    let (mut rng, mut by_lalr, mut by_both) = (Rng(1), 0, 0);
    for (written, grammar) in shape.grammars(2).take(count * scale) {
        let analysis = ll::build(&grammar, Rewriting::On);
        let [lalr, lr1] = [Method::Lalr, Method::Minimal].map(|it| Machine::lr(&grammar, it));
        by_lalr += usize::from(lalr.is_some());
        let settles = written.settles_conflicts();
        let Some(ll1) = Machine::ll(&grammar, &analysis) else {
            let is_fair = settles || lr1.is_none() || !analysis.obstacles.is_empty();
            assert!(is_fair, "only the budget may keep an LR(1) grammar out:\n{written}");
            continue;
        };
        by_both += usize::from(lalr.is_some());
        // Settling can cut every input off from a state, whose conflicts LR then still reports.
        assert!(lr1.is_some() || settles, "only ll1 accepts this:\n{written}");
        let settled = || Machine::settled(&grammar, &lr::build(&grammar, Method::Minimal).unwrap());
        let lr1 = lr1.unwrap_or_else(settled);
        // Precedence can settle a conflict that only LALR's merged lookaheads have.
        let others = [Some(lr1), lalr.filter(|_| written.levels.is_empty())];
        for input in inputs(&grammar, 8, &mut rng) {
            let outcome = ll1.parse(&input);
            let case = || format!("{} in\n{written}", spell(&grammar, &input));
            for other in others.iter().flatten() {
                assert_eq!(outcome, other.parse(&input), "{}", case());
            }
            if !settles {
                let naive = recognise(&grammar, grammar.starts[0].rule, &input);
                assert_eq!(outcome.map(drop), naive, "{}", case());
            }
        }
    }
    println!("{shape:?}: ll1 accepts {by_both} of the {by_lalr} that lalr does");
    (by_lalr, by_both)
}

fn assert_nine_in_ten(shape: Shape, count: usize) {
    let (by_lalr, by_both) = compare(shape, count);
    assert!(by_lalr >= 100 && by_both * 10 >= by_lalr * 9, "{by_both} of {by_lalr}");
}

#[test]
fn plain_grammars_parse_alike() {
    assert_nine_in_ten(Shape::Plain, 600);
}

#[test]
fn repetition_parses_alike() {
    assert_nine_in_ten(Shape::Repetition, 300);
}

#[test]
fn greed_settles_alike() {
    assert_nine_in_ten(Shape::Greedy, 300);
}

#[test]
fn precedence_settles_alike() {
    assert_nine_in_ten(Shape::Precedence, 400);
}

#[test]
fn operators_group_alike() {
    let (_, by_both) = compare(Shape::Operators, 300);
    assert!(by_both >= 80);
}

#[test]
fn layers_parse_alike() {
    let (by_lalr, by_both) = compare(Shape::Layers, 40);
    assert!(by_lalr >= 30 && by_both == by_lalr);
}

#[test]
fn a_conflict_shows_in_the_table_and_its_path_leads_there() {
    let mut checked = 0;
    for (written, grammar) in Shape::Repetition.grammars(3).take(150) {
        let shortest = tablature_generator::grammar::shortest_derivations(&grammar);
        for rewriting in [Rewriting::On, Rewriting::Off] {
            for conflict in ll::build(&grammar, rewriting).conflicts {
                let (mut pending, mut input) = (conflict.path.clone(), vec![conflict.token]);
                while let Some(symbol) = pending.pop() {
                    match symbol {
                        Symbol::Token(token) => input.insert(0, token),
                        Symbol::Rule(rule) => {
                            pending.extend(&grammar[shortest[rule].unwrap().alternative].symbols);
                        }
                    }
                }
                let length = input.len();
                input.retain(|&token| token != TokenId::END);
                let outcome = recognise(&grammar, grammar.starts[conflict.start].rule, &input);
                let is_reached = outcome.err().is_none_or(|stop| stop.position == length);
                assert!(is_reached && conflict.predictions.len() > 1, "{conflict:?} in\n{written}");
                checked += 1;
            }
        }
    }
    assert!(checked > 100);
}

/// Parses `input` under every algorithm, and gives where it is rejected and what is expected there.
fn verdict(rules: &str, input: &str) -> Result<(), (usize, String)> {
    let grammar = resolve(rules).unwrap();
    let input = tokens(&grammar, input);
    let outcome = ll1(&grammar).expect("ll1 accepts it").parse(&input);
    for method in [Method::Lalr, Method::Minimal, Method::Canonical] {
        assert_eq!(Machine::lr(&grammar, method).expect("LR accepts it").parse(&input), outcome);
    }
    let describe = |Rejection { position, expected }| (position, spell(&grammar, &expected));
    outcome.map(drop).map_err(describe)
}

#[test]
fn merged_lookaheads_are_not_expected() {
    let rules = r#"pub rule s { w ";", "(" w ")" } rule w { "x" }"#;
    assert_eq!(verdict(rules, "x"), Err((1, r#"";""#.into())));
}

#[test]
fn an_optional_part_is_still_expected() {
    let rules = r#"pub rule s { b b "c" } rule b { "a" ("b" b)? }"#;
    assert_eq!(verdict(rules, "a a a"), Err((2, r#""c" "b""#.into())));
}

#[test]
fn a_list_may_end_with_its_separator() {
    let rules = r#"pub rule s { "[" (x ++ "," ","?)? "]" } rule x { "x", s }"#;
    for input in ["[ ]", "[ x , x ]", "[ x , x , ]", "[ [ x , ] , ]"] {
        assert_eq!(verdict(rules, input), Ok(()));
    }
    assert!(verdict(rules, "[ , ]").is_err());
}

#[test]
fn expansion_invents_no_conflict() {
    let items = r#"pub rule s { "pub"? "fn" "n", "pub"? "mod" "n" }"#;
    assert_eq!(verdict(items, "pub mod n"), Ok(()));
    assert_eq!(verdict(r#"pub rule s { "x"* "a", "x"* "b" }"#, "x x b"), Ok(()));
}

/// Statements that start with a prefix expression, and table fields, as Lua's manual has them.
const LUA_CORE: &str = r#"
    precedence { left "or"; right ".."; left "+" "-"; right "not"; right "^"; }
    pub rule block { stat* }
    rule stat { ";", var ++ "," "=" exp ++ ",", call, "do" block "end" }
    rule var { "n", prefix "[" exp "]", prefix "." "n" }
    rule prefix { var, call, "(" exp ")" }
    rule call { #[greedy] prefix args, prefix ":" "n" args }
    rule args { "(" exp ** "," ")", table }
    rule table { "{" (field ++ ("," | ";") ("," | ";")?)? "}" }
    rule field { "[" exp "]" "=" exp, "n" "=" exp, exp }
    rule exp {
        "1", prefix, table, exp ("or" | ".." | "+" | "-" | "^") exp, #[prec("not")] ("not" | "-") exp
    }"#;

#[test]
fn calls_and_assignments_share_their_prefix() {
    // Without separators `f() (g)()` has two readings, and nothing says which.
    let rules = LUA_CORE.replace(r#"";", var"#, "var").replace("stat*", r#"stat ** ";""#);
    let grammar = resolve(&rules).unwrap();
    let (ll1, lr1) = (ll1(&grammar).unwrap(), Machine::lr(&grammar, Method::Minimal).unwrap());
    for input in inputs(&grammar, 60, &mut Rng(4)) {
        assert_eq!(ll1.parse(&input), lr1.parse(&input), "{}", spell(&grammar, &input));
    }
}

#[test]
fn lists_and_left_recursion_take_constant_stack() {
    let grammar = resolve(&LUA_CORE.replace("stat*", "stat")).unwrap();
    let machine = Machine { depth: 16, ..ll1(&grammar).unwrap() };
    for (start, middle, end) in [
        ("n", ". n ( ) [ 1 ]", "= 1"),
        ("n", ", n", "= 1"),
        ("n = 1", "+ 1 or - 1", ""),
        ("n { n", ", n = 1 ; n + n", ", }"),
    ] {
        let input = format!("{start} {} {end}", [middle; 200].join(" "));
        assert!(machine.parse(&tokens(&grammar, &input)).is_ok(), "{middle}");
    }
}

#[test]
fn a_large_hopeless_grammar_is_given_up() {
    let pair = |n| {
        format!(
            r#"rule s{n} {{ a{n}, b{n} }} rule a{n} {{ "(" a{n} ")", "a" }} rule b{n} {{ "(" b{n} ")", "b" }}"#
        )
    };
    let uses: String = (0..300).map(|n| format!(r#""k{n}" s{n},"#)).collect();
    let rules = format!("pub rule top {{ {uses} }} {}", (0..300).map(pair).collect::<String>());
    let analysis = ll::build(&resolve(&rules).unwrap(), Rewriting::On);
    assert!(analysis.obstacles.iter().all(|obstacle| matches!(obstacle, Obstacle::Budget(_))));
    assert!((1..10).contains(&analysis.obstacles.len()));
    assert_eq!(analysis.conflicts.len(), analysis.obstacles.len());
}
