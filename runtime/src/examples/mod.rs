//! The grammars that the documentation's examples share. The files beside this one are no modules:
//! the crate's front page shows them, and each example includes one.

/// The hidden first line of an example that uses the grammar in the file `name`, and that needs these
/// features beside `macros`. It opens a block, which the example closes with `# }`.
macro_rules! example {
    ($name:literal $(, $feature:literal)*) => {
        concat!(
            r#"# #[cfg(all(feature = "macros""#, $(r#", feature = ""#, $feature, '"',)* "))] { ",
            r#"mod example { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/src/examples/"#,
            $name,
            r#".rs")); } use example::*;"#,
        )
    };
}
