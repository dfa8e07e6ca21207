//! The procedural macro behind `tablature::grammar!`. Depend on `tablature`, not on this.

use proc_macro::TokenStream;

/// Generates a parser from a grammar. See `tablature::grammar!`.
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    tablature_generator::expand(input.into()).into()
}
