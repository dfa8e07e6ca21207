//! A Tablature parser over a logos lexer. It is here because logos is no dependency of the product.

use logos::Logos;
use tablature::TokenKind;

#[derive(Logos)]
#[logos(skip " +")]
enum Token {
    #[regex("[0-9]+")]
    Number,
    #[token("+")]
    #[token("plus")]
    Plus,
}

tablature::grammar! {
    token NUMBER;

    pub rule terms: Vec<&str> { NUMBER ++ "+" }
}

impl Token {
    fn kind(self) -> TokenKind {
        match self {
            Self::Number => const { terms_parser().token_kind("NUMBER") },
            Self::Plus => const { terms_parser().token_kind("+") },
        }
    }
}

fn terms(input: &str) -> Result<Vec<&str>, tablature::Error> {
    let tokens = Token::lexer(input).spanned();
    terms_parser()
        .parse_tokens(input, tokens.map(|(token, span)| (token.ok().map(Token::kind), span)))
}

fn main() {
    assert_eq!(terms("1 + 2 plus 30").unwrap(), ["1", "2", "30"]);
    assert_eq!(terms("1 + ?").unwrap_err().to_string(), "invalid token at byte 4");
    assert_eq!(
        terms("1 +").unwrap_err().to_string(),
        "expected NUMBER, found end of input at byte 3"
    );
}
