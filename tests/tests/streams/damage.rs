//! Damaging input, and comparing every other way to recover from it with `recover`.

use tablature_tests::random::Rng;

/// The size of a buffer that holds all that these repairs look at.
pub const ROOM: usize = 1500;

/// `count` of the `right` pieces, with up to `most` changes. Some start with a byte-order mark.
pub fn damaged(
    rng: &mut Rng,
    (right, wrong): (&[&str], &[&str]),
    count: usize,
    most: usize,
) -> String {
    let mut text: String = (0..count).map(|_| rng.pick(right)).collect();
    for _ in 0..rng.below(most + 1) {
        let borders: Vec<_> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
        let first = rng.below(borders.len());
        let last = (first + rng.below(3)).min(borders.len() - 1);
        let piece = if rng.one_in(2) { rng.pick(wrong) } else { "" };
        text.replace_range(borders[first]..borders[last], piece);
    }
    if rng.one_in(8) { format!("\u{FEFF}{text}") } else { text }
}

/// Streams `$input` in random chunks to the stream that `$start` makes of a sink, and flushes
/// after some if it `$flushes`. Checks each position, and gives the result and the reports.
macro_rules! streamed {
    ($start:expr, $input:ident, $rng:ident, $flushes:expr) => {{
        let mut reports = Vec::new();
        let mut stream = $start(|report: tablature::Report<_>, position| {
            assert_eq!(position, report.position(&$input), "{report:?} in {:?}", $input);
            reports.push(report);
        });
        let pushed = cut($input.as_bytes(), &mut $rng).iter().try_for_each(|chunk| {
            stream.push(chunk)?;
            if $flushes && $rng.one_in(5) { stream.flush() } else { Ok(()) }
        });
        let result = pushed.and_then(|()| stream.finish());
        (result.map_err(|error| error.kind().clone()), reports)
    }};
}
pub(crate) use streamed;

/// Defines the tests for what `$parser` makes, on damaged inputs made of `right` and `wrong` pieces.
macro_rules! compare_with_recover {
    ($parser:expr, $right:expr, $wrong:expr) => {
        mod recovery {
            use super::*;
            use crate::cutting::{Log, cut};
            use crate::damage::{ROOM, damaged, streamed};
            use tablature::{ErrorKind, Strategy};
            use tablature_tests::random::Rng;

            /// Inputs, each with its strategies. The last few are longer than [`ROOM`].
            fn cases() -> impl Iterator<Item = (String, &'static [Strategy])> {
                use Strategy::{LeastCost, Panic, Phrase, Productions};
                let mut rng = Rng(11);
                (0..130).map(move |case| {
                    let count = if case < 120 { rng.below(7) } else { 250 };
                    let input = damaged(&mut rng, ($right, $wrong), count, 3);
                    let choices: [&[_]; 4] = [
                        &[Productions, LeastCost, Panic],
                        &[LeastCost, Panic],
                        &[Panic],
                        &[Phrase],
                    ];
                    (input, rng.pick(&choices))
                })
            }

            #[test]
            fn a_stream_gives_the_same_reports_and_value() {
                let (mut rng, mut damaged) = (Rng(3), 0);
                for (input, strategies) in cases() {
                    let (parser, mut reports) =
                        (|| $parser.with_strategies(strategies), Vec::new());
                    let value = parser().recover(&input, |it| reports.push(it));
                    damaged += usize::from(!reports.is_empty());
                    let start = |sink| parser().recover_stream(vec![0; ROOM], sink);
                    let expected = (value.ok_or(ErrorKind::AlreadyFailed), reports);
                    assert_eq!(
                        streamed!(start, input, rng, false),
                        expected,
                        "{input:?} {strategies:?}"
                    );
                }
                assert!((50..120).contains(&damaged), "{damaged}");
            }

            #[test]
            fn a_stream_gives_the_same_reports_and_events() {
                let mut rng = Rng(4);
                for (input, strategies) in cases() {
                    let parser = || $parser.with_strategies(strategies);
                    let (mut log, mut reports) = (Log::default(), Vec::new());
                    assert!(parser().recover_events(&input, &mut log, |it| reports.push(it)));
                    let start =
                        |sink| parser().recover_event_stream(vec![0; ROOM], Log::default(), sink);
                    let (result, found) = streamed!(start, input, rng, false);
                    assert_eq!(found, reports, "{input:?} {strategies:?}");
                    // A stream that has given up is over. It has no rest to put in an error node.
                    let gives_up = parser().recover(&input, drop).is_none();
                    if !(gives_up && result == Err(ErrorKind::AlreadyFailed)) {
                        assert_eq!(result, Ok(log), "{input:?} {strategies:?}");
                    }
                }
            }

            #[test]
            fn another_lexer_gives_the_same_repairs_and_value() {
                // Only the cause of a lexical error is not known.
                let repair = |it: tablature::Report<_>| {
                    let error = it.error();
                    let is_lexical = matches!(error.kind(), ErrorKind::Lexical(_));
                    (error.span(), it.edits().to_vec(), (!is_lexical).then(|| it.to_string()))
                };
                for (input, strategies) in cases() {
                    let mut parser = $parser.with_strategies(strategies);
                    let (mut expected, mut found) = (Vec::new(), Vec::new());
                    let value = parser.recover(&input, |it| expected.push(repair(it)));
                    let tokens = parser.tokens_with_trivia(&input).map(|token| match token {
                        Ok(token) => (Some(token.kind()), token.span()),
                        Err(error) => (None, error.span()),
                    });
                    let mut parser = $parser.with_strategies(strategies);
                    let other = parser.recover_tokens(&input, tokens, |it| found.push(repair(it)));
                    assert_eq!((other, found), (value, expected), "{input:?} {strategies:?}");
                }
            }

            #[test]
            fn small_buffers_and_flushes_hide_no_error_and_invent_none() {
                let (mut rng, mut finished) = (Rng(6), 0);
                for (input, strategies) in cases() {
                    let (parser, room) = (|| $parser.with_strategies(strategies), rng.below(90));
                    let whole = parser().parse(&input);
                    let start = |sink| parser().recover_stream(vec![0; room], sink);
                    match streamed!(start, input, rng, true) {
                        (Err(ErrorKind::BufferFull), reports) => {
                            assert!(whole.is_err() || reports.is_empty(), "{input:?} {room}")
                        }
                        (result, reports) if reports.is_empty() => {
                            assert_eq!(result.ok(), Some(whole.expect(&input)), "{input:?} {room}")
                        }
                        (result, _) => {
                            assert!(whole.is_err(), "{input:?} {room}");
                            assert!(
                                matches!(result, Ok(_) | Err(ErrorKind::AlreadyFailed)),
                                "{input:?} {room}"
                            );
                        }
                    }

                    let start =
                        |sink| parser().recover_event_stream(vec![0; room], Log::default(), sink);
                    match streamed!(start, input, rng, true).0 {
                        Ok(log) => {
                            assert_eq!(log.1, input.as_bytes(), "{input:?} {room}");
                            finished += 1;
                        }
                        Err(kind) => assert!(
                            matches!(kind, ErrorKind::BufferFull | ErrorKind::AlreadyFailed),
                            "{input:?} {room}"
                        ),
                    }
                }
                assert!((40..130).contains(&finished), "{finished}");
            }
        }
    };
}
pub(crate) use compare_with_recover;
