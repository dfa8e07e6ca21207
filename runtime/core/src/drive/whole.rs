//! Parsing a text in memory, with its actions.

use super::{
    Actions, Driver, Entry, Grammar, Halt, Halted, Parsed, Reducer, Static, Stop, evaluator,
    run_fast,
};
use crate::error::Error;
use crate::source::Source;
use crate::stack::{Memory, Stack, StateStack};

/// Parses `input` as the rule `R`, running the grammar's actions.
pub fn parse<'input, G: Actions<'input>, R: Entry<'input, Grammar = G>>(
    input: &'input G::Text,
    state: &mut G::State,
    mut memory: Memory<'_>,
) -> Parsed<'input, G, R::Output> {
    if G::CLASSIFIES {
        return parse_carefully::<G, R>(input, G::lexer(input), state, memory);
    }
    let halted = match evaluate::<G>(R::START, input, state, memory.reborrow()) {
        Ok(mut values) => return Ok(R::take(&mut values)),
        Err(halted) => halted,
    };
    Err(explain::<G, _>(R::START, input, memory, halted))
}

/// Parses `input` as the rule `R`, running the grammar's actions on its own stacks.
#[inline]
pub fn parse_with_tables<'input, G: Actions<'input>, R: Entry<'input, Grammar = G>>(
    input: &'input G::Text,
    state: &mut G::State,
) -> Parsed<'input, G, R::Output> {
    G::with_memory(|memory| parse::<G, R>(input, state, memory))
}

/// Parses the tokens of `source` as the rule `R`, where they cannot be read again to explain an error.
#[inline(never)]
pub fn parse_carefully<'input, G: Actions<'input>, R: Entry<'input, Grammar = G>>(
    input: &'input G::Text,
    mut source: impl Source,
    state: &mut G::State,
    memory: Memory<'_>,
) -> Parsed<'input, G, R::Output> {
    let stacks = memory.stacks(G::KEEPS_SPANS);
    let mut reducer = Reducer::new(stacks.values, stacks.spans);
    let mut driver = G::driver(R::START, stacks.states);
    driver
        .parse(&mut source, &mut evaluator::<G>(&mut reducer, input, (), state))
        .map_err(G::error)?;
    Ok(R::take(&mut reducer.values))
}

/// The fast driver, specialised to one grammar. All its `pub` rules share it.
#[inline(never)]
fn evaluate<'input, 'm, G: Actions<'input>>(
    start: usize,
    input: &'input G::Text,
    state: &mut G::State,
    memory: Memory<'m>,
) -> Result<Stack<'m, G::Value>, Halted<G::Error>> {
    let stacks = memory.stacks(G::KEEPS_SPANS);
    let mut states = StateStack::new(G::TABLES.start(start), stacks.states);
    let mut reducer = Reducer::new(stacks.values, stacks.spans);
    let source = G::lexer(input);
    run_fast(
        Static::<G>::TABLES,
        &mut states,
        source,
        &mut evaluator::<G>(&mut reducer, input, (), state),
    )?;
    Ok(reducer.values)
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
    (halt, next): Halted<E>,
) -> Error<E, G::Set> {
    let mut driver =
        Driver::<_, G::Outline>::new(Static::<G, false>::TABLES, start, memory.states());
    let mut source = G::lexer(input).by_tables();
    let is_syntax = matches!(halt, Halt::WrongToken | Halt::Mistake);
    let limit = if is_syntax { usize::MAX } else { next.span.start };
    let (halt, next) = match driver.run_until(&mut source, &mut (), |it, _| it.span.start > limit) {
        Stop::Halted(Halt::WrongToken, wrong) => (Halt::WrongToken, wrong),
        Stop::Halted(Halt::Mistake, after) if is_syntax => (Halt::Mistake, after),
        _ => (if is_syntax { Halt::TooDeep } else { halt }, next),
    };
    G::error(driver.failure(halt, next, &source))
}
