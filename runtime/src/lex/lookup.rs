//! Finding one token by the tables, or the reason why there is none.

use super::{Closing, Ending, Lexeme, LexicalError, Lexicon, Match, Scanner, Span, Text, Trails};
use crate::tables::TokenId;

/// A token, or where a lexical error ends and its cause.
pub(super) type Found = Result<Lexeme, (usize, LexicalError)>;

/// The token at `start`, and the trails after it.
///
/// Everything is passed by value, so that the caller's state can stay in registers.
#[inline(never)]
pub(super) fn look_up<S: Scanner, const N: usize>(
    scanner: S,
    text: &S::Text,
    start: usize,
    mode: u8,
    mut trails: Trails<N>,
) -> (Found, Trails<N>) {
    let (lexicon, input) = (scanner.lexicon(), text.as_ref());
    if start >= input.len() {
        return (Ok(Lexeme::new(0, input.len(), input.len())), trails);
    }
    let dfa = &lexicon.dfa;
    let longest = dfa.longest(input, start, lexicon.start(mode, start), trails);
    let found = match longest.token {
        Some(token) => finish(scanner, text, token, Span { start, end: longest.end }),
        None => Err(diagnose(lexicon, input, start, longest)),
    };
    if N > 0 {
        let end = found.map_or_else(|(end, _)| end, |lexeme| lexeme.span.end);
        let matched = longest.end.min(end);
        trails.follow(dfa, &input[start..matched]);
        // A match that overshoots by less has gone round no loop, and costs only a constant.
        if longest.stop - longest.end > dfa.states && !trails.add(longest.state) {
            return (Err((input.len(), LexicalError::TooMuchBacktracking)), Trails::NONE);
        }
        trails.follow(dfa, &input[matched..end]);
    }
    (found, trails)
}

/// The whole token whose start the automaton matched at `span`.
#[inline(always)]
pub(super) fn finish<S: Scanner>(scanner: S, text: &S::Text, token: TokenId, span: Span) -> Found {
    let (lexicon, input) = (scanner.lexicon(), text.as_ref());
    let noun = lexicon.kind(token).noun;
    let unclosed = (input.len(), LexicalError::Unclosed { token: noun });
    let end = match lexicon.ending(token) {
        None => span.end,
        Some(Ending::Delimiter(delimiter)) => {
            let mut closing = Closing::new(delimiter, &input[span.start..span.end], span.end);
            closing
                .run(delimiter, &input[span.end..], true)
                .then_some(closing.at)
                .ok_or(unclosed)?
        }
        Some(Ending::Rejected) => return Err((span.end, LexicalError::Rejected { message: noun })),
        Some(Ending::Function) => {
            let needs_rust = (span.end, LexicalError::NeedsRust { token: noun });
            let function = scanner.function(token).ok_or(needs_rust)?;
            let rest = Span { start: span.end, end: input.len() };
            let length = function(text.slice(span), text.slice(rest));
            let end = span.end.saturating_add(length.ok_or(unclosed)?);
            if !text.has(Span { end, ..span }) {
                return Err((span.end, LexicalError::BadLength { token: noun }));
            }
            end
        }
    };
    match lexicon.broken_limit(token, end - span.start) {
        Some(limit) => Err((end, LexicalError::TooLong { token: noun, limit })),
        None => Ok(Lexeme::new(token.0, span.start, end)),
    }
}

/// The error where nothing matches. It covers all that was read, which is thus never read again.
#[inline(always)]
fn diagnose(lexicon: &Lexicon, input: &[u8], start: usize, failed: Match) -> (usize, LexicalError) {
    let mut stop = failed.stop;
    while stop > start && splits_character(lexicon, input, stop) {
        stop -= 1;
    }
    let hint = lexicon.hints.at(failed.state as usize);
    let token = lexicon.kind(TokenId(hint / 4)).noun;
    let (is_pattern, is_open) = (hint % 4 >= 1, hint % 4 == 2);
    let first = character(lexicon.is_text, &input[start..]);
    let first_end = start + first.map_or(1, char::len_utf8);
    if stop < first_end || stop == first_end && !is_pattern {
        let byte = LexicalError::UnexpectedByte(input[start]);
        return (first_end, first.map_or(byte, LexicalError::UnexpectedCharacter));
    }
    let ends_line = matches!(input.get(stop), None | Some(b'\n' | b'\r'));
    let found = character(lexicon.is_text, &input[stop..]).filter(|_| is_pattern && !ends_line);
    if is_open && ends_line {
        (stop, LexicalError::Unclosed { token })
    } else {
        (stop, LexicalError::Incomplete { token, found })
    }
}

#[inline(always)]
fn splits_character(lexicon: &Lexicon, input: &[u8], at: usize) -> bool {
    lexicon.is_text && matches!(input.get(at), Some(0x80..0xC0))
}

/// The character that `bytes` start with. Only in text can it be more than ASCII.
fn character(is_text: bool, bytes: &[u8]) -> Option<char> {
    let length = bytes.first()?.leading_ones().max(1) as usize;
    let found = core::str::from_utf8(bytes.get(..length)?).ok()?.chars().next();
    found.filter(|found| is_text || found.is_ascii())
}
