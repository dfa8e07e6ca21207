//! What a tree has in it, and the ways through it.

use super::brackets;
use tablature::tree::{Kind, Node};
use tablature_tests::random::Rng;

/// Checks every link of the tree at `root` against a plain recursive reading of its children.
fn check_links<K: Kind<Text = str>>(root: Node<'_, K>) {
    fn orders<'t, K: Kind>(node: Node<'t, K>, found: &mut [Vec<Node<'t, K>>; 2]) {
        found[0].push(node);
        node.children().for_each(|child| orders(child, found));
        found[1].push(node);
    }
    for node in root.postorder() {
        let mut found = [Vec::new(), Vec::new()];
        orders(node, &mut found);
        assert!(
            node.preorder().eq(found[0].iter().copied())
                && node.postorder().eq(found[1].iter().copied())
        );
        let mut backwards: Vec<_> =
            std::iter::successors(node.last_child(), |child| child.previous_sibling()).collect();
        backwards.reverse();
        assert!(
            node.children().eq(backwards)
                && node.children().all(|child| child.parent() == Some(node))
        );
        assert_eq!(node.tokens().map(Node::text).collect::<String>(), node.text());
        let edges = [node.tokens().next(), node.tokens().next_back()];
        assert!(
            node == root || node.is_token() || edges.iter().flatten().all(|edge| !edge.is_trivia())
        );
    }
    for offset in 0..=root.span().end {
        assert_eq!(
            root.token_at(offset),
            root.tokens().find(|token| token.span().contains(&offset))
        );
    }
}

tablature_tests::under_each_algorithm! {
    {
        tree ast;
        skip r"\s+";
        skip COMMENT = "/*" .. "*/";
        token NAME = r"\pL+";

        pub rule items { item* }
        rule item { flags NAME tail ";", "(" item ** "," ")", pair }
        rule flags { public }
        rule public { "+"? }
        rule tail { "?"? }
        #[inline] rule pair { "<" (NAME | "_") ">" }
    }
    {
        #[test]
        fn only_rules_make_nodes_and_trivia_stays_outside_them() {
            let tree = items_parser().tree(" a /**/ ; ( <b> , + é? ; ) ").unwrap();
            let expected = "root[ items[item[flags[public[]]a /**/ tail[];] item[( item[<b>] , item[flags[public[+]] étail[?] ;] )]] ]";
            assert_eq!(brackets(tree.root()), expected);
            assert_eq!(tree.root().token_at(4).unwrap().kind(), ast::Kind::COMMENT);
            assert_eq!(tree.root().covering(13..15).unwrap().text(), "<b>");
            assert_eq!(brackets(items_parser().tree(" ").unwrap().root()), "root[items[] ]");
        }

        #[test]
        fn a_tree_prints_as_an_outline() {
            let outline = "ROOT 0..4\n  Items 0..3\n    Item 0..3\n      LT 0..1 \"<\"\n      UNDERSCORE 1..2 \"_\"\n      GT 2..3 \">\"\n  SKIPPED 3..4 \"\\n\"";
            assert_eq!(format!("{:?}", items_parser().tree("<_>\n").unwrap()), outline);
        }

        #[test]
        fn any_input_prints_back_or_fails_as_parse_does() {
            let (mut rng, comments) = (Rng(1), "/**/ ".repeat(20));
            let pieces = ["a;", "+b ?;", "(c;, <é>)", "( )", "<_ >", " ", "\n", "/* */", &comments, "d", "(", ",", "@"];
            let mut accepted = 0;
            for _ in 0..300 {
                let input: String = (0..rng.below(6)).map(|_| rng.pick(&pieces)).collect();
                let tree = items_parser().tree(&input);
                assert_eq!(tree.as_ref().err(), parse_items(&input).err().as_ref());
                if let Ok(tree) = tree {
                    assert_eq!(tree.to_string(), input);
                    check_links(tree.root());
                    accepted += 1;
                }
            }
            assert!((100..250).contains(&accepted));
        }

        #[test]
        fn a_long_list_is_flat() {
            let input = "<_>".repeat(50_000);
            let tree = items_parser().tree(&input).unwrap();
            assert_eq!(tree.view::<ast::Items>().unwrap().item().count(), 50_000);
        }
    }
}

#[test]
fn nothing_recurses_on_a_deep_tree() {
    let on_small_stack = std::thread::Builder::new().stack_size(128 << 10).spawn(|| {
        let input = "(".repeat(100_000) + &")".repeat(100_000);
        for (printed, outline) in [
            lr1::items_parser()
                .tree(&input)
                .map(|tree| (tree.to_string(), format!("{tree:?}")))
                .unwrap(),
            descent::items_parser()
                .tree(&input)
                .map(|tree| (tree.to_string(), format!("{tree:?}")))
                .unwrap(),
        ] {
            assert!(printed == input && outline.contains("(100001) Item 99999..100001"));
        }
        let tree = ll1::items_parser().tree(&input).unwrap();
        assert_eq!(
            [tree.root().preorder().count(), tree.clone().root().postorder().count()],
            [300_002; 2]
        );
        assert_eq!(tree.root().token_at(100_000).unwrap().ancestors().count(), 100_002);
    });
    on_small_stack.unwrap().join().unwrap();
}

#[test]
fn bytes_and_indentation_print_back_too() {
    tablature::grammar! {
        tree ast;
        input bytes;
        indentation { newline NEWLINE; indent INDENT; dedent DEDENT; }
        skip r"[ \n]+";
        skip r"#[^\n]*";
        pub rule block { line+ }
        rule line { r"[\x80-\xFF]+" NEWLINE (INDENT block DEDENT)? }
    }
    let input = [b"\xFF #\xC0\n".as_slice(), &b" #\n".repeat(20), b"  \x80\n\n\xFE\n"].concat();
    let tree = block_parser().tree(&input).unwrap();
    assert_eq!(tree.root().tokens().flat_map(Node::text).copied().collect::<Vec<u8>>(), input);
    let first = tree.view::<ast::Block>().unwrap().line().next().unwrap();
    assert_eq!((first.span(), first.block().unwrap().text()), (0..68, b"\x80".as_slice()));
}
