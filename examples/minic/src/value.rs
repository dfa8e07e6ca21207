//! Values, and the operations on them. The optimiser and the machine share these, so folding a
//! constant cannot change what a program does.

use std::fmt;

/// The type of a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Scalar {
    Int,
    Double,
}

impl Scalar {
    /// Its size in bytes.
    pub fn width(self) -> i32 {
        match self {
            Self::Int => 4,
            Self::Double => 8,
        }
    }
}

/// What a register holds. All bits zero is both `0` and `0.0`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Word(pub u64);

impl Word {
    pub fn int(self) -> i32 {
        self.0 as i32
    }

    pub fn double(self) -> f64 {
        f64::from_bits(self.0)
    }
}

impl From<i32> for Word {
    fn from(int: i32) -> Self {
        Self(u64::from(int as u32))
    }
}

impl From<f64> for Word {
    fn from(double: f64) -> Self {
        Self(double.to_bits())
    }
}

/// A number that is known when the program is compiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Constant(pub Scalar, pub Word);

impl Constant {
    pub fn int(int: i32) -> Self {
        Self(Scalar::Int, int.into())
    }

    pub fn is_true(self) -> bool {
        match self.0 {
            Scalar::Int => self.1.int() != 0,
            Scalar::Double => self.1.double() != 0.0,
        }
    }

    pub fn zero(ty: Scalar) -> Self {
        Self(ty, Word::default())
    }
}

/// An operation on one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Unary {
    Minus(Scalar),
    IntToReal,
    RealToInt,
}

impl Unary {
    pub fn apply(self, operand: Word) -> Constant {
        match self {
            Self::Minus(Scalar::Int) => Constant::int(operand.int().wrapping_neg()),
            Self::Minus(Scalar::Double) => Constant(Scalar::Double, (-operand.double()).into()),
            Self::IntToReal => Constant(Scalar::Double, f64::from(operand.int()).into()),
            Self::RealToInt => Constant::int(operand.double() as i32),
        }
    }
}

/// An operator between two numbers of one type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    /// An element's width times its index. It saturates, so that a wild index cannot wrap into range.
    Scale,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
}

impl Operator {
    pub fn compares(self) -> bool {
        self >= Self::Less
    }

    /// The result, unless an `int` is divided by zero.
    pub fn apply(self, ty: Scalar, left: Word, right: Word) -> Option<Constant> {
        if self.compares() {
            let holds = match ty {
                Scalar::Int => self.holds(left.int(), right.int()),
                Scalar::Double => self.holds(left.double(), right.double()),
            };
            return Some(Constant::int(holds.into()));
        }
        let (a, b, x, y) = (left.int(), right.int(), left.double(), right.double());
        let result: Word = match (ty, self) {
            (Scalar::Double, Self::Add) => (x + y).into(),
            (Scalar::Double, Self::Subtract) => (x - y).into(),
            (Scalar::Double, Self::Multiply) => (x * y).into(),
            (Scalar::Double, _) => (x / y).into(),
            (Scalar::Int, Self::Add) => a.wrapping_add(b).into(),
            (Scalar::Int, Self::Subtract) => a.wrapping_sub(b).into(),
            (Scalar::Int, Self::Multiply) => a.wrapping_mul(b).into(),
            (Scalar::Int, Self::Scale) => a.saturating_mul(b).into(),
            (Scalar::Int, _) if b == 0 => return None,
            (Scalar::Int, Self::Divide) => a.wrapping_div(b).into(),
            (Scalar::Int, _) => a.wrapping_rem(b).into(),
        };
        Some(Constant(ty, result))
    }

    fn holds<T: PartialOrd>(self, left: T, right: T) -> bool {
        match self {
            Self::Less => left < right,
            Self::LessOrEqual => left <= right,
            Self::Greater => left > right,
            Self::GreaterOrEqual => left >= right,
            Self::Equal => left == right,
            _ => left != right,
        }
    }
}

impl fmt::Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["int", "double"][*self as usize])
    }
}

impl fmt::Display for Constant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Scalar::Int => write!(f, "{}", self.1.int()),
            Scalar::Double => write!(f, "{:?}", self.1.double()),
        }
    }
}

impl fmt::Display for Unary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Minus(_) => "minus",
            Self::IntToReal => "inttoreal",
            Self::RealToInt => "realtoint",
        })
    }
}

impl fmt::Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            ["+", "-", "*", "/", "%", "*", "<", "<=", ">", ">=", "==", "!="][*self as usize],
        )
    }
}
