//! Looking ahead in the caller's own tokens, which can be read only once.

use super::cursor::Cursor;
use super::lexer::Producer;
use super::{Input, Lexer, Rewind, Scanner};
use crate::error::Fault;
use crate::text::Lexeme;
use core::cell::RefCell;
use core::ops::Range;
use tablature_format::{Lexicon, ModeChange, TokenId};

/// How many tokens a parser can look ahead.
pub(crate) const LENGTH: usize = 512;

/// Tokens that can be read only once.
pub trait Supply {
    /// The next token, skipped or not.
    fn next_or_skipped(&mut self) -> Lexeme;

    /// Whether the parser never gets `token`.
    fn is_hidden(&self, token: TokenId) -> bool;
}

/// The latest of the caller's tokens, from the real parse's on.
pub struct Queue<Tokens>(RefCell<Ring<Tokens>>);

struct Ring<Tokens> {
    supplied: Tokens,
    lexemes: [Lexeme; LENGTH],
    /// The positions, among all the tokens, of those that it holds.
    held: Range<usize>,
}

impl<Tokens: Supply> Queue<Tokens> {
    /// A queue that has read nothing of `supplied`.
    pub fn new(supplied: Tokens) -> Self {
        let lexemes = [Lexeme::empty(TokenId::END, 0); LENGTH];
        Self(RefCell::new(Ring { supplied, lexemes, held: 0..0 }))
    }

    /// The source for the real parse. `scanner` settles soft keywords and contextual tokens in it.
    pub fn source<S: Scanner>(&self, scanner: S, input: &S::Text) -> impl Rewind {
        let reader = Reader { queue: self, position: 0, last: 0, resumed_at: 0, is_real: true };
        Lexer::with_producer(scanner, reader).on(input)
    }
}

/// A position in a [`Queue`]. The queue forgets what the real one has passed; clones look ahead.
struct Reader<'q, Tokens> {
    queue: &'q Queue<Tokens>,
    position: usize,
    /// The position of the token that it gave last, or gave a part of.
    last: usize,
    /// Where that token ends, if it was chosen to end elsewhere than the caller said.
    resumed_at: usize,
    is_real: bool,
}

impl<Tokens> Clone for Reader<'_, Tokens> {
    fn clone(&self) -> Self {
        Self { is_real: false, ..*self }
    }
}

impl<Tokens: Supply> Reader<'_, Tokens> {
    /// Takes the next of the caller's tokens, unless the queue is full. Says whether it is skipped:
    /// such a token is kept only if it changes the mode.
    fn take(&mut self, lexicon: &Lexicon) -> Option<(Lexeme, bool)> {
        let Ring { supplied, lexemes, held } = &mut *self.queue.0.borrow_mut();
        if self.is_real {
            held.start = self.position;
        }
        while self.position == held.end {
            (held.len() < LENGTH).then_some(())?;
            let next = supplied.next_or_skipped();
            if !supplied.is_hidden(next.token)
                || lexicon.mode_change(next.token) != ModeChange::Stay
            {
                lexemes[held.end % LENGTH] = next;
                held.end += 1;
            }
        }
        let lexeme = lexemes[self.position % LENGTH];
        self.last = self.position;
        self.position += usize::from(lexeme.token != TokenId::END);
        Some((lexeme, supplied.is_hidden(lexeme.token)))
    }
}

impl<S: Scanner, Tokens: Supply> Producer<S> for Reader<'_, Tokens> {
    const CAN_WAIT: bool = true;

    fn next(
        &mut self,
        cursor: &mut Cursor<S>,
        input: impl Input<S::Text>,
        _: bool,
        fault: &mut Fault,
    ) -> Lexeme {
        loop {
            let Some((given, mut is_skipped)) = self.take(cursor.scanner.lexicon()) else {
                return Lexeme::empty(TokenId::PENDING, cursor.at);
            };
            let mut lexeme = given;
            *fault = Fault::NONE;
            if S::CHOOSES && given.span.start < self.resumed_at {
                if given.span.end <= self.resumed_at {
                    continue;
                }
                // The rest of a token that was split, such as the second `>` of `>>`.
                lexeme = cursor.next(input, false, true, fault);
                is_skipped = cursor.scanner.lexicon().is_skipped(lexeme.token);
                (self.position, self.resumed_at) = (self.last, cursor.at);
            } else if S::CHOOSES {
                lexeme = cursor.unchosen(input, given);
                cursor.pass(input, lexeme);
                self.resumed_at = 0;
                if lexeme.span != given.span {
                    self.follow(cursor);
                }
            }
            if !is_skipped {
                return lexeme;
            }
        }
    }

    fn follow(&mut self, cursor: &Cursor<S>) {
        (self.position, self.resumed_at) = (self.last, cursor.at);
    }

    fn is_ahead(&self) -> bool {
        self.last > self.queue.0.borrow().held.start + LENGTH / 8
    }
}
