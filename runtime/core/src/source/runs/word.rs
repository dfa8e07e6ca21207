//! Eight bytes at a time, in an ordinary register.

use super::{TOPS, between};

#[inline(always)]
pub fn first_stop<const N: usize>(
    block: &[u8; 8],
    ranges: [(u8, u8); N],
    stops_inside: bool,
) -> Option<usize> {
    let (word, mut inside) = (u64::from_le_bytes(*block), 0);
    for (low, high) in ranges {
        if low < 0x80 {
            inside |= between(word, low, high.min(0x7F)) & !word;
        }
        if high >= 0x80 {
            inside |= between(word, low.saturating_sub(0x80), high - 0x80) & word;
        }
    }
    let stops = TOPS & if stops_inside { inside } else { !inside };
    (stops != 0).then(|| stops.trailing_zeros() as usize / 8)
}
