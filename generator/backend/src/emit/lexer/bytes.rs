//! Sets of bytes as patterns, and as loops that skip them.

use crate::lexer::ByteSet;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The most ranges that are compared in vectors. More are quicker a byte at a time.
const MAX_VECTOR_RANGES: usize = 7;

/// The pattern that matches `bytes`, which are not none.
pub fn pattern(bytes: ByteSet) -> TokenStream {
    alternatives(bytes.ranges().into_iter())
}

/// The same with each ASCII byte named. Of a range rustc makes comparisons, of these a jump table.
pub fn listed(bytes: ByteSet) -> TokenStream {
    let ranges = bytes.ranges().into_iter().flat_map(|(low, high)| {
        let other = (high >= 0x80).then_some((low.max(0x80), high));
        (low..=high.min(0x7F)).map(|byte| (byte, byte)).chain(other)
    });
    alternatives(ranges)
}

fn alternatives(ranges: impl Iterator<Item = (u8, u8)>) -> TokenStream {
    let ranges = ranges.map(|(low, high)| {
        let (first, last) = (Literal::byte_character(low), Literal::byte_character(high));
        if low == high { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote! { #(#ranges)|* }
}

/// The statement that moves `__at` past any number of `bytes`, the first `singly` one at a time.
pub fn run_after(singly: usize, bytes: ByteSet) -> TokenStream {
    (0..singly).fold(run(bytes), |rest, _| {
        let pattern = if bytes.ranges().len() > 1 { listed(bytes) } else { pattern(bytes) };
        quote! { if let Some(#pattern) = __input.get(__at) { __at += 1; #rest } }
    })
}

fn run(bytes: ByteSet) -> TokenStream {
    let cost = |ranges: &[(u8, u8)]| -> usize {
        ranges.iter().map(|(low, high)| if low == high { 2 } else { 3 }).sum()
    };
    let (inside, outside) = (bytes.ranges(), bytes.complement().ranges());
    let (function, ranges) = if cost(&inside) < cost(&outside) {
        (quote!(run_of), inside)
    } else {
        (quote!(run_until), outside)
    };
    if ranges.len() > MAX_VECTOR_RANGES {
        let pattern = pattern(bytes);
        return quote! { while let Some(#pattern) = __input.get(__at) { __at += 1; } };
    }
    let ranges = ranges.into_iter().map(|(low, high)| {
        let (low, high) = (Literal::byte_character(low), Literal::byte_character(high));
        quote! { (#low, #high) }
    });
    quote! { __at = __rt::#function(__input, __at, [#(#ranges),*]); }
}
