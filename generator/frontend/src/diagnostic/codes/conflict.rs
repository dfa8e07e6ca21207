//! `T02xx`: conflicts, and what an algorithm cannot take.

codes! {
    /// An alternative can end before a token with which another can go on.
    SHIFT_REDUCE = "T0201",
    /// Two alternatives can both end before a token.
    REDUCE_REDUCE = "T0202",
    /// A top-down parser has two ways to go on with a token.
    PREDICTION = "T0203",
    /// A rule has left recursion that rewriting cannot remove.
    LEFT_RECURSION = "T0204",
    /// Rewriting for a top-down parser passed its limit.
    REWRITING_LIMIT = "T0205",
    /// The automaton has more states than the limit.
    TOO_MANY_STATES = "T0206",
    /// A yacc grammar has other numbers of conflicts than it expects.
    UNEXPECTED_COUNT = "T0207",
    /// A `#[greedy]` settles no conflict.
    IDLE_GREEDY = "T0250",
    /// A precedence line settles no conflict.
    IDLE_PRECEDENCE = "T0251",
}
