//! The recovering parses that give events or a tree.

use super::{Recovering, Recovery, Report, Source, recover};
use crate::drive::{Engine, Halt, Semantics};
use crate::grammar::{Grammar, Rule};
use crate::lex::Lexeme;
use crate::parser::Parser;
use crate::stack::Memory;
use crate::tables::{AltId, TokenId};
use crate::tree::private::{Between, Emitter, Relexed, TreeGrammar};
use crate::tree::{Events, Kind};
use core::convert::Infallible;

// As for the plain parses, the bounds are on the methods so that rustc shows their messages.
impl<G: Grammar, R: Rule<Grammar = G>, State> Parser<'_, R, State> {
    /// Like [`events`](Self::events), but it goes on after each mistake, and hands a report of it
    /// to `sink`. Says whether it gave the root, which only a full stack prevents.
    #[must_use = "without the root, the events are not a whole tree"]
    pub fn recover_events(
        &mut self,
        input: &G::Text,
        events: &mut impl Events<G::Kind>,
        mut sink: impl FnMut(Report<Infallible, G::Set>),
    ) -> bool
    where
        G: TreeGrammar,
    {
        let options = self.recovery;
        let parse = |memory: Memory<'_>| {
            emit::<G, _>(R::START, options, input, events, memory, &mut sink).is_some()
        };
        self.with_event_memory(parse)
    }

    /// Like [`tree`](Self::tree), but it goes on after each mistake, and hands a report of it to
    /// `sink`. Tokens that it skips are in error nodes, and those that it inserts are missing nodes.
    ///
    /// Any input gives a tree, unless it has 4 GiB or more, or fills a stack that you have chosen.
    #[cfg(feature = "alloc")]
    pub fn recover_tree<'input, K: Kind<Text = G::Text>>(
        &mut self,
        input: &'input G::Text,
        mut sink: impl FnMut(Report<Infallible, G::Set>),
    ) -> Option<crate::tree::Tree<'input, K>>
    where
        G: TreeGrammar<Kind = K>,
    {
        use crate::error::{Error, ErrorKind};
        let built = match crate::tree::private::TreeBuilder::new(input) {
            Some(builder) => emit::<G, _>(
                R::START,
                self.recovery,
                input,
                builder,
                self.tree_memory(),
                &mut sink,
            )?
            .finish(),
            None => None,
        };
        if built.is_none() {
            sink(Report::new(Error::new(G::TABLES, ErrorKind::TooLarge, Default::default(), None)));
        }
        built
    }
}

fn emit<G: TreeGrammar, E: Events<G::Kind>>(
    start: usize,
    options: Recovery,
    input: &G::Text,
    events: E,
    memory: Memory<'_>,
    sink: &mut dyn FnMut(Report<Infallible, G::Set>),
) -> Option<E> {
    let (emitter, states) = Emitter::new(events, memory);
    let (hints, text) = (G::hints(), input.as_ref());
    let between = Relexed { input, tokens: G::tokens(input) };
    let mut mending = Mending { emitter, between, error: hints.error };
    let (engine, tokens) = (Engine::of::<G>(start, states), G::tokens(input));
    let is_whole = recover(engine, hints, options, Source { tokens, text }, &mut mending, sink);

    let Mending { mut emitter, mut between, .. } = mending;
    if !is_whole {
        emitter.abandon(emitter.symbols(), text.len(), false, &mut between).ok()?;
    }
    emitter.finish(text.len(), &mut between).ok()?;
    Some(emitter.events)
}

/// An [`Emitter`] that follows a repaired parse.
struct Mending<'m, K: Kind, E: Events<K>, Input> {
    emitter: Emitter<'m, K, E>,
    between: Input,
    error: Option<TokenId>,
}

impl<K: Kind, E: Events<K>, Input: Between<K::Text>> Semantics for Mending<'_, K, E, Input> {
    type Error = Infallible;

    fn shift(&mut self, lexeme: Lexeme) -> Result<(), Halt<Infallible>> {
        if Some(lexeme.token) == self.error {
            return Ok(self.emitter.abandon(0, lexeme.span.end, true, &mut self.between)?);
        }
        self.emitter.shift(lexeme, &mut self.between)?;
        self.between.pass(lexeme);
        Ok(())
    }

    fn reduce(&mut self, alternative: AltId, _: usize) -> Result<(), Halt<Infallible>> {
        Ok(self.emitter.reduce(alternative)?)
    }
}

impl<K: Kind, E: Events<K>, Input: Between<K::Text>, Set> Recovering<Set>
    for Mending<'_, K, E, Input>
{
    fn insert(&mut self, lexeme: Lexeme) -> Result<(), Halt<Infallible>> {
        if Some(lexeme.token) == self.error {
            return self.shift(lexeme);
        }
        Ok(self.emitter.missing(lexeme.token)?)
    }

    fn skip(&mut self, lexeme: Lexeme) -> Result<(), Halt<Infallible>> {
        self.emitter.discard(lexeme.span.end);
        Ok(())
    }
}
