use super::read_text;
use crate::diagnostic::Diagnostics;

/// The rules as `a: b "c"* | ; …`, and each diagnostic's code with the text that it marks.
fn read(text: &str) -> (String, Vec<String>) {
    let mut diagnostics = Diagnostics::default();
    let document = read_text(text, &mut diagnostics);
    let rules = document.rules.iter().map(|rule| {
        let alternatives = rule.alternatives.iter().map(|alternative| {
            let items = alternative.items.iter().map(|item| item.term.value.to_string());
            items.collect::<Vec<_>>().join(" ")
        });
        format!("{}: {}", rule.name.value, alternatives.collect::<Vec<_>>().join(" | "))
    });
    let found = diagnostics.iter().map(|found| {
        format!("{} {}", found.code, found.labels.first().map_or("", |it| &text[it.place.range()]))
    });
    (rules.collect::<Vec<_>>().join("; "), found.collect())
}

#[track_caller]
fn assert_reads(text: &str, expected: &str) {
    assert_eq!(read(text), (expected.to_owned(), vec![]), "{text}");
}

#[test]
fn every_spelling_of_a_grammar_reads_the_same() {
    for text in [
        r#"list = "[", [item, {",", item}], "]"; item = "x" | list;"#,
        r#"list = '[', (/ item, (: ',', item :) /), ']'. item = 'x' ! list."#,
        "list = \"[\" [item {\",\" item}] \"]\" .\nitem = `x` / list .",
        "[1] list ::= '[' (item (',' item)*)? ']' [ wfc: Closed ]\n[2a] item\n ::= #x78\n | list",
        "<list> ::= \"[\" [<item> {\",\" <item>}] \"]\"\n<item> ::= \"x\"\n<item> ::= <list>",
        "Lists (it's a title)\n=====\n```ebnf\n1. list → “[” [ item { ‘,’ item } ] “]”\n2) item\u{A0}:= \"x\" ∣ list\n```",
        "(* a (* nested *) \" *) list (* b *) = '[' /* c */ [item{','item}]']' // d\n# e\nitem='x'|list",
    ] {
        assert_reads(text, r#"list: "[" (item ("," item)*)? "]"; item: "x" | list"#);
    }
}

#[test]
fn each_operator_has_its_meaning() {
    for (body, expected) in [
        (r#"3 * "a", 2 * ["b"], 0 * "c""#, r#""a" "a" "a" "b"? "b"?"#),
        (r#"{"a"}-, "b"+, [{"c"}]"#, r#""a"+ "b"+ "c"*"#),
        (r#""a" | | "" | ε | %empty"#, r#""a" |  |  |  | "#),
        (r#"("a" | "b" "c") ? "d""#, r#"("a" | "b" "c")? "d""#),
        ("BEGIN [s] [END] END", r#""BEGIN" s? "END"? "END""#),
        (r#"""" """" '"' "'" "\n" "\"" `\`"#, r#""\"" "\"" "\"" "'" "\n" "\"" "\\""#),
        (r#""\", "\n", '\\'"#, r#""\\" "\\n" "\\\\""#),
        (r#"["]"] ['a'] ["(*"]"#, r#""]"? "a"? "(*"?"#),
        (r#""a" … "f", "0".."9""#, "[a-f] [0-9]"),
        (r#""A" | "B" | ... | "Z""#, r#""A" | [B-Z]"#),
    ] {
        assert_reads(&format!("s = {body} ;"), &format!("s: {expected}"));
    }
}

#[test]
fn a_name_may_have_words_hyphens_and_primes() {
    assert_reads(
        "a b = a, a b, if-c | E'; a = 'x'; if-c = a'y'; E' = ;",
        r#"a b: a a b if-c | E'; a: "x"; if-c: a "y"; E': "#,
    );
    assert_reads(
        "größe = संख्या [else-part]\nसंख्या = 'x'\nelse-part = 'y'",
        r#"größe: संख्या else-part?; संख्या: "x"; else-part: "y""#,
    );
}

#[test]
fn sets_are_cut_into_parts_that_do_not_overlap() {
    for (text, expected) in [
        ("s ::= [a-z] [a-f0-9] 'x'", r#"s: ([a-f] | [g-wy-z] | "x") ([0-9] | [a-f]) "x""#),
        ("s ::= [eE] [+-]? [\"'] [ \\t]", "s: [Ee] [#x2B#x2D]? [#x22#x27] [#x9#x20]"),
        (r#"s ::= [nt\"']"#, "s: [#x22#x27#x5Cnt]"),
        ("s ::= c - 'b' | c\nc ::= [a-c]", r#"s: [ac] | c; c: ([ac] | "b")"#),
        ("s ::= [^<&]", "s: [^#x26#x3C]"),
        ("s ::= [#xD000-#xDFFF]", "s: [#xD000-#xD7FF]"),
        ("s ::= c - ('b' | [d-y]) - 'z'\nc ::= [a-y] | 'z'", "s: [ac]"),
    ] {
        assert_reads(text, expected);
    }
}

#[test]
fn nothing_is_misread_in_silence() {
    for (text, expected) in [
        ("s = ? any letter ? ;", "T0404 ? any letter ?"),
        ("s = 'a' ? any letter ? ;", "T0404 ? any letter ?"),
        ("s = /* a letter */ .", "T0404 /* a letter */"),
        ("s ::= [a-z]+ - 'if'", "T0404 [a-z]+ - 'if'"),
        ("s ::= s - 'a'", "T0404 s - 'a'"),
        ("s ::= 'a' - 'a'", "T0404 'a' - 'a'"),
        ("s ::= [e] 'x'?\ne ::= 'y'", "T0403 [e]"),
        ("s = [eE] [0-9]", "T0403 [eE]"),
        ("s ::= [9-0]", "T0403 [9-0]"),
        (r"s ::= [\d]", r"T0403 [\d]"),
        ("s ::= #xD800", "T0403 #xD800"),
        ("s ::= 'a' .\nt ::= s\nu ::= t", "T0403 ."),
        ("s = t . and\nt = 'b' .", "T0403 ."),
        ("s = 'a' ; 'b'", "T0403 ;"),
        ("s = 'a' t = 'b'", "T0403 ="),
        ("s = { 'a' ;", "T0403 {"),
        ("s = ( 'a' ] ;", "T0403 ]"),
        ("s = 'a' , ;", "T0403 ,"),
        ("s = 'a", "T0403 'a"),
        ("s = 'a' (* b", "T0403 (*"),
        ("s = 0 | 1", "T0403 0"),
        ("s = 'a'{2,3}", "T0403 2"),
        ("s = !'a' 'b'", "T0403 !"),
        ("s = /a/ | 'b'", "T0403 /"),
        ("s = 'a' & 'b'", "T0403 &"),
        ("s = 'ab' .. 'z'", "T0403 'ab' .. 'z'"),
        ("s : t 'b' ;\nt = 'a' ;", "T0403 s : t 'b' ;"),
        ("", "T0401 "),
        ("s = 9999999 * 'a'", "T0006 'a'"),
        ("s = trem ; term = 'a' ;", "T0450 trem"),
        ("s = a letter, 'b' ;", "T0450 a letter"),
        (r#"s = "\f""#, r#"T0450 "\f""#),
    ] {
        assert_eq!(read(text).1, [expected], "{text}");
    }
    for deep in ["(", "2 * ", "'a' - ", "'a'?"] {
        let text = format!("s = {}", deep.repeat(5_000).replace("?'a'", "?"));
        assert!(read(&text).1[0].starts_with("T0006"), "{deep}");
    }
}

#[test]
fn the_start_is_the_rule_that_the_others_are_part_of() {
    for (text, start) in [
        ("e = t ; t = '(' e ')' | 'x' ; spare = 'y' ;", "e"),
        ("digit = '0' ; spare = digit ; int = digit ; sum = int ;", "sum"),
        ("c ::= [a-z]\ns ::= c - 'x'", "s"),
        ("%start t (* not\n s *)\ns = t ; t = 'x' ;", "t"),
    ] {
        let grammar = crate::grammar::for_test("g.ebnf", text);
        assert_eq!(grammar[grammar.starts[0].rule].name, start);
    }
}

proptest::proptest! {
    #[test]
    fn any_text_is_read_without_a_panic(
        text in r#"(s ?=)?([ \ns2é'’"“`<>|%\\.…ε=(){}\[\]^*+?,;/#-]|::=|#x4|%prec|\(\*|\*\)){0,24}"#
    ) {
        read(&text);
    }

    #[test]
    fn a_set_is_read_back_as_it_is_spelled(ends in proptest::collection::vec(("[\0-\u{80}]|.", "[\0-\u{80}]|\u{10FFFF}"), 1..4)) {
        use super::characters::{Characters, class, range, spell};
        let mut set = Characters::empty();
        ends.iter().for_each(|(first, last)| set.union(&range(first.parse().unwrap(), last.parse().unwrap())));
        let spelled = spell(&set);
        assert_eq!(class(&spelled[1..spelled.len() - 1]).unwrap(), set, "{spelled}");
    }
}
