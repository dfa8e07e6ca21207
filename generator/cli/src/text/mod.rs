//! What all output is made of: names, tables of text, and escapes.

pub mod escape;
pub mod goals;
pub mod grid;
pub mod names;

/// The most symbols that a line shows of a stack, an input or a sentential form. Showing all
/// would make the output quadratic in the input.
pub const WINDOW: usize = 40;

/// The first [`WINDOW`] of `items`, and an ellipsis if there are more.
pub fn window<'a>(mut items: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut shown: Vec<_> = items.by_ref().take(WINDOW).collect();
    shown.extend(items.next().map(|_| "…"));
    shown
}

/// The last [`WINDOW`] of `items`, after an ellipsis if there are more.
pub fn window_back<'a>(items: impl DoubleEndedIterator<Item = &'a str>) -> Vec<&'a str> {
    let mut shown = window(items.rev());
    shown.reverse();
    shown
}
