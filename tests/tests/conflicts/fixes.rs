//! What a grammar parses once the help for its conflicts is obeyed.

use crate::parsing::Parser;
use crate::{Checked, Under, orders};
use tablature_generator::syntax::Algorithm;

/// Obeys one fix after another under `algorithm`. Gives the grammar, and all the help on the way.
fn mend(name: &str, text: &str, algorithm: Algorithm) -> (String, String) {
    let (mut text, mut said) = (text.to_owned(), String::new());
    for _ in 0..4 {
        let checked = Checked::new(name, &text, Under::Algorithm(algorithm));
        let Some(&message) = checked.conflicts().first() else { break };
        let mended = message.help.iter().find_map(|help| orders::obey(help, &text, &checked));
        text = mended.unwrap_or_else(|| panic!("no fix for\n{text}\n{}", checked.rendered()));
        said += &(message.help.join("\n") + "\n");
    }
    (text, said)
}

/// Checks that the mended grammar gives each of `trees` for its words, and gives the help.
#[track_caller]
fn check(name: &str, text: &str, trees: &[&str]) -> String {
    let mut help = String::new();
    for algorithm in Algorithm::ALL {
        let mended;
        (mended, help) = mend(name, text, algorithm);
        let parser = Parser::new(name, &mended, algorithm).unwrap_or_else(|it| panic!("{it}"));
        for &tree in trees {
            let found = parser.tree(&tree.replace(['⟨', '⟩'], ""));
            assert_eq!(found.as_deref(), Some(tree), "under {algorithm:?}:\n{mended}");
        }
    }
    help
}

