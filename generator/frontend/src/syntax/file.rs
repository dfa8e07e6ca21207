//! From a path to a document: the one place that reads grammar files.

use super::limits::MAX_FILE_SIZE;
use super::{Configuration, Dialect, Document, bnf, ebnf, encoding, notation};
use crate::diagnostic::codes::{lalrpop, syntax as code, yacc};
use crate::diagnostic::{Diagnostic, Diagnostics, Source};
use std::io::Read;
use std::path::Path;

/// Reads the grammar at `path`, which messages call `name`. Without a `configuration`, all that has
/// a `#[cfg]` is kept.
///
/// After an error the document holds what could be read.
pub fn read_file(
    path: &Path,
    name: &str,
    configuration: Option<&Configuration>,
    diagnostics: &mut Diagnostics,
) -> (Source, Document) {
    read_as(dialect_of(name), path, name, configuration, diagnostics)
}

/// Reads the grammar at `path` in this `dialect`, whatever its ending.
pub fn read_as(
    dialect: Dialect,
    path: &Path,
    name: &str,
    configuration: Option<&Configuration>,
    diagnostics: &mut Diagnostics,
) -> (Source, Document) {
    match checked_bytes(path, name).and_then(|bytes| encoding::decode(name, &bytes, dialect)) {
        Ok(text) => read(dialect, name, text, configuration, diagnostics),
        Err(error) => unread(name, *error, diagnostics),
    }
}

/// Reads a grammar for the macro or a build script, which take neither yacc's files nor LALRPOP's.
pub fn read_for_rust(
    path: &Path,
    name: &str,
    configuration: Option<&Configuration>,
    diagnostics: &mut Diagnostics,
) -> (Source, Document) {
    let error = match dialect_of(name) {
        Dialect::Yacc => Diagnostic::error(
            yacc::NOT_IMPORTED,
            format!("`{name}` is a yacc file, which has no patterns and no Rust actions"),
        ),
        Dialect::Lalrpop => Diagnostic::error(
            lalrpop::NOT_IMPORTED,
            format!("`{name}` is LALRPOP's, and gives parsers with LALRPOP's interface"),
        )
        .help("to keep that interface, build it with the crate `tablature-lalrpop`"),
        _ => return read_file(path, name, configuration, diagnostics),
    };
    let help = format!("make a `.grammar` of it with `tablature import {name}`");
    unread(name, error.help(help), diagnostics)
}

/// Reads `text` in the notation that the ending of `name` calls for, with no feature on.
pub fn read_text(name: &str, text: String, diagnostics: &mut Diagnostics) -> (Source, Document) {
    read(dialect_of(name), name, text, Some(&Configuration::default()), diagnostics)
}

fn read(
    dialect: Dialect,
    name: &str,
    text: String,
    configuration: Option<&Configuration>,
    diagnostics: &mut Diagnostics,
) -> (Source, Document) {
    let mut document = match dialect {
        Dialect::Bnf => bnf::read_text(&text, bnf::Spacing::Spaced, diagnostics),
        Dialect::Ebnf => ebnf::read_text(&text, diagnostics),
        #[cfg(feature = "_command")]
        Dialect::Yacc => super::yacc::read(&text, diagnostics).document,
        #[cfg(feature = "_lalrpop")]
        Dialect::Lalrpop => {
            super::lalrpop::read(&text, &configuration.cloned().unwrap_or_default(), diagnostics)
        }
        _ => notation::read_text(&text, diagnostics),
    };
    if let Some(configuration) = configuration {
        document.configure(&mut |cfg| configuration.has(&cfg.predicate));
    }
    (Source::new(name, text), document)
}

/// The notation that the ending of `name` calls for.
pub fn dialect_of(name: &str) -> Dialect {
    let ending = Path::new(name).extension().map(|ending| ending.to_ascii_lowercase());
    match ending.as_ref().and_then(|ending| ending.to_str()) {
        Some("bnf") => Dialect::Bnf,
        Some("ebnf") => Dialect::Ebnf,
        Some("lalrpop") => Dialect::Lalrpop,
        Some("y" | "yy" | "ypp" | "yxx" | "y++" | "yacc") => Dialect::Yacc,
        _ => Dialect::Native,
    }
}

fn unread(name: &str, error: Diagnostic, diagnostics: &mut Diagnostics) -> (Source, Document) {
    diagnostics.push(error);
    (Source::new(name, String::new()), Document::default())
}

/// The bytes of a grammar file. Of one that is too long, just enough to tell.
pub fn read_bytes(path: &Path) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(MAX_FILE_SIZE + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn checked_bytes(path: &Path, name: &str) -> Result<Vec<u8>, Box<Diagnostic>> {
    let bytes = read_bytes(path).map_err(|cause| {
        Diagnostic::error(code::UNREADABLE, format!("cannot read `{name}`: {cause}"))
    })?;
    if bytes.len() as u64 > MAX_FILE_SIZE {
        let message = format!("`{name}` is longer than the limit of {} MiB", MAX_FILE_SIZE >> 20);
        return Err(Diagnostic::error(code::TOO_LARGE, message).into());
    }
    Ok(bytes)
}
