//! `T05xx`: yacc and Bison files.

codes! {
    /// yacc's notation is not followed.
    SYNTAX = "T0501",
    /// A directive, or its value, is unknown.
    DIRECTIVE = "T0502",
    /// A yacc file is given to the macro or to a build script, which take only imported ones.
    NOT_IMPORTED = "T0503",
    /// A feature of Bison has no effect here.
    UNSUPPORTED = "T0550",
    /// A rule can be part of no sentence, and is left out.
    USELESS = "T0551",
}
