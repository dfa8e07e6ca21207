//! Finding the end of one token, in input that may not all be there. No byte is read again when
//! more comes.

use super::window::Latest;
use crate::lex::{Closing, Ending, LexicalError, Lexicon, Match, Trails};
use crate::tables::TokenId;

/// How far the search has got. Its offsets are the stream's.
#[derive(Clone, Copy)]
enum Progress {
    Fresh,
    /// The automaton is in `state` at `best.stop`.
    Matching {
        best: Match,
        state: u32,
    },
    Closing {
        token: TokenId,
        search: Closing,
    },
}

/// What the search came to.
pub enum Found {
    /// A token, which ends here. It may still be over its `#[max_length]`.
    Token(TokenId, usize),
    /// An error that runs to the end of the input.
    Fault(LexicalError),
    /// An error that the tables can explain.
    Nothing,
}

/// What follows the input that a stream has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rest {
    /// More, so it is not worth asking whether a token could go on.
    Coming,
    /// Perhaps more, but only once what is there has been acted on.
    Waiting,
    /// Nothing.
    Ended,
}

/// The search for the end of the next token.
pub struct Matcher<const TRAILS: usize> {
    /// Where the token starts.
    pub start: usize,
    progress: Progress,
    trails: Trails<TRAILS>,
}

impl<const TRAILS: usize> Matcher<TRAILS> {
    pub const START: Self = Self { start: 0, progress: Progress::Fresh, trails: Trails::NONE };

    /// Goes on as far as `input` allows. Once that has ended, this finds something.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(
        &mut self,
        lexicon: &Lexicon,
        input: Latest<'_>,
        mode: u8,
        rest: Rest,
    ) -> Option<Found> {
        let is_last = rest == Rest::Ended;
        let (mut best, from, state, trails) = match self.progress {
            Progress::Fresh => (None, self.start, lexicon.start(mode, self.start), self.trails),
            Progress::Matching { best, state } => (Some(best), best.stop, state, Trails::NONE),
            Progress::Closing { token, search } => {
                return self.close(lexicon, input, token, search, is_last);
            }
        };
        let dfa = &lexicon.dfa;
        let found = dfa.longest(input.bytes, from - input.offset, state, trails);
        let found =
            Match { end: found.end + input.offset, stop: found.stop + input.offset, ..found };
        best = best.filter(|best| best.token.is_some() && found.token.is_none());
        let best = Match { stop: found.stop, ..best.unwrap_or(found) };
        if best.stop == input.end() && !is_last {
            let state = input
                .slice(from, best.stop)
                .iter()
                .fold(state, |state, &byte| dfa.next(state, byte));
            if rest == Rest::Coming || (0..=u8::MAX).any(|byte| dfa.next(state, byte) != 0) {
                self.progress = Progress::Matching { best, state };
                return None;
            }
        }
        let Some(token) = best.token else { return Some(Found::Nothing) };
        match lexicon.ending(token) {
            None => Some(self.end(lexicon, input, token, best)),
            Some(Ending::Delimiter(delimiter)) if self.is_whole(input) => {
                let search = Closing::new(delimiter, input.slice(self.start, best.end), best.end);
                self.close(lexicon, input, token, search, is_last)
            }
            Some(_) => Some(Found::Nothing),
        }
    }

    /// Whether `input` still has the token's start.
    #[inline(always)]
    pub fn is_whole(&self, input: Latest<'_>) -> bool {
        input.base <= self.start
    }

    /// Where the input that is still needed starts, if the token's text is given up. That is refused
    /// if it looks like one that the parser will get.
    pub fn give_up_text(&self, lexicon: &Lexicon, base: usize) -> Option<usize> {
        let (likely, needed) = match self.progress {
            Progress::Fresh => return None,
            Progress::Closing { token, search } => (token.0, search.at),
            Progress::Matching { best, state } => {
                let hint =
                    if best.token.is_none() { lexicon.hints.at(state as usize) / 4 } else { 0 };
                let accepted = lexicon.dfa.accepts.at(state as usize);
                (accepted.max(hint), if best.end > base { best.end } else { best.stop })
            }
        };
        (likely == 0 || lexicon.is_skipped(TokenId(likely))).then_some(needed)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end(&mut self, lexicon: &Lexicon, input: Latest<'_>, token: TokenId, best: Match) -> Found {
        self.pass(lexicon, input, best.end);
        if TRAILS > 0 && best.stop - best.end > lexicon.dfa.states && !self.trails.add(best.state) {
            return Found::Fault(LexicalError::TooMuchBacktracking);
        }
        Found::Token(token, best.end)
    }

    fn close(
        &mut self,
        lexicon: &Lexicon,
        input: Latest<'_>,
        token: TokenId,
        mut search: Closing,
        is_last: bool,
    ) -> Option<Found> {
        let Some(Ending::Delimiter(delimiter)) = lexicon.ending(token) else {
            unreachable!("only a delimited token is closed")
        };
        if search.run(delimiter, input.slice(search.at, input.end()), is_last) {
            self.pass(lexicon, input, search.at);
            return Some(Found::Token(token, search.at));
        }
        self.progress = Progress::Closing { token, search };
        is_last.then(|| Found::Fault(LexicalError::Unclosed { token: lexicon.kind(token).noun }))
    }

    /// Gets ready for the token at `end`. The caller moves `start`.
    #[inline(always)]
    fn pass(&mut self, lexicon: &Lexicon, input: Latest<'_>, end: usize) {
        self.progress = Progress::Fresh;
        if !self.is_whole(input) {
            self.trails = Trails::NONE;
        } else if !self.trails.is_empty() {
            self.trails.follow(&lexicon.dfa, input.slice(self.start, end));
        }
    }
}
