//! Events, for trees of the user's own.

use rowan::{Checkpoint, GreenNodeBuilder, NodeOrToken, SyntaxKind};
use std::mem::MaybeUninit;
use std::ops::Range;
use tablature::ErrorKind;
use tablature::tree::{Events, Kind};
use tablature_tests::allocations_in;

struct Green(GreenNodeBuilder<'static>);

impl<K: Kind<Text = str>> Events<K> for Green {
    type Mark = Checkpoint;

    fn mark(&mut self) -> Checkpoint {
        self.0.checkpoint()
    }

    fn token(&mut self, kind: K, text: &str, _: Range<usize>) {
        self.0.token(SyntaxKind(kind.number()), text);
    }

    fn node(&mut self, kind: K, start: Checkpoint) {
        self.0.start_node_at(start, SyntaxKind(kind.number()));
        self.0.finish_node();
    }
}

fn brackets<K: Kind>(node: &rowan::GreenNodeData) -> String {
    let children = node.children().map(|child| match child {
        NodeOrToken::Node(node) => brackets::<K>(node),
        NodeOrToken::Token(token) => token.text().to_owned(),
    });
    format!("{}[{}]", K::from_number(node.kind().0).unwrap().name(), children.collect::<String>())
}

/// Counts tokens and nodes.
struct Count(usize, usize);

impl<K: Kind> Events<K> for Count {
    type Mark = ();

    fn mark(&mut self) {}

    fn token(&mut self, _: K, _: &K::Text, _: Range<usize>) {
        self.0 += 1;
    }

    fn node(&mut self, _: K, (): ()) {
        self.1 += 1;
    }
}

tablature_tests::under_each_algorithm! {
    {
        tree ast;
        state u32;
        skip r"\s";
        pub rule sum: u32 { a:sum "+" b:term => a + b, term }
        rule term: u32 { sign "1" => { *state += 1; 1 }, "(" a:sum ")" => a }
        rule sign { "-"? }
    }
    {
        #[test]
        fn events_build_a_rowan_tree() {
            let mut green = Green(GreenNodeBuilder::new());
            sum_parser().events(" 1 + ( -1 + 1 ) ", &mut green).unwrap();
            let expected = "root[ sum[sum[term[sign[]1]] + term[( sum[sum[term[sign[-]1]] + term[sign[]1]] )]] ]";
            assert_eq!(brackets::<ast::Kind>(&green.0.finish()), expected);
        }

        #[test]
        fn events_allocate_nothing() {
            let (input, mut count) = (format!("1{}+ 1", " ".repeat(100)), Count(0, 0));
            assert_eq!(allocations_in(|| sum_parser().events(&input, &mut count).unwrap()), 0);
            assert_eq!((count.0, count.1), (104, 7));
        }

        #[test]
        fn the_stack_is_the_one_chosen() {
            let (input, mut small) = ("(".repeat(500) + "1" + &")".repeat(500), [MaybeUninit::uninit(); 500]);
            assert_eq!(sum_parser().events(&input, &mut Count(0, 0)), Ok(()));
            let error = sum_parser().with_stack(&mut small).events(&input, &mut Count(0, 0)).unwrap_err();
            assert_eq!(error.kind(), &ErrorKind::TooDeep);
        }
    }
}
