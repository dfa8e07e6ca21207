//! Whether an input is unfinished or wrong.

use super::grammar::Lexed;
use crate::drive::{Engine, Halt, Hookless};
use crate::grammar::Rule;
use crate::lex::{Lexeme, LexicalError, Lexicon, Match, Span, Tokens, Trails};
use crate::parser::{Parser, with_memory};
use crate::tables::TokenId;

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

impl<G: Lexed, R: Rule<Grammar = G>, State> Parser<'_, R, State> {
    /// Whether `input` parses, and if not, whether to ask for another line. No action runs.
    pub fn completeness(&mut self, input: &G::Text) -> Completeness
    where
        G: Hookless,
    {
        with_memory::<G, _>(&mut self.memory, |memory| {
            let (mut engine, mut tokens) =
                (Engine::of::<G>(R::START, memory.states()), G::tokens(input));
            let mut recent = [Span::default(); PIECES];
            let wrong = loop {
                let next = engine.read(&mut tokens);
                recent.rotate_right(1);
                recent[0] = next.span;
                match engine.feed(next, &mut ()) {
                    Ok(false) => {}
                    Ok(true) => return Completeness::Complete,
                    Err(Halt::TooDeep) => return Completeness::Wrong,
                    Err(Halt::Rejected) => break next,
                }
            };
            let (lexicon, input) = (G::LEXICON, input.as_ref());
            let is_early = if wrong.token == lexicon.invalid_token() {
                wrong.span.end == input.len()
                    && match tokens.fault(wrong) {
                        LexicalError::Unclosed { token } => {
                            could_stand(&mut engine, lexicon, token)
                        }
                        LexicalError::Incomplete { .. }
                        | LexicalError::UnexpectedCharacter(_)
                        | LexicalError::UnexpectedByte(_) => {
                            matches_to_end(lexicon, input, wrong.span.start).next().is_some()
                        }
                        _ => false,
                    }
            } else {
                wrong.token == TokenId::END || is_made_by_end(lexicon, input, wrong, tokens)
            };
            if is_early || opens_longer_token(lexicon, input, recent, wrong) {
                Completeness::Incomplete
            } else {
                Completeness::Wrong
            }
        })
    }
}

/// Whether a token that errors call `noun` could stand here.
fn could_stand(engine: &mut Engine<'_>, lexicon: &Lexicon, noun: &str) -> bool {
    called(lexicon, noun).any(|token| lexicon.is_skipped(token) || engine.allows(token) == Ok(true))
}

/// The tokens that errors call `noun`.
pub(super) fn called(lexicon: &Lexicon, noun: &str) -> impl Iterator<Item = TokenId> {
    let kinds = lexicon.kinds.iter().zip(0..).filter(move |(kind, _)| kind.noun == noun);
    kinds.map(|(_, token)| TokenId(token))
}

/// Whether indentation has made `lexeme` only because the input ends. `rest` comes after it.
pub(super) fn is_made_by_end(
    lexicon: &Lexicon,
    input: &[u8],
    lexeme: Lexeme,
    mut rest: impl Tokens,
) -> bool {
    let Some(made) = lexicon.layout else { return false };
    let is_open = lexeme.token == made.dedent
        || lexeme.token == made.newline && !input[lexeme.span.end..].contains(&b'\n');
    is_open
        && core::iter::repeat_with(|| rest.next().token).find(|&token| token != made.dedent)
            == Some(TokenId::END)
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
    let states = (0..).map_while(|mode| lexicon.starts.get(mode));
    let matches =
        states.map(move |state| lexicon.dfa.longest(input, start, state, Trails::<0>::NONE));
    matches.filter(|found| found.stop == input.len())
}
