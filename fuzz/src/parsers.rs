//! The parsers of `languages/`. Only the targets that run them include this module, so that the
//! others need not wait for it to compile.

include!(concat!(env!("OUT_DIR"), "/languages.rs"));

/// Finishes a token such as `3:abc`. The length may lie beyond the input, or inside a character.
pub fn counted(opening: &str, rest: &str) -> Option<usize> {
    (!rest.is_empty()).then(|| opening.trim_end_matches(':').parse().unwrap())
}
