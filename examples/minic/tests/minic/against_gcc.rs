//! Programs print what gcc's builds print, and exit as they do.

use crate::{in_crate, minic, random, run, scratch};
use std::path::Path;
use std::process::Command;

fn compare(file: &Path) {
    let built = Path::new(env!("CARGO_TARGET_TMPDIR")).join(file.file_stem().unwrap());
    let checks = [
        "-w",
        "-ffp-contract=off",
        "-fsanitize=undefined,float-cast-overflow",
        "-fsanitize-undefined-trap-on-error",
    ];
    assert_eq!(run(Command::new("gcc").args(checks).arg(file).arg("-o").arg(&built)).messages, "");
    let expected = run(&mut Command::new(built));
    assert!(
        expected.status.is_some() && !expected.output.is_empty(),
        "{} has undefined behaviour",
        file.display()
    );
    for flags in ["", "-O"] {
        assert_eq!(minic(flags, file), expected, "{flags} {}", file.display());
    }
}

#[test]
#[ignore = "needs gcc"]
fn the_samples() {
    for sample in ["quicksort", "dot", "sieve", "recursion", "mixed"] {
        compare(&in_crate(&format!("samples/{sample}.c")));
    }
}

#[test]
#[ignore = "needs gcc"]
fn random_programs() {
    let count = std::env::var("MINIC_PROGRAMS").map_or(30, |count| count.parse().unwrap());
    for seed in 1..=count {
        compare(&scratch(&format!("random{seed}.c"), &random::program(seed)));
    }
}
