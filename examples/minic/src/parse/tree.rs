//! The syntax tree. A type of `None` is `void`.

use crate::source::Span;
use crate::value::{Constant, Operator, Scalar};

/// The deepest tree. Later phases recurse over it.
pub const MAX_DEPTH: usize = 10_000;

pub struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
}

pub enum Item<'a> {
    Variables(Declaration<'a>),
    Function(Function<'a>),
}

pub struct Function<'a> {
    pub result: Option<Scalar>,
    pub name: Name<'a>,
    pub parameters: Vec<Parameter<'a>>,
    /// A prototype has none.
    pub body: Option<Vec<Statement<'a>>>,
}

pub struct Parameter<'a> {
    pub ty: Option<Scalar>,
    pub name: Name<'a>,
    pub is_array: bool,
}

pub struct Declaration<'a> {
    pub ty: Option<Scalar>,
    pub variables: Vec<Variable<'a>>,
}

pub enum Variable<'a> {
    /// With its first value.
    Number(Name<'a>, Option<Expr<'a>>),
    /// With its length and its first values.
    Array(Name<'a>, Option<Expr<'a>>, Option<Vec<Expr<'a>>>),
}

pub enum Statement<'a> {
    Declare(Declaration<'a>),
    Block(Vec<Self>),
    /// `a, b;`, `a;` or just `;`
    Evaluate(Vec<Expr<'a>>),
    If(Expr<'a>, Box<Self>, Option<Box<Self>>),
    While(Expr<'a>, Box<Self>),
    Do(Box<Self>, Expr<'a>),
    For {
        first: Box<Self>,
        test: Option<Expr<'a>>,
        step: Box<Self>,
        body: Box<Self>,
    },
    Break(Span),
    Continue(Span),
    Return(Option<Expr<'a>>, Span),
}

pub struct Expr<'a> {
    pub kind: Kind<'a>,
    pub span: Span,
    depth: usize,
}

pub enum Kind<'a> {
    Constant(Constant),
    /// With its quotes.
    String(&'a str),
    Name(Name<'a>),
    Index(Name<'a>, Box<Expr<'a>>),
    Call(Name<'a>, Vec<Expr<'a>>),
    Minus(Box<Expr<'a>>),
    Plus(Box<Expr<'a>>),
    Not(Box<Expr<'a>>),
    Cast(Option<Scalar>, Box<Expr<'a>>),
    /// `++a` or `--a`
    Before(Operator, Box<Expr<'a>>),
    /// `a++` or `a--`
    After(Operator, Box<Expr<'a>>),
    Binary(Operator, Box<Expr<'a>>, Box<Expr<'a>>),
    /// `a = b`, or with an operator `a += b`
    Assign(Option<Operator>, Box<Expr<'a>>, Box<Expr<'a>>),
    And(Box<Expr<'a>>, Box<Expr<'a>>),
    Or(Box<Expr<'a>>, Box<Expr<'a>>),
    /// `a ? b : c`
    Choose(Box<Expr<'a>>, Box<Expr<'a>>, Box<Expr<'a>>),
}

impl<'a> Expr<'a> {
    /// `a + b + c + …` takes the parser no stack, so its depth is counted here.
    pub fn new(kind: Kind<'a>, span: Span) -> Result<Self, &'static str> {
        match kind.operands().iter().map(|operand| operand.depth + 1).max().unwrap_or(0) {
            MAX_DEPTH => Err("this expression is too long"),
            depth => Ok(Self { kind, span, depth }),
        }
    }
}

impl<'a> Kind<'a> {
    pub fn operands(&self) -> Vec<&Expr<'a>> {
        match self {
            Self::Constant(_) | Self::String(_) | Self::Name(_) => Vec::new(),
            Self::Call(_, arguments) => arguments.iter().collect(),
            Self::Index(_, a)
            | Self::Minus(a)
            | Self::Plus(a)
            | Self::Not(a)
            | Self::Cast(_, a) => vec![a],
            Self::Before(_, a) | Self::After(_, a) => vec![a],
            Self::Binary(_, a, b) | Self::Assign(_, a, b) | Self::And(a, b) | Self::Or(a, b) => {
                vec![a, b]
            }
            Self::Choose(a, b, c) => vec![a, b, c],
        }
    }
}

/// `int`, `double` or `void`.
pub fn type_name(ty: Option<Scalar>) -> String {
    ty.map_or("void".to_owned(), |scalar| scalar.to_string())
}
