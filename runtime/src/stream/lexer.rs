//! A lexer that can wait for more input.
//!
//! A [`Matcher`] goes ahead and finds where tokens end. Indentation and events need the skipped tokens
//! only once the next real one is known, so ordinary cursors follow behind for them.

use super::matcher::{Found, Matcher, Rest};
use super::window::Latest;
use crate::lex::{Cursor, Layout, Lexeme, LexicalError, Lexicon, Scanner, Span};
use crate::tables::TokenId;

/// Why there is no next token.
pub enum Pause {
    /// More input is needed.
    Hungry,
    /// The text of this token had to be given up, and is needed after all.
    Lost(Span),
}

/// A [`Chunked`], whatever its sizes. Offsets are the stream's.
pub trait ChunkLexer {
    /// The lexer at the start of a stream.
    fn new(lexicon: &Lexicon) -> Self;

    /// The next token for the parser.
    fn next(
        &mut self,
        lexicon: &'static Lexicon,
        input: Latest<'_>,
        rest: Rest,
    ) -> Result<Lexeme, Pause>;

    /// The cause of the lexical error that `next` has just given.
    fn fault(&self) -> LexicalError;

    /// Every token in turn, skipped or not, up to the one that `next` gave last.
    fn behind(&mut self, lexicon: &'static Lexicon, input: Latest<'_>) -> Lexeme;

    /// Where the token starts that is not complete yet.
    fn start(&self) -> usize;

    /// Where the input starts that is still needed. `looks_behind` says if `behind` is in use.
    fn needed(&mut self, lexicon: &'static Lexicon, input: Latest<'_>, looks_behind: bool)
    -> usize;

    /// The same, if the incomplete token may be a skipped one, and its text is given up.
    fn needed_at_least(&self, lexicon: &Lexicon, base: usize) -> Option<usize>;
}

/// The state of a stream's lexer. The sizes are those of a [`Lexer`](crate::lex::Lexer).
pub struct Chunked<const TRAILS: usize, const MODES: usize, const BLOCKS: usize> {
    matcher: Matcher<TRAILS>,
    /// Follows the modes for `matcher`.
    modes: Cursor<0, MODES>,
    fault: LexicalError,
    /// The end of the last real token that was given.
    last_end: usize,
    behind: Cursor<TRAILS, MODES>,
    layout: Layout<BLOCKS>,
    layout_cursor: Cursor<TRAILS, MODES>,
    /// Whether `matcher` has passed a real token that `layout` has not given yet.
    is_ahead: bool,
}

