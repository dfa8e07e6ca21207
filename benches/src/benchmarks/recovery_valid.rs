//! What `recover` costs on input that has no mistake.

use super::{json, lua};
use crate::Result;
use crate::options::Options;
use crate::race::{Contestant, Input, Race};

pub fn run(options: &Options) -> Result {
    race("Valid JSON, counting values", "json", json::inputs()?).run(options)?;
    race("Valid JSON, building a value", "json-value", json::inputs()?).run(options)?;
    race("Valid Lua, to a syntax tree", "lua", lua::inputs()?).run(options)
}

fn race(title: &'static str, work: &str, inputs: Vec<Input>) -> Race {
    let contestant = |name| Contestant::new(name, "ours-recovery-valid", &format!("{work}/{name}"));
    let contestants = ["parse", "recover"].map(contestant).into();
    Race { title, contestants, inputs, baselines: &["parse"] }
}
