//! Where grammars are, and where their parsers go.

use std::io;
use std::path::{Path, PathBuf};
use tablature_generator::syntax::LalrpopRelease;

/// The folders that a build script has named.
#[derive(Clone, Debug, Default)]
pub struct Folders {
    pub input: Option<PathBuf>,
    pub output: Option<PathBuf>,
}

/// Cargo's folder for what a build script makes.
pub fn out_dir() -> Option<PathBuf> {
    std::env::var_os("OUT_DIR").map(PathBuf::from)
}

/// The `.lalrpop` files under `folder`, in order. A link that leads nowhere is passed over.
pub fn grammars_under(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut grammars = Vec::new();
    for entry in walkdir::WalkDir::new(folder).follow_links(true).sort_by_file_name() {
        match entry {
            Ok(entry) if entry.file_type().is_file() => {
                let path = Some(entry.into_path());
                grammars.extend(path.filter(|it| it.extension().is_some_and(|it| it == "lalrpop")));
            }
            Err(error) if !error.path().is_some_and(Path::is_symlink) => return Err(error.into()),
            _ => {}
        }
    }
    Ok(grammars)
}

impl Folders {
    /// Where `release` puts the parser of `grammar`, which was found by searching the folder `root`
    /// or else named itself.
    pub fn output(&self, grammar: &Path, root: Option<&Path>, release: LalrpopRelease) -> PathBuf {
        let within = |folder: &Path| grammar.strip_prefix(folder).ok();
        let Some(output) = &self.output else { return grammar.with_extension("rs") };
        let relative = if release >= LalrpopRelease::V0_23 {
            let name = Path::new(grammar.file_name().unwrap_or_default());
            let relative = root.or(self.input.as_deref()).and_then(within).unwrap_or(name);
            relative.strip_prefix("src").unwrap_or(relative)
        } else {
            let default = match root {
                Some(_) => std::env::current_dir().unwrap_or_default().join("src"),
                None => PathBuf::from("."),
            };
            within(self.input.as_ref().unwrap_or(&default)).unwrap_or(grammar)
        };
        output.join(relative).with_extension("rs")
    }
}
