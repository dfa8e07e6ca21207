//! Writing a file so that it is never seen half-written.

use std::path::Path;

/// Replaces the file at `path` with `text` in one step. If it is the same already, its time stays,
/// so that nothing is rebuilt.
pub fn write_if_changed(path: &Path, text: &str) -> std::io::Result<()> {
    if std::fs::read(path).is_ok_and(|present| present == text.as_bytes()) {
        return Ok(());
    }
    let mut draft = path.as_os_str().to_owned();
    draft.push(format!(".{}.tmp", std::process::id()));
    std::fs::write(&draft, text)
        .and_then(|()| std::fs::rename(&draft, path))
        .inspect_err(|_| _ = std::fs::remove_file(&draft))
}

#[cfg(test)]
mod tests {
    use super::write_if_changed;
    use std::io::Read;

    #[test]
    fn a_file_is_replaced_whole_and_only_when_it_differs() {
        let folder = std::env::temp_dir().join(format!("tablature-write-{}", std::process::id()));
        std::fs::create_dir_all(&folder).unwrap();
        let path = folder.join("parser.rs");
        write_if_changed(&path, "old").unwrap();
        let mut reader = std::fs::File::options().read(true).write(true).open(&path).unwrap();
        reader.set_modified(std::time::UNIX_EPOCH).unwrap();
        write_if_changed(&path, "old").unwrap();
        assert_eq!(path.metadata().unwrap().modified().unwrap(), std::time::UNIX_EPOCH);

        // The old file is never written to, so a build that is killed leaves it whole.
        write_if_changed(&path, "new").unwrap();
        let mut seen = String::new();
        reader.read_to_string(&mut seen).unwrap();
        assert_eq!(
            (seen.as_str(), std::fs::read_to_string(&path).unwrap().as_str()),
            ("old", "new")
        );
        assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 1);
        std::fs::remove_dir_all(&folder).unwrap();
    }
}
