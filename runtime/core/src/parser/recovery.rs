//! The recovering parse that runs a grammar's actions, and the options of every recovering parse.

use super::{Parser, with_memory};
use crate::drive::{
    Actions, Entry, Grammar, Reducer, Rule, StateArgument, Static, evaluator, run_fast,
};
use crate::recover::{Repaired, Report, Strategy, recover_text};
use crate::stack::{Memory, StateStack};

impl<R: Rule, State> Parser<'_, R, State> {
    /// Parses all of `input`, goes on after each mistake, and hands a report of it to `sink`.
    ///
    /// It gives the rule's value for the repaired input. There is none if an action failed, the
    /// stack was full or no chosen strategy helped, and then `sink` has had at least one report.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let mut messages = Vec::new();
    /// let value = sum_parser().recover("(1 + 2", |it| messages.push(it.message().to_string()));
    /// assert_eq!(value, Some(3));
    /// assert_eq!(messages, ["unclosed `(`: missing `)`"]);
    /// # }
    /// ```
    pub fn recover<'input, G>(
        &mut self,
        input: &'input G::Text,
        mut sink: impl FnMut(Report<G::Error, G::Set>),
    ) -> Option<R::Output>
    where
        R: Entry<'input, Grammar = G>,
        G: Actions<'input>,
        State: StateArgument<G::State>,
    {
        // `error` can take any amount of input, so no action may run until all of it is checked.
        let check = |memory: Memory<'_>| is_sentence::<G>(R::START, input, memory);
        let must_check = !G::CLASSIFIES && self.recovery.reaches_far(G::hints());
        if must_check && with_memory::<G, _>(&mut self.memory, check) {
            return self.parse(input).map_err(|error| sink(Report::plain(error))).ok();
        }
        with_memory::<G, _>(&mut self.memory, |memory| {
            let (stacks, mut repaired) = (memory.stacks(G::KEEPS_SPANS), Repaired::new());
            let mut reducer = Reducer::new(stacks.values, stacks.spans);
            let actions = evaluator::<G>(&mut reducer, input, repaired.of::<G>(), &mut self.state);
            recover_text::<G, _>(
                (R::START, self.recovery),
                input,
                stacks.states,
                actions,
                &mut sink,
            )
            .then(|| R::take(&mut reducer.values))
        })
    }
}

impl<R: Rule, State, Input> Parser<'_, R, State, Input> {
    /// Makes a recovering parse try `strategies` in order at each mistake, and end if none helps.
    /// Input that ends too early is completed whatever they are.
    ///
    /// The default is error productions, then least-cost repair, then panic mode.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let mut parser = sum_parser().with_strategies(&[tablature::Strategy::Phrase]);
    /// assert_eq!(parser.recover("1 + 2)", |_| {}), Some(3));
    /// // No single edit mends this.
    /// assert_eq!(parser.recover("1 + 2)))", |_| {}), None);
    /// # }
    /// ```
    pub fn with_strategies(mut self, strategies: &[Strategy]) -> Self {
        self.recovery = self.recovery.with_strategies(strategies);
        self
    }

    /// Makes a recovering parse report at most `count` errors, and at least one. The default is 100.
    ///
    /// From the next mistake on, the input is skipped, and what came before it is completed.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let mut count = 0;
    /// sum_parser().with_max_errors(1).recover("1) + 2 + 3 + 4) + 5", |_| count += 1);
    /// assert_eq!(count, 1);
    /// # }
    /// ```
    pub fn with_max_errors(mut self, count: usize) -> Self {
        self.recovery = self.recovery.with_max_errors(count);
        self
    }
}

/// Whether `input` has no syntax error and no known mistake.
#[inline(never)]
fn is_sentence<G: Grammar>(start: usize, input: &G::Text, memory: Memory<'_>) -> bool {
    let mut states = StateStack::new(G::TABLES.start(start), memory.states());
    run_fast(Static::<G>::TABLES, &mut states, G::lexer(input), &mut ()).is_ok()
}
