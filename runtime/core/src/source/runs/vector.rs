//! Sixteen bytes at a time with SSE2, or thirty-two where the build enables AVX2.

#![allow(unsafe_code)]

#[cfg(not(target_feature = "avx2"))]
use core::arch::x86_64::{
    __m128i as Vector, _mm_add_epi8 as add, _mm_and_si128 as and, _mm_andnot_si128 as and_not,
    _mm_cmpgt_epi8 as greater, _mm_loadu_si128 as load, _mm_movemask_epi8 as top_bits,
    _mm_set1_epi8 as splat,
};
#[cfg(target_feature = "avx2")]
use core::arch::x86_64::{
    __m256i as Vector, _mm256_add_epi8 as add, _mm256_and_si256 as and,
    _mm256_andnot_si256 as and_not, _mm256_cmpgt_epi8 as greater, _mm256_loadu_si256 as load,
    _mm256_movemask_epi8 as top_bits, _mm256_set1_epi8 as splat,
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
        let (bytes, mut outside, mut index) = (load(block.as_ptr().cast()), splat(-1), 0);
        while index < N {
            // The comparison is signed, so each range is moved to start at the least value.
            let (low, high) = ranges[index];
            let by = 0x80u8.wrapping_sub(low);
            let moved = add(bytes, splat(by as i8));
            outside = and(outside, greater(moved, splat(high.wrapping_add(by) as i8)));
            index += 1;
        }
        top_bits(if stops_inside { and_not(outside, splat(-1)) } else { outside })
    };
    if stops == 0 { None } else { Some(stops.trailing_zeros() as usize) }
}
