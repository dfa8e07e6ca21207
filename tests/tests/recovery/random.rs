//! Recovery on random grammars and any bytes, against an Earley recogniser.

use std::convert::Infallible;
use tablature::__private::{self as runtime, Engine, Lexeme, Memory, Recovery, Source, Tokens};
use tablature::{Report, Strategy};
use tablature_cli::load::{self, lexer::TableLexer};
use tablature_generator::diagnostic::Diagnostics;
use tablature_generator::grammar::{Grammar, TokenId};
use tablature_generator::tables::{bypass, hints};
use tablature_generator::{lexer, ll, lr};
use tablature_tests::earley::recognise;
use tablature_tests::random::{Rng, Shape, inputs, resolve};

type Halted = Result<(), runtime::Halt<Infallible>>;
type Loaded = (&'static runtime::Tables, &'static runtime::Hints);

/// What the semantics of a recovering parse is told.
#[derive(Debug, Default, PartialEq)]
struct Seen {
    sentence: Vec<TokenId>,
    /// How many of the input's tokens were taken, skipped or swallowed.
    read: usize,
    /// How many the next shift stands for, if it is that of `error`.
    swallowed: Option<usize>,
}

impl runtime::Semantics for Seen {
    type Error = Infallible;

    fn shift(&mut self, lexeme: Lexeme) -> Halted {
        self.read += self.swallowed.take().unwrap_or(1);
        self.sentence.push(TokenId(lexeme.token.0));
        Ok(())
    }

    fn reduce(&mut self, _: runtime::AltId, _: usize) -> Halted {
        Ok(())
    }
}

impl runtime::Recovering<tablature::Expected> for Seen {
    fn insert(&mut self, lexeme: Lexeme) -> Halted {
        self.swallowed = Some(0);
        runtime::Semantics::shift(self, lexeme)
    }

    fn skip(&mut self, _: Lexeme) -> Halted {
        self.read += 1;
        Ok(())
    }

    fn blame(&mut self, _: runtime::Span, count: usize, _: &tablature::Error) {
        self.swallowed = Some(count);
    }
}

/// The grammar's lexer, and its tables under each algorithm that accepts it.
fn parsers(grammar: &Grammar) -> Option<(TableLexer, Vec<Loaded>)> {
    let lexer = lexer::build(grammar, &mut Diagnostics::default()).ok()?;
    let bottom_up = lr::build(grammar, lr::Method::Minimal).ok()?;
    bottom_up.conflicts.is_empty().then_some(())?;
    let top_down = Some(ll::build(grammar, ll::Rewriting::On)).filter(ll::Analysis::is_usable);
    let mut packed = vec![hints::pack_lr(grammar, &lexer, &bottom_up.table)];
    packed.extend(bypass(grammar, &bottom_up.table).map(|it| hints::pack_lr(grammar, &lexer, &it)));
    packed.extend(top_down.map(|it| hints::pack_ll(grammar, &lexer, &it.table)));
    let loaded =
        packed.iter().map(|it| (load::tables(grammar, &it.0), load::hints(grammar, &it.1)));
    Some((load::lexer::load(grammar, &lexer), loaded.collect()))
}

