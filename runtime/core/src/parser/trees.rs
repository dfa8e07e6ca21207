//! The ways to parse that give events or a tree.

use super::Parser;
use crate::drive::{Both, Grammar, Halted, HookError, Hooks, Rule, Static, explain, run_fast};
use crate::error::{Error, ErrorKind};
use crate::recover::{Recovery, Repaired, Report, recover_text};
use crate::stack::{Memory, StateStack};
use crate::text::Lexeme;
#[cfg(feature = "alloc")]
use crate::text::Span;
use crate::tree::Events;
use crate::tree::private::{Emitter, TreeGrammar};
#[cfg(feature = "alloc")]
use crate::tree::{Kind, Tree, private::TreeBuilder};
use tablature_format::TokenId;

// The bounds are on the methods, because only there does rustc show their own messages.
impl<G: Grammar, R: Rule<Grammar = G>, State> Parser<'_, R, State> {
    /// Parses all of `input` into a lossless tree. No action runs, unless a token has an `if`.
    ///
    /// Unless a stack has been chosen, it is on the heap too, and input may nest to any depth.
    ///
    /// # Errors
    /// At the first mistake in the input, or if it has 4 GiB or more.
    ///
    /// # Examples
    /// ```
    #[doc = example!("list")]
    /// let tree = list_parser().tree(" (a (b)) ").unwrap();
    /// assert_eq!(tree.to_string(), " (a (b)) ");
    /// assert_eq!(tree.view::<ast::List>().unwrap().text(), "(a (b))");
    /// # }
    /// ```
    #[cfg(feature = "alloc")]
    #[allow(clippy::type_complexity)]
    pub fn tree<'input, K: Kind<Text = G::Text>>(
        &mut self,
        input: &'input G::Text,
    ) -> Result<Tree<'input, K>, Error<HookError<'input, G, State>, G::Set>>
    where
        G: TreeGrammar<Kind = K, Hooks: Hooks<'input, G, State>>,
    {
        let too_large = || G::error_of(ErrorKind::TooLarge, Span::default());
        let (builder, memory) =
            (TreeBuilder::new(input).ok_or_else(too_large)?, heap(&mut self.memory));
        emit::<G, _, _>(R::START, input, (&mut self.state, builder), memory)?
            .finish()
            .ok_or_else(too_large)
    }

    /// Parses all of `input` into a lossless tree, goes on after each mistake, and hands a report of
    /// it to `sink`. Tokens that it skips are in error nodes, and those that it inserts are missing nodes.
    ///
    /// Any input gives a tree, unless it has 4 GiB or more, or fills a stack that you have chosen.
    /// No action runs, unless a token has an `if`.
    ///
    /// ```
    #[doc = example!("list")]
    /// let mut count = 0;
    /// let tree = list_parser().recover_tree("(a", |_| count += 1).unwrap();
    /// assert_eq!((tree.to_string().as_str(), count), ("(a", 1));
    /// assert!(tree.root().tokens().last().unwrap().is_missing());
    /// # }
    /// ```
    #[cfg(feature = "alloc")]
    pub fn recover_tree<'input, K: Kind<Text = G::Text>>(
        &mut self,
        input: &'input G::Text,
        mut sink: impl FnMut(Report<HookError<'input, G, State>, G::Set>),
    ) -> Option<Tree<'input, K>>
    where
        G: TreeGrammar<Kind = K, Hooks: Hooks<'input, G, State>>,
    {
        let (rule, memory) = ((R::START, self.recovery), heap(&mut self.memory));
        let built = match TreeBuilder::new(input) {
            Some(builder) => {
                recover::<G, _, _>(rule, input, (&mut self.state, builder), memory, &mut sink)?
                    .finish()
            }
            None => None,
        };
        if built.is_none() {
            sink(Report::plain(G::error_of(ErrorKind::TooLarge, Span::default())));
        }
        built
    }

    /// Parses all of `input`, and gives its tokens and nodes to `events`. No action runs, unless a
    /// token has an `if`.
    ///
    /// # Errors
    /// At the first mistake in the input, or when the stack is full. Some events have been given by
    /// then, but not the root.
    ///
    /// # Examples
    /// ```
    #[doc = example!("list")]
    /// let mut braces = Braces::default();
    /// list_parser().events("(a (b)) ", &mut braces).unwrap();
    /// assert_eq!(braces.0, "{{(a {(b)})} }");
    /// # }
    /// ```
    pub fn events<'input>(
        &mut self,
        input: &'input G::Text,
        events: &mut impl Events<G::Kind>,
    ) -> Result<(), Error<HookError<'input, G, State>, G::Set>>
    where
        G: TreeGrammar<Hooks: Hooks<'input, G, State>>,
    {
        with_event_memory::<G, _>(&mut self.memory, |memory| {
            emit::<G, _, _>(R::START, input, (&mut self.state, events), memory).map(drop)
        })
    }

    /// Gives the tokens and nodes of all of `input` to `events`, goes on after each mistake, and hands
    /// a report of it to `sink`. Says whether it gave the root, which only a full stack prevents.
    ///
    /// ```
    #[doc = example!("list")]
    /// let (mut braces, mut count) = (Braces::default(), 0);
    /// assert!(list_parser().recover_events("(a", &mut braces, |_| count += 1));
    /// assert_eq!((braces.0.as_str(), count), ("{{(a?}}", 1));
    /// # }
    /// ```
    #[must_use = "without the root, the events are not a whole tree"]
    pub fn recover_events<'input>(
        &mut self,
        input: &'input G::Text,
        events: &mut impl Events<G::Kind>,
        mut sink: impl FnMut(Report<HookError<'input, G, State>, G::Set>),
    ) -> bool
    where
        G: TreeGrammar<Hooks: Hooks<'input, G, State>>,
    {
        let rule = (R::START, self.recovery);
        with_event_memory::<G, _>(&mut self.memory, |memory| {
            recover::<G, _, _>(rule, input, (&mut self.state, events), memory, &mut sink).is_some()
        })
    }
}

