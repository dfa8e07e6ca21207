//! Recursive descent. Each function is given its first token, so nothing is ever peeked.

use crate::tokens::json::Token;
use json_value::{Members, Value};

pub fn count(text: &str) -> Option<usize> {
    Parser::whole(text, Parser::count)
}

pub fn build(text: &str) -> Option<Value> {
    Parser::whole(text, Parser::build)
}

struct Parser<'a> {
    text: &'a str,
    lexer: logos::Lexer<'a, Token>,
}

impl<'a> Parser<'a> {
    fn whole<T>(text: &'a str, value: impl Fn(&mut Self, Token) -> Option<T>) -> Option<T> {
        let mut parser = Self { text, lexer: logos::Lexer::new(text.as_bytes()) };
        let first = parser.next()?;
        value(&mut parser, first).filter(|_| parser.lexer.next().is_none())
    }

    fn count(&mut self, first: Token) -> Option<usize> {
        let mut count = 1;
        match first {
            Token::OpenBracket => self.list(Token::CloseBracket, |parser, first| {
                count += parser.count(first)?;
                Some(())
            })?,
            Token::OpenBrace => self.list(Token::CloseBrace, |parser, key| {
                let first = parser.after_key(key)?;
                count += parser.count(first)?;
                Some(())
            })?,
            Token::True | Token::False | Token::Null | Token::Number | Token::String => {}
            _ => return None,
        }
        Some(count)
    }

    fn build(&mut self, first: Token) -> Option<Value> {
        Some(match first {
            Token::OpenBracket => {
                let mut elements = Vec::new();
                self.list(Token::CloseBracket, |parser, first| {
                    elements.push(parser.build(first)?);
                    Some(())
                })?;
                Value::Array(elements)
            }
            Token::OpenBrace => {
                let mut members = Members::new();
                self.list(Token::CloseBrace, |parser, key| {
                    let quoted = parser.slice();
                    let first = parser.after_key(key)?;
                    members.insert(json_value::string(quoted), parser.build(first)?);
                    Some(())
                })?;
                Value::Object(members)
            }
            Token::True => Value::Bool(true),
            Token::False => Value::Bool(false),
            Token::Null => Value::Null,
            Token::Number => json_value::number(self.slice()),
            Token::String => Value::String(json_value::string(self.slice())),
            _ => return None,
        })
    }

    #[inline(always)]
    fn list(
        &mut self,
        closer: Token,
        mut element: impl FnMut(&mut Self, Token) -> Option<()>,
    ) -> Option<()> {
        let mut first = self.next()?;
        if first == closer {
            return Some(());
        }
        loop {
            element(self, first)?;
            match self.next()? {
                Token::Comma => first = self.next()?,
                other => return (other == closer).then_some(()),
            }
        }
    }

    /// The first token of the value that belongs to `key`.
    #[inline(always)]
    fn after_key(&mut self, key: Token) -> Option<Token> {
        if key == Token::String && self.next()? == Token::Colon { self.next() } else { None }
    }

    #[inline(always)]
    fn next(&mut self) -> Option<Token> {
        self.lexer.next()?.ok()
    }

    #[inline(always)]
    fn slice(&self) -> &'a str {
        &self.text[self.lexer.span()]
    }
}
