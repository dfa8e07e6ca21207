//! The fields of each kind of node, for typed views.
//!
//! This numbers the symbols of a rule just as expansion does: in the order written, with inlined
//! rules and arguments in place, and a list's element before its separator.

use super::Lowering;
use super::instances::Instance;
use super::terms::{has_binding, is_punctuation};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::Place;
use crate::diagnostic::codes::grammar as code;
use crate::grammar::{Children, Field, Naming, Role, RuleId, Shape, Symbol};
use crate::index::SortedMap;
use crate::syntax::{Item, Name, RuleDecl, Term, TermKind};

/// The names of fields that are compared in one step of expansion.
const COMPARISONS_PER_STEP: usize = 16;

/// What a term adds to its node.
#[derive(Default)]
struct Part {
    /// The children that a binding of the term would name.
    own: Children,
    fields: Vec<Field>,
}

impl Part {
    fn all(&mut self) -> impl Iterator<Item = &mut Children> {
        self.fields.iter_mut().map(|field| &mut field.children).chain([&mut self.own])
    }

    fn add(&mut self, field: Field) {
        match self.fields.iter_mut().find(|known| is_same(known, &field)) {
            Some(known) => {
                known.children.and(field.children);
                if field.naming == Naming::Bound {
                    known.naming = Naming::Bound;
                }
            }
            None => self.fields.push(field),
        }
    }

    fn or(mut self, mut other: Self) -> Self {
        for known in &mut self.fields {
            let same = other.fields.iter().position(|field| is_same(known, field));
            known.children.or(same.map(|at| other.fields.remove(at).children).unwrap_or_default());
        }
        other.fields.iter_mut().for_each(|field| field.children.is_required = false);
        self.fields.extend(other.fields);
        self.own.or(other.own);
        self
    }

    fn named(mut self, name: &str, term: &Term) -> Self {
        let name = Name { value: name.to_owned(), place: term.place };
        self.add(Field { name, naming: Naming::Unbound, children: self.own.clone() });
        self
    }
}

fn is_same(one: &Field, other: &Field) -> bool {
    one.name.value == other.name.value
        && (one.naming == Naming::Unbound) == (other.naming == Naming::Unbound)
}

