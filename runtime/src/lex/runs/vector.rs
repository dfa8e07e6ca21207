//! Sixteen bytes at a time with SSE2, or thirty-two where the build enables AVX2.
//!
//! The next token cannot start until a run's end is known, so what counts is latency. Only the top
//! bit of each byte is read, and saturating arithmetic sets it in two steps for a whole range.

#![allow(unsafe_code)]

#[cfg(not(target_feature = "avx2"))]
use core::arch::x86_64::{
    __m128i as Vector, _mm_add_epi8 as add, _mm_adds_epu8 as saturating_add, _mm_and_si128 as and,
    _mm_andnot_si128 as and_not, _mm_cmpeq_epi8 as equal, _mm_loadu_si128 as load,
    _mm_movemask_epi8 as top_bits, _mm_or_si128 as or, _mm_set1_epi8 as splat,
    _mm_subs_epu8 as saturating_sub,
};
#[cfg(target_feature = "avx2")]
use core::arch::x86_64::{
    __m256i as Vector, _mm256_add_epi8 as add, _mm256_adds_epu8 as saturating_add,
    _mm256_and_si256 as and, _mm256_andnot_si256 as and_not, _mm256_cmpeq_epi8 as equal,
    _mm256_loadu_si256 as load, _mm256_movemask_epi8 as top_bits, _mm256_or_si256 as or,
    _mm256_set1_epi8 as splat, _mm256_subs_epu8 as saturating_sub,
};

#[inline(always)]
pub fn first_stop<const N: usize>(
    block: &[u8; size_of::<Vector>()],
    ranges: [(u8, u8); N],
    stops_inside: bool,
) -> Option<usize> {
    // SAFETY: the instructions are enabled for the whole build, and the one load, which need not
    // be aligned, reads exactly `block`.
    let stops = unsafe {
        let (bytes, mut index) = (load(block.as_ptr().cast()), 0);
        let mut stops = splat(if stops_inside { 0 } else { -1 });
        while index < N {
            let (low, high) = ranges[index];
            stops = match (stops_inside, high.wrapping_sub(low)) {
                (true, 0) => or(stops, equal(bytes, splat(low as i8))),
                (true, more) => or(stops, within(bytes, high, more)),
                (false, 0) => and_not(equal(bytes, splat(low as i8)), stops),
                (false, 0xFF) => splat(0),
                (false, more) => and(stops, within(bytes, low.wrapping_sub(1), 0xFE - more)),
            };
            index += 1;
        }
        top_bits(stops)
    };
    if stops == 0 { None } else { Some(stops.trailing_zeros() as usize) }
}

/// Sets the top bit of the bytes that are `high` or up to `more` below it, wrapping round.
#[inline(always)]
fn within(bytes: Vector, high: u8, more: u8) -> Vector {
    // SAFETY: the instructions are enabled for the whole build.
    unsafe {
        let (raised, by) = (add(bytes, splat(!high as i8)), splat(more.abs_diff(0x7F) as i8));
        if more < 0x7F { saturating_sub(raised, by) } else { saturating_add(raised, by) }
    }
}
