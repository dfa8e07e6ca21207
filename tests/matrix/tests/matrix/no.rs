//! Where the table says no, the generator or rustc refuses, and gives the reason.

use crate::features::{self, FEATURES, SUPPORT};
use crate::table::{self, ALGORITHMS, needs_tree};
use std::path::{Path, PathBuf};
use std::process::Command;

/// A folder for grammars and programs, with the runtime compiled into it.
struct Workshop(PathBuf);

impl Workshop {
    fn new(name: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("matrix").join(name);
        std::fs::create_dir_all(&folder).unwrap();
        Self(folder)
    }

    fn with_runtime(name: &str, features: &str) -> Self {
        let (workshop, manifest) =
            (Self::new(name), concat!(env!("CARGO_MANIFEST_DIR"), "/../../runtime/Cargo.toml"));
        let output = Command::new(env!("CARGO"))
            .args(["build", "--offline", "--no-default-features", "--target-dir=target"])
            .args(["--manifest-path", manifest, "--features", features])
            .env_remove("CARGO_BUILD_TARGET")
            .current_dir(&workshop.0)
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        workshop
    }

    fn rustc(&self, arguments: &[&str]) -> String {
        let output = Command::new(env!("RUSTC"))
            .args(["--edition=2024", "--crate-type=lib", "--emit=metadata", "-Awarnings"])
            .args(arguments)
            .current_dir(&self.0)
            .output()
            .unwrap();
        String::from_utf8(output.stderr).unwrap()
    }

    fn generate(&self, grammar: &str) -> Result<String, String> {
        let path = self.0.join("parser.grammar");
        std::fs::write(&path, grammar).unwrap();
        let generated = tablature_generator::Builder::new(path).generate();
        generated.map(|generated| generated.code).map_err(|error| error.to_string())
    }

    /// The errors for a call of `method`. There are none if it compiles.
    fn errors(&self, grammar: &str, method: &str) -> String {
        let parser = match self.generate(grammar) {
            Ok(parser) => parser,
            Err(errors) => return errors,
        };
        let arguments = match method {
            "recover" | "recover_tree" => "\"\", drop",
            "events" => "\"\", &mut Ignored",
            "recover_events" => "\"\", &mut Ignored, drop",
            "stream" => "&mut []",
            "recover_stream" => "&mut [], |_, _| {}",
            "recover_event_stream" => "&mut [], Ignored, |_, _| {}",
            "event_stream" => "&mut [], Ignored",
            "parse_tokens" => "\"\", [(None, 0..0)]",
            "with_growing_stack" => "1",
            _ => "\"\"",
        };
        let call =
            format!("file_parser().with_state(&mut Vec::<String>::new()).{method}({arguments})");
        let program = format!("{SUPPORT} {IGNORED} {parser} fn call() {{ let _ = {call}; }}");
        std::fs::write(self.0.join("program.rs"), program).unwrap();
        self.rustc(&[
            "--extern=tablature=target/debug/libtablature.rlib",
            "-Ltarget/debug/deps",
            "program.rs",
        ])
    }
}

const IGNORED: &str = "
    struct Ignored;
    impl<K: tablature::tree::Kind> tablature::tree::Events<K> for Ignored {
        type Mark = ();
        fn mark(&mut self) {}
        fn token(&mut self, _: K, _: &K::Text, _: std::ops::Range<usize>) {}
        fn node(&mut self, _: K, _: ()) {}
    }
";

/// Asserts that the first of `errors` has `reason` in its own words, and not in a quoted line.
#[track_caller]
fn assert_reason(errors: &str, reason: &str, case: &str) {
    let first = errors.split("\nerror").next().unwrap();
    let is_quoted = |line: &&str| line.trim_start().starts_with(|it: char| it.is_ascii_digit());
    let mut said = first.lines().filter(|line| !is_quoted(line));
    assert!(!reason.is_empty() && said.any(|line| line.contains(reason)), "{case}:\n{errors}");
}

#[test]
fn each_refused_method_gives_its_reason() {
    let workshop = Workshop::with_runtime("methods", "alloc");
    let mut algorithms = ALGORITHMS.iter().cycle();
    for table::Row { feature, refused } in table::rows() {
        for (method, algorithm) in refused.into_iter().zip(&mut algorithms) {
            let grammar = features::grammar(&[feature], algorithm, needs_tree(method));
            let case = format!("{method} with {} under {algorithm}", feature.row);
            assert_reason(&workshop.errors(&grammar, method), feature.reason, &case);
        }
    }
    for method in table::methods().into_iter().filter(|method| needs_tree(method)) {
        let errors = |has_tree| workshop.errors(&features::grammar(&[], "lr1", has_tree), method);
        assert_reason(&errors(false), "add `tree ast;` to the grammar", method);
        assert_eq!(errors(true), "", "{method}");
    }
}

#[test]
fn what_allocates_asks_for_its_feature() {
    let (workshop, grammar) =
        (Workshop::with_runtime("no-alloc", ""), features::grammar(&[], "lr1", true));
    for method in ["tree", "recover_tree", "with_growing_stack"] {
        assert_reason(&workshop.errors(&grammar, method), "feature `alloc`", method);
    }
    assert_eq!(workshop.errors(&grammar, "recover_events"), "");
}

#[test]
fn any_two_features_combine() {
    let workshop = Workshop::new("pairs");
    let mut algorithms = ALGORITHMS.iter().cycle();
    for (position, one) in FEATURES.iter().enumerate() {
        for (other, algorithm) in FEATURES[..position].iter().zip(&mut algorithms) {
            let errors =
                workshop.generate(&features::grammar(&[one, other], algorithm, false)).err();
            assert_eq!(errors, None, "{} and {} under {algorithm}", one.row, other.row);
        }
    }
}
