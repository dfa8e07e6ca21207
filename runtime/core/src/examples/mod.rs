//! The grammars that the documentation's examples share. The files beside this one are no modules:
//! the page of `Parser` shows them, and each example includes one.

/// The hidden first line of an example that uses the grammar in the file `name`, and that needs these
/// features. It opens a block, which the example closes with `# }`.
macro_rules! example {
    ($name:literal $(, $feature:literal)*) => {
        concat!(
            "# #[cfg(all(", $(r#"feature = ""#, $feature, r#"", "#,)* "))] { ",
            r#"mod example { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/src/examples/"#,
            $name,
            r#".rs")); } use example::*;"#,
        )
    };
}
