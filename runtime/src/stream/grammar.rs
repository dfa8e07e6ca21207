//! What generated code says about a grammar's streams.

use super::lexer::ChunkLexer;
use crate::drive::{Halt, Reducer, Texts};
use crate::grammar::{Actions, Grammar};
use crate::lex::Lexicon;
use crate::tables::AltId;

/// A grammar with its lexer's tables.
pub trait Lexed: Grammar {
    /// The tables.
    const LEXICON: &'static Lexicon;
}

/// A grammar whose lexer can stop and go on at any byte.
#[diagnostic::on_unimplemented(
    message = "a grammar that has a `with` function cannot be streamed",
    label = "a stream has only part of the input, and the function needs all the rest",
    note = "a delimited token, such as `\"/*\" .. \"*/\"`, can be streamed"
)]
pub trait Resumable: Lexed {
    /// That lexer.
    type Lexer: ChunkLexer;

    /// The levels of its own stack.
    const DEPTH: usize;
}

/// A grammar whose values outlive the text that they are made from.
#[diagnostic::on_unimplemented(
    message = "a grammar whose values or `state` borrow `'input` cannot be streamed",
    label = "a stream reuses its buffer, so a token's text lasts for one action only",
    note = "give rules owned types, such as `String`",
    note = "a bound list of tokens, such as `names:NAME*`, borrows too: make a rule for the token"
)]
pub trait Detached: Actions<'static> {
    /// [`Actions::reduce`], over text of any lifetime.
    fn reduce_detached<'text>(
        alternative: AltId,
        reducer: &mut Reducer<'_, Self::Value>,
        input: &impl Texts<'text, Self::Text>,
        state: &mut Self::State,
    ) -> Result<(), Halt<Self::Error>>;
}
