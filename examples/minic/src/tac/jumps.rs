//! Tidying jumps, which lowering makes freely.

use super::{Instruction, Label, Operation};
use std::collections::{HashMap, HashSet};

/// Sends each jump straight to where it ends up, and removes the jumps, labels and code that this
/// leaves useless.
pub fn thread_jumps(code: &mut Vec<Instruction>) {
    loop {
        let length = code.len();
        retarget(code);
        remove_unreachable(code);
        remove_short_jumps(code);
        if code.len() == length {
            return;
        }
    }
}

/// A label that stands before another label, or before a jump, is a name for that one's label.
fn retarget(code: &mut [Instruction]) {
    let mut aliases = HashMap::new();
    for pair in code.windows(2) {
        if let (Operation::Label(label), Operation::Label(next) | Operation::Jump(next)) =
            (&pair[0].operation, &pair[1].operation)
        {
            // In `for (;;);` a label leads back to itself.
            let end = follow(&mut aliases, *next);
            aliases.extend((end != *label).then_some((*label, end)));
        }
    }
    for instruction in code {
        if let Operation::Jump(to) | Operation::Branch { to, .. } = &mut instruction.operation {
            *to = follow(&mut aliases, *to);
        }
    }
}

fn follow(aliases: &mut HashMap<Label, Label>, label: Label) -> Label {
    let mut chain: Vec<Label> =
        std::iter::successors(Some(label), |label| aliases.get(label).copied()).collect();
    let end = chain.pop().unwrap_or(label);
    aliases.extend(chain.into_iter().map(|link| (link, end)));
    end
}

fn remove_unreachable(code: &mut Vec<Instruction>) {
    let labelled = |(position, instruction): (usize, &Instruction)| match instruction.operation {
        Operation::Label(label) => Some((label, position)),
        _ => None,
    };
    let positions: HashMap<Label, usize> = code.iter().enumerate().filter_map(labelled).collect();
    let (mut reached, mut targets, mut pending) =
        (vec![false; code.len()], HashSet::new(), vec![0]);
    while let Some(position) = pending.pop() {
        if !std::mem::replace(&mut reached[position], true) {
            let operation = &code[position].operation;
            targets.extend(operation.target());
            pending.extend(operation.target().map(|label| positions[&label]));
            pending.extend(operation.falls_through().then_some(position + 1));
        }
    }
    let mut reached = reached.into_iter();
    code.retain(|instruction| {
        let is_idle =
            matches!(instruction.operation, Operation::Label(label) if !targets.contains(&label));
        reached.next() == Some(true) && !is_idle
    });
}

/// Removes a jump to the next instruction, and turns a branch over a jump into one branch.
fn remove_short_jumps(code: &mut Vec<Instruction>) {
    for instruction in std::mem::take(code) {
        if let Operation::Label(here) = instruction.operation {
            match &mut code[..] {
                [.., last] if last.operation.target() == Some(here) => _ = code.pop(),
                [
                    ..,
                    Instruction { operation: Operation::Branch { when, to, .. }, .. },
                    Instruction { operation: Operation::Jump(far), .. },
                ] if *to == here => {
                    (*when, *to) = (!*when, *far);
                    code.pop();
                }
                _ => {}
            }
        }
        code.push(instruction);
    }
}
