//! Skipping a run of bytes, many at a time.
//!
//! A set of bytes is a few inclusive ranges. They are constants in generated code, so each call
//! becomes a handful of comparisons.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod vector;
// tests/tests/safety compiles this folder in, and tries both ways.
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
#[cfg_attr(test, allow(dead_code))]
pub(super) mod word;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use vector::first_stop;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use word::first_stop;

const ONES: u64 = u64::MAX / 0xFF;
const TOPS: u64 = ONES * 0x80;

/// The first position from `at` whose byte is not in `ranges`, or else the end.
#[inline(always)]
pub fn run_of<const N: usize>(input: &[u8], at: usize, ranges: [(u8, u8); N]) -> usize {
    run(input, at, ranges, false, first_stop)
}

/// The first position from `at` whose byte is in `ranges`, or else the end.
#[inline(always)]
pub fn run_until<const N: usize>(input: &[u8], at: usize, ranges: [(u8, u8); N]) -> usize {
    run(input, at, ranges, true, first_stop)
}

/// `first_stop` gives the position in a block of the first byte for which being in `ranges` is
/// `stops_inside`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn run<const N: usize, const WIDTH: usize>(
    input: &[u8],
    mut at: usize,
    ranges: [(u8, u8); N],
    stops_inside: bool,
    first_stop: impl Fn(&[u8; WIDTH], [(u8, u8); N], bool) -> Option<usize>,
) -> usize {
    while let Some(block) = block(input, at) {
        match first_stop(block, ranges, stops_inside) {
            Some(offset) => return at + offset,
            None => at += WIDTH,
        }
    }
    last_bytes(input, at, &{ ranges }, stops_inside)
}

/// The `WIDTH` bytes at `at`, if the input has them.
///
/// The limit is the same for the whole input, so this is one comparison. Slicing would take two.
#[allow(unsafe_code)]
#[inline(always)]
pub fn block<const WIDTH: usize>(input: &[u8], at: usize) -> Option<&[u8; WIDTH]> {
    if at >= (input.len() + 1).saturating_sub(WIDTH) {
        return None;
    }
    // SAFETY: `at + WIDTH` is at most the length, and an array of bytes needs no alignment.
    Some(unsafe { &*input.as_ptr().add(at).cast() })
}

/// The top bit of each byte of `word` whose other seven are in `low..=high`. No sum carries.
#[inline(always)]
pub(super) fn between(word: u64, low: u8, high: u8) -> u64 {
    let seven = word & !TOPS;
    TOPS & (seven + ONES * (0x80 - low as u64)) & !(seven + ONES * (0x7F - high as u64))
}

#[cold]
#[inline(never)]
fn last_bytes(input: &[u8], mut at: usize, ranges: &[(u8, u8)], stops_inside: bool) -> usize {
    let is_inside = |byte| ranges.iter().any(|&(low, high)| low <= byte && byte <= high);
    while at < input.len() && is_inside(input[at]) != stops_inside {
        at += 1;
    }
    at
}
