//! The predictive table as routines, with precedence climbing (Clarke, 1986).
//!
//! The table has a goal for each precedence level. Here each family of them is one routine, which
//! takes the level as an argument.

use crate::grammar::{AltId, Grammar, RuleId, Symbol, TokenId};
use crate::index::{Idx, IndexVec, Sort, SortedMap, index_type};
use crate::ll::{Goal, GoalId, Prediction, Step, Table};

index_type! {
    /// A routine of a [`Program`].
    pub struct RoutineId;
}

pub struct Program {
    pub starts: Vec<Target>,
    pub routines: IndexVec<RoutineId, Routine>,
}

/// A choice among paths, by the next token.
pub struct Routine {
    /// The rule whose value it gives.
    pub rule: RuleId,
    /// The symbols that are its arguments.
    pub held: Vec<Symbol>,
    pub has_level: bool,
    /// The tokens that can be next when it begins. Those that its arms take come first.
    pub expected: Vec<TokenId>,
    pub arms: Vec<Arm>,
    /// What it does on any other token, if it does not reject it.
    pub otherwise: Option<Path>,
}

#[derive(Clone)]
pub struct Arm {
    pub tokens: Vec<TokenId>,
    pub guard: Guard,
    /// What it does, if it does not reject them.
    pub path: Option<Path>,
}

/// When an arm applies.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Guard {
    Always,
    /// At levels up to this one.
    UpTo(usize),
    /// At these levels.
    Among(Vec<usize>),
    /// At levels up to this one, if it is still below the bound.
    Layer(usize),
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Path {
    pub ops: Vec<Op>,
    /// The routine that it ends with, which takes no stack.
    pub then: Option<Target>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Op {
    Shift(TokenId),
    Reduce(AltId),
    Call(Target),
    /// From now on, only layers below this one may go on.
    Bound(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Target {
    pub routine: RoutineId,
    /// Its level, unless that is the caller's own or it has none.
    pub level: Option<usize>,
    /// The rule that it parses.
    pub rule: RuleId,
}

impl Routine {
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.arms.iter().flat_map(|arm| &arm.path).chain(&self.otherwise)
    }

    pub fn paths_mut(&mut self) -> impl Iterator<Item = &mut Path> {
        self.arms.iter_mut().flat_map(|arm| &mut arm.path).chain(&mut self.otherwise)
    }

    /// Whether it is the loop of a chain of layers, which has a bound.
    pub fn climbs_layers(&self) -> bool {
        self.arms.iter().any(|arm| matches!(arm.guard, Guard::Layer(_)))
    }

    /// Stops testing for tokens that a path will test for anyway. A token that predicts nothing
    /// cannot be shifted on any path.
    fn trust_one_arm(&mut self) {
        let is_only = self.arms.len() == 1;
        let calls_first = |path: &Path| matches!(path.ops.first(), Some(Op::Call(_)));
        let candidates = self.arms.iter().enumerate().filter(|(_, arm)| {
            arm.guard == Guard::Always
                && arm.path.as_ref().is_some_and(|it| is_only || calls_first(it))
        });
        if let Some((position, _)) = candidates.max_by_key(|(_, arm)| arm.tokens.len()) {
            self.otherwise = self.arms.remove(position).path;
        }
    }
}

impl Path {
    /// The routines that it calls or ends with.
    pub fn targets(&self) -> impl Iterator<Item = Target> {
        let called = |op: &Op| if let Op::Call(target) = *op { Some(target) } else { None };
        self.ops.iter().filter_map(called).chain(self.then)
    }
}

impl Program {
    pub fn new(grammar: &Grammar, table: &Table) -> Self {
        let mut families = Families { table, routines: IndexVec::new(), members: IndexVec::new() };
        let mut known = SortedMap::new();
        for goal in &table.goals {
            let routine =
                *known.entry(goal.family).or_insert_with(|| families.members.push(vec![]));
            families.members[routine].push(goal);
            families.routines.push(routine);
        }
        Self {
            starts: table.starts.iter().map(|&goal| families.target(goal)).collect(),
            routines: families.members.iter().map(|goals| families.merge(grammar, goals)).collect(),
        }
    }
}

struct Families<'a> {
    table: &'a Table,
    routines: IndexVec<GoalId, RoutineId>,
    members: IndexVec<RoutineId, Vec<&'a Goal>>,
}

impl Families<'_> {
    fn target(&self, id: GoalId) -> Target {
        let (goal, routine) = (&self.table.goals[id], self.routines[id]);
        let level = (self.members[routine].len() > 1).then_some(goal.level);
        Target { routine, level, rule: goal.rule }
    }

    fn path(&self, prediction: &Prediction, has_level: bool) -> Path {
        let op = |step: &Step| match *step {
            Step::Token(token) => Op::Shift(token),
            Step::Reduce(alternative) => Op::Reduce(alternative),
            Step::Goal(goal) => Op::Call(self.target(goal)),
        };
        let mut ops: Vec<Op> = prediction.steps.iter().map(op).collect();
        let Some(&Op::Call(last)) = ops.last() else { return Path { ops, then: None } };
        ops.pop();
        Path { ops, then: Some(Target { level: last.level.filter(|_| !has_level), ..last }) }
    }

    fn merge(&self, grammar: &Grammar, goals: &[&Goal]) -> Routine {
        let (first, has_level) = (goals[0], goals.len() > 1);
        let otherwise =
            first.default.map(|default| self.path(&first.predictions[default], has_level));
        let mut expected = grammar.no_tokens();
        let mut levels: SortedMap<Option<Path>, SortedMap<TokenId, Vec<usize>>> = SortedMap::new();
        for goal in goals {
            let mut add = |path, tokens: &mut dyn Iterator<Item = TokenId>| {
                let levels = levels.entry(path).or_default();
                tokens.for_each(|token| levels.entry(token).or_default().push(goal.level));
            };
            add(None, &mut goal.forbidden.iter().copied());
            for prediction in &goal.predictions {
                expected.union_with(&prediction.tokens);
                let path = Some(self.path(prediction, has_level));
                if path != otherwise {
                    add(path, &mut prediction.tokens.iter());
                }
            }
        }
        let mut arms = Vec::new();
        for (path, levels) in levels {
            let mut guarded: SortedMap<Guard, Vec<TokenId>> = SortedMap::new();
            for (token, levels) in levels {
                guarded.entry(guard(levels, goals)).or_default().push(token);
            }
            let arm = |(guard, tokens)| Arm { tokens, guard, path: path.clone() };
            arms.extend(guarded.into_iter().map(arm));
        }
        arms.order_by_key(|arm| arm.tokens[0].index());
        let taken = arms.iter().filter(|arm| arm.path.is_some()).flat_map(|arm| &arm.tokens);
        let mut first_tokens: Vec<TokenId> = taken.copied().collect();
        first_tokens.dedup();
        first_tokens.iter().for_each(|&token| expected.remove(token));
        let expected = first_tokens.into_iter().chain(expected.iter()).collect();
        let (rule, held) = (first.rule, first.held.clone());
        let mut routine = Routine { rule, held, has_level, expected, arms, otherwise };
        if routine.otherwise.is_none() {
            routine.trust_one_arm();
        }
        routine
    }
}

/// The simplest test for `levels`, among those of `goals`.
fn guard(mut levels: Vec<usize>, goals: &[&Goal]) -> Guard {
    levels.order();
    let highest = levels[levels.len() - 1];
    match goals.iter().filter(|goal| goal.level <= highest).count() {
        count if count != levels.len() => Guard::Among(levels),
        count if count == goals.len() => Guard::Always,
        _ => Guard::UpTo(highest),
    }
}
