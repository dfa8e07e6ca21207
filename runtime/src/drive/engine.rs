//! The driver that takes one token at a time, and makes no move on a wrong one.

use super::{Fork, Halt, Semantics, Sight};
use crate::error::{Error, ErrorKind, TokenSet};
use crate::grammar::Grammar;
use crate::lex::{Lexeme, Span, Tokens};
use crate::stack::{Stack, StateStack, TooDeep};
use crate::tables::{AltId, StateId, States, Step, Tables, TokenId};
use core::convert::Infallible;

/// A parse in progress, between two tokens.
pub struct Engine<'m> {
    /// The grammar.
    pub tables: &'static Tables,
    /// The automaton's stack.
    pub states: StateStack<'m>,
    /// The known mistake at which it has halted.
    pub(crate) mistake: Option<AltId>,
    /// The span of the token that it took last.
    pub(crate) last: Span,
    /// How many of the next token's reductions [`Self::reduce_early`] has passed on already.
    early: usize,
    /// [`attempt`], perhaps specialised to the tables.
    attempt: fn(&Tables, &mut StateStack<'_>, TokenId, bool) -> Attempt,
}

/// Whether a token ends the parse, or why it cannot be taken.
type Attempt = Result<bool, Halt<Infallible>>;

impl<'m> Engine<'m> {
    /// The start of a parse of the `pub` rule at position `start`.
    #[inline(always)]
    pub fn new(tables: &'static Tables, start: usize, stack: Stack<'m, StateId>) -> Self {
        let states = StateStack::new(tables.start(start), stack);
        Self { tables, states, mistake: None, last: Span::default(), early: 0, attempt }
    }

    /// The same for a generated grammar. Code for just its tables is a tenth of the size.
    #[inline]
    pub fn of<G: Grammar>(start: usize, stack: Stack<'m, StateId>) -> Self {
        let attempt = |_: &_, states: &mut StateStack<'_>, token, keep| {
            attempt(G::TABLES, states, token, keep)
        };
        Self { attempt, ..Self::new(G::TABLES, start, stack) }
    }

    /// The next of `tokens`, as this parse would have it.
    #[inline]
    pub fn read(&self, tokens: &mut (impl Tokens + ?Sized)) -> Lexeme {
        let lexeme = tokens.next();
        tokens.choose(lexeme, Some(Sight { tables: self.tables, stack: &self.states }))
    }

    /// Whether `token` can come next (lookahead correction: Denny and Malloy, 2010).
    pub fn allows(&mut self, token: TokenId) -> Result<bool, TooDeep> {
        match (self.attempt)(self.tables, &mut self.states, token, false) {
            Ok(_) => Ok(true),
            Err(Halt::Rejected) => Ok(false),
            Err(Halt::TooDeep) => Err(TooDeep),
        }
    }

    /// Takes `lexeme`, and says whether that ended the parse. If it is rejected, nothing has changed,
    /// unless that is because a known mistake ends before it.
    pub fn feed<S: Semantics>(
        &mut self,
        lexeme: Lexeme,
        semantics: &mut S,
    ) -> Result<bool, Halt<S::Error>> {
        if !self.allows(lexeme.token)? {
            return Err(Halt::Rejected);
        }
        let Self { tables, states, mistake, early, .. } = self;
        let mut strict = Strict { tables, mistake, skip: core::mem::take(early), semantics };
        let is_done = advance(tables, states, lexeme, &mut strict)?;
        self.last = lexeme.span;
        Ok(is_done)
    }

    /// Passes on the reductions that every token which can come next would start with.
    ///
    /// The automaton does not move, so it expects the same tokens as before.
    pub fn reduce_early<S: Semantics>(&mut self, semantics: &mut S) -> Result<(), Halt<S::Error>> {
        let (tables, mut first, mut shared) = (self.tables, None, usize::MAX);
        for token in tables.terminals() {
            if shared > self.early && self.allows(token) != Ok(false) {
                let of = |token| Fork::of(&self.states).filled_reductions(tables, token);
                let pairs = of(*first.get_or_insert(token)).zip(of(token)).take(shared);
                shared = pairs.take_while(|(one, other)| one == other).count();
            }
        }
        let Some(first) = first else { return Ok(()) };
        let skip = core::mem::replace(&mut self.early, shared);
        let mut strict = Strict { tables, mistake: &mut self.mistake, skip, semantics };
        let mut reductions = Fork::of(&self.states).filled_reductions(tables, first).take(shared);
        reductions.try_for_each(|alternative| strict.reduce(alternative, self.last.end))
    }

    /// Exactly the tokens that can come next.
    pub fn expected(&mut self) -> impl Iterator<Item = TokenId> {
        self.tables.terminals().filter(|&token| self.allows(token) != Ok(false))
    }

    /// Parses all of `tokens`. The error for a known mistake is at its last token.
    pub fn run<S: Semantics, Set: TokenSet>(
        &mut self,
        tokens: &mut impl Tokens,
        semantics: &mut S,
    ) -> Result<(), Error<S::Error, Set>> {
        loop {
            let mut next = self.read(tokens);
            match self.refine_and_feed(&mut next, semantics) {
                Ok(false) => {}
                Ok(true) => return Ok(()),
                Err(halt) => return Err(self.error(halt, next, tokens)),
            }
        }
    }

    /// The error for a parse that halted before `next`, which `tokens` has just given.
    pub fn error<E, Set: TokenSet>(
        &mut self,
        halt: Halt<E>,
        next: Lexeme,
        tokens: &(impl Tokens + ?Sized),
    ) -> Error<E, Set> {
        if let Some(message) = self.mistake.and_then(|it| self.tables.mistake(it)) {
            return Error::new(self.tables, ErrorKind::Mistake(message), self.last, None);
        }
        let (kind, span) = match halt {
            Halt::Action(cause, span) => (ErrorKind::Action(cause), span),
            Halt::TooDeep => (ErrorKind::TooDeep, next.span),
            Halt::Rejected => {
                return rejection(self.tables, next, tokens, |it| self.allows(it) != Ok(false));
            }
        };
        Error::new(self.tables, kind, span, None)
    }

    /// Checks the tokens that start no later than `limit`, and stops before a wrong one.
    pub(super) fn first_wrong_token(
        &mut self,
        tokens: &mut impl Tokens,
        limit: usize,
    ) -> Option<Lexeme> {
        loop {
            let (lexeme, parser) =
                (tokens.next_by_tables(), Sight { tables: self.tables, stack: &self.states });
            let next = Some(tokens.choose(lexeme, Some(parser)))
                .filter(|next| next.span.start <= limit)?;
            match (self.attempt)(self.tables, &mut self.states, next.token, true) {
                Ok(false) => {}
                Err(Halt::Rejected) => return Some(next),
                Ok(true) | Err(Halt::TooDeep) => return None,
            }
        }
    }
}

