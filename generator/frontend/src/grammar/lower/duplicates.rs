//! Dropping the plain alternatives that expansion makes more than once, as it does of `x? x?`.

use super::Lowering;
use crate::grammar::{Alternative, Call, Grammar, Origin, RuleId, Symbol};
use std::collections::HashMap;

/// The alternatives that are searched for the uses of a rule in one step of expansion.
const SEARCHED_PER_STEP: usize = 64;

impl Lowering<'_> {
    /// The positions of those `expansions` that an action or a view could tell from each earlier
    /// one. All come from one written alternative or list of the rule `owner`.
    pub(super) fn distinct(&mut self, owner: RuleId, expansions: &[Alternative]) -> Vec<usize> {
        // `x* x*` is ambiguous in any case, and its copies show that with the shortest input.
        let is_list =
            |it: Symbol| it.rule().is_some_and(|it| self.grammar[it].origin == Origin::List);
        let mut neighbours = expansions.iter().flat_map(|it| it.symbols.windows(2));
        if neighbours.any(|pair| pair[0] == pair[1] && is_list(pair[0])) {
            return (0..expansions.len()).collect();
        }
        let mut by_symbols: HashMap<&[Symbol], Vec<usize>> = HashMap::new();
        let mut kept = Vec::new();
        for (position, new) in expansions.iter().enumerate() {
            let rivals = by_symbols.entry(&new.symbols).or_default();
            let is_copy = rivals.iter().any(|&rival| {
                let old = &expansions[rival];
                let mut slots = old.slots.iter().zip(&new.slots);
                acts_alike(&self.grammar, old, new)
                    && slots.all(|(&one, &other)| self.share_fields(owner, one, other))
            });
            if !is_copy {
                rivals.push(position);
                kept.push(position);
            }
        }
        kept
    }

    /// Whether each field of a view that has the slot `one` of `rule` has `other`, and the reverse.
    fn share_fields(&mut self, rule: RuleId, one: u32, other: u32) -> bool {
        if one == other || self.grammar.shapes.is_empty() {
            return true;
        }
        let searched = self.grammar.alternatives.len() / SEARCHED_PER_STEP;
        if !self.spend(1 + searched, self.grammar[rule].place) {
            return false;
        }
        if self.grammar[rule].is_declared() {
            let shapes = self.grammar.shapes.iter().filter(|shape| shape.rule == rule);
            return shapes.flat_map(|shape| &shape.fields).all(|field| {
                let has = |wanted| field.children.slots.iter().any(|&(slot, _)| slot == wanted);
                has(one) == has(other)
            });
        }
        // The slots of a list or a group count from that of each of its uses.
        let mut uses = Vec::new();
        for user in self.grammar.alternatives.iter().filter(|user| user.rule != rule) {
            let position = user.symbols.iter().zip(&user.slots);
            let own = position.filter(|&(&symbol, _)| symbol == Symbol::Rule(rule));
            uses.extend(own.map(|(_, &slot)| (user.rule, slot)));
        }
        uses.dedup();
        uses.into_iter().all(|(user, slot)| self.share_fields(user, slot + one, slot + other))
    }
}

/// Whether two alternatives with equal symbols are chosen alike, and run the same code on the same
/// values.
fn acts_alike(grammar: &Grammar, one: &Alternative, other: &Alternative) -> bool {
    // Each inlined copy of a rule has actions of its own.
    let code = |call: &Call| {
        let action = &grammar[call.action];
        let parameters = action.parameters.iter().map(|(pattern, ty)| format!("{pattern}: {ty},"));
        format!("|{}| -> {} {}", parameters.collect::<String>(), action.result, action.body)
    };
    let is_same = |(one, other): (&Call, &Call)| {
        (&one.arguments, &one.symbols) == (&other.arguments, &other.symbols)
            && (one.action == other.action || code(one) == code(other))
    };
    (one.level, one.greedy, &one.message) == (other.level, other.greedy, &other.message)
        && one.recipe.value == other.recipe.value
        && one.recipe.calls.len() == other.recipe.calls.len()
        && one.recipe.calls.iter().zip(&other.recipe.calls).all(is_same)
}
