//! Wrong tables can loop for ever or panic. Both are safe, but a test has to get past them.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;
use std::sync::Once;
use tablature::__private::*;

/// What `work` gives, unless it panics. Nothing is printed.
pub fn quietly<T>(work: impl FnOnce() -> T) -> Option<T> {
    thread_local!(static IS_QUIET: Cell<bool> = const { Cell::new(false) });
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !IS_QUIET.get() {
                usual(info);
            }
        }));
    });
    IS_QUIET.set(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    IS_QUIET.set(false);
    result.ok()
}

/// Whether `tables` make only a few moves before they take or reject any token.
///
/// LR tables do if every reduction makes the stack lower. An LL loop has a lowest level, so it shows
/// from some position with nothing under it.
pub fn always_halts(tables: &Tables) -> bool {
    let Automaton::Ll(table) = &tables.automaton else {
        return tables.lengths.iter().all(|length| length >= 2);
    };
    let halts = |position, token| {
        let mut states = StateStack::new(position, Stack::growing(usize::MAX));
        states.push(position).unwrap();
        (0..50).any(|_| {
            let step = step(tables, &mut states, token).unwrap();
            matches!(step, Step::Done(_)) || states.below().is_empty()
        })
    };
    let positions = (0..).map_while(|it| table.code.get(it as usize).map(|_| StateId(it)));
    // A loop has a jump.
    positions.filter(|&it| matches!(table.instruction(it), Instruction::Jump(_))).all(|position| {
        (0..=tables.invalid_token().0)
            .all(|it| quietly(|| halts(position, TokenId(it))) != Some(false))
    })
}

/// A lexer that panics once it and its clones have been asked too often.
#[derive(Clone)]
pub struct Patient<L>(L, Rc<Cell<usize>>);

impl<L> Patient<L> {
    pub fn new(lexer: L) -> Self {
        Self(lexer, Rc::new(Cell::new(1000)))
    }

    fn ask(&mut self) -> &mut L {
        self.1.set(self.1.get().checked_sub(1).expect("the parse makes no progress"));
        &mut self.0
    }
}

impl<L: Source> Source for Patient<L> {
    fn next(&mut self) -> Lexeme {
        self.ask().next()
    }

    fn fault(&self) -> Fault {
        self.0.fault()
    }
}

impl<L: Rewind> Rewind for Patient<L> {
    fn bytes(&self, span: Span) -> &[u8] {
        self.0.bytes(span)
    }

    fn adopt(&mut self, _: Lexeme) {}
}
