//! Running ahead of the actions, to the next wrong token.

use crate::source::{Rewind, Source};
use crate::stack::{Fork, Verdict};
use crate::text::Lexeme;
use tablature_format::{AltId, Hints, TokenId};

/// How many tokens before the wrong one a search may change.
pub(in crate::recover) const BEHIND: usize = 24;

/// The next token, before any choice. All of recovery shares this one copy of the lexer.
#[inline(never)]
pub(in crate::recover) fn lex(source: &mut impl Source) -> Lexeme {
    source.next()
}

/// The next token, as `parser` would have it.
#[inline]
pub(in crate::recover) fn read<'s>(
    source: &mut impl Source,
    parser: impl FnOnce() -> Option<Fork<'s>>,
) -> Lexeme {
    let plain = lex(source);
    source.choose(plain, parser)
}

/// Reads the tokens around a mistake, so that every repair of it sees the same: up to the wrong one
/// as the parse would have them with no repair, and then with no parser's help.
pub(in crate::recover) struct Reader<'s> {
    unrepaired: Option<Fork<'s>>,
}

impl<'s> Reader<'s> {
    /// A reader of `Tokens` for the parse that is at `fork`.
    #[inline(always)]
    pub fn new<Tokens: Source>(fork: impl FnOnce() -> Fork<'s>) -> Self {
        Self { unrepaired: Tokens::CHOOSES.then(fork) }
    }

    /// The kind that the lexer alone finds, and the token as it is chosen.
    #[inline]
    pub fn read(&mut self, source: &mut impl Source) -> (TokenId, Lexeme) {
        let plain = lex(source);
        let lexeme = source.choose(plain, || self.unrepaired.clone());
        if lexeme.token != TokenId::PENDING {
            self.unrepaired.take_if(|fork| !fork.takes(lexeme.token, |_| {}));
        }
        (plain.token, lexeme)
    }
}

/// A parse between two tokens: its stack, and the input that is left.
#[derive(Clone)]
pub(super) struct Configuration<'s, T> {
    pub fork: Fork<'s>,
    pub source: T,
    /// The number of tokens that it is ahead of the real parse.
    pub index: usize,
}

impl<T: Rewind> Configuration<'_, T> {
    fn copy(&mut self, other: &Self) {
        self.fork.copy(&other.fork);
        (self.source, self.index) = (other.source.clone(), other.index);
    }

    /// The next token, which the fork has yet to take.
    #[inline]
    pub fn read(&mut self) -> Lexeme {
        read(&mut self.source, || Some(self.fork.clone()))
    }

    /// Takes the next token, which is known to fit.
    pub fn take(&mut self) -> Lexeme {
        let next = self.read();
        self.fork.takes(next.token, |_| {});
        self.index += 1;
        next
    }

    /// Moves on to `index`, over tokens that are known to fit.
    pub fn go_to(&mut self, index: usize) {
        while self.index < index {
            self.take();
        }
    }
}

/// The configurations around a wrong token.
pub(super) struct ErrorSite<'a, 's, T> {
    /// Where the real parse is.
    pub start: &'a Configuration<'s, T>,
    /// [`BEHIND`] tokens before the wrong one, or at `start` if that is nearer.
    pub behind: &'a Configuration<'s, T>,
    /// Right before it.
    pub here: &'a Configuration<'s, T>,
}

/// What running ahead came to.
pub(super) enum Found {
    /// A wrong token.
    Wrong,
    /// This many tokens fit, and then the input ended or the real parse had to catch up.
    Fitting(usize),
    /// This many tokens fit, and then more input was needed.
    Pending(usize),
}

/// Moves `behind` and `here` from the real parse to their places in the next [`ErrorSite`].
pub(super) fn find<'s, T: Rewind>(
    hints: &Hints,
    behind: &mut Configuration<'s, T>,
    here: &mut Configuration<'s, T>,
) -> Found {
    let uses_state = |it: AltId| hints.uses_state.get(it.0 as usize) == Some(1);
    let (mut recent, mut is_stale) = (here.clone(), false);
    loop {
        let next = here.read();
        if T::CAN_WAIT && next.token == TokenId::PENDING {
            return Found::Pending(here.index);
        }
        // An `if` can be asked only once the actions that would change its `state` have run.
        let mut hooks =
            here.fork.tables.hooks.iter().filter(|it| [it.base, it.refined].contains(&next.token));
        let changes_state = |token| here.fork.clone().reductions(token).any(uses_state);
        if here.index > 0
            && hooks.any(|it| is_stale || changes_state(it.base) || changes_state(it.refined))
        {
            return Found::Fitting(here.index);
        }
        match here.fork.take(next.token, |it| is_stale |= uses_state(it)) {
            Ok(Verdict::Shifted) if !here.fork.is_crowded() => here.index += 1,
            Ok(Verdict::Shifted | Verdict::Accepted) => return Found::Fitting(here.index + 1),
            Ok(Verdict::Rejected) => break,
            // The real stack may have the room.
            Err(_) => return Found::Fitting(here.index.max(1)),
        }
        if here.index == recent.index + BEHIND {
            behind.copy(&recent);
            recent.copy(here);
        }
    }
    // A fork is of no use after the token that it rejects.
    let wrong = here.index;
    behind.go_to(wrong.saturating_sub(BEHIND));
    here.copy(&recent);
    here.go_to(wrong);
    Found::Wrong
}
