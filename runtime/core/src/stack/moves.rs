//! The moves of an LL or LR automaton, on any stack.

use super::TooDeep;
use tablature_format::{Action, AltId, Automaton, Instruction, LlTable, LrTable};
use tablature_format::{StateId, Tables, TokenId, inconsistent};

/// An automaton's stack, which is never empty.
pub trait States {
    /// The current state.
    fn top(&self) -> StateId;

    /// Changes the current state.
    fn replace(&mut self, state: StateId);

    /// Makes `state` the current one, above the last.
    fn push(&mut self, state: StateId) -> Result<(), TooDeep>;

    /// Takes off all but one of the `count` states under the current one, and gives that one.
    fn uncover(&mut self, count: usize) -> StateId;

    /// Takes the current state off.
    fn pop(&mut self);

    /// Whether to go on with a push that takes no token. If not, the token is rejected.
    #[inline(always)]
    fn may_push(&mut self) -> bool {
        true
    }
}

/// The one of `states` that has `depth` others under it.
#[inline(always)]
pub(super) fn at(states: &[StateId], depth: usize) -> StateId {
    if depth < states.len() { states[depth] } else { inconsistent() }
}

/// What an automaton did in one [`step`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// It finished an alternative, and left the token.
    Reduce(AltId),
    /// It chose the LL alternative that starts at this position, and left the token.
    Predict(StateId),
    /// It went back from a finished LL rule, and left the token.
    Return,
    /// It is done with the token.
    Done(Verdict),
}

/// What an automaton made of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It took the token.
    Shifted,
    /// The token is the end of input, and the input is a sentence.
    Accepted,
    /// The token cannot come here.
    Rejected,
}

/// Makes every move for `token`, and tells `reduced` of each alternative that ends before it.
///
/// It may reduce before a token that it then rejects, but it never shifts one.
#[inline(always)]
pub fn advance<E: From<TooDeep>>(
    tables: &Tables,
    states: &mut impl States,
    token: TokenId,
    mut reduced: impl FnMut(AltId) -> Result<(), E>,
) -> Result<Verdict, E> {
    loop {
        match step(tables, states, token)? {
            Step::Reduce(alternative) => reduced(alternative)?,
            Step::Predict(_) | Step::Return => {}
            Step::Done(verdict) => return Ok(verdict),
        }
    }
}

/// Makes one move, with `token` as the lookahead.
#[inline(always)]
pub fn step(tables: &Tables, states: &mut impl States, token: TokenId) -> Result<Step, TooDeep> {
    match &tables.automaton {
        Automaton::Lr(table) => bottom_up(tables, table, states, token),
        Automaton::Ll(table) => top_down(table, states, token),
    }
}

#[inline(always)]
fn bottom_up(
    tables: &Tables,
    table: &LrTable,
    states: &mut impl States,
    token: TokenId,
) -> Result<Step, TooDeep> {
    let state = states.top();
    let alternative = match table.action(state, token) {
        Action::Reduce(alternative) => alternative,
        Action::Shift(next) => return states.push(next).map(|()| Step::Done(Verdict::Shifted)),
        Action::Accept => return Ok(Step::Done(Verdict::Accepted)),
        Action::Reject => return Ok(Step::Done(Verdict::Rejected)),
    };
    let (rule, length) = (tables.rules.at(alternative.0 as usize), tables.length(alternative));
    if length > 0 {
        let below = states.uncover(length);
        states.replace(table.goto(below, rule));
    } else if states.may_push() {
        states.push(table.goto(state, rule))?;
    } else {
        return Ok(Step::Done(Verdict::Rejected));
    }
    Ok(Step::Reduce(alternative))
}

#[inline(always)]
fn top_down(table: &LlTable, states: &mut impl States, token: TokenId) -> Result<Step, TooDeep> {
    let position = states.top();
    let next = StateId(position.0 + 1);
    Ok(match table.instruction(position) {
        Instruction::Match(wanted) if wanted.0 == token.0 => {
            states.replace(next);
            Step::Done(Verdict::Shifted)
        }
        Instruction::Reduce(alternative) => {
            states.replace(next);
            Step::Reduce(alternative)
        }
        Instruction::Call(rule) if states.may_push() => {
            let chosen = table.prediction(rule, token);
            states.replace(next);
            states.push(chosen)?;
            Step::Predict(chosen)
        }
        Instruction::Jump(rule) => {
            let chosen = table.prediction(rule, token);
            states.replace(chosen);
            Step::Predict(chosen)
        }
        Instruction::Return => {
            states.pop();
            Step::Return
        }
        Instruction::Accept if token.0 == TokenId::END.0 => Step::Done(Verdict::Accepted),
        _ => Step::Done(Verdict::Rejected),
    })
}
