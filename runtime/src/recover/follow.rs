//! The real parse, which follows the scout and carries out each repair.

use super::escape;
use super::hints::Hints;
use super::list::List;
use super::options::Recovery;
use super::outline::Outline;
use super::plan::{BEHIND, Move, Plan, Planner, Reader, Repair, read};
use super::relay::{Recovering, Relay};
use super::report::Report;
use crate::drive::{Engine, Fork, Halt, Sight, advance};
use crate::error::{Error, ErrorKind, TokenSet};
use crate::lex::{Lexeme, Span, Tokens};
use crate::tables::TokenId;
use core::convert::Infallible;

/// The most tokens that a completion inserts without making the stack lower than it has been. A
/// grammar's shortest sentence can be exponentially long.
const LONGEST_DETOUR: usize = 512;

/// What a recovering parse reads.
pub struct Source<'a, T> {
    /// The tokens. Clones of them look ahead.
    pub tokens: T,
    /// The text that their spans are in.
    pub text: &'a [u8],
}

/// Parses all of `source`, and hands each error to `sink`. Says whether `semantics` has seen a
/// whole sentence.
#[inline(never)]
pub fn recover<S: Recovering<Set>, Set: TokenSet>(
    engine: Engine<'_>,
    hints: &'static Hints,
    options: Recovery,
    source: Source<'_, impl Tokens + Clone>,
    semantics: &mut S,
    sink: &mut dyn FnMut(Report<S::Error, Set>),
) -> bool {
    let relay = Relay {
        tables: engine.tables,
        hints,
        semantics: Some(semantics),
        sink,
        allowance: options.max_errors,
        outline: Outline::new(),
        is_inserting: false,
        mended_at: None,
    };
    let mut planner = Planner::new(engine.tables, hints, &options.strategies, source.text);
    let mut follower =
        Follower { engine, source, relay, last: Span::default(), next: None, planned: None };
    match follower.run(&mut planner) {
        Ok(()) => return follower.relay.semantics.is_some(),
        Err(Halt::TooDeep) => follower.relay.report_kind(ErrorKind::TooDeep, follower.last),
        Err(Halt::Rejected) => {}
    }
    false
}

/// [`Halt::Rejected`] here means that recovery gives up, and has said why.
type Followed<T = ()> = Result<T, Halt<Infallible>>;

struct Follower<'a, 'm, T, S: Recovering<Set>, Set> {
    engine: Engine<'m>,
    source: Source<'a, T>,
    relay: Relay<'a, S, Set>,
    /// The span of the token that was read last.
    last: Span,
    /// The token after that, if it has been looked at.
    next: Option<Lexeme>,
    /// During a repair of guided tokens, those that its plan saw, the next one last.
    planned: Option<List<Lexeme, { BEHIND + 1 }>>,
}

impl<T: Tokens + Clone, S: Recovering<Set>, Set: TokenSet> Follower<'_, '_, T, S, Set> {
    fn run(&mut self, planner: &mut Planner<'_>) -> Followed {
        loop {
            let (fork, tokens) = (Fork::of(&self.engine.states), self.source.tokens.clone());
            match planner.plan(fork, tokens, self.relay.allowance == 0) {
                Plan::Take(count) if self.keep(count)? => return Ok(()),
                Plan::Take(_) => {}
                Plan::Repair(repair, error) => self.repair(&repair, &error)?,
            }
        }
    }

    fn repair(&mut self, repair: &Repair, error: &Error<Infallible, Set>) -> Followed {
        self.keep(repair.start)?;
        self.planned = self.source.tokens.is_guided().then(|| self.as_planned());
        let mut report = Report::new(error.recast());
        report.doubt(|| repair.is_guess);
        let outcome = repair.moves.iter().try_for_each(|&step| match step {
            Move::Keep(count) => self.keep(count).map(drop),
            Move::Skip(count) => self.skip(count, &mut report),
            Move::Insert(token) => self.insert(token, &mut report),
            Move::Escape(count) => self.escape(count, &mut report),
            Move::Swallow(symbol, count) => self.swallow(symbol, count, error, &mut report),
            Move::GiveUp => Err(Halt::Rejected),
        });
        self.planned = None;
        let Relay { tables, hints, .. } = self.relay;
        match outcome {
            Ok(()) => report.summarise(tables, hints, repair, self.source.text),
            Err(_) => report.forget_edits(),
        }
        self.relay.report(report);
        outcome
    }

