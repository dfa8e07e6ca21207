//! The ways to parse an input that is not all there.

use super::{Parser, with_memory};
use crate::drive::{Grammar, HookError, Hooks, Rule, StateArgument};
use crate::error::Error;
use crate::recover::Report;
use crate::stream::private::{
    Consumer, Detached, HookActions, StreamHooks, completeness, completions,
};
use crate::stream::{Buffer, Completeness, Completions, EventStream, Recovering, Stream};
use crate::text::Position;
use crate::tree::Events;
use crate::tree::private::TreeGrammar;

// The bounds are on the methods, because only there does rustc show their own messages.
impl<'m, G: Grammar, R: Rule<Grammar = G>, State> Parser<'m, R, State> {
    /// Starts a parse whose input comes in chunks.
    ///
    /// The [`Buffer`]'s room for input must hold the token that is being read, the one before it,
    /// and those whose text or span an action has yet to use.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let mut buffer = [std::mem::MaybeUninit::uninit(); 4096];
    /// let mut stream = sum_parser().stream(&mut buffer);
    /// stream.push("1 + 2").unwrap();
    /// stream.push("0").unwrap();
    /// assert_eq!(stream.finish(), Ok(21));
    /// # }
    /// ```
    pub fn stream(self, buffer: impl Buffer<'m>) -> Stream<'m, R, State>
    where
        G: Detached,
        State: StateArgument<G::State>,
    {
        Stream::new(buffer, self.memory, self.state, ())
    }

    /// Starts a parse whose input comes in chunks, and that goes on after each mistake. It hands
    /// `sink` a report of it, and the line and column of the report's span.
    ///
    /// Actions run some tokens behind the input. The repairs are those of [`recover`](Self::recover)
    /// if the [`Buffer`] holds all that they look at. Where that would give no value, the stream ends
    /// with [`AlreadyFailed`](crate::ErrorKind::AlreadyFailed), after `sink` has had the cause.
    ///
    /// ```
    #[doc = example!("sum", "alloc")]
    /// let mut lines = Vec::new();
    /// let mut stream = sum_parser().recover_stream(vec![0; 256], |report, position| {
    ///     lines.push(format!("{position}: {}", report.message()));
    /// });
    /// stream.push("1 +\n2 ? + 3").unwrap();
    /// assert_eq!(stream.finish(), Ok(6));
    /// assert_eq!(lines, ["2:3: unexpected character `?`"]);
    /// # }
    /// ```
    pub fn recover_stream<Sink>(
        self,
        buffer: impl Buffer<'m>,
        sink: Sink,
    ) -> Stream<'m, R, State, Recovering<Sink, G::Set>>
    where
        G: Detached,
        State: StateArgument<G::State>,
        Sink: FnMut(Report<G::Error, G::Set>, Position),
    {
        Stream::new(buffer, self.memory, self.state, Recovering::new(self.recovery, sink))
    }

    /// Starts a parse whose input comes in chunks, and that gives the same events as
    /// [`events`](Self::events).
    ///
    /// The [`Buffer`]'s room for input must hold any token along with the skipped ones before it.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let mut stream = list_parser().event_stream(vec![0; 64], Braces::default());
    /// stream.push("(a (").unwrap();
    /// stream.push("b))").unwrap();
    /// assert_eq!(stream.finish().unwrap().0, "{{(a {(b)})}}");
    /// # }
    /// ```
    pub fn event_stream<E: Events<G::Kind>>(
        self,
        buffer: impl Buffer<'m>,
        events: E,
    ) -> EventStream<'m, R, E, (), HookActions<'m, G, State>>
    where
        G: TreeGrammar<Hooks: StreamHooks<'m, G, State>>,
    {
        EventStream::new(buffer, self.memory, (self.state, events), ())
    }

    /// Starts a parse whose input comes in chunks, that gives events, and that goes on after each
    /// mistake as [`recover_stream`](Self::recover_stream) does.
    ///
    /// The [`Buffer`]'s room for input must also hold all that one repair skips.
    ///
    /// ```
    #[doc = example!("list", "alloc")]
    /// let mut count = 0;
    /// let mut stream =
    ///     list_parser().recover_event_stream(vec![0; 256], Braces::default(), |_, _| count += 1);
    /// stream.push("(a").unwrap();
    /// assert_eq!(stream.finish().unwrap().0, "{{(a?}}");
    /// assert_eq!(count, 1);
    /// # }
    /// ```
    pub fn recover_event_stream<E: Events<G::Kind>, Sink>(
        self,
        buffer: impl Buffer<'m>,
        events: E,
        sink: Sink,
    ) -> EventStream<'m, R, E, Recovering<Sink, G::Set>, HookActions<'m, G, State>>
    where
        G: TreeGrammar<Hooks: StreamHooks<'m, G, State>>,
        Sink: FnMut(Report<<HookActions<'m, G, State> as Consumer<G>>::Error, G::Set>, Position),
    {
        EventStream::new(
            buffer,
            self.memory,
            (self.state, events),
            Recovering::new(self.recovery, sink),
        )
    }

    /// Whether `input` parses, and if not, whether to ask for another line.
    ///
    /// No action runs, unless a token has an `if`.
    ///
    /// ```
    #[doc = example!("sum")]
    /// use tablature::stream::Completeness;
    ///
    /// assert_eq!(sum_parser().completeness("(1 + 2)"), Completeness::Complete);
    /// assert_eq!(sum_parser().completeness("(1 +"), Completeness::Incomplete);
    /// assert_eq!(sum_parser().completeness("(1 2"), Completeness::Wrong);
    /// # }
    /// ```
    pub fn completeness<'input>(&mut self, input: &'input G::Text) -> Completeness
    where
        G::Hooks: Hooks<'input, G, State>,
    {
        with_memory::<G, _>(&mut self.memory, |memory| {
            let (mut reducer, memory) = G::Hooks::stacks(memory);
            let actions = &mut G::Hooks::actions(&mut reducer, input, (), &mut self.state);
            completeness::<G>(R::START, input, memory, actions)
        })
    }

    /// What may come at the end of `input`, which is the text before a cursor.
    ///
    /// A word that the cursor touches counts as unfinished, as does an unclosed string. In a
    /// comment, nothing is expected. No action runs, unless a token has an `if`.
    ///
    /// # Errors
    /// At a mistake that comes before.
    ///
    /// # Examples
    /// ```
    #[doc = example!("sum")]
    /// let next = sum_parser().completions("(1 ").unwrap();
    /// assert!(next.expected().map(|kind| kind.name()).eq(["+", ")"]));
    /// # }
    /// ```
    #[allow(clippy::type_complexity)]
    pub fn completions<'input>(
        &mut self,
        input: &'input G::Text,
    ) -> Result<Completions<G::Set>, Error<HookError<'input, G, State>, G::Set>>
    where
        G::Hooks: Hooks<'input, G, State>,
    {
        with_memory::<G, _>(&mut self.memory, |memory| {
            let (mut reducer, memory) = G::Hooks::stacks(memory);
            let actions = &mut G::Hooks::actions(&mut reducer, input, (), &mut self.state);
            completions::<G, _>(R::START, input, memory, actions)
        })
    }
}
