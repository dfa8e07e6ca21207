//! Each way to skip a run of bytes, up against a guard page.
//!
//! The runtime's source is compiled in, as a build has only one way and keeps it private. Nothing
//! else is needed, so `scripts/memcheck` also builds this file alone with AVX2.

pub mod fence;
#[path = "../../../../runtime/core/src/source/runs/mod.rs"]
mod source;

use fence::{Fence, SIDES};
use source::{block, run, run_of, run_until, word};

/// Two of the widest blocks, and some more.
const LONGEST: usize = 70;

/// Checks that the build's own way and that by words both stop at `stop`, from `at`.
fn check(input: &[u8], at: usize, ranges: [(u8, u8); 2], stops_inside: bool, stop: usize) {
    let own = if stops_inside { run_until } else { run_of };
    let by_words = run(input, at, ranges, stops_inside, word::first_stop);
    assert_eq!((own(input, at, ranges), by_words), (stop, stop), "{input:?} {at} {ranges:?}");
}

#[test]
fn a_run_of_any_length_stops_at_the_end_of_the_input() {
    let mut fence = Fence::new();
    for (length, side) in (0..=LONGEST).flat_map(|length| SIDES.map(|side| (length, side))) {
        let input = fence.copy(side, &[b'a'; LONGEST][..length]);
        for at in (0..=length + 1).chain([usize::MAX - 8, usize::MAX]) {
            check(input, at, [(b'a', b'z'), (0, 0)], false, length.max(at));
            check(input, at, [(b'0', b'9'), (0x80, 0xFF)], true, length.max(at));
        }
    }
}

#[test]
fn a_run_stops_at_the_right_byte_whatever_the_range() {
    let mut fence = Fence::new();
    let edges = [0, 1, 0x7E, 0x7F, 0x80, 0x81, 0xFE, 0xFF];
    let pairs = || edges.into_iter().flat_map(|one| edges.map(|other| (one, other)));
    let mut positions = (1..LONGEST).cycle();
    for (low, high) in pairs().filter(|(low, high)| low <= high) {
        let is_inside = |byte| (low..=high).contains(&byte);
        for ((filler, byte), position) in pairs().zip(&mut positions) {
            let mut input = [filler; LONGEST];
            input[position] = byte;
            let stop = if is_inside(byte) == is_inside(filler) { LONGEST } else { position };
            let input = fence.copy(SIDES[position % 2], &input);
            check(input, 1, [(low, high), (b'a', b'z')], !is_inside(filler), stop);
        }
    }
}

#[test]
fn a_block_is_given_only_if_the_input_has_all_of_it() {
    fn check<const WIDTH: usize>(input: &[u8]) {
        for at in (0..=input.len() + 1).chain(usize::MAX - WIDTH..=usize::MAX) {
            assert_eq!(block::<WIDTH>(input, at), input.get(at..).and_then(<[u8]>::first_chunk));
        }
    }
    let (mut fence, bytes) = (Fence::new(), Vec::from_iter(0..34));
    for length in 0..=bytes.len() {
        let input = fence.copy(fence::Side::After, &bytes[..length]);
        for check in [check::<0>, check::<1>, check::<8>, check::<16>, check::<32>] {
            check(input);
        }
    }
}