    /// Enough tokens to take in the wrong one, before a repair changes how they would be read.
    fn as_planned(&self) -> List<Lexeme, { BEHIND + 1 }> {
        let mut tokens = self.source.tokens.clone();
        let mut reader = Reader::new(self.engine.tables, &self.engine.states, &tokens);
        let mut lexemes = List::new(Lexeme::new(0, 0, 0));
        while lexemes.push(reader.read(&mut tokens)) {}
        lexemes.reverse();
        lexemes
    }

    fn read(&mut self) -> Lexeme {
        let (tokens, Engine { tables, states, .. }) = (&mut self.source.tokens, &self.engine);
        let parser = self.planned.is_none().then_some(Sight { tables, stack: states });
        let mut lexeme = read(tokens, parser);
        if let Some(chosen) = self.planned.as_mut().and_then(List::pop) {
            tokens.adopt(chosen);
            lexeme = chosen;
        }
        (self.last, self.next) = (lexeme.span, None);
        lexeme
    }

    fn peek(&mut self) -> Lexeme {
        *self.next.get_or_insert_with(|| read(&mut self.source.tokens.clone(), None))
    }

    /// Takes a token that is known to fit, and says whether that ended the parse.
    fn take(&mut self, lexeme: Lexeme) -> Followed<bool> {
        advance(self.engine.tables, &mut self.engine.states, lexeme, &mut self.relay)
    }

    fn keep(&mut self, count: usize) -> Followed<bool> {
        for _ in 0..count {
            let lexeme = self.read();
            if self.take(lexeme)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn skip(&mut self, count: usize, report: &mut Report<S::Error, Set>) -> Followed {
        for position in 0..count {
            if self.peek().token == TokenId::END {
                break;
            }
            let lexeme = self.read();
            self.relay.mended_at = Some(lexeme.span.start);
            self.relay.skip(lexeme)?;
            report.delete(lexeme.span, position > 0);
        }
        Ok(())
    }

    /// The span of something that is missing before the next token.
    fn gap(&mut self) -> Span {
        Span { start: self.peek().span.start, end: self.last.end }
    }

    fn insert(&mut self, token: TokenId, report: &mut Report<S::Error, Set>) -> Followed {
        let span = self.gap();
        self.relay.is_inserting = true;
        self.take(Lexeme { token, span })?;
        let Relay { tables, hints, outline, .. } = &self.relay;
        report.insert(tables, hints, token, span.end, outline.opening(hints));
        Ok(())
    }

    /// Inserts up to `count` tokens of the shortest way to a sentence.
    fn escape(&mut self, count: usize, report: &mut Report<S::Error, Set>) -> Followed {
        let Relay { tables, hints, .. } = self.relay;
        let (mut lowest, mut detour) = (usize::MAX, 0);
        for _ in 0..count {
            let fork = Fork::of(&self.engine.states);
            detour = if fork.depth() < lowest { 0 } else { detour + 1 };
            lowest = lowest.min(fork.depth());
            let next = escape::next_token(tables, hints, &fork);
            let token = next.filter(|_| detour < LONGEST_DETOUR).ok_or(Halt::Rejected)?;
            if token == TokenId::END {
                break;
            }
            report.doubt(|| {
                !hints.is_punctuation(token) && escape::has_rival(tables, hints, &fork, token)
            });
            self.insert(token, report)?;
        }
        Ok(())
    }

    /// Takes `symbol`, which is `error`, in place of `count` tokens.
    fn swallow(
        &mut self,
        symbol: TokenId,
        count: usize,
        error: &Error<Infallible, Set>,
        report: &mut Report<S::Error, Set>,
    ) -> Followed {
        let mut span = self.gap();
        let mut reader = Reader::new(self.engine.tables, &self.engine.states, &self.source.tokens);
        for _ in 0..count {
            (self.last, self.next) = (reader.read(&mut self.source.tokens).span, None);
            span.end = self.last.end;
        }
        if let Some(semantics) = &mut self.relay.semantics {
            semantics.blame(span, count, error);
        }
        report.forget_edits();
        self.relay.is_inserting = count == 0;
        self.take(Lexeme { token: symbol, span })?;
        self.relay.mended_at = Some(span.start);
        Ok(())
    }
}
