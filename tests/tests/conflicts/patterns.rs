//! What patterns with fragments match, and the advice for patterns that are refused.

use tablature_generator::diagnostic::{Diagnostics, Style};
use tablature_generator::syntax::read_text;
use tablature_generator::{lexer, pipeline};

/// The lexer for the one token `pattern`, after `declarations`, or the errors as they are printed.
fn compile(declarations: &str, pattern: &str) -> Result<lexer::Dfa, String> {
    let mut diagnostics = Diagnostics::default();
    let text = format!("{declarations} pub rule s {{ r\"{pattern}\" }}");
    let (source, document) = read_text("test.grammar", text, &mut diagnostics);
    let compiled = pipeline::compile(&document, None, &mut diagnostics);
    compiled.map(|it| it.lexer.minimal).map_err(|_| diagnostics.render(&source, Style::Plain))
}

fn matches(declarations: &str, pattern: &str, text: &str) -> bool {
    let dfa = compile(declarations, pattern).unwrap_or_else(|errors| panic!("{errors}"));
    let found = dfa.longest_match(dfa.starts[0], text.as_bytes());
    found.is_some_and(|(_, length)| length == text.len())
}

#[test]
fn a_fragment_means_the_same_wherever_it_is_used() {
    for (fragment, pattern, taken, refused) in [
        (" ", "(?x) a {F} b", "a b", "ab"),
        ("[ #]", "(?x: a {F} ) b", "a# b", "a#b"),
        ("#", "(?x) a {F} b", "a#b", "a"),
        ("(?x) [0-9] # a digit", "{F}x y", "1x y", "1xy"),
        ("(?x) [0-9] # a digit", "(?x) {F}{2} x", "12x", "1x"),
        ("a|#", "{F}+b", "a#b", "a\nb"),
        (".", "(?s){F}.", "a\n", "\na"),
        (".", "(?R){F}a", "\ra", "\na"),
        (r"\w", r"(?-u){F}\w", "éa", "aé"),
        ("a", "(?i){F}b", "AB", "CB"),
        ("(?i)a", "{F}b", "Ab", "AB"),
        ("a\nb", "(?x) c # not {F}, {G} or [\n {F}", "ca\nb", "cb"),
        ("a", "((?x) b )#{F}", "b#a", "b"),
        ("a", "(?x) b (?-x)#{F}", "b#a", "b"),
    ] {
        let declared = format!("fragment F = r\"{fragment}\";");
        assert!(matches(&declared, pattern, taken), "{fragment} in {pattern}");
        assert!(!matches(&declared, pattern, refused), "{fragment} in {pattern}");
    }
    let nested = r#"fragment GAP = r" "; fragment F = r"(?x) a {GAP} # then a gap";"#;
    assert!(matches(nested, "{F}b", "a b"));
    assert!(!matches(r#"input bytes; fragment F = r"\w";"#, "(?u){F}", "é"));
}

#[test]
fn a_part_that_matches_no_text_does_not_hide_an_empty_match() {
    for pattern in ["a*|[a&&b]", "[a&&b]|a*", "[a&&b]*", "(a|[a&&b])?", r"(b?|[^\s\S])(c*|[a&&b])+"]
    {
        assert!(
            compile("", pattern).unwrap_err().contains("can match the empty text"),
            "{pattern}"
        );
    }
    assert!(matches("", "a+|[a&&b]", "aa"));
}

#[test]
fn a_foreign_escape_is_translated() {
    for (foreign, ours, text) in [
        (r"\0", r"\x00", "\0"),
        (r"\033", r"\x1B", "\x1B"),
        (r"\101", r"\x41", "A"),
        (r"\777", r"\x{1FF}", "ǿ"),
        (r"\e", r"\x1B", "\x1B"),
        (r"\cC", r"\x03", "\x03"),
        (r"\h", r"[ \t]", "\t"),
        (r"\R", r"(\r\n|[\r\n])", "\r\n"),
    ] {
        let said = compile("fragment F = r\"é\";", &format!("{{F}}{foreign}")).unwrap_err();
        assert!(said.contains(&format!("for `{foreign}`, write `{ours}`")), "{said}");
        assert!(!said.contains("back-reference") && matches("", ours, text), "{said}");
    }
    assert!(compile("", r"[^\0]").unwrap_err().contains(r"write `\x00`"));
    assert!(compile("", r"[a\7]").unwrap_err().contains(r"write `\x07`"));
    assert!(compile("", r"[\b]").unwrap_err().contains(r"write `\x08`"));
    assert!(compile("", r"([ab])\1").unwrap_err().contains("a back-reference"));
}

#[test]
fn a_name_that_another_tool_has_built_in_is_translated() {
    let said = |name: &str| compile(&format!("rule _t {{ {name} }}"), "x").unwrap_err();
    assert!(said("EOF").contains("help: remove it") && said("EOI").contains("help: remove it"));
    for (name, text) in [("ASCII_HEX_DIGIT", "F"), ("NEWLINE", "\r\n"), ("ANY", "\n")] {
        assert!(matches("", said(name).rsplit('"').nth(1).unwrap(), text), "{name}");
    }
}