/// Checks a rule `e` with `operators`, under the precedence `lines`.
#[track_caller]
fn expression(lines: &str, operators: &str, trees: &[&str]) -> String {
    let block = if lines.is_empty() { String::new() } else { format!("precedence {{ {lines} }}") };
    check("e.grammar", &format!(r#"{block} pub rule e {{ {operators}, "x" }}"#), trees)
}

const ARITHMETIC: [&str; 4] = ["x + ⟨x * x⟩", "⟨x * x⟩ + x", "⟨x + x⟩ + x", "⟨x * x⟩ * x"];

#[test]
fn a_token_joins_the_level_that_its_alternative_was_given() {
    let marked = r#"#[prec(ADD)] e "+" e, #[prec(MUL)] e "*" e"#;
    let help = expression("left ADD; left MUL;", marked, &ARITHMETIC);
    assert!(help.contains(r#"`left ADD "+";`"#) && help.contains(r#"`left MUL "*";`"#), "{help}");
    // The user's order and grouping win over custom.
    expression("right MUL; left ADD;", marked, &["⟨x + x⟩ * x", "x * ⟨x + x⟩", "x * ⟨x * x⟩"]);
    expression(r#"left "+"; left MUL;"#, r#"e "+" e, #[prec(MUL)] e "*" e"#, &ARITHMETIC);
    expression(r#"left "+";"#, r#"e "+" e, #[prec("+")] e "*" e"#, &["⟨x + x⟩ * x"]);
    expression(
        r#"left APPLY; left "+";"#,
        r#"#[prec(APPLY)] e e, e "+" e"#,
        &["⟨x x⟩ x", "x ⟨x + x⟩", "⟨x + x⟩ x"],
    );
    expression(r#"left BANG; left "+";"#, r#"#[prec(BANG)] e "!", e "+" e"#, &["⟨x + x⟩ !"]);
    let yacc = "%left ADD\n%left MUL\n%%\ne: e '+' e %prec ADD | e '*' e %prec MUL | 'x';\n";
    check("e.y", yacc, &ARITHMETIC);
}

#[test]
fn the_two_tokens_of_an_operator_share_a_level() {
    let operators = r#"e "?" e ":" e, e "+" e"#;
    let tight = ["x + ⟨x ? x : x⟩", "⟨x ? x : x⟩ + x"];
    expression(r#"left "+"; right "?";"#, operators, &tight);
    expression(r#"left "+"; right ":";"#, operators, &tight);
    expression("", operators, &["⟨x + x⟩ ? x : ⟨x + x⟩", "x ? x : ⟨x ? x : x⟩"]);
}

#[test]
fn new_lines_fit_among_the_old() {
    expression(
        "left LOW; left HIGH;",
        r#"#[prec(LOW)] e "+" e, #[prec(HIGH)] e "*" e, e "-" e, e "<" e, e "^" e"#,
        &["⟨x - x⟩ + x", "x - ⟨x * x⟩", "x < ⟨x + x⟩", "x * ⟨x ^ ⟨x ^ x⟩⟩"],
    );
    expression(
        r#"left "+"; left ".";"#,
        r#"e "+" e, e "." "x", e "^" e, "-" e"#,
        &["x ^ ⟨x . x⟩", "x + ⟨x ^ x⟩", "- ⟨x . x⟩", "⟨- x⟩ + x"],
    );
    // A line that has only a prefix is no place for the infix of the same family.
    expression(r#"right "-";"#, r#""-" e, e "+" e"#, &["⟨x + x⟩ + x", "⟨- x⟩ + x"]);
    expression(r#"left "-"; left "*";"#, r#"e "-" e, e "*" e, "-" e, "!" e"#, &["⟨! x⟩ * x"]);
}

#[test]
fn each_shape_of_operator_gets_its_customary_place() {
    let help = expression(
        "",
        r#"e ("+" | "-") e, e "*" e, e "^" e, e "==" e, e "&&" e, e "=" e, "-" e, "not" e,
           "(" "int" ")" e, e "[" e "]", e "!", "let" "x" "in" e"#,
        &[
            "⟨x - x⟩ - x",
            "⟨- x⟩ * x",
            "- ⟨x ^ ⟨x ^ x⟩⟩",
            "x = ⟨x = ⟨⟨x == ⟨x + x⟩⟩ && x⟩⟩",
            "⟨not ⟨x == x⟩⟩ && x",
            "⟨( int ) x⟩ + x",
            "- ⟨⟨x [ x ]⟩ !⟩",
            "let x in ⟨x + x⟩",
        ],
    );
    assert!(help.contains("customary") && !help.contains("guess"), "{help}");
    expression("", r#"e e, "fn" "x" "=>" e"#, &["⟨x x⟩ x", "fn x => ⟨x x⟩"]);
    expression("", r#"e "=" e, e "and" e"#, &["⟨x = x⟩ and ⟨x = x⟩"]);
    expression("", r#"e "^" e, e "**" e, e "+" e"#, &["x ^ ⟨x + ⟨x ** x⟩⟩"]);
}

#[test]
fn known_spellings_get_their_usual_level() {
    let trees = |loose: &str, tight: &str| {
        ARITHMETIC.map(|it| it.replace('*', "\0").replace('+', loose).replace('\0', tight))
    };
    for (loose, tight) in
        [("+", "×"), ("−", "÷"), ("+", "·"), ("∨", "∧"), ("≤", "+"), ("or", "and")]
    {
        let (text, trees) = (format!("E -> E {tight} E | E {loose} E | x\n"), trees(loose, tight));
        let help = check("e.bnf", &text, &trees.each_ref().map(String::as_str));
        assert!(help.contains("customary") && !help.contains("guess"), "{help}");
    }
    for (loose, tight) in
        [("PLUS", "MULT"), ("T_MINUS", "T_DIVIDE"), ("ADDOP", "MUL_OP"), ("tOROR", "tLEQ")]
    {
        let text = format!("%token {loose} {tight}\n%%\ne: e {tight} e | e {loose} e | 'x';\n");
        let help = check("e.y", &text, &trees(loose, tight).each_ref().map(String::as_str));
        assert!(help.contains("customary") && !help.contains("guess"), "{help}");
    }
}

#[test]
fn the_place_of_an_unknown_operator_is_called_a_guess() {
    for (lines, operators, guessed) in [
        ("", r#"e "+" e, e "*" e, e "⋈" e"#, r#"`"⋈"`"#),
        ("", r#"e "+" e, e "*" e, "await" e"#, r#"`"await"`"#),
        ("", r#"e "+" e, e "*" e, e "is" "null""#, r#"`"is"`"#),
        (r#"left "⋈"; left "*";"#, r#"e "+" e, e "*" e, e "⋈" e"#, r#"`"+"`"#),
    ] {
        let help = expression(lines, operators, &ARITHMETIC);
        assert!(help.contains(&format!("guess for {guessed}:")), "{help}");
        assert!(!help.contains("customary"), "{help}");
    }
}

#[test]
fn an_inlined_rule_of_operators_groups_as_they_do() {
    let text = r#"pub rule e { e op e, "x" } rule op { "*", "+" }"#;
    assert!(check("e.grammar", text, &ARITHMETIC).contains("#[inline]"));
}

#[test]
fn else_goes_to_the_nearest_if() {
    let trees = ["i ⟨i x e x⟩", "i ⟨i x e x⟩ e x", "i x e ⟨i x⟩"];
    check("s.grammar", r#"pub rule s { "i" s, "i" s "e" s, "x" }"#, &trees);
    check("s.grammar", r#"pub rule s { "i" s ("e" s)?, "x" }"#, &trees);
    check("s.bnf", "S -> i S | i S e S | x\n", &trees);
    check("s.y", "%%\ns: 'i' s | 'i' s 'e' s | 'x';\n", &trees);
    let tail = r#"pub rule s { "i" s tail, "x" } rule tail { (), "e" s }"#;
    check("s.grammar", tail, &["i ⟨i x ⟨e x⟩⟩"]);
    let both = r#"pub rule e { "i" e, "i" e "else" e, e "+" e, "x" }"#;
    check("e.grammar", both, &["i ⟨i x else x⟩", "⟨x + x⟩ + x"]);
}

#[test]
fn a_greedy_list_takes_all_that_it_can() {
    let text = r#"pub rule s { call+ } rule call { "x" "x"* }"#;
    assert!(check("s.grammar", text, &["x x x"]).contains("#[greedy]"));
    let nested = r#"pub rule s { "f" s*, "x" }"#;
    check("s.grammar", nested, &["f x ⟨f x x⟩"]);
}

#[test]
fn inlining_keeps_both_sentences() {
    let text = r#"pub rule s { a "," "p", b "," "q" } rule a { "x" } rule b { "x" }"#;
    assert!(check("s.grammar", text, &["x , p", "x , q"]).contains("#[inline]"));
    let hidden = r#"pub rule s { o s "b", "a" } rule o { () }"#;
    assert!(check("s.grammar", hidden, &["⟨a b⟩ b"]).contains("#[inline]"));
}

#[test]
fn removing_a_copy_keeps_every_sentence() {
    let help = check(
        "s.grammar",
        r#"pub rule s { "a" t, "b", "a" t } rule t { "x" "y" }"#,
        &["a ⟨x y⟩", "b"],
    );
    assert!(help.contains("remove the second"), "{help}");
}

#[test]
fn a_repeat_that_can_be_shared_out_in_two_ways_is_counted_once() {
    for (body, new, lengths) in [
        ("a:H? b:H? c:H? d:H => ()", "H (H (H H?)?)?", 1..=4),
        ("a:H? H? => ()", "(H H?)?", 0..=2),
        ("H* H*", "H*", 0..=6),
        ("H? H+ H", "H H+", 2..=6),
    ] {
        for algorithm in Algorithm::ALL {
            let (text, help) =
                mend("s.grammar", &format!("token H; pub rule s {{ {body} }}"), algorithm);
            assert!(help.contains(&format!("with `{new}`")), "{help}");
            let parser = Parser::new("s.grammar", &text, algorithm).unwrap();
            let accepted = (0..7).filter(|&count| parser.tree(&"H ".repeat(count)).is_some());
            assert!(accepted.eq(lengths.clone()), "{text}");
        }
    }
}

#[test]
fn the_algorithm_that_is_named_tells_the_two_rules_apart() {
    let text = "S -> t X a | t Y b | u Y a | u X b\nX -> x x\nY -> x x\n";
    let refusal = Parser::new("s.bnf", text, Algorithm::Lalr).err().unwrap();
    let setting = refusal.split("choose `").nth(1).and_then(|it| it.split('`').next()).unwrap();
    let checked = Checked::new("s.bnf", &format!("{setting}\n{text}"), Under::Default);
    let parser = Parser::new("s.bnf", text, checked.document.settings.algorithm.unwrap().value);
    assert_eq!(parser.unwrap().tree("u x x a").unwrap(), "u ⟨x x⟩ a");
}
