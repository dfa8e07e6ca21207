//! Callers that lie, leak, or go on after a panic.

use crate::buffer;
use crate::ledger::{Mishap, Nothing, Value, action, at_each_chance};
use std::io::{self, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};
use tablature::stream::ReadError;
use tablature::{ErrorKind, LexicalError};

tablature::grammar! {
    error Value;
    pub rule words: String { () => String::new(), before:words word:r"\pL+" " " => before + word }
}

mod empty {
    use super::*;

    tablature::grammar! {
        error Value;
        pub rule nest: Nothing { "x" => action()?, "(" _first:nest _second:nest ")" => action()? }
    }
}

mod function {
    /// The length is whatever the opening says, less 1.
    fn claim(opening: &str, _: &str) -> Option<usize> {
        Some(opening.parse::<usize>().ok()?.wrapping_sub(1))
    }

    tablature::grammar! {
        token CLAIMED = r"[0-9]+" with claim;
        pub rule text: &str { CLAIMED }
    }
}

#[test]
fn a_reader_cannot_claim_more_than_its_room() {
    /// Claims that many bytes once, having read its room and written nothing.
    struct Liar(usize);
    impl Read for Liar {
        fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
            assert!(room.iter().all(|&byte| byte == 0));
            Ok(std::mem::take(&mut self.0))
        }
    }
    for claim in (1..40).chain([usize::MAX - 1, usize::MAX]) {
        let mut bytes = buffer(32);
        match words_parser().with_growing_stack(8).stream(&mut bytes).read_to_end(Liar(claim)) {
            Err(ReadError::Io(error)) => {
                assert!(claim > 32 && error.kind() == io::ErrorKind::InvalidData);
            }
            other => assert!(claim <= 32 && other.is_err()),
        }
    }
}

#[test]
fn a_function_cannot_end_a_token_outside_the_input_or_inside_a_character() {
    assert_eq!(function::parse_text("3é"), Ok("3é"));
    for input in ["0é", "2é", "4é", "4000000000é"] {
        let error = function::parse_text(input).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::Lexical(LexicalError::BadLength { .. })));
    }
}

#[test]
fn an_outside_lexer_cannot_give_a_range_that_is_no_slice() {
    let input = "é日 ";
    let [word, space] = [0, 1].map(|at| words_parser().tokens(input).nth(at).unwrap().unwrap());
    let ends = || (0..8).chain([usize::MAX]);
    for range in ends().flat_map(|start| ends().map(move |end| start..end)) {
        let tokens = [(word.kind(), range.clone()), (space.kind(), space.span())];
        assert_eq!(words_parser().parse_tokens(input, tokens).ok().as_deref(), input.get(range));
    }
}

#[test]
fn an_action_sees_only_text_however_bytes_are_damaged_and_cut() {
    let text = "é日𐐀 ß ".as_bytes();
    for (at, byte) in (0..text.len()).flat_map(|at| [0x80, 0xC0, 0xED, 0xF4].map(|it| (at, it))) {
        let mut input = text.to_vec();
        input[at] = byte;
        for size in 1..=4 {
            let mut bytes = buffer(16);
            let mut stream = words_parser().with_growing_stack(8).stream(&mut bytes);
            let pushed = input.chunks(size).try_for_each(|chunk| stream.push(chunk));
            let whole = str::from_utf8(&input).ok().and_then(|text| parse_words(text).ok());
            assert_eq!(pushed.and_then(|()| stream.finish()).ok(), whole, "{input:?}");
        }
    }
}

#[test]
fn a_stream_that_has_panicked_gives_only_errors() {
    let chances = at_each_chance(Mishap::Panic, || {
        let mut bytes = buffer(8192);
        let mut stream = empty::nest_parser().stream(&mut bytes);
        if catch_unwind(AssertUnwindSafe(|| stream.push("((xx)(xx)").unwrap())).is_err() {
            assert!(matches!(stream.push(")").unwrap_err().kind(), ErrorKind::AlreadyFailed));
            assert!(matches!(stream.finish().unwrap_err().kind(), ErrorKind::AlreadyFailed));
        }
    });
    assert_eq!(chances, 4);
}

#[test]
fn the_buffer_of_a_forgotten_stream_can_be_used_again() {
    let mut bytes = buffer(8192);
    let mut stream = empty::nest_parser().stream(&mut bytes);
    stream.push("((xx)(x(").unwrap();
    std::mem::forget(stream);
    assert_eq!(words_parser().with_stack(&mut bytes).parse("a b ").unwrap(), "ab");
    assert_eq!(words_parser().stream(&mut bytes).read_to_end(&b"c d "[..]).unwrap(), "cd");
}
