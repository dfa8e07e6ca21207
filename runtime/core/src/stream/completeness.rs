//! Whether an input is unfinished or wrong.

use crate::drive::{Grammar, Halt, Semantics, Stop};
use crate::error::{Fault, LexicalError};
use crate::source::{Match, Rewind, Source};
use crate::stack::Memory;
use crate::text::{Lexeme, Span};
use tablature_format::{Lexicon, TokenId};

/// How many tokens the opening of an unclosed one may fall apart into: `<!--` makes four.
const PIECES: usize = 4;

/// Whether an input is a sentence, or more could make it one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Completeness {
    /// It parses.
    Complete,
    /// It ends too early, such as inside a bracket, a string or a comment.
    Incomplete,
    /// It has a mistake before its end, or is nested too deeply for the stack.
    Wrong,
}

/// Whether `input` is a sentence of the `pub` rule at position `start`, or more could make it one.
pub fn completeness<G: Grammar>(
    start: usize,
    input: &G::Text,
    memory: Memory<'_>,
    actions: &mut impl Semantics,
) -> Completeness {
    let (mut driver, mut source) = (G::driver(start, memory.states()), G::lexer(input));
    let mut recent = [Span::default(); PIECES];
    let stop = driver.run_until(&mut source, actions, |next, _| {
        recent.rotate_right(1);
        recent[0] = next.span;
        false
    });
    let wrong = match stop {
        Stop::Accepted => return Completeness::Complete,
        Stop::Halted(Halt::WrongToken | Halt::Mistake, wrong) => wrong,
        _ => return Completeness::Wrong,
    };
    let (lexicon, input) = (G::LEXICON, input.as_ref());
    let is_early = if wrong.token == lexicon.invalid_token() {
        use LexicalError::{UnexpectedByte, UnexpectedCharacter};
        wrong.span.end == input.len()
            && match source.fault() {
                Fault::Unclosed(token) => {
                    alike(lexicon, token).any(|it| lexicon.is_skipped(it) || driver.allows(it))
                }
                Fault::Incomplete(..)
                | Fault::Plain(UnexpectedCharacter(_) | UnexpectedByte(_)) => {
                    matches_to_end(lexicon, input, wrong.span.start).next().is_some()
                }
                _ => false,
            }
    } else {
        wrong.token == TokenId::END || is_made_by_end(lexicon, input, wrong, &source)
    };
    if is_early || opens_longer_token(lexicon, input, recent, wrong) {
        Completeness::Incomplete
    } else {
        Completeness::Wrong
    }
}

/// The tokens that errors call the same as `token`. An unclosed one may be any of them.
pub(super) fn alike(lexicon: &Lexicon, token: TokenId) -> impl Iterator<Item = TokenId> {
    let tokens = (0..lexicon.invalid_token().0).map(TokenId);
    tokens.filter(move |&other| lexicon.noun(other) == lexicon.noun(token))
}

/// Whether indentation has made `lexeme` only because the input ends. `rest` comes after it.
pub(super) fn is_made_by_end(
    lexicon: &Lexicon,
    input: &[u8],
    lexeme: Lexeme,
    rest: &impl Rewind,
) -> bool {
    let Some(made) = lexicon.layout else { return false };
    let is_open = lexeme.token == made.dedent
        || lexeme.token == made.newline
            && !input[lexeme.span.end..].iter().any(|it| b"\r\n".contains(it));
    is_open && {
        let mut rest = rest.clone();
        let mut tokens = core::iter::repeat_with(|| rest.next().token);
        tokens.find(|&token| token != made.dedent) == Some(TokenId::END)
    }
}

/// Whether the `recent` tokens, newest first, are there only because a longer one is not closed: a
/// pattern for comments that finds no `*/` leaves a `/` and a `*`.
fn opens_longer_token(
    lexicon: &Lexicon,
    input: &[u8],
    recent: [Span; PIECES],
    wrong: Lexeme,
) -> bool {
    let touching = recent.windows(2).take_while(|pair| pair[1].end == pair[0].start).count();
    let skipped = usize::from(wrong.token == lexicon.invalid_token());
    let starts = recent[skipped..touching + 1].iter().map(|span| span.start);
    starts
        .flat_map(|start| matches_to_end(lexicon, input, start))
        .any(|found| found.end < found.stop)
}

/// The matches from `start`, in any mode, that only the end of `input` stops.
pub(super) fn matches_to_end(
    lexicon: &Lexicon,
    input: &[u8],
    start: usize,
) -> impl Iterator<Item = Match> {
    let matches =
        lexicon.starts.iter().map(move |it| Match::longest(&lexicon.dfa, it, input, start));
    matches.filter(|found| found.stop == input.len())
}
