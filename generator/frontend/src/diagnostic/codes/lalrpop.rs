//! `T06xx`: LALRPOP's files.

codes! {
    /// An attribute, or its value, is unknown where it stands.
    ATTRIBUTE = "T0601",
    /// Names, `<…>` and `<>` do not fit together.
    NAMED = "T0602",
    /// A rule's type is neither declared nor can be inferred.
    UNTYPED = "T0603",
    /// `#[precedence]` and `#[assoc]` give no order.
    LEVELS = "T0604",
    /// A `.lalrpop` file is given to the macro or to `tablature_generator::build`.
    NOT_IMPORTED = "T0605",
}
