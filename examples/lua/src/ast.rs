//! Lua's syntax tree. It borrows the source.
//!
//! Chains such as `a + b + c` and `a.b(c).d` are flat lists, so the tree is never deeper than the
//! parser's stack, and it is safe to walk, print or drop it by recursion.

// Variants and fields that have the names of Lua's manual get no comment.
#![allow(missing_docs)]

use std::fmt;

/// A name or a literal as it is written, with any quotes and escapes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Text<'a>(pub &'a [u8]);

/// Only the last statement can be a `Return`.
pub type Block<'a> = Vec<Statement<'a>>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Statement<'a> {
    /// `;`
    Empty,
    /// Each target is a name, or ends in a field or an index.
    Assign {
        targets: Vec<Expr<'a>>,
        values: Vec<Expr<'a>>,
    },
    /// The expression ends in a call.
    Call(Expr<'a>),
    Local {
        names: Vec<Local<'a>>,
        values: Vec<Expr<'a>>,
    },
    LocalFunction {
        name: Text<'a>,
        function: Box<Function<'a>>,
    },
    /// `function a.b:method() end`
    Function {
        path: Vec<Text<'a>>,
        method: Option<Text<'a>>,
        function: Box<Function<'a>>,
    },
    Do(Block<'a>),
    If {
        branches: Vec<Branch<'a>>,
        otherwise: Option<Block<'a>>,
    },
    While {
        condition: Expr<'a>,
        body: Block<'a>,
    },
    Repeat {
        body: Block<'a>,
        condition: Expr<'a>,
    },
    For {
        name: Text<'a>,
        range: Box<Range<'a>>,
        body: Block<'a>,
    },
    ForIn {
        names: Vec<Text<'a>>,
        values: Vec<Expr<'a>>,
        body: Block<'a>,
    },
    Label(Text<'a>),
    Goto(Text<'a>),
    Break,
    Return(Vec<Expr<'a>>),
}

/// A name that `local` declares.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Local<'a> {
    pub name: Text<'a>,
    pub attribute: Option<Attribute>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attribute {
    Const,
    Close,
}

/// An `if` or an `elseif`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Branch<'a> {
    pub condition: Expr<'a>,
    pub body: Block<'a>,
}

/// What a numeric `for` counts through.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Range<'a> {
    pub start: Expr<'a>,
    pub limit: Expr<'a>,
    pub step: Option<Expr<'a>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr<'a> {
    Nil,
    Boolean(bool),
    Number(Text<'a>),
    String(Text<'a>),
    /// `...`
    Vararg,
    Name(Text<'a>),
    Function(Box<Function<'a>>),
    Table(Vec<Field<'a>>),
    /// Parentheses matter in Lua: they keep only the first of several values.
    Parenthesized(Box<Expr<'a>>),
    Unary(Unary, Box<Expr<'a>>),
    /// Operations applied from left to right: `a * b + c * d` is `a`, `* b`, `+ c * d`.
    Binary(Box<Expr<'a>>, Vec<(Binary, Expr<'a>)>),
    /// Suffixes applied from left to right.
    Suffixed(Box<Expr<'a>>, Vec<Suffix<'a>>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Suffix<'a> {
    /// `.name`
    Field(Text<'a>),
    /// `[key]`
    Index(Expr<'a>),
    /// `(arguments)`
    Call(Vec<Expr<'a>>),
    /// `:name(arguments)`
    Method(Text<'a>, Vec<Expr<'a>>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Function<'a> {
    pub parameters: Parameters<'a>,
    pub body: Block<'a>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameters<'a> {
    pub names: Vec<Text<'a>>,
    pub is_variadic: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Field<'a> {
    /// `[key] = value`
    Keyed(Expr<'a>, Expr<'a>),
    /// `name = value`
    Named(Text<'a>, Expr<'a>),
    Positional(Expr<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Not,
    Length,
    Negate,
    BitNot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Or,
    And,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    NotEqual,
    Equal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concatenate,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}

impl<'a> Expr<'a> {
    pub(crate) fn unary(self, operator: Unary) -> Self {
        Self::Unary(operator, Box::new(self))
    }

    pub(crate) fn binary(mut self, operator: Binary, right: Self) -> Self {
        match &mut self {
            Self::Binary(_, operations) => operations.push((operator, right)),
            _ => return Self::Binary(Box::new(self), vec![(operator, right)]),
        }
        self
    }

    pub(crate) fn suffixed(mut self, suffix: Suffix<'a>) -> Self {
        match &mut self {
            Self::Suffixed(_, suffixes) => suffixes.push(suffix),
            _ => return Self::Suffixed(Box::new(self), vec![suffix]),
        }
        self
    }
}

impl fmt::Debug for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&String::from_utf8_lossy(self.0))
    }
}

/// The error for a name between `<` and `>` that is no [`Attribute`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnknownAttribute;

impl TryFrom<&[u8]> for Attribute {
    type Error = UnknownAttribute;

    fn try_from(name: &[u8]) -> Result<Self, UnknownAttribute> {
        match name {
            b"const" => Ok(Self::Const),
            b"close" => Ok(Self::Close),
            _ => Err(UnknownAttribute),
        }
    }
}

impl fmt::Display for UnknownAttribute {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("unknown attribute: Lua has `const` and `close`")
    }
}
