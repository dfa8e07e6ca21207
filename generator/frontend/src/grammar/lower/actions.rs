//! Giving each written alternative its value: from its action, or passed through.

use super::Lowering;
use super::expansion::{Expansion, Sequence, Want};
use super::instances::Instance;
use super::limits::BYTES_PER_STEP;
use super::mentions::{calls, mention, plain_return, surely_fails};
use super::precedence::Member;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::grammar as code;
use crate::grammar::{Action, Call, Type, Value};
use crate::syntax::{AlternativeDecl, Binding, Item, Name, RustCode, Yields, spelled};
use proc_macro2::{Ident, Span};
use quote::{ToTokens, quote};

impl Lowering<'_> {
    /// The plain sequences of a written alternative, each with one value of type `ty`.
    pub(super) fn alternative(
        &mut self,
        instance: &Instance,
        position: usize,
        ty: &Type,
    ) -> Vec<Sequence> {
        let rule = &self.document.rules[instance.rule];
        let written = &rule.alternatives[position];
        // Each instance and each inlined copy has an action of its own, named after the rule.
        let copied = written.action.as_ref().map_or(0, |action| action.place.range().len());
        if !self.spend((copied + rule.name.value.len()) / BYTES_PER_STEP, written.place) {
            return Vec::new();
        }
        if !instance.has(written, rule) {
            return Vec::new();
        }
        let mut items = instance.fill(&written.items, &rule.parameters);
        let greedy = written.greedy.is_some();
        let outer_greedy = self.helpers.greedy;
        self.helpers.greedy |= greedy;
        let mut sequences = match &written.action {
            #[cfg(feature = "_lalrpop")]
            _ if self.document.settings.lalrpop.is_some() => {
                self.as_lalrpop(&rule.name, written, ty)
            }
            Some(action) => {
                self.check_question_mark(action, ty);
                self.check_returns(action);
                let error = self.bind_error(&mut items, action);
                let expansion = self.bindings(&items);
                self.call(&rule.name, expansion, action.clone(), written.yields, ty, error)
            }
            None if ty.is_unit() => self.sequence(&items, |_| Want::Nothing).together().sequences,
            None => self.pass_through(&rule.name, written, &items, ty),
        };
        self.helpers.greedy = outer_greedy;

        let level = written
            .precedence
            .as_ref()
            .map(|term| Member::new(term, &self.names.tokens))
            .map(|member| self.names.levels.get(&member).map(|&(level, _)| level));
        for sequence in &mut sequences {
            sequence.level = level.or(sequence.level);
            sequence.greedy |= greedy;
            sequence.message = written.message.clone().or(sequence.message.take());
        }
        sequences
    }

    /// If `action` may want the tokens that `error` dropped, the name to which that is bound.
    fn bind_error(&self, items: &mut [Item], action: &RustCode) -> Option<String> {
        self.grammar.settings.tokens.as_ref()?;
        let error = self.grammar.error_token()?;
        let item =
            items.iter_mut().find(|item| self.names.tokens.get(&item.term.value) == Some(error))?;
        mention(&action.tokens, "dropped")?;
        let name = Name { value: "__error".to_owned(), place: item.term.place };
        Some(item.binding.get_or_insert(Binding { name, pattern: quote! { _ } }).name.value.clone())
    }

    /// Without `error`, a `?` leaves the action's own function. rustc's message for that is no
    /// help.
    fn check_question_mark(&mut self, action: &RustCode, ty: &Type) {
        let may_take_it = || ["Option", "Result"].iter().any(|it| ty.to_string().contains(it));
        if self.grammar.settings.error.is_none() && surely_fails(&action.tokens) && !may_take_it() {
            self.report(
                Diagnostic::error(
                    code::NO_ERROR_TYPE,
                    "this action has a `?`, but the grammar declares no `error`",
                )
                .at(action.place, "")
                .help(
                    "declare what an action fails with, such as `error core::num::ParseIntError;`",
                ),
            );
        }
    }

    /// With `error`, an action's function gives a `Result`. In a file, rustc cannot point at why.
    fn check_returns(&mut self, action: &RustCode) {
        let Some(error) = &self.document.settings.error else { return };
        if let Some(value) = plain_return(&action.tokens) {
            let message = "in a grammar with an `error`, `return` takes a `Result`";
            let help = format!("write `return Ok({value})`; `return Err(…)` ends the parse");
            let found = Diagnostic::error(code::PLAIN_RETURN, message).at(action.place, "");
            let note = format!("the grammar declares `error {}`", spelled(error.tokens.clone()));
            self.report(found.note(note).help(help));
        }
    }

    fn pass_through(
        &mut self,
        rule: &Name,
        written: &AlternativeDecl,
        items: &[Item],
        ty: &Type,
    ) -> Vec<Sequence> {
        let mut expansion = self.value_of(items);
        if items.len() != 1 || expansion.ty().is_unit() {
            self.report(
                Diagnostic::error(
                    code::NO_VALUE,
                    format!("this alternative gives no `{ty}` for `{}`", rule.value),
                )
                .at(written.place, "it has no action")
                .note("only the value of a lone symbol passes through")
                .help("add an action: `=> …`"),
            );
        }
        if expansion.ty() == *ty {
            return expansion.sequences;
        }
        // The types may still be the same. If not, rustc will point at the alternative.
        let name =
            Ident::new("value", written.span.unwrap_or_else(Span::call_site)).into_token_stream();
        let binding = Name { value: name.to_string(), place: written.place };
        expansion.outputs[0].binding = Some(Binding { name: binding, pattern: name.clone() });
        self.call(rule, expansion, RustCode::new(name, written.place), Yields::Action, ty, None)
    }

    /// Ends each sequence with a call of `body` on its values, of which one may be called `error`.
    fn call(
        &mut self,
        rule: &Name,
        expansion: Expansion,
        RustCode { tokens: body, lines, .. }: RustCode,
        yields: Yields,
        ty: &Type,
        error: Option<String>,
    ) -> Vec<Sequence> {
        let bound = expansion
            .outputs
            .iter()
            .filter_map(|output| Some((output.binding.as_ref()?, &output.ty)));
        let settings = &self.grammar.settings;
        let free = |name: &str| {
            mention(&body, name)
                .filter(|_| bound.clone().all(|(binding, _)| binding.name.value != name))
        };
        let arguments = settings.arguments.iter().enumerate();
        let is_taken = |name| settings.arguments.iter().any(|it| it.name.value == name);
        let error =
            bound.clone().position(|(binding, _)| Some(&binding.name.value) == error.as_ref());
        let action = Action {
            rule_name: rule.value.clone(),
            parameters: bound
                .clone()
                .map(|(binding, ty)| (binding.pattern.clone(), ty.clone()))
                .collect(),
            result: ty.clone(),
            span: match yields {
                Yields::Action => {
                    free("span").filter(|_| !is_taken("span") && !calls(&body, "span"))
                }
                _ => free("__span"),
            },
            state: free("state").filter(|_| settings.state.is_some()),
            arguments: arguments.filter_map(|(at, it)| Some((at, free(&it.name.value)?))).collect(),
            dropped: error
                .filter(|_| !is_taken("dropped"))
                .and_then(|at| Some((free("dropped")?, at))),
            yields,
            asks_if_inserted: settings.tokens.is_none() && free("is_inserted").is_some(),
            body,
            lines,
        };
        self.add_call(action, expansion)
    }

    /// Ends each sequence of `expansion` with a call of `action` on its values.
    pub(super) fn add_call(&mut self, action: Action, expansion: Expansion) -> Vec<Sequence> {
        let is_unit = action.result.is_unit();
        let action = self.grammar.actions.push(action);
        let mut sequences = expansion.sequences;
        for sequence in &mut sequences {
            let value = if is_unit { Value::Unit } else { Value::Call(sequence.calls.len()) };
            let arguments = std::mem::replace(&mut sequence.values, vec![value]);
            sequence.calls.push(Call { action, arguments, symbols: 0..sequence.symbols.len() });
        }
        sequences
    }
}
