//! From three-address code to the machine's instructions, one basic block at a time.

mod registers;

use crate::check::symbols::{SymbolId, Symbols, Type};
use crate::flow;
use crate::machine::{Address, Executable, Global, Instruction, Line, Register, Source};
use crate::source::Span;
use crate::tac::{self, Callee, Expression, Function, Label, Names, Operation, Variable};
use crate::value::{Constant, Scalar};
use registers::Registers;
use std::collections::HashMap;

/// What a jump or a call goes to, until its position is known.
#[derive(PartialEq, Eq, Hash)]
enum Target {
    Function(SymbolId),
    Label(SymbolId, Label),
}

struct Generator<'a> {
    symbols: &'a Symbols,
    program: Executable,
    addresses: HashMap<Variable, Address>,
    /// The words of the current frame that are given out.
    frame_words: usize,
    homes: HashMap<Variable, Register>,
    registers: Registers,
    positions: HashMap<Target, usize>,
    unresolved: Vec<(usize, Target)>,
    /// The source and the text of the three-address instruction at hand.
    span: Span,
    comment: String,
}

pub fn program(code: &tac::Program) -> Executable {
    let mut generator = Generator {
        symbols: &code.symbols,
        program: Executable::default(),
        addresses: HashMap::new(),
        frame_words: 0,
        homes: HashMap::new(),
        registers: Registers::default(),
        positions: HashMap::new(),
        unresolved: Vec::new(),
        span: 0..0,
        comment: String::new(),
    };
    generator.globals();
    code.functions.iter().for_each(|function| generator.function(function));
    for (position, target) in &generator.unresolved {
        let instruction = &mut generator.program.lines[*position].instruction;
        if let Instruction::Jump(to)
        | Instruction::Branch { to, .. }
        | Instruction::Call { to, .. } = instruction
        {
            *to = generator.positions[target];
        }
    }
    generator.program
}

