//! The driver that runs to the end of the input.

use super::{Halt, Semantics};
use crate::source::Source;
use crate::stack::{StateStack, TableRef, Verdict};
use crate::text::Lexeme;

/// Why a parse halted, and the token that was next.
pub type Halted<E> = (Halt<E>, Lexeme);

/// Parses all of `source`, which never waits. After an error, `states` says nothing.
#[inline(always)]
pub fn run_fast<S: Semantics>(
    tables: impl TableRef,
    states: &mut StateStack<'_>,
    mut source: impl Source,
    semantics: &mut S,
) -> Result<(), Halted<S::Error>> {
    // The lexer is inlined, so it is called in one place.
    loop {
        let next = source.read(|| Some(states.fork(tables.get())));
        let verdict = tables.advance(
            states,
            next.token,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |alternative| match tables.get().mistake(alternative) {
                None => semantics.reduce(alternative, next.span.start),
                Some(_) => Err(Halt::Mistake),
            },
        );
        let taken = match verdict {
            Ok(Verdict::Shifted) => semantics.shift(next),
            Ok(Verdict::Accepted) => return Ok(()),
            Ok(Verdict::Rejected) => Err(Halt::WrongToken),
            Err(halt) => Err(halt),
        };
        if let Err(halt) = taken {
            return Err((halt, next));
        }
    }
}
