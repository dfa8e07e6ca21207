//! Running the runtime's own drivers on a list of tokens.

use crate::earley::Rejection;
use tablature::__private as runtime;
use tablature_generator::grammar::{AltId, Grammar, TokenId};
use tablature_generator::tables::{self, Form};
use tablature_generator::{ll, lr};

/// What a parser does that actions and trees can see.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// It takes a token.
    Shift(TokenId),
    /// It ends an alternative.
    Reduce(AltId),
}

/// A grammar's tables.
pub struct Machine {
    /// The tables.
    pub tables: runtime::Tables,
    /// The levels that its stack holds.
    pub depth: usize,
}

impl Machine {
    /// The predictive parser, if the grammar has one.
    pub fn ll(grammar: &Grammar, analysis: &ll::Analysis) -> Option<Self> {
        let load = || Self::new(tables::top_down(grammar, &analysis.table, Form::Compact));
        analysis.is_usable().then(load)
    }

    /// The parser by `method`, if that leaves no conflict.
    pub fn lr(grammar: &Grammar, method: lr::Method) -> Option<Self> {
        let analysis = lr::build(grammar, method).ok().filter(|it| it.conflicts.is_empty())?;
        Some(Self::settled(grammar, &analysis))
    }

    /// The parser in which any conflicts are settled as yacc settles them.
    pub fn settled(grammar: &Grammar, analysis: &lr::Analysis) -> Self {
        Self::new(tables::bottom_up(grammar, &analysis.table, Form::Compact))
    }

    /// The parser that has these tables.
    pub fn new(tables: runtime::Tables) -> Self {
        Self { tables, depth: 4096 }
    }

    /// The moves by which `tokens` are parsed as the first start, or where they are rejected.
    ///
    /// # Panics
    /// If the stack overflows, or the fast driver and the careful one disagree.
    pub fn parse(&self, tokens: &[TokenId]) -> Result<Vec<Move>, Rejection> {
        let stack = || runtime::Memory::Growing(self.depth).stacks::<(), usize>(false).states;
        let mut hasty = Moves(Vec::new());
        let mut states = runtime::StateStack::new(self.tables.start(0), stack());
        let halted =
            runtime::run_fast(&self.tables, &mut states, Listed(tokens, 0), &mut hasty).err();

        let mut driver = runtime::Driver::<_, runtime::Outlined>::new(&self.tables, 0, stack());
        let mut moves = Moves(Vec::new());
        match driver.run(&mut Listed(tokens, 0), &mut moves) {
            runtime::Stop::Accepted => {
                assert!(halted.is_none() && hasty.0 == moves.0, "the drivers disagree");
                Ok(moves.0)
            }
            runtime::Stop::Halted(runtime::Halt::WrongToken | runtime::Halt::Mistake, next) => {
                assert_eq!(halted.map(|(_, at)| at), Some(next), "the drivers disagree");
                let expected = self.tables.terminals().filter(|&token| driver.allows(token));
                let expected = expected.map(|token| TokenId(token.0)).collect();
                Err(Rejection { position: next.span.start, expected })
            }
            _ => panic!("{} levels are too few", self.depth),
        }
    }
}

/// Tokens that are each one byte long, and the position of the next.
struct Listed<'a>(&'a [TokenId], usize);

impl runtime::Source for Listed<'_> {
    fn next(&mut self) -> runtime::Lexeme {
        let (start, token) = (self.1, self.0.get(self.1).unwrap_or(&TokenId::END));
        self.1 = self.0.len().min(start + 1);
        let span = runtime::Span { start, end: self.1 };
        runtime::Lexeme { token: runtime::TokenId(token.0), span }
    }

    fn fault(&self) -> runtime::Fault {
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
