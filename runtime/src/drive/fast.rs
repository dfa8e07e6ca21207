//! The driver that runs to the end of the input.

use super::{Halt, Semantics};
use crate::source::Source;
use crate::stack::{StateStack, Verdict, advance};
use crate::text::Lexeme;
use tablature_format::Tables;

/// Why a parse halted, and the token that was next.
pub type Halted<E> = (Halt<E>, Lexeme);

/// Parses all of `source`, which never waits. After an error, `states` says nothing.
#[inline(always)]
pub fn run_fast<S: Semantics>(
    tables: &Tables,
    states: &mut StateStack<'_>,
    mut source: impl Source,
    semantics: &mut S,
) -> Result<(), Halted<S::Error>> {
    // The lexer is inlined, so it is called in one place.
    loop {
        let next = source.read(|| Some(states.fork(tables)));
        let verdict = advance(
            tables,
            states,
            next.token,
            #[inline(always)]
            |alternative| match tables.mistake(alternative) {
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
