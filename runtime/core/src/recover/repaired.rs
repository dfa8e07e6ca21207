//! What actions see of the repairs.

use crate::drive::{Grammar, Repairs};
use crate::error::{Error, ErrorKind, Failure, TokenSet};
use crate::text::Span;
use core::convert::Infallible;
use tablature_format::TokenId;

/// How many `error` symbols can wait on the stack with their errors. An older one gets a bare one.
const PENDING_ERRORS: usize = 8;

/// What recovery has added to the input so far.
pub struct Repaired<Set> {
    /// Until then, an empty token is one of indentation.
    has_inserted: bool,
    /// The newest `error` symbols and what they stand for, newest first.
    errors: [Option<(Span, Failure<Infallible, Set>)>; PENDING_ERRORS],
}

impl<Set: TokenSet> Repaired<Set> {
    pub fn new() -> Self {
        Self { has_inserted: false, errors: [const { None }; PENDING_ERRORS] }
    }

    /// These repairs, with the texts and the names of `G`.
    #[inline(always)]
    pub fn of<G: Grammar<Set = Set>>(&mut self) -> impl Repairs {
        Named::<G>(self)
    }
}

struct Named<'a, G: Grammar>(&'a mut Repaired<G::Set>);

impl<G: Grammar> Repairs for Named<'_, G> {
    fn note_insertion(&mut self) {
        self.0.has_inserted = true;
    }

    fn note_error(&mut self, span: Span, failure: &Failure<Infallible, impl TokenSet>) {
        self.0.errors.rotate_right(1);
        self.0.errors[0] = Some((span, failure.recast(G::TABLES)));
    }

    #[inline(always)]
    fn inserted(&self, token: TokenId, span: Span) -> Option<&'static [u8]> {
        (span.start >= span.end && self.0.has_inserted).then(|| G::hints().text(token))
    }

    fn error<Set: TokenSet>(&self, span: Span) -> Error<Infallible, Set> {
        match self.0.errors.iter().flatten().find(|(at, _)| *at == span) {
            Some((_, failure)) => G::error(failure.recast(G::TABLES)),
            None => G::error_of(ErrorKind::UnexpectedToken, span),
        }
    }
}
