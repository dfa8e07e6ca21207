//! Putting back in place the parts that became rules, where those rules cause conflicts.
//!
//! If that makes few alternatives, they are all made. Otherwise what follows each part moves into
//! a *suffix* rule, `N -> x N' | N'`. It is reduced where the whole alternative ends, so it makes
//! no parser decide early, and n options give 2n alternatives in place of 2ⁿ.

use super::Lowering;
use super::splicing::{can_split, spliced, split};
use crate::grammar::{AltId, Alternative, Origin, RuleId, RuleSet, Symbol, Type, Value};

/// The most alternatives that one written alternative becomes before suffix rules are tried.
const MAX_PLAIN: usize = 256;
/// How many times as many alternatives substitution may make of those of one written alternative.
const MAX_GROWTH: usize = 128;
/// The alternatives that it may make in any case. Past both limits, the parts stay rules.
pub const MAX_SUBSTITUTED: usize = 4_096;

/// The rules that are being put in place.
struct Substitution {
    /// The parts that have to go.
    required: RuleSet,
    /// The parts that may go too, because nothing would show it.
    optional: RuleSet,
    /// Each suffix rule's one alternative before any substitution, and the rule that it came from.
    suffixes: Vec<(Alternative, RuleId)>,
}

impl Lowering<'_> {
    /// Substitutes the outlined parts that are called `in_place`, and drops duplicate alternatives.
    pub(super) fn simplify(&mut self, in_place: &[String]) {
        let (grammar, outlined) = (&self.grammar, self.grammar.outlined.iter().copied());
        let mut plan = Substitution {
            required: RuleSet::of(
                outlined.clone().filter(|&it| in_place.contains(&grammar[it].name)),
            ),
            optional: RuleSet::of(
                outlined.filter(|&it| !in_place.is_empty() && grammar.is_inert(it)),
            ),
            suffixes: Vec::new(),
        };
        // Each run of alternatives that changes: its position, its length, and what it becomes.
        let (mut changes, mut start) = (Vec::new(), 0);
        while let Some(first) = self.grammar.alternatives.as_slice().get(start) {
            let (rule, written) = (first.rule, first.written);
            let rest = self.grammar.alternatives.as_slice()[start..].iter();
            let run = rest.take_while(|it| (it.rule, it.written) == (rule, written));
            let length = run.clone().count();
            let is_required = run.clone().any(|it| position_of(it, &plan.required).is_some());
            if is_required || length > 1 {
                let run = run.cloned().collect();
                let run = self.without_duplicates(rule, run);
                let new = if is_required { self.substituted(rule, run, &mut plan) } else { run };
                changes.extend((is_required || new.len() < length).then_some((start, length, new)));
            }
            start += length;
        }
        let mut done = 0;
        while let Some((suffix, owner)) = plan.suffixes.get(done).cloned() {
            let new = self.multiplied(owner, vec![suffix.clone()], &mut plan, true);
            changes.push((start, 0, new.unwrap_or(vec![suffix])));
            done += 1;
        }
        if !changes.is_empty() {
            self.replace(changes);
        }
    }

    fn replace(&mut self, changes: Vec<(usize, usize, Vec<Alternative>)>) {
        let grammar = &mut self.grammar;
        let (mut old, mut taken) = (std::mem::take(&mut grammar.alternatives).into_iter(), 0);
        grammar.rules.iter_mut().for_each(|rule| rule.alternatives.clear());
        let mut add = |alternative: Alternative| {
            let rule = alternative.rule;
            let id: AltId = grammar.alternatives.push(alternative);
            grammar.rules[rule].alternatives.push(id);
        };
        for (start, length, new) in changes {
            old.by_ref().take(start - taken).for_each(&mut add);
            old.by_ref().take(length).for_each(drop);
            new.into_iter().for_each(&mut add);
            taken = start + length;
        }
        old.for_each(add);
    }

    fn without_duplicates(&mut self, owner: RuleId, mut run: Vec<Alternative>) -> Vec<Alternative> {
        let (kept, mut positions) = (self.distinct(owner, &run), 0..);
        run.retain(|_| positions.next().is_some_and(|it| kept.binary_search(&it).is_ok()));
        run
    }

    /// `run` without the required parts, or as it is if that would make too much of it.
    fn substituted(
        &mut self,
        owner: RuleId,
        run: Vec<Alternative>,
        plan: &mut Substitution,
    ) -> Vec<Alternative> {
        let plain = self.multiplied(owner, run.clone(), plan, false);
        plain.or_else(|| self.multiplied(owner, run.clone(), plan, true)).unwrap_or(run)
    }

    /// Substitutes a part in each alternative of `run`, from the left, until none is left to do.
    fn multiplied(
        &mut self,
        owner: RuleId,
        mut run: Vec<Alternative>,
        plan: &mut Substitution,
        with_suffixes: bool,
    ) -> Option<Vec<Alternative>> {
        // A wide choice may be in place already, and one more must still fit beside it.
        let most = MAX_SUBSTITUTED.max(MAX_GROWTH * run.len());
        let limit = if with_suffixes { most } else { MAX_PLAIN };
        let mut is_changing = true;
        while std::mem::take(&mut is_changing) {
            let mut next = Vec::new();
            for outer in run {
                let Some((position, part)) = self.next_part(&outer, plan, with_suffixes) else {
                    next.push(outer);
                    continue;
                };
                is_changing = true;
                let choices = self.grammar[part].alternatives.clone();
                if next.len() + choices.len() > 2 * limit {
                    return None;
                }
                for inner in choices {
                    let end = position + self.grammar[inner].symbols.len();
                    let mut new = spliced(&self.grammar, &outer, position, &self.grammar[inner]);
                    self.check_length(new.symbols.len(), new.place);
                    if !self.spend(4 + new.symbols.len(), new.place) {
                        return None;
                    }
                    if with_suffixes && self.has_suffix(&new, end, plan) {
                        self.move_suffix(owner, &mut new, end, plan);
                    }
                    next.push(new);
                }
            }
            run = Some(self.without_duplicates(owner, next)).filter(|run| run.len() <= limit)?;
        }
        Some(run)
    }

    /// The first part of `outer` to substitute, and its position.
    fn next_part(
        &self,
        outer: &Alternative,
        plan: &Substitution,
        with_suffixes: bool,
    ) -> Option<(usize, RuleId)> {
        let optional = position_of(outer, &plan.optional)
            .filter(|&(position, _)| !with_suffixes || self.can_move(outer, position + 1, plan));
        optional.into_iter().chain(position_of(outer, &plan.required)).min()
    }

    /// Whether the symbols of `outer` from `start` on have a part in them, and can become a rule.
    fn has_suffix(&self, outer: &Alternative, start: usize, plan: &Substitution) -> bool {
        let mut rules = outer.symbols[start..].iter().filter_map(|symbol| symbol.rule());
        rules.any(|rule| plan.optional.contains(rule)) && self.can_move(outer, start, plan)
    }

    /// Suffix rules are reduced from right to left, so no action may end up in one.
    fn can_move(&self, outer: &Alternative, start: usize, plan: &Substitution) -> bool {
        let acts = |rule| self.grammar.outlined.contains(&rule) && !plan.optional.contains(rule);
        !outer.symbols[start..].iter().filter_map(|symbol| symbol.rule()).any(acts)
            && can_split(&self.grammar, outer, start)
    }

    /// Puts a suffix rule in the place of the symbols of `outer` from `start` on.
    fn move_suffix(
        &mut self,
        owner: RuleId,
        outer: &mut Alternative,
        start: usize,
        plan: &mut Substitution,
    ) {
        let (mut suffix, values) = split(outer, start, |symbol, value| self.type_in(symbol, value));
        let is_same = |(known, from): &&(Alternative, RuleId)| {
            (*from, known.written, known.level, known.has_prec, known.greedy)
                == (owner, suffix.written, suffix.level, suffix.has_prec, suffix.greedy)
                && (&known.slots, &known.symbols, &known.recipe)
                    == (&suffix.slots, &suffix.symbols, &suffix.recipe)
        };
        let known = plan.suffixes.iter().rev().find(is_same).map(|(known, _)| known.rule);
        outer.symbols.push(Symbol::Rule(known.unwrap_or_else(|| {
            let name = match suffix.symbols[..] {
                [first, _, _, .., last] => {
                    format!("{} … {}", self.grammar.written(first), self.grammar.written(last))
                }
                _ => self.grammar.spell(&suffix.symbols),
            };
            suffix.rule = self.add_rule(name, Origin::Group, Type::together(values), suffix.place);
            plan.suffixes.push((suffix.clone(), owner));
            suffix.rule
        })));
    }

    /// The type of `value`, which is that of `symbol` or one of its fields.
    fn type_in(&self, symbol: Symbol, value: &Value) -> Type {
        match (self.grammar.type_of(symbol), value) {
            (Type::Tuple(mut fields), &Value::Field { field, .. }) => fields.swap_remove(field),
            (whole, _) => whole,
        }
    }
}

/// The first of `parts` in `alternative`, and its position.
fn position_of(alternative: &Alternative, parts: &RuleSet) -> Option<(usize, RuleId)> {
    let mut symbols = alternative.symbols.iter().enumerate();
    symbols.find_map(|(position, it)| Some((position, it.rule().filter(|&it| parts.contains(it))?)))
}
