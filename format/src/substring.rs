//! Many short texts in one string.

/// A part of a table's one string.
///
/// It stands for a `&str`, which in a position-independent program would take five times the room:
/// two words, and three more for the loader to fill in its address.
#[derive(Clone, Copy, Debug, Default)]
pub struct Substring(pub u32, pub u32);

impl Substring {
    /// Adds `part` to the end of `whole`, unless it is there already.
    #[cfg(feature = "owned")]
    pub fn append(whole: &mut alloc::string::String, part: &str) -> Self {
        if !whole.ends_with(part) {
            whole.push_str(part);
        }
        Self((whole.len() - part.len()) as u32, whole.len() as u32)
    }

    /// Its text.
    #[inline(always)]
    pub fn of(self, whole: &str) -> &str {
        whole.get(self.0 as usize..self.1 as usize).unwrap_or_default()
    }

    /// Its text, by a slower way that works in a constant.
    pub const fn of_constant(self, whole: &str) -> &str {
        let bytes = whole.as_bytes().split_at(self.1 as usize).0.split_at(self.0 as usize).1;
        if let Ok(text) = core::str::from_utf8(bytes) { text } else { "" }
    }
}