/// Runs `parse` in the memory that the caller chose, or else on the thread's stack.
fn with_event_memory<G: TreeGrammar, T>(
    chosen: &mut Option<Memory<'_>>,
    parse: impl FnOnce(Memory<'_>) -> T,
) -> T {
    match chosen {
        Some(memory) => parse(memory.reborrow()),
        None => G::with_event_memory(parse),
    }
}

/// The memory that the caller chose, or else the heap.
#[cfg(feature = "alloc")]
fn heap<'a>(chosen: &'a mut Option<Memory<'_>>) -> Memory<'a> {
    chosen.as_mut().map_or(Memory::Growing(usize::MAX), Memory::reborrow)
}

/// Gives `events` all of `input`, or fails at its first mistake.
fn emit<'input, G, State, E: Events<G::Kind>>(
    start: usize,
    input: &'input G::Text,
    (state, events): (&mut State, E),
    mut memory: Memory<'_>,
) -> Result<E, Error<HookError<'input, G, State>, G::Set>>
where
    G: TreeGrammar<Hooks: Hooks<'input, G, State>>,
{
    if !G::Hooks::ARE_NEEDED {
        let emitted = emit_fast::<G, _, _>(start, input, events, memory.reborrow());
        return emitted.map_err(|halted| explain::<G, _>(start, input, memory, halted));
    }
    let (mut reducer, memory) = G::Hooks::stacks(memory);
    let (mut emitter, states) = Emitter::new(G::SCANNER, events, memory);
    let both = Both(G::Hooks::actions(&mut reducer, input, (), state), emitter.on(input));
    G::driver(start, states).parse(&mut G::lexer(input), &mut { both }).map_err(G::error)?;
    // Not later: if dropping a value panics, Rust loses a result that is already made.
    drop(reducer);
    let end = Lexeme::empty(TokenId::END, input.as_ref().len());
    emitter.finish(input).map_err(|_| G::error_of(ErrorKind::TooDeep, end.span))?;
    Ok(emitter.events)
}

/// The fast driver, specialised to one grammar and one receiver of events.
#[inline(never)]
fn emit_fast<G: TreeGrammar, E: Events<G::Kind>, Failed>(
    start: usize,
    input: &G::Text,
    events: E,
    memory: Memory<'_>,
) -> Result<E, Halted<Failed>> {
    let (mut emitter, states) = Emitter::new(G::SCANNER, events, memory);
    let mut states = StateStack::new(G::TABLES.start(start), states);
    run_fast(Static::<G>::TABLES, &mut states, G::lexer(input), &mut emitter.on(input))
        .map_err(|(halt, next)| (halt.widen(), next))?;
    let end = Lexeme::empty(TokenId::END, input.as_ref().len());
    emitter.finish(input).map_err(|full| (full.into(), end))?;
    Ok(emitter.events)
}

/// Gives `events` all of `input`, and `sink` its mistakes. There is no result if the stack is full.
fn recover<'input, G, State, E: Events<G::Kind>>(
    rule: (usize, Recovery),
    input: &'input G::Text,
    (state, events): (&mut State, E),
    memory: Memory<'_>,
    sink: &mut dyn FnMut(Report<HookError<'input, G, State>, G::Set>),
) -> Option<E>
where
    G: TreeGrammar<Hooks: Hooks<'input, G, State>>,
{
    let ((mut reducer, memory), mut repaired) = (G::Hooks::stacks(memory), Repaired::new());
    let (mut emitter, states) = Emitter::new(G::SCANNER, events, memory);
    let both =
        Both(G::Hooks::actions(&mut reducer, input, repaired.of::<G>(), state), emitter.on(input));
    let is_whole = recover_text::<G, _>(rule, input, states, both, sink);
    drop(reducer);
    let finished = if is_whole { emitter.finish(input) } else { emitter.give_up(input) };
    match finished {
        Ok(()) => Some(emitter.events),
        Err(_) => {
            // A parse that gave up has said why.
            let end = Lexeme::empty(TokenId::END, input.as_ref().len());
            is_whole.then(|| sink(Report::plain(G::error_of(ErrorKind::TooDeep, end.span))));
            None
        }
    }
}
