mod clashes {
    tablature::grammar! {
        tree ast;
        pub rule call { #[name(IfStmt)] if_stmt, #[name(Other)] kind }
        rule if_stmt { "if" }
        rule kind { "kind" }
    }
}

mod labels {
    tablature::grammar! {
        tree ast;
        pub rule value { #[name(Yes)] "yes", sign }
        #[inline] rule sign { #[name(Plus)] "+" }
    }
}

// The conflict is the only error: no use of a view adds one.
mod broken {
    use ast::Sum;
    tablature::grammar! {
        tree ast;
        pub rule expr { #[name(Sum)] left:expr "+" expr, #[name(One)] "1" }
    }

    fn left(sum: Sum<'_>) -> bool {
        let tree = expr_parser().tree("1").unwrap();
        matches!(tree.view(), Some(ast::Expr::One(_))) && sum.left().kind() == ast::Kind::PLUS
    }
}

mod plain {
    tablature::grammar! { pub rule word: &'input str { r"[a-z]+" } }
}

fn main() {
    let _ = plain::word_parser().tree("a");
    let _ = plain::word_parser().stream(&mut []);
    let _ = plain::word_parser().recover_tree("a", drop);
}

fn _events<K: tablature::tree::Kind>(events: &mut impl tablature::tree::Events<K>) {
    plain::word_parser().recover_events("a", events, drop);
}
