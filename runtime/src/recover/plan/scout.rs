//! Running ahead of the actions, to the next wrong token.

use crate::drive::{Branching, Fork, Halt, Sight};
use crate::lex::{Lexeme, Tokens};
use crate::tables::{Tables, TokenId};

/// How many tokens before the wrong one a search may change.
pub(in crate::recover) const BEHIND: usize = 24;

/// All of recovery gets its tokens here, and some of them several times.
#[inline(never)]
fn lex(tokens: &mut impl Tokens) -> Lexeme {
    tokens.next()
}

/// The next token, as `parser` would have it.
#[inline]
pub(in crate::recover) fn read(tokens: &mut impl Tokens, parser: Option<Sight<'_>>) -> Lexeme {
    let plain = lex(tokens);
    tokens.choose(plain, parser)
}

/// Reads the tokens around a mistake, so that every repair of it sees the same: up to the wrong one
/// as the parse would have them with no repair, and then with no parser's help.
pub(in crate::recover) struct Reader<'s> {
    tables: &'s Tables,
    unrepaired: Option<Fork<'s>>,
}

impl<'s> Reader<'s> {
    #[inline(always)]
    pub fn new(tables: &'s Tables, stack: &'s impl Branching, tokens: &impl Tokens) -> Self {
        Self { tables, unrepaired: tokens.is_guided().then(|| stack.fork()) }
    }

    #[inline]
    pub fn read(&mut self, tokens: &mut impl Tokens) -> Lexeme {
        self.read_both(tokens).1
    }

    /// The kind that the lexer alone finds, and the token as it is chosen.
    #[inline]
    pub fn read_both(&mut self, tokens: &mut impl Tokens) -> (TokenId, Lexeme) {
        let (tables, plain) = (self.tables, lex(tokens));
        let lexeme =
            tokens.choose(plain, self.unrepaired.as_ref().map(|stack| Sight { tables, stack }));
        if self.unrepaired.as_mut().is_some_and(|it| it.take(tables, lexeme.token, |_| {}).is_err())
        {
            self.unrepaired = None;
        }
        (plain.token, lexeme)
    }
}

/// A point between two tokens.
#[derive(Clone)]
pub(super) struct Place<'s, T> {
    pub fork: Fork<'s>,
    pub tokens: T,
    /// The number of tokens that it is ahead of the real parse.
    pub index: usize,
}

impl<T: Tokens + Clone> Place<'_, T> {
    fn copy(&mut self, other: &Self) {
        self.fork.copy(&other.fork);
        (self.tokens, self.index) = (other.tokens.clone(), other.index);
    }

    /// The next token, which the fork has yet to take.
    #[inline]
    pub fn read(&mut self, tables: &Tables) -> Lexeme {
        read(&mut self.tokens, Some(Sight { tables, stack: &self.fork }))
    }

    /// Moves on to `index`, over tokens that the scout has taken.
    pub fn go_to(&mut self, tables: &Tables, index: usize) {
        while self.index < index {
            let next = self.read(tables);
            _ = self.fork.take(tables, next.token, |_| {});
            self.index += 1;
        }
    }
}

/// The places around a wrong token.
pub(super) struct Scene<'a, 's, T> {
    /// Where the real parse is.
    pub start: &'a Place<'s, T>,
    /// [`BEHIND`] tokens before the wrong one, or at `start` if that is nearer.
    pub behind: &'a Place<'s, T>,
    /// Right before it.
    pub here: &'a Place<'s, T>,
}

/// Moves `behind` and `here` from the real parse to their places in a [`Scene`]. If it meets no
/// wrong token before the end, or before its fork is crowded, it gives the number that it took.
pub(super) fn run<'s, T: Tokens + Clone>(
    tables: &Tables,
    behind: &mut Place<'s, T>,
    here: &mut Place<'s, T>,
) -> Option<usize> {
    let mut recent = here.clone();
    loop {
        let next = here.read(tables);
        match here.fork.take(tables, next.token, |_| {}) {
            Ok(false) if !here.fork.is_crowded() => here.index += 1,
            Ok(_) => return Some(here.index + 1),
            Err(Halt::Rejected) => break,
            // The real stack may have the room.
            Err(Halt::TooDeep) => return Some(here.index.max(1)),
        }
        if here.index == recent.index + BEHIND {
            behind.copy(&recent);
            recent.copy(here);
        }
    }
    // A fork is spoilt by the token that it rejects.
    let wrong = here.index;
    behind.go_to(tables, wrong.saturating_sub(BEHIND));
    here.copy(&recent);
    here.go_to(tables, wrong);
    None
}
