//! Each way to parse the caller's tokens: a window, a driver and the actions, put together.

use super::actions::{ErrorOf, TokenActions, TokenEntry, TokenGrammar};
use super::dropped::{Dropped, Store};
use super::evaluator::Evaluator;
use super::window::Window;
use super::{IntoToken, TokenReport};
use crate::drive::{Driver, Grammar, Halt, Reducer, Static, Stop};
use crate::recover::{Recoverer, Recovery};
use crate::source::{QUEUE_LENGTH, Queue};
use crate::stack::{Memory, Size, Stack};
use crate::stream::{Completeness, Completions};
use core::cell::RefCell;
use core::convert::Infallible;
use tablature_format::{StateId, TokenId};

/// How many tokens back the span of a known mistake, or of a repair, can start.
const BEHIND: usize = 64;

/// What a recovering parse by the grammar `G` reports.
pub type ReportOf<G> = TokenReport<
    <G as TokenActions>::Token,
    <G as TokenActions>::Location,
    <G as TokenGrammar>::LexerError,
    <G as TokenActions>::Error,
    <G as Grammar>::Set,
>;

/// The items of a lexer for the grammar `G`.
pub trait Items<G: TokenGrammar>:
    Iterator<Item: IntoToken<G::Token, G::Location, G::LexerError>>
{
}

impl<G: TokenGrammar, I> Items<G> for I where
    I: Iterator<Item: IntoToken<G::Token, G::Location, G::LexerError>>
{
}

/// Parses `items` as the rule `R`, running the grammar's actions.
pub fn parse<G: TokenGrammar, R: TokenEntry<Grammar = G>>(
    items: impl Items<G>,
    state: &mut G::State,
    memory: Memory<'_>,
) -> Result<R::Output, ErrorOf<G, G::Error>> {
    let mut values = if const { G::Outline::LENGTH > 0 } {
        evaluate::<G, BEHIND>(R::START, items, state, memory)
    } else {
        evaluate::<G, 1>(R::START, items, state, memory)
    }?;
    Ok(R::take(&mut values))
}

/// The driver, specialised to one grammar and one lexer. All the `pub` rules share it.
#[inline(never)]
fn evaluate<'m, G: TokenGrammar, const N: usize>(
    start: usize,
    mut items: impl Items<G>,
    state: &mut G::State,
    memory: Memory<'m>,
) -> Result<Stack<'m, G::Value>, ErrorOf<G, G::Error>> {
    // A call of the lexer takes its address. Inside the window, that would keep both out of registers.
    let window = RefCell::new(Window::<G, _, N>::new(&mut items));
    let (states, mut actions) = evaluator(&window, (), state, memory);
    let outcome = G::driver(start, states).parse(&mut &window, &mut actions);
    let values = actions.reducer.values;
    match outcome {
        Ok(()) => Ok(values),
        Err(failure) => {
            let mut window = window.into_inner();
            window.passed = usize::MAX;
            Err(window.error(failure))
        }
    }
}

#[inline(always)]
fn evaluator<'a, 'm, G: TokenGrammar, I, D, const N: usize>(
    window: &'a RefCell<Window<G, I, N>>,
    dropped: D,
    state: &'a mut G::State,
    memory: Memory<'m>,
) -> (Stack<'m, StateId>, Evaluator<'a, 'm, G, I, D, N>) {
    let stacks = memory.stacks(G::KEEPS_SPANS);
    let reducer = Reducer::new(stacks.values, stacks.spans);
    (stacks.states, Evaluator { window, reducer, dropped, state, has_lost_value: false })
}

/// Parses `items` as the rule `R`, goes on after each mistake, and hands a report of it to `sink`.
pub fn recover<G: TokenGrammar, R: TokenEntry<Grammar = G>>(
    (items, options): (impl Items<G>, Recovery),
    state: &mut G::State,
    memory: Memory<'_>,
    sink: &mut dyn FnMut(ReportOf<G>),
) -> Option<R::Output> {
    let mut values = if const { G::SEES_DROPPED } {
        let dropped = Store::<_, _, QUEUE_LENGTH>::new();
        repair::<G>((R::START, options), items, dropped, state, memory, sink)
    } else {
        repair::<G>((R::START, options), items, (), state, memory, sink)
    }?;
    Some(R::take(&mut values))
}

fn repair<'m, G: TokenGrammar>(
    (start, options): (usize, Recovery),
    items: impl Items<G>,
    dropped: impl Dropped<G::Token, G::Location>,
    state: &mut G::State,
    memory: Memory<'m>,
    sink: &mut dyn FnMut(ReportOf<G>),
) -> Option<Stack<'m, G::Value>> {
    let window = RefCell::new(Window::<G, _, { QUEUE_LENGTH + BEHIND }>::new(items));
    let (queue, (states, mut actions)) =
        (Queue::new(&window), evaluator(&window, dropped, state, memory));
    let is_whole = Recoverer::new(options).run_to_end(
        &mut Driver::new(Static::<G>::TABLES, start, states),
        G::hints(),
        queue.source(G::SCANNER, ""),
        &mut actions,
        &mut |diagnosis| {
            let report = TokenReport::new(diagnosis, &mut window.borrow_mut());
            sink(report);
        },
    );
    (is_whole && !actions.has_lost_value).then_some(actions.reducer.values)
}

/// Whether `items` are a sentence of the `pub` rule at position `start`, or more could make them one.
pub fn completeness<G: TokenGrammar>(
    start: usize,
    items: impl Items<G>,
    memory: Memory<'_>,
) -> Completeness {
    let window = RefCell::new(Window::<G, _, 1>::new(items));
    match G::driver(start, memory.states()).run(&mut &window, &mut ()) {
        Stop::Accepted => Completeness::Complete,
        Stop::Halted(Halt::WrongToken | Halt::Mistake, next) if next.token == TokenId::END => {
            Completeness::Incomplete
        }
        _ => Completeness::Wrong,
    }
}

/// What may come after `items`, in the `pub` rule at position `start`.
pub fn completions<G: TokenGrammar>(
    start: usize,
    items: impl Items<G>,
    memory: Memory<'_>,
) -> Result<Completions<G::Set>, ErrorOf<G, Infallible>> {
    let window = RefCell::new(Window::<G, _, BEHIND>::new(items));
    let mut driver = G::driver(start, memory.states());
    match driver.run_until(&mut &window, &mut (), |next, _| next.token == TokenId::END) {
        Stop::Paused(end) => Ok(Completions::new::<G>(driver.expected(), end.span)),
        Stop::Halted(halt, next) => {
            let failure = driver.failure(halt, next, &&window);
            let mut window = window.borrow_mut();
            window.passed = usize::MAX;
            Err(window.error(failure))
        }
        Stop::Accepted | Stop::MoreInput => unreachable!("it pauses at the end of input"),
    }
}
