//! Looking ahead in tokens whose kind depends on `state`.

use crate::error::Fault;
use crate::source::{Rewind, Source};
use crate::stack::Fork;
use crate::text::{Lexeme, Span};
use tablature_format::TokenId;

/// The tokens of `source`, each of the kind that the state as it is now would give it.
#[derive(Clone)]
pub(super) struct Classified<'a, Tokens> {
    pub source: Tokens,
    pub classify: &'a dyn Fn(Lexeme) -> TokenId,
}

impl<Tokens: Source> Source for Classified<'_, Tokens> {
    const CAN_WAIT: bool = Tokens::CAN_WAIT;
    const CHOOSES: bool = Tokens::CHOOSES;

    fn next(&mut self) -> Lexeme {
        let lexeme = self.source.next();
        // A choice starts from the kind that the lexer finds.
        if Tokens::CHOOSES { lexeme } else { Lexeme { token: (self.classify)(lexeme), ..lexeme } }
    }

    fn fault(&self) -> Fault {
        self.source.fault()
    }

    fn choose<'s>(&mut self, lexeme: Lexeme, parser: impl FnOnce() -> Option<Fork<'s>>) -> Lexeme {
        let chosen = self.source.choose(lexeme, parser);
        if Tokens::CHOOSES { Lexeme { token: (self.classify)(chosen), ..chosen } } else { chosen }
    }

    fn also_expects(&self, wrong: Lexeme, token: TokenId) -> bool {
        self.source.also_expects(wrong, token)
    }
}

impl<Tokens: Rewind> Rewind for Classified<'_, Tokens> {
    fn bytes(&self, span: Span) -> &[u8] {
        self.source.bytes(span)
    }

    fn adopt(&mut self, chosen: Lexeme) {
        self.source.adopt(chosen);
    }
}
