//! A grammar's parser, with someone else's lexer.

use super::lexing::BYTE_ORDER_MARK;
use super::{Parser, with_memory};
use crate::drive::{Actions, Driver, Entry, Grammar, Reducer, Rule, StateArgument, Static};
use crate::drive::{evaluator, parse_carefully};
use crate::error::{Error, TokenKind};
use crate::recover::{Recoverer, Repaired, Report};
use crate::source::{Queue, Scanner, Supplied};
use core::ops::Range;

impl<R: Rule, State> Parser<'_, R, State> {
    /// The kind of token whose [name](TokenKind::name) is `name`.
    ///
    /// # Panics
    /// If the grammar has none. Call this in a `const`, and that is a compile error.
    ///
    /// # Examples
    /// ```
    #[doc = example!("sum")]
    /// const PLUS: tablature::TokenKind = sum_parser().token_kind("+");
    /// assert_eq!(PLUS.literal(), Some("+"));
    /// # }
    /// ```
    pub const fn token_kind(&self, name: &str) -> TokenKind {
        let mut kinds = R::Grammar::TABLES.tokens.contents().split_at(1).1;
        while let [kind, rest @ ..] = kinds {
            let kind = R::Grammar::VOCABULARY.kind(kind);
            if is_same(kind.name().as_bytes(), name.as_bytes()) {
                return kind;
            }
            kinds = rest;
        }
        panic!("the grammar has no token of this name")
    }

    /// Parses `tokens`, which your own lexer has found in `input`, and gives the rule's value.
    ///
    /// Each is a kind from [`token_kind`](Self::token_kind), or `None` for a lexical error, and a
    /// range of bytes. Kinds that the grammar skips are skipped.
    ///
    /// # Errors
    /// At the first mistake in the tokens, the first action that fails, or when the stack is full. A
    /// kind of another grammar, or a range that is no slice of `input`, is a lexical error.
    ///
    /// # Examples
    /// ```
    #[doc = example!("sum")]
    /// let [number, plus] = ["NUMBER", "+"].map(|name| sum_parser().token_kind(name));
    /// let tokens = [(number, 0..1), (plus, 2..6), (number, 7..8)];
    /// assert_eq!(sum_parser().parse_tokens("1 plus 2", tokens), Ok(3));
    /// # }
    /// ```
    pub fn parse_tokens<'input, G>(
        &mut self,
        input: &'input G::Text,
        tokens: impl IntoIterator<Item = (impl Into<Option<TokenKind>>, Range<usize>)>,
    ) -> Result<R::Output, Error<G::Error, G::Set>>
    where
        R: Entry<'input, Grammar = G>,
        G: Actions<'input>,
        State: StateArgument<G::State>,
    {
        let (tokens, state) = (supplied::<G>(input, tokens), self.state.lend_state());
        with_memory::<G, _>(&mut self.memory, |memory| {
            if G::Scanner::CHOOSES {
                let queue = Queue::new(tokens);
                return parse_carefully::<G, R>(
                    input,
                    queue.source(G::SCANNER, input),
                    state,
                    memory,
                );
            }
            parse_carefully::<G, R>(input, tokens, state, memory)
        })
    }

    /// Parses `tokens`, which your own lexer has found in `input`, goes on after each mistake, and
    /// hands a report of it to `sink`.
    ///
    /// Each token is a kind from [`token_kind`](Self::token_kind), or `None` for a lexical error, and a
    /// range of bytes. It is taken from `tokens` once, up to 512 ahead of the actions.
    ///
    /// It gives the rule's value for the repaired tokens. There is none if an action failed, the
    /// stack was full or no chosen strategy helped, and then `sink` has had at least one report.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let [number, plus] = ["NUMBER", "+"].map(|name| Some(sum_parser().token_kind(name)));
    /// let tokens = [(number, 0..1), (None, 1..2), (plus, 2..3), (number, 3..4)];
    /// let mut spans = Vec::new();
    /// let value = sum_parser().recover_tokens("1?+2", tokens, |it| spans.push(it.span()));
    /// assert_eq!((value, spans), (Some(3), vec![1..2]));
    /// # }
    /// ```
    pub fn recover_tokens<'input, G>(
        &mut self,
        input: &'input G::Text,
        tokens: impl IntoIterator<Item = (impl Into<Option<TokenKind>>, Range<usize>)>,
        mut sink: impl FnMut(Report<G::Error, G::Set>),
    ) -> Option<R::Output>
    where
        R: Entry<'input, Grammar = G>,
        G: Actions<'input>,
        State: StateArgument<G::State>,
    {
        let (queue, recoverer) =
            (Queue::new(supplied::<G>(input, tokens)), Recoverer::new(self.recovery));
        let sink = &mut |diagnosis| sink(Report::new::<G>(diagnosis));
        with_memory::<G, _>(&mut self.memory, |memory| {
            let (stacks, mut repaired) = (memory.stacks(G::KEEPS_SPANS), Repaired::new());
            let mut reducer = Reducer::new(stacks.values, stacks.spans);
            let mut driver = Driver::new(Static::<G>::TABLES, R::START, stacks.states);
            let source = queue.source(G::SCANNER, input);
            let mut actions =
                evaluator::<G>(&mut reducer, input, repaired.of::<G>(), &mut self.state);
            let is_whole =
                recoverer.run_to_end(&mut driver, G::hints(), source, &mut actions, sink);
            drop(actions);
            is_whole.then(|| R::take(&mut reducer.values))
        })
    }
}

#[inline(always)]
fn supplied<G: Grammar>(
    input: &G::Text,
    tokens: impl IntoIterator<Item = (impl Into<Option<TokenKind>>, Range<usize>)>,
) -> Supplied<'_, G::Text, impl Iterator<Item = (Option<TokenKind>, Range<usize>)>> {
    let items = tokens.into_iter().map(|(kind, range)| (kind.into(), range));
    let is_mark = |kind: TokenKind| core::ptr::eq(kind.info, BYTE_ORDER_MARK.info);
    let items = items.filter(move |(kind, _)| !kind.is_some_and(is_mark));
    Supplied::new(&G::TABLES.tokens, input, items)
}

const fn is_same(mut one: &[u8], mut other: &[u8]) -> bool {
    while let ([first, rest @ ..], [same, others @ ..]) = (one, other) {
        if *first != *same {
            return false;
        }
        (one, other) = (rest, others);
    }
    one.is_empty() && other.is_empty()
}
