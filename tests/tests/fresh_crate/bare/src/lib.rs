//! Firmware: no `std`, no allocator, and none of Tablature's default features.

#![no_std]

// Without this, rustc overlooks a second panic handler if the runtime does bring in `std`.
#[allow(unused_extern_crates)]
extern crate tablature;

#[cfg(feature = "macros")]
tablature::grammar!("src/count.grammar");
#[cfg(not(feature = "macros"))]
tablature::include_grammar!("count");

/// Counts the words of a list that may have mistakes.
#[must_use]
pub fn count_anyway(list: &str) -> Option<u32> {
    count_parser().recover(list, |_| {})
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
