//! Sixteen bytes at a time with SSE2, or thirty-two where the build enables AVX2.

#![allow(unsafe_code)]

#[cfg(not(target_feature = "avx2"))]
use core::arch::x86_64::{
    __m128i as Vector, _mm_add_epi8 as add, _mm_cmpeq_epi8 as equal, _mm_loadu_si128 as load,
    _mm_min_epu8 as least, _mm_movemask_epi8 as top_bits, _mm_or_si128 as or,
    _mm_set1_epi8 as splat,
};
#[cfg(target_feature = "avx2")]
use core::arch::x86_64::{
    __m256i as Vector, _mm256_add_epi8 as add, _mm256_cmpeq_epi8 as equal,
    _mm256_loadu_si256 as load, _mm256_min_epu8 as least, _mm256_movemask_epi8 as top_bits,
    _mm256_or_si256 as or, _mm256_set1_epi8 as splat,
};

const WIDTH: usize = size_of::<Vector>();

#[inline(always)]
pub fn first_stop<const N: usize>(
    block: &[u8; WIDTH],
    ranges: [(u8, u8); N],
    stops_inside: bool,
) -> Option<usize> {
    // SAFETY: the instructions are enabled for the whole build, and the one load, which need not
    // be aligned, reads exactly `block`.
    let inside = unsafe {
        let (bytes, mut inside, mut index) = (load(block.as_ptr().cast()), splat(0), 0);
        while index < N {
            let (low, high) = ranges[index];
            let found = if low == high {
                equal(bytes, splat(low as i8))
            } else {
                let above = add(bytes, splat(low.wrapping_neg() as i8));
                equal(above, least(above, splat(high.wrapping_sub(low) as i8)))
            };
            inside = or(inside, found);
            index += 1;
        }
        top_bits(inside) as u32
    };
    let stops = if stops_inside { inside } else { inside ^ (u32::MAX >> (32 - WIDTH)) };
    if stops == 0 { None } else { Some(stops.trailing_zeros() as usize) }
}
