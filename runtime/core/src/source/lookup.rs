//! Finding one token by the tables, or the reason why there is none.
//!
//! A match that reaches the end of a stream's input is suspended, so no byte is read again when
//! more comes.

use super::closing::Closing;
use super::longest::{FailedMatches, Match};
use super::{Input, Rest, Scanner};
use crate::error::{Fault, LexicalError};
use crate::stack::Size;
use crate::text::{Lexeme, Span, Text, is_continuation};
use tablature_format::{Ending, Lexicon, TokenId};

/// A token, or where a lexical error ends and its cause.
pub(super) type Found = Result<Lexeme, (usize, Fault)>;

/// The search for the end of one token.
#[derive(Clone, Copy)]
pub struct Suspended {
    /// Where the token starts.
    pub(crate) start: usize,
    /// The automaton's state there.
    first_state: u32,
    longest: Match,
    /// The search for the closing delimiter, once the opening is known.
    closing: Option<Closing>,
}

impl Suspended {
    /// Where the input that is still needed starts, if the token's text is dropped. That is refused
    /// if it looks like a token that the parser will get. The input starts at `base` so far.
    pub(crate) fn needed_at_least(&self, lexicon: &Lexicon, base: usize) -> Option<usize> {
        let Match { token, end, stop, state, .. } = self.longest;
        let (likely, needed) = match self.closing {
            Some(closing) => (token, closing.at),
            None if lexicon.ending(token).is_some() && end < stop => return None,
            None if self.longest.has_token() => (
                TokenId(lexicon.dfa.accepts.at(state as usize)),
                if end > base { end } else { stop },
            ),
            None => (lexicon.hint(state).token, stop),
        };
        (likely == TokenId::END || lexicon.is_skipped(likely)).then_some(needed)
    }
}

/// The token at `start`, and the failed matches after it.
///
/// Everything is passed by value, so that the caller's state can stay in registers.
#[inline(never)]
pub(super) fn look_up<S: Scanner>(
    scanner: S,
    input: impl Input<S::Text>,
    start: usize,
    mode: u8,
    mut failed: FailedMatches<S::FailedMatches>,
) -> (Found, FailedMatches<S::FailedMatches>) {
    let lexicon = scanner.lexicon();
    if start >= input.end() {
        let token = if input.rest() == Rest::Ended { TokenId::END } else { TokenId::PENDING };
        return (Ok(Lexeme::empty(token, input.end())), failed);
    }
    let is_first = start == input.origin(lexicon);
    let state = if is_first { lexicon.first_start } else { lexicon.starts.at(mode as usize) };
    let Some((longest, found)) = search(scanner, input, start, state, failed) else {
        return (Ok(Lexeme::empty(TokenId::PENDING, start)), failed);
    };
    if start < input.base() {
        let found = match found {
            Some(Ok(it)) if lexicon.is_skipped(it.token) && it.span.end >= input.base() => Ok(it),
            Some(Err(error)) => Err(error),
            _ => Err((input.end(), Fault::Dropped)),
        };
        return (found, FailedMatches::none());
    }
    let found = found.unwrap_or_else(|| {
        let rest = input.between(start, input.end());
        let (length, fault) = diagnose(lexicon, rest, longest.stop - start, longest.state);
        Err((start + length, fault))
    });
    if S::FailedMatches::LENGTH > 0 {
        let end = found.map_or_else(|(end, _)| end, |lexeme| lexeme.span.end);
        let (dfa, matched) = (&lexicon.dfa, longest.end.min(end));
        failed.follow(dfa, input.between(start, matched));
        // A match that overshoots by less has gone round no loop, and costs only a constant.
        if longest.stop - longest.end > dfa.states && !failed.add(longest.end_state) {
            let fault = Fault::Plain(LexicalError::TooMuchBacktracking);
            return (Err((input.end(), fault)), FailedMatches::none());
        }
        failed.follow(dfa, input.between(matched, end));
    }
    (found, failed)
}

