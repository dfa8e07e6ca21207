//! A compiler for a subset of C, and the machine that runs what it makes. Each phase is a module,
//! and [`compile`] runs them in order.

mod check;
mod codegen;
mod flow;
mod lower;
mod machine;
mod optimise;
mod outline;
mod parse;
mod preprocess;
mod source;
mod tac;
mod value;

pub use machine::Outcome;

use machine::Executable;
use source::{Problem, Source};
use std::path::Path;

/// The point at which to stop and print.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Emit {
    /// The preprocessed text.
    Source,
    /// The tokens.
    Tokens,
    /// The syntax tree.
    Tree,
    /// The syntax tree, with each operator after its operands.
    Postfix,
    /// The symbol table.
    Symbols,
    /// The tree with types and conversions.
    Typed,
    /// Three-address code.
    Tac,
    /// Three-address code as quadruples.
    Quads,
    /// Three-address code as triples.
    Triples,
    /// Three-address code as indirect triples.
    IndirectTriples,
    /// Leaders, basic blocks and the flow graph.
    Cfg,
    /// The flow graph, for Graphviz.
    CfgDot,
    /// The assembler listing.
    Asm,
}

impl Emit {
    /// Each one, with its name after `--emit`.
    pub const NAMED: [(&str, Self); 13] = [
        ("source", Self::Source),
        ("tokens", Self::Tokens),
        ("tree", Self::Tree),
        ("postfix", Self::Postfix),
        ("symbols", Self::Symbols),
        ("typed", Self::Typed),
        ("tac", Self::Tac),
        ("quads", Self::Quads),
        ("triples", Self::Triples),
        ("indirect-triples", Self::IndirectTriples),
        ("cfg", Self::Cfg),
        ("cfg-dot", Self::CfgDot),
        ("asm", Self::Asm),
    ];
}

/// What the compiler made.
pub enum Compiled {
    /// What it was asked to print.
    Text(String),
    /// A program.
    Program(Program),
}

/// A program that is ready to run.
pub struct Program {
    executable: Executable,
    source: Source,
}

impl Program {
    /// Runs `main`, and prints to `output`.
    ///
    /// # Errors
    /// If the program does something that it must not, the message and its snippet.
    pub fn run(&self, output: &mut dyn std::io::Write) -> Result<Outcome, String> {
        machine::run(&self.executable, output).map_err(|problem| self.source.render(&[problem]))
    }
}

/// Compiles the file at `path`.
///
/// # Errors
/// All the errors of the first phase that has any, each with its snippet.
pub fn compile(path: &Path, optimise: bool, emit: Option<Emit>) -> Result<Compiled, String> {
    let source = preprocess::file(path)?;
    match phases(&source, optimise, emit) {
        Ok(Stop::Text(text)) => Ok(Compiled::Text(text)),
        Ok(Stop::Executable(executable)) => Ok(Compiled::Program(Program { executable, source })),
        Err(problems) => Err(source.render(&problems)),
    }
}

enum Stop {
    Text(String),
    Executable(Executable),
}

fn phases(source: &Source, optimise: bool, emit: Option<Emit>) -> Result<Stop, Vec<Problem>> {
    let print = |text| Ok(Stop::Text(text));
    match emit {
        Some(Emit::Source) => return print(source.text.clone()),
        Some(Emit::Tokens) => return print(parse::tokens(source)?),
        _ => {}
    }
    let tree = parse::program(&source.text)?;
    match emit {
        Some(Emit::Tree) => return print(parse::outline(&tree).indented()),
        Some(Emit::Postfix) => return print(parse::outline(&tree).postfix()),
        _ => {}
    }
    let typed = check::program(&tree)?;
    match emit {
        Some(Emit::Symbols) => return print(typed.symbols.table(source)),
        Some(Emit::Typed) => return print(check::outline(&typed).indented()),
        _ => {}
    }
    let mut code = lower::program(typed);
    if optimise {
        optimise::program(&mut code);
    }
    match emit {
        Some(Emit::Tac) => print(code.print(tac::listing)),
        Some(Emit::Quads) => print(code.print(tac::quadruples)),
        Some(Emit::Triples) => print(code.print(tac::triples)),
        Some(Emit::IndirectTriples) => print(code.print(tac::indirect_triples)),
        Some(Emit::Cfg) => print(code.print(flow::text)),
        Some(Emit::CfgDot) => print(flow::graphviz(&code)),
        Some(_) => print(codegen::program(&code).to_string()),
        None => Ok(Stop::Executable(codegen::program(&code))),
    }
}
