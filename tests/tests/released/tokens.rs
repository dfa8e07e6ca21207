//! A grammar over the caller's tokens keeps its meaning, and its parser its methods.

use tablature::stream::Completeness;
use tablature::tokens::{IntoToken, TokenError, TokenReport, Tokens};
use tablature::{ErrorKind, Strategy};

tablature::grammar!("tests/released/tokens-1.grammar");

fn lex(text: &str) -> impl Iterator<Item: IntoToken<(char, u8), u8, &'static str>> {
    let token = |(it, at): (char, u8)| {
        if it == '?' { Err("stray") } else { Ok((at, (it, it as u8 % 16), at + 1)) }
    };
    text.chars().zip(0..).map(token)
}

#[test]
fn a_grammar_with_each_construct() {
    let mut seen = Vec::new();
    assert_eq!((parse_sum(lex("2 + 3"), &mut seen, 10), seen), (Ok(23), vec![2, 3]));
}

#[test]
fn each_method() {
    let error: TokenError<_, _, _> = parse_sum(lex("2 3"), &mut Vec::new(), 1).unwrap_err();
    assert_eq!(
        (error.kind(), error.span(), error.token()),
        (&ErrorKind::UnexpectedToken, 2..3, Some(&('3', 3)))
    );
    assert_eq!((error.found().unwrap().name(), error.expected().count()), ("DIGIT", 2));
    assert!(error.lexer_error().is_none() && !error.message().to_string().is_empty());
    assert_eq!(error.into_kind(), ErrorKind::UnexpectedToken);
    assert_eq!(
        parse_sum(lex("?"), &mut Vec::new(), 1).unwrap_err().into_lexer_error(),
        Ok("stray")
    );

    let (mut seen, _no_value) = (Vec::new(), None::<Tokens>);
    let mut parser =
        sum_parser().with_owned_state((&mut seen, 1)).with_strategies(&[Strategy::Productions]);
    assert_eq!(parser.parse(lex("1+1")), Ok(2));
    assert_eq!(parser.completeness(lex("1+")), Completeness::Incomplete);
    assert_eq!(parser.completions(lex("1+")).unwrap().expected().count(), 1);
    let value = parser.recover(lex("++;"), |report: TokenReport<_, _, _>| {
        assert_eq!((report.error().span(), report.opening()), (0..1, None));
        assert!(
            report.span().start == 0
                && report.edits().count() < 3
                && !report.message().to_string().is_empty()
        );
        assert_eq!(report.into_error().kind(), &ErrorKind::UnexpectedToken);
    });
    assert_eq!(value, Some(2));
}
