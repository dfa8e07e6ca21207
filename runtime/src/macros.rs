//! The two ways to get a parser into a crate.

/// Generates a parser, in place, from a grammar.
///
/// The grammar stands between braces, or in a file whose path is relative to the crate's
/// `Cargo.toml`: `grammar!("src/json.grammar")`. Each `pub rule name` gives two functions:
/// `parse_name`, and `name_parser`, whose [`Parser`](crate::Parser) has the options.
#[cfg(feature = "macros")]
#[macro_export]
macro_rules! grammar {
    ($($grammar:tt)*) => {
        #[allow(unused_imports)]
        use $crate::__private::named::*;
        $crate::__private::grammar! { $($grammar)* }
    };
}

/// Includes the parser that `tablature_generator::build` wrote from `build.rs`.
///
/// The argument is the grammar file's name, without its folder and ending.
#[macro_export]
macro_rules! include_grammar {
    ($name:literal) => {
        #[allow(unused_imports)]
        use $crate::__private::named::*;
        ::core::include!(::core::concat!(
            ::core::env!(
                "OUT_DIR",
                "`include_grammar!` needs a build.rs that calls `tablature_generator::build`"
            ),
            "/",
            $name,
            ".rs"
        ));
    };
}
