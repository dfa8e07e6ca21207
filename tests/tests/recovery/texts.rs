//! The texts that recovery puts in, and those that it takes for keywords.

use super::line;
use tablature::Report;

fn heredoc(opening: &str, rest: &str) -> Option<usize> {
    let word = opening[2..].trim_end();
    rest.find(word).map(|start| start + word.len())
}

tablature::grammar! {
    token HEREDOC = r"<<[A-Z]+\n" with heredoc;
    pub rule document: (&str, bool) { "=" text:HEREDOC ";" => (text, is_inserted(text)) }
}

tablature::grammar! {
    input bytes;
    token WORD = r"[\x80-\xFF]{2}";
    token BLOCK = r"\x01\xFF" .. "!";
    pub rule packet: (&[u8], bool) {
        "=" word:WORD ";" => (word, is_inserted(word)),
        "+" block:BLOCK ";" => (block, is_inserted(block)),
    }
}

tablature::grammar! {
    skip " ";
    #[ignore_case] token SELECT = "select";
    #[ignore_case] token FROM = "from";
    token NAME = r"[A-Za-z]+";
    pub rule query { SELECT (NAME NAME?) ++ "," (FROM NAME)? ("order" "by" NAME)? }
}

#[test]
fn a_token_that_a_function_finishes_gets_its_opening() {
    assert_eq!(document_parser().recover("=;", drop), Some(("<<A\n", true)));
}

#[test]
fn a_token_of_bytes_gets_bytes() {
    for (input, bytes) in [(b"=;", &b"\x80\x80"[..]), (b"+;", b"\x01\xFF!")] {
        let mut edits = Vec::new();
        let value =
            packet_parser().recover(input, |report| edits.extend_from_slice(report.edits()));
        assert_eq!(value, Some((bytes, true)));
        assert_eq!((edits[0].bytes(), edits[0].text()), (bytes, ""));
    }
}

#[test]
fn letters_can_be_swapped_in_any_case() {
    for word in ["form", "FORM", "Form"] {
        let (input, mut lines) = (format!("SELECT a {word} t"), Vec::new());
        query_parser().recover(&input, |report| lines.push(line(&input, &report)));
        assert_eq!(lines, [format!("{word}: unexpected `{word}`; did you mean `from`?")]);
    }
}

#[test]
fn edits_with_spaces_around_them_give_a_sentence() {
    let (mut source, mut reports) = ("select a,,b from t order a".to_owned(), Vec::new());
    query_parser().recover(&source, |report| reports.push(report));
    assert_eq!(reports.len(), 2);
    for edit in reports.iter().flat_map(Report::edits).rev() {
        source.replace_range(edit.span(), &format!(" {} ", edit.text()));
    }
    assert!(parse_query(&source).is_ok(), "{source}");
}
