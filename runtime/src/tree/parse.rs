//! The entry points for trees and events.

use super::Events;
use super::emitter::{Emitter, Emitting};
use super::gap::Gap;
use super::kind::TreeGrammar;
use crate::drive::{Stopped, explain, run};
use crate::error::Error;
use crate::grammar::{Grammar, Rule};
use crate::lex::Lexeme;
use crate::parser::Parser;
use crate::stack::{Memory, StateStack};
use core::convert::Infallible;

// The bounds are on the methods, because only there does rustc show their own messages.
impl<G: Grammar, R: Rule<Grammar = G>, State> Parser<'_, R, State> {
    /// Parses all of `input`, and gives its tokens and nodes to `events`. No action runs.
    ///
    /// # Errors
    /// At the first mistake in the input, or when the stack is full. Some events have been given by
    /// then, but not the root.
    pub fn events(
        &mut self,
        input: &G::Text,
        events: &mut impl Events<G::Kind>,
    ) -> Result<(), Error<Infallible, G::Set>>
    where
        G: TreeGrammar,
    {
        let parse = |memory: Memory<'_>| parse::<G, _>(R::START, input, events, memory).map(drop);
        self.with_event_memory(parse)
    }

    /// Parses all of `input` into a lossless tree. No action runs.
    ///
    /// Unless a stack has been chosen, it is on the heap too, and input may nest to any depth.
    ///
    /// # Errors
    /// At the first mistake in the input, or if it has 4 GiB or more.
    #[cfg(feature = "alloc")]
    pub fn tree<'input, K: super::Kind<Text = G::Text>>(
        &mut self,
        input: &'input G::Text,
    ) -> Result<super::Tree<'input, K>, Error<Infallible, G::Set>>
    where
        G: TreeGrammar<Kind = K>,
    {
        let too_large =
            || Error::new(G::TABLES, crate::ErrorKind::TooLarge, Default::default(), None);
        let builder = super::builder::TreeBuilder::new(input).ok_or_else(too_large)?;
        parse::<G, _>(R::START, input, builder, self.tree_memory())?.finish().ok_or_else(too_large)
    }

    /// Runs `parse` in the memory that the caller chose, or else on the thread's stack.
    pub(crate) fn with_event_memory<T>(&mut self, parse: impl FnOnce(Memory<'_>) -> T) -> T
    where
        G: TreeGrammar,
    {
        match &mut self.memory {
            Some(memory) => parse(memory.reborrow()),
            None => G::with_event_memory(parse),
        }
    }

    /// The memory that the caller chose, or else the heap.
    #[cfg(feature = "alloc")]
    pub(crate) fn tree_memory(&mut self) -> Memory<'_> {
        self.memory.as_mut().map_or(Memory::Growing(usize::MAX), Memory::reborrow)
    }
}

fn parse<G: TreeGrammar, E: Events<G::Kind>>(
    start: usize,
    input: &G::Text,
    events: E,
    mut memory: Memory<'_>,
) -> Result<E, Error<Infallible, G::Set>> {
    emit::<G, E>(start, input, events, memory.reborrow())
        .map_err(|stopped| explain::<G, _>(start, input, memory, stopped))
}

/// The driver, specialised to one grammar and one receiver.
#[inline(never)]
fn emit<G: TreeGrammar, E: Events<G::Kind>>(
    start: usize,
    input: &G::Text,
    events: E,
    memory: Memory<'_>,
) -> Result<E, Stopped<Infallible>> {
    let (mut emitter, states) = Emitter::new(events, memory);
    let states = StateStack::new(G::TABLES.start(start), states);
    let gap = Gap::<G::Kind, _>::new(input, G::tokens(input));
    run(G::TABLES, states, gap.recorder(), &mut Emitting { emitter: &mut emitter, input: &gap })?;
    let end = input.as_ref().len();
    emitter.finish(end, &mut &gap).map_err(|full| (full.into(), Lexeme::new(0, end, end)))?;
    Ok(emitter.events)
}
