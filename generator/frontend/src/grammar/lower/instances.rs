//! Rules with their arguments filled in, and rules that are inlined.

use super::Lowering;
use super::expansion::{Expansion, Output, Want};
use super::limits::{BYTES_PER_STEP, weight};
use crate::diagnostic::codes::grammar as code;
use crate::diagnostic::{Diagnostic, Place};
use crate::grammar::{Origin, RuleId, Type};
use crate::syntax::{AlternativeDecl, Condition, Item, Name, RuleDecl, Term, TermKind};
use std::collections::{HashMap, VecDeque};

/// The most terms in the arguments of one instance. Endless expansion makes them grow.
const MAX_ARGUMENT_SIZE: usize = 200;
/// The most instances of parameterised rules.
const MAX_INSTANCES: usize = 20_000;

/// A rule of the document, with a term for each of its parameters.
#[derive(Clone)]
pub struct Instance {
    pub rule: usize,
    arguments: Vec<Term>,
}

impl Instance {
    pub fn plain(rule: usize) -> Self {
        Self { rule, arguments: Vec::new() }
    }

    fn key(&self) -> (usize, Vec<String>) {
        (self.rule, self.arguments.iter().map(signature).collect())
    }

    /// Whether it has `alternative` of its `rule`: whether each `#[if]` holds.
    pub fn has(&self, alternative: &AlternativeDecl, rule: &RuleDecl) -> bool {
        alternative.conditions.iter().all(|Condition { parameter, is_among, choices }| {
            let position = rule.parameters.iter().position(|it| it.value == parameter.value);
            let given = position.map(|position| self.arguments[position].value.to_string());
            choices.iter().any(|choice| Some(choice.value.to_string()) == given) == *is_among
        })
    }

    /// `items` with the arguments in place of `parameters`.
    pub fn fill(&self, items: &[Item], parameters: &[Name]) -> Vec<Item> {
        items
            .iter()
            .map(|item| Item {
                binding: item.binding.clone(),
                term: item.term.filled(parameters, &self.arguments),
            })
            .collect()
    }
}

/// Text that is the same for two terms if they match the same input and give the same values.
pub fn signature(term: &Term) -> String {
    let mut signature = term.value.to_string();
    term.visit(&mut |inner| {
        if let TermKind::Group(choices) = &inner.value {
            signature.extend(
                choices.iter().flatten().map(|item| if item.binding.is_some() { ':' } else { '_' }),
            );
        }
    });
    signature
}

/// The instances met so far.
#[derive(Default)]
pub struct Instances {
    rules: HashMap<(usize, Vec<String>), RuleId>,
    pending: VecDeque<(RuleId, Instance)>,
    /// The rules being inlined, outermost first.
    inlining: Vec<(usize, Vec<String>)>,
    with_arguments: usize,
}

impl Instances {
    /// A rule whose alternatives are still to be made.
    pub fn next_pending(&mut self) -> Option<(RuleId, Instance)> {
        self.pending.pop_front()
    }
}

impl Lowering<'_> {
    /// The instance that `term` names, if it names a rule.
    pub(super) fn instance(&mut self, term: &Term) -> Option<Instance> {
        let (name, arguments) = match &term.value {
            TermKind::Name(name) => {
                return self.names.rules.get(name).copied().map(Instance::plain);
            }
            TermKind::Call(name, arguments) => (&name.value, arguments.clone()),
            _ => return None,
        };
        let (mut size, mut steps) = (0, 0);
        term.visit(&mut |inner| (size, steps) = (size + 1, steps + weight(inner) - 1));
        self.spend(steps, term.place);
        if size > MAX_ARGUMENT_SIZE || self.instances.with_arguments > MAX_INSTANCES {
            let limit = if size > MAX_ARGUMENT_SIZE {
                format!("the arguments of a rule can have at most {MAX_ARGUMENT_SIZE} terms")
            } else {
                format!("rules with parameters can have at most {MAX_INSTANCES} instances")
            };
            self.give_up(
                Diagnostic::error(code::EXPANSION, format!("expanding `{name}` never ends"))
                    .at(term.place, "each expansion leads to another, with a larger argument")
                    .note(limit)
                    .help("where a rule uses itself, pass its parameters on unchanged"),
            );
        }
        Some(Instance { rule: self.names.rules[name], arguments })
    }

    /// The rule for `instance`. A new one gets its alternatives later.
    pub(super) fn rule_for(&mut self, instance: Instance, used_at: Place) -> RuleId {
        let key = instance.key();
        if let Some(&known) = self.instances.rules.get(&key) {
            return known;
        }
        let declared = &self.document.rules[instance.rule].name;
        let (name, place) = if instance.arguments.is_empty() {
            (declared.value.clone(), declared.place)
        } else {
            self.instances.with_arguments += 1;
            (TermKind::Call(declared.clone(), instance.arguments.clone()).to_string(), used_at)
        };
        let ty = self.type_of(&instance);
        let rule = self.add_rule(name, Origin::Declared(instance.rule), ty, place);
        let display = self.document.rules[instance.rule].display.clone();
        self.grammar.displays.extend(display.map(|text| (rule, text)));
        self.instances.rules.insert(key, rule);
        self.instances.pending.push_back((rule, instance));
        rule
    }

    /// The alternatives of an `#[inline]` rule, to stand where it is used.
    pub(super) fn inline(&mut self, instance: &Instance, want: Want, place: Place) -> Expansion {
        let declared = &self.document.rules[instance.rule];
        let key = instance.key();
        if self.instances.inlining.contains(&key) {
            self.give_up(
                Diagnostic::error(
                    code::EXPANSION,
                    format!("inlining `{}` never ends", declared.name.value),
                )
                .at(place, "it is inlined inside itself here")
                .help("remove `#[inline]` from one rule of the loop"),
            );
            return Expansion::empty();
        }
        let ty = self.type_of(instance);
        self.instances.inlining.push(key);
        let mut sequences: Vec<_> = (0..declared.alternatives.len())
            .flat_map(|position| self.alternative(instance, position, &ty))
            .collect();
        self.instances.inlining.pop();

        if want == Want::Value {
            return Expansion { outputs: vec![Output { binding: None, ty }], sequences };
        }
        sequences.iter_mut().for_each(|sequence| sequence.values.clear());
        Expansion { outputs: Vec::new(), sequences }
    }

    /// In a rule's type, a parameter stands for the type of its argument's value.
    fn type_of(&mut self, instance: &Instance) -> Type {
        let declared = &self.document.rules[instance.rule];
        let Some(written) = declared.ty.as_ref().filter(|ty| ty.tokens.to_string() != "()") else {
            return Type::Unit;
        };
        let text = written.tokens.to_string();
        let (mut arguments, slot) = (Vec::new(), self.slot);
        let given = declared.parameters.iter().zip(&instance.arguments).enumerate();
        for (_, (parameter, argument)) in given.filter(|(at, _)| !declared.constants.contains(at)) {
            if text
                .split(|c: char| !unicode_ident::is_xid_continue(c))
                .any(|word| word == parameter.value)
            {
                arguments.push((parameter.value.clone(), self.term(argument, Want::Value).ty()));
            }
        }
        self.slot = slot;
        let ty = match &arguments[..] {
            [] => Type::Rust(written.tokens.clone()),
            [(parameter, ty)] if *parameter == text => ty.clone(),
            _ => Type::Instance(written.tokens.clone(), arguments),
        };
        self.spend(ty.size() + text.len() / BYTES_PER_STEP, written.place);
        ty
    }
}
