// What `move-lalrpop-project` adds to an imported grammar's module, for the code that reports errors.
pub fn as_parse_error<T: Clone, L: Clone, X>(
    error: tablature::tokens::TokenError<T, L, X, lalrpop_util::ParseError<L, T, X>>,
) -> lalrpop_util::ParseError<L, T, X> {
    let expected = error.expected().map(|kind| kind.name().to_owned()).collect();
    let (span, token) = (error.span(), error.token().cloned());
    match (error.into_lexer_error().map_err(|error| error.into_kind()), token) {
        (Ok(error), _) => lalrpop_util::ParseError::User { error },
        (Err(tablature::ErrorKind::Action(error)), _) => error,
        (_, Some(token)) => lalrpop_util::ParseError::UnrecognizedToken {
            token: (span.start, token, span.end),
            expected,
        },
        (_, None) => lalrpop_util::ParseError::UnrecognizedEof { location: span.end, expected },
    }
}
