//! Expanding terms, sequences and groups.

use super::Lowering;
use super::expansion::{Expansion, Output, Sequence, Want};
use super::names::defined_twice;
use crate::diagnostic::codes::grammar as code;
use crate::diagnostic::{Diagnostic, Place};
use crate::grammar::{Symbol, Type, Value};
use crate::syntax::{Item, Term, TermKind};

/// The most plain alternatives that the optional parts of one sequence are multiplied out to.
const MAX_PRODUCT: usize = 32;

impl Lowering<'_> {
    pub(super) fn term(&mut self, term: &Term, want: Want) -> Expansion {
        self.descend(term, |lowering| lowering.expand(term, want)).unwrap_or_else(Expansion::empty)
    }

    fn expand(&mut self, term: &Term, want: Want) -> Expansion {
        match &term.value {
            TermKind::Group(choices) => self.group(choices, want, term.place),
            TermKind::Optional(inner) => self.term(inner, want).optional(),
            TermKind::List { may_be_empty: true, .. } => {
                self.list(term, want).or_nothing(&Value::EmptyList)
            }
            TermKind::List { .. } => self.list(term, want),
            _ => match self.instance(term) {
                Some(instance) if self.is_inlined(instance.rule) => {
                    self.inline(&instance, want, term.place)
                }
                Some(instance) => {
                    let rule = self.rule_for(instance, term.place);
                    let slot = self.take_slots(1);
                    self.spend(self.grammar[rule].ty.size() - 1, term.place);
                    single(Symbol::Rule(rule), &self.grammar[rule].ty, want, term.place, slot)
                }
                None => {
                    let token = self
                        .names
                        .tokens
                        .get(&term.value)
                        .expect("names are checked before expansion");
                    let ty = self.grammar.type_of(Symbol::Token(token));
                    single(Symbol::Token(token), &ty, want, term.place, self.take_slots(1))
                }
            },
        }
    }

    /// Expands `items`, with the values that `want` asks of each.
    pub(super) fn sequence(&mut self, items: &[Item], want: impl Fn(&Item) -> Want) -> Expansion {
        let (first_slots, mut parts): (Vec<u32>, Vec<Expansion>) =
            items.iter().map(|item| (self.slot, self.term(&item.term, want(item)))).unzip();

        // Multiplying out doubles the alternatives with each `?`. Past the limit the last ones
        // become rules. The widest choice stays, since operators need to be in place to give a
        // precedence.
        let width = |part: &Expansion| part.sequences.len();
        let widest = (0..parts.len()).rev().max_by_key(|&position| width(&parts[position]));
        let mut product = widest.map_or(1, |position| width(&parts[position]));
        let limit = MAX_PRODUCT.max(2 * product);
        for (position, (part, item)) in parts.iter_mut().zip(items).enumerate() {
            if Some(position) != widest && product * width(part) > limit {
                let slot = first_slots[position];
                *part = self.outline(std::mem::take(part), &item.term, want(item), slot);
            } else if Some(position) != widest {
                product *= width(part);
            }
            if let (Some(binding), [output]) = (&item.binding, &mut part.outputs[..]) {
                output.binding = Some(binding.clone());
            }
        }
        self.multiply(parts, items)
    }

    /// Every way to match `parts` in a row, which are those of `items`.
    fn multiply(&mut self, parts: Vec<Expansion>, items: &[Item]) -> Expansion {
        // An alternative takes as much memory as several symbols do.
        let (mut count, mut length, mut size) = (1, 0, 4);
        for (part, item) in parts.iter().zip(items) {
            let sequences = part.sequences.iter();
            count *= part.sequences.len();
            length += sequences.clone().map(|it| it.symbols.len()).max().unwrap_or(0);
            size += sequences.map(|it| it.symbols.len() + it.calls.len()).max().unwrap_or(0);
            size += part.outputs.len();
            self.check_length(length, item.term.place);
        }
        let rule = &self.document.rules[self.written.rule];
        let place = items.first().map_or(rule.name.place, |item| item.term.place);
        if !self.spend(count * size, place) {
            return Expansion::empty();
        }
        parts.into_iter().fold(Expansion::empty(), Expansion::then)
    }

    /// Expands `items`, with an output for each binding in them.
    pub(super) fn bindings(&mut self, items: &[Item]) -> Expansion {
        let expansion =
            self.sequence(
                items,
                |item| if item.binding.is_some() { Want::Value } else { Want::Bindings },
            );
        let names: Vec<_> = expansion
            .outputs
            .iter()
            .flat_map(|output| &output.binding)
            .map(|bound| &bound.name)
            .collect();
        for (position, name) in names.iter().enumerate() {
            if let Some(first) =
                names[..position].iter().find(|earlier| earlier.value == name.value)
            {
                self.report(defined_twice(name, first.place));
            }
        }
        expansion
    }

    /// Expands `items`, with one output: the bound ones if any is, else all but punctuation.
    pub(super) fn value_of(&mut self, items: &[Item]) -> Expansion {
        let expansion = if items.iter().any(has_binding) {
            self.bindings(items)
        } else {
            self.sequence(items, |item| {
                if items.len() > 1 && is_punctuation(&item.term) {
                    Want::Nothing
                } else {
                    Want::Value
                }
            })
        };
        expansion.together()
    }

    fn group(&mut self, choices: &[Vec<Item>], want: Want, place: Place) -> Expansion {
        let expand = |items: &Vec<Item>| match want {
            Want::Nothing => self.sequence(items, |_| Want::Nothing),
            Want::Value => self.value_of(items),
            Want::Bindings => self.bindings(items),
        };
        let choices: Vec<Expansion> = choices.iter().map(expand).collect();

        // Outputs are matched up by name; under `Want::Value` each choice has one, with none.
        fn name(output: &Output) -> Option<&str> {
            output.binding.as_ref().map(|binding| binding.name.value.as_str())
        }
        let mut group = Expansion::default();
        for output in choices.iter().flat_map(|choice| &choice.outputs) {
            match group.outputs.iter().find(|known| name(known) == name(output)) {
                Some(known) if known.ty != output.ty => self.report(mismatch(known, output, place)),
                Some(_) => {}
                None => group.outputs.push(output.clone()),
            }
            if !self.spend(group.outputs.len() / 16, place) {
                return Expansion::empty();
            }
        }
        let position = |choice: &Expansion, output: &Output| {
            choice.outputs.iter().position(|own| name(own) == name(output))
        };
        let count: usize = choices.iter().map(|choice| choice.sequences.len()).sum();
        if !self.spend(count * group.outputs.len(), place) {
            return Expansion::empty();
        }
        let is_partial = |output| choices.iter().any(|choice| position(choice, output).is_none());
        let partial: Vec<bool> = group.outputs.iter().map(is_partial).collect();
        for choice in &choices {
            let positions: Vec<_> = group.outputs.iter().map(|it| position(choice, it)).collect();
            for sequence in &choice.sequences {
                let value = |(own, is_partial): (&Option<usize>, &bool)| match *own {
                    Some(own) if *is_partial => Value::Some(Box::new(sequence.values[own].clone())),
                    Some(own) => sequence.values[own].clone(),
                    None => Value::None,
                };
                let values = positions.iter().zip(&partial).map(value).collect();
                group.sequences.push(Sequence { values, ..sequence.clone() });
            }
        }
        for (output, _) in group.outputs.iter_mut().zip(partial).filter(|it| it.1) {
            output.ty = Type::Option(Box::new(output.ty.clone()));
        }
        group
    }
}

