//! The Lua corpus, to a syntax tree.

use crate::options::Options;
use crate::race::{Contestant, Input, Race};
use crate::{Result, workspace};

pub fn inputs() -> Result<Vec<Input>> {
    Ok(vec![Input::new("lua", workspace::files_under(&workspace::corpus("lua")?)?)])
}

pub fn run(options: &Options) -> Result {
    let mut contestants = Vec::from(Contestant::ours("ours-lua", ""));
    contestants.extend([
        Contestant::new("lalrpop", "peer-lalrpop-lua", "lua"),
        Contestant::new("full-moon", "peer-full-moon", "lua"),
        Contestant::new("luac", "peer-luac", "lua"),
        Contestant::new("loadfile", "peer-luac", "lua/loadfile"),
    ]);
    let baselines = &["lalrpop", "full-moon", "loadfile"];
    Race { title: "Lua, to a syntax tree", contestants, inputs: inputs()?, baselines }.run(options)
}
