//! Accessors give the children that their bindings stand for.

use tablature::tree::Node;

fn texts<'t, K: tablature::tree::Kind<Text = str>>(
    nodes: impl Iterator<Item = Node<'t, K>>,
) -> String {
    nodes.map(Node::text).collect::<Vec<_>>().join(" ")
}

tablature_tests::under_each_algorithm! {
    {
        tree ast;
        skip " ";
        token N = r"[0-9]+";
        precedence { left "+" "-"; left "*"; }

        pub rule expr {
            #[name(Binary)] left:expr op:("+" | "-") right:expr,
            #[name(Binary)] left:expr op:"*" right:expr,
            #[name(Number)] N,
            #[name(Parens)] "(" expr ")",
        }

        pub rule case {
            // These two share one list.
            #[name(Keys)] "keys" (key:N ":" N) ++ ",",
            #[name(Values)] "values" (N ":" value:N) ++ ",",
            #[name(Nested)] "nested" first:N rows:("[" cells:(N ++ ",") "]" last:N?) ++ ";" "." end:N,
            #[name(Separated)] "separated" all:(N ++ (sign:("+" | "-") "!"?)),
            #[name(Inlined)] "inlined" a:wrapped b:wrapped wrapped,
            #[name(Instances)] "instances" one:pair<N, "="> other:pair<expr, ":">,
            #[name(Either)] "either" ("l" left:N | "r" right:N | "b" left:N right:N),
            // Too many to multiply out, so the last become rules.
            #[name(Options)] "options" ("a" a:N)? ("b" b:N)? ("c" c:N)? ("d" d:N)? ("e" e:N)? ("f" f:N)? ("g" g:N h:N*)?,
        }
        #[inline] rule wrapped { "<" N a:N ">", "{" a:N "}" }
        rule pair<T, S> { "[" key:T S value:T "]" }
    }
    {
        fn evaluate(expr: ast::Expr<'_>) -> i32 {
            match expr {
                ast::Expr::Number(number) => number.n().text().parse().unwrap(),
                ast::Expr::Parens(parens) => evaluate(parens.expr()),
                ast::Expr::Binary(binary) => {
                    let (left, right) = (evaluate(binary.left()), evaluate(binary.right()));
                    match binary.op().kind() {
                        ast::Kind::PLUS => left + right,
                        ast::Kind::MINUS => left - right,
                        _ => left * right,
                    }
                }
            }
        }

        #[test]
        fn two_bindings_of_one_rule_are_told_apart() {
            let tree = expr_parser().tree(" 20 - 3 - (1 + 2) * 4 ").unwrap();
            assert_eq!(evaluate(tree.view().unwrap()), 5);
            assert_eq!(tree.view::<ast::Expr>().unwrap().span(), 1..21);
            assert!(tree.view::<ast::Case>().is_none());
        }

        fn describe(input: &str) -> Vec<String> {
            let tree = case_parser().tree(input).unwrap();
            let one = |node: Node<'_, ast::Kind>| node.text().to_owned();
            let maybe = |node: Option<Node<'_, ast::Kind>>| texts(node.into_iter());
            match tree.view().unwrap() {
                ast::Case::Keys(it) => vec![texts(it.key()), texts(it.n())],
                ast::Case::Values(it) => vec![texts(it.value())],
                ast::Case::Nested(it) => vec![one(it.first()), texts(it.rows()), texts(it.cells()), texts(it.last()), one(it.end())],
                ast::Case::Separated(it) => vec![texts(it.all()), texts(it.sign())],
                ast::Case::Inlined(it) => vec![texts(it.a()), one(it.b()), one(it.wrapped())],
                ast::Case::Instances(it) => {
                    let (first, other): (ast::PairNEq, ast::PairExprColon) = (it.one(), it.other());
                    vec![one(first.key()), one(first.value()), evaluate(other.key()).to_string(), one(*other.value())]
                }
                ast::Case::Either(it) => vec![maybe(it.left()), maybe(it.right())],
                ast::Case::Options(it) => vec![maybe(it.a()), maybe(it.e()), maybe(it.f()), maybe(it.g()), texts(it.h())],
            }
        }

        #[test]
        fn bindings_hold_in_groups_lists_instances_and_inlined_rules() {
            assert_eq!(describe("keys 1:2, 3:4, 5:6"), ["1 3 5", "2 4 6"]);
            assert_eq!(describe("values 1:2, 3:4, 5:6"), ["2 4 6"]);
            assert_eq!(describe("nested 1 [2,3] 4; [5]; [6,7] 8 . 9"), ["1", "2 3 4 5 6 7 8", "2 3 5 6 7", "4 8", "9"]);
            assert_eq!(describe("separated 1 + 2 -! 3"), ["1 2 3", "+ -"]);
            assert_eq!(describe("inlined <1 2> <3 4> {5}"), ["2 5", "4", "5"]);
            assert_eq!(describe("instances [1 = 2] [3 + 4 : 5 * 6]"), ["1", "2", "7", "5 * 6"]);
            assert_eq!([describe("either r 1"), describe("either b 1 2")], [["", "1"], ["1", "2"]]);
            assert_eq!(describe("options a 1 f 2 g 3 4 5"), ["1", "", "2", "3", "4 5"]);
            assert_eq!(describe("options e 1"), ["", "1", "", "", ""]);
        }
    }
}
