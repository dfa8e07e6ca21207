//! From input to tokens.
//!
//! A parser reads from a [`Source`]. The [`Lexer`] is the usual one, over a text in memory or a
//! stream's [`Chunk`]. Its cursor finds a token with a [`Scanner`]'s direct code or else with the
//! tables, and follows the modes. Indentation adds tokens to those, and soft keywords and contextual
//! tokens are settled last, with the parser's help. The caller's own tokens are [`Supplied`], and a
//! [`Queue`] lets a parser look ahead in them. [`Trivia`] reads what a parser never gets.

mod choice;
mod closing;
mod cursor;
mod input;
mod keywords;
mod layout;
mod lexer;
mod longest;
mod lookup;
mod modes;
mod queue;
mod runs;
mod scanner;
mod supplied;
mod trivia;

pub(crate) use cursor::cold;
pub use input::Input;
pub(crate) use input::{Chunk, Rest, origin};
pub use keywords::{Keyword, Keywords};
pub use lexer::Lexer;
pub(crate) use longest::Match;
pub(crate) use lookup::Suspended;
pub(crate) use queue::{LENGTH as QUEUE_LENGTH, Queue, Supply};
pub use runs::{block, run_of, run_until};
pub use scanner::{Function, Scanner};
pub(crate) use supplied::Supplied;
pub use trivia::Trivia;

use crate::error::Fault;
use crate::stack::Fork;
use crate::text::{Lexeme, Span};
use tablature_format::TokenId;

/// What a parser gets its tokens from.
pub trait Source {
    /// Whether it can give [`TokenId::PENDING`].
    const CAN_WAIT: bool = false;

    /// Whether [`choose`](Self::choose) can change anything.
    const CHOOSES: bool = false;

    /// The next token that is not skipped.
    ///
    /// After the last it is [`TokenId::END`], empty and at the end of the input, again and again. A
    /// lexical error is a token of the kind after the grammar's last, and lexing can go on past it.
    /// Where more input is needed it is [`TokenId::PENDING`], and the source stays before that token.
    fn next(&mut self) -> Lexeme;

    /// The cause of the lexical error that it has just given.
    fn fault(&self) -> Fault;

    /// Settles the kind and the length of `lexeme`, which it has just given, with the help of the
    /// parser that is to take it. Where `parser` gives none, it makes the usual choice.
    #[inline(always)]
    fn choose<'s>(&mut self, lexeme: Lexeme, _parser: impl FnOnce() -> Option<Fork<'s>>) -> Lexeme {
        lexeme
    }

    /// The next token as `parser` would have it: [`next`](Self::next), then [`choose`](Self::choose).
    #[inline(always)]
    fn read<'s>(&mut self, parser: impl FnOnce() -> Option<Fork<'s>>) -> Lexeme {
        let lexeme = self.next();
        self.choose(lexeme, parser)
    }

    /// Takes `byte` if it is next, and if that is quicker than `next`. It must be a whole token
    /// wherever it stands in a lexer that has one mode and no indentation.
    #[inline(always)]
    fn next_if_byte(&mut self, _byte: u8) -> Option<Span> {
        None
    }

    /// Whether a reading that it did not choose got as far as `wrong`, and could take `token` there.
    #[inline(always)]
    fn also_expects(&self, _wrong: Lexeme, _token: TokenId) -> bool {
        false
    }
}

/// A source that can be read again: a clone marks its position, and reads on from there.
pub trait Rewind: Source + Clone {
    /// As much of the input at `span` as it has.
    fn bytes(&self, span: Span) -> &[u8];

    /// Settles the token that it has just given as a clone of it has.
    fn adopt(&mut self, chosen: Lexeme);
}
