//! How the command writes the rules of a predictive table.

use super::escape::printable;
use super::names::{Names, primed, sequence};
use tablature_generator::grammar::Symbol;
use tablature_generator::index::IndexVec;
use tablature_generator::ll::{self, GoalId};

/// Names for the rules of a predictive table.
pub struct Goals<'a> {
    names: &'a Names<'a>,
    table: &'a ll::Table,
    own: IndexVec<GoalId, String>,
}

impl<'a> Goals<'a> {
    pub fn new(names: &'a Names<'a>, table: &'a ll::Table) -> Self {
        let mut taken = names.taken();
        let name = |goal: &ll::Goal| match goal.name.strip_prefix(&names.grammar[goal.rule].name) {
            Some("") => names.rule(goal.rule).to_owned(),
            Some(primes) => primed(format!("{}{primes}", names.rule(goal.rule)), &mut taken),
            None => primed(printable(&goal.name).into(), &mut taken),
        };
        Self { names, table, own: table.goals.iter().map(name).collect() }
    }

    pub fn name(&self, goal: GoalId) -> &str {
        &self.own[goal]
    }

    /// The name of a symbol. A marker has none.
    pub fn step(&self, step: ll::Step) -> Option<&str> {
        match step {
            ll::Step::Token(token) => Some(self.names.token(token)),
            ll::Step::Goal(goal) => Some(self.name(goal)),
            ll::Step::Reduce(_) => None,
        }
    }

    pub fn steps(&self, steps: &[ll::Step]) -> String {
        sequence(steps.iter().filter_map(|&step| self.step(step)))
    }

    /// Whether each prediction is one of the user's alternatives, whole.
    pub fn is_as_written(&self) -> bool {
        let symbol = |step: &ll::Step| match *step {
            ll::Step::Token(token) => Some(Symbol::Token(token)),
            ll::Step::Goal(goal) => Some(Symbol::Rule(self.table.goals[goal].rule)),
            ll::Step::Reduce(_) => None,
        };
        self.table.goals.iter().flat_map(|goal| &goal.predictions).all(|it| match &it.steps[..] {
            [steps @ .., ll::Step::Reduce(id)] => steps.iter().map(symbol).eq(self.names.grammar
                [*id]
                .symbols
                .iter()
                .copied()
                .map(Some)),
            _ => false,
        })
    }
}
