//! A grammar's lexer, on some input.

use super::choice::Chooser;
use super::cursor::Cursor;
use super::layout::Layout;
use super::{Input, Rewind, Scanner, Source};
use crate::error::Fault;
use crate::stack::{Fork, Size};
use crate::text::{Lexeme, Span};
use tablature_format::TokenId;

/// What gives a [`Lexer`] its tokens before any choice is made: the grammar's own patterns with
/// their indentation, or a queue of the caller's tokens.
pub trait Producer<S: Scanner>: Clone {
    /// Whether it can give [`TokenId::PENDING`] though the input is whole.
    const CAN_WAIT: bool = false;

    /// The next token, which `cursor` passes. The cause of a lexical error is put in `fault`.
    fn next(
        &mut self,
        cursor: &mut Cursor<S>,
        input: impl Input<S::Text>,
        is_direct: bool,
        fault: &mut Fault,
    ) -> Lexeme;

    /// Goes on from `cursor`, where the last token has been chosen to end.
    fn follow(&mut self, cursor: &Cursor<S>);

    /// Whether it could see further ahead from here, once the real parse has caught up.
    fn is_ahead(&self) -> bool {
        false
    }
}

/// The tokens of the input `I`.
#[derive(Clone)]
pub struct Lexer<S: Scanner, I, P = Layout<S>> {
    pub(super) input: I,
    pub(super) cursor: Cursor<S>,
    pub(super) producer: P,
    pub(super) chooser: Chooser<S::Set>,
    /// A token that was read, and waits for more input to be chosen.
    pub(super) undecided: Option<Lexeme>,
    pub(super) fault: Fault,
    is_direct: bool,
}

impl<S: Scanner, I: Input<S::Text>> Lexer<S, I> {
    /// The lexer at the start of `input`.
    #[inline(always)]
    pub fn new(scanner: S, input: I) -> Self {
        Lexer::start(scanner).on(input)
    }

    /// This lexer with no direct code, for a rare path that should not have a copy of it.
    #[inline(always)]
    pub(crate) fn by_tables(self) -> Self {
        Self { is_direct: false, ..self }
    }

    /// This lexer without its input, to go on with a later chunk.
    #[inline(always)]
    pub(crate) fn suspend(self) -> Lexer<S, ()> {
        let Self { cursor, producer, chooser, undecided, fault, .. } = self;
        Lexer { input: (), cursor, producer, chooser, undecided, fault, is_direct: true }
    }
}

impl<S: Scanner> Lexer<S, ()> {
    /// The lexer at the start of an input that is yet to come.
    #[inline(always)]
    pub(crate) fn start(scanner: S) -> Self {
        Self::with_producer(scanner, Layout::new(scanner))
    }

    /// Where the first token starts that it has not given, skipped or not.
    pub(crate) fn offset(&self) -> usize {
        self.undecided.map_or(self.cursor.at, |lexeme| lexeme.span.start)
    }

    /// Where the input starts that it still needs.
    pub(crate) fn needed(&self) -> usize {
        self.producer.unmeasured().map_or(self.offset(), |start| start.min(self.offset()))
    }

    /// Whether it can do without the text of a skipped token that starts at [`offset`](Self::offset).
    pub(crate) fn can_drop_trivia(&self) -> bool {
        S::Blocks::LENGTH == 0 && self.undecided.is_none()
    }
}

impl<S: Scanner, P: Producer<S>> Lexer<S, (), P> {
    /// The lexer at the start of an input that is yet to come, with the tokens of `producer`.
    #[inline(always)]
    pub(super) fn with_producer(scanner: S, producer: P) -> Self {
        let (cursor, chooser, fault) = (Cursor::new(scanner), Chooser::new(), Fault::NONE);
        Self { input: (), cursor, producer, chooser, undecided: None, fault, is_direct: true }
    }

    /// This lexer, reading `input`.
    #[inline(always)]
    pub(crate) fn on<I: Input<S::Text>>(self, input: I) -> Lexer<S, I, P> {
        let Self { mut cursor, producer, chooser, undecided, fault, .. } = self;
        cursor.at = cursor.at.max(input.origin(cursor.scanner.lexicon()));
        Lexer { input, cursor, producer, chooser, undecided, fault, is_direct: true }
    }
}

impl<S: Scanner, I: Input<S::Text>, P: Producer<S>> Lexer<S, I, P> {
    /// Goes on as if the last token had ended at `end`.
    pub(super) fn resume(&mut self, end: usize) {
        if end != self.cursor.at {
            self.cursor.move_to(self.input, end);
            self.producer.follow(&self.cursor);
        }
    }
}

impl<S: Scanner, I: Input<S::Text>, P: Producer<S>> Source for Lexer<S, I, P> {
    const CAN_WAIT: bool = !I::IS_WHOLE || P::CAN_WAIT;
    const CHOOSES: bool = S::CHOOSES;

    #[inline(always)]
    fn next(&mut self) -> Lexeme {
        if Self::CAN_WAIT && S::CHOOSES {
            if let Some(lexeme) = self.undecided.take() {
                return lexeme;
            }
        }
        self.producer.next(&mut self.cursor, self.input, self.is_direct, &mut self.fault)
    }

    #[inline(always)]
    fn fault(&self) -> Fault {
        self.fault
    }

    #[inline(always)]
    fn choose<'s>(&mut self, lexeme: Lexeme, parser: impl FnOnce() -> Option<Fork<'s>>) -> Lexeme {
        if S::CHOOSES && self.cursor.has_choice(self.input, lexeme) {
            return self.settle(lexeme, parser().as_ref());
        }
        lexeme
    }

    #[inline(always)]
    fn next_if_byte(&mut self, byte: u8) -> Option<Span> {
        if S::Blocks::LENGTH == 0 { self.cursor.next_if_byte(self.input, byte) } else { None }
    }

    #[inline(always)]
    fn also_expects(&self, wrong: Lexeme, token: TokenId) -> bool {
        S::CHOOSES && self.chooser.also_expects(wrong, token)
    }
}

impl<S: Scanner, I: Input<S::Text>, P: Producer<S>> Rewind for Lexer<S, I, P> {
    fn bytes(&self, Span { start, end }: Span) -> &[u8] {
        let [start, end] = [start, end].map(|it| it.clamp(self.input.base(), self.input.end()));
        self.input.between(start.min(end), end)
    }

    fn adopt(&mut self, chosen: Lexeme) {
        if S::CHOOSES && chosen.span.start < chosen.span.end {
            self.resume(chosen.span.end);
        }
    }
}
