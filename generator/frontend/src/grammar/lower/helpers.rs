//! The rules that expansion makes: lists, and optional parts that are not multiplied out.

use super::Lowering;
use super::expansion::{Expansion, Output, Sequence, Want};
use super::instances::signature;
use super::terms::term_has_binding;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::grammar as code;
use crate::grammar::{Grammar, Origin, RuleId, Symbol, Type, Value, preceding_symbols};
use crate::index::SortedMap;
use crate::syntax::{Placed, Term, TermKind};
use std::collections::HashMap;

/// One of the rules that a list can become. They match the same input.
#[derive(Clone)]
struct Variant {
    term: Term,
    want: Want,
    greedy: bool,
}

/// The rules made so far.
///
/// An unbound list builds nothing, so it is a different rule from a bound one. But two such rules
/// conflict if a parser can expect both at once. Only then does the unbound use the bound one's
/// rule.
#[derive(Default)]
pub struct Helpers {
    made: HashMap<(String, Want, bool), RuleId>,
    /// The rules of each list, by its notation.
    variants: SortedMap<String, Vec<(RuleId, Variant)>>,
    /// The number of slots in each list.
    slots: HashMap<RuleId, u32>,
    /// The lists that must have one rule.
    shared: HashMap<String, Variant>,
    /// Whether the alternative being expanded is greedy, which makes its lists so.
    pub greedy: bool,
}

impl Helpers {
    /// A fresh start in which rules that would conflict are one, if `grammar` has any.
    pub fn to_share(&self, grammar: &Grammar) -> Option<Self> {
        if self.variants.values().all(|variants| variants.len() == 1) {
            return None;
        }
        let before = preceding_symbols(grammar);
        let mut shared = HashMap::new();
        for (name, variants) in &self.variants {
            let meets_another = |rule| {
                variants
                    .iter()
                    .any(|&(other, _)| other != rule && before[rule].intersects(&before[other]))
            };
            let meeting = variants
                .iter()
                .filter(|&&(rule, _)| meets_another(rule))
                .map(|(_, variant)| variant);
            if let Some(fullest) =
                meeting.clone().max_by_key(|variant| variant.want != Want::Nothing)
            {
                let greedy = meeting.clone().any(|variant| variant.greedy);
                shared.insert(name.clone(), Variant { greedy, ..fullest.clone() });
            }
        }
        (!shared.is_empty()).then(|| Self { shared, ..Self::default() })
    }
}

impl Lowering<'_> {
    /// The list `term` with at least one element.
    pub(super) fn list(&mut self, term: &Term, want: Want) -> Expansion {
        let mut term = term.clone();
        if let TermKind::List { may_be_empty, .. } = &mut term.value {
            *may_be_empty = false;
        }
        let (name, place) = (term.value.to_string(), term.place);
        let want =
            if want == Want::Bindings && !term_has_binding(&term) { Want::Nothing } else { want };
        let variant = match self.helpers.shared.get(&name) {
            Some(shared) if want == Want::Nothing => shared.clone(),
            Some(shared) => Variant { term, want, greedy: shared.greedy },
            None => Variant { term, want, greedy: self.helpers.greedy },
        };
        let slot = std::mem::take(&mut self.slot);
        let (rule, mut outputs) = self.list_rule(name, &variant);
        self.slot = slot + *self.helpers.slots.entry(rule).or_insert(self.slot);
        if want == Want::Nothing {
            outputs.clear();
        }
        let values = vec![Value::Symbol(0); outputs.len()];
        Expansion {
            outputs,
            sequences: vec![Sequence::single(Symbol::Rule(rule), place, slot, values)],
        }
    }

    /// `L -> x | L s x`: left recursion takes constant stack.
    fn list_rule(&mut self, name: String, variant: &Variant) -> (RuleId, Vec<Output>) {
        let Placed { value: TermKind::List { element, separator, .. }, place } = &variant.term
        else {
            unreachable!("only lists have variants")
        };
        let mut elements = self.term(element, variant.want);
        if elements.outputs.len() > 1 {
            self.report(
                Diagnostic::error(
                    code::GROUP_VALUE,
                    "a repeated group with several bindings needs a name of its own",
                )
                .at(*place, "")
                .help(
                    "bind the whole list, as in `pairs:(k:key v:value)*`, to get a `Vec` of tuples",
                ),
            );
            elements = elements.together();
        }
        let listed = |output: &Output| Output {
            ty: Type::List(Box::new(output.ty.clone())),
            ..output.clone()
        };
        let outputs: Vec<Output> = elements.outputs.iter().map(listed).collect();
        let is_built = !outputs.is_empty();
        let key = if is_built {
            (signature(&variant.term), Want::Value)
        } else {
            (name.clone(), Want::Nothing)
        };
        let key = (key.0, key.1, variant.greedy);
        if let Some(&rule) = self.helpers.made.get(&key) {
            return (rule, outputs);
        }
        let ty = outputs.first().map_or(Type::Unit, |output| output.ty.clone());
        let rule = self.add_rule(name.clone(), Origin::List, ty, *place);
        self.helpers.made.insert(key, rule);
        self.helpers.variants.entry(name).or_default().push((rule, variant.clone()));

        let start = |sequence| Expansion { outputs: Vec::new(), sequences: vec![sequence] };
        let first = start(Sequence {
            values: vec![Value::EmptyList; outputs.len()],
            ..Sequence::default()
        });
        let mut later = start(Sequence::single(
            Symbol::Rule(rule),
            *place,
            0,
            vec![Value::Symbol(0); outputs.len()],
        ));
        if let Some(separator) = separator {
            later = later.then(self.term(separator, Want::Nothing));
        }
        for mut sequence in
            first.then(elements.clone()).sequences.into_iter().chain(later.then(elements).sequences)
        {
            if let [list, element] = &sequence.values[..] {
                sequence.values =
                    vec![Value::Append(Box::new(list.clone()), Box::new(element.clone()))];
            }
            sequence.greedy |= variant.greedy;
            self.add_alternative(rule, sequence, *place);
        }
        (rule, outputs)
    }

    /// Makes `expansion`, which is that of `term` from `slot` on, a rule of its own.
    pub(super) fn outline(
        &mut self,
        expansion: Expansion,
        term: &Term,
        want: Want,
        slot: u32,
    ) -> Expansion {
        let ty = expansion.ty();
        let values = match expansion.outputs.len() {
            1 if ty.is_unit() => vec![Value::Unit],
            1 => vec![Value::Symbol(0)],
            fields => (0..fields).map(|field| Value::Field { symbol: 0, field }).collect(),
        };
        let want = if values.is_empty() { Want::Nothing } else { want };
        let key = (signature(term), want, self.helpers.greedy);
        let rule = self.helpers.made.get(&key).copied().unwrap_or_else(|| {
            let rule = self.add_rule(term.value.to_string(), Origin::Group, ty, term.place);
            for mut sequence in expansion.sequences {
                sequence.greedy |= key.2;
                sequence.slots.iter_mut().for_each(|own| *own -= slot);
                self.add_alternative(rule, sequence, term.place);
            }
            self.helpers.made.insert(key, rule);
            self.grammar.outlined.push(rule);
            rule
        });
        Expansion {
            outputs: expansion.outputs,
            sequences: vec![Sequence::single(Symbol::Rule(rule), term.place, slot, values)],
        }
    }
}
