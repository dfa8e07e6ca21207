//! How an unfinished input could go on.

use super::grammar::Lexed;
use crate::drive::{Engine, Halt, Hookless};
use crate::error::{Error, ErrorKind, Expected, TokenKind, TokenSet};
use crate::grammar::Rule;
use crate::lex::{Lexeme, LexicalError, Lexicon, Match, Span, Tokens, Trails};
use crate::parser::{Parser, with_memory};
use crate::tables::TokenId;
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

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

/// What may come at a position.
#[derive(Clone)]
pub struct Completions<Set = Expected>(Error<Infallible, Set>);

impl<Set: TokenSet> Completions<Set> {
    pub(super) fn new(engine: &mut Engine<'_>, span: Span) -> Self {
        Self(
            Error::new(engine.tables, ErrorKind::UnexpectedEnd, span, None)
                .expecting(engine.expected()),
        )
    }

    /// Exactly the tokens that may come, in the grammar's order, with the end of input last.
    pub fn expected(&self) -> impl Iterator<Item = TokenKind> + Clone {
        self.0.expected()
    }

    /// The unfinished token that one of them would replace. It is empty if there is none.
    pub fn span(&self) -> Range<usize> {
        self.0.span()
    }
}

impl<Set: TokenSet> fmt::Debug for Completions<Set> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.expected()).finish()?;
        write!(f, " at {:?}", self.span())
    }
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

    /// What may come at the end of `input`, which is the text before a cursor. No action runs.
    ///
    /// A word that the cursor touches counts as unfinished, as does an unclosed string.
    ///
    /// # Errors
    /// At a mistake that comes before.
    pub fn completions(
        &mut self,
        input: &G::Text,
    ) -> Result<Completions<G::Set>, Error<Infallible, G::Set>>
    where
        G: Hookless,
    {
        with_memory::<G, _>(&mut self.memory, |memory| {
            let (mut engine, mut tokens) =
                (Engine::of::<G>(R::START, memory.states()), G::tokens(input));
            let (lexicon, input) = (G::LEXICON, input.as_ref());
            let end = Span { start: input.len(), end: input.len() };
            let ends_in_word = matches!(
                input.last(),
                Some(b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' | 0x80..)
            );
            loop {
                let next = engine.read(&mut tokens);
                let is_partial = ends_in_word || next.token == lexicon.invalid_token();
                if next.span.start < end.end && next.span.end == end.end && is_partial {
                    return Ok(Completions::new(&mut engine, next.span));
                }
                if next.token == TokenId::END
                    || is_made_by_end(lexicon, input, next, tokens.clone())
                {
                    return Ok(Completions::new(&mut engine, end));
                }
                engine.feed(next, &mut ()).map_err(|halt| engine.error(halt, next, &tokens))?;
            }
        })
    }
}

/// Whether a token that errors call `noun` could stand here.
fn could_stand(engine: &mut Engine<'_>, lexicon: &Lexicon, noun: &str) -> bool {
    let kinds = lexicon.kinds.iter().zip(0..).filter(|(kind, _)| kind.noun == noun);
    kinds
        .map(|(_, token)| TokenId(token))
        .any(|token| lexicon.is_skipped(token) || engine.allows(token) == Ok(true))
}

/// Whether indentation has made `lexeme` only because the input ends. `rest` comes after it.
fn is_made_by_end(lexicon: &Lexicon, input: &[u8], lexeme: Lexeme, mut rest: impl Tokens) -> bool {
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
fn matches_to_end(lexicon: &Lexicon, input: &[u8], start: usize) -> impl Iterator<Item = Match> {
    let states = (0..).map_while(|mode| lexicon.starts.get(mode));
    let matches =
        states.map(move |state| lexicon.dfa.longest(input, start, state, Trails::<0>::NONE));
    matches.filter(|found| found.stop == input.len())
}
