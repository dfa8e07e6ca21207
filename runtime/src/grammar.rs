//! What generated code implements.

use crate::drive::{Halt, Hook, Reducer, Texts, parse_with_tables};
use crate::error::{Error, TokenSet};
use crate::lex::{Text, Tokens};
use crate::recover::Hints;
use crate::stack::{Memory, Stack};
use crate::tables::{AltId, Tables, TokenId};

/// A grammar's tables and lexer.
pub trait Grammar {
    /// What it parses.
    type Text: Text + ?Sized;
    /// A set that can hold all its tokens.
    type Set: TokenSet;

    /// Its tables.
    const TABLES: &'static Tables;

    /// What recovery needs beyond them.
    fn hints() -> &'static Hints;

    /// Its lexer, at the start of `input`.
    fn tokens(input: &Self::Text) -> impl Tokens + Clone;

    /// Runs `parse` with the grammar's own stacks, which live on the thread's.
    fn with_memory<R>(parse: impl FnOnce(Memory<'_>) -> R) -> R;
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

    /// The tokens that have an `if`, in the order in which they are tried.
    const HOOKS: &'static [Hook] = &[];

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

/// Reports a value of the wrong type on the stack, which only wrong tables can cause.
#[cold]
#[inline(never)]
pub fn wrong_value() -> ! {
    panic!("the parse tables are inconsistent")
}
