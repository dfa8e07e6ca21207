//! Diagnostics as tokens that make rustc show them.

use crate::diagnostic::{Diagnostic, Severity, Source, Style};
use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

/// The items that show `diagnostic`. `call` is where one without a place of its own is shown.
pub fn emit(diagnostic: &Diagnostic, source: &Source, call: Span) -> Vec<TokenStream> {
    let messages = located(diagnostic, source, call).into_iter();
    match diagnostic.severity {
        Severity::Error => messages.map(|(spans, text)| error_at(spans, &text)).collect(),
        Severity::Warning => {
            messages.take(1).map(|((span, _), text)| warning_at(span, diagnostic, &text)).collect()
        }
    }
}

/// The texts to show, each with its first and last span. One error has one span, so every place
/// after the first gets an error of its own.
fn located(diagnostic: &Diagnostic, source: &Source, call: Span) -> Vec<((Span, Span), String)> {
    let code = diagnostic.code;
    let main = diagnostic.labels.first().map(|label| label.place).unwrap_or_default();
    if source.file(main.file).is_some() {
        let rendered = diagnostic.render(source, Style::Plain);
        let below_title =
            rendered.split_once('\n').map_or(String::new(), |(_, rest)| format!("\n{rest}"));
        return vec![((call, call), format!("[{code}] {}{below_title}", diagnostic.message))];
    }
    let mut main = format!("[{code}] {}", diagnostic.message);
    let own_label =
        diagnostic.labels.first().map(|label| &label.text).filter(|text| !text.is_empty());
    let lines = own_label.map(|text| ("here", text)).into_iter();
    let lines = lines.chain(diagnostic.notes.iter().map(|note| ("note", note)));
    for (kind, text) in lines.chain(diagnostic.help.iter().map(|help| ("help", help))) {
        main += &format!("\n{kind}: {}", text.replace('\n', "\n      "));
    }
    let spans = diagnostic.labels.first().map_or((call, call), |label| source.spans(label.place));
    let others = diagnostic.labels.iter().skip(1).map(|label| {
        let text = if label.text.is_empty() { "and here" } else { &label.text };
        (source.spans(label.place), format!("[{code}] …{text}"))
    });
    [(spans, main)].into_iter().chain(others).collect()
}

/// rustc marks a macro call from its first token to its last, which is how a range is marked.
fn error_at((first, last): (Span, Span), text: &str) -> TokenStream {
    let mut message = Group::new(Delimiter::Brace, TokenTree::from(Literal::string(text)).into());
    message.set_span(last);
    let name = Ident::new("compile_error", first);
    quote_spanned! { first=> #name! #message }
}

/// Using a deprecated item is the only way in which a macro can warn.
fn warning_at(span: Span, diagnostic: &Diagnostic, text: &str) -> TokenStream {
    let name = format_ident!("{}", diagnostic.code.as_str(), span = span);
    let text = text.split_once("] ").map_or(text, |(_, uncoded)| uncoded);
    quote! {
        const _: () = {
            #[deprecated(note = #text)]
            const #name: () = ();
            #name
        };
    }
}