/// The longest match from `first_state` at `start`, and its whole token if it has one. There is
/// neither if more input is needed.
#[inline(always)]
pub(super) fn search<S: Scanner, N: Size>(
    scanner: S,
    input: impl Input<S::Text>,
    start: usize,
    first_state: u32,
    mut failed: FailedMatches<N>,
) -> Option<(Match, Option<Found>)> {
    let dfa = &scanner.lexicon().dfa;
    let longest = Match::new(first_state, start);
    let mut search = Suspended { start, first_state, longest, closing: None };
    let earlier = input.chunk().and_then(|chunk| chunk.suspended.get());
    if let Some(earlier) = earlier.filter(|it| (it.start, it.first_state) == (start, first_state)) {
        (search, failed) = (earlier, FailedMatches::none());
    }
    let Suspended { longest, closing, .. } = &mut search;
    if closing.is_none() {
        longest.extend(dfa, input.between(longest.stop, input.end()), failed);
    }
    let may_go_on = match input.rest() {
        _ if closing.is_some() || longest.stop < input.end() => false,
        Rest::Coming => true,
        Rest::Waiting => (0..=u8::MAX).any(|byte| dfa.next(longest.state, byte) != 0),
        Rest::Ended => false,
    };
    if !may_go_on {
        if !longest.has_token() {
            return Some((*longest, None));
        }
        let opening = Lexeme::new(longest.token, start, longest.end);
        if let Some(found) = finish(scanner, input, opening, closing) {
            return Some((*longest, Some(found)));
        }
    }
    input.chunk()?.suspended.set(Some(search));
    None
}

/// The whole token whose `opening` the automaton has matched, unless more input is needed.
#[inline(always)]
fn finish<S: Scanner>(
    scanner: S,
    input: impl Input<S::Text>,
    Lexeme { token, span }: Lexeme,
    closing: &mut Option<Closing>,
) -> Option<Found> {
    let (lexicon, is_last) = (scanner.lexicon(), input.rest() == Rest::Ended);
    let unclosed = is_last.then_some(Err((input.end(), Fault::Unclosed(token))));
    let end = match lexicon.ending(token) {
        None => span.end,
        Some(_) if span.start < input.base() && closing.is_none() => {
            return Some(Err((input.end(), Fault::Dropped)));
        }
        Some(Ending::Rejected) => return Some(Err((span.end, Fault::Rejected(token)))),
        Some(Ending::Delimiter(delimiter)) => {
            let closing = closing.get_or_insert_with(|| {
                Closing::new(delimiter, input.between(span.start, span.end), span.end)
            });
            if !closing.run(delimiter, input.between(closing.at, input.end()), is_last) {
                return unclosed;
            }
            closing.at
        }
        Some(Ending::Function) => {
            let Some(function) = scanner.function(token) else {
                return Some(Err((span.end, Fault::NeedsRust(token))));
            };
            let rest = input.text(Span { start: span.end, end: input.end() });
            let Some(length) = function(input.text(span), rest) else { return unclosed };
            // A token that takes all that there is might take more.
            if !is_last && length >= rest.as_ref().len() {
                return None;
            }
            if !rest.has(Span { start: 0, end: length }) {
                return Some(Err((span.end, Fault::BadLength(token))));
            }
            span.end + length
        }
    };
    Some(match lexicon.broken_limit(token, end - span.start) {
        Some(limit) => Err((end, Fault::TooLong(token, limit))),
        None => Ok(Lexeme::new(token, span.start, end)),
    })
}

/// The length and the cause of the error at the start of `input`, where the automaton stopped in
/// `state` after `stop` bytes. It covers all that was read, which is thus never read again.
#[inline(always)]
fn diagnose(lexicon: &Lexicon, input: &[u8], mut stop: usize, state: u32) -> (usize, Fault) {
    while stop > 0 && lexicon.is_text && input.get(stop).is_some_and(|&it| is_continuation(it)) {
        stop -= 1;
    }
    let (hint, first) = (lexicon.hint(state), character(lexicon.is_text, input));
    let first_end = first.map_or(1, char::len_utf8);
    if stop < first_end || stop == first_end && !hint.is_pattern {
        let byte = LexicalError::UnexpectedByte(input.first().copied().unwrap_or_default());
        return (first_end, Fault::Plain(first.map_or(byte, LexicalError::UnexpectedCharacter)));
    }
    let ends_line = matches!(input.get(stop), None | Some(b'\n' | b'\r'));
    if hint.is_open && ends_line {
        return (stop, Fault::Unclosed(hint.token));
    }
    let found = character(lexicon.is_text, input.get(stop..).unwrap_or_default());
    (stop, Fault::Incomplete(hint.token, found.filter(|_| hint.is_pattern && !ends_line)))
}

/// The character that `bytes` start with. Only in text can it be more than ASCII.
fn character(is_text: bool, bytes: &[u8]) -> Option<char> {
    let length = bytes.first()?.leading_ones().max(1) as usize;
    let found = core::str::from_utf8(bytes.get(..length)?).ok()?.chars().next();
    found.filter(|found| is_text || found.is_ascii())
}
