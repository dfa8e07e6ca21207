//! What the nodes of a grammar's trees have in them.

use super::{RuleId, Symbol};
use crate::syntax::Name;

/// One kind of node: a rule, or those of its alternatives that share a label.
#[derive(Clone, Debug)]
pub struct Shape {
    /// The rule.
    pub rule: RuleId,
    /// The `#[name]` of the alternatives.
    pub label: Option<Name>,
    /// Their positions in the rule as it is written.
    pub alternatives: Vec<usize>,
    /// The parts that have a name.
    pub fields: Vec<Field>,
}

/// The children of a node that go by one name.
#[derive(Clone, Debug)]
pub struct Field {
    /// The name.
    pub name: Name,
    /// Where the name comes from.
    pub naming: Naming,
    /// The children.
    pub children: Children,
}

/// Where a field's name comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    /// A binding.
    Bound,
    /// A binding in an inlined rule.
    Inlined,
    /// The rule or token, where nothing binds it.
    Unbound,
}

/// Some of a node's children.
#[derive(Clone, Debug, Default)]
pub struct Children {
    /// The slot and the symbol of each.
    pub slots: Vec<(u32, Symbol)>,
    /// Whether a node always has at least one.
    pub is_required: bool,
    /// Whether a node can have several.
    pub is_repeated: bool,
}

impl Children {
    /// Adds those that a node has as well.
    pub(super) fn and(&mut self, other: Self) {
        self.is_repeated |= other.is_repeated || !self.slots.is_empty() && !other.slots.is_empty();
        self.is_required |= other.is_required;
        self.slots.extend(other.slots);
    }

    /// Adds those that a node has instead.
    pub(super) fn or(&mut self, other: Self) {
        self.is_repeated |= other.is_repeated;
        self.is_required &= other.is_required;
        self.slots.extend(other.slots);
    }
}