fn engine(tables: &'static runtime::Tables) -> Engine<'static> {
    Engine::new(tables, 0, Memory::Growing(1 << 16).states())
}

fn kinds(lexer: &TableLexer, text: &[u8]) -> Vec<TokenId> {
    let mut tokens = lexer.tokens(text);
    let all = std::iter::repeat_with(|| TokenId(tokens.next().token.0));
    all.take_while(|&token| token != TokenId::END).collect()
}

/// `text` with the edits of `reports`, if each has them.
fn mended(text: &[u8], reports: &[Report]) -> Option<Vec<u8>> {
    let mut text = text.to_vec();
    for edit in reports.iter().flat_map(Report::edits).rev() {
        text.splice(edit.span(), format!(" {} ", edit.text()).into_bytes());
    }
    reports.iter().all(|report| !report.edits().is_empty()).then_some(text)
}

/// Near misses of sentences, two of those run together, and junk.
fn texts(grammar: &Grammar, rng: &mut Rng) -> Vec<Vec<u8>> {
    let spell =
        |tokens: &Vec<TokenId>| tokens.iter().flat_map(|&it| grammar[it].name.bytes()).collect();
    let mut texts: Vec<Vec<u8>> = inputs(grammar, 4, rng).iter().map(spell).collect();
    texts.push(texts.concat());
    let junk = (0..rng.below(16)).map(|_| match rng.one_in(4) {
        true => rng.below(256) as u8,
        false => rng.pick(b"abcd+-*^!?()x "),
    });
    texts.push(junk.collect());
    texts
}

/// Checks `count` grammars of each of `shapes`. With `has_error`, the token `d` becomes `error`.
fn check(shapes: &[Shape], count: usize, options: Recovery, has_error: bool) {
    let scale = std::env::var("TABLATURE_SCALE").map_or(1, |scale| scale.parse().unwrap());
    let (mut rng, mut repairs, mut compared) = (Rng(6), 0, 0);
    'grammars: for (written, _) in
        shapes.iter().flat_map(|shape| shape.grammars(6).take(count * scale))
    {
        let source =
            written.to_string().replace("\"d\"", if has_error { "error" } else { "\"d\"" });
        let Some(grammar) = resolve(&source) else { continue };
        let Some((lexer, parsers)) = parsers(&grammar) else { continue };
        for text in texts(&grammar, &mut rng) {
            let case = format!("`{}` in\n{source}", text.escape_ascii());
            let mut outcomes = Vec::new();
            for &(tables, hints) in &parsers {
                let (mut seen, mut reports) = (Seen::default(), Vec::new());
                let input = Source { tokens: lexer.tokens(&text), text: &text };
                let sink = &mut |report| reports.push(report);
                let is_whole =
                    runtime::recover(engine(tables), hints, options, input, &mut seen, sink);
                let plain = |text| engine(tables).run(&mut lexer.tokens(text), &mut ()).err();
                assert_eq!(reports.first().map(Report::error), plain(&text).as_ref(), "{case}");
                // Settling a conflict can leave a parser no way to finish.
                if !is_whole && written.settles_conflicts() {
                    continue 'grammars;
                }
                assert!(is_whole, "{case}");
                assert_eq!(seen.read, kinds(&lexer, &text).len(), "{case}");
                assert_eq!(
                    recognise(&grammar, grammar.starts[0].rule, &seen.sentence),
                    Ok(()),
                    "{case}"
                );
                if let Some(mended) = mended(&text, &reports).filter(|_| !has_error) {
                    assert_eq!(kinds(&lexer, &mended), seen.sentence, "{case}");
                }
                repairs += reports.len();
                let said = |it: &Report| format!("{it} {it:?}");
                outcomes.push((seen, reports.iter().map(said).collect::<Vec<_>>()));
            }
            for other in outcomes.iter().skip(1).filter(|_| !written.settles_conflicts()) {
                assert_eq!(other, &outcomes[0], "{case}");
                compared += 1;
            }
        }
    }
    println!("{repairs} repairs; {compared} comparisons of algorithms");
    assert!(repairs.min(compared) > count);
}

#[test]
fn repairs_make_a_sentence_and_are_the_same_under_every_algorithm() {
    check(&Shape::ALL, 25, Recovery::DEFAULT, false);
}

#[test]
fn so_do_those_of_panic_mode() {
    check(&Shape::ALL, 25, Recovery::DEFAULT.with_strategies(&[Strategy::Panic]), false);
}

#[test]
fn so_do_those_of_error_productions() {
    check(&[Shape::Plain, Shape::Repetition], 60, Recovery::DEFAULT, true);
}