impl Lowering<'_> {
    /// Adds the shapes of `rule`, whose alternatives have been made.
    pub(super) fn add_shapes(&mut self, rule: RuleId, instance: &Instance) {
        let declared = &self.document.rules[instance.rule];
        self.check_labels(declared);
        self.slot = 0;
        let mut shapes: Vec<(Shape, Part)> = Vec::new();
        let mut labels = SortedMap::new();
        for (position, written) in declared.alternatives.iter().enumerate() {
            if !instance.has(written, declared) {
                continue;
            }
            let part = self.parts(&instance.fill(&written.items, &declared.parameters));
            let label = written.label.as_ref().map(|label| &label.value);
            let known = *labels.entry(label).or_insert(shapes.len());
            match shapes.get_mut(known) {
                Some((shape, known)) => {
                    shape.alternatives.push(position);
                    *known = self.either(std::mem::take(known), part, written.place);
                }
                None => {
                    let (label, alternatives) = (written.label.clone(), vec![position]);
                    shapes.push((Shape { rule, label, alternatives, fields: Vec::new() }, part));
                }
            }
        }
        let shapes = shapes.into_iter().map(|(shape, part)| Shape { fields: part.fields, ..shape });
        self.grammar.shapes.extend(shapes);
    }

    fn check_labels(&mut self, rule: &RuleDecl) {
        let mut alternatives = rule.alternatives.iter();
        let Some(label) = alternatives.clone().find_map(|written| written.label.as_ref()) else {
            return;
        };
        let name = &rule.name.value;
        if rule.inline {
            let message = format!("`{name}` is `#[inline]`, so it has no node to name");
            let error = Diagnostic::error(code::MISUSED, message).at(label.place, "");
            self.report(error.help("remove `#[inline]`, or the `#[name]`"));
        } else if let Some(bare) = alternatives.find(|written| written.label.is_none()) {
            self.report(
                Diagnostic::error(
                    code::MISUSED,
                    format!("only some alternatives of `{name}` have a `#[name]`"),
                )
                .at(bare.place, "this has none")
                .at(label.place, "this makes the rule's view an enum")
                .help("give each alternative a `#[name(…)]`; several may share one"),
            );
        }
    }

    fn parts(&mut self, items: &[Item]) -> Part {
        // A binding of them all names what it would give an action.
        let has_bound = items.iter().any(has_binding);
        let has_words = !items.iter().all(|item| is_punctuation(&item.term));
        let mut whole = Part::default();
        for item in items {
            let Part { own, mut fields } = self.part(&item.term);
            if let Some(binding) = &item.binding {
                fields.retain(|field| field.naming == Naming::Bound);
                let (name, children) = (binding.name.clone(), own.clone());
                fields.insert(0, Field { name, naming: Naming::Bound, children });
            }
            fields.into_iter().for_each(|field| whole.add(field));
            if if has_bound { has_binding(item) } else { !has_words || !is_punctuation(&item.term) }
            {
                whole.own.and(own);
            }
        }
        whole
    }

    fn part(&mut self, term: &Term) -> Part {
        self.descend(term, |lowering| lowering.part_of(term)).unwrap_or_default()
    }

    /// What `one` or `other` adds. Each field of one is looked for among those of the other.
    fn either(&mut self, one: Part, other: Part, place: Place) -> Part {
        let pairs = one.fields.len() * (other.fields.len() + 1);
        if self.spend(pairs / COMPARISONS_PER_STEP, place) { one.or(other) } else { one }
    }

    /// What one of `choices` adds.
    fn any_of(&mut self, choices: &[Vec<Item>], place: Place) -> Part {
        let parts: Vec<Part> = choices.iter().map(|items| self.parts(items)).collect();
        parts.into_iter().reduce(|one, other| self.either(one, other, place)).unwrap_or_default()
    }

    fn part_of(&mut self, term: &Term) -> Part {
        match &term.value {
            TermKind::Group(choices) => self.any_of(choices, term.place),
            TermKind::Optional(inner) => self.part(inner).or(Part::default()),
            TermKind::List { element, separator, may_be_empty } => {
                let mut part = self.part(element);
                let between = separator.as_ref().map(|term| self.part(term).or(Part::default()));
                between.into_iter().flat_map(|part| part.fields).for_each(|field| part.add(field));
                for children in part.all() {
                    children.is_repeated = true;
                    children.is_required &= !may_be_empty;
                }
                part
            }
            _ => match self.instance(term) {
                Some(instance) => self.rule_part(instance, term),
                None => self.token_part(term),
            },
        }
    }

    fn rule_part(&mut self, instance: Instance, term: &Term) -> Part {
        let declared = &self.document.rules[instance.rule];
        if !declared.inline {
            let rule = self.rule_for(instance, term.place);
            return self.leaf(Symbol::Rule(rule)).named(&declared.name.value, term);
        }
        self.check_labels(declared);
        let choices = declared.alternatives.iter().filter(|it| instance.has(it, declared));
        let choices = choices.map(|written| instance.fill(&written.items, &declared.parameters));
        let mut part = self.any_of(&choices.collect::<Vec<_>>(), term.place);
        for field in part.fields.iter_mut().filter(|field| field.naming == Naming::Bound) {
            field.naming = Naming::Inlined;
        }
        part.named(&declared.name.value, term)
    }

    fn token_part(&mut self, term: &Term) -> Part {
        let token = self.names.tokens.get(&term.value).expect("names are checked before expansion");
        let part = self.leaf(Symbol::Token(token));
        match &self.grammar[token] {
            // `error` stands for an error node, which is in no field.
            token if token.role == Role::Error => Part::default(),
            token if token.named => part.named(&token.name, term),
            _ => part,
        }
    }

    fn leaf(&mut self, symbol: Symbol) -> Part {
        let slots = vec![(self.take_slots(1), symbol)];
        Part { own: Children { slots, is_required: true, is_repeated: false }, fields: Vec::new() }
    }
}
