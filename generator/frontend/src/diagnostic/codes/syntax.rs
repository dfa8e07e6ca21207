//! `T00xx`: reading a grammar.

codes! {
    /// The notation is not followed.
    SYNTAX = "T0001",
    /// The grammar file cannot be read.
    UNREADABLE = "T0002",
    /// The grammar file's encoding cannot be known.
    ENCODING = "T0003",
    /// An attribute is unknown, or does not belong where it stands.
    ATTRIBUTE = "T0004",
    /// A setting has a value that it cannot have.
    SETTING = "T0005",
    /// The grammar's text is too long or too deeply nested.
    TOO_LARGE = "T0006",
}
