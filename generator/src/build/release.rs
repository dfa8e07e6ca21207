//! Which release of LALRPOP a project is written for: that of its lalrpop-util.

use crate::syntax::LalrpopRelease;
use std::path::Path;
use toml::de::{DeTable, DeValue};

const CRATE: &str = "lalrpop-util";

/// The release that the nearest manifest at or above `folder` asks for. Where that leaves it open,
/// the one in the lock file, and failing that the latest.
pub fn lalrpop_release(folder: &Path) -> LalrpopRelease {
    let folder = std::path::absolute(folder).unwrap_or_default();
    let search = |name: &str, find: fn(&DeValue<'_>) -> Option<LalrpopRelease>| {
        folder.ancestors().find_map(|folder| {
            let text = std::fs::read_to_string(folder.join(name)).ok()?;
            find(&DeValue::Table(DeTable::parse(&text).ok()?.into_inner()))
        })
    };
    search("Cargo.toml", required).or_else(|| search("Cargo.lock", locked)).unwrap_or_default()
}

fn required(manifest: &DeValue<'_>) -> Option<LalrpopRelease> {
    let targets = field(manifest, "target").and_then(DeValue::as_table).into_iter().flatten();
    let owners = [manifest].into_iter().chain(targets.map(|(_, target)| target.get_ref()));
    let tables = owners.chain(field(manifest, "workspace")).flat_map(|owner| {
        ["dependencies", "dev-dependencies"].into_iter().filter_map(|kind| field(owner, kind))
    });
    tables.filter_map(|table| field(table, CRATE).or(field(table, "lalrpop_util"))).find_map(|it| {
        release(
            field(it, "version").unwrap_or(it).as_str()?.trim_start_matches(['^', '~', '=', ' ']),
        )
    })
}

fn locked(lock: &DeValue<'_>) -> Option<LalrpopRelease> {
    let packages = field(lock, "package")?.as_array()?.iter().map(|it| it.get_ref());
    let own = packages.filter(|it| field(it, "name").and_then(DeValue::as_str) == Some(CRATE));
    own.filter_map(|it| release(field(it, "version")?.as_str()?)).max()
}

fn field<'a, 'i>(table: &'a DeValue<'i>, key: &str) -> Option<&'a DeValue<'i>> {
    Some(table.get(key)?.get_ref())
}

fn release(version: &str) -> Option<LalrpopRelease> {
    version.strip_prefix("0.")?.split(['.', ',']).next()?.parse().ok().map(LalrpopRelease)
}

#[cfg(test)]
mod tests {
    use super::lalrpop_release;

    #[test]
    fn the_manifest_tells_then_the_workspace_then_the_lock_file() {
        let root = std::env::temp_dir().join(format!("tablature-release-{}", std::process::id()));
        std::fs::create_dir_all(root.join("member/src")).unwrap();
        let after = |file: &str, text: &str| {
            std::fs::write(root.join(file), text).unwrap();
            lalrpop_release(&root.join("member/src")).0
        };
        let member = "member/Cargo.toml";
        assert_eq!(after(member, "[dependencies]\nlalrpop-util = \">=0.19\""), 23);
        let lock = "[[package]]\nname = \"lalrpop-util\"\nversion = \"0.22.2\"";
        assert_eq!(after("Cargo.lock", lock), 22);
        after(member, "[dependencies]\nlalrpop-util.workspace = true");
        let workspace = "[workspace.dependencies]\nlalrpop-util = { version = \"^0.20.2\" }";
        assert_eq!(after("Cargo.toml", workspace), 20);
        assert_eq!(after(member, "[target.'cfg(unix)'.dependencies]\nlalrpop-util = \"0.19\""), 19);
        std::fs::remove_dir_all(root).unwrap();
    }
}
