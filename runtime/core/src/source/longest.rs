//! The longest match, in linear time.

use crate::stack::{Room, Size};
use tablature_format::{Dfa, TokenId};

/// How far the automaton has got from the start of a token.
#[derive(Clone, Copy, Debug)]
pub struct Match {
    /// The longest token so far, or [`TokenId::END`] if there is none.
    pub token: TokenId,
    /// Where that token ends, or else `stop`.
    pub end: usize,
    /// The state at `end`.
    pub end_state: u32,
    /// The first byte that was not taken.
    pub stop: usize,
    /// The state at `stop`.
    pub state: u32,
}

impl Match {
    /// The match that has read nothing, from `state` at `start`.
    #[inline(always)]
    pub fn new(state: u32, start: usize) -> Self {
        Self { token: TokenId::END, end: start, end_state: state, stop: start, state }
    }

    /// The longest match from `state` at `start` in `input`.
    pub fn longest(dfa: &Dfa, state: u32, input: &[u8], start: usize) -> Self {
        let mut found = Self::new(state, start);
        found.extend(dfa, &input[start..], FailedMatches::<Room<0>>::none());
        found
    }

    /// Whether it has matched a token.
    #[inline(always)]
    pub fn has_token(&self) -> bool {
        self.token.0 != TokenId::END.0
    }

    /// Reads as much as it can of `rest`, the input from `stop` on. `failed` are the matches that
    /// passed there before.
    #[inline(always)]
    pub(super) fn extend<N: Size>(
        &mut self,
        dfa: &Dfa,
        mut rest: &[u8],
        mut failed: FailedMatches<N>,
    ) {
        let has_failed = !failed.is_empty();
        while let [byte, later @ ..] = rest {
            let state = dfa.next(self.state, *byte);
            if state == 0 {
                break;
            }
            (self.state, self.stop, rest) = (state, self.stop + 1, later);
            let accepted = dfa.accepts.at(state as usize);
            if accepted != 0 || !self.has_token() {
                (self.token, self.end, self.end_state) = (TokenId(accepted), self.stop, state);
            }
            if has_failed {
                failed.follow(dfa, &[*byte]);
                if self.has_token() && failed.0.as_ref().contains(&(state as u16)) {
                    break;
                }
            }
        }
    }
}

/// The states in which earlier, failed matches passed the current position.
///
/// A match that reaches one of them will fail too, so it can stop there. This is the memo of Reps
/// ("Maximal-munch" tokenization in linear time, 1998), but replayed rather than stored, so that it
/// takes constant space. It has no room where the generator proves that no text is read many times.
#[derive(Clone, Copy)]
pub(super) struct FailedMatches<N: Size>(N::Array<u16>);

impl<N: Size> FailedMatches<N> {
    #[inline(always)]
    pub fn none() -> Self {
        Self(N::filled(0))
    }

    /// Whether all have ended.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        N::LENGTH == 0 || self.0.as_ref() == Self::none().0.as_ref()
    }

    /// Moves them past `bytes`.
    #[inline]
    pub fn follow(&mut self, dfa: &Dfa, bytes: &[u8]) {
        for state in self.0.as_mut() {
            let mut at = 0;
            while *state != 0 && at < bytes.len() {
                *state = dfa.next(*state as u32, bytes[at]) as u16;
                at += 1;
            }
        }
    }

    /// Adds one, and says whether there was room. Those that have merged share a place.
    pub fn add(&mut self, state: u32) -> bool {
        let states = self.0.as_mut();
        let is_free = |&slot: &usize| states[slot] == 0 || states[..slot].contains(&states[slot]);
        (0..N::LENGTH).find(is_free).map(|slot| states[slot] = state as u16).is_some()
    }
}
