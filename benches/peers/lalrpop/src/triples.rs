/// The tokens of a logos lexer, as LALRPOP takes them.
pub fn triples<'a, Token>(text: &'a str) -> impl Iterator<Item = Result<(usize, Token, usize), ()>>
where
    Token: logos::Logos<'a, Source = [u8], Extras = (), Error = ()>,
{
    Token::lexer(text.as_bytes()).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}
