//! Running a program.

use super::{Address, Executable, Instruction, REGISTERS, Source};
use crate::source::Problem;
use crate::value::{Scalar, Word};
use std::io::Write;
use std::ops::Range;

const MEMORY_WORDS: usize = 1 << 25;
const MAX_CALL_DEPTH: usize = 250_000;

/// How a program ended.
pub struct Outcome {
    /// What `main` returned.
    pub status: i32,
    /// How many instructions were executed.
    pub instructions: u64,
}

/// Runs `main`.
pub fn run(program: &Executable, output: &mut dyn Write) -> Result<Outcome, Problem> {
    let main = program.functions.iter().find(|function| function.0 == "main");
    let next = main.ok_or_else(|| Problem::new(&(0..0), "the program has no `main`"))?.1;
    let mut machine = Machine {
        registers: Default::default(),
        memory: Vec::new(),
        frame: 0,
        calls: Vec::new(),
        next,
        output,
    };
    for global in &program.globals {
        machine
            .reserve(global.address + 1 + global.length.unwrap_or(0))
            .map_err(|message| Problem::new(&global.span, message))?;
        global.length.into_iter().for_each(|length| machine.describe_array(global.address, length));
        let first = global.address + usize::from(global.length.is_some());
        machine.memory[first..]
            .iter_mut()
            .zip(&global.initial)
            .for_each(|(word, value)| *word = value.1);
    }
    machine.frame = machine.memory.len();
    let mut instructions = 0;
    loop {
        let line = &program.lines[machine.next];
        (machine.next, instructions) = (machine.next + 1, instructions + 1);
        if let Some(status) = machine
            .execute(&line.instruction)
            .map_err(|message| Problem::new(&line.span, message))?
        {
            return Ok(Outcome { status, instructions });
        }
    }
}

struct Machine<'a> {
    registers: [Word; REGISTERS],
    memory: Vec<Word>,
    frame: usize,
    /// The position, the frame and the registers to go back to, for each open call.
    calls: Vec<(usize, usize, [Word; REGISTERS])>,
    next: usize,
    output: &'a mut dyn Write,
}

impl Machine<'_> {
    /// Gives the exit status, if the program ends here.
    fn execute(&mut self, instruction: &Instruction) -> Result<Option<i32>, String> {
        match *instruction {
            Instruction::Move(to, from) => self.registers[to.0] = self.read(from),
            Instruction::Load(to, from) => self.registers[to.0] = self.memory[self.locate(from)],
            Instruction::Store(to, from) => self.write(self.locate(to), from),
            Instruction::Unary(operation, to, a) => {
                self.registers[to.0] = operation.apply(self.read(a)).1
            }
            Instruction::Binary(operator, ty, to, a, b) => {
                self.registers[to.0] =
                    operator.apply(ty, self.read(a), self.read(b)).ok_or("division by zero")?.1;
            }
            Instruction::Array(at, length) => self.describe_array(self.locate(at), length),
            Instruction::Clear(array) => {
                let elements = self.elements(array);
                self.memory[elements].fill(Word::default());
            }
            Instruction::LoadElement(ty, to, array, offset) => {
                self.registers[to.0] = self.memory[self.element(ty, array, offset)?]
            }
            Instruction::StoreElement(ty, array, offset, from) => {
                self.write(self.element(ty, array, offset)?, from)
            }
            Instruction::Jump(to) => self.next = to,
            Instruction::Branch { when, comparison, ty, left, right, to } => {
                if comparison
                    .apply(ty, self.read(left), self.read(right))
                    .is_some_and(|result| result.is_true() == when)
                {
                    self.next = to;
                }
            }
            Instruction::Push(value) => self.memory.push(self.read(value)),
            Instruction::Call { .. } if self.calls.len() == MAX_CALL_DEPTH => {
                return Err(format!(
                    "stack overflow: {MAX_CALL_DEPTH} calls are open; does the recursion end?"
                ));
            }
            Instruction::Call { to, arguments } => {
                self.calls.push((self.next, self.frame, std::mem::take(&mut self.registers)));
                (self.next, self.frame) = (to, self.memory.len() - arguments);
            }
            Instruction::Printf(ref format, arguments) => {
                let text = format.apply(&self.memory.split_off(self.memory.len() - arguments));
                self.output
                    .write_all(text.as_bytes())
                    .map_err(|cause| format!("cannot print: {cause}"))?;
                self.registers[0] = (text.len() as i32).into();
            }
            Instruction::Enter(words) => {
                self.reserve(self.frame + words).map_err(
                    |_| "stack overflow: there is no memory for this call; does the recursion end?",
                )?;
            }
            Instruction::Return(value) => {
                let result = self.read(value);
                self.memory.truncate(self.frame);
                let Some(caller) = self.calls.pop() else { return Ok(Some(result.int())) };
                (self.next, self.frame, self.registers) = caller;
                self.registers[0] = result;
            }
        }
        Ok(None)
    }

    fn read(&self, source: Source) -> Word {
        match source {
            Source::Register(register) => self.registers[register.0],
            Source::Immediate(constant) => constant.1,
        }
    }

    fn write(&mut self, position: usize, source: Source) {
        self.memory[position] = self.read(source);
    }

    fn locate(&self, address: Address) -> usize {
        match address {
            Address::Global(word) => word,
            Address::Frame(word) => self.frame + word,
        }
    }

    fn reserve(&mut self, words: usize) -> Result<(), &'static str> {
        (words <= MEMORY_WORDS)
            .then(|| self.memory.resize(words, Word::default()))
            .ok_or("there is no memory for this")
    }

    fn describe_array(&mut self, position: usize, length: usize) {
        self.memory[position] = Word((position as u64 + 1) << 32 | length as u64);
    }

    fn elements(&self, array: Address) -> Range<usize> {
        let Word(description) = self.memory[self.locate(array)];
        let first = (description >> 32) as usize;
        first..first + description as u32 as usize
    }

    fn element(&self, ty: Scalar, array: Address, offset: Source) -> Result<usize, String> {
        let (mut elements, offset) = (self.elements(array), self.read(offset).int());
        let (index, length) = (offset / ty.width(), elements.len());
        usize::try_from(index).ok().and_then(|index| elements.nth(index)).ok_or_else(|| {
            let shown = if [i32::MIN, i32::MAX].contains(&offset) {
                "the index".to_owned()
            } else {
                format!("index {index}")
            };
            format!("{shown} is out of range for an array of {length} elements")
        })
    }
}
