//! Cutting input into chunks, and comparing a stream of them with the whole parse.

use std::ops::Range;
use tablature::tree::{Events, Kind};
use tablature_tests::random::Rng;

/// Every event as text, and the bytes of the tokens.
#[derive(Debug, Default, PartialEq)]
pub struct Log(Vec<String>, pub Vec<u8>);

impl<K: Kind> Events<K> for Log {
    type Mark = usize;

    fn mark(&mut self) -> usize {
        self.0.len()
    }

    fn token(&mut self, kind: K, text: &K::Text, span: Range<usize>) {
        self.0.push(format!("{kind:?} {text:?} {span:?}"));
        self.1.extend(text.as_ref());
    }

    fn node(&mut self, kind: K, start: usize) {
        self.0.push(format!("{kind:?} from {start}"));
    }

    fn missing(&mut self, kind: K, offset: usize) {
        self.0.push(format!("{kind:?} missing at {offset}"));
    }
}

/// `input` in chunks of random lengths, some of them empty.
pub fn cut<'a>(mut input: &'a [u8], rng: &mut Rng) -> Vec<&'a [u8]> {
    let longest = rng.pick(&[2, 5, 40]);
    let chunks = std::iter::from_fn(|| {
        input
            .split_off(..rng.below(longest).min(input.len()))
            .filter(|chunk| !chunk.is_empty() || !input.is_empty())
    });
    chunks.collect()
}

/// Pushes `chunks`, flushes after some of them, and finishes.
macro_rules! feed {
    ($stream:expr, $chunks:ident, $rng:ident) => {{
        let mut stream = $stream;
        let pushed = $chunks.iter().try_for_each(|chunk| {
            stream.push(chunk)?;
            if $rng.one_in(3) { stream.flush() } else { Ok(()) }
        });
        pushed.and_then(|()| stream.finish())
    }};
}
pub(crate) use feed;

/// Defines the test for what `$parser` makes, on inputs made of `right` and `wrong` pieces.
macro_rules! compare_with_whole_parse {
    ($parser:expr, $right:expr, $wrong:expr) => {
        #[test]
        fn any_cuts_give_the_whole_parse() {
            use crate::buffer;
            use crate::cutting::{Log, cut, feed};
            use tablature::ErrorKind;
            use tablature_tests::random::Rng;

            let (mut rng, mut counts) = (Rng(5), [0; 3]);
            for _ in 0..400 {
                let mut pieces: Vec<_> = (0..rng.below(12)).map(|_| rng.pick($right)).collect();
                if rng.one_in(2) {
                    pieces.insert(rng.below(pieces.len() + 1), rng.pick($wrong));
                }
                let input = pieces.concat();
                let (chunks, mut text) =
                    (cut(input.as_ref(), &mut rng), buffer(24 + rng.below(40)));

                let whole = $parser.parse(&input).map_err(|error| (error.position(&input), error));
                let parser = $parser.with_growing_stack(100);
                let result = feed!(parser.stream(&mut text), chunks, rng);
                if result.as_ref().is_err_and(|error| *error.kind() == ErrorKind::BufferFull) {
                    counts[2] += 1;
                } else {
                    assert_eq!(
                        result.map_err(|error| (error.position(), error.into_error())),
                        whole,
                        "{input:?}"
                    );
                    counts[usize::from(whole.is_ok())] += 1;
                }

                let (mut log, mut text) = (Log::default(), buffer(60 + rng.below(20)));
                let whole = $parser
                    .events(&input, &mut log)
                    .map_err(|error| (error.position(&input), error));
                let parser = $parser.with_growing_stack(100);
                let result = feed!(parser.event_stream(&mut text, Log::default()), chunks, rng);
                if result.as_ref().is_err_and(|error| *error.kind() == ErrorKind::BufferFull) {
                    counts[2] += 1;
                } else {
                    assert_eq!(
                        result.map_err(|error| (error.position(), error.into_error())),
                        whole.map(|()| log),
                        "{input:?}"
                    );
                }
            }
            assert!(counts[0] > 100 && counts[1] > 150 && counts[2] < 50, "{counts:?}");
        }
    };
}
pub(crate) use compare_with_whole_parse;
