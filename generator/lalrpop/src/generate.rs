//! From one grammar to its parser's file.

use std::io;
use std::path::{Path, PathBuf};
use tablature_generator::build::{formatted, on_large_stack, write_if_changed};
use tablature_generator::diagnostic::{Diagnostics, Severity, Style};
use tablature_generator::emit::Destination;
use tablature_generator::pipeline;
use tablature_generator::syntax::{self, LalrpopRelease};
use tiny_keccak::{Hasher, Sha3};

/// One grammar, and all that decides what is made of it.
pub struct Job<'a> {
    pub grammar: &'a Path,
    pub output: PathBuf,
    pub release: LalrpopRelease,
    pub features: Vec<String>,
    pub style: Style,
    pub is_forced: bool,
    pub is_verbose: bool,
}

impl Job<'_> {
    /// Writes the parser, unless it is up to date. After an error, the old one is left whole.
    pub fn run(&self) -> io::Result<()> {
        let header = self.header().map_err(|cause| about(self.grammar, "read", &cause))?;
        if !self.is_forced && is_current(&self.output, &header) {
            return Ok(());
        }
        let text = header + &on_large_stack(|| self.code())?;
        let folder = self.output.parent().map_or(Ok(()), std::fs::create_dir_all);
        let written = folder.and_then(|()| write_if_changed(&self.output, &text));
        written.map_err(|cause| about(&self.output, "write", &cause))
    }

    /// The first lines of the parser. Some build scripts check the hash in them.
    fn header(&self) -> io::Result<String> {
        let (mut hasher, mut hash) = (Sha3::v256(), [0; 32]);
        hasher.update(&syntax::read_bytes(self.grammar)?);
        hasher.finalize(&mut hash);
        let hash = hash.map(|byte| format!("{byte:02x}")).concat();
        let (version, features) = (env!("CARGO_PKG_VERSION"), self.features.join(","));
        let (release, classes) =
            (self.release.0, if self.is_unicode() { "Unicode" } else { "ASCII" });
        Ok(format!(
            "// auto-generated: \"tablature-lalrpop {version}\"\n// sha3: {hash}\n\
             // As for LALRPOP 0.{release}, with {classes} classes and the features {features:?}.\n"
        ))
    }

    fn is_unicode(&self) -> bool {
        cfg!(feature = "unicode") || self.release < LalrpopRelease::V0_20
    }

    fn code(&self) -> io::Result<String> {
        let (name, mut diagnostics) = (self.grammar.display().to_string(), Diagnostics::default());
        let mut configuration = syntax::Configuration::default().with_features(&self.features);
        configuration.lalrpop = self.release;
        let (source, mut document) = syntax::read_as(
            syntax::Dialect::Lalrpop,
            self.grammar,
            &name,
            Some(&configuration),
            &mut diagnostics,
        );
        if !self.is_unicode() {
            crate::ascii::restrict(&mut document);
        }
        let code = pipeline::compile(&document, None, &mut diagnostics)
            .and_then(|compiled| compiled.code(Destination::File, &mut diagnostics))
            .and_then(|code| formatted(code, &document, &source, &mut diagnostics));
        for found in
            diagnostics.iter().filter(|it| self.is_verbose || it.severity == Severity::Error)
        {
            eprintln!("{}\n", found.render(&source, self.style));
        }
        code.map_err(|_| io::Error::new(io::ErrorKind::InvalidData, format!("`{name}` has errors")))
    }
}

/// Whether `output` is from the same grammar and options, and no older than this generator.
fn is_current(output: &Path, header: &str) -> bool {
    let time = |path: &Path| path.metadata().and_then(|it| it.modified()).ok();
    std::fs::read(output).is_ok_and(|text| text.starts_with(header.as_bytes()))
        && time(output) >= std::env::current_exe().ok().and_then(|it| time(&it))
}

fn about(path: &Path, verb: &str, cause: &io::Error) -> io::Error {
    io::Error::new(cause.kind(), format!("cannot {verb} `{}`: {cause}", path.display()))
}
