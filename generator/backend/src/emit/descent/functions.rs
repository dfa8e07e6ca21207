//! Which routines make a function, and where the depth is checked.

use super::program::{Op, Path, Program, Routine, RoutineId};
use crate::index::{IndexVec, Sort, components, index_type};

index_type! {
    /// A function of the parser.
    pub struct FunctionId;
}

/// Routines that end with one another, so that one loop runs them.
pub struct Function {
    pub routines: Vec<RoutineId>,
    /// Whether a start leads to it.
    pub is_used: bool,
    /// Whether it checks the depth. Every recursion goes through a function that does.
    pub checks_depth: bool,
    /// Whether it is a short choice among single tokens and other functions. It is inlined, so that
    /// the leaves of a tree cost no call.
    pub only_chooses: bool,
}

pub struct Functions {
    pub list: IndexVec<FunctionId, Function>,
    pub of: IndexVec<RoutineId, FunctionId>,
    /// The most calls and reductions that have a place on the stack beyond the last check.
    pub unchecked_ops: usize,
}

impl Functions {
    pub fn new(program: &Program) -> Self {
        let ends = program.routines.iter().map(|it| it.paths().filter_map(|path| path.then));
        let ends = ends.map(|targets| targets.map(|target| target.routine).collect()).collect();
        let mut loops = components(&ends);
        loops.iter_mut().for_each(|routines| routines.order());
        loops.order();
        let mut of = IndexVec::filled(FunctionId(0), program.routines.len());
        let mut list = IndexVec::new();
        for routines in loops {
            let only_chooses = only_chooses(&program.routines[routines[0]]);
            let id =
                list.push(Function { routines, is_used: false, checks_depth: false, only_chooses });
            list[id].routines.iter().for_each(|&routine| of[routine] = id);
        }
        let mut functions = Self { list, of, unchecked_ops: 0 };
        functions.walk(program);
        functions.move_checks_inwards(program);
        functions
    }

    /// Whether `path`, in `function`, ends by going round its loop.
    pub fn repeats(&self, function: FunctionId, path: &Path) -> bool {
        path.then.is_some_and(|then| self.of[then.routine] == function)
    }

    pub fn paths<'p>(&self, program: &'p Program, id: FunctionId) -> Vec<&'p Path> {
        self.list[id].routines.iter().flat_map(|&it| program.routines[it].paths()).collect()
    }

    fn callees(&self, program: &Program, id: FunctionId) -> Vec<FunctionId> {
        let mut callees = Vec::new();
        for path in self.paths(program, id) {
            callees.extend(path.targets().map(|target| self.of[target.routine]));
            callees.truncate(callees.len() - usize::from(self.repeats(id, path)));
        }
        callees
    }

    /// The number of calls, reductions and ends in a function.
    fn size(&self, program: &Program, id: FunctionId) -> usize {
        let is_stored = |op: &&Op| matches!(op, Op::Call(_) | Op::Reduce(_));
        let size = |path: &&Path| path.ops.iter().filter(is_stored).count() + 1;
        self.paths(program, id).iter().map(size).sum()
    }

    /// Lets a function that only chooses leave its check to those that it chooses.
    fn move_checks_inwards(&mut self, program: &Program) {
        let mut added = 0;
        for id in self.list.ids() {
            if self.list[id].only_chooses && std::mem::take(&mut self.list[id].checks_depth) {
                for callee in self.callees(program, id) {
                    self.list[callee].checks_depth = true;
                    added = self.size(program, callee).max(added);
                }
            }
        }
        self.unchecked_ops += added;
    }

    /// Goes through the calls depth first. A function that is called while it is open gets a check.
    fn walk(&mut self, program: &Program) {
        let sizes: IndexVec<FunctionId, usize> =
            self.list.ids().map(|id| self.size(program, id)).collect();
        // For each closed function, the most that a call of it adds before the next check.
        let mut reach = IndexVec::<FunctionId, Option<usize>>::filled(None, self.list.len());
        let starts = program.starts.iter().map(|start| self.of[start.routine]);
        let mut open = vec![(None, starts.collect::<Vec<_>>(), 0)];
        while let Some((function, callees, deepest)) = open.last_mut() {
            match callees.last().copied() {
                Some(callee) if !self.list[callee].is_used => {
                    self.list[callee].is_used = true;
                    open.push((Some(callee), self.callees(program, callee), 0));
                }
                Some(callee) => {
                    self.list[callee].checks_depth |= reach[callee].is_none();
                    let added = reach[callee].filter(|_| !self.list[callee].checks_depth);
                    *deepest = added.unwrap_or(sizes[callee]).max(*deepest);
                    callees.pop();
                }
                None => {
                    self.unchecked_ops = self.unchecked_ops.max(*deepest);
                    if let Some(id) = *function {
                        reach[id] = Some(sizes[id] + *deepest);
                        self.unchecked_ops = self.unchecked_ops.max(sizes[id] + *deepest);
                    }
                    open.pop();
                }
            }
        }
    }
}

fn only_chooses(routine: &Routine) -> bool {
    const MAX_ARMS: usize = 12;
    let is_short =
        |path: &Path| matches!(path.ops[..], [Op::Shift(_)] | [Op::Shift(_), Op::Reduce(_)]);
    routine.held.is_empty() && routine.arms.len() <= MAX_ARMS && routine.paths().all(is_short)
}
