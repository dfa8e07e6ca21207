//! What holds for a whole file: its generics, its arguments and the types of its tokens.

use super::File;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::grammar as code;
use crate::syntax::notation::cursor::Parsed;
use crate::syntax::{Argument, LalrpopModule, Name, RustCode, Settings, TokenTypes};
use quote::quote;

/// The settings of `file`, with LALRPOP's defaults.
pub fn settings(file: &File) -> Parsed<Settings> {
    let (has_lexer, external) = (file.has_lexer(), file.external.clone().unwrap_or_default());
    let code = |tokens| RustCode::new(tokens, file.header);
    let (mut generics, mut arguments) = (file.generics.clone(), file.arguments.clone());
    if has_lexer {
        let is_taken = generics.lifetimes.iter().any(|name| name == "input");
        if is_taken || arguments.iter().any(|it| it.name.value == "input") {
            let message = "a grammar with a generated lexer already has `'input` and `input`";
            let error = Diagnostic::error(code::DUPLICATE, message).at(file.header, "");
            return Err(error.help("remove them here").into());
        }
        generics.lifetimes.insert(0, "input".to_owned());
        let name = Name { value: "input".to_owned(), place: file.header };
        arguments.push(Argument { name, pattern: quote!(input), ty: code(quote!(&'input str)) });
    }
    let module = LalrpopModule {
        attributes: file.attributes.clone(),
        uses: file.uses.clone(),
        has_lexer,
        has_locations: has_lexer || external.location.is_some(),
        release: file.release,
        is_ascent: file.is_ascent,
        expected: Vec::new(),
    };
    let types = TokenTypes {
        token: external.token.unwrap_or_else(|| code(quote!(Token<'input>))),
        location: (has_lexer.then(|| code(quote!(usize))).or(external.location))
            .unwrap_or_else(|| code(quote!(()))),
        error: external.error.unwrap_or_else(|| code(quote!(&'static str))),
    };
    let [token, location, error] = types.all().map(|ty| &ty.tokens);
    Ok(Settings {
        error: Some(code(quote!(__lalrpop_util::ParseError<#location, #token, #error>))),
        arguments,
        generics: Some(generics),
        tokens: Some(types),
        lalrpop: Some(module),
        ..Settings::default()
    })
}
