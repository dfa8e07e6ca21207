//! Parsers with LALRPOP's interface, which `tablature-lalrpop` generates.
//!
//! They make the usual moves and reductions. But their users can tell where a wrong token stops
//! the reductions, since actions have run and the expected tokens are those of that moment. And
//! their recovery pops the stack, which ours never does. So they have a loop of their own.

mod lexer;
mod recovery;

pub use lexer::Matches;

use crate::drive::{Halt, Reducer};
use crate::stack::{Stack, StateStack, States, Step, TooDeep, Verdict, step};
use crate::text::Span;
use crate::tokens::private::TokenActions;
use alloc::string::String;
use alloc::vec::Vec;
use tablature_format::{Integers, Lookaheads, Tables, TokenId, inconsistent};

/// A token of the grammar `G`, between its start and its end.
pub type Triple<G> = (Location<G>, <G as TokenActions>::Token, Location<G>);
type Location<G> = <G as TokenActions>::Location;

/// What generated code implements for a `.lalrpop` file. Its `Error` is the user's `ParseError`.
pub trait Lalrpop: TokenActions<Token: Clone> + Sized {
    /// Its tables.
    const TABLES: &'static Tables;
    /// Where they reject a token. The shift of `!` is left out.
    const LOOKAHEADS: &'static Lookaheads;
    /// The tokens that an error can expect, in order, and what it calls them.
    const NAMES: &'static [(TokenId, &'static str)];
    /// The kind of a token that no pattern matches. No `!` makes up for one.
    const UNKNOWN: TokenId;
    /// If it has a `!`, that token, and what the symbol of each state has on the stacks: 1 for a
    /// value, and 2 for a span.
    const RECOVERY: Option<(TokenId, &'static Integers)>;
    /// Whether an error expects only the tokens that would be shifted, rather than all for which
    /// the current state has an action.
    const EXPECTS_EXACTLY: bool;

    /// The error for what was `found` in place of the `expected` tokens.
    fn error(found: Unexpected<Self>, expected: Vec<String>) -> Self::Error;

    /// The value of `!`, if some action takes it.
    fn recovery(_error: Self::Error, _dropped: Vec<Triple<Self>>) -> Option<Self::Value> {
        None
    }
}

/// What a parser could not take.
pub enum Unexpected<G: TokenActions> {
    /// A token.
    Token(Triple<G>),
    /// The end of the input, after a token that ends here.
    End(Location<G>),
}

/// A parse in progress.
struct Run<G: Lalrpop, Tokens> {
    start: usize,
    states: StateStack<'static>,
    reducer: Reducer<'static, G::Value, G::Location>,
    tokens: Tokens,
    /// Where the token ends that was read last.
    end: G::Location,
    /// The error to recover from, while the reductions before its `!` are made.
    error: Option<G::Error>,
}

/// Parses `tokens` as the `pub` rule at position `start`, and gives the stack that has its value.
pub fn parse_as_lalrpop<G: Lalrpop>(
    start: usize,
    mut state: G::State,
    tokens: impl Iterator<Item = Result<Triple<G>, G::Error>>,
) -> Result<Stack<'static, G::Value>, G::Error> {
    let mut run = Run::<G, _> {
        start,
        states: StateStack::new(G::TABLES.start(start), Stack::growing(usize::MAX)),
        reducer: Reducer::new(Stack::growing(usize::MAX), Stack::growing(usize::MAX)),
        tokens,
        end: G::Location::default(),
        error: None,
    };
    loop {
        let mut next = run.read()?;
        let mut kind = run.look_at(&next);
        // The reductions are inlined, so they are called in one place.
        loop {
            if !G::LOOKAHEADS.has(start, run.states.top(), kind) {
                (next, kind) = run.reject(next, kind)?;
                continue;
            }
            match or_abort(step(G::TABLES, &mut run.states, kind)) {
                Step::Reduce(alternative) => {
                    match G::reduce(alternative, &mut run.reducer, &mut (), &mut state) {
                        Ok(()) => {}
                        Err(Halt::Action(error, _)) => return Err(error),
                        Err(_) => or_abort(Err(TooDeep)),
                    }
                }
                Step::Done(Verdict::Accepted) => return Ok(run.reducer.values),
                _ => break,
            }
        }
        let Some((start, token, end)) = next else { inconsistent() };
        or_abort(G::place(kind, Span { start, end }, &mut run.reducer));
        or_abort(G::push(kind, token, &mut run.reducer.values));
    }
}

impl<G: Lalrpop, Tokens: Iterator<Item = Result<Triple<G>, G::Error>>> Run<G, Tokens> {
    #[inline(always)]
    fn read(&mut self) -> Result<Option<Triple<G>>, G::Error> {
        let next = self.tokens.next().transpose()?;
        if let Some((.., end)) = &next {
            self.end = end.clone();
        }
        Ok(next)
    }

    /// Makes `next` the lookahead, and gives its kind.
    #[inline(always)]
    fn look_at(&mut self, next: &Option<Triple<G>>) -> TokenId {
        if G::READS_SPANS {
            self.reducer.next = next.as_ref().map_or(&self.reducer.last.end, |it| &it.0).clone();
        }
        Self::kind(next)
    }

    #[inline(always)]
    fn kind(next: &Option<Triple<G>>) -> TokenId {
        next.as_ref().and_then(|(_, token, _)| G::kind(token)).unwrap_or(TokenId::END)
    }

    /// The error that `next` cannot come here.
    fn unexpected(&self, next: Option<Triple<G>>) -> G::Error {
        let fork = self.states.fork(G::TABLES);
        let names = G::NAMES.iter().filter(|&&(kind, _)| {
            G::LOOKAHEADS.has(self.start, self.states.top(), kind)
                && (!G::EXPECTS_EXACTLY || fork.allows(kind))
        });
        let found = next.map_or_else(|| Unexpected::End(self.end.clone()), Unexpected::Token);
        G::error(found, names.map(|&(_, name)| name.into()).collect())
    }
}

/// These stacks have no limit but the heap's, and `ParseError` has no way to say that it is full.
#[inline(always)]
fn or_abort<T>(outcome: Result<T, TooDeep>) -> T {
    outcome.unwrap_or_else(|TooDeep| {
        alloc::alloc::handle_alloc_error(core::alloc::Layout::new::<usize>())
    })
}
