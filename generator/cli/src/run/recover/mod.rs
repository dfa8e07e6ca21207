//! `--recover`: the input is first mended into a sentence, which is then parsed like any other.

mod global;
mod local;
mod rows;

pub use global::{Correction, correct};

use super::{Input, InputError, Outcome, Parser, Tokens, driver, replay};
use crate::record::trace::Recorder;
use crate::record::{Label, Tree};
use crate::stop::Stop;
use tablature::__private::{Lexeme, Rewind, Room, Source, Tables};
use tablature_generator::lexer::Lexer;

/// How to go on after an error.
#[derive(clap::Args)]
pub struct RecoveryOptions {
    /// Go on after errors, by these strategies in order [default: productions,least-cost,panic]
    #[arg(long, value_name = "STRATEGY", num_args = 0..=1, require_equals = true, value_delimiter = ',')]
    pub recover: Option<Vec<Strategy>>,
    /// The most errors to report; from the next one on, the input is skipped [default: 100]
    #[arg(long, value_name = "N", requires = "recover")]
    max_errors: Option<std::num::NonZeroUsize>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Strategy {
    /// The grammar's `error` alternatives
    Productions,
    /// Insert, delete or replace one token, or swap two
    Phrase,
    /// The fewest edits near the error that let the parse go on
    LeastCost,
    /// Skip to a synchronising token
    Panic,
    /// The fewest edits that make the whole input a sentence; for short inputs
    Global,
}

/// What happens to one token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Keep(Lexeme),
    Skip(Lexeme),
    Insert(Lexeme),
    /// The `error` symbol, in place of the tokens just skipped.
    TakeError(Lexeme),
}

impl Step {
    /// The token of the input that it reads, if any. It moves `tokens` past that.
    fn pass(self, tokens: &mut Tokens<'_>) -> Option<Lexeme> {
        let (Self::Keep(lexeme) | Self::Skip(lexeme)) = self else { return None };
        tokens.next();
        tokens.adopt(lexeme);
        Some(lexeme)
    }

    /// The token that the parser gets.
    pub fn taken(self) -> Option<Lexeme> {
        match self {
            Self::Keep(lexeme) | Self::Insert(lexeme) | Self::TakeError(lexeme) => Some(lexeme),
            Self::Skip(_) => None,
        }
    }
}

/// An input and its repairs.
#[derive(Default)]
struct Mended {
    /// They make a sentence, unless recovery gave up.
    steps: Vec<Step>,
    /// Each error, and the position of its first step.
    errors: Vec<(usize, InputError)>,
    is_sentence: bool,
}

impl<'g> Parser<'g> {
    /// Parses `input`, and goes on after errors. `recorder` gets each move, if it is on.
    pub fn recover(
        &self,
        lexer: &Lexer,
        options: &RecoveryOptions,
        input: &Input,
        recorder: &mut Recorder,
    ) -> Result<Outcome<'g>, Stop> {
        let grammar = self.names.grammar;
        let usage = |message: &str| Stop::Usage(message.to_owned());
        let (tables, hints) = (self.tables.as_ref().zip(self.analysis.hints(grammar, lexer)))
            .ok_or_else(|| usage("`--recover` needs an LL or LR algorithm"))?;
        if !tables.hooks.is_empty() {
            return Err(usage(
                "`--recover` cannot read a token with an `if`: that needs Rust code",
            ));
        }
        let mended = match options.recover.as_deref().unwrap_or_default() {
            [Strategy::Global] if lexer.choices.need_parser() => {
                return Err(usage("`global` cannot read `soft` or `contextual` tokens"));
            }
            [Strategy::Global] => global::mend(self, tables, input)?,
            several if several.contains(&Strategy::Global) => {
                return Err(usage("`global` mends the whole input, so it takes no other strategy"));
            }
            _ => local::mend(self, (tables, &hints), options, input),
        };

        let lexemes = self.all_lexemes(input, &mended.steps);
        let end = lexemes[lexemes.len() - 1];
        let tree = mended.is_sentence.then(|| self.mended_tree(tables, &mended.steps, end));
        if recorder.is_on() {
            let mut taken: Vec<_> = mended.steps.iter().filter_map(|step| step.taken()).collect();
            taken.push(lexemes[rows::position(&mended.steps)]);
            replay::record(&self.names, self.analysis, &taken, recorder);
            rows::add_repairs(&self.names, &mended, recorder);
        }
        let errors = mended.errors.into_iter().map(|(_, error)| error).collect();
        Ok(Outcome { grammar, tree, errors, lexemes })
    }

    /// The tokens and the lexical errors, first as `steps` have read them, and then the end of input.
    fn all_lexemes(&self, input: &Input, steps: &[Step]) -> Vec<Lexeme> {
        let (mut tokens, mut lexemes) = (self.tokens(input), Vec::<Lexeme>::new());
        for step in steps {
            lexemes.extend(step.pass(&mut tokens));
        }
        while lexemes.last().is_none_or(|last| last.token.0 != 0) {
            lexemes.push(tokens.read(|| None));
        }
        lexemes
    }

    /// The tree of the sentence in `steps`. Skipped tokens stand before the token that follows them.
    fn mended_tree(&self, tables: &Tables, steps: &[Step], end: Lexeme) -> Tree<'g> {
        // Known mistakes have been reported, and are in the tree like any other alternative.
        let mut driver = driver::<Room<0>>(tables);
        let (mut tree, mut skipped) = (Tree::new(self.names.grammar), Vec::new());
        for &step in steps.iter().chain(&[Step::Keep(end)]) {
            if let Some(lexeme) = step.taken() {
                driver.take(lexeme, &mut tree).expect("the steps make a sentence");
            }
            match step {
                Step::Skip(lexeme) => skipped.push(lexeme),
                Step::Insert(lexeme) => tree.relabel(Label::Missing(lexeme)),
                Step::TakeError(_) => {
                    tree.relabel(Label::Error);
                    tree.adopt(skipped.drain(..).map(Label::Token));
                }
                Step::Keep(_) => {}
            }
            if step.taken().is_some() && !skipped.is_empty() {
                tree.add_error(skipped.drain(..), step == Step::Keep(end));
            }
        }
        tree
    }
}
