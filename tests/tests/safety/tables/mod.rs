//! Wrong tables drive real actions and trees. They may panic or give errors, but nothing worse.

mod damage;
mod patience;

use crate::buffer;
use crate::ledger::{Aligned, Value, balance};
use crate::runs::fence::{Fence, Side};
use patience::{Patient, always_halts, quietly};
use tablature::__private::*;
use tablature::Strategy;
use tablature_tests::random::Rng;

const INPUTS: [&str; 2] = ["[:é (:a /* b */ @:c!) [:d :e :f]]", "[:a (:b :c :d] ?"];

/// All that is wrong or right in one round.
struct Made {
    tables: Tables,
    lexicon: Lexicon,
    hints: Hints,
}

/// A lexer's tables, on text.
#[derive(Clone, Copy)]
struct ByTables<'t>(&'t Lexicon);

impl Scanner for ByTables<'_> {
    type Text = str;
    type Set = tablature::Expected;
    type FailedMatches = Room<2>;
    type Modes = Room<0>;
    type Blocks = Room<0>;
    const CHOOSES: bool = false;

    fn lexicon(&self) -> &Lexicon {
        self.0
    }
}

impl Made {
    fn damaged<G: Grammar>(rng: &mut Rng) -> Self {
        let (mut tables, mut lexicon, mut hints) =
            (G::TABLES.clone(), G::LEXICON.clone(), G::hints().clone());
        match rng.below(6) {
            0 => damage::hints(&mut hints, rng),
            1 | 2 => damage::lexicon(&mut lexicon, rng),
            _ => damage::tables(&mut tables, rng),
        }
        Self { tables, lexicon, hints }
    }

    /// Says whether the driver of that number accepts `input`.
    fn drive(&self, number: usize, input: &str, semantics: &mut impl Semantics) -> bool {
        let (mut source, mut bytes) =
            (Patient::new(Lexer::new(ByTables(&self.lexicon), input)), buffer(128));
        let mut driver = RecoveringDriver::new(&self.tables, 0, Memory::Lent(&mut bytes).states());
        match number {
            0 => run_fast(&self.tables, &mut driver.states, source, semantics).is_ok(),
            1 => driver.parse::<_, tablature::Expected>(&mut source, semantics).is_ok(),
            _ => {
                let options =
                    Recovery::DEFAULT.with_strategies(&[Strategy::Phrase, Strategy::Panic]);
                let (source, sink) =
                    ((&mut source, Patience::Wait), &mut drop::<Diagnosis<_, tablature::Expected>>);
                Recoverer::new(options).run(&mut driver, &self.hints, source, semantics, sink)
                    == Progress::Finished
            }
        }
    }

    fn evaluate<'i, G, R>(&self, number: usize, input: &'i str) -> bool
    where
        G: Actions<'i, Text = str, State = ()>,
        R: Entry<'i, Grammar = G>,
    {
        let mut bytes = buffer(2048);
        let memory = if number == 1 { Memory::Growing(16) } else { Memory::Lent(&mut bytes) };
        let stacks = memory.stacks(G::KEEPS_SPANS);
        let mut reducer = Reducer::new(stacks.values, stacks.spans);
        let is_accepted =
            self.drive(number, input, &mut evaluator::<G>(&mut reducer, input, (), &mut ()));
        is_accepted.then(|| R::take(&mut reducer.values)).is_some()
    }

    fn build<G: TreeGrammar<Text = str>>(&self, input: &str) -> bool {
        let builder = TreeBuilder::<G::Kind>::new(input).unwrap();
        let mut emitter = Emitter::new(ByTables(&self.lexicon), builder, Memory::Growing(32)).0;
        self.drive(0, input, &mut emitter.on(input))
            && emitter.finish(input).is_ok()
            && emitter.events.finish().is_some_and(|tree| tree.to_string() == input)
    }
}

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
                if !always_halts(&made.tables) {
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
