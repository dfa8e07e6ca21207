//! Writes parsers that cover every "yes" of docs/combinations.md, under each algorithm.
//!
//! A method is tried on the largest grammars that should allow it, so features meet one another too.

#[allow(dead_code)]
mod features;
mod table;

use features::{Feature, SUPPORT};
use std::fmt::Write;
use table::{ALGORITHMS, needs_tree};

fn main() {
    let (mut code, mut cases) = (SUPPORT.to_owned(), String::new());
    for (number, (features, methods)) in largest_grammars().iter().enumerate() {
        let has_tree = methods.iter().any(|method| needs_tree(method));
        let is_bytes = features.iter().any(|feature| feature.row == BYTES);
        let samples: Vec<_> = features.iter().map(|it| (it.sample, it.value)).collect();
        let (input, methods) = (if is_bytes { "as_bytes" } else { "as_ref" }, methods.join(" "));
        for algorithm in ALGORITHMS {
            let grammar = features::grammar(features, algorithm, has_tree);
            let name = format!("grammar_{number}_{algorithm}");
            writeln!(cases, "{name}::case(),").unwrap();
            writeln!(
                code,
                "mod {name} {{
                    use super::*;
                    tablature::grammar! {{ {grammar} }}
                    case!(&{samples:?}, {input}, {methods});
                }}"
            )
            .unwrap();
        }
    }
    write!(code, "pub fn cases() -> Vec<Case> {{ vec![{cases}] }}").unwrap();
    let folder = std::path::PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    std::fs::write(folder.join("cases.rs"), code).unwrap();
    println!("cargo::rustc-env=RUSTC={}", std::env::var("RUSTC").unwrap());
    println!("cargo::rerun-if-changed=build");
}

const BYTES: &str = "`input bytes`";

/// Each largest set of features that some method works with, and those methods.
fn largest_grammars() -> Vec<(Vec<&'static Feature>, Vec<&'static str>)> {
    let (rows, mut grammars) = (table::rows(), Vec::<(Vec<&Feature>, Vec<&str>)>::new());
    for method in table::methods() {
        // With a token that has an `if`, a stream of events runs the actions too.
        let like = if method.ends_with("event_stream") { "stream" } else { method };
        let allowed = rows.iter().filter(|row| !row.refused.contains(&like));
        let allowed: Vec<&Feature> = allowed.map(|row| row.feature).collect();
        // Text has its turn, beside bytes.
        for has_bytes in [true, false] {
            let mut set = allowed.clone();
            set.retain(|feature| has_bytes || feature.row != BYTES);
            let is_same =
                |known: &[&Feature]| known.iter().map(|it| it.row).eq(set.iter().map(|it| it.row));
            match grammars.iter_mut().find(|(known, _)| is_same(known)) {
                Some((_, methods)) => methods.push(method),
                None => grammars.push((set, vec![method])),
            }
        }
    }
    grammars
}
