//! A byte-order mark at the start of text is trivia, however the text is parsed.

use super::cutting::Log;
use tablature::Position;

tablature_tests::under_each_algorithm! {
    [descent, lr1]
    {
        tree ast;
        #[at_start] skip r"#![^\n]*\n";
        skip " ";
        // This would match the mark, as it does any other character.
        token WORD = r"[^ ()#]+";

        pub rule all: String { "(" words:word* ")" => format!("{span:?} {}", words.join(" ")), word }
        rule word: String { text:WORD => format!("{text}@{}", span.start) }
    }
    {
        #[test]
        fn offsets_count_it_and_columns_do_not() {
            assert_eq!(parse_all("\u{FEFF}(a)").unwrap(), "3..6 a@4");
            assert_eq!(parse_all("\u{FEFF}a").unwrap(), "a@3");
            assert_eq!(parse_all("\u{FEFF}#! x\na").unwrap(), "a@8");
            let error = parse_all("\u{FEFF})").unwrap_err();
            assert_eq!((error.span(), error.position("\u{FEFF})")), (3..4, Position { line: 1, column: 1 }));
        }

        #[test]
        fn elsewhere_it_is_a_character() {
            assert_eq!(parse_all("\u{FEFF}\u{FEFF}a").unwrap(), "\u{FEFF}a@3");
            assert_eq!(parse_all(" \u{FEFF}").unwrap(), "\u{FEFF}@1");
        }

        #[test]
        fn tokens_and_trees_have_it_as_trivia() {
            let (input, mut parser) = ("\u{FEFF}a ", all_parser());
            assert_eq!(parser.tokens(input).map(|it| it.unwrap().text()).collect::<Vec<_>>(), ["a"]);
            let expected = [("\u{FEFF}", true), ("a", false), (" ", true)];
            let tokens: Vec<_> = parser.tokens_with_trivia(input).map(Result::unwrap).collect();
            assert_eq!(tokens.iter().map(|it| (it.text(), it.is_trivia())).collect::<Vec<_>>(), expected);
            let tree = parser.tree(input).unwrap();
            assert_eq!(tree.root().tokens().map(|it| (it.text(), it.is_trivia())).collect::<Vec<_>>(), expected);
            assert_eq!(parser.parse_tokens(input, tokens.iter().map(|it| (it.kind(), it.span()))).unwrap(), "a@3");
        }

        #[test]
        fn no_repair_goes_before_it() {
            for (input, edit) in [("\u{FEFF}", 3..3), ("\u{FEFF}a b c)", 3..3), ("\u{FEFF})(a)", 3..4)] {
                let mut edits = Vec::new();
                assert!(all_parser().recover(input, |it| edits.extend(it.edits().iter().map(|it| it.span()))).is_some());
                assert_eq!(edits, [edit], "{input:?}");
                let tree = all_parser().recover_tree(input, drop).unwrap();
                let texts: Vec<_> = tree.root().tokens().map(|it| it.text()).collect();
                assert_eq!((texts[0], &*texts.concat()), ("\u{FEFF}", input));
            }
        }

        #[test]
        fn a_stream_can_be_cut_inside_it() {
            for text in ["(a)", "a", "", ")", "\u{FEFF}a", "#! x\na", "(a b c d e f g h))"] {
                let input = format!("\u{FEFF}{text}");
                let whole = parse_all(&input).map_err(|error| (error.position(&input), error));
                let mut log = Log::default();
                let log = all_parser().events(&input, &mut log).ok().map(|()| log);
                for (size, room) in (1..5).flat_map(|size| (8..12).map(move |room| (size, room))) {
                    let chunks = || input.as_bytes().chunks(size);
                    let mut stream = all_parser().stream(vec![0; room]);
                    let pushed = chunks().try_for_each(|chunk| stream.push(chunk).and_then(|()| stream.flush()));
                    let found = pushed.and_then(|()| stream.finish());
                    assert_eq!(found.map_err(|it| (it.position(), it.into_error())), whole, "{input:?} {size} {room}");

                    let mut stream = all_parser().event_stream(vec![0; room + 4], Log::default());
                    let pushed = chunks().try_for_each(|chunk| stream.push(chunk));
                    assert_eq!(pushed.and_then(|()| stream.finish()).ok(), log, "{input:?} {size} {room}");
                }
            }
        }
    }
}

mod no_trivia {
    tablature::grammar! {
        tree ast;
        pub rule all { "a"* }
    }

    #[test]
    fn a_grammar_that_skips_nothing_skips_it() {
        assert_eq!(parse_all("\u{FEFF}aa"), Ok(()));
        assert_eq!(parse_all("a\u{FEFF}").unwrap_err().span(), 1..4);
        let tree = all_parser().tree("\u{FEFF}a").unwrap();
        let tokens: Vec<_> = tree.root().tokens().map(|it| (it.text(), it.is_trivia())).collect();
        assert_eq!(tokens, [("\u{FEFF}", true), ("a", false)]);
    }
}

mod named {
    mod literal {
        tablature::grammar! { pub rule marked: bool { mark:"\u{FEFF}"? "a" => mark.is_some() } }
    }

    mod pattern {
        tablature::grammar! { pub rule word: &str { r"\x{FEFF}?a" } }
    }

    mod bytes {
        tablature::grammar! { input bytes; pub rule word: &[u8] { r"[\x00-\xFF]+" } }
    }

    #[test]
    fn a_grammar_that_names_it_gets_it() {
        assert_eq!(literal::parse_marked("\u{FEFF}a"), Ok(true));
        assert_eq!(literal::parse_marked("a"), Ok(false));
        let stream = literal::marked_parser().stream(vec![0; 8]);
        assert!(stream.read_to_end("\u{FEFF}a".as_bytes()).unwrap());
        assert_eq!(pattern::parse_word("\u{FEFF}a"), Ok("\u{FEFF}a"));
    }

    #[test]
    fn bytes_have_no_mark() {
        assert_eq!(bytes::parse_word(b"\xEF\xBB\xBFa"), Ok(&b"\xEF\xBB\xBFa"[..]));
    }
}
