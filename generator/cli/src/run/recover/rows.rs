//! Errors and repairs among the rows of a trace.

use super::{Mended, Step};
use crate::record::token_of;
use crate::record::trace::{Move, Recorder, Row};
use crate::text::names::Names;
use tablature_generator::grammar::TokenId;

/// The number of the input's tokens that `steps` pass.
pub(super) fn position(steps: &[Step]) -> usize {
    // A yacc rule can take the end of input, which is still there afterwards.
    let passes = |step: &&Step| matches!(step, Step::Keep(it) | Step::Skip(it) if token_of(*it) != TokenId::END);
    steps.iter().filter(passes).count()
}

/// Turns the trace of the mended sentence into one of the input: a row for each error and each
/// edit comes before the first move that looks at the token after it.
pub(super) fn add_repairs(names: &Names<'_>, mended: &Mended, recorder: &mut Recorder) {
    let mut errors = mended.errors.iter().peekable();
    // How many of the steps, the sentence's tokens and the input's tokens have been looked at.
    let (mut steps, mut taken, mut read) = (0, 0, 0);
    let mut next = 0;
    for row in std::mem::take(&mut recorder.rows) {
        while taken <= row.position {
            let mut add = |kind, action| {
                let (stack, growth) = (row.stack.clone(), Vec::new());
                recorder.rows.push(Row { stack, position: read, kind, action, cell: None, growth });
            };
            while let Some((_, error)) = errors.next_if(|(first, _)| *first <= steps) {
                add(Move::Error, format!("error: {}", error.message));
            }
            let step = mended.steps.get(steps..=steps).unwrap_or_default();
            match *step {
                [Step::Skip(it)] => add(Move::Skip, format!("skip {}", names.token(token_of(it)))),
                [Step::Insert(it) | Step::TakeError(it)] => {
                    add(Move::Insert, format!("insert {}", names.token(token_of(it))));
                }
                _ => {}
            }
            taken += usize::from(!matches!(step, [Step::Skip(_)]));
            (next, read, steps) = (read, read + position(step), steps + 1);
        }
        // Where recovery gave up, the last row has no move.
        if !row.action.is_empty() {
            recorder.rows.push(Row { position: next, ..row });
        }
    }
}
