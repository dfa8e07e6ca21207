//! What each phase prints, on three classic examples.

use crate::{in_crate, minic};

fn emit(flags: &str, classic: &str) -> String {
    let run = minic(flags, &in_crate(&format!("tests/minic/classics/{classic}.c")));
    assert_eq!((run.status, run.messages.as_str()), (Some(0), ""));
    run.output
}

fn all(flags: &[&str], classic: &str) -> String {
    flags.iter().map(|flags| format!("$ {flags}\n{}\n", emit(flags, classic))).collect()
}

#[test]
fn sixty_is_converted_and_then_folded() {
    assert!(emit("--emit tac", "position").contains("inttoreal 60"));
    assert!(emit("-O --emit tac", "position").contains("= rate * 60.0"));
    let phases = ["source", "tokens", "tree", "postfix", "symbols", "typed", "tac"]
        .map(|phase| format!("--emit {phase}"));
    let flags: Vec<&str> =
        phases.iter().map(String::as_str).chain(["-O --emit tac", "-O --emit asm"]).collect();
    insta::assert_snapshot!(all(&flags, "position"));
}

#[test]
fn a_repeated_product_is_six_quadruples_and_is_computed_once() {
    let quadruples = emit("--emit quads", "product");
    assert_eq!(
        quadruples.lines().filter(|line| line.starts_with('(') && !line.contains("return")).count(),
        6
    );
    assert_eq!(emit("-O --emit tac", "product").matches('*').count(), 1);
    insta::assert_snapshot!(all(
        &["--emit quads", "--emit triples", "--emit indirect-triples", "-O --emit quads"],
        "product"
    ));
}

#[test]
fn partitioning_has_six_blocks_and_its_swaps_reuse_their_offsets() {
    for (flags, offsets_in_swaps) in [("--emit cfg", 8), ("-O --emit cfg", 0)] {
        let graph = emit(flags, "partition");
        assert_eq!(graph.matches(" -> ").count(), 6);
        assert_eq!(graph.split_once("B5 ->").unwrap().1.matches("4 *").count(), offsets_in_swaps);
    }
    insta::assert_snapshot!(all(
        &["--emit cfg", "-O --emit cfg", "-O --emit cfg-dot", "-O --emit triples"],
        "partition"
    ));
}

#[test]
fn the_manual_has_the_instruction_counts() {
    let manual = std::fs::read_to_string(in_crate("../../docs/minic.md")).unwrap().replace(',', "");
    let rows = ["quicksort", "dot", "sieve", "recursion", "mixed"].map(|sample| {
        let [plain, optimised] = ["--count", "--count -O"]
            .map(|flags| minic(flags, &in_crate(&format!("samples/{sample}.c"))));
        assert_eq!((plain.status, &plain.output), (optimised.status, &optimised.output));
        let [plain, optimised] =
            [plain, optimised].map(|run| run.messages.split(' ').next().unwrap().to_owned());
        format!("| {sample}.c | {plain} | {optimised} |\n")
    });
    assert!(manual.contains(&rows.concat()), "{}", rows.concat());
}
