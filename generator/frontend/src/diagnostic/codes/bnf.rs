//! `T04xx`: textbook notation, EBNF, and the classroom methods.

codes! {
    /// A line of a `.bnf` file is not a rule, or a directive is wrong.
    NOTATION = "T0401",
    /// Symbols are written with no spaces between them.
    RUN_TOGETHER = "T0402",
    /// EBNF's notation is not followed.
    EBNF = "T0403",
    /// Something in an `.ebnf` file says what no parser can be made of.
    EBNF_UNSUPPORTED = "T0404",
    /// Operator-precedence parsing is asked of what is no operator grammar.
    NOT_OPERATOR = "T0410",
    /// Two tokens have more than one precedence relation.
    RELATIONS = "T0411",
    /// Backtracking is asked of a left-recursive grammar.
    LEFT_RECURSION = "T0412",
    /// A textbook transformation gives too large a grammar.
    REWRITE_LIMIT = "T0413",
    /// No sample sentence reads back in.
    NO_SAMPLE = "T0414",
    /// Something in a `.bnf` or `.ebnf` file may not mean what it seems to.
    DOUBTFUL = "T0450",
    /// The sample sentences miss an alternative.
    NOT_SAMPLED = "T0451",
}
