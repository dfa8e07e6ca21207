//! Recursive descent, with Pratt's method for expressions.

use crate::tokens::statements::Token::{self, *};

pub fn count(text: &str) -> Option<usize> {
    let mut parser = Parser { lexer: logos::Lexer::new(text.as_bytes()), next: None };
    parser.advance()?;
    parser.statements(None)
}

struct Parser<'a> {
    lexer: logos::Lexer<'a, Token>,
    next: Option<Token>,
}

impl Parser<'_> {
    fn statements(&mut self, end: Option<Token>) -> Option<usize> {
        let mut count = 0;
        while self.next != end {
            count += self.statement()?;
        }
        Some(count)
    }

    fn block(&mut self) -> Option<usize> {
        self.expect(OpenBrace)?;
        let count = self.statements(Some(CloseBrace))?;
        self.advance().map(|()| count)
    }

    fn statement(&mut self) -> Option<usize> {
        match self.next? {
            keyword @ (If | While) => {
                self.advance()?;
                let mut count = 1 + self.expression(0)? + self.block()?;
                if keyword == If && self.next == Some(Else) {
                    self.advance()?;
                    count += self.block()?;
                }
                return Some(count);
            }
            Let => {
                self.advance()?;
                self.expect(Name)?;
                self.expect(Assign)?;
            }
            Return => self.advance()?,
            _ => {}
        }
        let count = 1 + self.expression(0)?;
        self.expect(Semicolon).map(|()| count)
    }

    /// An expression whose operators bind tighter than `floor`.
    fn expression(&mut self, floor: u8) -> Option<usize> {
        let mut count = self.operand()?;
        loop {
            let operator = self.next?;
            let level = level(operator);
            if level <= floor {
                return Some(count);
            }
            self.advance()?;
            count += 1 + self.expression(level - u8::from(operator == Power))?;
        }
    }

    fn operand(&mut self) -> Option<usize> {
        let first = self.next?;
        self.advance()?;
        match first {
            Name if self.next == Some(OpenParen) => Some(1 + self.arguments()?),
            Name | Number => Some(1),
            Minus | Not => Some(1 + self.operand()?),
            OpenParen => {
                let count = self.expression(0)?;
                self.expect(CloseParen).map(|()| count)
            }
            _ => None,
        }
    }

    fn arguments(&mut self) -> Option<usize> {
        self.advance()?;
        let mut count = 0;
        if self.next != Some(CloseParen) {
            count += self.expression(0)?;
            while self.next == Some(Comma) {
                self.advance()?;
                count += self.expression(0)?;
            }
        }
        self.expect(CloseParen).map(|()| count)
    }

    #[inline(always)]
    fn expect(&mut self, token: Token) -> Option<()> {
        if self.next == Some(token) { self.advance() } else { None }
    }

    #[inline(always)]
    fn advance(&mut self) -> Option<()> {
        self.next = self.lexer.next().transpose().ok()?;
        Some(())
    }
}

fn level(operator: Token) -> u8 {
    match operator {
        Or => 1,
        And => 2,
        BitOr => 3,
        BitXor => 4,
        BitAnd => 5,
        Equal | NotEqual => 6,
        Less | LessEqual | Greater | GreaterEqual => 7,
        ShiftLeft | ShiftRight => 8,
        Plus | Minus => 9,
        Star | Slash | Percent => 10,
        Power => 11,
        _ => 0,
    }
}
