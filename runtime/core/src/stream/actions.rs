//! A stream that runs the grammar's actions.

use super::feeder::Feeder;
use super::mode::{Mode, Run};
use super::runner::{Detached, Runner};
use super::{Buffer, Completions, StreamError};
use crate::drive::{Entry, Rule, StateArgument};
use crate::stack::Memory;
use core::fmt;

/// A parse that takes its input in chunks, and runs the grammar's actions.
///
/// `pub rule name` gives the type `name_rule` to write for `R`. `State` is the grammar's `state`, if
/// it has one, or a `&mut` of it. `Recovery` is [`Recovering`](super::Recovering) if it recovers.
#[must_use = "the input is not known to be right until `finish`"]
pub struct Stream<'m, R: Rule<Grammar: Detached>, State = (), Recovery: Mode<R::Grammar> = ()> {
    feeder: Feeder<'m, R::Grammar, Recovery>,
    runner: Runner<'m, R::Grammar, State>,
}

impl<'m, G: Detached, R: Rule<Grammar = G>, State, Recovery: Mode<G>>
    Stream<'m, R, State, Recovery>
{
    pub(crate) fn new(
        buffer: impl Buffer<'m>,
        memory: Option<Memory<'m>>,
        state: State,
        mode: Recovery,
    ) -> Self {
        let (bytes, memory) = buffer.divide(memory, G::DEPTH);
        let (runner, states) = Runner::new(state, memory);
        Self { feeder: Feeder::new(bytes, R::START, states, mode), runner }
    }
}

impl<G, R, State, Recovery> Stream<'_, R, State, Recovery>
where
    G: Detached,
    R: Entry<'static, Grammar = G>,
    State: StateArgument<G::State>,
    Recovery: Run<G, G::Error>,
{
    /// Takes more input. It may be of any length, and end inside a token or a character.
    ///
    /// An action runs once the token after its alternative is known to be complete, or on a
    /// [`flush`](Self::flush).
    ///
    /// # Errors
    /// At a mistake or a failed action, unless the stream recovers; at bytes that should be UTF-8 and
    /// are not; and when the stack or the buffer is full. After an error, the stream gives only errors.
    ///
    /// # Examples
    /// ```
    #[doc = example!("sum", "alloc")]
    /// let mut stream = sum_parser().stream(vec![0; 64]);
    /// stream.push("1 + 2").unwrap();
    /// stream.push(b"0 + ").unwrap();
    /// assert!(stream.push(") ").is_err());
    /// # }
    /// ```
    pub fn push(&mut self, chunk: impl AsRef<[u8]>) -> Result<(), StreamError<G::Error, G::Set>> {
        self.feeder.push(chunk.as_ref(), &mut self.runner)
    }

    /// Runs the actions that no further input could change, without waiting for the next token.
    ///
    /// Call this before you wait for a peer that is waiting for your reply.
    ///
    /// # Errors
    /// At a mistake or a failed action in the input so far, or any other error of [`push`](Self::push).
    ///
    /// # Examples
    /// ```
    #[doc = example!("words", "alloc")]
    /// let mut stream = words_parser().with_owned_state(Vec::new()).stream(vec![0; 64]);
    /// stream.push("ping;").unwrap();
    /// assert!(stream.state().is_empty());
    /// stream.flush().unwrap();
    /// assert_eq!(*stream.state(), ["ping"]);
    /// # }
    /// ```
    pub fn flush(&mut self) -> Result<(), StreamError<G::Error, G::Set>> {
        self.feeder.flush(&mut self.runner)
    }

    /// Ends the input, and gives the rule's value.
    ///
    /// # Errors
    /// If the input ends too early, or the rest of it has an error of [`push`](Self::push).
    ///
    /// # Examples
    /// ```
    #[doc = example!("sum", "alloc")]
    /// let mut stream = sum_parser().stream(vec![0; 64]);
    /// stream.push("1 + 2").unwrap();
    /// assert_eq!(stream.finish(), Ok(3));
    /// # }
    /// ```
    pub fn finish(self) -> Result<R::Output, StreamError<G::Error, G::Set>> {
        self.finish_with_state().0
    }

    /// Ends the input, and gives the rule's value and the state, for a stream that owns it.
    ///
    /// ```
    #[doc = example!("words", "alloc")]
    /// let mut stream = words_parser().with_owned_state(Vec::new()).stream(vec![0; 64]);
    /// stream.push("one;tw").unwrap();
    /// let (result, found) = stream.finish_with_state();
    /// assert!(result.is_err());
    /// assert_eq!(found, ["one"]);
    /// # }
    /// ```
    #[allow(clippy::type_complexity)]
    pub fn finish_with_state(
        mut self,
    ) -> (Result<R::Output, StreamError<G::Error, G::Set>>, State) {
        let finished = self.feeder.finish(&mut self.runner);
        (finished.map(|()| R::take(&mut self.runner.reducer.values)), self.runner.state)
    }

    /// Takes all that `reader` gives as the rest of the input, and finishes. It needs no `BufReader`.
    /// For a reader that does not block, [`push`](Self::push) what it gives instead.
    ///
    /// # Errors
    /// If the reader fails, or with the error that [`finish`](Self::finish) would give.
    ///
    /// # Examples
    /// ```
    #[doc = example!("sum")]
    /// let reader = std::io::Cursor::new("1 + 2 + 3");
    /// assert_eq!(sum_parser().stream(vec![0; 64]).read_to_end(reader).unwrap(), 6);
    /// # }
    /// ```
    #[cfg(feature = "std")]
    pub fn read_to_end(
        mut self,
        mut reader: impl std::io::Read,
    ) -> Result<R::Output, super::ReadError<G::Error, G::Set>> {
        self.feeder.read(&mut reader, &mut self.runner)?;
        Ok(R::take(&mut self.runner.reducer.values))
    }

    /// The actions' `state`, such as to take out what they have found so far.
    ///
    /// ```
    #[doc = example!("words", "alloc")]
    /// let mut stream = words_parser().with_owned_state(Vec::new()).stream(vec![0; 64]);
    /// stream.push("one;two;th").unwrap();
    /// assert_eq!(std::mem::take(stream.state()), ["one"]);
    /// # }
    /// ```
    pub fn state(&mut self) -> &mut G::State {
        self.runner.state.lend_state()
    }

    /// What may come after the tokens that are known to be complete.
    ///
    /// ```
    #[doc = example!("sum", "alloc")]
    /// let mut stream = sum_parser().stream(vec![0; 64]);
    /// stream.push("(1 ").unwrap();
    /// assert!(stream.completions().expected().map(|kind| kind.name()).eq(["+", ")"]));
    /// # }
    /// ```
    pub fn completions(&mut self) -> Completions<G::Set> {
        self.feeder.completions()
    }
}

impl<R: Rule<Grammar: Detached>, State, Recovery: Mode<R::Grammar>> fmt::Debug
    for Stream<'_, R, State, Recovery>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").finish_non_exhaustive()
    }
}
