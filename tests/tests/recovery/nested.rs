//! `error` as an item of lists that nest.

tablature_tests::under_each_algorithm!([ll1, descent, lalr, lr1, canonical] {
    skip " ";
    token QUERY = "?";

    pub rule query { QUERY }
    pub rule value: String {
        "1" => "1".to_owned(),
        "[" items:value ++ "," "]" => format!("[{}]", items.join(", ")),
        error => format!("{span:?}"),
    }
} {
    #[test]
    fn each_error_covers_only_its_own_item() {
        for input in ["[[1, ?], ?]", "[[?], ?]", "[?, [?, ?], [[?]], ?]", "[[[1, ?], ?], ?]", "[[1, @], @]", "[[?], [?]]"] {
            let wrong: Vec<_> = input.match_indices(['?', '@']).map(|(at, _)| at..at + 1).collect();
            let expected = wrong.iter().fold(input.replace('@', "?"), |text, span| text.replacen('?', &format!("{span:?}"), 1));
            let mut spans = Vec::new();
            let value = value_parser().recover(input, |report| spans.push(report.span()));
            assert_eq!((value, spans), (Some(expected), wrong), "{input}");
        }
    }

    #[test]
    fn an_error_takes_the_brackets_that_it_opens() {
        let mut count = 0;
        let value = value_parser().recover("[[1, ? [1]], ?]", |_| count += 1);
        assert_eq!((value.as_deref(), count), (Some("[[1, 5..10], 13..14]"), 2));
    }
});
