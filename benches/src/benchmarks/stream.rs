//! A gigabyte of JSON through a stream, and the memory that it takes.

use crate::options::Options;
use crate::{Result, table, workspace};
use std::process::Command;

const PACKAGE: &str = "ours-stream";

pub fn run(options: &Options) -> Result {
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
