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
use crate::load::{self, lexer::TableLexer};
use crate::record::trace::{self, Recorder};
use crate::record::{Tree, is_invalid, token_of};
use crate::stop::Stop;
use crate::text::names::Names;
use tablature::__private::{self as runtime, Engine, Lexeme, Memory, Tokens};
use tablature_generator::diagnostic::join_with;
use tablature_generator::grammar::{Grammar, TokenId};
use tablature_generator::lexer::Lexer;
use tablature_generator::tables::Form;

/// The deepest stack. Memory is the real limit.
const MAX_DEPTH: usize = 1 << 30;

/// The start of a parse of the first `pub` rule.
fn engine_for(tables: &'static runtime::Tables) -> Engine<'static> {
    Engine::new(tables, 0, Memory::Growing(MAX_DEPTH).states())
}

/// A parser for a grammar that its method accepts.
pub struct Parser<'g> {
    names: Names<'g>,
    lexer: TableLexer,
    /// Each token that has an `if`, and the one that it refines.
    hooks: Vec<(TokenId, TokenId)>,
    analysis: &'g Analysis,
    /// The runtime's tables, unless the method is one of the classroom's own.
    tables: Option<&'static runtime::Tables>,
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
        let tables = analysis.tables(grammar, Form::Compact).map(|it| load::tables(grammar, &it));
        let hooks = lexer.choices.hooks.clone();
        let (names, lexer) = (Names::written(grammar), load::lexer::load(grammar, lexer));
        Self { names, lexer, hooks, analysis, tables, max_steps: None }
    }

    /// Fails if the method is the classroom's own, and `lexer` needs a parser's help.
    pub fn check_choices(&self, lexer: &Lexer) -> Result<(), Stop> {
        if self.tables.is_none() && (lexer.choices.need_parser() || !self.hooks.is_empty()) {
            return Err(Stop::Usage(
                "tokens that depend on context need an LL or LR algorithm".to_owned(),
            ));
        }
        Ok(())
    }

    /// Parses `input`, and stops at the first error. `recorder` gets each move, if it is on.
    pub fn parse(&self, input: &Input, recorder: &mut Recorder) -> Outcome<'g> {
        let mut tokens = self.lexer.tokens(&input.bytes);
        let (grammar, mut lexemes) = (self.names.grammar, Vec::new());
        let result = match self.tables {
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

    /// Runs the runtime's driver, and notes each token that it is given.
    fn drive(
        &self,
        tables: &'static runtime::Tables,
        tokens: &mut (impl Tokens + Clone),
        lexemes: &mut Vec<Lexeme>,
    ) -> Result<Tree<'g>, InputError> {
        let (mut engine, mut start) = (engine_for(tables), tokens.clone());
        let mut tree = Tree::new(self.names.grammar);
        loop {
            let next = engine.read(tokens);
            lexemes.push(next);
            self.check_hooks(&mut engine, next)?;
            match engine.feed(next, &mut tree) {
                Ok(false) => {}
                Ok(true) => return Ok(tree),
                Err(halt) => {
                    return Err(InputError::from(&match tables.mistakes {
                        Some(mistakes) => mistakes.explain(&mut engine_for(tables), &mut start),
                        None => engine.error(halt, next, tokens),
                    }));
                }
            }
        }
    }

    /// Fails if only the grammar's Rust code can say how the parse goes on with `next`.
    fn check_hooks(&self, engine: &mut Engine<'_>, next: Lexeme) -> Result<(), InputError> {
        let mut refined = self.hooks.iter().filter(|it| it.1 == token_of(next)).map(|it| it.0);
        let Some(token) = refined.find(|it| engine.allows(runtime::TokenId(it.0)) == Ok(true))
        else {
            return Ok(());
        };
        let name = &self.names.grammar[token].name;
        let message = format!("whether this is a `{name}` needs the grammar's Rust code");
        Err(InputError::new(next.span, message, Vec::new()))
    }

    /// Adds the tokens that are left, up to the end of input or a lexical error.
    fn lex_rest(&self, tokens: &mut impl Tokens, lexemes: &mut Vec<Lexeme>) {
        let is_last =
            |&it: &Lexeme| token_of(it) == TokenId::END || is_invalid(self.names.grammar, it);
        while !lexemes.last().is_some_and(is_last) {
            lexemes.push(tokens.next_for(None));
        }
    }

    /// A classroom method's failure at `found`, in the runtime's words.
    fn error(&self, found: Lexeme, stuck: Stuck, tokens: &impl Tokens) -> InputError {
        let grammar = self.names.grammar;
        let message = stuck.message.unwrap_or_else(|| {
            if is_invalid(grammar, found) {
                return tokens.fault(found).to_string();
            }
            let expected = join_with("or", stuck.expected.iter().map(|&it| &grammar[it].display));
            format!("expected {expected}, found {}", grammar[token_of(found)].display)
        });
        let expected = stuck.expected.iter().map(|&token| grammar[token].name.clone()).collect();
        InputError::new(found.span, message, expected)
    }
}
