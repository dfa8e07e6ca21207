//! Generated parsers on input that comes in chunks, or is not finished.
//!
//! An input is a byte that chooses the language, two that choose the cuts and the buffer, and the text.

#![no_main]

#[path = "../parsers.rs"]
mod parsers;

use std::fmt::{Debug, Display};
use std::mem::MaybeUninit;
use tablature::stream::{Completeness, StreamError};
use tablature_fuzz::outcome::{Cause, Fault, Input, Log, fails_for};
use tablature_tests::random::Rng;

tablature_fuzz::target!(check);

const DEPTH: usize = 1 << 16;

/// Pushes `$chunks` to `$stream`, and finishes it. An empty chunk flushes it.
macro_rules! feed {
    ($stream:expr, $chunks:expr, $bytes:expr) => {{
        let mut stream = $stream;
        let pushed = $chunks.iter().try_for_each(|chunk| {
            if chunk.is_empty() { stream.flush() } else { stream.push(chunk) }?;
            std::hint::black_box(stream.completions());
            Ok(())
        });
        assert!(pushed.is_ok() || stream.push("").is_err(), "an error is final");
        pushed.and_then(|()| stream.finish()).map_err(|error| fault(&error, $bytes))
    }};
}

/// Compares the streams of a language with its whole parses, if `$input` is some.
macro_rules! streams {
    ($language:ident, $input:expr, $bytes:expr, $rng:expr) => {{
        streams!(@actions $language, $input, $bytes, $rng, ll1, lr1);
        streams!(@events $language, $input, $bytes, $rng, ll1, lalr);
    }};
    (@actions $language:ident, $input:expr, $bytes:expr, $rng:expr, $($algorithm:ident),*) => {$({
        let parser = parsers::$language::$algorithm::all_parser;
        let whole = $input.map(|input| {
            let parsed = parser().with_state(&mut false).with_growing_stack(DEPTH).parse(input);
            parsed.map_err(|error| Fault::new(&error, input))
        });
        compare(whole, $bytes, $rng, |chunks, buffer, is_roomy| {
            let mut failed = false;
            let parser = parser().with_state(&mut failed);
            let parser = if is_roomy { parser.with_growing_stack(DEPTH) } else { parser };
            feed!(parser.stream(buffer), chunks, $bytes)
        });
    })*};
    (@events $language:ident, $input:expr, $bytes:expr, $rng:expr, $($algorithm:ident),*) => {$({
        let parser = parsers::$language::$algorithm::all_parser;
        let whole = $input.map(|input| prefixes!($language::$algorithm, input, $rng));
        compare(whole, $bytes, $rng, |chunks, buffer, is_roomy| {
            let parser = if is_roomy { parser().with_growing_stack(DEPTH) } else { parser() };
            feed!(parser.event_stream(buffer, Log::default()), chunks, $bytes)
        });
    })*};
}

/// Checks what is said of `$input` as an unfinished text, and gives its events.
macro_rules! prefixes {
    ($language:ident::$algorithm:ident, $input:expr, $rng:expr) => {{
        let mut parser = parsers::$language::$algorithm::all_parser().with_growing_stack(DEPTH);
        let (input, mut log) = ($input, Log::default());
        let whole = parser.events(input, &mut log).map_err(|error| Fault::new(&error, input));
        match parser.completions(input) {
            Ok(next) => input.assert_has(next.span()),
            Err(error) => assert!(whole.is_err(), "{:?}", Fault::new(&error, input)),
        }
        if !fails_for(Cause::Mistake, &whole) {
            assert_eq!(parser.completeness(input) == Completeness::Complete, whole.is_ok());
        }
        if whole.is_ok() && !log.ends.is_empty() {
            assert_eq!(log.text, AsRef::<[u8]>::as_ref(input));
            let start = &input[..$rng.pick(&log.ends)];
            assert_ne!(parser.completeness(start), Completeness::Wrong, "{start:?} can go on");
        }
        whole.map(|()| log)
    }};
}

fn check(bytes: &[u8]) {
    let [language, high, low, bytes @ ..] = bytes else { return };
    let rng = &mut Rng(u16::from_be_bytes([*high, *low]).into());
    let text = str::from_utf8(bytes).ok();
    match language % 5 {
        0 => streams!(outline, text, bytes, rng),
        1 => streams!(packets, Some(bytes), bytes, rng),
        2 => streams!(script, text, bytes, rng),
        3 => streams!(template, text, bytes, rng),
        // This one cannot be streamed.
        _ => {
            let Some(text) = text else { return };
            assert_eq!(prefixes!(typed::ll1, text, rng), prefixes!(typed::lalr, text, rng));
        }
    }
}

/// Checks that `stream` gives the `whole` parse, however `bytes` are cut. There is no such parse if
/// they should be text and are not. `stream` gets the chunks, a buffer, and whether to make room.
fn compare<T: Debug + PartialEq>(
    whole: Option<Result<T, Fault>>,
    bytes: &[u8],
    rng: &mut Rng,
    stream: impl Fn(&[&[u8]], &mut [MaybeUninit<u8>], bool) -> Result<T, Fault>,
) {
    let mut buffer = vec![MaybeUninit::uninit(); bytes.len() + 1024];
    let (uncut, is_decoded) = (stream(&[bytes], &mut buffer, true), whole.is_some());
    match whole {
        Some(whole) => assert_eq!(uncut, whole, "a stream gives what `parse` does"),
        None => assert!(uncut.is_err(), "this is no text"),
    }

    for _ in 0..4 {
        let (chunks, most) = (cut(bytes, rng), rng.pick(&[16, 64, 1024]));
        let mut in_chunks = stream(&chunks, &mut buffer[..rng.below(most)], !rng.one_in(4));
        if fails_for(Cause::Room, &in_chunks) {
            in_chunks = stream(&chunks, &mut buffer, true);
        }
        // A flush can meet an error before the wrong token or the broken character that follows it.
        let is_early = chunks.contains(&&[][..])
            && fails_for(Cause::Input, &uncut)
            && in_chunks.as_ref().is_err_and(|fault| fault.cause != Cause::Input || !is_decoded);
        if !is_early {
            assert_eq!(in_chunks, uncut, "as {chunks:?}");
        }
    }
}

fn cut<'a>(mut bytes: &'a [u8], rng: &mut Rng) -> Vec<&'a [u8]> {
    let (longest, mut chunks) = (rng.pick(&[2, 5, 40]), Vec::new());
    while !bytes.is_empty() {
        chunks.extend(bytes.split_off(..rng.below(longest).min(bytes.len())));
    }
    if rng.one_in(2) {
        chunks.retain(|chunk| !chunk.is_empty());
    }
    chunks
}

fn fault<E: Debug + Display>(error: &StreamError<E>, bytes: &[u8]) -> Fault {
    Fault { position: error.position(), ..Fault::new(error, bytes) }
}
