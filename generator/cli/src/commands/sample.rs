//! `tablature sample`

use crate::analysis::Analysis;
use crate::args::{Format, GrammarOptions};
use crate::record::token_of;
use crate::record::trace::Recorder;
use crate::run::{Input, Parser};
use crate::sample::{self, MAX_LENGTH, Request};
use crate::session::Session;
use crate::stop::Stop;
use crate::text::names::Names;
use serde_json::Value;
use std::io::Write;
use tablature::__private::{Lexer, Source};
use tablature_generator::diagnostic::codes::bnf as code;
use tablature_generator::diagnostic::counted;
use tablature_generator::diagnostic::{Diagnostic, Diagnostics};
use tablature_generator::grammar::{AltId, Grammar, TokenId};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  tablature sample json.grammar
  tablature sample sums.bnf --count 3 --size 30 --seed 7")]
pub struct Options {
    #[command(flatten)]
    pub grammar: GrammarOptions,
    /// How many sentences [default: enough to use every alternative, and at least 10]
    #[arg(short = 'n', long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    count: Option<u32>,
    /// About how many tokens each has
    #[arg(long, value_name = "N", default_value_t = 12, value_parser = clap::value_parser!(u64).range(..=MAX_LENGTH))]
    size: u64,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// How to print the result
    #[arg(short, long, default_value = "text", value_parser = Format::among(Format::PLAIN))]
    pub format: Format,
}

pub fn run(session: &mut Session<'_>, options: &Options) -> Result<(), Stop> {
    session.json.set_raw("sentences", "[]".to_owned());
    let (grammar, lexer) = session.grammar_for_input()?;
    let (method, rewriting) = (session.method(), session.rewriting());
    let count = options.count.map(|count| count as usize);
    let (texts, unused) = session.out.during("making sentences", || {
        // A grammar with conflicts has sentences too, though no parser to try them on.
        let analysis = Analysis::new(&grammar, method, rewriting, &mut Diagnostics::default());
        let usable = analysis.iter().find(|analysis| analysis.is_usable(&grammar));
        let parser = usable.map(|analysis| Parser::new(&grammar, &lexer, analysis));
        let lexicon = tablature_generator::tables::lexer::pack(&grammar, &lexer);
        let reads_back = |text: &str, tokens: &[TokenId]| {
            let mut tokens = tokens.iter().copied().chain([TokenId::END]);
            let Some(parser) = &parser else {
                let mut found = Lexer::new(&lexicon, text.as_bytes());
                return tokens.all(|token| token_of(found.next()) == token);
            };
            let outcome = parser.parse(&Input::new("", text), &mut Recorder::new(false));
            outcome.errors.is_empty() && outcome.lexemes.into_iter().map(token_of).eq(tokens)
        };
        let request = Request { seed: options.seed, size: options.size, count };
        sample::sentences(&grammar, &lexer, &request, reads_back)
    });
    if texts.is_empty() {
        let error = Diagnostic::error(code::NO_SAMPLE, "no sentence was found that reads back in")
            .note(format!(
                "a sample has at most {MAX_LENGTH} tokens, and none that needs Rust code"
            ));
        return Err(session.diagnostics.fail(error).into());
    }
    session.diagnostics.extend(missed(&grammar, &unused).filter(|_| count.is_none()));
    if session.is_json() {
        let names = Names::bare(&grammar);
        session.json.set("sentences", texts);
        session
            .json
            .set("unused", unused.iter().map(|&id| names.alternative(id)).collect::<Value>());
        return Ok(());
    }
    // Sentences of several lines have an empty one between them.
    let gap = if texts.iter().any(|text| text.contains('\n')) { "\n\n" } else { "\n" };
    Ok(writeln!(session.out, "{}", texts.join(gap))?)
}

fn missed(grammar: &Grammar, unused: &[AltId]) -> Option<Diagnostic> {
    let message = format!("the samples miss {}", counted(unused.len(), "alternative"));
    let warning = Diagnostic::warning(code::NOT_SAMPLED, message)
        .note("what was tried needs Rust code, lexes as other tokens, or loses to precedence");
    let marked =
        unused.iter().take(5).fold(warning, |warning, &id| warning.at(grammar[id].place, ""));
    (!unused.is_empty()).then_some(marked)
}
