//! Generating a parser from `build.rs`.

mod format;
mod guard;
#[cfg(feature = "_lalrpop")]
mod release;
mod rust;
mod stack;
mod write;

pub use format::formatted;
#[cfg(feature = "_lalrpop")]
pub use release::lalrpop_release;
pub use rust::malformed_rust;
pub use stack::on_large_stack;
pub use write::write_if_changed;

use crate::diagnostic::{Diagnostics, Style};
use crate::emit::Destination;
use crate::pipeline;
use crate::syntax::{self, Algorithm, Configuration};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

/// Generates the parser for the grammar file at `path`, for `tablature::include_grammar!` to include.
///
/// Call it from `build.rs`. If the grammar has errors, it prints them and ends the build.
///
/// ```no_run
/// tablature_generator::build("src/json.grammar");
/// ```
pub fn build(path: impl AsRef<Path>) {
    Builder::new(path).build();
}

/// [`build`] with options.
///
/// ```no_run
/// use tablature_generator::{Algorithm, Builder};
///
/// // For `tablature::include_grammar!("json_ll")`.
/// Builder::new("src/json.grammar").algorithm(Algorithm::Ll1).name("json_ll").build();
/// ```
#[derive(Clone, Debug)]
#[must_use = "a builder does nothing until `build` or `generate` is called"]
pub struct Builder {
    path: PathBuf,
    name: Option<String>,
    algorithm: Option<Algorithm>,
}

/// A parser's code.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// Formatted Rust.
    pub code: String,
    /// Each warning about the grammar, with its snippet.
    pub warnings: Vec<String>,
}

/// Why no parser was generated. It prints as all of the diagnostics, with their snippets.
pub struct Error(String);

impl Builder {
    /// Starts with the grammar file at `path`. In `build.rs` that is relative to `Cargo.toml`.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self { path: path.as_ref().to_owned(), name: None, algorithm: None }
    }

    /// Overrides the grammar's own `algorithm`.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm: Some(algorithm), ..self }
    }

    /// Sets the name that `include_grammar!` takes. By default it is the file's, without the ending.
    pub fn name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// Does what [`build`] does.
    pub fn build(self) {
        if let Err(error) = self.write_for_cargo() {
            eprintln!("{error}");
            std::process::exit(1);
        }
    }

    /// Gives the code, and neither writes nor prints anything.
    ///
    /// # Errors
    /// If the grammar cannot be read, or has errors.
    pub fn generate(&self) -> Result<Generated, Error> {
        on_large_stack(|| self.generate_here())
    }

    fn generate_here(&self) -> Result<Generated, Error> {
        let mut diagnostics = Diagnostics::default();
        let (name, configuration) =
            (self.path.display().to_string(), Configuration::of_build_script());
        let (source, document) =
            syntax::read_for_rust(&self.path, &name, Some(&configuration), &mut diagnostics);
        let code = pipeline::compile(&document, self.algorithm, &mut diagnostics)
            .and_then(|compiled| compiled.code(Destination::File, &mut diagnostics))
            .and_then(|code| formatted(code, &document, &source, &mut diagnostics));
        let messages: Vec<String> =
            diagnostics.iter().map(|found| found.render(&source, Style::Plain)).collect();
        match code {
            Ok(code) => Ok(Generated { code, warnings: messages }),
            Err(_) => Err(Error(messages.join("\n\n"))),
        }
    }

    fn write_for_cargo(&self) -> Result<(), Error> {
        println!("cargo::rerun-if-changed={}", self.path.display());
        let stem = || self.path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let name = self.name.clone().unwrap_or_else(stem);
        let output = self.output(&name)?;
        let generated = self.generate()?;
        for line in generated
            .warnings
            .iter()
            .flat_map(|warning| warning.trim_start_matches("warning").lines())
        {
            println!("cargo::warning={line}");
        }
        println!("cargo::rustc-env={}=1", guard::variable(&name));
        write_if_changed(&output, &guard::guarded(&generated.code, &name))
            .map_err(|cause| Error(format!("error: cannot write `{}`: {cause}", output.display())))
    }

    /// The file to write, unless this build script has written another parser there.
    fn output(&self, name: &str) -> Result<PathBuf, Error> {
        static WRITTEN: Mutex<BTreeMap<PathBuf, (PathBuf, Option<Algorithm>)>> =
            Mutex::new(BTreeMap::new());
        let folder = std::env::var_os("OUT_DIR").ok_or_else(|| {
            Error(
                "error: `OUT_DIR` is not set: `build` is for build.rs; \
                 elsewhere, use `Builder::generate`"
                    .to_owned(),
            )
        })?;
        let output = Path::new(&folder).join(format!("{name}.rs"));
        let this = (self.path.clone(), self.algorithm);
        match WRITTEN
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .insert(output.clone(), this.clone())
        {
            Some(earlier) if earlier != this => Err(Error(format!(
                "error: two parsers are called `{name}`, from `{}` and `{}`: give one another name with `Builder::name`",
                earlier.0.display(),
                self.path.display()
            ))),
            _ => Ok(output),
        }
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

/// The same as `Display`, since that is what `unwrap` and a `main` that returns a `Result` print.
impl std::fmt::Debug for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
