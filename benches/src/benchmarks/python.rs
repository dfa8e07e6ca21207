//! Python's standard library, to a lossless tree.

use crate::options::Options;
use crate::race::{Contestant, Input, Race};
use crate::{Result, workspace};

pub fn run(options: &Options) -> Result {
    let contestants = vec![
        Contestant::new("lr1", "ours-python", "lr1"),
        Contestant::new("ruff", "peer-ruff", "python"),
    ];
    let inputs = vec![Input::new("python", workspace::files_under(&workspace::corpus("python")?)?)];
    Race { title: "Python, to a tree", contestants, inputs, baselines: &["ruff"] }.run(options)
}