fn single(symbol: Symbol, ty: &Type, want: Want, place: Place, slot: u32) -> Expansion {
    if want != Want::Value {
        return Expansion {
            outputs: Vec::new(),
            sequences: vec![Sequence::single(symbol, place, slot, Vec::new())],
        };
    }
    let value = if ty.is_unit() { Value::Unit } else { Value::Symbol(0) };
    let outputs = vec![Output { binding: None, ty: ty.clone() }];
    Expansion { outputs, sequences: vec![Sequence::single(symbol, place, slot, vec![value])] }
}

fn mismatch(first: &Output, second: &Output, place: Place) -> Diagnostic {
    let what = second
        .binding
        .as_ref()
        .map_or_else(|| "this group".to_owned(), |bound| format!("`{}`", bound.name.value));
    Diagnostic::error(
        code::GROUP_VALUE,
        format!("{what} is `{}` in one choice and `{}` in another", first.ty, second.ty),
    )
    .at(place, "")
    .help("make the group a rule, with an action for each choice")
}

pub(super) fn has_binding(item: &Item) -> bool {
    item.binding.is_some() || term_has_binding(&item.term)
}

pub(super) fn term_has_binding(term: &Term) -> bool {
    match &term.value {
        TermKind::Group(choices) => choices.iter().flatten().any(has_binding),
        TermKind::Optional(inner) | TermKind::List { element: inner, .. } => {
            term_has_binding(inner)
        }
        _ => false,
    }
}

/// Whether `term` has only literals in it.
pub(super) fn is_punctuation(term: &Term) -> bool {
    let mut only_literals = true;
    term.visit(&mut |inner| {
        only_literals &=
            !matches!(inner.value, TermKind::Name(_) | TermKind::Pattern(_) | TermKind::Call(..));
    });
    only_literals
}
