//! The plain sequences that a term stands for, and how they combine.

use crate::diagnostic::Place;
use crate::grammar::{Call, LevelId, Symbol, Type, Value};
use crate::syntax::Binding;

/// Which values are wanted of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Want {
    /// None, so that nothing is built.
    Nothing,
    /// The term's own value.
    Value,
    /// The values of the bindings inside the term.
    Bindings,
}

/// A value that a term gives.
#[derive(Clone)]
pub struct Output {
    pub binding: Option<Binding>,
    pub ty: Type,
}

/// One way to match a term.
#[derive(Clone, Default)]
pub struct Sequence {
    pub symbols: Vec<Symbol>,
    pub places: Vec<Place>,
    pub slots: Vec<u32>,
    pub calls: Vec<Call>,
    /// A value for each output of the term.
    pub values: Vec<Value>,
    /// If it has a `#[prec]`, the level that this gives, if any.
    pub level: Option<Option<LevelId>>,
    pub greedy: bool,
    pub message: Option<String>,
}

impl Sequence {
    pub fn single(symbol: Symbol, place: Place, slot: u32, values: Vec<Value>) -> Self {
        let (symbols, places, slots) = (vec![symbol], vec![place], vec![slot]);
        Self { symbols, places, slots, values, ..Self::default() }
    }

    /// This sequence, followed by `next`.
    pub fn then(mut self, next: &Self) -> Self {
        let (symbols, calls) = (self.symbols.len(), self.calls.len());
        self.symbols.extend(&next.symbols);
        self.places.extend(&next.places);
        self.slots.extend(&next.slots);
        self.values.extend(next.values.iter().map(|value| value.shifted(symbols, calls)));
        self.calls.extend(next.calls.iter().map(|call| shifted(call, symbols, calls)));
        self.level = next.level.or(self.level);
        self.greedy |= next.greedy;
        self.message = self.message.or_else(|| next.message.clone());
        self
    }
}

/// `call`, once so many `symbols` and `calls` are put in front of its alternative.
pub fn shifted(call: &Call, symbols: usize, calls: usize) -> Call {
    Call {
        action: call.action,
        arguments: call.arguments.iter().map(|value| value.shifted(symbols, calls)).collect(),
        symbols: call.symbols.start + symbols..call.symbols.end + symbols,
    }
}

/// Every way to match a term, and the values that each gives.
#[derive(Clone, Default)]
pub struct Expansion {
    pub outputs: Vec<Output>,
    pub sequences: Vec<Sequence>,
}

impl Expansion {
    /// Matches no input and gives no value.
    pub fn empty() -> Self {
        Self { outputs: Vec::new(), sequences: vec![Sequence::default()] }
    }

    /// Each of these sequences, followed by each of `next`'s.
    pub fn then(mut self, next: Self) -> Self {
        self.outputs.extend(next.outputs);
        let mut sequences = Vec::new();
        for first in self.sequences {
            let copies = std::iter::repeat_n(first, next.sequences.len());
            sequences.extend(copies.zip(&next.sequences).map(|(first, second)| first.then(second)));
        }
        Self { outputs: self.outputs, sequences }
    }

    /// This expansion, with its outputs made into one.
    pub fn together(mut self) -> Self {
        for sequence in &mut self.sequences {
            sequence.values = vec![Value::together(std::mem::take(&mut sequence.values))];
        }
        Self { outputs: vec![Output { binding: None, ty: self.ty() }], ..self }
    }

    /// The type of all its outputs together.
    pub fn ty(&self) -> Type {
        Type::together(self.outputs.iter().map(|output| output.ty.clone()).collect())
    }

    /// This expansion or no input, with each output in an `Option`.
    pub fn optional(mut self) -> Self {
        for output in &mut self.outputs {
            output.ty = Type::Option(Box::new(output.ty.clone()));
        }
        for value in self.sequences.iter_mut().flat_map(|sequence| &mut sequence.values) {
            *value = Value::Some(Box::new(value.clone()));
        }
        self.or_nothing(&Value::None)
    }

    /// This expansion or no input, which gives `absent` for each output.
    pub fn or_nothing(mut self, absent: &Value) -> Self {
        self.sequences.push(Sequence {
            values: vec![absent.clone(); self.outputs.len()],
            ..Sequence::default()
        });
        self
    }
}
