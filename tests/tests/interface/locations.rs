//! The caller's own type of location.

use std::ops::Range;

/// It is not `Copy`.
#[derive(Clone, Debug, Default, PartialEq, PartialOrd)]
struct At(String);

fn lex(text: &str) -> impl Iterator<Item = (At, char, At)> {
    let letters = text.char_indices().filter(|(_, letter)| *letter != ' ');
    letters.map(|(at, letter)| (At(at.to_string()), letter, At((at + 1).to_string())))
}

fn shown(span: Range<At>) -> String {
    format!("{}..{}", span.start.0, span.end.0)
}

tablature_tests::under_each_algorithm! {
    {
        input tokens { type Token = char; type Location = At; }
        token "a" = 'a';
        token "b" = 'b';
        token ";" = ';';

        pub rule all: [String; 4] { "a" gap:gap pair:pair end:end => [shown(span), gap, pair, end] }
        rule gap: String { () => shown(span) }
        rule pair: String { "b" "b" => shown(span) }
        #[inline]
        rule end: String { ";" => shown(span) }
    }
    {
        #[test]
        fn spans_are_those_that_text_would_have() {
            assert_eq!(parse_all(lex(" a b b ;")).unwrap(), ["1..8", "2..2", "3..6", "7..8"]);
        }

        #[test]
        fn errors_have_them_too() {
            assert_eq!(shown(parse_all(lex("a b ;")).unwrap_err().span()), "4..5");
        }
    }
}
