//! Recovery on random grammars and any bytes, against an Earley recogniser.

use std::convert::Infallible;
use tablature::__private::{
    self as runtime, Failure, Hints, Lexeme, Lexer, Lexicon, Memory, Patience,
};
use tablature::__private::{
    Progress, Recoverer, RecoveringDriver, Recovery, Source, Tables, TokenSet,
};
use tablature::Strategy;
use tablature_generator::diagnostic::Diagnostics;
use tablature_generator::grammar::{Grammar, TokenId};
use tablature_generator::tables::{self, bypass, hints};
use tablature_generator::{lexer, ll, lr};
use tablature_tests::earley::recognise;
use tablature_tests::random::{Rng, Shape, inputs, resolve};

type Halted = Result<(), runtime::Halt<Infallible>>;
type Report = runtime::Diagnosis<Infallible, Vec<u32>>;

/// What the semantics of a recovering parse is told.
#[derive(Debug, Default, PartialEq)]
struct Seen {
    sentence: Vec<TokenId>,
    /// How many of the input's tokens were taken, skipped or swallowed.
    read: usize,
}

impl runtime::Semantics for Seen {
    type Error = Infallible;

    fn shift(&mut self, lexeme: Lexeme) -> Halted {
        self.read += 1;
        self.sentence.push(TokenId(lexeme.token.0));
        Ok(())
    }

    fn reduce(&mut self, _: runtime::AltId, _: usize) -> Halted {
        Ok(())
    }

    fn insert(&mut self, lexeme: Lexeme) -> Halted {
        self.sentence.push(TokenId(lexeme.token.0));
        Ok(())
    }

    fn skip(&mut self, _: Lexeme) {
        self.read += 1;
    }

    fn take_error(
        &mut self,
        symbol: Lexeme,
        count: usize,
        _: &Failure<Infallible, impl TokenSet>,
    ) -> Halted {
        self.read += count;
        self.insert(symbol)
    }
}

/// The grammar's lexer, and its tables under each algorithm that accepts it.
fn parsers(grammar: &Grammar) -> Option<(Lexicon, Vec<(Tables, Hints)>)> {
    let lexer = lexer::build(grammar, &mut Diagnostics::default()).ok()?;
    let bottom_up = lr::build(grammar, lr::Method::Minimal).ok()?;
    bottom_up.conflicts.is_empty().then_some(())?;
    let top_down = Some(ll::build(grammar, ll::Rewriting::On)).filter(ll::Analysis::is_usable);
    let mut packed = vec![hints::pack_lr(grammar, &lexer, &bottom_up.table)];
    packed.extend(bypass(grammar, &bottom_up.table).map(|it| hints::pack_lr(grammar, &lexer, &it)));
    packed.extend(top_down.map(|it| hints::pack_ll(grammar, &lexer, &it.table)));
    Some((tables::lexer::pack(grammar, &lexer), packed))
}

fn driver(tables: &Tables) -> RecoveringDriver<'static, &Tables> {
    RecoveringDriver::new(tables, 0, Memory::Growing(1 << 16).states())
}

fn kinds(lexicon: &Lexicon, text: &[u8]) -> Vec<TokenId> {
    let mut tokens = Lexer::new(lexicon, text);
    let all = std::iter::repeat_with(|| TokenId(tokens.next().token.0));
    all.take_while(|&token| token != TokenId::END).collect()
}

/// `text` with the edits of `reports`, if each has them.
fn mended(text: &[u8], hints: &Hints, reports: &[Report]) -> Option<Vec<u8>> {
    let (mut text, edits) = (text.to_vec(), Vec::from_iter(reports.iter().flat_map(Report::edits)));
    for (span, token) in edits.into_iter().rev() {
        text.splice(
            span.range(),
            [&b" "[..], token.map_or(&[][..], |it| hints.text(it)), b" "].concat(),
        );
    }
    reports.iter().all(|report| report.edits().next().is_some()).then_some(text)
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
            for (tables, hints) in &parsers {
                let (mut seen, mut reports) = (Seen::default(), Vec::<Report>::new());
                let source = (&mut Lexer::new(&lexer, &text[..]), Patience::Wait);
                let sink = &mut |report| reports.push(report);
                let progress = Recoverer::new(options).run(
                    &mut driver(tables),
                    hints,
                    source,
                    &mut seen,
                    sink,
                );
                let is_whole = progress == Progress::Finished;
                let plain = driver(tables).parse(&mut Lexer::new(&lexer, &text[..]), &mut ()).err();
                assert_eq!(reports.first().map(|it| &it.failure), plain.as_ref(), "{case}");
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
                if let Some(mended) = mended(&text, hints, &reports).filter(|_| !has_error) {
                    assert_eq!(kinds(&lexer, &mended), seen.sentence, "{case}");
                }
                repairs += reports.len();
                let said = |it: &Report| {
                    (
                        it.message(tables, &lexer).to_string(),
                        it.span(),
                        it.failure.clone(),
                        Vec::from_iter(it.edits()),
                    )
                };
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
