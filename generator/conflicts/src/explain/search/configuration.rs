//! Two parsers that part at a conflict, and the sentences that they stand for.

use super::{Action, Choice, ChoicePoint, SearchGraph, Witness};
use crate::grammar::{AltId, Symbol, TokenSet};
use crate::lr::StateId;
use std::rc::Rc;

/// The stacks of the two parsers. What lies under their stacks is the same, and is chosen only when
/// needed.
#[derive(Clone)]
pub struct Configuration {
    pub stacks: [Vec<StateId>; 2],
    /// A reduction that waits for more of the stack to be chosen.
    pub pending: [Choice; 2],
    /// What the next token can be, after the reductions made before it; `None` for anything.
    pub next: Option<Rc<TokenSet>>,
    /// Whether the choice point's token has been shifted.
    pub has_shifted: bool,
    /// The number of tokens so far.
    pub length: u32,
    /// The configuration that this came from, and how.
    pub origin: Option<(usize, Step)>,
}

/// How a configuration comes from an earlier one.
#[derive(Clone, Copy)]
pub enum Step {
    /// Put a state under both stacks.
    Prepend(StateId),
    /// Shift in both.
    Shift(Symbol),
    /// Reduce in one.
    Reduce(usize, AltId),
    /// Accept in both.
    Accept,
}

impl Configuration {
    /// With `next`, all that its future depends on. Plain numbers hash fast even unoptimised.
    pub fn key(&self) -> Vec<u32> {
        self.key_with(&self.stacks)
    }

    fn key_with(&self, stacks: &[Vec<StateId>; 2]) -> Vec<u32> {
        let [first, second] = self.pending.map(|pending| pending.map_or(u32::MAX, |id| id.0));
        let mut key = vec![first, second, self.has_shifted.into(), stacks[0].len() as u32];
        stacks.iter().for_each(|stack| key.extend(stack.iter().map(|state| state.0)));
        key
    }

    /// The key, with only the top of the higher stack.
    pub fn signature(&self) -> Vec<u32> {
        let higher = usize::from(self.stacks[1].len() >= self.stacks[0].len());
        let mut stacks = self.stacks.clone();
        stacks[higher].drain(..self.stacks[higher].len() - 1);
        self.key_with(&stacks)
    }
}

/// The two sentences that the configuration at `index` stands for, each finished the shortest way.
pub fn witnesses(
    graph: &SearchGraph,
    choice_point: ChoicePoint,
    made: &[Configuration],
    index: usize,
) -> Option<[Witness; 2]> {
    let earlier = |&(parent, _): &(usize, Step)| made[parent].origin;
    let mut steps: Vec<_> = std::iter::successors(made[index].origin, earlier).collect();
    let mut below = graph.stack_of(made[index].stacks[0][0]);
    below.pop();
    let mut at_choice_point = below.clone();
    at_choice_point.extend(steps.iter().filter_map(|&(_, step)| match step {
        Step::Prepend(state) => Some(state),
        _ => None,
    }));
    at_choice_point.push(choice_point.state);
    let prefix = graph.filling(&at_choice_point)?;
    steps.reverse();

    let witness = |side: usize| {
        let mut read = prefix.clone();
        read.0.extend(choice_point.choices[side].map(Action::Reduce));
        for &(parent, step) in &steps {
            match step {
                Step::Reduce(own, id) if own == side => read.0.push(Action::Reduce(id)),
                Step::Shift(symbol) => {
                    let next = made[parent].next.as_deref();
                    graph.derivations.append_from(symbol, next, &mut read)?;
                }
                _ => {}
            }
        }
        let stack = [&below[..], &made[index].stacks[side]].concat();
        let parse = graph.completed(&stack, read.clone())?;
        Some(Witness { parse, at: prefix.sentence().len(), read, stack })
    };
    Some([witness(0)?, witness(1)?])
}
