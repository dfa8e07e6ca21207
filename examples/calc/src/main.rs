//! A calculator, from a grammar written inline: `example-calc "1 + 2 * 3"`.

use std::process::ExitCode;

tablature::grammar! {
    error core::num::ParseFloatError;

    skip r"[ \t\r\n]+";
    #[display("a number")]
    token NUMBER = r"[0-9]+(\.[0-9]+)?";

    precedence {
        left "+" "-";
        left "*" "/";
        right NEGATE;
        right "^";
    }

    /// Evaluates arithmetic.
    pub rule expr: f64 {
        a:expr "+" b:expr => a + b,
        a:expr "-" b:expr => a - b,
        a:expr "*" b:expr => a * b,
        a:expr "/" b:expr => a / b,
        a:expr "^" b:expr => a.powf(b),
        #[prec(NEGATE)] "-" a:expr => -a,
        "(" a:expr ")" => a,
        n:NUMBER => n.parse()?,
    }
}

fn main() -> ExitCode {
    let words: Vec<_> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    if words.is_empty() {
        eprintln!("usage: example-calc EXPR");
        return ExitCode::from(2);
    }
    let input = words.join(" ");
    match parse_expr(&input) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.snippet(&input));
            ExitCode::FAILURE
        }
    }
}

#[test]
fn follows_the_rules_of_arithmetic() {
    let cases = [
        ("1 + 2 * 3", 7.0),
        ("8 - 2 - 1", 5.0),
        ("-2 ^ 2", -4.0),
        ("2 ^ 3 ^ 2", 512.0),
        ("(1.5 + 1) * -2", -5.0),
    ];
    for (input, value) in cases {
        assert_eq!(parse_expr(input), Ok(value), "{input}");
    }
    let message = "expected a number, `-` or `(`, found `*` at byte 4";
    assert_eq!(parse_expr("1 + * 2").unwrap_err().to_string(), message);
}
