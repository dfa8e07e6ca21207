//! Where grammars are, and where their parsers go.

use std::io;
use std::path::{Path, PathBuf};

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
    /// The files that get the parser of `grammar`, which was found by searching the folder `root`.
    ///
    /// LALRPOP's rule changed in 0.21, and a build script does not say which version it was written
    /// for. So both places get the parser, where that clutters only `OUT_DIR` or the file is there.
    pub fn outputs(&self, grammar: &Path, root: Option<&Path>) -> Vec<PathBuf> {
        let Some(output) = &self.output else { return vec![grammar.with_extension("rs")] };
        let within = |folder: &Path| grammar.strip_prefix(folder).ok();
        let name = Path::new(grammar.file_name().unwrap_or_default());

        let new = root.or(self.input.as_deref()).and_then(within).unwrap_or(name);
        let new = new.strip_prefix("src").unwrap_or(new);
        let default = match root {
            Some(_) => std::env::current_dir().unwrap_or_default().join("src"),
            None => PathBuf::from("."),
        };
        let old = within(self.input.as_ref().unwrap_or(&default)).unwrap_or(grammar);

        let [new, old] = [new, old].map(|path| output.join(path).with_extension("rs"));
        let (first, second) = if self.input == self.output { (old, new) } else { (new, old) };
        let is_inside = |folder| second.strip_prefix(folder).is_ok_and(|it| !it.starts_with(".."));
        let is_wanted =
            first != second && (out_dir().is_some_and(is_inside) || is_generated(&second));
        [Some(first), is_wanted.then_some(second)].into_iter().flatten().collect()
    }
}

/// Whether LALRPOP or this crate wrote the file at `path`.
fn is_generated(path: &Path) -> bool {
    std::fs::read(path).is_ok_and(|text| text.starts_with(b"// auto-generated: "))
}
