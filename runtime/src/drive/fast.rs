//! The driver for whole inputs.

use super::{Engine, Evaluator, Halt, Reducer, Semantics, Sight};
use crate::error::Error;
use crate::grammar::{Actions, Entry, Grammar, Parsed};
use crate::lex::{Lexeme, Tokens};
use crate::stack::{Memory, Stack, StateStack};
use crate::tables::{Step, Tables};

/// Why a parse halted, and the token that was next.
pub type Stopped<E> = (Halt<E>, Lexeme);

/// Parses all of `tokens`.
#[inline(always)]
pub fn run<S: Semantics>(
    tables: &Tables,
    mut states: StateStack<'_>,
    mut tokens: impl Tokens,
    semantics: &mut S,
) -> Result<(), Stopped<S::Error>> {
    // The lexer is inlined, so it is called in one place.
    loop {
        let next = tokens.next_for(Some(Sight { tables, stack: &states }));
        let halt = loop {
            match tables.step(&mut states, next.token) {
                Ok(Step::Shift) => break semantics.shift(next),
                Ok(Step::Reduce(alternative)) if tables.mistake(alternative).is_some() => {
                    break Err(Halt::Rejected);
                }
                Ok(Step::Reduce(alternative)) => {
                    if let Err(halt) = semantics.reduce(alternative, next.span.start) {
                        break Err(halt);
                    }
                }
                Ok(Step::Predict(_) | Step::Return) => {}
                Ok(Step::Accept) => return Ok(()),
                Ok(Step::Reject) => break Err(Halt::Rejected),
                Err(full) => break Err(full.into()),
            }
        };
        if let Err(halt) = halt {
            return Err((halt, next));
        }
    }
}

/// Parses `input` as the rule `R`, running the grammar's actions.
pub fn parse<'input, G: Actions<'input>, R: Entry<'input, Grammar = G>>(
    input: &'input G::Text,
    state: &mut G::State,
    mut memory: Memory<'_>,
) -> Result<R::Output, Error<G::Error, G::Set>> {
    if const { !G::HOOKS.is_empty() } {
        return parse_once::<G, R>(input, &mut G::tokens(input), state, memory);
    }
    let (halt, next) = match evaluate::<G>(R::START, input, state, memory.reborrow()) {
        Ok(mut values) => return Ok(R::take(&mut values)),
        Err(failure) => failure,
    };
    Err(explain::<G, _>(R::START, input, memory, (halt, next)))
}

/// The same, for tokens that cannot be read again to explain an error.
pub(crate) fn parse_once<'input, G: Actions<'input>, R: Entry<'input, Grammar = G>>(
    input: &'input G::Text,
    tokens: &mut impl Tokens,
    state: &mut G::State,
    memory: Memory<'_>,
) -> Parsed<'input, G, R::Output> {
    let stacks = memory.stacks(G::KEEPS_SPANS);
    let reducer = Reducer::new(stacks.values, stacks.spans);
    let mut evaluator = Evaluator::<G, _> { reducer, input, state };
    Engine::of::<G>(R::START, stacks.states).run(tokens, &mut evaluator)?;
    Ok(R::take(&mut evaluator.reducer.values))
}

/// Like [`parse`], with the grammar's own stacks.
#[inline]
pub fn parse_with_tables<'input, G: Actions<'input>, R: Entry<'input, Grammar = G>>(
    input: &'input G::Text,
    state: &mut G::State,
) -> Parsed<'input, G, R::Output> {
    G::with_memory(|memory| parse::<G, R>(input, state, memory))
}

/// The driver, specialised to one grammar. All its `pub` rules share it.
#[inline(never)]
fn evaluate<'input, 'm, G: Actions<'input>>(
    start: usize,
    input: &'input G::Text,
    state: &mut G::State,
    memory: Memory<'m>,
) -> Result<Stack<'m, G::Value>, Stopped<G::Error>> {
    let stacks = memory.stacks(G::KEEPS_SPANS);
    let states = StateStack::new(G::TABLES.start(start), stacks.states);
    let mut evaluator =
        Evaluator::<G, _> { reducer: Reducer::new(stacks.values, stacks.spans), input, state };
    run(G::TABLES, states, G::tokens(input), &mut evaluator)?;
    Ok(evaluator.reducer.values)
}

/// The error of a parse that halted before `next`, found by going over `input` again.
///
/// Algorithms differ in which actions they run before they notice a wrong token, so a syntax error
/// at `next` comes before an action's error.
#[cold]
#[inline(never)]
pub fn explain<G: Grammar, E>(
    start: usize,
    input: &G::Text,
    memory: Memory<'_>,
    (halt, next): Stopped<E>,
) -> Error<E, G::Set> {
    let (mut engine, mut tokens) = (Engine::of::<G>(start, memory.states()), G::tokens(input));
    if let (Some(mistakes), Halt::Rejected) = (G::TABLES.mistakes, &halt) {
        return mistakes.explain(&mut engine, &mut tokens);
    }
    let wrong = engine.first_wrong_token(&mut tokens, next.span.start);
    let (halt, next) = wrong.map_or((halt, next), |wrong| (Halt::Rejected, wrong));
    engine.error(halt, next, &tokens)
}
