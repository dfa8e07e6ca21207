//! Which assignments still hold at each point.
//!
//! `x = e` is available if every path runs it, and then changes neither `x` nor what `e` reads. That
//! one fact serves for constants (`x = 1`), copies (`x = y`) and common subexpressions (`x = a * b`).

use crate::check::symbols::{SymbolId, Symbols, Type};
use crate::flow::Block;
use crate::tac::{Callee, Expression, Instruction, Operand, Operation, Variable};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Default, PartialEq)]
pub struct Available(BTreeMap<Variable, Expression>);

impl Available {
    /// The constant or variable that `variable` is a copy of.
    pub fn original(&self, variable: Variable) -> Option<Operand> {
        match self.0.get(&variable) {
            Some(&Expression::Copy(original)) => Some(original),
            _ => None,
        }
    }

    /// A variable that holds the value of `expression`.
    pub fn holder(&self, expression: Expression) -> Option<Variable> {
        self.0.iter().find(|fact| *fact.1 == expression).map(|fact| *fact.0)
    }

    /// Goes from before `operation` to after it.
    pub fn step(&mut self, operation: &Operation, symbols: &Symbols) {
        match *operation {
            Operation::Store { array, .. } | Operation::Clear(array) => {
                self.0.retain(|_, held| !matches!(*held, Expression::Load(read, _) if may_overlap(read, array, symbols)));
            }
            // A function can change any global, and any array that it was or could be given.
            Operation::Call { callee: Callee::Function(_), .. } => {
                self.forget(|variable| variable.is_global(symbols));
                self.0.retain(|_, held| !matches!(held, Expression::Load(..)));
            }
            _ => {}
        }
        let Some(defined) = operation.defines() else { return };
        self.forget(|variable| variable == defined);
        match *operation {
            Operation::Assign(_, expression) if !expression.reads(|read| read == defined) => {
                _ = self.0.insert(defined, expression)
            }
            _ => {}
        }
    }

    fn forget(&mut self, is_changed: impl Fn(Variable) -> bool) {
        self.0.retain(|&holder, held| !is_changed(holder) && !held.reads(&is_changed));
    }
}

/// An array parameter can be another name for any array.
fn may_overlap(a: SymbolId, b: SymbolId, symbols: &Symbols) -> bool {
    a == b || [a, b].iter().any(|&array| matches!(symbols[array].ty, Type::Array(_, None)))
}

/// What is available at the start of each block: a forward problem, in which paths meet by intersection.
pub fn available_in(code: &[Instruction], blocks: &[Block], symbols: &Symbols) -> Vec<Available> {
    // `None` stands for "everything", until a path to the block is found.
    let mut at_start: Vec<Option<Available>> = vec![None; blocks.len()];
    let mut pending = BTreeSet::from([0]);
    while let Some(number) = pending.pop_first() {
        let mut facts = at_start[number].get_or_insert_default().clone();
        code[blocks[number].instructions.clone()]
            .iter()
            .for_each(|instruction| facts.step(&instruction.operation, symbols));
        for &next in &blocks[number].successors {
            let count = at_start[next].as_ref().map(|known| known.0.len());
            let known = at_start[next].get_or_insert_with(|| facts.clone());
            known.0.retain(|holder, held| facts.0.get(holder) == Some(held));
            if count != Some(known.0.len()) {
                pending.insert(next);
            }
        }
    }
    at_start.into_iter().map(Option::unwrap_or_default).collect()
}
