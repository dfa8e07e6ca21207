//! What each kind of token matches, and what its errors say.

use crate::lexer;
use tablature::__private::Fault;
use tablature::LexicalError;
use tablature_lexer_tests::Subject;

#[test]
fn a_failed_longer_match_falls_back() {
    assert_eq!(lexer("fallback").show("aba"), "A(a) B(b) A(a)");
    assert_eq!(lexer("fallback").show("abcab"), "C(abc) A(a) B(b)");
    assert_eq!(lexer("c").show("/** "), "SLASH(/) STAR(*) STAR(*)");
}

#[test]
fn an_illegal_character_is_one_error() {
    let only_a = Subject::new(r#"token A = "a";"#);
    assert_eq!(
        only_a.lex("😀".as_bytes()),
        [(Err(Fault::Plain(LexicalError::UnexpectedCharacter('😀'))), 0..4)]
    );
    assert_eq!(only_a.show(b"\xF0a"), "<unexpected byte 0xF0>(\u{FFFD}) A(a)");
    // `×` starts with the same byte as some letters do.
    assert_eq!(
        lexer("c").show("é×\0b"),
        "NAME(é) <unexpected character `×`>(×) <unexpected character U+0000>(\0) NAME(b)"
    );
}

#[test]
fn errors_name_their_cause() {
    let c = lexer("c");
    assert_eq!(c.show("a \"b\nc"), "NAME(a) <unclosed string>(\"b) NAME(c)");
    assert_eq!(c.show(r#""é\q"#), r#"<unexpected character `q` in string>("é\) NAME(q)"#);
    assert_eq!(c.show("& << &&"), "<unexpected character `&`>(&) <incomplete `<<=`>(<<) AND(&&)");
    assert_eq!(c.show("1_23 12_34"), "NUMBER(1_23) <number is longer than 4 bytes>(12_34)");
    assert_eq!(c.show("3px 0xa"), "<malformed number>(3px) NUMBER(0xa)");
}

#[test]
fn a_rejection_does_not_hide_an_unclosed_token() {
    let lexer = Subject::new(r#"token STRING = r"'[a-z]*'"; reject r"'[^']*'" => "not letters";"#);
    assert_eq!(lexer.show("'1''1"), "<not letters>('1') <unclosed string>('1)");
}

#[test]
fn keywords_beat_names_of_the_same_length() {
    assert_eq!(
        lexer("c").show("Select selects ſelect fromé CURRENT_time current_tame ÉTÉ fRoM"),
        "SELECT(Select) NAME(selects) NAME(ſelect) NAME(fromé) CURRENT_TIME(CURRENT_time) \
         NAME(current_tame) SUMMER(ÉTÉ) FROM(fRoM)"
    );
}

#[test]
fn a_delimited_token_ends_at_the_first_closing() {
    let lexer = lexer("delimited");
    assert_eq!(lexer.show("/*a*/x/*b*/"), "COMMENT(/*a*/) NAME(x) COMMENT(/*b*/)");
    assert_eq!(lexer.show("/***/"), "COMMENT(/***/)");
    assert_eq!(lexer.show("a-b /** "), "NAME(a-b) <unclosed comment>(/** )");
    assert_eq!(lexer.show("/*/"), "<unclosed comment>(/*/)");
    assert_eq!(lexer.show(r"'''a\'''b\\'''c"), r"DOC('''a\'''b\\''') NAME(c)");
    assert_eq!(lexer.show(r"'''\"), r"<unclosed doc>('''\)");
}

#[test]
fn delimiters_nest() {
    let lexer = lexer("delimited");
    assert_eq!(lexer.show("(*a(*b*)c*)d(*)"), "NESTED((*a(*b*)c*)) NAME(d) TIMES((*))");
    assert_eq!(lexer.show("(* (* *)"), "<unclosed nested>((* (* *))");
}

#[test]
fn delimiters_count() {
    let lexer = lexer("delimited");
    assert_eq!(
        lexer.show("[==[]]]=]]===]==]a[=b"),
        "LONG_STRING([==[]]]=]]===]==]) NAME(a) BRACKET([) EQUALS(=) NAME(b)"
    );
    assert_eq!(lexer.show("[[]][=[]]"), "LONG_STRING([[]]) <unclosed long string>([=[]])");
    assert_eq!(
        lexer.show(r####"br##"a"#"###r"b""####),
        r####"RAW(br##"a"#"##) HASH(#) RAW(r"b")"####
    );
    assert_eq!(lexer.show("``a`b`` ~~<a~>~~~>"), "CODE(``a`b``) FENCE(~~<a~>~~~>)");
}

#[test]
fn an_opening_beats_a_longer_pattern() {
    assert_eq!(
        lexer("delimited").show("--[[a]] b --[= c\nd"),
        "LONG_COMMENT(--[[a]]) NAME(b) NAME(d)"
    );
}

#[test]
fn a_token_can_be_only_at_the_start() {
    let lexer = lexer("delimited");
    assert_eq!(lexer.show("#!a\n#b"), "HASH(#) NAME(b)");
    assert_eq!(lexer.show(" #!"), "HASH(#) <unexpected character `!`>(!)");
    assert_eq!(lexer.show("#a"), "HASH(#) NAME(a)");
}

#[test]
fn a_function_finishes_a_token() {
    let lexer = lexer("functions");
    assert_eq!(lexer.show_generated("3:a bc 2:é"), "FIELD(3:a b) NAME(c) FIELD(2:é)");
    assert_eq!(lexer.show_generated("1:"), "<unclosed field>(1:)");
    for opening in ["1:", "3:", "99999999999999999999999:"] {
        let expected = format!("<the function for field gave a bad length>({opening}) NAME(é)");
        assert_eq!(lexer.show_generated(&format!("{opening}é")), expected);
    }
    let tables = Subject::new(r#"token FIELD = r"[0-9]+:" with counted;"#);
    assert_eq!(tables.show("1:"), "<field needs the grammar's Rust code>(1:)");
}

#[test]
fn input_can_be_bytes() {
    assert_eq!(
        lexer("bytes").show(b"\xFF\xFE'\x80'\xCE\xBB\xC3\xA9"),
        "MAGIC(\u{FFFD}\u{FFFD}) STRING('\u{FFFD}') GREEK(λ) \
         <unexpected byte 0xC3>(\u{FFFD}) <unexpected byte 0xA9>(\u{FFFD})"
    );
}

#[test]
fn braces_in_classes_escapes_and_counts_are_no_fragments() {
    let lexer = Subject::new(r#"fragment A = "+"; token T = r"[{A}]\p{Greek}\x{A}\{A\}{A}{2}";"#);
    assert_eq!(lexer.show("}λ\n{A}++"), "T(}λ\n{A}++)");
}
