//! `T01xx`: names, rules and values.

codes! {
    /// A name is used but not defined.
    UNDEFINED = "T0101",
    /// Something is defined twice.
    DUPLICATE = "T0102",
    /// A rule derives no input at all.
    UNPRODUCTIVE = "T0103",
    /// A rule derives itself, with no input consumed.
    CYCLE = "T0104",
    /// No rule is `pub`.
    NO_START = "T0105",
    /// An alternative of a typed rule has no value.
    NO_VALUE = "T0106",
    /// Bindings in a group cannot be given one type.
    GROUP_VALUE = "T0107",
    /// A rule is given the wrong number of arguments.
    ARGUMENTS = "T0108",
    /// Expanding parameterised or inlined rules does not end, or gives too much.
    EXPANSION = "T0109",
    /// A name stands where its kind of thing cannot.
    MISUSED = "T0110",
    /// Two features do not combine.
    UNSUPPORTED = "T0111",
    /// An action has a `?`, and the grammar no `error`.
    NO_ERROR_TYPE = "T0112",
    /// An action returns what is no `Result`, in a grammar that has an `error`.
    PLAIN_RETURN = "T0113",
    /// A rule is never used.
    UNUSED_RULE = "T0150",
    /// A token is never used.
    UNUSED_TOKEN = "T0151",
    /// A precedence is declared but never used.
    UNUSED_PRECEDENCE = "T0152",
}
