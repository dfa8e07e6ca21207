//! What users of other generators write, and the spelling that they are shown.

use tablature_generator::diagnostic::Diagnostics;
use tablature_generator::syntax::read_text;
use tablature_generator::{build, pipeline};

/// The help of the first message about `text`, or `None` if there is nothing to say.
fn first_help(text: &str) -> Option<String> {
    let mut diagnostics = Diagnostics::default();
    let (_, document) = read_text("test.grammar", text.to_owned(), &mut diagnostics);
    diagnostics.extend(build::malformed_rust(&document));
    _ = pipeline::compile(&document, None, &mut diagnostics);
    diagnostics.into_iter().next().map(|message| message.help.join("\n"))
}

/// Checks that each foreign grammar gets its help, and that what the help says is then accepted.
fn check(cases: &[[&str; 3]]) {
    for [foreign, wanted, ours] in cases {
        let help = first_help(foreign).expect(foreign);
        assert!(help.contains(wanted) && !help.contains("empty alternative"), "{foreign}: {help}");
        assert_eq!(first_help(ours), None, "{ours}");
    }
}

/// Checks cases that are the alternatives of one rule.
fn check_alternatives(cases: &[[&str; 3]]) {
    let rule = |body| format!(r#"pub rule e {{ {body}, "x" }}"#);
    cases
        .iter()
        .for_each(|[foreign, wanted, ours]| check(&[[&rule(foreign), wanted, &rule(ours)]]));
}

#[test]
fn lalrpop() {
    check(&[
        [
            r#"pub Expr: i32 = { "1" => 1 };"#,
            "`pub rule Expr: i32 { … }`",
            r#"pub rule Expr: i32 { "1" => 1 }"#,
        ],
        [
            "Two<T>: T = { T };",
            "`rule Two<T>: T { … }`",
            r#"pub rule s { Two<"x"> } rule Two<T>: T { T }"#,
        ],
    ]);
    check_alternatives(&[
        [r#"<a:e> "+" <b:"x"> => ()"#, "`a:e`", r#"a:e "+" b:"x" => ()"#],
        [r#""-" e <mut b:"x"> => ()"#, "`mut b:\"x\"`", r#""-" e mut b:"x" => ()"#],
        [r#""(" <e> ")""#, "`value:e => value`", r#""(" value:e ")" => value"#],
        [r#"<l:@L> "y""#, "`span`", r#""y" => f(span.start)"#],
        [r#""y" => f(<>)"#, "bind each value", r#"y:"y" => f(y)"#],
        [r#""y" =>? f()"#, "write `=>`", r#""y" => f()"#],
    ]);
}

#[test]
fn pest() {
    check(&[
        [r#"e = { "a" ~ "b" }"#, "`rule e { … }`", r#"pub rule e { "a" "b" }"#],
        [
            "N = @{ ASCII_DIGIT+ }",
            "`token N = r\"…\";`",
            r#"token N = r"[0-9]+"; pub rule e { N }"#,
        ],
        [r#"WHITESPACE = _{ " " }"#, "`skip r\"…\";`", r#"skip r" "; pub rule e { "a" }"#],
    ]);
    check_alternatives(&[
        [r#""a" ~ "b""#, "`a b`", r#""a" "b""#],
        ["'a'..'z'", "`r\"[a-z]\"`", r#"r"[a-z]""#],
        [r#"SOI "a" EOI"#, "remove it", r#""a""#],
    ]);
}

#[test]
fn yacc() {
    check(&[
        ["%token N", "`token NAME = r\"…\";`", r#"token N = r"1"; pub rule e { N }"#],
        ["e : e '+' | 'x' ;", "`rule e { a b, c }`", r#"pub rule e { e "+", "x" }"#],
    ]);
    check_alternatives(&[
        ["e '+'", "double quotes", r#"e "+""#],
        [r#"e "+" { $$ = $1; }"#, "follows `=>`", r#"a:e "+" => a"#],
        [r#""a" | "b""#, "end with `,`", r#""a", "b""#],
        [r#""-" e %prec NEG"#, "`#[prec(LEVEL)]`", r#"#[prec(())] "-" e"#],
    ]);
}

#[test]
fn antlr() {
    check(&[
        ["grammar Expr;", "no heading", r#"pub rule e { "x" }"#],
        ["ID : [a-z]+ ;", "`token ID = r\"…\";`", r#"token ID = r"[a-z]+"; pub rule e { ID }"#],
    ]);
    check_alternatives(&[
        [r#"left=e "+""#, "`name:symbol`", r#"left:e "+" => left"#],
        ["'if' e", "double quotes", r#""if" e"#],
        [r#""a" EOF"#, "remove it", r#""a""#],
    ]);
}
