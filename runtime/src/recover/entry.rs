//! The recovering parse that runs a grammar's actions.

use super::{Recovering, Report, Source, recover};
use crate::drive::{self, Engine, Evaluator, Hookless, Reducer, Texts};
use crate::error::{Error, ErrorKind, TokenSet};
use crate::grammar::{Actions, Entry, Grammar, Rule};
use crate::lex::{Span, Text};
use crate::parser::{Parser, StateArgument, with_memory};
use crate::stack::{Memory, StateStack};
use crate::tables::TokenId;
use core::convert::Infallible;

/// How many `error` symbols can wait on the stack with their errors. An older one gets a bare one.
const PENDING_ERRORS: usize = 8;

impl<R: Rule, State> Parser<'_, R, State> {
    /// Parses all of `input`, goes on after each mistake, and hands a report of it to `sink`.
    ///
    /// It gives the rule's value for the repaired input. There is none if an action failed, the
    /// stack was full or no chosen strategy helped, and then `sink` has had at least one report.
    pub fn recover<'input, G>(
        &mut self,
        input: &'input G::Text,
        mut sink: impl FnMut(Report<G::Error, G::Set>),
    ) -> Option<R::Output>
    where
        R: Entry<'input, Grammar = G>,
        G: Actions<'input> + Hookless,
        State: StateArgument<G::State>,
    {
        // Actions cannot be undone, so the input is checked before the fast driver gets it.
        if with_memory::<G, _>(&mut self.memory, |memory| is_sentence::<G>(R::START, input, memory))
        {
            return self.parse(input).map_err(|error| sink(Report::new(error))).ok();
        }
        let (state, options) = (self.state.lend_state(), self.recovery);
        with_memory::<G, _>(&mut self.memory, |memory| {
            let stacks = memory.stacks(G::KEEPS_SPANS);
            let reducer = Reducer::new(stacks.values, stacks.spans);
            let mended = Mended::<G> { input, errors: [const { None }; PENDING_ERRORS] };
            let mut evaluator = Evaluator::<G, _> { reducer, input: mended, state };
            let engine = Engine::of::<G>(R::START, stacks.states);
            let source = Source { tokens: G::tokens(input), text: input.as_ref() };
            recover(engine, G::hints(), options, source, &mut evaluator, &mut sink)
                .then(|| R::take(&mut evaluator.reducer.values))
        })
    }
}

/// Whether `input` has no syntax error and no known mistake.
#[inline(never)]
fn is_sentence<G: Grammar>(start: usize, input: &G::Text, memory: Memory<'_>) -> bool {
    let states = StateStack::new(G::TABLES.start(start), memory.states());
    drive::run(G::TABLES, states, G::tokens(input), &mut ()).is_ok()
}

type Blame<Set> = (Span, Error<Infallible, Set>);

/// The input, and what recovery has added to it.
struct Mended<'input, G: Grammar> {
    input: &'input G::Text,
    /// The errors of the newest `error` symbols, newest first.
    errors: [Option<Blame<G::Set>>; PENDING_ERRORS],
}

impl<'input, G: Grammar> Texts<'input, G::Text> for Mended<'input, G> {
    #[inline]
    fn text(&self, span: Span) -> &'input G::Text {
        self.input.slice(Span { start: span.range().start, ..span })
    }

    #[inline]
    fn token(&self, token: u32, span: Span) -> &'input G::Text {
        if span.start < span.end {
            self.input.slice(span)
        } else {
            Text::from_bytes(G::hints().text(TokenId(token)))
        }
    }

    fn error<Set: TokenSet>(&self, span: Span) -> Error<Infallible, Set> {
        match self.errors.iter().flatten().find(|(at, _)| *at == span) {
            Some((_, error)) => error.recast(),
            None => Error::new(G::TABLES, ErrorKind::UnexpectedToken, span, None),
        }
    }
}

impl<'input, G: Actions<'input>> Recovering<G::Set>
    for Evaluator<'_, '_, 'input, G, Mended<'input, G>>
{
    fn blame(&mut self, span: Span, _: usize, error: &Error<Infallible, G::Set>) {
        let errors = &mut self.input.errors;
        errors.rotate_right(1);
        errors[0] = Some((span, error.recast()));
    }
}
