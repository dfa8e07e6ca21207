//! What the functions of `algorithm descent` share.

use super::{Grammar, Halt, explain};
use crate::error::Error;
use crate::source::Source;
use crate::text::{Lexeme, Span, Text};
use tablature_format::TokenId;

/// How much of the thread's stack may be in use when the parser goes one level deeper.
const STACK_BYTES: usize = 1 << 20;
/// How much more it may take before it next checks.
const UNCHECKED_BYTES: usize = 512 << 10;
/// How many copies of a value unoptimised code makes for one call or reduction, at most.
const COPIES: usize = 6;

/// Whether functions that have `ops` calls and reductions between two checks can keep each `Value`
/// in a variable. If not, the grammar is parsed with its tables.
pub const fn fits_in_frames<Value>(ops: usize) -> bool {
    size_of::<Value>().saturating_mul(ops * COPIES) <= UNCHECKED_BYTES
}

/// Runs `arm` in a frame of its own, unless it is optimised.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn apart<T>(arm: impl FnOnce() -> Option<T>) -> Option<T> {
    arm()
}

/// A parse by recursive descent. Its functions give `None` when it fails.
pub struct Descent<'input, T: ?Sized, L, E> {
    /// The kind of the token that was read last.
    pub token: u32,
    /// Its span.
    pub span: Span,
    /// The end of the token that was shifted last, if any action needs spans.
    pub end: usize,
    input: &'input T,
    tokens: L,
    /// The address that is [`STACK_BYTES`] below the first frame.
    floor: usize,
    /// The cause of a failure, unless the tables find a wrong token.
    halt: Halt<E>,
}

impl<'input, T: Text + ?Sized, L: Source, E> Descent<'input, T, L, E> {
    /// The start of `input`, whose lexer is `tokens`.
    #[inline]
    pub fn new(input: &'input T, tokens: L) -> Self {
        let floor = stack_address().wrapping_sub(STACK_BYTES);
        Self { token: 0, span: Span::default(), end: 0, input, tokens, floor, halt: Halt::TooDeep }
    }

    /// Parses all of the input with `parse`, the function of the `pub` rule at position `start`.
    #[inline]
    pub fn run<G: Grammar<Text = T>, Output>(
        mut self,
        start: usize,
        parse: impl FnOnce(&mut Self) -> Option<Output>,
    ) -> Result<Output, Error<E, G::Set>> {
        if let Some(output) = parse(&mut self).filter(|_| self.token == TokenId::END.0) {
            return Ok(output);
        }
        let next = Lexeme { token: TokenId(self.token), span: self.span };
        Err(G::with_memory(|memory| explain::<G, _>(start, self.input, memory, (self.halt, next))))
    }

    /// Reads the next token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read(&mut self) {
        self.token = self.scan();
    }

    /// Reads the next token with a copy of the lexer's code, which goes straight to what is next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_here(&mut self) {
        self.token = self.lex();
    }

    /// Reads `token`, which is the one `byte`, if that is next. Says whether it is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_if(&mut self, byte: u8, token: u32) -> bool {
        let Some(span) = self.tokens.next_if_byte(byte) else { return false };
        (self.token, self.span) = (token, span);
        true
    }

    #[inline(never)]
    fn scan(&mut self) -> u32 {
        self.lex()
    }

    #[inline(always)]
    fn lex(&mut self) -> u32 {
        let next = self.tokens.next();
        self.span = next.span;
        next.token.0
    }

    /// Fails unless the token that was read is of the kind `token`.
    #[inline]
    pub fn expect(&self, token: u32) -> Option<()> {
        if self.token == token { Some(()) } else { None }
    }

    /// Fails at an alternative that is a known mistake.
    #[inline]
    pub fn reject(&mut self) -> Option<()> {
        self.halt = Halt::Mistake;
        None
    }

    /// Makes the token that was read the last of all spans.
    #[inline]
    pub fn shift(&mut self) {
        self.end = self.span.end;
    }

    /// The span from `first` to the token that was shifted last.
    #[inline]
    pub fn since(&self, first: Span) -> Span {
        Span { start: first.start, end: self.end }
    }

    /// The text of the token at `span`.
    #[inline]
    pub fn text(&self, span: Span) -> &'input T {
        self.input.slice(span)
    }

    /// The value of the action at `span`, unless it failed.
    #[inline]
    pub fn attempt<Value>(&mut self, result: Result<Value, E>, span: Span) -> Option<Value> {
        result.map_err(|error| self.halt = Halt::Action(error, span)).ok()
    }

    /// Takes one of the `depth` levels that are left, unless they or the stack are used up.
    #[inline]
    pub fn deepen(&self, depth: u32) -> Option<u32> {
        // This holds whichever way the stack grows.
        let has_room = stack_address().wrapping_sub(self.floor) < 2 * STACK_BYTES;
        if has_room || !is_stack_measurable() { depth.checked_sub(1) } else { None }
    }
}

#[inline(always)]
fn stack_address() -> usize {
    let mark = core::mem::MaybeUninit::<u8>::uninit();
    mark.as_ptr() as usize
}

/// Whether variables are on the stack. Miri and AddressSanitizer give each call's a new place.
#[cold]
#[inline(never)]
fn is_stack_measurable() -> bool {
    let in_a_call = core::hint::black_box(stack_address as fn() -> usize);
    !cfg!(miri) && in_a_call() == in_a_call()
}
