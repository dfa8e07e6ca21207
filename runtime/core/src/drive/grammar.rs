//! What generated code implements.

use super::{Driver, Halt, Reducer, Texts, parse_with_tables};
use crate::error::{Cause, Error, ErrorKind, Failure, TokenSet, Vocabulary};
use crate::source::{Lexer, Scanner};
use crate::stack::{Memory, Size, Stack, States, TableRef, TooDeep, Verdict, advance};
use crate::text::{Span, Text};
use core::marker::PhantomData;
use tablature_format::{AltId, Hints, Lexicon, StateId, Tables, TokenId};

/// A grammar's tables and lexer.
pub trait Grammar: Sized {
    /// What it parses.
    type Text: Text + ?Sized;
    /// A set that can hold all its tokens.
    type Set: TokenSet;
    /// Its lexer's code.
    type Scanner: Scanner<Text = Self::Text, Set = Self::Set>;
    /// [`WithHooks`](super::WithHooks) if some token has an `if`, or else [`NoHooks`](super::NoHooks).
    type Hooks;
    /// [`Outlined`](super::Outlined) if it has known mistakes, or else no room.
    type Outline: Size;

    /// Its tables.
    const TABLES: &'static Tables;
    /// Its lexer's tables.
    const LEXICON: &'static Lexicon;
    /// Its lexer's code.
    const SCANNER: Self::Scanner;
    /// The levels of its own stack.
    const DEPTH: usize;
    /// What its errors keep of its tables.
    const VOCABULARY: &'static Vocabulary<'static> = &Vocabulary::of(Self::TABLES);

    /// What recovery needs beyond the tables.
    fn hints() -> &'static Hints;

    /// Runs `parse` with the grammar's own stacks, which live on the thread's.
    fn with_memory<R>(parse: impl FnOnce(Memory<'_>) -> R) -> R;

    /// Makes every move for `token`, and tells `reduced` of each alternative that ends before it. A
    /// small automaton has code for this, and does without the tables.
    #[inline(always)]
    fn advance<E: From<TooDeep>>(
        states: &mut impl States,
        token: TokenId,
        reduced: impl FnMut(AltId) -> Result<(), E>,
    ) -> Result<Verdict, E> {
        advance(Self::TABLES, states, token, reduced)
    }

    /// Its lexer, at the start of `input`.
    #[inline(always)]
    fn lexer(input: &Self::Text) -> Lexer<Self::Scanner, &Self::Text> {
        Lexer::new(Self::SCANNER, input)
    }

    /// The start of a careful parse of its `pub` rule at position `start`.
    #[inline(always)]
    fn driver(start: usize, stack: Stack<'_, StateId>) -> Driver<'_, Static<Self>, Self::Outline> {
        Driver::new(Static::TABLES, start, stack)
    }

    /// The public form of `failure`.
    #[inline]
    fn error<E, Set: TokenSet>(failure: Failure<E, Set>) -> Error<E, Set> {
        failure.into_error(Self::TABLES, Self::LEXICON, Self::VOCABULARY)
    }

    /// An error of this `kind` at `span`, which expects no token.
    fn error_of<E, Set: TokenSet>(kind: ErrorKind<E>, span: Span) -> Error<E, Set> {
        Self::error(Failure::new(Self::TABLES, Cause::Other(kind), span))
    }
}

/// Stands for the tables of `G`. Code for just those is faster, and a tenth of the size.
///
/// Unless it is `DIRECT`, the automaton's own code is not used: a rare path then has no copy of it.
pub struct Static<G, const DIRECT: bool = true>(PhantomData<fn() -> G>);

impl<G, const DIRECT: bool> Static<G, DIRECT> {
    /// The one value.
    pub const TABLES: Self = Self(PhantomData);
}

impl<G, const DIRECT: bool> Clone for Static<G, DIRECT> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<G, const DIRECT: bool> Copy for Static<G, DIRECT> {}

impl<G: Grammar, const DIRECT: bool> TableRef for Static<G, DIRECT> {
    #[inline(always)]
    fn get(&self) -> &Tables {
        G::TABLES
    }

    #[inline(always)]
    fn advance<E: From<TooDeep>>(
        self,
        states: &mut impl States,
        token: TokenId,
        reduced: impl FnMut(AltId) -> Result<(), E>,
    ) -> Result<Verdict, E> {
        if DIRECT {
            G::advance(states, token, reduced)
        } else {
            advance(G::TABLES, states, token, reduced)
        }
    }
}

/// A grammar's actions, over input that lives for `'input`.
pub trait Actions<'input>: Grammar {
    /// What `state` is.
    type State;
    /// What a failed action gives.
    type Error;
    /// The value of any rule.
    type Value;

    /// Whether any symbol's span is put on the stack.
    const KEEPS_SPANS: bool;

    /// Whether any reduction reads a span, or the text of a token.
    const READS_SPANS: bool;

    /// Whether any token has an `if`.
    const CLASSIFIES: bool = false;

    /// What the `if` of `token` says of `text`.
    fn is(_token: TokenId, _text: &'input Self::Text, _state: &mut Self::State) -> bool {
        false
    }

    /// Whether a reduction needs the span of `token` after a later token has been shifted.
    fn keeps(token: TokenId) -> bool;

    /// Replaces the values and spans of an alternative's symbols with those of its rule.
    fn reduce(
        alternative: AltId,
        reducer: &mut Reducer<'_, Self::Value>,
        input: &impl Texts<'input, Self::Text>,
        state: &mut Self::State,
    ) -> Result<(), Halt<Self::Error>>;
}

/// A `pub` rule.
pub trait Rule {
    /// The grammar that has it.
    type Grammar: Grammar;

    /// Its position among the grammar's `pub` rules.
    const START: usize;
}

/// The value of a `pub` rule, over input that lives for `'input`.
pub trait Entry<'input>: Rule<Grammar: Actions<'input>> + Sized {
    /// The rule's type.
    type Output;

    /// Takes the rule's value, once the input is accepted.
    fn take(values: &mut Stack<'_, <Self::Grammar as Actions<'input>>::Value>) -> Self::Output;

    /// Parses all of `input` on the thread's stack. `algorithm descent` has its own way.
    #[inline]
    fn parse(
        input: &'input <Self::Grammar as Grammar>::Text,
        state: &mut <Self::Grammar as Actions<'input>>::State,
    ) -> Parsed<'input, Self::Grammar, Self::Output> {
        parse_with_tables::<_, Self>(input, state)
    }
}

/// What a parse by the grammar `G` gives.
pub type Parsed<'input, G, Output> =
    Result<Output, Error<<G as Actions<'input>>::Error, <G as Grammar>::Set>>;
