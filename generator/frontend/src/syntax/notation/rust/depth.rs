//! Refusing Rust that would overflow the stack of whatever parses it.
//!
//! Rust nests without brackets too, as in `1 + 1 + …` and `Vec<Vec<…`. But each level takes a word,
//! and none goes on past the end of a statement, an arm or an element.

use super::super::MAX_NESTING;
use super::super::cursor::Parsed;
use super::super::words::{Kind, Word};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as code;

/// The most words in a row, added up over the brackets that are open.
pub const MAX_RUN: usize = 2_000;

/// The most that syn is given on a stack that is not our own. Unoptimised, it can take 30 KB
/// of stack for each word.
pub const FOR_ANY_STACK: usize = 64;

/// The inside of one pair of brackets, so far.
#[derive(Default)]
struct Level {
    /// The words since the last end.
    run: usize,
    /// The height of the highest group among them.
    inner: usize,
    /// Whether a `<` or `|` is among them, after which a comma may end nothing.
    has_list: bool,
    /// The most that `run` and `inner` have added up to.
    height: usize,
}

/// Checks `words`, which are an action or a type.
pub fn check(words: &[Word]) -> Parsed<()> {
    check_against(words, MAX_RUN)
}

/// Whether syn can parse `words` on a stack that is not our own.
pub fn fits_any_stack(words: &[Word]) -> bool {
    check_against(words, FOR_ANY_STACK).is_ok()
}

fn check_against(words: &[Word], max_run: usize) -> Parsed<()> {
    let (mut level, mut outer, mut previous) = (Level::default(), Vec::new(), &Kind::Close);
    for Word { kind, place, .. } in words {
        match (previous, kind) {
            (_, Kind::Open(..)) => outer.push(std::mem::take(&mut level)),
            (_, Kind::Close) => {
                let closed = std::mem::replace(&mut level, outer.pop().unwrap_or_default());
                level.inner = level.inner.max(closed.height);
            }
            (_, Kind::Mark('<' | '|', _)) => level.has_list = true,
            (_, Kind::Mark(',', _)) if level.has_list => {}
            (_, Kind::Mark(';' | ',', _)) | (Kind::Mark('=', true), Kind::Mark('>', _)) => {
                level = Level { height: level.height, ..Level::default() };
            }
            _ => {}
        }
        (level.run, previous) = (level.run + 1, kind);
        level.height = level.height.max(level.run + level.inner);
        let message = if outer.len() > MAX_NESTING {
            format!("brackets are nested more than {MAX_NESTING} deep")
        } else if level.height > max_run {
            format!("this Rust goes on for more than {max_run} tokens in one expression or type")
        } else {
            continue;
        };
        let error = Diagnostic::error(code::TOO_LARGE, message).at(*place, "");
        return Err(error
            .help("move it out of the grammar, into a function or a type alias")
            .into());
    }
    Ok(())
}
