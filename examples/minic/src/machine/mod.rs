//! A small register machine: its instructions.
//!
//! It has 24 registers, and each call gets a fresh set, as with register windows. Its memory is of
//! words: first the globals, then a frame for each call. An array's own word says where its
//! elements are and how many, so every access is checked.

mod listing;
mod run;

pub use run::{Outcome, run};

use crate::check::format::Format;
use crate::source::Span;
use crate::value::{Constant, Operator, Scalar, Unary};

pub const REGISTERS: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Register(pub usize);

/// The position of a word.
#[derive(Clone, Copy)]
pub enum Address {
    Global(usize),
    Frame(usize),
}

/// An instruction's input.
#[derive(Clone, Copy)]
pub enum Source {
    Register(Register),
    Immediate(Constant),
}

/// A jump's or a call's target is an instruction's position.
pub enum Instruction {
    Move(Register, Source),
    Load(Register, Address),
    Store(Address, Source),
    Unary(Unary, Register, Source),
    Binary(Operator, Scalar, Register, Source, Source),
    /// Makes the word at the address stand for this many that follow it.
    Array(Address, usize),
    Clear(Address),
    /// From an array, at an offset in bytes.
    LoadElement(Scalar, Register, Address, Source),
    StoreElement(Scalar, Address, Source, Source),
    Jump(usize),
    Branch {
        when: bool,
        comparison: Operator,
        ty: Scalar,
        left: Source,
        right: Source,
        to: usize,
    },
    /// An argument, which becomes a word at the start of the next frame.
    Push(Source),
    /// Its result arrives in the first register.
    Call {
        to: usize,
        arguments: usize,
    },
    Printf(Format, usize),
    /// Makes the frame this many words long.
    Enter(usize),
    Return(Source),
}

/// An instruction, the source that an error in it points at, and a comment for the listing.
pub struct Line {
    pub instruction: Instruction,
    pub span: Span,
    pub comment: String,
}

/// A global variable or array.
pub struct Global {
    pub name: String,
    pub address: usize,
    /// For an array, the number of its elements.
    pub length: Option<usize>,
    pub initial: Vec<Constant>,
    pub span: Span,
}

#[derive(Default)]
pub struct Executable {
    pub globals: Vec<Global>,
    pub lines: Vec<Line>,
    /// Each function's name and position, in order.
    pub functions: Vec<(String, usize)>,
}
