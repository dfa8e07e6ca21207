//! One arm for all the binary operators of a loop, with their levels in tables (Pratt, 1973).
//!
//! Which operator is next is the branch that a processor predicts worst. This way it is taken once,
//! for the action, and not also at every level that the operator ends.

use super::Writer;
use super::path::Block;
use super::program::{Arm, Guard, Op, Path, Routine, Target};
use crate::emit::tables::number;
use crate::grammar::{Symbol, TokenId};
use crate::index::Idx;
use proc_macro2::TokenStream;
use quote::quote;

/// The fewest operators that share an arm.
const MIN_OPERATORS: usize = 3;

/// An arm that shifts a token, parses an operand at some level, and reduces.
struct Operator<'a> {
    token: TokenId,
    /// The highest level at which it is taken.
    limit: usize,
    operand: Target,
    level: usize,
    reductions: &'a [Op],
    /// In a chain of layers, the bound that it leaves.
    bound: usize,
}

impl Writer<'_> {
    /// The arm for the operators of `routine` that end with `shared`, and the tokens that it takes.
    pub(super) fn operators(
        &self,
        routine: &Routine,
        shared: Target,
    ) -> Option<(TokenStream, Vec<TokenId>)> {
        let mut operators: Vec<_> =
            routine.arms.iter().filter_map(|arm| operator(routine, arm, shared)).collect();
        let callee = operators.first()?.operand.routine;
        operators.retain(|operator| operator.operand.routine == callee);
        if operators.len() < MIN_OPERATORS || !self.program.routines[callee].held.is_empty() {
            return None;
        }
        let tokens: Vec<TokenId> = operators.iter().map(|operator| operator.token).collect();
        let table = |cell: fn(&Operator<'_>) -> usize| {
            let mut cells = vec![0; tokens.iter().max().map_or(0, |last| last.index() + 1)];
            operators.iter().for_each(|operator| cells[operator.token.index()] = cell(operator));
            let cells = cells.into_iter().map(number);
            quote! { const { &[#(#cells),*] }[operator as usize] }
        };
        let (limit, level) = (table(|it| it.limit), table(|it| it.level));
        let bound = routine.climbs_layers().then(|| table(|it| it.bound));
        let in_bound = bound.as_ref().map(|_| quote! { && limit < bound });
        let bound = bound.into_iter();

        // The variables must serve whichever operator needs the most.
        let token =
            *tokens.iter().max_by_key(|&&token| self.needs.span_of(Symbol::Token(token)))?;
        let operands = operators.iter().map(|operator| operator.operand);
        let operand =
            operands.max_by_key(|operand| self.needs.span_of(Symbol::Rule(operand.rule)))?;
        let mut common = Block::new(self, &routine.held, true);
        common.run(&[Op::Shift(token), Op::Call(Target { level: None, ..operand })], true);
        let code = std::mem::take(&mut common.code);
        let mut ends = operators.iter().map(|operator| {
            let mut block = common.clone();
            block.run(operator.reductions, false);
            self.value_for(block, shared)
        });
        let (last, numbers) = (ends.next_back(), tokens.iter().map(|token| number(token.index())));
        let (others, numbers) = (numbers.clone().take(tokens.len() - 1), numbers);
        let arm = quote! {
            operator @ (#(#numbers)|*) if { let limit: u32 = #limit; level <= limit #in_bound } => __rt::apart(|| {
                let level: u32 = #level;
                #(bound = #bound;)*
                #code
                __rt::apart(|| match operator { #(#others => #ends,)* _ => #last })
            }),
        };
        Some((arm, tokens))
    }
}

fn operator<'a>(routine: &Routine, arm: &'a Arm, shared: Target) -> Option<Operator<'a>> {
    let Path { ops, then } = arm.path.as_ref().filter(|_| routine.has_level)?;
    let [Op::Shift(token), Op::Call(operand), ref rest @ ..] = ops[..] else { return None };
    let limit = match arm.guard {
        Guard::UpTo(limit) | Guard::Layer(limit) => limit,
        Guard::Always => u32::MAX as usize,
        Guard::Among(_) => return None,
    };
    let (reductions, bound) = match *rest {
        [ref reductions @ .., Op::Bound(bound)] => (reductions, bound),
        _ => (rest, 0),
    };
    // A `nonassoc` operator has a second arm, which rejects it.
    let is_plain = *then == Some(shared)
        && routine.arms.iter().filter(|arm| arm.tokens.contains(&token)).count() == 1
        && reductions.iter().all(|op| matches!(op, Op::Reduce(_)));
    is_plain.then_some(Operator { token, limit, operand, level: operand.level?, reductions, bound })
}
