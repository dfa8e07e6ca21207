//! Tracing the runtime's automata a step at a time, on tables with no default or fused move.

use super::MAX_DEPTH;
use crate::analysis::Analysis;
use crate::record::token_of;
use crate::record::trace::{Growth, Move, Recorder};
use crate::text::goals::Goals;
use crate::text::names::Names;
use crate::text::window_back;
use std::collections::HashMap;
use tablature::__private::{
    self as runtime, Lexeme, Memory, StateStack, States, Step, Tables, Verdict,
};
use tablature_generator::grammar::{AltId, Symbol};
use tablature_generator::ll;
use tablature_generator::tables::{Form, Program};

/// Records the moves on `lexemes`. After an error, the last row has no move yet.
pub fn record(names: &Names<'_>, analysis: &Analysis, lexemes: &[Lexeme], recorder: &mut Recorder) {
    let Some(packed) = analysis.tables(names.grammar, Form::Textbook) else { return };
    let states = StateStack::new(packed.start(0), Memory::Growing(MAX_DEPTH).states());
    let mut replay = Replay { names, tables: &packed, states, lexemes, position: 0, recorder };
    match analysis {
        Analysis::Ll(analysis) => {
            let program = Program::new(&analysis.table);
            let goals = program.positions.iter().zip(&analysis.table.goals);
            let starts =
                goals.flat_map(|(starts, goal)| starts.iter().copied().zip(&goal.predictions));
            replay.top_down(&analysis.table, &starts.collect());
        }
        Analysis::Lr(analysis) => replay.bottom_up(analysis.table.states.len()),
        _ => {}
    }
}

struct Replay<'a> {
    names: &'a Names<'a>,
    tables: &'a Tables,
    states: StateStack<'static>,
    lexemes: &'a [Lexeme],
    position: usize,
    recorder: &'a mut Recorder,
}

impl Replay<'_> {
    fn step(&mut self) -> Step {
        let next = self.lexemes[self.position].token;
        runtime::step(self.tables, &mut self.states, next).unwrap_or(Step::Done(Verdict::Rejected))
    }

    fn bottom_up(&mut self, states: usize) {
        let names = self.names;
        let numbers: Vec<String> = (0..states).map(|state| state.to_string()).collect();
        let number = |state: runtime::StateId| numbers[state.0 as usize].as_str();
        // States with the symbols between them.
        let mut stack = vec![number(self.states.top())];
        loop {
            let next = token_of(self.lexemes[self.position]);
            self.recorder.begin(self.position, || window_back(stack.iter().copied()).join(" "));
            self.recorder.consults(|| self.states.top().0 as usize, next);
            let step = self.step();
            let state = number(self.states.top());
            let symbol = match step {
                Step::Done(Verdict::Shifted) => {
                    self.recorder.finish(Move::Shift, || format!("shift {state}"));
                    self.recorder.grow(Growth::Shift);
                    self.position += 1;
                    Symbol::Token(next)
                }
                Step::Reduce(runtime::AltId(id)) => {
                    let (id, alternative) = (AltId(id), &names.grammar[AltId(id)]);
                    self.recorder
                        .finish(Move::Reduce, || format!("reduce {}", names.alternative(id)));
                    self.recorder.grow(Growth::Reduce(id));
                    stack.truncate(stack.len() - 2 * alternative.symbols.len());
                    Symbol::Rule(alternative.rule)
                }
                Step::Done(Verdict::Accepted) => {
                    return self.recorder.finish(Move::Accept, || "accept".to_owned());
                }
                _ => return,
            };
            stack.extend([names.symbol(symbol), state]);
        }
    }

    /// The runtime stacks only places to return to, so the textbook's stack is kept beside it.
    fn top_down(&mut self, table: &ll::Table, predictions: &HashMap<u32, &ll::Prediction>) {
        let goals = Goals::new(self.names, table);
        let grows_down = goals.is_as_written();
        let mut stack = vec![ll::Step::Goal(table.starts[0])];
        loop {
            let (next, step) = (token_of(self.lexemes[self.position]), self.step());
            match step {
                Step::Reduce(id) if !grows_down => self.recorder.grow(Growth::Reduce(AltId(id.0))),
                _ => {}
            }
            if let Step::Reduce(_) | Step::Return = step {
                continue;
            }
            let symbols = ["$"].into_iter().chain(stack.iter().filter_map(|&it| goals.step(it)));
            self.recorder.begin(self.position, || window_back(symbols).join(" "));
            match (stack.pop(), step) {
                (Some(ll::Step::Goal(goal)), Step::Predict(position)) => {
                    self.recorder.consults(|| goal.0 as usize, next);
                    let Some(chosen) = predictions.get(&position.0) else { return };
                    let steps = &chosen.steps;
                    self.recorder.finish(Move::Expand, || {
                        format!("expand {} -> {}", goals.name(goal), goals.steps(steps))
                    });
                    stack.extend(
                        steps.iter().rev().filter(|step| !matches!(step, ll::Step::Reduce(_))),
                    );
                    if let (true, Some(&ll::Step::Reduce(id))) = (grows_down, steps.last()) {
                        self.recorder.grow(Growth::Expand(id));
                    }
                }
                (_, Step::Done(Verdict::Shifted)) => {
                    self.recorder
                        .finish(Move::Match, || format!("match {}", self.names.token(next)));
                    self.recorder.grow(if grows_down { Growth::Match } else { Growth::Shift });
                    self.position += 1;
                }
                (_, Step::Done(Verdict::Accepted)) => {
                    return self.recorder.finish(Move::Accept, || "accept".to_owned());
                }
                _ => return,
            }
        }
    }
}
