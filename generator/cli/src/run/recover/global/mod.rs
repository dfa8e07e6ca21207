//! Global correction: the errors are the fewest edits that make the input a sentence.

mod chart;

pub use chart::{Correction, correct};

use super::{Mended, Step};
use crate::record::{is_invalid, token_of};
use crate::run::{Input, InputError, Parser, driver};
use crate::stop::Stop;
use tablature::__private::{self as runtime, Lexeme, Outlined, Source, Span, Tables, TokenSet};
use tablature_generator::grammar::{Grammar, Symbol, TokenId};

pub(super) fn mend(parser: &Parser<'_>, tables: &Tables, input: &Input) -> Result<Mended, Stop> {
    let (grammar, lexemes) = (parser.names.grammar, parser.all_lexemes(input, &[]));
    let (mut driver, mut tokens) = (driver::<Outlined>(tables), parser.tokens(input));
    let refusal = |why: &str| Stop::Usage(format!("{why}; use `--recover` without `global`"));
    if grammar.alternatives.iter().any(|it| it.symbols.contains(&Symbol::Token(TokenId::END))) {
        return Err(refusal("a rule names the end of input"));
    }
    let kinds: Vec<_> = lexemes[..lexemes.len() - 1].iter().map(|&it| token_of(it)).collect();
    let corrections = correct(grammar, &kinds).map_err(|why| refusal(&why))?;

    let mut mended = Mended { is_sentence: true, ..Mended::default() };
    let (mut found, mut end) = (tokens.next(), 0);
    for correction in corrections.into_iter().chain([Correction::Keep]) {
        let made = |token: TokenId, at| Step::Insert(Lexeme::empty(runtime::TokenId(token.0), at));
        let steps = match correction {
            Correction::Keep => vec![Step::Keep(found)],
            Correction::Delete => vec![Step::Skip(found)],
            Correction::Insert(token) => vec![made(token, end)],
            Correction::Replace(token) => vec![Step::Skip(found), made(token, found.span.end)],
        };
        let is_insertion = matches!(correction, Correction::Insert(_));
        if let Some(message) =
            describe(grammar, correction, found, &tokens.fault().message(&parser.lexicon))
        {
            let span = if is_insertion { Span { start: end, end } } else { found.span };
            let expected: Vec<u32> = driver.expected();
            let names = tables.terminals().filter(|&it| expected.has(it));
            let names = names.map(|it| grammar[TokenId(it.0)].name.clone());
            let error = InputError::new(span, message, names.collect());
            mended.errors.push((mended.steps.len(), error));
        }
        if steps.iter().filter_map(|it| it.taken()).any(|it| driver.take(it, &mut ()).is_err()) {
            return Err(refusal("precedence or a settled conflict rules the nearest sentence out"));
        }
        mended.steps.extend(steps);
        if !is_insertion {
            (end, found) = (found.span.end, tokens.next());
        }
    }
    // The end of input is no step.
    mended.steps.pop();
    Ok(mended)
}

/// What is wrong, if `correction` at `found` changes anything. `fault` is for a lexical error.
fn describe(
    grammar: &Grammar,
    correction: Correction,
    found: Lexeme,
    fault: &dyn std::fmt::Display,
) -> Option<String> {
    let display = |token: TokenId| &grammar[token].display;
    Some(match correction {
        Correction::Keep => return None,
        Correction::Insert(token) => format!("missing {}", display(token)),
        _ if is_invalid(grammar, found) => fault.to_string(),
        Correction::Delete => format!("unexpected {}", display(token_of(found))),
        Correction::Replace(new) => {
            format!("{} should be {}", display(token_of(found)), display(new))
        }
    })
}