/// The error for `wrong`, which `tokens` has just given to a parse that `takes` other kinds.
pub(crate) fn rejection<E, Set: TokenSet>(
    tables: &'static Tables,
    wrong: Lexeme,
    tokens: &(impl Tokens + ?Sized),
    mut takes: impl FnMut(TokenId) -> bool,
) -> Error<E, Set> {
    let kind = match wrong.token {
        TokenId::END => ErrorKind::UnexpectedEnd,
        token if token == tables.invalid_token() => ErrorKind::Lexical(tokens.fault(wrong)),
        _ => ErrorKind::UnexpectedToken,
    };
    let expected = tables.terminals().filter(|&it| takes(it) || tokens.also_expects(wrong, it));
    Error::new(tables, kind, wrong.span, Some(wrong.token)).expecting(expected)
}

/// Makes the moves for `token` without actions, and undoes them unless it is right and `keep` is set.
#[inline(always)]
fn attempt(tables: &Tables, states: &mut StateStack<'_>, token: TokenId, keep: bool) -> Attempt {
    let next = Lexeme { token, span: Span::default() };
    states.attempt(
        keep,
        #[inline(always)]
        |probe| advance(tables, probe, next, &mut ()),
    )
}

/// A [`Semantics`] that halts at a known mistake.
struct Strict<'a, S> {
    tables: &'a Tables,
    mistake: &'a mut Option<AltId>,
    /// The number of reductions to pass over.
    skip: usize,
    semantics: &'a mut S,
}

impl<S: Semantics> Semantics for Strict<'_, S> {
    type Error = S::Error;

    #[inline(always)]
    fn shift(&mut self, lexeme: Lexeme) -> Result<(), Halt<S::Error>> {
        self.semantics.shift(lexeme)
    }

    #[inline(always)]
    fn reduce(&mut self, alternative: AltId, next: usize) -> Result<(), Halt<S::Error>> {
        if self.skip > 0 {
            self.skip -= 1;
            return Ok(());
        }
        if self.tables.mistake(alternative).is_some() {
            *self.mistake = Some(alternative);
            return Err(Halt::Rejected);
        }
        self.semantics.reduce(alternative, next)
    }
}

/// Makes every move up to the one that takes `next`, and says whether that ended the parse.
#[inline(always)]
pub(crate) fn advance<S: Semantics>(
    tables: &Tables,
    states: &mut impl States,
    next: Lexeme,
    semantics: &mut S,
) -> Result<bool, Halt<S::Error>> {
    loop {
        match tables.step(states, next.token)? {
            Step::Shift => return semantics.shift(next).map(|()| false),
            Step::Reduce(alternative) => semantics.reduce(alternative, next.span.start)?,
            Step::Predict(_) | Step::Return => {}
            Step::Accept => return Ok(true),
            Step::Reject => return Err(Halt::Rejected),
        }
    }
}
