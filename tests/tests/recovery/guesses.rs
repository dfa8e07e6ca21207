//! A message does not name a repair that is only one of several.

use tablature_tests::under_each_algorithm;

under_each_algorithm!([ll1, descent, lr1] {
    skip " ";
    #[display("a name")] token NAME = r"[a-z]+";
    #[display("a number")] token NUMBER = r"[0-9]+";
    precedence { left "or"; left "and"; left "+" "-"; left "*" "/"; }

    pub rule queries { query ++ ";" }
    rule query { "select" expr ++ "," ("where" expr)? ("order" "by" NAME)? ("limit" expr)? }
    #[display("an expression")]
    rule expr {
        expr ("or" | "and") expr,
        value "=" value,
        value "is" "null",
        value "between" value "and" value,
        value,
    }
    rule value { value ("+" | "-" | "*" | "/") value, "(" expr ")", NAME ++ ".", NUMBER, "null" }
} {
    fn said(input: &str) -> String {
        let mut messages = Vec::new();
        queries_parser().recover(input, |report| messages.push(report.message().to_string()));
        messages.join("\n")
    }

    #[test]
    fn a_guess_gets_the_message_of_a_plain_parse() {
        for rest in ["where", "where a +", "where a + ; select b", "limit 1 2", "where a b", "where a = b = c"] {
            let input = format!("select a {rest}");
            assert_eq!(said(&input), parse_queries(&input).unwrap_err().message().to_string());
        }
        assert_eq!(said("select a where"), "expected an expression, found end of input");
    }

    #[test]
    fn the_only_repair_is_named() {
        assert_eq!(said("select a is"), "missing `null`");
        assert_eq!(said("select 1 between 2 3"), "missing `and`");
    }

    #[test]
    fn so_is_a_likely_slip() {
        assert_eq!(said("select 1 2"), "missing `,`");
        assert_eq!(said("select 1 select 2"), "missing `;`");
        assert_eq!(said("select (1 + 2 where a"), "missing `)`");
        assert_eq!(said("select ((1"), "unclosed `(`: missing `)` and `)`");
        assert_eq!(said("select 1 wehre a"), "unexpected `wehre`; did you mean `where`?");
        assert_eq!(said("select 1 = = 2"), "unexpected `=`");
    }

    #[test]
    fn an_operator_is_not_expected_where_one_is_found() {
        let listed = "expected `;`, `,`, `where`, `order`, `limit`, `or`, `and`, `+`, `-`, `*`, `/` or end of input";
        let message = |input| parse_queries(input).unwrap_err().message().to_string();
        assert_eq!(message("select 1 = 2 = 3"), format!("{listed}, found `=`"));
        assert_eq!(message("select 1 = 2 is null"), format!("{listed}, found `is`"));
        assert_eq!(message("select (1 = 2;"), "expected an operator or `)`, found `;`");
    }
});
