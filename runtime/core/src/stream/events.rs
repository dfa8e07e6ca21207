//! A stream that gives events.

use super::consumer::Consumer;
use super::feeder::Feeder;
use super::mode::{Mode, Run};
use super::runner::{Detached, Runner};
use super::window::Window;
use super::{Buffer, Completions, StreamError};
use crate::drive::{Grammar, NoHooks, Repairs, Rule, Semantics, StateArgument, WithHooks};
use crate::source::{Chunk, Rest};
use crate::stack::{Memory, TooDeep};
use crate::tree::Events;
use crate::tree::private::{Emitter, TreeGrammar};
use core::convert::Infallible;
use core::fmt;

type KindOf<R> = <<R as Rule>::Grammar as TreeGrammar>::Kind;
type EmitterOf<'m, R, E> = Emitter<'m, <<R as Rule>::Grammar as Grammar>::Scanner, KindOf<R>, E>;

/// A parse that takes its input in chunks, and gives [`Events`] to `E`.
///
/// `pub rule name` gives the type `name_rule` to write for `R`. `Recovery` is
/// [`Recovering`](super::Recovering) if it recovers. `Actions` is `()` unless some token has an `if`.
#[must_use = "the input is not known to be right until `finish`"]
pub struct EventStream<'m, R, E, Recovery = (), Actions = ()>
where
    R: Rule<Grammar: TreeGrammar>,
    E: Events<KindOf<R>>,
    Recovery: Mode<R::Grammar>,
{
    feeder: Feeder<'m, R::Grammar, Recovery>,
    to: (Actions, EmitterOf<'m, R, E>),
}

impl<'m, G, R, E, Recovery, Actions> EventStream<'m, R, E, Recovery, Actions>
where
    G: TreeGrammar,
    R: Rule<Grammar = G>,
    E: Events<G::Kind>,
    Recovery: Run<G, Actions::Error>,
    Actions: Consumer<G>,
{
    pub(crate) fn new<State>(
        buffer: impl Buffer<'m>,
        memory: Option<Memory<'m>>,
        (state, events): (State, E),
        mode: Recovery,
    ) -> Self
    where
        G::Hooks: StreamHooks<'m, G, State, Actions = Actions>,
    {
        let (bytes, memory) = buffer.divide(memory, G::DEPTH);
        let (actions, memory) = G::Hooks::start(state, memory);
        let (emitter, states) = Emitter::new(G::SCANNER, events, memory);
        Self { feeder: Feeder::new(bytes, R::START, states, mode), to: (actions, emitter) }
    }

    /// Takes more input. It may be of any length, and end inside a token or a character.
    ///
    /// # Errors
    /// At a mistake, unless the stream recovers; at bytes that should be UTF-8 and are not; and when
    /// the stack or the buffer is full. After an error, the stream gives only errors.
    ///
    /// # Examples
    /// ```
    #[doc = example!("list", "alloc")]
    /// let mut stream = list_parser().event_stream(vec![0; 64], Braces::default());
    /// stream.push("(a b").unwrap();
    /// assert!(stream.push("c)) ").is_err());
    /// # }
    /// ```
    pub fn push(
        &mut self,
        chunk: impl AsRef<[u8]>,
    ) -> Result<(), StreamError<Actions::Error, G::Set>> {
        self.feeder.push(chunk.as_ref(), &mut self.to)
    }

    /// Gives the events that no further input could change, as [`Stream::flush`](super::Stream::flush)
    /// runs actions.
    ///
    /// # Errors
    /// At a mistake in the input so far, or any other error of [`push`](Self::push).
    ///
    /// # Examples
    /// ```
    #[doc = example!("list", "alloc")]
    /// let mut stream = list_parser().event_stream(vec![0; 64], Braces::default());
    /// stream.push("((a)").unwrap();
    /// stream.flush().unwrap();
    /// assert_eq!(stream.events().0, "({(a)}");
    /// # }
    /// ```
    pub fn flush(&mut self) -> Result<(), StreamError<Actions::Error, G::Set>> {
        self.feeder.flush(&mut self.to)
    }

    /// Ends the input, and gives back the receiver of the events.
    ///
    /// # Errors
    /// If the input ends too early, or the rest of it has an error of [`push`](Self::push).
    ///
    /// # Examples
    /// ```
    #[doc = example!("list", "alloc")]
    /// let mut stream = list_parser().event_stream(vec![0; 64], Braces::default());
    /// stream.push("(a)").unwrap();
    /// assert_eq!(stream.finish().unwrap().0, "{{(a)}}");
    /// # }
    /// ```
    pub fn finish(mut self) -> Result<E, StreamError<Actions::Error, G::Set>> {
        self.feeder.finish(&mut self.to).map(|()| self.into_events())
    }

    /// Takes all that `reader` gives as the rest of the input, and finishes.
    ///
    /// # Errors
    /// If the reader fails, or with the error that [`finish`](Self::finish) would give.
    ///
    /// # Examples
    /// ```
    #[doc = example!("list")]
    /// let stream = list_parser().event_stream(vec![0; 64], Braces::default());
    /// assert_eq!(stream.read_to_end(std::io::Cursor::new("(a)")).unwrap().0, "{{(a)}}");
    /// # }
    /// ```
    #[cfg(feature = "std")]
    pub fn read_to_end(
        mut self,
        mut reader: impl std::io::Read,
    ) -> Result<E, super::ReadError<Actions::Error, G::Set>> {
        self.feeder.read(&mut reader, &mut self.to).map(|()| self.into_events())
    }

    /// The receiver of the events.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let mut stream = list_parser().event_stream(vec![0; 64], Braces::default());
    /// stream.push("(one tw").unwrap();
    /// assert_eq!(stream.events().0, "(one");
    /// # }
    /// ```
    pub fn events(&mut self) -> &mut E {
        &mut self.to.1.events
    }

    /// What may come after the tokens that are known to be complete.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let mut stream = list_parser().event_stream(vec![0; 64], Braces::default());
    /// stream.push("(a) ").unwrap();
    /// assert!(stream.completions().expected().map(|kind| kind.is_end()).eq([true]));
    /// # }
    /// ```
    pub fn completions(&mut self) -> Completions<G::Set> {
        self.feeder.completions()
    }

    fn into_events(self) -> E {
        // A result is leaked if a later drop panics, so the user's other values go first.
        drop((self.feeder, self.to.0));
        self.to.1.events
    }
}

impl<R, E, Recovery, Actions> fmt::Debug for EventStream<'_, R, E, Recovery, Actions>
where
    R: Rule<Grammar: TreeGrammar>,
    E: Events<KindOf<R>>,
    Recovery: Mode<R::Grammar>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("EventStream").finish_non_exhaustive()
    }
}

