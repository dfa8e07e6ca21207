//! `.lalrpop` files.

use crate::{column, file, json, run};

const MANUAL: &str = include_str!("../../../../docs/migrating.md");

const CALC: &str = r##"// A calculator.
use std::str::FromStr;

grammar(scale: i32);

match { r"\s*" => { }, r"#.*" => { } } else { r"[0-9]+" => Number, _ }

/// The whole input.
pub Sums = Comma<Expr>;

Expr: i32 = {
    #[precedence(level="0")]
    Number =>? i32::from_str(<>).map(|n| n * scale).map_err(|_| "too large".into()), // a literal
    #[precedence(level="1")] #[assoc(side="left")]
    <a:Expr> "+" <b:Expr> => {
        // It cannot overflow.
        a.saturating_add(b)
    },
    #[cfg(feature = "minus")]
    <Expr> "-" <Expr> => i32::saturating_sub(<>),
};

Comma<T>: Vec<T> = <mut v:(<T> ",")*> <e:T?> => { v.extend(e); v };
"##;

#[test]
fn every_command_takes_one() {
    let calc = file("every.lalrpop", CALC);
    for words in [
        "check",
        "check -a ll1",
        "sets",
        "rewrite",
        "table",
        "automaton",
        "sample",
        "generate",
        "report",
    ] {
        run(words, &[&calc]).ok();
    }
    for words in ["lex", "parse", "trace", "parse --recover"] {
        run(words, &[&calc, "-t", "1 + 2, 3 # sums"]).ok();
    }
    assert_eq!(run("parse -t 1-2", &[&calc]).status, 1);
    run("parse -t 1-2 --features minus", &[&calc]).ok();
    assert!(run("generate -a ll1", &[&calc]).errors.contains("is an LR parser"));
}

#[test]
fn an_import_keeps_comments_actions_and_conditions() {
    let imported = run("import", &[&file("calc.lalrpop", CALC)]).ok();
    insta::assert_snapshot!(imported);
    let imported = file("calc.grammar", imported);
    assert_eq!(run("check", &[&imported]).errors, "");
    run("parse -t 1-2,3 --features minus", &[&imported]).ok();
}

#[test]
fn the_fix_for_operators_is_the_manuals_and_groups_as_it_says() {
    let block = |label: &str| MANUAL.split(label).nth(1).unwrap().split("```").next().unwrap();
    let message =
        run("check", &[&file("ambiguous.lalrpop", block("```lalrpop fails T0201\n"))]).errors;
    let shown = Vec::from_iter(block("```text\n").lines().map(str::trim));
    assert!(shown.iter().all(|line| message.contains(line)), "{message}");

    let mended = format!("grammar; pub {}", shown[1..].concat().replacen(" =", ": () =", 1));
    let tree = run(
        "parse -t (1+2)*3+4",
        &[&file("mended.lalrpop", mended), "--start", "Expr", "-f", "json"],
    )
    .json();
    assert_eq!([&tree["tree"][2], &tree["tree"][1][1][2]], ["+", "*"], "{tree}");
}

#[test]
fn other_conflicts_get_only_fixes_that_lalrpop_has() {
    for (rules, wanted) in [
        (
            r#"pub S: () = { A "x" "y", B "x" "z" }; A = "a"; B = "a";"#,
            "write `#[inline]` before `A`",
        ),
        (r#"pub S: () = { "if" S, "if" S "else" S, "x" };"#, "has two readings"),
        (r#"pub E: () = { E Op E, "x" }; Op = { "+", "-" };"#, r#"#[assoc(side="left")] E Op E,"#),
        (
            r#"pub E: () = { #[precedence(level="0")] "x", #[precedence(level="1")] E "^" E };"#,
            r#"write `#[assoc(side="right")]` before `E "^" E`"#,
        ),
    ] {
        let message =
            run("check", &[&file("conflict.lalrpop", format!("grammar; {rules}"))]).errors;
        let is_ours =
            ["greedy", "precedence {", "`rule ", "%"].iter().any(|it| message.contains(it));
        assert!(message.contains(wanted) && !is_ours, "{message}");
    }
}

#[test]
fn a_fault_is_an_error_at_its_place() {
    let deep = format!("grammar; pub S = \"a\"{};", "?".repeat(500));
    let wide = format!("grammar; pub S = {};", "\"a\"? ".repeat(40));
    let doubling: String = (0..40).map(|it| format!("T{it} = T{0} T{0};", it + 1)).collect();
    let doubling = format!("grammar; pub S = T0; {doubling} T40 = \"a\";");
    for (text, code, part) in [
        ("pub S = \"a\";", "T0001", "expected `grammar`"),
        ("grammar pub S = \"a\";", "T0001", "expected `;`"),
        ("grammar; pub S = \"a\" | \"b\";", "T0001", "expected `;`"),
        ("grammar; pub S = `a;", "T0001", "never closed"),
        ("grammar; pub S: u8 = \"a\" => 1 +;", "T0001", "not a Rust expression"),
        ("grammar; pub S = Exp; Expr = \"a\";", "T0101", "`Exp`"),
        ("grammar; match { \"b\" } pub S = \"a\";", "T0101", "no terminal"),
        ("grammar; extern { enum T { A => T::A } } pub S = \"a\";", "T0101", "no terminal"),
        ("grammar; pub S = \"a\"; S = \"b\";", "T0102", "defined twice"),
        ("grammar<'input>; pub S = \"a\";", "T0102", "already has"),
        ("grammar; S = \"a\";", "T0105", "no `pub` rule"),
        ("grammar; pub S = M<S, S>; M<T> = T;", "T0108", "takes 1 argument"),
        ("grammar; pub S: () = M<S>; M<T>: () = M<T?>;", "T0109", "gives too much"),
        ("grammar; pub S: () = A; #[inline] A: () = { \"a\" A, \"b\" };", "T0109", "never ends"),
        (&wide, "T0109", "steps"),
        (&doubling, "T0109", "is longer than"),
        (&deep, "T0006", "nested"),
        ("grammar; pub S = M<S>; M<T>: () = \"a\" if T == \"x\";", "T0110", "takes a string"),
        ("grammar; pub S = M<\"x\">; M<T> = \"a\" if T ~~ \"(\";", "T0301", "cannot be used"),
        ("grammar; pub S = r\"[ab]\" r\"[bc]\";", "T0304", "both match"),
        ("grammar; pub S: u8 = \"a\" \"b\" \"c\" => f(<>, <>);", "T0602", "2 `<>`, for 3 values"),
        ("grammar; pub S = (<a:\"a\">)*;", "T0602", "in a group"),
        ("grammar; pub S = \"a\" S;", "T0603", "cannot be inferred"),
    ] {
        let found = &json("generate", &[&file("fault.lalrpop", text)])["diagnostics"];
        let first = (column(found, "code")[0], column(found, "message")[0]);
        assert!(first.0 == code && first.1.contains(part), "{text}: {first:?}");
        assert_ne!(found[0]["labels"][0], serde_json::Value::Null, "{text}");
    }
}
