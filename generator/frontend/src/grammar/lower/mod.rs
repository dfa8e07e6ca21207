//! From a document to plain rules.
//!
//! Names are checked first, so expansion meets none that is unknown. `?`, groups and `#[inline]`
//! rules are then multiplied out in place, and lists become shared left-recursive rules: neither
//! makes a parser decide anything earlier than the written grammar does. Where the product would be
//! large, parts are *outlined*: they become rules, until a caller asks to have them in place.

mod actions;
mod builtins;
mod duplicates;
mod expansion;
mod helpers;
mod instances;
#[cfg(feature = "_lalrpop")]
mod lalrpop;
mod limits;
mod mentions;
mod names;
mod precedence;
mod shapes;
mod splicing;
mod substitution;
mod terms;
mod tokens;
mod usage;

#[cfg(test)]
mod tests;

use super::{
    AltId, Alternative, Grammar, Origin, Recipe, RuleId, Start, Value, Written, last_token,
};
use crate::diagnostic::{Diagnostic, Diagnostics, Failed, MAX_REPORTED, Place};
use crate::syntax::Document;
use expansion::Sequence;
use helpers::Helpers;
use instances::{Instance, Instances};
use limits::Spent;
use names::Names;
pub use substitution::MAX_SUBSTITUTED;

/// Resolves the names of `document` and expands its shorthands.
pub fn lower(document: &Document, diagnostics: &mut Diagnostics) -> Result<Grammar, Failed> {
    lower_with(document, &[], diagnostics)
}

/// Lowers `document`, and also multiplies out the outlined parts whose names are `in_place`.
pub fn lower_with(
    document: &Document,
    in_place: &[String],
    diagnostics: &mut Diagnostics,
) -> Result<Grammar, Failed> {
    limits::check_declared(document, diagnostics)?;
    let mut declared = Grammar { settings: document.settings.clone(), ..Grammar::default() };
    let names = names::resolve(document, &mut declared, diagnostics);
    limits::check_expanded(&declared, diagnostics)?;
    usage::warn_of_unused(document, &names, diagnostics);

    let mut lowering =
        Lowering::run(document, &names, declared.clone(), Helpers::default(), in_place);
    limits::check_expanded(&lowering.grammar, diagnostics)?;
    if let Some(shared) = lowering.helpers.to_share(&lowering.grammar) {
        lowering = Lowering::run(document, &names, declared, shared, in_place);
    }
    diagnostics.extend(lowering.errors);
    diagnostics.checkpoint()?;
    Ok(lowering.grammar)
}

struct Lowering<'a> {
    document: &'a Document,
    names: &'a Names,
    grammar: Grammar,
    instances: Instances,
    helpers: Helpers,
    spent: Spent,
    /// The alternative of a rule, not an inlined one, that is being expanded.
    written: Written,
    /// The slot of the next symbol, in the rule or list that is being expanded.
    slot: u32,
    errors: Vec<Diagnostic>,
}

impl<'a> Lowering<'a> {
    fn run(
        document: &'a Document,
        names: &'a Names,
        grammar: Grammar,
        helpers: Helpers,
        in_place: &[String],
    ) -> Self {
        let written = Written { rule: 0, alternative: 0 };
        let instances = Instances::default();
        let mut lowering = Self {
            document,
            names,
            grammar,
            instances,
            helpers,
            spent: Spent::default(),
            written,
            slot: 0,
            errors: Vec::new(),
        };
        for (position, declared) in document.rules.iter().enumerate() {
            if declared.parameters.is_empty() && !lowering.is_inlined(position) {
                let rule = lowering.rule_for(Instance::plain(position), declared.name.place);
                let docs = &declared.docs;
                let start = declared.visibility.clone().map(|visibility| Start {
                    rule,
                    visibility,
                    docs: docs.clone(),
                });
                lowering.grammar.starts.extend(start);
            }
        }
        while let Some((rule, instance)) =
            lowering.instances.next_pending().filter(|_| !lowering.gave_up())
        {
            lowering.define(rule, &instance);
        }
        match document.settings.dialect {
            _ if !lowering.errors.is_empty() => {}
            #[cfg(feature = "_lalrpop")]
            crate::syntax::Dialect::Lalrpop => lowering.finish_as_lalrpop(),
            _ => lowering.simplify(in_place),
        }
        lowering
    }

    /// Whether the document's rule at `position` is expanded where it is used. LALRPOP's are rules
    /// at first, since their locations depend on the order in which they are inlined.
    fn is_inlined(&self, position: usize) -> bool {
        self.document.rules[position].inline && self.document.settings.lalrpop.is_none()
    }

    fn define(&mut self, rule: RuleId, instance: &Instance) {
        let ty = self.grammar[rule].ty.clone();
        self.slot = 0;
        for alternative in 0..self.document.rules[instance.rule].alternatives.len() {
            self.written = Written { rule: instance.rule, alternative };
            let place = self.document.rules[instance.rule].alternatives[alternative].place;
            for sequence in self.alternative(instance, alternative, &ty) {
                self.add_alternative(rule, sequence, place);
            }
        }
        if self.grammar.settings.has_trees() && !self.gave_up() {
            self.add_shapes(rule, instance);
        }
    }

    /// The first of the next `count` slots.
    fn take_slots(&mut self, count: u32) -> u32 {
        self.slot += count;
        self.slot - count
    }

    fn add_alternative(&mut self, rule: RuleId, sequence: Sequence, place: Place) -> AltId {
        let alternative = self.grammar.alternatives.push(Alternative {
            rule,
            level: sequence
                .level
                .unwrap_or_else(|| self.grammar[last_token(&sequence.symbols)?].level),
            has_prec: sequence.level.is_some(),
            symbols: sequence.symbols,
            places: sequence.places,
            slots: sequence.slots,
            place,
            written: self.written,
            greedy: sequence.greedy,
            message: sequence.message,
            recipe: Recipe { calls: sequence.calls, value: Value::together(sequence.values) },
        });
        self.grammar.rules[rule].alternatives.push(alternative);
        alternative
    }

    fn add_rule(&mut self, name: String, origin: Origin, ty: super::Type, place: Place) -> RuleId {
        self.grammar.rules.push(super::Rule { name, origin, alternatives: Vec::new(), ty, place })
    }

    /// Reports `error` once, however many instances or inlined copies share it.
    fn report(&mut self, error: Diagnostic) {
        let is_known = self
            .errors
            .iter()
            .any(|known| known.code == error.code && known.labels == error.labels);
        if !is_known && !self.gave_up() && self.errors.len() < MAX_REPORTED {
            self.errors.push(error);
        }
    }
}
