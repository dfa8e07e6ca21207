//! Driving a lexer and a parser over an input. Every command that reads one comes through here.

mod by_name;
mod errors;
mod input;
pub mod recover;
mod replay;

pub use by_name::spell_out;
pub use errors::InputError;
pub use input::Input;

use crate::analysis::Analysis;
use crate::classroom::{Stuck, backtrack, operator};
use crate::record::trace::{self, Recorder};
use crate::record::{Tree, is_invalid, token_of};
use crate::stop::Stop;
use crate::text::names::Names;
use tablature::__private::{
    self as runtime, Driver, Lexeme, Lexicon, Memory, Outlined, Size, Source, Tables,
};
use tablature_generator::diagnostic::join_with;
use tablature_generator::grammar::{Grammar, TokenId};
use tablature_generator::lexer::Lexer;
use tablature_generator::tables::{self, Form};

/// The deepest stack. Memory is the real limit.
const MAX_DEPTH: usize = 1 << 30;

/// The tokens of an input, found by tables alone.
type Tokens<'a> = runtime::Lexer<&'a Lexicon, &'a [u8]>;

/// The start of a parse of the first `pub` rule. It halts at known mistakes only if `N` has room.
fn driver<N: Size>(tables: &Tables) -> Driver<'static, &Tables, N> {
    Driver::new(tables, 0, Memory::Growing(MAX_DEPTH).states())
}

/// A parser for a grammar that its method accepts.
pub struct Parser<'g> {
    names: Names<'g>,
    lexicon: Lexicon,
    analysis: &'g Analysis,
    /// The runtime's tables, unless the method is one of the classroom's own.
    tables: Option<Tables>,
    /// The most steps that backtracking takes, if not its default.
    pub max_steps: Option<usize>,
}

/// All that a parse found.
pub struct Outcome<'g> {
    pub grammar: &'g Grammar,
    pub tree: Option<Tree<'g>>,
    pub errors: Vec<InputError>,
    /// The tokens, up to the end of input or the first lexical error.
    pub lexemes: Vec<Lexeme>,
}

impl<'g> Parser<'g> {
    pub fn new(grammar: &'g Grammar, lexer: &Lexer, analysis: &'g Analysis) -> Self {
        let tables = analysis.tables(grammar, Form::Compact);
        let tables = tables.map(|it| Tables { hooks: tables::hooks(lexer), ..it });
        let (names, lexicon) = (Names::written(grammar), tables::lexer::pack(grammar, lexer));
        Self { names, lexicon, analysis, tables, max_steps: None }
    }

    /// Fails if the method is the classroom's own, and `lexer` needs a parser's help.
    pub fn check_choices(&self, lexer: &Lexer) -> Result<(), Stop> {
        if self.tables.is_none() && (lexer.choices.need_parser() || !lexer.choices.hooks.is_empty())
        {
            return Err(Stop::Usage(
                "tokens that depend on context need an LL or LR algorithm".to_owned(),
            ));
        }
        Ok(())
    }

    /// Parses `input`, and stops at the first error. `recorder` gets each move, if it is on.
    pub fn parse(&self, input: &Input, recorder: &mut Recorder) -> Outcome<'g> {
        let mut tokens = self.tokens(input);
        let (grammar, mut lexemes) = (self.names.grammar, Vec::new());
        let result = match &self.tables {
            Some(tables) => {
                let result = self.drive(tables, &mut tokens, &mut lexemes);
                if recorder.is_on() {
                    self.lex_rest(&mut tokens, &mut lexemes);
                    replay::record(&self.names, self.analysis, &lexemes, recorder);
                }
                result
            }
            None => {
                self.lex_rest(&mut tokens, &mut lexemes);
                let result = match self.analysis {
                    Analysis::Operator(table) => {
                        operator::parse(&self.names, table, &lexemes, recorder)
                    }
                    _ => backtrack::parse(&self.names, &lexemes, self.max_steps, recorder),
                };
                result.map_err(|stuck| self.error(lexemes[stuck.position], stuck, &tokens))
            }
        };
        match result {
            Ok(tree) => Outcome { grammar, tree: Some(tree), errors: Vec::new(), lexemes },
            Err(error) => {
                recorder.finish(trace::Move::Error, || format!("error: {}", error.message));
                Outcome { grammar, tree: None, errors: vec![error], lexemes }
            }
        }
    }

    /// The tokens of `input`.
    fn tokens<'a>(&'a self, input: &'a Input) -> Tokens<'a> {
        runtime::Lexer::new(&self.lexicon, &input.bytes[..])
    }

    /// Runs the runtime's driver, and notes each token that it is given.
    fn drive(
        &self,
        tables: &Tables,
        tokens: &mut Tokens<'_>,
        lexemes: &mut Vec<Lexeme>,
    ) -> Result<Tree<'g>, InputError> {
        let (mut driver, mut tree) = (driver::<Outlined>(tables), Tree::new(self.names.grammar));
        loop {
            let stop = driver.run_until(tokens, &mut tree, |next, _| {
                lexemes.push(next);
                tables.refinements(next.token).next().is_some()
            });
            let (taken, next) = match stop {
                runtime::Stop::Halted(halt, next) => (Err(halt), next),
                runtime::Stop::Paused(next) => {
                    // Only the grammar's Rust code can say how the parse goes on, if it matters.
                    if let Some(token) =
                        tables.refinements(next.token).find(|&it| driver.allows(it))
                    {
                        let name = tables.name(token);
                        let message =
                            format!("whether this is a `{name}` needs the grammar's Rust code");
                        return Err(InputError::new(next.span, message, Vec::new()));
                    }
                    (driver.take(next, &mut tree), next)
                }
                runtime::Stop::Accepted | runtime::Stop::MoreInput => return Ok(tree),
            };
            taken.map_err(|halt| self.failed(tables, &driver.failure(halt, next, tokens)))?;
        }
    }

    /// Adds the tokens that are left, up to the end of input or a lexical error.
    fn lex_rest(&self, tokens: &mut Tokens<'_>, lexemes: &mut Vec<Lexeme>) {
        let is_last =
            |&it: &Lexeme| token_of(it) == TokenId::END || is_invalid(self.names.grammar, it);
        while !lexemes.last().is_some_and(is_last) {
            lexemes.push(tokens.read(|| None));
        }
    }

    /// A classroom method's failure at `found`, in the runtime's words.
    fn error(&self, found: Lexeme, stuck: Stuck, tokens: &Tokens<'_>) -> InputError {
        let grammar = self.names.grammar;
        let message = stuck.message.unwrap_or_else(|| {
            if is_invalid(grammar, found) {
                return tokens.fault().message(&self.lexicon).to_string();
            }
            let expected = join_with("or", stuck.expected.iter().map(|&it| &grammar[it].display));
            format!("expected {expected}, found {}", grammar[token_of(found)].display)
        });
        let expected = stuck.expected.iter().map(|&token| grammar[token].name.clone()).collect();
        InputError::new(found.span, message, expected)
    }
}
