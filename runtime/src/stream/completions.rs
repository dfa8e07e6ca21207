//! What may come next in an unfinished input.

use super::completeness::{called, is_made_by_end, matches_to_end};
use super::grammar::Lexed;
use crate::drive::{Engine, Hookless};
use crate::error::{Error, ErrorKind, Expected, TokenKind, TokenSet};
use crate::grammar::Rule;
use crate::lex::{LexicalError, Lexicon, Span, Tokens};
use crate::parser::{Parser, with_memory};
use crate::tables::TokenId;
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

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
    /// What may come at the end of `input`, which is the text before a cursor. No action runs.
    ///
    /// A word that the cursor touches counts as unfinished, as does an unclosed string. In a
    /// comment, nothing is expected.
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
                let (before, next) = (tokens.clone(), engine.read(&mut tokens));
                let is_last = next.token == TokenId::END
                    || is_made_by_end(lexicon, input, next, tokens.clone());
                if (is_last || next.span.end == end.end) && ends_in_comment(lexicon, input, before)
                {
                    return Ok(Completions(Error::new(
                        G::TABLES,
                        ErrorKind::UnexpectedEnd,
                        end,
                        None,
                    )));
                }
                let is_partial = ends_in_word || next.token == lexicon.invalid_token();
                if next.span.start < end.end && next.span.end == end.end && is_partial {
                    return Ok(Completions::new(&mut engine, next.span));
                }
                if is_last {
                    return Ok(Completions::new(&mut engine, end));
                }
                engine.feed(next, &mut ()).map_err(|halt| engine.error(halt, next, &tokens))?;
            }
        })
    }
}

/// Whether the last of `tokens` is a skipped one that would take in a letter typed after `input`.
fn ends_in_comment(lexicon: &Lexicon, input: &[u8], mut tokens: impl Tokens) -> bool {
    let lexemes = core::iter::repeat_with(|| tokens.next_or_skipped());
    let mut lexemes = lexemes.take_while(|lexeme| lexeme.token != TokenId::END);
    let Some(last) = lexemes.find(|it| it.span.start < it.span.end && it.span.end == input.len())
    else {
        return false;
    };
    if last.token == lexicon.invalid_token() {
        let LexicalError::Unclosed { token: noun } = tokens.fault(last) else { return false };
        return called(lexicon, noun).all(|token| lexicon.is_skipped(token));
    }
    let dfa = &lexicon.dfa;
    lexicon.is_skipped(last.token)
        && matches_to_end(lexicon, input, last.span.start)
            .any(|found| dfa.accepts.at(dfa.next(found.state, b'a') as usize) == last.token.0)
}
