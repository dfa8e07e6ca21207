use crate::diagnostic::Diagnostics;
use crate::grammar::{Grammar, for_test, resolve};
use crate::syntax::{Algorithm, read_text};

fn alternatives(grammar: &Grammar) -> Vec<String> {
    let show = |found: &crate::grammar::Alternative| {
        format!("{}: {}", grammar[found.rule].name, grammar.spell(&found.symbols))
    };
    grammar.alternatives.iter().map(show).collect()
}

fn read(text: &str) -> Vec<String> {
    alternatives(&for_test("test.y", text))
}

/// Each diagnostic's line, code and message.
fn faults(text: &str) -> Vec<String> {
    let mut diagnostics = Diagnostics::default();
    let (source, document) = read_text("test.yy", text.to_owned(), &mut diagnostics);
    _ = resolve(&document, &mut diagnostics);
    let show = |found: crate::diagnostic::Diagnostic| {
        let (line, _) = source.line_column(found.labels[0].place).unwrap();
        format!("{line} {} {}", found.code, found.message)
    };
    diagnostics.into_iter().map(show).collect()
}

#[test]
fn brackets_in_code_are_skipped() {
    let text = r#"%{ /* %} */ char *s = "%}"; %}
        %union { struct { int a; } b; } %code requires { '}' } %name-prefix="x" %define a.b {c}
        %destructor { free($$); } <*> <std::map<int, p->q>> A
        %%
        s: 'a' { "}\""; '}'; '\''; /* } */ // }
                 1'000; R"x(})")x"; <% %> a<<%b; $<t>$ = @1;
                 #error don't
               }
        %% { ' " "#;
    assert_eq!(read(text), ["s: 'a'"]);
}

#[test]
fn semicolons_are_optional_and_declarations_go_anywhere() {
    let text = "%% s[top] : a[x] B ;; | %empty ; %token B; a /* c */ : 'x' a-b.c: s: a-b.c";
    assert_eq!(read(text), ["s: a B", "s: ε", "s: a-b.c", "a: 'x'", "a-b.c: ε"]);
}

#[test]
fn an_action_before_a_symbol_or_an_action_is_a_rule() {
    let text = "%left 'a' %% s: {} 'a' <t>{}[n] {} | 'b' {} %prec 'a' | 'c' = {}";
    assert_eq!(read(text), ["s: $@1 'a' $@2", "s: 'b'", "s: 'c'", "$@1: ε", "$@2: ε"]);
}

#[test]
fn aliases_and_escapes_are_one_token() {
    let text = r#"%left "<=" %token <t> LE 300 "<=" ID _("name") '\n' "newline" END 0 "end"
        %% s: LE "<=" "name" "newline" '\012' '\x0a' "if" "+" '+' "end" YYerror"#;
    let grammar = for_test("test.y", text);
    assert_eq!(alternatives(&grammar), [r#"s: LE LE ID '\n' '\n' '\n' "if" "+" '+' $ error"#]);
    let le = &grammar.tokens.as_slice()[1];
    assert_eq!((le.display.as_str(), le.level.is_some()), ("`<=`", true));
}

#[test]
fn an_alternative_can_have_no_precedence() {
    let levels = |text| {
        let grammar = for_test("test.y", text);
        grammar.alternatives.iter().map(|found| found.level.is_some()).collect::<Vec<_>>()
    };
    assert_eq!(levels("%left '+' %% e: '+' | '+' %prec X | '+' 'x'"), [true, false, false]);
    assert_eq!(levels("%no-default-prec %left '+' %% e: '+' | %prec '+'"), [false, true]);
}

#[test]
fn settings_are_kept() {
    let grammar = for_test("test.y", "%expect 2 %define lr.type ielr %start b %% a: 'x'; b: a");
    assert_eq!(grammar.settings.algorithm.unwrap().value, Algorithm::Lr1);
    assert_eq!(grammar.settings.expected_shift_reduce.unwrap().value, 2);
    assert_eq!(grammar[grammar.starts[0].rule].name, "b");
}

#[test]
fn useless_rules_are_left_out() {
    let text = "%%\ns: 'a'\n | endless {} only;\nendless: endless 'b';\nonly: 'c';";
    assert_eq!(read(text), ["s: 'a'"]);
    assert_eq!(
        faults(text),
        [
            "3 T0551 an alternative of `s` is left out",
            "4 T0551 the rule `endless` is left out",
            "5 T0551 the rule `only` is left out"
        ]
    );
}

#[test]
fn what_is_unsupported_is_named() {
    assert_eq!(
        faults("%glr-parser\n%%\ns: 'a' %dprec 1\n | 'b' %merge <m>\n | %?{ p } 'c'\n | %expect 1"),
        [
            "1 T0550 `%glr-parser` is not supported",
            "3 T0550 `%dprec` is not supported",
            "4 T0550 `%merge` is not supported",
            "5 T0550 a predicate is not supported",
            "6 T0550 `%expect` in an alternative is not supported"
        ]
    );
}

#[test]
fn faults_have_their_lines() {
    for (text, expected) in [
        ("", &["1 T0501 a yacc file has `%%` before its rules"][..]),
        ("%token A\n%%", &["2 T0501 no rule follows `%%`"]),
        ("%%\ns: {\n", &["2 T0501 this `{` is never closed"]),
        ("%%\ns: 'ab'", &["2 T0501 single quotes hold exactly one character"]),
        ("%%\ns: s", &["2 T0103 no input can match `s`"]),
        ("%%\ns: a\n a", &["2 T0101 `a` is no token, and has no rule"]),
        ("%token s\n%%\ns:", &["3 T0110 `s` is a token, so it cannot have a rule"]),
        (
            "%tokn A\n%%\ns: 'a' %empty",
            &[
                "1 T0502 there is no directive `%tokn`",
                "3 T0501 this `%empty` alternative is not empty",
            ],
        ),
    ] {
        assert_eq!(faults(text), expected, "{text}");
    }
}

#[test]
fn every_truncation_and_deletion_is_read_or_refused() {
    let text = "%{/*é*/%}%token<a>B 1 _(\"é\\x41\")%left'\\''%define lr.type{lalr}%%a[b]:B%?{'}'}{\\é R\"(é)\"}%prec B;%%é";
    assert_eq!(faults(text), ["1 T0550 a predicate is not supported"]);
    for (at, removed) in text.char_indices() {
        faults(&text[..at]);
        faults(&format!("{}{}", &text[..at], &text[at + removed.len_utf8()..]));
    }
}

#[test]
fn a_backslash_joins_lines_only_in_code() {
    for code in [
        "// c \\\n } \n",
        "// c \\ \t\n\\\n } \n",
        "/\\\n* } *\\\n/",
        "/\\\n/ }\n",
        "\"x\\ \n}\"",
        "'\\\\\n''",
        "<\\\n% }",
    ] {
        assert_eq!(read(&format!("%% s: 'a' {{ {code} }} | 'b'")), ["s: 'a'", "s: 'b'"], "{code}");
    }
    assert_eq!(read("%{ // c \\\n %} \n %} %% s: 'a'"), ["s: 'a'"]);
    assert_eq!(read("%% s: 'a' // c \\\n 'b' /* *\\\n/ 'c' */"), ["s: 'a' 'b'"]);
}

#[test]
fn strings_are_told_apart_as_written_and_characters_by_value() {
    let text = r#"%token X "\x41" Y "A" %% s: "A" "\x41" "\102" "B" "\x0000000042" '\x43' 'C'"#;
    assert_eq!(read(text), [r#"s: Y X "\102" 'B' "\x0000000042" 'C' 'C'"#]);
    assert_eq!(read(r#"%% s: "\x41" "\101""#), [r#"s: 'A' "\101""#]);
}
