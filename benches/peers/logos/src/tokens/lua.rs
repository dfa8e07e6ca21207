//! Lua's tokens. Escapes and the ends of numerals are not checked, nor is a leading `#` line known.

#[derive(logos::Logos, Clone, Copy, Debug, PartialEq)]
#[logos(utf8 = false, skip br"[ \t\r\n\x0B\x0C]+")]
#[logos(skip(br"--([^\[\r\n][^\r\n]*|\[=*([^\[=\r\n][^\r\n]*)?)?", allow_greedy = true))]
#[logos(skip(br"--\[=*\[", |lexer| close_bracket(lexer, "--[[".len())))]
#[rustfmt::skip]
pub enum Token {
    #[token("and")] And,
    #[token("break")] Break,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("elseif")] Elseif,
    #[token("end")] End,
    #[token("false")] False,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("in")] In,
    #[token("local")] Local,
    #[token("nil")] Nil,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("repeat")] Repeat,
    #[token("return")] Return,
    #[token("then")] Then,
    #[token("true")] True,
    #[token("until")] Until,
    #[token("while")] While,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token("::")] DoubleColon,
    #[token(".")] Dot,
    #[token("..")] Concat,
    #[token("...")] Ellipsis,
    #[token("=")] Assign,
    #[token("#")] Hash,
    #[token("|")] BitOr,
    #[token("~")] Tilde,
    #[token("&")] BitAnd,
    #[token("==")] Equal,
    #[token("~=")] NotEqual,
    #[token("<")] Less,
    #[token("<=")] LessEqual,
    #[token(">")] Greater,
    #[token(">=")] GreaterEqual,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("//")] DoubleSlash,
    #[token("%")] Percent,
    #[token("^")] Power,
    #[regex(b"[a-zA-Z_][a-zA-Z0-9_]*")] Name,
    #[regex(br"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    #[regex(br"0[xX]([0-9a-fA-F]+\.?[0-9a-fA-F]*|\.[0-9a-fA-F]+)([pP][+-]?[0-9]+)?")]
    Number,
    #[regex(br#""([^"\\\r\n]|\\[^z]|\\z\s*)*""#)]
    #[regex(br"'([^'\\\r\n]|\\[^z]|\\z\s*)*'")]
    #[regex(br"\[=*\[", |lexer| close_bracket(lexer, "[[".len()))]
    String,
}

/// Moves past the closer of the long bracket just opened. `plain` is the opener's length with no `=`.
fn close_bracket(lexer: &mut logos::Lexer<'_, Token>, plain: usize) -> Result<(), ()> {
    let length = lexer.slice().len() - plain + 2;
    let is_closer = |window: &[u8]| matches!(window, [b']', level @ .., b']'] if level.iter().all(|&byte| byte == b'='));
    let start = lexer.remainder().windows(length).position(is_closer).ok_or(())?;
    lexer.bump(start + length);
    Ok(())
}
