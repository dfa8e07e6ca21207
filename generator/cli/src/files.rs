//! The files that `--output` names.

use std::io;
use std::path::Path;
use tablature_generator::build::write_if_changed;

/// Whether both paths are given, and lead to one file that exists.
pub fn is_same_file(one: Option<&Path>, other: Option<&Path>) -> bool {
    let [one, other] = [one, other].map(|path| path?.canonicalize().ok());
    one.is_some() && one == other
}

/// Writes `text` to `path`. No half of a file is ever left.
pub fn replace_file(path: &Path, text: &str) -> io::Result<()> {
    // A device or a link is written through, not replaced.
    let is_special = path.symlink_metadata().is_ok_and(|found| !found.is_file());
    let written =
        if is_special { std::fs::write(path, text) } else { write_if_changed(path, text) };
    written.map_err(|cause| {
        io::Error::new(cause.kind(), format!("cannot write `{}`: {cause}", path.display()))
    })
}