impl<G: TreeGrammar, E: Events<G::Kind>> Consumer<G> for Emitter<'_, G::Scanner, G::Kind, E> {
    type Error = Infallible;

    #[inline(always)]
    fn semantics(
        &mut self,
        _: &Window<'_>,
        chunk: Chunk<'_>,
        _: impl Repairs,
    ) -> impl Semantics<Error = Infallible> {
        // It reads only tokens whose ends are known.
        self.on(Chunk { rest: Rest::Ended, direct_from: 0, ..chunk })
    }

    fn finish(&mut self, chunk: Chunk<'_>) -> Result<(), TooDeep> {
        Emitter::finish(self, chunk)
    }

    fn needed(&self) -> Option<usize> {
        Some(self.offset())
    }
}

/// The actions that the tokens of `G` need in a stream of events, given a parser's `State`.
pub trait StreamHooks<'m, G: Grammar, State> {
    /// What runs them.
    type Actions: Consumer<G>;

    /// The start of their parse, and what is left of `memory`.
    fn start(state: State, memory: Memory<'m>) -> (Self::Actions, Memory<'m>);
}

/// What a stream of events has for the grammar's actions: `()`, unless some token has an `if`.
pub type HookActions<'m, G, State> = <<G as Grammar>::Hooks as StreamHooks<'m, G, State>>::Actions;

impl<'m, G: Grammar, State> StreamHooks<'m, G, State> for NoHooks {
    type Actions = ();

    fn start(_: State, memory: Memory<'m>) -> ((), Memory<'m>) {
        ((), memory)
    }
}

impl<'m, G: Detached, State: StateArgument<G::State>> StreamHooks<'m, G, State> for WithHooks {
    type Actions = Runner<'m, G, State>;

    fn start(state: State, memory: Memory<'m>) -> (Self::Actions, Memory<'m>) {
        let (own, rest) = memory.split_for_actions::<G::Value>();
        (Runner::new(state, own).0, rest)
    }
}
