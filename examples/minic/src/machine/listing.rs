//! The assembler listing.

use super::{Address, Executable, Instruction, Register, Source};
use crate::value::{Operator, Scalar, Unary};
use std::fmt::{self, Display, Formatter};

impl Display for Executable {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for global in &self.globals {
            let kind =
                global.length.map_or(".word".to_owned(), |length| format!(".array {length}"));
            let initial: String = global.initial.iter().map(|value| format!(" {value}")).collect();
            writeln!(
                f,
                "{:<5} {:<32}; {}",
                Address::Global(global.address).to_string(),
                kind + &initial,
                global.name
            )?;
        }
        let mut functions = self.functions.iter().peekable();
        for (position, line) in self.lines.iter().enumerate() {
            if let Some((name, _)) = functions.next_if(|function| function.1 == position) {
                writeln!(f, "\n{name}:")?;
            }
            let text =
                format!("{position:>4}  {:<32}; {}", line.instruction.to_string(), line.comment);
            writeln!(
                f,
                "{}",
                if line.comment.is_empty() { text.trim_end_matches([' ', ';']) } else { &text }
            )?;
        }
        Ok(())
    }
}

impl Display for Instruction {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (name, operands) = match self {
            Self::Move(to, from) => ("MOV".to_owned(), format!("{to}, {from}")),
            Self::Load(to, from) => ("LD".to_owned(), format!("{to}, {from}")),
            Self::Store(to, from) => ("ST".to_owned(), format!("{to}, {from}")),
            Self::Unary(Unary::Minus(ty), to, a) => (typed(*ty, "NEG"), format!("{to}, {a}")),
            Self::Unary(Unary::IntToReal, to, a) => ("ITOF".to_owned(), format!("{to}, {a}")),
            Self::Unary(Unary::RealToInt, to, a) => ("FTOI".to_owned(), format!("{to}, {a}")),
            Self::Binary(operator, ty, to, a, b) => {
                (typed(*ty, mnemonic(*operator)), format!("{to}, {a}, {b}"))
            }
            Self::Array(at, length) => ("ARRAY".to_owned(), format!("{at}, {length}")),
            Self::Clear(array) => ("CLEAR".to_owned(), array.to_string()),
            Self::LoadElement(ty, to, array, offset) => {
                (typed(*ty, "LDX"), format!("{to}, {array}({offset})"))
            }
            Self::StoreElement(ty, array, offset, from) => {
                (typed(*ty, "STX"), format!("{array}({offset}), {from}"))
            }
            Self::Jump(to) => ("JMP".to_owned(), to.to_string()),
            Self::Branch { when, comparison, ty, left, right, to } => {
                let name = format!("{}{}", if *when { "B" } else { "BN" }, mnemonic(*comparison));
                (typed(*ty, &name), format!("{left}, {right}, {to}"))
            }
            Self::Push(value) => ("PUSH".to_owned(), value.to_string()),
            Self::Call { to, arguments } => ("CALL".to_owned(), format!("{to}, {arguments}")),
            Self::Printf(format, arguments) => {
                ("PRINTF".to_owned(), format!("{}, {arguments}", format.quoted))
            }
            Self::Enter(words) => ("ENTER".to_owned(), words.to_string()),
            Self::Return(value) => ("RET".to_owned(), value.to_string()),
        };
        write!(f, "{name:<7}{operands}")
    }
}

fn typed(ty: Scalar, name: &str) -> String {
    format!("{}{name}", if ty == Scalar::Double { "F" } else { "" })
}

fn mnemonic(operator: Operator) -> &'static str {
    ["ADD", "SUB", "MUL", "DIV", "REM", "SCALE", "LT", "LE", "GT", "GE", "EQ", "NE"]
        [operator as usize]
}

impl Display for Register {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "R{}", self.0)
    }
}

impl Display for Address {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Global(word) => write!(f, "[{word}]"),
            Self::Frame(word) => write!(f, "[FP+{word}]"),
        }
    }
}

impl Display for Source {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Register(register) => register.fmt(f),
            Self::Immediate(constant) => write!(f, "#{constant}"),
        }
    }
}
