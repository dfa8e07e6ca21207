//! Global correction: the errors are the fewest edits that make the input a sentence.

mod chart;

pub use chart::{Correction, correct};

use super::{Mended, Step};
use crate::record::{is_invalid, token_of};
use crate::run::InputError;
use crate::stop::Stop;
use tablature::__private::{Engine, Lexeme, Span, Tokens};
use tablature_generator::grammar::{Grammar, Symbol, TokenId};

/// `lexemes` end with the end of input, and `tokens` gives them again.
pub(super) fn mend(
    grammar: &Grammar,
    mut engine: Engine<'_>,
    lexemes: &[Lexeme],
    mut tokens: impl Tokens,
) -> Result<Mended, Stop> {
    let refusal = |why: &str| Stop::Usage(format!("{why}; use `--recover` without `global`"));
    if grammar.alternatives.iter().any(|it| it.symbols.contains(&Symbol::Token(TokenId::END))) {
        return Err(refusal("a rule names the end of input"));
    }
    let kinds: Vec<_> = lexemes[..lexemes.len() - 1].iter().map(|&it| token_of(it)).collect();
    let corrections = correct(grammar, &kinds).map_err(|why| refusal(&why))?;

    let mut mended = Mended { is_sentence: true, ..Mended::default() };
    let (mut found, mut end) = (tokens.next(), 0);
    for correction in corrections.into_iter().chain([Correction::Keep]) {
        let made = |token: TokenId, at| Step::Insert(Lexeme::new(token.0, at, at));
        let steps = match correction {
            Correction::Keep => vec![Step::Keep(found)],
            Correction::Delete => vec![Step::Skip(found)],
            Correction::Insert(token) => vec![made(token, end)],
            Correction::Replace(token) => vec![Step::Skip(found), made(token, found.span.end)],
        };
        let is_insertion = matches!(correction, Correction::Insert(_));
        if let Some(message) = describe(grammar, correction, found, &tokens) {
            let span = if is_insertion { Span { start: end, end } } else { found.span };
            let name =
                |token: tablature::__private::TokenId| grammar[TokenId(token.0)].name.clone();
            let error = InputError::new(span, message, engine.expected().map(name).collect());
            mended.errors.push((mended.steps.len(), error));
        }
        if steps.iter().filter_map(|it| it.taken()).any(|it| engine.feed(it, &mut ()).is_err()) {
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

/// What is wrong, if `correction` at `found` changes anything. `tokens` has just given `found`.
fn describe(
    grammar: &Grammar,
    correction: Correction,
    found: Lexeme,
    tokens: &impl Tokens,
) -> Option<String> {
    let display = |token: TokenId| &grammar[token].display;
    Some(match correction {
        Correction::Keep => return None,
        Correction::Insert(token) => format!("missing {}", display(token)),
        _ if is_invalid(grammar, found) => tokens.fault(found).to_string(),
        Correction::Delete => format!("unexpected {}", display(token_of(found))),
        Correction::Replace(new) => {
            format!("{} should be {}", display(token_of(found)), display(new))
        }
    })
}
