//! `tablature lex`

use crate::args::{Format, GrammarOptions, InputOptions};
use crate::record::{is_invalid, token_of};
use crate::run::{Input, InputError};
use crate::session::Session;
use crate::stop::Stop;
use crate::text::escape::printable;
use crate::text::grid::Grid;
use crate::text::names::Names;
use serde_json::json;
use tablature::__private::{self as runtime, Lexeme, Lexer, Source, Trivia};
use tablature_generator::grammar::{Grammar, TokenId};
use tablature_generator::tables;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  tablature lex json.grammar data.json
  tablature lex calc.grammar -t '1 + 2.5' --skipped")]
pub struct Options {
    #[command(flatten)]
    pub grammar: GrammarOptions,
    #[command(flatten)]
    input: InputOptions,
    /// Also list what the lexer skips
    #[arg(long)]
    skipped: bool,
    /// How to print the result
    #[arg(short, long, default_value = "text", value_parser = Format::among(Format::TABULAR))]
    pub format: Format,
}

pub fn run(session: &mut Session<'_>, options: &Options) -> Result<(), Stop> {
    session.json.set_raw("tokens", "[]".to_owned());
    session.json.set_raw("errors", "[]".to_owned());
    let (grammar, lexer) = session.grammar_for_input()?;
    let input = Input::read(session.out, &options.input, &grammar)?;
    let (lexicon, bytes) = (&tables::lexer::pack(&grammar, &lexer), &input.bytes[..]);
    let (mut tokens, mut trivia) = (Lexer::new(lexicon, bytes), Trivia::new(lexicon));
    let (mut lexemes, mut errors) = (Vec::new(), Vec::new());
    loop {
        let next = tokens.read(|| None);
        if options.skipped {
            let skipped = std::iter::from_fn(|| trivia.next_before(bytes, next.span.start));
            lexemes.extend(skipped.filter(|it| it.token != runtime::TokenId::BYTE_ORDER_MARK));
            trivia.pass(bytes, next);
        }
        match next {
            next if token_of(next) == TokenId::END => break,
            next if is_invalid(&grammar, next) => {
                let message = tokens.fault().message(lexicon).to_string();
                errors.push(InputError::new(next.span, message, Vec::new()));
            }
            next => lexemes.push(next),
        }
    }
    if session.is_json() {
        let object = |&lexeme: &Lexeme| {
            let kind = &grammar[token_of(lexeme)].name;
            json!({"kind": kind, "start": lexeme.span.start, "end": lexeme.span.end})
        };
        session.json.set_array("tokens", lexemes.iter().map(object));
    } else {
        session.print(&grid(&grammar, &input, &lexemes))?;
    }
    session.report(&input, &errors)
}

fn grid(grammar: &Grammar, input: &Input, lexemes: &[Lexeme]) -> Grid {
    let names = Names::written(grammar);
    let mut grid = Grid::new(["Position", "Bytes", "Token", "Text"]);
    let positions = input.positions(lexemes.iter().map(|lexeme| lexeme.span));
    for &lexeme in lexemes {
        let position = positions[&lexeme.span.range().start];
        let runtime::Span { start, end } = lexeme.span;
        let (name, text) = (names.token(token_of(lexeme)), input.slice(lexeme.span));
        grid.push([&position.to_string(), &format!("{start}..{end}"), name, &printable(&text)]);
    }
    grid
}