impl<const TRAILS: usize, const MODES: usize, const BLOCKS: usize> Chunked<TRAILS, MODES, BLOCKS> {
    /// The next real token, without regard to indentation.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scout(
        &mut self,
        lexicon: &'static Lexicon,
        input: Latest<'_>,
        rest: Rest,
    ) -> Result<Lexeme, Pause> {
        loop {
            let start = self.matcher.start;
            if start == input.end() {
                return if rest == Rest::Ended {
                    Ok(Lexeme::new(0, start, start))
                } else {
                    Err(Pause::Hungry)
                };
            }
            let found =
                self.matcher.run(lexicon, input, self.modes.mode(), rest).ok_or(Pause::Hungry)?;
            let lexeme = match found {
                Found::Token(token, end) if lexicon.broken_limit(token, end - start).is_none() => {
                    Lexeme::new(token.0, start, end)
                }
                _ => return self.fail(lexicon, input, &found),
            };
            let has_text = self.matcher.is_whole(input);
            self.matcher.start = lexeme.span.end;
            let lexeme = self.modes.next(Known(lexicon, lexeme), &[], true, &mut self.fault);
            match lexicon.is_skipped(lexeme.token) {
                false if has_text => return Ok(lexeme),
                true if self.matcher.is_whole(input) => {}
                _ => return Err(Pause::Lost(lexeme.span)),
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn fail(
        &mut self,
        lexicon: &'static Lexicon,
        input: Latest<'_>,
        found: &Found,
    ) -> Result<Lexeme, Pause> {
        let span = Span { start: self.matcher.start, end: input.end() };
        if let Found::Fault(fault) = *found {
            self.fault = fault;
            return Ok(Lexeme { token: lexicon.invalid_token(), span });
        }
        if !self.matcher.is_whole(input) {
            return Err(Pause::Lost(span));
        }
        self.modes.at = span.start;
        Ok(within(input, &mut self.modes, |cursor| {
            cursor.next(lexicon, input.bytes, true, &mut self.fault)
        }))
    }

    fn indented(&mut self, lexicon: &'static Lexicon, input: Latest<'_>) -> Lexeme {
        let Self { layout, layout_cursor, fault, .. } = self;
        let lexeme = within(input, layout_cursor, |cursor| {
            layout.next(cursor, lexicon, input.bytes, false, fault)
        });
        self.is_ahead = lexeme.span.start == lexeme.span.end && lexeme.token != TokenId::END;
        // The layout remembers the last token's end as it was before the buffer slid.
        let ends_line =
            lexicon.layout.is_some_and(|made| [made.newline, made.dedent].contains(&lexeme.token));
        if ends_line { Lexeme::new(lexeme.token.0, self.last_end, self.last_end) } else { lexeme }
    }
}

impl<const TRAILS: usize, const MODES: usize, const BLOCKS: usize> ChunkLexer
    for Chunked<TRAILS, MODES, BLOCKS>
{
    fn new(lexicon: &Lexicon) -> Self {
        Self {
            matcher: Matcher::START,
            modes: Cursor::new(lexicon),
            fault: LexicalError::External,
            last_end: 0,
            behind: Cursor::new(lexicon),
            layout: Layout::START,
            layout_cursor: Cursor::new(lexicon),
            is_ahead: false,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(
        &mut self,
        lexicon: &'static Lexicon,
        input: Latest<'_>,
        rest: Rest,
    ) -> Result<Lexeme, Pause> {
        let lexeme = if BLOCKS == 0 {
            self.scout(lexicon, input, rest)?
        } else {
            if !self.is_ahead {
                self.scout(lexicon, input, rest)?;
            }
            self.indented(lexicon, input)
        };
        if BLOCKS == 0 || !self.is_ahead {
            self.last_end = lexeme.span.end;
        }
        Ok(lexeme)
    }

    fn fault(&self) -> LexicalError {
        self.fault
    }

    fn behind(&mut self, lexicon: &'static Lexicon, input: Latest<'_>) -> Lexeme {
        let mut fault = LexicalError::External;
        within(input, &mut self.behind, |cursor| {
            cursor.next(lexicon, input.bytes, true, &mut fault)
        })
    }

    fn start(&self) -> usize {
        self.matcher.start
    }

    fn needed(
        &mut self,
        lexicon: &'static Lexicon,
        input: Latest<'_>,
        looks_behind: bool,
    ) -> usize {
        while looks_behind && self.behind.at < self.last_end {
            self.behind(lexicon, input);
        }
        if looks_behind || BLOCKS > 0 { self.last_end } else { self.matcher.start }
    }

    fn needed_at_least(&self, lexicon: &Lexicon, base: usize) -> Option<usize> {
        self.matcher.give_up_text(lexicon, base).filter(|_| BLOCKS == 0)
    }
}

/// Lets `step` move `cursor` in `input`'s own offsets.
fn within<const TRAILS: usize, const MODES: usize>(
    input: Latest<'_>,
    cursor: &mut Cursor<TRAILS, MODES>,
    step: impl FnOnce(&mut Cursor<TRAILS, MODES>) -> Lexeme,
) -> Lexeme {
    cursor.at -= input.offset;
    let Lexeme { token, span } = step(cursor);
    cursor.at += input.offset;
    Lexeme::new(token.0, span.start.wrapping_add(input.offset), span.end.wrapping_add(input.offset))
}

/// A scanner for a token that has been found already, so that a cursor only follows its mode.
#[derive(Clone, Copy)]
struct Known(&'static Lexicon, Lexeme);

impl Scanner for Known {
    type Text = [u8];

    #[inline(always)]
    fn lexicon(self) -> &'static Lexicon {
        self.0
    }

    #[inline(always)]
    fn scan(self, _: &[u8], _: usize, _: u8, _: bool) -> Result<Lexeme, usize> {
        Ok(self.1)
    }
}
