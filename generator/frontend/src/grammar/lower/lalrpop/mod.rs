//! What a `.lalrpop` file's document needs beyond plain lowering.

mod inlining;

use super::Lowering;
use super::expansion::{Expansion, Sequence};
use super::tokens::special;
use crate::diagnostic::Place;
use crate::grammar::{
    Action, Alternative, Edge, Origin, Role, RuleId, RuleMap, Symbol, Type, Value, Written,
    shortest_derivations,
};
use crate::index::reach;
use crate::syntax::{AlternativeDecl, Name, RustCode, Yields};
use proc_macro2::TokenTree;

impl Lowering<'_> {
    /// The one sequence of `written`, with a value of the type `ty`.
    pub(super) fn as_lalrpop(
        &mut self,
        rule: &Name,
        written: &AlternativeDecl,
        ty: &Type,
    ) -> Vec<Sequence> {
        let mut expansion = self.bindings(&written.items);
        if let Some(code) = &written.action {
            let action = self.lalrpop_action(&rule.value, code.clone(), &expansion, ty);
            return self.add_call(Action { yields: written.yields, ..action }, expansion);
        }
        let append = |list, element| Value::Append(Box::new(list), Box::new(element));
        for Sequence { values, .. } in &mut expansion.sequences {
            let own = std::mem::take(values);
            values.push(match written.yields {
                _ if ty.is_unit() => Value::Unit,
                Yields::Some => Value::Some(Box::new(Value::together(own))),
                Yields::None => Value::None,
                Yields::List => own.into_iter().fold(Value::EmptyList, append),
                Yields::Appended => own.into_iter().reduce(append).unwrap_or_default(),
                Yields::NextStart => Value::Location(Edge::NextStart),
                Yields::LastEnd => Value::Location(Edge::LastEnd),
                Yields::Tuple | Yields::Action | Yields::Result => Value::together(own),
            });
        }
        expansion.sequences
    }

    /// It takes all the arguments, mentioned or not, since their types tell what outlives what.
    fn lalrpop_action(&self, rule: &str, code: RustCode, given: &Expansion, ty: &Type) -> Action {
        let bound = given.outputs.iter().filter_map(|it| Some((it.binding.as_ref()?, &it.ty)));
        let names = self.grammar.settings.arguments.iter().flat_map(|it| it.pattern.clone());
        let names =
            names.filter_map(|it| if let TokenTree::Ident(it) = it { Some(it) } else { None });
        Action {
            rule_name: rule.split('<').next().unwrap_or_default().to_owned(),
            parameters: bound.map(|(binding, ty)| (binding.pattern.clone(), ty.clone())).collect(),
            result: ty.clone(),
            body: code.tokens,
            lines: code.lines,
            span: None,
            state: None,
            arguments: names.enumerate().collect(),
            dropped: None,
            yields: Yields::Action,
            asks_if_inserted: false,
        }
    }

    /// Inlines, and deals with the rules that LALRPOP allows though they can be in no sentence.
    pub(super) fn finish_as_lalrpop(&mut self) {
        let Some(alternatives) = self.inline_in_order() else { return };
        self.keep_reachable(alternatives);
        self.end_unproductive();
    }

    /// Makes `alternatives` those of the grammar, less the rules that no start leads to.
    fn keep_reachable(&mut self, alternatives: RuleMap<Vec<Alternative>>) {
        let grammar = &mut self.grammar;
        let reached =
            reach(grammar.starts.iter().map(|it| it.rule).collect(), &mut |rule, next| {
                next.extend(
                    alternatives[rule].iter().flat_map(|it| &it.symbols).filter_map(|it| it.rule()),
                );
            });
        let mut numbers = RuleMap::filled(RuleId(0), grammar.rules.len());
        let old = std::mem::take(&mut grammar.rules);
        for rule in reached.iter() {
            numbers[rule] = grammar.rules.push(old[rule].clone());
        }
        grammar.starts.iter_mut().for_each(|start| start.rule = numbers[start.rule]);
        grammar.rules.iter_mut().for_each(|rule| rule.alternatives.clear());
        grammar.alternatives = Default::default();
        for mut alternative in alternatives.into_iter().flatten() {
            if !reached.contains(alternative.rule) {
                continue;
            }
            for symbol in &mut alternative.symbols {
                *symbol = symbol.rule().map_or(*symbol, |rule| Symbol::Rule(numbers[rule]));
            }
            let rule = numbers[alternative.rule];
            let id = grammar.alternatives.push(Alternative { rule, ..alternative });
            grammar.rules[rule].alternatives.push(id);
        }
    }

    /// Gives each rule that derives nothing a token that never comes. Conditions and `#[cfg]` leave
    /// such rules. So the automaton stays as it is, and every later pass finds a sentence.
    fn end_unproductive(&mut self) {
        let (shortest, mut never) = (shortest_derivations(&self.grammar), None);
        for rule in shortest.ids().filter(|&rule| shortest[rule].is_none()) {
            let token = special("$never", "nothing", Role::Terminal, Place::default());
            let token = *never.get_or_insert_with(|| self.grammar.tokens.push(token));
            let crate::grammar::Rule { name, origin, ty, place, .. } = self.grammar[rule].clone();
            if let Origin::Declared(rule) = origin {
                self.written = Written { rule, alternative: 0 };
            }
            let sequences = vec![Sequence::single(Symbol::Token(token), place, 0, Vec::new())];
            let given = Expansion { outputs: Vec::new(), sequences };
            let action = self.lalrpop_action(&name, RustCode::unreachable(place), &given, &ty);
            for sequence in self.add_call(action, given) {
                self.add_alternative(rule, sequence, place);
            }
        }
    }
}
