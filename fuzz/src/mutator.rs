//! Changes of whole words and lines. They leave a text well-formed far more often than changes
//! of bytes do, and so reach the later stages.

use tablature_tests::random::{Rng, mutate};

/// Changes `data[..size]`, to at most `max_size` bytes, and gives its new size.
pub fn by_words(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    let mut rng = Rng(seed.into());
    let separators: &[u8] = match rng.below(8) {
        0..3 => b" \n",
        3 => b"\n",
        _ => return libfuzzer_sys::fuzzer_mutate(data, size, max_size),
    };
    let pieces: Vec<_> = data[..size].split_inclusive(|byte| separators.contains(byte)).collect();
    let changed = mutate(&pieces, &pieces, &mut rng).concat();
    let size = changed.len().min(max_size);
    data[..size].copy_from_slice(&changed[..size]);
    size
}

/// Makes a target that checks each input with `$check`, and mutates them [`by_words`].
#[macro_export]
macro_rules! target {
    ($check:ident) => {
        libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
            $check(bytes);
        });
        libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max: usize, seed: u32| {
            $crate::mutator::by_words(data, size, max, seed)
        });
    };
}
