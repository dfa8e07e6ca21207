//! Modes and indentation.

use crate::lexer;
use tablature::__private::Fault;
use tablature::LexicalError;

#[test]
fn modes_nest_and_switch() {
    assert_eq!(
        lexer("modes").show(r#"a b<? "c @${ {"d"} e} f" @ } ?> g"#),
        r#"TEXT(a b) QUOTE(") PART(c ) AT(@) HOLE(${) OPEN({) QUOTE(") PART(d) UNQUOTE(") CLOSE(}) NAME(e) CLOSE(}) PART( f) UNQUOTE(") AT(@) CLOSE(}) TEXT( g)"#
    );
}

#[test]
fn the_stack_of_modes_is_bounded() {
    let tokens = lexer("modes").lex(format!("<?{}a", "{".repeat(65)).as_bytes());
    let errors: Vec<_> = tokens.into_iter().filter(|(token, _)| token.is_err()).collect();
    assert_eq!(errors, [(Err(Fault::Plain(LexicalError::TooDeep)), 66..67)]);
}

#[test]
fn blocks_open_and_close() {
    let lexer = lexer("indentation");
    assert_eq!(
        lexer.show("a\n  b\n    c\nd\n  e"),
        "N(a) NL IN N(b) NL IN N(c) NL OUT OUT N(d) NL IN N(e) NL OUT"
    );
    assert_eq!(
        lexer.show("\n# x \\\na # y\r\n\r\n      # z\r\n b\r\n  "),
        "N(a) NL IN N(b) NL OUT"
    );
    assert_eq!(lexer.show(" a"), "IN N(a) NL OUT");
    assert_eq!(lexer.show(" # a\n"), "");
}

#[test]
fn brackets_and_joiners_suspend_indentation() {
    let lexer = lexer("indentation");
    assert_eq!(
        lexer.show("a (\n  (b)\nc\n )\nd \\\n  e"),
        "N(a) L(() L(() N(b) R()) N(c) R()) NL N(d) N(e) NL"
    );
    assert_eq!(lexer.show(")\n (\n"), "R()) NL IN L(()");
}

#[test]
fn a_line_that_starts_with_a_joiner_is_indented_as_in_python() {
    let lexer = lexer("indentation");
    for joined in ["\\\n c", "\\\n\\\n c", " \\\nc", " \\\n    c", "\\\n \\\n   c", "\\\n\n c"] {
        let found = lexer.show(format!("a\n b\n{joined}\n"));
        assert_eq!(found, "N(a) NL IN N(b) NL N(c) NL OUT", "{joined:?}");
    }
    assert_eq!(lexer.show("a\n b\n\\\nc"), "N(a) NL IN N(b) NL OUT N(c) NL");
    assert_eq!(lexer.show("\\\n a"), "IN N(a) NL OUT");
}

#[test]
fn every_line_ending_ends_a_line() {
    let lexer = lexer("indentation");
    for ending in ["\n", "\r\n", "\r"] {
        assert_eq!(
            lexer.show("a # x\n b \\\nc\n\n\\\n d (\n)\ne\n".replace('\n', ending)),
            "N(a) NL IN N(b) N(c) NL N(d) L(() R()) NL OUT N(e) NL",
            "{ending:?}"
        );
    }
}

#[test]
fn a_byte_order_mark_hides_no_indentation() {
    let lexer = lexer("indentation");
    assert_eq!(lexer.show("\u{FEFF}a\n b"), "N(a) NL IN N(b) NL OUT");
    assert_eq!(lexer.show("\u{FEFF} a"), "IN N(a) NL OUT");
}

#[test]
fn tabs_and_form_feeds_count_as_in_python() {
    let lexer = lexer("indentation");
    assert_eq!(
        lexer.show("a\n\tb\n\t c\n  \x0C\td"),
        "N(a) NL IN N(b) NL IN N(c) NL OUT N(d) NL OUT"
    );
    for input in ["a\n\tb\n        c", "a\n    b\n\tc"] {
        let error = "<the indentation mixes tabs and spaces ambiguously>";
        assert_eq!(lexer.show(input), format!("N(a) NL IN N(b) NL {error} N(c) NL OUT"));
    }
}

#[test]
fn a_dedent_to_no_block_is_one_error() {
    assert_eq!(
        lexer("indentation").show("a\n    b\n  ?\n  d\ne"),
        "N(a) NL IN N(b) NL <the indentation matches no enclosing block> \
         <unexpected character `?`>(?) NL N(d) NL OUT N(e) NL"
    );
}

#[test]
fn blocks_end_at_their_last_real_token() {
    let tokens = lexer("indentation").lex(b"a\n b # c\n\nd");
    let empty = tokens.iter().filter(|(_, span)| span.is_empty()).map(|(_, span)| span.start);
    assert_eq!(empty.collect::<Vec<_>>(), [1, 3, 4, 4, 11]);
}

#[test]
fn blocks_are_bounded() {
    let input: String = (0..=101).map(|depth| " ".repeat(depth) + "a\n").collect();
    let errors = lexer("indentation").lex(input.as_bytes()).into_iter().filter_map(|it| it.0.err());
    assert_eq!(errors.collect::<Vec<_>>(), [Fault::Plain(LexicalError::TooDeep)]);
}

/// `lex` checks that the forms agree and that the tokens cover the input.
#[test]
fn every_short_input_is_covered() {
    for (name, pieces) in [
        ("indentation", ["a", " ", "\t", "\n", "(", "\\"]),
        ("modes", ["<?", "?>", "\"", "${", "}", "é"]),
        ("delimited", ["[", "=", "]", "--", "\n", "#!"]),
    ] {
        let lexer = lexer(name);
        for number in 0..6usize.pow(5) {
            let input: String =
                (0..5).map(|place| pieces[number / 6usize.pow(place) % 6]).collect();
            lexer.lex(input.as_bytes());
        }
    }
}
