//! `@start` and `@end`, which are inlined rules that take no input.

use crate::syntax::{AlternativeDecl, Document, Name, RuleDecl, RustCode, TermKind, Yields};
use quote::quote;

/// Their names, and their values.
pub const LOCATIONS: [(&str, Yields); 2] =
    [("@start", Yields::NextStart), ("@end", Yields::LastEnd)];

/// Adds the rule of each that `document` uses.
pub fn declare(document: &mut Document) {
    let mut uses = [None; 2];
    for alternative in document.rules.iter().flat_map(|rule| &rule.alternatives) {
        for item in &alternative.items {
            item.term.visit(&mut |term| {
                let TermKind::Name(name) = &term.value else { return };
                if let Some(position) = LOCATIONS.iter().position(|(own, _)| own == name) {
                    uses[position].get_or_insert(term.place);
                }
            });
        }
    }
    for ((name, yields), place) in LOCATIONS.into_iter().zip(uses) {
        let Some(place) = place else { continue };
        let location = document.settings.tokens.as_ref().map(|types| types.location.clone());
        let ty = location.unwrap_or_else(|| RustCode::new(quote! { usize }, place));
        // Such an action's span is empty, and at the one end that is wanted.
        let action = Some(RustCode::new(quote! { __span.start }, place));
        let only = AlternativeDecl { action, yields, place, ..AlternativeDecl::default() };
        let plain = RuleDecl::plain(Name { value: name.to_owned(), place }, vec![only]);
        document.rules.push(RuleDecl { inline: true, ty: Some(ty), ..plain });
    }
}
