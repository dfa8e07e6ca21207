//! `-O`. Each pass makes work for the others, so they take turns until nothing changes.

mod available;
mod dead;
mod simplify;

use crate::tac::{Program, thread_jumps};
use simplify::Copies;

/// The longest function that is optimised. The passes take time that is quadratic in its length.
const MAX_INSTRUCTIONS: usize = 5000;
const MAX_ROUNDS: usize = 10;

pub fn program(program: &mut Program) {
    let symbols = &program.symbols;
    for code in program
        .functions
        .iter_mut()
        .map(|function| &mut function.code)
        .filter(|code| code.len() <= MAX_INSTRUCTIONS)
    {
        // After `t = i + 1; i = t`, using `t` for `i` would keep the two from becoming `i = i + 1`.
        // So the copies into the user's variables wait until that has been done.
        for copies in [Copies::IntoTemporaries, Copies::All] {
            for _ in 0..MAX_ROUNDS {
                let before = code.clone();
                simplify::simplify(code, symbols, copies);
                thread_jumps(code);
                dead::remove_dead_code(code, symbols);
                if *code == before {
                    break;
                }
            }
            dead::merge_copies(code, symbols);
        }
        thread_jumps(code);
    }
}
