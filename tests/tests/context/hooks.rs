//! Tokens whose kind depends on `state`.

use crate::{expectation, under_all};
use tablature_tests::allocations_in;

/// The names of types, innermost last, and what has happened.
#[derive(Default)]
struct Scopes<'a> {
    types: Vec<&'a str>,
    log: Vec<&'a str>,
}

impl<'a> Scopes<'a> {
    fn is_type(&mut self, name: &'a str) -> bool {
        self.log.push(name);
        self.types.contains(&name)
    }
}

under_all! {
    {
        state Scopes<'input>;
        skip " ";
        token NAME = r"[A-Za-z]+";
        token TYPE_NAME = NAME if Scopes::is_type;

        pub rule items { item* }
        rule item {
            "typedef" ty name:NAME ";" => state.types.push(name),
            ty "*"? NAME ";" => state.log.push("declaration"),
            NAME "*" NAME ";" => state.log.push("product"),
            outer:open items "}" => state.types.truncate(outer),
            // This ends only once the next token is seen.
            "using" name:NAME "!"? => state.types.push(name),
            // Which of these ends depends on the kind of the next token.
            "@" (before_type TYPE_NAME | before_name NAME),
        }
        rule ty { "int", TYPE_NAME }
        rule open: usize { "{" => state.types.len() }
        rule before_type { "." => state.log.push("before a type") }
        rule before_name { "." => state.log.push("before a name") }
    }
    {
        fn log(input: &str) -> String {
            let mut scopes = Scopes::default();
            parse_items(input, &mut scopes).unwrap();
            scopes.log.join(", ")
        }

        #[test]
        fn a_name_is_classified_once_after_the_pending_reductions() {
            assert_eq!(log("typedef int T; T x;"), "T, T, x, declaration");
            assert_eq!(log("using T T * x;"), "T, T, x, declaration");
            assert_eq!(log("{ typedef int T; } T * x;"), "T, T, x, product");
        }

        #[test]
        fn a_reduction_that_depends_on_the_kind_waits_for_it() {
            assert_eq!(log("using T @ . T @ . x"), "T, T, before a type, x, before a name");
        }

        #[test]
        fn errors_are_exact_and_allocate_nothing() {
            let mut scopes = Scopes { types: vec!["T"], log: Vec::with_capacity(9) };
            let error = parse_items("T T;", &mut scopes).unwrap_err();
            assert_eq!(expectation(&error), (2, vec!["*", "NAME"]));
            assert_eq!(error.found().unwrap().name(), "TYPE_NAME");
            assert_eq!(allocations_in(|| assert!(parse_items("T x; T T", &mut scopes).is_err())), 0);
        }

        #[test]
        fn the_tokens_of_another_lexer_are_classified_too() {
            let (mut scopes, parser) = (Scopes { types: vec!["T"], log: Vec::new() }, items_parser());
            let tokens = [("NAME", 0..1), ("NAME", 2..3), (";", 3..4)];
            let tokens = tokens.map(|(name, span)| (parser.token_kind(name), span));
            assert_eq!(parser.with_state(&mut scopes).parse_tokens("T x;", tokens), Ok(()));
        }
    }
}
