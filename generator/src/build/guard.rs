//! The check at the top of a file that `include_grammar!` takes.
//!
//! Cargo never empties `OUT_DIR`, so a parser outlives the call that wrote it. But it does forget
//! the variables that an earlier run of the build script set, so each file asks for its own.

/// The variable that says that this run of the build script wrote the parser called `name`.
pub fn variable(name: &str) -> String {
    // In hexadecimal, a name has no `=`, and no case for Windows to ignore.
    name.bytes().fold("TABLATURE_BUILT_".to_owned(), |start, byte| format!("{start}{byte:02X}"))
}

/// `code`, made to compile only while [`variable`] is set for `name`.
///
/// In a function's body, rustc refuses the file's first item and shows its line, so that line has
/// the reason.
pub fn guarded(code: &str, name: &str) -> String {
    let (header, items) = code.split_once("\n\n").unwrap_or(("", code));
    let variable = variable(name);
    let message = format!(
        "build.rs no longer generates the parser `{name}`: give `include_grammar!` the name of \
         one that it does"
    );
    format!(
        "{header}

const _: () = {{ // `include_grammar!` cannot stand in a function or doctest: put `mod parser {{ }}` around it.
    ::core::assert!(::core::option_env!({variable:?}).is_some(), \"{{}}\", {message:?});
}};
{items}"
    )
}
