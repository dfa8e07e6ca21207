//! How much text the readers take.

use crate::diagnostic::codes::syntax as code;
use crate::diagnostic::{Diagnostic, Diagnostics, Failed, Place};

/// The longest grammar file, in bytes. PostgreSQL's is half a megabyte.
pub const MAX_FILE_SIZE: u64 = 32 << 20;
/// The longest `.bnf` or `.ebnf` file. It has no code, and each of its characters can be a symbol.
const MAX_BNF_SIZE: usize = 2 << 20;
/// The most names, literals and marks. Each takes some hundred bytes. PostgreSQL has 20,000.
const MAX_WORDS: usize = 1_000_000;

/// The most fragments. Each is looked for among those before it.
const MAX_FRAGMENTS: usize = 2_000;

/// Refuses `text`, a `.bnf` or `.ebnf` file as `ending` says, if it is too long.
pub fn check_bnf_size(
    text: &str,
    ending: &str,
    diagnostics: &mut Diagnostics,
) -> Result<(), Failed> {
    if text.len() <= MAX_BNF_SIZE {
        return Ok(());
    }
    let message = format!("a `.{ending}` file can have at most {} MiB", MAX_BNF_SIZE >> 20);
    Err(diagnostics.fail(Diagnostic::error(code::TOO_LARGE, message)))
}

/// Refuses the word at `place`, if `count` have come before it and that is too many.
pub fn check_words(count: usize, place: Place) -> Result<(), Box<Diagnostic>> {
    check(count, MAX_WORDS, "names, literals and marks", place)
}

/// The same for a fragment.
pub fn check_fragments(count: usize, place: Place) -> Result<(), Box<Diagnostic>> {
    check(count, MAX_FRAGMENTS, "fragments", place)
}

fn check(count: usize, limit: usize, things: &str, place: Place) -> Result<(), Box<Diagnostic>> {
    if count < limit { Ok(()) } else { Err(too_many(limit, things, place).into()) }
}

/// The error that what is at `place` is one of more than `limit` `things`.
pub fn too_many(limit: usize, things: &str, place: Place) -> Diagnostic {
    let message = format!("a grammar can have at most {limit} {things}");
    Diagnostic::error(code::TOO_LARGE, message).at(place, "this is one too many")
}
