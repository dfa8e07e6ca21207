//! Checking the user's Rust where no compiler is about to.

use crate::diagnostic::Diagnostic;
use crate::syntax::Document;
use crate::syntax::notation::rust::{Stack, malformed};

/// An error for each type and action that is not well-formed. Call it on a
/// [large stack](super::on_large_stack).
pub fn malformed_rust(document: &Document) -> Vec<Diagnostic> {
    malformed(document, Stack::Large)
}
