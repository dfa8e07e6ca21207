//! The syntax tree leaves nothing out, and an error costs only what it is in.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use tablature_generator::diagnostic::{Diagnostics, FileId};
use tablature_generator::syntax::notation::{NodeKind, Tree, read_tree};

fn texts<'t>(tree: &Tree<'_>, text: &'t str, kind: NodeKind) -> Vec<&'t str> {
    let nodes = tree.nodes();
    let words =
        nodes.iter().filter(|node| node.kind == kind).map(|it| &tree.words[it.words.clone()]);
    words.map(|words| &text[words[0].place.to(words[words.len() - 1].place).range()]).collect()
}

#[test]
fn nodes_and_layout_are_where_they_were_written() {
    let text = "// Top.\n#[inline] rule s: u8 { a:t* => if c {} /* Why. */ t, }\n";
    let (tree, _) = read_tree(FileId::MAIN, text, &mut Diagnostics::default());
    assert_eq!(texts(&tree, text, NodeKind::Declaration), [text[8..].trim_end()]);
    assert_eq!(texts(&tree, text, NodeKind::Attribute), ["#[inline]"]);
    assert_eq!(texts(&tree, text, NodeKind::Binding), ["a:"]);
    assert_eq!([tree.layout_before(0), tree.layout_before(tree.words.len())], ["// Top.\n", "\n"]);

    let text = "rule t: u8 { t* => if c {} /* Why. */ t, }";
    let (tree, _) = read_tree(FileId::MAIN, text, &mut Diagnostics::default());
    assert_eq!(texts(&tree, text, NodeKind::Alternative), ["t* => if c {}", "t,"]);
    assert_eq!(texts(&tree, text, NodeKind::Term), ["t", "t*", "t"]);
    assert_eq!(texts(&tree, text, NodeKind::Rust), ["u8", "if c {}"]);
}

#[test]
fn each_error_is_reported_and_the_rest_is_kept() {
    let text = r#"
        token A = “a”;
        precedence { left; right A; }
        mode m { token B = ; token C = "c"; }
        rule a { ("x" }
        rule b { "x" ) }
        rule c { "x" | "y", "z" }
        rule d { "x" (
    "#;
    let mut errors = Diagnostics::default();
    let (tree, document) = read_tree(FileId::MAIN, text, &mut errors);
    let line = |at: u32| text[..at as usize].matches('\n').count();
    let mut lines: Vec<_> = errors.iter().map(|it| line(it.labels[0].place.start)).collect();
    lines.sort();
    assert_eq!(lines, [1, 2, 3, 4, 5, 6, 7]);
    let rules = document.rules.iter().map(|rule| (&*rule.name.value, rule.alternatives.len()));
    assert_eq!(Vec::from_iter(rules), [("a", 1), ("b", 1), ("c", 1), ("d", 1)]);
    assert_eq!((document.levels.len(), document.tokens.len()), (1, 1));
    assert_eq!(texts(&tree, text, NodeKind::Skipped), ["a”;", ";", ";", r#"| "y""#]);
}

proptest! {
    #![proptest_config(Config {
        cases: 2_000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default()
    })]

    #[test]
    fn any_text_can_be_had_back(parts in prop::collection::vec(prop::sample::select(
        "rule s {|pub |rule |s |a:|\"x\"|=> |, |;|:|<|>|(|)|{|}|[|]|#|*|?|.|'|\"|if c {} |1.|\n|// c\n|/// d\n|/* e */|€|\
         token |=|precedence {|left |mode m {|#[greedy]".split('|').collect::<Vec<_>>()
    ), 0..24)) {
        let text = format!("rule r {{ {}", parts.concat());
        let (tree, _) = read_tree(FileId::MAIN, &text, &mut Diagnostics::default());
        let words = tree.words.iter().enumerate();
        let again: String = words.flat_map(|(at, it)| [tree.layout_before(at), &text[it.place.range()]]).collect();
        prop_assert_eq!(again + tree.layout_before(tree.words.len()), &*text);

        let nodes = tree.nodes();
        for (position, outer) in nodes.iter().enumerate() {
            for inner in &nodes[..position] {
                let is_inside = outer.words.start <= inner.words.start && inner.words.end <= outer.words.end;
                prop_assert!(is_inside || inner.words.end <= outer.words.start, "{inner:?} {outer:?}");
            }
        }
        for word in 0..tree.words.len() {
            prop_assert!(nodes.iter().any(|it| it.kind == NodeKind::Declaration && it.words.contains(&word)));
        }
    }
}
