//! Running the runtime's own drivers on a list of tokens.

use crate::earley::Rejection;
use tablature::__private as runtime;
use tablature_generator::grammar::{AltId, Grammar, TokenId};
use tablature_generator::tables::{Form, Tables};
use tablature_generator::{ll, lr};

/// What a parser does that actions and trees can see.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// It takes a token.
    Shift(TokenId),
    /// It ends an alternative.
    Reduce(AltId),
}

/// A grammar's tables, loaded.
#[derive(Clone, Copy)]
pub struct Machine {
    /// The tables.
    pub tables: &'static runtime::Tables,
    /// The levels that its stack holds.
    pub depth: usize,
}

impl Machine {
    /// The predictive parser, if the grammar has one.
    pub fn ll(grammar: &Grammar, analysis: &ll::Analysis) -> Option<Self> {
        let load = || Self::load(grammar, &Tables::ll(grammar, &analysis.table, Form::Compact));
        analysis.is_usable().then(load)
    }

    /// The parser by `method`, if that leaves no conflict.
    pub fn lr(grammar: &Grammar, method: lr::Method) -> Option<Self> {
        let analysis = lr::build(grammar, method).ok().filter(|it| it.conflicts.is_empty())?;
        Some(Self::settled(grammar, &analysis))
    }

    /// The parser in which any conflicts are settled as yacc settles them.
    pub fn settled(grammar: &Grammar, analysis: &lr::Analysis) -> Self {
        Self::load(grammar, &Tables::lr(grammar, &analysis.table, Form::Compact))
    }

    fn load(grammar: &Grammar, tables: &Tables) -> Self {
        Self { tables: tablature_cli::load::tables(grammar, tables), depth: 4096 }
    }

    /// The moves by which `tokens` are parsed as the first start, or where they are rejected.
    ///
    /// # Panics
    /// If the stack overflows, or the fast driver and the careful one disagree.
    pub fn parse(&self, tokens: &[TokenId]) -> Result<Vec<Move>, Rejection> {
        let stack = || runtime::Memory::Growing(self.depth).stacks::<()>(false).states;
        let mut hasty = Moves(Vec::new());
        let states = runtime::StateStack::new(runtime::StateId(self.tables.starts[0]), stack());
        let stopped = runtime::run(self.tables, states, Listed(tokens, 0), &mut hasty).err();

        let mut engine = runtime::Engine::new(self.tables, 0, stack());
        let (mut listed, mut moves) = (Listed(tokens, 0), Moves(Vec::new()));
        loop {
            let next = runtime::Tokens::next(&mut listed);
            match engine.feed(next, &mut moves) {
                Ok(false) => {}
                Ok(true) => {
                    assert!(stopped.is_none() && hasty.0 == moves.0, "the drivers disagree");
                    return Ok(moves.0);
                }
                Err(runtime::Halt::Rejected) => {
                    assert_eq!(stopped.map(|(_, at)| at), Some(next), "the drivers disagree");
                    let expected = engine.expected().map(|token| TokenId(token.0)).collect();
                    return Err(Rejection { position: next.span.start, expected });
                }
                Err(runtime::Halt::TooDeep) => panic!("{} levels are too few", self.depth),
            }
        }
    }
}

/// Tokens that are each one byte long, and the position of the next.
struct Listed<'a>(&'a [TokenId], usize);

impl runtime::Tokens for Listed<'_> {
    fn next(&mut self) -> runtime::Lexeme {
        let (start, token) = (self.1, self.0.get(self.1).unwrap_or(&TokenId::END));
        self.1 = self.0.len().min(start + 1);
        let span = runtime::Span { start, end: self.1 };
        runtime::Lexeme { token: runtime::TokenId(token.0), span }
    }

    fn fault(&self, _: runtime::Lexeme) -> tablature::LexicalError {
        unreachable!("listed tokens are valid")
    }
}

struct Moves(Vec<Move>);

type Halt = runtime::Halt<std::convert::Infallible>;

impl runtime::Semantics for Moves {
    type Error = std::convert::Infallible;

    fn shift(&mut self, lexeme: runtime::Lexeme) -> Result<(), Halt> {
        self.0.push(Move::Shift(TokenId(lexeme.token.0)));
        Ok(())
    }

    fn reduce(&mut self, alternative: runtime::AltId, _: usize) -> Result<(), Halt> {
        self.0.push(Move::Reduce(AltId(alternative.0)));
        Ok(())
    }
}
