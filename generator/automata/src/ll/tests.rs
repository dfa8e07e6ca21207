use super::*;
use crate::grammar::for_test;

fn analyse(rules: &str, rewriting: Rewriting) -> (Grammar, Analysis) {
    let grammar = for_test("test.grammar", rules);
    let analysis = build(&grammar, rewriting);
    (grammar, analysis)
}

/// A line for each goal, with `#n` for the marker of the `n`th alternative.
fn rewritten(rules: &str) -> Vec<String> {
    let (grammar, analysis) = analyse(rules, Rewriting::On);
    assert!(analysis.is_usable(), "{:?} {:?}", analysis.conflicts, analysis.obstacles);
    let word = |step: &Step| match *step {
        Step::Token(token) => grammar[token].name.clone(),
        Step::Goal(goal) => analysis.table.goals[goal].name.clone(),
        Step::Reduce(alternative) => format!("#{}", alternative.0 + 1),
    };
    let spell = |it: &Prediction| it.steps.iter().map(word).collect::<Vec<_>>().join(" ");
    let line = |goal: &Goal| {
        let predictions: Vec<_> = goal.predictions.iter().map(spell).collect();
        format!("{} -> {}", goal.name, predictions.join(" | ")).trim_end().to_owned()
    };
    analysis.table.goals.iter().map(line).collect()
}

/// Each conflict as its path, its token and its sides.
fn conflicts(grammar: &Grammar, analysis: &Analysis) -> Vec<String> {
    let side = |side: &Side| format!("#{}.{}", side.alternative.0 + 1, side.position);
    let line = |it: &Conflict| {
        assert!(it.predictions.len() > 1, "the table must show {it:?}");
        let sides: Vec<_> = it.sides.iter().map(side).collect();
        let path = grammar.spell(&it.path).replace('"', "");
        format!("{path} . {}: {}", grammar[it.token].name, sides.join(" "))
    };
    analysis.conflicts.iter().map(line).collect()
}

#[test]
fn direct_left_recursion_takes_the_textbook_form() {
    let goals = rewritten(r#"pub rule e { e "+" t, t } rule t { "x", "(" e ")" }"#);
    assert_eq!(goals, ["e -> t #2 e'", "e' -> + t #1 e' |", "t -> x #3 | ( e ) #4"]);
}

#[test]
fn a_leading_rule_is_expanded_only_on_the_tokens_that_it_shares() {
    let goals = rewritten(r#"pub rule field { "x" "=" e, e } rule e { "x", "1" }"#);
    assert_eq!(goals, ["field -> x field' | e #2", "field' -> = e #1 | #3 #2", "e -> x #3 | 1 #4"]);
}

#[test]
fn a_list_takes_in_its_trailing_separator() {
    let goals = rewritten(r#"pub rule s { "[" l ","? "]" } rule l { "x", l "," "x" }"#);
    assert_eq!(
        goals,
        ["s -> [ s'", "s' -> x #3 s''", "s'' -> ] #2 | , s'''", "s''' -> ] #1 | x #4 s''"]
    );
}

#[test]
fn precedence_is_climbed() {
    let goals =
        rewritten(r#"precedence { left "+"; right "^"; } pub rule e { e "+" e, e "^" e, "x" }"#);
    assert_eq!(
        goals,
        [
            "e -> x #3 e''",
            "e' -> x #3 e'''",
            "e'' -> + e' #1 e'' | ^ e' #2 e'' |",
            "e''' -> ^ e' #2 e''' |"
        ]
    );
}

#[test]
fn a_dangling_else_is_reached_by_two_ifs() {
    let rules = r#"pub rule s { "if" s, "if" s "else" s, "x" }"#;
    let (grammar, analysis) = analyse(rules, Rewriting::On);
    assert_eq!(conflicts(&grammar, &analysis), ["if if s . else: #1.2 #2.2"]);
    let (grammar, analysis) = analyse(rules, Rewriting::Off);
    assert_eq!(conflicts(&grammar, &analysis), ["ε . if: #1.0 #2.0"]);
}

#[test]
fn greed_settles_an_optional_rule_from_inside_or_outside() {
    let inside = r#"pub rule s { "if" s o, "x" } rule o { #[greedy] "else" s, () }"#;
    assert!(analyse(inside, Rewriting::Off).1.is_usable());
    let outside = r#"pub rule s { #[greedy] "if" s o, "x" } rule o { "else" s, () }"#;
    assert!(analyse(outside, Rewriting::On).1.is_usable());
}

#[test]
fn a_missing_precedence_is_a_conflict_in_the_tail() {
    let (grammar, analysis) = analyse(r#"pub rule e { e "+" e, "x" }"#, Rewriting::On);
    assert_eq!(conflicts(&grammar, &analysis), ["e + e . +: #1.1 #1.3"]);
}

#[test]
fn hidden_left_recursion_names_its_alternatives() {
    let rules = r#"pub rule a { n b "x", "y" } rule b { a "z" } rule n { (), "n" }"#;
    let side = |id, position| Side { alternative: crate::grammar::AltId(id), position };
    let expected = Obstacle::HiddenLeftRecursion(vec![side(0, 1), side(2, 0)]);
    assert_eq!(analyse(rules, Rewriting::On).1.obstacles, [expected]);
}

#[test]
fn endless_expansion_leaves_the_conflict_that_began_it() {
    let rules = r#"
        pub rule top { "!" s, "x" "=", name }
        rule s { a, b } rule a { "(" a ")", "a" } rule b { "(" b ")", "b" } rule name { "x" }"#;
    let (grammar, analysis) = analyse(rules, Rewriting::On);
    assert_eq!(analysis.obstacles, [Obstacle::Budget(crate::grammar::RuleId(1))]);
    assert_eq!(conflicts(&grammar, &analysis), ["! . (: #4.0 #5.0"]);
}
