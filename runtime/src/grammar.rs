//! What generated code implements.

use crate::drive::{Halt, Reducer, Texts};
use crate::error::TokenSet;
use crate::lex::{Text, Tokens};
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

    /// Its lexer, at the start of `input`.
    fn tokens(input: &Self::Text) -> impl Tokens;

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
pub trait Entry<'input>: Rule<Grammar: Actions<'input>> {
    /// The rule's type.
    type Output;

    /// Takes the rule's value, once the input is accepted.
    fn take(values: &mut Stack<'_, <Self::Grammar as Actions<'input>>::Value>) -> Self::Output;
}

/// Reports a value of the wrong type on the stack, which only wrong tables can cause.
#[cold]
#[inline(never)]
pub fn wrong_value() -> ! {
    panic!("the parse tables are inconsistent")
}
