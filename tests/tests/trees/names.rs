//! Names that Rust, or the generated module, has a use for.

use super::brackets;
use tablature::tree::Kind;

#[test]
fn awkward_names_compile() {
    tablature::grammar! {
        tree r#mod;
        skip " ";
        token ROOT = "root!";
        token STRING = r"'[a-z]*'";
        pub rule Result { r#type:option self_:some node:string cast:"string" }
        rule option { "root" ROOT }
        rule some { "1<=é" }
        rule string { STRING }
    }
    let tree = result_parser().tree("root root! 1<=é 'a' string").unwrap();
    let result: r#mod::Result = tree.view().unwrap();
    let spans =
        [result.r#type().root().span(), result.self_().span(), result.node().string().span()];
    assert_eq!(spans, [5..10, 11..16, 17..20]);
    let kinds =
        [tree.root().kind(), result.cast().kind(), result.self_().first_child().unwrap().kind()];
    assert_eq!(kinds, [r#mod::Kind::ROOT_2, r#mod::Kind::STRING_2, r#mod::Kind::N1_LT_EQ_U00E9]);
    assert_eq!(kinds.map(Kind::name), ["root", "string", "1<=é"]);
}

mod textbook {
    tablature::grammar!("tests/trees/textbook.bnf");
}

#[test]
fn textbook_notation_has_a_tree_without_asking() {
    let tree = textbook::e_parser().tree("id + (kind)").unwrap();
    assert_eq!(brackets(tree.root()), "root[E[T[id] E'[+ T[(E[T[e[kind]]E'[]])]E'[]]]]");
    let sum: textbook::tree::E = tree.view().unwrap();
    assert_eq!(sum.e_prime().t().unwrap().text(), "(kind)");
}
