//! Register allocation.
//!
//! The busiest of the locals that outlive a block get a register of their own, their home. The other
//! variables share the rest, one block at a time: a value stays until its register is needed, and is
//! stored only if it is still to be read. The one given up is the one whose next use is furthest away.

use super::Generator;
use crate::check::symbols::Symbols;
use crate::flow::Live;
use crate::machine::{Instruction, REGISTERS, Register, Source};
use crate::tac::{self, Operand, Operation, Variable};
use std::collections::{BTreeMap, HashMap, VecDeque};

/// The registers that are shared. Those after them are homes.
const SHARED: usize = 8;
/// The distance to a use in a later block.
const LATER: usize = usize::MAX - 1;
/// The distance to a use that never comes.
const NEVER: usize = usize::MAX;

#[derive(Clone, Copy)]
struct Held {
    variable: Variable,
    /// Whether memory has the value too.
    is_saved: bool,
}

/// Chooses the homes, by how often the code mentions each variable.
pub fn homes(
    code: &[tac::Instruction],
    live_out: &[Live],
    symbols: &Symbols,
) -> HashMap<Variable, Register> {
    let mut counts = BTreeMap::<Variable, usize>::new();
    for tac::Instruction { operation, .. } in code {
        operation
            .uses()
            .into_iter()
            .chain(operation.defines())
            .for_each(|variable| *counts.entry(variable).or_default() += 1);
    }
    let mut busiest: Vec<_> =
        counts.into_iter().filter(|(variable, _)| variable.is_local_number(symbols)).collect();
    busiest.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    let lasting = busiest
        .into_iter()
        .map(|(variable, _)| variable)
        .filter(|&variable| live_out.iter().any(|live| live.contains(variable, symbols)));
    lasting.zip((SHARED..REGISTERS).map(Register)).collect()
}

/// What each shared register holds, and what is still to come in the block.
#[derive(Default)]
pub struct Registers {
    held: [Option<Held>; SHARED],
    /// For each variable, the positions that mention it, and whether they read it or only assign.
    mentions: HashMap<Variable, VecDeque<(usize, bool)>>,
    live_out: Live,
}

impl Registers {
    pub fn new(block: &[tac::Instruction], live_out: Live) -> Self {
        let mut mentions = HashMap::<_, VecDeque<_>>::new();
        for (position, tac::Instruction { operation, .. }) in block.iter().enumerate() {
            operation
                .uses()
                .into_iter()
                .for_each(|read| mentions.entry(read).or_default().push_back((position, true)));
            operation
                .defines()
                .into_iter()
                .for_each(|set| mentions.entry(set).or_default().push_back((position, false)));
        }
        Self { held: Default::default(), mentions, live_out }
    }

    /// A call may have changed any global, so the shared registers start again.
    pub fn forget(&mut self) {
        self.held = Default::default();
    }

    fn assign(&mut self, register: Register, variable: Variable) {
        self.pass(variable);
        self.held[register.0] = Some(Held { variable, is_saved: false });
    }

    fn pass(&mut self, variable: Variable) {
        self.mentions.get_mut(&variable).and_then(VecDeque::pop_front);
    }

    fn find(&self, variable: Variable) -> Option<Register> {
        self.held
            .iter()
            .position(|held| held.is_some_and(|held| held.variable == variable))
            .map(Register)
    }
}

impl Generator<'_> {
    fn next_use(&self, variable: Variable) -> usize {
        match self.registers.mentions.get(&variable).and_then(VecDeque::front) {
            Some(&(position, true)) => position,
            // A call may read a global before it is assigned again.
            Some(_) if !variable.is_global(self.symbols) => NEVER,
            _ if self.registers.live_out.contains(variable, self.symbols) => LATER,
            _ => NEVER,
        }
    }

    /// Where each operand of `operation` is, once those that are in memory are loaded.
    pub(super) fn load_operands(&mut self, operation: &Operation) -> Vec<Source> {
        let load = |operand: &mut Operand| match *operand {
            Operand::Constant(constant) => Source::Immediate(constant),
            Operand::Variable(variable) => {
                Source::Register(self.register_of(variable).unwrap_or_else(|| {
                    let (register, address) = (self.free_register(), self.address(variable));
                    self.emit(Instruction::Load(register, address));
                    self.registers.held[register.0] = Some(Held { variable, is_saved: true });
                    register
                }))
            }
        };
        // Until all are loaded, this is each one's next use, which keeps it in its register.
        let sources = operation.clone().operands_mut().into_iter().map(load).collect();
        operation.uses().into_iter().for_each(|variable| self.registers.pass(variable));
        sources
    }

    fn register_of(&self, variable: Variable) -> Option<Register> {
        self.homes.get(&variable).copied().or_else(|| self.registers.find(variable))
    }

    pub(super) fn register_for_result(&mut self, variable: Variable) -> Register {
        if let Some(&home) = self.homes.get(&variable) {
            return home;
        }
        let register = self.registers.find(variable).unwrap_or_else(|| self.free_register());
        self.registers.assign(register, variable);
        register
    }

    fn free_register(&mut self) -> Register {
        let distance = |&number: &usize| {
            self.registers.held[number].map_or(NEVER, |held| self.next_use(held.variable))
        };
        let register = Register((0..SHARED).rev().max_by_key(distance).unwrap_or(0));
        self.save(register);
        register
    }

    /// Stores every value that is only in a register and is still to be read.
    pub(super) fn save_live(&mut self) {
        (0..SHARED).for_each(|number| self.save(Register(number)));
    }

    fn save(&mut self, register: Register) {
        let needs_saving = |held: &Held| !held.is_saved && self.next_use(held.variable) != NEVER;
        let Some(Held { variable, .. }) = self.registers.held[register.0].filter(needs_saving)
        else {
            return;
        };
        let (address, pending) = (self.address(variable), std::mem::take(&mut self.comment));
        self.comment = format!("save {}", tac::Names(self.symbols).variable(variable));
        self.emit(Instruction::Store(address, Source::Register(register)));
        self.comment = pending;
        self.registers.held[register.0] = Some(Held { variable, is_saved: true });
    }
}
