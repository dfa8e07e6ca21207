//! A `pub` rule's parser, with its options. Each of its ways to parse puts a source, a driver and a
//! meaning together.

use crate::drive::{self, Actions, Entry, Grammar, Rule, StateArgument};
use crate::error::Error;
use crate::recover::Recovery;
use crate::stack::Memory;
use core::fmt;
use core::marker::PhantomData;
use core::mem::MaybeUninit;

/// The parser of one `pub` rule, with the options that `parse_name` leaves at their defaults.
///
/// `pub rule name` gives the function `name_parser`, which makes one at no cost, and the type
/// `name_rule` to write for `R`. `State` is the grammar's `state`, or a `&mut` of it, once that has
/// been given. `Input` is [`Tokens`](crate::tokens::Tokens) for a grammar with `input tokens`.
///
/// The traits in the methods' bounds are for generated code. Read the signatures like this:
///
/// | written | it is |
/// |---|---|
/// | `G::Text` | `str`, or `[u8]` with `input bytes;` |
/// | `R::Output` | the rule's type |
/// | `G::Error` | the grammar's `error` type, or `Infallible` |
/// | `G::Token`, `G::Location`, `G::LexerError` | the three types of `input tokens` |
/// | `G::Set` | [`Expected`](crate::Expected) |
/// | `G::Kind` | the enum of kinds that `tree name;` gives |
/// | `HookError` | `Infallible`, or the `error` type if a token has an `if`: then actions always run |
///
/// # The grammars of the examples
///
/// The examples of the methods use four grammars. `sum_parser` and `parse_sum` add numbers:
///
/// ```
/// # mod example {
#[doc = include_str!("../examples/sum.rs")]
/// # }
/// ```
///
/// `words_parser` has a `state`:
///
/// ```
/// # mod example {
#[doc = include_str!("../examples/words.rs")]
/// # }
/// ```
///
/// `list_parser` builds trees, and gives events to `Braces`:
///
/// ```
/// # mod example {
#[doc = include_str!("../examples/list.rs")]
/// # }
/// ```
///
/// `total_parser` and `parse_total` take [the caller's own tokens](crate::tokens):
///
/// ```
/// # mod example {
#[doc = include_str!("../examples/total.rs")]
/// # }
/// ```
#[must_use = "a parser does nothing until it is given input"]
pub struct Parser<'m, R, State = (), Input = ()> {
    memory: Option<Memory<'m>>,
    state: State,
    recovery: Recovery,
    rule: PhantomData<fn() -> (R, Input)>,
}

/// A parser with no options set.
pub const fn parser<R, Input>() -> Parser<'static, R, (), Input> {
    Parser { memory: None, state: (), recovery: Recovery::DEFAULT, rule: PhantomData }
}

impl<'m, R: Rule, State, Input> Parser<'m, R, State, Input> {
    /// Gives the actions their `state`. A grammar that declares one needs this before it parses.
    ///
    /// ```
    #[doc = example!("words")]
    /// let mut found = Vec::new();
    /// words_parser().with_state(&mut found).parse("one;two;").unwrap();
    /// assert_eq!(found, ["one", "two"]);
    /// # }
    /// ```
    pub fn with_state<T>(self, state: &mut T) -> Parser<'m, R, &mut T, Input> {
        self.with_owned_state(state)
    }

    /// Gives the actions a `state` that the parser owns. That suits a [stream](Self::stream) in a struct.
    ///
    /// ```
    #[doc = example!("words", "alloc")]
    /// let mut stream = words_parser().with_owned_state(Vec::new()).stream(vec![0; 64]);
    /// stream.push("one;two;").unwrap();
    /// assert_eq!(stream.finish_with_state().1, ["one", "two"]);
    /// # }
    /// ```
    pub fn with_owned_state<T>(self, state: T) -> Parser<'m, R, T, Input> {
        Parser { memory: self.memory, state, recovery: self.recovery, rule: PhantomData }
    }

    /// Keeps the stack in `buffer`, and nothing on the thread's. A larger buffer allows deeper input.
    ///
    /// Each level takes 4 bytes, the size of the largest rule's type, and two `usize`s if any action
    /// needs spans.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let mut buffer = [std::mem::MaybeUninit::uninit(); 512];
    /// let mut parser = sum_parser().with_stack(&mut buffer);
    /// assert_eq!(parser.parse("(1 + 2)"), Ok(3));
    ///
    /// let error = parser.parse(&"(".repeat(500)).unwrap_err();
    /// assert_eq!(error.kind(), &tablature::ErrorKind::TooDeep);
    /// # }
    /// ```
    pub fn with_stack(self, buffer: &mut [MaybeUninit<u8>]) -> Parser<'_, R, State, Input> {
        Parser {
            memory: Some(Memory::Lent(buffer)),
            state: self.state,
            recovery: self.recovery,
            rule: PhantomData,
        }
    }

    /// Keeps the stack on the heap, where it grows as needed up to `max_depth` levels.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let deep = format!("{}7{}", "(".repeat(5000), ")".repeat(5000));
    /// assert_eq!(sum_parser().with_growing_stack(10_000).parse(&deep), Ok(7));
    /// # }
    /// ```
    #[cfg(feature = "alloc")]
    pub fn with_growing_stack(self, max_depth: usize) -> Parser<'static, R, State, Input> {
        Parser {
            memory: Some(Memory::Growing(max_depth)),
            state: self.state,
            recovery: self.recovery,
            rule: PhantomData,
        }
    }
}

impl<R: Rule, State> Parser<'_, R, State> {
    /// Parses all of `input`, and gives the rule's value.
    ///
    /// # Errors
    /// At the first mistake in the input, the first action that fails, or when the stack is full.
    ///
    /// # Examples
    /// ```
    #[doc = example!("sum")]
    /// assert_eq!(sum_parser().parse("1 + (2 + 3)"), Ok(6));
    /// assert!(sum_parser().parse("1 +").is_err());
    /// # }
    /// ```
    pub fn parse<'input, G>(
        &mut self,
        input: &'input G::Text,
    ) -> Result<R::Output, Error<G::Error, G::Set>>
    where
        R: Entry<'input, Grammar = G>,
        G: Actions<'input>,
        State: StateArgument<G::State>,
    {
        let state = self.state.lend_state();
        match &mut self.memory {
            None => R::parse(input, state),
            lent => with_memory::<G, _>(lent, |memory| drive::parse::<G, R>(input, state, memory)),
        }
    }
}

// After `parse`, so that the documentation has the methods in this order.
mod recovery;

mod trees;

mod streams;

mod lexing;
mod own_lexer;
mod own_tokens;
#[cfg(not(feature = "alloc"))]
mod without_alloc;

pub use lexing::Token;

impl<R, State, Input> fmt::Debug for Parser<'_, R, State, Input> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").finish_non_exhaustive()
    }
}

/// Runs `parse` in the memory that the caller chose, or else in the grammar's own.
#[inline]
fn with_memory<G: Grammar, T>(
    chosen: &mut Option<Memory<'_>>,
    parse: impl FnOnce(Memory<'_>) -> T,
) -> T {
    match chosen {
        Some(memory) => parse(memory.reborrow()),
        None => G::with_memory(parse),
    }
}
