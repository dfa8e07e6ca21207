//! What a parser makes of the lexer's features, the lexer alone, and the user's own lexer.

use tablature::{ErrorKind, LexicalError, TokenKind};
use tablature_tests::allocations_in;

tablature::grammar! {
    skip SPACE = " ";
    skip COMMENT = "/*" .. "*/";
    token NUMBER = r"[0-9]+";
    pub rule sum: u32 {
        n:NUMBER => n.parse().unwrap(),
        a:sum "+" n:NUMBER => a + n.parse::<u32>().unwrap(),
    }
}

const NUMBER: TokenKind = sum_parser().token_kind("NUMBER");
const PLUS: TokenKind = sum_parser().token_kind("+");

#[test]
fn the_lexer_runs_alone_and_past_errors() {
    let tokens = sum_parser().tokens("1 ? 23+");
    let shown = tokens.map(|token| {
        token.map(|it| (it.kind(), it.text(), it.span())).map_err(|it| it.to_string())
    });
    let error = Err("unexpected character `?` at byte 2".to_owned());
    assert_eq!(
        shown.collect::<Vec<_>>(),
        [Ok((NUMBER, "1", 0..1)), error, Ok((NUMBER, "23", 4..6)), Ok((PLUS, "+", 6..7))]
    );
    assert_eq!(allocations_in(|| assert_eq!(sum_parser().tokens("1 ? /*").count(), 3)), 0);
}

#[test]
fn skipped_tokens_come_on_request() {
    let tokens = sum_parser().tokens_with_trivia("1 /**/").map(Result::unwrap);
    let shown: Vec<_> = tokens.map(|it| (it.kind().name(), it.is_trivia())).collect();
    assert_eq!(shown, [("NUMBER", false), ("SPACE", true), ("COMMENT", true)]);
}

#[test]
fn an_unclosed_comment_is_reported_at_its_opening() {
    assert_eq!(parse_sum("1 /** ").unwrap_err().to_string(), "unclosed comment at byte 2");
}

#[test]
fn the_parser_takes_any_tokens() {
    let space = sum_parser().token_kind("SPACE");
    let tokens = [(NUMBER, 0..2), (space, 2..3), (PLUS, 3..7), (NUMBER, 8..9)];
    assert_eq!(sum_parser().parse_tokens("12 plus 3", tokens), Ok(15));
    let error = sum_parser().parse_tokens("1+ ", [(NUMBER, 0..1), (PLUS, 1..2)]).unwrap_err();
    assert_eq!(error, parse_sum("1+ ").unwrap_err());
}

#[test]
fn tokens_that_do_not_fit_are_errors() {
    let foreign = Some(other::other_parser().token_kind("+"));
    let (number, backwards) = (Some(NUMBER), std::ops::Range { start: 2, end: 0 });
    for token in
        [(None, 0..2), (foreign, 0..2), (number, 0..1), (number, 0..3), (number, backwards)]
    {
        let error = sum_parser().parse_tokens("é", [token]).unwrap_err();
        assert_eq!(*error.kind(), ErrorKind::Lexical(LexicalError::External));
    }
}

mod other {
    tablature::grammar! { pub rule other { "+" } }
}

mod templates {
    tablature_tests::under_each_algorithm! {
        {
            skip " ";
            token NAME = r"[a-z]+";
            #[push(string)] token OPEN = "'";
            #[pop] token RESUME = "}";
            mode string {
                token TEXT = r"[^'{]+";
                #[push(main)] token HOLE = "{";
                #[pop] token CLOSE = "'";
            }
            pub rule page: String {
                name:NAME => name.to_uppercase(),
                OPEN parts:part* CLOSE => parts.concat(),
            }
            rule part: String { text:TEXT => text.to_owned(), "{" inner:page "}" => inner }
        }
        {
            #[test]
            fn strings_hold_code_that_holds_strings() {
                assert_eq!(parse_page("'a { 'b{ c }' } d'").unwrap(), "a bC d");
            }
        }
    }
}

mod blocks {
    tablature_tests::under_each_algorithm! {
        {
            state Vec<std::ops::Range<usize>>;
            indentation { newline NEWLINE; indent INDENT; dedent DEDENT; brackets "(" ")"; }
            skip r"[ \n]+|#.*";
            pub rule lines { line* }
            rule line { "x" NEWLINE, "(" ")" NEWLINE, "if" NEWLINE INDENT line+ DEDENT => state.push(span) }
        }
        {
            #[test]
            fn a_block_ends_at_its_last_real_token() {
                let (input, mut spans) = ("if\n if\n  (\n) # a\n\n x\n# b\nx", Vec::new());
                parse_lines(input, &mut spans).unwrap();
                assert_eq!(spans, [4..12, 0..20]);
            }

            #[test]
            fn errors_speak_of_lines_and_blocks() {
                let error = |input| parse_lines(input, &mut Vec::new()).unwrap_err().to_string();
                assert_eq!(error("if\nx"), "expected an indented block, found `x` at byte 3");
                assert_eq!(error("if\n  x\n x"), "the indentation matches no enclosing block at byte 8");
            }
        }
    }
}

mod any_case {
    tablature_tests::under_each_algorithm! {
        {
            ignore_case;
            soft "order";
            skip " ";
            token NAME = r"[A-Za-z]+";
            token HEX = r"0x[0-9]+";
            token LIMIT = "limit";
            pub rule query: Vec<&str> {
                "select" names:NAME ++ "," ("ORDER" "by" NAME)? ("LIMIT" HEX)? => names,
                "SELECT" "*" "été" => Vec::new(),
            }
        }
        {
            #[test]
            fn every_literal_ignores_case_and_no_pattern_does() {
                assert_eq!(parse_query("SeLeCt a, Order oRDER BY b Limit 0x1"), Ok(vec!["a", "Order"]));
                assert_eq!(parse_query("select * ÉTÉ"), Ok(vec![]));
                assert!(parse_query("select a limit 0X1").is_err());
                let error = parse_query("select a b").unwrap_err();
                let literals: Vec<_> = error.expected().filter_map(|token| token.literal()).collect();
                assert_eq!(literals, ["limit", ",", "ORDER"]);
            }
        }
    }
}
