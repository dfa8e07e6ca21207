//! Runs each of the library's parsers.

#![forbid(unsafe_code)]
#![deny(warnings, missing_docs)]

use std::mem::MaybeUninit;
use strict::Types;

/// In a program, whatever is generated but not called would be dead code.
mod private {
    tablature::grammar! { /* sum.grammar */ }
}

const SUM: &str = "[1 + 2 * '3', (* (* c *) *) let λ = 4;, yes]";

/// Trees, views, recovery and streams. Each takes long to compile, so not every parser runs them.
macro_rules! use_everything {
    ($module:ident) => {{
        use strict::$module::{syntax, total_parser};

        let tree = total_parser().tree(SUM).unwrap();
        assert_eq!(tree.to_string(), SUM);
        let sum = tree.root().preorder().find_map(|node| node.cast::<syntax::Sum<'_>>()).unwrap();
        assert!(matches!(sum.right(), syntax::Expr::Product(_)));

        let (mut state, mut errors) = (Vec::new(), 0);
        let broken = "[none, 1, 2, 3 4, 5, 6, try 7 7; , 8]";
        let total = total_parser().with_state(&mut state).recover(broken, |_| errors += 1);
        assert_eq!((total.is_some(), errors), (true, 3));

        let mut buffer = [MaybeUninit::uninit(); 8192];
        let stream = total_parser().with_state(&mut state).stream(&mut buffer);
        assert_eq!(stream.read_to_end(SUM.as_bytes()).unwrap(), 12);
    }};
}

fn main() {
    for parse in [
        strict::ll1::parse_total,
        strict::descent::parse_total,
        strict::lalr::parse_total,
        strict::lr1::parse_total,
        strict::canonical::parse_total,
        strict::file::parse_total,
        strict::inline::parse_total,
        strict::committed::parse_total,
        private::parse_total,
    ] {
        let mut lengths = Vec::new();
        assert_eq!(parse(SUM, &mut lengths), Ok(12));
        assert_eq!(lengths, ["let λ = 4;".len()]);
    }
    use_everything!(lr1);
    use_everything!(inline);

    for parse in [strict::blocks::parse_file, strict::blocks_inline::parse_file] {
        let source = "match x:\n  match\n  a / b / c\n  (/c/)\n3'd e";
        assert_eq!(parse(source).unwrap(), ["match", "a", "/c/", "3'd e"]);
    }
    for parse in [strict::typedefs::parse_items, strict::typedefs_inline::parse_items] {
        assert!(parse(b"TypeDef t; t x;", &mut Types::default()).is_ok());
        assert!(parse(b"t x;", &mut Types::default()).is_err());
    }
    for parse in [strict::textbook::parse_e, strict::textbook_file::parse_e] {
        assert!(parse("id + id").is_ok() && parse("id +").is_err());
    }
    println!("all is well");
}
