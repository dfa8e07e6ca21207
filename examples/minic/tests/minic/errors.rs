//! Faulty programs get a message at the right place, and exit with 1.

use crate::{minic, scratch};

fn messages(name: &str, program: &str) -> String {
    let file = scratch(name, program);
    let [plain, optimised] = ["", "-O"].map(|flags| minic(flags, &file));
    assert_eq!((plain.status, &plain), (Some(1), &optimised), "{program}");
    plain.messages
}

#[test]
fn every_syntax_error_is_reported() {
    let program = "int main(void) {\n    int a = 1\n    a = (a + 2;\n    whlie (a) { a--; }\n    return a @;\n}\n";
    insta::assert_snapshot!(messages("syntax.c", program));
}

#[test]
fn every_type_error_is_reported() {
    let program = "\
int never(int n);
void v(void) { return 1; }
int g = v(), list[0];
int main(void) {
    double d = 1.5 % 2;
    int a[2] = {1, 2}, d;
    if (missing) break;
    a = never(1, 2);
    a[d] = never(1);
    1++;
    printf(\"%d\\n\", d);
    printf(\"%s\");
}
";
    insta::assert_snapshot!(messages("types.c", program));
}

#[test]
fn places_are_those_of_the_source() {
    scratch(
        "defines.h",
        "/* two\n   lines */\n#define BAD \\\n  (1 + nothing)\nint f(void) { return  absent; }\n",
    );
    let program =
        "\u{FEFF}#include \"defines.h\"\r\nint main(void) { /* c */ return BAD + 1; }\r\n";
    insta::assert_snapshot!(messages("places.c", program));
}

#[test]
fn run_time_faults_and_excess_are_clear_errors() {
    scratch("ping.h", "#include \"pong.h\"\n");
    scratch("pong.h", "#include \"ping.h\"\n");
    let doubling: String = (0..40).map(|n| format!("#define M{n} M{0} M{0}\n", n + 1)).collect();
    let cases = [
        ("int main(void) { int z = 0; int unused = 1 / z; }".to_owned(), "division by zero"),
        ("int main(void) { return 1 % 0; }".to_owned(), "division by zero"),
        (
            "int f(int a[]) { return a[3]; } int main(void) { int a[3]; f(a); }".to_owned(),
            "index 3 is out of range",
        ),
        ("int a[3]; int main(void) { a[-1] = 1; }".to_owned(), "index -1 is out of range"),
        ("int a[3]; int main(void) { return a[1073741824]; }".to_owned(), "out of range"),
        ("int f(void) { return f(); } int main(void) { f(); }".to_owned(), "stack overflow"),
        (
            "int f(void) { int a[9000000]; return f(); } int main(void) { f(); }".to_owned(),
            "stack overflow",
        ),
        ("#include \"ping.h\"".to_owned(), "include cycle"),
        ("int f(int, int b) { return b; }".to_owned(), "needs a name"),
        ("#define F(x) x".to_owned(), "cannot have parameters"),
        ("int x; /* open".to_owned(), "unclosed comment"),
        (String::new(), "no `main`"),
        (doubling + "M0", "too large"),
        (format!("int main(void) {{ return {}1; }}", "1+".repeat(50_000)), "too long"),
        (format!("int main(void) {}", "{".repeat(50_000)), "nested too deeply"),
    ];
    for (program, message) in cases {
        let found = messages("fault.c", &program);
        assert!(found.contains(message) && found.contains(" --> "), "{found}");
    }
}

#[test]
fn the_deepest_trees_fit_the_stack() {
    let program = format!(
        "int main(void) {{ int a = 0; {} return {}a{}; }}",
        "if (!a) ".repeat(1000),
        "- ".repeat(4000),
        "+1".repeat(5900)
    );
    assert_eq!(minic("-O", &scratch("deep.c", &program)).status, Some(5900 % 256));
}
