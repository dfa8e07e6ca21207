//! The options of a build.

use crate::generate::Job;
use crate::paths::{self, Folders};
use std::error::Error;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use tablature_generator::build::lalrpop_release;
use tablature_generator::diagnostic::Style;

/// Where grammars are found and parsers go, and how they are generated.
///
/// ```no_run
/// # use tablature_lalrpop as lalrpop;
/// lalrpop::Configuration::new().use_cargo_dir_conventions().emit_rerun_directives(true).process()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Configuration {
    folders: Folders,
    features: Option<Vec<String>>,
    has_colors: Option<bool>,
    is_forced: bool,
    tells_cargo: bool,
    is_verbose: bool,
}

impl Configuration {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the folder that [`process`](Self::process) searches. A parser's path in the output
    /// folder is its grammar's in this one.
    pub fn set_in_dir<P: Into<PathBuf>>(&mut self, dir: P) -> &mut Self {
        self.folders.input = Some(dir.into());
        self
    }

    /// Sets the folder that parsers go to.
    pub fn set_out_dir<P: Into<PathBuf>>(&mut self, dir: P) -> &mut Self {
        self.folders.output = Some(dir.into());
        self
    }

    /// Reads from `src`, and writes to `OUT_DIR`.
    pub fn use_cargo_dir_conventions(&mut self) -> &mut Self {
        self.folders.output = paths::out_dir();
        self.set_in_dir("src")
    }

    /// Writes each parser beside its grammar.
    pub fn generate_in_source_tree(&mut self) -> &mut Self {
        self.set_in_dir(".").set_out_dir(".")
    }

    /// Sets whether a parser that is up to date is generated all the same.
    pub fn force_build(&mut self, val: bool) -> &mut Self {
        self.is_forced = val;
        self
    }

    /// Sets whether cargo is told to run the build script again when a grammar changes.
    pub fn emit_rerun_directives(&mut self, val: bool) -> &mut Self {
        self.tells_cargo = val;
        self
    }

    /// Sets the features that `#[cfg]` finds on, in place of cargo's.
    pub fn set_features<I: IntoIterator<Item = String>>(&mut self, iterable: I) -> &mut Self {
        self.features = Some(iterable.into_iter().collect());
        self
    }

    /// Colours the errors.
    pub fn always_use_colors(&mut self) -> &mut Self {
        self.has_colors = Some(true);
        self
    }

    /// Leaves the errors plain.
    pub fn never_use_colors(&mut self) -> &mut Self {
        self.has_colors = Some(false);
        self
    }

    /// Colours the errors if they go to a terminal. This is the default.
    pub fn use_colors_if_tty(&mut self) -> &mut Self {
        self.has_colors = None;
        self
    }

    /// Prints only errors. This is the default.
    pub fn log_quiet(&mut self) -> &mut Self {
        self.is_verbose = false;
        self
    }

    /// Prints only errors.
    pub fn log_info(&mut self) -> &mut Self {
        self.log_quiet()
    }

    /// Prints warnings too, such as of rules that are never used.
    pub fn log_verbose(&mut self) -> &mut Self {
        self.is_verbose = true;
        self
    }

    /// Prints warnings too.
    pub fn log_debug(&mut self) -> &mut Self {
        self.log_verbose()
    }

    /// Has no effect: each reduction always has its rule as a comment.
    pub fn emit_comments(&mut self, _val: bool) -> &mut Self {
        self
    }

    /// Has no effect: the code is always laid out.
    pub fn emit_whitespace(&mut self, _val: bool) -> &mut Self {
        self
    }

    /// Has no effect: the command `tablature report` writes a report.
    pub fn emit_report(&mut self, _val: bool) -> &mut Self {
        self
    }

    /// Has no effect: the limit is on the size of what macros expand to.
    pub fn set_macro_recursion_limit(&mut self, _val: u16) -> &mut Self {
        self
    }

    #[doc(hidden)]
    pub fn unit_test(&mut self) -> &mut Self {
        self
    }

    /// Processes the [input folder](Self::set_in_dir), or else the current one.
    ///
    /// # Errors
    /// As [`process_dir`](Self::process_dir).
    pub fn process(&self) -> Result<(), Box<dyn Error>> {
        self.process_dir(self.folders.input.as_deref().unwrap_or(Path::new(".")))
    }

    /// Processes the current folder.
    ///
    /// # Errors
    /// As [`process_dir`](Self::process_dir).
    pub fn process_current_dir(&self) -> Result<(), Box<dyn Error>> {
        self.process_dir(std::env::current_dir()?)
    }

    /// Generates a parser for each `.lalrpop` file under `path`, by default in `OUT_DIR`.
    ///
    /// # Errors
    /// If a file cannot be read or written, or a grammar has errors. Those are printed.
    pub fn process_dir<P: AsRef<Path>>(&self, path: P) -> Result<(), Box<dyn Error>> {
        let output = self.folders.output.clone().or_else(paths::out_dir).ok_or(
            "`OUT_DIR` is not set: outside build.rs, name the folder for parsers with `set_out_dir`",
        )?;
        let mut own = self.clone();
        own.set_out_dir(output);
        let features = self.features.clone().unwrap_or_else(|| {
            let names = std::env::vars_os().filter_map(|(name, _)| name.into_string().ok());
            names.filter_map(|name| Some(name.strip_prefix("CARGO_FEATURE_")?.to_owned())).collect()
        });
        for grammar in paths::grammars_under(path.as_ref())? {
            own.run(&grammar, Some(path.as_ref()), features.clone())?;
        }
        Ok(())
    }

    /// Generates the parser for one file, by default beside it. As in LALRPOP, no feature is on
    /// unless it is [set](Self::set_features).
    ///
    /// # Errors
    /// As [`process_dir`](Self::process_dir).
    pub fn process_file<P: AsRef<Path>>(&self, path: P) -> Result<(), Box<dyn Error>> {
        let features = self.features.clone().unwrap_or_default();
        self.run(path.as_ref(), None, features)
    }

    fn run(
        &self,
        grammar: &Path,
        root: Option<&Path>,
        mut features: Vec<String>,
    ) -> Result<(), Box<dyn Error>> {
        if self.tells_cargo {
            println!("cargo:rerun-if-changed={}", grammar.display());
        }
        features.sort();
        let package = std::env::var_os("CARGO_MANIFEST_DIR").map_or(grammar.into(), PathBuf::from);
        let release = lalrpop_release(&package);
        let output = self.folders.output(grammar, root, release);
        let has_colors = self.has_colors.unwrap_or_else(|| std::io::stderr().is_terminal());
        let style = if has_colors { Style::Coloured } else { Style::Plain };
        let Self { is_forced, is_verbose, .. } = *self;
        Ok(Job { grammar, output, release, features, style, is_forced, is_verbose }.run()?)
    }
}
