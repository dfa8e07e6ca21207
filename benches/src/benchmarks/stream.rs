//! JSON through a stream: its speed beside `parse`, and the memory that it takes.

use crate::options::Options;
use crate::race::{Contestant, Race};
use crate::{Result, table, workspace};
use std::process::Command;

const PACKAGE: &str = "ours-stream";

/// The three usual JSON files, whole and in chunks.
pub fn chunks(options: &Options) -> Result {
    let contestants = ["parse", "stream"].map(|task| Contestant::new(task, "ours-chunks", task));
    let (title, inputs) = ("JSON in chunks of 16 KiB, counting values", super::json::inputs()?);
    Race { title, contestants: contestants.into(), inputs, baselines: &["parse"] }.run(options)
}

/// A gigabyte of generated JSON, once.
pub fn memory(options: &Options) -> Result {
    let target = workspace::target()?;
    if !options.no_build {
        workspace::output(workspace::cargo_build(PACKAGE, &target).args(["--release", "--quiet"]))?;
    }
    if !options.build_only {
        let figures = workspace::output(&mut Command::new(target.join("release").join(PACKAGE)))?;
        let head = ["bytes", "stream, MB/s", "whole input, MB/s", "peak memory, KiB"];
        let rows = [
            head.map(str::to_owned).into(),
            figures.split_whitespace().map(str::to_owned).collect(),
        ];
        table::print("JSON in chunks, through a buffer of 64 KiB", &rows);
    }
    Ok(())
}