impl Generator<'_> {
    fn emit(&mut self, instruction: Instruction) {
        self.program.lines.push(Line {
            instruction,
            span: self.span.clone(),
            comment: std::mem::take(&mut self.comment),
        });
    }

    fn emit_to(&mut self, instruction: Instruction, target: Target) {
        self.unresolved.push((self.program.lines.len(), target));
        self.emit(instruction);
    }

    /// A local or a temporary gets its word when it first needs one.
    fn address(&mut self, variable: Variable) -> Address {
        *self.addresses.entry(variable).or_insert_with(|| {
            self.frame_words += 1;
            Address::Frame(self.frame_words - 1)
        })
    }

    fn array(&mut self, array: SymbolId) -> (Scalar, Address) {
        let Type::Array(ty, _) = self.symbols[array].ty else {
            unreachable!("the checker lets only arrays be indexed")
        };
        (ty, self.address(Variable::Named(array)))
    }

    fn globals(&mut self) {
        let mut address = 0;
        for (id, symbol) in self.symbols.iter().filter(|(_, symbol)| symbol.owner.is_none()) {
            let length = match symbol.ty {
                Type::Function(..) => continue,
                Type::Array(_, length) => length.map(|length| length as usize),
                Type::Number(_) => None,
            };
            let (name, initial, span) =
                (symbol.name.clone(), symbol.initial.clone(), symbol.span.clone());
            self.program.globals.push(Global { name, address, length, initial, span });
            self.addresses.insert(Variable::Named(id), Address::Global(address));
            address += 1 + length.unwrap_or(0);
        }
    }

    fn function(&mut self, function: &Function) {
        let (symbols, start) = (self.symbols, self.program.lines.len());
        self.program.functions.push((symbols[function.symbol].name.clone(), start));
        self.positions.insert(Target::Function(function.symbol), start);
        self.addresses.retain(|variable, _| variable.is_global(symbols));
        (self.frame_words, self.span) = (0, symbols[function.symbol].span.clone());
        self.comment.clear();
        self.emit(Instruction::Enter(0));
        let blocks = flow::blocks(&function.code);
        let live_out = flow::live_out(&function.code, &blocks);
        self.homes = registers::homes(&function.code, &live_out, symbols);
        for parameter in function.parameters.iter().map(|&symbol| Variable::Named(symbol)) {
            let address = self.address(parameter);
            if let Some(&home) = self.homes.get(&parameter) {
                self.comment = Names(symbols).variable(parameter);
                self.emit(Instruction::Load(home, address));
            }
        }
        for (id, symbol) in
            symbols.iter().filter(|(_, symbol)| symbol.owner == Some(function.symbol))
        {
            if let Type::Array(_, Some(length)) = symbol.ty {
                let address = self.address(Variable::Named(id));
                self.frame_words += length as usize;
                self.comment = symbol.name.clone();
                self.emit(Instruction::Array(address, length as usize));
            }
        }
        for (block, live) in blocks.iter().zip(live_out) {
            let code = &function.code[block.instructions.clone()];
            self.registers = Registers::new(code, live);
            for instruction in code {
                self.span = instruction.span.clone();
                self.comment = Names(symbols).operation(&instruction.operation);
                self.operation(&instruction.operation, function.symbol);
            }
            self.comment.clear();
            self.save_live();
        }
        self.program.lines[start].instruction = Instruction::Enter(self.frame_words);
    }

    fn operation(&mut self, operation: &Operation, function: SymbolId) {
        let sources = self.load_operands(operation);
        match *operation {
            Operation::Assign(to, expression) => {
                let result = self.register_for_result(to);
                let instruction = match expression {
                    Expression::Copy(_) if matches!(sources[0], Source::Register(from) if from == result) =>
                    {
                        return;
                    }
                    Expression::Copy(_) => Instruction::Move(result, sources[0]),
                    Expression::Unary(operation, _) => {
                        Instruction::Unary(operation, result, sources[0])
                    }
                    Expression::Binary(operator, ty, ..) => {
                        Instruction::Binary(operator, ty, result, sources[0], sources[1])
                    }
                    Expression::Load(array, _) => {
                        let (ty, address) = self.array(array);
                        Instruction::LoadElement(ty, result, address, sources[0])
                    }
                };
                self.emit(instruction);
            }
            Operation::Store { array, .. } => {
                let (ty, address) = self.array(array);
                self.emit(Instruction::StoreElement(ty, address, sources[0], sources[1]));
            }
            Operation::Clear(array) => {
                let (_, address) = self.array(array);
                self.emit(Instruction::Clear(address));
            }
            Operation::Param(_) => self.emit(Instruction::Push(sources[0])),
            Operation::Call { result, ref callee, count } => {
                self.save_live();
                match callee {
                    Callee::Function(callee) => self.emit_to(
                        Instruction::Call { to: 0, arguments: count },
                        Target::Function(*callee),
                    ),
                    Callee::Printf(format) => self.emit(Instruction::Printf(format.clone(), count)),
                }
                self.registers.forget();
                let register = result.map(|result| self.register_for_result(result));
                if let Some(home @ Register(1..)) = register {
                    self.emit(Instruction::Move(home, Source::Register(Register(0))));
                }
            }
            Operation::Return(_) => {
                self.save_live();
                self.emit(Instruction::Return(
                    sources.first().copied().unwrap_or(Source::Immediate(Constant::int(0))),
                ));
            }
            Operation::Label(label) => {
                _ = self.positions.insert(Target::Label(function, label), self.program.lines.len())
            }
            Operation::Jump(to) => {
                self.save_live();
                self.emit_to(Instruction::Jump(0), Target::Label(function, to));
            }
            Operation::Branch { when, comparison, ty, to, .. } => {
                self.save_live();
                let branch = Instruction::Branch {
                    when,
                    comparison,
                    ty,
                    left: sources[0],
                    right: sources[1],
                    to: 0,
                };
                self.emit_to(branch, Target::Label(function, to));
            }
        }
    }
}
