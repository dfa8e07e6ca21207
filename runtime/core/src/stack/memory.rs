//! Where the three stacks of a parse live, and how much each gets.

use super::Stack;
use crate::text::Span;
use core::mem::MaybeUninit;
use tablature_format::StateId;

#[cfg(target_pointer_width = "16")]
compile_error!("Tablature needs a target with pointers of at least 32 bits");

/// The most that values take of the thread's stack. Large ones get fewer places instead.
const VALUE_BYTES: usize = 512 << 10;
/// The most that all three stacks take of the thread's stack.
const TOTAL_BYTES: usize = 1 << 20;
/// The largest value. Unoptimised code makes several copies of one on its way to the stack.
const LARGEST_VALUE: usize = 64 << 10;

/// The number of places on each stack. `L` is the type of the two ends of a span.
#[derive(Clone, Copy, Debug)]
pub struct Capacity {
    states: usize,
    spans: usize,
    values: usize,
}

impl Capacity {
    /// The capacity of a grammar's own stacks, which live on the thread's.
    ///
    /// # Panics
    /// If that is too much. Generated code calls this at compile time.
    pub const fn new<Value, L>(depth: usize, keeps_spans: bool) -> Self {
        assert!(
            size_of::<Value>() <= LARGEST_VALUE,
            "a rule's type is larger than 64 KiB: put it in a `Box`"
        );
        let values = match VALUE_BYTES.checked_div(size_of::<Value>()) {
            Some(fitting) if fitting < depth => fitting,
            _ => depth,
        };
        let capacity = Self { states: depth, spans: if keeps_spans { depth } else { 0 }, values };
        assert!(
            depth <= TOTAL_BYTES && capacity.bytes::<Value, L>() <= TOTAL_BYTES,
            "this `stack` would take over 1 MiB of the thread's stack: lower it, and use `Parser::with_stack` or `with_growing_stack`"
        );
        capacity
    }

    /// The size of a grammar's own buffer if that of its values is not known, so that each of
    /// `depth` levels gets so many `bytes`.
    pub const fn guess(depth: usize, bytes: usize) -> usize {
        if depth > TOTAL_BYTES / bytes { TOTAL_BYTES } else { depth * bytes }
    }

    /// The most that fits in `bytes`, with as many places on each stack.
    fn within<Value, L>(bytes: usize, keeps_spans: bool) -> Self {
        let of = |depth| Self {
            states: depth,
            spans: if keeps_spans { depth } else { 0 },
            values: depth,
        };
        let padding = of(0).bytes::<Value, L>();
        of(bytes.saturating_sub(padding) / (of(1).bytes::<Value, L>() - padding))
    }

    /// The size of a buffer that holds this much, however it is aligned.
    pub const fn bytes<Value, L>(self) -> usize {
        let padding = align_of::<Value>() + align_of::<Span<L>>() + align_of::<StateId>();
        padding
            + self.states * size_of::<StateId>()
            + self.spans * size_of::<Span<L>>()
            + self.values * size_of::<Value>()
    }
}

/// Memory for a parse.
#[derive(Debug)]
pub enum Memory<'m> {
    /// A buffer that was made for this capacity.
    Measured(&'m mut [MaybeUninit<u8>], Capacity),
    /// The caller's buffer, of any size.
    Lent(&'m mut [MaybeUninit<u8>]),
    /// The heap, up to this depth.
    #[cfg(feature = "alloc")]
    Growing(usize),
}

/// The stacks of a parse.
pub struct Stacks<'m, Value, L> {
    /// The automaton's states.
    pub states: Stack<'m, StateId>,
    /// The spans of the symbols whose text or position is needed.
    pub spans: Stack<'m, Span<L>>,
    /// The values of the rules that have one.
    pub values: Stack<'m, Value>,
}

impl<'m> Memory<'m> {
    /// This memory, lent for a shorter time.
    #[inline]
    pub fn reborrow(&mut self) -> Memory<'_> {
        match self {
            Self::Measured(bytes, capacity) => Memory::Measured(bytes, *capacity),
            Self::Lent(bytes) => Memory::Lent(bytes),
            #[cfg(feature = "alloc")]
            Self::Growing(limit) => Memory::Growing(*limit),
        }
    }

    /// Divides the memory among the three stacks.
    #[inline]
    pub fn stacks<Value, L>(self, keeps_spans: bool) -> Stacks<'m, Value, L> {
        let (capacity, mut bytes) = match self {
            Self::Measured(bytes, capacity) => (capacity, bytes),
            Self::Lent(bytes) => (Capacity::within::<Value, L>(bytes.len(), keeps_spans), bytes),
            #[cfg(feature = "alloc")]
            Self::Growing(limit) => {
                return Stacks {
                    states: Stack::growing(limit),
                    spans: Stack::growing(limit),
                    values: Stack::growing(limit),
                };
            }
        };
        Stacks {
            values: Stack::carve(&mut bytes, capacity.values),
            spans: Stack::carve(&mut bytes, capacity.spans),
            states: Stack::carve(&mut bytes, capacity.states),
        }
    }

    /// Cuts off the memory for values and spans, for actions that run beside another kind of parse.
    /// Of a buffer that was not made for them, they get half.
    pub fn split_for_actions<Value>(self) -> (Self, Self) {
        match self {
            Self::Measured(bytes, capacity) => {
                let capacity = Capacity { states: 0, ..capacity };
                let (own, rest) =
                    bytes.split_at_mut(capacity.bytes::<Value, usize>().min(bytes.len()));
                (Self::Measured(own, capacity), Self::Lent(rest))
            }
            Self::Lent(bytes) => {
                let (own, rest) = bytes.split_at_mut(bytes.len() / 2);
                (Self::Lent(own), Self::Lent(rest))
            }
            #[cfg(feature = "alloc")]
            Self::Growing(limit) => (Self::Growing(limit), Self::Growing(limit)),
        }
    }

    /// Gives all the memory to states, for a parse that has no values.
    #[inline]
    pub fn states(self) -> Stack<'m, StateId> {
        match self {
            Self::Measured(mut bytes, _) | Self::Lent(mut bytes) => {
                Stack::carve(&mut bytes, usize::MAX)
            }
            #[cfg(feature = "alloc")]
            Self::Growing(limit) => Stack::growing(limit.saturating_mul(2)),
        }
    }
}
