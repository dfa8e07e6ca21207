#[derive(Debug, PartialEq)]
pub enum Tok { Number(u32), Plus, Open, Close }

tablature::grammar! {
    input tokens { type Token = Tok; type Error = &'static str; }
    token NUMBER: u32 = Tok::Number(value) => value;
    token "+" = Tok::Plus;
    token "(" = Tok::Open;
    token ")" = Tok::Close;

    pub rule total: u32 { term, a:total "+" b:term => a + b }
    rule term: u32 { NUMBER, "(" inner:total ")" => inner }
}

/// Each character is a token.
pub fn lex(text: &str) -> impl Iterator<Item = (Result<Tok, &'static str>, core::ops::Range<usize>)> {
    let token = |letter: char| match letter {
        '+' => Ok(Tok::Plus),
        '(' => Ok(Tok::Open),
        ')' => Ok(Tok::Close),
        _ => letter.to_digit(10).map(Tok::Number).ok_or("not a digit"),
    };
    text.char_indices().map(move |(at, letter)| (token(letter), at..at + 1))
}
