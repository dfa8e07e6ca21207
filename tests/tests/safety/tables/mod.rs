//! Wrong tables drive real actions and trees. They may panic or give errors, but nothing worse.

mod damage;
mod patience;

use crate::buffer;
use crate::ledger::{Aligned, Value, balance};
use crate::runs::fence::{Fence, Side};
use damage::keep;
use patience::{Patient, always_halts, quietly};
use tablature::__private::*;
use tablature::Strategy;
use tablature_tests::random::Rng;

const INPUTS: [&str; 2] = ["[:é (:a /* b */ @:c!) [:d :e :f]]", "[:a (:b :c :d] ?"];

/// All that is wrong or right in one round.
#[derive(Clone, Copy)]
struct Made {
    tables: &'static Tables,
    lexicon: &'static Lexicon,
    hints: &'static Hints,
}

impl Made {
    fn damaged<G: Lexed>(rng: &mut Rng) -> Self {
        let (mut tables, mut lexicon, mut hints) = (*G::TABLES, *G::LEXICON, *G::hints());
        match rng.below(6) {
            0 => damage::hints(&mut hints, rng),
            1 | 2 => damage::lexicon(&mut lexicon, rng),
            _ => damage::tables(&mut tables, rng),
        }
        Self {
            tables: keep(tables.into()),
            lexicon: keep(lexicon.into()),
            hints: keep(hints.into()),
        }
    }

    fn tokens(self, input: &str) -> impl Tokens + Clone {
        Patient::new(Lexer::<_, 2, 0, 0>::new(self.lexicon, input.as_bytes()))
    }

    /// Says whether the driver of that number accepts `input`.
    fn drive<S: Semantics>(self, driver: usize, input: &str, semantics: &mut S) -> bool {
        let (mut tokens, mut bytes) = (self.tokens(input), buffer(128));
        let mut engine = Engine::new(self.tables, 0, Memory::Lent(&mut bytes).states());
        match driver {
            0 => run(self.tables, engine.states, tokens, semantics).is_ok(),
            1 => engine.run::<_, tablature::Expected>(&mut tokens, semantics).is_ok(),
            _ => {
                let options =
                    Recovery::DEFAULT.with_strategies(&[Strategy::Phrase, Strategy::Panic]);
                let source = Source { tokens, text: input.as_bytes() };
                recover::<_, tablature::Expected>(
                    engine,
                    self.hints,
                    options,
                    source,
                    &mut Plain(semantics),
                    &mut drop,
                )
            }
        }
    }

    fn evaluate<'i, G, R>(self, driver: usize, input: &'i str) -> bool
    where
        G: Actions<'i, Text = str, State = ()>,
        R: Entry<'i, Grammar = G>,
    {
        let mut bytes = buffer(2048);
        let memory = if driver == 1 { Memory::Growing(16) } else { Memory::Lent(&mut bytes) };
        let stacks = memory.stacks(G::KEEPS_SPANS);
        let reducer = Reducer::new(stacks.values, stacks.spans);
        let mut evaluator = Evaluator::<G, _> { reducer, input, state: &mut () };
        self.drive(driver, input, &mut evaluator)
            .then(|| R::take(&mut evaluator.reducer.values))
            .is_some()
    }

    fn build<G: TreeGrammar<Text = str>>(self, input: &str) -> bool {
        let builder = TreeBuilder::<G::Kind>::new(input).unwrap();
        let mut emitter = Emitter::new(builder, Memory::Growing(32)).0;
        let between = Relexed { input, tokens: self.tokens(input) };
        let mut emitting = Emitting { emitter: &mut emitter, input: between };
        self.drive(0, input, &mut emitting)
            && emitting.emitter.finish(input.len(), &mut emitting.input).is_ok()
            && emitter.events.finish().is_some_and(|tree| tree.to_string() == input)
    }
}

/// A [`Semantics`] that takes a repaired parse like any other.
struct Plain<'a, S>(&'a mut S);

impl<S: Semantics> Semantics for Plain<'_, S> {
    type Error = S::Error;

    fn shift(&mut self, lexeme: Lexeme) -> Result<(), Halt<S::Error>> {
        self.0.shift(lexeme)
    }

    fn reduce(&mut self, alternative: AltId, next: usize) -> Result<(), Halt<S::Error>> {
        self.0.reduce(alternative, next)
    }
}

impl<S: Semantics, Set> Recovering<Set> for Plain<'_, S> {}

tablature_tests::under_each_algorithm! {
    [ll1, lr1]
    {
        tree ast;
        skip " ";
        skip "/*" .. "*/";
        token NAME = r"[a-zé]+";

        // Each alternative has at least two symbols: see `damage::tables`.
        pub rule item: Value {
            ":" _name:NAME => Value::default(),
            "(" first:item _second:item ")" => first,
            "[" items:items "]" => items.0,
            _aligned:aligned _text:text => Value::default(),
        }
        rule items: (Value, usize) {
            first:item item => (first, 2),
            items:items last:item => (last, items.1 + 1),
        }
        rule aligned: Aligned { "@" ":" => Aligned::default() }
        rule text: &str { name:NAME "!" => name }
    }
    {
        #[test]
        fn damaged_tables_panic_or_give_errors() {
            type G = <item_rule<'static> as Rule>::Grammar;
            let (mut rng, mut fence) = (Rng(9), Fence::new());
            let [mut accepted, mut rejected, mut panicked] = [0; 3];
            for round in 0..1000 {
                let made = Made::damaged::<G>(&mut rng);
                if !always_halts(made.tables) {
                    continue;
                }
                let input = INPUTS[usize::from(rng.one_in(4))];
                let input = str::from_utf8(fence.copy(Side::After, input.as_bytes())).unwrap();
                let outcome = quietly(|| match round % 4 {
                    3 => made.build::<G>(input),
                    driver => made.evaluate::<_, item_rule<'_>>(driver, input),
                });
                match outcome {
                    Some(true) => accepted += 1,
                    Some(false) => rejected += 1,
                    None => panicked += 1,
                }
                // Generated code forgets a value of the wrong type before it panics.
                balance(outcome.is_none());
            }
            assert!(accepted > 100 && rejected > 100 && panicked > 100, "{accepted} {rejected} {panicked}");
        }
    }
}
