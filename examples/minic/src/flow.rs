//! Basic blocks, the flow graph, and which variables are live in it.

use crate::check::symbols::Symbols;
use crate::tac::{Function, Instruction, Names, Operation, Program, Variable};
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

/// Instructions that are entered only at the first, their leader, and left only at the last.
pub struct Block {
    pub instructions: Range<usize>,
    pub successors: Vec<usize>,
    pub predecessors: Vec<usize>,
}

/// The blocks of `code`, in order. A leader is the first instruction, the target of a jump, or what
/// follows a jump.
pub fn blocks(code: &[Instruction]) -> Vec<Block> {
    let (mut blocks, mut labelled) = (Vec::<Block>::new(), HashMap::new());
    let mut after_jump = true;
    for (position, Instruction { operation, .. }) in code.iter().enumerate() {
        if let Operation::Label(label) = operation {
            labelled.insert(*label, blocks.len());
        }
        match blocks.last_mut() {
            Some(block) if !after_jump && !matches!(operation, Operation::Label(_)) => {
                block.instructions.end += 1
            }
            _ => blocks.push(Block {
                instructions: position..position + 1,
                successors: Vec::new(),
                predecessors: Vec::new(),
            }),
        }
        after_jump = operation.target().is_some() || !operation.falls_through();
    }
    for from in 0..blocks.len() {
        let last = &code[blocks[from].instructions.end - 1].operation;
        for to in last
            .falls_through()
            .then_some(from + 1)
            .into_iter()
            .chain(last.target().map(|label| labelled[&label]))
        {
            blocks[from].successors.push(to);
            blocks[to].predecessors.push(from);
        }
    }
    blocks
}

/// The locals and temporaries whose value may still be read. Globals always may.
#[derive(Clone, Default, PartialEq)]
pub struct Live(BTreeSet<Variable>);

impl Live {
    pub fn contains(&self, variable: Variable, symbols: &Symbols) -> bool {
        variable.is_global(symbols) || self.0.contains(&variable)
    }

    /// Goes from after `operation` to before it.
    pub fn step_back(&mut self, operation: &Operation) {
        operation.defines().map(|defined| self.0.remove(&defined));
        self.0.extend(operation.uses());
    }
}

/// What is live at the end of each block: a backward problem, solved by going round until nothing changes.
pub fn live_out(code: &[Instruction], blocks: &[Block]) -> Vec<Live> {
    let mut at_end = vec![Live::default(); blocks.len()];
    let mut pending: BTreeSet<usize> = (0..blocks.len()).collect();
    while let Some(number) = pending.pop_last() {
        let mut live = at_end[number].clone();
        code[blocks[number].instructions.clone()]
            .iter()
            .rev()
            .for_each(|instruction| live.step_back(&instruction.operation));
        for &before in &blocks[number].predecessors {
            if !live.0.is_subset(&at_end[before].0) {
                at_end[before].0.extend(&live.0);
                pending.insert(before);
            }
        }
    }
    at_end
}

/// The leaders, then each block with its successors. Instructions count from 1, and labels do not count.
pub fn text(function: &Function, names: Names<'_>) -> String {
    let (mut leaders, mut body, mut count) = (Vec::new(), String::new(), 0);
    for (number, block) in blocks(&function.code).iter().enumerate() {
        leaders.push(format!("({})", count + 1));
        let successors: Vec<_> = block.successors.iter().map(|to| format!("B{}", to + 1)).collect();
        body += &format!(
            "  B{} -> {}\n",
            number + 1,
            if successors.is_empty() { "exit".to_owned() } else { successors.join(", ") }
        );
        for Instruction { operation, .. } in &function.code[block.instructions.clone()] {
            let is_label = matches!(operation, Operation::Label(_));
            count += usize::from(!is_label);
            let position = if is_label { String::new() } else { format!("({count})") };
            body += &format!("  {position:>6}  {}\n", names.operation(operation));
        }
    }
    format!("  leaders: {}\n{body}", leaders.join(" "))
}

/// The flow graph of every function, for Graphviz.
pub fn graphviz(program: &Program) -> String {
    let names = Names(&program.symbols);
    let mut graph = String::from("digraph {\n  node [shape=box, fontname=monospace];\n");
    for function in &program.functions {
        let name = names.symbol(function.symbol);
        graph += &format!("  subgraph cluster_{name} {{\n    label=\"{name}\";\n");
        for (block, number) in blocks(&function.code).iter().zip(1..) {
            let line = |instruction: &Instruction| {
                names.operation(&instruction.operation).replace('\\', "\\\\").replace('"', "\\\"")
                    + "\\l"
            };
            let lines: String =
                function.code[block.instructions.clone()].iter().map(line).collect();
            graph += &format!("    {name}_{number} [label=\"B{number}\\n{lines}\"];\n");
            graph.extend(
                block
                    .successors
                    .iter()
                    .map(|to| format!("    {name}_{number} -> {name}_{};\n", to + 1)),
            );
        }
        graph += "  }\n";
    }
    graph + "}\n"
}
