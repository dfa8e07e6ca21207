//! The Lua corpus, to a lossless tree.

use crate::Result;
use crate::options::Options;
use crate::race::{Contestant, Race};

pub fn run(options: &Options) -> Result {
    let contestants = vec![
        Contestant::new("lr1", "ours-tree", "lr1"),
        Contestant::new("tree-sitter", "peer-tree-sitter", "lua"),
    ];
    let (title, inputs) = ("Lua, to a lossless tree", super::lua::inputs()?);
    Race { title, contestants, inputs, baselines: &["tree-sitter"] }.run(options)
}
