//! The build API, run as cargo runs a build script: in the package's folder, with its variables.

use std::path::{Path, PathBuf};
use std::process::Command;
use tablature_lalrpop::{Configuration, process_root, process_src};

const GRAMMAR: &str = "grammar; pub S = { \"a\", #[cfg(feature = \"a-b\")] \"featured\" };";

/// The build script, when the tests below start this program again.
#[test]
#[ignore = "other tests run it"]
fn script() {
    let (mut it, file) = (Configuration::new(), "src/in/g.lalrpop");
    let outcome = match &*std::env::var("CALL").unwrap_or_default() {
        "root" => process_root(),
        "src" => process_src(),
        "conventions" => it.use_cargo_dir_conventions().emit_rerun_directives(true).process(),
        "dot" => it.use_cargo_dir_conventions().set_in_dir(".").process(),
        "dir" => it.process_dir("src/in"),
        "file" => it.process_file(file),
        "file to out" => it.set_out_dir("out").process_file(file),
        _ => return assert!(it.process_file("missing.lalrpop").is_err()),
    };
    outcome.unwrap();
}

struct Package(PathBuf);

impl Package {
    fn new(name: &str, release: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("package-{name}"));
        _ = std::fs::remove_dir_all(&folder);
        std::fs::create_dir_all(folder.join("src/in")).unwrap();
        let package = Self(folder);
        package.write("Cargo.toml", &format!("[dependencies]\nlalrpop-util = \"{release}\""));
        package.write("src/in/g.lalrpop", GRAMMAR);
        package
    }

    fn write(&self, path: &str, text: &str) {
        std::fs::write(self.0.join(path), text).unwrap();
    }

    fn read(&self, path: &str) -> String {
        std::fs::read_to_string(self.0.join(path)).unwrap_or_else(|_| panic!("there is no {path}"))
    }

    /// Whether `call` succeeds with these `variables`, and what it prints.
    fn build(&self, call: &str, variables: &[&str]) -> (bool, String) {
        let mut script = Command::new(std::env::current_exe().unwrap());
        script.args(["script", "--exact", "--ignored", "--nocapture"]).current_dir(&self.0);
        script
            .env("CALL", call)
            .env("CARGO_MANIFEST_DIR", &self.0)
            .env("OUT_DIR", self.0.join("out"));
        let output = script.envs(variables.iter().map(|name| (name, "1"))).output().unwrap();
        (
            output.status.success(),
            String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
        )
    }
}

#[test]
fn each_call_writes_where_its_release_of_lalrpop_would() {
    for (call, old, new) in [
        ("root", "out/in/g.rs", "out/in/g.rs"),
        ("src", "out/in/g.rs", "out/in/g.rs"),
        ("conventions", "out/in/g.rs", "out/in/g.rs"),
        ("dot", "out/src/in/g.rs", "out/in/g.rs"),
        ("dir", "out/src/in/g.rs", "out/g.rs"),
        ("file", "src/in/g.rs", "src/in/g.rs"),
        ("file to out", "out/src/in/g.rs", "out/g.rs"),
    ] {
        for (release, path, at_end) in
            [("0.19", old, "EOF"), ("0.22", old, "Eof"), ("0.23", new, "Eof")]
        {
            let package = Package::new("paths", release);
            let (is_built, printed) = package.build(call, &[]);
            assert!(
                is_built && package.read(path).contains(&format!("Unrecognized{at_end}")),
                "{printed}"
            );
            assert_eq!(
                printed.contains("cargo:rerun-if-changed=src/in/g.lalrpop"),
                call == "conventions"
            );
        }
    }
}

#[test]
fn a_parser_is_written_again_only_for_another_grammar_or_other_features() {
    let (package, path) = (Package::new("rebuilds", "0.23"), "out/in/g.rs");
    let after = |variables| (package.build("root", variables).0, package.read(path));
    let (_, plain) = after(&[]);
    assert!(!plain.contains("featured"));
    package.write(path, &format!("{plain}// untouched"));
    assert!(after(&[]).1.ends_with("untouched"));
    assert!(after(&["CARGO_FEATURE_A_B"]).1.contains("featured"));
    assert_eq!(after(&[]), (true, plain.clone()));

    package.write("src/in/g.lalrpop", "grammar;\npub S = T;");
    let (is_built, printed) = package.build("root", &[]);
    assert!(
        !is_built && printed.contains("error[T0101]") && printed.contains("g.lalrpop:2:9"),
        "{printed}"
    );
    assert_eq!(package.read(path), plain);
}
