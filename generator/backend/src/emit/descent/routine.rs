//! The `match` of one routine.

use super::Writer;
use super::path::Block;
use super::program::{Arm, Guard, Op, Path, Routine, RoutineId, Target};
use crate::emit::tables::number;
use crate::grammar::Symbol;
use crate::index::{Idx, SortedMap};
use proc_macro2::TokenStream;
use quote::quote;

/// The most arms that share a frame. Unoptimised code has a place for every variable of every arm,
/// so with more, each arm is a closure and only the one that runs takes stack.
const MAX_SHARING: usize = 4;

impl Writer<'_> {
    /// Statements that return from the function of `id`, or go round its loop.
    pub(super) fn routine(&self, id: RoutineId) -> TokenStream {
        let routine = &self.program.routines[id];
        let mut block = Block::new(self, &routine.held, self.needs.on_entry[id]);
        if let (Some(path), []) = (&routine.otherwise, &routine.arms[..]) {
            block.run(&path.ops, false);
            return self.end(id, block, path.then);
        }
        block.read(&routine.expected);
        let shared = self.shared_end(routine);
        let (operators, taken) =
            shared.and_then(|it| self.operators(routine, it)).unwrap_or_default();
        let arms = routine.arms.iter().filter(|arm| !taken.contains(&arm.tokens[0]));
        let arms = arms.map(|Arm { tokens, guard, path }| {
            let tokens = tokens.iter().map(|token| number(token.index()));
            let (guard, body) = (condition(guard), self.arm(id, path.as_ref(), true, shared));
            quote! { #(#tokens)|* #guard => #body, }
        });
        let otherwise = self.arm(id, routine.otherwise.as_ref(), false, shared);
        let choice = quote! { match parser.token { #operators #(#arms)* _ => #otherwise, } };
        let Some(target) = shared else {
            block.code.extend(choice);
            return block.code;
        };
        let first = std::mem::take(&mut block.stack).into_iter().next();
        block.push_result(
            self.program.routines[target.routine].held[0],
            first,
            &quote! { (#choice) },
        );
        self.jump(id, block, target)
    }

    /// The routine that most paths end with, if they give it one value. That end is written once.
    fn shared_end(&self, routine: &Routine) -> Option<Target> {
        let mut counts = SortedMap::new();
        for target in routine.paths().filter_map(|path| path.then) {
            if let [Symbol::Rule(_)] = self.program.routines[target.routine].held[..] {
                *counts.entry(target).or_insert(0) += 1;
            }
        }
        let (target, count) = counts.into_iter().max_by_key(|&(_, count)| count)?;
        (count > 1 || routine.climbs_layers()).then_some(target)
    }

    /// An arm that gives the value for `shared` if it ends with that, and otherwise does not end.
    fn arm(
        &self,
        id: RoutineId,
        path: Option<&Path>,
        is_matched: bool,
        shared: Option<Target>,
    ) -> TokenStream {
        let Some(path) = path else { return quote! { return None } };
        let routine = &self.program.routines[id];
        let mut block = Block::new(self, &routine.held, true);
        block.run(&path.ops, is_matched);
        let is_apart = routine.arms.len() > MAX_SHARING
            && path.ops.iter().any(|op| matches!(op, Op::Call(_)))
            && (self.needs.positions || !self.grammar[routine.rule].ty.is_unit());
        if let Some(target) = shared.filter(|_| path.then == shared) {
            let body = self.value_for(block, target);
            return if is_apart {
                quote! { __rt::apart(|| #body) }
            } else {
                body
            };
        }
        let code = self.end(id, block, path.then);
        if is_apart && !self.functions.repeats(self.functions.of[id], path) {
            quote! { return __rt::apart(|| { #code }) }
        } else {
            quote! {{ #code }}
        }
    }

    /// `block`, as an expression for the one value that `target` is given.
    pub(super) fn value_for(&self, mut block: Block<'_>, target: Target) -> TokenStream {
        self.prepare(&mut block, target);
        let (code, value) = (&block.code, block.stack[0].value_or_unit());
        quote! {{ #code Some(#value) }}
    }

    /// `block`, and then the end of its path.
    fn end(&self, id: RoutineId, mut block: Block<'_>, then: Option<Target>) -> TokenStream {
        if let Some(target) = then {
            self.prepare(&mut block, target);
            return self.jump(id, block, target);
        }
        if self.needs.on_exit[id] {
            block.read(&[]);
        }
        let (code, value) = (block.code, block.stack[0].value_or_unit());
        quote! { #code return Some(#value); }
    }

    fn prepare(&self, block: &mut Block<'_>, target: Target) {
        if self.needs.on_entry[target.routine] {
            block.read(&self.program.routines[target.routine].expected);
        }
    }

    fn jump(&self, from: RoutineId, mut block: Block<'_>, target: Target) -> TokenStream {
        let (arguments, code) = (block.arguments(target), block.code);
        if self.functions.of[from] != self.functions.of[target.routine] {
            let call = self.call(target, &arguments);
            return quote! { #code return #call; };
        }
        let level = target.level.map(number).into_iter();
        let pass = match self.stage(target.routine) {
            Some(stage) => quote! { stage = #stage((#(#arguments,)*)); },
            None => {
                let slots = self.slots(&self.program.routines[from].held);
                let parameters = slots.iter().flat_map(|slot| slot.variables());
                match &arguments[..] {
                    [] => TokenStream::new(),
                    [only] => quote! { #(#parameters)* = #only; },
                    _ => quote! { (#(#parameters),*) = (#(#arguments),*); },
                }
            }
        };
        quote! { #code #(level = #level;)* #pass continue; }
    }
}

fn condition(guard: &Guard) -> Option<TokenStream> {
    Some(match guard {
        Guard::Always => return None,
        &Guard::UpTo(highest) => {
            let highest = number(highest);
            quote! { if level <= #highest }
        }
        Guard::Among(levels) => {
            let levels = levels.iter().map(|&level| number(level));
            quote! { if ::core::matches!(level, #(#levels)|*) }
        }
        &Guard::Layer(layer) => {
            let layer = number(layer);
            quote! { if level <= #layer && #layer < bound }
        }
    })
}
