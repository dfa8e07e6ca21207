//! `T03xx`: tokens and their patterns.

codes! {
    /// A pattern is not a regular expression.
    PATTERN = "T0301",
    /// A pattern has an anchor, look-around, a back-reference or a lazy repeat.
    UNSUPPORTED_PATTERN = "T0302",
    /// A token matches the empty text.
    EMPTY_TOKEN = "T0303",
    /// Two tokens match the same text, and neither wins.
    TIE = "T0304",
    /// A token can never be found.
    NEVER_WINS = "T0305",
    /// The patterns need too large an automaton.
    LEXER_TOO_LARGE = "T0306",
    /// A delimited token's delimiters do not fit together.
    DELIMITER = "T0307",
    /// A mode is never entered.
    MODE = "T0308",
    /// A soft keyword has no name to fall back to.
    SOFT = "T0309",
    /// A token cannot be contextual.
    CONTEXTUAL = "T0310",
    /// A token cannot depend on `state`.
    HOOK = "T0311",
    /// A literal looks like a pattern whose `r` was forgotten.
    PATTERN_AS_LITERAL = "T0350",
}
