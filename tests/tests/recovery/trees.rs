//! Trees of broken input.

use tablature::Strategy;
use tablature::tree::{Kind, Node};
use tablature_tests::random::Rng;
use tablature_tests::under_each_algorithm;

/// Nodes as brackets, with `!` before an error node and `?` before a missing token.
fn outline<K: Kind<Text = str>>(node: Node<'_, K>) -> String {
    let inside: String = node.children().map(outline).collect();
    match () {
        () if node.is_missing() => format!("?{}", node.kind().name()),
        () if node.is_token() => node.text().to_owned(),
        () => format!("{}[{inside}]", if node.is_error() { "!" } else { "" }),
    }
}

under_each_algorithm!([ll1, lr1] {
    tree ast;
    skip r"\s+";
    skip COMMENT = "/*" .. "*/";
    token NAME = r"[a-z]+";
    token STRING = r#""[^"\n]*""#;
    token SEMI = ";";
    pub rule program { statement* }
    rule statement { NAME "=" value ";", "do" program "end", "{" (value | error) "}" }
    rule value { NAME, STRING, "(" value ** "," ")" }
} {
    #[test]
    fn a_tree_has_error_and_missing_nodes() {
        let shown = |input| outline(program_parser().recover_tree(input, drop).unwrap().root());
        assert_eq!(shown("a = b c = $ d;"), "[[[a = [b]?SEMI] [c = ![$] [d];]]]");
        assert_eq!(shown("{ a = = } "), "[[[{ ![a = =] }]] ]");
    }

    #[test]
    fn on_any_text_recovery_ends_and_the_tree_prints_it_back() {
        let pieces: Vec<_> = "a|do|end|=|;|,|(|)|{|}| | |\n|\"|\"s\"|/*|*/|/*c*/|é|\0|a=b;|a=(b,c);".split('|').collect();
        let alone = [Strategy::Productions, Strategy::Phrase, Strategy::LeastCost, Strategy::Panic];
        let mut rng = Rng(22);
        for round in 0..400 {
            let input: String = (0..rng.below(30)).map(|_| rng.pick(&pieces)).collect();
            let mut parser = program_parser().with_max_errors(rng.pick(&[1, 3, 100]));
            if round % 2 == 0 {
                parser = parser.with_strategies(&[rng.pick(&alone)]);
            }
            let mut errors = 0;
            let tree = parser.recover_tree(&input, |_| errors += 1).unwrap();
            assert_eq!(tree.to_string(), input);
            assert_eq!(errors == 0, parse_program(&input).is_ok(), "{input:?}");
            assert!(round % 2 == 0 || tree.view::<ast::Program>().is_some(), "{input:?}");
        }
    }
});
