//! The driver for whole inputs.

use super::{Engine, Evaluator, Halt, Reducer, Semantics};
use crate::error::{Error, TokenSet};
use crate::grammar::{Actions, Entry, Parsed};
use crate::lex::{Lexeme, Tokens};
use crate::stack::{Memory, Stack, StateStack};
use crate::tables::{StateId, Step, Tables};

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
        let next = tokens.next();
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
    let (halt, next) = match evaluate::<G>(R::START, input, state, memory.reborrow()) {
        Ok(mut values) => return Ok(R::take(&mut values)),
        Err(failure) => failure,
    };
    let engine = Engine::new(G::TABLES, R::START, memory.states());
    Err(explain(engine, &mut G::tokens(input), halt, next))
}

/// The same, with the grammar's own stacks.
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
    let states = StateStack::new(StateId(G::TABLES.starts[start]), stacks.states);
    let mut evaluator =
        Evaluator::<G, _> { reducer: Reducer::new(stacks.values, stacks.spans), input, state };
    run(G::TABLES, states, G::tokens(input), &mut evaluator)?;
    Ok(evaluator.reducer.values)
}

/// The error of a parse that halted before `next`, found by going over `tokens` again.
///
/// Algorithms differ in which actions they run before they notice a wrong token, so a syntax error
/// at `next` comes before an action's error.
#[cold]
#[inline(never)]
pub fn explain<E, Set: TokenSet>(
    mut engine: Engine<'_>,
    tokens: &mut dyn Tokens,
    halt: Halt<E>,
    next: Lexeme,
) -> Error<E, Set> {
    if let (Some(mistakes), Halt::Rejected) = (engine.tables.mistakes, &halt) {
        return mistakes.explain(&mut engine, tokens);
    }
    match engine.first_wrong_token(tokens, next.span.start) {
        Some(wrong) => engine.error(Halt::Rejected, wrong, tokens),
        None => engine.error(halt, next, tokens),
    }
}
